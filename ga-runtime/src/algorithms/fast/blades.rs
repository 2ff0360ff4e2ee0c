//! Room for the values of any small algebra, for the spaces whose metric is not known at compile
//! time. Each type has a slot for every blade, whose number is its bit mask.

use crate::ConstCoefficient;
use crate::kernels::unrolled::element::{EVEN_GRADES, Element, Layout, Packed};
use crate::kernels::unrolled::unroll::{Slots, Unroll};

const MASKS: [u8; 256] = {
    let (mut masks, mut mask) = ([0; 256], 0);
    while mask < masks.len() {
        masks[mask] = mask as u8;
        mask += 1;
    }
    masks
};

/// A value with `N` blades, whose grades are bits of `GRADES`. The other slots are ignored.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Blades<T, const N: usize, const GRADES: u32 = { u32::MAX }>(pub [T; N]);

// SAFETY: the type is a transparent wrapper of an array of this many scalars.
unsafe impl<T: ConstCoefficient, const N: usize, const GRADES: u32> Packed for Blades<T, N, GRADES>
where
    Slots<N>: Unroll,
{
    type Scalar = T;
    type Slots = Slots<N>;
    const LEN: usize = N;
    const BLANK: Self = Self([T::ZERO; N]);
}

impl<T: ConstCoefficient, const N: usize, const GRADES: u32> Element<Blades<T, N>>
    for Blades<T, N, GRADES>
where
    Slots<N>: Unroll,
{
    const GRADES: u32 = GRADES & ((2 << N.ilog2()) - 1);
    const BLADES: &'static [u8] = MASKS.split_at(N).0;
    const SLOTS: &'static [u8] = MASKS.split_at(N).0;
    const ORDER: &'static [u8] = MASKS.split_at(N).0;
}

/// With no null vector, its products have every grade that those of another metric can have.
impl<T: ConstCoefficient, const N: usize> Layout for Blades<T, N>
where
    Slots<N>: Unroll,
{
    const SQUARES: &'static [i8] = [1; 8].split_at(N.ilog2() as usize).0;
    const FIRST_INDEX: usize = 1;
    const NAMES: &'static [&'static str] = &[];
    type Basis = crate::kernels::unrolled::basis::Orthonormal;
    type Vector = Blades<T, N, 0b10>;
    type Even = Blades<T, N, EVEN_GRADES>;
    type Odd = Blades<T, N, { !EVEN_GRADES }>;
    type Rotor = Self::Even;
}
