//! Rotations in the plane of two vectors, and the two planes of a spacetime bivector.

use super::analytic::Analytic;
use super::multivector::DynMultivector;
use crate::base::error::require;
use crate::numeric::operand::{Operand, Terms};
use crate::numeric::size::{NOISE, Size, finite_input, is_null, rescaled};
use crate::{Error, Function, Result};
use core::cmp::Ordering;

/// A spacetime bivector as `rapidity * boost + angle * rotation`, in two planes that commute.
///
/// A part that is absent is zero. A null bivector has no unit, and is held whole in `rotation`
/// with an `angle` of zero.
#[derive(Clone, PartialEq)]
pub struct BoostRotation<T> {
    /// The size of the hyperbolic part.
    pub rapidity: T,
    /// Its plane, which squares to +1.
    pub boost: DynMultivector<T>,
    /// The size of the circular part.
    pub angle: T,
    /// Its plane, which squares to -1.
    pub rotation: DynMultivector<T>,
}

impl<T: Analytic> DynMultivector<T> {
    /// The outer product of two vectors that were scaled to order one.
    fn plane_of(from: &Self, to: &Self) -> Result<(Self, Self, Self)> {
        for vector in [from, to] {
            vector.require_vector()?;
            finite_input(vector)?;
        }
        let (from, to) = (rescaled(from).0, rescaled(to).0);
        let plane = from.try_outer(&to)?;
        let is_noise =
            Size::of(&plane).within(NOISE * T::EPSILON, Size::of(&from).times(Size::of(&to)));
        Ok((if is_noise { plane.algebra.zero() } else { plane }, from, to))
    }

    /// `R self R̃` for `R = exp(-t/2 unit)`, from the cosine and sine of t, or their hyperbolic
    /// twins. Going by whole angles keeps exact answers free of nested roots.
    fn turn(&self, unit: &Self, cos: &T, sin: &T, hyperbolic: bool) -> Result<Self> {
        // The part that anticommutes with the plane turns in it, and the rest stays.
        let swept = self.try_commutator(unit)?;
        let turning = swept.try_commutator(unit)?.flipped(|_| !hyperbolic);
        let change = cos.clone() - T::one();
        self.algebra.sum([self.clone(), turning.try_scale(&change)?, swept.try_scale(sin)?])
    }

    fn is_hyperbolic(plane: &Self) -> Result<bool> {
        let plane = rescaled(plane).0;
        let square = plane.try_norm_squared()?;
        require(
            !is_null(&square, &plane),
            "the vectors are parallel or their plane is null, so they fix no rotation",
        )?;
        Ok(square.is_never_positive())
    }

    /// Turns by `angle` radians in the plane of two vectors, from the first toward the second.
    /// In a hyperbolic plane, `angle` is a rapidity.
    ///
    /// # Errors
    /// `from` and `to` are not vectors that span a plane with a unit.
    pub fn rotate(&self, from: &Self, to: &Self, angle: &T) -> Result<Self> {
        T::metered(|| {
            let (plane, ..) = Self::plane_of(from, to)?;
            let hyperbolic = Self::is_hyperbolic(&plane)?;
            let (even, odd) = if hyperbolic {
                (Function::Cosh, Function::Sinh)
            } else {
                (Function::Cos, Function::Sin)
            };
            self.turn(
                &plane.normalize()?,
                &angle.evaluate(even)?,
                &angle.evaluate(odd)?,
                hyperbolic,
            )
        })
    }

    /// Turns by the rotation that takes the direction of `from` to that of `to`.
    ///
    /// # Errors
    /// They are not vectors, are null or opposite, or no rotation joins them.
    pub fn rotate_between(&self, from: &Self, to: &Self) -> Result<Self> {
        self.algebra.require_same(&from.algebra)?;
        T::metered(|| {
            let (plane, from, to) = Self::plane_of(from, to)?;
            let (a, b) = (from.try_norm_squared()?, to.try_norm_squared()?);
            let product = a.try_mul(&b)?;
            let are_alike =
                !is_null(&a, &from) && !is_null(&b, &to) && product.sign() != Some(Ordering::Less);
            require(
                are_alike,
                "no rotation joins null vectors, or two whose squares differ in sign",
            )?;
            let lengths = product.evaluate(Function::Sqrt)?;
            let lengths = if a.is_never_positive() { -lengths } else { lengths };
            let cos = from.try_scalar_product(&to)?.scalar_part().try_div(&lengths)?;
            let is_obtuse = cos.sign() == Some(Ordering::Less);
            if plane.is_zero() {
                require(!is_obtuse, "opposite vectors fix no plane to turn in")?;
                return Ok(self.clone());
            }
            if !is_obtuse && is_null(&plane.try_norm_squared()?, &plane) {
                return to.try_mul(&from)?.plus_scalar(lengths)?.apply(self);
            }
            let hyperbolic = Self::is_hyperbolic(&plane)?;
            require(!(hyperbolic && is_obtuse), "no boost joins vectors on opposite branches")?;
            self.turn(&plane.normalize()?, &cos, &plane.try_norm()?.try_div(&lengths)?, hyperbolic)
        })
    }

    /// The rotor `exp(-angle/2 B)`, with `B` the unit `plane`.
    ///
    /// # Errors
    /// `plane` is null or is not one plane.
    pub fn from_plane_angle(plane: &Self, angle: &T) -> Result<Self> {
        require(
            plane.is_homogeneous(2) && plane.is_blade(),
            "the value is not one plane: use `exp`",
        )?;
        plane.normalize()?.try_scale(&angle.try_div(&T::from_i32(-2))?)?.exp()
    }

    /// The rotor that turns the direction of `from` into that of `to`.
    ///
    /// # Errors
    /// As [`rotate_between`](Self::rotate_between).
    pub fn from_vectors(from: &Self, to: &Self) -> Result<Self> {
        let (a, b) = (from.normalize()?, from.rotate_between(from, to)?.normalize()?);
        b.try_add(&a)?.try_div(&a)?.normalize()
    }

    /// The rotor a fraction `t` of the shorter way from this one to `to`.
    ///
    /// # Errors
    /// The step between them has no logarithm, or no exact one.
    pub fn slerp(&self, to: &Self, t: &T) -> Result<Self> {
        let step = self.inverse()?.try_mul(to)?;
        let is_long = step.scalar_part().is_never_positive();
        self.try_mul(&T::rotor_log(&step.flipped(|_| is_long))?.try_scale(t)?.exp()?)
    }

    /// The boost and the rotation of a spacetime bivector.
    ///
    /// # Errors
    /// The value is not a bivector with at most one plane of each kind.
    pub fn boost_rotation(&self) -> Result<BoostRotation<T>> {
        let zero = self.algebra.zero();
        let mut result = BoostRotation {
            rapidity: T::zero(),
            boost: zero.clone(),
            angle: T::zero(),
            rotation: zero,
        };
        for part in self.split()? {
            let scaled = rescaled(&part).0;
            let square =
                scaled.scalar_square()?.ok_or(Error::Domain(crate::numeric::split::NO_SPLIT))?;
            let is_boost = !is_null(&square, &scaled) && !square.is_never_positive();
            let (size, unit) = if is_boost {
                (&mut result.rapidity, &mut result.boost)
            } else {
                (&mut result.angle, &mut result.rotation)
            };
            require(
                unit.is_zero(),
                "the bivector has two planes of one kind, so it is not of spacetime: use `split`",
            )?;
            if is_null(&square, &scaled) {
                *unit = part;
                continue;
            }
            *size = part.try_norm()?;
            *unit = part.try_div(&part.constant(size.clone()))?;
        }
        Ok(result)
    }
}

impl<T: crate::Coefficient + core::fmt::Debug> core::fmt::Debug for BoostRotation<T> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        let mut fields = f.debug_struct("BoostRotation");
        fields.field("rapidity", &self.rapidity).field("boost", &self.boost);
        fields.field("angle", &self.angle).field("rotation", &self.rotation).finish()
    }
}
