//! Common mistakes with operators. Each pair of types leads the compiler to a trait that nothing
//! implements, whose message names the remedy.

use super::pairs::RightOperand;

/// Never holds.
#[diagnostic::on_unimplemented(
    message = "this operand is a `Result`, not a multivector",
    label = "the call that gave this can fail",
    note = "add `?` after that call"
)]
pub trait Unwrapped<T> {
    /// What `?` would have given.
    fn unwrapped(self) -> T;
}

/// Never holds.
#[diagnostic::on_unimplemented(
    message = "an integer is no scalar of this algebra, whose coefficients are floats",
    label = "an integer",
    note = "write `2.0` for `2`, or convert it with `as`"
)]
pub trait FloatLiteral {}

/// Never holds.
#[diagnostic::on_unimplemented(
    message = "a product with a motor does not move a point, direction, line or plane",
    label = "this would be only half of the sandwich",
    note = "write `motor.apply(x)`"
)]
pub trait Applied {}

/// A pair of types that needs `$bound`, and so has no operators. It is otherwise like the pair
/// that was meant, so that the compiler has only that bound to report.
#[doc(hidden)]
#[macro_export]
macro_rules! __ga_mistake {
    ([$($generics:tt)*] $A:ty, $B:ty, meant $Meant:ty, $($bound:tt)*) => {
        $crate::__ga_each_product!($crate::__ga_mistake! { @impl [$($generics)*] $A, $B, $Meant, [$($bound)*] });
    };
    (@impl [$($generics:tt)*] $A:ty, $B:ty, $Meant:ty, [$($bound:tt)*]
        $(#[$doc:meta] $kind:ident $Trait:ident $method:ident $fallible:ident $hook:ident $Check:ident $message:literal;)*) => {
        impl<$($generics)*> $crate::__private::Pair<$B> for $A where $($bound)* {
            type Algebra = <$A as $crate::__private::Pair<$Meant>>::Algebra;
            type Right = $Meant;
            type Sum = <$A as $crate::__private::Pair<$Meant>>::Sum;
            type Sandwich = <$A as $crate::__private::Pair<$Meant>>::Sandwich;
            $(type $kind = <$A as $crate::__private::Pair<$Meant>>::$kind;)*
        }
    };
}

impl<T, E> RightOperand<T> for Result<T, E>
where
    Self: Unwrapped<T>,
{
    fn plain(self) -> T {
        self.unwrapped()
    }
}

macro_rules! integer_for_float {
    ($($float:ty)*) => {$(
        impl RightOperand<$float> for i32 {
            fn plain(self) -> $float {
                self as $float
            }
        }
    )*};
}

integer_for_float!(f32 f64);
