//! The fast tier: closed forms, written once for generated, dynamic and recorded values.
//!
//! Each formula gives its result, and whether the input was in the range where that is accurate.
//! It does not branch on that, so a loop over many values vectorises and a shader can hold it.

#[cfg(feature = "formula")]
pub mod blades;
pub mod functions;
pub(crate) mod range;
pub mod rotor;
pub mod space;
pub(crate) mod study;
pub mod versor;
