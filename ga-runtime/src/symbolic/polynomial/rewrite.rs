//! Products of polynomials, rewritten by the relations between their atoms.

use super::atom::{Atom, Monomial};
use super::poly::Poly;
use crate::symbolic::budget::spend;
use crate::symbolic::functions::{exponential, trigonometry};
use crate::{Function, Result};
use alloc::collections::btree_map::{BTreeMap, Entry};
use alloc::vec::Vec;

/// The product of two polynomials in normal form, in normal form.
pub(crate) fn product(a: &Poly, b: &Poly) -> Result<Poly> {
    let free = a.times(b)?;
    if !(a.has_relations() && b.has_relations())
        || free.terms().iter().all(|term| is_normal(&term.0))
    {
        return Ok(free);
    }
    let (mut parts, mut merges) = (Vec::new(), Merges::new());
    for (related, plain) in free.grouped(Atom::has_relations) {
        parts.push(plain.times(&rewrite(&related, &mut merges)?)?);
    }
    Poly::sum(parts)
}

/// The products of two exponentials or two sinusoids so far. Each pair recurs with every pair of the other kind.
type Merges = BTreeMap<[Atom; 2], Poly>;

pub(crate) fn power(base: &Poly, exponent: u32) -> Result<Poly> {
    if !base.has_relations() {
        return base.power(exponent);
    }
    base.check_power(exponent)?;
    (0..u32::BITS - exponent.leading_zeros()).rev().try_fold(Poly::one(), |power, bit| {
        let square = product(&power, &power)?;
        if exponent >> bit & 1 == 1 { product(&square, base) } else { Ok(square) }
    })
}

fn is_normal(monomial: &Monomial) -> bool {
    let (mut exponentials, mut sinusoids) = (0, 0);
    monomial.powers().iter().filter(|power| power.0.has_relations()).all(|(atom, exponent)| {
        exponentials += u32::from(atom.function() == Some(Function::Exp));
        sinusoids += u32::from(atom.angle().is_some());
        *exponent == 1 && exponentials < 2 && sinusoids < 2
    })
}

/// A product of two normal monomials has at most two atoms of each kind to merge.
fn rewrite(monomial: &Monomial, merges: &mut Merges) -> Result<Poly> {
    type Test = fn(&Atom) -> bool;
    type Merge = fn(&Atom, &Atom) -> Result<Poly>;
    let uses = |test: Test| -> Vec<&Atom> {
        let powers = monomial.powers().iter().filter(|power| test(&power.0));
        powers.flat_map(|(atom, exponent)| core::iter::repeat_n(atom, *exponent as usize)).collect()
    };
    let (mut kept, mut merged) = (Vec::new(), Vec::new());
    for (atom, exponent) in monomial.powers() {
        match atom.argument_of(Function::Sqrt) {
            Some(radicand) if *exponent == 2 => merged.push(radicand.numerator().clone()),
            Some(_) => kept.push(atom),
            None => {}
        }
    }
    let kinds: [(Test, Merge); 2] = [
        (|atom| atom.function() == Some(Function::Exp), exponential::merge),
        (|atom| atom.angle().is_some(), trigonometry::merge),
    ];
    for (is_of_kind, merge) in kinds {
        match uses(is_of_kind)[..] {
            [a, b] => merged.push(match merges.entry([a.clone(), b.clone()]) {
                Entry::Occupied(known) => known.get().clone(),
                Entry::Vacant(place) => place.insert(merge(a, b)?).clone(),
            }),
            ref single => kept.extend(single),
        }
    }
    spend(8 * merged.len())?;
    kept.sort();
    let start = Poly::from(kept.into_iter().map(|atom| (atom.clone(), 1)).collect::<Monomial>());
    merged.iter().try_fold(start, |result, factor| product(&result, factor))
}
