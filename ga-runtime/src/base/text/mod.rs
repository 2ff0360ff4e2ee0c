//! What printing and reading share: the dialects of output, and the rules for names.

pub(crate) mod latex;
pub(crate) mod names;
pub(crate) mod naming;
pub(crate) mod style;
