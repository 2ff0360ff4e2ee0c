//! Gauss-Jordan elimination with full pivoting, on the coordinates of vectors.

use crate::dynamic::value::frame::Frame;
use crate::dynamic::value::multivector::DynMultivector;
use crate::{Error, Field, Result, interrupt};
use alloc::vec::Vec;
use core::ops::Range;

const MOST_ENTRIES: usize = 1 << 22;

/// A matrix whose first `width` columns give pivots. Any further columns are carried along.
pub(crate) struct Rows<T> {
    pub rows: Vec<Vec<T>>,
    width: usize,
    /// The size of each row at the start, beside which what is left of it can be noise.
    scales: Vec<f64>,
    /// The row, column and value of each pivot.
    pub pivots: Vec<(usize, usize, T)>,
}

impl<T: Field> Rows<T> {
    pub fn new(rows: Vec<Vec<T>>, width: usize) -> Self {
        let scales = rows
            .iter()
            .map(|row| row[..width].iter().map(T::real_modulus).fold(0.0, f64::max))
            .collect();
        Self { rows, width, scales, pivots: Vec::new() }
    }

    /// The coordinates of each vector on the vectors of `frame`.
    pub fn coordinates<'a>(
        frame: &Frame<'_>,
        vectors: impl ExactSizeIterator<Item = &'a DynMultivector<T>>,
    ) -> Result<Vec<Vec<T>>>
    where
        T: 'a,
    {
        if vectors.len().saturating_mul(frame.dimension().max(vectors.len())) > MOST_ENTRIES {
            return Err(Error::TooLarge {
                what: "the entries of a matrix",
                limit: MOST_ENTRIES as u64,
            });
        }
        Ok(vectors.map(|vector| frame.coordinates(vector)).collect())
    }

    pub fn is_pivot(&self, row: usize) -> bool {
        self.pivots.iter().any(|pivot| pivot.0 == row)
    }

    /// Takes pivots from these rows until all that is left of them is within `tolerance`.
    pub fn reduce(&mut self, candidates: Range<usize>, tolerance: f64) -> Result<()> {
        let mut candidates: Vec<usize> = candidates.collect();
        while let Some((place, column)) = self.best_pivot(&candidates, tolerance) {
            interrupt::check()?;
            let number = candidates.remove(place);
            let pivot = self.rows[number][column].clone();
            let unit = self.rows[number]
                .iter()
                .map(|entry| entry.try_div(&pivot))
                .collect::<Result<Vec<T>>>()?;
            for row in self.rows.iter_mut().filter(|row| !row[column].is_zero()) {
                let factor = -row[column].clone();
                for (entry, step) in row.iter_mut().zip(&unit).filter(|(_, step)| !step.is_zero()) {
                    *entry = T::try_sum([entry.clone(), factor.try_mul(step)?].into_iter())?;
                }
                row[column] = T::zero();
            }
            self.rows[number] = unit;
            self.pivots.push((number, column, pivot));
        }
        Ok(())
    }

    fn best_pivot(&self, candidates: &[usize], tolerance: f64) -> Option<(usize, usize)> {
        let (mut best, mut largest) = (None, tolerance);
        for (place, &row) in candidates.iter().enumerate() {
            for (column, entry) in self.rows[row][..self.width].iter().enumerate() {
                let size = entry.real_modulus() / self.scales[row];
                if size > largest {
                    (best, largest) = (Some((place, column)), size);
                }
            }
        }
        best
    }
}
