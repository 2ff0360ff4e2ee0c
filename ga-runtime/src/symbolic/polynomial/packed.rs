//! Sums of products of polynomials, in machine words (Monagan and Pearce, "Polynomial division using dynamic
//! arrays, heaps, and packed exponent vectors", 2007).
//!
//! A monomial becomes a key with a field for its degree and one for each atom. A product of monomials is then
//! a sum of keys, and their order is that of the keys. Only the terms that are left at the end are built.

use super::atom::{Atom, Monomial};
use super::poly::{Poly, Term};
use crate::symbolic::budget::limit_terms;
use crate::{Rational, Result, interrupt};
use alloc::vec::Vec;
use core::hash::{BuildHasherDefault, Hasher};
use dashu_int::IBig;
use std::collections::HashMap;

const WORDS: usize = 4;
/// The degree takes the top of the first word.
const DEGREE_BITS: u32 = 32;
/// Numerators and denominators stay below this, so that 2²⁶ products add up within an `i128`.
const LARGEST: u64 = 1 << 50;
const MOST_PAIRS: usize = 1 << 26;

type Key = [u64; WORDS];
type Table<K, V> = HashMap<K, V, BuildHasherDefault<Mixer>>;

/// A quick hash of whole words. Its inputs are addresses and exponents, and the work on them is metered.
#[derive(Default)]
struct Mixer(u64);

impl Hasher for Mixer {
    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        for word in bytes.as_chunks().0 {
            let product = u128::from(self.0 ^ u64::from_ne_bytes(*word)) * 0x9e37_79b9_7f4a_7c15;
            self.0 = product as u64 ^ (product >> 64) as u64;
        }
    }

    #[inline]
    fn finish(&self) -> u64 {
        self.0
    }
}

/// The word and the shift of the field of each atom, by its address. None if they do not fit a key.
fn fields<'a>(polys: impl Iterator<Item = &'a Poly>) -> Option<Table<u64, (usize, u32)>> {
    let mut fields = Table::with_capacity_and_hasher(64, Default::default());
    let (mut atoms, mut highest) = (Vec::<&Atom>::new(), 0);
    for (atom, exponent) in polys.flat_map(Poly::terms).flat_map(|term| term.0.powers()) {
        highest = highest.max(*exponent);
        fields.entry(atom.address()).or_insert_with(|| {
            atoms.push(atom);
            (0, 0)
        });
    }
    atoms.sort_unstable();
    let width = u32::BITS - (2 * highest).leading_zeros();
    let (mut word, mut shift) = (0, u64::BITS - DEGREE_BITS);
    for equal in atoms.chunk_by(|a, b| a == b) {
        (word, shift) =
            shift.checked_sub(width).map_or((word + 1, u64::BITS - width), |rest| (word, rest));
        fields.extend(equal.iter().map(|atom| (atom.address(), (word, shift))));
    }
    (word < WORDS).then_some(fields)
}

/// The least common denominator, if it is small.
fn denominator<'a>(polys: impl Iterator<Item = &'a Poly>) -> Option<u64> {
    polys.flat_map(Poly::terms).try_fold(1_u64, |common, term| {
        let own = u64::try_from(term.1.denominator()).ok()?;
        let (mut divisor, mut rest) = (own, if own == 1 { 0 } else { common % own });
        while rest != 0 {
            (divisor, rest) = (rest, divisor % rest);
        }
        if divisor == own {
            Some(common)
        } else {
            common.checked_mul(own / divisor).filter(|&next| next < LARGEST)
        }
    })
}

/// Each term as its key, its numerator over `denominator`, and its monomial; none if a number is large.
fn packed<'a>(
    poly: &'a Poly,
    fields: &Table<u64, (usize, u32)>,
    denominator: u64,
) -> Option<Vec<(Key, i64, &'a Monomial)>> {
    let mut terms = Vec::with_capacity(poly.len());
    for (monomial, number) in poly.terms() {
        let mut key = [monomial.degree() << (u64::BITS - DEGREE_BITS), 0, 0, 0];
        for (atom, exponent) in monomial.powers() {
            let (word, shift) = fields[&atom.address()];
            key[word] |= u64::from(*exponent) << shift;
        }
        let scale = if number.is_int() {
            denominator
        } else {
            denominator / u64::try_from(number.denominator()).ok()?
        };
        let numerator = i64::try_from(number.numerator()).ok()?.checked_mul(scale as i64)?;
        (numerator.unsigned_abs() < LARGEST).then_some(())?;
        terms.push((key, numerator, monomial));
    }
    Some(terms)
}

/// The terms, in order, of a sum of products, each of which may be subtracted. None if there are too many
/// atoms, or a number is large.
pub(super) fn dot(products: &[(&Poly, &Poly, bool)], pairs: usize) -> Result<Option<Vec<Term>>> {
    let (lefts, rights) = (products.iter().map(|own| own.0), products.iter().map(|own| own.1));
    let prepared = || {
        (pairs < MOST_PAIRS).then_some(())?;
        let below = [denominator(lefts.clone())?, denominator(rights.clone())?];
        let fields = fields(lefts.chain(rights))?;
        let both = |&(a, b, is_subtracted)| {
            Some((packed(a, &fields, below[0])?, packed(b, &fields, below[1])?, is_subtracted))
        };
        let factors = products.iter().map(both).collect::<Option<Vec<_>>>()?;
        Some((factors, u128::from(below[0]) * u128::from(below[1])))
    };
    let Some((factors, denominator)) = prepared() else { return Ok(None) };

    let mut sums = Table::with_capacity_and_hasher(pairs.min(1 << 12), Default::default());
    for (left, right, is_subtracted) in &factors {
        for (key, numerator, monomial) in left {
            let numerator = i128::from(if *is_subtracted { -numerator } else { *numerator });
            for other in right {
                let key: Key = core::array::from_fn(|word| key[word] + other.0[word]);
                sums.entry(key).or_insert((0, *monomial, other.2)).0 +=
                    numerator * i128::from(other.1);
            }
            // Terms may yet cancel, so the limit on the result is kept at the end.
            limit_terms(sums.len() / 2)?;
        }
        interrupt::check()?;
    }
    let mut order: Vec<_> = sums.iter().filter(|(_, sum)| sum.0 != 0).collect();
    limit_terms(order.len())?;
    order.sort_unstable_by(|a, b| b.0.cmp(a.0));
    let mut terms = Vec::with_capacity(order.len());
    for (_, &(sum, left, right)) in order {
        let number = match denominator {
            1 => IBig::from(sum).into(),
            _ => Rational::from_parts(sum.into(), denominator.into()),
        };
        terms.push((left.times(right)?, number));
    }
    Ok(Some(terms))
}
