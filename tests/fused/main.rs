//! `#[fused]` functions and their shaders.

#[macro_use]
mod bodies;
mod counts;
mod declared;
mod lanes;
mod meaning;
mod plain_rust;
mod random_bodies;
mod shader_counts;
mod shaders;
mod tracer;
mod usage;
mod usage_shader;
