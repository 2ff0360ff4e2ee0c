//! Expressions: each is worked out, left to run, or refused.

use super::statements::{NO_MACROS, unconditional};
use super::{Interpreter, Outcome, Stop, mistake, not_in_shader, refusal};
use crate::fused::model::primitive::Primitive;
use crate::fused::model::syntax::root;
use crate::fused::model::types::{LONGEST_ARRAY, Type};
use crate::fused::model::value::{FloatLiteral, Piece, Target, Traced};
use crate::record::Element;
use ga_runtime::__private::formula::Value;
use proc_macro2::Span;
use quote::{ToTokens, quote};
use syn::spanned::Spanned;
use syn::{Expr, Lit};

impl<'a> Interpreter<'a> {
    /// In Rust, what is no algebra runs as it was written, and gives its value.
    pub fn expression(&mut self, expression: &'a Expr) -> Outcome<'a> {
        if self.is_shader() {
            return self.evaluate(expression);
        }
        let mark = self.mark();
        match self.evaluate(expression) {
            Err(Stop::Unfused(_)) => self.restore(&mark),
            other => return other,
        }
        self.reserve(0, Span::call_site)?;
        self.boundary(expression)
    }

    /// The value of an expression that is algebra at its top.
    pub fn evaluate(&mut self, expression: &'a Expr) -> Outcome<'a> {
        let is_real = root(expression)
            .and_then(|path| self.scope.find(path))
            .is_some_and(|own| own.is_real());
        if is_real || self.failed.contains(&std::ptr::from_ref(expression)) {
            return Err(mistake(Span::call_site()));
        }
        let value = self.metered(|| expression.span(), |this| this.by_kind(expression));
        // Each expression around this one tries its parts again.
        if matches!(value, Err(Stop::Unfused(_)))
            && self.callers.is_empty()
            && self.joins.is_empty()
            && !self.is_shader()
            && root(expression).is_none()
        {
            self.failed.insert(expression);
        }
        value
    }

    /// The values of some expressions, in order.
    pub fn values(
        &mut self,
        items: impl IntoIterator<Item = &'a Expr>,
    ) -> Outcome<'a, Vec<Traced<'a>>> {
        items.into_iter().map(|item| self.expression(item)).collect()
    }

    fn by_kind(&mut self, expression: &'a Expr) -> Outcome<'a> {
        match expression {
            Expr::Group(syn::ExprGroup { expr, .. }) | Expr::Paren(syn::ExprParen { expr, .. }) => {
                self.evaluate(expr)
            }
            Expr::Lit(literal) => self.literal(&literal.lit, literal.lit.span()),
            Expr::Path(path) => self.path(path),
            Expr::Tuple(tuple) => self.values(&tuple.elems).map(Traced::Tuple),
            Expr::Array(array) => self.values(&array.elems).map(Traced::Array),
            Expr::Repeat(repeat) => {
                match (self.expression(&repeat.expr)?, self.expression(&repeat.len)?) {
                    (item, Traced::Whole(length, _))
                        if (0..=LONGEST_ARRAY as i128).contains(&length) =>
                    {
                        Ok(Traced::Array(vec![item; length as usize]))
                    }

                    _ => Err(refusal(
                        repeat.len.span(),
                        format!(
                            "`#[fused]` needs a literal length here, of at most {LONGEST_ARRAY}"
                        ),
                    )),
                }
            }
            Expr::Block(block) if block.label.is_none() => {
                unconditional(&block.attrs).and_then(|()| self.block(&block.block))
            }
            Expr::Block(syn::ExprBlock { label: Some(label), block, .. }) => {
                self.joined(Target::Block(&label.name.ident), label.name.span(), |this| {
                    this.block(block)
                })
            }
            Expr::Closure(closure) => self.closure(closure),
            Expr::ForLoop(repeat) => {
                unconditional(&repeat.attrs).and_then(|()| self.repeat(repeat))
            }
            Expr::Assign(assign) => {
                unconditional(&assign.attrs)?;
                let value = self.expression(&assign.right)?;
                self.assign(&assign.left, value).map(|()| Traced::UNIT)
            }
            Expr::Unary(unary) => self.unary(unary),
            Expr::Binary(binary) => unconditional(&binary.attrs).and_then(|()| self.binary(binary)),
            Expr::Field(field) => {
                let base = self.expression(&field.base)?;
                self.field(base, &field.member)
            }
            Expr::Index(index) => {
                let (base, position) =
                    (self.expression(&index.expr)?, self.expression(&index.index)?);
                self.index(base, position, index.bracket_token.span.join())
            }
            Expr::Reference(reference) => {
                match (self.expression(&reference.expr)?, &reference.mutability) {
                    (value, None) => Ok(Traced::Reference(Box::new(value))),
                    (_, Some(token)) => Err(refusal(
                        token.span,
                        "a shader can pass `&mut` only straight to a function of its module",
                    )),
                }
            }
            Expr::Cast(cast) => self.cast(cast),
            Expr::Struct(literal) => self.structure(literal),
            Expr::Call(call) => unconditional(&call.attrs).and_then(|()| self.call(call)),
            Expr::MethodCall(call) => unconditional(&call.attrs).and_then(|()| self.method(call)),
            Expr::Try(tried) => self.tried(tried),
            Expr::Macro(call) => Err(refusal(call.mac.path.span(), NO_MACROS)),
            Expr::If(choice) => {
                unconditional(&choice.attrs).and_then(|()| self.conditional(choice))
            }
            Expr::Return(exit) if self.is_shader() || !self.callers.is_empty() => {
                unconditional(&exit.attrs)?;
                let value = exit
                    .expr
                    .as_deref()
                    .map_or(Ok(Traced::UNIT), |value| self.expression(value))?;
                self.leave_function(value, exit.return_token.span)
            }
            Expr::Break(syn::ExprBreak { attrs, label, expr, break_token }) => {
                unconditional(attrs)?;
                let value =
                    expr.as_deref().map_or(Ok(Traced::UNIT), |value| self.expression(value))?;
                self.leave_loop(label.as_ref(), false, value, break_token.span)
            }
            Expr::Continue(syn::ExprContinue { attrs, label, continue_token }) => {
                unconditional(attrs).and_then(|()| {
                    self.leave_loop(label.as_ref(), true, Traced::UNIT, continue_token.span)
                })
            }
            Expr::Match(choice) if self.is_shader() => {
                choice
                    .arms
                    .iter()
                    .map(|arm| &arm.attrs)
                    .chain([&choice.attrs])
                    .try_for_each(|own| unconditional(own))?;
                let value = self.expression(&choice.expr)?;
                self.arms(&value, &choice.arms, choice.match_token.span)
            }
            Expr::While(own) if self.is_shader() => unconditional(&own.attrs).and_then(|()| {
                self.repeat_while(
                    own.label.as_ref(),
                    Some(&own.cond),
                    &own.body,
                    own.while_token.span,
                )
            }),
            Expr::Loop(own) if self.is_shader() => unconditional(&own.attrs).and_then(|()| {
                self.repeat_while(own.label.as_ref(), None, &own.body, own.loop_token.span)
            }),
            _ => Err(refusal(
                expression.span(),
                "a shader has no such expression: compute it outside, and pass its value in as an argument",
            )),
        }
    }

    pub fn literal(&mut self, literal: &Lit, span: Span) -> Outcome<'a> {
        let number = |digits: &str, suffix: &str| {
            let float = FloatLiteral { single: digits.parse().ok()?, double: digits.parse().ok()? };
            let is_scalar = Some(suffix) == self.algebra.declaration.float();
            if suffix.is_empty() {
                Some(Traced::Literal(float))
            } else if suffix == "f64" && self.is_shader() {
                Some(Traced::Literal(float.doubled()))
            } else {
                is_scalar.then(|| Traced::scalar(self.float(float)))
            }
        };
        let known = match literal {
            Lit::Bool(truth) => Some(Traced::Whole(truth.value.into(), Primitive::BOOL)),
            Lit::Float(float) => number(float.base10_digits(), float.suffix()),
            Lit::Int(whole) if whole.suffix().starts_with('f') => {
                number(whole.base10_digits(), whole.suffix())
            }
            Lit::Int(whole) => {
                let ty = if whole.suffix().is_empty() {
                    Some(Primitive::INFERRED)
                } else {
                    Primitive::named(whole.suffix())
                };
                whole.base10_parse().ok().zip(ty).map(|(whole, ty)| Traced::Whole(whole, ty))
            }
            _ => None,
        };
        known.ok_or_else(|| not_in_shader("this literal", span))
    }

    fn cast(&mut self, cast: &'a syn::ExprCast) -> Outcome<'a> {
        let (value, ty) = (self.expression(&cast.expr)?, self.stated_type(&cast.ty));
        let (name, span) = (cast.ty.to_token_stream(), cast.as_token.span);
        let is_float = ty == Type::SCALAR && self.algebra.declaration.float().is_some();
        if let Some(primitive) = Primitive::named(&name.to_string())
            && let Some(integer) = self.as_integer(&value, primitive, span)?
        {
            return Ok(integer);
        }
        match value {
            Traced::Whole(..) | Traced::Word(..) | Traced::Literal(_) | Traced::Element(_)
                if is_float =>
            {
                self.as_scalar(value, span)
            }
            Traced::Opaque(..) if self.is_shader() => {
                self.element(value, span).map(Traced::Element)
            }
            _ => {
                Err(refusal(span, "WGSL has no such type: cast to `f32`, `u32`, `i32` or `usize`"))
            }
        }
    }

    fn structure(&mut self, literal: &'a syn::ExprStruct) -> Outcome<'a> {
        let (path, span) = (&literal.path, literal.brace_token.span.join());
        let ty = self.named_type(path, path.segments.len());
        let values = self.values(literal.fields.iter().map(|field| &field.expr))?;
        let rest = literal.rest.as_deref().map(|rest| self.expression(rest)).transpose()?;
        let mut whole = match (&ty, rest) {
            (Type::Object(object), _) if !object.is_coordinates() => return Err(mistake(span)),
            (Type::Element(_) | Type::Object(_) | Type::Struct(_), Some(rest)) => {
                self.typed(rest, &ty, span)?
            }
            (Type::Element(kind), None) => Traced::Element(Element::new(*kind, [])),
            (Type::Object(object), None) => {
                Traced::Object(*object, vec![Value::ZERO; self.algebra.dimension - 1])
            }
            (Type::Struct(structure), None) => {
                Traced::Struct(structure.clone(), vec![Traced::UNIT; structure.fields.len()])
            }
            _ => return Err(not_in_shader("this struct", span)),
        };
        for (field, value) in literal.fields.iter().zip(values) {
            self.set_field(&mut whole, &field.member, value)?;
        }
        Ok(whole)
    }

    fn tried(&mut self, tried: &'a syn::ExprTry) -> Outcome<'a> {
        let mark = &tried.question_token;
        let value = self.expression(&tried.expr)?;
        match value {
            Traced::Wrapped(_, inner) => Ok(*inner),
            Traced::Checked(value, holds) => {
                let fail = |this: &mut Self| {
                    this.leave_function(Traced::Checked(None, Value::ZERO), mark.span)
                };
                let fails =
                    ga_runtime::__private::formula::logic::not(&mut self.recorder.formula, holds);
                self.branch(Traced::truth(fails), mark.span, fail, |_| Ok(Traced::UNIT))?;
                value.map(|value| *value).ok_or_else(|| mistake(mark.span))
            }
            Traced::Opaque(place, Type::Fallible(ty)) if self.callers.is_empty() => {
                self.leave(vec![Piece::Tokens(quote!(#place #mark))], &ty, mark.span)
            }
            _ => Err(mistake(mark.span)),
        }
    }
}
