//! The functions of the types that a user declares, which are those of the built-in types around them.

use super::merge::with_parts;
use super::{Interpreter, Outcome, mistake};
use crate::derive::ValueType;
use crate::formulas::Operation;
use crate::fused::model::types::{Object, Type};
use crate::fused::model::value::Traced;
use crate::record::Element;
use ga_runtime::__private::formula::{Value, logic};
use proc_macro2::Span;

impl<'a> Interpreter<'a> {
    /// The result of a method of a declared type, given that of the built-in one.
    pub fn own_type(&self, kind: ValueType, method: &str, wide: Type<'a>) -> Type<'a> {
        match wide {
            Type::Element(wide) if wide != ValueType::Scalar && method != "apply" => {
                Type::Element(self.algebra.own_result(kind, method, wide))
            }
            Type::Fallible(inner) => self.own_type(kind, method, *inner).fallible(),
            other => other,
        }
    }

    fn widened(&self, value: &Traced<'a>) -> Traced<'a> {
        match value {
            Traced::Element(x) if x.kind.is_own() => {
                Traced::Element(self.recorder.convert(x, self.algebra.wide(x.kind)))
            }
            Traced::Array(_) | Traced::Tuple(_) => {
                with_parts(value, value.parts().iter().map(|part| self.widened(part)).collect())
            }
            other => other.clone(),
        }
    }

    fn narrowed(&self, value: Traced<'a>, ty: &Type<'a>) -> Traced<'a> {
        match (value, ty) {
            (Traced::Element(x), Type::Element(kind)) if x.kind != *kind => {
                Traced::Element(self.recorder.convert(&x, *kind))
            }
            (Traced::Checked(Some(inner), holds), Type::Fallible(ty)) => {
                Traced::Checked(Some(Box::new(self.narrowed(*inner, ty))), holds)
            }
            (other, _) => other,
        }
    }

    pub fn own_method(
        &mut self,
        a: &Element,
        name: &str,
        stated: Option<&'a syn::Type>,
        arguments: &[Traced<'a>],
        span: Span,
    ) -> Outcome<'a, Option<Traced<'a>>> {
        let (kind, wide) = (a.kind, self.widened(&Traced::Element(a.clone())));
        Ok(match (name, arguments) {
            ("apply", [Traced::Element(x)]) if kind.is_rotor() => {
                Some(self.combine(Operation::Sandwich, a, x, span)?)
            }
            ("apply", [Traced::Object(object, place)])
                if kind.is_rotor() && object.is_coordinates() =>
            {
                let weight = logic::truth(*object == Object::Point);
                Some(Traced::Object(*object, self.recorder.moved_place(a, place, weight)))
            }
            ("exp", []) if self.algebra.is_nilpotent(kind) => {
                let Type::Element(result) =
                    self.result_type(&Traced::Element(a.clone()), name, &[])
                else {
                    return Ok(None);
                };
                Some(Traced::Element(self.recorder.sum(
                    &Element::scalar(Value::ONE),
                    a,
                    false,
                    result,
                )))
            }
            ("to_array", []) => Some(self.coefficients(a)),
            ("into", []) => Some(Traced::Converted(Box::new(Traced::Element(a.clone())))),
            (_, [])
                if !kind.is_rotor()
                    && let Some(value) = self.unary_method(a, name) =>
            {
                Some(value)
            }
            _ if !kind.is_own() => None,
            _ => {
                let (mark, arguments) = (
                    self.mark(),
                    arguments.iter().map(|own| self.widened(own)).collect::<Vec<_>>(),
                );
                match self.seen_method(&wide, name, stated, &arguments, span)? {
                    Some(Traced::Opaque(..)) | None => {
                        self.restore(&mark);
                        None
                    }
                    Some(value) => {
                        Some(self.narrowed(
                            value.clone(),
                            &self.own_type(kind, name, self.type_of(&value)),
                        ))
                    }
                }
            }
        })
    }

    /// A constructor of a declared type, or a conversion that can fail.
    pub fn own_constructor(
        &mut self,
        kind: ValueType,
        name: &str,
        arguments: Vec<Traced<'a>>,
        span: Span,
    ) -> Outcome<'a> {
        let (own, rotor) = (Type::Element(kind), Type::Element(ValueType::Rotor));
        let arguments: Vec<_> = arguments.iter().map(|own| self.widened(own)).collect();
        let made = match &arguments[..] {
            [value @ Traced::Element(x)]
                if name == "try_from"
                    && self.is_shader()
                    && (x.kind.is_rotor() || !kind.is_rotor()) =>
            {
                Some(Traced::Checked(Some(Box::new(value.clone())), Value::ONE))
            }
            _ if !kind.is_rotor() => None,
            _ => self.object_call(name, Some(&rotor), &arguments, span)?.map_or_else(
                || self.rotor_constructor(name, &arguments, span),
                |own| Ok(Some(own)),
            )?,
        };
        let made = match made.ok_or_else(|| mistake(span))? {
            Traced::Wrapped(_, inner) if self.is_shader() => {
                Traced::Checked(Some(inner), Value::ONE)
            }
            other => other,
        };
        match &made {
            Traced::Element(_) => Ok(self.narrowed(made, &own)),
            Traced::Checked(Some(inner), holds) if let Traced::Element(x) = &**inner => {
                let lost =
                    x.terms().iter().filter(|term| !self.algebra.blades(kind).contains(&term.0));
                let holds = lost.fold(*holds, |holds, term| {
                    let is_zero =
                        logic::compare(&mut self.recorder.formula, term.1, "==", Value::ZERO);
                    logic::and(&mut self.recorder.formula, holds, is_zero)
                });
                Ok(Traced::Checked(Some(Box::new(self.narrowed((**inner).clone(), &own))), holds))
            }
            _ => Err(mistake(span)),
        }
    }
}
