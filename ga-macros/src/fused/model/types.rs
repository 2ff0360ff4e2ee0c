//! The types that a fused function states.

use super::primitive::Primitive;
use crate::derive::ValueType;
use std::rc::Rc;
use syn::GenericArgument;

/// Longer arrays are not taken apart.
pub const LONGEST_ARRAY: usize = 4096;

#[derive(Clone, PartialEq)]
pub enum Type<'a> {
    Element(ValueType),
    Object(Object),
    Primitive(Primitive),
    Tuple(Vec<Self>),
    Array(Box<Self>, usize),
    Struct(Rc<Structure<'a>>),
    Reference(Box<Self>),
    /// A `Result` or an `Option`.
    Fallible(Box<Self>),
    /// These have no values that are seen into, but tell the types of their parts: a slice or a `Vec`, an
    /// iterator, the result of a closure, and a struct of the module.
    Slice(Box<Self>),
    Items(Box<Self>),
    Closure(Box<Self>),
    Foreign(Item<'a>),
    Unknown,
}

/// A struct of the fused module.
pub struct Structure<'a> {
    /// None for a vector of glam.
    pub item: Option<&'a syn::ItemStruct>,
    pub fields: Vec<(syn::Member, Type<'a>)>,
}

impl PartialEq for Structure<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.item.map(Item) == other.item.map(Item) && self.fields.len() == other.fields.len()
    }
}

#[derive(Clone, Copy)]
pub struct Item<'a>(pub &'a syn::ItemStruct);

impl PartialEq for Item<'_> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Type<'_> {
    pub const SCALAR: Self = Self::Element(ValueType::Scalar);

    pub fn scalars(count: usize) -> Self {
        Self::Array(Box::new(Self::SCALAR), count)
    }

    pub fn fallible(self) -> Self {
        Self::Fallible(Box::new(self))
    }

    /// Whether its values are plain data, all of which is seen into.
    pub fn is_known(&self) -> bool {
        match self {
            Self::Tuple(items) => items.iter().all(Self::is_known),
            Self::Array(item, _) => item.is_known(),
            Self::Primitive(primitive) => *primitive != Primitive::INFERRED,
            Self::Element(_) | Self::Object(_) | Self::Struct(_) => true,
            _ => false,
        }
    }

    /// Whether it is known, or a `Result` or an `Option` of what is.
    pub fn is_stated(&self) -> bool {
        if let Self::Fallible(inner) = self { inner.is_known() } else { self.is_known() }
    }

    /// Whether its values are made of scalars alone, so that a formula can read them.
    pub fn is_algebra(&self) -> bool {
        match self {
            Self::Tuple(items) => !items.is_empty() && items.iter().all(Self::is_algebra),
            Self::Array(item, _) | Self::Reference(item) => item.is_algebra(),
            Self::Struct(structure) => structure.fields.iter().all(|field| field.1.is_algebra()),
            other => matches!(other, Self::Element(_) | Self::Object(_)),
        }
    }

    pub fn is_in_wgsl(&self) -> bool {
        match self {
            Self::Primitive(primitive) => primitive.wgsl().is_some(),
            Self::Reference(inner) | Self::Array(inner, 1..) => inner.is_in_wgsl(),
            Self::Tuple(items) => !items.is_empty() && items.iter().all(Self::is_in_wgsl),
            Self::Struct(own) => {
                !own.fields.is_empty() && own.fields.iter().all(|field| field.1.is_in_wgsl())
            }
            other => matches!(other, Self::Element(_) | Self::Object(_)),
        }
    }

    pub fn is_multivector(&self) -> bool {
        match self {
            Self::Reference(inner) => inner.is_multivector(),
            other => matches!(other, Self::Element(_) | Self::Object(_)) && *other != Self::SCALAR,
        }
    }

    /// The type of an item of an array or a slice.
    pub fn item(&self) -> Self {
        match self {
            Self::Reference(inner) => inner.item(),
            Self::Array(item, _) | Self::Slice(item) => (**item).clone(),
            _ => Self::Unknown,
        }
    }

    /// What a `for` loop over it binds.
    pub fn iterated(&self) -> Self {
        match self {
            Self::Items(item) => (**item).clone(),
            Self::Reference(inner) => Self::Reference(Box::new(inner.item())),
            other => other.item(),
        }
    }

    /// What a method gives to the closure that is its first argument.
    pub fn of_closure_input(receiver: &Self, method: &str) -> Self {
        match (receiver, method) {
            (Self::Items(item) | Self::Array(item, _), "map" | "for_each")
            | (Self::Fallible(item), "map" | "and_then") => (**item).clone(),
            _ => Self::Unknown,
        }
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

/// The types of the projective models that are not graded values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Object {
    Point,
    Direction,
    Line,
    Plane,
    Twist,
    Wrench,
    Inertia,
}

impl Object {
    pub const ALL: [Self; 7] = [
        Self::Point,
        Self::Direction,
        Self::Line,
        Self::Plane,
        Self::Twist,
        Self::Wrench,
        Self::Inertia,
    ];

    /// Whether its values can be added and scaled, slot by slot.
    pub fn is_linear(self) -> bool {
        matches!(self, Self::Direction | Self::Twist | Self::Wrench)
    }

    /// Whether its slots are public coordinates. The name of any other may be the user's own type.
    pub fn is_coordinates(self) -> bool {
        matches!(self, Self::Point | Self::Direction)
    }

    /// The names of its slots, in a space of this dimension; none if it has no such type.
    pub fn fields(self, size: usize) -> Vec<&'static str> {
        let names = match (self, size) {
            (Self::Point | Self::Direction, 2 | 3) => &"x y z"[..2 * size - 1],
            (Self::Point | Self::Direction, _) => &"x0 x1 x2 x3 x4 x5 x6"[..3 * size - 1],
            (Self::Line, 2) => "normal_x normal_y offset",
            (_, ..=2 | 4..) => "",
            (Self::Line, _) => "direction_x direction_y direction_z moment_x moment_y moment_z",
            (Self::Plane, _) => "normal_x normal_y normal_z offset",
            (Self::Twist, _) => "angular_x angular_y angular_z linear_x linear_y linear_z",
            (Self::Wrench, _) => "force_x force_y force_z torque_x torque_y torque_z",
            (Self::Inertia, _) => "mass centre_x centre_y centre_z xx yy zz xy xz yz",
        };
        names.split_whitespace().collect()
    }
}
