//! The vector types of `wide`: as the registers of generated products, and as scalars.

use crate::{Coefficient, ConstCoefficient};
use core::ops::{Add, BitAnd, BitXor, Mul};
use wide::{f32x4, f32x8, f64x2, f64x4};

/// Floats in one or more registers. In a set of lanes, bit `k` stands for lane `k`.
pub(crate) trait Lanes: Copy + Add<Output = Self> + Mul<Output = Self> {
    type Float: ConstCoefficient;
    const BLANK: Self;
    const WIDTH: usize;

    fn broadcast(value: Self::Float) -> Self;

    /// The `chunk`th run of `WIDTH` values.
    fn load(values: &[Self::Float], chunk: usize) -> Self;

    fn store(self, values: &mut [Self::Float], chunk: usize);

    /// Moves each lane `k` to lane `k ^ swap`.
    fn swapped(self, swap: usize) -> Self;

    fn negated(self, lanes: u8) -> Self;

    /// Clears the other lanes.
    fn kept(self, lanes: u8) -> Self;

    /// `addend + self * factor`, fused where the target can.
    fn add_product(self, factor: Self, addend: Self) -> Self;

    /// `minuend - self * factor`, fused where the target can.
    fn subtract_product(self, factor: Self, minuend: Self) -> Self;
}

/// For a type with `new`, `to_array`, `mul_add` and `mul_neg_add`.
macro_rules! lanes {
    ($lanes:ident: $float:ident $bits:ident $width:literal [$($lane:literal)*], $and:path, $xor:path) => {
        impl Lanes for $lanes {
            type Float = $float;
            const BLANK: Self = Self::new([0.0; $width]);
            const WIDTH: usize = $width;

            #[inline(always)]
            fn broadcast(value: $float) -> Self {
                Self::new([value; $width])
            }

            #[inline(always)]
            fn load(values: &[$float], chunk: usize) -> Self {
                Self::new(values.as_chunks().0[chunk])
            }

            #[inline(always)]
            fn store(self, values: &mut [$float], chunk: usize) {
                values.as_chunks_mut().0[chunk] = self.to_array();
            }

            #[inline(always)]
            fn swapped(self, swap: usize) -> Self {
                let lanes = self.to_array();
                Self::new([$(lanes[($lane ^ swap) % $width]),*])
            }

            #[inline(always)]
            fn negated(self, lanes: u8) -> Self {
                $xor(self, Self::new([$($float::from_bits($bits::from(lanes >> $lane) << ($bits::BITS - 1))),*]))
            }

            #[inline(always)]
            fn kept(self, lanes: u8) -> Self {
                $and(self, Self::new([$($float::from_bits($bits::from(lanes >> $lane & 1) * $bits::MAX)),*]))
            }

            #[inline(always)]
            fn add_product(self, factor: Self, addend: Self) -> Self {
                self.mul_add(factor, addend)
            }

            #[inline(always)]
            fn subtract_product(self, factor: Self, minuend: Self) -> Self {
                self.mul_neg_add(factor, minuend)
            }
        }};
}

#[cfg(all(feature = "platform", target_arch = "x86_64"))]
pub(super) use lanes;

macro_rules! portable {
    ($($lanes:ident: $float:ident $bits:ident $width:literal $numbers:tt,)*) => {$(
        lanes!($lanes: $float $bits $width $numbers, BitAnd::bitand, BitXor::bitxor);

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
    )*};
}

portable! {
    f32x4: f32 u32 4 [0 1 2 3],
    f32x8: f32 u32 8 [0 1 2 3 4 5 6 7],
    f64x2: f64 u64 2 [0 1],
    f64x4: f64 u64 4 [0 1 2 3],
}
