//! Runs a kernel over two arrays, a few items at a time, with the items as the lanes of its arithmetic.

use super::{ArrayShape, MultivectorArray, threads};
use crate::dynamic::product::plan::{Context, SparsePlan};
use crate::dynamic::value::blade::Blade;
use crate::dynamic::value::multivector::DynMultivector;
use crate::kernels::simd::dispatch::{Kernel, dispatch, prefetch};
use crate::{ConstCoefficient, Product, Real, Result};
use alloc::{vec, vec::Vec};

/// As many as keep one running sum in a few SIMD registers.
pub(super) const LANES: usize = 32;
const ITEMS_PER_JOB: usize = 64 * LANES;
/// The multiplications that repay starting a thread.
const WORK_PER_THREAD: usize = 1 << 19;

/// One coefficient of some items.
pub(super) type Lanes<T> = [T; LANES];

/// The arithmetic of some items. All that it calls must be `#[inline(always)]`.
pub(super) trait LaneKernel<T>: Sync {
    /// The blades of the result, ascending.
    fn blades(&self) -> Vec<Blade>;

    /// About how many multiplications an item takes.
    fn cost(&self) -> usize;

    /// How many coefficients it needs on the way.
    fn scratch(&self) -> usize {
        0
    }

    /// Gives the lanes that were out of its range, as bits.
    fn run(
        &self,
        operands: [&mut [Lanes<T>]; 2],
        scratch: &mut [Lanes<T>],
        out: &mut [Lanes<T>],
    ) -> u32;
}

pub(super) fn blades_of(formula: &SparsePlan) -> Vec<Blade> {
    formula.masks().map(Blade::Low).collect()
}

pub(super) fn cost_of(formula: &SparsePlan) -> usize {
    formula.sums().map(|sum| sum.1.len()).sum()
}

/// The plan of some grades of a product of values with these blades; none if it has none.
pub(super) fn plan<T: Real + ConstCoefficient>(
    product: Product,
    [a, b]: [&DynMultivector<T>; 2],
    grades: u32,
) -> Result<Option<SparsePlan>> {
    let context = Context::new(&a.algebra, product, grades);
    (a.has_masks(product) && a.is_plannable(b))
        .then(|| SparsePlan::new(&a.algebra, context, &a.slots(), &b.slots()))
        .transpose()
}

/// The lanes that fail a test, as bits.
#[inline(always)]
pub(super) fn failing(passes: impl Fn(usize) -> bool) -> u32 {
    (0..LANES).fold(0, |bits, lane| bits | u32::from(!passes(lane)) << lane)
}

#[inline(always)]
pub(super) fn divide<T: Real>(values: &mut [Lanes<T>], divisor: &Lanes<T>) {
    for value in values {
        (0..LANES).for_each(|lane| value[lane] = value[lane] / divisor[lane]);
    }
}

/// The plan of a product, with its terms in the order that single values take them.
#[inline(always)]
pub(super) fn multiply<T: Real + ConstCoefficient>(
    formula: &SparsePlan,
    a: &[Lanes<T>],
    b: &[Lanes<T>],
    out: &mut [Lanes<T>],
) {
    for ((_, summands), out) in formula.sums().zip(out) {
        let mut sum = [-T::ZERO; LANES];
        for summand in summands {
            let (a, b) = (&a[usize::from(summand.left)], &b[usize::from(summand.right)]);
            let factor = T::from_f64(summand.factor);
            for lane in 0..LANES {
                sum[lane] = sum[lane] + a[lane] * b[lane] * factor;
            }
        }
        *out = sum;
    }
}

#[inline(always)]
fn fetch_ahead<T>(column: &[T], position: usize) {
    if let Some(later) = column.get(position + 2 * LANES..position + 3 * LANES) {
        prefetch(later);
    }
}

struct Job<'a, 'b, T, K> {
    kernel: &'a K,
    operands: [&'a MultivectorArray<T>; 2],
    shape: &'a ArrayShape,
    start: usize,
    count: usize,
    columns: &'a mut [&'b mut [T]],
    /// The positions that were out of range.
    missed: &'a mut Vec<usize>,
}

impl<T: Real + ConstCoefficient> MultivectorArray<T> {
    /// Lanes past `count` keep what they held.
    #[inline(always)]
    fn gather(&self, whole: &ArrayShape, start: usize, count: usize, lanes: &mut [Lanes<T>]) {
        let columns = lanes.iter_mut().zip(self.values.chunks_exact(self.shape.count()));
        let [first, last] =
            [start, start + count - 1].map(|position| self.shape.source(whole, position));
        let length = whole.axes().last().copied().unwrap_or(1);
        let is_one_row = self.shape.count() == whole.count() || start % length + count <= length;
        if self.shape.count() == 1 || is_one_row && first == last {
            columns.for_each(|(lanes, column)| *lanes = [column[first]; LANES]);
        } else if is_one_row && count == LANES {
            for (lanes, column) in columns {
                lanes.copy_from_slice(&column[first..][..LANES]);
                fetch_ahead(column, first);
            }
        } else {
            let sources: [usize; LANES] =
                core::array::from_fn(|lane| self.shape.source(whole, start + lane.min(count - 1)));
            columns.for_each(|(lanes, column)| *lanes = sources.map(|source| column[source]));
        }
    }
}

impl<T: Real + ConstCoefficient, K: LaneKernel<T>> Kernel for Job<'_, '_, T, K> {
    #[inline(always)]
    fn run<const FUSED: bool>(self) {
        let [left, right] = self.operands.map(|operand| operand.pattern.term_count());
        let mut room =
            vec![[T::ZERO; LANES]; left + right + self.kernel.scratch() + self.columns.len()];
        let (a, rest) = room.split_at_mut(left);
        let (b, rest) = rest.split_at_mut(right);
        let (scratch, out) = rest.split_at_mut(self.kernel.scratch());
        for offset in (0..self.count).step_by(LANES) {
            let (start, count) = (self.start + offset, LANES.min(self.count - offset));
            self.operands[0].gather(self.shape, start, count, a);
            self.operands[1].gather(self.shape, start, count, b);
            let missed = self.kernel.run([a, b], scratch, out) & u32::MAX >> (LANES - count);
            self.missed
                .extend(crate::base::rules::positions(missed.into()).map(|lane| start + lane));
            for (column, lanes) in self.columns.iter_mut().zip(&*out) {
                match column[offset..].first_chunk_mut() {
                    Some(chunk) => *chunk = *lanes,
                    None => column[offset..].copy_from_slice(&lanes[..count]),
                }
                fetch_ahead(column, offset);
            }
        }
    }
}

pub(super) type Single<T> =
    dyn Fn(&DynMultivector<T>, &DynMultivector<T>) -> Result<DynMultivector<T>> + Sync;

/// The kernel on each pair of items. `single` answers for those that are out of its range.
pub(super) fn combine<T: Real + ConstCoefficient>(
    operands: [&MultivectorArray<T>; 2],
    kernel: &impl LaneKernel<T>,
    single: &Single<T>,
) -> Result<MultivectorArray<T>> {
    let (shape, blades) = (operands[0].shape.broadcast(&operands[1].shape)?, kernel.blades());
    let mut result =
        MultivectorArray::allocate(operands[0].algebra(), blades.clone(), shape.clone(), false)?;
    let mut jobs: Vec<(usize, Vec<&mut [T]>)> =
        (0..shape.count()).step_by(ITEMS_PER_JOB).map(|start| (start, Vec::new())).collect();
    for column in result.values.chunks_mut(shape.count().max(1)) {
        jobs.iter_mut()
            .zip(column.chunks_mut(ITEMS_PER_JOB))
            .for_each(|(job, piece)| job.1.push(piece));
    }
    // To move a coefficient takes as long as a few multiplications.
    let moved = blades.len() + operands[0].pattern.term_count() + operands[1].pattern.term_count();
    let is_large = shape.count().saturating_mul(kernel.cost() + 4 * moved) >= 2 * WORK_PER_THREAD;
    threads::run_all(jobs, is_large, |(start, mut columns)| {
        let (count, mut missed) = (ITEMS_PER_JOB.min(shape.count() - start), Vec::new());
        dispatch(Job {
            kernel,
            operands,
            shape: &shape,
            start,
            count,
            columns: &mut columns,
            missed: &mut missed,
        });
        for position in missed {
            let [a, b] =
                operands.map(|operand| operand.item_in(operand.algebra(), &shape, position));
            let item = single(&a, &b).map_err(|cause| shape.located(position, cause))?;
            columns
                .iter_mut()
                .zip(&blades)
                .for_each(|(column, blade)| column[position - start] = item.get(blade));
        }
        Ok(())
    })?;
    Ok(result)
}
