//! A value as text, as a tree or as source code.

pub(crate) mod choice;
pub(crate) mod code;
pub(crate) mod expression;
pub(crate) mod regroup;
pub(crate) mod render;
pub(crate) mod shorten;
pub(crate) mod tree;
