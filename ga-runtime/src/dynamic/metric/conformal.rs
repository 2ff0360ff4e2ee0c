//! The conformal model in its null basis, and its points.

use super::gram::{Gram, Number};
use crate::algorithms::careful::operand::Operand;
use crate::algorithms::careful::size::{NOISE, as_grade, finite_input};
use crate::base::error::require;
use crate::dynamic::value::algebra::Algebra;
use crate::dynamic::value::blade::Blade;
use crate::dynamic::value::multivector::DynMultivector;
use crate::{Error, Field, Result};
use alloc::vec;

impl Algebra {
    /// The conformal model of `n` dimensions: `e1` to `en`, then the null vectors `no` and `ni`,
    /// whose inner product is -1. By index, those are `n + 1` and `n + 2`.
    ///
    /// # Errors
    /// The dimension is past the limit.
    pub fn conformal(n: usize) -> Result<Self> {
        Self::check_size(n.saturating_add(2), "dimensions").map(|()| Self::with_null_pair(n, 1))
    }

    pub(crate) fn with_null_pair(n: usize, first_index: usize) -> Self {
        let [one, minus_one] = [1, -1].map(Number::unit);
        let squares = (0..n).map(|own| vec![(own, one.clone())]);
        let pair = [n + 1, n].map(|other| vec![(other, minus_one.clone())]);
        let volume = |_: &_, is_inverse| Ok(Some(Number::unit(if is_inverse { -1 } else { 1 })));
        let gram = Gram::new(squares.chain(pair).collect(), volume);
        Self::general(Gram { is_conformal: true, ..gram }, first_index, false)
    }
}

impl<T: Field> DynMultivector<T> {
    /// `no` and `ni`, and the part of this vector that has neither.
    fn in_null_basis(&self) -> Result<([Blade; 2], Self)> {
        let origin = self
            .algebra
            .null_basis()
            .ok_or(Error::Domain("`up` and `down` need the algebra `Conformal(n)`"))?;
        finite_input(self)?;
        let vector = as_grade(self, 1).ok_or(Error::Domain("the value must be a vector"))?;
        Ok((
            [origin, origin + 1].map(Blade::vector),
            vector.keeping(|blade| blade.positions().all(|position| position < origin)),
        ))
    }

    /// The null vector of a point, in a conformal algebra: `no + x + x²/2 ni`.
    ///
    /// # Errors
    /// The algebra is not `Conformal(n)`, or this is not a Euclidean vector.
    pub fn up(&self) -> Result<Self> {
        let ([origin, infinity], point) = self.in_null_basis()?;
        require(
            point.term_count() == self.grade(1).term_count(),
            "`up` takes a vector with no `no` or `ni`",
        )?;
        let lift = point.try_norm_squared()?.try_div(&T::from_i32(2))?;
        point.try_add(&Self::from_sorted(&self.algebra, [(origin, T::one()), (infinity, lift)]))
    }

    /// The point that a null vector of any weight stands for; for a sphere, its centre.
    ///
    /// # Errors
    /// The algebra is not `Conformal(n)`, or this is not a vector or is at infinity.
    pub fn down(&self) -> Result<Self> {
        let ([origin, _], point) = self.in_null_basis()?;
        let (weight, size) = (
            self.get(&origin),
            point.terms.iter().map(|term| term.1.real_modulus()).fold(0.0, f64::max),
        );
        require(
            weight.real_modulus() > NOISE * T::EPSILON * size,
            "the vector is flat or at infinity, so it has no position",
        )?;
        point.try_div(&point.constant(weight))
    }
}
