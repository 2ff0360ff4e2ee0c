//! Truncated power series of a multivector.

use crate::algorithms::careful::operand::Ring;
use crate::dynamic::value::multivector::DynMultivector;
use crate::{Coefficient, Error, Field, Function, Result};
use alloc::vec::Vec;

/// The highest power that a series may go up to.
pub const MAX_SERIES_ORDER: usize = 1000;

pub(crate) fn check_order(order: usize) -> Result<()> {
    if order <= MAX_SERIES_ORDER {
        return Ok(());
    }
    Err(Error::TooLarge { what: "the order of a series", limit: MAX_SERIES_ORDER as u64 })
}

/// The Taylor coefficients at zero, from the differential equation of each function.
fn taylor<T: Field>(function: Function, order: usize) -> Result<Vec<T>> {
    let (value, slope) = match function {
        Function::Exp => (1, 1),
        Function::Cos | Function::Cosh => (1, 0),
        Function::Sqrt | Function::Log | Function::Acosh => {
            return Err(Error::Domain("the function has no power series at zero"));
        }
        Function::Acos => return Err(Error::Domain("take the series of `asin` from π/2")),
        _ => (0, 1),
    };
    let alternates = matches!(
        function,
        Function::Sin | Function::Cos | Function::Tanh | Function::Atan | Function::Asinh
    );
    let sign = if alternates { -1 } else { 1 };
    let mut series = alloc::vec![T::from_i32(value), T::from_i32(slope)];
    for power in 2..=order {
        let n = power as i32;
        let step = |above: i32, below: i32| {
            series[power - 2].try_mul(&T::from_i32(sign * above))?.try_div(&T::from_i32(below))
        };
        let next = match function {
            Function::Tan | Function::Tanh => {
                let products = (0..power)
                    .map(|k| series[k].try_mul(&series[power - 1 - k]))
                    .collect::<Result<Vec<T>>>()?;
                T::try_sum(products.into_iter())?.try_div(&T::from_i32(sign * n))?
            }
            Function::Atan | Function::Atanh => step(n - 2, n)?,
            Function::Asin | Function::Asinh => step((n - 2) * (n - 2), n * (n - 1))?,
            _ => step(1, n * (n - 1))?,
        };
        series.push(next);
    }
    series.truncate(order + 1);
    Ok(series)
}

/// # Polynomials and series
impl<T: Field> DynMultivector<T> {
    /// The sum of `coefficients[k]` times the k-th power. [Example](crate::guide::dynamic_values)
    ///
    /// # Errors
    /// The work or the result would pass a limit.
    pub fn polynomial(&self, coefficients: &[T]) -> Result<Self> {
        let step = |sum: Self, coefficient: &T| sum.try_mul(self)?.plus_scalar(coefficient.clone());
        <T as Coefficient>::metered(|| {
            coefficients.iter().rev().try_fold(self.algebra.zero(), step)
        })
    }

    /// The power series of `function` at zero, up to the power `order`. [Example](crate::guide::dynamic_values)
    ///
    /// # Errors
    /// The function has no series at zero, or the order or the result is past a limit.
    pub fn series(&self, function: Function, order: usize) -> Result<Self> {
        check_order(order)?;
        T::metered(|| self.polynomial(&taylor(function, order)?))
    }
}
