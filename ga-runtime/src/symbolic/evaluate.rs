//! Evaluation to `f64`.
//!
//! The normal form can cancel badly: sin(x)² is held as (1 - cos(2x))/2. So floats carry a bound
//! on their error, and where it grows, the value is computed again with more and more digits.

use super::atom::Kind;
use super::fraction::Fraction;
use super::poly::Poly;
use super::precise::Precise;
use crate::{Analytic, Error, Function, Rational, Result};

/// A way to compute with real numbers.
pub(super) trait Arithmetic {
    type Number: Clone;

    fn number(&self, value: &Rational) -> Self::Number;
    fn float(&self, value: f64) -> Result<Self::Number>;
    fn pi(&self) -> Result<Self::Number>;
    fn add(&self, a: &Self::Number, b: &Self::Number) -> Self::Number;
    fn mul(&self, a: &Self::Number, b: &Self::Number) -> Result<Self::Number>;
    fn div(&self, a: &Self::Number, b: &Self::Number) -> Result<Self::Number>;
    fn call(&self, function: Function, x: &Self::Number) -> Result<Self::Number>;
}

type Values<'a> = &'a [(&'a str, f64)];

fn poly_value<A: Arithmetic>(arithmetic: &A, poly: &Poly, values: Values<'_>) -> Result<A::Number> {
    let atoms = poly.variables();
    let bases = atoms.iter().map(|atom| match atom.kind() {
        Kind::Pi => arithmetic.pi(),
        Kind::Call(function, argument) => {
            arithmetic.call(*function, &value(arithmetic, argument, values)?)
        }
        Kind::Symbol(name) => match values.iter().find(|value| *value.0 == **name) {
            Some(value) => arithmetic.float(value.1),
            None => Err(Error::Domain("a symbol has no value, so the expression is not a number")),
        },
    });
    let bases = bases.collect::<Result<alloc::vec::Vec<_>>>()?;
    let mut sum = arithmetic.number(&Rational::ZERO);
    for (monomial, coefficient) in poly.terms() {
        let mut term = arithmetic.number(coefficient);
        for (atom, exponent) in monomial.powers() {
            let mut square = bases[atoms.partition_point(|other| other < atom)].clone();
            for bit in 0..=exponent.ilog2() {
                square = if bit == 0 { square } else { arithmetic.mul(&square, &square)? };
                term =
                    if exponent >> bit & 1 == 1 { arithmetic.mul(&term, &square)? } else { term };
            }
        }
        sum = arithmetic.add(&sum, &term);
    }
    Ok(sum)
}

fn value<A: Arithmetic>(arithmetic: &A, x: &Fraction, values: Values<'_>) -> Result<A::Number> {
    let above = poly_value(arithmetic, x.above(), values)?;
    if x.below().is_one() {
        Ok(above)
    } else {
        arithmetic.div(&above, &poly_value(arithmetic, x.below(), values)?)
    }
}

/// Floats, each with a first-order bound on its error.
struct Bounded;

fn rounded(value: f64, error: f64) -> (f64, f64) {
    (value, error + value.abs() * (f64::EPSILON / 2.0) + f64::MIN_POSITIVE)
}

impl Arithmetic for Bounded {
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
        let value = x.evaluate(function)?;
        let change = match function {
            Function::Sqrt => error / value,
            Function::Log => error / (x - error).max(0.0),
            Function::Exp => value * error.exp_m1(),
            _ => error,
        };
        Ok(rounded(value, change))
    }
}

/// The value to thirteen digits or more, as a rational; zero if it is zero to a thousand digits.
fn approximate(x: &Fraction, values: Values<'_>) -> Result<Rational> {
    const MOST_BITS: usize = 4096;
    if let Ok((float, error)) = value(&Bounded, x, values)
        && error <= 1e-14 * float.abs()
        && let Ok(number) = Rational::try_from(float)
    {
        return Ok(number);
    }
    let size = |number: &Rational| number.to_f64().value().abs();
    let mut previous = Err(Error::DivisionByZero);
    let mut bits = 128;
    loop {
        let current = value(&Precise { bits }, x, values);
        let growth = match (&previous, &current) {
            (Ok(old), Ok(new)) if !Rational::is_zero(old) => Some(new / old),
            (
                _,
                Err(
                    Error::TooLarge { .. }
                    | Error::Interrupted
                    | Error::Overflow
                    | Error::Domain(_),
                ),
            ) => return current,
            _ => None,
        };
        if growth.as_ref().is_some_and(|growth| size(&(growth - Rational::ONE)) < 1e-18) {
            return current;
        }
        if bits == MOST_BITS {
            // Noise that shrinks with the precision is a zero; noise that grows is a pole.
            return match growth {
                Some(growth) if size(&growth) > 1.0 => Err(Error::DivisionByZero),
                Some(_) => Ok(Rational::ZERO),
                None => current,
            };
        }
        (previous, bits) = (current, 2 * bits);
    }
}

pub(super) fn evaluate(x: &Fraction, values: Values<'_>) -> Result<f64> {
    if values.iter().any(|value| !value.1.is_finite()) {
        return Err(Error::NotFinite);
    }
    let float = x.as_number().map_or_else(|| approximate(x, values), Ok)?.to_f64().value();
    if float.is_finite() { Ok(float) } else { Err(Error::Overflow) }
}

/// False only for a constant that is zero to every precision tried.
pub(super) fn is_clear_of_zero(constant: &Poly) -> bool {
    !approximate(&constant.clone().into(), &[]).is_ok_and(|value| value.is_zero())
}
