//! The projective model of the plane, Cl(2,0,1). A generated algebra of that signature has these
//! types too, tied to its own blades, and its `Motor` moves both kinds.

pub(crate) mod motor;
pub mod tied;

pub use super::flats::{Angle, Between, Distance, Join, Meet, Mirror, Project, Reflect};

/// A point that belongs to no generated algebra.
pub type Point<T> = tied::Point<T, ()>;
/// A direction that belongs to no generated algebra.
pub type Direction<T> = tied::Direction<T, ()>;
/// A line that belongs to no generated algebra.
pub type Line<T> = tied::Line<T, ()>;
