//! The matrix representations of all the items of an array.

use super::{ArrayShape, MultivectorArray};
use crate::{Algebra, ConstCoefficient, Error, Real, Result};
use alloc::vec::Vec;

impl<T: Real + ConstCoefficient> MultivectorArray<T> {
    /// The [matrix](crate::DynMultivector::matrix_representation) of each item. Three more axes hold the rows,
    /// the columns, and the real and imaginary parts.
    ///
    /// # Errors
    /// The algebra has no such matrices, or the result is too large.
    pub fn matrix_representations(&self) -> Result<(ArrayShape, Vec<T>)> {
        let rows = self.algebra().zero::<T>().matrix_representation()?.len();
        let shape = ArrayShape::new([self.shape.axes(), &[rows, rows, 2]].concat())?;
        shape.check_memory::<T>(1)?;
        let mut parts = Vec::with_capacity(shape.count());
        for item in (0..self.shape.count()).filter_map(|position| self.get(position)) {
            crate::interrupt::check()?;
            parts.extend(item.matrix_representation()?.into_iter().flatten().flatten());
        }
        Ok((shape, parts))
    }

    /// Undoes [`matrix_representations`](Self::matrix_representations).
    ///
    /// # Errors
    /// The shape is not that of square matrices, or an item is refused.
    pub fn from_matrix_representations(
        algebra: &Algebra,
        shape: &ArrayShape,
        parts: &[T],
    ) -> Result<Self> {
        let (axes, rows) = match shape.axes() {
            &[ref axes @ .., rows @ (1..), columns, 2]
                if rows == columns && parts.len() == shape.count() =>
            {
                (axes, rows)
            }
            _ => return Err(Error::Domain("expected square matrices")),
        };
        Self::from_each(algebra, &ArrayShape::new(axes)?, |algebra, position| {
            let entries = &parts.as_chunks::<2>().0[position * rows * rows..][..rows * rows];
            algebra.from_matrix_representation(&entries.chunks(rows).collect::<Vec<_>>())
        })
    }
}
