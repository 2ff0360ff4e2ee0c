//! Runs a [`Plan`] as straight-line code.
//!
//! Each term is worked out at compile time and passed as a constant, so the optimiser is handed
//! only the multiplications that remain. Debug builds, and the largest types, run the same terms
//! in a loop, which costs far less to compile.

use super::plan::{Plan, Term};

/// The arithmetic of a product.
pub trait Formula {
    const PLAN: Plan;
    /// The running sums of one register.
    type Sums: Copy;
    const EMPTY: Self::Sums;

    fn add_term(&self, sums: Self::Sums, term: Term) -> Self::Sums;

    /// Writes a register, whose sums hold `count` terms.
    fn store(&mut self, row: usize, sums: Self::Sums, count: usize);
}

/// A way to go through the slots of a type.
pub trait Unroll {
    /// Computes each register of the result, with the terms of each unrolled by `Terms`.
    #[inline]
    fn rows<F: Formula, Terms: Unroll>(formula: &mut F) {
        (0..F::PLAN.rows()).for_each(|row| looped_row(formula, row));
    }

    /// Computes one register.
    #[inline]
    fn row<F: Formula, const ROW: usize>(formula: &mut F) {
        if ROW < F::PLAN.rows() {
            looped_row(formula, ROW);
        }
    }
}

fn looped_row<F: Formula>(formula: &mut F, row: usize) {
    let (mut sums, mut count, plan) = (F::EMPTY, 0, &F::PLAN);
    for slot in 0..plan.columns() {
        let term = plan.term(row, slot, count);
        if term != 0 {
            (sums, count) = (formula.add_term(sums, term), count + 1);
        }
    }
    formula.store(row, sums, count);
}

/// For a type of at most `N` slots, a power of two.
pub enum Slots<const N: usize> {}

impl Unroll for Slots<128> {}

impl Unroll for Slots<256> {}

#[cfg(not(debug_assertions))]
struct Row<F, const ROW: usize>(core::marker::PhantomData<F>);

#[cfg(not(debug_assertions))]
impl<F: Formula, const ROW: usize> Row<F, ROW> {
    const TERMS: ([Term; super::plan::MOST_TERMS], usize) = F::PLAN.row(ROW);
}

macro_rules! unroll {
    ([$($done:literal)*]) => {};
    ([$($done:literal)*] $size:literal [$($new:literal)*] $($rest:tt)*) => {
        unroll!(@impl $size: $($done)* $($new)*);
        unroll!([$($done)* $($new)*] $($rest)*);
    };
    (@impl $size:literal: $($index:literal)*) => {
        #[cfg(debug_assertions)]
        impl Unroll for Slots<$size> {}

        #[cfg(not(debug_assertions))]
        impl Unroll for Slots<$size> {
            #[inline(always)]
            fn rows<F: Formula, Terms: Unroll>(formula: &mut F) {
                $(if const { $index < F::PLAN.rows() } {
                    Terms::row::<F, $index>(formula);
                })*
            }

            #[inline(always)]
            fn row<F: Formula, const ROW: usize>(formula: &mut F) {
                let mut sums = F::EMPTY;
                $(if const { $index < Row::<F, ROW>::TERMS.1 } {
                    sums = formula.add_term(sums, const { Row::<F, ROW>::TERMS.0[$index] });
                })*
                formula.store(ROW, sums, const { Row::<F, ROW>::TERMS.1 });
            }
        }
    };
}

unroll! { []
    1 [0]
    2 [1]
    4 [2 3]
    8 [4 5 6 7]
    16 [8 9 10 11 12 13 14 15]
    32 [16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31]
    64 [32 33 34 35 36 37 38 39 40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63]
}
