//! Square roots. Square factors leave a root, but never with a guess at their sign.

use super::{exponential, imaginary};
use crate::symbolic::decide::sign::{is_never_negative, sign};
use crate::symbolic::polynomial::atom::Atom;
use crate::symbolic::polynomial::factor::Factors;
use crate::symbolic::polynomial::fourier;
use crate::symbolic::polynomial::fraction::Fraction;
use crate::symbolic::polynomial::poly::{Poly, is_negative, ratio};
use crate::symbolic::polynomial::primes::factorize;
use crate::symbolic::polynomial::rewrite::product;
use crate::{Function, Rational, Result};
use alloc::vec::Vec;

fn bare_root(radicand: Poly) -> Result<Poly> {
    Ok(Atom::call(Function::Sqrt, radicand.into())?.into())
}

/// A rational times roots of primes, and of -1.
pub(crate) fn root_of_number(number: &Rational) -> Result<Poly> {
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
        && atom.is_unsigned_exponential()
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

/// The factors; none if an atom can be complex, as the rules for taking a root apart hold only for
/// real factors.
pub(crate) fn real_factors(poly: &Poly) -> Result<Option<Factors>> {
    if poly.atoms().any(|atom| atom.may_be_complex() || atom.is_imaginary_unit()) {
        return Ok(None);
    }
    fourier::repeated_factors(poly)?.map_or_else(|| Factors::deep(poly), Ok).map(Some)
}

/// The number and the powers whose product is `x`. No base is known to be negative.
fn signed_factors(x: &Fraction) -> Result<(Rational, Vec<(Poly, i64)>)> {
    let (mut number, mut powers) = (Rational::ONE, Vec::new());
    for (poly, side) in [(x.numerator(), 1), (x.denominator(), -1)] {
        let whole = || Factors { number: Rational::ONE, powers: alloc::vec![(poly.clone(), 1)] };
        let factors = real_factors(poly)?.unwrap_or_else(whole);
        number = if side > 0 { number * factors.number } else { number / factors.number };
        for (mut base, exponent) in factors.powers {
            if is_never_negative(&base.negated().into()) {
                base = base.negated();
                number = if exponent % 2 == 0 { number } else { -number };
            }
            powers.push((base, side * i64::from(exponent)));
        }
    }
    Ok((number, powers))
}

/// A power of the absolute value of a factor.
fn absolute_power(base: &Poly, exponent: i64) -> Result<Fraction> {
    if exponent % 2 == 0 || is_never_negative(&base.clone().into()) {
        return Fraction::from(base.clone()).power(exponent);
    }
    // One atom serves every multiple of the base.
    let (content, base) = (base.content(), base.primitive());
    let size = if is_negative(&content) { -content } else { content };
    Fraction::from(Atom::absolute(base.clone(), product(&base, &base)?)?)
        .scaled(&size)
        .power(exponent)
}

/// The absolute value: the root of the square.
pub(crate) fn abs(x: &Fraction) -> Result<Fraction> {
    if x.is_zero() || x.atoms().any(Atom::is_imaginary_unit) {
        return sqrt(&x.times(x)?);
    }
    let (number, powers) = signed_factors(x)?;
    // Two roots that can be imaginary have a real product of either sign.
    let formal = |power: &&(Poly, i64)| {
        crate::symbolic::print::regroup::single_atom(&power.0).is_some_and(Atom::is_formal_root)
    };
    if powers.iter().filter(formal).count() > 1 {
        let size =
            |(base, exponent): &(Poly, i64)| match crate::symbolic::print::regroup::single_atom(
                base,
            )
            .filter(|atom| atom.is_formal_root())
            {
                Some(root) => sqrt(&abs(&root.arguments()[0])?)?.power(*exponent),
                None => absolute_power(base, *exponent),
            };
        return powers
            .iter()
            .try_fold(abs(&number.into())?, |product, power| product.times(&size(power)?));
    }
    let size = Fraction::from(if is_negative(&number) { -number } else { number });
    powers
        .iter()
        .try_fold(size, |size, (base, exponent)| size.times(&absolute_power(base, *exponent)?))
}

/// The principal root of a constant `a + b √-1`, as its two parts; none for any other value.
fn complex_root(x: &Fraction) -> Result<Option<Fraction>> {
    let Some([a, b]) = imaginary::parts(x)?.filter(|_| x.is_constant()) else { return Ok(None) };
    let Some(side) = sign(&b).filter(|side| side.is_ne()) else { return Ok(None) };
    let modulus = sqrt(&a.times(&a)?.plus(&b.times(&b)?)?)?;
    let real = sqrt(&modulus.plus(&a)?.scaled(&ratio(1, 2)))?;
    let size = sqrt(&modulus.minus(&a)?.scaled(&ratio(1, 2)))?;
    imaginary::join(&real, &size.scaled(&ratio(side as i64, 1))).map(Some)
}

fn root(x: &Fraction, any_sign: bool) -> Result<Fraction> {
    if let Some(number) = x.as_number() {
        return Ok(root_of_number(&number)?.into());
    }
    if let Some(root) = complex_root(x)? {
        return Ok(root);
    }
    let (number, powers) = signed_factors(x)?;
    let mut inside = Poly::one();
    let mut outside = Vec::new();
    for (base, exponent) in powers {
        let has_sign = is_never_negative(&base.clone().into());
        let half = exponent.div_euclid(2);
        outside.push(if any_sign {
            Fraction::from(base.clone()).power(half)?
        } else {
            absolute_power(&base, half)?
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
pub(crate) fn sqrt(x: &Fraction) -> Result<Fraction> {
    root(x, false)
}

/// A value whose square is `x`, for uses where its sign does not matter.
pub(crate) fn root_up_to_sign(x: &Fraction) -> Result<Fraction> {
    root(x, true)
}
