//! What a value is: its number, its sign, and whether it is zero.

pub(crate) mod algebraic;
mod double;
pub(crate) mod equality;
pub(crate) mod estimated;
pub(crate) mod evaluate;
mod numbers;
pub(crate) mod precise;
pub(super) mod probe;
pub(crate) mod sign;
pub(crate) mod tape;
