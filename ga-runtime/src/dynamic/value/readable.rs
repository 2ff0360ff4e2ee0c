//! The coefficients that the notation can read and print.

use crate::base::error::require;
use crate::base::format::write_coefficient;
use crate::base::text::style::Style;
use crate::{Analytic, Error, Real, Result};
use alloc::string::{String, ToString};
use core::fmt::Display;

/// A coefficient that text can be read into: `f32`, `f64`, `i32`, `i64`, `i128`, and the complex,
/// rational and symbolic ones.
pub trait Notation: Analytic + Display + 'static {
    /// The value of digits with an optional point and exponent.
    ///
    /// # Errors
    /// The type cannot hold it.
    fn from_decimal(text: &str) -> Result<Self>;

    /// The value that a name stands for, such as `pi` or a symbol.
    fn named(_name: &str) -> Option<Self> {
        None
    }

    /// The symbol with this name, whatever else the name may stand for.
    #[doc(hidden)]
    fn symbol_named(_name: &str) -> Option<Self> {
        None
    }

    /// The value as a float.
    ///
    /// # Errors
    /// It is not a real number.
    fn to_float(&self) -> Result<f64>;

    /// The value as a float, with a number for one symbol.
    #[doc(hidden)]
    fn float_at(&self, _symbol: &str, _value: f64) -> Result<f64> {
        self.to_float()
    }

    /// The value, if it is a whole number that fits.
    fn to_integer(&self) -> Option<i32> {
        let whole = self.to_float().ok()? as i32;
        (Self::from_i32(whole) == *self).then_some(whole)
    }

    /// Any power, where the type has a way of its own.
    #[doc(hidden)]
    fn power(&self, _exponent: &Self) -> Option<Result<Self>> {
        None
    }

    /// Whether the values are equal.
    ///
    /// # Errors
    /// The type cannot tell.
    #[doc(hidden)]
    fn decide_equality(&self, other: &Self) -> Result<bool> {
        Ok(self == other)
    }

    /// The number of terms that the value multiplies out to, and its symbols.
    #[doc(hidden)]
    fn expansion(&self) -> (usize, alloc::vec::Vec<String>) {
        (1, alloc::vec::Vec::new())
    }

    /// Does the work that printing needs, which can be refused or interrupted only here.
    ///
    /// # Errors
    /// The value is too large to print.
    #[doc(hidden)]
    fn require_printable(&self) -> Result<()> {
        Ok(())
    }

    /// Whether JSON holds the value as a number.
    #[doc(hidden)]
    fn is_json_number(&self) -> bool {
        false
    }

    #[doc(hidden)]
    fn styled(&self, style: Style) -> String {
        let mut text = String::new();
        write_coefficient(&mut text, self, None)
            .map_or_else(|_| self.to_string(), |()| style.dialect.decimal(&text))
    }
}

macro_rules! floats {
    ($($float:ident),*) => {$(
        impl Notation for $float {
            fn from_decimal(text: &str) -> Result<Self> {
                let value: Self = text.parse().map_err(|_| Error::Domain("not a number"))?;
                let is_zero = text.chars().take_while(|c| !c.is_alphabetic()).all(|c| c == '0' || c == '.');
                require(value.is_finite() && (value != 0.0 || is_zero), concat!("the number is outside the range of ", stringify!($float)))?;
                Ok(value)
            }

            fn named(name: &str) -> Option<Self> {
                match name {
                    "pi" => Some(core::$float::consts::PI),
                    "NaN" => Some(Self::NAN),
                    "inf" => Some(Self::INFINITY),
                    _ => None,
                }
            }

            fn to_float(&self) -> Result<f64> {
                Ok(self.to_f64())
            }

            fn power(&self, exponent: &Self) -> Option<Result<Self>> {
                Some(match libm::Libm::<$float>::pow(*self, *exponent) {
                    _ if *self == 0.0 && *exponent < 0.0 => Err(Error::DivisionByZero),
                    power if power.is_nan() && *self < 0.0 => Err(Error::Domain("this power needs a positive base")),
                    power => Ok(power),
                })
            }

            fn is_json_number(&self) -> bool {
                self.is_finite()
            }
        }
    )*};
}

floats!(f32, f64);

macro_rules! integers {
    ($($integer:ty),*) => {$(
        impl Notation for $integer {
            fn from_decimal(text: &str) -> Result<Self> {
                text.parse().map_err(|_| Error::Domain(concat!("the number is not an ", stringify!($integer))))
            }

            fn to_float(&self) -> Result<f64> {
                Ok(*self as f64)
            }
        }
    )*};
}

integers!(i32, i64, i128);

#[cfg(feature = "std")]
impl<P: crate::programs::recorder::Precision> Notation for crate::programs::recorder::Recorded<P> {
    fn from_decimal(text: &str) -> Result<Self> {
        f64::from_decimal(text).map(Self::from_f64)
    }

    fn to_float(&self) -> Result<f64> {
        self.value().constant().map(|constant| constant.float()).ok_or(Error::Undecided)
    }

    fn power(&self, exponent: &Self) -> Option<Result<Self>> {
        let is_short = |whole: i32| whole.unsigned_abs() <= 4;
        (!exponent.to_integer().is_some_and(is_short))
            .then(|| Ok(Self::call("powf", [*self, *exponent])))
    }
}

#[cfg(feature = "symbolic")]
mod exact {
    use super::{Notation, Result, String, Style};
    use crate::symbolic::rational::parse_decimal;
    use crate::{Coefficient, Rational, Symbolic};

    impl Notation for Rational {
        fn from_decimal(text: &str) -> Result<Self> {
            parse_decimal(text)
        }

        fn to_float(&self) -> Result<f64> {
            Ok(self.to_f64().value())
        }

        fn styled(&self, style: Style) -> String {
            Symbolic::from(self.clone()).render(style)
        }
    }

    impl Notation for Symbolic {
        fn from_decimal(text: &str) -> Result<Self> {
            parse_decimal(text).map(Self::from)
        }

        fn named(name: &str) -> Option<Self> {
            Some(if name == "pi" { Self::pi() } else { Self::symbol(name) })
        }

        fn float_at(&self, symbol: &str, value: f64) -> Result<f64> {
            self.eval(&[(symbol, value)])
        }

        fn symbol_named(name: &str) -> Option<Self> {
            Some(Self::symbol(name))
        }

        fn to_float(&self) -> Result<f64> {
            self.to_f64()
        }

        fn power(&self, exponent: &Self) -> Option<Result<Self>> {
            Some(Self::metered(|| self.pow(exponent).checked()))
        }

        fn decide_equality(&self, other: &Self) -> Result<bool> {
            self.try_eq(other)
        }

        fn expansion(&self) -> (usize, alloc::vec::Vec<String>) {
            let (terms, symbols) = self.expansion();
            (terms.unwrap_or(1), symbols)
        }

        fn require_printable(&self) -> Result<()> {
            self.require_printable()
        }

        fn styled(&self, style: Style) -> String {
            self.render(style)
        }
    }
}
