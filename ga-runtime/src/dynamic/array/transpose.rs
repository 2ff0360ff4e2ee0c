//! Between the rows that other libraries keep and the columns of an array, in one pass over memory.

use crate::ConstCoefficient;
use crate::kernels::simd::dispatch::{Kernel, dispatch};
use alloc::vec::Vec;
use core::array::from_fn;

/// So many rows stay in the first cache while each of their columns is taken.
const ROWS_AT_ONCE: usize = 128;

struct Loop<F>(F);

impl<F: FnMut()> Kernel for Loop<F> {
    #[inline(always)]
    fn run<const FUSED: bool>(mut self) {
        (self.0)();
    }
}

/// Fills each column with the numbers at its offset in the rows, which have this width.
pub(super) fn to_columns<T: Copy>(rows: &[T], width: usize, mut columns: Vec<(usize, &mut [T])>) {
    /// With the width known, the compiler turns the loads into shuffles.
    #[inline(always)]
    fn narrow<T: Copy, const N: usize>(rows: &[T], columns: &mut [(usize, &mut [T])]) {
        let (rows, mut columns) = (rows.as_chunks::<N>().0, columns.iter_mut());
        let columns: [&mut [T]; N] =
            from_fn(|_| columns.next().map_or(&mut [][..], |own| &mut own.1[..rows.len()]));
        for (position, row) in rows.iter().enumerate() {
            (0..N).for_each(|k| columns[k][position] = row[k]);
        }
    }
    columns.sort_by_key(|column| column.0);
    dispatch(Loop(
        #[inline(always)]
        || match columns.len() {
            0 => {}
            1 => columns[0].1.copy_from_slice(rows),
            2 => narrow::<T, 2>(rows, &mut columns),
            3 => narrow::<T, 3>(rows, &mut columns),
            4 => narrow::<T, 4>(rows, &mut columns),
            _ => {
                for (block, rows) in rows.chunks(width * ROWS_AT_ONCE).enumerate() {
                    for (offset, column) in &mut columns {
                        let pairs =
                            column[block * ROWS_AT_ONCE..].iter_mut().zip(rows.chunks_exact(width));
                        pairs.for_each(|(value, row)| *value = row[*offset]);
                    }
                }
            }
        },
    ));
}

/// The rows of columns of this length. One that is missing holds zeros.
pub(super) fn to_rows<T: ConstCoefficient>(columns: &[Option<&[T]>], count: usize) -> Vec<T> {
    #[inline(always)]
    fn narrow<T: Copy, const N: usize>(columns: &[Option<&[T]>], rows: &mut [T]) {
        let rows = rows.as_chunks_mut::<N>().0;
        let columns: [&[T]; N] = from_fn(|k| &columns[k].unwrap_or_default()[..rows.len()]);
        rows.iter_mut()
            .enumerate()
            .for_each(|(position, row)| *row = from_fn(|k| columns[k][position]));
    }
    if let [Some(only)] = columns {
        return only.to_vec();
    }
    let (mut rows, width) = (alloc::vec![T::ZERO; columns.len() * count], columns.len());
    dispatch(Loop(
        #[inline(always)]
        || match width {
            0 => {}
            2..=4 if columns.iter().any(Option::is_none) => wide(columns, &mut rows),
            2 => narrow::<T, 2>(columns, &mut rows),
            3 => narrow::<T, 3>(columns, &mut rows),
            4 => narrow::<T, 4>(columns, &mut rows),
            _ => wide(columns, &mut rows),
        },
    ));
    rows
}

fn wide<T: Copy>(columns: &[Option<&[T]>], rows: &mut [T]) {
    for (block, rows) in rows.chunks_mut(columns.len() * ROWS_AT_ONCE).enumerate() {
        for (offset, column) in
            columns.iter().enumerate().filter_map(|(offset, own)| Some((offset, (*own)?)))
        {
            let pairs = rows.chunks_exact_mut(columns.len()).zip(&column[block * ROWS_AT_ONCE..]);
            pairs.for_each(|(row, &value)| row[offset] = value);
        }
    }
}
