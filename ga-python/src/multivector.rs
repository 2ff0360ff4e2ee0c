//! The class of multivectors. The Python half adds the functions of the table and the protocols of arrays.

use crate::algebra::{Algebra, blade_indices};
use crate::arrays::{column, to_ndarray};
use crate::errors::{Error, OrRaise, compute, released};
use crate::floats::{Float, Floats};
use crate::numbers::{Operand, to_fraction};
use crate::operators::{Operator, equal_items};
use crate::trees::{Origins, merged};
use crate::value::{Precision, SCALARS, Value, by_precision};
use ga_runtime::notation::{Format, Notation};
use ga_runtime::{MultivectorArray, Product};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyException;
use pyo3::prelude::*;
use pyo3::types::{PyString, PyTuple};
use std::collections::BTreeSet;

/// A product of this many pairs of terms ends sooner than the GIL could change hands.
const FEW_PAIRS: usize = 1 << 12;

/// Where `self` stands beside an operator.
#[derive(Clone, Copy, PartialEq)]
enum Side {
    Left,
    Right,
}

/// A multivector, or an array of them. It never changes.
///
/// Whole numbers, fractions and symbols are exact, and a float makes a value a float. `*` is the geometric
/// product, `^` the outer, `|` the inner and `&` the regressive one; `~x` is the reverse. `x["e12"]` is a
/// coefficient. Make one with the methods of an `Algebra`.
#[pyclass(frozen, module = "ga_runtime")]
pub struct Multivector {
    pub value: Value,
    pub origins: Origins,
    /// Whether `Expand` gave it, so that it prints multiplied out.
    #[pyo3(get, name = "_is_expanded")]
    is_expanded: bool,
}

impl From<Value> for Multivector {
    #[inline]
    fn from(value: Value) -> Self {
        Self::new(value, None)
    }
}

impl Multivector {
    #[inline]
    pub fn new(value: Value, origins: Origins) -> Self {
        Self { value, origins, is_expanded: false }
    }

    pub fn derived(&self, py: Python<'_>, value: Value) -> Self {
        Self::new(
            value.at(self.value.precision()),
            self.origins.as_ref().map(|origins| origins.clone_ref(py)),
        )
    }

    fn require_printable(&self, py: Python<'_>) -> PyResult<()> {
        let Value::Exact(x) = &self.value else { return Ok(()) };
        compute(py, || x.terms().try_for_each(|term| Notation::require_printable(term.1)))
    }

    #[inline]
    fn binary(
        &self,
        operator: Operator,
        other: &Bound<'_, PyAny>,
        side: Side,
    ) -> PyResult<Py<PyAny>> {
        let py = other.py();
        let Some(other) = Operand::of(other)? else { return Ok(py.NotImplemented()) };
        let (a, b) =
            if side == Side::Right { (&*other, &self.value) } else { (&self.value, &*other) };
        let value = match (a, b) {
            (
                Value::Weak(Floats::One(x)) | Value::Double(Floats::One(x)),
                Value::Weak(Floats::One(y)) | Value::Double(Floats::One(y)),
            ) if x.term_count() * y.term_count() <= FEW_PAIRS
                && x.algebra().is_orthonormal()
                && !matches!(operator, Operator::Quotient) =>
            {
                operator.apply(a, b).or_raise()?
            }
            _ => compute(py, || operator.apply(a, b))?,
        };
        Self::new(value, merged(py, [self.origins.as_ref(), other.origins()])?).into_py_any(py)
    }

    fn compare(&self, other: &Bound<'_, PyAny>, wanted: bool) -> PyResult<Py<PyAny>> {
        let py = other.py();
        let other = match Operand::of(other) {
            Ok(Some(other)) => other,
            Err(error) if !error.is_instance_of::<PyException>(py) => return Err(error),
            // What cannot be a multivector equals none.
            _ => return Ok(py.NotImplemented()),
        };
        let other = &*other;
        let (shape, mut truths) = compute(py, || equal_items(&self.value, other))?;
        truths.iter_mut().for_each(|truth| *truth = *truth == wanted);
        match shape.axes() {
            [] => truths[0].into_py_any(py),
            axes => to_ndarray(py, axes, truths).map(Bound::unbind),
        }
    }
}

#[pymethods]
impl Multivector {
    fn __add__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.binary(Operator::Sum, other, Side::Left)
    }

    fn __radd__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.binary(Operator::Sum, other, Side::Right)
    }

    fn __sub__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.binary(Operator::Difference, other, Side::Left)
    }

    fn __rsub__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.binary(Operator::Difference, other, Side::Right)
    }

    fn __mul__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.binary(Operator::Product(Product::Geometric), other, Side::Left)
    }

    fn __rmul__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.binary(Operator::Product(Product::Geometric), other, Side::Right)
    }

    fn __truediv__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.binary(Operator::Quotient, other, Side::Left)
    }

    fn __rtruediv__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.binary(Operator::Quotient, other, Side::Right)
    }

    fn __xor__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.binary(Operator::Product(Product::Outer), other, Side::Left)
    }

    fn __rxor__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.binary(Operator::Product(Product::Outer), other, Side::Right)
    }

    fn __or__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.binary(Operator::Product(Product::Inner), other, Side::Left)
    }

    fn __ror__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.binary(Operator::Product(Product::Inner), other, Side::Right)
    }

    fn __and__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.binary(Operator::Product(Product::Regressive), other, Side::Left)
    }

    fn __rand__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.binary(Operator::Product(Product::Regressive), other, Side::Right)
    }

    fn __neg__(&self, py: Python<'_>) -> PyResult<Self> {
        let value = by_precision!(&self.value, x => Value::Exact(-x), x => match x {
            Floats::One(x) => Float::wrap(Floats::One(-x)),
            Floats::Many(array) => compute(py, || array.map_linearly(|blade| Ok(-blade)))?.into(),
        });
        Ok(self.derived(py, value))
    }

    fn __invert__(&self, py: Python<'_>) -> PyResult<Self> {
        let value = by_precision!(&self.value, x => Value::Exact(x.reverse()), x => match x {
            Floats::One(x) => Float::wrap(Floats::One(x.reverse())),
            Floats::Many(array) => compute(py, || array.map_linearly(|blade| Ok(blade.reverse())))?.into(),
        });
        Ok(self.derived(py, value))
    }

    fn __eq__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.compare(other, true)
    }

    fn __ne__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.compare(other, false)
    }

    /// The algebra. Numbers and symbols have one with no vectors, and join any other.
    #[getter]
    fn algebra(&self, py: Python<'_>) -> Algebra {
        Algebra {
            inner: self.value.algebra().clone(),
            origins: self.origins.as_ref().map(|own| own.clone_ref(py)),
        }
    }

    /// The length of each axis; empty for one value.
    #[getter]
    fn shape<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        PyTuple::new(py, self.value.shape().axes())
    }

    /// Whether the coefficients are exact, not floats.
    #[getter]
    fn is_exact(&self) -> bool {
        matches!(self.value, Value::Exact(_))
    }

    /// NumPy's `float32` or `float64`; `object` for exact coefficients.
    #[getter]
    fn dtype<'py>(&self, py: Python<'py>) -> Bound<'py, numpy::PyArrayDescr> {
        match self.value {
            Value::Exact(_) => numpy::PyArrayDescr::object(py),
            Value::Weak(_) | Value::Double(_) => numpy::dtype::<f64>(py),
            Value::Single(_) => numpy::dtype::<f32>(py),
        }
    }

    /// The same value with coefficients of `float32` or `float64`.
    fn astype(&self, py: Python<'_>, dtype: &Bound<'_, PyAny>) -> PyResult<Self> {
        let dtype = numpy::PyArrayDescr::new(py, dtype)?;
        let precision = match dtype.getattr("name")?.extract::<String>()?.as_str() {
            f32::DTYPE => Precision::Single,
            f64::DTYPE => Precision::Double,
            other => {
                return Err(Error::new_err(format!("expected float32 or float64, found {other}")));
            }
        };
        compute(py, || self.value.to_precision(precision, self.value.algebra())).map(Self::from)
    }

    /// The names of the blades that have a term, in blade order.
    fn blade_names(&self) -> Vec<String> {
        fn of_array<T: Float>(array: &MultivectorArray<T>) -> Vec<String> {
            let columns = array
                .named_columns()
                .filter(|column| column.1.iter().any(|value| !value.is_zero()));
            columns.map(|column| column.0).collect()
        }
        by_precision!(&self.value, x => x.named_terms().map(|term| term.0).collect(), x => of_array(&x.to_array()))
    }

    /// The names of its symbols, sorted.
    fn symbols(&self) -> Vec<String> {
        let Value::Exact(x) = &self.value else { return Vec::new() };
        x.terms().flat_map(|term| term.1.symbols()).collect::<BTreeSet<_>>().into_iter().collect()
    }

    /// The value as a `Fraction`; None unless it is an exact rational scalar.
    fn to_rational<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyAny>>> {
        let Value::Exact(x) = &self.value else { return Ok(None) };
        let number = x.is_homogeneous(0).then(|| x.scalar_part().to_rational()).flatten();
        number.map(|number| to_fraction(py, &number)).transpose()
    }

    /// The value in LaTeX, for math mode.
    fn to_latex(&self, py: Python<'_>) -> PyResult<String> {
        self.require_printable(py)?;
        released(py, || {
            by_precision!(&self.value, x => Ok(if self.is_expanded { x.to_expanded(Format::Latex) } else { x.to_latex() }), x => match x {
                Floats::One(x) => Ok(x.to_latex()),
                Floats::Many(_) => Err(Error::new_err("an array has no LaTeX: take its items")),
            })
        })?
    }

    /// Whether each item is a scalar, but for a residue of rounding.
    fn _is_scalar(&self) -> bool {
        by_precision!(&self.value, x => x.is_homogeneous(0), x => match x {
            Floats::One(x) => x.as_grade(0).is_some(),
            Floats::Many(array) => array.first_not_of_grade(0).is_none(),
        })
    }

    /// The names of the blades that it has room for. In an array, all items can be zero there.
    fn _stored_names(&self) -> Vec<String> {
        by_precision!(&self.value, _ => self.blade_names(), x => x.to_array().named_columns().map(|column| column.0).collect())
    }

    #[getter]
    fn _origins(&self, py: Python<'_>) -> PyResult<Origins> {
        merged(py, [self.origins.as_ref()])
    }

    fn _expanded(&self, py: Python<'_>) -> Self {
        Self { is_expanded: true, ..self.derived(py, self.value.clone()) }
    }

    /// The text of one value, with so many decimals.
    fn _text(&self, py: Python<'_>, decimals: Option<u8>) -> PyResult<Option<String>> {
        self.require_printable(py)?;
        released(py, || {
            by_precision!(&self.value, x => Some(if self.is_expanded { x.to_expanded(Format::Text) } else { x.to_string() }), x => match (x, decimals) {
                (Floats::One(x), Some(decimals)) => Some(format!("{x:.*}", decimals.into())),
                (Floats::One(x), None) => Some(x.to_string()),
                (Floats::Many(_), _) => None,
            })
        })
    }

    /// An exact scalar, a float or a NumPy array.
    fn _coefficient(&self, py: Python<'_>, blade: &Bound<'_, PyString>) -> PyResult<Py<PyAny>> {
        let indices = blade_indices(self.value.algebra(), blade)?;
        by_precision!(&self.value,
        x => self.derived(py, Value::Exact(SCALARS.scalar(x.coefficient(&indices).or_raise()?))).into_py_any(py),
        x => match x {
            Floats::One(x) => x.coefficient(&indices).or_raise()?.into_py_any(py),
            Floats::Many(_) => column(py, &self.value, &indices).map(Bound::unbind),
        })
    }
}
