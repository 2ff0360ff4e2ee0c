//! Blocks and bindings.

use super::interpreter::{Interpreter, Outcome, mistake, refusal};
use super::types::Type;
use super::value::{Piece, Traced};
use quote::quote;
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
                    result = if semicolon.is_none() { self.read(value)? } else { result };
                }
                Stmt::Macro(call) => {
                    return Err(refusal(call.mac.path.span(), super::expressions::NO_MACROS));
                }
            }
        }
        self.scope = outer;
        Ok(result)
    }

    fn local(&mut self, local: &'a syn::Local) -> Outcome<'a, ()> {
        unconditional(&local.attrs)?;
        let (pattern, value) = match &local.init {
            None => (&local.pat, Traced::Unset(Type::Unknown)),
            Some(syn::LocalInit { diverge: None, expr, .. }) => {
                (&local.pat, self.expression(expr)?)
            }
            Some(syn::LocalInit { diverge: Some((token, otherwise)), expr, .. }) => {
                let (pattern, value, holds) = self.success(&local.pat, expr)?;
                self.branch(
                    holds,
                    token.span,
                    |_| Ok(Traced::UNIT),
                    |this| this.expression(otherwise),
                )?;
                (pattern, value)
            }
        };
        self.bind(pattern, value)
    }

    /// The value, as that of a variable. One that is not seen into gets a variable of Rust.
    pub fn held(&mut self, value: Traced<'a>, is_mutable: bool) -> Traced<'a> {
        let (Traced::Opaque(place, ty), false) = (&value, self.is_shader()) else { return value };
        let (variable, token) = (self.fresh_variable(), is_mutable.then(|| quote!(mut)));
        self.statements.push(vec![Piece::Tokens(quote!(let #token #variable = #place))]);
        // It may be a `&mut` itself.
        if is_mutable || self.can_change(&value) || *ty == Type::Unknown {
            self.mutable.push(variable.to_string());
        }
        Traced::Opaque(quote!(#variable), ty.clone())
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
                let value = self.held(value, name.mutability.is_some());
                self.scope.declare(&name.ident, value);
            }
            (Pat::Reference(reference), Traced::Reference(inner)) => {
                self.bind(&reference.pat, *inner)?
            }
            (
                Pat::Tuple(syn::PatTuple { elems, .. }) | Pat::Slice(syn::PatSlice { elems, .. }),
                value,
            ) => {
                let rest = elems.iter().position(|item| matches!(item, Pat::Rest(_)));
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
                    self.bind(item, part)?;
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
                let value = self.typed(value.dereferenced(), &ty, pattern.span())?;
                for field in &fields.fields {
                    let part = self.field(value.clone(), &field.member)?;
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
pub fn unconditional(attributes: &[syn::Attribute]) -> Outcome<'static, ()> {
    match attributes.iter().find(|attribute| attribute.path().is_ident("cfg")) {
        Some(attribute) => Err(refusal(
            attribute.span(),
            "`#[fused]` cannot see which `cfg` holds: put it on the whole function",
        )),
        None => Ok(()),
    }
}
