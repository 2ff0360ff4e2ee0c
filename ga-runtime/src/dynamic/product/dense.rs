//! Chooses a dense kernel for a product of floats, where one is faster than term by term.

use super::methods::MAX_DENSE_DIMENSION;
use crate::base::coefficient::negated_if;
use crate::dynamic::value::blade::Blade;
use crate::dynamic::value::frame::Frame;
use crate::dynamic::value::multivector::DynMultivector;
use crate::kernels::dense::Kernels;
use crate::kernels::dense::direct::BLOCK;
use crate::{Coefficient, Involution, Metric, Product};
use alloc::vec::Vec;

/// Up to this many vectors that are not null, the direct kernel is as fast and more accurate.
const LARGEST_DIRECT_BODY: usize = 8;

// Rough costs in nanoseconds. Only their ratios matter.
const TERM_PAIR: f64 = 25.0;
#[cfg(feature = "std")]
const PLANNED_PAIR: f64 = 0.8;
const SETUP: f64 = 400.0;
const COEFFICIENT: f64 = 4.0;
const BLOCK_PAIR: f64 = 3.0;
const MATRIX_ENTRY: f64 = 12.0;
const MATRIX_STEP: f64 = 0.15;
/// About a minute: beyond it, the product is left to be refused.
const LONGEST: f64 = 6e10;
/// About a second: what it may cost to keep small coefficients that a matrix would swamp.
const ACCURACY_ALLOWANCE: f64 = 1e9;

/// The cost of the direct kernel, for a left factor with this many terms.
fn direct_cost(product: Product, dimension: usize, body: usize, terms: usize) -> f64 {
    let blades = (1_u64 << dimension) as f64;
    let blocks = blades / BLOCK as f64;
    let thinning = |vectors: usize| libm::pow(0.75, vectors.min(dimension - 3) as f64);
    let block_pairs = blocks.min(terms as f64)
        * blocks
        * thinning(if is_filtered(product) { dimension } else { dimension - body });
    SETUP + COEFFICIENT * blades + BLOCK_PAIR * block_pairs
}

fn is_filtered(product: Product) -> bool {
    !matches!(product, Product::Geometric | Product::Commutator | Product::Anticommutator)
}

/// Whether the direct kernel is faster than a plan. That of a filtered product is short.
#[cfg(feature = "std")]
#[inline]
pub(crate) fn beats_plan<T: Coefficient>(
    product: Product,
    a: &DynMultivector<T>,
    b: &DynMultivector<T>,
) -> bool {
    let cost = PLANNED_PAIR * (a.terms.len() * b.terms.len()) as f64;
    if T::IS_FLOAT.is_none() || cost < 2.0 * SETUP || product != Product::Geometric {
        return false;
    }
    let used = a.terms.iter().chain(&b.terms).fold(0, |used, term| used | term.0.low_mask());
    let (dimension, nulls) =
        (used.count_ones() as usize, (used & a.algebra.low_metric().null).count_ones() as usize);
    // Vectors that are out of order must be renumbered, term by term.
    let is_in_order = (used + 1).is_power_of_two() && nulls == 0;
    let renumbering =
        if is_in_order { 0.0 } else { 2.0 * TERM_PAIR * (a.terms.len() + b.terms.len()) as f64 };
    dimension <= MAX_DENSE_DIMENSION
        && direct_cost(product, dimension, dimension - nulls, a.terms.len()) + renumbering < cost
}

/// The product, or none if it should be taken term by term.
pub(crate) fn product<T: Coefficient>(
    product: Product,
    a: &DynMultivector<T>,
    b: &DynMultivector<T>,
) -> Option<DynMultivector<T>> {
    let sparse_cost = TERM_PAIR * a.terms.len() as f64 * b.terms.len() as f64;
    let kernels = Kernels::<T>::get().filter(|_| sparse_cost > SETUP)?;
    let frame = Frame::spanning(&a.algebra, &[a, b]);
    let (dimension, body) = (frame.dimension(), frame.non_null());
    (BLOCK.ilog2() as usize..=MAX_DENSE_DIMENSION).contains(&dimension).then_some(())?;

    let blades = (1_u64 << dimension) as f64;
    let direct_cost = direct_cost(product, dimension, body, a.terms.len());
    let matrix_cost = if is_filtered(product) || body <= LARGEST_DIRECT_BODY {
        f64::INFINITY
    } else {
        let steps = libm::pow(3.0, (dimension - body) as f64) * libm::exp2(1.5 * body as f64);
        (COEFFICIENT + MATRIX_ENTRY) * blades + MATRIX_STEP * steps
    };
    (direct_cost.min(matrix_cost) < sparse_cost.min(LONGEST)).then_some(())?;

    let (left, right) = (frame.to_dense(a), frame.to_dense(b));
    let (x, y) = ((kernels.range)(&left), (kernels.range)(&right));
    // Absent terms are zeros here, and must not meet an infinity.
    (x.1.is_finite() && y.1.is_finite()).then_some(())?;
    let is_risky = x.0.min(x.1) < x.1 * libm::sqrt(kernels.epsilon) / blades
        || y.0.min(y.1) < y.1 * libm::sqrt(kernels.epsilon) / blades;
    let could_overflow = x.1.max(1.0) * y.1.max(1.0) * blades * blades > kernels.largest;
    let plain_cost = direct_cost.min(sparse_cost);
    let by_matrix = matrix_cost < direct_cost
        && !could_overflow
        && !(is_risky && plain_cost < ACCURACY_ALLOWANCE);
    (by_matrix || direct_cost < sparse_cost.min(LONGEST)).then_some(())?;

    let is_even = |x: &DynMultivector<T>| x.terms.iter().all(|term| term.0.grade() % 2 == 0);
    if let Some(fold) = EvenFold::new(frame.metric())
        && product == Product::Geometric
        && !by_matrix
        && is_even(a)
        && is_even(b)
    {
        let [left, right] = [left, right].map(|all| {
            let folded = |place| fold.signed(place, all[EvenFold::blade(place) as usize].clone());
            (0..all.len() / 2).map(folded).collect::<Vec<_>>()
        });
        let values = (kernels.direct)(fold.metric, product, &left, &right).into_iter().enumerate();
        return Some(frame.leave(
            values.map(|(place, c)| (Blade::Low(EvenFold::blade(place)), fold.signed(place, c))),
        ));
    }
    let dense = Dense { kernels, metric: frame.metric(), by_matrix };
    Some(frame.leave_dense(dense.product(product, left, right)))
}

/// The even values of an algebra, as all values of one with a vector less: its vectors are the products of the
/// first vector with each other one. A product there takes a quarter of the work.
#[derive(Clone, Copy)]
pub(crate) struct EvenFold {
    pub metric: Metric,
    /// Whether the first vector squares to 1.
    is_positive: bool,
}

impl EvenFold {
    /// None if the first vector is null, or the dimension is too low for the dense kernel.
    pub fn new(whole: Metric) -> Option<Self> {
        let first = whole.weight(1);
        (first != 0 && (4..=MAX_DENSE_DIMENSION).contains(&(whole.dimension as usize))).then(|| {
            let squares: Vec<i8> =
                (1..whole.dimension).map(|axis| -first * whole.weight(1 << axis)).collect();
            Self { metric: Metric::new(&squares), is_positive: first > 0 }
        })
    }

    /// The even blade at a place. They ascend together.
    #[inline]
    pub fn blade(place: usize) -> u64 {
        (place as u64) << 1 | u64::from(place.count_ones() % 2)
    }

    /// A coefficient on its way in or out. Each two of the new vectors bring minus the square of the first.
    #[inline]
    pub fn signed<T: Coefficient>(self, place: usize, value: T) -> T {
        negated_if(self.is_positive && place.count_ones() & 2 != 0, value)
    }
}

struct Dense<T> {
    kernels: Kernels<T>,
    metric: Metric,
    by_matrix: bool,
}

impl<T: Coefficient> Dense<T> {
    fn product(&self, product: Product, mut a: Vec<T>, mut b: Vec<T>) -> Vec<T> {
        match product {
            Product::Inner => {
                (a[0], b[0]) = (T::zero(), T::zero());
                let mut out = self.kernel(Product::LeftContraction, &a, &b);
                // Both contractions hold the scalar part; it counts once.
                let right = self.kernel(Product::RightContraction, &a, &b);
                out.iter_mut()
                    .zip(right)
                    .skip(1)
                    .for_each(|(sum, value)| *sum = sum.clone() + value);
                out
            }
            Product::Commutator | Product::Anticommutator => {
                self.by_symmetry(product == Product::Commutator, &a, &b)
            }
            _ => self.kernel(product, &a, &b),
        }
    }

    /// Two blades anticommute just if an odd number of them and their product change sign when
    /// reversed. Selecting terms this way, unlike subtracting `ba`, cancels nothing.
    fn by_symmetry(&self, anticommuting: bool, a: &[T], b: &[T]) -> Vec<T> {
        let flips = |mask: usize| Involution::Reverse.negates(mask.count_ones());
        let part = |x: &[T], flipping| -> Vec<T> {
            x.iter()
                .enumerate()
                .map(|(mask, c)| if flips(mask) == flipping { c.clone() } else { T::zero() })
                .collect()
        };
        let mut out = alloc::vec![T::zero(); a.len()];
        for (left, right) in [(false, false), (false, true), (true, false), (true, true)] {
            let terms = self.kernel(Product::Geometric, &part(a, left), &part(b, right));
            for (mask, value) in terms.into_iter().enumerate() {
                if left ^ right ^ flips(mask) == anticommuting {
                    out[mask] = out[mask].clone() + value;
                }
            }
        }
        out
    }

    fn kernel(&self, product: Product, a: &[T], b: &[T]) -> Vec<T> {
        if !self.by_matrix {
            return (self.kernels.direct)(self.metric, product, a, b);
        }
        let mut out = (self.kernels.matrix)(self.metric, a, b);
        // The transform spreads rounding errors over every blade, also those that cannot occur.
        let is_full = |x: &[T]| !x.iter().fold(false, |found, value| found | value.is_zero());
        if !is_full(a) || self.metric.null != 0 {
            let possible = self.metric.grades(product, grades(a), grades(b));
            let stray = out
                .iter_mut()
                .enumerate()
                .filter(|(mask, _)| possible >> mask.count_ones() & 1 == 0);
            stray.for_each(|(_, value)| *value = T::zero());
        }
        out
    }
}

fn grades<T: Coefficient>(dense: &[T]) -> u32 {
    dense
        .iter()
        .enumerate()
        .fold(0, |set, (mask, value)| set | u32::from(!value.is_zero()) << mask.count_ones())
}

/// An inverse through the matrix representation, for a large value with no null vector.
pub(crate) fn inverse<T: Coefficient>(x: &DynMultivector<T>) -> Option<Option<DynMultivector<T>>> {
    let kernels = Kernels::<T>::get()?;
    let frame = Frame::spanning(&x.algebra, &[x]);
    let dimension = frame.dimension();
    let rank = crate::dynamic::value::blade::rank(
        x.terms.iter().map(|(blade, _)| blade),
        dimension.min(MAX_DENSE_DIMENSION),
    );
    // Where the blades span far less than the vectors do, iterating on few terms is cheaper.
    ((6..=MAX_DENSE_DIMENSION).contains(&dimension) && rank + 1 >= dimension).then_some(())?;
    let is_even = x.terms.iter().all(|(blade, _)| blade.grade() % 2 == 0);
    let is_odd = x.terms.iter().all(|(blade, _)| blade.grade() % 2 == 1);
    let inverse =
        (kernels.inverse)(frame.metric(), &frame.to_dense(x)).map(|dense| frame.leave_dense(dense));
    Some(inverse.map(|inverse| {
        if is_even {
            inverse.even()
        } else if is_odd {
            inverse.odd()
        } else {
            inverse
        }
    }))
}
