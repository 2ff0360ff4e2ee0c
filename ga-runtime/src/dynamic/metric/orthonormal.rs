//! Takes floats in a general metric to an orthonormal basis, where the sizes of their coefficients
//! mean what the tolerances of the numeric algorithms assume.

use crate::algorithms::careful::balance::{NullSizes, null_length};
use crate::dynamic::value::algebra::Algebra;
use crate::dynamic::value::blade::Blade;
use crate::dynamic::value::frame::Frame;
use crate::dynamic::value::multivector::DynMultivector;
use crate::{Error, Field, Real, Result};
use alloc::{vec, vec::Vec};

const MOST_DIMENSIONS: usize = 512;

/// An orthonormal basis of the span of the vectors that some values use.
pub(crate) struct Orthonormal<'a, T> {
    frame: Frame<'a>,
    whole: &'a Algebra,
    algebra: Algebra,
    /// Each old vector in the new basis, and each new one in the old.
    old: Vec<DynMultivector<T>>,
    new: Vec<DynMultivector<T>>,
}

/// A symmetric matrix, which row operations make diagonal.
struct Reduction {
    metric: Vec<Vec<f64>>,
    /// The size of the terms that each entry is a sum of, beside which it can be rounding.
    sizes: Vec<Vec<f64>>,
    new: Vec<Vec<f64>>,
    /// The inverse of `new`, by columns.
    old: Vec<Vec<f64>>,
}

impl Reduction {
    /// Adds a multiple of one basis vector to another.
    fn add(&mut self, target: usize, factor: f64, source: usize) {
        let n = self.new.len();
        for (matrix, factor) in [(&mut self.metric, factor), (&mut self.sizes, factor.abs())] {
            (0..n).for_each(|k| matrix[target][k] += factor * matrix[source][k]);
            (0..n).for_each(|k| matrix[k][target] += factor * matrix[k][source]);
        }
        for k in 0..n {
            self.new[target][k] += factor * self.new[source][k];
            self.old[source][k] -= factor * self.old[target][k];
        }
    }

    fn entry(&self, row: usize, column: usize) -> f64 {
        let entry = self.metric[row][column];
        if entry.abs() > 64.0 * f64::EPSILON * self.sizes[row][column] { entry } else { 0.0 }
    }

    /// Makes the vectors orthogonal. A null vector first takes in a partner, so that a pair such as
    /// `no` and `ni` needs no root.
    fn run(&mut self) {
        let mut rest: Vec<usize> = (0..self.new.len()).collect();
        while let Some(&first) = rest.first() {
            let by_coupling = |a: &&usize, b: &&usize| {
                self.entry(first, **a).abs().total_cmp(&self.entry(first, **b).abs())
            };
            let partner = rest[1..].iter().max_by(by_coupling).copied().unwrap_or(first);
            let (own, coupling, other) = (
                self.entry(first, first),
                self.entry(first, partner),
                self.entry(partner, partner),
            );
            let is_weak =
                4.0 * (own * other).abs() < coupling * coupling || (own == 0.0 && coupling != 0.0);
            if is_weak && partner != first {
                let factor = if other == 0.0 { 0.5 / coupling } else { coupling / other };
                self.add(
                    first,
                    if own * factor * coupling < 0.0 && other == 0.0 { -factor } else { factor },
                    partner,
                );
            }
            rest.remove(0);
            let pivot = self.entry(first, first);
            for &later in rest.iter().filter(|_| pivot != 0.0) {
                if self.metric[first][later] != 0.0 {
                    self.add(later, -self.metric[first][later] / pivot, first);
                }
            }
        }
    }
}

/// The sizes of the terms of a value, by two null vectors such as `no` and `ni`.
pub(crate) fn null_sizes<T: Field>(value: &DynMultivector<T>, pair: [usize; 2]) -> NullSizes {
    let mut sizes = NullSizes::default();
    for (blade, c) in &value.terms {
        sizes.add(
            pair.map(|position| blade.positions().any(|own| own == position)),
            c.real_modulus(),
        );
    }
    sizes
}

impl<'a, T: Field> Orthonormal<'a, T> {
    /// None if the values can be worked on as they are.
    pub fn spanning(values: &[&'a DynMultivector<T>]) -> Result<Option<Self>> {
        let whole = &values[0].algebra;
        let Some(gram) = whole.gram().filter(|_| T::EPSILON > 0.0) else { return Ok(None) };
        values.iter().try_for_each(|value| whole.require_same(&value.algebra))?;
        let frame = Frame::spanning(whole, values);
        let n = frame.dimension();
        if n > MOST_DIMENSIONS {
            return Err(Error::TooLarge {
                what: "the dimensions that a function spans in a general metric",
                limit: MOST_DIMENSIONS as u64,
            });
        }
        let entry = |i, j| {
            gram.get(frame.position(i), frame.position(j))
                .map_or(Ok(0.0), |number| number.to::<f64>())
        };
        let metric = (0..n)
            .map(|i| (0..n).map(|j| entry(i, j)).collect())
            .collect::<Result<Vec<Vec<f64>>>>()?;
        let identity: Vec<Vec<f64>> =
            (0..n).map(|i| (0..n).map(|j| f64::from(u8::from(i == j))).collect()).collect();
        let sizes =
            metric.iter().map(|row| row.iter().map(|entry| entry.abs()).collect()).collect();
        let mut reduction = Reduction { metric, sizes, new: identity.clone(), old: identity };
        for pair in (0..n).flat_map(|j| (0..j).map(move |i| [i, j])) {
            let is_tied_only_to = |own: usize, other| {
                (0..n).all(|k| (reduction.metric[own][k] != 0.0) == (k == other))
            };
            if !T::IS_RECORDED
                && is_tied_only_to(pair[0], pair[1])
                && is_tied_only_to(pair[1], pair[0])
            {
                let positions = pair.map(|local| frame.position(local));
                let length = null_length(values.iter().map(|value| null_sizes(value, positions)));
                for (own, factor) in pair.into_iter().zip([1.0 / length, length]) {
                    (reduction.new[own][own], reduction.old[own][own]) = (factor, 1.0 / factor);
                }
            }
        }
        reduction.run();

        let squares: Vec<f64> = (0..n).map(|k| reduction.entry(k, k)).collect();
        let lengths: Vec<f64> = squares
            .iter()
            .map(|&square| if square == 0.0 { 1.0 } else { Real::sqrt(square.abs()) })
            .collect();
        let algebra = Algebra::from_squares(
            &squares
                .iter()
                .map(|&square| i8::from(square > 0.0) - i8::from(square < 0.0))
                .collect::<Vec<_>>(),
        )?;
        let coefficient = |value: f64| T::one().scaled(value);
        let old = (0..n)
            .map(|i| algebra.vector((0..n).map(|k| coefficient(reduction.old[k][i] * lengths[k]))));
        let new = (0..n).map(|k| {
            let terms =
                (0..n).map(|i| (frame.vector(i), coefficient(reduction.new[k][i] / lengths[k])));
            DynMultivector::from_unsorted(whole, terms.collect())
        });
        let (old, new) = (old.collect::<Result<_>>()?, new.collect::<Result<_>>()?);
        Ok(Some(Self { frame, whole, algebra, old, new }))
    }

    pub fn enter(&self, x: &DynMultivector<T>) -> Result<DynMultivector<T>> {
        x.mapped_into(&self.algebra, |position| {
            Ok(&self.old[usize::from(self.frame.local_number(position))])
        })
    }

    pub fn leave(&self, x: &DynMultivector<T>) -> Result<DynMultivector<T>> {
        x.mapped_into(self.whole, |position| Ok(&self.new[position]))
    }
}

impl<T: Field> DynMultivector<T> {
    /// `work` on these values in an orthonormal basis; none if they can be worked on as they are.
    /// With `needs_room`, a few more basis vectors are taken along.
    pub(crate) fn orthonormally<const N: usize>(
        values: [&Self; N],
        needs_room: bool,
        work: impl FnOnce([&Self; N]) -> Result<Self>,
    ) -> Option<Result<Self>> {
        let algebra = &values[0].algebra;
        algebra.gram()?;
        let axes = (0..algebra.dimension().min(if needs_room { 6 } else { 0 }))
            .map(|axis| (Blade::vector(axis), T::one()));
        let room = Self::from_sorted(algebra, axes);
        let basis = Orthonormal::spanning(&[&values[..], &[&room]].concat()).transpose()?;
        Some(basis.and_then(|basis| {
            let mut entered = vec![];
            values
                .iter()
                .try_for_each(|value| basis.enter(value).map(|value| entered.push(value)))?;
            basis.leave(&work(core::array::from_fn(|index| &entered[index]))?)
        }))
    }
}
