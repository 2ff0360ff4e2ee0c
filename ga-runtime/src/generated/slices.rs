//! Moves many values by one rotor: builds its matrix once, then runs a vectorised loop.

use super::action::Movable;
use crate::ConstCoefficient;
use crate::kernels::simd::dispatch::{Kernel, dispatch, multiply_add};
use crate::kernels::unrolled::element::{Layout, Packed};
use crate::kernels::unrolled::kernel;

/// Types with more slots are moved one by one, as their matrices are mostly zeros.
const MOST_COLUMNS: usize = 10;

/// Rotates each value.
#[inline]
pub fn rotate_all<L: Layout, X: Packed + Movable<L>>(values: &mut [X], rotor: &L::Even) {
    let rotate = |x: &X| x.moved(rotor);
    if X::LEN > MOST_COLUMNS || values.len() <= X::LEN {
        in_chunks(values, |chunk| chunk.iter_mut().for_each(|x| *x = rotate(x)));
    } else {
        transform_all::<X, false>(values, rotate, X::BLANK);
    }
}

/// Replaces each value by `linear(value)`, plus `shift` if `SHIFTED`.
pub fn transform_all<X: Packed, const SHIFTED: bool>(
    values: &mut [X],
    linear: impl Fn(&X) -> X,
    shift: X,
) {
    let mut columns = [X::BLANK; MOST_COLUMNS];
    for (slot, column) in columns.iter_mut().enumerate().take(X::LEN) {
        column.slots_mut()[slot] = X::Scalar::ONE;
        *column = linear(column);
    }
    in_chunks(values, |values| {
        let done = transform_triples(values, [columns[0], columns[1], columns[2], shift]);
        let values = &mut values[done..];
        dispatch(AffineMap::<X, SHIFTED> { values, columns, shift });
    });
}

/// Maps some leading values, if they are triples of `f32`, and returns their number.
#[inline]
fn transform_triples<X: Packed>(_values: &mut [X], _columns: [X; 4]) -> usize {
    #[cfg(all(feature = "platform", target_arch = "x86_64"))]
    {
        use crate::base::floats::{cast, cast_mut, is_same_float};
        use crate::kernels::simd::dispatch::has_avx512;
        use crate::kernels::simd::triples;
        // With the shuffles of AVX-512, the compiler's own loop is the faster.
        if const { X::LEN == 3 && is_same_float::<X::Scalar, f32>() } && !has_avx512() {
            let columns = _columns.map(|x| core::array::from_fn(|row| cast(x.slots())[row]));
            return triples::transform(cast_mut(X::flatten(_values)), &columns);
        }
    }
    0
}

struct AffineMap<'a, X, const SHIFTED: bool> {
    values: &'a mut [X],
    columns: [X; MOST_COLUMNS],
    shift: X,
}

impl<X: Packed, const SHIFTED: bool> Kernel for AffineMap<'_, X, SHIFTED> {
    #[inline(always)]
    fn run<const FUSED: bool>(self) {
        let Self { values, columns, shift } = self;
        for value in values {
            let x = *value;
            let mut sum =
                if SHIFTED { shift } else { kernel::map(&columns[0], |c| c * x.slots()[0]) };
            X::each_slot(
                #[inline(always)]
                |column| {
                    if SHIFTED || column > 0 {
                        sum = X::from_slots(
                            #[inline(always)]
                            |row| {
                                let entry = columns[column].slots()[row];
                                multiply_add::<_, FUSED>(entry, x.slots()[column], sum.slots()[row])
                            },
                        );
                    }
                },
            );
            *value = sum;
        }
    }
}

#[inline]
fn in_chunks<X: Packed>(values: &mut [X], work: impl Fn(&mut [X]) + Sync + Send) {
    #[cfg(feature = "rayon")]
    {
        use rayon::prelude::*;
        const CHUNK: usize = 1 << 16;
        if values.len() >= 2 * CHUNK {
            return values.par_chunks_mut(CHUNK).for_each(work);
        }
    }
    work(values);
}
