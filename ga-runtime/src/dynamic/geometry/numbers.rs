//! What the geometry asks of its coefficients, whether they are floats, exact or recorded.

use crate::algorithms::careful::size::{finite_input, rescaled};
use crate::algorithms::careful::versor::drift;
use crate::base::error::require;
use crate::{Analytic, DynMultivector, Error, Field, Function, Result};
use alloc::vec::Vec;

/// How much smaller than its neighbours a term must be, to count as zero.
#[derive(Clone, Copy)]
pub(super) enum Tolerance {
    /// A few roundings.
    Rounding,
    /// A fifth of the digits, as one shape may have been found from others.
    Incidence,
    /// Half of the digits, for a residue in another grade.
    Residue,
    /// What a versor may have drifted.
    Drift,
}

impl Tolerance {
    fn of<T: Analytic>(self) -> f64 {
        match self {
            Self::Rounding => 16.0 * T::EPSILON,
            Self::Incidence => libm::pow(T::EPSILON, 0.8),
            Self::Residue => libm::sqrt(T::EPSILON),
            Self::Drift => drift::<T>(),
        }
    }

    /// Whether one square is negligible beside another. An exact one must be zero.
    pub fn hides<T: Analytic>(self, square: &T, beside: &T) -> bool {
        let tolerance = self.of::<T>();
        square.is_zero()
            || tolerance > 0.0
                && !is_negative(&(beside.scaled(tolerance * tolerance) - square.clone()))
    }

    /// Whether a difference of squares is zero, beside the sum of those.
    pub fn cancels<T: Analytic>(self, difference: &T, beside: &T) -> Result<bool> {
        let tolerance = self.of::<T>();
        Ok(difference.is_zero()
            || tolerance > 0.0
                && !is_negative(&(beside.scaled(tolerance) - difference.without_sign()?)))
    }
}

/// Whether it is known to be.
pub(super) fn is_negative<T: Analytic>(x: &T) -> bool {
    !x.is_zero() && x.has_negative_sign() == Some(true)
}

pub(super) fn root<T: Analytic>(x: &T) -> Result<T> {
    x.evaluate(Function::Sqrt)
}

pub(super) fn half<T: Field>(x: &T) -> Result<T> {
    if T::EPSILON > 0.0 { Ok(x.scaled(0.5)) } else { x.try_div(&T::from_i32(2)) }
}

/// One where `x` is positive, and zero elsewhere, with no branch.
pub(super) fn step<T: Analytic>(x: &T) -> Result<T> {
    let sign = x.sign_value()?;
    half(&(sign.clone() * (sign + T::one())))
}

pub(super) fn finite<T: Field>(values: &[T]) -> Result<()> {
    let are_finite = T::IS_RECORDED || values.iter().all(|value| value.modulus().is_finite());
    are_finite.then_some(()).ok_or(Error::NotFinite)
}

impl<T: Field> DynMultivector<T> {
    /// The sum of the squares of the coefficients, whatever the metric.
    pub(super) fn energy(&self) -> Result<T> {
        T::try_dot(&self.terms.iter().map(|term| (&term.1, &term.1, false)).collect::<Vec<_>>())
    }

    pub(super) fn over(&self, divisor: &T) -> Result<Self> {
        self.try_div(&self.algebra.scalar(divisor.clone()))
    }

    /// The inner product of two Euclidean vectors.
    pub(super) fn dot(&self, other: &Self) -> Result<T> {
        Ok(self.try_scalar_product(other)?.scalar_part())
    }

    /// `self + factor * other`.
    pub(super) fn plus_multiple(&self, factor: &T, other: &Self) -> Result<Self> {
        self.try_add(&other.try_scale(factor)?)
    }

    /// The vector part of the quotient by a Euclidean blade or rotor.
    pub(super) fn vector_over(&self, divisor: &Self) -> Result<Self> {
        self.try_mul(&divisor.reverse())?.grade(1).over(&divisor.energy()?)
    }

    /// The part of this Euclidean vector that lies in a blade.
    pub(super) fn within(&self, blade: &Self) -> Result<Self> {
        self.try_left_contraction(blade)?.vector_over(blade)
    }

    /// The part of this Euclidean vector that is normal to a blade.
    pub(super) fn outside(&self, blade: &Self) -> Result<Self> {
        self.try_outer(blade)?.vector_over(blade)
    }
}

impl<T: Analytic> DynMultivector<T> {
    /// A positive multiple whose squares neither overflow nor underflow.
    pub(super) fn moderated(&self) -> Result<Self> {
        if const { T::IS_RECORDED } {
            let (energy, bound) = (self.energy()?, if T::EPSILON > 1e-10 { 1e12 } else { 1e60 });
            let is_moderate = is_negative(&(T::one().scaled(1.0 / bound) - energy.clone()))
                && is_negative(&(energy - T::one().scaled(bound)));
            require(is_moderate, "the value is out of range").map(|()| self.clone())
        } else {
            finite_input(self).map(|()| rescaled(self).0)
        }
    }

    /// Its one grade and the part of that, if the rest is a residue.
    pub(super) fn main_grade(&self) -> Result<Option<(usize, Self)>> {
        for grade in self.grades() {
            let (part, rest) =
                (self.grade(grade), self.keeping(|blade| blade.grade() as usize != grade));
            if rest.is_zero()
                || T::EPSILON > 0.0 && Tolerance::Residue.hides(&rest.energy()?, &part.energy()?)
            {
                return Ok(Some((grade, part)));
            }
        }
        Ok(None)
    }
}
