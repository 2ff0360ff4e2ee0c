//! The constants, structs and functions of a fused module or of a block.

use super::interpreter::{Interpreter, Outcome, mistake, refusal};
use super::scope::Scope;
use super::statements::unconditional;
use super::value::{Body, Function, Traced};
use ga_runtime::__private::formula::Language;
use quote::ToTokens;
use std::rc::Rc;
use syn::spanned::Spanned;
use syn::{FnArg, ImplItem, Item};

/// The builtins of WGSL that our own text never calls. A function of that name would hide it from the user's.
const BUILTINS: &str = "all any arrayLength clamp cross degrees determinant distance dot dpdx dpdy faceForward fract frexp fwidth \
    inverseSqrt ldexp length mix modf normalize radians reflect refract round saturate smoothstep step transpose";

/// The name of a function or a constant in WGSL.
pub fn shader_name(ident: &syn::Ident) -> String {
    Language::Wgsl.identifier(ident.to_string().trim_start_matches("r#"), |name| {
        BUILTINS.split(' ').any(|own| own == name)
    })
}

#[derive(Default)]
pub struct Items<'a> {
    pub constants: Vec<&'a syn::ItemConst>,
    pub structs: Vec<&'a syn::ItemStruct>,
    pub functions: Vec<&'a syn::ItemFn>,
    /// Each with the name of its struct.
    methods: Vec<(&'a syn::Ident, &'a syn::ImplItemFn)>,
    /// The methods of operators, each with the type that it is implemented for.
    pub operators: Vec<(&'a syn::Type, &'a syn::ImplItemFn)>,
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
                Item::Impl(block) if is_sure(&block.attrs) && block.generics.params.is_empty() => {
                    let methods = block.items.iter().filter_map(|item| {
                        if let ImplItem::Fn(method) = item { Some(method) } else { None }
                    });
                    own.operators.extend(methods.map(|method| (&*block.self_ty, method)));
                }
                _ => {}
            }
        }
        own
    }

    /// Whether a function can come to call itself.
    pub fn recurs(&self, name: &syn::Ident) -> bool {
        let (mut reached, mut next) = (vec![name], 0);
        while let Some(caller) =
            self.functions.iter().find(|own| reached.get(next) == Some(&&own.sig.ident))
        {
            let text = caller
                .block
                .to_token_stream()
                .to_string()
                .replace(" (", "(")
                .replace(". ", ".")
                .replace(":: ", "::");
            let is_called = |own: &&syn::Ident| {
                text.match_indices(&format!("{own}(")).any(|(at, _)| {
                    !text[..at].ends_with(|c: char| c.is_alphanumeric() || "_.:".contains(c))
                        || text[..at].replace(' ', "").ends_with("self::")
                })
            };
            for callee in self.functions.iter().map(|own| &own.sig.ident).filter(is_called) {
                if callee == name {
                    return true;
                }
                reached.extend((!reached.contains(&callee)).then_some(callee));
            }
            next += 1;
        }
        false
    }

    /// The names of its functions and constants in WGSL.
    pub fn names(&self) -> Vec<String> {
        let functions = self.functions.iter().map(|item| &item.sig.ident);
        functions.chain(self.constants.iter().map(|item| &item.ident)).map(shader_name).collect()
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
                _ if !self.is_shader() => return Err(mistake(item.span())),
                Item::Fn(syn::ItemFn { attrs, .. }) | Item::Const(syn::ItemConst { attrs, .. }) => {
                    unconditional(attrs)?;
                }
                Item::Use(_) if self.imports.iter().any(|known| std::ptr::eq(*known, item)) => {}
                Item::Use(import)
                    if super::syntax::names(import.to_token_stream())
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
