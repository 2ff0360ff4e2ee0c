//! Names, and calls of functions: constants, constructors and the conformal embedding.

use super::interpreter::{Interpreter, Outcome, mistake, refusal};
use super::types::Type;
use super::value::{Known, Noun, Piece};
use crate::derive::{Model, ValueType};
use crate::record::Element;
use ga_runtime::__private::formula::{Constant, Value};
use ga_runtime::Product;
use proc_macro2::Span;
use quote::{quote, quote_spanned};
use std::f64::consts;
use syn::spanned::Spanned;
use syn::{Expr, ExprPath};

/// The constants of the standard library that a shader can use.
const CONSTANTS: [(&str, f64); 10] = [
    ("PI", consts::PI),
    ("TAU", consts::TAU),
    ("E", consts::E),
    ("SQRT_2", consts::SQRT_2),
    ("FRAC_1_SQRT_2", consts::FRAC_1_SQRT_2),
    ("FRAC_PI_2", consts::FRAC_PI_2),
    ("FRAC_PI_3", consts::FRAC_PI_3),
    ("FRAC_PI_4", consts::FRAC_PI_4),
    ("FRAC_PI_6", consts::FRAC_PI_6),
    ("LN_2", consts::LN_2),
];

fn half() -> Value {
    Constant::from_decimal("0.5").map_or(Value::ZERO, Value::from)
}

fn last_name(path: &ExprPath) -> String {
    path.path.segments.last().map(|last| last.ident.to_string()).unwrap_or_default()
}

impl<'a> Interpreter<'a> {
    /// The type before the last `::`.
    fn owner(&mut self, path: &'a ExprPath) -> Type {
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

    pub fn path(&mut self, path: &'a ExprPath) -> Outcome<'a> {
        if let Some(variable) = self.scope.find(&path.path) {
            return Ok(variable.borrow().clone());
        }
        let (name, algebra) = (last_name(path), self.algebra);
        let origin = |noun| Known::Noun(noun, vec![Value::ZERO; algebra.dimension - 1]);
        Ok(match (self.owner(path), name.as_str()) {
            (Type::Element(ValueType::Rotor), "IDENTITY") => {
                Known::Element(Element::new(ValueType::Rotor, [(0, Value::ONE)]))
            }
            (Type::Element(kind), "ZERO") => Known::Element(Element::new(kind, [])),
            (Type::Noun(Noun::Point), "ORIGIN") => origin(Noun::Point),
            (Type::Noun(Noun::Direction), "ZERO") => origin(Noun::Direction),
            _ => match self.basis_blade(&name) {
                Some(blade)
                    if !path.path.segments.iter().any(|segment| segment.ident == "Self") =>
                {
                    let (runtime, code, ty) =
                        (&algebra.declaration.runtime, algebra.declaration.code(), path.span());
                    self.check(quote_spanned!(ty=> #runtime::__private::check_value::<_, __Scalar, #code>(&#path);));
                    Known::Element(blade)
                }
                _ => self
                    .standard_constant(path, &name)
                    .unwrap_or_else(|| Known::Opaque(quote!(#path), Type::Unknown)),
            },
        })
    }

    fn standard_constant(&self, path: &ExprPath, name: &str) -> Option<Known<'a>> {
        let is_standard = path.path.segments.iter().rev().nth(1)?.ident == "consts";
        let (_, value) = CONSTANTS
            .iter()
            .find(|constant| self.is_shader() && is_standard && constant.0 == name)?;
        Constant::from_decimal(&value.to_string()).map(Known::Literal)
    }

    /// The blade that a constant such as `E12` stands for. Its indices can be in any order.
    pub fn basis_blade(&self, name: &str) -> Option<Element> {
        let (metric, first_index) = (self.algebra.metric, self.algebra.declaration.first_index);
        let (mut blade, mut is_negative) = (0, false);
        if name == "I" {
            blade = metric.top();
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
        let arguments = self.expressions(&call.args)?;
        self.call_with(&call.func, arguments, is_tried)
    }

    pub fn call_with(
        &mut self,
        callee: &'a Expr,
        arguments: Vec<Known<'a>>,
        is_tried: bool,
    ) -> Outcome<'a> {
        let span = callee.span();
        match callee {
            Expr::Group(group) => return self.call_with(&group.expr, arguments, is_tried),
            Expr::Path(path) if self.scope.find(&path.path).is_none() => {
                return self.named_call(path, arguments, span);
            }
            _ => {}
        }
        match self.expression(callee)?.dereferenced() {
            Known::Function(function) => self.inline(&function, arguments, is_tried, span),
            other => self.leave_call(vec![Piece::Value(other)], arguments, &Type::Unknown, span),
        }
    }

    pub fn leave_call(
        &mut self,
        mut callee: Vec<Piece<'a>>,
        arguments: Vec<Known<'a>>,
        ty: &Type,
        span: Span,
    ) -> Outcome<'a> {
        if arguments
            .iter()
            .any(|argument| matches!(argument.clone().dereferenced(), Known::Function(_)))
        {
            return Err(refusal(
                span,
                "`#[fused]` runs closures in place, so it cannot pass one on: use `for`, or move this call into a function",
            ));
        }
        callee.push(Piece::arguments(arguments));
        self.leave(callee, ty, span)
    }

    fn named_call(
        &mut self,
        path: &'a ExprPath,
        mut arguments: Vec<Known<'a>>,
        span: Span,
    ) -> Outcome<'a> {
        let (owner, name) = (self.owner(path), last_name(path));
        let conformal = self.space(Model::Conformal).filter(|_| matches!(owner, Type::Unknown));
        match (&owner, name.as_str(), arguments.len()) {
            (Type::Unknown, "Ok" | "Some", 1) => {
                Ok(Known::Wrapped(quote!(#path), Box::new(arguments.remove(0))))
            }
            (Type::Unknown, "up" | "translation", 1)
            | (Type::Unknown, "origin" | "infinity", 0)
                if let Some(size) = conformal =>
            {
                self.check_type(quote!(#path), span);
                let point =
                    arguments.pop().map(|point| self.coordinates(point, size, span)).transpose()?;
                Ok(Known::Element(self.conformal(&name, &point.unwrap_or_default())))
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
                if !matches!(arguments[0], Known::Whole(_)) =>
            {
                self.leave_call(vec![Piece::Tokens(quote!(#path))], arguments, &owner, span)
            }
            (Type::Element(_) | Type::Noun(_) | Type::Array(..), "from", 1) => {
                self.converted(arguments.remove(0), &owner, span)
            }
            (Type::Element(ValueType::Rotor), "from_even_unchecked", 1) => {
                let even =
                    self.typed(arguments.remove(0), &Type::Element(ValueType::Even), span)?;
                let even = self.element(even, span)?;
                Ok(Known::Element(self.recorder.convert(&even, ValueType::Rotor)))
            }
            (Type::Element(ValueType::Rotor), "from_translation", 1)
                if let Some(size) = self.space(Model::Projective) =>
            {
                let offset = self.coordinates(arguments.remove(0), size, span)?;
                let shift =
                    Element::new(ValueType::Rotor, (1..).map(|axis| 1 | 1 << axis).zip(offset));
                Ok(Known::Element(self.translator(&shift)))
            }
            (Type::Element(kind), "default", 0) => Ok(Known::Element(Element::new(
                *kind,
                (*kind == ValueType::Rotor).then_some((0, Value::ONE)),
            ))),
            (Type::Element(kind), "new", _) if *kind != ValueType::Scalar => {
                self.with_coefficients(*kind, arguments, span)
            }
            (Type::Noun(noun), "new", _) => Ok(Known::Noun(*noun, self.scalars(arguments, span)?)),
            (Type::Element(kind), "from_array", 1) if *kind != ValueType::Scalar => {
                let values =
                    self.coordinates(arguments.remove(0), self.algebra.blades(*kind).len(), span)?;
                self.with_coefficients(*kind, values.into_iter().map(Known::scalar).collect(), span)
            }
            (Type::Noun(noun), "from_array", 1) => Ok(Known::Noun(
                *noun,
                self.coordinates(arguments.remove(0), self.algebra.dimension - 1, span)?,
            )),
            _ => {
                let ty = match (&owner, name.as_str()) {
                    (
                        Type::Element(ValueType::Rotor),
                        "exp" | "from_angle" | "from_point_angle" | "from_screw",
                    ) => owner.clone(),
                    (Type::Element(ValueType::Scalar) | Type::Unknown, _) => Type::Unknown,
                    (_, "try_from" | "between" | "blend" | "fit" | "look_at") => {
                        owner.clone().fallible()
                    }
                    _ if name.starts_with("from_") => owner.clone().fallible(),
                    _ => Type::Unknown,
                };
                if matches!((&owner, &ty), (Type::Element(_), Type::Unknown))
                    && !arguments.is_empty()
                {
                    // A method that is called by its path.
                    if let Some(value) =
                        self.seen_method(&arguments[0], &name, None, &arguments[1..], span)?
                    {
                        return Ok(value);
                    }
                }
                self.leave_call(vec![Piece::Tokens(quote!(#path))], arguments, &ty, span)
            }
        }
    }

    /// Anything that converts into an array of this many scalars.
    fn coordinates(
        &mut self,
        value: Known<'a>,
        count: usize,
        span: Span,
    ) -> Outcome<'a, Vec<Value>> {
        match self.converted(value, &Type::scalars(count), span)? {
            Known::Array(items) if items.len() == count => self.scalars(items, span),
            _ => Err(mistake(span)),
        }
    }

    /// `1 - shift/2`.
    fn translator(&mut self, shift: &Element) -> Element {
        self.is_real = true;
        let half = self.recorder.scaled(shift, half());
        self.recorder.sum(&Element::scalar(Value::ONE), &half, true, ValueType::Rotor)
    }

    fn conformal(&mut self, function: &str, point: &[Value]) -> Element {
        let (vector, n) = (ValueType::Grade(1), self.algebra.dimension);
        let (plus, minus) = (1 << (n - 2), 1 << (n - 1));
        let infinity = Element::new(vector, [(plus, Value::ONE), (minus, Value::ONE)]);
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
                    let sum =
                        self.recorder.formula.sum([square, Value::ONE.negated_if(blade == plus)]);
                    x.set(blade, self.recorder.formula.product(sum, half()));
                }
                x
            }
        }
    }
}
