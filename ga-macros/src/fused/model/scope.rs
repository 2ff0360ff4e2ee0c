//! The variables that an expression can see.

use super::value::Traced;
use std::cell::{Cell, RefCell};
use std::rc::Rc;

pub type Variable<'a> = Rc<Binding<'a>>;

pub struct Binding<'a> {
    pub name: String,
    pub value: RefCell<Traced<'a>>,
    /// None for an item.
    pub origin: Option<Origin<'a>>,
    /// Whether a variable of Rust has this name and value.
    pub is_stored: Cell<bool>,
    /// Whether its type rests on a guess.
    pub is_guessed: Cell<bool>,
    outer: Scope<'a>,
}

/// Where a variable was declared.
#[derive(Clone, Copy)]
pub struct Origin<'a> {
    pub ident: &'a syn::Ident,
    pub is_mutable: bool,
    /// The statement of the outline that it is part of.
    pub statement: Option<&'a syn::Stmt>,
    /// How many blocks of the outline lie around it.
    pub level: usize,
    /// Later variables have larger ones.
    pub number: usize,
}

/// The latest variable of a name hides the others. A clone shares the variables.
#[derive(Clone, Default)]
pub struct Scope<'a>(Option<Variable<'a>>);

impl<'a> Scope<'a> {
    pub fn declare(
        &mut self,
        name: impl ToString,
        value: Traced<'a>,
        origin: Option<Origin<'a>>,
    ) -> Variable<'a> {
        let (name, value, outer) =
            (name.to_string().replace("r#", ""), RefCell::new(value), self.clone());
        let (is_stored, is_guessed) = Default::default();
        self.0
            .insert(Rc::new(Binding { name, value, origin, is_stored, is_guessed, outer }))
            .clone()
    }

    /// The latest first.
    pub fn variables(&self) -> impl Iterator<Item = &Variable<'a>> {
        std::iter::successors(self.0.as_ref(), |variable| variable.outer.0.as_ref())
    }

    pub fn named(&self, name: &str) -> Option<Variable<'a>> {
        let name = name.trim_start_matches("r#");
        self.variables().find(|variable| variable.name == name).cloned()
    }

    /// A variable or an item, also after `self::`.
    pub fn find(&self, path: &syn::Path) -> Option<Variable<'a>> {
        let names: Vec<_> = path.segments.iter().map(|segment| segment.ident.to_string()).collect();
        self.named(&names.join("::"))
    }

    /// Copies of the variables with these names, as a `move` closure takes.
    pub fn copied(&self, names: &[String]) -> Self {
        let mut copy = self.clone();
        for variable in
            names.iter().filter_map(|name| self.named(name)).filter(|own| own.is_mutable())
        {
            copy.declare(&variable.name, variable.get(), variable.origin);
        }
        copy
    }
}

impl<'a> Binding<'a> {
    pub fn get(&self) -> Traced<'a> {
        self.value.borrow().clone()
    }

    pub fn is_mutable(&self) -> bool {
        self.origin.is_some_and(|origin| origin.is_mutable)
    }

    /// Whether only Rust knows its value.
    pub fn is_real(&self) -> bool {
        matches!(*self.value.borrow(), Traced::Real(_))
    }
}
