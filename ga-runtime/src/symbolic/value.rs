//! The public face of a symbolic value.

use super::atom::{Atom, Head};
use super::budget::{infallibly, metered};
use super::expression::{Effort, build};
use super::fraction::Fraction;
use super::regroup::{shared_denominator, shared_factor};
use super::render::Renderer;
use super::substitution::{self, with_shared_declarations};
use super::{
    algebraic, angles, calculus, equality, evaluate, exponential, rational, roots, sign, unknown,
};
use crate::text::style::{Dialect, Style};
use crate::{Coefficient, Error, Field, Function, Rational, Result};

use alloc::string::String;
use alloc::{boxed::Box, vec::Vec};
use core::cmp::Ordering;
use core::fmt;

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
/// It also holds for constants built of rationals, nested square roots, and sines and cosines of
/// rational multiples of π. Other expressions get the same rules, but can hide a zero, so that `==`
/// is `false` for equal values; [`try_eq`](Self::try_eq) then says that it cannot tell.
#[derive(Clone)]
pub struct Symbolic(pub(super) Result<Fraction, Box<Error>>);

impl Symbolic {
    pub(super) fn fraction(&self) -> Result<&Fraction> {
        self.0.as_ref().map_err(|error| (**error).clone())
    }

    pub(super) fn compute(work: impl FnOnce() -> Result<Fraction>) -> Self {
        Self(infallibly(work).map_err(Box::new))
    }

    fn try_compute(work: impl FnOnce() -> Result<Fraction>) -> Result<Self> {
        metered(work).map(|fraction| Self(Ok(fraction)))
    }

    /// An operation on two values, in both of which a symbol is positive if it is in one.
    pub(super) fn combine<R>(
        &self,
        other: &Self,
        operation: impl FnOnce(&Fraction, &Fraction) -> Result<R>,
    ) -> Result<R> {
        let (a, b) = (self.fraction()?, other.fraction()?);
        match with_shared_declarations([a, b].into_iter())? {
            Some(shared) => operation(&shared[0], &shared[1]),
            None => operation(a, b),
        }
    }

    /// A real symbol of unknown sign.
    #[must_use]
    pub fn symbol(name: &str) -> Self {
        Self(Ok(Atom::symbol(name, false).into()))
    }

    /// The symbol of this name, declared positive, so that the root of its square is itself.
    /// Where it meets a plain symbol of the same name, that one is positive too.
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
        Self::try_compute(|| self.fraction()?.apply(function))
    }

    /// A whole power.
    #[must_use]
    pub fn powi(&self, exponent: i32) -> Self {
        Self::compute(|| self.fraction()?.power(exponent.into()))
    }

    /// Any power. One that is not a multiple of 1/2 takes the base to be positive.
    #[must_use]
    pub fn pow(&self, exponent: &Self) -> Self {
        Self::compute(|| self.combine(exponent, exponential::power))
    }

    /// The absolute value.
    #[must_use]
    pub fn abs(&self) -> Self {
        Self::compute(|| roots::abs(self.fraction()?))
    }

    /// The name, if this is one symbol.
    pub(crate) fn as_symbol(&self) -> Option<String> {
        unknown::plain_arguments(core::slice::from_ref(self.fraction().ok()?))?.pop()
    }

    pub(crate) fn is_unknown_function(&self) -> bool {
        self.fraction().ok().and_then(unknown::as_atom).is_some_and(unknown::is_unknown)
    }

    /// -1, 0 or 1.
    #[must_use]
    pub fn signum(&self) -> Self {
        Self::compute(|| angles::signum(self.fraction()?))
    }

    /// The angle of the point `(x, self)`, from -π to π.
    #[must_use]
    pub fn atan2(&self, x: &Self) -> Self {
        Self::compute(|| self.combine(x, angles::angle))
    }

    /// An unknown smooth function of these arguments. Its partial derivatives commute.
    #[must_use]
    pub fn function(name: &str, arguments: &[Self]) -> Self {
        Self::partial(name, &alloc::vec![0; arguments.len()], arguments)
    }

    /// That function, differentiated so many times by each argument.
    #[must_use]
    pub fn partial(name: &str, orders: &[u32], arguments: &[Self]) -> Self {
        Self::compute(|| {
            if orders.len() != arguments.len() {
                return Err(Error::WrongLength { expected: arguments.len(), found: orders.len() });
            }
            orders.iter().try_for_each(|&order| {
                super::budget::limit(order as usize, 1000, "the order of a derivative")
            })?;
            let arguments =
                arguments.iter().map(|x| x.fraction().cloned()).collect::<Result<Vec<_>>>()?;
            let arguments = with_shared_declarations(arguments.iter())?.unwrap_or(arguments);
            Ok(Atom::applied(Head::Unknown(name.into(), orders.into()), arguments)?.into())
        })
    }

    /// Puts `image` in for a symbol or a subexpression. If that is an unknown function of symbols, as
    /// `f(x, y)`, the function is replaced for all arguments, and in its derivatives.
    ///
    /// # Errors
    /// The pattern is a number, or as [`subs`](Self::subs).
    pub fn replace(&self, pattern: &Self, image: &Self) -> Result<Self> {
        Self::try_compute(|| {
            let all =
                [self.fraction()?, pattern.fraction()?, image.fraction()?].map(Fraction::clone);
            let all = with_shared_declarations(all.iter())?.unwrap_or(all.into());
            super::replacement::replace_part(&all[0], &all[1], &all[2])
        })
    }

    /// The source of a function of the symbols, in sorted order, with repeated parts computed once.
    /// It holds where no radicand is negative and no divisor is zero.
    ///
    /// # Errors
    /// The value has an unknown function, or a number that the language's floats cannot hold.
    pub fn to_code(&self, language: crate::Language, name: &str) -> Result<String> {
        super::code::function(core::slice::from_ref(self), None, language, name)
    }

    /// Whether the values are equal wherever both are defined. Unlike `==`, this answers `false` only
    /// when it has found a difference.
    ///
    /// # Errors
    /// [`Error::Undecided`] if it cannot tell, or what made a value undefined.
    pub fn try_eq(&self, other: &Self) -> Result<bool> {
        metered(|| equality::is_zero(&self.combine(other, Fraction::minus)?))
    }

    /// The derivative by a symbol.
    #[must_use]
    pub fn diff(&self, symbol: &str) -> Self {
        Self::compute(|| calculus::diff(self.fraction()?, symbol))
    }

    /// Replaces a symbol by a value. At a removable gap, as `sin(x)/x` has at zero, the result is
    /// the limit.
    ///
    /// # Errors
    /// The result divides by zero, leaves the domain of a function, or is past a limit.
    pub fn subs(&self, symbol: &str, value: &Self) -> Result<Self> {
        self.subs_all(&[(symbol, value.clone())])
    }

    /// Replaces several symbols at once.
    ///
    /// # Errors
    /// As [`subs`](Self::subs).
    pub fn subs_all(&self, values: &[(&str, Self)]) -> Result<Self> {
        Self::try_compute(|| {
            let all = values.iter().map(|value| &value.1).chain([self]);
            let mut all = all.map(|x| x.fraction().cloned()).collect::<Result<Vec<_>>>()?;
            all = with_shared_declarations(all.iter())?.unwrap_or(all);
            let images: Vec<_> =
                values.iter().map(|value| value.0).zip(all.iter().cloned()).collect();
            substitution::substitute(&all[values.len()], &images)
        })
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
        substitution::declarations(&self.0).into_keys().map(String::from).collect()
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
            // The colon keeps this from being read as a product of symbols.
            Err(error) => alloc::format!("undefined: {error}"),
        }
    }

    /// With a decimal for each constant that is not rational.
    pub(crate) fn approximate(&self) -> Result<Self> {
        let decimal = |x: &Fraction| {
            let float = evaluate::evaluate(x, &[])?;
            let size = rational::parse_decimal(&alloc::format!("{:E}", float.abs()))?;
            Ok(Fraction::from(if float < 0.0 { -size } else { size }))
        };
        Self::try_compute(|| match self.fraction()? {
            x if x.as_number().is_some() => Ok(x.clone()),
            x if x.is_constant() => decimal(x),
            x => {
                substitution::replace(x, &Atom::is_constant, &|atom| decimal(&atom.clone().into()))
            }
        })
    }

    pub(crate) fn root_up_to_sign(&self) -> Result<Self> {
        Self::try_compute(|| roots::root_up_to_sign(self.fraction()?))
    }

    /// Whether the value is negative wherever it is not zero; none if it may have either sign.
    pub(crate) fn is_negative_or_zero(&self) -> Option<bool> {
        infallibly(|| sign::is_negative_or_zero(self.fraction().ok()?))
    }

    /// The number of terms, if this is a polynomial in which no atoms merge.
    pub(crate) fn polynomial_terms(&self) -> Option<usize> {
        Some(self.fraction().ok()?.as_poly().filter(|poly| !poly.has_relations())?.len())
    }

    pub(crate) fn leads_with_minus(&self) -> bool {
        self.0.as_ref().is_ok_and(|fraction| fraction.numerator().leads_with_minus())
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
    "The hyperbolic tangent." tanh Tanh,
    "The inverse sine." asin Asin,
    "The inverse cosine." acos Acos,
    "The inverse tangent." atan Atan,
    "The inverse hyperbolic sine." asinh Asinh,
    "The inverse hyperbolic cosine." acosh Acosh,
    "The inverse hyperbolic tangent." atanh Atanh,
}

impl Default for Symbolic {
    fn default() -> Self {
        Self::zero()
    }
}

impl PartialEq for Symbolic {
    fn eq(&self, other: &Self) -> bool {
        let (Ok(a), Ok(b)) = (&self.0, &other.0) else { return false };
        // Only these leave room for two forms of one value.
        let is_loose = |x: &Fraction| {
            x.denominator().has_relations()
                || x.atoms()
                    .any(|atom| algebraic::can_hide_zero(atom) || atom.holds_positive_symbol())
        };
        let crossed =
            |a: &Fraction, b: &Fraction| super::rewrite::product(a.numerator(), b.denominator());
        let difference =
            |a: &_, b: &_| algebraic::without_hidden_zeros(crossed(a, b)?.minus(&crossed(b, a)?)?);
        a == b
            || ((is_loose(a) || is_loose(b))
                && infallibly(|| self.combine(other, difference)).is_ok_and(|x| x.is_zero()))
    }
}

/// A long answer names its repeated parts, after `where`; `{:#}` writes them all out.
impl fmt::Display for Symbolic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = self.render(Dialect::Text.into());
        f.write_str(&if f.alternate() { text } else { crate::text::naming::with_named_parts(text) })
    }
}

impl fmt::Debug for Symbolic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Coefficient for Symbolic {
    const IS_EXPRESSION: bool = true;

    fn from_entry(entry: &crate::base::coefficient::Entry<'_>) -> Option<Self> {
        entry.exact.downcast_ref().cloned()
    }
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
        Self::try_compute(|| self.combine(other, Fraction::times))
    }

    fn try_sum(terms: impl Iterator<Item = Self>) -> Result<Self> {
        metered(|| terms.sum::<Self>().checked())
    }

    fn check(&self) -> Result<()> {
        self.fraction().map(drop)
    }

    fn metered<R>(work: impl FnOnce() -> Result<R>) -> Result<R> {
        metered(work)
    }

    fn shared_factor(values: &mut dyn Iterator<Item = &Self>) -> Option<(Self, Vec<Self>)> {
        let fractions: Vec<&Fraction> =
            values.map(|value| value.fraction().ok()).collect::<Option<_>>()?;
        let factor = shared_factor(&fractions)?;
        let rest = fractions
            .iter()
            .map(|x| Some(Self(Ok(x.numerator().over(&factor).ok()?.into()))))
            .collect::<Option<_>>()?;
        Some((Self(Ok(factor.into())), rest))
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
        Self::try_compute(|| self.combine(divisor, Fraction::over))
    }

    fn sign(&self) -> Option<Ordering> {
        infallibly(|| sign::sign(self.fraction().ok()?))
    }
}
