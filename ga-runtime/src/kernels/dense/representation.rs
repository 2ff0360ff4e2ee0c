//! Multivectors as complex matrices, so that a product costs O(2^1.5n) and not O(4^n) (Leopardi,
//! "A generalized FFT for Clifford algebras", 2004, has the idea for real matrices).
//!
//! Each basis vector, and so each blade, is a Pauli string iᵖ Zᶻ Xˣ on n/2 qubits, whose entry in
//! row r is (-1)^(z·r), in column r XOR x. For each x, a Walsh-Hadamard transform over z therefore
//! turns coefficients into entries. Where the pseudoscalar of an odd dimension squares to +1 the
//! algebra is two matrix algebras side by side, and one more bit of z chooses between them.

use super::matrix::{Float, SplitComplex, add_complex_product, invert};
use crate::Metric;
use crate::base::coefficient::negated_if;
use crate::base::rules::{is_odd, odd_order};
use crate::kernels::simd::dispatch::{Kernel, dispatch};
use alloc::{vec, vec::Vec};

struct Representation {
    /// The rows and columns of one matrix.
    size: usize,
    /// The entries of one plane: of one matrix, or of two.
    plane: usize,
    /// For each blade: x in the low bits, z above, then the two bits of p.
    strings: Vec<u32>,
}

impl Representation {
    /// Of the vectors of `metric` that are not null.
    fn new(metric: Metric) -> Self {
        let dimension = metric.dimension - metric.null.count_ones();
        let qubits = dimension / 2;
        let top = (1 << dimension) - 1;
        let top_squares_to_one = odd_order(top, top) == is_odd(metric.negative);
        let blocks = u32::from(dimension % 2 == 1 && top_squares_to_one);
        let phase = 2 * qubits + blocks;
        let mut strings = vec![0_u32; 1 << dimension];
        for vector in 0..dimension {
            let qubit = vector / 2;
            let (x, z) = if qubit == qubits {
                (0, (1 << (qubits + blocks)) - 1)
            } else {
                (1 << qubit, (1 << (qubit + vector % 2)) - 1)
            };
            let p = u32::from(is_odd((x & z).into()) != (metric.negative >> vector & 1 == 1));
            let (known, next) = strings.split_at_mut(1 << vector);
            for (string, &left) in next.iter_mut().zip(&*known) {
                // Moving this vector's Zs past the Xs on its left.
                let mut crossed = left & ((1 << qubits) - 1) & z;
                for shift in [8, 4, 2, 1] {
                    crossed ^= crossed >> shift;
                }
                *string = (left ^ (z << qubits | x)).wrapping_add((p + 2 * (crossed & 1)) << phase)
                    & ((4 << phase) - 1);
            }
        }
        Self { size: 1 << qubits, plane: 1 << phase, strings }
    }

    /// The two planes of the matrices of each run of coefficients; of its involute, if asked.
    fn forward<T: Float>(&self, coefficients: &[T], involute: bool) -> Vec<T> {
        let (blades, planes) = (self.strings.len(), 2 * self.plane);
        let mut matrices = vec![T::ZERO; coefficients.len() / blades * planes];
        for (run, matrix) in coefficients.chunks(blades).zip(matrices.chunks_mut(planes)) {
            for (blade, (&value, &string)) in run.iter().zip(&self.strings).enumerate() {
                let negative = (string as usize >= planes) ^ (involute && is_odd(blade as u64));
                matrix[string as usize & (planes - 1)] =
                    value * [T::ONE, -T::ONE][usize::from(negative)];
            }
            dispatch(Transform { size: self.size, planes: matrix, forward: true });
        }
        matrices
    }

    fn backward<T: Float>(&self, mut matrices: Vec<T>) -> Vec<T> {
        let planes = 2 * self.plane;
        let scale = T::from_f64(self.size as f64 / self.plane as f64);
        let mut coefficients = Vec::with_capacity(matrices.len() / planes * self.strings.len());
        for matrix in matrices.chunks_mut(planes) {
            dispatch(Transform { size: self.size, planes: matrix, forward: false });
            coefficients.extend(self.strings.iter().map(|&string| {
                matrix[string as usize & (planes - 1)]
                    * [scale, -scale][usize::from(string as usize >= planes)]
            }));
        }
        coefficients
    }

    fn blocks<'a, T>(
        &self,
        matrices: &'a [T],
        run: usize,
    ) -> impl Iterator<Item = SplitComplex<'a, T>> {
        let (real, imaginary) = matrices[run * 2 * self.plane..].split_at(self.plane);
        real.chunks(self.size * self.size).zip(imaginary.chunks(self.size * self.size))
    }

    fn blocks_mut<'a, T>(
        &self,
        matrices: &'a mut [T],
        run: usize,
    ) -> impl Iterator<Item = (&'a mut [T], &'a mut [T])> {
        let (real, imaginary) = matrices[run * 2 * self.plane..].split_at_mut(self.plane);
        real.chunks_mut(self.size * self.size).zip(imaginary.chunks_mut(self.size * self.size))
    }
}

/// Between coefficients by (z, x) and entries by (row, column), up to a factor.
struct Transform<'a, T> {
    size: usize,
    planes: &'a mut [T],
    forward: bool,
}

impl<T: Float> Kernel for Transform<'_, T> {
    #[inline(always)]
    fn run<const FUSED: bool>(self) {
        let Self { size, planes, forward } = self;
        if !forward {
            swap_columns(size, planes);
        }
        let mut half = size;
        // Two stages at a time halve the passes over memory.
        while 4 * half < planes.len() {
            for group in planes.chunks_exact_mut(4 * half) {
                let (low, high) = group.split_at_mut(2 * half);
                let ((a, b), (c, d)) = (low.split_at_mut(half), high.split_at_mut(half));
                for ((a, b), (c, d)) in a.iter_mut().zip(b).zip(c.iter_mut().zip(d)) {
                    let (p, q, r, s) = (*a + *b, *a - *b, *c + *d, *c - *d);
                    (*a, *b, *c, *d) = (p + r, q + s, p - r, q - s);
                }
            }
            half *= 4;
        }
        if 2 * half < planes.len() {
            for pair in planes.chunks_exact_mut(2 * half) {
                let (low, high) = pair.split_at_mut(half);
                for (a, b) in low.iter_mut().zip(high) {
                    (*a, *b) = (*a + *b, *a - *b);
                }
            }
        }
        if forward {
            swap_columns(size, planes);
        }
    }
}

/// Moves the entry in row r and column x to column r XOR x.
#[inline(always)]
fn swap_columns<T: Float>(size: usize, planes: &mut [T]) {
    #[inline(always)]
    fn swap_row<T: Copy, const LANES: usize>(row: &mut [T], chunks: usize) {
        let row = row.as_chunks_mut::<4>().0;
        let swapped =
            |chunk: [T; 4]| [chunk[LANES], chunk[1 ^ LANES], chunk[2 ^ LANES], chunk[3 ^ LANES]];
        for here in 0..row.len() {
            let there = here ^ chunks;
            if here <= there {
                (row[here], row[there]) = (swapped(row[there]), swapped(row[here]));
            }
        }
    }

    for (number, row) in planes.chunks_exact_mut(size).enumerate() {
        let chunks = (number & (size - 1)) / 4;
        match number % 4 {
            0 => swap_row::<T, 0>(row, chunks),
            1 => swap_row::<T, 1>(row, chunks),
            2 => swap_row::<T, 2>(row, chunks),
            _ => swap_row::<T, 3>(row, chunks),
        }
    }
}

/// The geometric product, for at least four vectors that are not null.
///
/// A value is a sum of runs, each times one blade of the null vectors. Runs whose blades overlap
/// give nothing, so r null vectors cost 3^r matrix products.
pub(super) fn product<T: Float>(metric: Metric, a: &[T], b: &[T]) -> Vec<T> {
    let representation = Representation::new(metric);
    let runs = 1_usize << metric.null.count_ones();
    let left = representation.forward(a, false);
    let mut out = vec![T::ZERO; left.len()];
    // An odd null blade involutes the run that it moves past.
    for odd in [false, true].into_iter().take(runs) {
        let right = representation.forward(b, odd);
        for s in (0..runs).filter(|&s| is_odd(s as u64) == odd) {
            for t in (0..runs).filter(|&t| s & t == 0) {
                let sign = negated_if(odd_order(s as u64, t as u64), T::ONE);
                let factors = representation.blocks(&left, s).zip(representation.blocks(&right, t));
                for ((a, b), out) in factors.zip(representation.blocks_mut(&mut out, s | t)) {
                    add_complex_product(representation.size, sign, a, b, out);
                }
            }
        }
    }
    drop(left);
    representation.backward(out)
}

/// The inverse, for at least four vectors, none of them null.
pub(super) fn inverse<T: Float>(metric: Metric, x: &[T]) -> Option<Vec<T>> {
    let representation = Representation::new(metric);
    let mut matrices = representation.forward(x, false);
    let size = representation.size;
    let regular = representation
        .blocks_mut(&mut matrices, 0)
        .all(|(real, imaginary)| invert(size, real, imaginary));
    regular.then(|| representation.backward(matrices))
}
