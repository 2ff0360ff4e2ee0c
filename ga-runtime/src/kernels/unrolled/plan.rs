//! The formula of a product as plain data: for each register of the result, a list of terms.

use super::element::{Layout, Member};
use super::product::{ProductKind, metric_of};
use crate::{Metric, Product};

/// The most terms in one register's sum, in a type that is unrolled.
#[cfg(not(unoptimized))]
pub(crate) const MOST_TERMS: usize = 64;

/// The blades of one type.
#[derive(Clone, Copy)]
struct Table {
    grades: u32,
    blades: &'static [u8],
    slots: &'static [u8],
}

impl Table {
    const fn of<L: Layout, E: Member<L>>() -> Self {
        Self { grades: E::GRADES, blades: E::BLADES, slots: E::SLOTS }
    }

    const fn holds(&self, blade: u64) -> bool {
        self.grades >> blade.count_ones() & 1 == 1
    }
}

/// What one coefficient of `a` adds to one register. In a set of lanes, bit `k` stands for lane `k`.
///
/// The fields share one integer, which reaches the optimiser as an immediate. As a struct they go
/// through memory, and a large product takes several times as long to compile.
#[derive(Clone, Copy)]
pub struct Term(u64);

macro_rules! fields {
    ($($(#[$doc:meta])* $name:ident: $Type:ty = |$bits:ident| $value:expr;)*) => {
        #[cfg_attr(not(feature = "simd"), allow(dead_code))]
        impl Term {$(
            $(#[$doc])*
            #[inline(always)]
            pub(crate) const fn $name(self) -> $Type {
                let $bits = self.0;
                $value
            }
        )*}
    };
}

fields! {
    /// The slot of `a`.
    left: usize = |bits| bits as u8 as usize;
    /// The slot of `b`, for the first lane.
    right: usize = |bits| (bits >> 8) as u8 as usize;
    negated_lanes: u8 = |bits| (bits >> 16) as u8;
    kept_lanes: u8 = |bits| (bits >> 24) as u8;
    /// Adding the term to a float zero would not be free.
    starts_sum: bool = |bits| bits >> 32 & 1 == 1;
    is_subtracted: bool = |bits| bits >> 40 & 1 == 1;
    /// Two sums halve the chain of additions that wait in turn.
    is_in_second_sum: bool = |bits| bits >> 48 & 1 == 1;
    /// Whether the step adds anything.
    exists: bool = |bits| bits != 0;
}

/// A product of two types, `width` slots of the result at a time.
#[derive(Clone, Copy)]
pub struct Plan {
    metric: Metric,
    product: Product,
    left: Table,
    right: Table,
    out: Table,
    width: usize,
}

impl Plan {
    pub(crate) const fn new<L: Layout, K: ProductKind, A: Member<L>, B: Member<L>, O: Member<L>>(
        width: usize,
    ) -> Self {
        let (left, right, out) = (Table::of::<L, A>(), Table::of::<L, B>(), Table::of::<L, O>());
        Self { metric: metric_of::<L, K>(), product: K::PRODUCT, left, right, out, width }
    }

    /// The plan, or else one with nothing in it. The compiler works out the formula of every
    /// kernel that a function names, so those that were not chosen must cost nothing.
    pub(crate) const fn only_if(mut self, is_chosen: bool) -> Self {
        if !is_chosen {
            self.out.blades = &[];
        }
        self
    }

    /// The number of registers in the result.
    pub(crate) const fn rows(&self) -> usize {
        self.out.blades.len() / self.width
    }

    /// The number of slots in the left factor.
    pub(crate) const fn columns(&self) -> usize {
        self.left.blades.len()
    }

    /// The slot of `a` that is multiplied at this step. Slots that swap the lanes of `b` alike come
    /// together, so that few swapped registers are needed at a time.
    const fn slot(&self, step: usize) -> usize {
        let registers = self.columns() / self.width;
        step % registers * self.width + step / registers
    }

    /// What one step gives to a register, as the `count`th term of its sum. The blades of `a` and
    /// of the result fix the blade of `b`.
    #[inline]
    pub(crate) const fn term(&self, row: usize, step: usize, count: usize) -> Term {
        let slot = self.slot(step);
        let (left, target) =
            (self.left.blades[slot] as u64, self.out.blades[row * self.width] as u64);
        let partner = self.metric.blade(self.product, left, target);
        if !(self.left.holds(left) && self.out.holds(target) && self.right.holds(partner)) {
            return Term(0);
        }
        let (mut negative, mut kept, mut lane) = (0, 0, 0);
        while lane < self.width {
            let right = partner ^ target ^ self.out.blades[row * self.width + lane] as u64;
            let sign = self.metric.sign(self.product, left, right);
            negative |= ((sign < 0) as u8) << lane;
            kept |= ((sign != 0) as u8) << lane;
            lane += 1;
        }
        if kept == 0 {
            return Term(0);
        }
        let sums = if self.width > 1 { 2 } else { 1 };
        // With the first lane's sign taken out, registers share their patterns of signs.
        let (starts, subtracts) = (count < sums, count >= sums && negative & 1 == 1);
        let negated = if subtracts { negative ^ kept } else { negative };
        let (right, is_second) = (self.right.slots[partner as usize], count % sums == 1);
        Term(u64::from_le_bytes([
            slot as u8,
            right,
            negated,
            kept,
            starts as u8,
            subtracts as u8,
            is_second as u8,
            0,
        ]))
    }

    /// The term of each step for a register, and the number that are not zero.
    #[cfg(not(unoptimized))]
    pub(crate) const fn row(&self, row: usize) -> ([Term; MOST_TERMS], usize) {
        let (mut terms, mut count, mut step) = ([Term(0); MOST_TERMS], 0, 0);
        while row < self.rows() && step < self.columns() && step < MOST_TERMS {
            terms[step] = self.term(row, step, count);
            count += terms[step].exists() as usize;
            step += 1;
        }
        (terms, count)
    }
}
