//! Substitution and derivatives that keep the shape of a value, by doing its steps again.

use crate::symbolic::budget::{infallibly, on_own_budget};
use crate::symbolic::decide::probe;
use crate::symbolic::polynomial::atom::Atom;
use crate::symbolic::polynomial::fraction::Fraction;
use crate::symbolic::print::expression::STEPS;
use crate::symbolic::value::Symbolic;
use crate::symbolic::written::{Operator, Reading, Step, Written};
use crate::{Error, Function, Rational, Result};
use alloc::collections::BTreeMap;
use alloc::{sync::Arc, vec, vec::Vec};

/// A form with no more leaves is tidied, by working out the normal form of each step.
const FEW_LEAVES: usize = 512;
/// The chain rule through more functions than this makes a product of sinusoids that is dear to multiply out.
const MOST_NESTED: usize = 3;

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Identity {
    Normal(Fraction),
    Step(*const Step),
}

/// Makes steps with no normal forms. One that it has seen is shared, so higher derivatives grow slowly.
#[derive(Default)]
struct Builder(BTreeMap<(Operator, Vec<Identity>), Written>);

fn key(operation: Operator, operands: &[Written]) -> (Operator, Vec<Identity>) {
    let identity = |form: &Written| match form {
        Written::Normal(x) => Identity::Normal(x.clone()),
        Written::Step(step) => Identity::Step(Arc::as_ptr(step)),
    };
    (operation, operands.iter().map(identity).collect())
}

fn whole(number: i32) -> Written {
    Written::Normal(Rational::from(number).into())
}

fn is_zero(form: &Written) -> bool {
    form.number().is_some_and(|number| number.is_zero())
}

impl Builder {
    fn step(&mut self, operation: Operator, operands: Vec<Written>) -> Result<Written> {
        let plain = operands.iter().map(|operand| match operand {
            Written::Normal(x) if x.is_plain_term() => Some(x),
            _ => None,
        });
        match (operation, plain.collect::<Option<Vec<_>>>()) {
            (Operator::Product, _) if operands.iter().any(is_zero) => return Ok(whole(0)),
            (Operator::Quotient, _) if is_zero(&operands[1]) => return Err(Error::DivisionByZero),
            (_, Some(plain)) => {
                let result = operation.on(&plain)?;
                if result.is_plain_term() {
                    return Ok(Written::Normal(result));
                }
            }
            _ => {}
        }
        Ok(self
            .0
            .entry(key(operation, &operands))
            .or_insert_with(|| Written::new(operation, operands))
            .clone())
    }

    fn times(&mut self, a: &Written, b: &Written) -> Result<Written> {
        self.step(Operator::Product, vec![a.clone(), b.clone()])
    }

    fn over(&mut self, a: &Written, b: &Written) -> Result<Written> {
        if is_zero(a) {
            Ok(whole(0))
        } else {
            self.step(Operator::Quotient, vec![a.clone(), b.clone()])
        }
    }

    fn plus(&mut self, a: Written, b: Written, subtracts: bool) -> Result<Written> {
        let b = if subtracts { self.step(Operator::Negative, vec![b])? } else { b };
        self.step(Operator::Sum, vec![a, b])
    }

    fn call(&mut self, function: Function, x: &Written) -> Result<Written> {
        self.step(Operator::Call(function), vec![x.clone()])
    }

    fn square(&mut self, x: &Written) -> Result<Written> {
        self.step(Operator::WholePower(2), vec![x.clone()])
    }

    /// The derivative of a step by the usual rules, from those of its operands; none if it has no rule here.
    fn slope(&mut self, step: &Arc<Step>, slopes: Vec<Written>) -> Result<Option<Written>> {
        use Function::{
            Acos, Asin, Asinh, Atan, Atanh, Cos, Cosh, Exp, Log, Sin, Sinh, Sqrt, Tan, Tanh,
        };
        let (value, x) = (&Written::Step(step.clone()), &step.operands);
        let (a, da) = (&x[0], &slopes[0].clone());
        // Most rules multiply the inner derivative by something, or divide it.
        let (factor, divisor) = match step.operation {
            _ if slopes.iter().all(is_zero) => return Ok(Some(whole(0))),
            Operator::Sum | Operator::Negative => {
                return self.step(step.operation, slopes).map(Some);
            }
            Operator::Product => {
                let (first, second) = (self.times(da, &x[1])?, self.times(a, &slopes[1])?);
                return self.plus(first, second, false).map(Some);
            }
            Operator::Quotient => {
                let (first, square, top) =
                    (self.over(da, &x[1])?, self.square(&x[1])?, self.times(a, &slopes[1])?);
                let second = self.over(&top, &square)?;
                return self.plus(first, second, true).map(Some);
            }
            Operator::Angle => {
                let (first, second) = (self.times(da, &x[1])?, self.times(a, &slopes[1])?);
                let squares = (self.square(&x[1])?, self.square(a)?);
                let (top, bottom) =
                    (self.plus(first, second, true)?, self.plus(squares.0, squares.1, false)?);
                return self.over(&top, &bottom).map(Some);
            }
            Operator::WholePower(exponent) => {
                let (scaled, lower) =
                    (self.times(&whole(exponent), da)?, exponent.saturating_sub(1));
                let power = self.step(Operator::WholePower(lower), vec![a.clone()])?;
                return self.times(&scaled, &power).map(Some);
            }
            Operator::Power if is_zero(&slopes[1]) => {
                let (scaled, lower) =
                    (self.times(&x[1], da)?, self.plus(x[1].clone(), whole(1), true)?);
                let power = self.step(Operator::Power, vec![a.clone(), lower])?;
                return self.times(&scaled, &power).map(Some);
            }
            Operator::Absolute => (a.clone(), value.clone()),
            Operator::Call(Sqrt) => (whole(1), self.times(&whole(2), value)?),
            Operator::Call(Exp) => (value.clone(), whole(1)),
            Operator::Call(Log) => (whole(1), a.clone()),
            Operator::Call(Sin) => (self.call(Cos, a)?, whole(1)),
            Operator::Call(Cos) => (
                self.call(Sin, a).and_then(|sin| self.step(Operator::Negative, vec![sin]))?,
                whole(1),
            ),
            Operator::Call(Sinh) => (self.call(Cosh, a)?, whole(1)),
            Operator::Call(Cosh) => (self.call(Sinh, a)?, whole(1)),
            Operator::Call(function @ (Tan | Tanh)) => (
                whole(1),
                self.call(if function == Tan { Cos } else { Cosh }, a)
                    .and_then(|own| self.square(&own))?,
            ),
            Operator::Call(function @ (Atan | Atanh | Asin | Acos | Asinh)) => {
                let square = self.square(a)?;
                let sum = self.plus(whole(1), square, !matches!(function, Atan | Asinh))?;
                let divisor =
                    if matches!(function, Atan | Atanh) { sum } else { self.call(Sqrt, &sum)? };
                (whole(if function == Acos { -1 } else { 1 }), divisor)
            }
            _ => return Ok(None),
        };
        let product = self.times(da, &factor)?;
        self.over(&product, &divisor).map(Some)
    }
}

/// What a substitution puts in for a leaf, or for a step that it names.
pub(super) struct Images<'a> {
    pub leaf: &'a dyn Fn(&Fraction) -> Result<Written>,
    pub step: &'a dyn Fn(&Written) -> Option<Written>,
}

pub(super) fn with_images(form: &Written, images: &Images<'_>) -> Result<Written> {
    Reading::new().value(
        form,
        &mut Builder::default(),
        |_, x| (images.leaf)(x),
        |builder, step, operands| {
            (images.step)(&Written::Step(step.clone()))
                .map_or_else(|| builder.step(step.operation, operands), Ok)
        },
    )
}

/// A leaf as steps on what stands for each of its symbols, so that those are not multiplied out.
pub(super) fn with_symbols(
    x: &Fraction,
    image: &dyn Fn(&str) -> Option<Written>,
) -> Result<Written> {
    use crate::symbolic::polynomial::atom::{AtomKind, Head};
    let has_image = |atom: &Atom| atom.mentions(&|name| image(name).is_some());
    let of_atom = |atom: &Atom| {
        let arguments =
            atom.arguments().iter().map(|x| with_symbols(x, image)).collect::<Result<_>>()?;
        match atom.kind() {
            AtomKind::Symbol(name) => image(name).ok_or(Error::Undecided),
            AtomKind::Call(function, _) => Ok(Written::new(Operator::Call(*function), arguments)),
            AtomKind::Apply(Head::Angle, _) => Ok(Written::new(Operator::Angle, arguments)),
            AtomKind::Apply(Head::Sign, _) => Ok(Written::new(Operator::Sign, arguments)),
            _ => Err(Error::Undecided),
        }
    };
    let [top, bottom] = [x.numerator(), x.denominator()].map(|poly| {
        let terms = poly.grouped(has_image).into_iter().map(|(monomial, factor)| {
            monomial.powers().iter().try_fold(
                Written::Normal(factor.into()),
                |term, (atom, exponent)| {
                    let power =
                        Written::new(Operator::WholePower(*exponent as i32), vec![of_atom(atom)?]);
                    Ok(Written::new(Operator::Product, vec![term, power]))
                },
            )
        });
        Ok::<_, Error>(Written::new(Operator::Sum, terms.collect::<Result<_>>()?))
    });
    Ok(Written::new(Operator::Quotient, vec![top?, bottom?]))
}

fn derivative(form: &Written, slope: &dyn Fn(&Symbolic) -> Symbolic) -> Result<Written> {
    let known = Written::steps(core::slice::from_ref(form), |_| false).into_iter();
    let mut builder = Builder(
        known
            .map(|step| (key(step.operation, &step.operands), Written::Step(step.clone())))
            .collect(),
    );
    let by_normal_form = |x: Symbolic| slope(&x).fraction().cloned().map(Written::Normal);
    Reading::new().value(
        form,
        &mut builder,
        |_, x| by_normal_form(x.clone().into()),
        |builder, step, slopes| {
            let whole = || {
                by_normal_form(Symbolic { normal: None, written: Some(step.clone()) }.normal_form())
            };
            builder.slope(step, slopes)?.map_or_else(whole, Ok)
        },
    )
}

/// The value of a form, step by step.
fn stepwise(form: &Written) -> Result<Symbolic> {
    Reading::new().value(
        form,
        &mut (),
        |(), x| Ok(x.clone().into()),
        |(), step, x: Vec<Symbolic>| {
            Symbolic::operate(step.operation, &x.iter().collect::<Vec<_>>()).checked()
        },
    )
}

impl Symbolic {
    /// The result of a change that `on_normal_form` makes exactly, and `replay` to the written form. With
    /// `puts_off`, the second alone answers if it can.
    pub(super) fn shaped(
        &self,
        puts_off: bool,
        on_normal_form: impl FnOnce() -> Result<Self>,
        replay: impl Fn(&Written) -> Result<Written>,
    ) -> Result<Self> {
        let replayed = || infallibly(|| replay(&self.form()?).ok());
        if puts_off
            && let Some(form) = replayed()
            && let Ok(value) = infallibly(|| Self::of_form(form)).checked()
        {
            return Ok(value);
        }
        let result = on_normal_form()?;
        let fraction = result.fraction()?.clone();
        let Some(form) = (!fraction.is_plain_term())
            .then(replayed)
            .flatten()
            .filter(|form| form.step().is_some())
        else {
            return Ok(result);
        };
        if form.leaves() <= FEW_LEAVES
            && let Ok(tidy) = on_own_budget(STEPS, || stepwise(&form))
            && let Some(normal) = &tidy.normal
        {
            return Ok(if normal.as_ref() == Ok(&fraction) { tidy } else { result });
        }
        // The limit keeps a long series of derivatives from growing faster than its normal form.
        let size = Written::steps(core::slice::from_ref(&form), |_| false).len();
        let is_right = size <= 4096 + 64 * fraction.leaves()
            && probe::of(&form)
                .zip(probe::of(&Written::Normal(fraction)))
                .is_some_and(|(own, other)| own.may_be(&other));
        Ok(if is_right { result.with_form(form) } else { result })
    }

    /// The derivative that `slope` takes, in the shape that the rules of calculus give.
    pub(crate) fn shaped_derivative(&self, slope: &dyn Fn(&Self) -> Self) -> Self {
        if self.written.is_none() {
            return slope(self);
        }
        let puts_off = self.put_off().is_some()
            || self.fraction().is_ok_and(|x| x.atoms().any(|atom| atom.depth() > MOST_NESTED));
        let result =
            self.shaped(puts_off, || slope(self).checked(), |form| derivative(form, slope));
        result.unwrap_or_else(|error| Self::compute(|| Err(error)))
    }
}
