//! The dual numbers of num-dual as coefficients. Their `==` ignores the derivatives, so
//! `is_zero` here looks at all the parts.

use crate::{Coefficient, ConstCoefficient, Error, Field, Real, Result};
use core::cmp::Ordering;
use num_dual::{Dual, Dual2, Dual3, DualNum, HyperDual};

/// The largest size among the parts; NaN if any is.
#[inline]
fn largest<F: Real>(parts: impl IntoIterator<Item = F>) -> F {
    F::from_f64(parts.into_iter().map(|part| part.modulus()).fold(0.0, larger))
}

/// The larger of two sizes; NaN if either is.
#[inline]
fn larger(a: f64, b: f64) -> f64 {
    if a.is_nan() || a > b { a } else { b }
}

macro_rules! dual {
    ([$($generics:tt)*] $Dual:ty, $float:ident, { $($field:ident: $zero:expr),* }, $order:literal, |$x:ident| $derivatives:expr, $quotient:expr) => {
        impl<$($generics)*> Coefficient for $Dual {
            #[inline]
            fn zero() -> Self {
                Self::ZERO
            }

            #[inline]
            fn one() -> Self {
                Self::ONE
            }

            fn from_entry(entry: &crate::base::coefficient::Entry<'_>) -> Option<Self> {
                $float::from_entry(entry).map(|re| Self { re, ..Self::ZERO })
            }

            #[inline]
            fn is_zero(&self) -> bool {
                self.modulus() == 0.0
            }
        }

        impl<$($generics)*> ConstCoefficient for $Dual {
            const ZERO: Self = Self { re: 0.0, $($field: $zero),* };
            const ONE: Self = Self { re: 1.0, $($field: $zero),* };
        }

        impl<$($generics)*> Field for $Dual {
            const EPSILON: f64 = <$float as Field>::EPSILON;
            const DERIVATIVE_ORDER: u32 = $order;

            #[inline]
            fn from_i32(value: i32) -> Self {
                Self { re: value as $float, ..Self::ZERO }
            }

            #[inline]
            fn try_div(&self, divisor: &Self) -> Result<Self> {
                if divisor.re == 0.0 { Err(Error::DivisionByZero) } else { Ok(*self / *divisor) }
            }

            #[inline]
            fn modulus(&self) -> f64 {
                                self.derivative_moduli().into_iter().fold(self.real_modulus(), larger)
            }

            #[inline]
            fn real_modulus(&self) -> f64 {
                self.re.modulus()
            }

            #[inline]
            fn derivative_moduli(&self) -> [f64; 3] {
                let $x = self;
                $derivatives.map(|part: $float| part.modulus())
            }

            #[inline]
            fn scaled(&self, factor: f64) -> Self {
                // The factor itself may be out of the range of `f32`.
                if (factor as $float).is_normal() || factor == 0.0 {
                    return *self * factor as $float;
                }
                let root = Real::sqrt(factor.abs());
                *self * root as $float * root.copysign(factor) as $float
            }

            #[inline]
            fn sign(&self) -> Option<Ordering> {
                self.re.partial_cmp(&0.0)
            }
        }

        impl<$($generics)*> Real for $Dual {
            #[inline]
            fn from_f64(value: f64) -> Self {
                Self { re: value as $float, ..Self::ZERO }
            }

            #[inline]
            fn to_f64(self) -> f64 {
                self.re.into()
            }

            /// The root of a constant zero is a constant zero, where the chain rule gives 0/0.
            #[inline]
            fn sqrt(self) -> Self {
                if Coefficient::is_zero(&self) { self } else { DualNum::sqrt(&self) }
            }

            #[inline]
            fn over_variable(self) -> Self {
                let $x = self;
                $quotient
            }

            dual!(@forward exp ln ln_1p sin cos sinh cosh);

            /// Measured from the point's own direction, as num-dual's divides by `x`.
            #[inline]
            fn atan2(self, x: Self) -> Self {
                let (angle, size) = (Real::atan2(self.re, x.re), Real::abs(self.re).max(Real::abs(x.re)));
                if size == 0.0 {
                    return Self { re: angle, ..Self::ZERO };
                }
                let (cos, sin) = (x.re / size, self.re / size);
                Self { re: angle, ..DualNum::atan(&((self * cos - x * sin) / (x * cos + self * sin))) }
            }
        }
    };
    (@forward $($function:ident)*) => {$(
        #[inline]
        fn $function(self) -> Self {
            DualNum::$function(&self)
        }
    )*};
    ($($float:ident)*) => {$(
        dual!([] Dual<$float>, $float, { eps: 0.0 }, 1, |x| [x.eps, 0.0, 0.0], Self { re: x.eps, ..Self::ZERO });
        dual!([] Dual2<$float>, $float, { v1: 0.0, v2: 0.0 }, 2, |x| [x.v1, x.v2, 0.0], Self { re: x.v1, v1: x.v2 / 2.0, ..Self::ZERO });
        dual!([] Dual3<$float>, $float, { v1: 0.0, v2: 0.0, v3: 0.0 }, 3, |x| [x.v1, x.v2, x.v3],
            Self { re: x.v1, v1: x.v2 / 2.0, v2: x.v3 / 3.0, ..Self::ZERO });
        dual!([] HyperDual<$float>, $float, { eps1: 0.0, eps2: 0.0, eps1eps2: 0.0 }, 2, |x| [largest([x.eps1, x.eps2]), x.eps1eps2, 0.0],
            Self { re: if x.eps1 == 0.0 { x.eps2 } else { x.eps1 }, eps1: x.eps1eps2 / 2.0, eps2: x.eps1eps2 / 2.0, ..Self::ZERO });
        #[cfg(feature = "nalgebra")]
        dual!([const N: usize] num_dual::DualSVec<$float, N>, $float, { eps: num_dual::Derivative(None) },
            1, |x| [largest(x.eps.0.iter().flatten().copied()), 0.0, 0.0],
            Self { re: x.eps.0.iter().flatten().copied().find(|&part| part != 0.0).unwrap_or(0.0), ..Self::ZERO });
    )*};
}

dual!(f32 f64);
