//! Metrics that are not orthonormal.

mod conformal;
#[cfg(feature = "symbolic")]
mod general;
#[cfg_attr(not(feature = "symbolic"), allow(dead_code))]
pub(crate) mod gram;
pub(crate) mod orthonormal;
