//! One value for what the ways through a branch leave in a variable.

use super::{Interpreter, Outcome, mistake, refusal};
use crate::fused::model::primitive::Primitive;
use crate::fused::model::scope::Variable;
use crate::fused::model::types::Type;
use crate::fused::model::value::{Join, Piece, Statement, Traced};
use crate::record::Element;
use ga_runtime::__private::formula::{Value, logic};
use proc_macro2::Span;
use std::rc::Rc;

const BOOL: Type<'static> = Type::Primitive(Primitive::BOOL);

impl<'a> Interpreter<'a> {
    /// The value of a construct of a shader. Each variable that some way changed gets its value after all ways.
    pub fn merged(&mut self, join: &Join<'a>, span: Span) -> Outcome<'a> {
        self.merged_into(join, &[], span)
    }

    /// The same, where some variables have their places in WGSL already.
    pub fn merged_into(
        &mut self,
        join: &Join<'a>,
        places: &[((Variable<'a>, Type<'a>), String)],
        span: Span,
    ) -> Outcome<'a> {
        self.undo(join.changes);
        let mut done: Vec<&Variable<'a>> = Vec::new();
        for (variable, _) in join.arrivals.iter().flat_map(|arrival| &arrival.states) {
            if done.iter().any(|own| Rc::ptr_eq(own, variable)) {
                continue;
            }
            done.push(variable);
            let states = join.arrivals.iter().map(|arrival| {
                arrival
                    .states
                    .iter()
                    .find(|own| Rc::ptr_eq(&own.0, variable))
                    .map_or_else(|| variable.get(), |own| own.1.clone())
            });
            let place = places
                .iter()
                .find(|own| Rc::ptr_eq(&own.0.0, variable))
                .map(|own| (own.1.clone(), own.0.1.clone()));
            let value = self.stored_by_each(join, states.collect(), &variable.name, place, span)?;
            self.set(variable, value);
        }
        self.stored_by_each(
            join,
            join.arrivals.iter().map(|arrival| arrival.value.clone()).collect(),
            "chosen",
            None,
            span,
        )
    }

    /// `states` has one value for each way.
    fn stored_by_each(
        &mut self,
        join: &Join<'a>,
        states: Vec<Traced<'a>>,
        name: &str,
        place: Option<(String, Type<'a>)>,
        span: Span,
    ) -> Outcome<'a> {
        let mut values = Vec::new();
        states[0].values(&mut values);
        if values.iter().all(|value| value.constant().is_some())
            && states.iter().all(|state| state.is_same(&states[0]))
        {
            return Ok(states[0].clone());
        }
        if let Some(unset) = states.iter().find(|state| matches!(state, Traced::Unset(_))) {
            return Ok(unset.clone());
        }
        let ty = self.common_type(&states);
        if let (Type::Tuple(types), false, None) = (&ty, ty.is_in_wgsl(), &place) {
            let column = |k: usize| states.iter().map(|state| state.parts()[k].clone()).collect();
            return (0..types.len())
                .map(|k| self.stored_by_each(join, column(k), name, None, span))
                .collect::<Result<_, _>>()
                .map(Traced::Tuple);
        }
        let (place, ty) =
            place.map_or_else(|| Ok((self.variable(name, &ty, None, span)?, ty)), Ok)?;
        for (state, arrival) in states.into_iter().zip(&join.arrivals) {
            let assignment = self.assignment(&place, &ty, state, span)?;
            arrival.exit.borrow_mut().push(assignment);
        }
        // Nothing stores in it after this, until the code around it starts anew.
        Ok(match &ty {
            Type::Fallible(inner) => {
                let value = (**inner != Type::Unknown).then(|| Box::new(self.input(inner, &place)));
                Traced::Checked(value, self.recorder.formula.input(&format!("{place}_holds")))
            }
            _ => self.input(&ty, &place),
        })
    }

    /// Declares a variable of WGSL, and gives its name.
    pub fn variable(
        &mut self,
        name: &str,
        ty: &Type<'a>,
        value: Option<Traced<'a>>,
        span: Span,
    ) -> Outcome<'a, String> {
        let place = self.local_name(name);
        let parts = match ty {
            Type::Fallible(inner) if **inner == Type::Unknown => vec![("_holds", BOOL)],
            Type::Fallible(inner) => vec![("", (**inner).clone()), ("_holds", BOOL)],
            _ => vec![("", ty.clone())],
        };
        for (suffix, ty) in parts {
            if !ty.is_in_wgsl() {
                return Err(refusal(
                    span,
                    format!(
                        "WGSL has no variable that could hold `{name}` here: state its type, or keep its parts apart"
                    ),
                ));
            }
            self.names.push(format!("{place}{suffix}"));
            self.statements.push(vec![
                Piece::Text(format!("var {place}{suffix}: ")),
                Piece::Type(ty),
                Piece::Text(";".into()),
            ]);
        }
        if let Some(value) = value.filter(|own| !matches!(own, Traced::Unset(_))) {
            let assignment = self.assignment(&place, ty, value, span)?;
            self.statements.push(assignment);
        }
        Ok(place)
    }

    pub fn assignment(
        &mut self,
        place: &str,
        ty: &Type<'a>,
        value: Traced<'a>,
        span: Span,
    ) -> Outcome<'a, Statement<'a>> {
        let (inner, holds) = match (value, ty) {
            (Traced::Wrapped(_, inner), _) => (Some(inner), Value::ONE),
            (Traced::Checked(inner, holds), _) => (inner, holds),
            (value, _) => {
                let value = self.typed(value.dereferenced(), ty, span)?;
                if matches!(value, Traced::Word(word, Primitive::INFERRED) if self.shifted.contains(&word))
                    || matches!(value, Traced::Whole(0x8000_0000.., Primitive::INFERRED))
                {
                    let word = self.recorder.formula.input(place);
                    self.shifted.push(word);
                }
                return Ok(vec![
                    Piece::Text(format!("{place} = ")),
                    Piece::Typed(value, ty.clone()),
                    Piece::Text(";".into()),
                ]);
            }
        };
        let Type::Fallible(ty) = ty else { return Err(mistake(span)) };
        let value = inner.map(|inner| self.assignment(place, ty, *inner, span)).transpose()?;
        Ok([
            value.unwrap_or_default(),
            self.assignment(&format!("{place}_holds"), &BOOL, Traced::truth(holds), span)?,
        ]
        .concat())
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
