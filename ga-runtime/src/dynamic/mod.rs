//! Algebras chosen at run time, and their multivectors.

// Rustdoc lists the methods in the order of these modules, so the basic ones come first.
pub(crate) mod value;

pub(crate) mod product;

pub(crate) mod functions;
pub(crate) mod geometry;
pub(crate) mod linear;
pub(crate) mod metric;

#[cfg(feature = "symbolic")]
mod calculus;

#[cfg(feature = "std")]
pub(crate) mod array;
