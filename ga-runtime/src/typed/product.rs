//! Products of generated values, and the kernel that takes one scalar at a time.

use super::element::{Element, Layout, Member, Packed};
use super::kernel::{Single, involution};
use super::lane_product::{Choice, choose};
use super::plan::{Plan, START, SUBTRACT, Term};
use super::unroll::{Formula, Unroll};
use crate::base::coefficient::negated_if;
use crate::{Coefficient, ConstCoefficient, Involution, Product};
use core::marker::PhantomData;

/// A [`Product`] as a type, so that its formula can be worked out at compile time.
pub trait Kind: Copy + Send + Sync {
    const PRODUCT: Product;
}

macro_rules! kinds {
    ($($kind:ident)*) => {$(
        #[derive(Clone, Copy)]
        pub enum $kind {}

        impl Kind for $kind {
            const PRODUCT: Product = Product::$kind;
        }
    )*};
}

kinds!(Geometric Outer Inner LeftContraction RightContraction Scalar Commutator Anticommutator Regressive);

/// The part of a product that `O` holds.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn product<L: Layout, K: Kind, A: Member<L>, B: Member<L>, O: Member<L>>(
    a: &A,
    b: &B,
) -> O {
    L::Scalar::generated_product::<L, K, A, B, O>(a, b)
}

/// The operands and result of a product whose registers are of type `V`.
pub(crate) struct Operands<'a, L, K, A, B, O, V> {
    pub a: &'a A,
    pub b: &'a B,
    pub out: O,
    types: PhantomData<(L, K, V)>,
}

impl<'a, L, K, A: Packed, B, O: Packed, V> Operands<'a, L, K, A, B, O, V>
where
    Self: Formula,
{
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run(a: &'a A, b: &'a B) -> O {
        let mut formula = Self { a, b, out: O::BLANK, types: PhantomData };
        O::Slots::rows::<Self, A::Slots>(&mut formula);
        formula.out
    }
}

/// Registers of one scalar. Floats use them only where they have no better kernel.
pub(crate) enum Plain<const IS_FLOAT: bool = false> {}

impl<L: Layout, K: Kind, A: Member<L>, B: Member<L>, O: Member<L>, const IS_FLOAT: bool> Formula
    for Operands<'_, L, K, A, B, O, Plain<IS_FLOAT>>
{
    const PLAN: Plan = Plan::new::<L, A, B, O>(K::PRODUCT, 1)
        .only_if(!IS_FLOAT || matches!(choose::<L, K, A, B, O>(), Choice::Scalars));
    type Sums = L::Scalar;
    const EMPTY: L::Scalar = L::Scalar::ZERO;

    #[inline(always)]
    fn add_term(&self, sum: L::Scalar, term: Term) -> L::Scalar {
        let value =
            self.a.slots()[term as u8 as usize] * self.b.slots()[(term >> 8) as u8 as usize];
        if term & START != 0 {
            negated_if(term >> 16 & 1 == 1, value)
        } else if term & SUBTRACT != 0 {
            sum - value
        } else {
            sum + value
        }
    }

    #[inline(always)]
    fn store(&mut self, row: usize, sum: L::Scalar, _: usize) {
        self.out.slots_mut()[row] = sum;
    }
}

/// The scalar part of `a * b`, zero if there is none.
#[inline]
pub(crate) fn scalar_product<L: Layout, A: Member<L>, B: Member<L>>(a: &A, b: &B) -> L::Scalar {
    Operands::<L, Scalar, A, B, Single<L>, Plain>::run(a, b).0
}

/// The scalar part of `reverse(a) * a`.
#[inline]
pub fn norm_squared<L: Layout, A: Member<L>>(a: &A) -> L::Scalar {
    scalar_product::<L, A, A>(&involution::<L, A>(Involution::Reverse, a), a)
}

/// A product inside a longer formula: a multivector that is known to hold only the grades which
/// that product can give.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub(crate) struct Step<L, K, A, B>(L, PhantomData<(K, A, B)>);

impl<L: Layout, K: Kind, A: Member<L>, B: Member<L>> Step<L, K, A, B> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn of(a: &A, b: &B) -> Self {
        product::<L, K, A, B, Self>(a, b)
    }
}

// SAFETY: the type is a transparent wrapper of `L`, which is `Packed` with the same slots.
unsafe impl<L: Layout, K: Kind, A: Member<L>, B: Member<L>> Packed for Step<L, K, A, B> {
    type Scalar = L::Scalar;
    type Slots = L::Slots;
    const LEN: usize = L::LEN;
    const BLANK: Self = Self(L::BLANK, PhantomData);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn each_slot(visit: impl FnMut(usize)) {
        L::each_slot(visit);
    }
}

impl<L: Layout, K: Kind, A: Member<L>, B: Member<L>> Element<L> for Step<L, K, A, B> {
    const GRADES: u32 = L::METRIC.grades(K::PRODUCT, A::GRADES, B::GRADES);
    const BLADES: &'static [u8] = L::BLADES;
    const SLOTS: &'static [u8] = L::SLOTS;
    const ORDER: &'static [u8] = L::ORDER;
}
