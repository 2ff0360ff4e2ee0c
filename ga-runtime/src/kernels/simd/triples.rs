//! An affine map on packed triples of `f32`, eight at a time, with AVX2.
//!
//! Left to itself, the compiler gathers each coordinate with shuffles that cross the halves of a
//! register, which cost more than the arithmetic. Here each half holds four triples of its own:
//!
//! ```text
//! x0 y0 z0 x1                x0 x3 x2 x1
//! y1 z1 x2 y2   - blend ->   y1 y0 y3 y2   then turned by one lane
//! z2 x3 y3 z3                z2 z1 z0 z3   then turned by two
//! ```

use core::arch::x86_64::{
    __m256, _mm256_blend_ps, _mm256_fmadd_ps, _mm256_loadu2_m128, _mm256_permute_ps,
    _mm256_set1_ps, _mm256_storeu2_m128,
};

/// Maps as many leading triples as fill whole registers, and returns their number: none if the
/// processor lacks AVX2. The last of the `columns` is the shift.
pub(crate) fn transform(values: &mut [f32], columns: &[[f32; 3]; 4]) -> usize {
    if !crate::kernels::simd::dispatch::has_avx2() {
        return 0;
    }
    let blocks = values.as_chunks_mut().0;
    // SAFETY: both features that the function enables were just detected.
    unsafe { transform_blocks(blocks, columns) };
    8 * blocks.len()
}

#[target_feature(enable = "avx2,fma")]
fn transform_blocks(blocks: &mut [[f32; 24]], columns: &[[f32; 3]; 4]) {
    for block in blocks {
        let start = block.as_mut_ptr();
        // SAFETY: for `k` up to 2, both runs of four floats lie inside the block of 24.
        let load =
            |k: usize| unsafe { _mm256_loadu2_m128(start.add(12 + 4 * k), start.add(4 * k)) };
        let [x, y, z] = blend([load(0), load(1), load(2)]);
        let (y, z) = (_mm256_permute_ps::<0b00_11_10_01>(y), _mm256_permute_ps::<0b01_00_11_10>(z));
        let image = |row: usize| {
            let entry = |column: usize| _mm256_set1_ps(columns[column][row]);
            let sum = _mm256_fmadd_ps(entry(1), y, _mm256_fmadd_ps(entry(0), x, entry(3)));
            _mm256_fmadd_ps(entry(2), z, sum)
        };
        let y = _mm256_permute_ps::<0b10_01_00_11>(image(1));
        let z = _mm256_permute_ps::<0b01_00_11_10>(image(2));
        let [a, c, b] = blend([image(0), z, y]);
        for (k, register) in [a, b, c].into_iter().enumerate() {
            // SAFETY: as for the loads.
            unsafe { _mm256_storeu2_m128(start.add(12 + 4 * k), start.add(4 * k), register) };
        }
    }
}

/// The step in the diagram above. With the last two registers exchanged, it undoes itself.
#[inline]
#[target_feature(enable = "avx2,fma")]
fn blend([a, b, c]: [__m256; 3]) -> [__m256; 3] {
    // Lanes 0 and 3, lane 1, and lane 2.
    let pick = |outer, second, third| {
        _mm256_blend_ps::<0b0100_0100>(_mm256_blend_ps::<0b0010_0010>(outer, second), third)
    };
    [pick(a, c, b), pick(b, a, c), pick(c, b, a)]
}

// A processor with AVX-512 reaches this kernel only here.
#[cfg(test)]
mod tests {
    use core::array::from_fn;

    #[test]
    fn whole_blocks_are_mapped_and_the_rest_is_left() {
        let columns =
            [[2.0, 3.0, 5.0], [7.0, -11.0, 13.0], [17.0, 19.0, -23.0], [29.0, 31.0, 37.0]];
        let before: [[f32; 3]; 19] = from_fn(|k| from_fn(|axis| (3 * k + axis) as f32));
        let mut after = before;
        let done = super::transform(after.as_flattened_mut(), &columns);
        assert_eq!(done, if crate::kernels::simd::dispatch::has_avx2() { 16 } else { 0 });
        let [a, b, c, shift] = columns;
        for ([x, y, z], image) in before.into_iter().zip(after).take(done) {
            assert_eq!(image, from_fn(|row| a[row] * x + b[row] * y + c[row] * z + shift[row]));
        }
        assert_eq!(after[done..], before[done..]);
    }
}
