//! The order in which nodes are evaluated. Those under way are kept in a list, so neither nesting
//! nor recursion costs stack.

use super::definition::Body;
use super::evaluate::{Evaluator, Multiplicands};
use super::lists::{Counter, elementwise};
use super::scope::Mark;
use super::syntax::{Gather, Node, Syntax};
use super::value::Value;
use super::{Notation, Span, error_at, locate};
use crate::algorithms::careful::size::is_finite;
use crate::{Error, Result, interrupt};
use alloc::{format, vec::Vec};

/// How deep definitions may call each other.
pub const MAX_RECURSION: usize = 1024;
/// The most steps of the loops and definitions of one statement; a step is about one small value.
pub const MAX_SCRIPT_STEPS: u64 = 3_000_000;

/// A node whose children are being evaluated.
struct Visit<'n, T> {
    node: &'n Node,
    /// How many values it has been given.
    done: usize,
    operands: Multiplicands<T>,
    /// The terms in those values.
    size: usize,
    /// The scope to go back to, once this has bound names.
    outer: Option<Mark>,
    counter: Option<Counter<T>>,
    /// The name of the definition whose body is under way.
    callee: Option<&'n str>,
}

enum Task<'n, T> {
    Into(&'n Node),
    Done(Value<T>),
}

const TOO_MANY_STEPS: Error =
    Error::TooLarge { what: "the steps of loops and definitions", limit: MAX_SCRIPT_STEPS };

/// Refuses loops inside each other at once, if their rounds alone are far too many.
fn foresee<T: Notation>(path: &[Visit<'_, T>]) -> Result<()> {
    let rounds = path
        .iter()
        .filter_map(|visit| visit.counter.as_ref())
        .fold(1_u64, |rounds, counter| rounds.saturating_mul(counter.len() as u64));
    if rounds > 100 * MAX_SCRIPT_STEPS { Err(TOO_MANY_STEPS) } else { Ok(()) }
}

impl<'a, T: Notation> Evaluator<'a, T> {
    pub fn value(&mut self, root: &Node) -> Result<Value<T>> {
        let mut path = alloc::vec![self.enter(root)?];
        let value = self.walk(&mut path);
        // A definition may come from another text, so its faults are shown at the call.
        let mut calls = path.iter().filter_map(|visit| Some((visit.callee?, &visit.node.span)));
        value.map_err(|error| match (calls.next(), error) {
            (Some((outermost, span)), Error::Notation { message, .. }) => error_at(
                span,
                format!("in `{}`: {message}", calls.next_back().map_or(outermost, |call| call.0)),
            ),
            (_, error) => error,
        })
    }

    fn walk<'n>(&mut self, path: &mut Vec<Visit<'n, T>>) -> Result<Value<T>>
    where
        'a: 'n,
    {
        while let Some(visit) = path.last_mut() {
            let node = visit.node;
            let had_counter = visit.counter.is_some();
            let value = match self.step(visit).map_err(|error| locate(error, &node.span))? {
                Task::Into(child) => {
                    let repeats = visit.callee.is_some() || visit.counter.is_some();
                    if !had_counter && visit.counter.is_some() {
                        foresee(path).map_err(|error| locate(error, &node.span))?;
                    }
                    path.push(self.enter(child)?);
                    if repeats && self.steps.is_none() {
                        // From here on, the work is not bounded by the length of the text.
                        self.steps = Some(0);
                        return T::metered(|| self.walk(path));
                    }
                    continue;
                }
                Task::Done(value) => value,
            };
            self.check(&value).map_err(|error| locate(error, &node.span))?;
            path.pop()
                .and_then(|visit| visit.outer)
                .into_iter()
                .for_each(|outer| self.scope.leave(outer));
            let Some(parent) = path.last_mut() else { return Ok(value) };
            self.accept(parent, value, node.span.clone())
                .map_err(|error| locate(error, &parent.node.span))?;
        }
        Err(Error::Domain("expected a value"))
    }

    /// Refuses what is wrong with a node whatever its operands are.
    fn enter<'n>(&self, node: &'n Node) -> Result<Visit<'n, T>> {
        if let Syntax::Call(name, span, nodes, is_round) = &node.kind {
            self.check_call(name, span, nodes.len(), *is_round)?;
        }
        Ok(Visit {
            node,
            done: 0,
            operands: Vec::new(),
            size: 0,
            outer: None,
            counter: None,
            callee: None,
        })
    }

    fn step<'n>(&mut self, visit: &mut Visit<'n, T>) -> Result<Task<'n, T>>
    where
        'a: 'n,
    {
        let node = visit.node;
        match &node.kind {
            _ if visit.callee.is_some() => return Ok(Task::Done(visit.operands.remove(0).0)),
            Syntax::Loop(_, name, parts)
                if let Some(round) = visit.done.checked_sub(parts.len() - 1) =>
            {
                if round == 0 {
                    #[cfg(feature = "symbolic")]
                    crate::base::error::require(
                        !self.algebra.mentions(name),
                        "this counter is a symbol of the metric, which it cannot change: use `subs` on the result",
                    )?;
                    visit.counter = Some(Counter::new(core::mem::take(&mut visit.operands))?);
                }
                self.scope.leave(*visit.outer.get_or_insert(self.scope.mark()));
                if let Some(value) =
                    visit.counter.as_ref().map_or(Ok(None), |counter| counter.get(round))?
                {
                    self.scope.count(name, value);
                    return Ok(Task::Into(&parts[parts.len() - 1]));
                }
            }
            // A list that has a name is not copied to take one item of it.
            Syntax::Part(nodes) if visit.done == 0 && self.named_list(&nodes[0]).is_some() => {
                self.accept(visit, Value::List(Vec::new()), nodes[0].span.clone())?
            }
            Syntax::Where(names, _)
                if let Some(name) = visit.done.checked_sub(1).and_then(|last| names.get(last)) =>
            {
                visit.outer.get_or_insert(self.scope.mark());
                self.scope.bind(name, visit.operands.remove(0).0);
            }
            _ => {}
        }
        while let Some(child) = node.child(visit.done).filter(|_| visit.counter.is_none()) {
            let Some(function) = self.function_named(node, visit.done) else {
                return Ok(Task::Into(child));
            };
            self.accept(visit, function, child.span.clone())?;
        }
        let operands = core::mem::take(&mut visit.operands);
        let Some((name, clause)) = self.definition(node, &operands)? else {
            return self.combine(node, operands).map(Task::Done);
        };
        let arguments = clause.bindings(operands);
        match &clause.body {
            Body::Value(answer) => {
                let formula = answer.value.map(&|x| x.in_algebra(self.algebra))?;
                let value = super::rules::with_values(&formula, &arguments)?;
                self.with_later_values(value).map(Task::Done)
            }
            Body::Tree(body) => {
                (visit.outer, visit.callee) = (Some(self.scope.open(arguments)?), Some(name));
                Ok(Task::Into(body))
            }
        }
    }

    /// Takes the value of a node's next child.
    fn accept(&self, visit: &mut Visit<'_, T>, mut value: Value<T>, span: Span) -> Result<()> {
        visit.size += value.extent().1;
        let is_sum = match &visit.node.kind {
            Syntax::Sum(_, links) => {
                if visit.done > 0 && links[visit.done - 1].0 == "-" {
                    value =
                        elementwise([(value, span.clone())].into(), &|mut x| Ok(-x.remove(0).0))?;
                }
                true
            }
            Syntax::Loop(Gather::Sum, ..) => visit.counter.is_some(),
            Syntax::List(_) | Syntax::Loop(Gather::Table, ..) => {
                value.check_listing(visit.size).map(|()| false)?
            }
            _ => false,
        };
        visit.operands.push((value, span.clone()));
        visit.done += 1;
        // Adding up now and then keeps memory near the size of the result.
        if is_sum && visit.size > (1 << 20) + visit.operands[0].0.extent().1 {
            let sum = self.sum(core::mem::take(&mut visit.operands))?;
            (visit.operands, visit.size) = ([(sum, span)].into(), 0);
        }
        Ok(())
    }

    fn check(&mut self, value: &Value<T>) -> Result<()> {
        if !self.allows_non_finite
            && !value
                .items()
                .iter()
                .all(|item| if let Value::Multivector(x) = item { is_finite(x) } else { true })
        {
            return Err(Error::Overflow);
        }
        if let Some(steps) = &mut self.steps {
            // The products of large values cost more than their terms.
            let terms = if let Value::Multivector(x) = value { x.term_count() as u64 } else { 0 };
            *steps += 1 + value.extent().1 as u64 / 8 + terms * terms.min(1 << 12) / 1024;
            if *steps > MAX_SCRIPT_STEPS {
                return Err(TOO_MANY_STEPS);
            }
        }
        interrupt::check()
    }
}
