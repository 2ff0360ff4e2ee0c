//! The table through which code that is generic over coefficients reaches the float kernels.

use super::matrix::Float;
use super::{direct, representation};
use crate::{Field, Metric, Product};
use alloc::{vec, vec::Vec};

/// The kernels of one float type. A metric here has its null vectors last.
pub struct Kernels<T> {
    pub(crate) direct: fn(Metric, Product, &[T], &[T]) -> Vec<T>,
    pub(crate) matrix: fn(Metric, &[T], &[T]) -> Vec<T>,
    /// For a metric with no null vector; none if a pivot is zero.
    pub(crate) inverse: fn(Metric, &[T]) -> Option<Vec<T>>,
    /// The least and greatest size of the coefficients that are not zero; NaN if one is not finite.
    pub(crate) range: fn(&[T]) -> (f64, f64),
    pub(crate) epsilon: f64,
    pub(crate) largest: f64,
}

impl<T: Float> Kernels<T> {
    pub(crate) fn new() -> Self {
        Self {
            direct: |metric, product, a, b| {
                let mut out = vec![T::ZERO; a.len()];
                direct::accumulate(metric, product, a, b, &mut out);
                out
            },
            matrix: representation::product,
            inverse: representation::inverse,
            range,
            epsilon: <T as Field>::EPSILON,
            largest: T::LARGEST,
        }
    }
}

fn range<T: Float>(values: &[T]) -> (f64, f64) {
    // Sizes order as their bits do, with NaN on top, and integer minima vectorise.
    let (least, greatest) = values.iter().fold((u64::MAX, 0), |(least, greatest), value| {
        let bits = value.modulus().to_bits();
        (least.min(bits.wrapping_sub(1)), greatest.max(bits))
    });
    (f64::from_bits(least.wrapping_add(1)), f64::from_bits(greatest))
}
