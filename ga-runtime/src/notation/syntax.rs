//! The syntax tree. Chains of operators are flat, so a long sum is no deeper than a short one.

use super::Span;
use alloc::string::String;
use alloc::{boxed::Box, vec::Vec};

pub(super) struct Node {
    pub span: Span,
    pub kind: Syntax,
}

impl Node {
    pub fn is_name(&self, wanted: &str) -> bool {
        matches!(&self.kind, Syntax::Name(name) if name == wanted)
    }
    /// The operands that have values, from left to right.
    pub fn child(&self, index: usize) -> Option<&Self> {
        match &self.kind {
            Syntax::List(items)
            | Syntax::Part(items)
            | Syntax::Call(_, _, items, _)
            | Syntax::Where(_, items)
            | Syntax::Loop(_, _, items) => items.get(index),
            Syntax::Negative(operand) => (index == 0).then_some(operand),
            Syntax::Rule(sides) if sides[0].is_name("ViewPoint") => sides[1..].get(index),
            Syntax::Power(sides)
            | Syntax::Equal(sides)
            | Syntax::Rule(sides)
            | Syntax::Replace(sides) => sides.get(index),
            Syntax::Sum(first, links) | Syntax::Chain(first, links) => match index.checked_sub(1) {
                Some(link) => links.get(link).map(|link| &link.2),
                None => Some(first),
            },
            _ => None,
        }
    }
}

/// An operator, where it stands, and its right operand.
pub(super) type Link = (&'static str, Span, Node);

pub(super) enum Syntax {
    Number(String),
    Name(String),
    /// Blades that touch, as in `e[1]e[2]`, each with whether it is in the compact form.
    Blades(Vec<(Vec<usize>, bool)>),
    Text(String),
    Previous,
    List(Vec<Node>),
    /// The name and where it stands, the arguments, and whether the brackets are round.
    Call(String, Span, Vec<Node>, bool),
    Negative(Box<Node>),
    Power(Box<[Node; 2]>),
    Equal(Box<[Node; 2]>),
    Rule(Box<[Node; 2]>),
    /// A value, and the rules after `/.`.
    Replace(Box<[Node; 2]>),
    /// A list, and the indices in its double brackets.
    Part(Vec<Node>),
    /// The names; their values, and last the expression that uses them.
    Where(Vec<String>, Vec<Node>),
    /// The counter; its bounds, and last the body.
    Loop(Gather, String, Vec<Node>),
    Sum(Box<Node>, Vec<Link>),
    /// `* / · ×` and juxtaposition, or `^ ∧ | &`, from left to right.
    Chain(Box<Node>, Vec<Link>),
}

/// What a loop makes of its values.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Gather {
    Sum,
    Table,
}

pub(super) enum Statement {
    Help(Option<(String, Span)>),
    Clear(Vec<(String, Span)>),
    /// `<< Clifford.m`, or the newer `CliffordBasic.m`.
    Load {
        is_basic: bool,
    },
    /// The head is a name or a call. `is_delayed` is for `:=`.
    Define {
        head: Node,
        body: Node,
        is_delayed: bool,
    },
    /// `goes_on` is for a line that starts with `/.` or `//`, after the statement has run.
    Evaluate {
        target: Option<(String, Span)>,
        value: Node,
        is_silent: bool,
        goes_on: bool,
    },
}
