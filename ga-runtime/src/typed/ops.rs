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

use super::element::{Layout, Member};
use super::kernel;
use crate::Involution;
use crate::typed::product::{self as kinds, Step, product};

/// Stands for a result that is zero for all values of the operands.
#[doc(hidden)]
pub enum AlwaysZero {}

/// The result type of each operation on two types of one algebra.
#[doc(hidden)]
#[diagnostic::on_unimplemented(
    message = "`{Self}` and `{Rhs}` do not belong to the same algebra",
    label = "both operands must come from one `clifford_algebra!`, or be its scalar",
    note = "to move a value to another algebra, go through `to_array` and `from_array`"
)]
pub trait Pair<Rhs> {
    type Algebra: Layout;
    type Sum;
    type Geometric;
    type Outer;
    type Inner;
    type LeftContraction;
    type RightContraction;
    type Scalar;
    type Commutator;
    type Anticommutator;
    type Regressive;
    type Sandwich;
}

macro_rules! products {
    ($(#[doc = $doc:literal] $name:ident::$method:ident, $kind:ident, $check:ident, $message:literal;)*) => {$(
        #[doc = $doc]
        pub trait $name<Rhs> {
            /// The smallest type that holds the result.
            type Output;

            #[doc = $doc]
            fn $method(self, rhs: Rhs) -> Self::Output;
        }

        #[doc(hidden)]
        #[diagnostic::on_unimplemented(
            message = $message,
            label = "zero for all values of these two types",
            note = "this is usually a grade mistake; widen both operands with `Multivector::from` if it is not"
        )]
        pub trait $check<A: Pair<B>, B>: Sized {
            fn of(a: &A, b: &B) -> Self;
        }

        #[diagnostic::do_not_recommend]
        impl<A, B, O> $check<A, B> for O
        where
            A: Pair<B> + Member<A::Algebra>,
            B: Member<A::Algebra>,
            O: Member<A::Algebra>,
        {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn of(a: &A, b: &B) -> O {
                product::<A::Algebra, kinds::$kind, A, B, O>(a, b)
            }
        }

        impl<A: Pair<B, $kind: $check<A, B>>, B> $name<B> for A {
            type Output = <A as Pair<B>>::$kind;

            #[inline]
            fn $method(self, rhs: B) -> Self::Output {
                $check::of(&self, &rhs)
            }
        }
    )*};
}

products! {
    /// The geometric product, `*`.
    GeometricProduct::geometric, Geometric, NonZeroGeometric,
    "the geometric product of `{A}` and `{B}` is always zero";
    /// The outer product, `^`.
    OuterProduct::outer, Outer, NonZeroOuter,
    "the outer product of `{A}` and `{B}` is always zero";
    /// The inner product of Hestenes, `|`.
    InnerProduct::inner, Inner, NonZeroInner,
    "the inner product of `{A}` and `{B}` is always zero";
    /// The regressive product, `&`.
    RegressiveProduct::regressive, Regressive, NonZeroRegressive,
    "the regressive product of `{A}` and `{B}` is always zero";
    /// The left contraction.
    LeftContraction::left_contraction, LeftContraction, NonZeroLeftContraction,
    "the left contraction of `{A}` onto `{B}` is always zero";
    /// The right contraction.
    RightContraction::right_contraction, RightContraction, NonZeroRightContraction,
    "the right contraction of `{A}` by `{B}` is always zero";
    /// The scalar part of the geometric product.
    ScalarProduct::scalar_product, Scalar, NonZeroScalar,
    "the scalar product of `{A}` and `{B}` is always zero";
    /// `(ab - ba)/2`.
    Commutator::commutator, Commutator, NonZeroCommutator,
    "the commutator of `{A}` and `{B}` is always zero";
    /// `(ab + ba)/2`.
    Anticommutator::anticommutator, Anticommutator, NonZeroAnticommutator,
    "the anticommutator of `{A}` and `{B}` is always zero";
}

/// Sums and differences, `+` and `-`.
pub trait Addition<Rhs> {
    /// The smallest type that holds both operands.
    type Output;

    /// The sum.
    fn plus(self, rhs: Rhs) -> Self::Output;

    /// The difference.
    fn minus(self, rhs: Rhs) -> Self::Output;
}

impl<A, B> Addition<B> for A
where
    A: Pair<B, Sum: Member<A::Algebra>> + Member<A::Algebra>,
    B: Member<A::Algebra>,
{
    type Output = A::Sum;

    #[inline]
    fn plus(self, rhs: B) -> A::Sum {
        kernel::sum::<A::Algebra, A, B, A::Sum>(&self, &rhs, false)
    }

    #[inline]
    fn minus(self, rhs: B) -> A::Sum {
        kernel::sum::<A::Algebra, A, B, A::Sum>(&self, &rhs, true)
    }
}

/// `self * x * reverse(self)`.
pub trait Sandwich<X> {
    /// The smallest type that holds the result.
    type Output;

    /// `self * x * reverse(self)`.
    fn sandwich(self, x: X) -> Self::Output;
}

#[doc(hidden)]
#[diagnostic::on_unimplemented(message = "the sandwich of `{B}` by `{A}` is always zero")]
pub trait NonZeroSandwich<A: Pair<B>, B>: Sized {
    fn of(a: &A, x: &B) -> Self;
}

#[diagnostic::do_not_recommend]
impl<A, B, O> NonZeroSandwich<A, B> for O
where
    A: Pair<B> + Member<A::Algebra>,
    B: Member<A::Algebra>,
    O: Member<A::Algebra>,
{
    #[inline]
    fn of(a: &A, x: &B) -> O {
        let reverse = kernel::involution::<A::Algebra, A>(Involution::Reverse, a);
        let half = Step::<A::Algebra, kinds::Geometric, A, B>::of(a, x);
        product::<A::Algebra, kinds::Geometric, _, A, O>(&half, &reverse)
    }
}

impl<A: Pair<B, Sandwich: NonZeroSandwich<A, B>>, B> Sandwich<B> for A {
    type Output = <A as Pair<B>>::Sandwich;

    #[inline]
    fn sandwich(self, x: B) -> Self::Output {
        NonZeroSandwich::of(&self, &x)
    }
}

/// What an `A` can be divided by with `/`.
#[diagnostic::on_unimplemented(
    message = "`{A}` cannot be divided by `{Self}`",
    note = "the divisor must be the scalar or a type of the same algebra"
)]
pub trait Divisor<A> {
    /// `A` for a scalar divisor; otherwise a `Result`, as the divisor may have no inverse.
    type Quotient;

    /// `dividend * inverse(self)`.
    fn divide(self, dividend: A) -> Self::Quotient;
}

/// A result that an assigning operator can store in a `Target`.
#[diagnostic::on_unimplemented(
    message = "the result is of type `{Self}`, which does not fit in a variable of type `{Target}`",
    label = "the result has grades that the left side cannot hold",
    note = "declare the variable with a wider type, such as `Multivector`"
)]
pub trait FitsIn<Target> {
    /// The same value in the wider type.
    fn widen(self) -> Target;
}

/// A `typenum` number that is a grade of the algebra whose multivector is `L`.
#[diagnostic::on_unimplemented(
    message = "this grade is past the dimension of the algebra",
    label = "no blade of the algebra has this grade"
)]
pub trait GradeOf<L: Layout> {
    /// The type of that grade.
    type Part: Member<L>;
}

/// A type that holds the grade of `Part`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no `{Part}` part",
    label = "this type cannot hold that grade, so the part would always be zero"
)]
pub trait HasPart<Part> {}
