//! Reads the types that a fused function states, and finds those of its values.

use super::Interpreter;
use super::vectors::vector_type;
use crate::derive::{Model, ValueType};
use crate::fused::model::primitive::Primitive;
use crate::fused::model::syntax::mentions;
use crate::fused::model::types::{
    Item, LONGEST_ARRAY, Object, Structure, Type, first_type, typenum,
};
use crate::fused::model::value::Traced;
use crate::print::tokens;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use std::rc::Rc;
use syn::PathArguments;
use syn::spanned::Spanned;

impl<'a> Interpreter<'a> {
    pub fn grade_kind(&self, grade: usize) -> Option<ValueType> {
        self.algebra.operands().take(self.algebra.dimension + 1).nth(grade)
    }

    /// The dimension of the space, if the algebra carries this model.
    pub fn space(&self, model: Model) -> Option<usize> {
        self.algebra.model().filter(|own| own.0 == model).map(|own| own.1)
    }

    /// The dimension of a projective space that is neither the plane nor space. Only a shader records its
    /// points: in Rust, a statement that has one stays as it was written.
    pub fn hyperspace(&self) -> Option<usize> {
        self.algebra.projective_space().filter(|size| self.is_shader() && !matches!(size, 2 | 3))
    }

    pub fn stated_type(&mut self, ty: &'a syn::Type) -> Type<'a> {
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
            syn::Type::Slice(slice) => Type::Slice(Box::new(self.stated_type(&slice.elem))),
            syn::Type::Array(array) => {
                match (self.stated_type(&array.elem), self.literal_length(&array.len)) {
                    (Type::Unknown, _) => Type::Unknown,
                    (item, None) => Type::Slice(Box::new(item)),
                    (item, Some(length)) => Type::Array(Box::new(item), length),
                }
            }
            syn::Type::Path(ty) if ty.qself.is_none() => {
                self.named_type(&ty.path, ty.path.segments.len())
            }
            _ => Type::Unknown,
        }
    }

    pub fn literal_length(&mut self, length: &'a syn::Expr) -> Option<usize> {
        let mark = self.mark();
        let length = self.evaluate(length);
        self.restore(&mark);
        match length {
            Ok(Traced::Whole(length, _)) => length.try_into().ok().filter(|&n| n <= LONGEST_ARRAY),
            _ => None,
        }
    }

    /// In Rust a struct is taken apart only if it is `Copy`, as it is then built anew at no cost.
    pub fn struct_type(&mut self, item: &'a syn::ItemStruct) -> Type<'a> {
        let is_copy = item.attrs.iter().any(|own| mentions(own, &["Copy"]));
        // A struct can hold a reference to its own kind.
        if !is_copy && !self.is_shader() || self.open_structs.contains(&&item.ident) {
            return Type::Foreign(Item(item));
        }
        self.open_structs.push(&item.ident);
        let fields = item.fields.members().zip(&item.fields);
        let fields: Vec<_> =
            fields.map(|(member, field)| (member, self.stated_type(&field.ty))).collect();
        self.open_structs.pop();
        match fields.iter().all(|field| field.1.is_known()) {
            true => Type::Struct(Rc::new(Structure { item: Some(item), fields })),
            false => Type::Foreign(Item(item)),
        }
    }

    /// The type that the first `length` segments of a path name.
    pub fn named_type(&mut self, path: &'a syn::Path, length: usize) -> Type<'a> {
        let Some(last) = length.checked_sub(1).map(|last| &path.segments[last]) else {
            return Type::Unknown;
        };
        let argument = match &last.arguments {
            PathArguments::AngleBracketed(arguments) => first_type(arguments),
            _ => None,
        };
        let owner =
            self.callers.last().map_or(self.owner.map(|own| &own.0.ident), |caller| caller.owner);
        let name = owner.filter(|_| last.ident == "Self").unwrap_or(&last.ident);
        if self.hidden_types.contains(&&path.segments[0].ident) {
            return Type::Unknown;
        }
        if length == 1 || path.segments[0].ident == "self" {
            if let Some(item) = self.module.structs.iter().find(|item| item.ident == *name) {
                return self.struct_type(item);
            }
            if self.module.other_types.contains(&name) {
                return Type::Unknown;
            }
        }
        let (name, size) = (name.to_string(), self.space(Model::Projective).or(self.hyperspace()));
        let (colon, segments) = (&path.leading_colon, path.segments.iter().take(length));
        let written = quote!(#colon #(#segments)::*);
        if let Some(vector) = vector_type(&name).filter(|_| self.is_shader()) {
            self.assume_vector(&written, &name, last.span());
            return vector;
        }
        let is_named = |object: &Object| {
            format!("{object:?}") == name
                && size.is_some_and(|size| !object.fields(size).is_empty())
        };
        if let Some(object) =
            Object::ALL.into_iter().find(is_named).filter(|_| last.arguments.is_none())
        {
            self.assume_object(object, written, last.span());
            return Type::Object(object);
        }
        let kind = match (name.as_str(), argument) {
            ("Result" | "Option", Some(inner)) => return self.stated_type(inner).fallible(),
            ("Vec", Some(inner)) => return Type::Slice(Box::new(self.stated_type(inner))),
            ("KVector", Some(grade)) => typenum(grade).and_then(|grade| self.grade_kind(grade)),
            ("Motor", None) if size.is_some() => Some(ValueType::Rotor),
            ("Pseudoscalar", None) => Some(ValueType::Grade(self.algebra.dimension)),
            (name, None) if let Some(primitive) = Primitive::named(name) => {
                return Type::Primitive(primitive);
            }
            (name, None) => self.algebra.types().find(|kind| kind.name() == Some(name)),
            _ => None,
        };
        if kind.is_some_and(|kind| kind != ValueType::Scalar) {
            self.assume_type(written, last.span());
        }
        kind.map_or(Type::Unknown, Type::Element)
    }

    /// The type of a value, as far as it is known.
    pub fn type_of(&self, value: &Traced<'a>) -> Type<'a> {
        match value {
            Traced::Element(element) => Type::Element(element.kind),
            Traced::Object(object, _) => Type::Object(*object),
            Traced::Whole(_, primitive) | Traced::Word(_, primitive) => Type::Primitive(*primitive),
            Traced::Tuple(items) => {
                Type::Tuple(items.iter().map(|item| self.type_of(item)).collect())
            }
            Traced::Array(items) => match self.common_type(items) {
                Type::Unknown => Type::Unknown,
                item => Type::Array(Box::new(item), items.len()),
            },
            Traced::Struct(structure, _) => Type::Struct(structure.clone()),
            Traced::Wrapped(_, inner) | Traced::Checked(Some(inner), _) => {
                self.type_of(inner).fallible()
            }
            Traced::Checked(None, _) => Type::Unknown.fallible(),
            Traced::Reference(inner) if !self.is_shader() => {
                Type::Reference(Box::new(self.type_of(inner)))
            }
            Traced::Opaque(_, ty) | Traced::Unset(ty) | Traced::Real(ty) => ty.clone(),
            _ => Type::Unknown,
        }
    }

    /// The type of values that have the same one. In a shader, a float literal is a scalar.
    pub fn common_type(&self, values: &[Traced<'a>]) -> Type<'a> {
        let parts = |place: usize| {
            values.iter().filter_map(|own| own.parts().get(place).cloned()).collect::<Vec<_>>()
        };
        if let Some(known) = values.iter().map(|own| self.type_of(own)).find(Type::is_known) {
            return known;
        }
        match values
            .iter()
            .find(|own| !matches!(own, Traced::Unset(_) | Traced::Checked(None, _)))
            .or(values.first())
        {
            _ if !self.is_shader() => Type::Unknown,
            Some(Traced::Literal(_)) => Type::SCALAR,
            Some(Traced::Tuple(items)) => {
                Type::Tuple((0..items.len()).map(|place| self.common_type(&parts(place))).collect())
            }
            Some(Traced::Array(items)) => {
                let all: Vec<_> = values.iter().flat_map(Traced::parts).cloned().collect();
                Type::Array(Box::new(self.common_type(&all)), items.len())
            }
            Some(Traced::Wrapped(..) | Traced::Checked(..)) => {
                self.common_type(&parts(0)).fallible()
            }
            Some(Traced::Reference(_)) => self.common_type(&parts(0)),
            other => other.map_or(Type::Unknown, |own| self.type_of(own)),
        }
    }

    /// The type as Rust, with `_` for what is not known.
    pub fn type_tokens(&self, ty: &Type<'a>) -> TokenStream {
        match ty {
            Type::Element(kind) => tokens(&format!("__{}", kind.name().unwrap_or("Scalar"))),
            Type::Object(object) => self
                .assumptions
                .path_of(*object)
                .cloned()
                .unwrap_or_else(|| tokens(&format!("__{object:?}"))),
            Type::Primitive(Primitive::INFERRED)
            | Type::Fallible(_)
            | Type::Slice(_)
            | Type::Items(_)
            | Type::Closure(_)
            | Type::Foreign(_)
            | Type::Unknown => quote!(_),
            Type::Primitive(primitive) => tokens(primitive.0),
            Type::Tuple(items) => {
                let items = items.iter().map(|item| self.type_tokens(item));
                quote!((#(#items,)*))
            }
            Type::Array(item, length) => {
                let item = self.type_tokens(item);
                quote!([#item; #length])
            }
            Type::Struct(structure) => {
                let name = structure.item.map(|item| &item.ident);
                quote!(self::#name)
            }
            Type::Reference(inner) => {
                let inner = self.type_tokens(inner);
                quote!(&#inner)
            }
        }
    }
}
