//! Method calls: those that are worked out, and the result types of those that stay calls.

use super::interpreter::{Interpreter, Outcome, mistake, refusal};
use super::types::{Type, first_type, typenum};
use super::value::{Known, Noun, Piece};
use crate::derive::{Model, ValueType};
use crate::formulas::{DUALITIES, INVOLUTIONS, Operation};
use crate::record::Element;
use ga_runtime::__private::PRODUCTS;
use ga_runtime::__private::formula::{Method, Value};
use ga_runtime::__private::{Duality, Involution};
use ga_runtime::Product;
use proc_macro2::Span;
use quote::quote;

impl<'a> Interpreter<'a> {
    pub fn method(&mut self, call: &'a syn::ExprMethodCall) -> Outcome<'a> {
        let (name, span) = (call.method.to_string(), call.method.span());
        let receiver = self.expression(&call.receiver)?.dereferenced();
        if name == "map"
            && call.args.len() == 1
            && let Some(value) = self.map(&receiver, &call.args[0], span)?
        {
            return Ok(value);
        }
        let arguments = self.expressions(&call.args)?;
        let stated = call.turbofish.as_ref().and_then(first_type);
        if let Some(value) = self.seen_method(&receiver, &name, stated, &arguments, span)? {
            return Ok(value);
        }
        let ty = self.result_type(&receiver, &name, &arguments);
        let receiver = match receiver {
            Known::Opaque(..) => receiver,
            // In a variable that cannot change, so that a method which would change it is an error.
            _ => self.leave(vec![Piece::Value(receiver)], &Type::Unknown, span)?,
        };
        let (method, turbofish) = (&call.method, &call.turbofish);
        self.leave_call(
            vec![Piece::Value(receiver), Piece::Tokens(quote!(.#method #turbofish))],
            arguments,
            &ty,
            span,
        )
    }

    fn map(
        &mut self,
        receiver: &Known<'a>,
        change: &'a syn::Expr,
        span: Span,
    ) -> Outcome<'a, Option<Known<'a>>> {
        let (items, kind) = match receiver {
            Known::Array(items) => (items.clone(), None),
            Known::Element(element) if element.kind != ValueType::Scalar => {
                let Known::Array(items) = self.coefficients(element) else { return Ok(None) };
                (
                    items,
                    Some(if element.kind == ValueType::Rotor {
                        ValueType::Even
                    } else {
                        element.kind
                    }),
                )
            }
            _ => return Ok(None),
        };
        // A closure may keep state, so it is made once, and sees coefficients in memory order.
        let closure = match change {
            syn::Expr::Path(_) => None,
            _ => Some(self.expression(change)?),
        };
        let mut order: Vec<usize> = (0..items.len()).collect();
        if let Some(kind) = kind {
            let (memory, blades) = (self.algebra.memory_order(kind), self.algebra.blades(kind));
            order.sort_by_key(|&index| memory.iter().position(|&blade| blade == blades[index]));
        }
        let mut images = items.clone();
        for index in order {
            let item = vec![items[index].clone()];
            images[index] = match &closure {
                Some(Known::Function(function)) => self.inline(function, item, false, span)?,
                _ => self.call_with(change, item, false)?,
            };
        }
        kind.map_or(Ok(Known::Array(images.clone())), |kind| {
            self.with_coefficients(kind, images, span)
        })
        .map(Some)
    }

    /// The result, if the method can be worked out.
    pub fn seen_method(
        &mut self,
        receiver: &Known<'a>,
        name: &str,
        stated: Option<&'a syn::Type>,
        arguments: &[Known<'a>],
        span: Span,
    ) -> Outcome<'a, Option<Known<'a>>> {
        let product = PRODUCTS
            .iter()
            .find(|product| product.1 == name)
            .map(|product| Operation::of(product.0));
        let operation = product.or((name == "sandwich").then_some(Operation::Sandwich));
        Ok(Some(match (receiver, name, arguments) {
            (Known::Opaque(..), "into", []) => Known::Converted(Box::new(receiver.clone())),
            (Known::Opaque(..), ..) => return Ok(None),
            (_, "clone", []) => receiver.clone(),
            (_, "into", []) => Known::Converted(Box::new(receiver.clone())),
            (Known::Wrapped(_, inner), "unwrap" | "expect", _) => (**inner).clone(),
            (Known::Array(items), "len", []) => Known::Whole(items.len() as i128),
            (Known::Noun(_, coordinates), "to_array", []) => {
                Known::Array(coordinates.iter().map(|&value| Known::scalar(value)).collect())
            }
            (Known::Element(a), _, [b]) if let Some(operation) = operation => {
                let b = self.element(b.clone(), span)?;
                self.combine(operation, a, &b, span)?
            }
            (Known::Element(a), ..) if a.kind == ValueType::Scalar => {
                return self.scalar_method(a.get(0), name, arguments, span);
            }
            (Known::Element(a), "apply", [x]) if a.kind == ValueType::Rotor => match x {
                Known::Element(x) => {
                    self.reserve(a.terms().len() * x.terms().len() / 2, || span)?;
                    Known::Element(self.recorder.rotate(a, x))
                }
                Known::Noun(noun, _) => {
                    let blade = self.element(x.clone(), span)?;
                    let moved = self.recorder.rotate(a, &blade);
                    self.noun(*noun, &moved)
                }
                _ => return Ok(None),
            },
            (Known::Element(a), "cross", [b]) => {
                let b = self.typed(b.clone(), &Type::Element(a.kind), span)?;
                let b = self.element(b, span)?;
                let plane = self.recorder.product(Product::Outer, a, &b, ValueType::Multivector);
                Known::Element(self.recorder.duality(Duality::Dual, &plane, a.kind))
            }
            (Known::Element(a), "grade", []) => {
                let grade = stated.and_then(typenum).ok_or_else(|| {
                    refusal(span, "`#[fused]` needs the grade by its name, as in `grade::<U2>()`")
                })?;
                let kind = self.grade_kind(grade).ok_or_else(|| mistake(span))?;
                Known::Element(self.recorder.convert(a, kind))
            }
            (Known::Element(a), _, []) => return Ok(self.unary_method(a, name)),
            _ => return Ok(None),
        }))
    }

    /// The coordinates of a blade that is known to have the weight of this noun.
    fn noun(&self, noun: Noun, blade: &Element) -> Known<'a> {
        let vector = self.recorder.duality(Duality::LeftComplement, blade, ValueType::Grade(1));
        Known::Noun(noun, (1..self.algebra.dimension).map(|axis| vector.get(1 << axis)).collect())
    }

    fn unary_method(&mut self, a: &Element, name: &str) -> Option<Known<'a>> {
        if a.kind == ValueType::Rotor {
            return match name {
                "reverse" | "inverse" => Some(Known::Element(a.involuted(Involution::Reverse))),
                _ => self.unary_method(&self.recorder.convert(a, ValueType::Even), name),
            };
        }
        if let Some(&(involution, ..)) = INVOLUTIONS.iter().find(|row| row.1 == name) {
            return Some(Known::Element(a.involuted(involution)));
        }
        if let Some(&(duality, ..)) = DUALITIES.iter().find(|row| row.1 == name) {
            return Some(Known::Element(self.recorder.duality(
                duality,
                a,
                self.algebra.complement(a.kind),
            )));
        }
        match name {
            "to_array" => Some(self.coefficients(a)),
            "norm_squared" => Some(Known::scalar(self.recorder.norm_squared(a))),
            // A shader goes without the rescaling that guards against overflow.
            "norm" if self.is_shader() => {
                let square = self.recorder.norm_squared(a);
                let size = self.recorder.formula.call(Method::named("abs")?, &[square]);
                Some(Known::scalar(self.recorder.formula.call(Method::named("sqrt")?, &[size])))
            }
            // A reader such as `e021`.
            _ => {
                let (blade, sign) =
                    *self.basis_blade(&name.replacen('e', "E", 1))?.terms().first()?;
                Some(Known::scalar(self.recorder.formula.product(a.get(blade), sign)))
            }
        }
    }

    /// Only floats are known to mean the usual thing by these names.
    fn scalar_method(
        &mut self,
        x: Value,
        name: &str,
        arguments: &[Known<'a>],
        span: Span,
    ) -> Outcome<'a, Option<Known<'a>>> {
        if self.algebra.declaration.float().is_none() {
            return Ok(None);
        }
        if let Some(method) =
            Method::named(name).filter(|method| method.arity == arguments.len() + 1)
        {
            let mut values = self.scalars(arguments.to_vec(), span)?;
            values.insert(0, x);
            return Ok(Some(Known::scalar(self.recorder.formula.call(method, &values))));
        }
        let value = match (name, arguments) {
            ("recip", []) => self.recorder.formula.quotient(Value::ONE, x),
            ("powi", &[Known::Whole(exponent)]) if exponent.abs() <= 64 => {
                let power = self.recorder.formula.power(x, exponent.unsigned_abs() as u64);
                if exponent < 0 { self.recorder.formula.quotient(Value::ONE, power) } else { power }
            }
            ("mul_add", [factor, addend]) => {
                let (factor, addend) =
                    (self.scalar(factor.clone(), span)?, self.scalar(addend.clone(), span)?);
                let product = self.recorder.formula.product(x, factor);
                self.recorder.formula.sum([product, addend])
            }
            ("sin_cos", []) => {
                let waves = ["sin", "cos"].into_iter().filter_map(Method::named);
                return Ok(Some(Known::Tuple(
                    waves
                        .map(|wave| Known::scalar(self.recorder.formula.call(wave, &[x])))
                        .collect(),
                )));
            }
            _ => return Ok(None),
        };
        Ok(Some(Known::scalar(value)))
    }

    /// The result type of a method that stays a call. The compiler checks it.
    fn result_type(&self, receiver: &Known<'a>, name: &str, arguments: &[Known<'a>]) -> Type {
        let algebra = self.algebra;
        let kind = match (receiver, name) {
            (Known::Opaque(_, inner), "unwrap" | "expect" | "unwrap_or" | "unwrap_or_default") => {
                return inner.clone();
            }
            (Known::Opaque(_, inner), "ok") => return inner.clone().fallible(),
            (Known::Noun(noun, _), "lerp" | "reflect") => return Type::Noun(*noun),
            (Known::Element(element), _) => element.kind,
            _ => return Type::Unknown,
        };
        let (own, closure) = (Type::Element(kind), Type::Element(algebra.closure(kind)));
        match (kind, name) {
            (ValueType::Scalar, _)
                if Method::named(name).is_some()
                    || ["powi", "recip", "clamp", "signum", "hypot", "cbrt"].contains(&name) =>
            {
                own
            }
            (ValueType::Scalar, "sin_cos") => Type::Tuple(vec![Type::SCALAR; 2]),
            (ValueType::Scalar, _) => Type::Unknown,
            (ValueType::Grade(2), "exp") => Type::Element(ValueType::Rotor),
            (ValueType::Rotor, "log") if algebra.dimension >= 2 => {
                Type::Element(ValueType::Grade(2)).fallible()
            }
            (ValueType::Rotor, "sqrt" | "powf" | "slerp" | "normalize") => own.fallible(),
            (ValueType::Rotor, "shortest") => own,
            (ValueType::Rotor, "translation") => {
                self.space(Model::Projective).map_or(Type::Unknown, Type::scalars)
            }
            (ValueType::Rotor, "apply") => Type::Unknown,
            (_, "norm" | "ideal_norm") => Type::SCALAR,
            (_, "exp" | "sin" | "cos" | "sinh" | "cosh") => closure,
            (_, "log" | "sqrt" | "tan" | "powi") => closure.fallible(),
            (_, "inverse") => algebra.inverse(kind).map_or(Type::Unknown, Type::Element).fallible(),
            (ValueType::Rotor, "reflect" | "project" | "reject") => closure.fallible(),
            (_, "normalize" | "reflect" | "project" | "reject") => own.fallible(),
            (_, "apply") => {
                arguments.first().map_or(Type::Unknown, |moved| self.type_of(moved)).fallible()
            }
            _ => Type::Unknown,
        }
    }
}
