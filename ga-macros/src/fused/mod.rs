//! `#[fused]`: runs a function's body at compile time, on values that record what is done to them.

mod assumptions;
mod calls;
mod closures;
mod control;
mod conversions;
mod expressions;
mod functions;
mod integers;
mod interpreter;
mod items;
mod library;
mod loops;
mod merge;
mod methods;
mod objects;
mod operators;
mod places;
mod rust;
mod scalars;
mod scope;
mod statements;
mod types;
mod value;
mod wgsl;

use crate::derive::Algebra;
use crate::parse::Arguments;
use crate::validate;
use ga_runtime::__private::formula::Language;
use interpreter::{Interpreter, Stop};
use items::Items;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::{Error, Item, ItemFn, ItemMod, Result, Visibility};
use wgsl::Shader;

/// After an error the function stays as it was written, so that its callers get no errors too.
pub fn expand(arguments: TokenStream, item: TokenStream) -> TokenStream {
    try_expand(arguments, item.clone()).unwrap_or_else(|error| {
        let error = error.into_compile_error();
        quote!(#error #item)
    })
}

fn try_expand(arguments: TokenStream, item: TokenStream) -> Result<TokenStream> {
    let mut arguments: Arguments = syn::parse2(arguments)?;
    let shader = shader_name(&mut arguments)?;
    let declaration = validate::declaration(arguments)?;
    if let Some(name) = &shader
        && declaration.float() != Some("f32")
    {
        return Err(Error::new(
            name.span(),
            "WGSL computes in `f32`: add `scalar = f32` here and to `clifford_algebra!`",
        ));
    }
    let mut algebra = Algebra::new(&declaration);
    algebra.is_fused = true;
    let item: Item = syn::parse2(item)?;
    let (ident, vis, members) = match &item {
        Item::Fn(function) => (&function.sig.ident, &function.vis, &[][..]),
        Item::Mod(ItemMod { ident, vis, content: Some((_, members)), .. }) => {
            (ident, vis, &members[..])
        }
        _ => {
            return Err(Error::new_spanned(
                &item,
                "`#[fused]` goes on a function, or on a module with its body in braces",
            ));
        }
    };
    let items = Items::of(members);
    let mut expansion = Expansion {
        algebra: &algebra,
        items: &items,
        shader: shader.as_ref().map(|_| Shader::new(&algebra, ident)),
        errors: TokenStream::new(),
    };
    let mut tokens = match &item {
        Item::Fn(function) => expansion.function(function, true),
        _ => expansion.module(&item, members),
    };
    if let Some((name, shader)) = shader.zip(expansion.shader) {
        let (doc, text) =
            (format!("`{ident}` as WGSL, with the structs that it uses."), shader.text());
        tokens.extend(quote!(#[doc = #doc] #vis const #name: &'static str = #text;));
    }
    tokens.extend(expansion.errors);
    Ok(tokens)
}

struct Expansion<'a> {
    algebra: &'a Algebra<'a>,
    items: &'a Items<'a>,
    shader: Option<Shader<'a>>,
    errors: TokenStream,
}

/// The outer and the inner attributes.
fn split(attributes: &[syn::Attribute]) -> (Vec<&syn::Attribute>, Vec<&syn::Attribute>) {
    attributes.iter().partition(|attribute| matches!(attribute.style, syn::AttrStyle::Outer))
}

impl<'a> Expansion<'a> {
    fn interpreter(&self, language: Language) -> Interpreter<'a> {
        Interpreter::new(self.algebra, self.items, language)
    }

    fn report(&mut self, outcome: Result<()>) {
        self.errors.extend(outcome.err().map(Error::into_compile_error));
    }

    /// If it `is_entry`, the shader must have it.
    fn function(&mut self, function: &'a ItemFn, is_entry: bool) -> TokenStream {
        let mut interpreter = self.interpreter(Language::Rust);
        let (body, is_refused) = match interpreter.function(function) {
            Ok(result) => (rust::body(&interpreter, function, result.as_ref()), false),
            Err(Stop::Refused(error)) => {
                self.report(Err(error));
                (None, true)
            }
            Err(Stop::Unfused(_) | Stop::Jumped) => (None, false),
        };
        let mut checks = rust::checks(&interpreter);
        let (mut probe, mut interpreter) =
            (self.interpreter(Language::Wgsl), self.interpreter(Language::Wgsl));
        if let Some(shader) = self.shader.as_mut().filter(|_| !is_refused)
            && (is_entry || shader.has_signature(&mut probe, function))
        {
            let outcome = shader.add_function(&mut interpreter, function);
            self.report(outcome);
            checks.extend(rust::checks(&interpreter));
        }
        let (ItemFn { attrs, vis, sig, block, .. }, statements) = (function, &function.block.stmts);
        let (outer, inner) = split(attrs);
        let body = body.unwrap_or_else(|| {
            // An item of the body must not hide what the checks name.
            let has_items =
                statements.iter().any(|statement| matches!(statement, syn::Stmt::Item(_)));
            if has_items { quote!(#[allow(unused_braces)] #block) } else { quote!(#(#statements)*) }
        });
        quote!(#(#outer)* #vis #sig { #(#inner)* #checks #body })
    }

    fn module(&mut self, module: &'a Item, members: &'a [Item]) -> TokenStream {
        let Item::Mod(ItemMod { attrs, vis, ident, .. }) = module else {
            return module.to_token_stream();
        };
        let mut interpreter = self.interpreter(Language::Wgsl);
        for item in &self.items.structs {
            let outcome =
                self.shader.as_mut().map(|shader| shader.add_struct(&mut interpreter, item));
            self.report(outcome.unwrap_or(Ok(())));
        }
        for item in &self.items.constants {
            self.shader.iter_mut().for_each(|shader| shader.add_constant(&mut interpreter, item));
        }
        let checks = rust::checks(&interpreter);
        let is_own =
            |function: &ItemFn| self.items.functions.iter().any(|own| std::ptr::eq(*own, function));
        let fused: Vec<_> = members
            .iter()
            .map(|member| matches!(member, Item::Fn(function) if is_own(function)))
            .collect();
        let members = members.iter().zip(fused).map(|(member, is_fused)| match member {
            Item::Fn(function) if is_fused => {
                self.function(function, matches!(function.vis, Visibility::Public(_)))
            }
            // The shader has the fields in the order that they are written.
            Item::Struct(item)
                if self.shader.is_some()
                    && !item.attrs.iter().any(|a| a.path().is_ident("repr")) =>
            {
                quote!(#[repr(C)] #item)
            }
            other => other.to_token_stream(),
        });
        let (members, (outer, inner)): (TokenStream, _) = (members.collect(), split(attrs));
        quote!(#(#outer)* #vis mod #ident { #(#inner)* #members const _: fn() = || { #checks }; })
    }
}

/// Takes the option `wgsl` out of the arguments.
fn shader_name(arguments: &mut Arguments) -> Result<Option<Ident>> {
    let mut options = arguments.options.extract_if(.., |(name, _)| name == "wgsl");
    let Some((name, value)) = options.next() else { return Ok(None) };
    if let Some((second, _)) = options.next() {
        return Err(Error::new(second.span(), "the option `wgsl` is given twice"));
    }
    syn::parse2(value).map(Some).map_err(|_| {
        Error::new(name.span(), "`wgsl` takes the name of a constant, as in `wgsl = SHADER`")
    })
}
