//! An exact coefficient. Nothing here knows of blades.
//!
//! A value is a fraction of two polynomials, with rational coefficients, in *atoms*: symbols, π
//! and calls of functions. Products of atoms are rewritten until a term holds each root at most
//! once, one exponential, and one sine or cosine. Such terms are linearly independent, which is
//! what makes zero recognisable.

mod algebraic;
mod angles;
mod atom;
pub(crate) mod budget;
mod calculus;
pub(crate) mod code;
mod coefficient;
mod equality;
mod evaluate;
mod exponential;
mod expression;
mod factor;
mod fourier;
mod fraction;
mod gcd;
mod imaginary;
mod limit;
mod modular;
mod normalize;
mod operators;
mod patterns;
mod poly;
mod precise;
mod primes;
mod printing;
pub(crate) mod rational;
mod regroup;
pub(crate) mod render;
mod replacement;
mod replay;
mod rewrite;
mod roots;
mod rules;
mod shorten;
mod sign;
mod substitution;
pub(crate) mod tree;
mod trigonometry;
mod unknown;
pub(crate) mod value;
mod written;
