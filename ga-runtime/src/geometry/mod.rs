//! The geometric models that some generated algebras carry.

pub(crate) mod angles;
pub mod cga;
pub(crate) mod coordinates;
pub mod embedding;
pub(crate) mod euler;
pub(crate) mod fit;
pub(crate) mod flats;
pub mod generic;
pub mod habits;
#[cfg(feature = "simd")]
pub mod lanes;
pub(crate) mod names;
pub mod pga;
pub mod pga2;
pub mod pga3;
mod points;
pub(crate) mod quaternion;
