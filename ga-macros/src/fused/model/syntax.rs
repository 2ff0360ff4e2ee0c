//! Questions about tokens and syntax trees that need no types.

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Expr, Pat};

/// Every name among the tokens, and every word of their strings, as a format can name a variable.
pub fn names(tokens: TokenStream) -> Vec<String> {
    let of_token = |token| match token {
        TokenTree::Ident(name) => vec![name.to_string()],
        TokenTree::Group(group) => names(group.stream()),
        TokenTree::Literal(text) if text.to_string().contains('{') => text
            .to_string()
            .split(|c: char| !c.is_alphanumeric() && c != '_')
            .map(String::from)
            .collect(),
        _ => Vec::new(),
    };
    tokens.into_iter().flat_map(of_token).collect()
}

/// Whether one of these words is among the tokens.
pub fn mentions(tokens: impl ToTokens, words: &[&str]) -> bool {
    names(tokens.into_token_stream()).iter().any(|name| words.contains(&name.as_str()))
}

/// Whether the tokens may jump out of themselves. A macro can hide a jump.
pub fn may_jump(tokens: TokenStream) -> bool {
    let mut follows_bang = false;
    tokens.into_iter().any(|token| {
        let jumps = match &token {
            TokenTree::Ident(name) => {
                ["return", "break", "continue"].iter().any(|word| name == word)
            }
            TokenTree::Punct(mark) => mark.as_char() == '?',
            TokenTree::Group(group) => follows_bang || may_jump(group.stream()),
            TokenTree::Literal(_) => false,
        };
        follows_bang = matches!(token, TokenTree::Punct(mark) if mark.as_char() == '!');
        jumps
    })
}

/// Whether the tokens hold a call or a block.
pub fn has_call(tokens: TokenStream) -> bool {
    use proc_macro2::Delimiter::{Brace, Parenthesis};
    let mut follows_name = false;
    tokens.into_iter().any(|token| {
        let is_call = matches!(&token, TokenTree::Group(group)
            if follows_name && group.delimiter() == Parenthesis || group.delimiter() == Brace || has_call(group.stream()));
        follows_name = matches!(token, TokenTree::Ident(_));
        is_call
    })
}

/// Whether it starts with an attribute.
pub fn has_attribute(tokens: impl ToTokens) -> bool {
    matches!(tokens.into_token_stream().into_iter().next(), Some(TokenTree::Punct(mark)) if mark.as_char() == '#')
}

/// What stands inside any brackets.
pub fn bare(expression: &Expr) -> &Expr {
    match expression {
        Expr::Group(syn::ExprGroup { expr, .. }) | Expr::Paren(syn::ExprParen { expr, .. }) => {
            bare(expr)
        }
        other => other,
    }
}

/// The name at the start of a place such as `a.b[k]`.
pub fn root(place: &Expr) -> Option<&syn::Path> {
    match bare(place) {
        Expr::Path(path) => Some(&path.path),
        Expr::Field(syn::ExprField { base: inner, .. })
        | Expr::Index(syn::ExprIndex { expr: inner, .. })
        | Expr::Unary(syn::ExprUnary { op: syn::UnOp::Deref(_), expr: inner, .. }) => root(inner),
        _ => None,
    }
}

/// The patterns directly inside a pattern.
pub fn inner_patterns(pattern: &Pat) -> Vec<&Pat> {
    match pattern {
        Pat::Ident(name) => name.subpat.iter().map(|own| &*own.1).collect(),
        Pat::Or(cases) => cases.cases.iter().take(1).collect(),
        Pat::Paren(syn::PatParen { pat, .. })
        | Pat::Reference(syn::PatReference { pat, .. })
        | Pat::Guard(syn::PatGuard { pat, .. })
        | Pat::Type(syn::PatType { pat, .. }) => vec![pat],
        Pat::Slice(syn::PatSlice { elems, .. })
        | Pat::Tuple(syn::PatTuple { elems, .. })
        | Pat::TupleStruct(syn::PatTupleStruct { elems, .. }) => elems.iter().collect(),
        Pat::Struct(fields) => fields.fields.iter().map(|field| &*field.pat).collect(),
        _ => Vec::new(),
    }
}

/// The operator of `a += b` and its kin, without the `=`.
pub fn assigned(operator: &syn::BinOp) -> Option<String> {
    let text = operator.to_token_stream().to_string();
    text.strip_suffix('=').filter(|rest| !["=", "!", "<", ">"].contains(rest)).map(String::from)
}

/// Defines a function that lists the operands of an expression that opens no scope, in order.
macro_rules! operands {
    ($name:ident, $iter:ident, $($mutable:tt)?) => {
        pub fn $name(expression: &$($mutable)? Expr) -> Option<Vec<&$($mutable)? Expr>> {
            Some(match expression {
                Expr::Array(syn::ExprArray { elems, .. }) | Expr::Tuple(syn::ExprTuple { elems, .. }) => elems.$iter().collect(),
                Expr::Assign(syn::ExprAssign { left, right, .. })
                | Expr::Binary(syn::ExprBinary { left, right, .. })
                | Expr::Index(syn::ExprIndex { expr: left, index: right, .. }) => vec![left, right],
                Expr::Await(syn::ExprAwait { base: expr, .. })
                | Expr::Cast(syn::ExprCast { expr, .. })
                | Expr::Field(syn::ExprField { base: expr, .. })
                | Expr::Group(syn::ExprGroup { expr, .. })
                | Expr::Paren(syn::ExprParen { expr, .. })
                | Expr::Reference(syn::ExprReference { expr, .. })
                | Expr::Try(syn::ExprTry { expr, .. })
                | Expr::Unary(syn::ExprUnary { expr, .. }) => vec![expr],
                Expr::Break(syn::ExprBreak { expr, .. }) | Expr::Return(syn::ExprReturn { expr, .. }) => {
                    expr.$iter().map(|own| &$($mutable)? **own).collect()
                }
                Expr::Call(syn::ExprCall { func: first, args, .. })
                | Expr::MethodCall(syn::ExprMethodCall { receiver: first, args, .. }) => {
                    [&$($mutable)? **first].into_iter().chain(args).collect()
                }
                Expr::Range(syn::ExprRange { start, end, .. }) => start.$iter().chain(end).map(|own| &$($mutable)? **own).collect(),
                Expr::Struct(syn::ExprStruct { fields, rest, .. }) => {
                    let rest = rest.$iter().map(|own| &$($mutable)? **own);
                    fields.$iter().map(|field| &$($mutable)? field.expr).chain(rest).collect()
                }
                _ => return None,
            })
        }
    };
}

operands!(operands, iter,);
operands!(operands_mut, iter_mut, mut);
