//! Expressions: each is worked out, left to run, or refused.

use super::integers::Primitive;
use super::interpreter::{Interpreter, Outcome, mistake, refusal};
use super::statements::unconditional;
use super::types::{LONGEST_ARRAY, Type};
use super::value::{FloatLiteral, Piece, Traced, mentions};
use crate::record::Element;
use ga_runtime::__private::formula::Value;
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::spanned::Spanned;
use syn::{Expr, Lit};

pub const NO_MACROS: &str =
    "`#[fused]` cannot see into a macro: move it into a function, and call that";

/// Whether the tokens hold a call or a block.
pub fn has_call(tokens: TokenStream) -> bool {
    let mut follows_name = false;
    tokens.into_iter().any(|token| {
        let is_call = matches!(&token, TokenTree::Group(group)
            if follows_name && group.delimiter() == Delimiter::Parenthesis
                || group.delimiter() == Delimiter::Brace
                || has_call(group.stream()));
        follows_name = matches!(token, TokenTree::Ident(_));
        is_call
    })
}

impl<'a> Interpreter<'a> {
    pub fn expression(&mut self, expression: &'a Expr) -> Outcome<'a> {
        self.metered(|| expression.span(), |this| this.evaluate(expression))
    }

    /// Values that are moved or copied, in order.
    fn values(
        &mut self,
        items: impl IntoIterator<Item = &'a Expr>,
    ) -> Outcome<'a, Vec<Traced<'a>>> {
        items
            .into_iter()
            .map(|item| self.expression(item).and_then(|value| self.read(value)))
            .collect()
    }

    /// The operands that follow `values`. Rust may only borrow those, so they cannot be read first,
    /// and no later one may change them.
    pub fn operands(
        &mut self,
        mut values: Vec<Traced<'a>>,
        items: impl IntoIterator<Item = &'a Expr>,
    ) -> Outcome<'a, Vec<Traced<'a>>> {
        for item in items {
            let before = self.statements.len();
            let value = self.expression(item)?;
            let is_mutable = |name: &str| {
                let variable = self.scope.named(name);
                variable.map_or_else(
                    || self.mutable.iter().any(|own| own == name),
                    |variable| {
                        matches!(*variable.borrow(), Traced::Function(_))
                            || self.can_change(&variable.borrow())
                    },
                )
            };
            if self.statements.len() > before
                && values.iter().any(|earlier| self.can_change(earlier))
                && mentions(item.to_token_stream(), &is_mutable)
            {
                return Err(mistake(item.span()));
            }
            values.push(value);
        }
        Ok(values)
    }

    fn evaluate(&mut self, expression: &'a Expr) -> Outcome<'a> {
        match expression {
            Expr::Group(syn::ExprGroup { expr, .. }) | Expr::Paren(syn::ExprParen { expr, .. }) => {
                self.evaluate(expr)
            }
            Expr::Lit(literal) => Ok(self.literal(&literal.lit)),
            Expr::Path(path) => self.path(path),
            Expr::Tuple(tuple) => self.values(&tuple.elems).map(Traced::Tuple),
            Expr::Array(array) => self.values(&array.elems).map(Traced::Array),
            Expr::Repeat(repeat) => {
                match (self.expression(&repeat.expr)?, self.expression(&repeat.len)?) {
                    (item, Traced::Whole(length, _))
                        if (0..=LONGEST_ARRAY as i128).contains(&length) =>
                    {
                        Ok(Traced::Array(vec![self.read(item)?; length as usize]))
                    }
                    (_, Traced::Opaque(..)) if !self.is_shader() => Err(mistake(repeat.len.span())),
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
            Expr::Closure(closure) => self.closure(closure),
            Expr::ForLoop(repeat) => {
                unconditional(&repeat.attrs).and_then(|()| self.repeat(repeat))
            }
            Expr::Assign(assign) => {
                unconditional(&assign.attrs)?;
                let value = self.expression(&assign.right).and_then(|value| self.read(value))?;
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
                    (Traced::Opaque(place, _), Some(_)) => {
                        Ok(Traced::Opaque(quote!((&mut #place)), Type::Unknown))
                    }
                    (_, Some(token)) => Err(refusal(
                        token.span,
                        "`#[fused]` cannot follow a change through `&mut`: have the function return the new value",
                    )),
                }
            }
            Expr::Cast(cast) => self.cast(cast),
            Expr::Struct(literal) => self.structure(literal),
            Expr::Call(call) => unconditional(&call.attrs).and_then(|()| self.call(call, false)),
            Expr::MethodCall(call) => unconditional(&call.attrs).and_then(|()| self.method(call)),
            Expr::Try(tried) => self.tried(tried),
            Expr::Macro(call) => Err(refusal(call.mac.path.span(), NO_MACROS)),
            Expr::If(choice) => {
                unconditional(&choice.attrs).and_then(|()| self.conditional(choice))
            }
            Expr::Return(exit) => {
                unconditional(&exit.attrs)?;
                let value = exit
                    .expr
                    .as_deref()
                    .map_or(Ok(Traced::UNIT), |value| self.expression(value))?;
                self.leave_function(value, exit.return_token.span)
            }
            Expr::Break(syn::ExprBreak { attrs, label, expr: None, break_token }) => {
                unconditional(attrs)
                    .and_then(|()| self.leave_loop(label.as_ref(), false, break_token.span))
            }
            Expr::Continue(syn::ExprContinue { attrs, label, continue_token }) => {
                unconditional(attrs)
                    .and_then(|()| self.leave_loop(label.as_ref(), true, continue_token.span))
            }
            Expr::Match(choice) => Err(refusal(
                choice.match_token.span,
                "`#[fused]` does not follow `match`: use `if`, or move it into a function and call that with a stated type",
            )),
            Expr::While(syn::ExprWhile { while_token: syn::token::While { span }, .. })
            | Expr::Loop(syn::ExprLoop { loop_token: syn::token::Loop { span }, .. }) => {
                Err(refusal(
                    *span,
                    "`#[fused]` unrolls its loops: use `for` over a literal range, or loop outside the function",
                ))
            }
            _ => Err(refusal(
                expression.span(),
                "`#[fused]` cannot see into this expression: move it into a function, and call that with a stated type",
            )),
        }
    }

    fn literal(&mut self, literal: &Lit) -> Traced<'a> {
        let number = |digits: &str, suffix: &str| {
            let float = FloatLiteral { single: digits.parse().ok()?, double: digits.parse().ok()? };
            let is_scalar = Some(suffix) == self.algebra.declaration.float();
            if suffix.is_empty() {
                Some(Traced::Literal(float))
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
        known.unwrap_or_else(|| Traced::Opaque(quote!((#literal)), Type::Unknown))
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
            _ if self.is_shader() => {
                Err(refusal(span, "WGSL has no such type: cast to `f32`, `u32`, `i32` or `usize`"))
            }
            value => {
                self.leave(vec![Piece::Value(value), Piece::Tokens(quote!(as #name))], &ty, span)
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
            (_, rest) => {
                self.require_own_self(path)?;
                let fields = literal.fields.iter().zip(values).flat_map(
                    |(syn::FieldValue { member, .. }, value)| {
                        [
                            Piece::Tokens(quote!(#member:)),
                            Piece::Value(value),
                            Piece::Tokens(quote!(,)),
                        ]
                    },
                );
                let rest = rest
                    .into_iter()
                    .flat_map(|rest| [Piece::Tokens(quote!(..)), Piece::Value(rest)]);
                let pieces = vec![
                    Piece::Tokens(quote!(#path)),
                    Piece::Group(Delimiter::Brace, fields.chain(rest).collect()),
                ];
                return self.leave(pieces, &ty, span);
            }
        };
        for (field, value) in literal.fields.iter().zip(values) {
            self.set_field(&mut whole, &field.member, value)?;
        }
        Ok(whole)
    }

    fn tried(&mut self, tried: &'a syn::ExprTry) -> Outcome<'a> {
        let mark = &tried.question_token;
        let value = match &*tried.expr {
            Expr::Call(call) => self.call(call, true)?,
            other => self.expression(other)?,
        };
        match value {
            Traced::Wrapped(_, inner) => Ok(*inner),
            Traced::Checked(value, holds) => {
                let fail = |this: &mut Self| {
                    this.leave_function(Traced::Checked(None, Value::ZERO), mark.span)
                };
                self.branch(Traced::truth(holds), mark.span, |_| Ok(Traced::UNIT), fail)?;
                value.map(|value| *value).ok_or_else(|| mistake(mark.span))
            }
            Traced::Opaque(place, ty) if self.can_return => {
                let ty = if let Type::Fallible(inner) = ty { *inner } else { Type::Unknown };
                self.leave(vec![Piece::Tokens(quote!(#place #mark))], &ty, mark.span)
            }
            _ => Err(mistake(mark.span)),
        }
    }
}
