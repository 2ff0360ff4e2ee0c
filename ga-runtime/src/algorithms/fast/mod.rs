//! The fast tier: closed forms, written once for generated, dynamic and recorded values.
//!
//! Each formula gives its result, and whether the input was in the range where that is accurate.
//! It does not branch on that, so a loop over many values vectorises and a shader can hold it.

pub(crate) mod argument;
#[cfg(feature = "std")]
pub(crate) mod blades;
pub(crate) mod functions;
pub(crate) mod range;
pub(crate) mod rotor;
pub(crate) mod space;
pub(crate) mod study;
pub(crate) mod versor;
