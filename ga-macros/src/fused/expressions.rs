//! Expressions: each is worked out, left to run, or refused.

use super::interpreter::{Interpreter, Outcome, mistake, refusal};
use super::statements::unconditional;
use super::types::{LONGEST_ARRAY, Type};
use super::value::{Known, Piece};
use crate::derive::ValueType;
use crate::record::Element;
use ga_runtime::__private::formula::{Constant, Value};
use proc_macro2::{Delimiter, Literal, Span};
use quote::{ToTokens, quote};
use syn::spanned::Spanned;
use syn::{Expr, Lit};

pub const NO_MACROS: &str =
    "`#[fused]` cannot see into a macro: move it into a function, and call that";
pub const PAST_THE_END: &str = "the index is past the end of the array";

impl<'a> Interpreter<'a> {
    pub fn expression(&mut self, expression: &'a Expr) -> Outcome<'a> {
        self.metered(|| expression.span(), |this| this.evaluate(expression))
    }

    pub fn expressions(
        &mut self,
        items: impl IntoIterator<Item = &'a Expr>,
    ) -> Outcome<'a, Vec<Known<'a>>> {
        items.into_iter().map(|item| self.expression(item)).collect()
    }

    fn evaluate(&mut self, expression: &'a Expr) -> Outcome<'a> {
        match expression {
            Expr::Group(syn::ExprGroup { expr, .. }) | Expr::Paren(syn::ExprParen { expr, .. }) => {
                self.evaluate(expr)
            }
            Expr::Lit(literal) => Ok(self.literal(&literal.lit)),
            Expr::Path(path) => self.path(path),
            Expr::Tuple(tuple) => self.expressions(&tuple.elems).map(Known::Tuple),
            Expr::Array(array) => self.expressions(&array.elems).map(Known::Array),
            Expr::Repeat(repeat) => {
                match (self.expression(&repeat.expr)?, self.expression(&repeat.len)?) {
                    (item, Known::Whole(length))
                        if (0..=LONGEST_ARRAY as i128).contains(&length) =>
                    {
                        Ok(Known::Array(vec![item; length as usize]))
                    }
                    _ => Err(refusal(
                        repeat.len.span(),
                        format!(
                            "`#[fused]` needs a literal length here, of at most {LONGEST_ARRAY}"
                        ),
                    )),
                }
            }
            Expr::Block(block) => {
                unconditional(&block.attrs).and_then(|()| self.block(&block.block, false))
            }
            Expr::Closure(closure) => Ok(self.closure(closure)),
            Expr::ForLoop(repeat) => {
                unconditional(&repeat.attrs).and_then(|()| self.repeat(repeat))
            }
            Expr::Assign(assign) => {
                unconditional(&assign.attrs)?;
                let value = self.expression(&assign.right)?;
                self.assign(&assign.left, value).map(|()| Known::UNIT)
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
                    (value, None) => Ok(Known::Reference(Box::new(value))),
                    (Known::Opaque(place, _), Some(_)) => {
                        Ok(Known::Opaque(quote!((&mut #place)), Type::Unknown))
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
            Expr::If(syn::ExprIf { if_token: syn::token::If { span }, .. })
            | Expr::Match(syn::ExprMatch { match_token: syn::token::Match { span }, .. })
            | Expr::Return(syn::ExprReturn { return_token: syn::token::Return { span }, .. }) => {
                Err(refusal(
                    *span,
                    "`#[fused]` makes straight-line code, so it cannot branch: move the choice into a function, and call that with a stated type",
                ))
            }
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

    fn literal(&self, literal: &Lit) -> Known<'a> {
        let scalar = self.algebra.declaration.float();
        let number = |digits, suffix: &str| match Constant::from_decimal(digits) {
            Some(constant) if suffix.is_empty() => Some(Known::Literal(constant)),
            Some(constant) if Some(suffix) == scalar => Some(Known::scalar(constant.into())),
            _ => None,
        };
        let known = match literal {
            Lit::Float(float) => number(float.base10_digits(), float.suffix()),
            Lit::Int(whole) if whole.suffix().starts_with('f') => {
                number(whole.base10_digits(), whole.suffix())
            }
            Lit::Int(whole) => whole.base10_parse().ok().map(Known::Whole),
            _ => None,
        };
        known.unwrap_or_else(|| Known::Opaque(quote!((#literal)), Type::Unknown))
    }

    /// The index of a tuple's field, the axis of a coordinate, or the blade of a coefficient.
    pub fn field_position(&self, base: &Known<'a>, name: &str) -> Option<usize> {
        match base {
            Known::Tuple(items) => name.parse().ok().filter(|&index| index < items.len()),
            Known::Noun(_, coordinates) => {
                ["x", "y", "z"][..coordinates.len()].iter().position(|axis| *axis == name)
            }
            Known::Element(element) if element.kind != ValueType::Scalar => {
                let mut blades = self.algebra.blades(element.kind).iter();
                blades
                    .find(|&&blade| self.algebra.field(blade) == name)
                    .map(|&blade| blade as usize)
            }
            _ => None,
        }
    }

    pub fn field(&mut self, base: Known<'a>, member: &syn::Member) -> Outcome<'a> {
        let base = base.dereferenced();
        let position = self.field_position(&base, &member.to_token_stream().to_string());
        match (base, position) {
            (Known::Tuple(mut items), Some(index)) => Ok(items.swap_remove(index)),
            (Known::Noun(_, coordinates), Some(axis)) => Ok(Known::scalar(coordinates[axis])),
            (Known::Element(element), Some(blade)) => Ok(Known::scalar(element.get(blade as u64))),
            (Known::Opaque(place, _), _) => {
                Ok(Known::Opaque(quote!(#place.#member), Type::Unknown))
            }
            (base, _) => self.leave(
                vec![Piece::Value(base), Piece::Tokens(quote!(.#member))],
                &Type::Unknown,
                member.span(),
            ),
        }
    }

    pub fn index(&mut self, base: Known<'a>, position: Known<'a>, span: Span) -> Outcome<'a> {
        match (base.dereferenced(), position) {
            (Known::Array(items), Known::Whole(position)) => usize::try_from(position)
                .ok()
                .and_then(|position| items.into_iter().nth(position))
                .ok_or_else(|| refusal(span, PAST_THE_END)),
            (Known::Opaque(place, _), Known::Whole(position)) => {
                let position = Literal::i128_unsuffixed(position);
                Ok(Known::Opaque(quote!(#place[#position]), Type::Unknown))
            }
            (base, position) => {
                let item = match &base {
                    Known::Array(items) => items.first().map(|item| self.type_of(item)),
                    _ => None,
                };
                let pieces = vec![
                    Piece::Value(base),
                    Piece::Group(Delimiter::Bracket, vec![Piece::Value(position)]),
                ];
                self.leave(pieces, &item.unwrap_or(Type::Unknown), span)
            }
        }
    }

    fn cast(&mut self, cast: &'a syn::ExprCast) -> Outcome<'a> {
        let (value, ty) = (self.expression(&cast.expr)?, self.stated_type(&cast.ty));
        let name = cast.ty.to_token_stream();
        let fits = |whole: i128| match name.to_string().as_str() {
            "usize" | "u32" | "u64" => u32::try_from(whole).is_ok(),
            "isize" | "i32" | "i64" => i32::try_from(whole).is_ok(),
            _ => false,
        };
        let is_float = matches!(ty, Type::Element(ValueType::Scalar))
            && self.algebra.declaration.float().is_some();
        match value {
            Known::Whole(whole) if fits(whole) => Ok(value),
            Known::Whole(_) | Known::Literal(_) | Known::Element(_) if is_float => {
                self.scalar(value, name.span()).map(Known::scalar)
            }
            value => self.leave(
                vec![Piece::Value(value), Piece::Tokens(quote!(as #name))],
                &ty,
                cast.as_token.span,
            ),
        }
    }

    fn structure(&mut self, literal: &'a syn::ExprStruct) -> Outcome<'a> {
        let (path, span) = (&literal.path, literal.brace_token.span.join());
        let ty = self.named_type(path, path.segments.len());
        let values = self.expressions(literal.fields.iter().map(|field| &field.expr))?;
        let rest = literal.rest.as_deref().map(|rest| self.expression(rest)).transpose()?;
        let mut whole = match (&ty, rest) {
            (Type::Element(_) | Type::Noun(_), Some(rest)) => self.typed(rest, &ty, span)?,
            (Type::Element(kind), None) => Known::Element(Element::new(*kind, [])),
            (Type::Noun(noun), None) => {
                Known::Noun(*noun, vec![Value::ZERO; self.algebra.dimension - 1])
            }
            (_, rest) => {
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
            let position = self.field_position(&whole, &field.member.to_token_stream().to_string());
            match (&mut whole, position, self.scalar(value, field.expr.span())?) {
                (Known::Element(element), Some(blade), value) => element.set(blade as u64, value),
                (Known::Noun(_, coordinates), Some(axis), value) => coordinates[axis] = value,
                _ => return Err(mistake(span)),
            }
        }
        Ok(whole)
    }

    fn tried(&mut self, tried: &'a syn::ExprTry) -> Outcome<'a> {
        let mark = &tried.question_token;
        if !self.can_return {
            let message = "`#[fused]` follows `?` in a closure or local function only if its call is followed by `?` too";
            return Err(refusal(mark.span, message));
        }
        let value = match &*tried.expr {
            Expr::Call(call) => self.call(call, true)?,
            other => self.expression(other)?,
        };
        match value {
            Known::Wrapped(_, inner) => Ok(*inner),
            Known::Opaque(place, ty) => {
                self.leave(vec![Piece::Tokens(quote!(#place #mark))], &ty, mark.span)
            }
            _ => Err(mistake(mark.span)),
        }
    }
}
