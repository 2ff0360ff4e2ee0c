//! What other processors test besides.

#[path = "../generated/laws.rs"]
mod laws;
#[path = "../generated/models.rs"]
mod models;
