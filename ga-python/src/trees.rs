//! What the conversion to and from SymPy needs.

use crate::errors::compute;
use crate::multivector::Multivector;
use crate::numbers::{Operand, to_fraction};
use crate::value::{SCALARS, Value};
use ga_runtime::{Symbolic, Tree};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyDict;

/// The SymPy symbols and functions that went into a value, by name, so that the same ones come out.
pub type Origins = Option<Py<PyDict>>;

#[inline]
pub fn merged<'a>(
    py: Python<'_>,
    all: impl IntoIterator<Item = Option<&'a Py<PyDict>>>,
) -> PyResult<Origins> {
    all.into_iter().flatten().try_fold(None, |so_far: Origins, next| match so_far {
        Some(so_far) if !so_far.is(next) => {
            let both = next.bind(py).copy()?;
            both.update(so_far.bind(py).as_mapping())?;
            Ok(Some(both.unbind()))
        }
        _ => Ok(Some(next.clone_ref(py))),
    })
}

/// The same value, which came from these SymPy symbols and functions.
#[pyfunction]
pub fn with_origins(x: &Bound<'_, PyAny>, origins: Origins) -> PyResult<Multivector> {
    Ok(Multivector::new(Operand::required(x)?.clone(), origins))
}

/// The exact number π.
#[pyfunction]
pub fn pi() -> Multivector {
    Value::Exact(SCALARS.scalar(Symbolic::pi())).into()
}

/// A tuple of the kind of the node and its parts.
fn to_tuple(py: Python<'_>, tree: &Tree) -> PyResult<Py<PyAny>> {
    let all =
        |trees: &[Tree]| trees.iter().map(|tree| to_tuple(py, tree)).collect::<PyResult<Vec<_>>>();
    match tree {
        Tree::Number(number) => ("number", to_fraction(py, number)?).into_py_any(py),
        Tree::Pi => ("pi",).into_py_any(py),
        Tree::Symbol(name, is_positive) => ("symbol", name, is_positive).into_py_any(py),
        Tree::Sum(terms) => ("call", "Add", all(terms)?).into_py_any(py),
        Tree::Product(factors) => ("call", "Mul", all(factors)?).into_py_any(py),
        Tree::Power(sides) => ("call", "Pow", all(&sides[..])?).into_py_any(py),
        Tree::Call(name, arguments) => ("call", name, all(arguments)?).into_py_any(py),
        Tree::Jump(order, argument) => ("jump", order, to_tuple(py, argument)?).into_py_any(py),
        Tree::Unknown(name, orders, arguments) => {
            ("unknown", name, orders, all(arguments)?).into_py_any(py)
        }
        _ => Err(crate::errors::Error::new_err("the value has a part that SymPy lacks")),
    }
}

/// The name of each blade of an exact value, with the tree of its coefficient.
#[pyfunction]
pub fn to_trees(py: Python<'_>, x: &Multivector) -> PyResult<Vec<(String, Py<PyAny>)>> {
    let trees = compute(py, || {
        let exact = x.value.to_exact(x.value.algebra())?;
        exact
            .named_terms()
            .map(|(name, value)| Ok((name, value.to_tree()?)))
            .collect::<ga_runtime::Result<Vec<_>>>()
    })?;
    trees.into_iter().map(|(name, tree)| Ok((name, to_tuple(py, &tree)?))).collect()
}
