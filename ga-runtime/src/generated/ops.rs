//! The traits behind the operators and named products of generated types.
//!
//! Methods and operators need no import. Use these traits as bounds in generic code:
//!
//! ```
//! use ga_runtime::ops::OuterProduct;
//!
//! fn span<A: OuterProduct<B>, B>(a: A, b: B) -> A::Output {
//!     a.outer(b)
//! }
//! ```

pub use super::action::Moves;
pub use super::pairs::{
    Addition, Anticommutator, Commutator, Divisor, FitsIn, GeometricProduct, GradeOf, HasPart,
    InnerProduct, LeftContraction, OuterProduct, RegressiveProduct, RightContraction, Sandwich,
    ScalarProduct,
};
