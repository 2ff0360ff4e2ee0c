//! The class of algebras. The Python half adds the functions of the table.

use crate::errors::{Error, OrRaise, compute, unicode};
use crate::multivector::Multivector;
use crate::numbers::Operand;
use crate::trees::{Origins, merged};
use crate::value::{Mixture, Value};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyString, PyTuple};
use std::hash::{DefaultHasher, Hash, Hasher};

/// A Clifford algebra.
///
/// `Algebra(3, 1)` has three vectors that square to 1 and one that squares to -1; a third count gives null
/// ones. `Algebra("Conformal(3)")` and `Algebra("Metric(1, r^2)")` read a name, and `Algebra([1, -1])` takes the
/// squares or the rows of a metric. `Algebra()` has as many Euclidean vectors as you use. `first_index` numbers
/// the first vector.
#[pyclass(frozen, module = "ga_runtime")]
pub struct Algebra {
    pub inner: ga_runtime::Algebra,
    pub origins: Origins,
}

fn count(object: &Bound<'_, PyAny>) -> PyResult<usize> {
    match object.extract() {
        Ok(count) => Ok(count),
        Err(_) if object.hasattr("__index__")? || object.is_instance_of::<PyInt>() => {
            Err(Error::new_err("a count or an index of an algebra is from 0 to 65535"))
        }
        Err(error) => Err(error),
    }
}

pub fn blade_indices(
    algebra: &ga_runtime::Algebra,
    name: &Bound<'_, PyString>,
) -> PyResult<Vec<usize>> {
    let name = unicode(name)?;
    algebra
        .blade_indices(&name)
        .ok_or_else(|| Error::new_err(format!("{algebra} has no blade named `{name}`")))
}

impl Algebra {
    fn wrap(&self, py: Python<'_>, value: Value) -> PyResult<Multivector> {
        Ok(Multivector::new(value, merged(py, [self.origins.as_ref()])?))
    }
}

#[pymethods]
impl Algebra {
    #[new]
    #[pyo3(signature = (p=None, q=None, r=None, *, first_index=None))]
    fn new<'py>(
        py: Python<'py>,
        p: Option<Bound<'py, PyAny>>,
        q: Option<Bound<'py, PyAny>>,
        r: Option<Bound<'py, PyAny>>,
        first_index: Option<Bound<'py, PyAny>>,
    ) -> PyResult<Self> {
        let plain = |inner| Self { inner, origins: None };
        let has_counts = q.is_some() || r.is_some();
        let mut algebra = match &p {
            None if !has_counts => plain(ga_runtime::Algebra::unbounded()),
            Some(name) if name.is_instance_of::<PyString>() && !has_counts => {
                let name = unicode(name.cast()?)?;
                plain(compute(py, || name.parse())?)
            }
            Some(metric) if metric.hasattr("__len__")? => {
                if has_counts {
                    return Err(PyTypeError::new_err("a name or a metric takes no further counts"));
                }
                let rows = metric.call_method0("tolist").unwrap_or_else(|_| metric.clone());
                let rows = py.get_type::<PyTuple>().call1((rows,))?.cast_into::<PyTuple>()?;
                let made = py.import("ga_runtime")?.call_method1("Metric", rows)?;
                let made = made.cast::<Self>()?.get();
                Self { inner: made.inner.clone(), origins: merged(py, [made.origins.as_ref()])? }
            }
            _ => {
                let [p, q, r] = [&p, &q, &r].map(|given| given.as_ref().map_or(Ok(0), count));
                plain(ga_runtime::Algebra::new(p?, q?, r?).or_raise()?)
            }
        };
        if let Some(index) = first_index {
            algebra.inner = algebra.inner.with_first_index(count(&index)?).or_raise()?;
        }
        Ok(algebra)
    }

    /// The number of basis vectors; None if they have no end.
    #[getter]
    fn dimension(&self) -> Option<usize> {
        self.inner.is_bounded().then(|| self.inner.dimension())
    }

    /// The index of the first basis vector.
    #[getter]
    fn first_index(&self) -> usize {
        self.inner.first_index()
    }

    /// The list of the basis vectors.
    fn basis(&self, py: Python<'_>) -> PyResult<Vec<Multivector>> {
        let count =
            self.dimension().ok_or(ga_runtime::Error::NeedsDimension("the basis")).or_raise()?;
        let vector = |index| self.wrap(py, Value::Exact(self.inner.blade(&[index]).or_raise()?));
        (self.first_index()..).take(count).map(vector).collect()
    }

    /// A number, an expression or an array of numbers, as a scalar of this algebra.
    fn scalar(&self, x: &Bound<'_, PyAny>) -> PyResult<Multivector> {
        let (py, x) = (x.py(), Operand::required(x)?);
        let free = x.clone().freed();
        if free.algebra().dimension() > 0 {
            return Err(Error::new_err("expected a scalar"));
        }
        let precision = Mixture::of(None, &[&free]).or_raise()?.precision;
        let value = free.to_precision(precision, &self.inner).or_raise()?;
        Ok(Multivector::new(value, merged(py, [self.origins.as_ref(), x.origins()])?))
    }

    /// The exact value of one expression of the calculator, such as `"a e1 + exp(t e12)"`.
    fn parse(&self, text: &Bound<'_, PyString>) -> PyResult<Multivector> {
        let (py, text) = (text.py(), unicode(text)?);
        self.wrap(py, Value::Exact(compute(py, || self.inner.parse(&text))?))
    }

    fn _blade_indices(&self, name: &Bound<'_, PyString>) -> PyResult<Vec<usize>> {
        blade_indices(&self.inner, name)
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.inner == other.inner
    }

    fn __hash__(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        (self.dimension(), self.first_index()).hash(&mut hasher);
        hasher.finish()
    }

    fn __str__(&self) -> String {
        self.inner.to_string()
    }

    fn __repr__(&self) -> String {
        format!("Algebra({:?})", self.inner.to_string())
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> (Bound<'py, pyo3::types::PyType>, (String,)) {
        (py.get_type::<Self>(), (self.inner.to_string(),))
    }
}
