//! Products, sums and linear maps of generated values, one scalar at a time.

use super::element::{Element, Layout, Member, Packed};
use crate::base::coefficient::negated_if;
use crate::{Coefficient, ConstCoefficient, Duality, Error, Involution, Product, Result};
use core::marker::PhantomData;

/// The part of a product that `O` holds.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn product<L: Layout, A: Member<L>, B: Member<L>, O: Member<L>>(
    product: Product,
    a: &A,
    b: &B,
) -> O {
    match L::Scalar::lane_product::<L, A, B, O>(product, a, b) {
        Some(result) => result,
        None => plain_product::<L, A, B, O>(product, a, b),
    }
}

/// Each slot of the result gathers its terms: a blade of `a` fixes the blade of `b`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn plain_product<L: Layout, A: Member<L>, B: Member<L>, O: Member<L>>(
    product: Product,
    a: &A,
    b: &B,
) -> O {
    O::from_slots(
        #[cfg_attr(not(debug_assertions), inline(always))]
        |slot| {
            let target = O::blade(slot);
            if !O::holds(target) {
                return L::Scalar::ZERO;
            }
            // The sum starts empty: adding to a float zero is not free.
            let mut sum = None;
            A::each_slot(
                #[cfg_attr(not(debug_assertions), inline(always))]
                |slot| {
                    let left = A::blade(slot);
                    let right = L::METRIC.blade(product, left, target);
                    if let (true, Some(y)) = (A::holds(left), b.get(right)) {
                        let x = a.slots()[slot];
                        sum = match (L::METRIC.sign(product, left, right), sum) {
                            (0, sum) => sum,
                            (sign, None) => Some(negated_if(sign < 0, x * y)),
                            (1, Some(sum)) => Some(sum + x * y),
                            (_, Some(sum)) => Some(sum - x * y),
                        };
                    }
                },
            );
            sum.unwrap_or(L::Scalar::ZERO)
        },
    )
}

/// `a + b`, or `a - b`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn sum<L: Layout, A: Member<L>, B: Member<L>, O: Member<L>>(a: &A, b: &B, subtract: bool) -> O {
    O::from_slots(
        #[cfg_attr(not(debug_assertions), inline(always))]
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
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn convert<L: Layout, A: Member<L>, O: Member<L>>(a: &A) -> O {
    O::from_slots(
        #[cfg_attr(not(debug_assertions), inline(always))]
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
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn map<A: Packed>(a: &A, mut change: impl FnMut(A::Scalar) -> A::Scalar) -> A {
    A::from_slots(
        #[cfg_attr(not(debug_assertions), inline(always))]
        |slot| change(a.slots()[slot]),
    )
}

/// One of the three involutions.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn involution<L: Layout, A: Member<L>>(involution: Involution, a: &A) -> A {
    A::from_slots(
        #[cfg_attr(not(debug_assertions), inline(always))]
        |slot| negated_if(involution.negates(A::blade(slot).count_ones()), a.slots()[slot]),
    )
}

/// A dual or a complement.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn duality<L: Layout, A: Member<L>, O: Member<L>>(duality: Duality, a: &A) -> O {
    O::from_slots(
        #[cfg_attr(not(debug_assertions), inline(always))]
        |slot| {
            let source = O::blade(slot) ^ L::METRIC.top();
            let value = a.get(source).unwrap_or(L::Scalar::ZERO);
            negated_if(L::METRIC.dual_negates(duality, source), value)
        },
    )
}

/// The scalar part of `reverse(a) * a`.
#[inline]
pub fn norm_squared<L: Layout, A: Member<L>>(a: &A) -> L::Scalar {
    scalar_product::<L, A, A>(&involution::<L, A>(Involution::Reverse, a), a)
}

/// The scalar part of `a * b`, zero if there is none.
#[inline]
pub(crate) fn scalar_product<L: Layout, A: Member<L>, B: Member<L>>(a: &A, b: &B) -> L::Scalar {
    plain_product::<L, A, B, Single<L>>(Product::Scalar, a, b).0
}

/// The algebra's scalar, as an element.
#[repr(transparent)]
pub(crate) struct Single<L: Layout>(pub L::Scalar);

impl<L: Layout> Clone for Single<L> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<L: Layout> Copy for Single<L> {}

// SAFETY: the type is a transparent wrapper of one scalar.
unsafe impl<L: Layout> Packed for Single<L> {
    type Scalar = L::Scalar;
    const LEN: usize = 1;
    const BLANK: Self = Self(L::Scalar::ZERO);
}

impl<L: Layout> Element<L> for Single<L> {
    const GRADES: u32 = 1;
    const BLADES: &'static [u8] = &[0];
    const SLOTS: &'static [u8] = &[0];
    const ORDER: &'static [u8] = &[0];
}

/// The result of a product of an `A` and a `B` inside a longer formula: a multivector that is
/// known to hold only the grades which that product can give. `KIND` indexes [`KINDS`].
#[derive(Clone, Copy)]
#[repr(transparent)]
pub(crate) struct Step<L, A, B, const KIND: usize>(L, PhantomData<(A, B)>);

const KINDS: [Product; 3] = [Product::Geometric, Product::Commutator, Product::LeftContraction];
pub(crate) type GeometricStep<L, A, B> = Step<L, A, B, 0>;
pub(crate) type CommutatorStep<L, A, B> = Step<L, A, B, 1>;
pub(crate) type ContractionStep<L, A, B> = Step<L, A, B, 2>;

impl<L: Layout, A: Member<L>, B: Member<L>, const KIND: usize> Step<L, A, B, KIND> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn of(a: &A, b: &B) -> Self {
        product::<L, A, B, Self>(KINDS[KIND], a, b)
    }
}

// SAFETY: the type is a transparent wrapper of `L`, which is `Packed` with the same slots.
unsafe impl<L: Layout, A: Member<L>, B: Member<L>, const KIND: usize> Packed
    for Step<L, A, B, KIND>
{
    type Scalar = L::Scalar;
    const LEN: usize = L::LEN;
    const BLANK: Self = Self(L::BLANK, PhantomData);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn each_slot(visit: impl FnMut(usize)) {
        L::each_slot(visit);
    }
}

impl<L: Layout, A: Member<L>, B: Member<L>, const KIND: usize> Element<L> for Step<L, A, B, KIND> {
    const GRADES: u32 = L::METRIC.grades(KINDS[KIND], A::GRADES, B::GRADES);
    const BLADES: &'static [u8] = L::BLADES;
    const SLOTS: &'static [u8] = L::SLOTS;
    const ORDER: &'static [u8] = L::ORDER;
}

/// Builds a value from coefficients in blade order.
#[inline]
pub fn from_ordered<L: Layout, A: Member<L>>(values: &[L::Scalar]) -> A {
    let mut a = A::BLANK;
    for (&slot, &value) in A::ORDER.iter().zip(values) {
        a.slots_mut()[usize::from(slot)] = value;
    }
    a
}

/// The blade and coefficient of each term, in blade order.
pub fn ordered_terms<L: Layout, A: Member<L>>(a: &A) -> impl Iterator<Item = (u64, &L::Scalar)> {
    A::ORDER.iter().map(|&slot| (A::blade(slot.into()), &a.slots()[usize::from(slot)]))
}
