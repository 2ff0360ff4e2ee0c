//! Square complex matrices, stored by rows as a real plane and then an imaginary plane.

use crate::kernels::simd::dispatch::{Kernel, dispatch};
use crate::{ConstCoefficient, Real};
use alloc::vec::Vec;

/// A float with a tuned matrix product.
pub trait Float: Real + ConstCoefficient {
    const LARGEST: f64;

    /// Adds `factor * a * b` to `out`. `b` is `size` by `size`; `a` and `out` have equally many
    /// rows of `size` entries.
    fn add_product(size: usize, factor: Self, a: &[Self], b: &[Self], out: &mut [Self]);
}

macro_rules! float {
    ($($float:ty: $gemm:ident),*) => {$(
        impl Float for $float {
            const LARGEST: f64 = <$float>::MAX as f64;

            fn add_product(size: usize, factor: Self, a: &[Self], b: &[Self], out: &mut [Self]) {
                let (rows, stride) = (out.len() / size, size as isize);
                let (a, b) = (a[..rows * size].as_ptr(), b[..size * size].as_ptr());
                // SAFETY: the slices were just checked to hold matrices of these shapes and
                // strides, and `out`, being borrowed mutably, overlaps neither input.
                unsafe {
                    matrixmultiply::$gemm(
                        rows, size, size, factor, a, stride, 1, b, stride, 1, 1.0, out.as_mut_ptr(), stride, 1,
                    );
                }
            }
        }
    )*};
}

float!(f32: sgemm, f64: dgemm);

/// The real and imaginary planes of one matrix.
pub(super) type SplitComplex<'a, T> = (&'a [T], &'a [T]);

/// Adds `sign * a * b` to `out`.
pub(super) fn add_complex_product<T: Float>(
    size: usize,
    sign: T,
    a: SplitComplex<'_, T>,
    b: SplitComplex<'_, T>,
    out: (&mut [T], &mut [T]),
) {
    let real = |a: SplitComplex<'_, T>, out: &mut [T]| {
        T::add_product(size, sign, a.0, b.0, out);
        T::add_product(size, -sign, a.1, b.1, out);
    };
    let imaginary = |a: SplitComplex<'_, T>, out: &mut [T]| {
        T::add_product(size, sign, a.0, b.1, out);
        T::add_product(size, sign, a.1, b.0, out);
    };
    #[cfg(feature = "rayon")]
    if size >= 128 {
        use rayon::prelude::*;
        let share = size * (size / rayon::current_num_threads().div_ceil(2)).max(64);
        let rows = a.0.par_chunks(share).zip(a.1.par_chunks(share));
        let outs = out.0.par_chunks_mut(share).zip(out.1.par_chunks_mut(share));
        return rows.zip(outs).for_each(|(a, out)| {
            rayon::join(|| real(a, out.0), || imaginary(a, out.1));
        });
    }
    real(a, out.0);
    imaginary(a, out.1);
}

/// Inverts in place by Gauss-Jordan elimination with partial pivoting; false if a pivot is zero.
pub(super) fn invert<T: Float>(size: usize, real: &mut [T], imaginary: &mut [T]) -> bool {
    let mut swaps = Vec::with_capacity(size);
    for column in 0..size {
        let weight = |row: usize| {
            real[row * size + column].modulus() + imaginary[row * size + column].modulus()
        };
        let pivot =
            (column..size).max_by(|&a, &b| weight(a).total_cmp(&weight(b))).unwrap_or(column);
        if weight(pivot) == 0.0 {
            return false;
        }
        for offset in 0..size {
            real.swap(pivot * size + offset, column * size + offset);
            imaginary.swap(pivot * size + offset, column * size + offset);
        }
        swaps.push(pivot);
        dispatch(Eliminate { size, column, real, imaginary });
    }
    for (column, &pivot) in swaps.iter().enumerate().rev() {
        for row in real.chunks_mut(size).chain(imaginary.chunks_mut(size)) {
            row.swap(column, pivot);
        }
    }
    true
}

/// Clears one column with the pivot on its diagonal, and leaves that column of the inverse there.
struct Eliminate<'a, T> {
    size: usize,
    column: usize,
    real: &'a mut [T],
    imaginary: &'a mut [T],
}

impl<T: Float> Kernel for Eliminate<'_, T> {
    #[inline(always)]
    fn run<const FUSED: bool>(self) {
        let Self { size, column, real, imaginary } = self;
        let place = column * size..(column + 1) * size;
        let (mut pivot_re, mut pivot_im) =
            (real[place.clone()].to_vec(), imaginary[place.clone()].to_vec());
        let (x, y) = (pivot_re[column], pivot_im[column]);
        let (u, v) = (x / (x * x + y * y), -y / (x * x + y * y));
        (pivot_re[column], pivot_im[column]) = (T::ONE, T::ZERO);
        for (re, im) in pivot_re.iter_mut().zip(&mut pivot_im) {
            (*re, *im) = (*re * u - *im * v, *re * v + *im * u);
        }
        for (row_re, row_im) in real.chunks_mut(size).zip(imaginary.chunks_mut(size)) {
            let (x, y) = (row_re[column], row_im[column]);
            (row_re[column], row_im[column]) = (T::ZERO, T::ZERO);
            for ((re, im), (&u, &v)) in
                row_re.iter_mut().zip(row_im).zip(pivot_re.iter().zip(&pivot_im))
            {
                *re = *re - (x * u - y * v);
                *im = *im - (x * v + y * u);
            }
        }
        real[place.clone()].copy_from_slice(&pivot_re);
        imaginary[place].copy_from_slice(&pivot_im);
    }
}
