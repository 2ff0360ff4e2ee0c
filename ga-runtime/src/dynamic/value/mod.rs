//! An algebra, its blades and its multivectors, as data.

pub(crate) mod algebra;
pub(crate) mod blade;
mod blade_names;
pub(crate) mod convert;
pub(crate) mod frame;
pub(crate) mod multivector;
pub(crate) mod operators;
pub(crate) mod quaternion;
pub(crate) mod readable;
