//! A value as text, as a tree or as source code.

pub(crate) mod as_written;
mod choice;
pub(crate) mod code;
pub(crate) mod expression;
pub(crate) mod regroup;
pub(crate) mod render;
pub(crate) mod shorten;
mod source;
pub(crate) mod tree;
