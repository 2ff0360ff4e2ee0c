//! Names, and calls of functions: constants, constructors and the conformal embedding.

use super::assumptions::CONFORMAL_FUNCTIONS;
use super::integers::Primitive;
use super::interpreter::{Interpreter, Outcome, mistake, not_in_shader, refusal};
use super::types::Type;
use super::value::{Object, Piece, Traced};
use crate::derive::{Model, ValueType};
use crate::record::Element;
use ga_runtime::__private::formula::Value;
use ga_runtime::Product;
use proc_macro2::Span;
use quote::{ToTokens, quote};
use syn::spanned::Spanned;
use syn::{Expr, ExprPath};

/// The constant of `f32` with this name, if a shader can use it.
fn standard_constant(name: &str) -> Option<f32> {
    macro_rules! by_name {
        ($($owner:path: $($constant:ident)*;)*) => {
            match name {
                $($(stringify!($constant) => { use $owner as owner; Some(owner::$constant) })*)*
                "EPSILON" => Some(f32::EPSILON),
                "MAX" => Some(f32::MAX),
                "MIN" => Some(f32::MIN),
                "MIN_POSITIVE" => Some(f32::MIN_POSITIVE),
                _ => None,
            }
        };
    }
    by_name! {
        std::f32::consts: PI TAU E SQRT_2 FRAC_1_SQRT_2 FRAC_PI_2 FRAC_PI_3 FRAC_PI_4 FRAC_PI_6 FRAC_PI_8
            FRAC_1_PI FRAC_2_PI FRAC_2_SQRT_PI LN_2 LN_10 LOG2_E LOG10_E LOG2_10 LOG10_2;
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

    /// `Self` in a method that runs in place would name another type.
    pub fn require_own_self(&self, path: &syn::Path) -> Outcome<'a, ()> {
        let is_foreign = self.callers.iter().any(|caller| caller.owner.is_some());
        if is_foreign && path.segments[0].ident == "Self" {
            Err(mistake(path.span()))
        } else {
            Ok(())
        }
    }

    /// The variable, or the item of the body or the module.
    fn declared(&mut self, path: &'a ExprPath) -> Outcome<'a, Option<Traced<'a>>> {
        let owner = self.callers.last().and_then(|caller| caller.owner);
        let variable = match owner.filter(|_| path.path.segments[0].ident == "Self") {
            Some(owner) => self.scope.named(&format!("{owner}::{}", last_name(path))),
            None => self.scope.find(&path.path),
        };
        match variable.map(|variable| variable.borrow().clone()) {
            Some(Traced::Constant(item, scope)) => self.constant(item, scope).map(Some),
            other => Ok(other),
        }
    }

    /// A path that stays as it is.
    fn unseen(&self, path: &ExprPath) -> Outcome<'a, proc_macro2::TokenStream> {
        self.require_own_self(&path.path)?;
        let is_in_item = self.callers.iter().any(|caller| caller.path.is_some());
        let is_hidden = is_in_item && self.hidden.contains(&path.to_token_stream().to_string());
        Ok(if is_hidden { quote!(self::#path) } else { quote!(#path) })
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
            (Type::Element(ValueType::Rotor), "IDENTITY") => {
                Traced::Element(Element::new(ValueType::Rotor, [(0, Value::ONE)]))
            }
            (Type::Element(kind), "ZERO") => Traced::Element(Element::new(kind, [])),
            (Type::Object(Object::Point), "ORIGIN") => Traced::Object(Object::Point, unit(None)),
            (Type::Object(object), "ZERO") => {
                Traced::Object(object, vec![Value::ZERO; object.fields(size).len()])
            }
            (Type::Object(Object::Direction), "X" | "Y" | "Z") => {
                Traced::Object(Object::Direction, unit("XYZ".find(&name)))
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
                Traced::Element(blade)
            }
            _ if self.is_shader()
                && let Some(value) = standard_constant(&name) =>
            {
                self.assume_float(path, value);
                Traced::scalar(f64::from(value).into())
            }
            _ => Traced::Opaque(self.unseen(path)?, Type::Unknown),
        })
    }

    /// The blade that a constant such as `E12` stands for. Its indices can be in any order.
    pub fn basis_blade(&self, name: &str) -> Option<Element> {
        let (metric, first_index) = (self.algebra.metric, self.algebra.declaration.first_index);
        let (mut blade, mut is_negative) = (0, false);
        if name == "I" {
            blade = metric.top();
        } else if metric.null_pair() != 0 {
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

    pub fn call(&mut self, call: &'a syn::ExprCall, is_tried: bool) -> Outcome<'a> {
        if let Expr::Path(path) = &*call.func {
            let name = last_name(path);
            let first = call.args.first().filter(|_| call.args.len() == 1);
            match (name.as_str(), first) {
                ("blend", Some(parts)) if self.is_shader() && super::loops::is_iterator(parts) => {
                    let parts = Traced::Array(self.sequence(parts)?);
                    return self.call_with(&call.func, vec![parts], is_tried);
                }
                // A shader keeps no cause of an error.
                ("Err", Some(_)) if self.is_shader() => {
                    return Ok(Traced::Checked(None, Value::ZERO));
                }
                _ => {}
            }
        }
        let arguments = self.operands(Vec::new(), &call.args)?;
        self.call_with(&call.func, arguments, is_tried)
    }

    pub fn call_with(
        &mut self,
        callee: &'a Expr,
        arguments: Vec<Traced<'a>>,
        is_tried: bool,
    ) -> Outcome<'a> {
        let span = callee.span();
        match callee {
            Expr::Group(group) => return self.call_with(&group.expr, arguments, is_tried),
            Expr::Path(path) if self.declared(path)?.is_none() => {
                return self.named_call(path, arguments, span);
            }
            _ => {}
        }
        let callee = self.expression(callee)?;
        self.call_value(callee, arguments, is_tried, span)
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
        self.passes_integers |= arguments
            .iter()
            .any(|argument| matches!(argument, Traced::Whole(_, Primitive::INFERRED)));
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
        let written = self.unseen(path)?;
        if let Some(value) = self.object_call(&name, Some(&owner), &arguments, span)? {
            return Ok(value);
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
                Ok(Traced::Wrapped(quote!(#path), Box::new(self.read(arguments.remove(0))?)))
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
                self.leave_call(vec![Piece::Tokens(quote!(#path))], arguments, &owner, span)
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
            (Type::Element(kind), "default", 0) => Ok(Traced::Element(Element::new(
                *kind,
                (*kind == ValueType::Rotor).then_some((0, Value::ONE)),
            ))),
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
