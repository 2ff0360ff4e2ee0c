//! How a generated type describes itself.

use super::basis::Basis;
use super::unroll::{Slots, Unroll};
use crate::{ConstCoefficient, Metric};

/// A value that is `LEN` scalars in a row.
///
/// # Safety
/// The type must have the layout of `[Self::Scalar; Self::LEN]`, with every such array a value of
/// it as far as memory safety goes.
pub unsafe trait Packed: Copy + Send + Sync {
    /// The type of each slot.
    type Scalar: ConstCoefficient;
    /// How to unroll a loop over the slots.
    type Slots: Unroll;
    /// The number of slots.
    const LEN: usize;
    /// The value whose slots are all zero.
    const BLANK: Self;

    /// Calls `visit` with each slot number. Small types unroll this.
    #[inline(always)]
    fn each_slot(visit: impl FnMut(usize)) {
        Self::Slots::each(Self::LEN, visit);
    }

    /// The slots, in memory order.
    #[inline(always)]
    fn slots(&self) -> &[Self::Scalar] {
        // SAFETY: the trait's contract gives `self` the layout of this many scalars.
        unsafe { core::slice::from_raw_parts(core::ptr::from_ref(self).cast(), Self::LEN) }
    }

    /// The slots, in memory order.
    #[inline(always)]
    fn slots_mut(&mut self) -> &mut [Self::Scalar] {
        // SAFETY: as in `slots`; the contract also allows any scalars to be written.
        unsafe { core::slice::from_raw_parts_mut(core::ptr::from_mut(self).cast(), Self::LEN) }
    }

    /// The slots of all these values.
    #[inline(always)]
    fn flatten(values: &mut [Self]) -> &mut [Self::Scalar] {
        // SAFETY: as in `slots_mut`; a slice has no padding between its values.
        unsafe {
            core::slice::from_raw_parts_mut(values.as_mut_ptr().cast(), values.len() * Self::LEN)
        }
    }

    /// The slots of all these values, to read.
    #[inline(always)]
    fn flattened(values: &[Self]) -> &[Self::Scalar] {
        // SAFETY: as in `slots`; a slice has no padding between its values.
        unsafe { core::slice::from_raw_parts(values.as_ptr().cast(), values.len() * Self::LEN) }
    }

    /// Builds a value slot by slot.
    #[inline(always)]
    fn from_slots(mut slot: impl FnMut(usize) -> Self::Scalar) -> Self {
        let mut value = Self::BLANK;
        Self::each_slot(
            #[inline(always)]
            |index| value.slots_mut()[index] = slot(index),
        );
        value
    }
}

// SAFETY: a scalar has the layout of an array of one scalar.
unsafe impl<T: ConstCoefficient> Packed for T {
    type Scalar = T;
    type Slots = Slots<1>;
    const LEN: usize = 1;
    const BLANK: Self = T::ZERO;
}

/// A generated algebra. Its `Multivector` stands for it.
pub trait Layout: Element<Self> + 'static {
    /// The square of each basis vector.
    const SQUARES: &'static [i8];
    /// The same, as bit masks.
    const METRIC: Metric = Metric::new(Self::SQUARES).in_pass(Self::Basis::PASS);
    /// Whether the last two vectors are `no` and `ni`. The squares are then those of e₊ and e₋.
    const HAS_NULL_PAIR: bool = Self::METRIC.null_pair() != 0;
    /// The index of the first basis vector.
    const FIRST_INDEX: usize;
    /// The name of each blade, by mask.
    const NAMES: &'static [&'static str];
    /// The same as the user reads it, who may have named the vectors.
    const SHOWN: &'static [&'static str] = Self::NAMES;
    /// The name of the field of each blade, by mask.
    const FIELDS: &'static [&'static str] = Self::NAMES;
    /// How its blades multiply.
    type Basis: Basis;
    /// The type of grade one.
    type Vector: Element<Self, Scalar = Self::Scalar>;
    /// The type of the even grades.
    type Even: Element<Self, Scalar = Self::Scalar>;
    /// The type of the odd grades.
    type Odd;
    /// The type of the even unit versors.
    type Rotor;
}

/// A type of the algebra `L`, or its scalar.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not belong to the algebra of `{L}`",
    label = "a value of another algebra, or not a multivector"
)]
pub trait Element<L>: Packed {
    /// Bit `k` is set if the type holds grade `k`.
    const GRADES: u32;
    /// The blade in each slot, as a mask.
    const BLADES: &'static [u8];
    /// The slot of each blade that the type holds, by mask.
    const SLOTS: &'static [u8];
    /// The slots in blade order.
    const ORDER: &'static [u8];

    /// Whether products may keep it in SIMD registers.
    const IN_REGISTERS: bool = true;

    /// The blade in a slot.
    #[inline(always)]
    fn blade(slot: usize) -> u64 {
        Self::BLADES[slot] as u64
    }

    /// Whether the type holds a blade.
    #[inline(always)]
    fn holds(blade: u64) -> bool {
        Self::GRADES >> blade.count_ones() & 1 == 1
    }

    /// The coefficient of a blade, if the type holds it.
    #[inline(always)]
    fn get(&self, blade: u64) -> Option<Self::Scalar> {
        if Self::holds(blade) {
            Some(self.slots()[Self::SLOTS[blade as usize] as usize])
        } else {
            None
        }
    }
}

/// A type of the generated algebra whose multivector is `L`, or its scalar.
pub trait Member<L: Layout>: Element<L, Scalar = L::Scalar> {}

impl<L: Layout, E: Element<L, Scalar = L::Scalar>> Member<L> for E {}

/// The grades 0, 2, 4 and so on.
pub const EVEN_GRADES: u32 = 0x5555_5555;

/// Keeps the coefficients of a `Rotor` read-only, even in the module that declares it.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Sealed<T>(T);

impl<T> Sealed<T> {
    /// Wraps a value.
    #[inline(always)]
    pub const fn new(value: T) -> Self {
        Self(value)
    }

    /// The value.
    #[inline(always)]
    pub const fn get(&self) -> &T {
        &self.0
    }
}
