//! The unary and binary operators.

use super::interpreter::{Interpreter, Outcome, mistake, refusal};
use super::types::Type;
use super::value::{Known, Noun, Piece};
use crate::derive::ValueType;
use crate::formulas::Operation;
use crate::record::Element;
use ga_runtime::__private::formula::{Constant, Value};
use ga_runtime::Product;
use proc_macro2::Span;
use quote::{ToTokens, quote};
use syn::UnOp;
use syn::spanned::Spanned;

impl<'a> Interpreter<'a> {
    pub fn unary(&mut self, unary: &'a syn::ExprUnary) -> Outcome<'a> {
        let (operator, value) = (&unary.op, self.expression(&unary.expr)?);
        let value = if matches!(operator, UnOp::Neg(_)) { value.dereferenced() } else { value };
        Ok(match (operator, value) {
            (UnOp::Deref(_), Known::Reference(inner)) => *inner,
            (UnOp::Deref(_), Known::Element(element)) if element.kind == ValueType::Rotor => {
                Known::Element(self.recorder.convert(&element, ValueType::Even))
            }
            (UnOp::Deref(_), Known::Opaque(place, _)) => {
                Known::Opaque(quote!((*#place)), Type::Unknown)
            }
            // A pattern that takes a reference apart binds plain values here.
            (UnOp::Deref(_), value) => value,
            (UnOp::Neg(_), Known::Whole(whole)) => Known::Whole(whole.saturating_neg()),
            (UnOp::Neg(_), Known::Literal(constant)) => Known::Literal(-constant),
            (UnOp::Neg(_), Known::Element(element)) => Known::Element(element.flipped(|_| true)),
            (UnOp::Neg(_), Known::Noun(Noun::Direction, coordinates)) => Known::Noun(
                Noun::Direction,
                coordinates.iter().map(|value| value.negated_if(true)).collect(),
            ),
            (_, value) => self.leave(
                vec![Piece::Tokens(quote!(#operator)), Piece::Value(value)],
                &Type::Unknown,
                operator.span(),
            )?,
        })
    }

    pub fn binary(&mut self, binary: &'a syn::ExprBinary) -> Outcome<'a> {
        let (text, span) = (binary.op.to_token_stream().to_string(), binary.op.span());
        let assigned =
            text.strip_suffix('=').filter(|operator| !["", "=", "!", "<", ">"].contains(operator));
        if text == "&&" || text == "||" {
            return Err(refusal(
                span,
                "`#[fused]` makes straight-line code, so it cannot branch: use `&` or `|`",
            ));
        }
        let (a, b) = if assigned.is_some() {
            let b = self.expression(&binary.right)?;
            (self.expression(&binary.left)?, b)
        } else {
            (self.expression(&binary.left)?, self.expression(&binary.right)?)
        };
        let ty = self.type_of(&a);
        let spans = [short_span(&binary.left), span, short_span(&binary.right)];
        let value =
            self.operate(assigned.unwrap_or(&text), a.dereferenced(), b.dereferenced(), spans)?;
        if assigned.is_none() {
            return Ok(value);
        }
        let value = match (value, ty) {
            (Known::Element(element), Type::Element(kind)) => {
                Known::Element(self.recorder.convert(&element, kind))
            }
            (value, _) => value,
        };
        self.assign(&binary.left, value).map(|()| Known::UNIT)
    }

    /// `spans` are those of the left operand, the operator and the right operand.
    pub fn operate(
        &mut self,
        operator: &str,
        a: Known<'a>,
        b: Known<'a>,
        spans: [Span; 3],
    ) -> Outcome<'a> {
        let span = spans[1];
        if let Some(value) = constant_result(operator, &a, &b) {
            return Ok(value);
        }
        if let Some(value) = self.on_coordinates(operator, &a, &b, span)? {
            return Ok(value);
        }
        let operation = match operator {
            "+" => Some(Operation::Sum),
            "-" => Some(Operation::Difference),
            "*" => Some(Operation::of(Product::Geometric)),
            "^" => Some(Operation::of(Product::Outer)),
            "|" => Some(Operation::of(Product::Inner)),
            "&" => Some(Operation::of(Product::Regressive)),
            _ => None,
        };
        let is_seen = |value: &Known<'_>| matches!(value, Known::Element(_) | Known::Noun(..));
        let is_multivector = |value: &Known<'a>| {
            is_seen(value) && !matches!(self.type_of(value), Type::Element(ValueType::Scalar))
        };
        let is_algebra = match operator {
            "+" | "-" | "*" | "/" => {
                is_seen(&a)
                    || is_seen(&b)
                    || matches!((&a, &b), (Known::Literal(_), Known::Literal(_)))
            }
            // On two integers these are operations on bits.
            _ => operation.is_some() && (is_multivector(&a) || is_multivector(&b)),
        };
        if !is_algebra {
            let operator = Piece::Tokens(crate::print::tokens(operator));
            return self.leave(
                vec![Piece::Value(a), operator, Piece::Value(b)],
                &Type::Unknown,
                span,
            );
        }
        let reciprocal = self.reciprocal(&b);
        let (a, b) = (self.element(a, spans[0])?, self.element(b, spans[2])?);
        match operation {
            Some(operation) => self.combine(operation, &a, &b, span),
            None if b.kind == ValueType::Scalar => {
                let kind = if a.kind == ValueType::Rotor { ValueType::Even } else { a.kind };
                let terms = a
                    .terms()
                    .iter()
                    .map(|&(blade, value)| (blade, self.divided(value, b.get(0), reciprocal)));
                Ok(Known::Element(Element::new(kind, terms)))
            }
            None => {
                let kind = self
                    .algebra
                    .inverse(b.kind)
                    .and_then(|inverse| self.algebra.product(Product::Geometric, a.kind, inverse));
                let ty = Type::Element(kind.ok_or_else(|| mistake(span))?).fallible();
                let [a, b] = [a, b].map(|operand| Piece::Value(Known::Element(operand)));
                self.leave(vec![a, Piece::Tokens(quote!(/)), b], &ty, span)
            }
        }
    }

    /// One over a divisor that is a float constant, if no digits are lost to the range.
    fn reciprocal(&self, divisor: &Known<'a>) -> Option<Constant> {
        match divisor {
            Known::Literal(constant) => Constant::ONE.over(*constant),
            Known::Element(element)
                if element.kind == ValueType::Scalar
                    && self.algebra.declaration.float().is_some() =>
            {
                Constant::ONE.over(element.get(0).constant()?)
            }
            _ => None,
        }
        .filter(|reciprocal| (1e-30..1e30).contains(&reciprocal.float().abs()))
    }

    fn divided(&mut self, value: Value, divisor: Value, reciprocal: Option<Constant>) -> Value {
        match reciprocal {
            Some(reciprocal) => self.recorder.formula.product(value, reciprocal.into()),
            None => self.recorder.formula.quotient(value, divisor),
        }
    }

    pub fn combine(
        &mut self,
        operation: Operation,
        a: &Element,
        b: &Element,
        span: Span,
    ) -> Outcome<'a> {
        if !matches!(operation, Operation::Sum | Operation::Difference) {
            // Most pairs of terms are dropped by a filter, or meet again.
            self.reserve(a.terms().len() * b.terms().len() / 4, || span)?;
        }
        let kind = operation.result(self.algebra, a.kind, b.kind).ok_or_else(|| mistake(span))?;
        Ok(Known::Element(operation.record(&mut self.recorder, a, b, kind)))
    }

    /// The arithmetic of points and directions that stays among them.
    fn on_coordinates(
        &mut self,
        operator: &str,
        a: &Known<'a>,
        b: &Known<'a>,
        span: Span,
    ) -> Outcome<'a, Option<Known<'a>>> {
        let is_scalar = |value: &Known<'_>| match value {
            Known::Element(element) => element.kind == ValueType::Scalar,
            other => matches!(other, Known::Whole(_) | Known::Literal(_) | Known::Opaque(..)),
        };
        Ok(match (operator, a, b) {
            ("+" | "-", Known::Noun(left, a), Known::Noun(right, b)) => {
                let noun = match (operator, left, right) {
                    (_, own, Noun::Direction) => *own,
                    ("-", Noun::Point, Noun::Point) => Noun::Direction,
                    ("+", Noun::Direction, Noun::Point) => Noun::Point,
                    _ => return Ok(None),
                };
                let sums = a
                    .iter()
                    .zip(b)
                    .map(|(&a, &b)| self.recorder.formula.sum([a, b.negated_if(operator == "-")]));
                Some(Known::Noun(noun, sums.collect()))
            }
            ("*" | "/", Known::Noun(Noun::Direction, coordinates), factor)
            | ("*", factor, Known::Noun(Noun::Direction, coordinates))
                if is_scalar(factor) =>
            {
                let (reciprocal, factor) =
                    (self.reciprocal(factor), self.scalar(factor.clone(), span)?);
                let scale = |&value: &Value| {
                    if operator == "/" {
                        self.divided(value, factor, reciprocal)
                    } else {
                        self.recorder.formula.product(value, factor)
                    }
                };
                Some(Known::Noun(Noun::Direction, coordinates.iter().map(scale).collect()))
            }
            _ => None,
        })
    }
}

fn constant_result<'a>(operator: &str, a: &Known<'a>, b: &Known<'a>) -> Option<Known<'a>> {
    match (a, b) {
        (&Known::Whole(a), &Known::Whole(b)) => match operator {
            "+" => a.checked_add(b),
            "-" => a.checked_sub(b),
            "*" => a.checked_mul(b),
            "/" => a.checked_div(b),
            "%" => a.checked_rem(b),
            "<<" if (0..31).contains(&b) => {
                a.checked_mul(1 << b).filter(|&shifted| i32::try_from(shifted).is_ok())
            }
            _ => None,
        }
        .map(Known::Whole),
        (&Known::Literal(a), &Known::Literal(b)) => match operator {
            "+" => Some(a + b),
            "-" => Some(a + -b),
            "*" => Some(a * b),
            "/" => a.over(b),
            _ => None,
        }
        .map(Known::Literal),
        _ => None,
    }
}

/// Finding the span of a long expression takes as long as printing it.
fn short_span(expression: &syn::Expr) -> Span {
    match expression {
        syn::Expr::Binary(binary) => binary.op.span(),
        syn::Expr::Paren(paren) => paren.paren_token.span.join(),
        syn::Expr::MethodCall(call) => call.method.span(),
        syn::Expr::Call(call) => call.func.span(),
        other => other.span(),
    }
}
