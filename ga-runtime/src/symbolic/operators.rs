//! The operators of symbolic values, and their conversions from numbers.

use super::value::Symbolic;
use super::written::Operator;
use crate::{Coefficient, Rational};
use alloc::vec::Vec;
use core::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

macro_rules! from_numbers {
    ($($number:ty),*) => {$(
        impl From<$number> for Symbolic {
            fn from(number: $number) -> Self {
                let number = Rational::from(number);
                Self { normal: Some(number.check().map(|()| number.into()).map_err(Into::into)), written: None }
            }
        }
    )*};
}

from_numbers!(i32, i64, i128, u32, u64, usize, Rational);

macro_rules! operators {
    ($($Op:ident $op:ident $Assign:ident $assign:ident |$a:ident, $b:ident| $result:expr;)*) => {$(
        impl $Op for &Symbolic {
            type Output = Symbolic;

            fn $op(self, $b: Self) -> Symbolic {
                let $a = self;
                $result
            }
        }

        operators!(@forward $Op $op: Symbolic, Symbolic, |a, b| (&a).$op(&b));
        operators!(@forward $Op $op: Symbolic, &Symbolic, |a, b| (&a).$op(b));
        operators!(@forward $Op $op: &Symbolic, Symbolic, |a, b| a.$op(&b));
        operators!(@forward $Op $op: Symbolic, i32, |a, b| (&a).$op(&Symbolic::from(b)));
        operators!(@forward $Op $op: &Symbolic, i32, |a, b| a.$op(&Symbolic::from(b)));
        operators!(@forward $Op $op: i32, Symbolic, |a, b| (&Symbolic::from(a)).$op(&b));
        operators!(@forward $Op $op: i32, &Symbolic, |a, b| (&Symbolic::from(a)).$op(b));

        impl<Rhs> $Assign<Rhs> for Symbolic
        where
            Self: $Op<Rhs, Output = Self>,
        {
            fn $assign(&mut self, rhs: Rhs) {
                *self = self.clone().$op(rhs);
            }
        }
    )*};
    (@forward $Op:ident $op:ident: $Left:ty, $Right:ty, |$a:ident, $b:ident| $body:expr) => {
        impl $Op<$Right> for $Left {
            type Output = Symbolic;

            #[inline]
            fn $op(self, $b: $Right) -> Symbolic {
                let $a = self;
                $body
            }
        }
    };
}

operators! {
    Add add AddAssign add_assign |a, b| Symbolic::operate(Operator::Sum, &[a, b]);
    Sub sub SubAssign sub_assign |a, b| a.add(&-b);
    Mul mul MulAssign mul_assign |a, b| Symbolic::operate(Operator::Product, &[a, b]);
    Div div DivAssign div_assign |a, b| Symbolic::operate(Operator::Quotient, &[a, b]);
}

impl Neg for &Symbolic {
    type Output = Symbolic;

    fn neg(self) -> Symbolic {
        match (&self.normal, &self.written) {
            (Some(Ok(normal)), None) => normal.negated().into(),
            _ => Symbolic::operate(Operator::Negative, &[self]),
        }
    }
}

impl Neg for Symbolic {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}

impl core::iter::Sum for Symbolic {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        let mut terms: Vec<Self> = terms.collect();
        if terms.len() == 1 {
            return terms.remove(0);
        }
        Self::operate(Operator::Sum, &terms.iter().collect::<Vec<_>>())
    }
}
