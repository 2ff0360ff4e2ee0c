//! Shapes and motions of dynamic values, in every model of Euclidean space.
//!
//! A blade is read into a Euclidean description, the work is done on that, and the result is written
//! back. So one program serves all models, and keeps its digits far from the origin. Nothing here asks for
//! the size of a coefficient: it only compares, so that the same code can be recorded for arrays.

mod blend;
mod closeness;
mod conversions;
mod fit;
mod lifting;
mod model;
mod motion;
mod numbers;
mod relations;
mod shape;
mod shapes;
