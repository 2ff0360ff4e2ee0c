//! The text notation: reading, evaluating and printing.
//!
//! [`Algebra::parse`](crate::Algebra::parse) reads one expression. A [`Session`] runs the
//! calculator's statements, with variables.
//!
//! ```
//! use ga_runtime::Algebra;
//! use ga_runtime::notation::{Format, Output, Script, Session};
//!
//! let mut session = Session::<f64>::new(Algebra::unbounded());
//! let mut script = Script::new("v = e1 + 2 e2; v v");
//! let mut printed = Vec::new();
//! while let Some(output) = session.step(&mut script) {
//!     if let Output::Answer(answer) = output? {
//!         printed.push(answer.render(Format::Text));
//!     }
//! }
//! assert_eq!(printed, ["5"]);
//! # Ok::<(), ga_runtime::Error>(())
//! ```

mod arguments;
#[cfg(feature = "std")]
mod builtin;
mod calculus;
mod definition;
#[cfg(feature = "draw")]
mod drawing;
#[cfg(feature = "std")]
mod each;
mod evaluate;
mod foresight;
mod help;
mod lexer;
mod lists;
mod names;
mod operators;
mod parser;
mod print;
mod rules;
mod scope;
mod session;
mod signature;
mod special;
mod syntax;
mod table;
mod value;
mod walk;

pub use crate::base::text::style::Format;
pub use crate::dynamic::value::readable::Notation;
#[cfg(feature = "std")]
pub use builtin::{Builtin, Datum};
pub use help::{help, reference};
pub use lists::MAX_LOOP_LENGTH;
pub use parser::{MAX_INPUT_BYTES, MAX_NESTING, Script};
pub use session::{Output, Session};
pub use value::Answer;
pub use walk::{MAX_RECURSION, MAX_SCRIPT_STEPS};

use crate::Error;
use alloc::string::{String, ToString};

type Span = core::ops::Range<usize>;

fn error_at(span: &Span, message: impl Into<String>) -> Error {
    Error::Notation { span: span.clone(), message: message.into() }
}

/// Gives an error a position, unless it has one.
fn locate(error: Error, span: &Span) -> Error {
    if error.position().is_some() { error } else { error_at(span, error.to_string()) }
}
