//! Brings a quotient to lowest terms.

use super::atom::Atom;
use super::fourier;
use super::gcd::gcd;
use super::poly::Poly;
use super::rewrite::product;
use crate::symbolic::decide::algebraic;
use crate::symbolic::decide::sign::sign;
use crate::symbolic::functions::exponential;
use crate::{Error, Function, Result};

type Unreduced = (Poly, Poly);

pub(crate) fn normalize(numerator: Poly, denominator: Poly) -> Result<Unreduced> {
    if denominator.is_zero() {
        return Err(Error::DivisionByZero);
    }
    let numerator = algebraic::without_hidden_zeros(numerator)?;
    if numerator.is_zero() || denominator.as_number().is_some() {
        return Ok((numerator, denominator));
    }
    let mut quotient = cancel((numerator, denominator))?;
    if !quotient.1.has_relations() {
        return Ok(quotient);
    }
    quotient = cancel_behind_roots(cancel_hidden_roots(clear_shared_atoms(quotient)?)?)?;
    if let Some(cleared) = clear_roots(&quotient)? {
        quotient = cleared;
    }
    Ok(fourier::cancel(&quotient.0, &quotient.1)?.unwrap_or(quotient))
}

fn cancel((numerator, denominator): Unreduced) -> Result<Unreduced> {
    if denominator.is_zero() {
        return Err(Error::DivisionByZero);
    }
    let shared = gcd(&numerator, &denominator)?;
    Ok((numerator.over(&shared)?, denominator.over(&shared)?))
}

fn extend((numerator, denominator): &Unreduced, factor: &Poly) -> Result<Unreduced> {
    Ok((product(numerator, factor)?, product(denominator, factor)?))
}

/// Moves up each root and exponential that is a factor of the whole denominator.
fn clear_shared_atoms(mut quotient: Unreduced) -> Result<Unreduced> {
    // Clearing a root can bring out the roots inside it, but no more often than they nest.
    for _ in 0..crate::symbolic::budget::MAX_FUNCTION_DEPTH {
        let shared = quotient.1.monomial_content();
        let mut factor =
            Poly::from(shared.partition(|atom| atom.function() == Some(Function::Sqrt)).0);
        if let Some(exponent) =
            shared.powers().iter().find_map(|power| power.0.argument_of(Function::Exp))
        {
            factor = product(&factor, exponential::exp(&exponent.negated())?.numerator())?;
        }
        if factor.is_one() {
            break;
        }
        quotient = cancel(extend(&quotient, &factor)?)?;
    }
    Ok(quotient)
}

/// Cancels a root that divides the denominator through its radicand: √x/(x + √x) is 1/(√x + 1).
fn cancel_hidden_roots(mut quotient: Unreduced) -> Result<Unreduced> {
    for root in quotient.1.variables() {
        let Some(radicand) = root.argument_of(Function::Sqrt).filter(|_| !root.is_constant())
        else {
            continue;
        };
        let divides = |poly: &Poly| {
            Ok::<_, Error>(
                poly.filtered(|term| term.0.exponent(&root) == 0)
                    .divided(radicand.numerator())?
                    .is_some(),
            )
        };
        if divides(&quotient.1)? && divides(&quotient.0)? {
            quotient = cancel(extend(&quotient, &root.clone().into())?)?;
        }
    }
    Ok(quotient)
}

/// The roots that divide the polynomial through their radicands, and the quotient: x + y √x is √x (√x + y).
pub(crate) fn hidden_roots(poly: &Poly) -> Result<(Poly, Poly)> {
    let (mut roots, mut rest) = (Poly::one(), poly.clone());
    for root in poly.variables().into_iter().filter(|root| !root.is_constant()) {
        let Some(radicand) = root.argument_of(Function::Sqrt) else { continue };
        let without = rest.filtered(|term| term.0.exponent(&root) == 0);
        if let Some(quotient) =
            without.divided(radicand.numerator())?.filter(|_| without.len() < rest.len())
        {
            let root = Poly::from(root);
            (rest, roots) = (
                rest.minus(&without)?.over(&root)?.plus(&quotient.times(&root)?)?,
                roots.times(&root)?,
            );
        }
    }
    Ok((roots, rest))
}

/// Cancels a factor that shows once such roots are taken out of each side.
fn cancel_behind_roots(quotient: Unreduced) -> Result<Unreduced> {
    let ((upper, numerator), (lower, denominator)) =
        (hidden_roots(&quotient.0)?, hidden_roots(&quotient.1)?);
    if upper.is_one() && lower.is_one() {
        return Ok(quotient);
    }
    let shared = gcd(&numerator, &denominator)?;
    if shared.len() < 2 {
        return Ok(quotient);
    }
    clear_shared_atoms(cancel((
        product(&numerator.over(&shared)?, &upper)?,
        product(&denominator.over(&shared)?, &lower)?,
    ))?)
}

/// Whether `new` is zero only where `old` is.
fn adds_no_pole(new: &Poly, old: &Poly) -> Result<bool> {
    let mut rest = new.clone();
    loop {
        let shared = gcd(&rest, old)?;
        if shared.is_one() {
            return Ok(sign(&rest.into()).is_some());
        }
        rest = rest.over(&shared)?;
    }
}

/// The quotient with no root in its denominator, if that is shorter and has no new pole.
///
/// Clearing 1/(1 + √x) would give (1 - √x)/(1 - x), which is undefined at x = 1.
fn clear_roots(quotient: &Unreduced) -> Result<Option<Unreduced>> {
    const MOST_ROOTS: usize = 4;
    const MOST_PAIRS: usize = 2048;
    let outermost_root = |poly: &Poly| {
        poly.atoms()
            .filter(|atom| atom.function() == Some(Function::Sqrt))
            .max_by_key(|atom| (atom.depth(), *atom))
            .cloned()
    };
    let length = |(numerator, denominator): &Unreduced| numerator.len() + denominator.len();
    let is_number = quotient
        .1
        .atoms()
        .all(|atom| atom.is_constant() && atom.function() == Some(Function::Sqrt));
    let mut cleared = None;
    for _ in 0..=MOST_ROOTS {
        let current: &Unreduced = cleared.as_ref().unwrap_or(quotient);
        let Some(root): Option<Atom> = outermost_root(&current.1) else {
            let is_better = is_number
                || (length(current) < length(quotient) && adds_no_pole(&current.1, &quotient.1)?);
            return Ok(cleared.filter(|_| is_better));
        };
        if length(current) * current.1.len() > MOST_PAIRS {
            break;
        }
        let with_root = current.1.filtered(|term| term.0.exponent(&root) == 1);
        let extended = extend(current, &current.1.minus(&with_root)?.minus(&with_root)?)?;
        // x + sqrt(x^2) times its conjugate is zero, though neither is.
        if algebraic::without_hidden_zeros(extended.1.clone())?.is_zero() {
            break;
        }
        cleared = Some(cancel(extended)?);
    }
    Ok(None)
}
