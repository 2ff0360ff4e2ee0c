//! Complex coefficients.

use crate::{Coefficient, ConstCoefficient, Error, Field, Result};
use num_complex::Complex;

macro_rules! complex {
    ($($float:ident),*) => {$(
        impl Coefficient for Complex<$float> {
            #[inline]
            fn zero() -> Self {
                Self::new(0.0, 0.0)
            }

            #[inline]
            fn one() -> Self {
                Self::new(1.0, 0.0)
            }

            fn from_entry(entry: &crate::base::coefficient::Entry<'_>) -> Option<Self> {
                $float::from_entry(entry).map(Self::from)
            }

            #[inline]
            fn float_value(&self) -> Option<f64> {
                Some(f64::from(self.re) / 2.0 + f64::from(self.im) / 2.0)
            }
        }

        impl ConstCoefficient for Complex<$float> {
            const ZERO: Self = Self::new(0.0, 0.0);
            const ONE: Self = Self::new(1.0, 0.0);
        }

        impl Field for Complex<$float> {
            const EPSILON: f64 = <$float as Field>::EPSILON;

            #[inline]
            fn from_i32(value: i32) -> Self {
                Self::new(value as $float, 0.0)
            }

            #[inline]
            fn try_div(&self, divisor: &Self) -> Result<Self> {
                let factor = crate::algorithms::careful::size::unit_factor(divisor.modulus());
                if divisor.is_zero() { Err(Error::DivisionByZero) } else { Ok((self / divisor.scaled(factor)).scaled(factor)) }
            }

            #[inline]
            fn modulus(&self) -> f64 {
                libm::hypot(self.re.into(), self.im.into())
            }

            #[inline]
            fn scaled(&self, factor: f64) -> Self {
                Self::new(self.re.scaled(factor), self.im.scaled(factor))
            }

            #[inline]
            fn conj(&self) -> Self {
                Self::new(self.re, -self.im)
            }
        }

        #[cfg(feature = "alloc")]
        impl crate::Analytic for Complex<$float> {
            #[inline]
            fn evaluate(&self, function: crate::Function) -> Result<Self> {
                use crate::Function::{Cos, Cosh, Exp, Log, Sin, Sinh, Sqrt, Tan};
                // Adding zero clears a negative zero, which would choose the other side of the cut.
                let x = Self::new(self.re, self.im + 0.0);
                let value = match function {
                    _ if !x.is_finite() => return Err(Error::NotFinite),
                    Log if x.is_zero() => return Err(Error::NoPrincipalValue("log")),
                    Sqrt => x.sqrt(),
                    Exp => x.exp(),
                    Log => x.ln(),
                    Sin => x.sin(),
                    Cos => x.cos(),
                    Tan => x.tan(),
                    Sinh => x.sinh(),
                    Cosh => x.cosh(),
                    crate::Function::Tanh => x.tanh(),
                    crate::Function::Asin => x.asin(),
                    crate::Function::Acos => x.acos(),
                    crate::Function::Atan => x.atan(),
                    crate::Function::Asinh => x.asinh(),
                    crate::Function::Acosh => x.acosh(),
                    crate::Function::Atanh => x.atanh(),
                };
                if value.is_finite() { Ok(value) } else { Err(Error::Overflow) }
            }

            #[inline]
            fn evaluate_on(x: &crate::DynMultivector<Self>, function: crate::Function) -> Result<crate::DynMultivector<Self>> {
                evaluate_on(x, function, Self::exp)
            }
        }

        /// `i` is the imaginary unit.
        #[cfg(feature = "alloc")]
        impl crate::notation::Notation for Complex<$float> {
            #[inline]
            fn from_decimal(text: &str) -> Result<Self> {
                $float::from_decimal(text).map(Self::from)
            }

            #[inline]
            fn named(name: &str) -> Option<Self> {
                if name == "i" { Some(Self::new(0.0, 1.0)) } else { $float::named(name).map(Self::from) }
            }

            #[inline]
            fn to_float(&self) -> Result<f64> {
                crate::base::error::require(self.im == 0.0, "the number is not real").map(|()| self.re.into())
            }

            #[inline]
            fn styled(&self, style: crate::base::text::style::Style) -> alloc::string::String {
                let unit = if style.dialect == crate::base::text::style::Dialect::Sympy { "*I" } else { " i" };
                let sign = if self.im < 0.0 { '-' } else { '+' };
                alloc::format!("{} {sign} {}{unit}", self.re.styled(style), self.im.abs().styled(style))
            }
        }
    )*};
}

complex!(f32, f64);

/// The general methods, which need no order on the coefficients.
#[cfg(feature = "alloc")]
fn evaluate_on<T: Field>(
    x: &crate::DynMultivector<T>,
    function: crate::Function,
    exp: fn(T) -> T,
) -> Result<crate::DynMultivector<T>> {
    use crate::Function::{Cos, Cosh, Exp, Log, Sin, Sinh, Sqrt, Tan};
    use crate::algorithms::careful::size::{finite_input, finite_result};
    use crate::algorithms::careful::{iterative, series};
    finite_input(x)?;
    finite_result(match function {
        Exp => series::exp(x, exp)?,
        Log => iterative::log(x, exp)?,
        Sqrt => iterative::sqrt(x, "sqrt")?,
        Cos => series::even_and_odd(x, -1.0)?.0,
        Sin => series::even_and_odd(x, -1.0)?.1,
        Cosh => series::even_and_odd(x, 1.0)?.0,
        Sinh => series::even_and_odd(x, 1.0)?.1,
        Tan => series::even_and_odd(x, -1.0).and_then(|(cos, sin)| sin.try_div(&cos))?,
        _ => return Err(Error::NoExactForm(function.name())),
    })
}
