//! Derivatives.

use super::angles::jump;
use crate::base::error::require;
use crate::symbolic::budget::spend;
use crate::symbolic::decide::sign::is_never_negative;
use crate::symbolic::polynomial::atom::{Atom, AtomKind, Head};
use crate::symbolic::polynomial::fraction::Fraction;
use crate::symbolic::polynomial::poly::{Poly, ratio};
use crate::{Function, Result};
use alloc::collections::BTreeMap;
use alloc::vec::Vec;

/// The derivative by one symbol, or by one value of an unknown function. Nested atoms recur, so each is differentiated once.
struct Derivative<'a> {
    variable: &'a Atom,
    known: BTreeMap<Atom, Fraction>,
}

impl Derivative<'_> {
    fn of_atom(&mut self, atom: &Atom) -> Result<Fraction> {
        if let Some(known) = self.known.get(atom) {
            return Ok(known.clone());
        }
        let inner = atom
            .arguments()
            .iter()
            .map(|argument| self.of(argument))
            .collect::<Result<Vec<_>>>()?;
        let own = Fraction::from(atom.clone());
        let derivative = match atom.kind() {
            _ if atom == self.variable => Fraction::one(),
            _ if inner.iter().all(Fraction::is_zero) => Fraction::zero(),
            AtomKind::Call(Function::Sqrt, _) => inner[0].scaled(&ratio(1, 2)).over(&own)?,
            AtomKind::Call(Function::Log, argument) => inner[0].over(argument)?,
            AtomKind::Call(Function::Sin, argument) => {
                inner[0].times(&argument.apply(Function::Cos)?)?
            }
            AtomKind::Call(Function::Cos, argument) => {
                inner[0].times(&argument.apply(Function::Sin)?.negated())?
            }
            // The normal form has no other call than the exponential.
            AtomKind::Call(..) => {
                let is_undefined = |atom: &Atom| {
                    atom.argument_of(Function::Log)
                        .is_some_and(|base| is_never_negative(&base.negated()))
                };
                require(
                    !inner[0].atoms().any(is_undefined),
                    "a power of a negative number has no derivative by its exponent",
                )?;
                inner[0].times(&own)?
            }
            AtomKind::Apply(Head::Sign, x) => inner[0].times(&jump(1, &x[0])?)?,
            AtomKind::Apply(Head::Jump(order), x) => inner[0].times(&jump(order + 1, &x[0])?)?,
            AtomKind::Apply(Head::Angle, sides) => {
                let (y, x) = (&sides[0], &sides[1]);
                x.times(&inner[0])?
                    .minus(&y.times(&inner[1])?)?
                    .over(&x.times(x)?.plus(&y.times(y)?)?)?
            }
            AtomKind::Apply(Head::Unknown(name, orders), arguments) => {
                let term = |(place, slope): (usize, &Fraction)| {
                    let mut orders = orders.clone();
                    orders[place] += 1;
                    slope.times(
                        &Atom::applied(Head::Unknown(name.clone(), orders), arguments.clone())?
                            .into(),
                    )
                };
                Fraction::sum(inner.iter().enumerate().map(term).collect::<Result<_>>()?)?
            }
            _ => Fraction::zero(),
        };
        self.known.insert(atom.clone(), derivative.clone());
        Ok(derivative)
    }

    fn of_poly(&mut self, poly: &Poly) -> Result<Fraction> {
        let mut terms = Vec::new();
        for atom in poly.variables().iter().filter(|atom| !atom.is_constant()) {
            let slope = self.of_atom(atom)?;
            if !slope.is_zero() {
                spend(poly.len() / 8)?;
                terms.push(Fraction::from(poly.partial(atom)).times(&slope)?);
            }
        }
        Fraction::sum(terms)
    }

    fn of(&mut self, x: &Fraction) -> Result<Fraction> {
        let numerator = self.of_poly(x.numerator())?;
        if x.denominator().is_one() {
            return Ok(numerator);
        }
        numerator
            .minus(&x.times(&self.of_poly(x.denominator())?)?)?
            .over(&x.denominator().clone().into())
    }
}

pub(crate) fn diff(x: &Fraction, name: &str) -> Result<Fraction> {
    diff_by(x, &Atom::symbol(name, false))
}

pub(crate) fn diff_by(x: &Fraction, variable: &Atom) -> Result<Fraction> {
    Derivative { variable, known: BTreeMap::new() }.of(x)
}
