//! The factors that greatest common divisors reveal: repeated ones, and those that lack a variable.

use super::gcd::{content_in, gcd};
use super::poly::Poly;
use crate::{Rational, Result};
use alloc::{vec, vec::Vec};

/// `number` times the product of the powers. Each base is primitive, and an atom or a sum.
pub(crate) struct Factors {
    pub number: Rational,
    pub powers: Vec<(Poly, u32)>,
}

impl Factors {
    /// Takes out only the number and the atoms that all terms share.
    pub fn shallow(poly: &Poly) -> Self {
        let monomial = poly.monomial_content();
        let mut powers: Vec<_> = monomial
            .powers()
            .iter()
            .map(|(atom, exponent)| (atom.clone().into(), *exponent))
            .collect();
        if poly.len() > 1 {
            powers.push((poly.over_monomial(&monomial).primitive(), 1));
        }
        Self { number: if poly.is_zero() { Rational::ZERO } else { poly.content() }, powers }
    }

    pub fn deep(poly: &Poly) -> Result<Self> {
        let mut factors = Self::shallow(poly);
        let mut pending: Vec<Poly> = factors
            .powers
            .pop_if(|power| power.0.len() > 1)
            .map(|power| power.0)
            .into_iter()
            .collect();
        let mut sums = Vec::new();
        while let Some(sum) = pending.pop() {
            match split_by_variables(&sum)? {
                Some(pair) => pending.extend(pair),
                None => sums.extend(square_free(sum)?),
            }
        }
        sums.sort();
        factors.powers.extend(sums);
        Ok(factors)
    }
}

fn split_by_variables(sum: &Poly) -> Result<Option<[Poly; 2]>> {
    // A product of two sums has total degree two or more.
    if sum.len() < 3 || sum.terms()[0].0.degree() < 2 {
        return Ok(None);
    }
    for variable in sum.variables() {
        let content = content_in(sum, &variable)?;
        if !content.is_one() {
            return Ok(Some([sum.over(&content)?, content]));
        }
    }
    Ok(None)
}

/// Musser's algorithm. Every factor of `sum` must hold every variable.
fn square_free(sum: Poly) -> Result<Vec<(Poly, u32)>> {
    let variable = sum.atoms().next().filter(|atom| sum.len() > 2 && sum.degree(atom) > 1);
    let Some(variable) = variable else { return Ok(vec![(sum, 1)]) };
    let mut repeated = gcd(&sum, &sum.partial(variable))?;
    let mut distinct = sum.over(&repeated)?;
    let mut powers = Vec::new();
    for exponent in 1.. {
        if distinct.is_one() {
            break;
        }
        let further = gcd(&distinct, &repeated)?;
        powers.extend(Some((distinct.over(&further)?, exponent)).filter(|power| !power.0.is_one()));
        (repeated, distinct) = (repeated.over(&further)?, further);
    }
    Ok(powers)
}
