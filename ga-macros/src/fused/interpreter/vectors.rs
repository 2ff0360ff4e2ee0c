//! glam's vectors in a shader, where they are structs that print as `vec3<f32>` and its kin.

use super::{Interpreter, Outcome, mistake};
use crate::fused::model::primitive::Primitive;
use crate::fused::model::types::{Structure, Type};
use crate::fused::model::value::Traced;
use ga_runtime::__private::formula::{Value, logic};
use proc_macro2::Span;
use std::rc::Rc;

/// The methods that act on each coordinate as that of `f32` does.
const EACH: [&str; 14] = [
    "abs", "signum", "floor", "ceil", "round", "trunc", "fract", "exp", "recip", "min", "max",
    "clamp", "powf", "mul_add",
];

/// The type of `Vec2`, `Vec3` or `Vec4`.
pub fn vector_type<'a>(name: &str) -> Option<Type<'a>> {
    let count = ["Vec2", "Vec3", "Vec4"].iter().position(|own| *own == name)? + 2;
    let fields = ["x", "y", "z", "w"][..count]
        .iter()
        .map(|axis| (syn::Member::Named(syn::Ident::new(axis, Span::call_site())), Type::SCALAR));
    Some(Type::Struct(Rc::new(Structure { item: None, fields: fields.collect() })))
}

fn vector<'a>(values: Vec<Value>) -> Option<Traced<'a>> {
    let Type::Struct(structure) = vector_type(&format!("Vec{}", values.len()))? else {
        return None;
    };
    Some(Traced::Struct(structure, values.into_iter().map(Traced::scalar).collect()))
}

/// The coordinates, if it is one of glam's vectors.
pub fn coordinates(value: &Traced<'_>) -> Option<Vec<Value>> {
    match value {
        Traced::Reference(inner) => coordinates(inner),
        Traced::Struct(structure, parts) if structure.item.is_none() => parts
            .iter()
            .map(|part| if let Traced::Element(x) = part { Some(x.get(0)) } else { None })
            .collect(),
        _ => None,
    }
}

impl<'a> Interpreter<'a> {
    /// The coordinates of a vector, or so many of one scalar.
    fn spread(&mut self, value: &Traced<'a>, count: usize, span: Span) -> Outcome<'a, Vec<Value>> {
        coordinates(value).map_or_else(|| Ok(vec![self.scalar(value.clone(), span)?; count]), Ok)
    }

    fn vector_of(&mut self, parts: Vec<Traced<'a>>, span: Span) -> Outcome<'a> {
        vector(self.scalars(parts, span)?).ok_or_else(|| mistake(span))
    }

    /// Arithmetic on each coordinate; none if neither operand is such a vector.
    pub fn on_vectors(
        &mut self,
        operator: &str,
        a: &Traced<'a>,
        b: &Traced<'a>,
        span: Span,
    ) -> Outcome<'a, Option<Traced<'a>>> {
        let Some(count) = coordinates(a)
            .or(coordinates(b))
            .map(|own| own.len())
            .filter(|_| "+-*/%".contains(operator))
        else {
            return Ok(None);
        };
        let pairs = self.spread(a, count, span)?.into_iter().zip(self.spread(b, count, span)?);
        let parts =
            pairs.map(|(a, b)| self.on_scalars(operator, a, b, span)).collect::<Result<_, _>>()?;
        self.vector_of(parts, span).map(Some)
    }

    /// A constant such as `Vec3::NEG_Z`.
    pub fn vector_constant(count: usize, name: &str) -> Option<Traced<'a>> {
        let (is_negative, rest) =
            name.strip_prefix("NEG_").map_or((false, name), |rest| (true, rest));
        let axis = ["X", "Y", "Z", "W"].iter().position(|own| *own == rest);
        (axis.is_some() || ["ZERO", "ONE"].contains(&rest)).then_some(())?;
        let unit = |own| {
            if axis == Some(own) || rest == "ONE" {
                Value::ONE.negated_if(is_negative)
            } else {
                Value::ZERO
            }
        };
        vector((0..count).map(unit).collect())
    }

    pub fn vector_constructor(
        &mut self,
        count: usize,
        name: &str,
        arguments: &[Traced<'a>],
        span: Span,
    ) -> Outcome<'a, Option<Traced<'a>>> {
        let values = match (name, arguments) {
            ("new", _) => self.scalars(arguments.to_vec(), span)?,
            ("splat", [x]) => self.spread(x, count, span)?,
            ("default", []) => vec![Value::ZERO; count],
            ("from", [Traced::Tuple(parts)]) => parts
                .iter()
                .map(|part| self.spread(part, 1, span))
                .collect::<Result<Vec<_>, _>>()?
                .concat(),
            ("from" | "from_array", [x]) => self.coordinates(x.clone(), count, span)?,
            (_, [receiver, rest @ ..]) if coordinates(receiver).is_some() => {
                return self.vector_method(receiver, name, rest, span);
            }
            _ => return Ok(None),
        };
        Ok(vector(values))
    }

    fn vector_dot(&mut self, a: &[Value], b: &[Value]) -> Value {
        let formula = &mut self.recorder.formula;
        a.iter().zip(b).fold(Value::ZERO, |sum, (&a, &b)| {
            let product = formula.written_product(a, b);
            formula.written_sum(sum, product)
        })
    }

    pub fn vector_method(
        &mut self,
        receiver: &Traced<'a>,
        name: &str,
        arguments: &[Traced<'a>],
        span: Span,
    ) -> Outcome<'a, Option<Traced<'a>>> {
        let Some(own) = coordinates(receiver) else { return Ok(None) };
        let (count, receiver) = (own.len(), receiver.clone().dereferenced());
        let others = arguments
            .iter()
            .map(|value| self.spread(value, count, span))
            .collect::<Result<Vec<_>, _>>()?;
        let operate = |this: &mut Self, a: &Traced<'a>, operator, b: &Traced<'a>| {
            this.operate(operator, a.clone(), b.clone().dereferenced(), [span; 3])
        };
        let method = |this: &mut Self, x: &Traced<'a>, name, arguments: &[Traced<'a>]| {
            this.seen_method(x, name, None, arguments, span)?.ok_or_else(|| mistake(span))
        };
        let axes: Option<Vec<_>> =
            name.chars().map(|axis| own.get("xyzw".find(axis)?).copied()).collect();
        Ok(Some(match (name, arguments) {
            (_, []) if let Some(swizzled) = axes.and_then(vector) => swizzled,
            ("to_array", []) => Traced::Array(receiver.parts().to_vec()),
            ("truncate", []) => return Ok(vector(own[..count - 1].to_vec())),
            ("extend", [_]) => return Ok(vector([own, vec![others[0][0]]].concat())),
            ("dot", [_]) => Traced::scalar(self.vector_dot(&own, &others[0])),
            ("length_squared", []) => Traced::scalar(self.vector_dot(&own, &own)),
            ("element_sum", []) => Traced::scalar(self.vector_dot(&own, &[Value::ONE; 4])),
            ("length", []) => {
                let square = Traced::scalar(self.vector_dot(&own, &own));
                method(self, &square, "sqrt", &[])?
            }
            ("distance" | "distance_squared", [other]) => {
                let step = operate(self, &receiver, "-", other)?;
                method(
                    self,
                    &step,
                    if name == "distance" { "length" } else { "length_squared" },
                    &[],
                )?
            }
            ("normalize" | "normalize_or_zero" | "normalize_or" | "try_normalize", _) => {
                let length = method(self, &receiver, "length", &[])?;
                let factor = method(self, &length, "recip", &[])?;
                let (unit, length) =
                    (operate(self, &receiver, "*", &factor)?, self.scalar(length, span)?);
                let formula = &mut self.recorder.formula;
                let (is_finite, has_length) = (
                    logic::is_finite(formula, length),
                    logic::compare(formula, length, ">", Value::ZERO),
                );
                let holds = logic::and(formula, is_finite, has_length);
                match name {
                    "normalize" => unit,
                    "try_normalize" => Traced::Checked(Some(Box::new(unit)), holds),
                    _ => {
                        let fallback =
                            vector(others.into_iter().next().unwrap_or(vec![Value::ZERO; count]));
                        self.selected(holds, unit, fallback.ok_or_else(|| mistake(span))?, span)?
                    }
                }
            }
            ("cross", [_]) if count == 3 => {
                let other = &others[0];
                let part = |k: usize| {
                    self.vector_dot(
                        &[own[(k + 1) % 3], own[(k + 2) % 3].negated_if(true)],
                        &[other[(k + 2) % 3], other[(k + 1) % 3]],
                    )
                };
                return Ok(vector((0..3).map(part).collect()));
            }
            ("perp", []) if count == 2 => return Ok(vector(vec![own[1].negated_if(true), own[0]])),
            ("perp_dot", [_]) if count == 2 => {
                Traced::scalar(self.vector_dot(&[own[1].negated_if(true), own[0]], &others[0]))
            }
            ("lerp", [other, share]) => {
                let rest = operate(self, &Traced::scalar(Value::ONE), "-", share)?;
                let (a, b) = (
                    operate(self, &receiver, "*", &rest)?,
                    operate(self, &other.clone().dereferenced(), "*", share)?,
                );
                operate(self, &a, "+", &b)?
            }
            ("reflect", [normal]) => {
                let along = self.vector_dot(&own, &others[0]);
                let twice =
                    Traced::scalar(self.recorder.formula.written_product(along, 2.0.into()));
                let step = operate(self, &twice, "*", normal)?;
                operate(self, &receiver, "-", &step)?
            }
            ("min_element" | "max_element", []) => {
                let (first, name) = (
                    receiver.parts()[0].clone(),
                    if name == "min_element" { "min" } else { "max" },
                );
                receiver.parts()[1..].iter().try_fold(first, |most, part| {
                    method(self, &most, name, std::slice::from_ref(part))
                })?
            }
            ("is_finite", []) => {
                let formula = &mut self.recorder.formula;
                let all = own.iter().fold(Value::ONE, |all, &x| {
                    let is_finite = logic::is_finite(formula, x);
                    logic::and(formula, all, is_finite)
                });
                Traced::Word(
                    self.word(&Traced::truth(all), Primitive::BOOL, span)?,
                    Primitive::BOOL,
                )
            }
            _ if EACH.contains(&name) => {
                let part = |k: usize| {
                    let arguments: Vec<_> =
                        others.iter().map(|other| Traced::scalar(other[k])).collect();
                    self.scalar_method(own[k], name, &arguments, span)?.ok_or_else(|| mistake(span))
                };
                let parts = (0..count).map(part).collect::<Result<_, _>>()?;
                self.vector_of(parts, span)?
            }
            _ => return Ok(None),
        }))
    }
}
