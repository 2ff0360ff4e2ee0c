//! Computations as data.

pub(crate) mod formula;
