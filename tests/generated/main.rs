//! The types that `clifford_algebra!` declares.

mod case_files;
mod closed_forms;
mod declarations;
mod extremes;
mod habits;
mod hostile_values;
mod kernels;
mod laws;
mod models;
mod motions;
mod null_basis;
mod ordinary_inputs;
mod rotors;
mod shapes;
mod tiers;
mod tolerances;
mod type_pairs;
mod usage_bodies;
mod usage_geometry;
mod usage_shapes;
mod usage_typed;
