//! What tells that two declarations have a type in common.

use crate::kernels::unrolled::element::{Element, Layout, Packed};

/// A generated type, whose `Name` is the same for its signature and name in every declaration.
pub trait Named: Element<Self::Algebra> + Packed<Scalar = Self::Coefficient> {
    /// The same type in every declaration.
    type Name;
    /// Its scalar.
    type Coefficient: crate::ConstCoefficient;
    /// The multivector of its algebra.
    type Algebra: Layout<Scalar = Self::Coefficient>;
}

/// A signature, and the number of one of its types.
pub enum Name<const SIGNATURE: u32, const KIND: usize> {}
