//! Gives each kind of node its value, from those of its children.

use super::arguments::Call;
use super::lists::{elementwise, part};
use super::names::compact_name;
use super::operators::{fold_factors, push_factor, raise};
use super::scope::Scope;
use super::session::{Declared, Session};
use super::syntax::{Gather, Link, Node, Syntax};
use super::value::{Answer, Value};
use super::{Notation, Span, error_at, table};
use crate::base::text::style::Style;
use crate::{Algebra, DynMultivector, Error, Result};
use alloc::string::String;
use alloc::{format, vec::Vec};

pub(super) type Multiplicands<T> = Vec<(Value<T>, Span)>;

/// The evaluation of one statement.
pub(super) struct Evaluator<'a, T> {
    pub session: &'a Session<T>,
    pub algebra: &'a Algebra,
    pub style: Style,
    /// What to declare if the statement succeeds.
    pub declarations: Vec<(String, Declared<T>)>,
    /// Whether the input names NaN or an infinity; if not, one in a result is an overflow.
    pub allows_non_finite: bool,
    pub scope: Scope<T>,
    /// The work done since the first loop or definition was entered.
    pub steps: Option<u64>,
}

impl<'a, T: Notation> Evaluator<'a, T> {
    pub fn new(session: &'a Session<T>) -> Self {
        Self {
            session,
            algebra: &session.algebra,
            style: Style::default(),
            declarations: Vec::new(),
            allows_non_finite: false,
            scope: Scope::default(),
            steps: None,
        }
    }

    pub fn multivector(&mut self, node: &Node) -> Result<DynMultivector<T>> {
        self.value(node).and_then(|value| expect_multivector(value, &node.span))
    }

    pub fn combine(&mut self, node: &Node, mut operands: Multiplicands<T>) -> Result<Value<T>> {
        match &node.kind {
            Syntax::Sum(..) | Syntax::Loop(Gather::Sum, ..) => self.sum(operands),
            Syntax::Chain(first, links) => {
                elementwise(operands, &|factors| self.chain(first, links, factors))
            }
            Syntax::Call(name, span, nodes, is_round) => {
                let is_drawing = self
                    .function(name, *is_round)
                    .is_some_and(|function| function.names[0] == "draw");
                self.call(
                    name,
                    span,
                    *is_round,
                    if is_drawing { self.labelled(nodes, operands) } else { operands },
                )
            }
            Syntax::Negative(_) => elementwise(operands, &|mut x| Ok(-x.remove(0).0)),
            Syntax::List(_) | Syntax::Loop(Gather::Table, ..) => {
                Ok(Value::List(operands.into_iter().map(|operand| operand.0).collect()))
            }
            Syntax::Power(_) => elementwise(operands, &|x| raise(&x[0].0, &x[1].0)),
            Syntax::Equal(_) => operands[0].0.equation(&operands[1].0),
            Syntax::Rule(_) if operands.len() == 1 => self.viewpoint(operands),
            Syntax::Rule(_) => {
                let mut side = || {
                    operands.pop().map_or(Ok(self.algebra.zero()), |(side, span)| {
                        expect_multivector(side, &span)
                    })
                };
                let (to, from) = (side()?, side()?);
                Ok(Value::Rule([from, to].into()))
            }
            Syntax::Replace(_) => Call { evaluator: self, arguments: operands }.replace(),
            Syntax::Part(nodes) => match self.named_list(&nodes[0]) {
                Some((list, Some(style))) => {
                    self.recall(&Answer { value: part(list, &operands[1..])?, style })
                }
                list => part(list.map_or(&operands[0].0, |list| list.0), &operands[1..]),
            },
            Syntax::Where(..) => Ok(operands.remove(0).0),
            Syntax::Number(digits) => Ok(self.algebra.scalar(T::from_decimal(digits)?).into()),
            Syntax::Name(name) => self.name(name, &node.span),
            Syntax::Blades(blades) => {
                self.blade(blades, &node.span).map(Value::Multivector).or_else(|error| {
                    // A name that is no blade of this algebra is free.
                    let name = if let [(digits, true)] = &blades[..] {
                        compact_name(digits)
                    } else {
                        String::new()
                    };
                    if self.has_value(&name) { self.name(&name, &node.span) } else { Err(error) }
                })
            }
            Syntax::Text(text) => Ok(Value::Text(text.clone())),
            Syntax::Previous => self.recall(
                self.session
                    .previous
                    .as_ref()
                    .ok_or(Error::Domain("there is no last result yet"))?,
            ),
        }
    }

    /// With its name as a label after each variable that holds one multivector.
    fn labelled(&self, nodes: &[Node], operands: Multiplicands<T>) -> Multiplicands<T> {
        let with_label = |(node, operand): (&Node, (Value<T>, Span))| {
            let label = match (&node.kind, &operand.0) {
                (Syntax::Name(name), Value::Multivector(_)) if self.has_value(name) => {
                    Some((Value::Text(name.clone()), node.span.clone()))
                }
                _ => None,
            };
            [operand].into_iter().chain(label)
        };
        nodes.iter().zip(operands).flat_map(with_label).collect()
    }

    fn call(
        &mut self,
        name: &str,
        span: &Span,
        is_round: bool,
        mut arguments: Multiplicands<T>,
    ) -> Result<Value<T>> {
        if self.is_unknown_function(name) {
            return Call { evaluator: self, arguments }.unknown_function(name);
        }
        if let Some(function) = self.function(name, is_round) {
            return table::run(function, &mut Call { evaluator: self, arguments });
        }
        arguments.insert(0, (self.name(name, span)?, span.clone()));
        elementwise(arguments, &|x| x[0].0.try_mul(&x[1].0))
    }

    pub fn sum(&self, terms: Multiplicands<T>) -> Result<Value<T>> {
        elementwise(terms, &|terms| {
            self.algebra.sum(terms.into_iter().map(|term| term.0).collect::<Vec<_>>())
        })
    }

    fn chain(
        &self,
        first: &Node,
        links: &[Link],
        operands: Vec<(DynMultivector<T>, Span)>,
    ) -> Result<DynMultivector<T>> {
        if let ([("^", ..)], [(base, _), (exponent, _)]) = (links, &operands[..])
            && self.session.reads_mathematica
            && !matches!(first.kind, Syntax::Power(_))
        {
            if first.is_name("E") && !self.has_value("E") {
                return exponent.exp();
            }
            if base.is_homogeneous(0) && exponent.is_homogeneous(0) {
                return raise(base, exponent);
            }
        }
        let marks =
            [("*", &first.span)].into_iter().chain(links.iter().map(|link| (link.0, &link.1)));
        let mut factors = Vec::new();
        for ((mark, span), (value, _)) in marks.zip(operands) {
            push_factor(&mut factors, (mark, span, value))?;
        }
        fold_factors(factors, self.algebra)
    }

    fn viewpoint(&mut self, arguments: Multiplicands<T>) -> Result<Value<T>> {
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
