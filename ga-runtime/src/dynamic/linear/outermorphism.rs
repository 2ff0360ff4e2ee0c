//! Linear maps extended to all grades, and reciprocal frames.

use super::elimination::Rows;
use crate::algorithms::careful::size::{NOISE, finite_input};
use crate::base::coefficient::negated_if;
use crate::base::error::require;
use crate::dynamic::value::algebra::Algebra;
use crate::dynamic::value::frame::Frame;
use crate::dynamic::value::multivector::DynMultivector;
use crate::{Coefficient, Error, Field, Result};
use alloc::vec::Vec;

/// A linear map of vectors, extended so that it keeps outer products.
#[derive(Clone, PartialEq)]
pub struct Outermorphism<T> {
    algebra: Algebra,
    images: Vec<DynMultivector<T>>,
}

impl<T: Coefficient + core::fmt::Debug> core::fmt::Debug for Outermorphism<T> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_tuple("Outermorphism").field(&self.images).finish()
    }
}

/// # Linear maps and frames
impl Algebra {
    fn as_vectors<T: Coefficient>(
        &self,
        vectors: &[DynMultivector<T>],
    ) -> Result<Vec<DynMultivector<T>>> {
        let own = |vector: &DynMultivector<T>| {
            self.require_same(&vector.algebra).and_then(|()| Ok(vector.as_vector()?.into_owned()))
        };
        vectors.iter().map(own).collect()
    }

    /// The map that takes each basis vector, in order, to its image. [Example](crate::guide::dynamic_values)
    ///
    /// # Errors
    /// An image is not a vector of this algebra, or there is not one for each dimension. With no
    /// declared dimension, the images set it.
    pub fn outermorphism<T: Coefficient>(
        &self,
        images: Vec<DynMultivector<T>>,
    ) -> Result<Outermorphism<T>> {
        let images = self.as_vectors(&images)?;
        let frame = Frame::spanning(self, &images.iter().collect::<Vec<_>>());
        let used =
            (0..frame.dimension()).flat_map(|axis| frame.vector(axis).positions().next()).max();
        let expected = if self.is_bounded() {
            self.dimension()
        } else {
            used.map_or(0, |last| last + 1).max(images.len())
        };
        if images.len() != expected {
            return Err(Error::WrongLength { expected, found: images.len() });
        }
        Ok(Outermorphism { algebra: self.clone(), images })
    }

    /// The vectors in the span of `vectors` whose inner products with them form the identity.
    /// [Example](crate::guide::dynamic_values)
    ///
    /// # Errors
    /// A value is not a vector of this algebra, or the vectors are dependent or span a degenerate
    /// subspace.
    pub fn reciprocal_frame<T: Field>(
        &self,
        vectors: &[DynMultivector<T>],
    ) -> Result<Vec<DynMultivector<T>>> {
        let vectors = &self.as_vectors(vectors)?;
        vectors.iter().try_for_each(finite_input)?;
        T::metered(|| {
            let frame = Frame::spanning(self, &vectors.iter().collect::<Vec<_>>());
            let (count, tolerance) = (vectors.len(), NOISE * T::EPSILON * frame.dimension() as f64);
            let to_vector = |row: &[T]| {
                let terms =
                    row.iter().enumerate().map(|(axis, value)| (frame.vector(axis), value.clone()));
                DynMultivector::from_unsorted(self, terms.collect())
            };
            // A well-conditioned basis of the span stands in for one factor of the Gram matrix,
            // which would square the condition number.
            let mut span = Rows::new(Rows::coordinates(&frame, vectors.iter())?, frame.dimension());
            span.reduce(0..count, tolerance)?;
            require(span.pivots.len() == count, "the vectors are linearly dependent")?;
            let sizes: Vec<T> = {
                let mut pivots = span.pivots.clone();
                pivots.sort_by_key(|pivot| pivot.0);
                pivots.into_iter().map(|pivot| pivot.2).collect()
            };
            let mut system = Vec::new();
            for row in span.rows {
                let basis = to_vector(&row)?;
                let product = |(vector, size): (&DynMultivector<T>, &T)| {
                    basis.try_scalar_product(vector)?.scalar_part().try_div(size)
                };
                system.push(
                    [vectors.iter().zip(&sizes).map(product).collect::<Result<Vec<T>>>()?, row]
                        .concat(),
                );
            }
            let mut system = Rows::new(system, count);
            system.reduce(0..count, tolerance)?;
            let is_regular = system.pivots.len() == count
                && system.pivots.iter().all(|pivot| pivot.2.real_modulus() > tolerance);
            require(
                is_regular,
                "the vectors span a degenerate subspace, so they have no reciprocal frame",
            )?;
            system.pivots.sort_by_key(|pivot| pivot.1);
            let reciprocal = |(row, column, _): &(usize, usize, T)| {
                to_vector(&system.rows[*row][count..])?
                    .try_map(|value| value.try_div(&sizes[*column]))
            };
            system.pivots.iter().map(reciprocal).collect()
        })
    }
}

impl<T: Coefficient> Outermorphism<T> {
    /// The image of each basis vector.
    #[must_use]
    pub fn images(&self) -> &[DynMultivector<T>] {
        &self.images
    }

    /// The image of `x`.
    ///
    /// # Errors
    /// `x` is of another algebra or outside the map's dimensions, or the result is too large.
    pub fn apply(&self, x: &DynMultivector<T>) -> Result<DynMultivector<T>> {
        self.algebra.require_same(&x.algebra)?;
        let image = |position: usize| {
            self.images
                .get(position)
                .ok_or(Error::NoSuchVector(position + self.algebra.first_index()))
        };
        x.mapped_into(&self.algebra, image)
    }

    /// The map that does `first`, then this one.
    ///
    /// # Errors
    /// The algebras differ.
    pub fn after(&self, first: &Self) -> Result<Self> {
        self.algebra.outermorphism(
            first.images.iter().map(|image| self.apply(image)).collect::<Result<_>>()?,
        )
    }
}

impl<T: Field> Outermorphism<T> {
    /// The factor by which the map scales the pseudoscalar.
    ///
    /// # Errors
    /// A coefficient is not finite, or the work would pass a limit.
    pub fn determinant(&self) -> Result<T> {
        self.images.iter().try_for_each(finite_input)?;
        let count = self.images.len();
        let whole = self.algebra.pseudoscalar_of::<T>(count)?;
        let frame = Frame::spanning(&self.algebra, &[&whole]);
        let mut rows = Rows::new(Rows::coordinates(&frame, self.images.iter())?, count);
        T::metered(|| {
            rows.reduce(0..count, 0.0)?;
            if rows.pivots.len() < count {
                return Ok(T::zero());
            }
            rows.pivots.sort_by_key(|pivot| pivot.0);
            let index = |column| {
                frame.vector(column).positions().sum::<usize>() + self.algebra.first_index()
            };
            let order: Vec<usize> = rows.pivots.iter().map(|pivot| index(pivot.1)).collect();
            let sign = negated_if(self.algebra.signed_blade(&order)?.1 < 0, T::one());
            rows.pivots.iter().try_fold(sign, |product, pivot| product.try_mul(&pivot.2))
        })
    }
}

impl<T: Field> Outermorphism<T> {
    fn basis(&self) -> Result<Vec<DynMultivector<T>>> {
        (self.algebra.first_index()..)
            .take(self.images.len())
            .map(|index| self.algebra.blade(&[index]))
            .collect()
    }

    /// The sum of the coefficient of each basis vector in its own image.
    ///
    /// # Errors
    /// The sum overflows.
    pub fn trace(&self) -> Result<T> {
        T::try_sum(self.images.iter().enumerate().map(|(position, image)| {
            image.get(&crate::dynamic::value::blade::Blade::vector(position))
        }))
    }

    /// The map `g` with `g(a) | b = a | self(b)` for all vectors.
    ///
    /// # Errors
    /// The metric is degenerate, so that no such map is fixed.
    pub fn adjoint(&self) -> Result<Self> {
        let basis = self.basis()?;
        let reciprocals = self.algebra.reciprocal_frame(&basis).map_err(|error| match error {
            Error::Domain(_) => Error::Domain("the metric is degenerate, so a map has no adjoint"),
            other => other,
        })?;
        let image = |vector: &DynMultivector<T>| {
            let terms = reciprocals.iter().zip(&self.images).map(|(reciprocal, image)| {
                reciprocal.try_scale(&vector.try_scalar_product(image)?.scalar_part())
            });
            self.algebra.sum(terms.collect::<Result<Vec<_>>>()?)
        };
        self.algebra.outermorphism(basis.iter().map(image).collect::<Result<_>>()?)
    }

    /// The map that undoes this one.
    ///
    /// # Errors
    /// The map is singular, or a coefficient is not finite.
    pub fn inverse(&self) -> Result<Self> {
        self.images.iter().try_for_each(finite_input)?;
        let count = self.images.len();
        let row = |(own, image): (usize, &DynMultivector<T>)| {
            let coordinates = (0..count)
                .map(|position| image.get(&crate::dynamic::value::blade::Blade::vector(position)));
            coordinates
                .chain((0..count).map(|position| T::from_i32((position == own).into())))
                .collect()
        };
        let mut rows = Rows::new(self.images.iter().enumerate().map(row).collect(), count);
        T::metered(|| rows.reduce(0..count, NOISE * T::EPSILON * count as f64))?;
        require(rows.pivots.len() == count, "the map is singular, so it has no inverse")?;
        rows.pivots.sort_by_key(|pivot| pivot.1);
        let images = rows
            .pivots
            .iter()
            .map(|pivot| self.algebra.vector(rows.rows[pivot.0][count..].iter().cloned()));
        self.algebra.outermorphism(images.collect::<Result<_>>()?)
    }
}
