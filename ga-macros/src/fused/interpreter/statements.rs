//! Blocks and bindings.

use super::{Interpreter, Outcome, mistake, refusal};
use crate::fused::model::types::Type;
use crate::fused::model::value::Traced;
use syn::spanned::Spanned;
use syn::{Pat, Stmt};

impl<'a> Interpreter<'a> {
    pub fn block(&mut self, block: &'a syn::Block) -> Outcome<'a> {
        let outer = self.scope.clone();
        self.local_items(block)?;
        let mut result = Traced::UNIT;
        for statement in &block.stmts {
            result = Traced::UNIT;
            match statement {
                Stmt::Local(local) => self.local(local)?,
                Stmt::Item(_) => {}
                Stmt::Expr(expression, semicolon) => {
                    let value = self.expression(expression)?;
                    result = if semicolon.is_none() { value } else { result };
                }
                Stmt::Macro(call) => {
                    return Err(refusal(call.mac.path.span(), NO_MACROS));
                }
            }
        }
        self.scope = outer;
        Ok(result)
    }

    pub fn local(&mut self, local: &'a syn::Local) -> Outcome<'a, ()> {
        unconditional(&local.attrs)?;
        let (pattern, value) = match &local.init {
            None => (&local.pat, Traced::Unset(Type::Unknown)),
            Some(syn::LocalInit { diverge: None, expr, .. }) => {
                (&local.pat, self.expression(expr)?)
            }
            Some(syn::LocalInit { diverge: Some((token, otherwise)), expr, .. }) => {
                let (value, outer) = (self.expression(expr)?, self.scope.clone());
                let holds = self.matched(&local.pat, value)?;
                let fails = Traced::truth(ga_runtime::__private::formula::logic::not(
                    &mut self.recorder.formula,
                    holds,
                ));
                let leave = |this: &mut Self| {
                    this.scope = outer;
                    this.expression(otherwise)
                };
                return self.branch(fails, token.span, leave, |_| Ok(Traced::UNIT)).map(drop);
            }
        };
        self.bind(pattern, value)
    }

    /// Gives the parts of a value of a shader the user's name for it.
    fn label(&mut self, value: &Traced<'a>, name: &str) {
        let parts = match value {
            Traced::Word(word, _) => vec![(*word, name.to_string())],
            Traced::Element(x) if x.kind == crate::derive::ValueType::Scalar => {
                vec![(x.get(0), name.to_string())]
            }
            Traced::Element(x) => x
                .terms()
                .iter()
                .map(|term| (term.1, format!("{name}_{}", self.algebra.field(term.0))))
                .collect(),
            Traced::Object(object, slots) => slots
                .iter()
                .zip(object.fields(self.algebra.dimension - 1))
                .map(|(&slot, field)| (slot, format!("{name}_{field}")))
                .collect(),
            _ => Vec::new(),
        };
        self.labels.extend(parts);
    }

    pub fn bind(&mut self, pattern: &'a Pat, value: Traced<'a>) -> Outcome<'a, ()> {
        match (pattern, value) {
            (Pat::Wild(_), _) => {}
            (Pat::Tuple(_) | Pat::Slice(_), Traced::Unset(_)) => {
                return Err(mistake(pattern.span()));
            }
            (Pat::Paren(paren), value) => self.bind(&paren.pat, value)?,
            (Pat::Type(typed), value) => {
                let value = self.stated(value, &typed.ty)?;
                self.bind(&typed.pat, value)?;
            }
            (Pat::Ident(name), value) if name.by_ref.is_none() && name.subpat.is_none() => {
                // What Rust holds can be moved only once, and a copy of a closure has its own state.
                let is_held = |own: &Traced<'a>| matches!(own, Traced::Opaque(..));
                let is_copied = matches!(&value, Traced::Function(own) if own.signature.is_none() && name.mutability.is_some() && std::rc::Rc::strong_count(own) > 1);
                if is_copied
                    || !self.is_shader() && (is_held(&value) || value.parts().iter().any(is_held))
                {
                    return Err(refusal(
                        name.span(),
                        "a shader cannot copy a closure that has a state: make a second one",
                    ));
                }
                if self.is_shader() && self.callers.is_empty() {
                    self.label(&value, &name.ident.to_string());
                }
                self.declare(&name.ident, name.mutability.is_some(), value);
            }
            (Pat::Reference(reference), Traced::Reference(inner)) => {
                self.bind(&reference.pat, *inner)?
            }
            (
                Pat::Tuple(syn::PatTuple { elems, .. }) | Pat::Slice(syn::PatSlice { elems, .. }),
                value,
            ) => {
                let rest = elems.iter().position(|item| matches!(item, Pat::Rest(_)));
                let lend = if matches!(value, Traced::Reference(_)) {
                    |part| Traced::Reference(Box::new(part))
                } else {
                    |part| part
                };
                let value = value.dereferenced();
                for (index, item) in
                    elems.iter().enumerate().filter(|(index, _)| Some(*index) != rest)
                {
                    let index = match &value {
                        _ if rest.is_none_or(|rest| index < rest) => index,
                        Traced::Tuple(items) | Traced::Array(items) => {
                            (items.len() + index).saturating_sub(elems.len())
                        }
                        _ => {
                            return Err(refusal(
                                item.span(),
                                "`#[fused]` cannot see the length of this value: state its type",
                            ));
                        }
                    };
                    let part = if matches!(pattern, Pat::Tuple(_)) {
                        self.field(value.clone(), &index.into())?
                    } else {
                        self.index(value.clone(), Traced::index(index), item.span())?
                    };
                    self.bind(item, lend(part))?;
                }
            }
            (Pat::TupleStruct(fields), Traced::Struct(_, values))
                if fields.elems.len() == values.len() =>
            {
                fields
                    .elems
                    .iter()
                    .zip(values)
                    .try_for_each(|(field, value)| self.bind(field, value))?;
            }
            (Pat::Struct(fields), value) => {
                let ty = self.named_type(&fields.path, fields.path.segments.len());
                let is_lent = matches!(value, Traced::Reference(_));
                let value = self.typed(value.dereferenced(), &ty, pattern.span())?;
                for field in &fields.fields {
                    let part = self.field(value.clone(), &field.member)?;
                    let part = if is_lent { Traced::Reference(Box::new(part)) } else { part };
                    self.bind(&field.pat, part)?;
                }
            }
            _ => {
                return Err(refusal(
                    pattern.span(),
                    "`#[fused]` cannot take this pattern apart: bind the value to a name, and read its fields",
                ));
            }
        }
        Ok(())
    }
}

/// A macro cannot know which conditions hold.
pub fn unconditional<'a>(attributes: &[syn::Attribute]) -> Outcome<'a, ()> {
    match attributes.iter().find(|attribute| attribute.path().is_ident("cfg")) {
        Some(attribute) => Err(refusal(
            attribute.span(),
            "`#[fused]` cannot see which `cfg` holds: put it on the whole function",
        )),
        None => Ok(()),
    }
}

pub const NO_MACROS: &str = "a shader cannot see into a macro: write out what it stands for";
