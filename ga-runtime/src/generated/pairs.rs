//! The result of each operation on a pair of generated types, and the traits that lead to it.

use crate::Involution;
use crate::kernels::unrolled::element::{Layout, Member};
use crate::kernels::unrolled::kernel;
use crate::kernels::unrolled::lane_product::prefers_registers;
use crate::kernels::unrolled::product::{self as kinds, Step, product};

/// Stands for a result that is zero for all values of the operands.
pub enum AlwaysZero {}

/// A right operand that stands for a `Plain` value of an algebra.
pub trait RightOperand<Plain> {
    /// That value.
    fn plain(self) -> Plain;
}

impl<T> RightOperand<T> for T {
    #[inline(always)]
    fn plain(self) -> T {
        self
    }
}

impl<T: Copy> RightOperand<T> for &T {
    #[inline(always)]
    fn plain(self) -> T {
        *self
    }
}

/// A result that the kernels can compute from an `A` and a `B`.
pub trait ByKernel<L, A, B> {
    fn sum(a: &A, b: &B, subtract: bool) -> Self;
    fn product<K: kinds::ProductKind>(a: &A, b: &B) -> Self;
    fn sandwich(a: &A, x: &B) -> Self;
}

impl<L: Layout, A: Member<L>, B: Member<L>, O: Member<L>> ByKernel<L, A, B> for O {
    #[inline(always)]
    fn sum(a: &A, b: &B, subtract: bool) -> O {
        kernel::sum::<L, A, B, O>(a, b, subtract)
    }

    #[inline(always)]
    fn product<K: kinds::ProductKind>(a: &A, b: &B) -> O {
        product::<L, K, A, B, O>(a, b)
    }

    #[inline(always)]
    fn sandwich(a: &A, x: &B) -> O {
        let reverse = kernel::involution::<L, A>(Involution::Reverse, a);
        let half = Step::<L, kinds::Geometric, A, B>::of(a, x);
        product::<L, kinds::Geometric, _, A, O>(&half, &reverse)
    }
}

macro_rules! products {
    ($(#[$doc:meta] $kind:ident $Trait:ident $method:ident $fallible:ident $hook:ident $Check:ident $message:literal;)*) => {
        /// The result type of each operation on two types of one algebra, and its arithmetic.
        /// `clifford_algebra!` prints the small formulas, in place of these calls of the kernels.
        #[diagnostic::on_unimplemented(
            message = "`{Self}` and `{Rhs}` do not belong to the same algebra",
            label = "both operands must come from one `clifford_algebra!`, or be its scalar",
            note = "to move a value to another declaration, use `cast`; for another crate's vector, `Vector::from` or `apply`"
        )]
        pub trait Pair<Rhs>: Sized {
            /// The multivector of both.
            type Algebra: Layout;
            /// What `Rhs` stands for: itself, what it refers to, or its blade.
            type Right;
            /// The type of a sum or difference.
            type Sum;
            /// The type of a sandwich.
            type Sandwich;
            $(#[$doc] type $kind;)*

            /// `a + b`.
            #[inline(always)]
            fn sum_of(a: &Self, b: &Rhs) -> Self::Sum
            where
                Self::Sum: ByKernel<Self::Algebra, Self, Rhs>,
            {
                ByKernel::sum(a, b, false)
            }

            /// `a - b`.
            #[inline(always)]
            fn difference_of(a: &Self, b: &Rhs) -> Self::Sum
            where
                Self::Sum: ByKernel<Self::Algebra, Self, Rhs>,
            {
                ByKernel::sum(a, b, true)
            }

            /// `a * x * reverse(a)`.
            #[inline(always)]
            fn sandwich_of(a: &Self, x: &Rhs) -> Self::Sandwich
            where
                Self::Sandwich: ByKernel<Self::Algebra, Self, Rhs>,
            {
                ByKernel::sandwich(a, x)
            }

            $(
                #[$doc]
                #[inline(always)]
                fn $hook(a: &Self, b: &Rhs) -> Self::$kind
                where
                    Self::$kind: ByKernel<Self::Algebra, Self, Rhs>,
                {
                    ByKernel::product::<kinds::$kind>(a, b)
                }
            )*
        }

        $(
            #[$doc]
            pub trait $Trait<Rhs> {
                /// The smallest type that holds the result.
                type Output;

                #[$doc]
                fn $method(self, rhs: Rhs) -> Self::Output;
            }

            #[diagnostic::on_unimplemented(
                message = $message,
                label = "zero for all values of these two types",
                note = "this is usually a grade mistake; widen both operands with `Multivector::from` if it is not"
            )]
            pub trait $Check<A, B>: Sized {
                fn of(a: &A, b: &B) -> Self;
            }

            #[diagnostic::do_not_recommend]
            impl<A, B, O> $Check<A, B> for O
            where
                A: Pair<B, $kind = O> + Member<A::Algebra>,
                B: Member<A::Algebra>,
                O: Member<A::Algebra>,
            {
                #[inline(always)]
                fn of(a: &A, b: &B) -> O {
                    if const { prefers_registers::<A::Algebra, kinds::$kind, A, B, O>() } {
                        product::<A::Algebra, kinds::$kind, A, B, O>(a, b)
                    } else {
                        A::$hook(a, b)
                    }
                }
            }

            impl<A: Pair<B, $kind: $Check<A, A::Right>>, B: RightOperand<A::Right>> $Trait<B> for A {
                type Output = <A as Pair<B>>::$kind;

                #[inline(always)]
                fn $method(self, rhs: B) -> Self::Output {
                    $Check::of(&self, &rhs.plain())
                }
            }
        )*
    };
}

crate::__ga_each_product!(products! {});

/// Sums and differences, `+` and `-`.
pub trait Addition<Rhs> {
    /// The smallest type that holds both operands.
    type Output;

    /// The sum.
    fn plus(self, rhs: Rhs) -> Self::Output;

    /// The difference.
    fn minus(self, rhs: Rhs) -> Self::Output;
}

pub trait SumOf<A, B> {
    fn sum(a: &A, b: &B) -> Self;
    fn difference(a: &A, b: &B) -> Self;
}

impl<A: Pair<B, Sum = O>, B, O: ByKernel<A::Algebra, A, B>> SumOf<A, B> for O {
    #[inline(always)]
    fn sum(a: &A, b: &B) -> O {
        A::sum_of(a, b)
    }

    #[inline(always)]
    fn difference(a: &A, b: &B) -> O {
        A::difference_of(a, b)
    }
}

impl<A: Pair<B, Sum: SumOf<A, A::Right>>, B: RightOperand<A::Right>> Addition<B> for A {
    type Output = A::Sum;

    #[inline(always)]
    fn plus(self, rhs: B) -> A::Sum {
        SumOf::sum(&self, &rhs.plain())
    }

    #[inline(always)]
    fn minus(self, rhs: B) -> A::Sum {
        SumOf::difference(&self, &rhs.plain())
    }
}

/// `self * x * reverse(self)`.
pub trait Sandwich<X> {
    /// The smallest type that holds the result.
    type Output;

    /// `self * x * reverse(self)`.
    fn sandwich(self, x: X) -> Self::Output;
}

#[diagnostic::on_unimplemented(message = "the sandwich of `{B}` by `{A}` is always zero")]
pub trait NonZeroSandwich<A, B>: Sized {
    fn of(a: &A, x: &B) -> Self;
}

#[diagnostic::do_not_recommend]
impl<A, B, O> NonZeroSandwich<A, B> for O
where
    A: Pair<B, Sandwich = O> + Member<A::Algebra>,
    B: Member<A::Algebra>,
    O: Member<A::Algebra>,
{
    #[inline]
    fn of(a: &A, x: &B) -> O {
        A::sandwich_of(a, x)
    }
}

impl<A: Pair<B, Sandwich: NonZeroSandwich<A, A::Right>>, B: RightOperand<A::Right>> Sandwich<B>
    for A
{
    type Output = <A as Pair<B>>::Sandwich;

    #[inline]
    fn sandwich(self, x: B) -> Self::Output {
        NonZeroSandwich::of(&self, &x.plain())
    }
}

/// What an `A` can be divided by with `/`.
#[diagnostic::on_unimplemented(
    message = "`{A}` cannot be divided by `{Self}`",
    note = "the divisor must be the scalar or a type of the same algebra: write `2.0` for `2`, and add `?` to a `Result`"
)]
pub trait Divisor<A> {
    /// `A` for a scalar divisor; otherwise a `Result`, as the divisor may have no inverse.
    type Quotient;

    /// `dividend * inverse(self)`.
    fn divide(self, dividend: A) -> Self::Quotient;
}

#[diagnostic::do_not_recommend]
impl<A, D: Divisor<A> + Copy> Divisor<A> for &D {
    type Quotient = D::Quotient;

    #[inline]
    fn divide(self, dividend: A) -> D::Quotient {
        (*self).divide(dividend)
    }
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
pub trait HasPart<Part> {
    /// The terms of that grade.
    fn part(self) -> Part;
}
