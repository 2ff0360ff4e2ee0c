//! The signed integers as coefficients.

use super::coefficient::{Coefficient, ConstCoefficient, Field};
use super::error::{Error, Result, require};
use core::cmp::Ordering;

macro_rules! integer_coefficient {
    ($($integer:ty),*) => {$(
        // MIN counts as an overflow: it has no negative, and every product negates terms.
        impl Coefficient for $integer {
            #[inline]
            fn zero() -> Self {
                0
            }

            #[inline]
            fn one() -> Self {
                1
            }

            #[inline]
            fn try_mul(&self, other: &Self) -> Result<Self> {
                self.checked_mul(*other).filter(|&value| value != Self::MIN).ok_or(Error::Overflow)
            }

            #[inline]
            fn try_sum(mut terms: impl Iterator<Item = Self>) -> Result<Self> {
                let sum = terms.try_fold(0, Self::checked_add);
                sum.filter(|&value| value != Self::MIN).ok_or(Error::Overflow)
            }

            #[inline]
            fn check(&self) -> Result<()> {
                if *self == Self::MIN { Err(Error::Overflow) } else { Ok(()) }
            }
        }

        impl ConstCoefficient for $integer {
            const ZERO: Self = 0;
            const ONE: Self = 1;
        }
    )*};
}

macro_rules! integer_division {
    ($($integer:ty),*) => {$(
        /// Division succeeds only where it leaves no remainder.
        impl Field for $integer {
            #[inline]
            fn from_i32(value: i32) -> Self {
                value.into()
            }

            #[inline]
            fn try_div(&self, divisor: &Self) -> Result<Self> {
                if *divisor == 0 {
                    return Err(Error::DivisionByZero);
                }
                let remainder = self.checked_rem(*divisor).ok_or(Error::Overflow)?;
                require(remainder == 0, "the quotient is not an integer")?;
                Ok(self / divisor)
            }

            #[inline]
            fn sign(&self) -> Option<Ordering> {
                Some(self.cmp(&0))
            }
        }
    )*};
}

integer_coefficient!(i8, i16, i32, i64, i128, isize);
integer_division!(i32, i64, i128);
