//! Which method computes the elementary functions for each kind of coefficient.

use crate::algorithms::careful::operand::{Ring, Terms};
use crate::algorithms::careful::{motion, real, split, turn::Binary, versor};
use crate::algorithms::definitions::Setting;
use crate::base::coefficient::negated_if;
use crate::base::error::require;
use crate::dynamic::value::multivector::DynMultivector;
use crate::{Algebra, Error, Field, Function, Real, Result};
use alloc::vec::Vec;

/// A coefficient with elementary functions. Every [`Real`] is one, and so are the complex,
/// rational and symbolic coefficients.
pub trait Analytic: Field {
    /// `function(self)`.
    ///
    /// # Errors
    /// The value is outside the function's domain, or the type cannot hold the result.
    fn evaluate(&self, function: Function) -> Result<Self>;

    /// `function(x)`, in the subalgebra that `x` spans.
    #[doc(hidden)]
    fn evaluate_on(x: &DynMultivector<Self>, function: Function) -> Result<DynMultivector<Self>>;

    /// The angle of the point `(x, self)`.
    #[doc(hidden)]
    fn angle_with(&self, _x: &Self) -> Result<Self> {
        Err(Error::NoExactForm("atan2"))
    }

    /// -1, 0 or 1.
    #[doc(hidden)]
    fn sign_value(&self) -> Result<Self> {
        self.sign()
            .map(|sign| Self::from_i32(sign as i32))
            .ok_or(Error::Domain("only a real number has a sign"))
    }

    /// Whether the value is negative wherever it is not zero; none if it may have either sign.
    #[doc(hidden)]
    fn has_negative_sign(&self) -> Option<bool> {
        Some(self.sign() == Some(core::cmp::Ordering::Less))
    }

    /// The value without its sign.
    #[doc(hidden)]
    fn without_sign(&self) -> Result<Self> {
        Ok(negated_if(self.has_negative_sign() == Some(true), self.clone()))
    }

    /// The refusal to go on without the sign of this value.
    #[doc(hidden)]
    fn unknown_sign(&self) -> Error {
        Error::NotFinite
    }

    /// The rotor nearest to an even value.
    #[doc(hidden)]
    fn nearest_rotor(x: &DynMultivector<Self>) -> Result<DynMultivector<Self>> {
        x.try_div(&x.reverse().try_mul(x)?.sqrt()?)
    }

    /// A logarithm whose multiples all give rotors, if `x` is one. The principal logarithm is not
    /// always a bivector.
    #[doc(hidden)]
    fn rotor_log(x: &DynMultivector<Self>) -> Result<DynMultivector<Self>> {
        x.log()
    }

    /// A function of two values, computed where the fewest digits are lost.
    #[doc(hidden)]
    fn near_origin(
        values: [&DynMultivector<Self>; 2],
        function: Binary<'_, DynMultivector<Self>>,
    ) -> Result<DynMultivector<Self>> {
        function(values)
    }

    /// [`Algebra::rotor_from_matrix`].
    #[doc(hidden)]
    fn rotor_from_matrix(_algebra: &Algebra, _rows: &[&[Self]]) -> Result<DynMultivector<Self>> {
        Err(Error::NoExactForm("from_matrix"))
    }

    /// The commuting simple parts of a bivector, in the subalgebra that it spans.
    #[doc(hidden)]
    fn split(_bivector: &DynMultivector<Self>) -> Result<Vec<DynMultivector<Self>>> {
        Err(Error::Domain("only a bivector with real coefficients has a split"))
    }
}

impl<T: Real> Analytic for T {
    fn evaluate(&self, function: Function) -> Result<Self> {
        real::of_scalar(function, *self)
    }

    fn evaluate_on(x: &DynMultivector<T>, function: Function) -> Result<DynMultivector<T>> {
        real::evaluate(function, x)
    }

    fn angle_with(&self, x: &T) -> Result<T> {
        // Adding zero clears a negative zero, which would choose -π.
        if self.abs() + x.abs() <= T::zero() {
            Err(crate::algorithms::careful::NO_ANGLE)
        } else {
            Ok((*self + T::zero()).atan2(*x))
        }
    }

    fn sign_value(&self) -> Result<T> {
        let zero = T::zero();
        let [sign] =
            T::rejoined(|| [T::from_i32(if *self > zero { 1 } else { -i32::from(*self < zero) })]);
        require(self.abs() >= zero, "only a real number has a sign").map(|()| sign)
    }

    fn has_negative_sign(&self) -> Option<bool> {
        Some(*self < T::zero())
    }

    fn without_sign(&self) -> Result<T> {
        Ok(self.abs())
    }

    fn nearest_rotor(x: &DynMultivector<T>) -> Result<DynMultivector<T>> {
        let (unit, is_rotor) = motion::normalize(x)?;
        require(is_rotor || unit.is_versor()?, motion::NOT_A_ROTOR).map(|()| unit)
    }

    fn rotor_log(x: &DynMultivector<T>) -> Result<DynMultivector<T>> {
        let generator = DynMultivector::in_setting(Setting::Spanned, [x], &|[x]| {
            require(x.only(|class| class.grade % 2 == 0), motion::NOT_A_ROTOR)?;
            motion::generator(x)?.plus_scalar(versor::norm(x).ln())
        });
        generator.or_else(|_| x.log())
    }

    fn near_origin(
        values: [&DynMultivector<T>; 2],
        function: Binary<'_, DynMultivector<T>>,
    ) -> Result<DynMultivector<T>> {
        crate::algorithms::careful::balance::balanced(values, function)
    }

    fn rotor_from_matrix(algebra: &Algebra, rows: &[&[T]]) -> Result<DynMultivector<T>> {
        algebra.rotor_from_matrix(rows)
    }

    fn split(bivector: &DynMultivector<T>) -> Result<Vec<DynMultivector<T>>> {
        let mut parts = Vec::new();
        split::split(bivector, &mut |part| {
            parts.push(part);
            Ok(())
        })?;
        Ok(parts)
    }
}

macro_rules! integer {
    ($($integer:ty),*) => {$(
        /// Only the roots of perfect squares succeed.
        impl Analytic for $integer {
            #[inline]
            fn evaluate(&self, function: Function) -> Result<Self> {
                let root = self.checked_isqrt().filter(|root| function == Function::Sqrt && root * root == *self);
                root.ok_or(Error::NoExactForm(function.name()))
            }

            #[inline]
            fn evaluate_on(_: &DynMultivector<Self>, function: Function) -> Result<DynMultivector<Self>> {
                Err(Error::NoExactForm(function.name()))
            }
        }
    )*};
}

integer!(i32, i64, i128);
