//! Floats, each with an estimate of its error. The errors are taken as independent, so their squares add:
//! a strict bound would double with each joint of an arm, where the error does not. No number branches,
//! so the same arithmetic can be recorded for arrays.

use super::numbers::NumberSystem;
use super::tape::{Number, Tape};
use crate::algorithms::fast::space::Order;
use crate::{ConstCoefficient, Function, Rational, Real, Result};
use alloc::vec::Vec;
use core::marker::PhantomData;

/// One rounding, squared.
const ROUNDING: f64 = f64::EPSILON * f64::EPSILON / 4.0;
/// The most roundings, squared, of a result that is taken: it then keeps twelve digits.
const MOST_VARIANCE: f64 = (1_u32 << 24) as f64;
/// A smaller square may have lost its error to underflow.
const LEAST_SQUARE: f64 = 1e-290;

struct Estimates<C>(PhantomData<C>);

/// A value, and the square of its error in roundings.
type Estimate<C> = (<C as Order>::Scalar, <C as Order>::Scalar);

fn rounded<T: Real>(value: T, variance: T) -> (T, T) {
    (value, variance + value * value)
}

impl<C: Order<Scalar: Real>> NumberSystem for Estimates<C> {
    type Number = Estimate<C>;

    fn number(&self, value: &Rational) -> Estimate<C> {
        self.of(&Number::new(value))
    }

    fn float(&self, value: f64) -> Result<Estimate<C>> {
        Ok((C::number(value), C::Scalar::ZERO))
    }

    fn pi(&self) -> Result<Estimate<C>> {
        Ok(rounded(C::number(core::f64::consts::PI), C::Scalar::ZERO))
    }

    fn add(&self, a: &Estimate<C>, b: &Estimate<C>) -> Estimate<C> {
        rounded(a.0 + b.0, a.1 + b.1)
    }

    fn mul(&self, a: &Estimate<C>, b: &Estimate<C>) -> Result<Estimate<C>> {
        Ok(rounded(a.0 * b.0, a.1 * (b.0 * b.0 + b.1 * C::number(ROUNDING)) + b.1 * (a.0 * a.0)))
    }

    fn scaled(&self, x: &Estimate<C>, factor: f64) -> Result<Estimate<C>> {
        Ok((x.0 * C::number(factor), x.1 * C::number(factor * factor)))
    }

    fn div(&self, a: &Estimate<C>, b: &Estimate<C>) -> Result<Estimate<C>> {
        let quotient = a.0 / b.0;
        Ok(rounded(quotient, (a.1 + quotient * quotient * b.1) / (b.0 * b.0)))
    }

    fn call(&self, function: Function, &(x, variance): &Estimate<C>) -> Result<Estimate<C>> {
        Ok(match function {
            Function::Sin => rounded(x.sin(), variance),
            Function::Cos => rounded(x.cos(), variance),
            Function::Log => rounded(x.ln(), variance / (x * x)),
            Function::Exp => {
                let power = x.exp();
                rounded(power, variance * (power * power))
            }
            _ => rounded(x.sqrt(), variance / (x * C::number(4.0))),
        })
    }

    fn angle(&self, y: &Estimate<C>, x: &Estimate<C>) -> Result<Estimate<C>> {
        let (across, along) = (y.0 * y.0, x.0 * x.0);
        let variance = (along * y.1 + across * x.1) / ((along + across) * (along + across));
        // On the left, the sign of y makes the angle jump. It is NaN where y is zero.
        let jump =
            C::select(C::less(C::Scalar::ZERO, x.0), C::Scalar::ZERO, (y.1 + across) / across);
        Ok(rounded(y.0.atan2(x.0), variance + jump))
    }

    fn sign(&self, &(x, variance): &Estimate<C>) -> Result<Estimate<C>> {
        Ok((x / x.abs(), variance / (x * x)))
    }
}

impl<C: Order<Scalar: Real>> Estimates<C> {
    fn of(&self, number: &Number) -> Estimate<C> {
        let (float, is_exact) = number.float();
        (C::number(float), C::number(if is_exact { 0.0 } else { float * float }))
    }
}

impl Tape {
    /// The results in plain floats, and whether all of them keep about twelve digits.
    pub fn estimate<C: Order<Scalar: Real>>(
        &self,
        inputs: &[C::Scalar],
    ) -> (Vec<C::Scalar>, C::Truth) {
        let system = Estimates::<C>(PhantomData);
        let (zero, input) = (C::Scalar::ZERO, |place: usize| Ok((inputs[place], C::Scalar::ZERO)));
        let mut is_in_range = C::Truth::from(true);
        let result = |result: Result<Estimate<C>>| {
            let (value, variance) = result.unwrap_or((zero, zero));
            let square = value * value;
            is_in_range = is_in_range
                & C::between(LEAST_SQUARE, square, f64::INFINITY)
                & C::less(variance, square * C::number(MOST_VARIANCE));
            value
        };
        let results =
            self.run(&system, input, |number| system.of(number)).into_iter().map(result).collect();
        (results, is_in_range)
    }
}
