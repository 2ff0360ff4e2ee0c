//! Checks the arguments and fills in the defaults.

use crate::parse::{Arguments, Count, EXPECTED_SIGNATURE};
use ga_runtime::Signature;
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Error, Result};

const MOST_DIMENSIONS: usize = 8;

#[derive(Clone)]
pub struct Declaration {
    pub squares: Vec<i8>,
    pub first_index: usize,
    /// Whether the last two vectors are `no` and `ni`. The squares are then those of e₊ and e₋.
    pub has_null_pair: bool,
    /// One token tree, so that a template can tell `f32` and `f64` from other types.
    pub scalar: TokenStream,
    pub runtime: TokenStream,
    /// The name of each vector; empty if they are numbered.
    pub basis: Vec<proc_macro2::Ident>,
    pub types: Vec<crate::parse::OwnType>,
}

impl Declaration {
    /// The scalar, if it is a float type under its own name.
    pub fn float(&self) -> Option<&'static str> {
        let name = self.scalar.to_string();
        ["f32", "f64"].into_iter().find(|float| *float == name)
    }

    /// The float and the number of lanes, if the scalar is one of the SIMD types.
    pub fn lanes(&self) -> Option<(&'static str, usize)> {
        let text = self.scalar.to_string();
        let name = text.trim_end_matches([')', ' ']).rsplit(['(', ':', ' ']).next()?;
        let kinds = [("f32", 4), ("f32", 8), ("f64", 2), ("f64", 4)];
        kinds.into_iter().find(|(float, width)| name == format!("{float}x{width}"))
    }

    /// The signature and the basis, as one number.
    pub fn code(&self) -> u32 {
        let names = self
            .basis
            .iter()
            .flat_map(|name| name.to_string().into_bytes())
            .fold(0, |hash, byte| (hash * 31 + u32::from(byte)) % 127 + 1);
        self.signature_code() | u32::from(self.has_null_pair) << 24 | names << 25
    }

    /// The squares and the first index, as one number.
    pub fn signature_code(&self) -> u32 {
        let squares = self.squares.iter().fold(0, |code, square| 4 * code + (square + 2) as u32);
        16 * squares + self.first_index as u32
    }
}

/// A lone word bare, and anything longer in brackets.
fn one_tree(tokens: TokenStream) -> TokenStream {
    match &tokens.clone().into_iter().collect::<Vec<_>>()[..] {
        [TokenTree::Ident(_)] => tokens,
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::None => {
            one_tree(group.stream())
        }
        _ => Group::new(Delimiter::Parenthesis, tokens).into_token_stream(),
    }
}

pub fn declaration(arguments: Arguments) -> Result<Declaration> {
    let (squares, first_index) = match arguments.form.to_string().as_str() {
        "Cl" => counted(&arguments)?,
        "Metric" => (listed(&arguments)?, 1),
        "Conformal" => (conformal(&arguments)?, 1),
        _ => return Err(Error::new(arguments.form.span(), EXPECTED_SIGNATURE)),
    };
    let mut declaration = Declaration {
        squares,
        first_index,
        has_null_pair: arguments.form == "Conformal",
        scalar: quote!(f64),
        runtime: quote!(::ga_runtime),
        basis: Vec::new(),
        types: arguments.types,
    };
    let mut seen = Vec::new();
    for (name, value) in arguments.options {
        if seen.contains(&name) {
            return Err(Error::new(name.span(), format!("the option `{name}` is given twice")));
        }
        match name.to_string().as_str() {
            "scalar" => declaration.scalar = one_tree(value),
            "basis" => declaration.basis = crate::basis::parse(value, declaration.squares.len())?,
            "crate" => declaration.runtime = value,
            "first_index" => declaration.first_index = index(value, declaration.squares.len())?,
            _ => {
                let known = "the options are `scalar`, `first_index`, `basis` and `crate`";
                return Err(Error::new(name.span(), format!("unknown option `{name}`: {known}")));
            }
        }
        seen.push(name);
    }
    Ok(declaration)
}

fn counted(arguments: &Arguments) -> Result<(Vec<i8>, usize)> {
    if !(1..=3).contains(&arguments.numbers.len()) {
        let message = "`Cl` takes one to three counts: of the vectors that square to +1, -1 and 0";
        return Err(Error::new(arguments.list, message));
    }
    let mut counts = [0; 3];
    for (count, number) in counts.iter_mut().zip(&arguments.numbers) {
        let message = "a count cannot be negative: to list the squares, write `Metric(1, -1, ..)`";
        *count = usize::try_from(number.value).map_err(|_| Error::new(number.span, message))?;
    }
    let [p, q, r] = counts;
    let signature = Signature { p, q, r };
    check_dimension(signature.dimension(), arguments.list)?;
    Ok((signature.squares().collect(), signature.first_index()))
}

fn listed(arguments: &Arguments) -> Result<Vec<i8>> {
    check_dimension(arguments.numbers.len(), arguments.list)?;
    let square = |number: &Count| match number.value {
        value @ -1..=1 => Ok(value as i8),
        _ => Err(Error::new(number.span, "a basis vector must square to 1, -1 or 0")),
    };
    arguments.numbers.iter().map(square).collect()
}

fn conformal(arguments: &Arguments) -> Result<Vec<i8>> {
    let [Count { value: size @ 1..=4, .. }] = arguments.numbers[..] else {
        let message = "`Conformal` takes the dimension of a space, from 1 to 4; \
                       for more, use `Algebra::conformal` from `ga-runtime`";
        return Err(Error::new(arguments.list, message));
    };
    Ok(Signature { p: size as usize + 1, q: 1, r: 0 }.squares().collect())
}

fn check_dimension(dimension: usize, span: Span) -> Result<()> {
    match dimension {
        0 => Err(Error::new(span, "an algebra needs at least one basis vector")),
        1..=MOST_DIMENSIONS => Ok(()),
        _ => Err(Error::new(
            span,
            format!(
                "too many dimensions: the macro takes up to {MOST_DIMENSIONS}; \
                 for more, use `Algebra::new` from `ga-runtime`"
            ),
        )),
    }
}

fn index(value: TokenStream, dimension: usize) -> Result<usize> {
    let number: Count = syn::parse2(value)?;
    let highest = 10 - dimension;
    usize::try_from(number.value).ok().filter(|&index| index <= highest).ok_or_else(|| {
        let reason = "so that each index in a field name is one digit";
        Error::new(number.span, format!("`first_index` must be from 0 to {highest}, {reason}"))
    })
}
