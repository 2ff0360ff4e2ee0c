//! Other ways to write a polynomial's sines, cosines and exponentials, for printing to choose from.
//!
//! The results hold bare atoms, such as cos(t)² and cosh(t), that are not in normal form.

use crate::symbolic::polynomial::atom::{Atom, AtomKind, Monomial};
use crate::symbolic::polynomial::fourier::{Lattice, Phasor};
use crate::symbolic::polynomial::fraction::Fraction;
use crate::symbolic::polynomial::poly::{Poly, ratio};
use crate::{Function, Result};
use alloc::{vec, vec::Vec};

const HIGHEST_MULTIPLE: i64 = 8;

/// About how much ink a polynomial takes.
pub(crate) fn length(poly: &Poly) -> usize {
    let atom_length = |atom: &Atom| match atom.kind() {
        AtomKind::Call(_, argument) => {
            3 + length(argument.numerator())
                + argument.as_poly().map_or_else(|| length(argument.denominator()), |_| 0)
        }
        AtomKind::Apply(_, arguments) => {
            3 + arguments.iter().map(|x| length(x.numerator())).sum::<usize>()
        }
        _ => 1,
    };
    let content = poly.content();
    let term = |(monomial, coefficient): &crate::symbolic::polynomial::poly::Term| {
        let is_unit = coefficient == &content || *coefficient == -&content;
        2 + usize::from(!is_unit)
            + monomial
                .powers()
                .iter()
                .map(|(atom, exponent)| atom_length(atom) + usize::from(*exponent > 1))
                .sum::<usize>()
    };
    poly.terms().iter().map(term).sum::<usize>()
        + usize::from(!content.is_one() && !(-content).is_one())
}

fn shortest(candidates: impl IntoIterator<Item = Poly>) -> Poly {
    candidates.into_iter().min_by_key(length).unwrap_or_default()
}

/// Applies the Pythagorean identity of `even` and `odd` to each coefficient on the other atoms,
/// in whichever direction shortens it.
fn apply_identity(poly: &Poly, [even, odd]: &[Atom; 2], sign: i64) -> Result<Poly> {
    let square = |atom| Poly::from(Monomial::power(atom, 2));
    // even² - sign odd² = 1
    let unit = square(even).minus(&square(odd).scaled(&ratio(sign, 1)))?;
    let excess = unit.minus(&Poly::one())?;
    let rules = [
        (even, square(even).minus(&excess)?),
        (odd, square(odd).plus(&excess.scaled(&ratio(sign, 1)))?),
    ];
    let mut parts = Vec::new();
    for (others, group) in poly.grouped(|atom| atom != even && atom != odd) {
        let rewrite = |change: &dyn Fn(&Monomial) -> Result<Poly>| {
            Poly::sum(
                group
                    .terms()
                    .iter()
                    .map(|term| Ok(change(&term.0)?.scaled(&term.1)))
                    .collect::<Result<Vec<_>>>()?,
            )
        };
        let top = group.terms()[0].0.degree();
        let mut forms = vec![rewrite(&|monomial| {
            unit.power(((top - monomial.degree()) / 2) as u32)?.times(&monomial.clone().into())
        })?];
        for (atom, replacement) in &rules {
            forms.push(rewrite(&|monomial| {
                let pairs = monomial.exponent(atom) / 2;
                replacement.power(pairs)?.times(
                    &Poly::from(monomial.clone()).over_monomial(&Monomial::power(atom, 2 * pairs)),
                )
            })?);
        }
        parts.push(shortest(forms).times(&others.into())?);
    }
    Poly::sum(parts)
}

/// In powers of the functions of each unit, or of its half where `halved` says so.
fn in_powers(poly: &Poly, lattice: &Lattice, circular: bool, halved: &[bool]) -> Result<Poly> {
    let angles: Vec<Fraction> = lattice
        .units
        .iter()
        .zip(halved)
        .map(|(unit, &half)| unit.scaled(&ratio(1, 1 + u64::from(half))))
        .collect();
    let mut parts = Vec::new();
    for (function, multiples, factor) in lattice.groups(poly) {
        let mut turns = angles.iter().zip(multiples.iter().zip(halved));
        let phasor = turns
            .try_fold(Phasor::one(circular), |phasor, (angle, (multiple, &half))| {
                phasor.turned(angle, multiple << u8::from(half))
            })?;
        parts.push(factor.times(&phasor.part(function)?)?);
    }
    let sign = if circular { -1 } else { 1 };
    angles.iter().try_fold(Poly::sum(parts)?, |poly, angle| {
        apply_identity(&poly, &Phasor::one(circular).atoms(angle)?, sign)
    })
}

/// The shortest form in powers that a greedy choice of whole or half units finds.
fn best_powers(poly: &Poly, lattice: Option<Lattice>, circular: bool) -> Result<Option<Poly>> {
    let is_low = |lattice: &Lattice| {
        lattice
            .ranges(poly)
            .iter()
            .all(|range| range.0.abs().max(range.1.abs()) <= HIGHEST_MULTIPLE)
    };
    let Some(lattice) = lattice.filter(|lattice| !lattice.units.is_empty() && is_low(lattice))
    else {
        return Ok(None);
    };
    let mut halved = vec![false; lattice.units.len()];
    let mut best = in_powers(poly, &lattice, circular, &halved)?;
    for unit in 0..halved.len() {
        halved[unit] = true;
        let candidate = in_powers(poly, &lattice, circular, &halved)?;
        if length(&candidate) < length(&best) { best = candidate } else { halved[unit] = false }
    }
    Ok(Some(best))
}

pub(crate) fn with_short_angles(poly: &Poly) -> Result<Poly> {
    if poly.len() == 1 {
        return Ok(poly.clone());
    }
    Ok(shortest([poly.clone()].into_iter().chain(best_powers(
        poly,
        Lattice::of_angles(&[poly])?,
        true,
    )?)))
}

/// The polynomial in cosh and sinh, and the exponent of the exponential that was taken out of it.
pub(crate) fn hyperbolic(poly: &Poly) -> Result<Option<(Poly, Fraction)>> {
    let Some(lattice) = Lattice::of_exponents(&[poly])? else { return Ok(None) };
    let center = lattice.halves(lattice.ranges(poly).iter().map(|range| range.0 + range.1))?;
    let centered = crate::symbolic::polynomial::rewrite::product(
        poly,
        center.negated().apply(Function::Exp)?.numerator(),
    )?;
    let mut parts = Vec::new();
    for (monomial, factor) in centered.grouped(|atom| atom.function() == Some(Function::Exp)) {
        let phasor =
            match monomial.powers().first().and_then(|power| power.0.argument_of(Function::Exp)) {
                Some(x) if x.numerator().leads_with_minus() => {
                    Phasor::one(false).turned(&x.negated(), -1)?
                }
                Some(x) => Phasor::one(false).turned(x, 1)?,
                None => Phasor::one(false),
            };
        parts.push(factor.times(&phasor.part(Some(Function::Exp))?)?);
    }
    let in_powers = best_powers(&centered, Lattice::of_exponents(&[&centered])?, false)?;
    Ok(Some((shortest([Poly::sum(parts)?].into_iter().chain(in_powers)), center)))
}
