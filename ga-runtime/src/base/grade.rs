//! Grades as types.

use super::coefficient::Coefficient;
use core::ops::Add;
use typenum::{U0, Unsigned};

/// A type whose values all have one grade.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not have a single grade",
    note = "take one grade of it first, with `grade::<K>()`"
)]
pub trait Graded {
    /// The grade, as a `typenum` number.
    type Grade: Unsigned;
}

#[diagnostic::do_not_recommend]
impl<T: Coefficient> Graded for T {
    type Grade = U0;
}

/// The bound `Graded<Grade = K>`, with an error that reads better.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not have the grade that this function asks for",
    label = "wrong grade"
)]
pub trait OfGrade<K>: Graded {}

#[diagnostic::do_not_recommend]
impl<T: Graded<Grade = K>, K> OfGrade<K> for T {}

/// The bound that the grades of `Self` and `Other` add up to `K`.
#[diagnostic::on_unimplemented(
    message = "the grades of `{Self}` and `{Other}` do not add up to the grade that this function asks for",
    label = "wrong grades"
)]
pub trait GradesAddTo<Other, K>: Graded {}

#[diagnostic::do_not_recommend]
impl<A: Graded, B: Graded, K> GradesAddTo<B, K> for A where A::Grade: Add<B::Grade, Output = K> {}
