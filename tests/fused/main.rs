//! `#[fused]` functions and their shaders.

#[macro_use]
mod bodies;
mod meaning;
mod random_bodies;
mod shaders;
mod usage;
mod usage_shader;
