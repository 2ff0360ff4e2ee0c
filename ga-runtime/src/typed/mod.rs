//! What generated types are made of.
//!
//! `clifford_algebra!` derives each type's blades, memory order and result types as plain data,
//! and hands them to the [`templates`]. Their methods are one-line calls into the generic
//! functions here. A product's formula is worked out from that data at compile time, and
//! becomes straight-line code. So an algebra costs little to declare, and only the products that
//! a program uses are ever compiled.

pub(crate) mod action;
pub(crate) mod element;
pub(crate) mod functions;
pub(crate) mod kernel;
pub(crate) mod lane_product;
pub mod ops;
mod plan;
pub(crate) mod product;
pub(crate) mod rotor;
pub(crate) mod slices;
mod templates;
pub(crate) mod text;
pub(crate) mod unroll;
pub(crate) mod view;
