//! Entire functions of any element: a Taylor series on a halved argument, then doubling.

use super::operand::Operand;
use super::size::Size;
use crate::{Error, Field, Real, Result};

/// How often to halve `x` so that its series converges fast.
fn halvings<M: Operand>(x: &M) -> Result<i32> {
    let body = x.body();
    // The square gives a closer bound on the eigenvalues, most of all for a nearly null element.
    let radius = Real::sqrt(Size::of(&body.times(&body)?).body);
    if !radius.is_finite() {
        return Err(Error::Overflow);
    }
    Ok(if radius <= 1.0 { 0 } else { libm::ilogb(radius) + 1 })
}

/// `cosh(x)` and `sinh(x)` if `sign` is 1, or `cos(x)` and `sin(x)` if it is -1, for small `x`.
fn taylor<M: Operand>(x: &M, sign: f64) -> Result<(M, M)> {
    let square = x.times(x)?.times_float(sign);
    // 1/20! and 1/12! are below the rounding errors; each null vector delays the decay by a term.
    let pairs = if M::Scalar::EPSILON < 1e-10 { 10 } else { 6 } + x.nullity();
    let (mut even, mut odd, mut term) = (x.identity(), x.identity(), x.identity());
    for pair in 1..=pairs {
        let degree = 2.0 * pair as f64;
        term = term.times(&square)?.times_float(1.0 / (degree * (degree - 1.0)));
        if term.only(|_| false) {
            break;
        }
        even = even.plus(&term)?;
        odd = odd.plus(&term.times_float(1.0 / (degree + 1.0)))?;
    }
    Ok((even, odd.times(x)?))
}

/// The exponential. The scalar part commutes with the rest, so `scalar_exp` takes it apart.
pub fn exp<M: Operand>(x: &M, scalar_exp: impl Fn(M::Scalar) -> M::Scalar) -> Result<M> {
    let rest = x.non_scalar();
    let halvings = halvings(&rest)?;
    let shrink = libm::scalbn(1.0, -halvings);
    let (even, odd) = taylor(&rest.times_float(shrink), 1.0)?;
    // The factor joins before the squaring, so that it can cancel a growth that would overflow.
    let mut result = even.plus(&odd)?.times_scalar(&scalar_exp(x.scalar_term().scaled(shrink)));
    for _ in 0..halvings {
        result = result.times(&result)?;
    }
    Ok(result)
}

/// `cosh(x)` and `sinh(x)` if `sign` is 1, or `cos(x)` and `sin(x)` if it is -1.
pub fn even_and_odd<M: Operand>(x: &M, sign: f64) -> Result<(M, M)> {
    let halvings = halvings(x)?;
    let (mut even, mut odd) = taylor(&x.times_float(libm::scalbn(1.0, -halvings)), sign)?;
    for _ in 0..halvings {
        let doubled_odd = even.times(&odd)?.times_float(2.0);
        even = even.times(&even)?.plus(&odd.times(&odd)?.times_float(sign))?;
        odd = doubled_odd;
    }
    Ok((even, odd))
}

/// The coefficients of the series of `exp`.
pub(crate) const INVERSE_FACTORIALS: [f64; 26] = {
    let (mut table, mut factorial, mut n) = ([1.0; 26], 1.0, 1);
    while n < table.len() {
        factorial *= n as f64;
        table[n] = 1.0 / factorial;
        n += 1;
    }
    table
};
