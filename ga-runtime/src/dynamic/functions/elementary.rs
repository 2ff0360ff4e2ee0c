//! Inverses, norms and elementary functions of dynamic values.

use super::analytic::Analytic;
use crate::algorithms::careful::operand::Ring;
use crate::algorithms::careful::size::{as_grade, finite_input};
use crate::algorithms::careful::{input, inverse, versor};
use crate::algorithms::definitions::{Elementary, Norm, Powi};
use crate::base::error::require;
use crate::dynamic::metric::orthonormal::Orthonormal;
use crate::dynamic::value::frame::Frame;
use crate::{DynMultivector, Error, Field, Function, Real, Result};
use alloc::vec::Vec;
use core::cmp::Ordering;

/// # Quotients and powers
impl<T: Field> DynMultivector<T> {
    /// `self * divisor.inverse()?`. [Example](crate::guide::dynamic_values)
    ///
    /// # Errors
    /// The algebras differ, or the divisor has no inverse.
    pub fn try_div(&self, divisor: &Self) -> Result<Self> {
        self.algebra.require_same(&divisor.algebra)?;
        if !divisor.is_homogeneous(0) {
            return self.try_mul(&divisor.inverse()?);
        }
        let divisor = divisor.scalar_part();
        if divisor.is_zero() {
            return Err(Error::DivisionByZero);
        }
        T::metered(|| self.try_map(|value| value.try_div(&divisor)))
    }

    /// A whole power. [Example](crate::guide::dynamic_values)
    ///
    /// # Errors
    /// The exponent is negative and there is no inverse, or the result is too large.
    pub fn powi(&self, exponent: i32) -> Result<Self> {
        // A product is exact in any metric, where a change of basis would round.
        if exponent > 0 && self.algebra.gram().is_some() && !T::IS_RECORDED {
            return T::metered(|| inverse::powi(self, exponent));
        }
        Self::call(Powi(exponent), [self], &T::zero())
    }

    /// Sums of terms that commute with each other because they share no basis vector. Every term
    /// must be of even grade.
    fn disjoint_parts(&self) -> Vec<Self> {
        let mut leaders: Vec<usize> = (0..self.algebra.dimension()).collect();
        let find = |leaders: &mut Vec<usize>, mut position: usize| {
            while leaders[position] != position {
                leaders[position] = leaders[leaders[position]];
                position = leaders[position];
            }
            position
        };
        for (blade, _) in &self.terms {
            for (a, b) in blade.positions().zip(blade.positions().skip(1)) {
                let (a, b) = (find(&mut leaders, a), find(&mut leaders, b));
                leaders[a.max(b)] = a.min(b);
            }
        }
        let mut parts = alloc::vec![self.algebra.zero(); leaders.len()];
        for term in &self.terms {
            parts[find(&mut leaders, term.0.positions().next().unwrap_or(0))]
                .terms
                .push(term.clone());
        }
        parts.retain(|part| !part.is_zero());
        parts
    }
}

/// # The norm of floats
impl<T: Real> DynMultivector<T> {
    /// The root of the absolute value of [`norm_squared`](Self::norm_squared). NaN if the metric has
    /// symbols. [Example](crate::guide::dynamic_values)
    #[must_use]
    pub fn norm(&self) -> T {
        if self.algebra.gram().is_some()
            && let Ok(square) = crate::interrupt::shielded(|| self.try_norm_squared())
            && versor::is_moderate(&square)
        {
            return square.abs().sqrt();
        }
        match Orthonormal::spanning(&[self])
            .and_then(|basis| basis.map(|basis| basis.enter(self)).transpose())
        {
            Ok(entered) => versor::norm(entered.as_ref().unwrap_or(self)),
            Err(_) => T::from_f64(f64::NAN),
        }
    }
}

macro_rules! elementary {
    ($($doc:literal $method:ident $kind:ident,)*) => {$(
        #[doc = $doc]
        /// [Example](crate::guide::dynamic_values)
        ///
        /// # Errors
        /// As [`evaluate`](Self::evaluate).
        pub fn $method(&self) -> Result<Self> {
            self.evaluate(Function::$kind)
        }
    )*};
}

/// # Elementary functions and sizes
impl<T: Analytic> DynMultivector<T> {
    /// An elementary function. [Example](crate::guide::dynamic_values)
    ///
    /// # Errors
    /// There is no principal value, a value is not finite, the work would pass a limit, or exact
    /// coefficients have no closed form for it.
    pub fn evaluate(&self, function: Function) -> Result<Self> {
        if !self.is_homogeneous(0) {
            return match function {
                Function::Tanh => self.sinh()?.try_div(&self.cosh()?),
                Function::Asinh | Function::Acosh => {
                    let shift = T::from_i32(if function == Function::Asinh { 1 } else { -1 });
                    self.try_add(&self.try_mul(self)?.plus_scalar(shift)?.sqrt()?)?.log()
                }
                Function::Atanh => {
                    let [above, below] =
                        [self.clone(), -self].map(|x| x.plus_scalar(T::one())?.log());
                    above?.try_sub(&below?)?.try_div(&self.constant(T::from_i32(2)))
                }
                Function::Asin | Function::Acos | Function::Atan => as_grade(self, 0).ok_or(Error::Domain(
                    "the inverse circular functions take scalars; for the angle of a rotor, use `log`",
                ))?.evaluate(function),
                _ => Self::call(Elementary(function), [self], &T::zero()),
            };
        }
        let scalar = self.scalar_part();
        if function == Function::Sqrt && !T::IS_RECORDED && scalar.sign() == Some(Ordering::Less) {
            return Err(Error::NoPrincipalValue("sqrt"));
        }
        Ok(self.constant(scalar.evaluate(function)?))
    }

    elementary! {
        "The exponential." exp Exp,
        "The principal logarithm." log Log,
        "The principal square root." sqrt Sqrt,
        "The sine." sin Sin,
        "The cosine." cos Cos,
        "The tangent." tan Tan,
        "The hyperbolic sine." sinh Sinh,
        "The hyperbolic cosine." cosh Cosh,
        "The hyperbolic tangent." tanh Tanh,
        "The inverse sine." asin Asin,
        "The inverse cosine." acos Acos,
        "The inverse tangent." atan Atan,
        "The inverse hyperbolic sine." asinh Asinh,
        "The inverse hyperbolic cosine." acosh Acosh,
        "The inverse hyperbolic tangent." atanh Atanh,
    }

    /// The formal root of [`norm_squared`](Self::norm_squared), with no absolute value.
    /// [Example](crate::guide::dynamic_values)
    ///
    /// # Errors
    /// The coefficients cannot hold that root, as floats cannot if the square is negative.
    pub fn magnitude(&self) -> Result<T> {
        if const { T::IS_RECORDED } {
            require(
                self.try_norm_squared()?.has_negative_sign() == Some(false),
                "the square is negative",
            )?;
            return self.try_norm();
        }
        input::norm(self, false)
    }

    /// The norm, for any coefficient. [Example](crate::guide::dynamic_values)
    ///
    /// # Errors
    /// The coefficients cannot hold that root, or are not finite.
    pub fn try_norm(&self) -> Result<T> {
        if const { T::IS_RECORDED } {
            return Ok(Self::call(Norm, [self], &T::zero())?.scalar_part());
        }
        input::norm(self, true)
    }

    /// Simple bivectors that commute and add up to this bivector. [Example](crate::guide::dynamic_geometry)
    ///
    /// # Errors
    /// The value is not a bivector, has no real split, or has exact coefficients and three or more
    /// coupled planes.
    pub fn split(&self) -> Result<Vec<Self>> {
        finite_input(self)?;
        if !self.is_homogeneous(2) {
            return as_grade(self, 2).ok_or(Error::Domain("only a bivector has a split"))?.split();
        }
        if let Some(basis) = Orthonormal::spanning(&[self])? {
            return basis.enter(self)?.split()?.iter().map(|part| basis.leave(part)).collect();
        }
        let mut parts = Vec::new();
        let is_orthogonal = self.algebra.gram().is_none_or(|gram| gram.is_diagonal());
        for piece in if is_orthogonal || self.is_zero() {
            self.disjoint_parts()
        } else {
            alloc::vec![self.clone()]
        } {
            let frame = Frame::spanning(&self.algebra, &[&piece]);
            let local = T::metered(|| T::split(&frame.restrict(&piece)?))?;
            parts.extend(local.into_iter().map(|part| frame.leave(part.terms)));
        }
        Ok(parts)
    }

    /// The square, if it is a scalar to within rounding.
    #[cfg(feature = "symbolic")]
    pub(crate) fn scalar_square(&self) -> Result<Option<T>> {
        use crate::algorithms::careful::operand::Terms;
        use crate::algorithms::careful::size::{Size, is_scalar};
        let square = self.try_mul(self)?;
        Ok(is_scalar(&square, Size::of(self).times(Size::of(self))).then(|| square.scalar_term()))
    }
}
