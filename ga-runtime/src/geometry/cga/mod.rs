//! The conformal model, `Conformal(2)` or Cl(3,1) for the plane, and `Conformal(3)` or Cl(4,1) for space.
//! The `conformal` submodule
//! of such a generated algebra names these types.

mod flats;
pub(crate) mod form;
mod meet;
pub(crate) mod model;
mod null_basis;
mod rounds;
pub(crate) mod shape;

pub use super::flats::Meet;
pub use flats::{Line, Plane, PointPair};
pub use null_basis::NullBasis;
pub use rounds::{Circle, Sphere};
pub use shape::{Figure, Imaginary, Shape};
