//! What can be known of a value's sign. Symbols are real, and positive only if so declared.

use super::atom::{Atom, Kind, Monomial};
use super::evaluate::evaluate;
use super::fraction::Fraction;
use super::poly::{Poly, is_negative};
use crate::base::error::require;
use crate::{Function, Rational, Result};
use core::cmp::Ordering;

fn numeric_sign(poly: &Poly) -> Option<Ordering> {
    match poly.as_number() {
        Some(number) => Some(number.cmp(&Rational::ZERO)),
        None if poly.atoms().all(Atom::is_constant) => evaluate(&poly.clone().into(), &[])
            .ok()
            .filter(|value| *value != 0.0)?
            .partial_cmp(&0.0),
        None => None,
    }
}

pub(super) fn is_positive_atom(atom: &Atom) -> bool {
    match atom.kind() {
        Kind::Call(Function::Exp, _) => true,
        Kind::Call(Function::Sqrt, radicand) => sign(radicand) == Some(Ordering::Greater),
        Kind::Call(..) => false,
        _ => atom.is_declared_positive(),
    }
}

/// A root is taken to be real, unless its radicand is known to be negative.
fn is_never_negative_monomial(monomial: &Monomial) -> bool {
    monomial.powers().iter().all(|(atom, exponent)| match atom.argument_of(Function::Sqrt) {
        Some(radicand) => !radicand.as_number().is_some_and(|number| is_negative(&number)),
        None => exponent % 2 == 0 || is_positive_atom(atom),
    })
}

/// The sign that every term shares, and whether some term can never be zero.
fn shared_sign(poly: &Poly) -> Option<(Ordering, bool)> {
    if let Some(sign) = numeric_sign(poly) {
        return Some((sign, true));
    }
    let mut shared = (Ordering::Equal, false);
    // A constant outweighs the sines and cosines beside it, as in 1 + cos(x).
    for (monomial, waves) in poly.grouped(|atom| atom.angle().is_none()) {
        let ((last, constant), others) = waves.terms().split_last()?;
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
    let ((above, is_strict), (below, _)) = (shared_sign(x.above())?, shared_sign(x.below())?);
    Some((if below == Ordering::Less { above.reverse() } else { above }, is_strict))
}

/// The sign, if it is the same for all values of the symbols.
pub(super) fn sign(x: &Fraction) -> Option<Ordering> {
    weak_sign(x).and_then(|(sign, is_strict)| is_strict.then_some(sign))
}

pub(super) fn is_never_negative(x: &Fraction) -> bool {
    weak_sign(x).is_some_and(|(sign, _)| sign != Ordering::Less)
}

/// Refuses a constant divisor that is zero to a thousand digits. Such a zero, like
/// cos(π/5) - cos(2π/5) - 1/2, is outside what the normal form can see.
pub(super) fn require_clear_of_zero(divisor: &Poly) -> Result<()> {
    let is_suspect = divisor.len() > 1 && divisor.atoms().all(Atom::is_constant);
    require(
        !is_suspect || super::evaluate::is_clear_of_zero(divisor),
        "division by a constant that cannot be told from zero",
    )
}
