//! The vector types of `wide`: as the registers of generated products, and as scalars.

use crate::{Coefficient, ConstCoefficient};
use core::ops::{BitAnd, BitXor};
use wide::{f32x4, f32x8, f64x2, f64x4};

/// `W` floats in one or more registers.
pub trait Lanes<T, const W: usize>:
    ConstCoefficient + BitXor<Output = Self> + BitAnd<Output = Self> + From<[T; W]> + Into<[T; W]>
{
    /// The float whose bits are all ones.
    const KEEP: T;

    /// `self * factor + addend`, fused where the target can.
    fn add_product(self, factor: Self, addend: Self) -> Self;

    /// `minuend - self * factor`, fused where the target can.
    fn subtract_product(self, factor: Self, minuend: Self) -> Self;
}

macro_rules! lanes {
    ($($lanes:ident: [$float:ty; $width:literal] $bits:ty),*) => {$(
        impl Coefficient for $lanes {
            #[inline]
            fn zero() -> Self {
                $lanes::ZERO
            }

            #[inline]
            fn one() -> Self {
                $lanes::ONE
            }
        }

        impl ConstCoefficient for $lanes {
            const ZERO: Self = $lanes::ZERO;
            const ONE: Self = $lanes::ONE;
        }

        impl Lanes<$float, $width> for $lanes {
            const KEEP: $float = <$float>::from_bits(<$bits>::MAX);

            #[inline(always)]
            fn add_product(self, factor: Self, addend: Self) -> Self {
                self.mul_add(factor, addend)
            }

            #[inline(always)]
            fn subtract_product(self, factor: Self, minuend: Self) -> Self {
                self.mul_neg_add(factor, minuend)
            }
        }
    )*};
}

lanes!(f32x4: [f32; 4] u32, f32x8: [f32; 8] u32, f64x2: [f64; 2] u64, f64x4: [f64; 4] u64);
