//! One value for what the ways through a branch leave in a variable.

use super::control::Arrival;
use super::integers::Primitive;
use super::interpreter::{Age, Interpreter, Outcome, mistake};
use super::types::Type;
use super::value::{Piece, Traced};
use crate::record::Element;
use ga_runtime::__private::formula::Value;
use ga_runtime::__private::formula::logic;
use proc_macro2::Span;
use quote::quote;

impl<'a> Interpreter<'a> {
    /// `states` has one value for each arrival. What is older than `start` is in scope in all.
    pub fn merged(
        &mut self,
        states: Vec<Traced<'a>>,
        arrivals: &[Arrival<'a>],
        start: Age,
        span: Span,
    ) -> Outcome<'a> {
        let first = &states[0];
        if states.iter().all(|state| state.is_same(first)) && self.is_older(first, start) {
            return Ok(first.clone());
        }
        if let Some(unset) = states.iter().find(|state| matches!(state, Traced::Unset(_))) {
            return Ok(unset.clone());
        }
        if self.is_shader() {
            let mut ways = states.into_iter().zip(arrivals).rev();
            let last = ways.next().ok_or_else(|| mistake(span))?.0;
            return ways.try_fold(last, |otherwise, (then, arrival)| {
                self.selected(arrival.guard, then, otherwise, span)
            });
        }
        let is_alike = |state: &Traced<'a>| {
            std::mem::discriminant(state) == std::mem::discriminant(first)
                && state.parts().len() == first.parts().len()
        };
        match first {
            Traced::Element(element) if states.iter().all(is_alike) => {
                let mut terms = Vec::new();
                for &blade in self.algebra.blades(element.kind) {
                    let values = states.iter().map(|state| match state {
                        Traced::Element(element) => Traced::scalar(element.get(blade)),
                        other => other.clone(),
                    });
                    let values: Vec<_> = values.collect();
                    let is_shared = values.iter().all(|value| value.is_same(&values[0]));
                    let merged = match is_shared && self.is_older(&values[0], start) {
                        true => values[0].clone(),
                        false => self.assigned_in_each(values, arrivals, &Type::SCALAR),
                    };
                    terms.push((blade, self.scalar(merged, span)?));
                }
                Ok(Traced::Element(Element::new(element.kind, terms)))
            }
            Traced::Tuple(items) | Traced::Array(items) | Traced::Struct(_, items)
                if states.iter().all(is_alike) =>
            {
                let column = |index| {
                    states.iter().map(|state| Traced::clone(&state.parts()[index])).collect()
                };
                let parts = (0..items.len()).map(|k| self.merged(column(k), arrivals, start, span));
                Ok(with_parts(first, parts.collect::<Result<_, _>>()?))
            }
            // A reference to a value of a branch would outlive it.
            _ if states.iter().any(holds_reference) => Err(mistake(span)),
            _ => {
                let types = states.iter().map(|state| self.type_of(state));
                let ty = types.fold(Type::Unknown, |a, b| {
                    if b.is_known() || a == Type::Unknown { b } else { a }
                });
                Ok(self.assigned_in_each(states, arrivals, &ty))
            }
        }
    }

    /// A new variable of Rust, which each arrival assigns.
    fn assigned_in_each(
        &mut self,
        states: Vec<Traced<'a>>,
        arrivals: &[Arrival<'a>],
        ty: &Type<'a>,
    ) -> Traced<'a> {
        let (variable, stated) = (self.fresh_variable(), self.type_tokens(ty));
        self.statements.push(vec![Piece::Tokens(quote!(let mut #variable: #stated))]);
        for (state, arrival) in states.into_iter().zip(arrivals) {
            let assignment = vec![Piece::Tokens(quote!(#variable =)), Piece::Value(state)];
            arrival.exit.borrow_mut().push(assignment);
        }
        self.input(ty, &variable.to_string())
    }

    /// In a shader, one of two values.
    pub fn selected(
        &mut self,
        condition: Value,
        then: Traced<'a>,
        otherwise: Traced<'a>,
        span: Span,
    ) -> Outcome<'a> {
        if logic::known(condition) == Some(false) {
            return Ok(otherwise);
        }
        if logic::known(condition).is_some() || then.is_same(&otherwise) {
            return Ok(then);
        }
        let as_checked = |value| match value {
            Traced::Wrapped(_, inner) => Traced::Checked(Some(inner), Value::ONE),
            other => other,
        };
        let (then, otherwise) = (as_checked(then), as_checked(otherwise));
        let formula = &mut self.recorder.formula;
        Ok(match (then, otherwise) {
            (Traced::Checked(a, a_holds), Traced::Checked(b, b_holds)) => {
                let holds = logic::select_truth(formula, condition, a_holds, b_holds);
                let value = match (a, b) {
                    (Some(a), Some(b)) => Some(Box::new(self.selected(condition, *a, *b, span)?)),
                    (a, b) => a.or(b),
                };
                Traced::Checked(value, holds)
            }
            (Traced::Object(object, a), Traced::Object(_, b)) => {
                let slots =
                    a.into_iter().zip(b).map(|(a, b)| logic::select(formula, condition, a, b));
                Traced::Object(object, slots.collect())
            }
            (a @ (Traced::Element(_) | Traced::Literal(_)), b) => {
                let (a, b) = (self.element(a, span)?, self.element(b, span)?);
                let terms = self.algebra.blades(a.kind).iter().map(|&blade| {
                    let formula = &mut self.recorder.formula;
                    (blade, logic::select(formula, condition, a.get(blade), b.get(blade)))
                });
                Traced::Element(Element::new(a.kind, terms))
            }
            (
                a @ (Traced::Whole(_, left) | Traced::Word(_, left)),
                b @ (Traced::Whole(_, right) | Traced::Word(_, right)),
            ) => {
                let ty = left.or(right);
                let (a, b) = (self.word(&a, ty, span)?, self.word(&b, ty, span)?);
                let formula = &mut self.recorder.formula;
                match ty {
                    Primitive::BOOL => Traced::truth(logic::select_truth(formula, condition, a, b)),
                    _ => Traced::Word(logic::select(formula, condition, a, b), ty),
                }
            }
            (a, b) if !a.parts().is_empty() && a.parts().len() == b.parts().len() => {
                let pairs = a.parts().iter().zip(b.parts());
                let parts =
                    pairs.map(|(a, b)| self.selected(condition, a.clone(), b.clone(), span));
                with_parts(&a, parts.collect::<Result<_, _>>()?)
            }
            _ => return Err(mistake(span)),
        })
    }
}

fn holds_reference(value: &Traced<'_>) -> bool {
    matches!(value, Traced::Reference(_) | Traced::Function(_))
        || value.parts().iter().any(holds_reference)
}

/// A value of the same form, made of other parts.
pub fn with_parts<'a>(form: &Traced<'a>, mut parts: Vec<Traced<'a>>) -> Traced<'a> {
    match form {
        Traced::Array(_) => Traced::Array(parts),
        Traced::Struct(structure, _) => Traced::Struct(structure.clone(), parts),
        Traced::Reference(_) => Traced::Reference(Box::new(parts.remove(0))),
        Traced::Converted(_) => Traced::Converted(Box::new(parts.remove(0))),
        _ => Traced::Tuple(parts),
    }
}
