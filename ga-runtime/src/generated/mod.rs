//! What serves the types that `clifford_algebra!` declares.

pub(crate) mod action;
mod blend;
pub mod each;
pub(crate) mod functions;
pub(crate) mod fused;
#[cfg(feature = "alloc")]
pub(crate) mod link;
pub(crate) mod mistakes;
pub mod ops;
pub(crate) mod pairs;
pub mod rotor;
pub(crate) mod scaled;
pub(crate) mod slices;
pub(crate) mod space;
mod templates;
pub(crate) mod text;
pub mod tiers;
pub(crate) mod view;
