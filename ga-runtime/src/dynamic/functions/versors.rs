//! How versors and blades act on dynamic values.

use super::tiers::Request;
use crate::algorithms::careful::operand::{Operand, Terms};
use crate::algorithms::careful::size::{finite_input, rescaled};
use crate::algorithms::careful::versor::{
    NOT_A_BLADE, NOT_A_VERSOR, is_odd_versor, is_stray, versor_square,
};
use crate::base::error::require;
use crate::dynamic::value::blade::Blade;
use crate::dynamic::value::frame::Frame;
use crate::dynamic::value::multivector::DynMultivector;
use crate::{Coefficient, Error, Field, Result};
use alloc::vec::Vec;

/// An invertible versor, scaled to order one.
struct Versor<T> {
    value: DynMultivector<T>,
    square: T,
    odd: bool,
}

impl<T: Field> Versor<T> {
    fn new(x: &DynMultivector<T>) -> Result<Self> {
        finite_input(x)?;
        let value = rescaled(x).0;
        let odd = is_odd_versor(&value)?;
        let is_blade = value.is_blade();
        let product = if is_blade {
            value.constant(value.try_norm_squared()?)
        } else {
            value.try_mul(&value.reverse())?
        };
        let square = versor_square(&value, &product)?;
        let frame = Frame::spanning(&value.algebra, &[&value]);
        // Up to five dimensions, one parity and a scalar square make a versor.
        if frame.dimension() > 5 && !is_blade {
            for vector in Self::probes(&value, &frame)? {
                let image = value.sandwich(&vector)?;
                require(is_stray(&image.filtered(|class| class.grade != 1), &value), NOT_A_VERSOR)?;
            }
        }
        Ok(Self { value, square, odd })
    }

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

    /// The part of `factor / self` that has this grade.
    fn divide(&self, factor: &DynMultivector<T>, grade: usize) -> Result<DynMultivector<T>> {
        let reverse = self.value.reverse();
        let product =
            if T::IS_EXPRESSION && factor.algebra.is_orthonormal() && factor.term_count() <= 64 {
                // Each product of expressions is dear, so those of other grades are not formed.
                let row = |term: &(Blade, T)| {
                    let kept = reverse.keeping(|blade| {
                        blade.times(&term.0, &mut Vec::new()).grade() as usize == grade
                    });
                    DynMultivector::from_sorted(&factor.algebra, [term.clone()]).try_mul(&kept)
                };
                factor.algebra.sum(factor.terms.iter().map(row).collect::<Result<Vec<_>>>()?)?
            } else {
                factor.try_mul(&reverse)?.grade(grade)
            };
        product.try_map(|value| value.try_div(&self.square))
    }
}

impl<T: Field> DynMultivector<T> {
    /// Sums the images of the grades of `self`. Taken apart, no grade leaks rounding into another.
    pub(crate) fn by_grade(&self, image: impl Fn(&Self, usize) -> Result<Self>) -> Result<Self> {
        let images = self.grades().into_iter().map(|grade| image(&self.grade(grade), grade));
        self.algebra.sum(images.collect::<Result<Vec<_>>>()?)
    }

    /// Whether this is a product of invertible vectors, to within rounding.
    ///
    /// # Errors
    /// The test would pass a limit.
    pub fn is_versor(&self) -> Result<bool> {
        if let Some(basis) = crate::dynamic::metric::orthonormal::Orthonormal::spanning(&[self])? {
            return basis.enter(self)?.is_versor();
        }
        match T::metered(|| Versor::new(self)) {
            Ok(_) => Ok(true),
            Err(Error::Domain(_) | Error::NotInvertible | Error::NotFinite) => Ok(false),
            Err(other) => Err(other),
        }
    }

    /// The isometry of this versor: `self * x / self`, with `x` involuted if `self` is odd.
    ///
    /// # Errors
    /// `self` is not an invertible versor, or the algebras differ.
    pub fn apply(&self, x: &Self) -> Result<Self> {
        if let Some(result) = self
            .fast(Request::Apply, Some(x))
            .map(Ok)
            .or_else(|| Self::orthonormally([self, x], false, |[x, y]| x.apply(y)))
        {
            return result;
        }
        self.algebra.require_same(&x.algebra)?;
        T::metered(|| {
            let versor = Versor::new(self)?;
            let x = if versor.odd { x.involute() } else { x.clone() };
            x.by_grade(|part, grade| versor.divide(&versor.value.try_mul(part)?, grade))
        })
    }

    /// The mirror image in the hyperplane normal to a vector. Given a blade, reverses every
    /// direction in it.
    ///
    /// # Errors
    /// `normal` is null or is not a versor, or the algebras differ.
    pub fn reflect(&self, normal: &Self) -> Result<Self> {
        normal.apply(self)
    }

    /// The mirror image in the subspace of `blade`: reverses every direction normal to it.
    ///
    /// # Errors
    /// `blade` is not an invertible blade, or the algebras differ.
    pub fn reflect_in(&self, blade: &Self) -> Result<Self> {
        require(blade.is_blade(), NOT_A_BLADE)?;
        blade.apply(&self.involute())
    }

    /// The part that lies in `blade`: `self.left_contraction(blade) / blade`.
    ///
    /// # Errors
    /// `blade` is not an invertible blade, or the algebras differ.
    pub fn project(&self, blade: &Self) -> Result<Self> {
        if let Some(result) = blade
            .fast(Request::Project, Some(self))
            .map(Ok)
            .or_else(|| Self::orthonormally([self, blade], false, |[x, y]| x.project(y)))
        {
            return result;
        }
        self.algebra.require_same(&blade.algebra)?;
        finite_input(blade)?;
        require(blade.is_blade(), NOT_A_BLADE)?;
        T::metered(|| {
            let versor = Versor::new(blade)?;
            self.by_grade(|part, grade| {
                versor.divide(&part.try_left_contraction(&versor.value)?, grade)
            })
        })
    }

    /// What [`project`](Self::project) leaves.
    ///
    /// # Errors
    /// `blade` is not an invertible blade, or the algebras differ.
    pub fn reject(&self, blade: &Self) -> Result<Self> {
        self.try_sub(&self.project(blade)?)
    }
}

impl<T: Coefficient> DynMultivector<T> {
    /// The cross product of two vectors in three dimensions: the dual of their outer product.
    /// With no declared dimension, the three are the first basis vectors.
    ///
    /// # Errors
    /// A value is not a vector, or the space is not three-dimensional or is degenerate.
    pub fn cross(&self, other: &Self) -> Result<Self> {
        self.require_vector()?;
        other.require_vector()?;
        let algebra = &self.algebra;
        let fits = |x: &Self| x.terms.iter().all(|(blade, _)| *blade < Blade::Low(8));
        let is_space =
            (!algebra.is_bounded() || algebra.dimension() == 3) && fits(self) && fits(other);
        require(
            is_space,
            "the cross product needs three dimensions; in others, use the outer product",
        )?;
        if let Some(gram) = algebra.gram() {
            let scale = (gram.volume)(algebra, true)?
                .ok_or(Error::Domain("the cross product needs a metric that is not singular"))?;
            return self
                .try_outer(other)?
                .try_mul(&algebra.pseudoscalar()?.reverse())?
                .try_scale(&scale.to()?);
        }
        let weight = algebra.low_metric().weight(0b111);
        require(weight != 0, "the cross product needs a metric with no null vector")?;
        let reverse = algebra.pseudoscalar_of(3)?.reverse();
        self.try_outer(other)?.try_mul(&if weight < 0 { -reverse } else { reverse })
    }
}
