//! The public face of a symbolic value.

use super::atom::Atom;
use super::budget::metered;
use super::expression::{Effort, build, shared_denominator};
use super::fraction::Fraction;
use super::render::Renderer;
use super::{calculus, evaluate, exponential, rational, roots, sign};
use crate::notation::style::{Dialect, Style};
use crate::{Coefficient, Error, Field, Function, Rational, Result};
use alloc::collections::BTreeSet;
use alloc::string::String;
use alloc::{boxed::Box, vec::Vec};
use core::cmp::Ordering;
use core::fmt;
use core::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

/// An exact real expression: rationals of any size, symbols, π, and elementary functions of them.
///
/// There is nothing to simplify: equal values compare equal.
///
/// ```
/// use ga_runtime::Symbolic;
///
/// let x = Symbolic::symbol("x");
/// assert_eq!(x.sin() * x.sin() + x.cos() * x.cos(), Symbolic::from(1));
/// assert_eq!(((&x * &x - 1) / (&x - 1)).to_string(), "x + 1");
/// ```
///
/// An operator has nowhere to return an error, so a division by zero or an expression past the
/// limits gives an *undefined* value. Like NaN it spreads and equals nothing; it prints its cause,
/// and [`checked`](Self::checked) and every multivector operation return that as an error.
///
/// # When zero is recognised
///
/// Two expressions that compare equal are equal wherever both are defined. The converse is
/// guaranteed for rational functions of these, where A is a rational function of symbols:
///
/// - rationals, symbols and π;
/// - square roots of rationals whose prime factors, but for one below 2⁶⁴, are below 4,096;
/// - square roots of polynomials in symbols, if once the square factors are taken out, any two
///   are proportional by a positive number or have no common factor;
/// - `exp`, `sinh` and `cosh` of A;
/// - `sin`, `cos` and `tan` of A plus a multiple of π/12;
/// - logarithms of such rationals, and of positive symbols.
///
/// Other expressions, such as nested functions, still get the same rules, but can hide a zero.
#[derive(Clone)]
pub struct Symbolic(Result<Fraction, Box<Error>>);

impl Symbolic {
    fn fraction(&self) -> Result<&Fraction> {
        self.0.as_ref().map_err(|error| (**error).clone())
    }

    fn compute(work: impl FnOnce() -> Result<Fraction>) -> Self {
        Self(metered(work).map_err(Box::new))
    }

    /// A real symbol of unknown sign.
    #[must_use]
    pub fn symbol(name: &str) -> Self {
        Self(Ok(Atom::symbol(name, false).into()))
    }

    /// The symbol of this name, declared positive, so that the root of its square is itself.
    #[must_use]
    pub fn positive(name: &str) -> Self {
        Self(Ok(Atom::symbol(name, true).into()))
    }

    /// The number π.
    #[must_use]
    pub fn pi() -> Self {
        Self(Ok(Atom::pi().into()))
    }

    /// The rational `numerator / denominator`; undefined if the denominator is zero.
    #[must_use]
    pub fn ratio(numerator: i64, denominator: i64) -> Self {
        Self::from(numerator) / Self::from(denominator)
    }

    /// The value, unless it is undefined.
    ///
    /// # Errors
    /// What made it undefined.
    pub fn checked(self) -> Result<Self> {
        self.check().map(|()| self)
    }

    /// An elementary function. The square root of a negative value is formal.
    ///
    /// # Errors
    /// The value is outside the function's domain, or the result is past a limit.
    pub fn apply(&self, function: Function) -> Result<Self> {
        Self::compute(|| self.fraction()?.apply(function)).checked()
    }

    /// A whole power.
    #[must_use]
    pub fn powi(&self, exponent: i32) -> Self {
        Self::compute(|| self.fraction()?.power(exponent.into()))
    }

    /// Any power. One that is not a multiple of 1/2 takes the base to be positive.
    #[must_use]
    pub fn pow(&self, exponent: &Self) -> Self {
        Self::compute(|| exponential::power(self.fraction()?, exponent.fraction()?))
    }

    /// The derivative by a symbol.
    #[must_use]
    pub fn diff(&self, symbol: &str) -> Self {
        Self::compute(|| calculus::diff(self.fraction()?, symbol))
    }

    /// Replaces a symbol by a value.
    ///
    /// # Errors
    /// The result divides by zero, leaves the domain of a function, or is past a limit.
    pub fn subs(&self, symbol: &str, value: &Self) -> Result<Self> {
        Self::compute(|| calculus::subs(self.fraction()?, symbol, value.fraction()?)).checked()
    }

    /// The value to about thirteen digits or more, with these values for the symbols.
    ///
    /// # Errors
    /// A symbol has no value, or the result is not a finite real number.
    pub fn eval(&self, values: &[(&str, f64)]) -> Result<f64> {
        metered(|| evaluate::evaluate(self.fraction()?, values))
    }

    /// The value of an expression that has no symbols.
    ///
    /// # Errors
    /// As [`eval`](Self::eval).
    pub fn to_f64(&self) -> Result<f64> {
        self.eval(&[])
    }

    /// The value, if it is rational.
    #[must_use]
    pub fn to_rational(&self) -> Option<Rational> {
        self.fraction().ok()?.as_number()
    }

    /// The names of the symbols, sorted.
    #[must_use]
    pub fn symbols(&self) -> Vec<String> {
        let mut names = BTreeSet::new();
        self.0.iter().for_each(|fraction| calculus::collect_symbols(fraction, &mut names));
        names.into_iter().collect()
    }

    /// The expression in LaTeX, for math mode.
    #[must_use]
    pub fn to_latex(&self) -> String {
        self.render(Dialect::Latex.into())
    }

    pub(crate) fn render(&self, style: Style) -> String {
        let effort =
            if style.expanded || style.decimals { Effort::Expanded } else { Effort::Short };
        match &self.0 {
            Ok(fraction) => Renderer(style).quotient(&build(fraction, effort)),
            Err(error) => alloc::format!("undefined ({error})"),
        }
    }

    /// With a decimal for each constant that is not rational.
    pub(crate) fn approximate(&self) -> Result<Self> {
        let decimal = |x: &Fraction| {
            let float = evaluate::evaluate(x, &[])?;
            let size = rational::parse_decimal(&alloc::format!("{:E}", float.abs()))?;
            Ok(Fraction::from(if float < 0.0 { -size } else { size }))
        };
        Self::compute(|| match self.fraction()? {
            x if x.as_number().is_some() => Ok(x.clone()),
            x if x.is_constant() => decimal(x),
            x => calculus::replace(x, &Atom::is_constant, &|atom| decimal(&atom.clone().into())),
        })
        .checked()
    }

    pub(crate) fn root_up_to_sign(&self) -> Result<Self> {
        Self::compute(|| roots::root_up_to_sign(self.fraction()?)).checked()
    }

    pub(crate) fn is_never_negative(&self) -> bool {
        metered(|| self.0.as_ref().is_ok_and(sign::is_never_negative))
    }

    pub(crate) fn leads_with_minus(&self) -> bool {
        self.0.as_ref().is_ok_and(|fraction| fraction.above().leads_with_minus())
    }
}

macro_rules! functions {
    ($($doc:literal $method:ident $kind:ident,)*) => {
        impl Symbolic {$(
            #[doc = $doc]
            #[must_use]
            pub fn $method(&self) -> Self {
                Self::compute(|| self.fraction()?.apply(Function::$kind))
            }
        )*}
    };
}

functions! {
    "The square root; formal, if the value is negative. `sqrt(x^2)` is not `x`." sqrt Sqrt,
    "The exponential." exp Exp,
    "The natural logarithm; undefined if the value is known not to be positive." log Log,
    "The sine." sin Sin,
    "The cosine." cos Cos,
    "The tangent." tan Tan,
    "The hyperbolic sine." sinh Sinh,
    "The hyperbolic cosine." cosh Cosh,
}

macro_rules! from_numbers {
    ($($number:ty),*) => {$(
        impl From<$number> for Symbolic {
            fn from(number: $number) -> Self {
                Self(Ok(Rational::from(number).into()))
            }
        }
    )*};
}

from_numbers!(i32, i64, i128, u32, u64, usize, Rational);

macro_rules! operators {
    ($($Op:ident $op:ident $Assign:ident $assign:ident $method:ident,)*) => {$(
        impl $Op for &Symbolic {
            type Output = Symbolic;

            fn $op(self, rhs: Self) -> Symbolic {
                Symbolic::compute(|| self.fraction()?.$method(rhs.fraction()?))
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
    Add add AddAssign add_assign plus,
    Sub sub SubAssign sub_assign minus,
    Mul mul MulAssign mul_assign times,
    Div div DivAssign div_assign over,
}

impl Neg for &Symbolic {
    type Output = Symbolic;

    fn neg(self) -> Symbolic {
        Symbolic(self.0.as_ref().map(Fraction::negated).map_err(Clone::clone))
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
        let terms: Result<Vec<Fraction>> =
            terms.map(|term| term.0.map_err(|error| *error)).collect();
        Self::compute(|| Fraction::sum(terms?))
    }
}

impl Default for Symbolic {
    fn default() -> Self {
        Self::zero()
    }
}

impl PartialEq for Symbolic {
    fn eq(&self, other: &Self) -> bool {
        let (Ok(a), Ok(b)) = (&self.0, &other.0) else { return false };
        // Only a denominator with roots or waves in it leaves room for two forms of one value.
        let is_loose = a.below().has_relations() || b.below().has_relations();
        let crossed = |a: &Fraction, b: &Fraction| super::rewrite::product(a.above(), b.below());
        a == b
            || (is_loose
                && metered(|| matches!((crossed(a, b), crossed(b, a)), (Ok(x), Ok(y)) if x == y)))
    }
}

impl fmt::Display for Symbolic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(Dialect::Text.into()))
    }
}

impl fmt::Debug for Symbolic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Coefficient for Symbolic {
    fn zero() -> Self {
        Self(Ok(Fraction::zero()))
    }

    fn one() -> Self {
        Self(Ok(Fraction::one()))
    }

    fn is_zero(&self) -> bool {
        self.0.as_ref().is_ok_and(Fraction::is_zero)
    }

    fn try_mul(&self, other: &Self) -> Result<Self> {
        (self * other).checked()
    }

    fn try_sum(terms: impl Iterator<Item = Self>) -> Result<Self> {
        terms.sum::<Self>().checked()
    }

    fn check(&self) -> Result<()> {
        self.fraction().map(drop)
    }

    fn metered<R>(work: impl FnOnce() -> Result<R>) -> Result<R> {
        metered(work)
    }

    fn shared_denominator(values: &mut dyn Iterator<Item = &Self>) -> Option<Self> {
        let fractions: Vec<&Fraction> =
            values.map(|value| value.fraction().ok()).collect::<Option<_>>()?;
        Some(Self(Ok(shared_denominator(&fractions)?.into())))
    }
}

impl Field for Symbolic {
    fn from_i32(value: i32) -> Self {
        value.into()
    }

    fn try_div(&self, divisor: &Self) -> Result<Self> {
        (self / divisor).checked()
    }

    fn sign(&self) -> Option<Ordering> {
        metered(|| sign::sign(self.fraction().ok()?))
    }
}
