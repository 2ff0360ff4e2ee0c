//! The tests of what an optimised build runs in other code: unrolled formulas and SIMD kernels.

#[path = "../generated/closed_forms.rs"]
mod closed_forms;
#[path = "../generated/kernels.rs"]
mod kernels;
#[path = "../generated/rotors.rs"]
mod rotors;
