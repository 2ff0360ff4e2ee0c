//! Exponentials, logarithms, and rational powers through them.

use super::roots::sqrt;
use crate::base::error::require;
use crate::symbolic::budget::limit_exponent;
use crate::symbolic::decide::sign::{is_never_negative, is_positive_atom};
use crate::symbolic::polynomial::atom::{Atom, Monomial};
use crate::symbolic::polynomial::fraction::Fraction;
use crate::symbolic::polynomial::poly::{Poly, Term, is_negative, ratio};
use crate::symbolic::polynomial::primes::factorize;
use crate::symbolic::rules::substitution::replace;
use crate::{Error, Function, Rational, Result};
use alloc::vec::Vec;

const NEEDS_POSITIVE_BASE: &str = "this power needs a positive base";

/// The base u of a term that is a multiple of log(u).
pub(crate) fn logarithm_base((monomial, _): &Term) -> Option<&Fraction> {
    match monomial.powers() {
        [(atom, 1)] => atom.argument_of(Function::Log),
        _ => None,
    }
}

fn whole_exponent(number: &dashu_int::IBig) -> Result<i64> {
    let exponent = i32::try_from(number).map_or(i64::from(i32::MAX), i64::from);
    limit_exponent(exponent.unsigned_abs() as usize).map(|()| exponent)
}

fn bare_exp(exponent: Fraction) -> Result<Poly> {
    if exponent.is_zero() {
        Ok(Poly::one())
    } else {
        Ok(Atom::call(Function::Exp, exponent)?.into())
    }
}

/// The exponential. Whole and half multiples of logarithms leave it as powers and roots.
pub(crate) fn exp(exponent: &Fraction) -> Result<Fraction> {
    let Some(poly) = exponent.as_poly() else { return Ok(bare_exp(exponent.clone())?.into()) };
    let (mut factor, mut rest) = (Fraction::one(), Vec::new());
    for term in poly.terms() {
        let Some(base) = logarithm_base(term) else {
            rest.push(term.clone());
            continue;
        };
        factor = factor.times(&base.power(whole_exponent(&term.1.floor())?)?)?;
        match &term.1 - Rational::from(term.1.floor()) {
            half if half == ratio(1, 2) => factor = factor.times(&sqrt(base)?)?,
            part => {
                let is_alone =
                    poly.terms().iter().filter(|other| other.0.over(&term.0).is_some()).count()
                        == 1;
                require(
                    part.is_zero() || !is_alone || !is_never_negative(&base.negated()),
                    NEEDS_POSITIVE_BASE,
                )?;
                rest.push((term.0.clone(), part));
            }
        }
    }
    factor.times(&bare_exp(Poly::collect(rest)?.into())?.into())
}

/// The product of two exponentials. Powers that would need a denominator are left to [`settled`].
pub(crate) fn merge(a: &Atom, b: &Atom) -> Result<Poly> {
    let exponents = [a, b].into_iter().filter_map(|atom| atom.argument_of(Function::Exp).cloned());
    let exponent = Fraction::sum(exponents.collect())?;
    exp(&exponent)?.as_poly().map_or_else(|| bare_exp(exponent), |poly| Ok(poly.clone()))
}

/// With the whole and half powers that [`merge`] left in exponentials taken out of them.
pub(crate) fn settled(x: Fraction) -> Result<Fraction> {
    let is_due = |term: &Term| {
        logarithm_base(term).is_some() && (term.1 >= Rational::ONE || term.1 == ratio(1, 2))
    };
    let holds_power = |atom: &Atom| {
        let exponent = atom.argument_of(Function::Exp).and_then(Fraction::as_poly);
        exponent.is_some_and(|exponent| exponent.terms().iter().any(is_due))
    };
    if !x.atoms().any(holds_power) {
        return Ok(x);
    }
    replace(&x, &holds_power, &|atom| exp(&atom.arguments()[0]))
}

fn log_of_number(number: &Rational) -> Result<Poly> {
    let mut terms = Vec::new();
    for (part, sign) in
        [(number.numerator().clone().into_parts().1, 1), (number.denominator().clone(), -1)]
    {
        for (prime, count) in factorize(&part)? {
            let atom = Atom::call(Function::Log, Rational::from(prime).into())?;
            terms.push((Monomial::power(&atom, 1), ratio(sign * count as i64, 1)));
        }
    }
    Poly::collect(terms)
}

fn log_of_positive_atom(atom: &Atom) -> Result<Fraction> {
    if let Some(exponent) = atom.argument_of(Function::Exp) {
        return Ok(exponent.clone());
    }
    match atom.argument_of(Function::Sqrt) {
        Some(radicand) => Ok(log(radicand)?.scaled(&ratio(1, 2))),
        None => Ok(Atom::call(Function::Log, atom.clone().into())?.into()),
    }
}

/// The logarithm. Factors that are known to be positive leave it as terms.
pub(crate) fn log(x: &Fraction) -> Result<Fraction> {
    if is_never_negative(&x.negated()) {
        return Err(Error::NoPrincipalValue("log"));
    }
    let content = x.numerator().content();
    let size = if is_negative(&content) { -content } else { content };
    let mut terms = alloc::vec![log_of_number(&size)?.into()];
    let mut parts = [x.numerator().scaled(&(Rational::ONE / size)), x.denominator().clone()];
    for (part, sign) in parts.iter_mut().zip([1, -1]) {
        let (positive, _) = part.monomial_content().partition(is_positive_atom);
        *part = part.over_monomial(&positive);
        for (atom, exponent) in positive.powers() {
            terms.push(log_of_positive_atom(atom)?.scaled(&ratio(sign * i64::from(*exponent), 1)));
        }
    }
    let [numerator, denominator] = parts;
    if !(numerator.is_one() && denominator.is_one()) {
        terms.push(Atom::call(Function::Log, Fraction::new(numerator, denominator)?)?.into());
    }
    Fraction::sum(terms)
}

/// `base` to any power. A square root is formal; other fractional powers need a base that is not negative.
pub(crate) fn power(base: &Fraction, exponent: &Fraction) -> Result<Fraction> {
    match exponent.as_number() {
        Some(whole) if whole.is_int() => base.power(whole_exponent(whole.numerator())?),
        Some(half) if *half.denominator() == 2_u8.into() => {
            sqrt(base)?.power(whole_exponent(half.numerator())?)
        }
        Some(other) if base.is_zero() => {
            if is_negative(&other) {
                Err(Error::DivisionByZero)
            } else {
                Ok(base.clone())
            }
        }
        // The exponent may yet be whole, as in an alternating sum. Only here is there a log(-1).
        None if !exponent.is_constant()
            && !base.is_zero()
            && is_never_negative(&base.negated()) =>
        {
            let turn = Fraction::from(Atom::call(Function::Log, Rational::NEG_ONE.into())?);
            log(&base.negated())?.plus(&turn)?.times(exponent)?.apply(Function::Exp)
        }
        _ => {
            require(!is_never_negative(&base.negated()), NEEDS_POSITIVE_BASE)?;
            log(base)?.times(exponent)?.apply(Function::Exp)
        }
    }
}
