//! The table through which code that is generic over coefficients reaches the float kernels.

use super::direct::{self, BLOCK};
use super::matrix::Float;
use super::representation;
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
    let [mut least, mut greatest, mut poison] =
        [f64::INFINITY, 0.0, 0.0].map(|start| [start; BLOCK]);
    for block in values.as_chunks::<BLOCK>().0 {
        for lane in 0..BLOCK {
            let size = block[lane].modulus();
            let nonzero = if size == 0.0 { f64::INFINITY } else { size };
            least[lane] = if nonzero < least[lane] { nonzero } else { least[lane] };
            greatest[lane] = if size > greatest[lane] { size } else { greatest[lane] };
            poison[lane] += size * 0.0;
        }
    }
    (
        least.into_iter().fold(f64::INFINITY, f64::min),
        greatest.into_iter().fold(0.0, f64::max) + poison.iter().sum::<f64>(),
    )
}
