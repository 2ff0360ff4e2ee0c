//! Gives values the types that a fused function states.

use super::merge::with_parts;
use super::vectors::coordinates;
use super::{Interpreter, Outcome, mistake};
use crate::derive::ValueType;
use crate::fused::model::items::field_name;
use crate::fused::model::primitive::Primitive;
use crate::fused::model::types::Type;
use crate::fused::model::value::{Piece, Traced};
use crate::print::tokens;
use crate::record::Element;
use proc_macro2::Span;
use quote::{ToTokens, quote_spanned};
use syn::spanned::Spanned;

impl<'a> Interpreter<'a> {
    /// The value of the variable or field that `place` reads.
    pub fn input(&mut self, ty: &Type<'a>, place: &str) -> Traced<'a> {
        let value = self.parts_of(ty, place);
        if self.is_shader() && *ty != Type::SCALAR && !matches!(ty, Type::Primitive(_)) {
            self.arrays.push((place.into(), value.clone()));
        }
        value
    }

    fn parts_of(&mut self, ty: &Type<'a>, place: &str) -> Traced<'a> {
        let is_shader = self.is_shader();
        match ty {
            Type::Element(kind) => Traced::Element(self.recorder.input(*kind, place)),
            Type::Object(object) => {
                let private = format!("{}::__private", self.algebra.declaration.runtime);
                let fields = object.fields(self.algebra.dimension - 1).into_iter().enumerate();
                let slots = fields.map(|(slot, field)| match is_shader || object.is_coordinates() {
                    true => format!("{place}.{field}"),
                    false => format!("{private}::Packed::slots({private}::viewed::<__{object:?}, _>(&{place}))[{slot}]"),
                });
                Traced::Object(
                    *object,
                    slots.map(|text| self.recorder.formula.input(&text)).collect(),
                )
            }
            Type::Primitive(primitive) if is_shader => {
                Traced::Word(self.recorder.formula.input(place), *primitive)
            }
            Type::Tuple(items) => {
                let field = if is_shader { "item" } else { "" };
                let items = items.iter().enumerate();
                Traced::Tuple(
                    items
                        .map(|(index, item)| self.input(item, &format!("{place}.{field}{index}")))
                        .collect(),
                )
            }
            Type::Array(item, length) => Traced::Array(
                (0..*length).map(|index| self.input(item, &format!("{place}[{index}]"))).collect(),
            ),
            Type::Struct(structure) => {
                let fields = structure.fields.iter().map(|(member, ty)| {
                    let name = if is_shader {
                        field_name(member)
                    } else {
                        member.to_token_stream().to_string()
                    };
                    self.input(ty, &format!("{place}.{name}"))
                });
                Traced::Struct(structure.clone(), fields.collect())
            }
            Type::Reference(inner) => {
                let place = if is_shader { place.into() } else { format!("(*{place})") };
                Traced::Reference(Box::new(self.input(inner, &place)))
            }
            _ => Traced::Opaque(tokens(place), ty.clone()),
        }
    }

    /// The value, in a place of this type.
    pub fn stated(&mut self, value: Traced<'a>, stated: &'a syn::Type) -> Outcome<'a> {
        match (self.stated_type(stated), value) {
            (_, Traced::Literal(literal))
                if self.is_shader() && stated.to_token_stream().to_string() == "f64" =>
            {
                Ok(Traced::Literal(literal.doubled()))
            }
            // The stated type may be what tells the compiler which conversion or which number is meant.
            (ty, value)
                if !self.is_shader()
                    && !ty.is_stated()
                    && !ty.is_algebra()
                    && !value.is_plain()
                    && !matches!(value, Traced::Function(_)) =>
            {
                Err(mistake(stated.span()))
            }
            (ty, value) => self.typed(value, &ty, stated.span()),
        }
    }

    /// The value, in a place whose type is stated.
    pub fn typed(&mut self, value: Traced<'a>, ty: &Type<'a>, span: Span) -> Outcome<'a> {
        let mut each = |items: &[Traced<'a>], types: &mut dyn Iterator<Item = &Type<'a>>| {
            let items =
                items.iter().zip(types).map(|(item, ty)| self.typed(item.clone(), ty, span));
            items.collect::<Result<Vec<_>, _>>()
        };
        Ok(match (value, ty) {
            (value, Type::Unknown | Type::Primitive(Primitive::INFERRED)) => value,
            (Traced::Tuple(items), Type::Tuple(types)) if items.len() == types.len() => {
                Traced::Tuple(each(&items, &mut types.iter())?)
            }
            (value @ Traced::Array(_), Type::Array(item, _))
            | (value @ Traced::Reference(_), Type::Reference(item)) => {
                with_parts(&value, each(value.parts(), &mut std::iter::repeat(&**item))?)
            }
            (Traced::Opaque(place, own), _) if own == *ty => Traced::Opaque(place, own),
            (Traced::Opaque(place, _), _) if self.is_shader() => {
                return self
                    .element(Traced::Opaque(place, Type::Unknown), span)
                    .map(Traced::Element);
            }
            (Traced::Opaque(variable, _), _)
                if ty.is_algebra() && !matches!(ty, Type::Reference(_)) =>
            {
                self.settle(&variable, Some(ty), span)?;
                self.input(ty, &variable.to_string())
            }
            (Traced::Opaque(..), _) => return Err(mistake(span)),
            (Traced::Checked(Some(inner), holds), Type::Fallible(ty)) => {
                Traced::Checked(Some(Box::new(self.typed(*inner, ty, span)?)), holds)
            }
            (Traced::Unset(_), _) => Traced::Unset(ty.clone()),
            (Traced::Converted(inner), _) => self.converted(*inner, ty, span)?,
            (
                value @ (Traced::Whole(..) | Traced::Literal(_)),
                Type::Element(ValueType::Scalar),
            ) => Traced::scalar(self.scalar(value, span)?),
            (
                value @ (Traced::Whole(_, Primitive::INFERRED)
                | Traced::Word(_, Primitive::INFERRED)),
                Type::Primitive(primitive),
            ) => self.as_integer(&value, *primitive, span)?.unwrap_or(value),
            (Traced::Wrapped(name, inner), Type::Fallible(ty)) => {
                Traced::Wrapped(name, Box::new(self.typed(*inner, ty, span)?))
            }
            // A reference to a rotor is also one to an even element.
            (Traced::Element(element), Type::Element(ValueType::Even))
                if element.kind == ValueType::Rotor =>
            {
                Traced::Element(self.recorder.convert(&element, ValueType::Even))
            }
            // Some name is then the user's own, and of another type.
            (Traced::Element(element), _) if *ty != Type::Element(element.kind) => {
                return Err(mistake(span));
            }
            (Traced::Object(object, _), _) if *ty != Type::Object(object) => {
                return Err(mistake(span));
            }
            (Traced::Array(_) | Traced::Tuple(_), Type::Object(_)) => return Err(mistake(span)),
            (value, _) => value,
        })
    }

    /// What `From` makes of the value.
    pub fn converted(&mut self, value: Traced<'a>, ty: &Type<'a>, span: Span) -> Outcome<'a> {
        let is_grade = |kind: &ValueType| matches!(kind, ValueType::Grade(_));
        Ok(match (value, ty) {
            (make @ Traced::Function(_), Type::Array(item, length)) => {
                let image = |k| {
                    self.call_value(make.clone(), vec![Traced::index(k)], span)
                        .and_then(|own| self.typed(own, item, span))
                };
                Traced::Array((0..*length).map(image).collect::<Result<_, _>>()?)
            }
            (value, _) if coordinates(&value).is_some() && self.type_of(&value) != *ty => {
                self.converted(Traced::Array(value.dereferenced().parts().to_vec()), ty, span)?
            }
            (value, Type::Struct(own)) if own.item.is_none() && self.type_of(&value) != *ty => self
                .vector_constructor(own.fields.len(), "from", &[value], span)?
                .ok_or_else(|| mistake(span))?,
            (Traced::Array(items), Type::Element(kind)) if is_grade(kind) => {
                self.with_coefficients(*kind, items, span)?
            }
            (Traced::Array(items), Type::Object(object)) if object.is_coordinates() => {
                Traced::Object(*object, self.scalars(items, span)?)
            }
            (value @ Traced::Array(_), Type::Array(..)) => self.typed(value, ty, span)?,
            (Traced::Object(object, coordinates), Type::Array(..)) if object.is_coordinates() => {
                Traced::Array(coordinates.into_iter().map(Traced::scalar).collect())
            }
            (Traced::Element(element), Type::Array(..)) if is_grade(&element.kind) => {
                self.coefficients(&element)
            }
            (value @ (Traced::Whole(..) | Traced::Word(..)), Type::Element(ValueType::Scalar))
                if self.algebra.declaration.float().is_some() =>
            {
                self.as_scalar(value, span)?
            }
            (
                value @ (Traced::Element(_)
                | Traced::Object(..)
                | Traced::Whole(..)
                | Traced::Literal(_)),
                Type::Element(kind),
            ) => {
                let element = self.element(value, span)?;
                Traced::Element(self.recorder.convert(&element, *kind))
            }
            (value, _) if self.type_of(&value) == *ty && ty.is_known() => value,
            (value @ (Traced::Whole(..) | Traced::Word(..)), Type::Primitive(primitive)) => {
                self.as_integer(&value, *primitive, span)?.ok_or_else(|| mistake(span))?
            }
            (value, Type::Object(_))
                if let Some(object) =
                    self.object_call("from", Some(ty), std::slice::from_ref(&value), span)? =>
            {
                object
            }
            (value, _) => {
                let from = quote_spanned!(span=> ::core::convert::Into::into);
                self.leave_call(vec![Piece::Tokens(from)], vec![value], ty, span)?
            }
        })
    }

    pub fn coefficients(&self, element: &Element) -> Traced<'a> {
        let blades = self.algebra.blades(element.kind).iter();
        Traced::Array(blades.map(|&blade| Traced::scalar(element.get(blade))).collect())
    }

    pub fn with_coefficients(
        &mut self,
        kind: ValueType,
        items: Vec<Traced<'a>>,
        span: Span,
    ) -> Outcome<'a> {
        let (blades, values) = (self.algebra.blades(kind), self.scalars(items, span)?);
        if values.len() != blades.len() {
            return Err(mistake(span));
        }
        Ok(Traced::Element(Element::new(kind, blades.iter().copied().zip(values))))
    }
}
