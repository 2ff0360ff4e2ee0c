//! Substitution and derivatives that keep the shape of a value, by doing its steps again.

use crate::symbolic::value::Symbolic;
use crate::symbolic::written::{Operator, Written};
use crate::{Coefficient, Function};
use alloc::vec::Vec;

/// The most leaves of a value whose steps are done again.
const MOST_LEAVES: usize = 96;

fn applied(operation: Operator, x: &[Symbolic]) -> Symbolic {
    match operation {
        Operator::Sum => x.iter().cloned().sum(),
        Operator::Negative => -&x[0],
        Operator::Product => &x[0] * &x[1],
        Operator::Quotient => &x[0] / &x[1],
        Operator::WholePower(exponent) => x[0].powi(exponent),
        Operator::Power => x[0].pow(&x[1]),
        Operator::Call(function) => x[0].call(function),
        Operator::Absolute => x[0].abs(),
        Operator::Sign => x[0].signum(),
        Operator::Angle => x[0].atan2(&x[1]),
    }
}

/// The value, with the image of each leaf in its place.
fn with_leaves(form: &Written, image: &dyn Fn(Symbolic) -> Symbolic) -> Symbolic {
    match form {
        Written::Normal(x) => image(x.clone().into()),
        Written::Step(step) => applied(
            step.operation,
            &step.operands.iter().map(|operand| with_leaves(operand, image)).collect::<Vec<_>>(),
        ),
    }
}

/// The value, and its derivative by the usual rules.
fn with_slope(form: &Written, slope: &dyn Fn(&Symbolic) -> Symbolic) -> (Symbolic, Symbolic) {
    let Written::Step(step) = form else {
        let value = with_leaves(form, &|leaf| leaf);
        return (value.clone(), slope(&value));
    };
    let (x, slopes): (Vec<_>, Vec<_>) =
        step.operands.iter().map(|operand| with_slope(operand, slope)).unzip();
    let (value, a, da) = (applied(step.operation, &x), &x[0], &slopes[0]);
    let derivative = match step.operation {
        _ if slopes.iter().all(Symbolic::is_zero) => Symbolic::zero(),
        Operator::Sum | Operator::Negative => applied(step.operation, &slopes),
        Operator::Product => da * &x[1] + a * &slopes[1],
        Operator::Quotient => da / &x[1] - a * &slopes[1] / x[1].powi(2),
        Operator::WholePower(exponent) => exponent * da * a.powi(exponent - 1),
        Operator::Power if slopes[1].is_zero() => &x[1] * da * a.pow(&(&x[1] - 1)),
        Operator::Call(Function::Sqrt) => da / (2 * &value),
        Operator::Call(Function::Exp) => da * &value,
        Operator::Call(Function::Log) => da / a,
        Operator::Call(Function::Sin) => da * a.cos(),
        Operator::Call(Function::Cos) => -da * a.sin(),
        Operator::Call(Function::Tan) => da / a.cos().powi(2),
        Operator::Call(Function::Sinh) => da * a.cosh(),
        Operator::Call(Function::Cosh) => da * a.sinh(),
        Operator::Call(Function::Tanh) => da / a.cosh().powi(2),
        Operator::Call(Function::Atan) => da / (1 + a.powi(2)),
        _ => slope(&value.normal_form()),
    };
    (value, derivative)
}

impl Symbolic {
    /// `result`, in the shape that `replay` makes of this one's, if that is the same value.
    fn shaping(&self, result: Self, replay: impl FnOnce(&Written) -> Self) -> Self {
        let (Some(step), Ok(fraction)) = (&self.written, &result.normal) else { return result };
        let form = Written::Step(step.clone());
        if form.leaves() > MOST_LEAVES || fraction.is_plain_term() {
            return result;
        }
        let shaped = crate::symbolic::budget::on_own_budget(
            crate::symbolic::print::expression::STEPS,
            || replay(&form),
        );
        if shaped.normal.as_ref() == Ok(fraction) { shaped } else { result }
    }

    /// `result`, which `image` gives of this value, in this value's shape.
    pub(crate) fn shaping_image(&self, result: Self, image: &dyn Fn(Self) -> Self) -> Self {
        self.shaping(result, |form| with_leaves(form, image))
    }

    /// The derivative that `slope` takes, in the shape that the rules of calculus give.
    pub(crate) fn shaped_derivative(&self, slope: &dyn Fn(&Self) -> Self) -> Self {
        self.shaping(slope(self), |form| with_slope(form, slope).1)
    }
}
