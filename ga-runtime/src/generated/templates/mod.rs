//! The items of a generated algebra, as `macro_rules!` that `clifford_algebra!` fills with data.
//!
//! They live here and not in `quote!` blocks for two reasons: this crate's features decide what
//! they expand to, so a user's crate declares none, and they cost nothing to build until used.
//! They name `Multivector`, `Even`, `Vector` and `Rotor` directly, which resolve where the
//! algebra is declared.

mod algebra;
mod bodies;
mod conformal;
mod element;
mod euclidean;
mod generic;
mod habits;
mod hyperspace;
mod methods;
mod operators;
mod own;
mod projective;
mod rotor;
