//! Closures and functions whose bodies are seen, which run in place.

use super::control::Target;
use super::interpreter::{Interpreter, Outcome, Stop, mistake};
use super::types::Type;
use super::value::{Body, Function, Piece, Traced, mentions};
use proc_macro2::Span;
use quote::ToTokens;
use std::rc::Rc;
use syn::Expr;

impl<'a> Interpreter<'a> {
    pub fn closure(&mut self, closure: &'a syn::ExprClosure) -> Outcome<'a> {
        let changes = |name: &str| {
            self.scope.named(name).is_some_and(|variable| self.can_change(&variable.borrow()))
        };
        if let Some(token) = &closure.capture
            && mentions(closure.body.to_token_stream(), &changes)
        {
            // A value that is not seen into cannot be copied here.
            return Err(mistake(token.span));
        }
        Ok(Traced::Function(Rc::new(Function {
            parameters: closure.inputs.iter().map(|pattern| (Some(pattern), None)).collect(),
            output: &closure.output,
            body: Body::Expression(&closure.body),
            scope: if closure.capture.is_some() { self.scope.copied() } else { self.scope.clone() },
            path: None,
            owner: None,
        })))
    }

    /// The image of each item, in order.
    pub fn mapped(
        &mut self,
        items: Vec<Traced<'a>>,
        change: &'a Expr,
        span: Span,
    ) -> Outcome<'a, Vec<Traced<'a>>> {
        // A closure may keep state, so it is made once.
        let closure =
            if let Expr::Path(_) = change { None } else { Some(self.expression(change)?) };
        let image = |item| match &closure {
            Some(closure) => self.call_value(closure.clone(), vec![item], false, span),
            None => self.call_with(change, vec![item], false),
        };
        items.into_iter().map(image).collect()
    }

    /// If `is_tried`, the failure of the call is at once the caller's.
    pub fn call_value(
        &mut self,
        callee: Traced<'a>,
        arguments: Vec<Traced<'a>>,
        is_tried: bool,
        span: Span,
    ) -> Outcome<'a> {
        let function = match callee.dereferenced() {
            Traced::Function(function) => function,
            other => {
                return self.leave_call(vec![Piece::Value(other)], arguments, &Type::Unknown, span);
            }
        };
        let Some(path) = function.path.clone().filter(|_| !self.is_shader()) else {
            return self.inline(&function, arguments, is_tried, span);
        };
        // A function of the module stays a call if it recurs, or cannot be worked out in place.
        if !self.callers.iter().any(|caller| Rc::ptr_eq(caller, &function)) {
            let before = self.statements.len();
            match self.inline(&function, arguments.clone(), false, span) {
                Err(Stop::Refused(_) | Stop::Unfused(_)) => self.statements.truncate(before),
                other => return other,
            }
        }
        let ty = self.output_type(function.output);
        self.leave_call(vec![Piece::Tokens(path)], arguments, &ty, span)
    }

    fn inline(
        &mut self,
        function: &Rc<Function<'a>>,
        arguments: Vec<Traced<'a>>,
        is_tried: bool,
        span: Span,
    ) -> Outcome<'a> {
        if arguments.len() != function.parameters.len() {
            return Err(mistake(span));
        }
        let can_return = self.can_return;
        self.can_return &= is_tried;
        self.callers.push(function.clone());
        let output = self.output_type(function.output);
        self.outputs.push(output.clone());
        let result = self.joined(Target::Function, span, |this| {
            this.scope = function.scope.clone();
            for (&(pattern, ty), mut value) in function.parameters.iter().zip(arguments) {
                if let Some(ty) = ty {
                    value = this.stated(value, ty)?;
                }
                match pattern {
                    Some(pattern) => this.bind(pattern, value)?,
                    None => drop(this.scope.declare("self", value)),
                }
            }
            let result = match function.body {
                Body::Expression(body) => this.expression(body)?,
                Body::Block(body) => this.block(body)?,
            };
            let result = this.read(result)?;
            this.typed(result, &output, span)
        });
        self.callers.pop();
        self.outputs.pop();
        self.can_return = can_return;
        result
    }
}
