//! Sines and cosines: exact values, a normal form for their angles, and their products.

use super::roots::root_of_number;
use crate::symbolic::polynomial::atom::{Atom, Monomial};
use crate::symbolic::polynomial::fraction::Fraction;
use crate::symbolic::polynomial::poly::{Poly, is_negative, ratio};
use crate::symbolic::polynomial::rewrite::product;
use crate::{Function, Rational, Result};

/// The rational multiple of π among the terms of an angle, and the rest.
fn split_turns(angle: &Fraction) -> Result<(Rational, Fraction)> {
    let pi = Monomial::power(&Atom::pi(), 1);
    let Some((lead, scale)) = angle.denominator().terms().first() else {
        return Ok((Rational::ZERO, angle.clone()));
    };
    let marker = lead.times(&pi)?;
    match angle.numerator().terms().iter().find(|term| term.0 == marker) {
        Some((_, coefficient)) => {
            let multiple = coefficient / scale;
            Ok((multiple.clone(), angle.minus(&Poly::term(pi, multiple).into())?))
        }
        None => Ok((Rational::ZERO, angle.clone())),
    }
}

/// cos(twelfths π/12).
fn exact_cosine(twelfths: i64) -> Result<Poly> {
    let folded = 12 - (twelfths.rem_euclid(24) - 12).abs();
    let root = |number: i64, numerator, denominator| {
        Ok(root_of_number(&number.into())?.scaled(&ratio(numerator, denominator)))
    };
    match folded {
        0 => Ok(Poly::one()),
        1 => Poly::sum([root(6, 1, 4)?, root(2, 1, 4)?]),
        2 => root(3, 1, 2),
        3 => root(2, 1, 2),
        4 => root(1, 1, 2),
        5 => Poly::sum([root(6, 1, 4)?, root(2, -1, 4)?]),
        6 => Ok(Poly::default()),
        _ => Ok(exact_cosine(12 - folded)?.negated()),
    }
}

/// The sine or cosine of an angle.
///
/// An atom's angle leads with a plus, and holds a multiple of π only if that is no multiple of
/// π/12, and then one within a quarter turn.
pub(crate) fn sinusoid(function: Function, angle: &Fraction) -> Result<Poly> {
    let (mut multiple, mut rest) = split_turns(angle)?;
    if function == Function::Sin {
        multiple -= ratio(1, 2);
    }
    // From here on this is a cosine, which is even.
    if rest.numerator().leads_with_minus() {
        (multiple, rest) = (-multiple, rest.negated());
    }
    let twelfths = &multiple * Rational::from(12);
    let whole = if twelfths.is_int() {
        twelfths.floor()
    } else {
        (&multiple * Rational::from(2) + ratio(1, 2)).floor() * 6
    };
    let offset = multiple - Rational::from_parts(whole.clone(), 12_u8.into());
    let mut whole = i64::from(whole % 24_i32);
    let is_mirrored = rest.is_zero() && is_negative(&offset);
    if is_mirrored {
        whole = -whole;
    }
    let offset =
        Poly::term(Monomial::power(&Atom::pi(), 1), if is_mirrored { -offset } else { offset });
    let rest = if offset.is_zero() { rest } else { rest.plus(&offset.into())? };
    if rest.is_zero() {
        return exact_cosine(whole);
    }
    let part =
        |function, weight: Poly| product(&weight, &Atom::call(function, rest.clone())?.into());
    part(Function::Cos, exact_cosine(whole)?)?.plus(&part(Function::Sin, exact_cosine(whole + 6)?)?)
}

/// The product of two sines or cosines, as a sum.
pub(crate) fn merge(a: &Atom, b: &Atom) -> Result<Poly> {
    let (Some(x), Some(y)) = (a.angle(), b.angle()) else {
        return Poly::from(a.clone()).times(&b.clone().into());
    };
    let is_sine = |atom: &Atom| atom.function() == Some(Function::Sin);
    let (function, on_sum, on_difference) = match (is_sine(a), is_sine(b)) {
        (false, false) => (Function::Cos, 1, 1),
        (true, true) => (Function::Cos, -1, 1),
        (true, false) => (Function::Sin, 1, 1),
        (false, true) => (Function::Sin, 1, -1),
    };
    let sum = sinusoid(function, &x.plus(y)?)?.scaled(&ratio(on_sum, 2));
    sum.plus(&sinusoid(function, &x.minus(y)?)?.scaled(&ratio(on_difference, 2)))
}
