//! Calls of the functions in the calculator's table.

use crate::algebra::Algebra;
use crate::arrays::to_ndarray;
use crate::drawing::{Drawing, Viewpoint};
use crate::errors::{Error, compute, exception, released, unicode};
use crate::floats::{Float, Floats};
use crate::multivector::Multivector;
use crate::numbers::Operand;
use crate::trees::{Origins, merged};
use crate::value::{Mixture, Precision, SCALARS, Value};
use ga_runtime::draw::Scene;
use ga_runtime::limits::MAX_NESTING;
use ga_runtime::notation::{self, Datum};
use ga_runtime::{ArrayShape, DynMultivector, Result};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyList, PyString, PyTuple};
use std::sync::LazyLock;

/// Where a function runs that is given no algebra, as in the calculator.
pub static UNBOUNDED: LazyLock<ga_runtime::Algebra> = LazyLock::new(ga_runtime::Algebra::unbounded);

/// An argument, with the place of each value in a list beside it.
enum Argument {
    Value(usize),
    List(Vec<Self>),
    Text(String),
    Function(notation::Builtin),
    Viewpoint([f64; 3]),
}

impl Argument {
    fn of<'py>(
        object: &Bound<'py, PyAny>,
        operands: &mut Vec<Operand<'py>>,
        depth: usize,
    ) -> PyResult<Self> {
        Ok(if object.is_instance_of::<PyList>() || object.is_instance_of::<PyTuple>() {
            if depth >= MAX_NESTING {
                return Err(Error::new_err(format!(
                    "too large: the limit on nesting is {MAX_NESTING}"
                )));
            }
            let item = |item: PyResult<_>| Self::of(&item?, operands, depth + 1);
            Self::List(object.try_iter()?.map(item).collect::<PyResult<_>>()?)
        } else if let Ok(text) = object.cast::<PyString>() {
            Self::Text(unicode(text)?)
        } else if let Ok(function) = object.cast_exact::<Builtin>() {
            Self::Function(function.get().function)
        } else if let Ok(viewpoint) = object.cast_exact::<Viewpoint>() {
            Self::Viewpoint(viewpoint.get().0)
        } else {
            operands.push(Operand::required(object)?);
            Self::Value(operands.len() - 1)
        })
    }

    fn to_data<T>(
        arguments: &[Self],
        value: &impl Fn(usize) -> Result<Datum<T>>,
    ) -> Result<Vec<Datum<T>>> {
        let datum = |argument: &Self| match argument {
            Self::Value(place) => value(*place),
            Self::List(items) => Self::to_data(items, value).map(Datum::List),
            Self::Text(text) => Ok(Datum::Text(text.clone())),
            Self::Function(function) => Ok(Datum::Function(*function)),
            Self::Viewpoint(direction) => Ok(Datum::Viewpoint(*direction)),
        };
        arguments.iter().map(datum).collect()
    }
}

/// A result, whatever its coefficients.
enum Outcome {
    Value(Value),
    Truths(ArrayShape, Vec<bool>),
    List(Vec<Self>),
    Text(String),
    Algebra(ga_runtime::Algebra),
    Drawing(Box<Scene>),
}

impl Outcome {
    /// `value` takes a multivector or an array.
    fn of<T>(datum: Datum<T>, value: &impl Fn(Datum<T>) -> Option<Value>) -> Result<Self> {
        Ok(match datum {
            Datum::Truth(truth) => Self::Truths(ArrayShape::SINGLE, vec![truth]),
            Datum::Truths(shape, truths) => Self::Truths(shape, truths),
            Datum::List(items) => Self::List(
                items.into_iter().map(|item| Self::of(item, value)).collect::<Result<_>>()?,
            ),
            Datum::Text(text) => Self::Text(text),
            Datum::Algebra(algebra) => Self::Algebra(algebra),
            Datum::Drawing(scene) => Self::Drawing(scene),
            other => Self::Value(
                value(other).ok_or(ga_runtime::Error::Domain("expected a multivector"))?,
            ),
        })
    }

    fn into_python(
        self,
        py: Python<'_>,
        origins: &Origins,
        frees_scalars: bool,
    ) -> PyResult<Py<PyAny>> {
        let own = || merged(py, [origins.as_ref()]);
        match self {
            Self::Value(value) => {
                Multivector::new(if frees_scalars { value.freed() } else { value }, own()?)
                    .into_py_any(py)
            }
            Self::Truths(shape, truths) if shape.axes().is_empty() => truths[0].into_py_any(py),
            Self::Truths(shape, truths) => to_ndarray(py, shape.axes(), truths).map(Bound::unbind),
            Self::List(items) => {
                let item = |item: Self| item.into_python(py, origins, frees_scalars);
                items.into_iter().map(item).collect::<PyResult<Vec<_>>>()?.into_py_any(py)
            }
            Self::Text(text) => text.into_py_any(py),
            Self::Algebra(inner) => Algebra { inner, origins: own()? }.into_py_any(py),
            Self::Drawing(scene) => Drawing(scene).into_py_any(py),
        }
    }
}

/// One row of the table.
#[pyclass(frozen)]
pub struct Builtin {
    pub function: notation::Builtin,
    needs_symbols: bool,
}

impl Builtin {
    fn on_floats<T: Float>(
        &self,
        (algebra, precision): (&ga_runtime::Algebra, Precision),
        arguments: &[Argument],
        values: &[&Value],
    ) -> Result<Outcome> {
        let data = Argument::to_data(arguments, &|place| {
            Ok(values[place].to_floats::<T>(algebra)?.into_owned().into_datum())
        })?;
        let has_arrays = values.iter().any(|value| value.is_array());
        let result = if has_arrays {
            self.function.call_each(algebra, &data)
        } else {
            self.function.call(algebra, &data)
        };
        Outcome::of(result?, &|datum| match datum {
            Datum::Multivector(x) => Some(T::wrap(Floats::One(x)).at(precision)),
            Datum::Array(array) => Some(T::wrap(array.into())),
            _ => None,
        })
    }

    fn run(
        &self,
        mixture: &Mixture<'_>,
        arguments: &[Argument],
        values: &[&Value],
    ) -> Result<Outcome> {
        let algebra = mixture.algebra.unwrap_or(&UNBOUNDED);
        match mixture.precision {
            _ if mixture.is_symbolic || self.needs_symbols => {
                let data = Argument::to_data(arguments, &|place| {
                    Ok(Datum::Multivector(values[place].to_exact(algebra)?.into_owned()))
                })?;
                Outcome::of(self.function.call(algebra, &data)?, &|datum| match datum {
                    Datum::Multivector(x) => Some(mixture.result(x)),
                    _ => None,
                })
            }
            own @ Precision::Single => self.on_floats::<f32>((algebra, own), arguments, values),
            own => self.on_floats::<f64>((algebra, own), arguments, values),
        }
    }
}

#[pymethods]
impl Builtin {
    #[staticmethod]
    fn all() -> Vec<Self> {
        notation::Builtin::all()
            .map(|function| Self { function, needs_symbols: function.needs_symbols() })
            .collect()
    }

    #[getter]
    fn names(&self) -> &'static [&'static str] {
        self.function.names()
    }

    #[getter]
    fn parameters(&self) -> &'static str {
        self.function.parameters()
    }

    #[getter]
    fn summary(&self) -> &'static str {
        self.function.summary()
    }

    #[pyo3(signature = (algebra, *arguments))]
    fn call(
        &self,
        algebra: Option<&Algebra>,
        arguments: &Bound<'_, PyTuple>,
    ) -> PyResult<Py<PyAny>> {
        let (py, name, mut operands) = (arguments.py(), self.function.names()[0], Vec::new());
        if let Err(ga_runtime::Error::Notation { message, .. }) =
            self.function.check_count(arguments.len())
        {
            return Err(PyTypeError::new_err(message));
        }
        let arguments = arguments
            .iter()
            .map(|argument| Argument::of(&argument, &mut operands, 0))
            .collect::<PyResult<Vec<_>>>()?;
        let values: Vec<&Value> = operands.iter().map(|operand| &**operand).collect();
        let given = algebra.map(|algebra| &algebra.inner);
        let outcome = released(py, || {
            let mixture = Mixture::of(given, &values)?;
            Ok((self.run(&mixture, &arguments, &values)?, mixture.algebra.is_none()))
        });
        let (outcome, frees_scalars) = outcome?.map_err(|error| exception(error, Some(name)))?;
        let origins = operands
            .iter()
            .map(Operand::origins)
            .chain([algebra.and_then(|algebra| algebra.origins.as_ref())]);
        outcome.into_python(py, &merged(py, origins)?, frees_scalars)
    }
}

/// The float value of `x`, with numbers or arrays for its symbols.
#[pyfunction]
pub fn evaluate(
    x: &Bound<'_, PyAny>,
    values: Vec<(Bound<'_, PyString>, Bound<'_, PyAny>)>,
) -> PyResult<Multivector> {
    fn each<T: Float>(
        x: &DynMultivector<ga_runtime::Symbolic>,
        names: &[String],
        values: &[&Value],
    ) -> Result<Value> {
        let array = |value: &&Value| Ok(value.to_floats::<T>(value.algebra())?.to_array());
        let arrays = values.iter().map(array).collect::<Result<Vec<_>>>()?;
        x.eval_each(
            &names
                .iter()
                .map(String::as_str)
                .zip(arrays.iter().map(|array| &**array))
                .collect::<Vec<_>>(),
        )
        .map(Value::from)
    }
    let (py, x) = (x.py(), Operand::required(x)?);
    let Value::Exact(exact) = &*x else { return Ok(x.clone().into()) };
    let names = values.iter().map(|value| unicode(&value.0)).collect::<PyResult<Vec<_>>>()?;
    let operands = values
        .iter()
        .map(|value| Operand::required(&value.1).map(|own| own.clone().freed()))
        .collect::<PyResult<Vec<_>>>()?;
    let values: Vec<&Value> = operands.iter().collect();
    let value = compute(py, || match Mixture::of(Some(&SCALARS), &values) {
        Err(_) => Err(ga_runtime::Error::Domain("a symbol stands for a scalar")),
        Ok(Mixture { precision: Precision::Single, .. }) => each::<f32>(exact, &names, &values),
        Ok(mixture) => each::<f64>(exact, &names, &values).map(|value| value.at(mixture.precision)),
    });
    value.map(Multivector::from)
}
