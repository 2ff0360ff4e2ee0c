//! Values that are close to each other, and terms that are close to zero.

use super::numbers::step;
use crate::algorithms::careful::size::{half_digits, loose_tolerance};
use crate::{Analytic, DynMultivector, Error, Result};

/// # Comparing with a tolerance
impl<T: Analytic> DynMultivector<T> {
    /// The sum of the absolute values of the coefficients.
    fn size(&self) -> Result<T> {
        self.terms.iter().try_fold(T::zero(), |sum, term| Ok(sum + term.1.without_sign()?))
    }

    /// Whether two values agree to half the digits of the float, or differ by under two thirds of the digits of
    /// one. Exact values must be equal. See [`Algebra::from_translation`](crate::Algebra::from_translation).
    /// [Example](crate::guide::dynamic_geometry)
    ///
    /// # Errors
    /// The algebras differ.
    #[doc(alias = "approx", alias = "allclose")]
    pub fn isclose(&self, other: &Self) -> Result<bool> {
        let [relative, absolute] = Self::closeness();
        self.isclose_within(other, &relative, &absolute)
    }

    /// The default tolerances: the relative one, and the absolute one.
    pub(crate) fn closeness() -> [T; 2] {
        [half_digits::<T>(), loose_tolerance::<T>()]
            .map(|own| if own == 0.0 { T::zero() } else { T::one().scaled(own) })
    }

    /// Whether the size of the difference is at most `absolute`, plus `relative` times the mean size of the two.
    /// A size is the sum of the absolute values of the coefficients. [Example](crate::guide::dynamic_values)
    ///
    /// # Errors
    /// The algebras differ, or the answer depends on a sign that is not known.
    pub fn isclose_within(&self, other: &Self, relative: &T, absolute: &T) -> Result<bool> {
        let difference = self.try_sub(other)?;
        if difference.is_zero() || T::EPSILON == 0.0 && relative.is_zero() && absolute.is_zero() {
            return Ok(difference.is_zero());
        }
        let allowed = super::numbers::half(&(self.size()? + other.size()?))? * relative.clone()
            + absolute.clone();
        let room = allowed - difference.size()?;
        // NaN is close to nothing.
        let is_number =
            if T::IS_RECORDED { room.sign_value().is_ok() } else { room.modulus().is_finite() };
        Ok(is_number
            && (room.is_zero() || !room.has_negative_sign().ok_or_else(|| room.unknown_sign())?))
    }

    /// The value without the terms whose size is at most `tolerance`. The default drops what is under two thirds
    /// of the digits of one, or of the value's own size if that is larger. [Example](crate::guide::dynamic_values)
    ///
    /// # Errors
    /// A coefficient is not a real number.
    pub fn chop(&self, tolerance: Option<&T>) -> Result<Self> {
        let [_, absolute] = Self::closeness();
        let floor = tolerance
            .cloned()
            .map_or_else(|| Ok::<_, Error>(absolute * (T::one() + self.size()?)), Ok)?;
        self.try_map(|value| {
            let room = floor.clone() - value.without_sign()?;
            Ok(match T::IS_RECORDED {
                true => value.clone() * step(&-room)?,
                false if room.modulus().is_finite() && room.has_negative_sign() == Some(false) => {
                    T::zero()
                }
                false => value.clone(),
            })
        })
    }
}
