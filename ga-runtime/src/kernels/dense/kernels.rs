//! The table through which code that is generic over coefficients reaches the float kernels.

use super::direct::{self, BLOCK};
use super::matrix::Float;
use super::representation;
use crate::base::floats::{cast, with_float};
use crate::{Coefficient, Field, Metric, Product};
use alloc::{vec, vec::Vec};

/// The kernels of one float type. A metric here has its null vectors last.
pub(crate) struct Kernels<T> {
    pub(crate) direct: fn(Metric, Product, &[T], &[T]) -> Vec<T>,
    pub(crate) matrix: fn(Metric, &[T], &[T]) -> Vec<T>,
    /// For a metric with no null vector; none if a pivot is zero.
    pub(crate) inverse: fn(Metric, &[T]) -> Option<Vec<T>>,
    /// The least and greatest size of the coefficients that are not zero; NaN if one is not finite.
    pub(crate) range: fn(&[T]) -> (f64, f64),
    pub(crate) epsilon: f64,
    pub(crate) largest: f64,
}

impl<T: Coefficient> Kernels<T> {
    /// None unless `T` is a float type.
    pub(crate) fn get() -> Option<Self> {
        with_float!(T, F => Self::of::<F>())
    }

    fn of<F: Compiled>() -> Self {
        Self {
            direct: |metric, product, a, b| cast_vec(F::direct(metric, product, cast(a), cast(b))),
            matrix: |metric, a, b| cast_vec(F::matrix(metric, cast(a), cast(b))),
            inverse: |metric, x| F::inverse(metric, cast(x)).map(cast_vec),
            range: |values| F::range(cast(values)),
            epsilon: <F as Field>::EPSILON,
            largest: F::LARGEST,
        }
    }
}

fn cast_vec<F: Coefficient, T: Coefficient>(values: Vec<F>) -> Vec<T> {
    cast(&values).to_vec()
}

/// The kernels without type parameters, so that they are optimised with this crate, whatever the
/// profile of its user.
trait Compiled: Float {
    fn direct(metric: Metric, product: Product, a: &[Self], b: &[Self]) -> Vec<Self>;
    fn matrix(metric: Metric, a: &[Self], b: &[Self]) -> Vec<Self>;
    fn inverse(metric: Metric, x: &[Self]) -> Option<Vec<Self>>;
    fn range(values: &[Self]) -> (f64, f64);
}

macro_rules! compiled {
    ($($float:ty),*) => {$(
        impl Compiled for $float {
            fn direct(metric: Metric, product: Product, a: &[Self], b: &[Self]) -> Vec<Self> {
                let mut out = vec![0.0; a.len()];
                direct::accumulate(metric, product, a, b, &mut out);
                out
            }

            fn matrix(metric: Metric, a: &[Self], b: &[Self]) -> Vec<Self> {
                representation::product(metric, a, b)
            }

            fn inverse(metric: Metric, x: &[Self]) -> Option<Vec<Self>> {
                representation::inverse(metric, x)
            }

            fn range(values: &[Self]) -> (f64, f64) {
                range(values)
            }
        }
    )*};
}

compiled!(f32, f64);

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
