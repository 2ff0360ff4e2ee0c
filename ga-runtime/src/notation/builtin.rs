//! The functions of the table, for a program that has values and no text: a binding to another language.

use super::arguments::Call;
use super::evaluate::Evaluator;
use super::table::{self, FunctionRow};
use super::value::Value;
use super::{Notation, Session};
use crate::{Algebra, ArrayShape, DynMultivector, Error, MultivectorArray, Placeholder, Result};
use alloc::string::String;
use alloc::{sync::Arc, vec::Vec};

/// An argument or a result of a [`Builtin`].
#[derive(Clone)]
#[non_exhaustive]
pub enum Datum<T> {
    /// A multivector, or a scalar.
    Multivector(DynMultivector<T>),
    /// Many of them, for [`Builtin::call_each`].
    Array(Arc<MultivectorArray<T>>),
    /// An item of an array, for [`Builtin::record`].
    Placeholder(Placeholder),
    /// A truth value.
    Truth(bool),
    /// One for each item of an array.
    Truths(ArrayShape, Vec<bool>),
    /// A list, which can hold others.
    List(Vec<Self>),
    /// A name or a label, or source code.
    Text(String),
    /// An algebra.
    Algebra(Algebra),
    /// A function, as the first argument of `series`.
    Function(Builtin),
    /// The direction of the eye, for `draw`.
    Viewpoint([f64; 3]),
    /// A picture.
    #[cfg(feature = "draw")]
    Drawing(alloc::boxed::Box<crate::draw::Scene>),
}

pub(super) const NEEDS_ONE_VALUE: Error =
    Error::Domain("this function takes single values, not arrays");

/// Gives the multivector that stands for a datum of one, of an array or of a placeholder.
pub(super) type Leaves<'a, T, U> = &'a mut dyn FnMut(&Datum<T>) -> Result<DynMultivector<U>>;

impl<T: Notation> Datum<T> {
    pub(super) fn to_value<U: Notation>(&self, leaf: Leaves<'_, T, U>) -> Result<Value<U>> {
        Ok(match self {
            Self::Multivector(_) | Self::Array(_) | Self::Placeholder(_) => {
                Value::Multivector(leaf(self)?)
            }
            Self::Truth(truth) => Value::Truth(*truth),
            Self::Truths(..) => return Err(NEEDS_ONE_VALUE),
            Self::List(items) => {
                Value::List(items.iter().map(|own| own.to_value(leaf)).collect::<Result<_>>()?)
            }
            Self::Text(text) => Value::Text(text.clone()),
            Self::Algebra(algebra) => Value::Algebra(algebra.clone()),
            Self::Function(function) => Value::Function(function.names()[0]),
            Self::Viewpoint(direction) => Value::Viewpoint(*direction),
            #[cfg(feature = "draw")]
            Self::Drawing(scene) => Value::Drawing(scene.clone()),
        })
    }

    fn of(value: Value<T>) -> Result<Self> {
        Ok(match value {
            Value::Multivector(x) => Self::Multivector(x.checked()?),
            Value::Truth(truth) => Self::Truth(truth),
            Value::List(items) => {
                Self::List(items.into_iter().map(Self::of).collect::<Result<_>>()?)
            }
            Value::Text(text) | Value::Code(text) => Self::Text(text),
            Value::Algebra(algebra) => Self::Algebra(algebra),
            #[cfg(feature = "draw")]
            Value::Drawing(scene) => Self::Drawing(scene),
            _ => return Err(Error::Domain("expected a multivector")),
        })
    }
}

/// A function of the calculator.
///
/// ```
/// use ga_runtime::Algebra;
/// use ga_runtime::notation::{Builtin, Datum};
///
/// let plane = Algebra::new(2, 0, 0)?;
/// let reverse = Builtin::named("reverse").expect("it is in the reference");
/// let image = reverse.call::<f64>(&plane, &[Datum::Multivector(plane.parse("e12")?)])?;
/// assert!(matches!(image, Datum::Multivector(x) if x == plane.parse("-e12")?));
/// # Ok::<(), ga_runtime::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Builtin(&'static FunctionRow);

impl Builtin {
    /// Every function, but for the loops `Sum` and `Table`, which take text.
    pub fn all() -> impl Iterator<Item = Self> {
        table::entries().filter(|row| !["Sum", "Table"].contains(&row.names[0])).map(Self)
    }

    /// The function with this name.
    #[must_use]
    pub fn named(name: &str) -> Option<Self> {
        Self::all().find(|function| function.names().contains(&name))
    }

    /// Its names, the Rust one first.
    #[must_use]
    pub fn names(self) -> &'static [&'static str] {
        self.0.names
    }

    /// Its parameters: `a, b?` takes one or two arguments, and `a, ...` one or more.
    #[must_use]
    pub fn parameters(self) -> &'static str {
        self.0.parameters
    }

    /// What it gives.
    #[must_use]
    pub fn summary(self) -> &'static str {
        self.0.summary
    }

    /// Whether it works only on symbolic coefficients, as the derivatives do.
    #[must_use]
    pub fn needs_symbols(self) -> bool {
        self.section() == "Symbols and calculus"
            || ["UnitBasis", "embedding"].contains(&self.names()[0])
    }

    /// Refuses a number of arguments that it does not take.
    ///
    /// # Errors
    /// There are too few or too many.
    pub fn check_count(self, count: usize) -> Result<()> {
        self.0.check_count(self.names()[0], &(count..count), count)
    }

    /// The result for single values of this algebra.
    ///
    /// # Errors
    /// As in the calculator. The span of an error counts arguments, not bytes.
    pub fn call<T: Notation>(self, algebra: &Algebra, arguments: &[Datum<T>]) -> Result<Datum<T>> {
        self.check_count(arguments.len())?;
        let single = &mut |datum: &Datum<T>| {
            if let Datum::Multivector(x) = datum { Ok(x.clone()) } else { Err(NEEDS_ONE_VALUE) }
        };
        self.run(algebra, arguments, single).and_then(Datum::of)
    }

    /// The title of its section in the table.
    pub(super) fn section(self) -> &'static str {
        let holds = |section: &&table::Section| {
            section.entries.iter().any(|row| row.names[0] == self.names()[0])
        };
        table::SECTIONS.iter().find(holds).map_or("", |section| section.title)
    }

    pub(super) fn run<T: Notation, U: Notation>(
        self,
        algebra: &Algebra,
        arguments: &[Datum<T>],
        leaf: Leaves<'_, T, U>,
    ) -> Result<Value<U>> {
        let session = &Session::new(algebra.clone());
        let argument = |(place, datum): (usize, &Datum<T>)| {
            let value = datum.to_value(leaf)?;
            value
                .multivectors()
                .into_iter()
                .try_for_each(|x| session.algebra.require_same(&x.algebra))?;
            Ok((value, place..place + 1))
        };
        let arguments = arguments.iter().enumerate().map(argument).collect::<Result<_>>()?;
        U::metered(|| {
            table::run(self.0, &mut Call { evaluator: &mut Evaluator::new(session), arguments })
        })
    }
}

impl core::fmt::Debug for Builtin {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        write!(f, "{}({})", self.names()[0], self.parameters())
    }
}
