//! Sums and products, and the choice of a kernel for each.

#[cfg(feature = "std")]
mod abreast;
pub(crate) mod dense;
pub(crate) mod methods;
#[cfg(feature = "std")]
pub(crate) mod plan;
#[cfg(feature = "std")]
pub(crate) mod planned;
#[cfg(feature = "std")]
pub(crate) mod small;
