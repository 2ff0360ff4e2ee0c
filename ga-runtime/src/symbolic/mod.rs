//! An exact coefficient. Nothing here knows of blades.
//!
//! A value is a fraction of two polynomials, with rational coefficients, in *atoms*: symbols, π
//! and calls of functions. Products of atoms are rewritten until a term holds each root at most
//! once, one exponential, and one sine or cosine. Such terms are linearly independent, which is
//! what makes zero recognisable.

pub(crate) mod budget;
mod coefficient;
pub(crate) mod decide;
mod functions;
mod operators;
mod polynomial;
pub(crate) mod print;
mod put_off;
pub(crate) mod rational;
mod rules;
pub(crate) mod value;
mod written;
