//! The principal root and logarithm of any element, by iteration.

use super::inverse::inverse;
use super::operand::Operand;
use super::series;
use super::size::{Size, half_digits, loose_tolerance, rescaled};
use crate::{Coefficient, Error, Field, Real, Result};

/// The principal square root, by the iteration of Denman and Beavers. `name` is for the error.
pub fn sqrt<M: Operand>(x: &M, name: &'static str) -> Result<M> {
    let refusal = |error| match error {
        Error::NotInvertible | Error::NotFinite | Error::Overflow => Error::NoPrincipalValue(name),
        other => other,
    };
    let epsilon = M::Scalar::EPSILON;
    let (x, factor) = rescaled(x);
    let (mut root, mut reciprocal) = (x.clone(), x.identity());
    let mut settled = false;
    // On a negative eigenvalue the iteration wanders. It must stop before rounding errors, which
    // double with each step, can steer it to a root that is not principal.
    for _ in 0..-libm::ilogb(epsilon) - 6 {
        let next = root.plus(&inverse(&reciprocal).map_err(refusal)?)?.times_float(0.5);
        reciprocal = reciprocal.plus(&inverse(&root).map_err(refusal)?)?.times_float(0.5);
        let change = Size::of(&next.minus(&root)?).total();
        root = next;
        if settled {
            let size = Size::of(&root);
            let error = Size::of(&root.times(&root)?.minus(&x)?).total();
            let rounding = loose_tolerance::<M::Scalar>() * size.times(size).total();
            if error > rounding.min(half_digits::<M::Scalar>() * Size::of(&x).total()) {
                break;
            }
            return Ok(root.times_float(1.0 / Real::sqrt(factor)));
        }
        // Convergence is quadratic, so one more step gives every digit.
        settled = change <= Real::sqrt(epsilon) * Size::of(&root).total();
    }
    Err(Error::NoPrincipalValue(name))
}

/// The principal logarithm, if its exponential gives `x` back.
pub fn log<M: Operand>(x: &M, scalar_exp: impl Fn(M::Scalar) -> M::Scalar) -> Result<M> {
    let log = log_by_roots(x)?;
    let error = Size::of(&series::exp(&log, scalar_exp)?.minus(x)?).total();
    let allowed = half_digits::<M::Scalar>() * (1.0 + Size::of(&log).body) * Size::of(x).total();
    if error <= allowed { Ok(log) } else { Err(Error::NoPrincipalValue("log")) }
}

/// Takes roots until the value is near one, and then the series of `2 atanh`.
fn log_by_roots<M: Operand>(x: &M) -> Result<M> {
    const NEAR: f64 = 0.5;
    let one = M::Scalar::one();
    let distance = |x: &M| Ok(Size::of(&x.plus_scalar(-one.clone())?).body);
    let (mut x, factor) = if distance(x)? <= NEAR { (x.clone(), 1.0) } else { rescaled(x) };
    let mut multiple = 2.0;
    while distance(&x)? > NEAR {
        x = sqrt(&x, "log")?;
        multiple *= 2.0;
        if multiple * M::Scalar::EPSILON > 1.0 {
            return Err(Error::NoPrincipalValue("log"));
        }
    }
    let ratio = x.plus_scalar(-one.clone())?.times(&inverse(&x.plus_scalar(one.clone())?)?)?;
    let square = ratio.times(&ratio)?;
    // The ratio is at most 1/3, so each term gains three bits.
    let terms = (-libm::ilogb(M::Scalar::EPSILON)) as usize / 3 + x.nullity();
    let (mut sum, mut power) = (ratio.clone(), ratio);
    for term in 1..=terms {
        power = power.times(&square)?;
        sum = sum.plus(&power.times_float(1.0 / (2 * term + 1) as f64))?;
    }
    sum.times_float(multiple).plus_scalar(one.scaled(-Real::ln(factor)))
}
