//! The functions of the table, for a program that has values and no text: a binding to another language.

use super::arguments::Call;
use super::evaluate::Evaluator;
use super::table::{self, FunctionRow};
use super::value::Value;
use super::{Notation, Session};
use crate::base::floats::with_float;
use crate::base::products::PRODUCTS;
use crate::programs::recorder::{self, Precision, Recordable};
use crate::{
    Algebra, ArrayShape, ConstCoefficient, DynMultivector, Error, MultivectorArray, Product, Real,
    Result,
};
use alloc::string::String;
use alloc::{sync::Arc, vec, vec::Vec};
use core::sync::atomic::{AtomicU8, Ordering};

/// An argument or a result of a [`Builtin`].
#[derive(Clone)]
#[non_exhaustive]
pub enum Datum<T> {
    /// A multivector, or a scalar.
    Multivector(DynMultivector<T>),
    /// Many of them, for [`Builtin::call_each`].
    Array(Arc<MultivectorArray<T>>),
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

const NEEDS_ONE_VALUE: Error = Error::Domain("this function takes single values, not arrays");

impl<T: Notation> Datum<T> {
    /// `item` picks one from each array.
    fn to_value(
        &self,
        item: &dyn Fn(&MultivectorArray<T>) -> Result<DynMultivector<T>>,
    ) -> Result<Value<T>> {
        Ok(match self {
            Self::Multivector(x) => Value::Multivector(x.clone()),
            Self::Array(array) => Value::Multivector(item(array)?),
            Self::Truth(truth) => Value::Truth(*truth),
            Self::Truths(..) => return Err(NEEDS_ONE_VALUE),
            Self::List(items) => {
                Value::List(items.iter().map(|own| own.to_value(item)).collect::<Result<_>>()?)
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
        let section =
            table::SECTIONS.iter().filter(|section| section.title == "Symbols and calculus");
        let is_listed =
            section.flat_map(|section| section.entries).any(|row| row.names[0] == self.names()[0]);
        is_listed || ["UnitBasis", "embedding"].contains(&self.names()[0])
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
        self.run(&Session::new(algebra.clone()), arguments, &|_| Err(NEEDS_ONE_VALUE))
            .and_then(Datum::of)
    }

    fn run<T: Notation>(
        self,
        session: &Session<T>,
        arguments: &[Datum<T>],
        item: &dyn Fn(&MultivectorArray<T>) -> Result<DynMultivector<T>>,
    ) -> Result<Value<T>> {
        let argument = |(place, datum): (usize, &Datum<T>)| {
            let value = datum.to_value(item)?;
            value
                .multivectors()
                .into_iter()
                .try_for_each(|x| session.algebra.require_same(&x.algebra))?;
            Ok((value, place..place + 1))
        };
        let arguments = arguments.iter().enumerate().map(argument).collect::<Result<_>>()?;
        T::metered(|| {
            table::run(self.0, &mut Call { evaluator: &mut Evaluator::new(session), arguments })
        })
    }

    /// The result for each item of the arrays among the arguments, which broadcast. Where lists of different
    /// lengths come out, the short ones are padded with zeros.
    ///
    /// # Errors
    /// As [`call`](Self::call), with the index of the item; or the shapes do not broadcast.
    pub fn call_each<T: Notation + Real + ConstCoefficient>(
        self,
        algebra: &Algebra,
        arguments: &[Datum<T>],
    ) -> Result<Datum<T>> {
        const LIST: u8 = 1;
        const TRUTH: u8 = 2;
        self.check_count(arguments.len())?;
        if let Some(array) = self.on_columns(algebra, arguments)? {
            return Ok(Datum::Array(array));
        }
        let (shape, kind) = (shape_of(arguments)?, AtomicU8::new(0));
        let mut arrays = MultivectorArray::from_fn(algebra, &shape, |own, position| {
            // One of another algebra keeps it, and is refused.
            let item = |array: &MultivectorArray<T>| {
                Ok(array.item_in(
                    if array.algebra() == algebra { own } else { array.algebra() },
                    &shape,
                    position,
                ))
            };
            let (found, items) = match self.run(&Session::new(own.clone()), arguments, &item)? {
                Value::Multivector(x) => return Ok(vec![x]),
                Value::Truth(truth) => (TRUTH, vec![algebra.scalar(T::from_i32(truth.into()))]),
                list @ Value::List(_) => (LIST, list.multivectors().into_iter().cloned().collect()),
                _ => return Err(NEEDS_ONE_VALUE),
            };
            kind.store(found, Ordering::Relaxed);
            Ok(items)
        })?;
        Ok(match kind.into_inner() {
            LIST => {
                Datum::List(arrays.into_iter().map(|array| Datum::Array(array.into())).collect())
            }
            TRUTH => Datum::Truths(
                shape,
                arrays[0].coefficient(&[])?.iter().map(|x| !x.is_zero()).collect(),
            ),
            _ if self.names()[0].starts_with("is_") => Datum::Truths(shape, Vec::new()),
            _ => Datum::Array(
                arrays
                    .pop()
                    .map_or_else(
                        || MultivectorArray::from_each(algebra, &shape, |own, _| Ok(own.zero())),
                        Ok,
                    )?
                    .into(),
            ),
        })
    }

    /// The functions that arrays compute a column at a time: products, those that have a fast tier, and
    /// those that are linear in the first argument.
    fn on_columns<T: Notation + Real + ConstCoefficient>(
        self,
        algebra: &Algebra,
        arguments: &[Datum<T>],
    ) -> Result<Option<Arc<MultivectorArray<T>>>> {
        const LINEAR: &str = "grade scalar_part even odd coefficient reverse involute conjugate dual undual Dual right_complement left_complement";
        let array = |datum: &Datum<T>| match datum {
            Datum::Array(array) => Some(array.clone()),
            Datum::Multivector(x) => Some(Arc::new(x.into())),
            _ => None,
        };
        let (name, Some(arrays)) =
            (self.names()[0], arguments.iter().map(array).collect::<Option<Vec<_>>>())
        else {
            return Ok(None);
        };
        if let (Some(&(product, _)), Some((first, rest))) =
            (PRODUCTS.iter().find(|product| product.1 == name), arrays.split_first())
        {
            return rest
                .iter()
                .try_fold(first.clone(), |left, right| {
                    left.try_product(product, right).map(Arc::new)
                })
                .map(Some);
        }
        let result = match (name, &arrays[..]) {
            ("norm_squared", [x]) => {
                x.map_linearly(|blade| Ok(blade.reverse()))?.try_product(Product::Scalar, x)
            }
            ("powi", [x, _]) if let Some(exponent) = whole_number(&arguments[1]) => {
                x.powi(exponent)
            }
            ("sandwich", [a, x]) => a.sandwich(x),
            _ if with_float!(T, F => definition::<F>(name).is_some()) == Some(true) => {
                let find = |operands: &[&MultivectorArray<T>]| with_float!(T, F => MultivectorArray::routine(&*definition::<F>(name)?, operands))?;
                let operands: Vec<_> = arrays.iter().map(|array| &**array).collect();
                algebra.require_same(operands[0].algebra())?;
                MultivectorArray::by_routine(&operands, &find, &|items| {
                    let arguments: Vec<_> = items.iter().cloned().map(Datum::Multivector).collect();
                    let session = Session::new(items[0].algebra.clone());
                    let image = self.run(&session, &arguments, &|_| Err(NEEDS_ONE_VALUE))?;
                    super::evaluate::expect_multivector(image, &(0..1))
                })
            }
            (_, [x, rest @ ..])
                if LINEAR.split(' ').any(|own| own == name)
                    && rest.iter().all(|own| own.shape().axes().is_empty()) =>
            {
                let session = Session::new(algebra.clone());
                x.map_linearly(|blade| {
                    let arguments =
                        [&[Datum::Multivector(blade.clone())], &arguments[1..]].concat();
                    let image = self.run(&session, &arguments, &|single| {
                        Ok(single.item_in(single.algebra(), single.shape(), 0))
                    })?;
                    super::evaluate::expect_multivector(image, &(0..1))
                })
            }
            _ => return Ok(None),
        };
        result.map(Arc::new).map(Some)
    }
}

fn definition<P: Precision>(name: &str) -> Option<alloc::boxed::Box<dyn Recordable<P>>> {
    recorder::of_values(name).or_else(|| recorder::making_rotors(name))
}

fn whole_number<T: Notation>(datum: &Datum<T>) -> Option<i32> {
    let Datum::Multivector(x) = datum else { return None };
    x.scalar_part().to_integer().filter(|_| x.is_homogeneous(0))
}

fn shape_of<T: Real + ConstCoefficient>(data: &[Datum<T>]) -> Result<ArrayShape> {
    data.iter().try_fold(ArrayShape::SINGLE, |shape, datum| match datum {
        Datum::Array(array) => shape.broadcast(array.shape()),
        Datum::List(items) => shape.broadcast(&shape_of(items)?),
        _ => Ok(shape),
    })
}

impl core::fmt::Debug for Builtin {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        write!(f, "{}({})", self.names()[0], self.parameters())
    }
}
