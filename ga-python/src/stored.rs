//! Values in the stored format: the name of the algebra, and a map from blade name to coefficient.

use crate::algebra::{Algebra, blade_indices};
use crate::arrays::{to_ndarray, with_items};
use crate::errors::{Error, OrRaise, released};
use crate::floats::{Float, Floats};
use crate::multivector::Multivector;
use crate::value::{Value, by_precision};
use ga_runtime::{ArrayShape, MultivectorArray};
use pyo3::prelude::*;
use pyo3::types::PyDict;

fn refusal(error: serde_json::Error) -> PyErr {
    Error::new_err(error.to_string())
}

fn store_floats<T: Float>(
    floats: &Floats<T>,
    stored: &Bound<'_, PyDict>,
    terms: &Bound<'_, PyDict>,
) -> PyResult<()> {
    stored.set_item("dtype", T::DTYPE)?;
    match floats {
        Floats::One(x) => {
            x.named_terms().try_for_each(|(name, value)| terms.set_item(name, value.to_f64()))
        }
        Floats::Many(array) => {
            let axes = array.shape().axes();
            stored.set_item("shape", axes)?;
            array.named_columns().try_for_each(|(name, column)| {
                terms.set_item(name, to_ndarray(terms.py(), axes, column.to_vec())?)
            })
        }
    }
}

/// The stored form of a value. Floats add their `dtype`, and arrays their `shape`.
#[pyfunction]
pub fn to_stored<'py>(py: Python<'py>, x: &Multivector) -> PyResult<Bound<'py, PyDict>> {
    let (stored, terms) = (PyDict::new(py), PyDict::new(py));
    stored.set_item("algebra", x.value.algebra().to_string())?;
    by_precision!(&x.value,
        exact => {
            for (name, value) in exact.named_terms() {
                let text = released(py, || serde_json::to_value(value))?.map_err(refusal)?;
                terms.set_item(name, text.as_str())?;
            }
        },
        floats => store_floats(floats, &stored, &terms)?);
    stored.set_item("terms", terms)?;
    Ok(stored)
}

type Terms<'py> = Vec<(Vec<usize>, Bound<'py, PyAny>)>;

fn restore_floats<T: Float>(
    algebra: &ga_runtime::Algebra,
    shape: &ArrayShape,
    terms: Terms<'_>,
) -> PyResult<Value> {
    let copy = |column: &Bound<'_, PyAny>| {
        let column = column.py().import("numpy")?.call_method1("asarray", (column,))?;
        with_items(&column, T::DTYPE, |_, items: &[T]| Ok(items.to_vec()))
    };
    let columns = terms.iter().map(|term| copy(&term.1)).collect::<PyResult<Vec<_>>>()?;
    let columns: Vec<_> =
        terms.into_iter().map(|term| term.0).zip(columns.iter().map(Vec::as_slice)).collect();
    MultivectorArray::from_columns(algebra, shape, &columns).map(Value::from).or_raise()
}

/// Undoes `to_stored`. No `dtype` means exact coefficients.
#[pyfunction]
pub fn from_stored(
    py: Python<'_>,
    algebra: &Algebra,
    terms: &Bound<'_, PyDict>,
    dtype: Option<&str>,
    shape: Vec<usize>,
) -> PyResult<Multivector> {
    let terms =
        terms.iter().map(|(name, value)| Ok((blade_indices(&algebra.inner, name.cast()?)?, value)));
    let (terms, algebra) = (terms.collect::<PyResult<Terms<'_>>>()?, &algebra.inner);
    let shape = ArrayShape::new(shape).or_raise()?;
    let value = match dtype {
        Some(f32::DTYPE) => restore_floats::<f32>(algebra, &shape, terms)?,
        Some(f64::DTYPE) => restore_floats::<f64>(algebra, &shape, terms)?,
        Some(other) => {
            return Err(Error::new_err(format!(
                "the stored value has the unknown dtype `{other}`"
            )));
        }
        None => {
            let term = |(indices, text): (_, Bound<'_, PyAny>)| {
                let text = text.extract::<String>()?;
                Ok((
                    indices,
                    released(py, || serde_json::from_value(text.into()))?.map_err(refusal)?,
                ))
            };
            Value::Exact(
                algebra
                    .sparse(terms.into_iter().map(term).collect::<PyResult<Vec<_>>>()?)
                    .or_raise()?,
            )
        }
    };
    Ok(value.into())
}
