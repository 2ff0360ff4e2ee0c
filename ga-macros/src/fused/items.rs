//! The constants, structs and functions of a fused module or of a block.

use super::interpreter::{Interpreter, Outcome, Stop, refusal};
use super::scope::Scope;
use super::statements::unconditional;
use super::value::{Body, Function, Piece, Traced, mentions};
use quote::{ToTokens, quote};
use std::rc::Rc;
use syn::spanned::Spanned;
use syn::{FnArg, ImplItem, Item};

#[derive(Default)]
pub struct Items<'a> {
    pub constants: Vec<&'a syn::ItemConst>,
    pub structs: Vec<&'a syn::ItemStruct>,
    pub functions: Vec<&'a syn::ItemFn>,
    /// Each with the name of its struct.
    methods: Vec<(&'a syn::Ident, &'a syn::ImplItemFn)>,
    /// The names of the other types that it declares.
    pub other_types: Vec<&'a syn::Ident>,
}

impl<'a> Items<'a> {
    /// What is under a condition is left alone.
    pub fn of(items: impl IntoIterator<Item = &'a Item>) -> Self {
        let is_sure = |attributes: &[syn::Attribute]| {
            unconditional(attributes).is_ok()
                && !attributes.iter().any(|a| a.path().is_ident("test"))
        };
        let mut own = Self::default();
        for item in items {
            match item {
                Item::Const(item) if is_sure(&item.attrs) => own.constants.push(item),
                Item::Fn(item) if is_sure(&item.attrs) => own.functions.push(item),
                Item::Struct(item) if is_sure(&item.attrs) && item.generics.params.is_empty() => {
                    own.structs.push(item);
                }
                Item::Struct(syn::ItemStruct { ident, .. })
                | Item::Enum(syn::ItemEnum { ident, .. })
                | Item::Type(syn::ItemType { ident, .. }) => own.other_types.push(ident),
                Item::Impl(block) if is_sure(&block.attrs) && block.trait_.is_none() => {
                    let syn::Type::Path(owner) = &*block.self_ty else { continue };
                    own.methods.extend(block.items.iter().filter_map(|item| match item {
                        ImplItem::Fn(method) if is_sure(&method.attrs) => {
                            Some((owner.path.get_ident()?, method))
                        }
                        _ => None,
                    }));
                }
                _ => {}
            }
        }
        own
    }
}

impl<'a> Interpreter<'a> {
    /// Items are seen by their whole block.
    pub fn local_items(&mut self, block: &'a syn::Block) -> Outcome<'a, ()> {
        let items = block.stmts.iter().filter_map(|statement| match statement {
            syn::Stmt::Item(item) => Some(item),
            _ => None,
        });
        for item in items.clone() {
            match item {
                Item::Fn(syn::ItemFn { attrs, .. }) | Item::Const(syn::ItemConst { attrs, .. }) => {
                    unconditional(attrs)?;
                }
                Item::Use(_) if self.imports.iter().any(|known| std::ptr::eq(*known, item)) => {}
                // Imports are moved to the top of the function, where they could hide another item.
                Item::Use(import)
                    if self.depth > 0 && !self.is_shader()
                        || mentions(import.tree.to_token_stream(), &|name| {
                            self.scope.named(name).is_some()
                        }) =>
                {
                    let message =
                        "`#[fused]` cannot tell what this hides: import it outside the function";
                    return Err(Stop::Unfused(syn::Error::new(item.span(), message)));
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
            variables
                .push(names.map(|name| self.scope.declare(name, Traced::UNIT)).collect::<Vec<_>>());
        }
        let functions = functions.into_iter().map(|(owner, sig, block)| {
            let parameters = sig.inputs.iter().map(|parameter| match parameter {
                FnArg::Typed(parameter) => (Some(&*parameter.pat), Some(&*parameter.ty)),
                FnArg::Receiver(_) => (None, None),
            });
            let path = crate::print::tokens(&path(owner, &sig.ident));
            let is_mutating =
                sig.inputs.to_token_stream().to_string().replace(' ', "").contains("&mut");
            let is_plain = !is_mutating && (sig.generics.params.is_empty() || self.is_shader());
            if is_module && !is_plain {
                return Traced::Opaque(quote!(self::#path), super::types::Type::Unknown);
            }
            Traced::Function(Rc::new(Function {
                parameters: parameters.collect(),
                output: &sig.output,
                body: Body::Block(block),
                scope: self.scope.clone(),
                path: is_module.then(|| quote!(self::#path)),
                owner,
            }))
        });
        let constants =
            items.constants.iter().map(|item| Traced::Constant(item, self.scope.clone()));
        for (value, variables) in functions.chain(constants).zip(variables) {
            variables.iter().for_each(|variable| drop(variable.replace(value.clone())));
        }
    }

    /// The value of a `const` item.
    pub fn constant(&mut self, item: &'a syn::ItemConst, scope: Scope<'a>) -> Outcome<'a> {
        let is_in_module = self.module.constants.iter().any(|own| std::ptr::eq(*own, item));
        let (outer, before, depth) =
            (std::mem::replace(&mut self.scope, scope), self.statements.len(), self.depth);
        let value = self.expression(&item.expr).and_then(|value| self.stated(value, &item.ty));
        let ty = self.stated_type(&item.ty);
        (self.scope, self.depth) = (outer, depth);
        if self.is_shader() || !is_in_module || value.is_ok() && self.statements.len() == before {
            return value;
        }
        self.statements.truncate(before);
        let name = &item.ident;
        self.leave(vec![Piece::Tokens(quote!(self::#name))], &ty, name.span())
    }
}
