//! `#[fused]`: works out the algebra of a function at compile time, on values that record what is done to them.
//!
//! The `interpreter` uses the `model`, and `print` uses both.
//!
//! In Rust, `outline` and `kept` leave everything else in place. A shader must be understood whole, so `control`,
//! `repeats` and `merge` write its branches and loops.

mod interpreter;
mod model;
mod print;

use crate::derive::Algebra;
use crate::parse::Arguments;
use crate::validate;
use ga_runtime::__private::formula::Language;
use interpreter::{Interpreter, Stop};
use model::items::Items;
use model::syntax::mentions;
use print::rust;
use print::wgsl::Shader;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::{Error, Item, ItemFn, ItemMod, Result, Visibility};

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
    let is_strict = arguments
        .options
        .extract_if(.., |(name, value)| name == "strict" && value.is_empty())
        .count()
        > 0;
    let declaration = validate::declaration(arguments)?;
    if let Some(name) = &shader
        && declaration.float() != Some("f32")
    {
        return Err(Error::new(
            name.span(),
            "WGSL computes in `f32`: add `scalar = f32` here and to `clifford_algebra!`",
        ));
    }
    let mut algebra = Algebra::new(&declaration)?;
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
        is_strict,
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
    is_strict: bool,
    errors: TokenStream,
}

/// The outer and the inner attributes.
fn split(attributes: &[syn::Attribute]) -> (Vec<&syn::Attribute>, Vec<&syn::Attribute>) {
    attributes.iter().partition(|attribute| matches!(attribute.style, syn::AttrStyle::Outer))
}

impl<'a> Expansion<'a> {
    fn interpreter(&self, language: Language, source: TokenStream) -> Interpreter<'a> {
        let mut interpreter = Interpreter::new(self.algebra, self.items, language);
        interpreter.has_narrow_integers = mentions(&source, &["u8", "i8", "u16", "i16"]);
        interpreter.has_unsigned_integers =
            mentions(&source, &["u32", "usize"]) || !self.items.functions.is_empty();
        interpreter.is_strict = self.is_strict;
        interpreter
    }

    fn report(&mut self, outcome: Result<()>) {
        self.errors.extend(outcome.err().map(Error::into_compile_error));
    }

    /// The body in Rust, which is read again for each statement that turns out to have to stay.
    fn body(
        &mut self,
        signature: &'a syn::Signature,
        block: &'a syn::Block,
        owner: Option<&'a syn::ItemStruct>,
    ) -> TokenStream {
        let statements = &block.stmts;
        let as_written = quote!(#(#statements)*);
        // The body stands twice, and a constant function has no operators.
        if signature.constness.is_some()
            || mentions(&signature.output, &["impl"])
            || mentions(block, &["impl", "macro_rules"])
        {
            if self.is_strict {
                self.report(Err(Error::new(signature.ident.span(), "`strict` refuses to leave this unfused: the function is `const`, returns an `impl Trait`, or declares an `impl` or a macro")));
            }
            return as_written;
        }
        let mut kept = Vec::new();
        let mut interpreter = loop {
            let mut interpreter = self.interpreter(Language::Rust, quote!(#signature #block));
            (interpreter.kept, interpreter.owner) = (kept.clone(), owner.map(model::types::Item));
            match interpreter.outline_function(signature, block) {
                Ok(()) => break interpreter,
                Err(Stop::Keep(statement))
                    if !kept.iter().any(|own| std::ptr::eq(*own, statement)) =>
                {
                    kept.push(statement)
                }
                Err(_) => return as_written,
            }
        };
        if self.is_strict {
            interpreter.doubts.drain(..).for_each(|doubt| self.report(Err(doubt)));
        }
        let checks = rust::checks(&interpreter);
        // An item of the body must not hide what the checks name.
        let body = rust::body(&interpreter, block)
            .unwrap_or_else(|| quote!(#[allow(unused_braces)] #block));
        quote!(#checks #body)
    }

    /// If it `is_entry`, the shader must have it.
    fn function(&mut self, function: &'a ItemFn, is_entry: bool) -> TokenStream {
        let ItemFn { attrs, vis, sig, block, .. } = function;
        let (body, mut checks) = (self.body(sig, block, None), None);
        let mut interpreter = self.interpreter(Language::Wgsl, function.to_token_stream());
        if let Some(shader) = &mut self.shader
            && (is_entry || interpreter.shader_types(sig).is_some())
        {
            let outcome = shader.add_function(&mut interpreter, function);
            self.report(outcome);
            checks = Some(rust::checks(&interpreter));
        }
        let (outer, inner) = split(attrs);
        quote!(#(#outer)* #vis #sig { #(#inner)* #checks #body })
    }

    fn module(&mut self, module: &'a Item, members: &'a [Item]) -> TokenStream {
        let Item::Mod(ItemMod { attrs, vis, ident, .. }) = module else {
            return module.to_token_stream();
        };
        let mut interpreter = self.interpreter(Language::Wgsl, TokenStream::new());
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
            Item::Impl(block)
                if block.generics.params.is_empty()
                    && let syn::Type::Path(owner) = &*block.self_ty
                    && let Some(owner) =
                        self.items.structs.iter().find(|own| owner.path.is_ident(&own.ident)) =>
            {
                let mut fused = block.clone();
                for (item, fused) in block.items.iter().zip(&mut fused.items) {
                    if let (syn::ImplItem::Fn(method), syn::ImplItem::Fn(fused)) = (item, fused) {
                        let body =
                            syn::Expr::Verbatim(self.body(&method.sig, &method.block, Some(owner)));
                        fused.block.stmts = vec![syn::Stmt::Expr(body, None)];
                    }
                }
                fused.into_token_stream()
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
