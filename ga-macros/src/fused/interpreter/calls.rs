//! Names, and calls of functions: constants, constructors and the conformal embedding.

use super::loops::is_iterator;
use super::{Interpreter, Outcome, mistake, not_in_shader, refusal};
use crate::derive::{Model, ValueType};
use crate::fused::model::assumptions::CONFORMAL_FUNCTIONS;
use crate::fused::model::primitive::Primitive;
use crate::fused::model::syntax::mentions;
use crate::fused::model::types::{Object, Type};
use crate::fused::model::value::{FloatLiteral, Piece, Traced};
use crate::record::Element;
use ga_runtime::__private::formula::Value;
use ga_runtime::Product;
use proc_macro2::Span;
use quote::{ToTokens, quote};
use syn::spanned::Spanned;
use syn::{Expr, ExprPath};

/// The constant of the standard library with this name, if a shader can use it.
fn standard_constant(name: &str) -> Option<FloatLiteral> {
    macro_rules! by_name {
        ($($constant:ident)*) => {
            match name {
                $(stringify!($constant) => Some(FloatLiteral { single: { use std::f32::consts::*; $constant }, double: { use std::f64::consts::*; $constant } }),)*
                "EPSILON" => Some(FloatLiteral { single: f32::EPSILON, double: f64::EPSILON }),
                "MAX" => Some(FloatLiteral { single: f32::MAX, double: f64::MAX }),
                "MIN" => Some(FloatLiteral { single: f32::MIN, double: f64::MIN }),
                "MIN_POSITIVE" => Some(FloatLiteral { single: f32::MIN_POSITIVE, double: f64::MIN_POSITIVE }),
                _ => None,
            }
        };
    }
    by_name! {
        PI TAU E SQRT_2 FRAC_1_SQRT_2 FRAC_PI_2 FRAC_PI_3 FRAC_PI_4 FRAC_PI_6 FRAC_PI_8
            FRAC_1_PI FRAC_2_PI FRAC_2_SQRT_PI LN_2 LN_10 LOG2_E LOG10_E LOG2_10 LOG10_2
    }
}

pub fn last_name(path: &ExprPath) -> String {
    path.path.segments.last().map(|last| last.ident.to_string()).unwrap_or_default()
}

impl<'a> Interpreter<'a> {
    /// The type before the last `::`.
    fn owner(&mut self, path: &'a ExprPath) -> Type<'a> {
        let segments = &path.path.segments;
        match &path.qself {
            Some(qualified) if qualified.position == 0 => self.stated_type(&qualified.ty),
            Some(_) => Type::Unknown,
            None if segments.len() == 2
                && self
                    .algebra
                    .declaration
                    .float()
                    .is_some_and(|float| segments[0].ident == float) =>
            {
                Type::SCALAR
            }
            None => self.named_type(&path.path, segments.len() - 1),
        }
    }

    /// The variable, or the item of the body or the module.
    fn declared(&mut self, path: &'a ExprPath) -> Outcome<'a, Option<Traced<'a>>> {
        let owner = self.callers.last().and_then(|caller| caller.owner);
        let variable = match owner.filter(|_| path.path.segments[0].ident == "Self") {
            Some(owner) => self.scope.named(&format!("{owner}::{}", last_name(path))),
            None => self.scope.find(&path.path),
        };
        self.guesses += usize::from(variable.as_ref().is_some_and(|own| own.is_guessed.get()));
        match variable.map(|variable| variable.get()) {
            Some(Traced::Constant(item, scope)) => self.constant(item, scope).map(Some),
            Some(Traced::Real(_)) => Err(mistake(path.span())),
            other => Ok(other),
        }
    }

    pub fn path(&mut self, path: &'a ExprPath) -> Outcome<'a> {
        if let Some(value) = self.declared(path)? {
            return Ok(value);
        }
        let (name, size) = (last_name(path), self.algebra.dimension - 1);
        let unit = |axis| {
            (0..size)
                .map(|own| ga_runtime::__private::formula::logic::truth(Some(own) == axis))
                .collect()
        };
        let is_associated = path.path.segments.iter().any(|segment| segment.ident == "Self");
        Ok(match (self.owner(path), name.as_str()) {
            (Type::Element(kind), "IDENTITY") if kind.is_rotor() => {
                Traced::Element(Element::new(kind, [(0, Value::ONE)]))
            }
            (Type::Element(kind), "ZERO") => Traced::Element(Element::new(kind, [])),
            (Type::Object(Object::Point), "ORIGIN") => Traced::Object(Object::Point, unit(None)),
            (Type::Object(object), "ZERO") => {
                Traced::Object(object, vec![Value::ZERO; object.fields(size).len()])
            }
            (Type::Object(Object::Direction), "X" | "Y" | "Z") => {
                Traced::Object(Object::Direction, unit("XYZ".find(&name)))
            }
            (Type::Struct(own), _)
                if own.item.is_none()
                    && let Some(vector) = Self::vector_constant(own.fields.len(), &name) =>
            {
                vector
            }
            (Type::Primitive(ty @ Primitive("u32")), "MAX") => Traced::Whole(u32::MAX.into(), ty),
            (Type::Primitive(ty @ Primitive("i32")), "MAX") => Traced::Whole(i32::MAX.into(), ty),
            (Type::Primitive(ty @ Primitive("i32")), "MIN") => Traced::Whole(i32::MIN.into(), ty),
            (_, "None") if self.is_shader() => Traced::Checked(None, Value::ZERO),
            (_, "INFINITY" | "NEG_INFINITY" | "NAN") if self.is_shader() => {
                return Err(refusal(path.span(), "WGSL has only finite constants: use `f32::MAX`"));
            }
            _ if !is_associated && let Some(blade) = self.basis_blade(&name) => {
                self.assume_blade(path, &blade);
                // A user may well have an `I` of another type.
                self.guesses += usize::from(name == "I" && !self.is_strict);
                Traced::Element(blade)
            }
            _ if self.is_shader()
                && let Some(value) = standard_constant(&name) =>
            {
                let is_named = |float| mentions(path, &[float]);
                self.assume_float(
                    path,
                    if is_named("f64") { value.double as f32 } else { value.single },
                );
                match (is_named("f32"), is_named("f64")) {
                    (true, _) => Traced::scalar(f64::from(value.single).into()),
                    (_, true) => Traced::Literal(value.doubled()),
                    _ => {
                        self.imported_floats = true;
                        Traced::Literal(value)
                    }
                }
            }
            _ if self.is_shader() => Traced::Opaque(path.to_token_stream(), Type::Unknown),
            _ => return Err(mistake(path.span())),
        })
    }

    /// The blade that a constant such as `E12` stands for. Its indices can be in any order.
    pub fn basis_blade(&self, name: &str) -> Option<Element> {
        let (metric, first_index) = (self.algebra.metric, self.algebra.declaration.first_index);
        let (mut blade, mut is_negative, is_named) =
            (0, false, !self.algebra.declaration.basis.is_empty());
        if name == "I" {
            blade = metric.top();
        } else if metric.null_pair() != 0 || is_named {
            blade = (1..=metric.top())
                .find(|&blade| self.algebra.field(blade).to_uppercase() == name)?;
        } else {
            for digit in name.strip_prefix('E')?.chars() {
                let vector = 1 << (digit.to_digit(10)? as usize).checked_sub(first_index)?;
                let sign = metric.sign(Product::Outer, blade, vector);
                (sign != 0 && vector <= metric.top()).then_some(())?;
                (blade, is_negative) = (blade | vector, is_negative ^ (sign < 0));
            }
        }
        // Only the projective algebras declare constants with their indices out of order.
        let is_declared = name == "I"
            || is_named
            || metric.null_pair() != 0
            || name.as_bytes()[1..].is_sorted()
            || self.space(Model::Projective).is_some();
        (blade != 0 && is_declared).then(|| {
            Element::new(
                ValueType::Grade(blade.count_ones() as usize),
                [(blade, Value::ONE.negated_if(is_negative))],
            )
        })
    }

    pub fn call(&mut self, call: &'a syn::ExprCall) -> Outcome<'a> {
        if let Expr::Path(path) = &*call.func {
            let name = last_name(path);
            let first = call.args.first().filter(|_| call.args.len() == 1);
            match (name.as_str(), first) {
                ("blend", Some(parts)) if self.is_shader() && is_iterator(parts) => {
                    let parts = Traced::Array(self.sequence(parts)?);
                    return self.call_with(&call.func, vec![parts]);
                }
                ("from_fn", Some(make)) if self.is_shader() => return self.array_from(path, make),
                _ if self.is_shader()
                    && let Some(Traced::Function(function)) = self.declared(path)?
                    && function.changes().next().is_some() =>
                {
                    return self.call_changing(&function, call.args.iter().collect(), path.span());
                }
                // A shader keeps no cause of an error.
                ("Err", Some(_)) if self.is_shader() => {
                    return Ok(Traced::Checked(None, Value::ZERO));
                }
                _ => {}
            }
        }
        let arguments = self.values(&call.args)?;
        self.call_with(&call.func, arguments)
    }

    /// `array::from_fn`, whose length must be stated there or by the `let` that takes it.
    fn array_from(&mut self, path: &'a ExprPath, make: &'a Expr) -> Outcome<'a> {
        let stated = match path.path.segments.last().map(|last| &last.arguments) {
            Some(syn::PathArguments::AngleBracketed(own)) => {
                own.args.iter().nth(1).map(ToTokens::to_token_stream)
            }
            _ => None,
        };
        let length = stated
            .and_then(|own| syn::parse2(own).ok())
            .and_then(|own| self.literal_length(Box::leak(Box::new(own))));
        let make = self.expression(make)?;
        let Some(length) = length else { return Ok(Traced::Converted(Box::new(make))) };
        self.converted(make, &Type::Array(Box::new(Type::Unknown), length), path.span())
    }

    pub fn call_with(&mut self, callee: &'a Expr, arguments: Vec<Traced<'a>>) -> Outcome<'a> {
        let span = callee.span();
        match callee {
            Expr::Group(group) => return self.call_with(&group.expr, arguments),
            Expr::Path(path) if self.declared(path)?.is_none() => {
                return self.named_call(path, arguments, span);
            }
            _ => {}
        }
        let callee = self.evaluate(callee)?;
        self.call_value(callee, arguments, span)
    }

    pub fn leave_call(
        &mut self,
        mut callee: Vec<Piece<'a>>,
        arguments: Vec<Traced<'a>>,
        ty: &Type<'a>,
        span: Span,
    ) -> Outcome<'a> {
        if arguments
            .iter()
            .any(|argument| matches!(argument.clone().dereferenced(), Traced::Function(_)))
        {
            return Err(mistake(span));
        }
        if self.is_shader() {
            let name = match callee.last() {
                Some(Piece::Tokens(name) | Piece::Value(Traced::Opaque(name, _))) => {
                    name.to_string()
                }
                _ => "this call".into(),
            };
            return Err(not_in_shader(
                &format!("`{}`", name.replace(' ', "").trim_start_matches('.')),
                span,
            ));
        }
        // The call states the types of its arguments.
        for argument in &arguments {
            if let Traced::Opaque(variable, Type::Unknown) = argument {
                self.settle(variable, None, span)?;
            }
        }
        let arguments = arguments.into_iter().map(|own| match own {
            Traced::Opaque(variable, _) => Traced::Opaque(variable, Type::SCALAR),
            other => other,
        });
        let arguments = arguments.collect();
        callee.push(Piece::arguments(arguments));
        self.leave(callee, ty, span)
    }

    fn named_call(
        &mut self,
        path: &'a ExprPath,
        mut arguments: Vec<Traced<'a>>,
        span: Span,
    ) -> Outcome<'a> {
        let (owner, name) = (self.owner(path), last_name(path));
        let conformal = self.space(Model::Conformal).filter(|_| matches!(owner, Type::Unknown));
        let written = path.to_token_stream();
        if let Type::Element(kind @ ValueType::Own(_)) = owner
            && !["new", "from", "from_array", "default"].contains(&name.as_str())
        {
            return self.own_constructor(kind, &name, arguments, span);
        }
        if let Some(value) = self.object_call(&name, Some(&owner), &arguments, span)? {
            return Ok(value);
        }
        if let Type::Struct(own) = &owner
            && own.item.is_none()
            && let Some(value) =
                self.vector_constructor(own.fields.len(), &name, &arguments, span)?
        {
            return Ok(value);
        }
        if let Some(count) = ["vec2", "vec3", "vec4"]
            .iter()
            .position(|own| *own == name)
            .filter(|_| self.is_shader())
        {
            return self
                .vector_constructor(count + 2, "new", &arguments, span)?
                .ok_or_else(|| mistake(span));
        }
        if let (Type::Element(ValueType::Scalar), "from_bits", [bits], true) =
            (&owner, name.as_str(), &arguments[..], self.is_shader())
        {
            let bits = self.word(bits, Primitive("u32"), span)?;
            return Ok(Traced::scalar(self.recorder.formula.template("bitcast<f32>($0)", &[bits])));
        }
        if let Type::Struct(structure) = self.named_type(&path.path, path.path.segments.len()) {
            let fields = arguments.into_iter().zip(&structure.fields);
            let fields = fields.map(|(value, field)| self.typed(value, &field.1, span));
            return Ok(Traced::Struct(structure.clone(), fields.collect::<Result<_, _>>()?));
        }
        if owner == Type::Element(ValueType::Rotor)
            && let Some(rotor) = self.rotor_constructor(&name, &arguments, span)?
        {
            return Ok(rotor);
        }
        let position = CONFORMAL_FUNCTIONS
            .iter()
            .position(|&function| function == (&name, arguments.len() == 1));
        match (&owner, name.as_str(), arguments.len()) {
            (Type::Unknown, "Ok" | "Some", 1) => {
                Ok(Traced::Wrapped(quote!(#path), Box::new(arguments.remove(0))))
            }
            (Type::Unknown, _, 0 | 1) if let Some((size, position)) = conformal.zip(position) => {
                self.assume_conformal_function(path, position, size);
                let point =
                    arguments.pop().map(|point| self.coordinates(point, size, span)).transpose()?;
                Ok(Traced::Element(self.conformal(&name, &point.unwrap_or_default())))
            }
            (Type::Unknown, "down", 1) if let Some(size) = conformal => self.leave_call(
                vec![Piece::Tokens(quote!(#path))],
                arguments,
                &Type::scalars(size).fallible(),
                span,
            ),
            (Type::Unknown, "dilation", 1) if conformal.is_some() => self.leave_call(
                vec![Piece::Tokens(quote!(#path))],
                arguments,
                &Type::Element(ValueType::Rotor).fallible(),
                span,
            ),
            (Type::Element(ValueType::Scalar), "from", 1)
                if !matches!(arguments[0], Traced::Whole(..) | Traced::Word(..)) =>
            {
                self.leave_call(vec![Piece::Tokens(written)], arguments, &owner, span)
            }
            (
                Type::Element(_) | Type::Object(_) | Type::Array(..) | Type::Primitive(_),
                "from",
                1,
            ) => self.converted(arguments.remove(0), &owner, span),
            (Type::Element(ValueType::Rotor), "from_even_unchecked", 1) => {
                let even =
                    self.typed(arguments.remove(0), &Type::Element(ValueType::Even), span)?;
                let even = self.element(even, span)?;
                Ok(Traced::Element(self.recorder.convert(&even, ValueType::Rotor)))
            }
            (Type::Element(kind), "default", 0) => {
                Ok(Traced::Element(Element::new(*kind, kind.is_rotor().then_some((0, Value::ONE)))))
            }
            (Type::Element(kind), "new", _) if *kind != ValueType::Scalar => {
                self.with_coefficients(*kind, arguments, span)
            }
            (Type::Object(object), "default", 0)
                if !matches!(object, Object::Line | Object::Plane) =>
            {
                Ok(Traced::Object(
                    *object,
                    vec![Value::ZERO; object.fields(self.algebra.dimension - 1).len()],
                ))
            }
            (Type::Object(object), "new", _) if object.is_coordinates() => {
                Ok(Traced::Object(*object, self.scalars(arguments, span)?))
            }
            (Type::Element(kind), "from_array", 1) if *kind != ValueType::Scalar => {
                let values =
                    self.coordinates(arguments.remove(0), self.algebra.blades(*kind).len(), span)?;
                self.with_coefficients(
                    *kind,
                    values.into_iter().map(Traced::scalar).collect(),
                    span,
                )
            }
            (Type::Object(object), "from_array", 1) if object.is_coordinates() => {
                Ok(Traced::Object(
                    *object,
                    self.coordinates(arguments.remove(0), self.algebra.dimension - 1, span)?,
                ))
            }
            _ => {
                let ty = match (&owner, name.as_str()) {
                    (
                        Type::Element(ValueType::Rotor),
                        "exp" | "from_angle" | "from_point_angle" | "from_screw",
                    ) => owner.clone(),
                    (Type::Element(ValueType::Scalar), _) => Type::Unknown,
                    (Type::Object(object), _) if !object.is_coordinates() => Type::Unknown,
                    (owner, _) if !matches!(owner, Type::Element(_) | Type::Object(_)) => {
                        Type::Unknown
                    }
                    (_, "try_from" | "between" | "blend" | "fit" | "look_at" | "look_to") => {
                        owner.clone().fallible()
                    }
                    _ if name.starts_with("from_") => owner.clone().fallible(),
                    _ => Type::Unknown,
                };
                if matches!((&owner, &ty), (Type::Element(_) | Type::Object(_), Type::Unknown))
                    && !arguments.is_empty()
                {
                    // A method that is called by its path.
                    if let Some(value) = self.seen_method(
                        &self.receiver_of(&owner, &arguments[0]),
                        &name,
                        None,
                        &arguments[1..],
                        span,
                    )? {
                        return Ok(value);
                    }
                }
                self.leave_call(vec![Piece::Tokens(written)], arguments, &ty, span)
            }
        }
    }

    fn receiver_of(&self, owner: &Type<'a>, first: &Traced<'a>) -> Traced<'a> {
        match first {
            Traced::Literal(literal) if *owner == Type::SCALAR => {
                Traced::scalar(self.float(*literal))
            }
            other => other.clone().dereferenced(),
        }
    }

    /// Anything that converts into an array of this many scalars.
    pub fn coordinates(
        &mut self,
        value: Traced<'a>,
        count: usize,
        span: Span,
    ) -> Outcome<'a, Vec<Value>> {
        match self.converted(value, &Type::scalars(count), span)? {
            Traced::Array(items) if items.len() == count => self.scalars(items, span),
            _ => Err(mistake(span)),
        }
    }

    /// `1 - shift/2`.
    fn translator(&mut self, shift: &Element) -> Element {
        self.is_real = true;
        let half = self.recorder.scaled(shift, 0.5.into());
        self.recorder.sum(&Element::scalar(Value::ONE), &half, true, ValueType::Rotor)
    }

    fn conformal(&mut self, function: &str, point: &[Value]) -> Element {
        let (vector, n) = (ValueType::Grade(1), self.algebra.dimension);
        let (plus, minus, is_null) =
            (1 << (n - 2), 1 << (n - 1), self.algebra.declaration.has_null_pair);
        let on_plus = if is_null { Value::ZERO } else { Value::ONE };
        let infinity = Element::new(vector, [(plus, on_plus), (minus, Value::ONE)]);
        let mut x = Element::new(vector, (0..).map(|axis| 1 << axis).zip(point.iter().copied()));
        match function {
            "infinity" => infinity,
            "translation" => {
                let shift = self.recorder.product(Product::Outer, &x, &infinity, ValueType::Even);
                self.translator(&shift)
            }
            _ => {
                self.is_real = true;
                let square = self.recorder.norm_squared(&x);
                for blade in [plus, minus] {
                    let doubled = match (is_null, blade == plus) {
                        (true, true) => 2.0.into(),
                        (true, false) => square,
                        (false, is_plus) => {
                            self.recorder.formula.sum([square, Value::ONE.negated_if(is_plus)])
                        }
                    };
                    x.set(blade, self.recorder.formula.product(doubled, 0.5.into()));
                }
                x
            }
        }
    }
}
