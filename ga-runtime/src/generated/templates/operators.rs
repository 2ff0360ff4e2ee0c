//! The operators of a type. Each forwards to a trait of `ops`, whose errors explain a mistake.

/// The operators with `$T` on the left, with a scalar on the left, and with `$T` as the divisor.
#[doc(hidden)]
#[macro_export]
macro_rules! __ga_operators {
    ($T:ident, $S:tt, $Inverse:ty, $invert:expr, [$($scalar_left:ident)*]) => {
        $crate::__ga_operators!(@binary $T:
            Add add AddAssign add_assign Addition plus,
            Sub sub SubAssign sub_assign Addition minus,
            Mul mul MulAssign mul_assign GeometricProduct geometric,
            BitXor bitxor BitXorAssign bitxor_assign OuterProduct outer,
            BitOr bitor BitOrAssign bitor_assign InnerProduct inner,
            BitAnd bitand BitAndAssign bitand_assign RegressiveProduct regressive,
        );
        $crate::__ga_each_product!($crate::__ga_operators! { @reference $T });
        // For each type: one blanket impl would make rustc recurse on every foreign receiver.
        $crate::__ga_mistake! {
            [Value, Cause] $T, ::core::result::Result<Value, Cause>, meant Value,
            $T: $crate::__private::Pair<Value>,
            ::core::result::Result<Value, Cause>: $crate::__private::Unwrapped<Value>
        }
        $crate::__ga_operators!(@scalar $T, $S: Add add Addition plus);
        $crate::__ga_operators!(@scalar $T, $S: Sub sub Addition minus);
        $crate::__ga_operators!(@scalar $T, $S: Mul mul GeometricProduct geometric);
        $crate::__ga_operators!(@scalar $T, $S: BitXor bitxor OuterProduct outer);
        $($crate::__ga_operators!(@scalar $T, $S: $scalar_left bitand RegressiveProduct regressive);)*

        /// By a scalar, the plain quotient. By a multivector, `self * rhs.inverse()?`, a `Result`.
        impl<Rhs: $crate::ops::Divisor<Self>> ::core::ops::Div<Rhs> for $T {
            type Output = Rhs::Quotient;

            #[inline]
            fn div(self, rhs: Rhs) -> Rhs::Quotient {
                rhs.divide(self)
            }
        }

        impl<Rhs: $crate::ops::Divisor<$T>> ::core::ops::Div<Rhs> for &$T {
            type Output = Rhs::Quotient;

            #[inline]
            fn div(self, rhs: Rhs) -> Rhs::Quotient {
                rhs.divide(*self)
            }
        }

        impl<Rhs: $crate::ops::Divisor<Self, Quotient: $crate::ops::FitsIn<Self>>>
            ::core::ops::DivAssign<Rhs> for $T
        {
            #[inline]
            fn div_assign(&mut self, rhs: Rhs) {
                *self = $crate::ops::FitsIn::widen(rhs.divide(*self));
            }
        }

        $crate::__ga_if! { $S: ::core::ops::Div<Output = $S>, [impl $crate::ops::Divisor<$T> for $S] {
            type Quotient = <$T as $crate::__private::Pair<$S>>::Geometric;

            #[inline]
            fn divide(self, dividend: $T) -> Self::Quotient {
                $crate::__ga_operators!(@divide $T, dividend, self)
            }
        }}

        $crate::__ga_if! { $S: $crate::Field, [impl<Dividend: $crate::ops::GeometricProduct<$Inverse>> $crate::ops::Divisor<Dividend> for $T] {
            type Quotient = $crate::Result<Dividend::Output>;

            #[inline]
            fn divide(self, dividend: Dividend) -> Self::Quotient {
                let inverse: fn($T) -> $crate::Result<$Inverse> = $invert;
                inverse(self).map(|inverse| dividend.geometric(inverse))
            }
        }}

        $crate::__ga_if! { $S: $crate::Field, [impl ::core::ops::Div<$T> for $S] {
            type Output = $crate::Result<<$S as $crate::__private::Pair<$Inverse>>::Geometric>;

            #[inline]
            fn div(self, rhs: $T) -> Self::Output {
                $crate::ops::Divisor::<$S>::divide(rhs, self)
            }
        }}
    };
    // The quotient of a rotor is of another type.
    (@divide $T:ident, $dividend:ident, $divisor:ident) => {
        $crate::__private::convert::<Multivector, _, _>(&$crate::__private::map(&$dividend, |c| c / $divisor))
    };
    (@reference $T:ident $(#[$doc:meta] $kind:ident $Trait:ident $method:ident $fallible:ident $hook:ident $Check:ident $message:literal;)*) => {
        #[diagnostic::do_not_recommend]
        impl<Rhs> $crate::__private::Pair<&Rhs> for $T
        where
            Self: $crate::__private::Pair<Rhs>,
        {
            type Algebra = Multivector;
            type Right = <Self as $crate::__private::Pair<Rhs>>::Right;
            type Sum = <Self as $crate::__private::Pair<Rhs>>::Sum;
            type Sandwich = <Self as $crate::__private::Pair<Rhs>>::Sandwich;
            $(type $kind = <Self as $crate::__private::Pair<Rhs>>::$kind;)*
        }
    };
    (@binary $T:ident: $($Op:ident $op:ident $Assign:ident $assign:ident $Trait:ident $method:ident,)*) => {$(
        impl<Rhs> ::core::ops::$Op<Rhs> for $T
        where
            Self: $crate::ops::$Trait<Rhs>,
        {
            type Output = <Self as $crate::ops::$Trait<Rhs>>::Output;

            #[inline(always)]
            fn $op(self, rhs: Rhs) -> Self::Output {
                $crate::ops::$Trait::$method(self, rhs)
            }
        }

        impl<Rhs> ::core::ops::$Op<Rhs> for &$T
        where
            $T: $crate::ops::$Trait<Rhs>,
        {
            type Output = <$T as $crate::ops::$Trait<Rhs>>::Output;

            #[inline(always)]
            fn $op(self, rhs: Rhs) -> Self::Output {
                $crate::ops::$Trait::$method(*self, rhs)
            }
        }

        impl<Rhs> ::core::ops::$Assign<Rhs> for $T
        where
            Self: $crate::ops::$Trait<Rhs, Output: $crate::ops::FitsIn<Self>>,
        {
            #[inline]
            fn $assign(&mut self, rhs: Rhs) {
                *self = $crate::ops::FitsIn::widen($crate::ops::$Trait::$method(*self, rhs));
            }
        }
    )*};
    (@scalar $T:ident, $S:tt: $Op:ident $op:ident $Trait:ident $method:ident) => {
        impl ::core::ops::$Op<&$T> for $S {
            type Output = <$S as $crate::ops::$Trait<$T>>::Output;

            #[inline(always)]
            fn $op(self, rhs: &$T) -> Self::Output {
                $crate::ops::$Trait::$method(self, *rhs)
            }
        }

        impl ::core::ops::$Op<$T> for $S {
            type Output = <$S as $crate::ops::$Trait<$T>>::Output;

            #[inline(always)]
            fn $op(self, rhs: $T) -> Self::Output {
                $crate::ops::$Trait::$method(self, rhs)
            }
        }
    };
}
