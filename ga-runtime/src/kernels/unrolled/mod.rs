//! The layouts of generated types, and their products.
//!
//! `clifford_algebra!` prints the small operations as arithmetic on named fields. For the rest it
//! describes each type's blades and memory order, and the generic functions here work out a plan
//! from that at compile time. So a large product costs build time only where a program uses it.

pub(crate) mod basis;
pub(crate) mod element;
pub(crate) mod kernel;
pub(crate) mod lane_product;
pub(crate) mod part;
mod plan;
pub(crate) mod product;
pub(crate) mod unroll;
