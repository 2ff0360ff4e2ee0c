//! `#[fused]`: runs a function's body at compile time, on values that record what is done to them.

mod calls;
mod expressions;
mod interpreter;
mod methods;
mod operators;
mod rust;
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
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::{Error, ItemFn, Result};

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
    let function: ItemFn = syn::parse2(item).map_err(|error| {
        Error::new(error.span(), format!("`#[fused]` goes on a function with a body: {error}"))
    })?;
    if let Some(name) = &shader
        && declaration.float() != Some("f32")
    {
        return Err(Error::new(
            name.span(),
            "WGSL computes in `f32`: add `scalar = f32` here and to `clifford_algebra!`",
        ));
    }
    let algebra = Algebra::new(&declaration);
    let mut interpreter = Interpreter::new(&algebra, Language::Rust);
    let (body, is_fused) = match interpreter.function(&function) {
        Ok(result) => (rust::body(&interpreter, &function, &result), true),
        Err(Stop::Refused(error)) => return Err(error),
        Err(Stop::Mistake(error)) => (rust::mistaken_body(&interpreter, &function, &error), false),
    };
    let ItemFn { attrs, vis, sig, .. } = &function;
    let (inner, outer): (Vec<_>, Vec<_>) =
        attrs.iter().partition(|attribute| matches!(attribute.style, syn::AttrStyle::Inner(_)));
    let mut tokens = quote!(#(#outer)* #vis #sig { #(#inner)* #body });
    if let Some(name) = shader {
        let text = if is_fused { wgsl::text(&algebra, &function) } else { Ok(String::new()) };
        let text = text.map_or_else(Error::into_compile_error, ToTokens::into_token_stream);
        let doc = format!("`{}` as WGSL, with the structs that it uses.", sig.ident);
        tokens.extend(quote!(#[doc = #doc] #vis const #name: &'static str = #text;));
    }
    Ok(tokens)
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
