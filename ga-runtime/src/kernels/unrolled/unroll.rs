//! Runs a [`Plan`] as straight-line code.
//!
//! Each term is worked out at compile time and passed as a constant, so the optimiser is handed
//! only the multiplications that remain. The largest types, and builds with no optimiser, run the
//! same terms in a loop, which costs far less to compile.

use super::plan::{Plan, Term};

/// The arithmetic of a product.
pub trait Arithmetic {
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
    /// Calls `visit` with each slot number below `count`.
    #[inline]
    fn each(count: usize, mut visit: impl FnMut(usize)) {
        let mut slot = 0;
        while slot < count {
            visit(slot);
            slot += 1;
        }
    }
    /// Computes each register of the result, with the terms unrolled by `Terms`.
    #[inline]
    fn rows<F: Arithmetic, Terms: Unroll>(product: &mut F) {
        looped(product, 0..F::PLAN.rows());
    }

    /// Computes four registers side by side, from `FIRST` on. They share each coefficient of the
    /// left factor, which is then done with; one at a time, all would have to be kept in memory.
    #[inline]
    fn four_rows<F: Arithmetic, const FIRST: usize>(product: &mut F) {
        looped(product, FIRST..F::PLAN.rows().min(FIRST + 4));
    }
}

fn looped<F: Arithmetic>(product: &mut F, rows: core::ops::Range<usize>) {
    for row in rows {
        let (mut sums, mut count, plan) = (F::EMPTY, 0, &F::PLAN);
        for step in 0..plan.columns() {
            let term = plan.term(row, step, count);
            if term.exists() {
                (sums, count) = (product.add_term(sums, term), count + 1);
            }
        }
        product.store(row, sums, count);
    }
}

/// For a type of at most `N` slots, a power of two.
pub enum Slots<const N: usize> {}

impl Unroll for Slots<128> {}

impl Unroll for Slots<256> {}

#[cfg(not(unoptimized))]
struct RowTerms<F, const FIRST: usize>(core::marker::PhantomData<F>);

#[cfg(not(unoptimized))]
impl<F: Arithmetic, const FIRST: usize> RowTerms<F, FIRST> {
    const TERMS: [([Term; super::plan::MOST_TERMS], usize); 4] = [
        F::PLAN.row(FIRST),
        F::PLAN.row(FIRST + 1),
        F::PLAN.row(FIRST + 2),
        F::PLAN.row(FIRST + 3),
    ];
}

macro_rules! unroll {
    ([$($done:literal)*]) => {};
    ([$($done:literal)*] $size:literal [$($new:literal)*] $($rest:tt)*) => {
        unroll!(@impl $size: $($done)* $($new)*);
        unroll!([$($done)* $($new)*] $($rest)*);
    };
    (@impl $size:literal: $($index:literal)*) => {
        #[cfg(unoptimized)]
        impl Unroll for Slots<$size> {}

        #[cfg(not(unoptimized))]
        impl Unroll for Slots<$size> {
            #[inline(always)]
            fn each(count: usize, mut visit: impl FnMut(usize)) {
                $(if $index < count { visit($index); })*
            }

            #[inline(always)]
            fn rows<F: Arithmetic, Terms: Unroll>(product: &mut F) {
                $(if const { $index * 4 < F::PLAN.rows() } {
                    // The remainder keeps the calls that are never made from costing build time.
                    Terms::four_rows::<F, { usize::rem_euclid($index * 4, $size) }>(product);
                })*
            }

            #[inline(always)]
            fn four_rows<F: Arithmetic, const FIRST: usize>(product: &mut F) {
                let (mut a, mut b, mut c, mut d) = (F::EMPTY, F::EMPTY, F::EMPTY, F::EMPTY);
                $(unroll!(@step product $index: a 0 b 1 c 2 d 3);)*
                unroll!(@store product: a 0 b 1 c 2 d 3);
            }
        }
    };
    (@step $product:ident $index:literal: $($sums:ident $row:literal)*) => {$(
        if const { RowTerms::<F, FIRST>::TERMS[$row].0[$index].exists() } {
            $sums = $product.add_term($sums, const { RowTerms::<F, FIRST>::TERMS[$row].0[$index] });
        }
    )*};
    (@store $product:ident: $($sums:ident $row:literal)*) => {$(
        if const { FIRST + $row < F::PLAN.rows() } {
            $product.store(FIRST + $row, $sums, const { RowTerms::<F, FIRST>::TERMS[$row].1 });
        }
    )*};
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
