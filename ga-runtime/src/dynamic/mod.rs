//! Algebras chosen at run time, and their multivectors.

#[cfg(feature = "std")]
pub(crate) mod array;
#[cfg(feature = "symbolic")]
mod calculus;
pub(crate) mod functions;
pub(crate) mod geometry;
pub(crate) mod linear;
pub(crate) mod metric;
pub(crate) mod product;
pub(crate) mod value;
