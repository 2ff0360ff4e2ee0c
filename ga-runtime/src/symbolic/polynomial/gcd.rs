//! The greatest common divisor of polynomials in many variables.

use super::atom::{Atom, Monomial};
use super::modular::Sampler;
use super::poly::{Poly, common_measure};
use super::primes::{Modulus, is_prime};
use crate::symbolic::budget::spend;
use crate::{Rational, Result};
use alloc::vec::Vec;
use dashu_int::IBig;
use dashu_int::ops::BitTest;

const FIRST_PRIME: u64 = (1 << 61) - 1;

/// The divisor, with coprime whole coefficients and a positive leading one.
pub(crate) fn gcd(a: &Poly, b: &Poly) -> Result<Poly> {
    if a.is_zero() || b.is_zero() {
        return Ok(if a.is_zero() { b } else { a }.primitive());
    }
    if a.is_one() || b.is_one() {
        return Ok(Poly::one());
    }
    let (left, right) = (a.monomial_content(), b.monomial_content());
    let shared = Poly::from(left.gcd(&right));
    if a.len() == 1 || b.len() == 1 {
        return Ok(shared);
    }
    spend(a.weight() + b.weight())?;
    shared.times(&gcd_of_sums(
        &a.over_monomial(&left).primitive(),
        &b.over_monomial(&right).primitive(),
    )?)
}

/// The divisor of many.
pub(crate) fn gcd_of_all(mut polys: Vec<Poly>) -> Result<Poly> {
    polys.sort_by_key(Poly::len);
    polys.iter().try_fold(Poly::default(), |divisor, next| gcd(&divisor, next))
}

/// The part of `poly` that does not depend on `variable`.
pub(crate) fn content_in(poly: &Poly, variable: &Atom) -> Result<Poly> {
    spend(poly.weight())?;
    gcd_of_all(poly.grouped(|atom| atom == variable).into_values().collect())
}

fn gcd_of_sums(a: &Poly, b: &Poly) -> Result<Poly> {
    if a == b {
        return Ok(a.clone());
    }
    let (left, right) = (a.variables(), b.variables());
    let mut shared: Vec<Atom> =
        left.iter().filter(|atom| right.binary_search(atom).is_ok()).cloned().collect();
    // Most pairs are coprime, and one sample for each variable shows that.
    if left == right || (!shared.is_empty() && left.len().max(right.len()) <= 2 * shared.len() + 2)
    {
        let mut all = [&left[..], &right[..]].concat();
        all.sort();
        all.dedup();
        let bounds = Sampler::new(FIRST_PRIME, &all).degree_bounds(a, b)?;
        if left == right && !bounds.contains(&0) {
            return gcd_in_every_variable(a, b, shared, bounds);
        }
        shared.retain(|atom| all.binary_search(atom).is_ok_and(|place| bounds[place] > 0));
    }
    if shared.is_empty() {
        return Ok(Poly::one());
    }
    // The divisor is free of the other variables, so it divides each coefficient on them.
    let coefficients =
        |poly: &Poly| poly.grouped(|atom| shared.binary_search(atom).is_err()).into_values();
    gcd_of_all(coefficients(a).chain(coefficients(b)).collect())
}

fn leading_in(poly: &Poly, variable: &Atom) -> Poly {
    let top = Monomial::power(variable, poly.degree(variable));
    poly.over_monomial(&top)
}

fn gcd_in_every_variable(
    a: &Poly,
    b: &Poly,
    mut variables: Vec<Atom>,
    mut bounds: Vec<u32>,
) -> Result<Poly> {
    spend(variables.len() * (a.weight() + b.weight()) / 4)?;
    for (small, large) in [(a, b), (b, a)] {
        let could_divide =
            variables.iter().zip(&bounds).all(|(atom, &bound)| small.degree(atom) == bound);
        if could_divide && large.divided(small)?.is_some() {
            return Ok(small.clone());
        }
    }
    let lead_size = |&place: &usize| {
        leading_in(a, &variables[place]).len().min(leading_in(b, &variables[place]).len())
    };
    let main = (0..variables.len()).min_by_key(lead_size).unwrap_or(0);
    variables.swap(0, main);
    bounds.swap(0, main);
    let main = &variables[0];
    let (left, right) = (content_in(a, main)?, content_in(b, main)?);
    let (a, b) = (a.over(&left)?, b.over(&right)?);
    let leads = [leading_in(&a, main), leading_in(&b, main)];
    let lead = gcd(&leads[0], &leads[1])?
        .scaled(&common_measure(leads.each_ref().map(Poly::content).iter()));
    bounds.iter_mut().zip(&variables).for_each(|(bound, atom)| *bound += lead.degree(atom));
    gcd(&left, &right)?.times(&lift([&a, &b, &lead], &variables, &bounds)?)
}

/// Combines images modulo one prime after another, until the result divides both polynomials.
fn lift(polys: [&Poly; 3], variables: &[Atom], bounds: &[u32]) -> Result<Poly> {
    const SPARE_BITS: usize = 12;
    let (mut known, mut modulus) = (Vec::<(Vec<u32>, IBig)>::new(), IBig::ONE);
    let mut prime = FIRST_PRIME;
    loop {
        prime = (2..prime).rev().find(|&candidate| is_prime(candidate)).unwrap_or(FIRST_PRIME);
        spend(100 + known.len() * modulus.bit_len() / 512)?;
        let Some(image) = Sampler::new(prime, variables).interpolate(polys, bounds)? else {
            continue;
        };
        if !image.iter().map(|term| &term.0).eq(known.iter().map(|term| &term.0)) {
            // One of the two images was unlucky, or this is the first.
            (known, modulus) =
                (image.iter().map(|term| (term.0.clone(), IBig::ZERO)).collect(), IBig::ONE);
        }
        let field = Modulus(prime);
        let inverse = field.inverse(field.reduce(&modulus));
        for ((_, value), (_, residue)) in known.iter_mut().zip(image) {
            let digit = field.mul(field.sub(residue, field.reduce(value)), inverse);
            *value += &modulus * (IBig::from(digit) - if digit > prime / 2 { prime } else { 0 });
        }
        modulus *= prime;
        if known.iter().any(|(_, value)| value.bit_len() + SPARE_BITS > modulus.bit_len()) {
            continue;
        }
        let term = |(exponents, value): &(Vec<u32>, IBig)| {
            let mut powers: Vec<(Atom, u32)> =
                variables.iter().cloned().zip(exponents.iter().copied()).collect();
            powers.sort();
            (powers.into_iter().collect(), Rational::from(value.clone()))
        };
        let multiple = Poly::collect(known.iter().map(term).collect())?;
        let candidate = multiple.over(&content_in(&multiple, &variables[0])?)?.primitive();
        if polys[0].divided(&candidate)?.is_some() && polys[1].divided(&candidate)?.is_some() {
            return Ok(candidate);
        }
    }
}
