//! Some grades of a value, so that a formula multiplies only the terms that it needs.

use super::element::{Element, Layout, Member, Packed};
use crate::ConstCoefficient;

/// The terms of an `E` whose grades are bits of `GRADES`. Its other slots are ignored. Its products
/// take one coefficient at a time, which leaves the compiler free to vectorise a loop around them.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Part<E, const GRADES: u32>(E);

impl<E: Packed, const GRADES: u32> Part<E, GRADES> {
    #[inline(always)]
    pub fn new(value: E) -> Self {
        Self(value)
    }
}

// SAFETY: the type is a transparent wrapper of `E`, which is `Packed` with the same slots.
unsafe impl<E: Packed, const GRADES: u32> Packed for Part<E, GRADES> {
    type Scalar = E::Scalar;
    type Slots = E::Slots;
    const LEN: usize = E::LEN;
    const BLANK: Self = Self(E::BLANK);
}

impl<L, E: Element<L>, const GRADES: u32> Element<L> for Part<E, GRADES> {
    const GRADES: u32 = E::GRADES & GRADES;
    const BLADES: &'static [u8] = E::BLADES;
    const SLOTS: &'static [u8] = E::SLOTS;
    const ORDER: &'static [u8] = E::ORDER;
    const IN_REGISTERS: bool = false;
}

/// Whether some blade of the type has this product with its reverse.
pub(crate) const fn has_weight<L: Layout, A: Member<L>>(weight: i8) -> bool {
    let mut slot = 0;
    while slot < A::LEN {
        let blade = A::BLADES[slot] as u64;
        if A::GRADES >> blade.count_ones() & 1 == 1 && L::METRIC.weight(blade) == weight {
            return true;
        }
        slot += 1;
    }
    false
}

/// The sums of the squares of the coefficients, for the blades of the weights -1, 0 and 1.
#[inline(always)]
pub(crate) fn squares<L: Layout, A: Member<L>>(a: &A) -> [L::Scalar; 3] {
    // Adding to a negative zero is free.
    let mut sums = [-L::Scalar::ZERO; 3];
    A::each_slot(
        #[inline(always)]
        |slot| {
            if A::holds(A::blade(slot)) {
                let (sum, c) =
                    (&mut sums[(L::METRIC.weight(A::blade(slot)) + 1) as usize], a.slots()[slot]);
                *sum = *sum + c * c;
            }
        },
    );
    sums
}
