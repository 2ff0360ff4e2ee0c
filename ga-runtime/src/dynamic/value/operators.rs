//! The operators of dynamic multivectors.

use super::multivector::DynMultivector;
use crate::{Coefficient, Field, Result};
use core::ops::{
    Add, AddAssign, BitAnd, BitAndAssign, BitOr, BitOrAssign, BitXor, BitXorAssign, Div, DivAssign,
    Mul, MulAssign, Neg, Sub, SubAssign,
};

/// An operator has nowhere to put an error.
#[track_caller]
pub(crate) fn or_panic<T>(work: impl FnOnce() -> Result<T>) -> T {
    match crate::interrupt::shielded(work) {
        Ok(value) => value,
        Err(error) => panic!("{error}"),
    }
}

macro_rules! binary {
    ($($Op:ident $op:ident $Assign:ident $assign:ident $fallible:ident,)*) => {$(
        binary!(@left $Op $op $fallible, DynMultivector<T>);
        binary!(@left $Op $op $fallible, &DynMultivector<T>);

        impl<T: Coefficient, Rhs> $Assign<Rhs> for DynMultivector<T>
        where
            for<'a> &'a Self: $Op<Rhs, Output = Self>,
        {
            #[track_caller]
            fn $assign(&mut self, rhs: Rhs) {
                *self = (&*self).$op(rhs);
            }
        }
    )*};
    (@left $Op:ident $op:ident $fallible:ident, $Left:ty) => {
        binary!(@one $Op $op, $Left, DynMultivector<T>, |a, b| a.$fallible(&b));
        binary!(@one $Op $op, $Left, &DynMultivector<T>, |a, b| a.$fallible(b));
        binary!(@one $Op $op, $Left, T, |a, b| a.$fallible(&a.algebra.scalar(b)));
    };
    (@one $Op:ident $op:ident, $Left:ty, $Right:ty, |$a:ident, $b:ident| $body:expr) => {
        impl<T: Coefficient> $Op<$Right> for $Left {
            type Output = DynMultivector<T>;

            #[track_caller]
            fn $op(self, $b: $Right) -> DynMultivector<T> {
                let $a = self;
                or_panic(|| $body)
            }
        }
    };
}

binary! {
    Add add AddAssign add_assign try_add,
    Sub sub SubAssign sub_assign try_sub,
    Mul mul MulAssign mul_assign try_mul,
    BitXor bitxor BitXorAssign bitxor_assign try_outer,
    BitOr bitor BitOrAssign bitor_assign try_inner,
    BitAnd bitand BitAndAssign bitand_assign try_regressive,
}

macro_rules! unary_and_division {
    ($($Left:ty),*) => {$(
        impl<T: Coefficient> Neg for $Left {
            type Output = DynMultivector<T>;

            fn neg(self) -> DynMultivector<T> {
                self.map(|value| -value.clone())
            }
        }

        /// Divides each coefficient as its own `/` does.
        impl<T: Coefficient + Div<Output = T>> Div<T> for $Left {
            type Output = DynMultivector<T>;

            fn div(self, divisor: T) -> DynMultivector<T> {
                self.map(|value| value.clone() / divisor.clone())
            }
        }

        /// `self * divisor.inverse()?`, a `Result`.
        impl<T: Field> Div<&DynMultivector<T>> for $Left {
            type Output = Result<DynMultivector<T>>;

            fn div(self, divisor: &DynMultivector<T>) -> Self::Output {
                self.try_div(divisor)
            }
        }

        /// `self * divisor.inverse()?`, a `Result`.
        impl<T: Field> Div<DynMultivector<T>> for $Left {
            type Output = Result<DynMultivector<T>>;

            fn div(self, divisor: DynMultivector<T>) -> Self::Output {
                self.try_div(&divisor)
            }
        }
    )*};
}

unary_and_division!(DynMultivector<T>, &DynMultivector<T>);

impl<T: Coefficient + Div<Output = T>> DivAssign<T> for DynMultivector<T> {
    fn div_assign(&mut self, divisor: T) {
        *self = &*self / divisor;
    }
}

/// `+`, `-` and `*` with a coefficient of these types on the left.
macro_rules! scalar_on_the_left {
    ($($T:ty),*) => {$(
        scalar_on_the_left!(@each $T, $crate::DynMultivector<$T>: Add add Sub sub Mul mul);
        scalar_on_the_left!(@each $T, &$crate::DynMultivector<$T>: Add add Sub sub Mul mul);
    )*};
    (@each $T:ty, $Right:ty: $($Op:ident $op:ident)*) => {$(
        impl core::ops::$Op<$Right> for $T {
            type Output = $crate::DynMultivector<$T>;

            #[inline]
            #[track_caller]
            fn $op(self, rhs: $Right) -> Self::Output {
                core::ops::$Op::$op(rhs.algebra().scalar(self), rhs)
            }
        }
    )*};
}

scalar_on_the_left!(f32, f64, i32, i64, i128);
#[cfg(feature = "symbolic")]
scalar_on_the_left!(crate::Symbolic, crate::Rational);
#[cfg(feature = "num-complex")]
scalar_on_the_left!(num_complex::Complex32, num_complex::Complex64);
