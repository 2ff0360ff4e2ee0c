//! Exact rationals as coefficients.

use super::budget::limit_bits;
use super::polynomial::poly::bits;
use crate::{Coefficient, Error, Field, Rational, Result};
use core::cmp::Ordering;

impl Coefficient for Rational {
    fn from_entry(entry: &crate::base::coefficient::Entry<'_>) -> Option<Self> {
        entry.exact.downcast_ref::<crate::Symbolic>()?.to_rational()
    }
    #[inline]
    fn zero() -> Self {
        Self::ZERO
    }

    #[inline]
    fn one() -> Self {
        Self::ONE
    }

    #[inline]
    fn is_zero(&self) -> bool {
        Self::is_zero(self)
    }

    fn try_mul(&self, other: &Self) -> Result<Self> {
        self.check().and(other.check())?;
        limit_bits(bits(self) + bits(other)).map(|()| self * other)
    }

    fn try_sum(mut terms: impl Iterator<Item = Self>) -> Result<Self> {
        terms.try_fold(Self::ZERO, |sum, term| term.check().map(|()| sum + term))
    }

    /// The parser of the type lets a zero denominator through.
    fn check(&self) -> Result<()> {
        if self.denominator().is_zero() { Err(Error::DivisionByZero) } else { Ok(()) }
    }
}

impl Field for Rational {
    fn from_i32(value: i32) -> Self {
        value.into()
    }

    fn try_div(&self, divisor: &Self) -> Result<Self> {
        self.check().and(divisor.check())?;
        if divisor.is_zero() { Err(Error::DivisionByZero) } else { Ok(self / divisor) }
    }

    fn sign(&self) -> Option<Ordering> {
        Some(self.cmp(&Self::ZERO))
    }
}

/// The value of digits with an optional point and exponent, such as `12.5E-3`.
pub(crate) fn parse_decimal(text: &str) -> Result<Rational> {
    let (digits, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let shift =
        exponent.parse::<i32>().map_or(i64::from(i32::MAX), i64::from) - fraction.len() as i64;
    let places = shift.unsigned_abs() as usize;
    limit_bits(digits.len().max(places).saturating_mul(10) / 3)?;
    let digits: dashu_int::UBig =
        [whole, fraction].concat().parse().map_err(|_| Error::Domain("not a number"))?;
    let scale = dashu_int::UBig::from(10_u8).pow(places);
    Ok(if shift >= 0 {
        (digits * scale).into()
    } else {
        Rational::from_parts(digits.into(), scale)
    })
}
