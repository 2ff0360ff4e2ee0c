//! What an expression of a fused function stands for.

use super::scope::Scope;
use super::types::Type;
use crate::record::Element;
use ga_runtime::__private::formula::{Constant, Value};
use proc_macro2::TokenStream;
use std::rc::Rc;

/// The nouns of the projective models that are only coordinates.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Noun {
    Point,
    Direction,
}

#[derive(Clone)]
pub enum Known<'a> {
    /// An integer literal, or arithmetic on such: an index, or a scalar of an integer type.
    Whole(i128),
    /// A float literal, or arithmetic on such.
    Literal(Constant),
    /// A value of a generated type, or a scalar.
    Element(Element),
    Noun(Noun, Vec<Value>),
    Tuple(Vec<Self>),
    Array(Vec<Self>),
    Reference(Box<Self>),
    Function(Rc<Function<'a>>),
    /// `Ok` or `Some` of a value.
    Wrapped(TokenStream, Box<Self>),
    /// A value that waits for a stated type to say what `into` makes of it.
    Converted(Box<Self>),
    /// An expression with no effects whose value is not seen into, and the type that `?` gives it.
    Opaque(TokenStream, Type),
}

impl Known<'_> {
    pub const UNIT: Self = Self::Tuple(Vec::new());

    pub fn scalar(value: Value) -> Self {
        Self::Element(Element::scalar(value))
    }

    /// The value behind any references.
    pub fn dereferenced(self) -> Self {
        match self {
            Self::Reference(inner) => inner.dereferenced(),
            other => other,
        }
    }

    /// Adds every part of the formula that this holds.
    pub fn values(&self, values: &mut Vec<Value>) {
        match self {
            Self::Element(element) => values.extend(element.terms().iter().map(|term| term.1)),
            Self::Noun(_, coordinates) => values.extend(coordinates),
            Self::Tuple(items) | Self::Array(items) => {
                items.iter().for_each(|item| item.values(values))
            }
            Self::Reference(inner) | Self::Wrapped(_, inner) | Self::Converted(inner) => {
                inner.values(values)
            }
            Self::Whole(_) | Self::Literal(_) | Self::Function(_) | Self::Opaque(..) => {}
        }
    }
}

/// A closure, or a function inside the body.
pub struct Function<'a> {
    pub parameters: Vec<(&'a syn::Pat, Option<&'a syn::Type>)>,
    pub output: &'a syn::ReturnType,
    pub body: Body<'a>,
    pub scope: Scope<'a>,
}

pub enum Body<'a> {
    Expression(&'a syn::Expr),
    Block(&'a syn::Block),
}

/// A part of a statement that is left to run.
pub enum Piece<'a> {
    Tokens(TokenStream),
    Value(Known<'a>),
    Group(proc_macro2::Delimiter, Vec<Self>),
}

impl<'a> Piece<'a> {
    pub fn arguments(values: Vec<Known<'a>>) -> Self {
        let pieces = values
            .into_iter()
            .flat_map(|value| [Self::Value(value), Self::Tokens(quote::quote!(,))]);
        Self::Group(proc_macro2::Delimiter::Parenthesis, pieces.collect())
    }

    pub fn values(&self, values: &mut Vec<Value>) {
        match self {
            Self::Tokens(_) => {}
            Self::Value(value) => value.values(values),
            Self::Group(_, pieces) => pieces.iter().for_each(|piece| piece.values(values)),
        }
    }
}
