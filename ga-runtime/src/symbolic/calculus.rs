//! Derivatives and substitution.

use super::atom::{Atom, Kind};
use super::budget::spend;
use super::fraction::Fraction;
use super::poly::{Poly, ratio};
use crate::{Function, Result};
use alloc::collections::BTreeSet;
use alloc::string::String;
use alloc::vec::Vec;

fn mentions(atom: &Atom, name: &str) -> bool {
    match atom.kind() {
        Kind::Pi => false,
        Kind::Symbol(own) => **own == *name,
        Kind::Call(_, argument) => {
            !atom.is_constant() && argument.atoms().any(|atom| mentions(atom, name))
        }
    }
}

pub(super) fn collect_symbols(x: &Fraction, names: &mut BTreeSet<String>) {
    for atom in x.atoms() {
        match atom.kind() {
            Kind::Pi => {}
            Kind::Symbol(name) => drop(names.insert((**name).into())),
            Kind::Call(_, argument) => collect_symbols(argument, names),
        }
    }
}

/// The derivative of an atom that mentions the symbol.
fn diff_atom(atom: &Atom, name: &str) -> Result<Fraction> {
    let Kind::Call(function, argument) = atom.kind() else { return Ok(Fraction::one()) };
    let (inner, own) = (diff(argument, name)?, Fraction::from(atom.clone()));
    match function {
        Function::Sqrt => inner.scaled(&ratio(1, 2)).over(&own),
        Function::Log => inner.over(argument),
        Function::Sin => inner.times(&argument.apply(Function::Cos)?),
        Function::Cos => inner.times(&argument.apply(Function::Sin)?.negated()),
        // The normal form has no other call than the exponential.
        _ => inner.times(&own),
    }
}

fn diff_poly(poly: &Poly, name: &str) -> Result<Fraction> {
    let term = |atom: &Atom| {
        spend(poly.len() / 8)?;
        Fraction::from(poly.partial(atom)).times(&diff_atom(atom, name)?)
    };
    Fraction::sum(
        poly.variables()
            .iter()
            .filter(|atom| mentions(atom, name))
            .map(term)
            .collect::<Result<_>>()?,
    )
}

pub(super) fn diff(x: &Fraction, name: &str) -> Result<Fraction> {
    let (above, below) = (diff_poly(x.above(), name)?, diff_poly(x.below(), name)?);
    above.minus(&x.times(&below)?)?.over(&x.below().clone().into())
}

/// Replaces the atoms that are `affected` by their `image`.
pub(super) fn replace(
    x: &Fraction,
    affected: &dyn Fn(&Atom) -> bool,
    image: &dyn Fn(&Atom) -> Result<Fraction>,
) -> Result<Fraction> {
    let in_poly = |poly: &Poly| {
        let atoms: Vec<Atom> = poly.variables().into_iter().filter(affected).collect();
        let images = atoms.iter().map(image).collect::<Result<Vec<_>>>()?;
        let mut terms = Vec::new();
        for (monomial, factor) in poly.grouped(|atom| atoms.binary_search(atom).is_ok()) {
            terms.push(monomial.powers().iter().try_fold(
                Fraction::from(factor),
                |term, (atom, exponent)| {
                    term.times(
                        &images[atoms.partition_point(|other| other < atom)]
                            .power((*exponent).into())?,
                    )
                },
            )?);
        }
        Fraction::sum(terms)
    };
    in_poly(x.above())?.over(&in_poly(x.below())?)
}

pub(super) fn subs(x: &Fraction, name: &str, value: &Fraction) -> Result<Fraction> {
    replace(x, &|atom| mentions(atom, name), &|atom| match atom.kind() {
        Kind::Call(function, argument) => subs(argument, name, value)?.apply(*function),
        _ => Ok(value.clone()),
    })
}
