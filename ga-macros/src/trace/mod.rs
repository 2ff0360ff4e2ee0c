//! Runs the runtime's own generic formulas on scalars that record them.

pub mod logic;
mod scalar;
mod space;

pub use scalar::{Recorded, each_path, traced};
pub use space::{Any, RecordedSpace};
