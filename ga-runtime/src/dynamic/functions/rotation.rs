//! Rotations in the plane of two vectors, and the two planes of a spacetime bivector.

use super::analytic::Analytic;
use crate::algorithms::careful::mirrors;
use crate::algorithms::careful::operand::{Ring, Terms};
use crate::algorithms::careful::size::{is_null, rescaled};
use crate::algorithms::careful::turn::{self, Opposite};
use crate::base::coefficient::negated_if;
use crate::base::error::require;
use crate::dynamic::value::frame::Frame;
use crate::dynamic::value::multivector::DynMultivector;
use crate::{Error, Function, Result};
use alloc::vec::Vec;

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

/// # Turning
impl<T: Analytic> DynMultivector<T> {
    /// Runs `work` on the coordinates of two vectors, in the subalgebra that they span with the first
    /// two axes of each sign. A half turn may need those.
    fn with_vectors<R>(
        from: &Self,
        to: &Self,
        work: impl FnOnce(&Self, Vec<T>, Vec<T>) -> Result<(Self, R)>,
    ) -> Result<(Self, R)> {
        let algebra = &from.algebra;
        algebra.require_same(&to.algebra)?;
        let (from, to) = (&*from.as_vector()?, &*to.as_vector()?);
        let frame = Frame::with_room(algebra, &[from, to]);
        T::metered(|| {
            let (value, rest) = work(
                &frame.restrict(&algebra.zero())?,
                frame.coordinates(from),
                frame.coordinates(to),
            )?;
            Ok((frame.leave(value.terms).checked()?, rest))
        })
    }

    /// Turns by `angle` radians in the plane of two vectors, from the first toward the second.
    /// In a hyperbolic plane, `angle` is a rapidity. [Example](crate::guide::dynamic_geometry)
    ///
    /// # Errors
    /// `from` and `to` are not vectors that span a plane with a unit.
    pub fn rotate(&self, from: &Self, to: &Self, angle: &T) -> Result<Self> {
        if let Some(result) =
            Self::orthonormally([self, from, to], false, |[x, y, z]| x.rotate(y, z, angle))
        {
            return result;
        }
        T::metered(|| {
            let (unit, (sign, [cos, sin])) = Self::with_vectors(from, to, |zero, from, to| {
                let plane = turn::plane_toward(zero, from, to)?;
                let cos_sin = plane.cos_sin(angle)?;
                Ok((plane.unit, (plane.sign, cos_sin)))
            })?;
            // The part that anticommutes with the plane turns in it, and the rest stays. Going by
            // whole angles keeps exact answers free of nested roots.
            let swept = self.try_commutator(&unit)?;
            let change =
                swept.try_commutator(&unit)?.try_scale(&sign.try_mul(&(T::one() - cos))?)?;
            self.algebra.sum([self.clone(), change, swept.try_scale(&sin)?])
        })
    }

    /// Turns by the rotation that takes the direction of `from` to that of `to`.
    /// [Example](crate::guide::dynamic_geometry)
    ///
    /// # Errors
    /// They are not vectors, are null or opposite, or no rotation in their plane joins them.
    pub fn rotate_between(&self, from: &Self, to: &Self) -> Result<Self> {
        if let Some(result) =
            Self::orthonormally([self, from, to], false, |[x, y, z]| x.rotate_between(y, z))
        {
            return result;
        }
        T::metered(|| {
            let (rotor, square) = Self::with_vectors(from, to, |zero, from, to| {
                turn::between(zero, from, to, Opposite::Refuse)
            })?;
            self.algebra.require_same(&rotor.algebra)?;
            self.by_grade(|part, grade| rotor.sandwich(part)?.grade(grade).over_scalar(&square))
        })
    }

    /// This rotor or its negative, which is the same motion: the one whose `log` takes the short way.
    /// [Example](crate::guide::dynamic_geometry)
    ///
    /// # Errors
    /// That depends on a sign that is not known.
    pub fn shortest(&self) -> Result<Self> {
        turn::shortest(self)
    }

    /// Whether `part`, which has this square, is a boost. `other` is the square of the other part.
    fn is_boost(part: &Self, square: &T, other: Option<&T>) -> Result<bool> {
        if let Some(is_negative) = turn::has_negative_norm::<Self>(part, &-square.clone()) {
            return Ok(is_negative);
        }
        // Of two squares with opposite signs, the larger is the boost's.
        if let Some(other) = other
            && square.try_mul(other)?.has_negative_sign() == Some(true)
            && let Some(is_larger) = (other.clone() - square.clone()).has_negative_sign()
        {
            return Ok(is_larger);
        }
        Err(square.unknown_sign())
    }

    /// The boost and the rotation of a spacetime bivector. [Example](crate::guide::dynamic_geometry)
    ///
    /// # Errors
    /// The value is not a bivector with at most one plane of each kind, or the kind of a plane
    /// depends on a sign that is not known.
    pub fn boost_rotation(&self) -> Result<BoostRotation<T>> {
        if let Some(basis) = crate::dynamic::metric::orthonormal::Orthonormal::spanning(&[self])? {
            let parts = basis.enter(self)?.boost_rotation()?;
            return Ok(BoostRotation {
                boost: basis.leave(&parts.boost)?,
                rotation: basis.leave(&parts.rotation)?,
                ..parts
            });
        }
        let zero = self.algebra.zero();
        let mut result = BoostRotation {
            rapidity: T::zero(),
            boost: zero.clone(),
            angle: T::zero(),
            rotation: zero,
        };
        let parts = self.split()?;
        let scaled: Vec<_> = parts.iter().map(rescaled).collect();
        let square = |(part, _): &(Self, f64)| Ok(-part.try_norm_squared()?);
        let squares = scaled.iter().map(square).collect::<Result<Vec<T>>>()?;
        for (place, (part, (scaled, factor))) in parts.into_iter().zip(scaled).enumerate() {
            let (square, other) = (&squares[place], squares.get(place ^ 1));
            let is_boost = !is_null(square, &scaled) && Self::is_boost(&scaled, square, other)?;
            let (size, unit) = if is_boost {
                (&mut result.rapidity, &mut result.boost)
            } else {
                (&mut result.angle, &mut result.rotation)
            };
            require(
                unit.is_zero(),
                "the bivector has two planes of one kind, so it is not of spacetime: use `split`",
            )?;
            if is_null(square, &scaled) {
                *unit = part;
                continue;
            }
            *size = negated_if(!is_boost, square.clone())
                .evaluate(Function::Sqrt)?
                .scaled(1.0 / factor);
            *unit = part.try_div(&part.constant(size.clone()))?;
        }
        Ok(result)
    }
}

/// # Rotors of any signature
impl crate::Algebra {
    /// The rotor of a matrix on vectors, indexed `[row][column]`. Its scalar part is not negative.
    /// [Example](crate::guide::dynamic_geometry)
    ///
    /// # Errors
    /// The basis is not orthonormal, the matrix has another size, or it is not that of a rotor to four
    /// digits, as a reflection is not.
    pub fn rotor_from_matrix<T: crate::Real>(
        &self,
        rows: &[impl AsRef<[T]>],
    ) -> Result<DynMultivector<T>> {
        let n = self.declared_dimension("a matrix")?;
        require(
            self.is_orthonormal(),
            "a rotor is found from a matrix only in an orthonormal basis",
        )?;
        let lengths = rows.iter().map(|row| row.as_ref().len());
        if let Some(found) = lengths.chain([rows.len()]).find(|&length| length != n) {
            return Err(Error::WrongLength { expected: n, found });
        }
        let columns = (0..n).flat_map(|column| rows.iter().map(move |row| row.as_ref()[column]));
        let mut columns: Vec<T> = columns.chain((0..n).map(|_| T::zero())).collect();
        let mut rotor = self.scalar(T::one());
        mirrors::rotor_factors(self.squares(), &mut columns, &mut |normal| {
            rotor.try_mul(&self.vector(normal.iter().copied())?).map(|product| rotor = product)
        })?;
        let column = |axis| {
            rotor.sandwich(&self.blade(&[self.first_index() + axis])?)?.grade(1).to_coordinates()
        };
        mirrors::require_same_matrix(rows, column)?;
        rotor.shortest()
    }
}

impl<T: crate::Coefficient + core::fmt::Debug> core::fmt::Debug for BoostRotation<T> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        let mut fields = f.debug_struct("BoostRotation");
        fields.field("rapidity", &self.rapidity).field("boost", &self.boost);
        fields.field("angle", &self.angle).field("rotation", &self.rotation).finish()
    }
}
