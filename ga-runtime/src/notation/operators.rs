//! What the operators of a product and of a power mean.

use super::Notation;
use super::foresight::Foresight;
use super::{Span, locate};
use crate::{Algebra, DynMultivector, Error, Product, Result};
use alloc::vec::Vec;

pub(super) type Factor<'a, T> = (&'static str, &'a Span, DynMultivector<T>);

/// `·` and `×` between two values that are not scalars bind at once, as `|` does.
pub(super) fn push_factor<'a, T: Notation>(
    factors: &mut Vec<Factor<'a, T>>,
    (mark, span, right): Factor<'a, T>,
) -> Result<()> {
    match factors.last_mut() {
        Some((.., left))
            if matches!(mark, "·" | "×") && !left.is_homogeneous(0) && !right.is_homogeneous(0) =>
        {
            *left = if mark == "·" { left.try_inner(&right) } else { left.cross(&right) }
                .map_err(|error| locate(error, span))?;
        }
        _ => factors.push((mark, span, right)),
    }
    Ok(())
}

pub(super) fn fold_factors<T: Notation>(
    factors: Vec<Factor<'_, T>>,
    algebra: &Algebra,
) -> Result<DynMultivector<T>> {
    let kind = |mark| match mark {
        "^" | "∧" => Some(Product::Outer),
        "|" | "&" | "/" => None,
        _ => Some(Product::Geometric),
    };
    let foresight = Foresight::new(factors.iter().map(|factor| (kind(factor.0), &factor.2)));
    let mut factors = factors.into_iter();
    let first = factors.next().map_or_else(|| algebra.zero(), |factor| factor.2);
    let combine = |left: DynMultivector<T>, (done, (mark, span, right)): (usize, Factor<'_, T>)| {
        foresight.check(&left, done + 1)?;
        let product = match mark {
            "^" if left.is_homogeneous(0)
                && right.is_homogeneous(0)
                && !(left.is_zero() && right.is_zero()) =>
            {
                Err(Error::Domain(
                    "`^` between two scalars is ambiguous: write `**` for a power, or `*` for a product",
                ))
            }
            "^" | "∧" => left.try_outer(&right),
            "|" => left.try_inner(&right),
            "&" => left.try_regressive(&right),
            "/" => left.try_div(&right),
            _ => left.try_mul(&right),
        };
        product.map_err(|error| locate(error, span))
    };
    T::metered(|| factors.enumerate().try_fold(first, combine))
}

/// The highest whole power of a multivector.
const LARGEST_EXPONENT: u32 = 1_000_000;

pub(super) fn raise<T: Notation>(
    base: &DynMultivector<T>,
    exponent: &DynMultivector<T>,
) -> Result<DynMultivector<T>> {
    let Some(exponent) = exponent.as_scalar() else {
        let base = base
            .as_grade(0)
            .ok_or(Error::Domain("the base or the exponent of a power must be a scalar"))?;
        return base.log()?.try_mul(exponent)?.exp();
    };
    if let Some(power) =
        base.is_homogeneous(0).then(|| base.scalar_part().power(&exponent)).flatten()
    {
        return Ok(base.algebra().scalar(power?));
    }
    if exponent.to_float().is_ok_and(|size| size.abs() > f64::from(LARGEST_EXPONENT)) {
        return Err(Error::TooLarge { what: "exponents", limit: LARGEST_EXPONENT.into() });
    }
    match (exponent.to_integer(), exponent.try_mul(&T::from_i32(2))?.to_integer()) {
        (Some(whole), _) => base.powi(whole),
        (None, Some(halves)) => base.sqrt()?.powi(halves),
        (None, None) => base.log()?.try_scale(&exponent)?.exp(),
    }
}
