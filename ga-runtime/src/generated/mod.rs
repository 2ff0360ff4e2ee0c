//! What serves the types that `clifford_algebra!` declares.

pub mod each;
pub(crate) mod fused;
pub(crate) mod mistakes;
pub mod ops;
pub(crate) mod pairs;
pub(crate) mod scaled;
pub(crate) mod slices;
pub(crate) mod space;
mod templates;
pub(crate) mod text;
pub(crate) mod tiers;
pub(crate) mod view;
