//! `#[fused]` functions and their shaders.

mod bodies;
mod usage;
