//! Puts one expression in for another.

use super::substitution::{rebuilt, replace, substitute};
use crate::symbolic::functions::unknown::{as_atom, defined, plain_arguments};
use crate::symbolic::polynomial::atom::{Atom, AtomKind, Head, Monomial};
use crate::symbolic::polynomial::fraction::Fraction;
use crate::symbolic::polynomial::poly::Poly;
use crate::symbolic::print::expression::{Base, Effort, Quotient, build};
use crate::symbolic::print::shorten::length;
use crate::{Error, Function, Rational, Result};
use alloc::vec::Vec;

/// Puts `image` in for `pattern`. For an unknown function of symbols, that defines the function.
pub(crate) fn replace_part(x: &Fraction, pattern: &Fraction, image: &Fraction) -> Result<Fraction> {
    if pattern.as_number().is_some() {
        return Err(Error::Domain("a plain number cannot be replaced"));
    }
    match as_atom(pattern).map(Atom::kind) {
        Some(AtomKind::Symbol(name)) => return substitute(x, &[(name, image.clone())]),
        Some(AtomKind::Apply(Head::Unknown(name, orders), arguments))
            if let Some(parameters) =
                plain_arguments(arguments).filter(|_| orders.iter().all(|&order| order == 0)) =>
        {
            return defined(x, &|other, count| {
                Ok((other == &**name && count == orders.len())
                    .then(|| (parameters.clone(), image.clone())))
            });
        }
        _ => {}
    }
    // The image waits behind a symbol that no text can name, so that it is not replaced in turn.
    const MARK: &str = "\0";
    let mark = Fraction::from(Atom::symbol(MARK, false));
    let written = build(pattern, Effort::Short);
    if matches!(written.numerator[..], [(Base::Call(function, _), 1)] if !matches!(function, Function::Sqrt | Function::Log))
        && written.denominator.is_empty()
        && written.number.is_one()
    {
        // A tangent may stand as its sine over its cosine.
        let (sine, cosine) = (
            Fraction::from(pattern.numerator().clone()),
            Fraction::from(pattern.denominator().clone()),
        );
        let for_sine = mark.times(&cosine)?;
        let change = |call: Fraction| match call {
            _ if call == *pattern => mark.clone(),
            _ if call == sine => for_sine.clone(),
            _ => call,
        };
        let x = as_written(&build(x, Effort::Short), &change)?;
        return substitute(&x, &[(MARK, image.clone())]);
    }
    let denominator = Fraction::from(pattern.denominator().clone());
    let mut x = if pattern.numerator().as_number().is_some() {
        reduced(
            x,
            pattern.denominator(),
            &Fraction::from(pattern.numerator().clone()).over(&mark)?,
        )?
    } else {
        reduced(x, pattern.numerator(), &mark.times(&denominator)?)?
    };
    // Beside a root, the normal form holds its square multiplied out.
    if let Some(radicand) = as_atom(pattern)
        .and_then(|atom| atom.argument_of(Function::Sqrt))
        .filter(|radicand| !radicand.is_constant())
    {
        x = reduced(&x, radicand.numerator(), &mark.times(&mark)?)?;
    }
    substitute(&x, &[(MARK, image.clone())])
}

/// The value of a printed form, with each function call changed. The normal form has no sin(x)² and
/// no cosh(x), so a rule for those acts on what the reader sees.
fn as_written(quotient: &Quotient, change: &dyn Fn(Fraction) -> Fraction) -> Result<Fraction> {
    let inner = |quotient: &Quotient| as_written(quotient, change);
    let all = |quotients: &[Quotient]| quotients.iter().map(inner).collect::<Result<Vec<_>>>();
    let value = |base: &Base| match base {
        Base::Pi => Ok(Atom::pi().into()),
        Base::Symbol(name, is_positive) => Ok(Atom::symbol(name, *is_positive).into()),
        Base::Call(function, x) => inner(x)?.apply(*function).map(change),
        Base::Absolute(x) => crate::symbolic::functions::roots::abs(&inner(x)?),
        Base::Apply(head, arguments, _) => {
            rebuilt(&Atom::applied(head.clone(), all(arguments)?)?, &|x| Ok(x.clone()))
        }
        Base::Power(x, exponent) => {
            crate::symbolic::functions::exponential::power(&inner(x)?, &exponent.clone().into())
        }
        Base::Raised(sides) => {
            crate::symbolic::functions::exponential::power(&inner(&sides[0])?, &inner(&sides[1])?)
        }
        Base::Sum(terms) => Fraction::sum(all(terms)?),
    };
    let product = |start: Fraction, powers: &[(Base, u32)]| {
        powers.iter().try_fold(start, |product, (base, exponent)| {
            product.times(&value(base)?.power((*exponent).into())?)
        })
    };
    product(quotient.number.clone().into(), &quotient.numerator)?
        .over(&product(Fraction::one(), &quotient.denominator)?)
}

/// Divides by `pattern` wherever that shortens a polynomial, and writes `image` for the divisor.
fn reduced(x: &Fraction, pattern: &Poly, image: &Fraction) -> Result<Fraction> {
    let depth = pattern.atoms().map(Atom::depth).max().unwrap_or(0);
    let x = replace(x, &|atom| atom.depth() > depth, &|atom| {
        rebuilt(atom, &|argument| reduced(argument, pattern, image))
    })?;
    let in_poly = |poly: &Poly| {
        let (mut digits, mut rest) = (Vec::new(), poly.clone());
        while !rest.is_zero() {
            let (quotient, remainder) = divided(&rest, pattern)?;
            digits.push(remainder);
            rest = quotient;
        }
        if pattern.len() > 1 && digits.iter().map(length).sum::<usize>() > length(poly) {
            return Ok(poly.clone().into());
        }
        digits
            .into_iter()
            .try_rfold(Fraction::zero(), |sum, digit| sum.times(image)?.plus(&digit.into()))
    };
    in_poly(x.numerator())?.over(&in_poly(x.denominator())?)
}

/// The quotient, and a remainder with no term that the leading one of `divisor` divides.
fn divided(poly: &Poly, divisor: &Poly) -> Result<(Poly, Poly)> {
    let (lead, scale): &(Monomial, Rational) = &divisor.terms()[0];
    let (mut quotient, mut rest) = (Poly::default(), poly.clone());
    loop {
        let terms = rest
            .terms()
            .iter()
            .filter_map(|(monomial, number)| Some((monomial.over(lead)?, number / scale)));
        let step = Poly::collect(terms.collect())?;
        if step.is_zero() {
            return Ok((quotient, rest));
        }
        (quotient, rest) = (quotient.plus(&step)?, rest.minus(&step.times(divisor)?)?);
    }
}
