//! Algebras chosen at run time, and their multivectors.

pub(crate) mod algebra;
pub(crate) mod analytic;
#[cfg(feature = "std")]
pub(crate) mod array;
pub(crate) mod blade;
mod blade_names;
#[cfg(feature = "symbolic")]
mod calculus;
#[cfg(feature = "symbolic")]
mod chart;
mod conformal;
pub(crate) mod convert;
#[cfg(feature = "symbolic")]
mod curvature;
mod dense_product;
mod elimination;
#[cfg(feature = "symbolic")]
mod exact;
mod factorize;
mod frame;
mod functions;
#[cfg_attr(not(feature = "symbolic"), allow(dead_code))]
pub(crate) mod gram;
pub(crate) mod linear;
pub(crate) mod matrices;
#[cfg(feature = "symbolic")]
mod metrics;
pub(crate) mod multivector;
mod operand;
pub(crate) mod operators;
mod orthonormal;
#[cfg(feature = "std")]
mod plan;
#[cfg(feature = "std")]
mod planned;
pub(crate) mod products;
pub(crate) mod quaternion;
pub(crate) mod readable;
pub(crate) mod rotation;
pub(crate) mod series;
#[cfg(feature = "std")]
mod small;
#[cfg(feature = "symbolic")]
mod solve;
#[cfg(feature = "std")]
mod space;
mod subspaces;
mod tiers;
mod versors;
