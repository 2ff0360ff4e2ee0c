//! Brings the items of a fused module or block into scope.

use super::statements::unconditional;
use super::{Interpreter, Outcome, mistake, refusal};
use crate::fused::model::items::Items;
use crate::fused::model::scope::Scope;
use crate::fused::model::syntax::names;
use crate::fused::model::value::{Body, Function, Traced};
use quote::ToTokens;
use std::rc::Rc;
use syn::spanned::Spanned;
use syn::{FnArg, Item};

impl<'a> Interpreter<'a> {
    /// Items are seen by their whole block.
    pub fn local_items(&mut self, block: &'a syn::Block) -> Outcome<'a, ()> {
        let items = block.stmts.iter().filter_map(|statement| match statement {
            syn::Stmt::Item(item) => Some(item),
            _ => None,
        });
        for item in items.clone() {
            match item {
                _ if !self.is_shader() => return Err(mistake(item.span())),
                Item::Fn(syn::ItemFn { attrs, .. }) | Item::Const(syn::ItemConst { attrs, .. }) => {
                    unconditional(attrs)?;
                }
                Item::Use(_) if self.imports.iter().any(|known| std::ptr::eq(*known, item)) => {}
                Item::Use(import)
                    if names(import.to_token_stream())
                        .iter()
                        .any(|name| self.scope.named(name).is_some()) =>
                {
                    return Err(refusal(
                        item.span(),
                        "`#[fused]` cannot tell what this hides: import it outside the function",
                    ));
                }
                Item::Use(_) => self.imports.push(item),
                _ => {
                    let message = "`#[fused]` takes only `fn`, `const` and `use` items: move this one out of the function";
                    return Err(refusal(item.span(), message));
                }
            }
        }
        self.declare_items(&Items::of(items), false);
        Ok(())
    }

    pub fn declare_items(&mut self, items: &Items<'a>, is_module: bool) {
        let functions = items.functions.iter().map(|item| (None, &item.sig, &*item.block));
        let methods =
            items.methods.iter().map(|(owner, item)| (Some(*owner), &item.sig, &item.block));
        let functions: Vec<_> = functions.chain(methods).collect();
        let path = |owner: Option<&syn::Ident>, name: &syn::Ident| match owner {
            Some(owner) => format!("{owner}::{name}"),
            None => name.to_string(),
        };
        let constants = items.constants.iter().map(|item| item.ident.to_string());
        let names =
            functions.iter().map(|(owner, sig, _)| path(*owner, &sig.ident)).chain(constants);
        let mut variables = Vec::new();
        for name in names {
            let qualified = is_module.then(|| format!("self::{name}"));
            let names = [name].into_iter().chain(qualified);
            variables.push(
                names.map(|name| self.scope.declare(name, Traced::UNIT, None)).collect::<Vec<_>>(),
            );
        }
        let functions = functions.into_iter().map(|(owner, sig, block)| {
            Traced::Function(Function::of(
                sig,
                block,
                self.scope.clone(),
                owner,
                is_module && owner.is_none(),
            ))
        });
        let constants =
            items.constants.iter().map(|item| Traced::Constant(item, self.scope.clone()));
        for (value, variables) in functions.chain(constants).zip(variables) {
            variables.iter().for_each(|variable| drop(variable.value.replace(value.clone())));
        }
    }

    /// The value of a `const` item.
    pub fn constant(&mut self, item: &'a syn::ItemConst, scope: Scope<'a>) -> Outcome<'a> {
        let (outer, before) = (std::mem::replace(&mut self.scope, scope), self.statements.len());
        let value = self.expression(&item.expr).and_then(|value| self.stated(value, &item.ty));
        self.scope = outer;
        if self.is_shader() || self.statements.len() == before {
            value
        } else {
            Err(mistake(item.ident.span()))
        }
    }
}

impl<'a> Function<'a> {
    pub fn of(
        signature: &'a syn::Signature,
        body: &'a syn::Block,
        scope: Scope<'a>,
        owner: Option<&'a syn::Ident>,
        is_in_module: bool,
    ) -> Rc<Self> {
        let parameters = signature.inputs.iter().map(|parameter| match parameter {
            FnArg::Typed(parameter) => (Some(&*parameter.pat), Some(&*parameter.ty)),
            FnArg::Receiver(_) => (None, None),
        });
        let (parameters, output, body) =
            (parameters.collect(), &signature.output, Body::Block(body));
        Rc::new(Self {
            parameters,
            output,
            body,
            scope,
            signature: Some(signature),
            is_in_module,
            owner,
        })
    }
}
