//! What the algorithms ask of a multivector.

use super::many_planes::Job;
use crate::base::coefficient::negated_if;
use crate::{Coefficient, Field, Involution, Real, Result};

/// What an algorithm may know of a term's blade.
#[derive(Clone, Copy, Debug)]
pub struct BladeClass {
    pub grade: u32,
    /// The sign of `reverse(blade) * blade`: 1, -1, 0 or [`UNKNOWN_WEIGHT`].
    pub weight: i8,
}

/// The weight of a blade whose square has no known sign, or which is not orthogonal to the others.
pub const UNKNOWN_WEIGHT: i8 = 2;

/// A sum of terms.
pub trait Terms: Clone {
    type Scalar: Field;

    fn each(&self, visit: impl FnMut(BladeClass, &Self::Scalar));

    #[must_use]
    fn map_terms(&self, change: impl FnMut(BladeClass, &Self::Scalar) -> Self::Scalar) -> Self;

    #[inline]
    fn filtered(&self, keep: impl Fn(BladeClass) -> bool) -> Self {
        self.map_terms(|class, c| if keep(class) { c.clone() } else { Self::Scalar::zero() })
    }

    #[inline]
    fn part(&self, grade: u32) -> Self {
        self.filtered(|class| class.grade == grade)
    }

    #[inline]
    fn non_scalar(&self) -> Self {
        self.filtered(|class| class.grade != 0)
    }

    #[inline]
    fn body(&self) -> Self {
        self.filtered(|class| class.weight != 0)
    }

    #[inline]
    fn scalar_term(&self) -> Self::Scalar {
        let mut scalar = Self::Scalar::zero();
        self.each(|class, c| {
            if class.grade == 0 {
                scalar = c.clone();
            }
        });
        scalar
    }

    /// Whether every term that is not zero passes the test.
    #[inline]
    fn only(&self, test: impl Fn(BladeClass) -> bool) -> bool {
        let mut passes = true;
        self.each(|class, c| passes &= test(class) || c.is_zero());
        passes
    }

    #[inline]
    fn flipped(&self, negates: impl Fn(u32) -> bool) -> Self {
        self.map_terms(|class, c| negated_if(negates(class.grade), c.clone()))
    }

    #[inline]
    fn involuted(&self, involution: Involution) -> Self {
        self.flipped(|grade| involution.negates(grade))
    }

    #[inline]
    fn times_scalar(&self, factor: &Self::Scalar) -> Self {
        self.map_terms(|_, c| c.clone() * factor.clone())
    }

    /// The product with a float, for coefficients that round.
    #[inline]
    fn times_float(&self, factor: f64) -> Self {
        self.map_terms(|_, c| c.scaled(factor))
    }

    #[inline]
    fn over_scalar(&self, divisor: &Self::Scalar) -> Result<Self> {
        let mut failure = None;
        let quotient = self.map_terms(|_, c| {
            c.try_div(divisor).unwrap_or_else(|error| {
                failure = Some(error);
                Self::Scalar::zero()
            })
        });
        failure.map_or(Ok(quotient), Err)
    }
}

/// An element of an algebra that is closed under products.
pub trait Ring: Terms {
    /// A scalar of the same algebra.
    #[must_use]
    fn constant(&self, value: Self::Scalar) -> Self;

    fn times(&self, other: &Self) -> Result<Self>;

    fn plus(&self, other: &Self) -> Result<Self>;

    /// The squares of the basis vectors.
    fn squares(&self) -> &[i8];

    /// With the sign changed of each term that has this basis vector.
    #[must_use]
    fn mirrored(&self, axis: usize) -> Self;

    #[inline]
    fn minus(&self, other: &Self) -> Result<Self> {
        self.plus(&other.flipped(|_| true))
    }

    #[inline]
    fn plus_scalar(&self, value: Self::Scalar) -> Result<Self> {
        self.plus(&self.constant(value))
    }
}

/// One whose planes can be found and changed.
pub trait Operand: Ring {
    /// Room for a square matrix with one row for each basis vector.
    type Matrix: AsRef<[Self::Scalar]> + AsMut<[Self::Scalar]> + Clone;

    /// The antisymmetric matrix of the bivector part, by rows.
    fn bivector_matrix(&self) -> Result<Self::Matrix>;

    /// The bivector whose coefficient on `e_i e_j`, `i < j`, is `entry(i, j)`.
    #[must_use]
    fn bivector_from(&self, entry: impl Fn(usize, usize) -> Self::Scalar) -> Self;

    /// Changes the coefficients of each two blades that differ only in which of the last two basis
    /// vectors they have.
    fn map_null_pairs(
        &self,
        change: impl FnMut(Self::Scalar, Self::Scalar) -> (Self::Scalar, Self::Scalar),
    ) -> Self;

    /// Whether it has so many terms that a product with a few of them would cost as much.
    fn is_dense(&self) -> bool {
        true
    }

    /// The outcome of a method for many planes. A type may run it on a faster form of its value.
    fn in_planes(&self, job: Job) -> Result<Option<Self>>
    where
        Self::Scalar: Real,
    {
        job.run(self)
    }

    /// The base-2 logarithm of the size of a faithful representation that holds this value.
    fn log_degree(&self) -> usize {
        self.squares().len().div_ceil(2)
    }

    /// An inverse by a faster method than iteration, where there is one. It need not be accurate.
    fn inverse_guess(&self) -> Option<Result<Self>> {
        None
    }

    #[inline]
    fn identity(&self) -> Self {
        self.constant(Self::Scalar::one())
    }

    /// The number of null basis vectors.
    fn nullity(&self) -> usize {
        self.squares().iter().filter(|&&square| square == 0).count()
    }
}

/// `base` to a power, by repeated squaring.
pub fn power<M: Operand>(base: &M, exponent: u64) -> Result<M> {
    let Some(top_bit) = exponent.checked_ilog2() else {
        return Ok(base.identity());
    };
    let mut result = base.clone();
    for bit in (0..top_bit).rev() {
        result = result.times(&result)?;
        if exponent >> bit & 1 == 1 {
            result = result.times(base)?;
        }
    }
    Ok(result)
}
