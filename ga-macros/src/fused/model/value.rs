//! What an expression of a fused function stands for.

use super::primitive::Primitive;
use super::scope::{Scope, Variable};
use super::types::{Object, Structure, Type};
use crate::record::Element;
use ga_runtime::__private::formula::Value;
use proc_macro2::TokenStream;
use std::cell::RefCell;
use std::rc::Rc;

/// A float literal, or arithmetic on such, as each type that the compiler may infer for it.
#[derive(Clone, Copy, PartialEq)]
pub struct FloatLiteral {
    pub single: f32,
    pub double: f64,
}

#[derive(Clone)]
pub enum Traced<'a> {
    /// An integer or a truth value that is known.
    Whole(i128, Primitive),
    /// In a shader, one that is not.
    Word(Value, Primitive),
    Literal(FloatLiteral),
    /// A value of a generated type, or a scalar.
    Element(Element),
    Object(Object, Vec<Value>),
    Tuple(Vec<Self>),
    Array(Vec<Self>),
    Struct(Rc<Structure<'a>>, Vec<Self>),
    Reference(Box<Self>),
    Function(Rc<Function<'a>>),
    /// A `const` item, which is worked out where it is named.
    Constant(&'a syn::ItemConst, Scope<'a>),
    /// `Ok` or `Some` of a value.
    Wrapped(TokenStream, Box<Self>),
    /// In a shader, a `Result` or an `Option`: the value that it may have, and whether it does.
    Checked(Option<Box<Self>>, Value),
    /// A value that waits for a stated type to say what `into` makes of it.
    Converted(Box<Self>),
    /// In Rust, the variable that holds the result of a call that stays; in a shader, a name that is not known.
    Opaque(TokenStream, Type<'a>),
    /// The state of a variable that only Rust knows the value of.
    Real(Type<'a>),
    /// A variable that has no value yet.
    Unset(Type<'a>),
}

impl Traced<'_> {
    pub const UNIT: Self = Self::Tuple(Vec::new());

    pub fn scalar(value: Value) -> Self {
        Self::Element(Element::scalar(value))
    }

    pub fn index(position: usize) -> Self {
        Self::Whole(position as i128, Primitive::USIZE)
    }

    pub fn truth(truth: Value) -> Self {
        match ga_runtime::__private::formula::logic::known(truth) {
            Some(holds) => Self::Whole(holds.into(), Primitive::BOOL),
            None => Self::Word(truth, Primitive::BOOL),
        }
    }

    /// The value behind any references.
    pub fn dereferenced(self) -> Self {
        match self {
            Self::Reference(inner) => inner.dereferenced(),
            other => other,
        }
    }

    /// Whether it can be written down, and then has the type that it had in the source.
    pub fn is_plain(&self) -> bool {
        match self {
            Self::Element(_) | Self::Object(..) => true,
            Self::Whole(_, primitive) => *primitive != Primitive::INFERRED,
            // One item that has a type gives it to the others.
            Self::Array(items) => {
                items.iter().any(Self::is_plain)
                    && items.iter().all(|own| own.is_plain() || matches!(own, Self::Literal(_)))
            }
            Self::Tuple(items) | Self::Struct(_, items) => {
                !items.is_empty() && items.iter().all(Self::is_plain)
            }
            _ => false,
        }
    }

    /// The values that this is made of.
    pub fn parts(&self) -> &[Self] {
        match self {
            Self::Tuple(items) | Self::Array(items) | Self::Struct(_, items) => items,
            Self::Reference(inner)
            | Self::Wrapped(_, inner)
            | Self::Converted(inner)
            | Self::Checked(Some(inner), _) => std::slice::from_ref(inner),
            _ => &[],
        }
    }

    /// Adds every part of the formula that this holds.
    pub fn values(&self, values: &mut Vec<Value>) {
        match self {
            Self::Element(element) => values.extend(element.terms().iter().map(|term| term.1)),
            Self::Object(_, slots) => values.extend(slots),
            Self::Word(value, _) | Self::Checked(_, value) => values.push(*value),
            _ => {}
        }
        self.parts().iter().for_each(|part| part.values(values));
    }

    /// Whether the two are one computation.
    pub fn is_same(&self, other: &Self) -> bool {
        let is_alike = match (self, other) {
            (Self::Whole(a, _), Self::Whole(b, _)) => a == b,
            (Self::Word(a, _), Self::Word(b, _)) | (Self::Checked(_, a), Self::Checked(_, b)) => {
                a == b
            }
            (Self::Literal(a), Self::Literal(b)) => {
                a.double.to_bits() == b.double.to_bits() && a == b
            }
            (Self::Element(a), Self::Element(b)) => a.terms() == b.terms(),
            (Self::Object(_, a), Self::Object(_, b)) => a == b,
            (Self::Function(a), Self::Function(b)) => Rc::ptr_eq(a, b),
            (Self::Opaque(a, _), Self::Opaque(b, _)) => a.to_string() == b.to_string(),
            _ => std::mem::discriminant(self) == std::mem::discriminant(other),
        };
        is_alike
            && self.parts().len() == other.parts().len()
            && self.parts().iter().zip(other.parts()).all(|(a, b)| a.is_same(b))
    }
}

/// A closure, or a function inside the body or the module.
pub struct Function<'a> {
    /// The pattern of each parameter, which `self` lacks, and its type.
    pub parameters: Vec<(Option<&'a syn::Pat>, Option<&'a syn::Type>)>,
    pub output: &'a syn::ReturnType,
    pub body: Body<'a>,
    pub scope: Scope<'a>,
    /// Its signature, unless it is a closure.
    pub signature: Option<&'a syn::Signature>,
    /// Whether it is a function of the module, and no method.
    pub is_in_module: bool,
    /// The struct whose method it is.
    pub owner: Option<&'a syn::Ident>,
}

pub enum Body<'a> {
    Expression(&'a syn::Expr),
    Block(&'a syn::Block),
}

pub type Statement<'a> = Vec<Piece<'a>>;

/// A part of a statement that is left to run.
#[derive(Clone)]
pub enum Piece<'a> {
    Tokens(TokenStream),
    /// Of WGSL.
    Text(String),
    Value(Traced<'a>),
    /// In WGSL, a value of this type, and the name of a type.
    Typed(Traced<'a>, Type<'a>),
    Type(Type<'a>),
    Group(proc_macro2::Delimiter, Vec<Self>),
    /// Statements in braces. What they need of the formula as it was at this size is computed before them.
    Block(Vec<Statement<'a>>, usize),
    /// What is known only later: the type of a variable, or the statements of a jump.
    Later(Later<'a>),
}

pub type Later<'a> = Rc<RefCell<Vec<Statement<'a>>>>;

impl<'a> Piece<'a> {
    pub fn arguments(values: Vec<Traced<'a>>) -> Self {
        let pieces = values
            .into_iter()
            .flat_map(|value| [Self::Value(value), Self::Tokens(quote::quote!(,))]);
        Self::Group(proc_macro2::Delimiter::Parenthesis, pieces.collect())
    }

    /// Whether the last of the statements is this jump.
    pub fn ends_in(statements: &[Statement<'a>], exit: &Later<'a>) -> bool {
        matches!(statements.last().map(Vec::as_slice), Some([Self::Later(last)]) if Rc::ptr_eq(last, exit))
    }

    pub fn values(&self, values: &mut Vec<Value>) {
        match self {
            Self::Tokens(_) | Self::Text(_) | Self::Type(_) => {}
            Self::Value(value) | Self::Typed(value, _) => value.values(values),
            Self::Group(_, pieces) => pieces.iter().for_each(|piece| piece.values(values)),
            Self::Block(block, _) => block.iter().flatten().for_each(|piece| piece.values(values)),
            Self::Later(block) => {
                block.borrow().iter().flatten().for_each(|piece| piece.values(values))
            }
        }
    }
}

/// The end of a construct, which can be jumped to.
#[derive(Clone, Copy, PartialEq)]
pub enum Target<'a> {
    Branch,
    Function,
    Block(&'a syn::Ident),
    Loop(Option<&'a syn::Ident>),
    Iteration,
}

pub struct Join<'a> {
    pub target: Target<'a>,
    /// The variables from before it have smaller numbers.
    pub number: usize,
    /// How many changes of variables there had been, and how many real blocks lie around it.
    pub changes: usize,
    pub nesting: usize,
    pub arrivals: Vec<Arrival<'a>>,
}

/// One way to the end of a construct.
pub struct Arrival<'a> {
    /// The variables that it changed, with their new values.
    pub states: Vec<(Variable<'a>, Traced<'a>)>,
    pub value: Traced<'a>,
    /// What runs at the jump.
    pub exit: Later<'a>,
    pub nesting: usize,
    /// Whether it comes from inside a further loop.
    pub is_far: bool,
}
