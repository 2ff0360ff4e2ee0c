//! `if`, `if let` and `match`: the tests that patterns make.

use super::{Interpreter, Outcome, mistake, not_in_shader, refusal};
use crate::fused::model::primitive::Primitive;
use crate::fused::model::syntax::{bare, mentions};
use crate::fused::model::value::Traced;
use ga_runtime::__private::formula::{Value, logic};
use proc_macro2::Span;
use syn::spanned::Spanned;
use syn::{Expr, Pat};

type Way<'w, 'a> = &'w dyn Fn(&mut Interpreter<'a>) -> Outcome<'a>;

impl<'a> Interpreter<'a> {
    pub fn conditional(&mut self, choice: &'a syn::ExprIf) -> Outcome<'a> {
        let otherwise = |this: &mut Self| {
            choice.else_branch.as_ref().map_or(Ok(Traced::UNIT), |own| this.expression(&own.1))
        };
        self.decide(
            &choice.cond,
            choice.if_token.span,
            &|this| this.block(&choice.then_branch),
            &otherwise,
        )
    }

    /// One of two ways, by a condition that may bind variables.
    pub fn decide(
        &mut self,
        condition: &'a Expr,
        span: Span,
        then: Way<'_, 'a>,
        otherwise: Way<'_, 'a>,
    ) -> Outcome<'a> {
        let outer = self.scope.clone();
        let apart = |this: &mut Self| {
            this.scope = outer.clone();
            otherwise(this)
        };
        let value = match bare(condition) {
            Expr::Binary(both)
                if matches!(both.op, syn::BinOp::And(_)) && mentions(condition, &["let"]) =>
            {
                self.decide(
                    &both.left,
                    span,
                    &|this| this.decide(&both.right, span, then, &apart),
                    &apart,
                )
            }
            Expr::Let(binding) => {
                let value = self.expression(&binding.expr)?;
                let holds = self.matched(&binding.pat, value)?;
                self.branch(Traced::truth(holds), span, then, apart)
            }
            _ => {
                let holds = self.expression(condition)?;
                self.branch(holds, span, then, apart)
            }
        };
        self.scope = outer;
        value
    }

    pub fn arms(&mut self, value: &Traced<'a>, arms: &'a [syn::Arm], span: Span) -> Outcome<'a> {
        let (arm, rest) = arms.split_first().ok_or_else(|| mistake(span))?;
        let outer = self.scope.clone();
        let (pattern, guard) = match &arm.pat {
            Pat::Guard(guarded) => (&*guarded.pat, Some(&*guarded.guard)),
            other => (other, None),
        };
        let holds = Traced::truth(self.matched(pattern, value.clone())?);
        let body = |this: &mut Self| this.expression(&arm.body);
        let next = |this: &mut Self| {
            this.scope = outer.clone();
            this.arms(value, rest, span)
        };
        let result = match guard {
            // Rust has checked that some arm is taken.
            _ if rest.is_empty() => body(self),
            None => self.branch(holds, span, body, next),
            Some(guard) => {
                let holds = self.branch(
                    holds,
                    span,
                    |this| this.expression(guard),
                    |_| Ok(Traced::truth(Value::ZERO)),
                )?;
                self.branch(holds, span, body, next)
            }
        };
        self.scope = outer;
        result
    }

    fn compared(
        &mut self,
        a: Traced<'a>,
        operator: &str,
        b: Traced<'a>,
        span: Span,
    ) -> Outcome<'a, Value> {
        let holds = self.operate(operator, a, b, [span; 3])?;
        self.word(&holds, Primitive::BOOL, span)
    }

    /// Whether a range holds the value.
    pub fn contained(
        &mut self,
        range: &'a syn::ExprRange,
        value: &Traced<'a>,
        span: Span,
    ) -> Outcome<'a, Value> {
        let below = if matches!(range.limits, syn::RangeLimits::Closed(_)) { "<=" } else { "<" };
        let mut holds = Value::ONE;
        for (operator, bound) in [(">=", &range.start), (below, &range.end)] {
            let Some(bound) = bound else { continue };
            let bound = self.expression(bound)?;
            let own = self.compared(value.clone().dereferenced(), operator, bound, span)?;
            holds = logic::and(&mut self.recorder.formula, holds, own);
        }
        Ok(holds)
    }

    /// Binds the variables of a pattern, and tells whether the value fits it.
    pub fn matched(&mut self, pattern: &'a Pat, value: Traced<'a>) -> Outcome<'a, Value> {
        let span = pattern.span();
        let (inner, succeeds) = match &value {
            Traced::Wrapped(_, inner) => (Some((**inner).clone()), Some(Value::ONE)),
            Traced::Checked(inner, holds) => (inner.as_deref().cloned(), Some(*holds)),
            _ => (None, None),
        };
        match (pattern, succeeds) {
            (Pat::TupleStruct(case), Some(holds))
                if case.path.is_ident("Ok") || case.path.is_ident("Some") =>
            {
                let Some((pattern, inner)) = case.elems.first().zip(inner) else {
                    return Ok(holds);
                };
                let fits = self.matched(pattern, inner)?;
                Ok(logic::and(&mut self.recorder.formula, holds, fits))
            }
            (Pat::TupleStruct(case), Some(holds))
                if matches!(
                    case.elems.first(),
                    Some(Pat::Wild(_) | Pat::Rest(_) | Pat::Ident(_))
                ) =>
            {
                Ok(logic::not(&mut self.recorder.formula, holds))
            }
            (Pat::Ident(name), Some(holds)) if name.ident == "None" => {
                Ok(logic::not(&mut self.recorder.formula, holds))
            }
            (Pat::Paren(own), _) => self.matched(&own.pat, value),
            (Pat::Lit(own), _) => {
                let literal = self.literal(&own.lit, span)?;
                self.compared(value.dereferenced(), "==", literal, span)
            }
            (Pat::Range(range), _) => self.contained(range, &value, span),
            (Pat::Or(cases), _) => {
                let last = self.scope.variables().next().cloned();
                let holds = cases.cases.iter().try_fold(Value::ZERO, |any, case| {
                    let own = self.matched(case, value.clone())?;
                    Ok(logic::or(&mut self.recorder.formula, any, own))
                });
                let binds = self.scope.variables().next().map(std::rc::Rc::as_ptr)
                    != last.as_ref().map(std::rc::Rc::as_ptr);
                if binds {
                    Err(refusal(
                        span,
                        "a shader cannot bind a name in a pattern with `|`: write one arm for each case",
                    ))
                } else {
                    holds
                }
            }
            (Pat::Tuple(tuple), _) if tuple.elems.len() == value.parts().len() => tuple
                .elems
                .iter()
                .zip(value.parts())
                .try_fold(Value::ONE, |all, (pattern, part)| {
                    let own = self.matched(pattern, part.clone())?;
                    Ok(logic::and(&mut self.recorder.formula, all, own))
                }),
            (Pat::Ident(name), _) if name.ident.to_string().starts_with(char::is_uppercase) => {
                let Some(Traced::Constant(item, scope)) =
                    self.scope.named(&name.ident.to_string()).map(|own| own.get())
                else {
                    return Err(not_in_shader(&format!("`{}`", name.ident), span));
                };
                let constant = self.constant(item, scope)?;
                self.compared(value.dereferenced(), "==", constant, span)
            }
            (
                Pat::Ident(name @ syn::PatIdent { subpat: Some((_, inner)), by_ref: None, .. }),
                _,
            ) => {
                self.declare(&name.ident, name.mutability.is_some(), value.clone());
                self.matched(inner, value)
            }
            _ => self.bind(pattern, value).map(|()| Value::ONE),
        }
    }
}
