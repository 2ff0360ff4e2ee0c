//! Computations as data: straight-line programs, which are recorded, and then printed or run.

#[cfg(feature = "std")]
pub(crate) mod blocks;
pub(crate) mod formula;
#[cfg(feature = "recorder")]
pub mod recorder;
