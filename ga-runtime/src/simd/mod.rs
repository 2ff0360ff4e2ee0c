//! SIMD lanes, and the choice of instruction set at run time.

pub(crate) mod dispatch;
#[cfg(feature = "simd")]
pub(crate) mod lanes;
