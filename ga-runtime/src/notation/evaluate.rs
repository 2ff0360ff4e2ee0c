//! Evaluates a syntax tree.

use super::arguments::Call;
use super::coefficient::Notation;
use super::names::nearest;
use super::parser::NO_RULES;
use super::session::Session;
use super::style::Style;
use super::syntax::{Kind, Link, Node};
use super::value::{Answer, Value};
use super::{Span, error_at, locate, table};
use crate::base::error::require;
use crate::numeric::size::is_finite;
use crate::{Algebra, DynMultivector, Error, Quaternion, Result, interrupt};
use alloc::string::{String, ToString};
use alloc::{format, vec::Vec};

/// The evaluation of one statement.
pub(super) struct Evaluator<'a, T> {
    session: &'a Session<T>,
    pub algebra: &'a Algebra,
    pub style: Style,
    /// Variables to set if the statement succeeds.
    pub declarations: Vec<(String, Answer<T>)>,
    /// Whether the input names NaN or an infinity; if not, one in a result is an overflow.
    allows_non_finite: bool,
}

impl<'a, T: Notation> Evaluator<'a, T> {
    pub fn new(session: &'a Session<T>) -> Self {
        Self {
            session,
            algebra: &session.algebra,
            style: Style::default(),
            declarations: Vec::new(),
            allows_non_finite: false,
        }
    }

    pub fn value(&mut self, node: &Node) -> Result<Value<T>> {
        let value = match &node.kind {
            Kind::Sum(first, links) => self.sum(first, links).map(Value::Multivector),
            Kind::Chain(first, links) => self.chain(first, links).map(Value::Multivector),
            Kind::Call(name, span, arguments, is_round) => {
                self.call(name, span, arguments, *is_round)
            }
            Kind::Negative(operand) => self.multivector(operand).map(|x| Value::Multivector(-x)),
            Kind::List(items) => Value::list(items.iter().map(|item| self.value(item))),
            Kind::Power(operands) => self.power(operands).map(Value::Multivector),
            Kind::Equal(sides) => self.equal(sides),
            Kind::Rule(sides) => self.viewpoint(sides),
            leaf => self.leaf(leaf, &node.span),
        };
        self.finish(value, &node.span)
    }

    fn finish(&self, value: Result<Value<T>>, span: &Span) -> Result<Value<T>> {
        let value = value.and_then(|value| match &value {
            Value::Multivector(x) if !self.allows_non_finite && !is_finite(x) => {
                Err(Error::Overflow)
            }
            _ => interrupt::check().map(|()| value),
        });
        value.map_err(|error| locate(error, span))
    }

    pub fn multivector(&mut self, node: &Node) -> Result<DynMultivector<T>> {
        self.value(node).and_then(|value| expect_multivector(value, &node.span))
    }

    fn leaf(&mut self, kind: &Kind, span: &Span) -> Result<Value<T>> {
        match kind {
            Kind::Number(digits) => {
                Ok(Value::Multivector(self.algebra.scalar(T::from_decimal(digits)?)))
            }
            Kind::Name(name) => self.name(name, span),
            Kind::Blades(blades) => self.blade(blades, span).map(Value::Multivector),
            Kind::Text(text) => Ok(Value::Text(text.clone())),
            _ => self.recall(
                self.session
                    .previous
                    .as_ref()
                    .ok_or(Error::Domain("there is no last result yet"))?,
            ),
        }
    }

    /// A stored value, in the algebra as it is now.
    fn recall(&mut self, stored: &Answer<T>) -> Result<Value<T>> {
        self.style.decimals |= stored.style.decimals;
        stored.value.map(&|x| x.in_algebra(self.algebra))
    }

    fn name(&mut self, name: &str, span: &Span) -> Result<Value<T>> {
        if let Some(stored) = self.session.variables.get(name) {
            return self.recall(stored);
        }
        let named = |name: &str| {
            let message = format!(
                "unknown name `{name}`: it has no value, and these coefficients have no symbols"
            );
            T::named(name).ok_or_else(|| error_at(span, message))
        };
        let scalar = match name {
            "true" | "True" | "false" | "False" => {
                return Ok(Value::Truth(name.eq_ignore_ascii_case("true")));
            }
            "Pi" => named("pi")?,
            "Degree" => named("pi")?.try_div(&T::from_i32(180))?,
            "$FirstIndex" => T::from_i32(self.algebra.first_index() as i32),
            _ if name.starts_with('$') => {
                return Err(error_at(
                    span,
                    format!("`{name}` has not been set; the algebra is {}", self.algebra),
                ));
            }
            _ if table::find_bare(name).is_some() => {
                return Err(error_at(span, format!("`{name}` is a function: write `{name}(...)`")));
            }
            // With no symbols to stand for them, these are the bivectors themselves.
            "i" | "j" | "k" if T::named(name).is_none() => {
                let imaginary = ["i", "j", "k"].map(|unit| T::from_i32((unit == name).into()));
                return Quaternion { real: T::zero(), imaginary }
                    .to_multivector(self.algebra)
                    .map(Value::Multivector);
            }
            _ => named(name)?,
        };
        self.allows_non_finite |= !scalar.modulus().is_finite();
        Ok(Value::Multivector(self.algebra.scalar(scalar)))
    }

    fn blade(&self, blades: &[(Vec<usize>, bool)], span: &Span) -> Result<DynMultivector<T>> {
        let algebra = self.algebra;
        for (digits, _) in blades.iter().filter(|(digits, compact)| *compact && digits.len() > 1) {
            let whole: String = digits.iter().map(ToString::to_string).collect();
            let is_vector =
                digits[0] != 0 && whole.parse().is_ok_and(|index| algebra.position(index).is_ok());
            // With no declared dimension, only what makes no sense as a blade may mean a vector.
            let is_odd = || {
                digits.iter().enumerate().any(|(place, digit)| {
                    digits[..place].contains(digit) || algebra.position(*digit).is_err()
                })
            };
            if is_vector && (algebra.is_bounded() || is_odd()) {
                let list = digits.iter().map(ToString::to_string).collect::<Vec<_>>().join(",");
                return Err(error_at(
                    span,
                    format!(
                        "`e{whole}` is ambiguous: write `e[{whole}]` for one vector, or `e[{list}]` for a product"
                    ),
                ));
            }
        }
        let indices: Vec<usize> = blades.iter().flat_map(|blade| blade.0.iter().copied()).collect();
        algebra.blade(&indices).map_err(|error| match error {
            Error::NoSuchVector(0) if !algebra.is_bounded() => {
                error_at(span, "there is no `e0` until you set `$FirstIndex = 0`")
            }
            Error::NoSuchVector(index) => {
                error_at(span, format!("{algebra} has no basis vector e[{index}]"))
            }
            other => other,
        })
    }

    fn sum(&mut self, first: &Node, links: &[Link]) -> Result<DynMultivector<T>> {
        let mut terms = alloc::vec![self.multivector(first)?];
        let mut pending = 0;
        for (mark, _, node) in links {
            let term = self.multivector(node)?;
            pending += term.term_count();
            terms.push(if *mark == "-" { -term } else { term });
            // Adding up now and then keeps memory near the size of the result.
            if pending > (1 << 20) + terms[0].term_count() {
                (terms, pending) = (alloc::vec![self.algebra.sum(terms)?], 0);
            }
        }
        self.algebra.sum(terms)
    }

    fn chain(&mut self, first: &Node, links: &[Link]) -> Result<DynMultivector<T>> {
        let mut factors = alloc::vec![("*", &first.span, self.multivector(first)?)];
        for (mark, span, node) in links {
            let factor = self.multivector(node)?;
            push_factor(&mut factors, (mark, span, factor))?;
        }
        fold_factors(factors, self.algebra)
    }

    fn power(&mut self, [base, exponent]: &[Node; 2]) -> Result<DynMultivector<T>> {
        raise(&self.multivector(base)?, &self.multivector(exponent)?)
    }

    fn equal(&mut self, [left, right]: &[Node; 2]) -> Result<Value<T>> {
        Ok(Value::Truth(self.value(left)? == self.value(right)?))
    }

    fn viewpoint(&mut self, [name, value]: &[Node; 2]) -> Result<Value<T>> {
        require(matches!(&name.kind, Kind::Name(name) if name == "ViewPoint"), NO_RULES)?;
        let arguments = alloc::vec![(self.value(value)?, value.span.clone())];
        let coordinates = Call { evaluator: self, arguments }
            .scalars(0)?
            .iter()
            .map(T::to_float)
            .collect::<Result<Vec<f64>>>()?;
        let found = coordinates.len();
        coordinates
            .try_into()
            .map(Value::Viewpoint)
            .map_err(|_| Error::WrongLength { expected: 3, found })
    }

    fn call(
        &mut self,
        name: &str,
        span: &Span,
        nodes: &[Node],
        is_round: bool,
    ) -> Result<Value<T>> {
        let Some(function) = table::find(name) else {
            return self.juxtaposition(name, span, nodes, is_round);
        };
        function.check_count(name, span, nodes.len())?;
        let mut arguments = Vec::new();
        for node in nodes {
            let named = match &node.kind {
                Kind::Name(name) if !self.session.variables.contains_key(name) => {
                    table::find_bare(name)
                }
                _ => None,
            };
            arguments.push((
                named.map_or_else(
                    || self.value(node),
                    |named| Ok(Value::Function(named.names[0])),
                )?,
                node.span.clone(),
            ));
        }
        table::run(function, &mut Call { evaluator: self, arguments })
    }

    /// A variable or constant directly before a bracket is a factor; any other name is a mistake.
    fn juxtaposition(
        &mut self,
        name: &str,
        span: &Span,
        nodes: &[Node],
        is_round: bool,
    ) -> Result<Value<T>> {
        let has_value =
            self.session.variables.contains_key(name) || super::names::CONSTANTS.contains(&name);
        if let (true, true, [factor]) = (has_value, is_round, nodes) {
            let left = expect_multivector(self.name(name, span)?, span)?;
            return left.try_mul(&self.multivector(factor)?).map(Value::Multivector);
        }
        let known = nearest(name, table::names()).unwrap_or("help");
        let product = if is_round {
            format!(", and a product is written `{name} (...)`")
        } else {
            String::new()
        };
        Err(error_at(span, format!("unknown function `{name}`: the nearest is `{known}`{product}")))
    }
}

pub(super) fn expect_multivector<T: Notation>(
    value: Value<T>,
    span: &Span,
) -> Result<DynMultivector<T>> {
    match value {
        Value::Multivector(x) => Ok(x),
        Value::List(_) => Err(error_at(
            span,
            "expected a multivector, found a list: `ToBasis[{x, y, z}]` makes a vector of one",
        )),
        other => Err(error_at(span, format!("expected a multivector, found {}", other.kind()))),
    }
}

type Factor<'a, T> = (&'static str, &'a Span, DynMultivector<T>);

/// `·` and `×` between two values that are not scalars bind at once, as `|` does.
fn push_factor<'a, T: Notation>(
    factors: &mut Vec<Factor<'a, T>>,
    (mark, span, right): Factor<'a, T>,
) -> Result<()> {
    match factors.last_mut() {
        Some((.., left))
            if matches!(mark, "·" | "×") && !left.is_homogeneous(0) && !right.is_homogeneous(0) =>
        {
            *left = if mark == "·" { left.try_inner(&right) } else { left.cross(&right) }
                .map_err(|error| locate(error, span))?;
        }
        _ => factors.push((mark, span, right)),
    }
    Ok(())
}

fn fold_factors<T: Notation>(
    factors: Vec<Factor<'_, T>>,
    algebra: &Algebra,
) -> Result<DynMultivector<T>> {
    let mut factors = factors.into_iter();
    let first = factors.next().map_or_else(|| algebra.zero(), |factor| factor.2);
    let combine = |left: DynMultivector<T>, (mark, span, right): Factor<'_, T>| {
        let product = match mark {
            "^" if left.is_homogeneous(0)
                && right.is_homogeneous(0)
                && !(left.is_zero() && right.is_zero()) =>
            {
                Err(Error::Domain(
                    "`^` between two scalars is ambiguous: write `**` for a power, or `*` for a product",
                ))
            }
            "^" | "∧" => left.try_outer(&right),
            "|" => left.try_inner(&right),
            "&" => left.try_regressive(&right),
            "/" => left.try_div(&right),
            _ => left.try_mul(&right),
        };
        product.map_err(|error| locate(error, span))
    };
    T::metered(|| factors.try_fold(first, combine))
}

/// The highest whole power of a multivector.
const LARGEST_EXPONENT: u32 = 1_000_000;

pub(super) fn raise<T: Notation>(
    base: &DynMultivector<T>,
    exponent: &DynMultivector<T>,
) -> Result<DynMultivector<T>> {
    if !exponent.is_homogeneous(0) {
        require(base.is_homogeneous(0), "the base or the exponent of a power must be a scalar")?;
        return base.log()?.try_mul(exponent)?.exp();
    }
    let exponent = exponent.scalar_part();
    if let Some(power) =
        base.is_homogeneous(0).then(|| base.scalar_part().power(&exponent)).flatten()
    {
        return Ok(base.algebra().scalar(power?));
    }
    if exponent.to_float().is_ok_and(|size| size.abs() > f64::from(LARGEST_EXPONENT)) {
        return Err(Error::TooLarge { what: "exponents", limit: LARGEST_EXPONENT.into() });
    }
    match (exponent.to_integer(), exponent.try_mul(&T::from_i32(2))?.to_integer()) {
        (Some(whole), _) => base.powi(whole),
        (None, Some(halves)) => base.sqrt()?.powi(halves),
        (None, None) => base.log()?.try_scale(&exponent)?.exp(),
    }
}
