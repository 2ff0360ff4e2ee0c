//! `f32` and `f64` as coefficients.

use super::coefficient::{Coefficient, ConstCoefficient, Field, Real};
use super::error::{Error, Result};

use core::cmp::Ordering;
use core::fmt;
use core::marker::PhantomData;

/// Proof that `T` is `f32` or `f64`: only this module can make one. Stable Rust has no
/// specialisation, so a layer with float kernels asks for this, and casts.
#[derive(Clone, Copy)]
pub struct IsFloat<T>(PhantomData<fn(T) -> T>);

/// Whether `T` and `F` are one float type.
pub(crate) const fn is_same_float<T: Coefficient, F: Coefficient>() -> bool {
    T::IS_FLOAT.is_some() && F::IS_FLOAT.is_some() && size_of::<T>() == size_of::<F>()
}

/// The value of an expression in which `$F` is the float that `$T` is; none if it is no float. This is
/// the one place that chooses between `f32` and `f64`.
#[cfg(feature = "alloc")]
macro_rules! with_float {
    ($T:ty, $F:ident => $value:expr) => {
        if const { $crate::base::floats::is_same_float::<$T, f64>() } {
            type $F = f64;
            Some($value)
        } else if const { $crate::base::floats::is_same_float::<$T, f32>() } {
            type $F = f32;
            Some($value)
        } else {
            None
        }
    };
}
#[cfg(feature = "alloc")]
pub(crate) use with_float;

/// The same floats, under the other name of their type.
#[inline(always)]
#[cfg_attr(not(any(feature = "simd", feature = "platform")), allow(dead_code))]
pub(crate) fn cast<T: Coefficient, F: Coefficient>(values: &[T]) -> &[F] {
    assert!(const { is_same_float::<T, F>() });
    // SAFETY: `T` and `F` are the same type.
    unsafe { &*(core::ptr::from_ref(values) as *const [F]) }
}

/// As [`cast`], to write them.
#[inline(always)]
#[cfg_attr(not(feature = "simd"), allow(dead_code))]
pub(crate) fn cast_mut<T: Coefficient, F: Coefficient>(values: &mut [T]) -> &mut [F] {
    assert!(const { is_same_float::<T, F>() });
    // SAFETY: `T` and `F` are the same type.
    unsafe { &mut *(core::ptr::from_mut(values) as *mut [F]) }
}

/// `low <= x < high` for positive bounds; none if `T` is no float. The bits of positive floats are in their
/// order, so one comparison of integers does for both bounds, and refuses NaN too.
#[inline(always)]
pub(crate) fn is_between<T: Coefficient>(low: f64, x: &T, high: f64) -> Option<bool> {
    let x = T::IS_FLOAT.and(x.float_value())?;
    Some(if const { is_same_float::<T, f32>() } {
        let [low, x, high] =
            [(low as f32).to_bits(), (x as f32).to_bits(), (high as f32).to_bits()];
        x.wrapping_sub(low) < high - low
    } else {
        x.to_bits().wrapping_sub(low.to_bits()) < high.to_bits() - low.to_bits()
    })
}

macro_rules! math_functions {
    ($float:ty: $($name:ident = $fallback:ident($($argument:ident)?)),*) => {$(
        #[inline]
        fn $name(self $(, $argument: Self)?) -> Self {
            #[cfg(feature = "platform")]
            return <$float>::$name(self $(, $argument)?);
            #[cfg(not(feature = "platform"))]
            return libm::Libm::<$float>::$fallback(self $(, $argument)?);
        }
    )*};
}

macro_rules! float_coefficient {
    ($($float:ty),*) => {$(
        impl Coefficient for $float {
            const IS_FLOAT: Option<IsFloat<Self>> = Some(IsFloat(PhantomData));

            #[inline]
            fn zero() -> Self {
                0.0
            }

            #[inline]
            fn one() -> Self {
                1.0
            }

            #[cfg(feature = "platform")]
            #[inline(always)]
            fn fused(self, factor: Self, addend: Self) -> Self {
                self.mul_add(factor, addend)
            }

            fn from_entry(entry: &super::coefficient::Entry<'_>) -> Option<Self> {
                entry.float.map(|float| float as Self).filter(|float| float.is_normal())
            }

            #[inline]
            fn float_value(&self) -> Option<f64> {
                Some((*self).into())
            }

            fn scientific(&self) -> Option<&dyn fmt::UpperExp> {
                let plain = *self == 0.0 || !self.is_finite() || (1e-5..1e16).contains(&self.abs());
                if plain { None } else { Some(self) }
            }
        }

        impl ConstCoefficient for $float {
            const ZERO: Self = 0.0;
            const ONE: Self = 1.0;
        }

        impl Field for $float {
            const EPSILON: f64 = <$float>::EPSILON as f64;

            #[inline]
            fn from_i32(value: i32) -> Self {
                value as Self
            }

            #[inline]
            fn try_div(&self, divisor: &Self) -> Result<Self> {
                if *divisor == 0.0 { Err(Error::DivisionByZero) } else { Ok(self / divisor) }
            }

            #[inline(always)]
            fn unchecked_quotient(dividend: Self, divisor: Self) -> Self {
                dividend / divisor
            }

            #[inline]
            fn modulus(&self) -> f64 {
                f64::from(*self).abs()
            }

            #[inline]
            fn scaled(&self, factor: f64) -> Self {
                (f64::from(*self) * factor) as Self
            }

            #[inline]
            fn sign(&self) -> Option<Ordering> {
                self.partial_cmp(&0.0)
            }
        }

        impl Real for $float {
            #[inline]
            fn from_f64(value: f64) -> Self {
                value as Self
            }

            #[inline]
            fn to_f64(self) -> f64 {
                self.into()
            }

            #[inline]
            fn abs(self) -> Self {
                <$float>::abs(self)
            }

            math_functions!($float: sqrt = sqrt(), exp = exp(), ln = log(), ln_1p = log1p(),
                sin = sin(), cos = cos(), sinh = sinh(), cosh = cosh(), atan2 = atan2(x));
        }
    )*};
}

float_coefficient!(f32, f64);

/// The same number under another type: a float as a float, or a recorded scalar as one.
#[cfg(feature = "alloc")]
pub(crate) fn converted<A: Field, B: Field>(x: &A) -> B {
    match x.float_value() {
        Some(float) => B::one().scaled(float),
        None => B::at_tape_position(x.tape_position()),
    }
}
