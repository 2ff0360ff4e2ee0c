//! NumPy arrays, in and out.

use crate::algebra::Algebra;
use crate::errors::{OrRaise, compute};
use crate::floats::{Float, Floats};
use crate::multivector::Multivector;
use crate::numbers::Operand;
use crate::value::{Mixture, Precision, SCALARS, Value, by_precision};
use ga_runtime::{ArrayShape, MultivectorArray, Result};
use numpy::{
    Element, PyArray1, PyArrayDyn, PyReadonlyArray1, PyUntypedArray, PyUntypedArrayMethods,
};
use pyo3::prelude::*;

/// A NumPy array with these axes, which takes over `values`.
pub fn to_ndarray<'py, T: Element>(
    py: Python<'py>,
    axes: &[usize],
    values: Vec<T>,
) -> PyResult<Bound<'py, PyAny>> {
    PyArray1::from_vec(py, values).call_method1("reshape", (axes,))
}

/// Lends the shape and the items of an array, which may be a view of any real type.
pub fn with_items<T: Element, R>(
    array: &Bound<'_, PyAny>,
    dtype: &str,
    read: impl FnOnce(&ArrayShape, &[T]) -> Result<R>,
) -> PyResult<R> {
    let shape = ArrayShape::new(array.cast::<PyUntypedArray>()?.shape()).or_raise()?;
    // A view can stand for far more items than it stores.
    shape.check_memory::<T>(1).or_raise()?;
    let packed = array.py().import("numpy")?.call_method1("require", (array, dtype, "CA"))?;
    let flat: PyReadonlyArray1<'_, T> = packed.call_method1("reshape", (-1,))?.extract()?;
    read(&shape, flat.as_slice()?).or_raise()
}

type Constructor<T> = fn(&ga_runtime::Algebra, &ArrayShape, &[T]) -> Result<MultivectorArray<T>>;

fn construct(
    array: &Bound<'_, PyAny>,
    algebra: &ga_runtime::Algebra,
    (single, double): (Constructor<f32>, Constructor<f64>),
) -> PyResult<Value> {
    let dtype = array.getattr("dtype")?;
    if dtype.getattr("char")?.eq("f")? {
        with_items(array, f32::DTYPE, |shape, items| single(algebra, shape, items).map(Value::from))
    } else {
        with_items(array, f64::DTYPE, |shape, items| double(algebra, shape, items).map(Value::from))
    }
}

/// None unless it is a NumPy array.
pub fn of_scalars(object: &Bound<'_, PyAny>) -> PyResult<Option<Value>> {
    let constructors = (MultivectorArray::from_scalars as _, MultivectorArray::from_scalars as _);
    object
        .is_instance_of::<PyUntypedArray>()
        .then(|| construct(object, &SCALARS, constructors))
        .transpose()
}

/// Values whose coefficients lie along the last axis: all of them, or those of a vector.
#[pyfunction]
pub fn from_rows(
    algebra: &Algebra,
    array: &Bound<'_, PyAny>,
    is_dense: bool,
) -> PyResult<Multivector> {
    let constructors: (Constructor<f32>, Constructor<f64>) = if is_dense {
        (MultivectorArray::from_dense, MultivectorArray::from_dense)
    } else {
        (MultivectorArray::from_coordinates, MultivectorArray::from_coordinates)
    };
    construct(array, &algebra.inner, constructors).map(Multivector::from)
}

/// Runs code that is generic in the float on a value as an array. An exact value is rounded.
macro_rules! on_array {
    ($value:expr, |$array:ident| $body:expr) => {
        by_precision!($value,
            x => {
                let $array = $value.to_floats::<f64>(x.algebra()).or_raise()?.to_array();
                $body
            },
            x => {
                let $array = x.to_array();
                $body
            })
    };
}
pub(crate) use on_array;

/// Undoes `from_rows`.
#[pyfunction]
pub fn to_rows<'py>(
    py: Python<'py>,
    x: &Multivector,
    is_dense: bool,
) -> PyResult<Bound<'py, PyAny>> {
    on_array!(&x.value, |array| {
        let (rows, width) =
            compute(py, || if is_dense { array.to_dense() } else { array.to_coordinates() })?;
        to_ndarray(py, &[array.shape().axes(), &[width]].concat(), rows)
    })
}

/// The coefficient of a blade in each item, as a NumPy array.
pub fn column<'py>(py: Python<'py>, x: &Value, indices: &[usize]) -> PyResult<Bound<'py, PyAny>> {
    on_array!(x, |array| to_ndarray(
        py,
        array.shape().axes(),
        array.coefficient(indices).or_raise()?
    ))
}

/// Refuses a shape whose complex numbers would be past the limit on memory.
#[pyfunction]
pub fn check_size(shape: Vec<usize>) -> PyResult<()> {
    ArrayShape::new(shape).and_then(|shape| shape.check_memory::<f64>(2)).or_raise()
}

/// The items at these positions, in the shape of the positions.
#[pyfunction]
pub fn select(
    py: Python<'_>,
    x: &Multivector,
    positions: &Bound<'_, PyArrayDyn<usize>>,
) -> PyResult<Multivector> {
    let (shape, positions) = with_items(positions, "uintp", |shape, items: &[usize]| {
        Ok((shape.clone(), items.to_vec()))
    })?;
    on_array!(&x.value, |array| compute(py, || array.select(&shape, &positions))
        .map(|array| Value::from(array).into()))
}

/// The sums along one axis.
#[pyfunction]
pub fn axis_sum(py: Python<'_>, x: &Multivector, axis: usize) -> PyResult<Multivector> {
    on_array!(&x.value, |array| compute(py, || array.sum_axis(axis))
        .map(|array| Value::from(array).into()))
}

/// Values of one shape, along a new first axis.
#[pyfunction]
pub fn stacked(py: Python<'_>, items: Vec<Bound<'_, PyAny>>) -> PyResult<Multivector> {
    fn stack<T: Float>(values: &[&Value], algebra: &ga_runtime::Algebra) -> Result<Value> {
        let array =
            |value: &&Value| value.to_floats::<T>(algebra).map(|floats| Floats::to_array(&floats));
        let arrays = values.iter().map(array).collect::<Result<Vec<_>>>()?;
        MultivectorArray::stack(&arrays.iter().map(|array| &**array).collect::<Vec<_>>())
            .map(Value::from)
    }
    let operands = items.iter().map(Operand::required).collect::<PyResult<Vec<_>>>()?;
    let values: Vec<&Value> = operands.iter().map(|operand| &**operand).collect();
    let value = compute(py, || {
        let mixture = Mixture::of(None, &values)?;
        let stack =
            if mixture.precision == Precision::Single { stack::<f32> } else { stack::<f64> };
        stack(&values, mixture.algebra.unwrap_or(&SCALARS))
    });
    value.map(Multivector::from)
}

/// The values in the algebra and the precision of their mixture. Exact ones are rounded.
#[pyfunction]
pub fn promoted(py: Python<'_>, items: Vec<Bound<'_, PyAny>>) -> PyResult<Vec<Multivector>> {
    let operands = items.iter().map(Operand::required).collect::<PyResult<Vec<_>>>()?;
    let values: Vec<&Value> = operands.iter().map(|operand| &**operand).collect();
    compute(py, || {
        let Mixture { algebra, precision, .. } = Mixture::of(None, &values)?;
        let promote = |value: &&Value| {
            value.to_precision(precision.max(Precision::Weak), algebra.unwrap_or(&SCALARS))
        };
        values.iter().map(|value| promote(value).map(Multivector::from)).collect()
    })
}

/// Each item of an array, with the last axis running fastest.
#[pyfunction]
pub fn items(x: &Multivector) -> PyResult<Vec<Multivector>> {
    on_array!(&x.value, |array| {
        let items = (0..array.shape().count()).filter_map(|position| array.get(position));
        Ok(items.map(|item| Float::wrap(Floats::One(item)).into()).collect())
    })
}

/// The motion that best takes some points to others, whose coordinates lie along the last axis.
#[pyfunction]
pub fn fit_rows(
    algebra: &Algebra,
    from: &Bound<'_, PyAny>,
    to: &Bound<'_, PyAny>,
    is_single: bool,
) -> PyResult<Multivector> {
    let [from, to] =
        [from, to].map(|rows| with_items(rows, f64::DTYPE, |_, items: &[f64]| Ok(items.to_vec())));
    let (from, to) = (from?, to?);
    let value = match is_single {
        true => algebra.inner.fit_coordinates(&from, &to).map(|x| Value::Single(Floats::One(x))),
        false => algebra.inner.fit_coordinates(&from, &to).map(|x| Value::Double(Floats::One(x))),
    };
    value.map(Multivector::from).or_raise()
}
