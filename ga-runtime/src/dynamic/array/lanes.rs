//! Runs a program over arrays, a block of items at a time.

use super::{ArrayShape, MultivectorArray, threads};
use crate::dynamic::value::blade::Blade;
use crate::kernels::simd::dispatch::{Kernel, dispatch, prefetch};
use crate::programs::blocks::{LANES, Lanes, Program};
use crate::{Algebra, ConstCoefficient, DynMultivector, Real, Result};
use alloc::{collections::BTreeSet, vec::Vec};

const ITEMS_PER_JOB: usize = 64 * LANES;
/// The multiplications that repay starting a thread.
const WORK_PER_THREAD: usize = 1 << 19;

/// A program whose inputs are the columns of some arrays in turn, and the blades of its results, ascending.
pub(crate) struct Routine {
    pub program: Program,
    pub blades: Vec<Blade>,
}

#[inline(always)]
fn fetch_ahead<T>(column: &[T], position: usize) {
    if let Some(later) = column.get(position + 2 * LANES..position + 3 * LANES) {
        prefetch(later);
    }
}

struct Job<'a, 'b, T> {
    program: &'a Program,
    operands: &'a [&'a MultivectorArray<T>],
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

impl<T: Real + ConstCoefficient> Kernel for Job<'_, '_, T> {
    #[inline(always)]
    fn run<const FUSED: bool>(self) {
        let mut registers = self.program.registers::<T>();
        for offset in (0..self.count).step_by(LANES) {
            let (start, count, mut first) =
                (self.start + offset, LANES.min(self.count - offset), 1);
            for operand in self.operands {
                // No program writes its inputs, so one item stays where it is.
                if offset == 0 || operand.shape.count() > 1 {
                    operand.gather(self.shape, start, count, &mut registers[first..]);
                }
                first += operand.pattern.term_count();
            }
            let missed = self.program.run(&mut registers) & u32::MAX >> (LANES - count);
            self.missed
                .extend(crate::base::rules::positions(missed.into()).map(|lane| start + lane));
            for (column, &output) in self.columns.iter_mut().zip(&self.program.outputs) {
                let lanes = &registers[output];
                match column[offset..].first_chunk_mut() {
                    Some(chunk) => *chunk = *lanes,
                    None => column[offset..].copy_from_slice(&lanes[..count]),
                }
                fetch_ahead(column, offset);
            }
        }
    }
}

/// A function of one item of each array.
pub(crate) type Single<'a, T> =
    dyn Fn(&[DynMultivector<T>]) -> Result<DynMultivector<T>> + Sync + 'a;

/// The routine on the items of arrays that broadcast. `single` answers for those that are out of its
/// range, and for all if there is no routine.
pub(super) fn combine<T: Real + ConstCoefficient>(
    operands: &[&MultivectorArray<T>],
    routine: Option<&Routine>,
    single: &Single<'_, T>,
) -> Result<MultivectorArray<T>> {
    let algebra = operands[0].algebra();
    let shape = operands.iter().try_fold(ArrayShape::SINGLE, |shape, operand| {
        algebra.require_same(operand.algebra())?;
        shape.broadcast(&operand.shape)
    })?;
    let item = |algebra: &Algebra, position| {
        single(
            &operands.iter().map(|own| own.item_in(algebra, &shape, position)).collect::<Vec<_>>(),
        )
    };
    let Some(Routine { program, blades }) = routine else {
        return MultivectorArray::from_each(algebra, &shape, item);
    };
    let mut result = MultivectorArray::allocate(algebra, blades.clone(), shape.clone(), false)?;
    let mut jobs: Vec<(usize, Vec<&mut [T]>)> =
        (0..shape.count()).step_by(ITEMS_PER_JOB).map(|start| (start, Vec::new())).collect();
    for column in result.values.chunks_mut(shape.count().max(1)) {
        jobs.iter_mut()
            .zip(column.chunks_mut(ITEMS_PER_JOB))
            .for_each(|(job, piece)| job.1.push(piece));
    }
    // To move a coefficient takes as long as a few multiplications.
    let moved = blades.len() + operands.iter().map(|own| own.pattern.term_count()).sum::<usize>();
    let is_large = shape.count().saturating_mul(program.cost() + 4 * moved) >= 2 * WORK_PER_THREAD;
    let strays = threads::run_all(jobs, is_large, |(start, mut columns)| {
        let (count, mut missed) = (ITEMS_PER_JOB.min(shape.count() - start), Vec::new());
        dispatch(Job {
            program,
            operands,
            shape: &shape,
            start,
            count,
            columns: &mut columns,
            missed: &mut missed,
        });
        let mut strays = Vec::new();
        for position in missed {
            let item = item(algebra, position).map_err(|cause| shape.located(position, cause))?;
            columns
                .iter_mut()
                .zip(blades)
                .for_each(|(column, blade)| column[position - start] = item.get(blade));
            let others =
                item.terms.into_iter().filter(|term| blades.binary_search(&term.0).is_err());
            strays.extend(others.map(|(blade, value)| (blade, position, value)));
        }
        Ok(strays)
    })?;
    result.with_terms(&strays.concat())
}

impl<T: Real + ConstCoefficient> MultivectorArray<T> {
    /// With more terms, on blades that it has no columns for: each a blade, a position and a coefficient.
    fn with_terms(self, terms: &[(Blade, usize, T)]) -> Result<Self> {
        if terms.is_empty() {
            return Ok(self);
        }
        let blades: BTreeSet<Blade> = terms.iter().map(|term| term.0.clone()).collect();
        let mut others = Self::zeros(self.algebra(), blades, self.shape.clone())?;
        for (blade, position, value) in terms {
            others.column_mut(others.place(blade).unwrap_or_default())[*position] = *value;
        }
        Self::assembled(self.algebra(), self.shape.clone(), &[(0, &self), (0, &others)])
    }
}
