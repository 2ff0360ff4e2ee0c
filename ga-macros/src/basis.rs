//! The user's own names for the basis vectors, and the names of blades that follow from them.

use ga_runtime::__private::positions;
use proc_macro2::{Ident, TokenStream};
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Error, Result, Token};

/// A shared prefix is written once, single letters run together, and other names are joined by `_`.
pub fn blade_name(basis: &[Ident], blade: u64) -> String {
    let names: Vec<String> = basis.iter().map(Ident::to_string).collect();
    let split = |name: &String| name.char_indices().last().map_or(0, |last| last.0);
    let prefix = &names[0][..split(&names[0])];
    let is_shared = names.iter().all(|name| name[..split(name)] == *prefix);
    let parts: Vec<&str> = positions(blade)
        .map(|position| &names[position][if is_shared { prefix.len() } else { 0 }..])
        .collect();
    if is_shared { prefix.to_string() + &parts.concat() } else { parts.join("_") }
}

pub fn parse(value: TokenStream, dimension: usize) -> Result<Vec<Ident>> {
    let list = |input: ParseStream<'_>| {
        let content;
        let span = syn::bracketed!(content in input).span.join();
        Ok((
            span,
            content.parse_terminated(Ident::parse, Token![,])?.into_iter().collect::<Vec<_>>(),
        ))
    };
    let (span, basis) = list.parse2(value)?;
    if basis.len() != dimension {
        return Err(Error::new(
            span,
            format!("`basis` needs a name for each of the {dimension} vectors"),
        ));
    }
    let mut constants = Vec::new();
    for blade in 1..1_u64 << dimension {
        let (name, last) = (blade_name(&basis, blade), &basis[blade.ilog2() as usize]);
        let constant = name.to_uppercase();
        let fault = match name.as_str() {
            "s" => "is the name of the scalar part".into(),
            "i" => "would have the constant `I`, which is the pseudoscalar".into(),
            _ if name != name.to_lowercase() || name == constant => {
                "must be in lower case, as its constant is in upper case".into()
            }
            _ if syn::parse_str::<Ident>(&name).is_err() || name == "gen" || name.contains('#') => {
                "is a keyword of Rust".into()
            }
            _ if constants.contains(&constant) => {
                format!("would share the constant `{constant}` with another blade")
            }
            _ => String::new(),
        };
        if !fault.is_empty() {
            return Err(Error::new(
                last.span(),
                format!("the blade `{name}` {fault}: choose other names"),
            ));
        }
        constants.push(constant);
    }
    Ok(basis)
}
