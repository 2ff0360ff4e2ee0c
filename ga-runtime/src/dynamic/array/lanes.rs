//! Runs a program over arrays, a block of items at a time.

use super::{ArrayShape, MultivectorArray, threads};
use crate::dynamic::value::blade::Blade;
use crate::kernels::simd::dispatch::{Kernel, dispatch, prefetch};
use crate::programs::blocks::{LANES, Lanes, Program};
use crate::{Algebra, ConstCoefficient, DynMultivector, Real, Result};
use alloc::{collections::BTreeSet, vec, vec::Vec};
use std::sync::{Mutex, PoisonError};

const ITEMS_PER_JOB: usize = 64 * LANES;
/// The multiplications that repay starting a thread.
const WORK_PER_THREAD: usize = 1 << 19;

/// How the multivectors of a result are grouped.
#[derive(Clone, Default)]
pub(crate) enum Grouping {
    #[default]
    One,
    Truth,
    List(Vec<Self>),
}

/// A program whose inputs are the columns of some arrays in turn.
pub(crate) struct Routine {
    pub program: Program,
    /// The algebra of each result, and its blades, ascending.
    pub results: Vec<(Algebra, Vec<Blade>)>,
    /// How a function of the table groups them.
    pub grouping: std::sync::OnceLock<Grouping>,
}

impl Routine {
    pub fn new(program: Program, results: Vec<(Algebra, Vec<Blade>)>) -> Self {
        Self { program, results, grouping: std::sync::OnceLock::new() }
    }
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
            let missed = self.program.run::<T, FUSED>(&mut registers) & u32::MAX >> (LANES - count);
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
    dyn Fn(&[DynMultivector<T>]) -> Result<Vec<DynMultivector<T>>> + Sync + 'a;

pub(crate) fn shape_of<T>(operands: &[&MultivectorArray<T>]) -> Result<ArrayShape> {
    operands.iter().try_fold(ArrayShape::SINGLE, |shape, operand| shape.broadcast(&operand.shape))
}

/// The results for one position; none if an item there holds NaN.
fn alone<T: Real + ConstCoefficient>(
    operands: &[&MultivectorArray<T>],
    (shape, position): (&ArrayShape, usize),
    algebra: &Algebra,
    single: &Single<'_, T>,
) -> Result<Option<Vec<DynMultivector<T>>>> {
    // Each thread has a copy of the algebra that it does not share.
    let item = |own: &&MultivectorArray<T>| {
        own.item_in(if own.algebra() == algebra { algebra } else { own.algebra() }, shape, position)
    };
    let items: Vec<_> = operands.iter().map(item).collect();
    let has_nan = items.iter().flat_map(|item| &item.terms).any(|term| term.1.to_f64().is_nan());
    (!has_nan || shape.axes().is_empty()).then(|| single(&items)).transpose()
}

impl Routine {
    /// Runs on arrays that broadcast. `rest` gets each position that was out of range, and can give its results.
    pub fn run<T: Real + ConstCoefficient>(
        &self,
        operands: &[&MultivectorArray<T>],
        rest: Rest<'_, T>,
    ) -> Result<Vec<MultivectorArray<T>>> {
        let (program, shape) = (&self.program, shape_of(operands)?);
        let blank = |(algebra, blades): &(Algebra, Vec<Blade>)| {
            MultivectorArray::allocate(algebra, blades.clone(), shape.clone(), false)
        };
        let mut results = self.results.iter().map(blank).collect::<Result<Vec<_>>>()?;
        let mut jobs: Vec<(usize, Vec<&mut [T]>)> =
            (0..shape.count()).step_by(ITEMS_PER_JOB).map(|start| (start, Vec::new())).collect();
        for column in
            results.iter_mut().flat_map(|result| result.values.chunks_mut(shape.count().max(1)))
        {
            jobs.iter_mut()
                .zip(column.chunks_mut(ITEMS_PER_JOB))
                .for_each(|(job, piece)| job.1.push(piece));
        }
        // To move a coefficient takes as long as a few multiplications.
        let moved = program.outputs.len()
            + operands.iter().map(|own| own.pattern.term_count()).sum::<usize>();
        let is_large =
            shape.count().saturating_mul(program.cost() + 4 * moved) >= 2 * WORK_PER_THREAD;
        let strays = threads::run_all(jobs, is_large, |(start, mut columns)| {
            let (count, mut missed, mut strays) =
                (ITEMS_PER_JOB.min(shape.count() - start), Vec::new(), Vec::new());
            dispatch(Job {
                program,
                operands,
                shape: &shape,
                start,
                count,
                columns: &mut columns,
                missed: &mut missed,
            });
            for position in missed {
                let mut places = columns.iter_mut().map(|column| &mut column[position - start]);
                let Some(items) =
                    rest(&shape, position).map_err(|cause| shape.located(position, cause))?
                else {
                    places.for_each(|place| *place = T::from_f64(f64::NAN));
                    continue;
                };
                for (result, ((_, blades), item)) in self.results.iter().zip(items).enumerate() {
                    blades
                        .iter()
                        .zip(&mut places)
                        .for_each(|(blade, place)| *place = item.get(blade));
                    let others = item
                        .terms
                        .into_iter()
                        .filter(|term| blades.binary_search(&term.0).is_err());
                    strays.extend(others.map(|(blade, value)| (result, (blade, position, value))));
                }
            }
            Ok(strays)
        })?;
        let own = |result: usize| {
            strays
                .iter()
                .flatten()
                .filter(|stray| stray.0 == result)
                .map(|stray| stray.1.clone())
                .collect::<Vec<_>>()
        };
        results
            .into_iter()
            .enumerate()
            .map(|(result, array)| array.with_terms(&own(result)))
            .collect()
    }
}

/// The routine on the items of arrays that broadcast. `single` answers for those that are out of its
/// range, and for all if there is no routine. An item that holds NaN gives NaN.
pub(crate) fn combine<T: Real + ConstCoefficient>(
    algebra: &Algebra,
    operands: &[&MultivectorArray<T>],
    routine: Option<&Routine>,
    single: &Single<'_, T>,
) -> Result<Vec<MultivectorArray<T>>> {
    if let Some(routine) = routine {
        return routine
            .run(operands, &|shape, position| alone(operands, (shape, position), algebra, single));
    }
    let (shape, with_nan) = (shape_of(operands)?, Mutex::new(Vec::new()));
    let mut results = MultivectorArray::from_fn(algebra, &shape, |algebra, position| {
        Ok(alone(operands, (&shape, position), algebra, single)?.unwrap_or_else(|| {
            with_nan.lock().unwrap_or_else(PoisonError::into_inner).push(position);
            vec![algebra.zero()]
        }))
    })?;
    let with_nan = with_nan.into_inner().unwrap_or_else(PoisonError::into_inner);
    for result in results.iter_mut().filter(|_| !with_nan.is_empty()) {
        if result.pattern.is_zero() {
            *result = MultivectorArray::zeros(algebra, [Blade::SCALAR], shape.clone())?;
        }
        for column in result.values.chunks_mut(shape.count()) {
            with_nan.iter().for_each(|&position| column[position] = T::from_f64(f64::NAN));
        }
    }
    Ok(results)
}

impl<T: Real + ConstCoefficient> MultivectorArray<T> {
    /// [`combine`], for one result from arrays of one algebra.
    pub(super) fn combined(
        operands: &[&Self],
        routine: Option<&Routine>,
        single: OnItems<'_, T>,
    ) -> Result<Self> {
        let algebra = operands[0].algebra();
        operands.iter().try_for_each(|operand| algebra.require_same(operand.algebra()))?;
        let results = combine(algebra, operands, routine, &|items| Ok(vec![single(items)?]))?;
        results.into_iter().next().map_or_else(|| Self::zeros(algebra, [], shape_of(operands)?), Ok)
    }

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

/// Can give the results at a position that was out of range.
type Rest<'a, T> =
    &'a (dyn Fn(&ArrayShape, usize) -> Result<Option<Vec<DynMultivector<T>>>> + Sync);
/// The result for one item of each operand.
type OnItems<'a, T> = &'a (dyn Fn(&[DynMultivector<T>]) -> Result<DynMultivector<T>> + Sync);
