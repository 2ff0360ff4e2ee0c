//! The errors of the runtime as exceptions, and work that Ctrl-C can stop.

use ga_runtime::interrupt;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyString, PyTuple};
use std::cell::Cell;

pyo3::create_exception!(
    ga_runtime,
    Error,
    PyValueError,
    "An operation has no result. If one item of an array is the cause, `index` says which."
);

thread_local! {
    /// What a signal handler raised while the runtime was at work.
    static SIGNAL: Cell<Option<PyErr>> = const { Cell::new(None) };
}

fn has_signal() -> bool {
    Python::attach(|py| py.check_signals()).map_err(|error| SIGNAL.set(Some(error))).is_err()
}

/// Runs `work` without the GIL, until it ends or a signal handler raises an exception.
pub fn released<R: Send>(py: Python<'_>, work: impl FnOnce() -> R + Send) -> PyResult<R> {
    let result = py.detach(|| interrupt::watched(has_signal, work));
    SIGNAL.take().map_or(Ok(result), Err)
}

/// The same, for work that the runtime can refuse.
pub fn compute<R: Send>(
    py: Python<'_>,
    work: impl FnOnce() -> ga_runtime::Result<R> + Send,
) -> PyResult<R> {
    released(py, work)?.or_raise()
}

/// The exception for an error. In a call of `function`, the span of an error counts arguments.
pub fn exception(error: ga_runtime::Error, function: Option<&str>) -> PyErr {
    fn describe(error: &ga_runtime::Error, function: Option<&str>) -> String {
        match (error, function) {
            (ga_runtime::Error::Notation { span, message }, Some(function)) => {
                format!("{message} (argument {} of `{function}`)", span.start + 1)
            }
            (ga_runtime::Error::AtItem { index, cause }, _) => {
                format!("{}, at the index {index:?}", describe(cause, function))
            }
            _ => error.to_string().replace("with f64 coefficients or `--float`", "after `eval()`"),
        }
    }
    let exception = Error::new_err(describe(&error, function));
    let ga_runtime::Error::AtItem { index, .. } = error else { return exception };
    Python::attach(|py| {
        let noted =
            PyTuple::new(py, index).and_then(|index| exception.value(py).setattr("index", index));
        noted.err().unwrap_or(exception)
    })
}

pub trait OrRaise<R> {
    fn or_raise(self) -> PyResult<R>;
}

impl<R> OrRaise<R> for ga_runtime::Result<R> {
    #[inline]
    fn or_raise(self) -> PyResult<R> {
        self.map_err(|error| exception(error, None))
    }
}

/// Python's strings can hold halves of surrogate pairs, which Rust's cannot.
pub fn unicode(text: &Bound<'_, PyString>) -> PyResult<String> {
    text.extract().map_err(|_| Error::new_err("the text is not valid Unicode"))
}
