//! What generated types are made of.
//!
//! `clifford_algebra!` derives each type's blades, memory order and result types as plain data,
//! and hands them to the [`templates`]. Their methods are one-line calls into the generic
//! functions here. The macro unrolls each type's loop over its slots; inlining then turns every
//! blade and sign into a constant, which leaves straight-line code. So an algebra costs little to
//! declare, and only the products that a program uses are ever compiled.

pub(crate) mod action;
pub(crate) mod element;
pub(crate) mod functions;
pub(crate) mod kernel;
pub(crate) mod lane_product;
pub mod ops;
pub(crate) mod rotor;
pub(crate) mod slices;
mod templates;
pub(crate) mod text;
pub(crate) mod view;
