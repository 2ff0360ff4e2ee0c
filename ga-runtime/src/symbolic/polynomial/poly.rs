//! Sparse polynomials over the rationals, with every atom taken as an independent variable.

use super::atom::{Atom, Monomial};
use super::packed;
use crate::symbolic::budget::{limit_bits, limit_exponent, limit_terms, spend};
use crate::{Rational, Result};
use alloc::collections::{BTreeMap, btree_map::Entry};
use alloc::{vec, vec::Vec};
use dashu_int::ops::{BitTest, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};

pub(crate) type Term = (Monomial, Rational);

/// The terms ascend strictly, so the leading one is first, and none is zero.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Poly(Vec<Term>);

pub(crate) fn bits(number: &Rational) -> usize {
    number.numerator().bit_len().max(number.denominator().bit_len())
}

pub(crate) fn is_negative(number: &Rational) -> bool {
    *number.numerator() < IBig::ZERO
}

pub(crate) fn ratio(numerator: i64, denominator: u64) -> Rational {
    Rational::from_parts(numerator.into(), denominator.into())
}

/// The greatest rational of which each number is a whole multiple; one if all are zero.
pub(crate) fn common_measure<'a>(numbers: impl Iterator<Item = &'a Rational>) -> Rational {
    let (mut numerator, mut denominator) = (UBig::ZERO, UBig::ONE);
    for number in numbers.filter(|number| !number.is_zero()) {
        if !numerator.is_one() {
            numerator = numerator.gcd(number.numerator().unsigned_abs());
        }
        if !number.denominator().is_one() {
            denominator =
                number.denominator() / (&denominator).gcd(number.denominator()) * denominator;
        }
    }
    if numerator.is_zero() {
        Rational::ONE
    } else {
        Rational::from_parts(numerator.into(), denominator)
    }
}

/// The steps that arithmetic on a number takes; fractions need a quadratic greatest divisor.
fn number_cost(number: &Rational) -> usize {
    let words = bits(number) / 64;
    let reduction =
        if number.is_int() { 0 } else { words * (number.denominator().bit_len() / 64) / 64 };
    words / 16 + words * words.isqrt() / 128 + reduction
}

/// Packing a term costs about as much as a product of two, so it pays only if each is in a few products.
fn repays_packing(pairs: usize, terms: usize) -> bool {
    pairs >= 2 * terms
}

const LONG_NUMBER_BITS: usize = 256;

fn long_sum(a: Rational, b: Rational) -> Result<Rational> {
    spend((number_cost(&a) + number_cost(&b)) / 16)?;
    let sum = a + b;
    limit_bits(bits(&sum)).map(|()| sum)
}

impl From<Rational> for Poly {
    fn from(number: Rational) -> Self {
        Self::term(Monomial::default(), number)
    }
}

impl From<Atom> for Poly {
    fn from(atom: Atom) -> Self {
        Monomial::power(&atom, 1).into()
    }
}

impl From<Monomial> for Poly {
    fn from(monomial: Monomial) -> Self {
        Self::term(monomial, Rational::ONE)
    }
}

impl Poly {
    pub fn one() -> Self {
        Rational::ONE.into()
    }

    pub fn term(monomial: Monomial, coefficient: Rational) -> Self {
        Self(if coefficient.is_zero() { Vec::new() } else { vec![(monomial, coefficient)] })
    }

    /// Adds up terms in any order. Runs that are already sorted are merged in linear time.
    pub fn collect(mut terms: Vec<Term>) -> Result<Self> {
        spend(1 + terms.len() / 2)?;
        terms.sort_by(|a, b| a.0.cmp(&b.0));
        let mut sums: Vec<Term> = Vec::with_capacity(terms.len());
        let mut terms = terms.into_iter().peekable();
        let mut pending = Vec::new();
        while let Some((monomial, mut sum)) = terms.next() {
            while let Some((_, next)) = terms.next_if(|next| next.0 == monomial) {
                // A long sum waits for one of its own length, which keeps many fractions near-linear.
                if bits(&sum) <= LONG_NUMBER_BITS {
                    sum += next;
                    continue;
                }
                while let Some(earlier) = pending.pop_if(|earlier| bits(earlier) < 2 * bits(&sum)) {
                    sum = long_sum(sum, earlier)?;
                }
                pending.push(core::mem::replace(&mut sum, next));
            }
            sum = pending.drain(..).try_rfold(sum, long_sum)?;
            if !sum.is_zero() {
                sums.push((monomial, sum));
            }
        }
        limit_terms(sums.len())?;
        Ok(Self(sums))
    }

    pub fn sum(parts: impl IntoIterator<Item = Self>) -> Result<Self> {
        Self::collect(parts.into_iter().flat_map(|part| part.0).collect())
    }

    pub fn terms(&self) -> &[Term] {
        &self.0
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// The steps of one pass over the terms.
    pub fn weight(&self) -> usize {
        self.0.iter().map(|term| 1 + term.0.powers().len() / 4).sum()
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn is_one(&self) -> bool {
        matches!(self.terms(), [(monomial, coefficient)] if monomial.is_one() && coefficient.is_one())
    }

    pub fn as_number(&self) -> Option<Rational> {
        match self.terms() {
            [] => Some(Rational::ZERO),
            [(monomial, coefficient)] if monomial.is_one() => Some(coefficient.clone()),
            _ => None,
        }
    }

    pub fn leads_with_minus(&self) -> bool {
        self.0.first().is_some_and(|term| is_negative(&term.1))
    }

    /// Each use of an atom.
    pub fn atoms(&self) -> impl Iterator<Item = &Atom> {
        self.0.iter().flat_map(|term| term.0.powers()).map(|power| &power.0)
    }

    /// The distinct atoms, ascending.
    pub fn variables(&self) -> Vec<Atom> {
        let mut atoms: Vec<&Atom> = self.atoms().collect();
        atoms.sort();
        atoms.dedup();
        atoms.into_iter().cloned().collect()
    }

    pub fn has_relations(&self) -> bool {
        self.atoms().any(Atom::has_relations)
    }

    pub fn degree(&self, atom: &Atom) -> u32 {
        self.0.iter().map(|term| term.0.exponent(atom)).max().unwrap_or(0)
    }

    /// The terms that pass the test.
    pub fn filtered(&self, keep: impl Fn(&Term) -> bool) -> Self {
        Self(self.0.iter().filter(|term| keep(term)).cloned().collect())
    }

    pub fn scaled(&self, factor: &Rational) -> Self {
        let terms = self.0.iter().filter(|_| !factor.is_zero());
        Self(
            terms.map(|(monomial, coefficient)| (monomial.clone(), coefficient * factor)).collect(),
        )
    }

    pub fn negated(&self) -> Self {
        Self(
            self.0.iter().map(|(monomial, coefficient)| (monomial.clone(), -coefficient)).collect(),
        )
    }

    pub fn plus(&self, other: &Self) -> Result<Self> {
        Self::collect([self.terms(), other.terms()].concat())
    }

    pub fn minus(&self, other: &Self) -> Result<Self> {
        Self::sum([self.clone(), other.negated()])
    }

    fn term_cost(&self) -> usize {
        self.0
            .iter()
            .map(|term| number_cost(&term.1) + term.0.powers().len() / 8)
            .max()
            .unwrap_or(0)
    }

    pub fn times(&self, other: &Self) -> Result<Self> {
        let (short, long) = if self.len() <= other.len() { (self, other) } else { (other, self) };
        if short.is_one() {
            return spend(long.len()).map(|()| long.clone());
        }
        let widest = |poly: &Self| poly.0.iter().map(|term| bits(&term.1)).max().unwrap_or(0);
        limit_bits(widest(short) + widest(long))?;
        spend((short.len() * long.len()).saturating_mul(1 + short.term_cost() + long.term_cost()))?;
        let pairs = short.len() * long.len();
        if repays_packing(pairs, short.len() + long.len())
            && let Some(terms) = packed::dot(&[(short, long, false)], pairs)?
        {
            return spend(pairs / 2).map(|()| Self(terms));
        }
        let (mut terms, mut batch) = (Vec::with_capacity(long.len()), 1 << 14);
        for (monomial, coefficient) in &short.0 {
            for term in &long.0 {
                terms.push((monomial.times(&term.0)?, coefficient * &term.1));
            }
            if terms.len() > batch {
                terms = Self::collect(terms)?.0;
                batch = batch.max(3 * terms.len());
            }
        }
        if short.len() == 1 { Ok(Self(terms)) } else { Self::collect(terms) }
    }

    /// The sum of products, each of which may be subtracted.
    pub fn dot(products: &[(&Self, &Self, bool)]) -> Result<Self> {
        const MOST_AT_ONCE: usize = 1 << 14;
        let pairs = products
            .iter()
            .fold(0_usize, |count, (a, b, _)| count.saturating_add(a.len() * b.len()));
        if repays_packing(pairs, products.iter().map(|(a, b, _)| a.len() + b.len()).sum()) {
            spend(pairs)?;
            if let Some(terms) = packed::dot(products, pairs)? {
                return spend(pairs / 2).map(|()| Self(terms));
            }
        }
        let is_small = |poly: &Self| poly.0.iter().all(|term| bits(&term.1) < 32);
        if pairs > MOST_AT_ONCE || !products.iter().all(|(a, b, _)| is_small(a) && is_small(b)) {
            let term = |(a, b, is_subtracted): &(&Self, &Self, bool)| {
                a.times(b).map(|x| if *is_subtracted { x.negated() } else { x })
            };
            return Self::sum(products.iter().map(term).collect::<Result<Vec<_>>>()?);
        }
        spend(pairs)?;
        let mut terms = Vec::with_capacity(pairs);
        for &(a, b, is_subtracted) in products {
            let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
            for (monomial, weight) in &short.0 {
                let weight = if is_subtracted { -weight } else { weight.clone() };
                let sign = (weight.is_one() || weight == Rational::NEG_ONE).then(|| weight.sign());
                for term in &long.0 {
                    let number =
                        sign.map_or_else(|| &term.1 * &weight, |sign| term.1.clone() * sign);
                    terms.push((monomial.times(&term.0)?, number));
                }
            }
        }
        Self::collect(terms)
    }

    /// Refuses at once a power that is sure to pass a limit.
    pub fn check_power(&self, exponent: u32) -> Result<()> {
        let exponent = exponent as usize;
        limit_exponent(exponent)?;
        limit_bits(
            self.0.iter().map(|term| bits(&term.1).saturating_sub(1) * exponent).max().unwrap_or(0),
        )?;
        if self.len() <= 1 || self.has_relations() {
            return Ok(());
        }
        let by_choices =
            (1..self.len()).fold(1.0, |count, k| count * (exponent + k) as f64 / k as f64);
        let by_degrees = || {
            self.variables()
                .iter()
                .map(|atom| f64::from(self.degree(atom)) * exponent as f64 + 1.0)
                .product()
        };
        let terms = if by_choices < 1e3 || self.len() > 1000 {
            by_choices
        } else {
            by_choices.min(by_degrees())
        };
        limit_terms(terms as usize)?;
        // Most of the work is known in advance, so a hopeless power fails before it starts.
        let steps = terms * (exponent * self.len()) as f64 / (self.len() + 1) as f64;
        if steps > crate::symbolic::budget::MAX_SYMBOLIC_STEPS as f64 {
            spend(usize::MAX)
        } else {
            Ok(())
        }
    }

    pub fn power(&self, exponent: u32) -> Result<Self> {
        self.check_power(exponent)?;
        let [(monomial, coefficient)] = self.terms() else {
            // One factor at a time takes fewer products of terms than squaring does.
            return (0..exponent).try_fold(Self::one(), |power, _| power.times(self));
        };
        limit_exponent(
            monomial
                .powers()
                .iter()
                .map(|power| power.1 as usize * exponent as usize)
                .max()
                .unwrap_or(0),
        )?;
        let count = exponent as usize;
        let number = Rational::from_parts(
            coefficient.numerator().pow(count),
            coefficient.denominator().pow(count),
        );
        spend(number_cost(&number))?;
        Ok(Self::term(
            monomial
                .powers()
                .iter()
                .map(|(atom, power)| (atom.clone(), power * exponent))
                .collect(),
            number,
        ))
    }

    /// The number that leaves coprime whole coefficients and a positive leading one.
    pub fn content(&self) -> Rational {
        let measure = common_measure(self.0.iter().map(|term| &term.1));
        if self.leads_with_minus() { -measure } else { measure }
    }

    pub fn primitive(&self) -> Self {
        self.scaled(&(Rational::ONE / self.content()))
    }

    /// The greatest monomial that divides every term.
    pub fn monomial_content(&self) -> Monomial {
        let mut monomials = self.0.iter().rev().map(|term| &term.0);
        let first = monomials.next().cloned().unwrap_or_default();
        monomials
            .try_fold(first, |common, next| (!common.is_one()).then(|| common.gcd(next)))
            .unwrap_or_default()
    }

    /// The quotient by a monomial that divides every term.
    pub fn over_monomial(&self, divisor: &Monomial) -> Self {
        Self(
            self.0
                .iter()
                .filter_map(|(monomial, coefficient)| {
                    Some((monomial.over(divisor)?, coefficient.clone()))
                })
                .collect(),
        )
    }

    /// The quotient, if there is no remainder.
    pub fn divided(&self, divisor: &Self) -> Result<Option<Self>> {
        let Some((lead, tail)) = divisor.0.split_first() else { return Ok(None) };
        let ends_divide =
            self.0.last().zip(divisor.0.last()).is_none_or(|(a, b)| a.0.over(&b.0).is_some());
        if divisor.is_one() || !ends_divide {
            return Ok(ends_divide.then(|| self.clone()));
        }
        let mut remainder: BTreeMap<Monomial, Rational> = BTreeMap::new();
        remainder.extend(self.0.iter().cloned());
        let mut quotient = Vec::new();
        while let Some((monomial, coefficient)) = remainder.pop_first() {
            let Some(monomial) = monomial.over(&lead.0) else { return Ok(None) };
            let coefficient = coefficient / &lead.1;
            spend(divisor.len() * (2 + number_cost(&coefficient) + monomial.powers().len() / 4))?;
            for term in tail {
                match remainder.entry(monomial.times(&term.0)?) {
                    Entry::Vacant(place) => drop(place.insert(-(&coefficient * &term.1))),
                    Entry::Occupied(mut place) => {
                        *place.get_mut() -= &coefficient * &term.1;
                        if place.get().is_zero() {
                            place.remove();
                        }
                    }
                }
            }
            quotient.push((monomial, coefficient));
            limit_terms(quotient.len())?;
        }
        Ok(Some(Self(quotient)))
    }

    /// The quotient by a known factor.
    pub fn over(&self, factor: &Self) -> Result<Self> {
        self.divided(factor)?.ok_or(crate::Error::DivisionByZero)
    }

    /// The polynomial in the atoms that pass the test, with coefficients in the others.
    pub fn grouped(&self, test: impl Fn(&Atom) -> bool) -> BTreeMap<Monomial, Self> {
        let mut groups: BTreeMap<Monomial, Self> = BTreeMap::new();
        for (monomial, coefficient) in &self.0 {
            let (key, rest) = monomial.partition(&test);
            groups.entry(key).or_default().0.push((rest, coefficient.clone()));
        }
        groups
    }

    /// The derivative by one atom, with all others held fixed.
    pub fn partial(&self, atom: &Atom) -> Self {
        let unit = Monomial::power(atom, 1);
        let term = |(monomial, coefficient): &Term| {
            Some((monomial.over(&unit)?, coefficient * Rational::from(monomial.exponent(atom))))
        };
        Self(self.0.iter().filter_map(term).collect())
    }
}
