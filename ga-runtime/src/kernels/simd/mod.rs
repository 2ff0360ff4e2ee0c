//! SIMD lanes, and the choice of instruction set at run time.

#[cfg(all(feature = "simd", feature = "platform", target_arch = "x86_64"))]
pub(crate) mod avx2;
pub(crate) mod dispatch;
#[cfg(feature = "std")]
pub(crate) mod elementary;
#[cfg(feature = "simd")]
pub(crate) mod lanes;
#[cfg(all(feature = "simd", feature = "platform", target_arch = "x86_64"))]
pub(crate) mod octets;
#[cfg(all(feature = "platform", target_arch = "x86_64"))]
pub(crate) mod triples;
