//! The two kinds of basis of a generated algebra.

use super::element::{Layout, Member};
use super::kernel;
use super::product::{Geometric, ProductKind, one_pass};
use crate::Product;
use crate::base::rules::Pass;
use core::marker::PhantomData;

/// How the blades of an algebra multiply.
pub trait Basis {
    /// The first pass of a product.
    const PASS: Pass;
    /// The geometric product of values that were brought to the orthonormal basis.
    type Diagonal: ProductKind;

    /// The part of a product that `O` holds.
    fn product<L: Layout, K: ProductKind, A: Member<L>, B: Member<L>, O: Member<L>>(
        a: &A,
        b: &B,
    ) -> O;
}

/// Each vector is orthogonal to the others.
pub enum Orthonormal {}

impl Basis for Orthonormal {
    const PASS: Pass = Pass::Orthonormal;
    type Diagonal = Geometric;

    #[inline(always)]
    fn product<L: Layout, K: ProductKind, A: Member<L>, B: Member<L>, O: Member<L>>(
        a: &A,
        b: &B,
    ) -> O {
        one_pass::<L, K, A, B, O>(a, b)
    }
}

/// The last two vectors are `no` and `ni`.
pub enum NullPair {}

impl Basis for NullPair {
    const PASS: Pass = Pass::Direct;
    type Diagonal = Diagonal;

    #[inline(always)]
    fn product<L: Layout, K: ProductKind, A: Member<L>, B: Member<L>, O: Member<L>>(
        a: &A,
        b: &B,
    ) -> O {
        let direct = one_pass::<L, K, A, B, O>(a, b);
        if const { matches!(K::PRODUCT, Product::Outer | Product::Regressive) } {
            return direct;
        }
        kernel::sum::<L, O, O, O>(&direct, &one_pass::<L, Crossed<K>, A, B, O>(a, b), false)
    }
}

#[derive(Clone, Copy)]
pub enum Diagonal {}

impl ProductKind for Diagonal {
    const PRODUCT: Product = Product::Geometric;
    const PASS: Option<Pass> = Some(Pass::Orthonormal);
}

#[derive(Clone, Copy)]
struct Crossed<K>(PhantomData<K>);

impl<K: ProductKind> ProductKind for Crossed<K> {
    const PRODUCT: Product = K::PRODUCT;
    const PASS: Option<Pass> = Some(Pass::Crossed);
}
