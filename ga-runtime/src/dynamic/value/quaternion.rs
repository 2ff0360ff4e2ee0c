//! Quaternions, as the even part of Cl(3).

use super::algebra::Algebra;
use super::blade::Blade;
use super::multivector::DynMultivector;
use crate::base::error::require;
use crate::base::format::display_sum;
use crate::dynamic::functions::analytic::Analytic;
use crate::{Coefficient, Field, Result};
use core::fmt;

/// `real + x i + y j + z k`, where i = -e23, j = e13 and k = -e12.
#[derive(Clone, Debug, PartialEq)]
pub struct Quaternion<T> {
    /// The real part.
    pub real: T,
    /// The coefficients of i, j and k.
    pub imaginary: [T; 3],
}

const MASKS: [u64; 4] = [0, 0b011, 0b101, 0b110];

impl<T: Coefficient> Quaternion<T> {
    /// `real + x i + y j + z k`.
    pub fn new(real: T, x: T, y: T, z: T) -> Self {
        Self { real, imaginary: [x, y, z] }
    }

    /// Reads a scalar plus a bivector of the first three basis vectors.
    ///
    /// # Errors
    /// The value has any other term.
    pub fn from_multivector(x: &DynMultivector<T>) -> Result<Self> {
        let fits = x.terms.iter().all(|(blade, _)| MASKS.map(Blade::Low).contains(blade));
        require(fits, "a quaternion holds only 1, i = -e23, j = e13 and k = -e12")?;
        let [real, e12, e13, e23] = MASKS.map(|mask| x.get(&Blade::Low(mask)));
        Ok(Self::new(real, -e23, e13, -e12))
    }

    /// The same value on the first three basis vectors of `algebra`.
    ///
    /// # Errors
    /// The algebra has fewer than three.
    pub fn to_multivector(&self, algebra: &Algebra) -> Result<DynMultivector<T>> {
        require(algebra.dimension() >= 3, "a quaternion needs three basis vectors")?;
        let [x, y, z] = self.imaginary.clone();
        Ok(DynMultivector::from_sorted(
            algebra,
            MASKS.map(Blade::Low).into_iter().zip([self.real.clone(), -z, y, -x]),
        ))
    }

    fn in_space(&self) -> Result<DynMultivector<T>> {
        self.to_multivector(&Algebra::new(3, 0, 0)?)
    }

    /// Hamilton's product.
    ///
    /// # Errors
    /// A coefficient overflows.
    pub fn product(&self, other: &Self) -> Result<Self> {
        Self::from_multivector(&self.in_space()?.try_mul(&other.in_space()?)?)
    }

    /// Negates the imaginary part.
    #[must_use]
    pub fn conjugate(&self) -> Self {
        Self { real: self.real.clone(), imaginary: self.imaginary.clone().map(|value| -value) }
    }

    /// The inverse.
    ///
    /// # Errors
    /// The quaternion is zero.
    pub fn inverse(&self) -> Result<Self>
    where
        T: Field,
    {
        Self::from_multivector(&self.in_space()?.inverse()?)
    }

    /// The root of the sum of the squares of the coefficients.
    ///
    /// # Errors
    /// The coefficients cannot hold that root.
    pub fn magnitude(&self) -> Result<T>
    where
        T: Analytic,
    {
        self.in_space()?.magnitude()
    }
}

impl<T: Coefficient + fmt::Display> fmt::Display for Quaternion<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let imaginary = ["i", "j", "k"].map(Some).into_iter().zip(&self.imaginary);
        display_sum(f, |out, pen| {
            pen.write_sum(out, [(None, &self.real)].into_iter().chain(imaginary.clone()))
        })
    }
}
