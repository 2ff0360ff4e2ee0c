//! The unary and binary operators.

use super::vectors::coordinates;
use super::{Interpreter, Outcome, mistake, refusal};
use crate::derive::ValueType;
use crate::formulas::Operation;
use crate::fused::model::primitive::Primitive;
use crate::fused::model::syntax::assigned;
use crate::fused::model::types::{Object, Type};
use crate::fused::model::value::{FloatLiteral, Piece, Traced};
use crate::record::Element;
use ga_runtime::__private::formula::Value;
use ga_runtime::__private::formula::logic;
use ga_runtime::Product;
use proc_macro2::Span;
use quote::{ToTokens, quote};
use syn::UnOp;
use syn::spanned::Spanned;

impl<'a> Interpreter<'a> {
    pub fn unary(&mut self, unary: &'a syn::ExprUnary) -> Outcome<'a> {
        let (operator, value) = (&unary.op, self.expression(&unary.expr)?);
        let value = if matches!(operator, UnOp::Deref(_)) { value } else { value.dereferenced() };
        let span = operator.span();
        Ok(match (operator, value) {
            (UnOp::Deref(_), Traced::Reference(inner)) => *inner,
            (UnOp::Deref(_), Traced::Element(element)) if element.kind == ValueType::Rotor => {
                Traced::Element(self.recorder.convert(&element, ValueType::Even))
            }
            (_, Traced::Opaque(..)) => return Err(mistake(span)),
            // A pattern that takes a reference apart binds plain values here.
            (UnOp::Deref(_), value) => value,
            (UnOp::Neg(_), Traced::Whole(whole, ty)) => Traced::Whole(whole.saturating_neg(), ty),
            (UnOp::Neg(_), Traced::Word(word, ty)) => {
                Traced::Word(self.recorder.formula.template("-$0", &[word]), ty)
            }
            (UnOp::Neg(_), Traced::Literal(FloatLiteral { single, double })) => {
                Traced::Literal(FloatLiteral { single: -single, double: -double })
            }
            (UnOp::Neg(_), Traced::Element(x)) if x.kind == ValueType::Scalar => {
                Traced::scalar(match x.get(0).constant() {
                    Some(zero)
                        if x.get(0).is_zero() && self.algebra.declaration.float().is_some() =>
                    {
                        (-zero.float()).into()
                    }
                    _ => x.get(0).negated_if(true),
                })
            }
            (UnOp::Neg(_), value) if coordinates(&value).is_some() => {
                self.operate("*", value, Traced::scalar((-1.0).into()), [span; 3])?
            }
            (_, value)
                if let Some(method) =
                    self.own_operator(&operator.to_token_stream().to_string(), &[&value]) =>
            {
                self.inline(&method, vec![value], span)?.0
            }
            (UnOp::Neg(_), Traced::Element(element)) => Traced::Element(element.flipped(|_| true)),
            (UnOp::Neg(_), Traced::Object(object, slots)) if object != Object::Point => {
                Traced::Object(object, slots.iter().map(|slot| slot.negated_if(true)).collect())
            }
            (UnOp::Not(_), value @ (Traced::Whole(..) | Traced::Word(..))) => {
                self.inverted(value, span)?
            }
            _ => return Err(mistake(span)),
        })
    }

    pub fn binary(&mut self, binary: &'a syn::ExprBinary) -> Outcome<'a> {
        let (text, span) = (binary.op.to_token_stream().to_string(), binary.op.span());
        let assigned = assigned(&binary.op);
        if text == "&&" || text == "||" {
            let left = self.expression(&binary.left)?;
            let right = |this: &mut Self| this.expression(&binary.right);
            let settled = |_: &mut Self| Ok(Traced::Whole((text == "||").into(), Primitive::BOOL));
            return match text.as_str() {
                "&&" => self.branch(left, span, right, settled),
                _ => self.branch(left, span, settled, right),
            };
        }
        let (a, b) = if assigned.is_some() {
            let (mark, b, a) =
                (self.mark(), self.expression(&binary.right)?, self.evaluate(&binary.left)?);
            // `+=` of a user's type need not be its `+`.
            if let Some(method) = self.own_operator(&text, &[&a, &b]) {
                self.restore(&mark);
                return self.call_changing(&method, vec![&binary.left, &binary.right], span);
            }
            (a, b)
        } else {
            (self.expression(&binary.left)?, self.expression(&binary.right)?)
        };
        let ty = self.type_of(&a);
        let spans = [short_span(&binary.left), span, short_span(&binary.right)];
        let value = self.operate(
            assigned.as_ref().unwrap_or(&text),
            a.dereferenced(),
            b.dereferenced(),
            spans,
        )?;
        if assigned.is_none() {
            return Ok(value);
        }
        let value = match (value, ty) {
            (Traced::Element(element), Type::Element(kind)) => {
                Traced::Element(self.recorder.convert(&element, kind))
            }
            (value, _) => value,
        };
        self.assign(&binary.left, value).map(|()| Traced::UNIT)
    }

    /// `spans` are those of the left operand, the operator and the right operand.
    pub fn operate(
        &mut self,
        operator: &str,
        a: Traced<'a>,
        b: Traced<'a>,
        spans: [Span; 3],
    ) -> Outcome<'a> {
        let span = spans[1];
        if let Some(value) = self.on_integers(operator, &a, &b, span)? {
            return Ok(value);
        }
        if let (&Traced::Literal(a), &Traced::Literal(b)) = (&a, &b) {
            let holds = logic::holds(a.single, operator, b.single);
            let holds = holds.filter(|_| holds == logic::holds(a.double, operator, b.double));
            let is_double = a.single.is_nan() || b.single.is_nan();
            let holds = if is_double && self.is_shader() {
                logic::holds(a.double, operator, b.double)
            } else {
                holds
            };
            let truth = holds.map(|holds| Traced::Whole(holds.into(), Primitive::BOOL));
            return truth
                .or(a.operate(operator, b).map(Traced::Literal))
                .ok_or_else(|| mistake(span));
        }
        if let Some(method) =
            self.own_operator(operator, &[&a, &b]).filter(|_| !operator.ends_with('='))
        {
            return self.inline(&method, vec![a, b], span).map(|returned| returned.0);
        }
        if let Some(value) = self.on_vectors(operator, &a, &b, span)? {
            return Ok(value);
        }
        let is_comparison = logic::holds(0, operator, 0).is_some();
        if is_comparison && !self.is_shader() && [&a, &b].iter().any(|own| !self.is_number(own)) {
            return Err(mistake(span));
        }
        let has_type = |own: &Traced<'a>| matches!(own, Traced::Element(_) | Traced::Object(..));
        let is_factor = |other: &Traced<'a>| {
            matches!(operator, "*" | "/") && has_type(other) || self.type_of(other) == Type::SCALAR
        };
        let (guesses_a, guesses_b) = (is_factor(&b) && has_type(&b), is_factor(&a) && has_type(&a));
        let a = if guesses_a { self.assume_scalar(a, spans[0])? } else { a };
        let b = if guesses_b { self.assume_scalar(b, spans[2])? } else { b };
        if !self.is_shader() && [&a, &b].iter().any(|own| matches!(own, Traced::Opaque(..))) {
            return Err(mistake(span));
        }
        let is_scalar =
            |value: &Traced<'a>| matches!(value, Traced::Element(x) if x.kind == ValueType::Scalar);
        if (is_comparison || ["+", "-", "*", "/", "%"].contains(&operator))
            && [&a, &b]
                .iter()
                .all(|value| self.is_number(value) || matches!(value, Traced::Opaque(..)))
            && (is_scalar(&a) || is_scalar(&b) || self.is_shader())
        {
            let (a, b) = (self.scalar(a, spans[0])?, self.scalar(b, spans[2])?);
            return self.on_scalars(operator, a, b, span);
        }
        if self.is_shader() && matches!(operator, "==" | "!=") {
            let are_equal = self.are_equal(&a, &b, span)?;
            let holds = if operator == "==" {
                are_equal
            } else {
                logic::not(&mut self.recorder.formula, are_equal)
            };
            return Ok(Traced::truth(holds));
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
        let is_seen = |value: &Traced<'_>| matches!(value, Traced::Element(_) | Traced::Object(..));
        let is_multivector = |value: &Traced<'a>| {
            is_seen(value) && !matches!(self.type_of(value), Type::Element(ValueType::Scalar))
        };
        let is_algebra = match operator {
            "+" | "-" | "*" | "/" => is_seen(&a) || is_seen(&b),
            // On two integers these are operations on bits.
            _ => operation.is_some() && (is_multivector(&a) || is_multivector(&b)),
        };
        if !is_algebra {
            return Err(mistake(span));
        }
        let (a, b) = (self.element(a, spans[0])?, self.element(b, spans[2])?);
        match operation {
            Some(operation) => self.combine(operation, &a, &b, span),
            None if b.kind == ValueType::Scalar => {
                let kind = self
                    .algebra
                    .product(Product::Geometric, a.kind, b.kind)
                    .filter(|_| a.kind.is_rotor())
                    .unwrap_or(a.kind);
                let terms =
                    a.terms().iter().map(|&(blade, value)| (blade, self.divided(value, b.get(0))));
                Ok(Traced::Element(Element::new(kind, terms)))
            }
            None => {
                let kind =
                    self.algebra.product(Product::Geometric, a.kind, self.algebra.inverse(b.kind));
                if self.is_shader() {
                    let inverse = self.fast_method(&b, "inverse", &[], span)?;
                    let Some(Traced::Checked(Some(inverse), holds)) = inverse else {
                        return Err(mistake(span));
                    };
                    let quotient = self.operate("*", Traced::Element(a), *inverse, spans)?;
                    return Ok(Traced::Checked(Some(Box::new(quotient)), holds));
                }
                let ty = Type::Element(kind.ok_or_else(|| mistake(span))?).fallible();
                let [a, b] = [a, b].map(|operand| Piece::Value(Traced::Element(operand)));
                self.leave(vec![a, Piece::Tokens(quote!(/)), b], &ty, span)
            }
        }
    }

    fn is_number(&self, value: &Traced<'a>) -> bool {
        matches!(value, Traced::Whole(..) | Traced::Literal(_))
            || self.type_of(value) == Type::SCALAR
    }

    fn are_equal(&mut self, a: &Traced<'a>, b: &Traced<'a>, span: Span) -> Outcome<'a, Value> {
        let parts = |value: &Traced<'a>| match value {
            Traced::Element(element) => self.coefficients(element).parts().to_vec(),
            Traced::Object(_, slots) => slots.iter().copied().map(Traced::scalar).collect(),
            other => other.parts().to_vec(),
        };
        let pairs: Vec<_> = parts(a).into_iter().zip(parts(b)).collect();
        if pairs.is_empty()
            || matches!(a, Traced::Checked(..) | Traced::Wrapped(..))
            || matches!(a, Traced::Struct(own, _) if own.item.is_some())
        {
            return Err(refusal(span, "a shader cannot compare these: compare their parts"));
        }
        pairs.into_iter().try_fold(Value::ONE, |all, (a, b)| {
            let same = self.operate("==", a, b, [span; 3])?;
            let same = self.word(&same, Primitive::BOOL, span)?;
            Ok(logic::and(&mut self.recorder.formula, all, same))
        })
    }

    fn divided(&mut self, value: Value, divisor: Value) -> Value {
        let formula = &mut self.recorder.formula;
        match self.algebra.declaration.float() {
            Some(_) => {
                let value = formula.written_product(value, Value::ONE);
                let quotient = formula.float_quotient(value, divisor);
                formula.written_product(quotient, Value::ONE)
            }
            None => formula.quotient(value, divisor),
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
        // A sum or a scaling that the user wrote may be there for its rounding.
        let formula = &mut self.recorder.formula;
        let scaling = [(a, b), (b, a)].into_iter().find(|pair| pair.0.kind == ValueType::Scalar);
        let terms: Vec<_> = match (operation, scaling) {
            (Operation::Sum | Operation::Difference, _) => {
                let sum = |&blade: &u64| {
                    (
                        blade,
                        formula.written_sum(
                            a.get(blade),
                            b.get(blade).negated_if(operation == Operation::Difference),
                        ),
                    )
                };
                self.algebra.blades(kind).iter().map(sum).collect()
            }
            (Operation::Product(Product::Geometric, _), Some((factor, x))) => x
                .terms()
                .iter()
                .map(|term| (term.0, formula.written_product(term.1, factor.get(0))))
                .collect(),
            _ => return Ok(Traced::Element(operation.record(&mut self.recorder, a, b, kind))),
        };
        Ok(Traced::Element(Element::new(kind, terms)))
    }

    /// The arithmetic of points, directions and rigid bodies that stays among them.
    fn on_coordinates(
        &mut self,
        operator: &str,
        a: &Traced<'a>,
        b: &Traced<'a>,
        span: Span,
    ) -> Outcome<'a, Option<Traced<'a>>> {
        let is_scalar = |value: &Traced<'_>| match value {
            Traced::Element(element) => element.kind == ValueType::Scalar,
            other => matches!(other, Traced::Whole(..) | Traced::Literal(_) | Traced::Opaque(..)),
        };
        let operands = || [a.clone(), b.clone()];
        Ok(match (operator, a, b) {
            ("+" | "-", Traced::Object(left, a), Traced::Object(right, b)) => {
                let object = match (operator, left, right) {
                    (_, Object::Point, Object::Direction) => Object::Point,
                    (_, own, other) if own == other && own.is_linear() => *own,
                    ("+", Object::Inertia, Object::Inertia) => {
                        return self.object_call("joined", None, &operands(), span);
                    }
                    ("-", Object::Point, Object::Point) => Object::Direction,
                    ("+", Object::Direction, Object::Point) => Object::Point,
                    _ => return Ok(None),
                };
                let sums = a.iter().zip(b).map(|(&a, &b)| {
                    self.recorder.formula.written_sum(a, b.negated_if(operator == "-"))
                });
                Some(Traced::Object(object, sums.collect()))
            }
            ("*", Traced::Object(Object::Inertia, _), _) => {
                self.object_call("momentum", None, &operands(), span)?
            }
            ("*" | "/", Traced::Object(object, coordinates), factor)
            | ("*", factor, Traced::Object(object, coordinates))
                if object.is_linear() && is_scalar(factor) =>
            {
                let factor = self.scalar(factor.clone(), span)?;
                let scale = |&value: &Value| {
                    if operator == "/" {
                        self.divided(value, factor)
                    } else {
                        self.recorder.formula.written_product(value, factor)
                    }
                };
                Some(Traced::Object(*object, coordinates.iter().map(scale).collect()))
            }
            _ => None,
        })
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
