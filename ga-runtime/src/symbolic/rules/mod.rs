//! Putting one value in for another.

mod methods;
pub(crate) mod patterns;
pub(crate) mod replacement;
pub(crate) mod replay;
pub(crate) mod substitution;
