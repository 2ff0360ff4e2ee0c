//! How versors and blades act on dynamic values.

use crate::algorithms::careful::input::{Acts, Input, Versor};
use crate::algorithms::careful::operand::{Ring, Terms};
use crate::algorithms::careful::size::{finite_input, loose_tolerance, rescaled};
use crate::algorithms::careful::versor::{
    NOT_A_BLADE, NOT_A_VERSOR, is_odd_versor, is_stray, versor_square,
};
use crate::algorithms::definitions::Apply;
use crate::base::error::require;
use crate::dynamic::value::blade::Blade;
use crate::dynamic::value::frame::Frame;
use crate::dynamic::value::multivector::DynMultivector;
use crate::{Coefficient, Error, Field, Result};
use alloc::vec::Vec;

impl<T: Field> Input for DynMultivector<T> {
    type Closed = Self;
    type Row = Vec<T>;

    fn closed(&self) -> Self {
        self.clone()
    }

    fn coordinates(&self) -> Result<Vec<T>> {
        self.to_coordinates()
    }

    fn signed_square(&self) -> Result<T> {
        self.try_norm_squared()
    }

    fn less(&self, other: &Self) -> Result<Self> {
        self.try_sub(other)
    }

    fn is_outer_product(&self) -> bool {
        self.is_blade()
    }

    fn as_versor(&self, tolerance: f64) -> Result<Versor<Self>> {
        finite_input(self)?;
        let value = rescaled(self).0;
        let is_odd = is_odd_versor(&value, tolerance)?;
        let is_blade = value.is_blade();
        let product = if is_blade {
            value.constant(value.try_norm_squared()?)
        } else {
            value.try_mul(&value.reverse())?
        };
        let square = versor_square(&value, &product, tolerance)?;
        let frame = Frame::spanning(&value.algebra, &[&value]);
        // Up to five dimensions, one parity and a scalar square make a versor.
        if frame.dimension() > 5 && !is_blade {
            for vector in Self::probes(&value, &frame)? {
                let image = value.sandwich(&vector)?;
                require(
                    is_stray(&image.filtered(|class| class.grade != 1), &value, tolerance),
                    NOT_A_VERSOR,
                )?;
            }
        }
        Ok(Versor { value, square, is_odd })
    }
}

impl<T: Field> Acts<Self> for DynMultivector<T> {
    fn around(&self, x: &Self) -> Result<Self> {
        x.by_grade(|part, grade| self.try_mul(part)?.times_reverse(self, grade))
    }

    fn onto(&self, x: &Self) -> Result<Self> {
        x.by_grade(|part, grade| part.try_left_contraction(self)?.times_reverse(self, grade))
    }
}

/// # Versors and mirrors
impl<T: Field> DynMultivector<T> {
    /// Vectors that a versor must take to vectors. Floats try just one, whose coordinates have no simple
    /// relation, so that a value which is no versor passes only if it is built around that vector.
    fn probes(x: &DynMultivector<T>, frame: &Frame<'_>) -> Result<Vec<DynMultivector<T>>> {
        let axes = 0..frame.dimension();
        if T::IS_FLOAT.is_none() || frame.non_null() < frame.dimension() {
            return Ok(axes
                .map(|axis| {
                    DynMultivector::from_sorted(&x.algebra, [(frame.vector(axis), T::one())])
                })
                .collect());
        }
        let size = |axis: usize| {
            libm::sqrt(axis as f64 + core::f64::consts::PI) / frame.dimension() as f64
        };
        let terms = axes.map(|axis| (frame.vector(axis), T::one().scaled(size(axis))));
        Ok(alloc::vec![DynMultivector::from_unsorted(&x.algebra, terms.collect())?])
    }

    /// The part of `self * reverse(other)` that has this grade.
    fn times_reverse(&self, other: &Self, grade: usize) -> Result<Self> {
        let reverse = other.reverse();
        if !T::IS_EXPRESSION || !self.algebra.is_orthonormal() || self.term_count() > 64 {
            return Ok(self.try_mul(&reverse)?.grade(grade));
        }
        // Each product of expressions is dear, so those of other grades are not formed.
        let row = |term: &(Blade, T)| {
            let kept = reverse
                .keeping(|blade| blade.times(&term.0, &mut Vec::new()).grade() as usize == grade);
            Self::from_sorted(&self.algebra, [term.clone()]).try_mul(&kept)
        };
        self.algebra.sum(self.terms.iter().map(row).collect::<Result<Vec<_>>>()?)
    }

    /// Sums the images of the grades of `self`. Taken apart, no grade leaks rounding into another.
    pub(crate) fn by_grade(&self, image: impl Fn(&Self, usize) -> Result<Self>) -> Result<Self> {
        let images = self.grades().into_iter().map(|grade| image(&self.grade(grade), grade));
        self.algebra.sum(images.collect::<Result<Vec<_>>>()?)
    }

    /// Whether this is a product of invertible vectors, to within rounding. [Example](crate::guide::dynamic_values)
    ///
    /// # Errors
    /// The test would pass a limit.
    pub fn is_versor(&self) -> Result<bool> {
        if let Some(basis) = crate::dynamic::metric::orthonormal::Orthonormal::spanning(&[self])? {
            return basis.enter(self)?.is_versor();
        }
        match T::metered(|| self.as_versor(loose_tolerance::<T>())) {
            Ok(_) => Ok(true),
            Err(Error::Domain(_) | Error::NotInvertible | Error::NotFinite) => Ok(false),
            Err(other) => Err(other),
        }
    }

    /// The isometry of this versor: `self * x / self`, with `x` involuted if `self` is odd.
    /// [Example](crate::guide::dynamic_values)
    ///
    /// A float versor may have drifted by one part in a thousand.
    ///
    /// # Errors
    /// `self` is not an invertible versor, or the algebras differ.
    pub fn apply(&self, x: &Self) -> Result<Self> {
        Self::call(Apply, [self, x], &T::zero())
    }

    /// The mirror image in the hyperplane normal to a vector. Given a blade, reverses every
    /// direction in it. [Example](crate::guide::dynamic_values)
    ///
    /// # Errors
    /// `normal` is null or is not a versor, or the algebras differ.
    pub fn reflect(&self, normal: &Self) -> Result<Self> {
        normal.apply(self)
    }

    /// The mirror image in the subspace of `blade`: reverses every direction normal to it.
    /// [Example](crate::guide::dynamic_values)
    ///
    /// # Errors
    /// `blade` is not an invertible blade, or the algebras differ.
    pub fn reflect_in(&self, blade: &Self) -> Result<Self> {
        require(blade.is_blade(), NOT_A_BLADE)?;
        blade.apply(&self.involute())
    }
}

/// # The cross product
impl<T: Coefficient> DynMultivector<T> {
    /// The cross product of two vectors in three dimensions: the dual of their outer product.
    /// With no declared dimension, the three are the first basis vectors. [Example](crate::guide::dynamic_values)
    ///
    /// # Errors
    /// A value is not a vector, or the space is not three-dimensional or is degenerate.
    pub fn cross(&self, other: &Self) -> Result<Self> {
        let (this, other) = (&*self.as_vector()?, &*other.as_vector()?);
        let algebra = &self.algebra;
        let fits = |x: &Self| x.terms.iter().all(|(blade, _)| *blade < Blade::Low(8));
        let is_space =
            (!algebra.is_bounded() || algebra.dimension() == 3) && fits(this) && fits(other);
        require(
            is_space,
            "the cross product needs three dimensions; in others, use the outer product",
        )?;
        if let Some(gram) = algebra.gram() {
            let scale = (gram.volume)(algebra, true)?
                .ok_or(Error::Domain("the cross product needs a metric that is not singular"))?;
            return this
                .try_outer(other)?
                .try_mul(&algebra.pseudoscalar()?.reverse())?
                .try_scale(&scale.to()?);
        }
        let weight = algebra.low_metric().weight(0b111);
        require(weight != 0, "the cross product needs a metric with no null vector")?;
        let reverse = algebra.pseudoscalar_of(3)?.reverse();
        this.try_outer(other)?.try_mul(&if weight < 0 { -reverse } else { reverse })
    }
}
