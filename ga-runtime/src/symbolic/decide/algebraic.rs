//! The exact zero test for constants built of rationals, nested square roots, and sines and
//! cosines of rational multiples of π.
//!
//! The outermost root is removed by multiplying with the conjugate, until a sum of roots of unity
//! is left. Those have a basis, prime by prime.

use super::evaluate;
use crate::symbolic::budget::spend;
use crate::symbolic::polynomial::atom::{Atom, AtomKind};
use crate::symbolic::polynomial::poly::{Poly, bits, common_measure, ratio};
use crate::symbolic::polynomial::primes::factorize;
use crate::symbolic::polynomial::rewrite::product;
use crate::{Function, Rational, Result};
use alloc::collections::BTreeMap;
use alloc::{vec, vec::Vec};
use dashu_int::UBig;

/// A rational times `exp(2π √-1 turn)`, as the turn and the rational.
type Phase = (Rational, Rational);

/// The part of a full turn that the angle of a sine or cosine is, if that is rational.
fn turn_of(atom: &Atom) -> Option<Rational> {
    let [(monomial, multiple)] = atom.angle()?.as_poly()?.terms() else { return None };
    matches!(monomial.powers(), [(atom, 1)] if *atom.kind() == AtomKind::Pi)
        .then(|| multiple * ratio(1, 2))
}

fn is_algebraic(atom: &Atom) -> bool {
    match atom.argument_of(Function::Sqrt) {
        Some(radicand) => atom.is_constant() && radicand.atoms().all(is_algebraic),
        None => turn_of(atom).is_some(),
    }
}

/// Whether the atom is a constant of this kind that the normal form can hide a zero in.
pub(crate) fn can_hide_zero(atom: &Atom) -> bool {
    let is_plain_root = || {
        let radicand = atom.argument_of(Function::Sqrt).and_then(|x| x.as_number());
        radicand.is_some_and(|prime| i64::try_from(prime.numerator()).is_ok())
    };
    atom.is_constant() && atom.has_relations() && !is_plain_root() && is_algebraic(atom)
}

/// The atom as a sum of roots of unity. Products of sinusoids bring back √2 and √3, so those are
/// written this way too.
fn phases(atom: &Atom) -> Option<Vec<Phase>> {
    let cosine = |turn: Rational, size: Rational| vec![(-&turn, size.clone()), (turn, size)];
    if let Some(turn) = turn_of(atom) {
        let lag = ratio((atom.function() == Some(Function::Sin)).into(), 4);
        return Some(cosine(turn - lag, ratio(1, 2)));
    }
    match i8::try_from(atom.argument_of(Function::Sqrt)?.as_number()?.numerator()) {
        Ok(-1) => Some(vec![(ratio(1, 4), Rational::ONE)]),
        Ok(2) => Some(cosine(ratio(1, 8), Rational::ONE)),
        Ok(3) => Some(cosine(ratio(1, 12), Rational::ONE)),
        _ => None,
    }
}

/// Whether a sum of roots of unity is zero. `primes` are those of the turns' denominators.
fn phases_cancel(phases: Vec<Phase>, primes: &[(UBig, usize)]) -> Result<bool> {
    spend(8 * phases.len())?;
    let Some(((prime, count), others)) = primes.split_first() else {
        return Ok(phases.into_iter().fold(Rational::ZERO, |sum, phase| sum + phase.1).is_zero());
    };
    // Scaling the turns by a number prime to this one permutes them, and leaves only its part.
    let rest =
        Rational::from(others.iter().map(|(prime, count)| prime.pow(*count)).product::<UBig>());
    let own = Rational::from(prime.pow(*count));
    let fraction = |x: Rational| &x - Rational::from(x.floor());
    // Roots that differ by a p-th of a turn add up to zero, and there is no other relation.
    let mut rings: BTreeMap<Rational, BTreeMap<Rational, Vec<Phase>>> = BTreeMap::new();
    for (turn, size) in phases {
        let place = fraction(&turn * &rest);
        let ring = rings.entry(fraction(&place * Rational::from(prime.clone()))).or_default();
        ring.entry(place).or_default().push((turn * &own, size));
    }
    for ring in rings.into_values() {
        let mut sums: Vec<Vec<Phase>> = ring.into_values().collect();
        let shared = if UBig::from(sums.len()) == *prime { sums.pop() } else { None };
        for mut sum in sums {
            sum.extend(shared.iter().flatten().map(|(turn, size)| (turn.clone(), -size)));
            if !phases_cancel(sum, others)? {
                return Ok(false);
            }
        }
    }
    Ok(true)
}

fn is_zero_among_roots_of_unity(constant: &Poly) -> Result<bool> {
    let mut all = Vec::new();
    for (monomial, size) in constant.terms() {
        let mut term = vec![(Rational::ZERO, size.clone())];
        for factor in monomial.powers().iter().filter_map(|power| phases(&power.0)) {
            let pairs = term.iter().flat_map(|a| factor.iter().map(move |b| (a, b)));
            term = pairs.map(|(a, b)| (&a.0 + &b.0, &a.1 * &b.1)).collect();
        }
        all.extend(term);
    }
    let order = common_measure(all.iter().map(|phase| &phase.0)).denominator().clone();
    phases_cancel(all, &factorize(&order)?.into_iter().collect::<Vec<_>>())
}

/// The quick way to a `false`, with the precision that the constant is written in.
fn is_clear_of_zero(constant: &Poly) -> bool {
    let longest = constant.terms().iter().map(|term| bits(&term.1)).max().unwrap_or(0);
    evaluate::is_clear_of_zero(constant, 512 + longest.min(1 << 15)) == Some(true)
}

/// Whether a constant is zero; none if it is not of this kind, or the proof cannot be finished.
pub(crate) fn is_zero(constant: &Poly) -> Result<Option<bool>> {
    if !constant.atoms().all(is_algebraic) {
        return Ok(None);
    }
    if !constant.atoms().any(can_hide_zero) || is_clear_of_zero(constant) {
        return Ok(Some(constant.is_zero()));
    }
    let roots = constant.atoms().filter(|atom| phases(atom).is_none());
    let Some(root) = roots.max_by_key(|atom| (atom.depth(), *atom)) else {
        return is_zero_among_roots_of_unity(constant).map(Some);
    };
    let with_root = constant.filtered(|term| term.0.exponent(root) == 1);
    let without = constant.minus(&with_root)?;
    let conjugate = without.minus(&with_root)?;
    match is_zero(&product(constant, &conjugate)?)? {
        // One of the two is zero, and it may be the other one only.
        Some(true) if !is_clear_of_zero(&conjugate) => Ok(is_zero(&without)?.filter(|&both| both)),
        verdict => Ok(verdict),
    }
}

/// The rational or the root of one that a constant is, if that is a short one.
fn recognised(constant: &Poly) -> Result<Option<Poly>> {
    const LARGEST_DENOMINATOR: u64 = 1024;
    let unit = constant.primitive();
    let Ok(float) = evaluate::approximate_real(&unit.into(), &[]) else { return Ok(None) };
    let float = float.to_f64().value();
    let is_whole = |multiple: f64| {
        (0.5..1e6).contains(&multiple) && (multiple - multiple.round()).abs() < 1e-13 * multiple
    };
    let Some(denominator) = (1..=LARGEST_DENOMINATOR).find(|&k| is_whole(float * float * k as f64))
    else {
        return Ok(None);
    };
    let size = crate::symbolic::functions::roots::root_of_number(&ratio(
        (float * float * denominator as f64).round() as i64,
        denominator,
    ))?;
    let guess = size.scaled(&(constant.content() * ratio(float.signum() as i64, 1)));
    Ok((is_zero(&constant.minus(&guess)?)? == Some(true)).then_some(guess))
}

/// The polynomial with zero, a rational or the root of one for each constant factor that is that.
pub(crate) fn without_hidden_zeros(poly: Poly) -> Result<Poly> {
    if !poly.atoms().any(can_hide_zero) {
        return Ok(poly);
    }
    let mut parts = Vec::new();
    for (others, constant) in poly.grouped(|atom| !is_algebraic(atom)) {
        let hiding = constant.atoms().filter(|atom| can_hide_zero(atom)).count();
        if constant.len() > 1 && is_zero(&constant)? == Some(true) {
            continue;
        }
        let short = if hiding > 1 { recognised(&constant)? } else { None };
        parts.push(short.unwrap_or(constant).times(&others.into())?);
    }
    Poly::sum(parts)
}
