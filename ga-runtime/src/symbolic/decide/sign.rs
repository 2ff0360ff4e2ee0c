//! What can be known of a value's sign. Symbols are real, and positive only if so declared.

use super::evaluate::{MOST_BITS, constant_sign, is_clear_of_zero};
use crate::base::error::require;
use crate::symbolic::functions::roots::real_factors;
use crate::symbolic::polynomial::atom::{Atom, AtomKind, Monomial};
use crate::symbolic::polynomial::factor::Factors;
use crate::symbolic::polynomial::fraction::Fraction;
use crate::symbolic::polynomial::poly::{Poly, is_negative, ratio};
use crate::{Function, Rational, Result};
use core::cmp::Ordering;

fn numeric_sign(poly: &Poly) -> Option<Ordering> {
    match poly.as_number() {
        Some(number) => Some(number.cmp(&Rational::ZERO)),
        None if poly.atoms().all(Atom::is_constant) => constant_sign(poly),
        None => None,
    }
}

pub(crate) fn is_positive_atom(atom: &Atom) -> bool {
    match atom.kind() {
        AtomKind::Call(Function::Exp, _) => {
            !atom.may_be_complex() && atom.doubtful_bases().next().is_none()
        }
        AtomKind::Call(Function::Sqrt, radicand) => sign(radicand) == Some(Ordering::Greater),
        AtomKind::Call(..) | AtomKind::Apply(..) => false,
        AtomKind::Pi => true,
        AtomKind::Symbol(_) => atom.holds_positive_symbol(),
    }
}

fn is_upper_angle(atom: &Atom) -> bool {
    matches!(atom.kind(), AtomKind::Apply(crate::symbolic::polynomial::atom::Head::Angle, sides) if is_never_negative(&sides[0]))
}

/// One root is taken to be real, unless its radicand is known to be negative. Two can be imaginary
/// and have a real product.
fn is_never_negative_monomial(monomial: &Monomial) -> bool {
    monomial.powers().iter().filter(|power| power.0.is_formal_root()).count() < 2
        && monomial.powers().iter().all(|(atom, exponent)| match atom.argument_of(Function::Sqrt) {
            Some(radicand) => !radicand.as_number().is_some_and(|number| is_negative(&number)),
            None => {
                exponent % 2 == 0
                    || is_positive_atom(atom)
                    || atom.is_unsigned_exponential()
                    || is_upper_angle(atom)
            }
        })
}

/// The sign of a polynomial where it is not zero, and whether it never is.
fn poly_sign(poly: &Poly) -> Option<(Ordering, bool)> {
    if let Some(sign) = numeric_sign(poly) {
        return Some((sign, true));
    }
    if poly.atoms().any(Atom::may_be_complex) {
        return None;
    }
    shared_sign(poly).or_else(|| quadratic_sign(poly))
}

/// The sign of a quadratic in symbols, by completing one square after another.
fn quadratic_sign(poly: &Poly) -> Option<(Ordering, bool)> {
    const MOST_TERMS: usize = 256;
    let is_quadratic = poly.len() <= MOST_TERMS
        && poly.terms()[0].0.degree() == 2
        && poly.atoms().all(|atom| atom.function().is_none());
    is_quadratic.then_some(())?;
    let sign = poly.terms()[0].1.cmp(&Rational::ZERO);
    let mut rest = poly.clone();
    while rest.as_number().is_none() {
        let (monomial, weight) = &rest.terms()[0];
        let [(atom, 2)] = monomial.powers() else { return None };
        (weight.cmp(&Rational::ZERO) == sign).then_some(())?;
        let slope = rest.partial(atom);
        let square = slope.times(&slope).ok()?.scaled(&(ratio(1, 4) / weight));
        rest = rest.minus(&square).ok()?;
    }
    let least = rest.as_number()?.cmp(&Rational::ZERO);
    (least != sign.reverse()).then_some((sign, least == sign))
}

/// The sign that every term shares.
fn shared_sign(poly: &Poly) -> Option<(Ordering, bool)> {
    let mut shared = (Ordering::Equal, false);
    // A constant outweighs the sines and cosines beside it, as in 1 + cos(x).
    for (monomial, sinusoids) in poly.grouped(|atom| atom.angle().is_none()) {
        let ((last, constant), others) = sinusoids.terms().split_last()?;
        let size = |number: &Rational| if is_negative(number) { -number } else { number.clone() };
        let margin = others.iter().fold(size(constant), |margin, term| margin - size(&term.1));
        let sign = constant.cmp(&Rational::ZERO);
        (last.is_one()
            && !is_negative(&margin)
            && sign != shared.0.reverse()
            && is_never_negative_monomial(&monomial))
        .then_some(())?;
        shared = (
            sign,
            shared.1
                || (!margin.is_zero()
                    && monomial.powers().iter().all(|power| is_positive_atom(&power.0))),
        );
    }
    Some(shared)
}

fn weak_sign(x: &Fraction) -> Option<(Ordering, bool)> {
    let ((numerator, is_strict), (denominator, _)) =
        (poly_sign(x.numerator())?, poly_sign(x.denominator())?);
    Some((if denominator == Ordering::Less { numerator.reverse() } else { numerator }, is_strict))
}

/// The sign, if it is the same for all values of the symbols.
pub(crate) fn sign(x: &Fraction) -> Option<Ordering> {
    weak_sign(x).and_then(|(sign, is_strict)| is_strict.then_some(sign))
}

pub(crate) fn is_never_negative(x: &Fraction) -> bool {
    weak_sign(x).is_some_and(|(sign, _)| sign != Ordering::Less)
}

/// Whether the value is negative wherever it is not zero; none if it may have either sign.
/// Unlike the tests above, this factors the value, and so sees that (x - y z)² has a sign.
pub(crate) fn is_negative_or_zero(x: &Fraction) -> Option<bool> {
    let by_factors = |poly: &Poly| {
        if let Some((sign, _)) = poly_sign(poly) {
            return Some(sign.is_lt());
        }
        let Factors { number, powers } = real_factors(poly).ok()??;
        let mut odd = powers.iter().filter(|power| power.1 % 2 == 1);
        odd.try_fold(is_negative(&number), |sign, (base, _)| {
            Some(sign ^ poly_sign(base)?.0.is_lt())
        })
    };
    Some(by_factors(x.numerator())? ^ by_factors(x.denominator())?)
}

/// Refuses a divisor that is zero wherever it is tried, but is not proved to be.
pub(crate) fn require_clear_of_zero(divisor: &Poly) -> Result<()> {
    let is_suspect = divisor.len() > 1 && divisor.atoms().all(Atom::is_constant);
    require(
        !is_suspect || is_clear_of_zero(divisor, MOST_BITS) != Some(false),
        "division by a constant that cannot be told from zero",
    )?;
    require(
        !super::equality::seems_zero(divisor),
        "division by a value that cannot be told from zero",
    )
}
