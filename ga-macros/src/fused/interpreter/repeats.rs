//! The loops of a shader that stay loops.

use super::{Interpreter, Outcome, Stop, mistake, refusal};
use crate::fused::model::primitive::Primitive;
use crate::fused::model::scope::Variable;
use crate::fused::model::syntax::{bare, mentions};
use crate::fused::model::types::Type;
use crate::fused::model::value::{Piece, Target, Traced};
use proc_macro2::Span;
use std::rc::Rc;
use syn::Expr;

/// A variable that a loop changes, and its type.
type Carried<'a> = (Variable<'a>, Type<'a>);

impl<'a> Interpreter<'a> {
    /// `round` runs the body once. What it changes is found by running it, until nothing is new.
    fn endless(
        &mut self,
        label: Option<&'a syn::Label>,
        span: Span,
        round: &dyn Fn(&mut Self) -> Outcome<'a>,
    ) -> Outcome<'a> {
        let mut carried: Vec<Carried<'a>> = Vec::new();
        loop {
            let (mark, escapes) = (self.mark(), self.arrival_counts());
            let places = carried.iter().map(|(variable, ty)| {
                self.variable(&variable.name, ty, Some(variable.get()), span)
            });
            let places = places.collect::<Result<Vec<_>, _>>()?;
            let (age, own) =
                (self.age(), self.open(Target::Loop(label.map(|label| &label.name.ident))));
            let (first, mut found) = (self.joins[own].number, Vec::new());
            self.nesting += 1;
            let inner = self.way(own, |this| {
                for ((variable, ty), place) in carried.iter().zip(&places) {
                    let value = this.reloaded(place, ty);
                    this.set(variable, value);
                }
                let start = this.changes.len();
                this.joined(Target::Iteration, span, round)?;
                let changed = this.changes[start..]
                    .iter()
                    .filter(|own| own.0.origin.is_some_and(|origin| origin.number < first));
                found = changed
                    .map(|(variable, old)| {
                        (variable.clone(), this.common_type(&[old.clone(), variable.get()]))
                    })
                    .collect();
                for ((variable, ty), place) in carried.iter().zip(&places) {
                    let assignment = this.assignment(place, ty, variable.get(), span)?;
                    this.statements.push(assignment);
                }
                Err(Stop::Jumped)
            })?;
            self.nesting -= 1;
            let join = self.joins.drain(own..).next().ok_or_else(|| mistake(span))?;
            let mut is_settled = true;
            for (variable, ty) in found {
                match carried.iter_mut().find(|own| Rc::ptr_eq(&own.0, &variable)) {
                    Some(own) if own.1.is_known() || !ty.is_known() => continue,
                    Some(own) => own.1 = ty,
                    None => carried.push((variable, ty)),
                }
                is_settled = false;
            }
            if !is_settled {
                self.restore(&mark);
                continue;
            }
            self.declare_flag(&join);
            let known: Vec<_> = carried.into_iter().zip(places).collect();
            let value = if join.arrivals.is_empty() {
                Err(Stop::Jumped)
            } else {
                Ok(self.merged_into(&join, &known, span)?)
            };
            self.close_loop(&join, inner, &escapes, age);
            return value;
        }
    }

    pub fn repeat_while(
        &mut self,
        label: Option<&'a syn::Label>,
        condition: Option<&'a Expr>,
        body: &'a syn::Block,
        span: Span,
    ) -> Outcome<'a> {
        let stop = |this: &mut Self| this.leave_loop(None, false, Traced::UNIT, span);
        self.endless(label, span, &|this| match condition {
            Some(condition) if mentions(condition, &["let"]) => {
                this.decide(condition, span, &|this| this.block(body), &stop)
            }
            Some(condition) => {
                let holds = this.expression(condition)?;
                this.stop_unless(holds, span)?;
                this.block(body)
            }
            None => this.block(body),
        })
    }

    fn stop_unless(&mut self, holds: Traced<'a>, span: Span) -> Outcome<'a> {
        let is_done = self.inverted(holds, span)?;
        self.branch(
            is_done,
            span,
            |this| this.leave_loop(None, false, Traced::UNIT, span),
            |_| Ok(Traced::UNIT),
        )
    }

    /// A loop over a range, which may be reversed or have a step.
    pub fn repeat_counted(&mut self, repeat: &'a syn::ExprForLoop) -> Outcome<'a> {
        let span = repeat.for_token.span;
        let (mut items, mut step, mut is_reversed) = (bare(&repeat.expr), None, false);
        if let Expr::MethodCall(call) = items
            && call.method == "step_by"
        {
            (items, step) = (bare(&call.receiver), call.args.first());
        }
        if let Expr::MethodCall(call) = items
            && call.method == "rev"
        {
            (items, is_reversed) = (bare(&call.receiver), true);
        }
        let Expr::Range(syn::ExprRange { start: Some(start), end: Some(end), limits, .. }) = items
        else {
            return Err(refusal(
                span,
                "a shader loops over an array, or over a range with `rev` or `step_by`: use `while` for others",
            ));
        };
        let (start, end) = (self.expression(start)?, self.expression(end)?);
        let ty = self.common_type(&[start.clone(), end.clone()]);
        let Type::Primitive(primitive) = ty else { return Err(mistake(span)) };
        let [start, end] = [self.typed(start, &ty, span)?, self.typed(end, &ty, span)?];
        let step =
            step.map_or(Ok(Traced::Whole(1, Primitive::INFERRED)), |own| self.expression(own))?;
        let step = self.as_integer(&step, primitive, span)?.ok_or_else(|| mistake(span))?;
        let is_closed = matches!(limits, syn::RangeLimits::Closed(_));
        let operate = |this: &mut Self, a: &Traced<'a>, operator, b: &Traced<'a>| {
            this.operate(operator, a.clone(), b.clone(), [span; 3])
        };
        let ident = match &*repeat.pat {
            syn::Pat::Ident(name) => &name.ident,
            _ => &*Box::leak(Box::new(syn::Ident::new("count", span))),
        };
        let outer = self.scope.clone();
        let mut hidden = |value| {
            let variable = self.declare(ident, true, value);
            self.scope = outer.clone();
            variable
        };
        // Counting up by one to an open end cannot overflow. Any other count tests the way that is left.
        if !is_closed && !is_reversed && matches!(step, Traced::Whole(1, _)) {
            let counter = hidden(start);
            return self.endless(repeat.label.as_ref(), span, &|this| {
                let count = counter.get();
                let goes_on = operate(this, &count, "<", &end)?;
                this.stop_unless(goes_on, span)?;
                let next = operate(this, &count, "+", &step)?;
                this.set(&counter, next);
                this.bind(&repeat.pat, count).and_then(|()| this.block(&repeat.body))
            });
        }
        let [counter, has_more] = [(); 2].map(|()| hidden(Traced::UNIT));
        has_more.value.replace(operate(self, &start, if is_closed { "<=" } else { "<" }, &end)?);
        let one = Traced::Word(
            self.word(&Traced::Whole(i128::from(!is_closed), primitive), primitive, span)?,
            primitive,
        );
        let last = match end {
            // WGSL refuses a constant that wraps.
            Traced::Whole(whole, _) => Traced::Whole(
                if whole == 0 && primitive.0.starts_with('u') {
                    0
                } else {
                    whole - i128::from(!is_closed)
                },
                primitive,
            ),
            _ => operate(self, &end, "-", &one)?,
        };
        counter.value.replace(if is_reversed { last.clone() } else { start.clone() });
        self.endless(repeat.label.as_ref(), span, &|this| {
            let count = counter.get();
            this.stop_unless(has_more.get(), span)?;
            let count = Traced::Word(this.word(&count, primitive, span)?, primitive);
            let left = if is_reversed {
                operate(this, &count, "-", &start)
            } else {
                operate(this, &last, "-", &count)
            }?;
            let (goes_on, next) = (
                operate(this, &left, ">=", &step)?,
                operate(this, &count, if is_reversed { "-" } else { "+" }, &step)?,
            );
            this.set(&has_more, goes_on);
            this.set(&counter, next);
            this.bind(&repeat.pat, count).and_then(|()| this.block(&repeat.body))
        })
    }

    /// The value that a variable of WGSL has now.
    fn reloaded(&mut self, place: &str, ty: &Type<'a>) -> Traced<'a> {
        if let Type::Fallible(inner) = ty {
            let (value, holds) = (
                self.reloaded(place, inner),
                self.reloaded(&format!("{place}_holds"), &Type::Primitive(Primitive::BOOL)),
            );
            let Traced::Word(holds, _) = holds else { return holds };
            return Traced::Checked(Some(Box::new(value)), holds);
        }
        let name = self.local_name(&format!("{place}_now"));
        self.statements.push(vec![Piece::Text(format!("let {name} = {place};"))]);
        self.input(ty, &name)
    }
}
