//! What a value is: its number, its sign, and whether it is zero.

pub(crate) mod algebraic;
pub(crate) mod equality;
pub(crate) mod evaluate;
pub(crate) mod precise;
pub(crate) mod sign;
