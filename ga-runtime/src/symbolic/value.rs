//! A symbolic value: how one is made, and the functions of it.

use super::budget::{infallibly, metered};
use super::decide::{evaluate, sign};
use super::functions::{angles, derivatives, exponential, roots, unknown};
use super::polynomial::atom::{Atom, Head};
use super::polynomial::fraction::Fraction;
use super::rational;
use super::rules::substitution::{self, with_shared_declarations};
use super::written::{Operator, Step, Written};
use crate::{Coefficient, Error, Field, Function, Rational, Result};

use alloc::string::String;
use alloc::{boxed::Box, sync::Arc, vec::Vec};
use core::cmp::Ordering;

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
pub struct Symbolic {
    pub(super) normal: Result<Fraction, Box<Error>>,
    /// How it was built, unless the normal form is as good.
    pub(super) written: Option<Arc<Step>>,
}

impl From<Fraction> for Symbolic {
    fn from(fraction: Fraction) -> Self {
        Self { normal: Ok(fraction), written: None }
    }
}

impl Symbolic {
    pub(super) fn fraction(&self) -> Result<&Fraction> {
        self.normal.as_ref().map_err(|error| (**error).clone())
    }

    pub(super) fn compute(work: impl FnOnce() -> Result<Fraction>) -> Self {
        Self { normal: infallibly(work).map_err(Box::new), written: None }
    }

    pub(super) fn try_compute(work: impl FnOnce() -> Result<Fraction>) -> Result<Self> {
        metered(work).map(Self::from)
    }

    pub(super) fn form(&self) -> Option<Written> {
        let normal = self.normal.as_ref().ok()?;
        Some(self.written.clone().map_or_else(|| Written::Normal(normal.clone()), Written::Step))
    }

    /// The same value, noted as the result of this operation.
    pub(super) fn written_as<'a>(
        mut self,
        operation: Operator,
        operands: impl IntoIterator<Item = &'a Self>,
    ) -> Self {
        if let Some(result) = self.normal.as_ref().ok().filter(|result| !result.is_plain_term()) {
            let operands = operands.into_iter().filter_map(Self::form).collect();
            self.written = Written::of(operation, operands, result);
        }
        self
    }

    /// The same value, with no memory of how it was built.
    pub(crate) fn normal_form(&self) -> Self {
        Self { normal: self.normal.clone(), written: None }
    }

    pub(super) fn call(&self, function: Function) -> Self {
        let value = Self::compute(|| self.fraction()?.apply(function));
        // The notation refuses `sqrt` of what is known to be negative, so that would not read back.
        if function == Function::Sqrt && self.sign() == Some(Ordering::Less) {
            return value;
        }
        value.written_as(Operator::Call(function), [self])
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
        Fraction::from(Atom::symbol(name, false)).into()
    }

    /// The symbol of this name, declared positive, so that the root of its square is itself.
    /// Where it meets a plain symbol of the same name, that one is positive too.
    #[must_use]
    pub fn positive(name: &str) -> Self {
        Fraction::from(Atom::symbol(name, true)).into()
    }

    /// The number π.
    #[must_use]
    pub fn pi() -> Self {
        Fraction::from(Atom::pi()).into()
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
        metered(|| self.call(function).checked())
    }

    /// A whole power.
    #[must_use]
    pub fn powi(&self, exponent: i32) -> Self {
        Self::compute(|| self.fraction()?.power(exponent.into()))
            .written_as(Operator::WholePower(exponent), [self])
    }

    /// Any power. Of a negative base, only a multiple of 1/2 has a value.
    #[must_use]
    pub fn pow(&self, exponent: &Self) -> Self {
        let power = Self::compute(|| self.combine(exponent, exponential::power));
        match exponent
            .to_rational()
            .filter(Rational::is_int)
            .and_then(|whole| whole.numerator().try_into().ok())
        {
            Some(whole) => power.written_as(Operator::WholePower(whole), [self]),
            None => power.written_as(Operator::Power, [self, exponent]),
        }
    }

    /// The absolute value.
    #[must_use]
    pub fn abs(&self) -> Self {
        let size = Self::compute(|| roots::abs(self.fraction()?));
        if size.normal == self.normal {
            self.clone()
        } else {
            size.written_as(Operator::Absolute, [self])
        }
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
        Self::compute(|| angles::signum(self.fraction()?)).written_as(Operator::Sign, [self])
    }

    /// The angle of the point `(x, self)`, from -π to π.
    #[must_use]
    pub fn atan2(&self, x: &Self) -> Self {
        Self::compute(|| self.combine(x, angles::angle)).written_as(Operator::Angle, [self, x])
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
            if let ("sign", &[order @ (1..)], [x]) = (name, orders, &arguments[..]) {
                return angles::jump(order, x);
            }
            Ok(Atom::applied(Head::Unknown(name.into(), orders.into()), arguments)?.into())
        })
    }

    /// The source of a function of the symbols, in sorted order, with repeated parts computed once.
    /// It holds where no radicand is negative and no divisor is zero.
    ///
    /// # Errors
    /// The value has an unknown function, or a number that the language's floats cannot hold.
    pub fn to_code(&self, language: crate::Language, name: &str) -> Result<String> {
        super::print::code::function(core::slice::from_ref(self), None, language, name)
    }

    /// The derivative by a symbol.
    #[must_use]
    pub fn diff(&self, symbol: &str) -> Self {
        self.shaped_derivative(&|x| Self::compute(|| derivatives::diff(x.fraction()?, symbol)))
    }

    /// The derivative by a symbol, by an unknown function such as `q(t)`, or by one of its derivatives.
    /// All the others are held fixed, as in Lagrange's equations. Undefined for any other `variable`.
    #[must_use]
    pub fn diff_by(&self, variable: &Self) -> Self {
        self.shaped_derivative(&|x| {
            Self::compute(|| {
                let atom = unknown::as_atom(variable.fraction()?)
                    .filter(|atom| unknown::is_unknown(atom) || variable.as_symbol().is_some());
                derivatives::diff_by(
                    x.fraction()?,
                    atom.ok_or(Error::Domain(
                        "a derivative is by a symbol or an unknown function",
                    ))?,
                )
            })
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
        substitution::declarations(&self.normal).into_keys().map(String::from).collect()
    }

    /// Whether the two declare the same symbols positive.
    #[cfg(feature = "serde")]
    pub(crate) fn has_declarations_of(&self, other: &Self) -> bool {
        substitution::declarations(&self.normal) == substitution::declarations(&other.normal)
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
        let root = Self::try_compute(|| roots::root_up_to_sign(self.fraction()?))?;
        let is_principal = self.written.is_some() && root == self.normal_form().sqrt();
        Ok(if is_principal {
            root.written_as(Operator::Call(Function::Sqrt), [self])
        } else {
            root
        })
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
        self.normal.as_ref().is_ok_and(|fraction| fraction.numerator().leads_with_minus())
    }
}

macro_rules! functions {
    ($($doc:literal $method:ident $kind:ident,)*) => {
        impl Symbolic {$(
            #[doc = $doc]
            #[must_use]
            pub fn $method(&self) -> Self {
                self.call(Function::$kind)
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
