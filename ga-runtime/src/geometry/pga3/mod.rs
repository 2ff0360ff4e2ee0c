//! The projective model of space, Cl(3,0,1). A generated algebra of that signature has these
//! types too, tied to its own blades, and its `Motor` moves both kinds.
//!
//! Joins and meets give the same flats as `&` and `^` on the blades. They are computed from
//! differences of coordinates, which keeps their digits far from the origin.

mod inertia;
pub(crate) mod jacobians;
pub(crate) mod motor;
mod screws;
pub mod tied;

pub use super::flats::{
    Angle, Between, Distance, Join, Meet, Mirror, Project, RealOrLanes, Reflect,
};

/// A point that belongs to no generated algebra.
pub type Point<T> = tied::Point<T, ()>;
/// A direction that belongs to no generated algebra.
pub type Direction<T> = tied::Direction<T, ()>;
/// A line that belongs to no generated algebra.
pub type Line<T> = tied::Line<T, ()>;
/// A plane that belongs to no generated algebra.
pub type Plane<T> = tied::Plane<T, ()>;
/// A twist that belongs to no generated algebra.
pub type Twist<T> = tied::Twist<T, ()>;
/// A wrench that belongs to no generated algebra.
pub type Wrench<T> = tied::Wrench<T, ()>;
/// An inertia that belongs to no generated algebra.
pub type Inertia<T> = tied::Inertia<T, ()>;
