//! The direct product of dense values, in blocks of eight coefficients.
//!
//! Coefficients are in bit-mask order, so a block is a multivector of the first three vectors,
//! times one blade of the others. For a block of `a`, the kernel builds the 8 by 8 matrix of
//! multiplication by it, then applies that to every block of `b`.

use crate::base::rules::{crossings, is_odd};
use crate::kernels::simd::dispatch::{Kernel, dispatch, multiply_add};
use crate::{ConstCoefficient, Metric, Product};

pub(crate) const BLOCK: usize = 8;

/// The sign with which each blade of the first three vectors, on the right, gives each other one.
const fn signs_of(metric: Metric, product: Product) -> [[i8; BLOCK]; BLOCK] {
    let (mut signs, mut pair) = ([[0; BLOCK]; BLOCK], 0);
    while pair < BLOCK * BLOCK {
        let (right, target) = (pair / BLOCK, pair % BLOCK);
        signs[right][target] = metric.sign(product, (right ^ target) as u64, right as u64);
        pair += 1;
    }
    signs
}

/// Those of the geometric product, by the three squares as digits. Working them out would take as long as
/// a small product.
static GEOMETRIC: [[[i8; BLOCK]; BLOCK]; 27] = {
    let (mut tables, mut k) = ([[[0; BLOCK]; BLOCK]; 27], 0);
    while k < 27 {
        tables[k as usize] =
            signs_of(Metric::new(&[k / 9 - 1, k / 3 % 3 - 1, k % 3 - 1]), Product::Geometric);
        k += 1;
    }
    tables
};

/// Whether the filter of a product acts on the first three vectors and on the rest separately.
pub(crate) const fn supports(product: Product) -> bool {
    use Product::{Geometric, LeftContraction, Outer, RightContraction};
    matches!(product, Geometric | Outer | LeftContraction | RightContraction)
}

/// Adds the product of `a` and `b` to `out`. All three have one coefficient for each blade of
/// `metric`, which has at least three dimensions.
pub(crate) fn accumulate<T: ConstCoefficient>(
    metric: Metric,
    product: Product,
    a: &[T],
    b: &[T],
    out: &mut [T],
) {
    let (a, b, out) = (a.as_chunks().0, b.as_chunks().0, out.as_chunks_mut().0);
    let digits =
        [1, 2, 4].into_iter().fold(0, |digits, vector| 3 * digits + metric.weight(vector) + 1);
    let plain = if product == Product::Geometric {
        GEOMETRIC[digits as usize]
    } else {
        signs_of(metric, product)
    };
    let mut signs = [[[T::ZERO; BLOCK]; BLOCK]; 2];
    for (right, row) in plain.iter().enumerate() {
        // An odd blade of the other vectors changes sign as it passes an odd blade of the three.
        let passing = if is_odd(right as u64) { -T::ONE } else { T::ONE };
        for (target, sign) in row.iter().enumerate() {
            let sign = [T::ZERO, T::ONE, T::ZERO, -T::ONE][(sign & 3) as usize];
            (signs[0][right][target], signs[1][right][target]) = (sign, sign * passing);
        }
    }
    #[cfg(feature = "rayon")]
    if out.len() >= 256 {
        use rayon::prelude::*;
        let share =
            out.len() / rayon::current_num_threads().next_power_of_two().min(out.len() / 64);
        return out.par_chunks_mut(share).enumerate().for_each(|(part, out)| {
            dispatch(Blocks { metric, product, signs: &signs, a, b, out, start: part * share });
        });
    }
    dispatch(Blocks { metric, product, signs: &signs, a, b, out, start: 0 });
}

struct Blocks<'a, T> {
    metric: Metric,
    product: Product,
    signs: &'a [[[T; BLOCK]; BLOCK]; 2],
    a: &'a [[T; BLOCK]],
    b: &'a [[T; BLOCK]],
    /// A power-of-two share of the result, and the number of its first block.
    out: &'a mut [[T; BLOCK]],
    start: usize,
}

impl<T: ConstCoefficient> Kernel for Blocks<'_, T> {
    #[inline(always)]
    fn run<const FUSED: bool>(self) {
        let Self { metric, product, signs, a, b, out, start } = self;
        let (negative, null) = ((metric.negative >> 3) as usize, (metric.null >> 3) as usize);
        let within = out.len() - 1;
        for (left, block) in a.iter().enumerate().filter(|(_, block)| **block != [T::ZERO; BLOCK]) {
            // The vectors that a block of `b` must have, and those that it must not.
            let (needed, banned) = match product {
                Product::Outer => (0, left),
                Product::LeftContraction => (left, left & null),
                Product::RightContraction => (0, !left | null),
                _ => (0, left & null),
            };
            let share = (left ^ start) & !within;
            if needed & banned != 0 || share & banned != 0 || needed & !within & !share != 0 {
                continue;
            }
            let signs = &signs[usize::from(is_odd(left as u64))];
            let mut matrix = [[T::ZERO; BLOCK]; BLOCK];
            for right in 0..BLOCK {
                for target in 0..BLOCK {
                    matrix[right][target] = block[right ^ target] * signs[right][target];
                }
            }
            let flips = crossings(left as u64) ^ (left & negative) as u64;
            let free = within & !needed & !banned;
            let mut choice = 0_usize;
            loop {
                let right = share | needed | choice;
                let sign = [T::ONE, -T::ONE][usize::from(is_odd(flips & right as u64))];
                add_image::<T, FUSED>(&matrix, &b[right], sign, &mut out[(left ^ right) & within]);
                choice = choice.wrapping_sub(free) & free;
                if choice == 0 {
                    break;
                }
            }
        }
    }
}

#[inline(always)]
fn add_image<T: ConstCoefficient, const FUSED: bool>(
    matrix: &[[T; BLOCK]; BLOCK],
    block: &[T; BLOCK],
    sign: T,
    out: &mut [T; BLOCK],
) {
    let mut result = *out;
    for lane in 0..BLOCK {
        let mut sum = matrix[0][lane] * block[0];
        for column in 1..BLOCK {
            sum = multiply_add::<T, FUSED>(matrix[column][lane], block[column], sum);
        }
        result[lane] = multiply_add::<T, FUSED>(sum, sign, result[lane]);
    }
    *out = result;
}
