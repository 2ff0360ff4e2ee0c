//! Reads the macro's arguments, without judging their values.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Error, LitInt, Result, Token, parenthesized, token};

pub const EXPECTED_SIGNATURE: &str = "expected a signature: `Cl(p)`, `Cl(p, q)`, `Cl(p, q, r)`, `Metric(1, -1, ..)` or `Conformal(n)`";

pub struct Arguments {
    /// `Cl`, `Metric` or `Conformal`, if all is well.
    pub form: Ident,
    pub numbers: Vec<Count>,
    /// The parentheses around the numbers.
    pub list: Span,
    pub options: Vec<(Ident, TokenStream)>,
    pub types: Vec<OwnType>,
}

/// `struct Name { blades }` or `rotor Name { blades }`.
#[derive(Clone)]
pub struct OwnType {
    pub attributes: Vec<syn::Attribute>,
    pub is_rotor: bool,
    pub name: Ident,
    pub blades: Vec<Ident>,
}

impl Parse for OwnType {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let attributes = input.call(syn::Attribute::parse_outer)?;
        let expected =
            |span| Error::new(span, "expected `struct Name { blades }` or `rotor Name { blades }`");
        let keyword = Ident::parse_any(input).map_err(|error| expected(error.span()))?;
        if keyword != "struct" && keyword != "rotor" {
            return Err(expected(keyword.span()));
        }
        let name = input.parse()?;
        let content;
        syn::braced!(content in input);
        let blades = content.parse_terminated(Ident::parse, Token![,])?.into_iter().collect();
        input.parse::<Option<Token![,]>>()?;
        input.parse::<Option<Token![;]>>()?;
        Ok(Self { attributes, is_rotor: keyword == "rotor", name, blades })
    }
}

pub struct Count {
    /// Saturates, so that an absurd count is reported as too many dimensions.
    pub value: i64,
    pub span: Span,
}

impl Parse for Count {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        input.parse::<Option<Token![+]>>()?;
        let span = input.span();
        let literal: LitInt =
            input.parse().map_err(|_| Error::new(span, "expected a whole number"))?;
        let extreme = if literal.base10_digits().starts_with('-') { i64::MIN } else { i64::MAX };
        Ok(Self { value: literal.base10_parse().unwrap_or(extreme), span: literal.span() })
    }
}

impl Parse for Arguments {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        if !input.peek2(token::Paren) {
            return Err(Error::new(input.span(), EXPECTED_SIGNATURE));
        }
        let form = input.parse().map_err(|error| Error::new(error.span(), EXPECTED_SIGNATURE))?;
        let content;
        let list = parenthesized!(content in input).span.join();
        let numbers = content.parse_terminated(Count::parse, Token![,])?.into_iter().collect();
        let mut options = Vec::new();
        let is_at_end = || input.is_empty() || input.peek(Token![;]);
        while !is_at_end() {
            input.parse::<Token![,]>()?;
            if !is_at_end() {
                options.push(option(input)?);
            }
        }
        input.parse::<Option<Token![;]>>()?;
        let types = std::iter::from_fn(|| (!input.is_empty()).then(|| input.parse()))
            .collect::<Result<_>>()?;
        Ok(Self { form, numbers, list, options, types })
    }
}

fn option(input: ParseStream<'_>) -> Result<(Ident, TokenStream)> {
    let expected = |span| Error::new(span, "expected an option, such as `scalar = f32`");
    let name = Ident::parse_any(input).map_err(|error| expected(error.span()))?;
    if name == "strict" && !input.peek(Token![=]) {
        return Ok((name, TokenStream::new()));
    }
    input.parse::<Token![=]>().map_err(|_| expected(name.span()))?;
    // The value is a type, a path or a number, and is judged by whoever uses it.
    let mut value = TokenStream::new();
    let mut depth = 0_usize;
    while !(input.is_empty() || depth == 0 && input.peek(Token![,]) || input.peek(Token![;])) {
        let token: TokenTree = input.parse()?;
        match &token {
            TokenTree::Punct(mark) if mark.as_char() == '<' => depth += 1,
            TokenTree::Punct(mark) if mark.as_char() == '>' => depth = depth.saturating_sub(1),
            TokenTree::Punct(mark) if mark.as_char() == '=' && depth == 0 => {
                return Err(Error::new(mark.span(), "expected `,` before this option"));
            }
            _ => {}
        }
        value.extend([token]);
    }
    if value.is_empty() {
        return Err(Error::new(name.span(), format!("the option `{name}` needs a value")));
    }
    Ok((name, value))
}
