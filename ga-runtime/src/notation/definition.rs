//! Functions and delayed values that a script defines.

use super::evaluate::{Evaluator, Multiplicands};
use super::session::Session;
use super::syntax::{Node, Syntax};
use super::value::{Answer, Value};
use super::{Notation, error_at};
use crate::Result;
use crate::base::text::names::CONSTANTS;
use alloc::string::String;
use alloc::{format, sync::Arc, vec::Vec};

#[derive(Clone)]
pub(super) enum Definition<T> {
    /// `f := ...`.
    Delayed(Clause<T>),
    /// Those with the fewest parameters that take any value come first.
    Clauses(Vec<Clause<T>>),
    /// What `function(f)` declares.
    Unknown,
}

#[derive(Clone, PartialEq)]
enum Parameter<T> {
    Any(String),
    /// As the 0 of `f(0) = 1`.
    Only(Value<T>),
}

#[derive(Clone)]
pub(super) enum Body<T> {
    Tree(Arc<Node>),
    /// A value in the symbols of the parameters.
    Value(Answer<T>),
}

#[derive(Clone)]
pub(super) struct Clause<T> {
    parameters: Vec<Parameter<T>>,
    pub body: Body<T>,
}

impl<T: Notation> Clause<T> {
    fn fixed(&self) -> impl Iterator<Item = Option<&Value<T>>> {
        self.parameters.iter().map(|parameter| {
            if let Parameter::Only(value) = parameter { Some(value) } else { None }
        })
    }

    fn takes(&self, arguments: &Multiplicands<T>) -> bool {
        let fits = |(fixed, (argument, _)): (Option<&Value<T>>, &(Value<T>, _))| {
            fixed.is_none_or(|fixed| fixed.try_eq(argument) == Ok(true))
        };
        self.parameters.len() == arguments.len() && self.fixed().zip(arguments).all(fits)
    }

    pub fn bindings(&self, arguments: Multiplicands<T>) -> Vec<(String, Value<T>)> {
        let bind = |(parameter, (value, _)): (&Parameter<T>, _)| {
            if let Parameter::Any(name) = parameter { Some((name.clone(), value)) } else { None }
        };
        self.parameters.iter().zip(arguments).filter_map(bind).collect()
    }
}

impl<T: Notation> Session<T> {
    /// In square brackets a parameter ends in `_`, as in Mathematica.
    fn parameters(&self, nodes: &[Node], is_round: bool) -> Result<Vec<Parameter<T>>> {
        let mut parameters = Vec::new();
        for node in nodes {
            let parameter = match &node.kind {
                Syntax::Name(name) if name.ends_with("__") => {
                    return Err(error_at(
                        &node.span,
                        "a parameter stands for one argument: write `x_`",
                    ));
                }
                Syntax::Name(name) if let Some(name) = name.strip_suffix('_') => {
                    Parameter::Any(name.into())
                }
                Syntax::Name(name) if is_round && !CONSTANTS.contains(&name.as_str()) => {
                    Parameter::Any(name.clone())
                }
                _ => Parameter::Only(Evaluator::new(self).value(node)?),
            };
            if matches!(parameter, Parameter::Any(_)) && parameters.contains(&parameter) {
                return Err(error_at(&node.span, "two parameters have this name"));
            }
            parameters.push(parameter);
        }
        Ok(parameters)
    }

    /// Mathematica works out the body of `f[x_] = ...` at once, with symbols for the parameters.
    fn formula(&self, parameters: &[Parameter<T>], body: &Node) -> Result<Body<T>> {
        let mut evaluator = Evaluator::new(self);
        for parameter in parameters {
            if let Parameter::Any(name) = parameter
                && let Some(symbol) = T::symbol_named(name)
            {
                evaluator.scope.bind(name, self.algebra.scalar(symbol).into());
            }
        }
        Ok(Body::Value(Answer { value: evaluator.value(body)?, style: evaluator.style }))
    }

    pub(super) fn define(&mut self, head: &Node, body: Node, is_delayed: bool) -> Result<()> {
        let (Syntax::Name(name) | Syntax::Call(name, ..)) = &head.kind else { return Ok(()) };
        if CONSTANTS.contains(&name.as_str()) || name.starts_with('$') || name.ends_with('_') {
            return Err(error_at(&head.span, format!("`{name}` cannot be defined")));
        }
        let definition = if let Syntax::Call(_, _, nodes, is_round) = &head.kind {
            let parameters = self.parameters(nodes, *is_round)?;
            let is_at_once = self.reads_mathematica && !is_delayed && !is_round && T::IS_EXPRESSION;
            let body = if is_at_once {
                self.formula(&parameters, &body)?
            } else {
                Body::Tree(body.into())
            };
            let clause = Clause { parameters, body };
            let mut clauses =
                if let Some(Definition::Clauses(clauses)) = self.definitions.remove(name) {
                    clauses
                } else {
                    Vec::new()
                };
            clauses.retain(|other| !other.fixed().eq(clause.fixed()));
            clauses.push(clause);
            clauses.sort_by_cached_key(|clause| clause.fixed().filter(Option::is_none).count());
            Definition::Clauses(clauses)
        } else {
            Definition::Delayed(Clause { parameters: Vec::new(), body: Body::Tree(body.into()) })
        };
        self.forget(name);
        self.definitions.insert(name.clone(), definition);
        Ok(())
    }
}

impl<'a, T: Notation> Evaluator<'a, T> {
    /// What a name is defined as, unless a parameter hides that.
    pub fn defined(&self, name: &str) -> Option<&'a Definition<T>> {
        self.session.definitions.get(name).filter(|_| self.scope.get(name).is_none())
    }

    pub fn is_unknown_function(&self, name: &str) -> bool {
        matches!(self.defined(name), Some(Definition::Unknown))
    }

    /// The clause that gives a name or a call its value, if the script has defined one.
    pub fn definition<'n>(
        &self,
        node: &'n Node,
        arguments: &Multiplicands<T>,
    ) -> Result<Option<(&'n str, &'a Clause<T>)>> {
        let (Syntax::Name(name) | Syntax::Call(name, ..)) = &node.kind else { return Ok(None) };
        match (&node.kind, self.defined(name)) {
            (Syntax::Name(_), Some(Definition::Delayed(clause))) => Ok(Some((name, clause))),
            (Syntax::Call(..), Some(Definition::Clauses(clauses))) => {
                let count = arguments.len();
                let refusal = || match clauses
                    .iter()
                    .find(|clause| clause.parameters.len() == count)
                {
                    Some(_) => format!(
                        "no definition of `{name}` is for these values; a parameter that takes any value is written `{name}(x)` or `{name}[x_]`"
                    ),
                    None => format!(
                        "`{name}` is defined for {} arguments, and this call has {count}",
                        clauses[0].parameters.len()
                    ),
                };
                let clause = clauses.iter().find(|clause| clause.takes(arguments));
                clause
                    .map(|clause| Some((name.as_str(), clause)))
                    .ok_or_else(|| error_at(&node.span, refusal()))
            }
            _ => Ok(None),
        }
    }
}
