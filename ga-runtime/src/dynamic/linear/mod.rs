//! Linear maps, equations and subspaces.

pub(crate) mod elimination;
pub(crate) mod matrices;
pub(crate) mod outermorphism;
#[cfg(feature = "symbolic")]
mod solve;
mod subspaces;
