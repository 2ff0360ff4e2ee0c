//! Inverses, elementary functions and motions of dynamic values.

pub(crate) mod analytic;
pub(crate) mod call;
mod elementary;
#[cfg(feature = "symbolic")]
mod exact;
mod factorize;
mod folded;
mod operand;
#[cfg(feature = "std")]
mod recorded;
pub(crate) mod rotation;
pub(crate) mod series;
#[cfg(feature = "std")]
mod space;
mod versors;
