//! Matrix representations, in and out.

use crate::algebra::Algebra;
use crate::arrays::{on_array, to_ndarray, with_items};
use crate::errors::{Error, OrRaise, compute};
use crate::floats::Float;
use crate::multivector::Multivector;
use crate::numbers::Operand;
use crate::trees::merged;
use crate::value::{SCALARS, Value, by_precision};
use ga_runtime::{ArrayShape, MultivectorArray, Result, Symbolic};
use pyo3::prelude::*;

/// The matrix of each item. The last axis holds the real and the imaginary part.
#[pyfunction]
pub fn to_complex_matrices<'py>(py: Python<'py>, x: &Multivector) -> PyResult<Bound<'py, PyAny>> {
    on_array!(&x.value, |array| {
        let (shape, parts) = compute(py, || array.matrix_representations())?;
        to_ndarray(py, shape.axes(), parts)
    })
}

/// Undoes `to_complex_matrices`.
#[pyfunction]
pub fn from_complex_matrices(algebra: &Algebra, parts: &Bound<'_, PyAny>) -> PyResult<Multivector> {
    fn read<T: Float>(algebra: &ga_runtime::Algebra, parts: &Bound<'_, PyAny>) -> PyResult<Value> {
        let (shape, items) = with_items(parts, T::DTYPE, |shape: &ArrayShape, items: &[T]| {
            Ok((shape.clone(), items.to_vec()))
        })?;
        compute(parts.py(), || {
            MultivectorArray::from_matrix_representations(algebra, &shape, &items)
        })
        .map(Value::from)
    }
    let read = if parts.getattr("itemsize")?.eq(4)? { read::<f32> } else { read::<f64> };
    read(&algebra.inner, parts).map(Multivector::from)
}

/// The rows of the matrix of an exact value, with each entry as its real and its imaginary part.
#[pyfunction]
pub fn to_exact_matrix(py: Python<'_>, x: &Multivector) -> PyResult<Vec<Vec<[Multivector; 2]>>> {
    let rows = compute(py, || x.value.to_exact(x.value.algebra())?.matrix_representation())?;
    let entry =
        |parts: [Symbolic; 2]| parts.map(|part| x.derived(py, Value::Exact(SCALARS.scalar(part))));
    Ok(rows.into_iter().map(|row| row.into_iter().map(entry).collect()).collect())
}

/// Undoes `to_exact_matrix`.
#[pyfunction]
pub fn from_exact_matrix(
    py: Python<'_>,
    algebra: &Algebra,
    rows: Vec<Vec<[Bound<'_, PyAny>; 2]>>,
) -> PyResult<Multivector> {
    let parts =
        rows.iter().flatten().flatten().map(Operand::required).collect::<PyResult<Vec<_>>>()?;
    if rows.is_empty() || rows.iter().any(|row| row.len() != rows.len()) {
        return Err(Error::new_err("expected a square matrix"));
    }
    let scalar = |part: &Operand<'_>| part.to_exact(&SCALARS).map(|x| x.scalar_part());
    let scalars = parts.iter().map(scalar).collect::<Result<Vec<_>>>().or_raise()?;
    let matrix: Vec<_> = scalars.as_chunks::<2>().0.chunks(rows.len()).collect();
    let value = Value::Exact(compute(py, || algebra.inner.from_matrix_representation(&matrix))?);
    Ok(Multivector::new(value, merged(py, parts.iter().map(Operand::origins))?))
}
