//! Python's numbers, NumPy's and SymPy's, as scalars.

use crate::arrays;
use crate::errors::{Error, OrRaise};
use crate::floats::Floats;
use crate::multivector::Multivector;
use crate::value::{SCALARS, Value};
use ga_runtime::{Rational, Symbolic};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyFloat, PyInt};
use std::ops::Deref;

/// A multivector, or a number that was made into one.
pub enum Operand<'py> {
    Given(Bound<'py, Multivector>),
    Converted(Value),
}

impl Deref for Operand<'_> {
    type Target = Value;

    #[inline]
    fn deref(&self) -> &Value {
        match self {
            Self::Given(x) => &x.get().value,
            Self::Converted(value) => value,
        }
    }
}

impl<'py> Operand<'py> {
    /// None for a type that stands for no multivector.
    #[inline]
    pub fn of(object: &Bound<'py, PyAny>) -> PyResult<Option<Self>> {
        if let Ok(x) = object.cast_exact::<Multivector>() {
            return Ok(Some(Self::Given(x.clone())));
        }
        if let Ok(float) = object.cast::<PyFloat>() {
            // NumPy's `float64` is a subclass.
            let kind =
                if object.is_exact_instance_of::<PyFloat>() { Value::Weak } else { Value::Double };
            return Ok(Some(Self::Converted(kind(Floats::One(SCALARS.scalar(float.value()))))));
        }
        Self::of_other(object)
    }

    fn of_other(object: &Bound<'py, PyAny>) -> PyResult<Option<Self>> {
        let py = object.py();
        let exact = |number: Symbolic| {
            Ok(Some(Self::Converted(Value::Exact(SCALARS.scalar(number.checked().or_raise()?)))))
        };
        if object.is_instance_of::<PyInt>()
            && let Ok(small) = object.extract::<i64>()
        {
            return exact(small.into());
        }
        // Python sorts out the rest, which is rare or large.
        let plain = py.import("ga_runtime._operands")?.call_method1("plain", (object,))?;
        if plain.is_none() {
            Ok(None)
        } else if let Ok((numerator, denominator)) = plain.extract::<(String, String)>() {
            let number = Rational::from_str_radix(&format!("{numerator}/{denominator}"), 16);
            exact(number.map_err(|_| Error::new_err("the fraction has no value"))?.into())
        } else if let Some(value) = arrays::of_scalars(&plain)? {
            Ok(Some(Self::Converted(value)))
        } else {
            Self::of(&plain)
        }
    }

    pub fn required(object: &Bound<'py, PyAny>) -> PyResult<Self> {
        Self::of(object)?.ok_or_else(|| {
            let name =
                object.get_type().name().map_or_else(|_| "object".into(), |name| name.to_string());
            PyTypeError::new_err(format!(
                "expected a multivector, a real number or an array of them, found `{name}`"
            ))
        })
    }

    pub fn origins(&self) -> Option<&Py<pyo3::types::PyDict>> {
        if let Self::Given(x) = self { x.get().origins.as_ref() } else { None }
    }
}

/// The object as a multivector; None for a type that stands for none.
#[pyfunction]
pub fn operand<'py>(x: &Bound<'py, PyAny>) -> PyResult<Option<Bound<'py, Multivector>>> {
    let wrap = |operand| match operand {
        Operand::Given(x) => Ok(x),
        Operand::Converted(value) => Bound::new(x.py(), Multivector::from(value)),
    };
    Operand::of(x)?.map(wrap).transpose()
}

/// A `Fraction`. Hexadecimal has no limit on its digits, where Python's decimal has.
pub fn to_fraction<'py>(py: Python<'py>, number: &Rational) -> PyResult<Bound<'py, PyAny>> {
    let whole = |digits: String| py.get_type::<PyInt>().call1((digits, 16));
    let parts = (
        whole(format!("{:x}", number.numerator()))?,
        whole(format!("{:x}", number.denominator()))?,
    );
    py.import("fractions")?.call_method1("Fraction", parts)
}
