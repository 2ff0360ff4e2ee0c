//! The subalgebra of the basis vectors that some values use.

use super::algebra::Algebra;
use super::blade::Blade;
use super::multivector::DynMultivector;
use crate::base::coefficient::negated_if;
use crate::base::rules::positions;
use crate::{Coefficient, Metric, Result};
use alloc::vec::Vec;

/// Some basis vectors of an algebra, renumbered from zero with the null ones last.
pub(crate) struct Frame<'a> {
    whole: &'a Algebra,
    /// The position in the whole algebra of each vector.
    vectors: Vec<u16>,
    non_null: usize,
    is_identity: bool,
}

/// In a general metric the vectors keep their order.
fn is_moved_last(algebra: &Algebra, position: usize) -> bool {
    algebra.squares()[position] == 0 && algebra.is_orthonormal()
}

impl<'a> Frame<'a> {
    pub fn spanning<T>(whole: &'a Algebra, values: &[&DynMultivector<T>]) -> Self {
        let (mut low, mut vectors) = (0, Vec::new());
        for value in values {
            // The last blade of a value that lacks none holds all of its vectors.
            for (blade, _) in
                &value.terms[if value.is_full() { value.terms.len() - 1 } else { 0 }..]
            {
                match blade {
                    Blade::Low(mask) => low |= mask,
                    Blade::High(list) => vectors.extend_from_slice(list),
                }
            }
        }
        vectors.extend(positions(low).map(|position| position as u16));
        let is_null = |position: u16| is_moved_last(whole, position.into());
        vectors.sort_unstable_by_key(|&position| (is_null(position), position));
        vectors.dedup();
        let non_null = vectors.partition_point(|&position| !is_null(position));
        let is_identity = vectors.iter().copied().eq(0..vectors.len() as u16);
        Self { whole, vectors, non_null, is_identity }
    }

    /// The same with the first two axes of each sign, which a half turn may need.
    pub fn with_room<T: Coefficient>(whole: &'a Algebra, values: &[&DynMultivector<T>]) -> Self {
        let squares = whole.squares();
        let first_two =
            |sign| (0..squares.len()).filter(move |&axis| squares[axis] == sign).take(2);
        let axis = |axis| DynMultivector::from_sorted(whole, [(Blade::vector(axis), T::one())]);
        let axes: Vec<_> = first_two(1).chain(first_two(-1)).map(axis).collect();
        Self::spanning(whole, &values.iter().copied().chain(&axes).collect::<Vec<_>>())
    }

    /// Whether these are all the vectors of the algebra, in its order.
    pub fn is_whole(&self) -> bool {
        self.is_identity && self.whole.is_bounded() && self.vectors.len() == self.whole.dimension()
    }

    pub fn dimension(&self) -> usize {
        self.vectors.len()
    }

    pub fn non_null(&self) -> usize {
        self.non_null
    }

    /// The basis vector of the whole algebra that has this number here.
    pub fn vector(&self, local: usize) -> Blade {
        Blade::vector(self.position(local))
    }

    pub fn position(&self, local: usize) -> usize {
        self.vectors[local].into()
    }

    fn squares(&self) -> Vec<i8> {
        self.vectors.iter().map(|&position| self.whole.squares()[usize::from(position)]).collect()
    }

    pub fn metric(&self) -> Metric {
        Metric::new(&self.squares())
    }

    /// Whether moving the null vectors of a blade of the whole algebra to its end negates it.
    fn negates(&self, blade: &Blade) -> bool {
        let (mut nulls, mut swaps) = (0, 0);
        for position in blade.positions() {
            if is_moved_last(self.whole, position) { nulls ^= 1 } else { swaps ^= nulls }
        }
        swaps == 1
    }

    fn renumber(blade: &Blade, number: impl Fn(usize) -> u16) -> Blade {
        let mask = blade
            .positions()
            .try_fold(0, |mask, position| Some(mask | 1_u64.checked_shl(number(position).into())?));
        if let Some(mask) = mask {
            return Blade::Low(mask);
        }
        let mut list: Vec<u16> = blade.positions().map(number).collect();
        list.sort_unstable();
        Blade::new(&list)
    }

    pub fn local_number(&self, position: usize) -> u16 {
        let is_null = is_moved_last(self.whole, position);
        let (start, end) =
            if is_null { (self.non_null, self.vectors.len()) } else { (0, self.non_null) };
        (start + self.vectors[start..end].partition_point(|&other| usize::from(other) < position))
            as u16
    }

    fn enter<T: Coefficient>(&self, (blade, value): &(Blade, T)) -> (Blade, T) {
        let local = Self::renumber(blade, |position| self.local_number(position));
        (local, negated_if(self.negates(blade), value.clone()))
    }

    /// A value of the whole algebra from terms, in stored order, on the blades here.
    pub fn leave<T: Coefficient>(
        &self,
        terms: impl IntoIterator<Item = (Blade, T)>,
    ) -> DynMultivector<T> {
        if self.is_identity {
            return DynMultivector::from_sorted(self.whole, terms);
        }
        let outer =
            terms.into_iter().filter(|(_, value)| !value.is_zero()).map(|(blade, value)| {
                let blade = Self::renumber(&blade, |local| self.vectors[local]);
                let value = negated_if(self.negates(&blade), value);
                (blade, value)
            });
        let mut value = DynMultivector::from_sorted(self.whole, outer);
        value.terms.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        value
    }

    /// One coefficient for each blade here, in bit-mask order.
    pub fn to_dense<T: Coefficient>(&self, x: &DynMultivector<T>) -> Vec<T> {
        if self.is_identity && x.terms.len() == 1 << self.dimension() {
            return x.terms.iter().map(|(_, value)| value.clone()).collect();
        }
        let mut dense = alloc::vec![T::zero(); 1 << self.dimension()];
        for term in &x.terms {
            match (self.is_identity, term) {
                (true, (Blade::Low(mask), value)) => dense[*mask as usize] = value.clone(),
                _ => {
                    let local = term.0.positions().map(|position| 1 << self.local_number(position));
                    dense[local.sum::<usize>()] = negated_if(self.negates(&term.0), term.1.clone());
                }
            }
        }
        dense
    }

    pub fn leave_dense<T: Coefficient>(&self, dense: Vec<T>) -> DynMultivector<T> {
        let is_full =
            self.is_identity && !dense.iter().fold(false, |found, value| found | value.is_zero());
        let terms =
            dense.into_iter().enumerate().map(|(mask, value)| (Blade::Low(mask as u64), value));
        if is_full {
            DynMultivector { algebra: self.whole.clone(), terms: terms.collect() }
        } else {
            self.leave(terms)
        }
    }

    /// The coordinates of a vector on the vectors here.
    pub fn coordinates<T: Coefficient>(&self, vector: &DynMultivector<T>) -> Vec<T> {
        (0..self.dimension()).map(|axis| vector.get(&self.vector(axis))).collect()
    }

    /// `x` as a value of an algebra that has only these vectors.
    pub fn restrict<T: Coefficient>(&self, x: &DynMultivector<T>) -> Result<DynMultivector<T>> {
        let algebra = match self.whole.gram() {
            Some(gram) => Algebra::general(gram.restricted(&self.vectors), 1, true),
            None => Algebra::scratch(self.squares()),
        };
        if self.is_identity {
            return Ok(DynMultivector { algebra, terms: x.terms.clone() });
        }
        DynMultivector::from_unsorted(
            &algebra,
            x.terms.iter().map(|term| self.enter(term)).collect(),
        )
    }
}

impl<T> DynMultivector<T> {
    /// Whether there is a term for every blade of some first few vectors.
    pub(crate) fn is_full(&self) -> bool {
        let count = self.terms.len();
        count.is_power_of_two() && self.terms[count - 1].0 == Blade::Low(count as u64 - 1)
    }
}
