//! Sums, conversions and linear maps of generated values.

use super::element::{Element, Layout, Member, Packed};
use crate::base::coefficient::negated_if;
use crate::{Coefficient, ConstCoefficient, Duality, Error, Field, Involution, Result};

/// `a + b`, or `a - b`.
#[inline(always)]
pub fn sum<L: Layout, A: Member<L>, B: Member<L>, O: Member<L>>(a: &A, b: &B, subtract: bool) -> O {
    O::from_slots(
        #[inline(always)]
        |slot| match (a.get(O::blade(slot)), b.get(O::blade(slot))) {
            (Some(x), Some(y)) if subtract => x - y,
            (Some(x), Some(y)) => x + y,
            (Some(x), None) => x,
            (None, Some(y)) => negated_if(subtract, y),
            (None, None) => L::Scalar::ZERO,
        },
    )
}

/// The terms of `a` that `O` holds.
#[inline(always)]
pub fn convert<L: Layout, A: Member<L>, O: Member<L>>(a: &A) -> O {
    O::from_slots(
        #[inline(always)]
        |slot| a.get(O::blade(slot)).unwrap_or(L::Scalar::ZERO),
    )
}

/// As [`convert`], but refuses to drop a term.
#[inline]
pub fn narrow<L: Layout, A: Member<L>, O: Member<L>>(a: &A) -> Result<O> {
    let lost = (0..A::LEN).any(|slot| !O::holds(A::blade(slot)) && !a.slots()[slot].is_zero());
    if lost { Err(Error::TermLost) } else { Ok(convert::<L, A, O>(a)) }
}

/// Changes each coefficient.
#[inline(always)]
pub fn map<A: Packed>(a: &A, mut change: impl FnMut(A::Scalar) -> A::Scalar) -> A {
    A::from_slots(
        #[inline(always)]
        |slot| change(a.slots()[slot]),
    )
}

/// The product with a scalar.
#[inline(always)]
pub fn scaled<A: Packed>(a: &A, factor: A::Scalar) -> A {
    map(
        a,
        #[inline(always)]
        |c| c * factor,
    )
}

/// `a + a`.
#[inline(always)]
pub fn doubled<A: Packed>(a: &A) -> A {
    map(
        a,
        #[inline(always)]
        |c| c + c,
    )
}

/// The quotient by a scalar. A range test must rule out zero.
#[inline(always)]
pub fn divided<A: Packed<Scalar: Field>>(a: &A, divisor: A::Scalar) -> A {
    map(
        a,
        #[inline(always)]
        |c| Field::unchecked_quotient(c, divisor),
    )
}

/// One of the three involutions.
#[inline(always)]
pub fn involution<L: Layout, A: Member<L>>(involution: Involution, a: &A) -> A {
    A::from_slots(
        #[inline(always)]
        |slot| negated_if(involution.negates(A::blade(slot).count_ones()), a.slots()[slot]),
    )
}

/// A dual or a complement.
#[inline(always)]
pub fn duality<L: Layout, A: Member<L>, O: Member<L>>(duality: Duality, a: &A) -> O {
    O::from_slots(
        #[inline(always)]
        |slot| {
            let source = L::METRIC.dual(duality, O::blade(slot)).0;
            let value = a.get(source).unwrap_or(L::Scalar::ZERO);
            negated_if(L::METRIC.dual(duality, source).1, value)
        },
    )
}

/// The algebra's scalar, as an element.
#[repr(transparent)]
pub struct Single<L: Layout>(pub L::Scalar);

impl<L: Layout> Clone for Single<L> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<L: Layout> Copy for Single<L> {}

// SAFETY: the type is a transparent wrapper of one scalar.
unsafe impl<L: Layout> Packed for Single<L> {
    type Scalar = L::Scalar;
    type Slots = super::unroll::Slots<1>;
    const LEN: usize = 1;
    const BLANK: Self = Self(L::Scalar::ZERO);
}

impl<L: Layout> Element<L> for Single<L> {
    const GRADES: u32 = 1;
    const BLADES: &'static [u8] = &[0];
    const SLOTS: &'static [u8] = &[0];
    const ORDER: &'static [u8] = &[0];
}

/// Builds a value from coefficients in blade order.
#[inline(always)]
pub fn from_ordered<L: Layout, A: Member<L>>(values: &[L::Scalar]) -> A {
    let mut a = A::BLANK;
    A::each_slot(
        #[inline(always)]
        |place| a.slots_mut()[usize::from(A::ORDER[place])] = values[place],
    );
    a
}

/// The product of each two coefficients of one blade.
#[inline(always)]
pub fn component_product<A: Packed>(a: &A, b: &A) -> A {
    A::from_slots(
        #[inline(always)]
        |slot| a.slots()[slot] * b.slots()[slot],
    )
}

/// The blade and coefficient of each term, in blade order.
pub fn ordered_terms<L: Layout, A: Member<L>>(a: &A) -> impl Iterator<Item = (u64, &L::Scalar)> {
    A::ORDER.iter().map(|&slot| (A::blade(slot.into()), &a.slots()[usize::from(slot)]))
}

/// The terms of one grade, in the same type.
#[inline]
pub fn grade_part<L: Layout>(a: &L, grade: u32) -> L {
    L::from_slots(|slot| {
        if L::blade(slot).count_ones() == grade { a.slots()[slot] } else { L::Scalar::ZERO }
    })
}
