//! Writes what the interpreter has worked out, in each language.

pub mod rust;
pub mod wgsl;
