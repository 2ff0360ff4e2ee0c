//! Reads the types that a fused function states, and gives values those types.

use super::interpreter::{Interpreter, Outcome, mistake};
use super::value::{Known, Noun, Piece};
use crate::derive::{Model, ValueType};
use crate::print::tokens;
use crate::record::Element;
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{GenericArgument, PathArguments};

/// Longer arrays are not taken apart.
pub const LONGEST_ARRAY: usize = 4096;

#[derive(Clone)]
pub enum Type {
    Element(ValueType),
    Noun(Noun),
    Tuple(Vec<Self>),
    Array(Box<Self>, usize),
    Reference(Box<Self>),
    /// A `Result` or an `Option`.
    Fallible(Box<Self>),
    Unknown,
}

impl Type {
    pub const SCALAR: Self = Self::Element(ValueType::Scalar);

    pub fn scalars(count: usize) -> Self {
        Self::Array(Box::new(Self::SCALAR), count)
    }

    pub fn fallible(self) -> Self {
        Self::Fallible(Box::new(self))
    }
}

/// The one type in angle brackets.
pub fn first_type(arguments: &syn::AngleBracketedGenericArguments) -> Option<&syn::Type> {
    match arguments.args.first()? {
        GenericArgument::Type(ty) => Some(ty),
        _ => None,
    }
}

/// The number that a `typenum` type such as `U2` stands for.
pub fn typenum(ty: &syn::Type) -> Option<usize> {
    match ty {
        syn::Type::Group(group) => typenum(&group.elem),
        syn::Type::Path(ty) => {
            ty.path.segments.last()?.ident.to_string().strip_prefix('U')?.parse().ok()
        }
        _ => None,
    }
}

impl<'a> Interpreter<'a> {
    pub fn grade_kind(&self, grade: usize) -> Option<ValueType> {
        self.algebra.operands().take(self.algebra.dimension + 1).nth(grade)
    }

    /// The dimension of the space, if the algebra carries this model.
    pub fn space(&self, model: Model) -> Option<usize> {
        self.algebra.model().filter(|own| own.0 == model).map(|own| own.1)
    }

    pub fn stated_type(&mut self, ty: &'a syn::Type) -> Type {
        let squeezed = |tokens: &TokenStream| tokens.to_string().replace([' ', '\n'], "");
        let scalar = squeezed(&self.algebra.declaration.scalar);
        if squeezed(&ty.to_token_stream())
            == scalar.strip_prefix('(').and_then(|inner| inner.strip_suffix(')')).unwrap_or(&scalar)
        {
            return Type::SCALAR;
        }
        match ty {
            syn::Type::Group(group) => self.stated_type(&group.elem),
            syn::Type::Paren(paren) => self.stated_type(&paren.elem),
            syn::Type::Tuple(tuple) => {
                Type::Tuple(tuple.elems.iter().map(|ty| self.stated_type(ty)).collect())
            }
            syn::Type::Reference(reference) if reference.mutability.is_none() => {
                match self.stated_type(&reference.elem) {
                    Type::Unknown => Type::Unknown,
                    inner => Type::Reference(Box::new(inner)),
                }
            }
            syn::Type::Array(array) => {
                match (self.stated_type(&array.elem), self.literal_length(&array.len)) {
                    (Type::Unknown, _) | (_, None) => Type::Unknown,
                    (item, Some(length)) => Type::Array(Box::new(item), length),
                }
            }
            syn::Type::Path(ty) if ty.qself.is_none() => {
                self.named_type(&ty.path, ty.path.segments.len())
            }
            _ => Type::Unknown,
        }
    }

    fn literal_length(&self, length: &syn::Expr) -> Option<usize> {
        let length = match length {
            syn::Expr::Group(group) => return self.literal_length(&group.expr),
            syn::Expr::Lit(syn::ExprLit { lit: syn::Lit::Int(length), .. }) => {
                length.base10_parse().ok()?
            }
            syn::Expr::Path(name) => match *self.scope.find(&name.path)?.borrow() {
                Known::Whole(length) => length.try_into().ok()?,
                _ => return None,
            },
            _ => return None,
        };
        (length <= LONGEST_ARRAY).then_some(length)
    }

    /// The type that the first `length` segments of a path name.
    pub fn named_type(&mut self, path: &'a syn::Path, length: usize) -> Type {
        let Some(last) = length.checked_sub(1).map(|last| &path.segments[last]) else {
            return Type::Unknown;
        };
        let argument = match &last.arguments {
            PathArguments::AngleBracketed(arguments) => first_type(arguments),
            _ => None,
        };
        let is_projective = self.space(Model::Projective).is_some();
        let mut noun = None;
        let kind = match (last.ident.to_string().as_str(), argument) {
            ("Result" | "Option", Some(inner)) => return self.stated_type(inner).fallible(),
            ("KVector", Some(grade)) => typenum(grade).and_then(|grade| self.grade_kind(grade)),
            ("Point", None) if is_projective => {
                noun = Some(Noun::Point);
                None
            }
            ("Direction", None) if is_projective => {
                noun = Some(Noun::Direction);
                None
            }
            ("Motor", None) if is_projective => Some(ValueType::Rotor),
            ("Pseudoscalar", None) => Some(ValueType::Grade(self.algebra.dimension)),
            (name, None) => self.algebra.operands().find(|kind| kind.name() == Some(name)),
            _ => None,
        };
        if noun.is_some() || kind.is_some_and(|kind| kind != ValueType::Scalar) {
            let (colon, segments) = (&path.leading_colon, path.segments.iter().take(length));
            self.check_type(quote!(#colon #(#segments)::*), last.span());
        }
        kind.map(Type::Element).or(noun.map(Type::Noun)).unwrap_or(Type::Unknown)
    }

    /// The type of a value, as far as it is known.
    pub fn type_of(&self, value: &Known<'a>) -> Type {
        match value {
            Known::Element(element) => Type::Element(element.kind),
            Known::Noun(noun, _) => Type::Noun(*noun),
            _ => Type::Unknown,
        }
    }

    /// The type as Rust, with `_` for what is not known.
    pub fn type_tokens(&self, ty: &Type) -> TokenStream {
        match ty {
            Type::Element(kind) => tokens(&format!("__{}", kind.name().unwrap_or("Scalar"))),
            Type::Noun(noun) => tokens(&format!("__{noun:?}")),
            Type::Tuple(items) => {
                let items = items.iter().map(|item| self.type_tokens(item));
                quote!((#(#items,)*))
            }
            Type::Array(item, length) => {
                let item = self.type_tokens(item);
                quote!([#item; #length])
            }
            Type::Reference(inner) => {
                let inner = self.type_tokens(inner);
                quote!(&#inner)
            }
            Type::Fallible(_) | Type::Unknown => quote!(_),
        }
    }

    /// The value of the variable or field that `place` reads.
    pub fn input(&mut self, ty: &Type, place: &str) -> Known<'a> {
        match ty {
            Type::Element(kind) => Known::Element(self.recorder.input(*kind, place)),
            Type::Noun(noun) => {
                let axes = ["x", "y", "z"].iter().take(self.algebra.dimension - 1);
                Known::Noun(
                    *noun,
                    axes.map(|axis| self.recorder.formula.input(&format!("{place}.{axis}")))
                        .collect(),
                )
            }
            Type::Tuple(items) => {
                let field = if self.is_shader() { "item" } else { "" };
                let items = items.iter().enumerate();
                Known::Tuple(
                    items
                        .map(|(index, item)| self.input(item, &format!("{place}.{field}{index}")))
                        .collect(),
                )
            }
            Type::Array(item, length) => Known::Array(
                (0..*length).map(|index| self.input(item, &format!("{place}[{index}]"))).collect(),
            ),
            Type::Reference(inner) => {
                let place = if self.is_shader() { place.into() } else { format!("(*{place})") };
                Known::Reference(Box::new(self.input(inner, &place)))
            }
            Type::Fallible(inner) => Known::Opaque(tokens(place), (**inner).clone()),
            Type::Unknown => Known::Opaque(tokens(place), Type::Unknown),
        }
    }

    /// The value, in a place whose type is stated.
    pub fn typed(&mut self, value: Known<'a>, ty: &Type, span: Span) -> Outcome<'a> {
        Ok(match (value, ty) {
            (value, Type::Unknown) => value,
            (Known::Opaque(place, _), Type::Fallible(inner)) => {
                Known::Opaque(place, (**inner).clone())
            }
            (Known::Opaque(place, _), _) => self.leave(vec![Piece::Tokens(place)], ty, span)?,
            (Known::Converted(inner), _) => self.converted(*inner, ty, span)?,
            (value @ (Known::Whole(_) | Known::Literal(_)), Type::Element(ValueType::Scalar)) => {
                Known::scalar(self.scalar(value, span)?)
            }
            (Known::Tuple(items), Type::Tuple(types)) if items.len() == types.len() => {
                Known::Tuple(
                    items
                        .into_iter()
                        .zip(types)
                        .map(|(item, ty)| self.typed(item, ty, span))
                        .collect::<Result<_, _>>()?,
                )
            }
            (Known::Array(items), Type::Array(ty, _)) => Known::Array(
                items
                    .into_iter()
                    .map(|item| self.typed(item, ty, span))
                    .collect::<Result<_, _>>()?,
            ),
            (Known::Reference(inner), Type::Reference(ty)) => {
                Known::Reference(Box::new(self.typed(*inner, ty, span)?))
            }
            (Known::Wrapped(name, inner), Type::Fallible(ty)) => {
                Known::Wrapped(name, Box::new(self.typed(*inner, ty, span)?))
            }
            // A reference to a rotor is also one to an even element.
            (Known::Element(element), Type::Element(ValueType::Even)) => {
                Known::Element(self.recorder.convert(&element, ValueType::Even))
            }
            (value, _) => value,
        })
    }

    /// What `From` makes of the value.
    pub fn converted(&mut self, value: Known<'a>, ty: &Type, span: Span) -> Outcome<'a> {
        let vector = ValueType::Grade(1);
        Ok(match (value, ty) {
            (Known::Array(items), Type::Element(kind)) if *kind == vector => {
                self.with_coefficients(vector, items, span)?
            }
            (Known::Array(items), Type::Noun(noun)) => {
                Known::Noun(*noun, self.scalars(items, span)?)
            }
            (value @ Known::Array(_), Type::Array(..)) => self.typed(value, ty, span)?,
            (Known::Noun(_, coordinates), Type::Array(..)) => {
                Known::Array(coordinates.into_iter().map(Known::scalar).collect())
            }
            (Known::Element(element), Type::Array(..)) if element.kind == vector => {
                self.coefficients(&element)
            }
            (
                value @ (Known::Element(_) | Known::Noun(..) | Known::Whole(_) | Known::Literal(_)),
                Type::Element(kind),
            ) => {
                let element = self.element(value, span)?;
                Known::Element(self.recorder.convert(&element, *kind))
            }
            (value, _) => {
                let from = quote_spanned!(span=> ::core::convert::Into::into);
                self.leave(vec![Piece::Tokens(from), Piece::arguments(vec![value])], ty, span)?
            }
        })
    }

    pub fn coefficients(&self, element: &Element) -> Known<'a> {
        Known::Array(
            self.algebra
                .blades(element.kind)
                .iter()
                .map(|&blade| Known::scalar(element.get(blade)))
                .collect(),
        )
    }

    pub fn with_coefficients(
        &mut self,
        kind: ValueType,
        items: Vec<Known<'a>>,
        span: Span,
    ) -> Outcome<'a> {
        let (blades, values) = (self.algebra.blades(kind), self.scalars(items, span)?);
        if values.len() != blades.len() {
            return Err(mistake(span));
        }
        Ok(Known::Element(Element::new(kind, blades.iter().copied().zip(values))))
    }
}
