//! The normal form: quotients of polynomials in atoms.

pub(crate) mod atom;
pub(crate) mod factor;
pub(crate) mod fourier;
pub(crate) mod fraction;
pub(crate) mod gcd;
pub(crate) mod modular;
pub(crate) mod normalize;
mod packed;
pub(crate) mod poly;
pub(crate) mod primes;
pub(crate) mod rewrite;
