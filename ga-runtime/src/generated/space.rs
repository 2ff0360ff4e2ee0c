//! The space of a generated algebra. All that it says of the metric is known at compile time.

use crate::algorithms::fast::space::{
    NullPairSums, Order, Products, Reals, Space, Squares, Weights,
};
use crate::kernels::unrolled::element::{Layout, Member};
use crate::kernels::unrolled::part::{has_weight, squares};
use crate::kernels::unrolled::product::{ProductKind, product};
use crate::{Field, Real};
use core::marker::PhantomData;

#[derive(Clone, Copy)]
pub struct Unrolled<L, C>(PhantomData<(L, C)>);

/// The space of an algebra with a real scalar.
#[inline(always)]
pub(crate) fn reals<L: Layout<Scalar: Real>>() -> Unrolled<L, Reals<L::Scalar>> {
    Unrolled(PhantomData)
}

impl<L, C> Unrolled<L, C> {
    pub(crate) const NEW: Self = Self(PhantomData);
}

/// The products of an algebra over any ring.
#[inline(always)]
pub(crate) fn products<L: Layout>() -> Unrolled<L, ()> {
    Unrolled(PhantomData)
}

impl<L: Layout, C: Copy> Products for Unrolled<L, C> {
    type Scalar = L::Scalar;
    type Layout = L;

    #[inline(always)]
    fn has_null_pair(self) -> bool {
        L::HAS_NULL_PAIR
    }

    #[inline(always)]
    fn product<K: ProductKind, O: Member<L>>(self, a: &impl Member<L>, b: &impl Member<L>) -> O {
        product::<L, K, _, _, O>(a, b)
    }
}

impl<L: Layout<Scalar: Field>, C: Order<Scalar = L::Scalar>> Space for Unrolled<L, C> {
    type Order = C;

    const PREFERS_WHOLE_PRODUCTS: bool = L::SQUARES.len() > 4;
    const KNOWN_DIMENSION: Option<usize> = Some(L::SQUARES.len());

    #[inline(always)]
    fn dimension(self) -> usize {
        const { L::SQUARES.len() }
    }

    #[inline(always)]
    fn weights<A: Member<L>>(self) -> Weights {
        const {
            Weights {
                positive: has_weight::<L, A>(1),
                negative: has_weight::<L, A>(-1),
                null: has_weight::<L, A>(0) || L::HAS_NULL_PAIR,
            }
        }
    }

    #[inline(always)]
    fn squares<A: Member<L>>(self, a: &A) -> Squares<L::Scalar> {
        if const { L::HAS_NULL_PAIR } {
            return NullPairSums::of::<L, A>(L::METRIC, a).squares::<C>();
        }
        let [negative, null, positive] = squares::<L, A>(a);
        let signed = if const { has_weight::<L, A>(-1) } { positive - negative } else { positive };
        Squares { signed, body: positive + negative, null }
    }
}
