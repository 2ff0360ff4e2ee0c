//! The functions of the table that need symbols.

#[cfg(feature = "symbolic")]
mod declare;
#[cfg(feature = "symbolic")]
pub(super) mod exact;

use super::Notation;
use super::arguments::Call;
use super::value::Value;
use crate::{DynMultivector, Error, Quaternion, Result};

const NEEDS_SYMBOLS: Error =
    Error::Domain("this function needs symbolic coefficients, and these are numbers");

#[derive(Clone, Copy)]
pub(super) enum CalculusOperation {
    Diff,
    Subs,
    VectorDerivative,
    Div,
    Curl,
    Laplacian,
    Symbol,
    Positive,
    Curvature,
    Function,
    Partial,
    General,
    Field,
    UnitBasis,
    Solve,
    Code,
    Metric,
    Conformal,
    Embedding,
}

#[cfg(not(feature = "symbolic"))]
impl<T: Notation> Call<'_, '_, T> {
    pub fn symbolic(&mut self, _: CalculusOperation) -> Result<Value<T>> {
        Err(NEEDS_SYMBOLS)
    }

    pub fn unknown_function(&self, _name: &str) -> Result<Value<T>> {
        Err(NEEDS_SYMBOLS)
    }

    pub fn expression_series(&self, _order: usize) -> Result<DynMultivector<T>> {
        Err(self.fault(0, "a function such as `Exp`"))
    }

    pub fn read_units(&self, _index: usize, _: &mut Quaternion<T>) -> Result<()> {
        Ok(())
    }

    pub fn decimals(&mut self) -> Result<Value<T>> {
        Ok(self.value(0).clone())
    }
}
