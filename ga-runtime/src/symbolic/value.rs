//! A symbolic value: how one is made, and the functions of it.

use super::budget::{infallibly, metered};
use super::decide::{evaluate, sign, tape::Tape};
use super::functions::{angles, derivatives, exponential, roots, unknown};
use super::polynomial::atom::{Atom, Head};
use super::polynomial::fraction::Fraction;
use super::put_off;
use super::rational;
use super::rules::substitution::{self, with_shared_declarations};
use super::written::{Operator, Step, Written};
use crate::programs::formula::Target;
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
/// A large value is kept as it was written, and is multiplied out only if something needs that.
/// [`eval`](Self::eval), [`diff`](Self::diff), [`subs`](Self::subs) and [`to_code`](Self::to_code) do not, so
/// their time goes with the number of operations that built it. Such a value counts as zero or as a number
/// if it is one at two pseudo-random points, modulo a prime of 62 bits and as a float.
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
    /// None if it was put off. It is then worked out in the written form, when it is needed.
    pub(super) normal: Option<Result<Fraction, Box<Error>>>,
    /// How it was built, unless the normal form is as good.
    pub(super) written: Option<Arc<Step>>,
}

impl From<Fraction> for Symbolic {
    fn from(fraction: Fraction) -> Self {
        Self { normal: Some(Ok(fraction)), written: None }
    }
}

impl Symbolic {
    /// The normal form.
    pub(super) fn fraction(&self) -> Result<&Fraction> {
        match (&self.normal, &self.written) {
            (Some(normal), _) => normal.as_ref().map_err(|error| (**error).clone()),
            (None, step) => put_off::normal_form(step.as_ref().ok_or(Error::Undecided)?),
        }
    }

    pub(super) fn compute(work: impl FnOnce() -> Result<Fraction>) -> Self {
        Self { normal: Some(infallibly(work).map_err(Box::new)), written: None }
    }

    pub(super) fn try_compute(work: impl FnOnce() -> Result<Fraction>) -> Result<Self> {
        metered(work).map(Self::from)
    }

    pub(super) fn form(&self) -> Option<Written> {
        self.written
            .clone()
            .map(Written::Step)
            .or_else(|| self.fraction().ok().cloned().map(Written::Normal))
    }

    /// The same value, with this as its written form unless the normal one is as good.
    pub(super) fn with_form(mut self, form: Written) -> Self {
        self.written = self.fraction().ok().and_then(|result| form.kept_beside(result));
        self
    }

    /// The same value, noted as the result of this operation.
    fn written_as(self, operation: Operator, operands: &[&Self]) -> Self {
        if self.fraction().is_ok_and(|result| !result.is_plain_term()) {
            self.with_form(Written::new(
                operation,
                operands.iter().filter_map(|x| x.form()).collect(),
            ))
        } else {
            self
        }
    }

    /// The result of any operation. It is put off if an operand is, or if it would be dear.
    pub(super) fn operate(operation: Operator, operands: &[&Self]) -> Self {
        let known = operands.iter().map(|x| x.put_off().is_none().then(|| x.fraction()));
        match known.collect::<Option<Result<Vec<_>>>>() {
            Some(Err(error)) => Self::compute(|| Err(error)),
            Some(Ok(known)) if !put_off::is_dear(operation, &known) => {
                Self::compute(|| operation.on(&known)).written_as(operation, operands)
            }
            _ => match operands.iter().map(|x| x.anchored()).collect() {
                Ok(forms) => infallibly(|| Self::of_form(Written::new(operation, forms))),
                Err(error) => Self::compute(|| Err(error)),
            },
        }
    }

    /// The same value, with no memory of how it was built.
    pub(crate) fn normal_form(&self) -> Self {
        Self::compute(|| self.fraction().cloned())
    }

    pub(super) fn call(&self, function: Function) -> Self {
        let value = Self::operate(Operator::Call(function), &[self]);
        // The notation refuses `sqrt` of what is known to be negative, so that would not read back.
        let is_imaginary = function == Function::Sqrt
            && self.put_off().is_none()
            && self.sign() == Some(Ordering::Less);
        if is_imaginary { value.normal_form() } else { value }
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
        Self::operate(Operator::WholePower(exponent), &[self])
    }

    /// Any power. Of a negative base, only a multiple of 1/2 has a value.
    #[must_use]
    pub fn pow(&self, exponent: &Self) -> Self {
        let whole = exponent.to_rational().filter(Rational::is_int);
        match whole.and_then(|whole| whole.numerator().try_into().ok()) {
            Some(whole) if self.put_off().is_some() => self.powi(whole),
            Some(whole) => Self::compute(|| self.combine(exponent, exponential::power))
                .written_as(Operator::WholePower(whole), &[self]),
            None => Self::operate(Operator::Power, &[self, exponent]),
        }
    }

    /// The absolute value.
    #[must_use]
    pub fn abs(&self) -> Self {
        let size = Self::operate(Operator::Absolute, &[self]);
        if size.normal.is_some() && size.normal == self.normal { self.clone() } else { size }
    }

    /// The name, if this is one symbol.
    pub(crate) fn as_symbol(&self) -> Option<String> {
        unknown::plain_arguments(core::slice::from_ref(self.normal.as_ref()?.as_ref().ok()?))?.pop()
    }

    pub(crate) fn is_unknown_function(&self) -> bool {
        self.fraction().ok().and_then(unknown::as_atom).is_some_and(unknown::is_unknown)
    }

    /// -1, 0 or 1.
    #[must_use]
    pub fn signum(&self) -> Self {
        Self::operate(Operator::Sign, &[self])
    }

    /// The angle of the point `(x, self)`, from -π to π.
    #[must_use]
    pub fn atan2(&self, x: &Self) -> Self {
        Self::operate(Operator::Angle, &[self, x])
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
        super::print::code::function(core::slice::from_ref(self), None, language.into(), name)
    }

    /// The same in Python. The function takes floats or arrays, and then `xp`: the module with the elementary
    /// functions, such as `torch`, `jax.numpy` or `math`. That is NumPy unless it is given.
    ///
    /// # Errors
    /// As [`to_code`](Self::to_code).
    pub fn to_python(&self, name: &str) -> Result<String> {
        super::print::code::function(core::slice::from_ref(self), None, Target::Python, name)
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
        match self.written {
            None => metered(|| evaluate::evaluate(self.fraction()?, values)),
            Some(_) => Ok(Tape::at(core::slice::from_ref(self), values)?[0]),
        }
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
        (!self.varies()).then_some(())?;
        self.fraction().ok()?.as_number()
    }

    /// Whether the two declare the same symbols positive.
    #[cfg(feature = "serde")]
    pub(crate) fn has_declarations_of(&self, other: &Self) -> bool {
        substitution::declarations(self.fraction()) == substitution::declarations(other.fraction())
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
            root.written_as(Operator::Call(Function::Sqrt), &[self])
        } else {
            root
        })
    }

    /// Whether the value is negative wherever it is not zero; none if it may have either sign.
    pub(crate) fn is_negative_or_zero(&self) -> Option<bool> {
        (!self.is_vast()).then_some(())?;
        infallibly(|| sign::is_negative_or_zero(self.fraction().ok()?))
    }

    /// The number of terms, if this is a polynomial in which no atoms merge, and its symbols.
    pub(crate) fn expansion(&self) -> (Option<usize>, Vec<String>) {
        if let Some(form) = self.put_off().cloned().map(Written::Step) {
            return (
                None,
                substitution::declarations(form.each_leaf())
                    .into_keys()
                    .map(String::from)
                    .collect(),
            );
        }
        let poly = self.fraction().ok().and_then(Fraction::as_poly);
        (poly.filter(|poly| !poly.has_relations()).map(|poly| poly.len()), self.symbols())
    }

    pub(crate) fn leads_with_minus(&self) -> bool {
        self.fraction().is_ok_and(|fraction| fraction.numerator().leads_with_minus())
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
