//! Moves the roots and factors of a fraction to where they read best, for printing.

use super::expression::STEPS;
use super::shorten::{hyperbolic, length, with_short_angles};
use crate::symbolic::budget::on_own_budget;
use crate::symbolic::polynomial::atom::{Atom, AtomKind, Monomial};
use crate::symbolic::polynomial::factor::Factors;
use crate::symbolic::polynomial::fourier::has_sinusoids;
use crate::symbolic::polynomial::fraction::Fraction;
use crate::symbolic::polynomial::poly::{Poly, common_measure, ratio};
use crate::{Function, Rational, Result};
use alloc::{vec, vec::Vec};

pub(crate) fn single_atom(base: &Poly) -> Option<&Atom> {
    base.atoms().next().filter(|_| base.len() == 1)
}

fn total_length(factors: &Factors) -> usize {
    factors.powers.iter().map(|(base, exponent)| length(base) + usize::from(*exponent > 1)).sum()
}

pub(crate) fn short_factors(poly: &Poly) -> Result<Factors> {
    let (shallow, deep) = (Factors::shallow(poly), Factors::deep(poly)?);
    Ok(if total_length(&deep) <= total_length(&shallow) { deep } else { shallow })
}

/// The shorter of the forms with exponentials and with cosh and sinh.
pub(crate) fn short_parts(x: &Fraction) -> Result<[Poly; 2]> {
    let mut parts = [x.numerator().clone(), x.denominator().clone()];
    if x.atoms().any(|atom| atom.function() == Some(Function::Exp))
        && let Some(((numerator, up), (denominator, down))) =
            hyperbolic(x.numerator())?.zip(hyperbolic(x.denominator())?)
    {
        let numerator = numerator.times(up.minus(&down)?.apply(Function::Exp)?.numerator())?;
        if length(&numerator) + length(&denominator)
            < length(x.numerator()) + length(x.denominator())
        {
            parts = [numerator, denominator];
        }
    }
    Ok([with_short_angles(&parts[0])?, with_short_angles(&parts[1])?])
}

/// Moves a root back below the line where its radicand is there: x/sqrt(y), not x sqrt(y)/y.
pub(crate) fn lower_roots(numerator: &mut Poly, denominator: &mut Poly) -> Result<()> {
    for (root, _) in
        numerator.monomial_content().powers().iter().filter(|power| !power.0.is_constant())
    {
        if let Some(radicand) = root.argument_of(Function::Sqrt)
            && let Some(rest) = denominator.divided(radicand.numerator())?
        {
            *numerator = numerator.over(&root.clone().into())?;
            *denominator = rest.times(&root.clone().into())?;
        }
    }
    Ok(())
}

/// The parts, with each root of roots below the line if that is shorter.
pub(crate) fn with_nested_roots_lowered(x: &Fraction) -> Result<[Poly; 2]> {
    let size = |x: &Fraction| x.term_count();
    let (mut best, mut lowered) = (x.clone(), Vec::new());
    let is_nested = |atom: &Atom| {
        !atom.is_constant()
            && atom
                .argument_of(Function::Sqrt)
                .is_some_and(|radicand| radicand.numerator().has_relations())
    };
    let mut roots: Vec<Atom> = x
        .numerator()
        .variables()
        .into_iter()
        .filter(|atom| is_nested(atom) && !x.denominator().is_one())
        .collect();
    roots.extend(
        roots
            .iter()
            .flat_map(|root| root.arguments()[0].numerator().variables())
            .filter(|atom| atom.function() == Some(Function::Sqrt) && !atom.is_constant())
            .collect::<Vec<_>>(),
    );
    for root in roots {
        let candidate = best.times(&root.clone().into())?;
        if !lowered.contains(&root) && size(&candidate) < size(&best) {
            best = candidate;
            lowered.push(root);
        }
    }
    lowered.sort();
    let roots: Monomial = lowered.into_iter().map(|root| (root, 1)).collect();
    Ok([best.numerator().clone(), best.denominator().times(&roots.into())?])
}

/// With a bare `asinh`, `acosh` or `atanh` for each logarithm that is shorter as one.
pub(crate) fn with_inverse_functions(poly: &Poly) -> Result<Poly> {
    let mut poly = poly.clone();
    let logarithms: Vec<Atom> = poly
        .variables()
        .into_iter()
        .filter(|atom| atom.function() == Some(Function::Log) && !atom.is_constant())
        .take(8)
        .collect();
    for atom in logarithms.iter().filter(|atom| atom.arguments()[0].term_count() > 2) {
        let (x, one, half) = (&atom.arguments()[0], Fraction::one(), ratio(1, 2));
        let inverse = one.over(x)?;
        let mut candidates = vec![
            (Function::Asinh, x.minus(&inverse)?.scaled(&half)),
            (Function::Acosh, x.plus(&inverse)?.scaled(&half)),
        ];
        for other in logarithms.iter().filter(|other| *other != atom) {
            let (square, other) = (x.times(x)?, &other.arguments()[0]);
            candidates.extend(
                square.minus(other)?.over(&square.plus(other)?).map(|x| (Function::Atanh, x)),
            );
        }
        for (function, argument) in
            candidates.into_iter().filter(|candidate| candidate.1.term_count() < x.term_count())
        {
            let Ok(value) = argument.apply(function) else { continue };
            let rest = Fraction::from(atom.clone()).minus(&value)?;
            let Some(rest) = rest.as_poly().filter(|rest| rest.atoms().all(|other| other != atom))
            else {
                continue;
            };
            let image = rest.plus(&Atom::call(function, argument)?.into())?;
            let groups = poly.grouped(|other| other == atom).into_iter();
            let terms =
                groups.map(|(power, factor)| image.power(power.degree() as u32)?.times(&factor));
            let candidate = Poly::sum(terms.collect::<Result<Vec<_>>>()?)?;
            if length(&candidate) < length(&poly) {
                poly = candidate;
            }
        }
    }
    Ok(poly)
}

/// With the root of a prime for that prime, where all the values have the root: (2 + e12)/sqrt(5).
fn with_number_roots(values: &[&Fraction], denominator: Poly) -> Poly {
    let roots = values
        .iter()
        .map(|x| x.numerator().monomial_content())
        .reduce(|a, b| a.gcd(&b))
        .unwrap_or_default();
    roots.powers().iter().fold(denominator, |denominator, (root, _)| {
        let prime = root.argument_of(Function::Sqrt).and_then(Fraction::as_number);
        let prime = prime
            .filter(|prime| *prime > Rational::ZERO && (denominator.content() / prime).is_int());
        prime
            .and_then(|prime| {
                denominator.scaled(&(Rational::ONE / prime)).times(&root.clone().into()).ok()
            })
            .unwrap_or(denominator)
    })
}

/// A denominator to write once under several values: the largest of theirs, if each value has one
/// and it divides that.
pub(crate) fn shared_denominator(values: &[&Fraction]) -> Option<Poly> {
    let largest = values
        .iter()
        .map(|x| x.denominator())
        .max_by_key(|denominator| (denominator.terms()[0].0.degree(), denominator.len()))?;
    // The halves inside cos(t)^2 and cosh(t) are not the reader's.
    let hides_halves = values.iter().any(|x| has_sinusoids(x.numerator()));
    let contents: Vec<Rational> =
        values.iter().filter(|_| !hides_halves).map(|x| x.numerator().content()).collect();
    let number = Rational::from(common_measure(contents.iter()).denominator().clone());
    if largest.is_one() {
        let is_fraction = !hides_halves && contents.iter().all(|content| !content.is_int());
        return is_fraction.then(|| with_number_roots(values, number.into()));
    }
    on_own_budget(STEPS, || {
        let divides = |x: &&Fraction| {
            !x.denominator().is_one() && matches!(largest.divided(x.denominator()), Ok(Some(_)))
        };
        (!largest.has_relations() && values.iter().all(divides)).then_some(())?;
        let roots =
            values.iter().map(|x| x.numerator().monomial_content()).reduce(|a, b| a.gcd(&b))?;
        let mut denominator = largest.scaled(&number);
        lower_roots(&mut roots.into(), &mut denominator).ok()?;
        Some(if denominator.leads_with_minus() { denominator.negated() } else { denominator })
    })
}

/// A factor to write once before several values, if that saves more than its brackets take.
pub(crate) fn shared_factor(values: &[&Fraction]) -> Option<Poly> {
    const LEAST_GAIN: usize = 6;
    values.iter().all(|x| x.denominator().is_one() && x.term_count() < 256).then_some(())?;
    let factor = on_own_budget(STEPS, || {
        crate::symbolic::polynomial::gcd::gcd_of_all(
            values.iter().map(|x| x.numerator().clone()).collect(),
        )
    })
    .ok()?;
    let is_negative = values.iter().all(|x| x.numerator().leads_with_minus());
    let is_plain = !factor.is_one() && !values.iter().any(|x| has_sinusoids(x.numerator()));
    (is_plain && length(&factor) * (values.len() - 1) >= LEAST_GAIN)
        .then(|| if is_negative { factor.negated() } else { factor })
}

/// The normal form of sqrt(x/y) is sqrt(x y)/sqrt(y^2); this puts it back under one root.
pub(crate) fn merge_roots(numerator: &mut Poly, denominator: &mut Poly) -> Result<()> {
    let roots = |poly: &Poly| -> Vec<(Poly, Fraction)> {
        let root = |(atom, _): &(Atom, u32)| {
            Some((
                atom.clone().into(),
                atom.argument_of(Function::Sqrt).filter(|_| !atom.is_constant())?.clone(),
            ))
        };
        poly.monomial_content().powers().iter().filter_map(root).collect()
    };
    for (lower, square) in roots(denominator) {
        let factors = Factors::deep(square.numerator())?;
        if factors.number < Rational::ZERO || factors.powers.iter().any(|power| power.1 % 2 == 1) {
            continue;
        }
        for (upper, radicand) in roots(numerator) {
            let ratio = radicand.over(&square)?;
            if length(ratio.denominator()) < length(square.numerator()) {
                *numerator =
                    numerator.over(&upper)?.times(&Atom::call(Function::Sqrt, ratio)?.into())?;
                *denominator = denominator.over(&lower)?;
                break;
            }
        }
    }
    Ok(())
}

/// The polynomial with a root as a factor, where that is shorter than with its radicand multiplied out.
pub(crate) fn with_hidden_roots(poly: Poly) -> Result<Poly> {
    let (roots, rest) = crate::symbolic::polynomial::normalize::hidden_roots(&poly)?;
    if length(&roots) + length(&rest) < length(&poly) { rest.times(&roots) } else { Ok(poly) }
}

/// Takes the root of a number under another root: sqrt(x/2) and 1/sqrt(2 x), not sqrt(2) sqrt(x)/2.
pub(crate) fn absorb_number(numerator: &mut Poly, denominator: &mut Poly) -> Result<()> {
    let (number, shared) =
        (numerator.content() / denominator.content(), numerator.monomial_content());
    let (mut primes, mut product) = (Poly::one(), Rational::ONE);
    for (atom, _) in shared.powers() {
        let prime = atom
            .argument_of(Function::Sqrt)
            .and_then(Fraction::as_number)
            .filter(|prime| *prime > Rational::ZERO);
        if let Some(prime) =
            prime.filter(|prime| (Rational::from(number.denominator().clone()) / prime).is_int())
        {
            (primes, product) = (primes.times(&atom.clone().into())?, product * prime);
        }
    }
    let root_in = |poly: &Poly| {
        let is_root = |atom: &Atom| {
            atom.function() == Some(Function::Sqrt)
                && !atom.is_constant()
                && atom.absolute_of().is_none()
        };
        poly.monomial_content()
            .powers()
            .iter()
            .find(|power| power.1 == 1 && is_root(&power.0))
            .map(|power| power.0.clone())
    };
    let (side, root, factor) = match (root_in(denominator), root_in(numerator)) {
        _ if primes.is_one() => return Ok(()),
        (Some(root), _) => (&mut *denominator, root, product.clone()),
        (None, Some(root)) => (&mut *numerator, root, Rational::ONE / &product),
        (None, None) => return Ok(()),
    };
    let scaled = Atom::call(Function::Sqrt, root.arguments()[0].scaled(&factor))?;
    *side = side.over(&root.into())?.times(&scaled.into())?;
    *numerator = numerator.over(&primes)?.scaled(&product);
    Ok(())
}

pub(crate) fn merge_tangents(
    numerator: &mut [(Poly, u32)],
    denominator: &mut Vec<(Poly, u32)>,
) -> Result<()> {
    for (base, exponent) in numerator {
        let Some(AtomKind::Call(sine, angle)) = single_atom(base).map(|atom| atom.kind().clone())
        else {
            continue;
        };
        let (cosine, tangent) = match sine {
            Function::Sin => (Function::Cos, Function::Tan),
            Function::Sinh => (Function::Cosh, Function::Tanh),
            _ => continue,
        };
        let cosine = (Atom::call(cosine, angle.clone())?.into(), *exponent);
        if let Some(place) = denominator.iter().position(|power| *power == cosine) {
            denominator.remove(place);
            *base = Atom::call(tangent, angle)?.into();
        }
    }
    Ok(())
}
