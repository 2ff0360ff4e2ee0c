//! Products of generated values, and the kernel that takes one scalar at a time.

use super::basis::Basis;
use super::element::{Element, Layout, Member, Packed};
use super::kernel::{Single, involution};
use super::lane_product::{self, Choice, choose};
use super::plan::{Plan, Term};
use super::unroll::{Arithmetic, Unroll};
use crate::base::coefficient::negated_if;
use crate::base::rules::Pass;
use crate::{ConstCoefficient, Involution, Metric, Product};
use core::marker::PhantomData;

/// A [`Product`] as a type, so that its formula can be worked out at compile time.
pub trait ProductKind: Copy + Send + Sync {
    /// The product that this type stands for.
    const PRODUCT: Product;
    /// The pass that it makes, unless that is the algebra's first.
    const PASS: Option<Pass> = None;
}

/// The metric that a kernel multiplies by.
pub(crate) const fn metric_of<L: Layout, K: ProductKind>() -> Metric {
    match K::PASS {
        Some(pass) => L::METRIC.in_pass(pass),
        None => L::METRIC,
    }
}

macro_rules! kinds {
    ($(#[$doc:meta] $kind:ident $Trait:ident $method:ident $fallible:ident $hook:ident $Check:ident $message:literal;)*) => {$(
        #[derive(Clone, Copy)]
        pub enum $kind {}

        impl ProductKind for $kind {
            const PRODUCT: Product = Product::$kind;
        }
    )*};
}

crate::__ga_each_product!(kinds! {});

/// The part of a product that `O` holds.
#[inline(always)]
pub(crate) fn product<L: Layout, K: ProductKind, A: Member<L>, B: Member<L>, O: Member<L>>(
    a: &A,
    b: &B,
) -> O {
    L::Basis::product::<L, K, A, B, O>(a, b)
}

/// The terms of one pass.
#[inline(always)]
pub(crate) fn one_pass<L: Layout, K: ProductKind, A: Member<L>, B: Member<L>, O: Member<L>>(
    a: &A,
    b: &B,
) -> O {
    // A large product is optimised alone first, as that takes time by the square of a function's size.
    if const { A::LEN * B::LEN > 512 } {
        apart::<L, K, A, B, O>(a, b)
    } else {
        by_kernel::<L, K, A, B, O>(a, b)
    }
}

#[inline]
fn apart<L: Layout, K: ProductKind, A: Member<L>, B: Member<L>, O: Member<L>>(a: &A, b: &B) -> O {
    by_kernel::<L, K, A, B, O>(a, b)
}

#[inline(always)]
fn by_kernel<L: Layout, K: ProductKind, A: Member<L>, B: Member<L>, O: Member<L>>(
    a: &A,
    b: &B,
) -> O {
    if const { matches!(choose::<L, K, A, B, O>(), Choice::Scalars) } {
        Operands::<L, K, A, B, O, Plain>::run(a, b)
    } else {
        lane_product::product::<L, K, A, B, O>(a, b)
    }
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
    Self: Arithmetic,
{
    #[inline(always)]
    pub fn run(a: &'a A, b: &'a B) -> O {
        let mut formula = Self { a, b, out: O::BLANK, types: PhantomData };
        O::Slots::rows::<Self, A::Slots>(&mut formula);
        formula.out
    }
}

/// Registers of one scalar.
pub(crate) enum Plain {}

impl<L: Layout, K: ProductKind, A: Member<L>, B: Member<L>, O: Member<L>> Arithmetic
    for Operands<'_, L, K, A, B, O, Plain>
{
    const PLAN: Plan =
        Plan::new::<L, K, A, B, O>(1).only_if(matches!(choose::<L, K, A, B, O>(), Choice::Scalars));
    type Sums = L::Scalar;
    const EMPTY: L::Scalar = L::Scalar::ZERO;

    #[inline(always)]
    fn add_term(&self, sum: L::Scalar, term: Term) -> L::Scalar {
        let value = self.a.slots()[term.left()] * self.b.slots()[term.right()];
        match (term.starts_sum(), term.is_subtracted()) {
            (true, _) => negated_if(term.negated_lanes() != 0, value),
            (false, false) => sum + value,
            (false, true) => sum - value,
        }
    }

    #[inline(always)]
    fn store(&mut self, row: usize, sum: L::Scalar, _: usize) {
        self.out.slots_mut()[row] = sum;
    }
}

/// The scalar part of `reverse(a) * a`.
#[inline(always)]
pub(crate) fn norm_squared<L: Layout, A: Member<L>>(a: &A) -> L::Scalar {
    let reverse = involution::<L, A>(Involution::Reverse, a);
    product::<L, Scalar, A, A, Single<L>>(&reverse, a).0
}

/// A product inside a longer formula: a multivector that is known to hold only the grades which
/// that product can give.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub(crate) struct Step<L, K, A, B>(L, PhantomData<(K, A, B)>);

impl<L: Layout, K: ProductKind, A: Member<L>, B: Member<L>> Step<L, K, A, B> {
    #[inline(always)]
    pub fn of(a: &A, b: &B) -> Self {
        product::<L, K, A, B, Self>(a, b)
    }
}

// SAFETY: the type is a transparent wrapper of `L`, which is `Packed` with the same slots.
unsafe impl<L: Layout, K: ProductKind, A: Member<L>, B: Member<L>> Packed for Step<L, K, A, B> {
    type Scalar = L::Scalar;
    type Slots = L::Slots;
    const LEN: usize = L::LEN;
    const BLANK: Self = Self(L::BLANK, PhantomData);
}

impl<L: Layout, K: ProductKind, A: Member<L>, B: Member<L>> Element<L> for Step<L, K, A, B> {
    const GRADES: u32 = L::METRIC.grades(K::PRODUCT, A::GRADES, B::GRADES);
    const BLADES: &'static [u8] = L::BLADES;
    const SLOTS: &'static [u8] = L::SLOTS;
    const ORDER: &'static [u8] = L::ORDER;
}
