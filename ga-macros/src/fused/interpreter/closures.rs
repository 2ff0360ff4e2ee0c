//! Closures and functions whose bodies are seen. They run in place, but a shader calls those of its module.

use super::{Interpreter, Outcome, mistake, refusal};
use crate::fused::model::items::shader_name;
use crate::fused::model::primitive::Primitive;
use crate::fused::model::syntax::{bare, mentions, names};
use crate::fused::model::types::Type;
use crate::fused::model::value::{Body, Function, Piece, Target, Traced};
use proc_macro2::Span;
use quote::ToTokens;
use std::rc::Rc;
use syn::Expr;

/// The result of a call, and the final value of each parameter.
pub type Returned<'a> = (Traced<'a>, Vec<Traced<'a>>);

impl<'a> Interpreter<'a> {
    pub fn closure(&mut self, closure: &'a syn::ExprClosure) -> Outcome<'a> {
        let used = names(closure.body.to_token_stream());
        let has_state = used.iter().any(|name| {
            self.scope.named(name).is_some_and(|own| own.is_mutable() || own.is_real())
        });
        // What a closure owns is copied and dropped with it.
        if closure.asyncness.is_some()
            || closure.capture.is_some() && has_state && !self.is_shader()
        {
            return Err(mistake(Span::call_site()));
        }
        Ok(Traced::Function(Rc::new(Function {
            parameters: closure.inputs.iter().map(|pattern| (Some(pattern), None)).collect(),
            output: &closure.output,
            body: Body::Expression(&closure.body),
            scope: if closure.capture.is_some() {
                self.scope.copied(&used)
            } else {
                self.scope.clone()
            },
            signature: None,
            is_in_module: false,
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
        let closure = if let Expr::Path(_) = change { None } else { Some(self.evaluate(change)?) };
        let image = |item| match &closure {
            Some(closure) => self.call_value(closure.clone(), vec![item], span),
            None => self.call_with(change, vec![item]),
        };
        items.into_iter().map(image).collect()
    }

    pub fn call_value(
        &mut self,
        callee: Traced<'a>,
        arguments: Vec<Traced<'a>>,
        span: Span,
    ) -> Outcome<'a> {
        let function = match callee.dereferenced() {
            Traced::Function(function) => function,
            other => {
                return self.leave_call(vec![Piece::Value(other)], arguments, &Type::Unknown, span);
            }
        };
        if self.is_shader() && function.changes().next().is_some() {
            return Err(refusal(
                span,
                "a shader can pass `&mut` only straight to a function of its module",
            ));
        }
        let mut values = Vec::new();
        arguments.iter().for_each(|argument| argument.values(&mut values));
        let is_constant = values.iter().all(|value| value.constant().is_some());
        match function.signature.filter(|_| function.is_in_module && self.is_shader()) {
            Some(signature) if let Some(types) = self.shader_types(signature) => {
                // A call on constants may be needed as one.
                let (mark, before) = (self.mark(), self.statements.len());
                if is_constant
                    && let Ok((value, _)) = self.inline(&function, arguments.clone(), span)
                    && self.statements[before..]
                        .iter()
                        .flatten()
                        .all(|own| matches!(own, Piece::Later(_)))
                {
                    return Ok(value);
                }
                self.restore(&mark);
                self.shader_call(signature, types, arguments, span)
            }
            _ => self.inline(&function, arguments, span).map(|returned| returned.0),
        }
    }

    /// The types of the parameters and last of the result, if a function can stand in the text of a shader.
    pub fn shader_types(&mut self, signature: &'a syn::Signature) -> Option<Vec<Type<'a>>> {
        let parameters = signature.inputs.iter().map(|parameter| match parameter {
            syn::FnArg::Typed(parameter) => self.stated_type(&parameter.ty),
            syn::FnArg::Receiver(_) => Type::Unknown,
        });
        let mut types: Vec<_> = parameters.collect();
        types.push(self.output_type(&signature.output));
        types.iter().all(Type::is_in_wgsl).then_some(types)
    }

    fn shader_call(
        &mut self,
        signature: &'a syn::Signature,
        mut types: Vec<Type<'a>>,
        arguments: Vec<Traced<'a>>,
        span: Span,
    ) -> Outcome<'a> {
        if self.module.recurs(&signature.ident) {
            return Err(refusal(span, "a shader has no recursion: write a loop"));
        }
        let (output, callee) =
            (types.pop().unwrap_or(Type::Unknown), shader_name(&signature.ident));
        let name = self.local_name(&format!("{callee}_result"));
        let mut pieces = vec![Piece::Text(format!("let {name} = {callee}("))];
        for (place, (argument, ty)) in arguments.into_iter().zip(types).enumerate() {
            pieces.extend([
                Piece::Text(if place == 0 { "" } else { ", " }.into()),
                Piece::Typed(self.typed(argument, &ty, span)?, ty),
            ]);
        }
        pieces.push(Piece::Text(");".into()));
        self.statements.push(pieces);
        Ok(self.input(&output, &name))
    }

    /// In a shader, a call that changes some of its arguments, which are then stored where they came from.
    pub fn call_changing(
        &mut self,
        function: &Rc<Function<'a>>,
        written: Vec<&'a Expr>,
        span: Span,
    ) -> Outcome<'a> {
        let place = |argument: &'a Expr| {
            if let Expr::Reference(own) = bare(argument)
                && own.mutability.is_some()
            {
                &*own.expr
            } else {
                argument
            }
        };
        let places: Vec<_> = written.into_iter().map(place).collect();
        // Rust lends a receiver only after the other arguments.
        let mut arguments =
            places.iter().skip(1).map(|own| self.expression(own)).collect::<Result<Vec<_>, _>>()?;
        arguments.splice(..0, places.first().map(|own| self.expression(own)).transpose()?);
        let (value, finals) = self.inline(function, arguments, span)?;
        function
            .changes()
            .try_for_each(|position| self.assign(places[position], finals[position].clone()))
            .map(|()| value)
    }

    /// The method of a user's `impl` of an operator, if there is one for these operands.
    pub fn own_operator(
        &mut self,
        operator: &str,
        operands: &[&Traced<'a>],
    ) -> Option<Rc<Function<'a>>> {
        let name = match (operator.trim_end_matches('='), operands.len()) {
            ("-", 1) => "neg",
            ("!", 1) => "not",
            (sign, _) => {
                [
                    ("+", "add"),
                    ("-", "sub"),
                    ("*", "mul"),
                    ("/", "div"),
                    ("%", "rem"),
                    ("^", "bitxor"),
                    ("|", "bitor"),
                    ("&", "bitand"),
                ]
                .iter()
                .find(|own| own.0 == sign)?
                .1
            }
        };
        self.trait_method(
            &if operator.ends_with('=') { format!("{name}_assign") } else { name.into() },
            operands,
        )
    }

    /// In a shader, the method of a trait that the module implements for one of its structs.
    pub fn trait_method(
        &mut self,
        name: &str,
        operands: &[&Traced<'a>],
    ) -> Option<Rc<Function<'a>>> {
        let types: Vec<_> =
            operands.iter().map(|own| self.common_type(std::slice::from_ref(own))).collect();
        let item = types
            .iter()
            .find_map(|ty| if let Type::Struct(own) = ty { own.item } else { None })
            .filter(|_| self.is_shader())?;
        let scope = self
            .scope
            .variables()
            .filter_map(|own| if let Traced::Function(own) = own.get() { Some(own) } else { None })
            .last()?
            .scope
            .clone();
        for &(owner, method) in self.module.operators.iter().filter(|own| own.1.sig.ident == name) {
            let function =
                Function::of(&method.sig, &method.block, scope.clone(), Some(&item.ident), false);
            let mut stated = |ty: Option<&'a syn::Type>| match self
                .stated_type(ty.filter(|ty| !mentions(ty, &["Self"])).unwrap_or(owner))
            {
                Type::Reference(inner) => *inner,
                other => other,
            };
            let fits = |(own, ty): (Type<'a>, &Type<'a>)| {
                own == *ty
                    || matches!(
                        (own, ty),
                        (Type::Primitive(_), Type::Primitive(Primitive::INFERRED))
                    )
            };
            if function.parameters.iter().map(|own| stated(own.1)).zip(&types).all(fits) {
                return Some(function);
            }
        }
        None
    }

    pub fn inline(
        &mut self,
        function: &Rc<Function<'a>>,
        arguments: Vec<Traced<'a>>,
        span: Span,
    ) -> Outcome<'a, Returned<'a>> {
        let is_plain = |own: &syn::Signature| {
            own.generics.params.is_empty()
                && own.asyncness.is_none()
                && function.changes().next().is_none()
        };
        let recurs = self.callers.iter().any(|caller| Rc::ptr_eq(caller, function));
        if arguments.len() != function.parameters.len()
            || !self.is_shader() && (recurs || !function.signature.is_none_or(is_plain))
        {
            return Err(mistake(span));
        }
        let outer = std::mem::replace(&mut self.scope, function.scope.clone());
        self.callers.push(function.clone());
        let (output, mut variables) = (self.output_type(function.output), Vec::new());
        self.outputs.push(output.clone());
        for (&(pattern, ty), mut value) in function.parameters.iter().zip(arguments) {
            if let Some(ty) = ty {
                value = self.stated(value, ty)?;
            }
            match pattern {
                Some(pattern) => self.bind(pattern, value)?,
                None => drop(self.declare(
                    Box::leak(Box::new(syn::Ident::new("self", span))),
                    false,
                    value,
                )),
            }
            variables.extend(self.scope.variables().next().cloned());
        }
        let result = self.joined(Target::Function, span, |this| {
            let result = match function.body {
                Body::Expression(body) => this.expression(body)?,
                Body::Block(body) => this.block(body)?,
            };
            this.typed(result, &output, span)
        });
        self.callers.pop();
        self.outputs.pop();
        self.scope = outer;
        Ok((result?, variables.iter().map(|variable| variable.get()).collect()))
    }
}

impl Function<'_> {
    /// The positions of the parameters that are `&mut`.
    pub fn changes(&self) -> impl Iterator<Item = usize> {
        let is_lent = |parameter: &syn::FnArg| {
            parameter.to_token_stream().to_string().replace(' ', "").contains("&mut")
        };
        self.signature.into_iter().flat_map(move |own| {
            own.inputs.iter().enumerate().filter(move |own| is_lent(own.1)).map(|own| own.0)
        })
    }
}
