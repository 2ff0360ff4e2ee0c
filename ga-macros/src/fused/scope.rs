//! The variables that an expression can see.

use super::value::Traced;
use std::cell::RefCell;
use std::rc::{Rc, Weak};

pub type Variable<'a> = Rc<RefCell<Traced<'a>>>;

/// The latest variable of a name hides the others. A clone shares the variables.
#[derive(Clone, Default)]
pub struct Scope<'a> {
    names: Vec<(Rc<str>, Variable<'a>)>,
    /// Those of every scope of the function, as a closure can change one that its caller cannot see.
    all: Rc<RefCell<Vec<Weak<RefCell<Traced<'a>>>>>>,
}

impl<'a> Scope<'a> {
    pub fn declare(&mut self, name: impl ToString, value: Traced<'a>) -> Variable<'a> {
        let variable = Rc::new(RefCell::new(value));
        self.all.borrow_mut().push(Rc::downgrade(&variable));
        self.names.push((name.to_string().into(), variable.clone()));
        variable
    }

    pub fn named(&self, name: &str) -> Option<Variable<'a>> {
        self.names.iter().rev().find(|entry| *entry.0 == *name).map(|entry| entry.1.clone())
    }

    /// A variable or an item, also after `self::`.
    pub fn find(&self, path: &syn::Path) -> Option<Variable<'a>> {
        let names: Vec<_> = path.segments.iter().map(|segment| segment.ident.to_string()).collect();
        self.named(&names.join("::"))
    }

    /// Copies of the variables, as a `move` closure takes.
    pub fn copied(&self) -> Self {
        let mut copy = Self { names: Vec::new(), all: self.all.clone() };
        for (name, variable) in &self.names {
            copy.declare(name, variable.borrow().clone());
        }
        copy
    }

    /// Every variable that can still be read.
    pub fn alive(&self) -> Vec<Variable<'a>> {
        self.all.borrow_mut().retain(|variable| variable.strong_count() > 0);
        self.all.borrow().iter().filter_map(Weak::upgrade).collect()
    }
}
