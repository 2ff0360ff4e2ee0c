//! The functions of multivectors, each written once for every kind of value.

pub(crate) mod careful;
pub mod definitions;
pub(crate) mod fast;
