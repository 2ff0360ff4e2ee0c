//! Evaluation to `f64`.
//!
//! The normal form can cancel badly: sin(x)² is held as (1 - cos(2x))/2. So floats carry a bound
//! on their error, and where it grows, the value is computed again with more and more digits.

use super::numbers::{NO_VALUE, NumberSystem};
use super::precise::Precise;
use crate::symbolic::functions::imaginary;
use crate::symbolic::polynomial::fraction::Fraction;
use crate::symbolic::polynomial::poly::Poly;
use crate::symbolic::rules::substitution::substitute;
use crate::{Error, Function, Rational, Result};
use core::cmp::Ordering;

/// About 1,200 digits.
pub(crate) const MOST_BITS: usize = 4096;

pub(crate) type Values<'a> = &'a [(&'a str, f64)];

fn value<A: NumberSystem>(arithmetic: &A, x: &Fraction, values: Values<'_>) -> Result<A::Number> {
    arithmetic.fraction(x, &|name| {
        arithmetic.float(values.iter().find(|value| value.0 == name).ok_or(NO_VALUE)?.1)
    })
}

/// Floats, each with a first-order bound on its error.
pub(super) struct Bounded;

fn rounded(value: f64, error: f64) -> (f64, f64) {
    (value, error + value.abs() * (f64::EPSILON / 2.0) + f64::MIN_POSITIVE)
}

impl NumberSystem for Bounded {
    type Number = (f64, f64);

    fn number(&self, value: &Rational) -> (f64, f64) {
        let float = value.to_f64().value();
        if value.is_int() && float.abs() < 1e15 { (float, 0.0) } else { rounded(float, 0.0) }
    }

    fn float(&self, value: f64) -> Result<(f64, f64)> {
        Ok((value, 0.0))
    }

    fn pi(&self) -> Result<(f64, f64)> {
        Ok(rounded(core::f64::consts::PI, 0.0))
    }

    fn add(&self, a: &(f64, f64), b: &(f64, f64)) -> (f64, f64) {
        rounded(a.0 + b.0, a.1 + b.1)
    }

    fn mul(&self, a: &(f64, f64), b: &(f64, f64)) -> Result<(f64, f64)> {
        Ok(rounded(a.0 * b.0, a.1 * b.0.abs() + b.1 * (a.0.abs() + a.1)))
    }

    fn div(&self, a: &(f64, f64), b: &(f64, f64)) -> Result<(f64, f64)> {
        let quotient = a.0 / b.0;
        Ok(rounded(quotient, (a.1 + b.1 * quotient.abs()) / (b.0.abs() - b.1).max(0.0)))
    }

    fn call(&self, function: Function, &(x, error): &(f64, f64)) -> Result<(f64, f64)> {
        let value = crate::algorithms::careful::real::of_scalar(function, x)?;
        let change = match function {
            Function::Sqrt => error / value,
            Function::Log => error / (x - error).max(0.0),
            Function::Exp => value * error.exp_m1(),
            _ => error,
        };
        Ok(rounded(value, change))
    }

    fn angle(&self, y: &(f64, f64), x: &(f64, f64)) -> Result<(f64, f64)> {
        let is_at_jump = x.0 <= x.1 && y.0.abs() <= y.1;
        let error = (x.0.abs() * y.1 + y.0.abs() * x.1) / (x.0 * x.0 + y.0 * y.0);
        if is_at_jump {
            Err(Error::DivisionByZero)
        } else {
            Ok(rounded(y.0.atan2(x.0), 2.0 * error))
        }
    }

    fn sign(&self, &(x, error): &(f64, f64)) -> Result<(f64, f64)> {
        if x.abs() > error { Ok((x.signum(), 0.0)) } else { Err(Error::DivisionByZero) }
    }
}

/// Whether floats show that the value is not zero; none if they give it no value.
pub(crate) fn is_clear_at(x: &Fraction, values: Values<'_>) -> Option<bool> {
    value(&Bounded, x, values)
        .ok()
        .filter(|found| found.1.is_finite())
        .map(|(float, error)| float.abs() > 4.0 * error)
}

/// The value to thirteen digits or more, as a rational; zero if it is zero to a thousand digits.
/// Any other answer has the right sign.
pub(crate) fn approximate_real(x: &Fraction, values: Values<'_>) -> Result<Rational> {
    approximate_within(x, values, MOST_BITS)
}

fn approximate_within(x: &Fraction, values: Values<'_>, most_bits: usize) -> Result<Rational> {
    if let Ok((float, error)) = value(&Bounded, x, values)
        && error <= 1e-14 * float.abs()
        && let Ok(number) = Rational::try_from(float)
    {
        return Ok(number);
    }
    let mut bits = 128;
    loop {
        match value(&Precise { bits }, x, values) {
            Ok(ball) if ball.has_bits(60.0) => return Ok(ball.middle),
            Ok(ball) if bits >= most_bits => {
                let what = "the bits that an evaluation may lose";
                let lost = Error::TooLarge { what, limit: most_bits as u64 };
                // Below this, an `f64` is zero too.
                return if ball.error < -1200.0 { Ok(Rational::ZERO) } else { Err(lost) };
            }
            Ok(_) => {}
            // A divisor, or the argument of a logarithm, may only have been too close to call.
            Err(Error::DivisionByZero | Error::NoPrincipalValue("log")) if bits < most_bits => {}
            Err(error) => return Err(error),
        }
        bits = most_bits.min(4 * bits);
    }
}

/// The real and the imaginary part. Where the form has no value as it stands, the numbers are put
/// in exactly, which fills removable gaps and follows formal roots.
pub(crate) fn approximate(x: &Fraction, values: Values<'_>) -> Result<[Rational; 2]> {
    match approximate_real(x, values) {
        Err(Error::DivisionByZero | Error::NoPrincipalValue(_)) => {}
        real => return Ok([real?, Rational::ZERO]),
    }
    let exact = |&(name, value): &(_, f64)| {
        Ok((name, Rational::try_from(value).map_err(|_| Error::NotFinite)?.into()))
    };
    let constant =
        substitute(x, &values.iter().map(exact).collect::<Result<alloc::vec::Vec<_>>>()?)?;
    let [real, imaginary] = imaginary::parts(&constant)?.unwrap_or([constant, Fraction::zero()]);
    Ok([approximate_real(&real, &[])?, approximate_real(&imaginary, &[])?])
}

pub(crate) fn evaluate(x: &Fraction, values: Values<'_>) -> Result<f64> {
    if values.iter().any(|value| !value.1.is_finite()) {
        return Err(Error::NotFinite);
    }
    let [real, imaginary] = match x.as_number() {
        Some(number) => [number, Rational::ZERO],
        None => approximate(x, values)?,
    };
    match real.to_f64().value() {
        _ if !imaginary.is_zero() => Err(Error::NoPrincipalValue("sqrt")),
        float if float.is_finite() => Ok(float),
        _ => Err(Error::Overflow),
    }
}

/// The sign of a real constant that is shown not to be zero.
pub(crate) fn constant_sign(constant: &Poly) -> Option<Ordering> {
    let value = approximate_real(&constant.clone().into(), &[]).ok()?;
    Some(value.cmp(&Rational::ZERO)).filter(|sign| sign.is_ne())
}

/// Whether a constant is shown not to be zero; none if it cannot be evaluated.
pub(crate) fn is_clear_of_zero(constant: &Poly, most_bits: usize) -> Option<bool> {
    let [real, imaginary] = imaginary::poly_parts(constant)
        .map(|part| approximate_within(&part.into(), &[], most_bits).ok());
    Some(!real?.is_zero() || !imaginary?.is_zero())
}
