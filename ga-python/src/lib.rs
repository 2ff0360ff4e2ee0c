//! The native half of the Python package. It converts values and errors; `ga-runtime` computes.

mod algebra;
mod arrays;
mod calls;
mod drawing;
mod errors;
mod floats;
mod matrices;
mod multivector;
mod numbers;
mod operators;
mod programs;
mod stored;
mod trees;
mod value;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        algebra::Algebra,
        arrays::{
            axis_sum, check_size, fit_rows, from_rows, items, promoted, select, stacked, to_rows,
        },
        calls::{Builtin, evaluate},
        drawing::{Drawing, Viewpoint},
        errors::Error,
        matrices::{
            from_complex_matrices, from_exact_matrix, to_complex_matrices, to_exact_matrix,
        },
        multivector::Multivector,
        numbers::operand,
        programs::{Program, Slot},
        stored::{from_stored, to_stored},
        trees::{pi, to_trees, with_origins},
    };

    #[pymodule_init]
    fn init(module: &Bound<'_, PyModule>) -> PyResult<()> {
        module.add("VERSION", env!("CARGO_PKG_VERSION"))
    }
}
