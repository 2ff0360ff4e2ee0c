//! Works on eight values of eight `f32` at a time, with AVX2, one value in each lane.
//!
//! Left to itself, the compiler gathers each coefficient on its own, which costs more than the
//! arithmetic. Here the halves of a register are loaded from values `k` and `k + 4`, and each four
//! such registers are transposed within their halves.

use super::avx2::F32x8;
use core::arch::x86_64::{
    __m256, _mm256_loadu2_m128, _mm256_shuffle_ps, _mm256_storeu2_m128, _mm256_unpackhi_ps,
    _mm256_unpacklo_ps,
};
use core::mem::transmute;

/// Combines as many leading pairs as fill whole registers, and returns their number: none if the
/// processor lacks AVX2. `work` must be `#[inline(always)]`.
#[inline]
pub(crate) fn combine(
    a: &[f32],
    b: &[f32],
    out: &mut [f32],
    work: impl Fn([F32x8; 8], [F32x8; 8]) -> [F32x8; 8],
) -> usize {
    if !super::dispatch::has_avx2() {
        return 0;
    }
    let out = out.as_chunks_mut().0;
    // SAFETY: both features that the function enables were just detected.
    unsafe { combine_blocks(a.as_chunks().0, b.as_chunks().0, out, work) };
    8 * out.len()
}

#[target_feature(enable = "avx2,fma")]
fn combine_blocks(
    a: &[[f32; 64]],
    b: &[[f32; 64]],
    out: &mut [[f32; 64]],
    work: impl Fn([F32x8; 8], [F32x8; 8]) -> [F32x8; 8],
) {
    for ((a, b), out) in a.iter().zip(b).zip(out) {
        // SAFETY: an `F32x8` is a transparent wrapper of the register.
        let halves = unsafe { transmute::<[F32x8; 8], [[__m256; 4]; 2]>(work(load(a), load(b))) };
        for (half, registers) in halves.into_iter().enumerate() {
            for (k, register) in transposed(registers).into_iter().enumerate() {
                let (start, place) = (out.as_mut_ptr(), 8 * k + 4 * half);
                // SAFETY: `place` is at most 28, so both runs of four floats lie inside the block.
                unsafe { _mm256_storeu2_m128(start.add(32 + place), start.add(place), register) };
            }
        }
    }
}

#[inline]
#[target_feature(enable = "avx2,fma")]
fn load(block: &[f32; 64]) -> [F32x8; 8] {
    // SAFETY: `place` is at most 28, so both runs of four floats lie inside the block.
    let at = |place: usize| unsafe {
        _mm256_loadu2_m128(block.as_ptr().add(32 + place), block.as_ptr().add(place))
    };
    let halves =
        [transposed([at(0), at(8), at(16), at(24)]), transposed([at(4), at(12), at(20), at(28)])];
    // SAFETY: an `F32x8` is a transparent wrapper of the register.
    unsafe { transmute::<[[__m256; 4]; 2], [F32x8; 8]>(halves) }
}

#[inline]
#[target_feature(enable = "avx2,fma")]
fn transposed([a, b, c, d]: [__m256; 4]) -> [__m256; 4] {
    let (p, q, r, s) = (
        _mm256_unpacklo_ps(a, b),
        _mm256_unpacklo_ps(c, d),
        _mm256_unpackhi_ps(a, b),
        _mm256_unpackhi_ps(c, d),
    );
    [
        _mm256_shuffle_ps::<0x44>(p, q),
        _mm256_shuffle_ps::<0xee>(p, q),
        _mm256_shuffle_ps::<0x44>(r, s),
        _mm256_shuffle_ps::<0xee>(r, s),
    ]
}
