//! Compiles a loop once for each instruction set, and runs the best that the processor has.
//!
//! Only x86-64 has a choice to make: NEON is always there on aarch64, and wasm fixes its SIMD
//! when the module is built.

use crate::Coefficient;

/// A loop that the compiler vectorises. `run` and all that it calls must be `#[inline(always)]`,
/// or they are compiled for the baseline only.
pub(crate) trait Kernel {
    fn run<const FUSED: bool>(self);
}

/// Whether the target that is being compiled for has a fused multiply-add.
const BASELINE_FUSES: bool = cfg!(any(target_feature = "fma", target_arch = "aarch64"));

/// `a * b + c`. Without the instruction, a fused operation would be a slow library call.
#[inline(always)]
pub(crate) fn multiply_add<T: Coefficient, const FUSED: bool>(a: T, b: T, c: T) -> T {
    if FUSED { a.fused(b, c) } else { a * b + c }
}

/// Asks for values that are needed soon, where a loop reads more streams than the processor follows.
#[cfg(feature = "std")]
#[inline(always)]
pub(crate) fn prefetch<T>(_values: &[T]) {
    #[cfg(target_arch = "x86_64")]
    for offset in (0..size_of_val(_values)).step_by(64) {
        use core::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        // SAFETY: every x86-64 processor has SSE, and a prefetch cannot fault.
        unsafe { _mm_prefetch::<_MM_HINT_T0>(_values.as_ptr().wrapping_byte_add(offset).cast()) };
    }
}

/// Whether the processor has AVX2 and FMA.
#[cfg(all(feature = "platform", target_arch = "x86_64"))]
#[inline]
pub(crate) fn has_avx2() -> bool {
    std::arch::is_x86_feature_detected!("avx2") && std::arch::is_x86_feature_detected!("fma")
}

/// Whether it also has AVX-512. VBMI marks the processors that keep their clock speed under it.
#[cfg(all(feature = "platform", target_arch = "x86_64"))]
#[inline]
pub(crate) fn has_avx512() -> bool {
    use std::arch::is_x86_feature_detected as has;
    has_avx2() && has!("avx512f") && has!("avx512vl") && has!("avx512vbmi")
}

#[inline]
pub(crate) fn dispatch(kernel: impl Kernel) {
    #[cfg(all(feature = "platform", target_arch = "x86_64"))]
    {
        #[target_feature(enable = "avx2,fma")]
        fn avx2(kernel: impl Kernel) {
            kernel.run::<true>();
        }

        #[target_feature(enable = "avx2,fma,avx512f,avx512vl")]
        fn avx512(kernel: impl Kernel) {
            kernel.run::<true>();
        }

        if has_avx512() {
            // SAFETY: each feature that the function enables was just detected.
            return unsafe { avx512(kernel) };
        }
        if has_avx2() {
            // SAFETY: both features that the function enables were just detected.
            return unsafe { avx2(kernel) };
        }
    }
    kernel.run::<BASELINE_FUSES>();
}
