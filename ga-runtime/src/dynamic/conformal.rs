//! Points of the conformal model, in its null basis.

use super::blade::Blade;
use super::multivector::DynMultivector;
use crate::base::error::require;
use crate::careful::operand::{Operand, Terms};
use crate::careful::size::{NOISE, Size, finite_input};
use crate::{Error, Field, Result};

impl<T: Field> DynMultivector<T> {
    /// `no` and `ni`, and the part of this vector that has neither.
    fn in_null_basis(&self) -> Result<([Blade; 2], Self)> {
        let origin = self
            .algebra
            .null_basis()
            .ok_or(Error::Domain("`up` and `down` need the algebra `Conformal(n)`"))?;
        self.require_vector().and(finite_input(self))?;
        Ok((
            [origin, origin + 1].map(Blade::vector),
            self.keeping(|blade| blade.positions().all(|position| position < origin)),
        ))
    }

    /// The null vector of a point, in a conformal algebra: `no + x + x²/2 ni`.
    ///
    /// # Errors
    /// The algebra is not `Conformal(n)`, or this is not a Euclidean vector.
    pub fn up(&self) -> Result<Self> {
        let ([origin, infinity], point) = self.in_null_basis()?;
        require(
            point.term_count() == self.term_count(),
            "`up` takes a vector with no `no` or `ni`",
        )?;
        let lift = self.try_norm_squared()?.try_div(&T::from_i32(2))?;
        self.try_add(&Self::from_sorted(&self.algebra, [(origin, T::one()), (infinity, lift)]))
    }

    /// The point that a null vector of any weight stands for; for a sphere, its centre.
    ///
    /// # Errors
    /// The algebra is not `Conformal(n)`, or this is not a vector or is at infinity.
    pub fn down(&self) -> Result<Self> {
        // A sandwich leaves rounding in other grades.
        let (vector, stray) =
            (self.grade(1), Size::of(&self.filtered(|class| class.grade != 1)).total());
        let is_vector = stray <= crate::Real::sqrt(T::EPSILON) * Size::of(&vector).total();
        let ([origin, _], point) = if is_vector { &vector } else { self }.in_null_basis()?;
        let (weight, size) = (
            self.get(&origin),
            point.terms.iter().map(|term| term.1.modulus()).fold(0.0, f64::max),
        );
        require(
            weight.modulus() > NOISE * T::EPSILON * size,
            "the vector is flat or at infinity, so it has no position",
        )?;
        point.try_div(&point.constant(weight))
    }
}
