//! Calls on points, lines, planes and motors. Each is learnt by recording the runtime's own code.

use super::vectors::coordinates;
use super::{Interpreter, Outcome, mistake};
use crate::derive::Model;
use crate::derive::ValueType;
use crate::fused::model::library::{Signature, signatures};
use crate::fused::model::primitive::Primitive;
use crate::fused::model::types::Type;
use crate::fused::model::value::{Piece, Traced};
use crate::record::Element;
use ga_runtime::__private::formula::Value;
use ga_runtime::__private::formula::logic;
use ga_runtime::__private::recorder::{Recorded, each_path, traced};
use proc_macro2::{Ident, Span};
use quote::quote;

impl<'a> Interpreter<'a> {
    /// Whether a parameter of this type takes the value. One for coordinates takes what converts to them.
    fn accepts(&self, ty: &Type<'a>, value: &Traced<'a>) -> bool {
        match (ty, value) {
            (_, Traced::Reference(inner)) => self.accepts(ty, inner),
            (Type::Element(ValueType::Scalar), Traced::Literal(_)) => true,
            (Type::Element(ValueType::Scalar) | Type::Array(..), Traced::Opaque(..)) => true,
            (Type::Array(..), _) if let Some(own) = coordinates(value) => {
                *ty == Type::scalars(own.len())
            }
            (Type::Array(item, length), Traced::Array(items)) => {
                items.len() == *length && items.iter().all(|value| self.accepts(item, value))
            }
            (Type::Array(item, length), Traced::Object(object, slots)) => {
                **item == Type::SCALAR && object.is_coordinates() && slots.len() == *length
            }
            (Type::Array(..), Traced::Element(vector)) => {
                vector.kind == ValueType::Grade(1) && *ty == Type::scalars(self.algebra.dimension)
            }
            _ => self.type_of(value) == *ty,
        }
    }

    fn flatten(
        &mut self,
        value: Traced<'a>,
        ty: &Type<'a>,
        span: Span,
        slots: &mut Vec<Value>,
    ) -> Outcome<'a, ()> {
        match (value.dereferenced(), ty) {
            (Traced::Array(items), Type::Array(item, _)) => {
                items.into_iter().try_for_each(|value| self.flatten(value, item, span, slots))?;
            }
            (value, Type::Array(..)) => {
                let array = self.converted(value, ty, span)?;
                self.flatten(array, ty, span, slots)?;
            }
            (Traced::Object(_, own), _) => slots.extend(own),
            (value, Type::Element(ValueType::Scalar)) => slots.push(self.scalar(value, span)?),
            (value, _) => {
                let element = self.element(value, span)?;
                slots.extend(
                    self.algebra.blades(element.kind).iter().map(|&blade| element.get(blade)),
                );
            }
        }
        Ok(())
    }

    fn assembled(&self, ty: &Type<'a>, slots: &mut dyn Iterator<Item = Value>) -> Traced<'a> {
        match ty {
            Type::Element(kind) => Traced::Element(Element::new(
                *kind,
                self.algebra.blades(*kind).iter().copied().zip(slots),
            )),
            Type::Object(object) => Traced::Object(
                *object,
                slots.take(object.fields(self.algebra.dimension - 1).len()).collect(),
            ),
            Type::Array(item, length) => {
                Traced::Array((0..*length).map(|_| self.assembled(item, slots)).collect())
            }
            Type::Tuple(items) => {
                Traced::Tuple(items.iter().map(|item| self.assembled(item, slots)).collect())
            }
            _ => Traced::UNIT,
        }
    }

    /// A function of `owner`, or with none a method of the first operand. None if it is not known.
    pub fn object_call(
        &mut self,
        name: &str,
        owner: Option<&Type<'a>>,
        operands: &[Traced<'a>],
        span: Span,
    ) -> Outcome<'a, Option<Traced<'a>>> {
        let hyperspace = self.hyperspace().map(|size| (Model::Projective, size));
        let Some(model) = self.algebra.model().or(hyperspace) else { return Ok(None) };
        let receiver = operands.first().map(|receiver| self.type_of(receiver));
        let is_meant = |signature: &Signature<'a>| {
            owner.or(receiver.as_ref()) == Some(&signature.owner)
                && signature.parameters.len() == operands.len()
                && signature
                    .parameters
                    .iter()
                    .zip(operands)
                    .all(|(ty, value)| self.accepts(ty, value))
        };
        let Some(signature) = signatures(model, name).into_iter().find(is_meant) else {
            return Ok(None);
        };
        let (mark, mut inputs) = (self.mark(), Vec::new());
        for (operand, ty) in operands.iter().zip(&signature.parameters) {
            self.flatten(operand.clone(), ty, span, &mut inputs)?;
        }
        let ((slots, holds), tracing) = traced(&mut self.recorder.formula, || {
            let inputs: Vec<_> = inputs.iter().copied().map(Recorded::new).collect();
            each_path(&|| (signature.body)(&inputs))
        });
        // The processor has real branches, and tolerances of its own scalar.
        let is_settled = signature.output != Type::Primitive(Primitive::BOOL)
            && !tracing.branches
            && (!tracing.compares || signature.has_fixed_tolerance)
            && slots.is_some();
        if tracing.is_lost || !is_settled && !self.is_shader() {
            self.restore(&mark);
            return self.as_call(name, owner, operands, &signature.output, span).map(Some);
        }
        self.is_real |= tracing.needs_reals;
        Ok(Some(match &signature.output {
            Type::Primitive(Primitive::BOOL) => Traced::truth(holds),
            Type::Fallible(inner) => {
                let value =
                    slots.map(|slots| Box::new(self.assembled(inner, &mut slots.into_iter())));
                let runtime = &self.algebra.declaration.runtime;
                match (value, logic::known(holds)) {
                    (Some(value), Some(true)) => {
                        Traced::Wrapped(quote!(#runtime::Result::Ok), value)
                    }
                    (value, _) => Traced::Checked(value, holds),
                }
            }
            ty => self.assembled(ty, &mut slots.ok_or_else(|| mistake(span))?.into_iter()),
        }))
    }

    fn as_call(
        &mut self,
        name: &str,
        owner: Option<&Type<'a>>,
        operands: &[Traced<'a>],
        output: &Type<'a>,
        span: Span,
    ) -> Outcome<'a> {
        let name = Ident::new(name, span);
        let (callee, arguments) = match owner.map(|owner| self.type_tokens(owner)) {
            Some(owner) => (vec![Piece::Tokens(quote!(<#owner>::#name))], operands),
            None => (
                vec![Piece::Value(operands[0].clone()), Piece::Tokens(quote!(.#name))],
                &operands[1..],
            ),
        };
        self.leave_call(callee, arguments.to_vec(), output, span)
    }
}
