//! 256-bit registers, even where the target lacks them, behind a check at run time. `wide` fixes
//! its instructions when it is compiled, so it cannot serve here.

use super::lanes::Lanes;
use core::arch::asm;
use core::arch::x86_64::{
    __m128, __m256, __m256d, _mm256_add_pd, _mm256_add_ps, _mm256_and_pd, _mm256_and_ps,
    _mm256_fmadd_pd, _mm256_fmadd_ps, _mm256_fnmadd_pd, _mm256_fnmadd_ps, _mm256_mul_pd,
    _mm256_mul_ps, _mm256_set_m128, _mm256_xor_pd, _mm256_xor_ps,
};
use core::mem::transmute;
use core::ops::{Add, Mul};

/// Runs `work`, which must be `#[inline(always)]`, with AVX2 and FMA. The types of this
/// module may compute only inside it.
#[target_feature(enable = "avx2,fma")]
pub(crate) fn run<A, B, R>(a: &A, b: &B, work: impl FnOnce(&A, &B) -> R) -> R {
    // An aligned local aligns the stack. Spills that straddle cache lines can double the time.
    core::hint::black_box(&core::mem::MaybeUninit::<__m256>::uninit());
    work(a, b)
}

macro_rules! register {
    ($name:ident($raw:ty): $float:ident $bits:ident $width:literal [$($lane:literal)*],
        $add:ident $mul:ident $and:ident $xor:ident $fmadd:ident $fnmadd:ident) => {
        #[derive(Clone, Copy)]
        #[repr(transparent)]
        pub(crate) struct $name($raw);

        impl $name {
            #[inline(always)]
            const fn new(lanes: [$float; $width]) -> Self {
                // SAFETY: both types are 32 bytes of plain floats.
                Self(unsafe { transmute::<[$float; $width], $raw>(lanes) })
            }

            #[inline(always)]
            const fn to_array(self) -> [$float; $width] {
                // SAFETY: both types are 32 bytes of plain floats.
                unsafe { transmute::<$raw, [$float; $width]>(self.0) }
            }

            /// Reads and writes back each register's worth. The caller has just written them 16
            /// bytes at a time, and a wider load would wait for those stores to finish.
            #[inline(always)]
            pub fn reload(values: &mut [$float]) {
                for lanes in values.as_chunks_mut::<$width>().0 {
                    // SAFETY: the types are all 32 bytes of plain floats; AVX is there, as for
                    // the methods below; the empty assembly only keeps the two loads apart.
                    unsafe {
                        let [low, mut high] = transmute::<[$float; $width], [__m128; 2]>(*lanes);
                        asm!("/* {0} */", inout(xmm_reg) high, options(pure, nomem, nostack, preserves_flags));
                        *lanes = transmute::<__m256, [$float; $width]>(_mm256_set_m128(high, low));
                    }
                }
            }

            register!(@call bit_and $and(self, other));
            register!(@call bit_xor $xor(self, other));
            register!(@call mul_add $fmadd(self, factor, addend));
            register!(@call mul_neg_add $fnmadd(self, factor, minuend));
        }

        impl Add for $name {
            type Output = Self;
            register!(@call add $add(self, other));
        }

        impl Mul for $name {
            type Output = Self;
            register!(@call mul $mul(self, other));
        }

        super::lanes::lanes!($name: $float $bits $width [$($lane)*],  Self::bit_and, Self::bit_xor);
    };
    (@call $method:ident $intrinsic:ident($this:ident, $($operand:ident),*)) => {
        #[inline(always)]
        fn $method($this, $($operand: Self),*) -> Self {
            // SAFETY: this type is private to the crate, and computes only inside `run`, whose
            // caller has checked for AVX2 and FMA.
            Self(unsafe { $intrinsic($this.0, $($operand.0),*) })
        }
    };
}

register!(F32x8(__m256): f32 u32 8 [0 1 2 3 4 5 6 7],
    _mm256_add_ps _mm256_mul_ps _mm256_and_ps _mm256_xor_ps _mm256_fmadd_ps _mm256_fnmadd_ps);
register!(F64x4(__m256d): f64 u64 4 [0 1 2 3],
    _mm256_add_pd _mm256_mul_pd _mm256_and_pd _mm256_xor_pd _mm256_fmadd_pd _mm256_fnmadd_pd);
