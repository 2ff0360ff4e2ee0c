//! Kernels for float values that have one coefficient for each blade, in bit-mask order.

pub(crate) mod direct;
#[cfg(feature = "alloc")]
mod kernels;
#[cfg(feature = "alloc")]
mod matrix;
#[cfg(feature = "alloc")]
mod representation;

#[cfg(feature = "alloc")]
pub(crate) use kernels::Kernels;
