//! What every other layer stands on: signatures, the rules of the products, coefficient and
//! grade traits, errors, and the rules for names.

pub(crate) mod coefficient;
pub(crate) mod error;
pub(crate) mod floats;
pub(crate) mod format;
pub(crate) mod grade;
mod integers;
#[cfg(feature = "alloc")]
pub mod interrupt;
pub(crate) mod products;
pub(crate) mod rules;
pub(crate) mod signature;
#[cfg(feature = "alloc")]
pub(crate) mod text;
