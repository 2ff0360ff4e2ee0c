//! Square roots. Square factors leave a root, but never with a guess at their sign.

use super::atom::Atom;
use super::factor::Factors;
use super::fraction::Fraction;
use super::poly::{Poly, is_negative, ratio};
use super::primes::factorize;
use super::rewrite::product;
use super::sign::is_never_negative;
use super::{exponential, waves};
use crate::{Function, Rational, Result};
use alloc::vec::Vec;

fn bare_root(radicand: Poly) -> Result<Poly> {
    Ok(Atom::call(Function::Sqrt, radicand.into())?.into())
}

/// A rational times roots of primes, and of -1.
pub(super) fn root_of_number(number: &Rational) -> Result<Poly> {
    if number.is_zero() {
        return Ok(Poly::default());
    }
    let mut root =
        if is_negative(number) { bare_root(Rational::NEG_ONE.into())? } else { Poly::one() };
    let mut factors = factorize(&number.numerator().clone().into_parts().1)?;
    factors.extend(factorize(number.denominator())?);
    for (prime, count) in factors {
        root = root.scaled(&prime.pow(count / 2).into());
        if count % 2 == 1 {
            root = root.times(&bare_root(Rational::from(prime).into())?)?;
        }
    }
    Ok(root.scaled(&Rational::from_parts(1.into(), number.denominator().clone())))
}

/// √(a + b) for a number a and a root b, where a² - b² is a square.
fn denested(radicand: &Poly) -> Result<Option<Poly>> {
    let [(monomial, weight), (one, a)] = radicand.terms() else { return Ok(None) };
    let b = Poly::term(monomial.clone(), weight.clone());
    let Some(square) = product(&b, &b)?
        .as_number()
        .filter(|square| one.is_one() && !is_negative(a) && !is_negative(square))
    else {
        return Ok(None);
    };
    let Some(gap) = root_of_number(&(a * a - square))?.as_number() else { return Ok(None) };
    let (large, small) = (
        root_of_number(&((a + &gap) * ratio(1, 2)))?,
        root_of_number(&((a - &gap) * ratio(1, 2)))?,
    );
    if is_negative(weight) { large.minus(&small) } else { large.plus(&small) }.map(Some)
}

/// The root of a polynomial that has no square factor.
fn root_of_square_free(radicand: &Poly) -> Result<Fraction> {
    if let Some(number) = radicand.as_number() {
        return Ok(root_of_number(&number)?.into());
    }
    if let [(monomial, _)] = radicand.terms()
        && let [(atom, 1)] = monomial.powers()
        && let Some(exponent) = atom.argument_of(Function::Exp)
    {
        return exponential::exp(&exponent.scaled(&ratio(1, 2)))?
            .times(&root_of_number(&radicand.content())?.into());
    }
    let content = radicand.content();
    let size = if is_negative(&content) { -content } else { content };
    let inside = radicand.scaled(&(Rational::ONE / &size));
    let root = denested(&inside)?.map_or_else(|| bare_root(inside), Ok)?;
    Ok(product(&root, &root_of_number(&size)?)?.into())
}

fn factors(poly: &Poly) -> Result<Factors> {
    let imaginary = |atom: &Atom| {
        atom.argument_of(Function::Sqrt)
            .is_some_and(|radicand| is_never_negative(&radicand.negated()))
    };
    if poly.atoms().any(imaginary) {
        // The rules for taking a root apart hold only for real factors.
        return Ok(Factors { number: Rational::ONE, powers: alloc::vec![(poly.clone(), 1)] });
    }
    waves::repeated_factors(poly)?.map_or_else(|| Factors::deep(poly), Ok)
}

fn root(x: &Fraction, any_sign: bool) -> Result<Fraction> {
    if let Some(number) = x.as_number() {
        return Ok(root_of_number(&number)?.into());
    }
    let (above, below) = (factors(x.above())?, factors(x.below())?);
    let mut number = above.number / below.number;
    let mut inside = Poly::one();
    let mut outside = Vec::new();
    let signed = |powers: Vec<(Poly, u32)>, sign: i64| {
        powers.into_iter().map(move |(base, exponent)| (base, sign * i64::from(exponent)))
    };
    for (mut base, exponent) in signed(above.powers, 1).chain(signed(below.powers, -1)) {
        if is_never_negative(&base.negated().into()) {
            base = base.negated();
            number = if exponent % 2 == 0 { number } else { -number };
        }
        let has_sign = is_never_negative(&base.clone().into());
        let half = exponent.div_euclid(2);
        outside.push(if has_sign || any_sign || half % 2 == 0 {
            Fraction::from(base.clone()).power(half)?
        } else {
            Fraction::from(bare_root(product(&base, &base)?)?).power(half)?
        });
        match (exponent % 2, has_sign) {
            (0, _) => {}
            (_, true) => outside.push(root_of_square_free(&base)?),
            (_, false) => inside = product(&inside, &base)?,
        }
    }
    outside
        .iter()
        .try_fold(root_of_square_free(&inside.scaled(&number))?, |root, factor| root.times(factor))
}

/// The principal root, taken formally where the radicand is negative.
pub(super) fn sqrt(x: &Fraction) -> Result<Fraction> {
    root(x, false)
}

/// A value whose square is `x`, for uses where its sign does not matter.
pub(super) fn root_up_to_sign(x: &Fraction) -> Result<Fraction> {
    root(x, true)
}
