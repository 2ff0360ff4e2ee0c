//! Fields and items of arrays: reading them, and storing in them.

use super::merge::with_parts;
use super::vectors::coordinates;
use super::{Interpreter, Outcome, mistake, refusal};
use crate::derive::ValueType;
use crate::fused::model::primitive::Primitive;
use crate::fused::model::syntax::has_call;
use crate::fused::model::types::Type;
use crate::fused::model::value::Traced;
use ga_runtime::__private::formula::Value;
use proc_macro2::Span;
use quote::ToTokens;
use syn::Expr;
use syn::spanned::Spanned;

const PAST_THE_END: &str = "the index is past the end of the array";

impl<'a> Interpreter<'a> {
    /// The position of a field, the axis of a coordinate, or the blade of a coefficient.
    fn field_position(&self, base: &Traced<'a>, member: &syn::Member) -> Option<usize> {
        let name = member.to_token_stream().to_string();
        match base {
            Traced::Tuple(items) => name.parse().ok().filter(|&index| index < items.len()),
            Traced::Struct(structure, _) => structure
                .fields
                .iter()
                .position(|field| field.0.to_token_stream().to_string() == name),
            Traced::Object(object, slots) if object.is_coordinates() => {
                object.fields(slots.len()).iter().position(|axis| *axis == name)
            }
            Traced::Element(element) if element.kind != ValueType::Scalar => {
                let mut blades = self.algebra.blades(element.kind).iter();
                blades
                    .find(|&&blade| self.algebra.field(blade) == name)
                    .map(|&blade| blade as usize)
            }
            _ => None,
        }
    }

    pub fn field(&mut self, base: Traced<'a>, member: &syn::Member) -> Outcome<'a> {
        let base = base.dereferenced();
        match (self.field_position(&base, member), base) {
            (Some(axis), Traced::Object(_, coordinates)) => Ok(Traced::scalar(coordinates[axis])),
            (Some(blade), Traced::Element(element)) => {
                Ok(Traced::scalar(element.get(blade as u64)))
            }
            (Some(index), base) => Ok(base.parts()[index].clone()),
            _ => Err(mistake(member.span())),
        }
    }

    pub fn set_field(
        &mut self,
        whole: &mut Traced<'a>,
        member: &syn::Member,
        value: Traced<'a>,
    ) -> Outcome<'a, ()> {
        let span = member.span();
        match (self.field_position(whole, member), whole) {
            (Some(index), Traced::Tuple(items)) => {
                items[index] = self.typed(value, &self.type_of(&items[index]), span)?
            }
            (Some(index), Traced::Struct(structure, items)) => {
                items[index] = self.typed(value, &structure.fields[index].1, span)?
            }
            (Some(axis), Traced::Object(_, coordinates)) => {
                coordinates[axis] = self.scalar(value, span)?
            }
            (Some(blade), Traced::Element(element)) => {
                element.set(blade as u64, self.scalar(value, span)?)
            }
            _ => return Err(mistake(span)),
        }
        Ok(())
    }

    pub fn index(&mut self, base: Traced<'a>, position: Traced<'a>, span: Span) -> Outcome<'a> {
        match (base.dereferenced(), position) {
            (Traced::Array(items), Traced::Whole(position, _)) => {
                let item = usize::try_from(position).ok().and_then(|position| items.get(position));
                item.cloned().ok_or_else(|| refusal(span, PAST_THE_END))
            }
            (Traced::Object(_, coordinates), position) if self.hyperspace().is_some() => {
                let coordinates = coordinates.into_iter().map(Traced::scalar).collect();
                self.index(Traced::Array(coordinates), position, span)
            }
            (vector, position) if coordinates(&vector).is_some() => {
                self.index(Traced::Array(vector.parts().to_vec()), position, span)
            }
            (array @ Traced::Array(_), position @ Traced::Word(..)) => {
                let stored = self.arrays.iter().find(|stored| stored.1.is_same(&array));
                let (Some((place, _)), Type::Array(item, _)) =
                    (stored.cloned(), self.type_of(&array))
                else {
                    return self.item_by_selection(array.parts(), &position, span);
                };
                let position = self.word(&position, Primitive::USIZE, span)?;
                let before = self.arrays.len();
                let item = self.input(&item, &format!("{place}[$0]"));
                self.arrays.truncate(before);
                Ok(self.with_index(item, position))
            }
            _ => Err(mistake(span)),
        }
    }

    /// The value whose inputs have `$0` for an index, at this index.
    fn with_index(&mut self, item: Traced<'a>, position: Value) -> Traced<'a> {
        let formula = &mut self.recorder.formula;
        match item {
            Traced::Word(word, ty) => Traced::Word(formula.input_at(word, position), ty),
            Traced::Object(object, slots) => Traced::Object(
                object,
                slots.into_iter().map(|slot| formula.input_at(slot, position)).collect(),
            ),
            Traced::Element(element) => {
                let terms = element
                    .terms()
                    .iter()
                    .map(|&(blade, c)| (blade, formula.input_at(c, position)));
                Traced::Element(crate::record::Element::new(element.kind, terms))
            }
            _ => with_parts(
                &item,
                item.parts().iter().map(|part| self.with_index(part.clone(), position)).collect(),
            ),
        }
    }

    fn is_at(&mut self, position: &Traced<'a>, index: usize, span: Span) -> Outcome<'a, Value> {
        let holds = self.on_integers("==", position, &Traced::index(index), span)?;
        self.word(&holds.ok_or_else(|| mistake(span))?, Primitive::BOOL, span)
    }

    fn item_by_selection(
        &mut self,
        items: &[Traced<'a>],
        position: &Traced<'a>,
        span: Span,
    ) -> Outcome<'a> {
        let (last, others) = items.split_last().ok_or_else(|| refusal(span, PAST_THE_END))?;
        others.iter().enumerate().try_fold(last.clone(), |otherwise, (index, item)| {
            let is_meant = self.is_at(position, index, span)?;
            self.selected(is_meant, item.clone(), otherwise, span)
        })
    }

    /// Stores a value in a variable, or in a part of one.
    pub fn assign(&mut self, target: &'a Expr, value: Traced<'a>) -> Outcome<'a, ()> {
        let span = target.span();
        match target {
            Expr::Infer(_) => Ok(()),
            Expr::Group(syn::ExprGroup { expr, .. }) | Expr::Paren(syn::ExprParen { expr, .. }) => {
                self.assign(expr, value)
            }
            Expr::Path(path) => {
                let variable = self.scope.find(&path.path).ok_or_else(|| mistake(span))?;
                // In a block that may run any number of times, only Rust can change an outer variable.
                let is_own = variable.origin.is_some_and(|origin| origin.level == self.level)
                    && !variable.is_stored.get();
                let (old, guesses) = (variable.get(), self.guesses);
                let value = self.typed(value, &self.type_of(&old), span)?;
                if !self.is_shader()
                    && (!is_own
                        || !value.is_plain() && old.is_plain()
                        || matches!(value, Traced::Opaque(..)))
                {
                    return Err(mistake(span));
                }
                // A literal would have its type from what is stored later.
                if !old.is_plain() && guesses > 0 {
                    variable.is_guessed.set(true);
                }
                self.set(&variable, value);
                Ok(())
            }
            Expr::Unary(syn::ExprUnary { op: syn::UnOp::Deref(_), expr, .. })
                if self.is_shader() =>
            {
                self.assign(expr, value)
            }
            Expr::Tuple(syn::ExprTuple { elems, .. })
            | Expr::Array(syn::ExprArray { elems, .. }) => {
                (value.parts().len() == elems.len()).then_some(()).ok_or_else(|| mistake(span))?;
                elems
                    .iter()
                    .zip(value.parts())
                    .try_for_each(|(target, item)| self.assign(target, item.clone()))
            }
            // The place is followed more than once, which a call in it would show.
            Expr::Index(index) if has_call(index.index.to_token_stream()) => Err(mistake(span)),
            Expr::Index(index) => {
                let (array, position) = (self.evaluate(&index.expr)?, self.evaluate(&index.index)?);
                let (mut items, object) = match array {
                    Traced::Array(items) => (items, None),
                    Traced::Object(object, coordinates) if self.hyperspace().is_some() => {
                        (coordinates.into_iter().map(Traced::scalar).collect(), Some(object))
                    }
                    _ => return Err(mistake(span)),
                };
                if let Traced::Whole(position, _) = position {
                    let item =
                        usize::try_from(position).ok().and_then(|position| items.get_mut(position));
                    let item = item.ok_or_else(|| refusal(index.index.span(), PAST_THE_END))?;
                    *item = self.typed(value, &self.type_of(item), span)?;
                } else {
                    for (index, item) in items.iter_mut().enumerate() {
                        let is_meant = self.is_at(&position, index, span)?;
                        *item = self.selected(is_meant, value.clone(), item.clone(), span)?;
                    }
                }
                let whole = match object {
                    Some(object) => Traced::Object(object, self.scalars(items, span)?),
                    None => Traced::Array(items),
                };
                self.assign(&index.expr, whole)
            }
            Expr::Field(field) => {
                let mut whole = self.evaluate(&field.base)?;
                self.set_field(&mut whole, &field.member, value)?;
                self.assign(&field.base, whole)
            }
            _ => Err(mistake(span)),
        }
    }
}
