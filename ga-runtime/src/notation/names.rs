//! What a name means: a parameter, a variable, a function, a blade or a symbol.

use super::definition::{Body, Definition};
use super::evaluate::Evaluator;
use super::syntax::{Node, Syntax};
use super::value::{Answer, Value};
use super::{Notation, Span, error_at, rules, table};
use crate::base::text::names::{CONSTANTS, is_reserved, nearest};
use crate::base::text::style::Style;
use crate::{DynMultivector, Error, Function, Quaternion, Result};
use alloc::collections::BTreeSet;
use alloc::string::{String, ToString};
use alloc::{format, vec::Vec};

const NO_IMAGINARY_UNIT: &str = "`I` is Mathematica's imaginary unit, and the coefficients here are real: use a bivector such as `e[1]e[2]`, which squares to -1";

/// A name such as `e12`.
pub(super) fn compact_name(digits: &[usize]) -> String {
    digits.iter().fold("e".into(), |name, digit| format!("{name}{digit}"))
}

fn symbols<T: Notation>(value: &Value<T>) -> BTreeSet<String> {
    value
        .multivectors()
        .into_iter()
        .flat_map(|x| &x.terms)
        .flat_map(|term| term.1.expansion().1)
        .collect()
}

impl<T: Notation> Evaluator<'_, T> {
    pub fn has_value(&self, name: &str) -> bool {
        self.scope.get(name).is_some() || self.session.variables.contains_key(name)
    }

    /// The list that a name holds, and its style if it is a stored one.
    pub fn named_list(&self, node: &Node) -> Option<(&Value<T>, Option<Style>)> {
        let Syntax::Name(name) = &node.kind else { return None };
        let stored =
            || self.session.variables.get(name).map(|stored| (&stored.value, Some(stored.style)));
        self.scope
            .get(name)
            .map(|local| (local, None))
            .or_else(stored)
            .filter(|found| matches!(found.0, Value::List(_)))
    }

    /// The function of the table that a call means. A variable keeps a name that is not reserved.
    pub fn function(&self, name: &str, is_round: bool) -> Option<&'static table::FunctionRow> {
        let is_taken = is_round && !is_reserved(name) && name != "e" && self.has_value(name);
        table::find(name).filter(|_| !is_taken)
    }

    /// The function that the argument at `index` names, as in `series(exp, x)`.
    pub fn function_named(&self, call: &Node, index: usize) -> Option<Value<T>> {
        let (Syntax::Call(callee, ..), Syntax::Name(name)) = (&call.kind, &call.child(index)?.kind)
        else {
            return None;
        };
        let is_series = || {
            index == 0
                && name.len() > 1
                && table::find(callee).is_some_and(|entry| entry.names[0] == "series")
        };
        let is_free = !self.has_value(name) && self.defined(name).is_none();
        let entry = table::find(name).filter(|_| is_free && (is_reserved(name) || is_series()))?;
        Some(Value::Function(entry.names[0]))
    }

    /// A variable or constant directly before a bracket is a factor; any other name must be a function.
    pub fn check_call(&self, name: &str, span: &Span, count: usize, is_round: bool) -> Result<()> {
        if matches!(self.defined(name), Some(Definition::Clauses(_) | Definition::Unknown)) {
            return Ok(());
        }
        if let Some(function) = self.function(name, is_round) {
            return function.check_count(name, span, count);
        }
        if (self.has_value(name) || CONSTANTS.contains(&name)) && is_round && count == 1 {
            return Ok(());
        }
        let defined =
            self.session.definitions.keys().map(String::as_str).filter(|known| *known != name);
        let known = nearest(name, table::names().map(|name| -> &str { name }).chain(defined))
            .unwrap_or("help");
        let product =
            if is_round { format!(", a product is written `{name} (...)`") } else { String::new() };
        Err(error_at(
            span,
            format!(
                "unknown function `{name}`: the nearest is `{known}`{product}, and `function({name})` declares one"
            ),
        ))
    }

    /// A stored value, in the algebra as it is now.
    pub fn recall(&mut self, stored: &Answer<T>) -> Result<Value<T>> {
        self.style.decimals |= stored.style.decimals;
        let value = stored.value.map(&|x| x.in_algebra(self.algebra))?;
        self.with_later_values(value)
    }

    /// The value that a symbol has been given since it was stored, if that reaches it.
    fn later_value(&mut self, name: &str) -> Result<Option<Value<T>>> {
        if let Some(counter) = self.scope.counter(name) {
            return Ok(Some(counter.clone()));
        }
        if !self.session.reads_mathematica {
            return Ok(None);
        }
        if let Some(Definition::Delayed(clause)) = self.session.definitions.get(name)
            && let Body::Tree(body) = &clause.body
        {
            // This recursion is on the stack, so it counts for many levels.
            let outer = self.scope.mark();
            (0..super::walk::MAX_RECURSION / 8)
                .try_for_each(|_| self.scope.open(Vec::new()).map(drop))?;
            let value = self.value(body).map_err(|error| match error {
                Error::Notation { .. } => Error::Domain(
                    "a symbol of this value has a delayed value that cannot be worked out",
                ),
                other => other,
            });
            self.scope.leave(outer);
            return value.map(Some);
        }
        // What `positive(x)` or `x = x + 1` stored is not a value for the symbol x.
        let stored = self
            .session
            .variables
            .get(name)
            .filter(|stored| !symbols(&stored.value).contains(name));
        stored.map(|stored| stored.value.map(&|x| x.in_algebra(self.algebra))).transpose()
    }

    /// Puts in the counters of loops, and under Mathematica's reading all later assignments.
    pub fn with_later_values(&mut self, mut value: Value<T>) -> Result<Value<T>> {
        if self.scope.is_empty() && !self.session.reads_mathematica {
            return Ok(value);
        }
        let mut counted = BTreeSet::new();
        for _ in 0..super::walk::MAX_RECURSION {
            let mut images = Vec::new();
            for name in symbols(&value).into_iter().filter(|name| !counted.contains(name)) {
                images.extend(self.later_value(&name)?.map(|image| (name, image)));
            }
            if images.is_empty() {
                return Ok(value);
            }
            counted.extend(
                images
                    .iter()
                    .map(|image| image.0.clone())
                    .filter(|name| self.scope.counter(name).is_some()),
            );
            value = rules::with_values(&value, &images)?;
        }
        Err(Error::Domain("the variables of this value are defined in terms of each other"))
    }

    pub fn name(&mut self, name: &str, span: &Span) -> Result<Value<T>> {
        if let Some(local) = self.scope.get(name) {
            return Ok(local.clone());
        }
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
            "$Algebra" => return Ok(self.algebra.clone().into()),
            "E" if self.session.reads_mathematica => T::one().evaluate(Function::Exp)?,
            "I" if self.session.reads_mathematica => return Err(Error::Domain(NO_IMAGINARY_UNIT)),
            "no" | "ni" if let Some(origin) = self.algebra.null_basis() => {
                return Ok(self
                    .algebra
                    .blade(&[self.algebra.first_index() + origin + usize::from(name == "ni")])?
                    .into());
            }
            _ if name.ends_with('_') => {
                return Err(error_at(
                    span,
                    format!(
                        "`{name}` is a parameter, and belongs on the left of a definition such as `f[{name}] := ...`"
                    ),
                ));
            }
            _ if name.starts_with('$') => {
                return Err(error_at(
                    span,
                    format!("`{name}` has not been set; the algebra is {}", self.algebra),
                ));
            }
            _ if table::find_bare(name).is_some()
                || matches!(self.defined(name), Some(Definition::Clauses(_))) =>
            {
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

    pub fn blade(&self, blades: &[(Vec<usize>, bool)], span: &Span) -> Result<DynMultivector<T>> {
        let algebra = self.algebra;
        let is_numbered = |index| {
            algebra
                .position(index)
                .is_ok_and(|position| algebra.null_basis().is_none_or(|origin| position < origin))
        };
        for (digits, _) in blades.iter().filter(|(digits, compact)| *compact && digits.len() > 1) {
            let whole: String = digits.iter().map(ToString::to_string).collect();
            let is_vector = digits[0] != 0 && whole.parse().is_ok_and(is_numbered);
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
        let product = match indices.iter().find(|&&index| !is_numbered(index)) {
            Some(&index) if algebra.null_basis().is_some() => Err(Error::NoSuchVector(index)),
            _ if algebra.is_orthonormal() => algebra.blade(&indices),
            _ => blades.iter().try_fold(algebra.scalar(T::one()), |product, blade| {
                product.try_mul(&algebra.blade(&blade.0)?)
            }),
        };
        product.map_err(|error| match error {
            Error::NoSuchVector(0) if !algebra.is_bounded() => {
                error_at(span, "there is no `e0` until you set `$FirstIndex = 0`")
            }
            Error::NoSuchVector(index) => {
                error_at(span, format!("{algebra} has no basis vector e[{index}]"))
            }
            other => other,
        })
    }
}
