//! The inner loops of products: for dense floats, for generated types, and for each instruction set.

pub(crate) mod dense;
pub(crate) mod simd;
pub(crate) mod unrolled;
