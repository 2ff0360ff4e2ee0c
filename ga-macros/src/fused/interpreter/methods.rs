//! Method calls: those that are worked out, and the result types of those that stay calls.

use super::loops::is_iterator;
use super::{Interpreter, Outcome, mistake, refusal};
use crate::derive::{Model, ValueType};
use crate::formulas::{DUALITIES, INVOLUTIONS, Operation};
use crate::fused::model::primitive::Primitive;
use crate::fused::model::types::{Object, Type, first_type, typenum};
use crate::fused::model::value::{Piece, Traced};
use crate::record::Element;
use ga_runtime::__private::definitions::Yields;
use ga_runtime::__private::formula::logic;
use ga_runtime::__private::formula::{Method, Value};
use ga_runtime::__private::{Duality, Involution, PRODUCTS};
use ga_runtime::Product;
use proc_macro2::Span;
use quote::quote;

/// The functions that give NaN, and no `Result`.
const NEVER_REFUSED: [&str; 6] = ["norm", "exp", "sin", "cos", "sinh", "cosh"];

impl<'a> Interpreter<'a> {
    pub fn method(&mut self, call: &'a syn::ExprMethodCall) -> Outcome<'a> {
        let (name, span) = (call.method.to_string(), call.method.span());
        if is_iterator(&call.receiver) {
            return self.reduced(call);
        }
        let (mark, receiver) = (self.mark(), self.expression(&call.receiver)?.dereferenced());
        let own = match &receiver {
            Traced::Struct(structure, _) if let Some(item) = structure.item => {
                self.scope.named(&format!("{}::{name}", item.ident)).map(|own| own.get())
            }
            Traced::Opaque(_, Type::Unknown) if !self.is_shader() => return Err(mistake(span)),
            _ => None,
        };
        let own = own.or_else(|| self.trait_method(&name, &[&receiver]).map(Traced::Function));
        if let Some(Traced::Function(method)) = &own
            && method.changes().next().is_some()
            && self.is_shader()
        {
            self.restore(&mark);
            return self.call_changing(
                method,
                [&*call.receiver].into_iter().chain(&call.args).collect(),
                span,
            );
        }
        if name == "map"
            && call.args.len() == 1
            && let Some(value) = self.map(&receiver, &call.args[0], span)?
        {
            return Ok(value);
        }
        let arguments = self.values(&call.args)?;
        if let Some(method) = own {
            return self.call_value(method, [vec![receiver], arguments].concat(), span);
        }
        let stated = call.turbofish.as_ref().and_then(first_type);
        if let Some(value) = self.seen_method(&receiver, &name, stated, &arguments, span)? {
            return Ok(value);
        }
        let ty = self.result_type(&receiver, &name, &arguments);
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
        receiver: &Traced<'a>,
        change: &'a syn::Expr,
        span: Span,
    ) -> Outcome<'a, Option<Traced<'a>>> {
        let (items, kind) = match receiver {
            Traced::Array(items) => (items.clone(), None),
            Traced::Checked(Some(value), holds) => {
                let image = |this: &mut Self| {
                    Ok(Traced::Checked(
                        this.mapped(vec![(**value).clone()], change, span)?.pop().map(Box::new),
                        Value::ONE,
                    ))
                };
                return self
                    .branch(Traced::truth(*holds), span, image, |_| {
                        Ok(Traced::Checked(None, Value::ZERO))
                    })
                    .map(Some);
            }
            Traced::Element(element)
                if element.kind != ValueType::Scalar && self.is_own_method(element) =>
            {
                let Traced::Array(items) = self.coefficients(element) else { return Ok(None) };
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
        // A closure sees coefficients in memory order.
        let mut order: Vec<usize> = (0..items.len()).collect();
        if let Some(kind) = kind {
            let (memory, blades) = (self.algebra.memory_order(kind), self.algebra.blades(kind));
            order.sort_by_key(|&index| memory.iter().position(|&blade| blade == blades[index]));
        }
        let mut images = items.clone();
        let ordered = order.iter().map(|&index| items[index].clone()).collect();
        for (index, image) in order.into_iter().zip(self.mapped(ordered, change, span)?) {
            images[index] = image;
        }
        kind.map_or(Ok(Traced::Array(images.clone())), |kind| {
            self.with_coefficients(kind, images, span)
        })
        .map(Some)
    }

    /// A rotor has the methods of an even value only by `Deref`, so in Rust a user's trait would come first.
    fn is_own_method(&self, receiver: &Element) -> bool {
        self.is_shader() || receiver.kind != ValueType::Rotor
    }

    /// The result, if the method can be worked out.
    pub fn seen_method(
        &mut self,
        receiver: &Traced<'a>,
        name: &str,
        stated: Option<&'a syn::Type>,
        arguments: &[Traced<'a>],
        span: Span,
    ) -> Outcome<'a, Option<Traced<'a>>> {
        let product = PRODUCTS
            .iter()
            .find(|product| product.1 == name)
            .map(|product| Operation::of(product.0));
        let operation = product.or((name == "sandwich").then_some(Operation::Sandwich));
        let operands = [std::slice::from_ref(receiver), arguments].concat();
        if let Some(value) = self.object_call(name, None, &operands, span)? {
            return Ok(Some(value));
        }
        if let (Traced::Element(a), None) = (receiver, operation)
            && (a.kind.is_own()
                || a.kind.is_rotor()
                    && matches!(arguments, [Traced::Element(x)] if x.kind.is_own()))
        {
            return self.own_method(a, name, stated, arguments, span);
        }
        if let Some(value) = self.vector_method(receiver, name, arguments, span)? {
            return Ok(Some(value));
        }
        Ok(Some(match (receiver, name, arguments) {
            (Traced::Opaque(..), ..) => return Ok(None),
            (_, "clone", []) => receiver.clone(),
            (_, "into", []) => Traced::Converted(Box::new(receiver.clone())),
            (
                Traced::Wrapped(_, inner),
                "unwrap" | "expect" | "unwrap_or" | "unwrap_or_default",
                _,
            ) => (**inner).clone(),
            (Traced::Wrapped(_, inner), ..) if self.is_shader() => {
                return self.checked_method(Some(inner), Value::ONE, name, arguments, span);
            }
            (Traced::Checked(value, holds), ..) => {
                return self.checked_method(value.as_deref(), *holds, name, arguments, span);
            }
            (
                Traced::Whole(_, Primitive::BOOL) | Traced::Word(_, Primitive::BOOL),
                "then" | "then_some",
                [value],
            ) if self.is_shader() => {
                let some = |this: &mut Self| {
                    let value = if name == "then" {
                        this.call_value(value.clone(), Vec::new(), span)?
                    } else {
                        value.clone()
                    };
                    Ok(Traced::Checked(Some(Box::new(value)), Value::ONE))
                };
                self.branch(receiver.clone(), span, some, |_| {
                    Ok(Traced::Checked(None, Value::ZERO))
                })?
            }
            (Traced::Whole(..) | Traced::Word(..), ..) => {
                return self.integer_method(name, &operands, span);
            }
            (Traced::Literal(literal), ..) if self.is_shader() => {
                return self.literal_method(*literal, name, arguments, span);
            }
            (Traced::Array(items), "len", []) if self.is_shader() => Traced::index(items.len()),
            (Traced::Object(object, coordinates), "to_array", []) if object.is_coordinates() => {
                Traced::Array(coordinates.iter().map(|&value| Traced::scalar(value)).collect())
            }
            (Traced::Element(a), "translation", [])
                if a.kind == ValueType::Rotor
                    && let Some(size) = self.hyperspace() =>
            {
                let place = self.recorder.moved_place(a, &vec![Value::ZERO; size], Value::ONE);
                Traced::Array(place.into_iter().map(Traced::scalar).collect())
            }
            (Traced::Object(Object::Twist, _), "exp", []) => {
                let blade = self.element(receiver.clone(), span)?;
                self.is_real = true;
                let generator = self.recorder.scaled(&blade, (-0.5).into());
                self.fast_or_called(generator, "exp", span)?
            }
            (Traced::Element(a), "twist", []) if a.kind == ValueType::Rotor && self.is_shader() => {
                let Traced::Checked(Some(generator), holds) =
                    self.fast_or_called(a.clone(), "log", span)?
                else {
                    return Err(mistake(span));
                };
                let generator = self.element(*generator, span)?;
                let blade = Traced::Element(self.recorder.scaled(&generator, (-2.0).into()));
                Traced::Checked(
                    Some(Box::new(self.converted(blade, &Type::Object(Object::Twist), span)?)),
                    holds,
                )
            }
            (Traced::Element(a), "component_mul", [b]) if self.is_own_method(a) => {
                let b = self.element(b.clone(), span)?;
                let kind = if a.kind == ValueType::Rotor { ValueType::Even } else { a.kind };
                let terms = a
                    .terms()
                    .iter()
                    .map(|&(blade, x)| (blade, self.recorder.formula.product(x, b.get(blade))));
                Traced::Element(Element::new(kind, terms))
            }
            (Traced::Element(a), _, [b]) if let Some(operation) = operation => {
                let b = self.element(b.clone(), span)?;
                self.combine(operation, a, &b, span)?
            }
            (Traced::Element(a), ..) if a.kind == ValueType::Scalar => {
                return self.scalar_method(a.get(0), name, arguments, span);
            }
            (Traced::Element(a), "apply", [x]) if a.kind == ValueType::Rotor => match x {
                Traced::Element(x) => {
                    self.reserve(a.terms().len() * x.terms().len() / 2, || span)?;
                    Traced::Element(self.recorder.rotate(a, x))
                }
                Traced::Object(object, _) => {
                    let blade = self.element(x.clone(), span)?;
                    let moved = [Traced::Element(self.recorder.rotate(a, &blade))];
                    return self.object_call(
                        "from_unit_blade",
                        Some(&Type::Object(*object)),
                        &moved,
                        span,
                    );
                }
                _ => return Ok(None),
            },
            (Traced::Element(a), "cross", [b])
                if a.kind == ValueType::Grade(1)
                    && self.algebra.model() == Some((Model::Euclidean, 3)) =>
            {
                let b = self.typed(b.clone(), &Type::Element(a.kind), span)?;
                let b = self.element(b, span)?;
                let plane = self.recorder.product(Product::Outer, a, &b, ValueType::Multivector);
                Traced::Element(self.recorder.duality(Duality::Dual, &plane, a.kind))
            }
            (Traced::Element(a), "grade", []) if self.is_own_method(a) => {
                let grade = stated.and_then(typenum).ok_or_else(|| {
                    refusal(span, "`#[fused]` needs the grade by its name, as in `grade::<U2>()`")
                })?;
                let kind = self.grade_kind(grade).ok_or_else(|| mistake(span))?;
                Traced::Element(self.recorder.convert(a, kind))
            }
            (Traced::Element(a), _, []) if let Some(value) = self.unary_method(a, name) => value,
            (Traced::Element(a), ..) if self.is_shader() => {
                return self.fast_method(a, name, arguments, span);
            }
            (Traced::Element(a), "exp", []) if a.kind == ValueType::Grade(2) => {
                return self.planar_exp(a, span);
            }
            _ => return Ok(None),
        }))
    }

    /// A method with no arguments, which is worked out if it can be.
    fn fast_or_called(&mut self, receiver: Element, name: &str, span: Span) -> Outcome<'a> {
        let receiver = Traced::Element(receiver);
        if let Some(value) = self.seen_method(&receiver, name, None, &[], span)? {
            return Ok(value);
        }
        let (ty, method) =
            (self.result_type(&receiver, name, &[]), proc_macro2::Ident::new(name, span));
        self.leave_call(
            vec![Piece::Value(receiver), Piece::Tokens(quote!(.#method))],
            Vec::new(),
            &ty,
            span,
        )
    }

    /// A method of a `Result` or an `Option`, in a shader.
    fn checked_method(
        &mut self,
        value: Option<&Traced<'a>>,
        holds: Value,
        name: &str,
        arguments: &[Traced<'a>],
        span: Span,
    ) -> Outcome<'a, Option<Traced<'a>>> {
        let whole = Traced::Checked(value.cloned().map(Box::new), holds);
        let or = |fallback: Traced<'a>, value: Option<&Traced<'a>>, this: &mut Self| match value {
            Some(value) => {
                let fallback = this.typed(fallback, &this.type_of(value), span)?;
                this.selected(holds, value.clone(), fallback, span)
            }
            None => Ok(fallback),
        };
        Ok(Some(match (name, arguments, value) {
            ("ok", [], _) => whole,
            ("is_ok" | "is_some", [], _) => Traced::truth(holds),
            ("is_err" | "is_none", [], _) => {
                Traced::truth(logic::not(&mut self.recorder.formula, holds))
            }
            ("unwrap_or", [fallback], _) => or(fallback.clone(), value, self)?,
            ("or", [fallback], _) => self.selected(holds, whole, fallback.clone(), span)?,
            ("unwrap_or_else", [Traced::Function(function)], _) => {
                let causes = vec![Traced::UNIT; function.parameters.len()];
                let own = |_: &mut Self| value.cloned().ok_or_else(|| mistake(span));
                self.branch(Traced::truth(holds), span, own, |this| {
                    this.call_value(arguments[0].clone(), causes, span)
                })?
            }
            (
                "map_or" | "map_or_else" | "and_then" | "is_some_and" | "is_ok_and" | "filter",
                [fallback @ .., change],
                _,
            ) => {
                let image = |this: &mut Self| {
                    let value = value.cloned().ok_or_else(|| mistake(span))?;
                    let image = this.call_value(
                        change.clone(),
                        vec![if name == "filter" {
                            Traced::Reference(Box::new(value.clone()))
                        } else {
                            value.clone()
                        }],
                        span,
                    )?;
                    Ok(if name == "filter" {
                        Traced::Checked(
                            Some(Box::new(value)),
                            this.word(&image, Primitive::BOOL, span)?,
                        )
                    } else {
                        image
                    })
                };
                let otherwise = |this: &mut Self| match fallback {
                    [fallback @ Traced::Function(own)] => this.call_value(
                        fallback.clone(),
                        vec![Traced::UNIT; own.parameters.len()],
                        span,
                    ),
                    [fallback] => Ok(fallback.clone()),
                    _ if name.starts_with("is") => Ok(Traced::truth(Value::ZERO)),
                    _ => Ok(Traced::Checked(None, Value::ZERO)),
                };
                self.branch(Traced::truth(holds), span, image, otherwise)?
            }
            _ if !["unwrap", "expect"].contains(&name) => return Ok(None),
            _ => {
                let message = format!(
                    "a shader cannot stop, so it has no `{name}`: write `.unwrap_or(fallback)`"
                );
                return Err(refusal(span, message));
            }
        }))
    }

    pub fn unary_method(&mut self, a: &Element, name: &str) -> Option<Traced<'a>> {
        if a.kind == ValueType::Rotor {
            return match name {
                "to_matrix" => {
                    let row = |row: Vec<Value>| {
                        Traced::Array(row.into_iter().map(Traced::scalar).collect())
                    };
                    Some(Traced::Array(self.recorder.matrix(a).into_iter().map(row).collect()))
                }
                "reverse" | "inverse" => Some(Traced::Element(a.involuted(Involution::Reverse))),
                _ if self.is_own_method(a) => {
                    self.unary_method(&self.recorder.convert(a, ValueType::Even), name)
                }
                _ => None,
            };
        }
        if let Some(&(involution, ..)) = INVOLUTIONS.iter().find(|row| row.1 == name) {
            return Some(Traced::Element(a.involuted(involution)));
        }
        if let Some(&(duality, ..)) = DUALITIES.iter().find(|row| row.1 == name) {
            return Some(Traced::Element(self.recorder.duality(
                duality,
                a,
                self.algebra.complement(a.kind),
            )));
        }
        match name {
            "to_array" => Some(self.coefficients(a)),
            "norm_squared" => Some(Traced::scalar(self.recorder.norm_squared(a))),
            // A reader such as `e021`.
            _ => {
                let (blade, sign) =
                    *self.basis_blade(&name.replacen('e', "E", 1))?.terms().first()?;
                Some(Traced::scalar(self.recorder.formula.product(a.get(blade), sign)))
            }
        }
    }

    /// The result type of a method that stays a call. The compiler checks it.
    pub fn result_type(
        &self,
        receiver: &Traced<'a>,
        name: &str,
        arguments: &[Traced<'a>],
    ) -> Type<'a> {
        let algebra = self.algebra;
        let kind = match (receiver, name) {
            (
                Traced::Opaque(_, Type::Fallible(inner)),
                "unwrap" | "expect" | "unwrap_or" | "unwrap_or_default",
            ) => {
                return (**inner).clone();
            }
            (Traced::Opaque(_, ty @ Type::Fallible(_)), "ok") => return ty.clone(),
            (Traced::Element(element), _) if element.kind.is_own() => {
                let wide =
                    Traced::Element(self.recorder.convert(element, algebra.wide(element.kind)));
                return self.own_type(element.kind, name, self.result_type(&wide, name, arguments));
            }
            (Traced::Element(element), _) => element.kind,
            _ => return Type::Unknown,
        };
        let own = Type::Element(kind);
        match (kind, name) {
            (ValueType::Scalar, _) if Method::named(name).is_some() || name == "powi" => own,
            (ValueType::Scalar, "sin_cos") => Type::Tuple(vec![Type::SCALAR; 2]),
            (ValueType::Scalar, _) | (ValueType::Rotor, "apply") => Type::Unknown,
            (ValueType::Rotor, "shortest") => own,
            (ValueType::Rotor, "twist") if self.space(Model::Projective) == Some(3) => {
                Type::Object(Object::Twist).fallible()
            }
            (ValueType::Rotor, "ideal_norm" | "tan" | "powi") if !self.is_shader() => Type::Unknown,
            (_, "ideal_norm") => Type::SCALAR,
            (_, "tan" | "powi") => Type::Element(algebra.closure(kind)).fallible(),
            // What a rotor has only by `Deref` may be a user's own.
            (ValueType::Rotor, _)
                if !self.is_shader()
                    && ga_runtime::__private::recorder::of_rotors::<
                        ga_runtime::__private::recorder::Shader,
                    >(name)
                    .is_none() =>
            {
                Type::Unknown
            }
            _ => {
                let Some((definition, kind)) = self.definition_of(kind, name) else {
                    return Type::Unknown;
                };
                let ty = match definition.contract().yields {
                    // It may be a point, a line or a plane.
                    Yields::Second => {
                        arguments.first().map_or(Type::Unknown, |moved| self.type_of(moved))
                    }
                    yields => Type::Element(algebra.yielded(yields, [kind; 2])),
                };
                if NEVER_REFUSED.contains(&name) { ty } else { ty.fallible() }
            }
        }
    }
}
