//! Roots, exponentials, angles and unknown functions, with their derivatives and limits.

pub(crate) mod angles;
pub(crate) mod derivatives;
pub(crate) mod exponential;
pub(crate) mod imaginary;
pub(crate) mod limit;
pub(crate) mod roots;
pub(crate) mod trigonometry;
pub(crate) mod unknown;
