//! Branches and jumps. Every way that reaches the end of a construct brings its own values of the
//! variables. A shader selects among them; Rust keeps the branches, and assigns in each.

use super::interpreter::{Interpreter, Outcome, Stop, mistake, refusal};
use super::scope::Variable;
use super::value::{Piece, Statement, Traced};
use crate::print::tokens;
use ga_runtime::__private::formula::Value;
use ga_runtime::__private::formula::logic;
use proc_macro2::Span;
use quote::quote;
use std::cell::RefCell;
use std::rc::Rc;
use syn::spanned::Spanned;

/// The end of a construct, which can be jumped to.
#[derive(Clone, Copy, PartialEq)]
pub enum Target<'a> {
    Branch,
    Function,
    Loop(Option<&'a syn::Ident>),
    Iteration,
}

pub struct Join<'a> {
    target: Target<'a>,
    variables: Vec<Variable<'a>>,
    arrivals: Vec<Arrival<'a>>,
}

pub struct Arrival<'a> {
    /// In a shader, when this way is taken.
    pub guard: Value,
    /// The value of each variable, and last that of the construct.
    states: Vec<Traced<'a>>,
    /// In Rust, what runs at the jump.
    pub exit: Rc<RefCell<Vec<Statement<'a>>>>,
}

impl<'a> Interpreter<'a> {
    /// Runs `work`, inside which there can be jumps to its end.
    pub fn joined(
        &mut self,
        target: Target<'a>,
        span: Span,
        work: impl FnOnce(&mut Self) -> Outcome<'a>,
    ) -> Outcome<'a> {
        let outer = std::mem::take(&mut self.statements);
        let (scope, depth, guard) = (self.scope.clone(), self.depth, self.guard);
        let (start, escapes) = (self.age(), self.arrivals());
        self.joins.push(Join { target, variables: scope.alive(), arrivals: Vec::new() });
        let own = self.joins.len() - 1;
        let outcome = match work(self) {
            Ok(value) if !self.joins[own].arrivals.is_empty() => self.jump(own, value),
            other => other,
        };
        let join = self.joins.drain(own..).next();
        let inner = std::mem::replace(&mut self.statements, outer);
        (self.scope, self.depth) = (scope, depth);
        let (Err(Stop::Jumped), Some(Join { variables, mut arrivals, .. })) =
            (&outcome, join.filter(|join| !join.arrivals.is_empty()))
        else {
            self.statements.extend(inner);
            return outcome;
        };
        let guards = arrivals.iter().map(|arrival| arrival.guard);
        self.guard = match self.arrivals() == escapes {
            true => guard,
            false => guards.fold(Value::ZERO, |a, b| logic::or(&mut self.recorder.formula, a, b)),
        };
        let mut next = |this: &mut Self| {
            let states = arrivals.iter_mut().filter_map(|arrival| arrival.states.pop()).collect();
            this.merged(states, &arrivals, start, span)
        };
        let value = next(self)?;
        for variable in variables.iter().rev() {
            variable.replace(next(self)?);
        }
        let label = tokens(&format!("'__join{}", self.fresh_number()));
        for arrival in arrivals {
            arrival.exit.borrow_mut().push(vec![Piece::Tokens(quote!(break #label))]);
        }
        self.statements.push(vec![Piece::Tokens(quote!(#label:)), Piece::block(inner)]);
        Ok(value)
    }

    fn arrivals(&self) -> usize {
        self.joins.iter().map(|join| join.arrivals.len()).sum()
    }

    /// Goes to the end of a construct, with this as its value.
    fn jump(&mut self, position: usize, value: Traced<'a>) -> Outcome<'a> {
        let value = self.read(value)?;
        let (join, exit) = (&mut self.joins[position], Rc::default());
        self.recorder.pairs += join.variables.len();
        let states = join.variables.iter().map(|variable| variable.borrow().clone()).chain([value]);
        self.statements.push(vec![Piece::Block(Rc::clone(&exit))]);
        join.arrivals.push(Arrival { guard: self.guard, states: states.collect(), exit });
        Err(Stop::Jumped)
    }

    /// One of two ways, by a truth value.
    pub fn branch(
        &mut self,
        condition: Traced<'a>,
        span: Span,
        then: impl FnOnce(&mut Self) -> Outcome<'a>,
        otherwise: impl FnOnce(&mut Self) -> Outcome<'a>,
    ) -> Outcome<'a> {
        let truth = match condition {
            Traced::Whole(0, _) => return otherwise(self),
            Traced::Whole(..) => return then(self),
            Traced::Word(truth, _) => truth,
            Traced::Opaque(..) => Value::ONE,
            _ => return Err(mistake(span)),
        };
        self.joined(Target::Branch, span, |this| {
            let (own, variables) = (this.joins.len() - 1, this.scope.alive());
            let states: Vec<_> =
                variables.iter().map(|variable| variable.borrow().clone()).collect();
            let (scope, depth, guard) = (this.scope.clone(), this.depth, this.guard);
            this.guard = logic::and(&mut this.recorder.formula, guard, truth);
            if let Err(stop) = then(this).and_then(|value| this.jump(own, value))
                && !matches!(stop, Stop::Jumped)
            {
                return Err(stop);
            }
            let inner = Piece::block(std::mem::take(&mut this.statements));
            this.statements.push(vec![Piece::Tokens(quote!(if)), Piece::Value(condition), inner]);
            for (variable, state) in variables.iter().zip(states) {
                variable.replace(state);
            }
            let opposite = logic::not(&mut this.recorder.formula, truth);
            this.guard = logic::and(&mut this.recorder.formula, guard, opposite);
            (this.scope, this.depth) = (scope, depth);
            otherwise(this)
        })
    }

    pub fn conditional(&mut self, choice: &'a syn::ExprIf) -> Outcome<'a> {
        let span = choice.if_token.span;
        let otherwise = |this: &mut Self| match &choice.else_branch {
            Some((_, otherwise)) => this.expression(otherwise),
            None => Ok(Traced::UNIT),
        };
        let syn::Expr::Let(binding) = &*choice.cond else {
            let condition = self.expression(&choice.cond)?;
            return self.branch(condition, span, |this| this.block(&choice.then_branch), otherwise);
        };
        let (pattern, value, holds) = self.success(&binding.pat, &binding.expr)?;
        let then = |this: &mut Self| {
            let outer = this.scope.clone();
            this.bind(pattern, value)?;
            let result = this.block(&choice.then_branch)?;
            this.scope = outer;
            Ok(result)
        };
        self.branch(holds, span, then, otherwise)
    }

    /// For `let Ok(inner) = expression`: that pattern, its value, and whether there is one.
    pub fn success(
        &mut self,
        pattern: &'a syn::Pat,
        expression: &'a syn::Expr,
    ) -> Outcome<'a, (&'a syn::Pat, Traced<'a>, Traced<'a>)> {
        let inner = match pattern {
            syn::Pat::TupleStruct(case)
                if case.path.is_ident("Ok") || case.path.is_ident("Some") =>
            {
                case.elems.first()
            }
            _ => None,
        };
        let message = "`#[fused]` matches only `Ok(..)` and `Some(..)`: use `if` on a comparison";
        let inner = inner.ok_or_else(|| refusal(pattern.span(), message))?;
        match self.expression(expression)? {
            Traced::Wrapped(_, value) => Ok((inner, *value, Traced::truth(Value::ONE))),
            Traced::Checked(value, holds) => {
                Ok((inner, value.map_or(Traced::UNIT, |value| *value), Traced::truth(holds)))
            }
            _ => Err(mistake(expression.span())),
        }
    }

    pub fn leave_function(&mut self, value: Traced<'a>, span: Span) -> Outcome<'a> {
        let output = self.outputs.last().cloned().ok_or_else(|| mistake(span))?;
        let value = self.typed(value, &output, span)?;
        match self.joins.iter().rposition(|join| join.target == Target::Function) {
            Some(position) => self.jump(position, value),
            None => {
                self.statements.push(vec![Piece::Tokens(quote!(return)), Piece::Value(value)]);
                Err(Stop::Jumped)
            }
        }
    }

    /// `break`, or `continue`, whose target lies just inside that of `break`.
    pub fn leave_loop(
        &mut self,
        label: Option<&syn::Lifetime>,
        continues: bool,
        span: Span,
    ) -> Outcome<'a> {
        let is_meant = |join: &Join<'a>| match join.target {
            Target::Loop(name) => label.is_none_or(|label| name == Some(&label.ident)),
            _ => false,
        };
        let position = self.joins.iter().rposition(is_meant).ok_or_else(|| mistake(span))?;
        self.jump(position + usize::from(continues), Traced::UNIT)
    }
}
