//! Branches and jumps. One whose way is known leaves no trace. In a shader the others stay what they are, and
//! each way that reaches the end of a construct stores its own values of the variables. In Rust they are no algebra.

use super::{Interpreter, Outcome, Stop, mistake};
use crate::fused::model::scope::Variable;
use crate::fused::model::value::{Arrival, Join, Piece, Statement, Target, Traced};
use proc_macro2::Span;
use std::rc::Rc;

impl<'a> Interpreter<'a> {
    pub fn open(&mut self, target: Target<'a>) -> usize {
        let number = self.fresh_number();
        self.joins.push(Join {
            target,
            number,
            changes: self.changes.len(),
            nesting: self.nesting,
            arrivals: Vec::new(),
        });
        self.joins.len() - 1
    }

    /// Runs `work` with statements of its own, and takes its value to the end of a construct.
    pub fn way(
        &mut self,
        own: usize,
        work: impl FnOnce(&mut Self) -> Outcome<'a>,
    ) -> Outcome<'a, Vec<Statement<'a>>> {
        let (outer, scope, depth) =
            (std::mem::take(&mut self.statements), self.scope.clone(), self.depth);
        let outcome = work(self).and_then(|value| self.jump(own, value));
        (self.scope, self.depth) = (scope, depth);
        let inner = std::mem::replace(&mut self.statements, outer);
        match outcome {
            Ok(_) | Err(Stop::Jumped) => Ok(inner),
            Err(stop) => Err(stop),
        }
    }

    /// Runs `work`, inside which there can be jumps to its end.
    pub fn joined(
        &mut self,
        target: Target<'a>,
        span: Span,
        work: impl FnOnce(&mut Self) -> Outcome<'a>,
    ) -> Outcome<'a> {
        let (escapes, age, own) = (self.arrival_counts(), self.age(), self.open(target));
        let inner = self.way(own, work);
        let (mut join, inner) =
            (self.joins.drain(own..).next().ok_or_else(|| mistake(span))?, inner?);
        if join.arrivals.iter().all(|arrival| arrival.nesting == join.nesting) {
            self.statements.extend(inner);
            return join.arrivals.pop().map(|arrival| arrival.value).ok_or(Stop::Jumped);
        }
        // WGSL can only jump out of a loop.
        self.declare_flag(&join);
        let value = self.merged(&join, span)?;
        self.close_loop(&join, inner, &escapes, age);
        Ok(value)
    }

    pub fn arrival_counts(&self) -> Vec<usize> {
        self.joins.iter().map(|join| join.arrivals.len()).collect()
    }

    pub fn declare_flag(&mut self, join: &Join<'a>) {
        if join.arrivals.iter().any(|arrival| arrival.is_far) {
            self.statements
                .push(vec![Piece::Text(format!("var leaving_{} = false;", join.number))]);
        }
    }

    /// Writes the loop that the ways to `join` break out of. Those that go further set a flag to break again.
    pub fn close_loop(
        &mut self,
        join: &Join<'a>,
        inner: Vec<Statement<'a>>,
        before: &[usize],
        age: usize,
    ) {
        for arrival in &join.arrivals {
            let flag = arrival.is_far.then(|| format!("leaving_{} = true;", join.number));
            arrival.exit.borrow_mut().extend(
                flag.into_iter().chain(["break;".into()]).map(|text| vec![Piece::Text(text)]),
            );
        }
        self.statements.push(vec![Piece::Text("loop ".into()), Piece::Block(inner, age)]);
        for (outer, &count) in self
            .joins
            .iter_mut()
            .zip(before)
            .filter(|(outer, count)| outer.arrivals.len() > **count)
        {
            outer.arrivals[count..].iter_mut().for_each(|arrival| arrival.is_far = true);
            self.statements
                .push(vec![Piece::Text(format!("if leaving_{} {{ break; }}", outer.number))]);
        }
    }

    /// Goes to the end of a construct, with this as its value.
    pub fn jump(&mut self, position: usize, value: Traced<'a>) -> Outcome<'a> {
        let (join, exit) = (&mut self.joins[position], Rc::default());
        let is_outer =
            |own: &&Variable<'a>| own.origin.is_some_and(|origin| origin.number < join.number);
        let mut states: Vec<(Variable<'a>, Traced<'a>)> = Vec::new();
        for variable in self.changes[join.changes..].iter().map(|change| &change.0).filter(is_outer)
        {
            if !states.iter().any(|own| Rc::ptr_eq(&own.0, variable)) {
                states.push((variable.clone(), variable.get()));
            }
        }
        self.statements.push(vec![Piece::Later(Rc::clone(&exit))]);
        join.arrivals.push(Arrival { states, value, exit, nesting: self.nesting, is_far: false });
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
        match condition {
            Traced::Whole(0, _) => return otherwise(self),
            Traced::Whole(..) => return then(self),
            Traced::Word(..) => {}
            _ => return Err(mistake(span)),
        }
        let (age, own) = (self.age(), self.open(Target::Branch));
        self.nesting += 1;
        let then = self.way(own, then)?;
        self.undo(self.joins[own].changes);
        let otherwise = self.way(own, otherwise)?;
        self.nesting -= 1;
        let join = self.joins.drain(own..).next().ok_or_else(|| mistake(span))?;
        let head =
            vec![Piece::Text("if ".into()), Piece::Value(condition), Piece::Text(" ".into())];
        // After a way that jumps off, the other needs no block, and keeps its values as they are.
        if let [only] = &join.arrivals[..]
            && Piece::ends_in(&otherwise, &only.exit)
        {
            self.statements.push([head, vec![Piece::Block(then, 0)]].concat());
            self.statements.extend(otherwise);
            return Ok(only.value.clone());
        }
        let value = if join.arrivals.is_empty() {
            Err(Stop::Jumped)
        } else {
            Ok(self.merged(&join, span)?)
        };
        self.statements.push(
            [
                head,
                vec![
                    Piece::Block(then, age),
                    Piece::Text(" else ".into()),
                    Piece::Block(otherwise, age),
                ],
            ]
            .concat(),
        );
        value
    }

    pub fn leave_function(&mut self, value: Traced<'a>, span: Span) -> Outcome<'a> {
        let output = self.outputs.last().cloned().ok_or_else(|| mistake(span))?;
        let value = self.typed(value, &output, span)?;
        match self.joins.iter().rposition(|join| join.target == Target::Function) {
            Some(position) => self.jump(position, value),
            None => {
                self.statements.push(vec![
                    Piece::Text("return ".into()),
                    Piece::Typed(value, output),
                    Piece::Text(";".into()),
                ]);
                Err(Stop::Jumped)
            }
        }
    }

    /// `break`, or `continue`, whose target lies just inside that of `break`.
    pub fn leave_loop(
        &mut self,
        label: Option<&syn::Lifetime>,
        continues: bool,
        value: Traced<'a>,
        span: Span,
    ) -> Outcome<'a> {
        let is_meant = |join: &Join<'a>| match join.target {
            Target::Loop(name) => label.is_none_or(|label| name == Some(&label.ident)),
            Target::Block(name) => label.is_some_and(|label| *name == label.ident),
            _ => false,
        };
        let position = self.joins.iter().rposition(is_meant).ok_or_else(|| mistake(span))?;
        self.jump(position + usize::from(continues), value)
    }
}
