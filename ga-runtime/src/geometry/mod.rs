//! The geometric models that some generated algebras carry, one file each.

pub mod cga;
pub(crate) mod coordinates;
pub(crate) mod flats;
pub mod pga2;
pub mod pga3;
pub(crate) mod quaternion;
