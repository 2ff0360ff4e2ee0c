//! Norms, and the checks that an element can act as a versor.

use super::operand::Terms;
use super::size::{Size, body_energy, finite_input, finite_result, is_null, rescaled};
use crate::base::coefficient::negated_if;
use crate::base::error::require;
use crate::{Coefficient, Error, Field, Real, Result};

pub(crate) const NOT_A_VERSOR: &str = "the value is not a versor: a product of vectors. For a sum of rotors or motors, use `from_even` or `blend`";
pub(crate) const NOT_A_BLADE: &str = "the value is not a blade: an outer product of vectors";
pub(crate) const ZERO_NORM: &str = "the value has zero norm, so no multiple of it is a unit";

/// How far a value may be from a versor, and still act as one: enough for a motor that was kept as `f32`, read
/// from four decimals, or made of two far from the origin.
pub(crate) const fn drift<T: Field>() -> f64 {
    if T::EPSILON == 0.0 { 0.0 } else { 1.0 / 1024.0 }
}

/// The scalar part of `reverse(x) * x`.
#[inline]
pub(crate) fn norm_squared<M: Terms>(x: &M) -> M::Scalar {
    let mut sum = None;
    x.each(
        #[inline(always)]
        |class, c| {
            if class.weight != 0 {
                let square = negated_if(class.weight < 0, c.clone() * c.clone());
                sum = Some(match sum.take() {
                    Some(sum) => sum + square,
                    None => square,
                });
            }
        },
    );
    sum.unwrap_or_else(M::Scalar::zero)
}

/// Within this factor of one, a square is far from underflow and overflow. It is a power of two,
/// so that the compiler compares an `f32` as it is.
pub(crate) const MODERATE_SQUARE: f64 = (1_u128 << 80) as f64;

/// Whether a squared norm needs no scaling.
#[inline]
pub(crate) fn is_moderate<T: Field>(square: &T) -> bool {
    (1.0 / MODERATE_SQUARE..MODERATE_SQUARE).contains(&square.real_modulus())
}

/// The root of the absolute value of [`norm_squared`], which may itself be out of range.
#[inline]
pub fn norm<T: Real, M: Terms<Scalar = T>>(x: &M) -> T {
    let square = norm_squared(x);
    if is_moderate(&square) {
        return square.abs().sqrt();
    }
    extreme_norm(x.clone())
}

#[cold]
#[inline(never)]
fn extreme_norm<T: Real, M: Terms<Scalar = T>>(x: M) -> T {
    let (x, factor) = rescaled(&x);
    norm_squared(&x).abs().sqrt().scaled(1.0 / factor)
}

/// `x` over its norm.
#[inline]
pub fn normalize<T: Real, M: Terms<Scalar = T>>(x: &M) -> Result<M> {
    finite_input(x)?;
    let x = if is_moderate(&norm_squared(x)) { x.clone() } else { rescaled(x).0 };
    let square = norm_squared(&x);
    require(!is_null(&square, &x), ZERO_NORM)?;
    finite_result(x.over_scalar(&square.abs().sqrt())?)
}

/// Whether `versor` is odd.
#[inline]
pub(crate) fn is_odd_versor<M: Terms>(versor: &M, tolerance: f64) -> Result<bool> {
    let even = Size::of(&versor.filtered(|class| class.grade % 2 == 0)).total();
    let odd = Size::of(&versor.filtered(|class| class.grade % 2 == 1)).total();
    require(even.min(odd) <= tolerance * even.max(odd), NOT_A_VERSOR)?;
    Ok(odd > even)
}

/// Whether `stray`, which is zero for an exact versor `x`, is small beside the square of `x`.
#[inline]
pub(crate) fn is_stray<M: Terms, N: Terms>(stray: &N, x: &M, tolerance: f64) -> bool {
    let size = Size::of(x);
    let scale = size.body * size.total();
    Size::of(stray).total() <= tolerance * scale
}

/// The scalar that `product`, which is `versor * reverse(versor)`, must be.
#[inline]
pub(crate) fn versor_square<M, N>(versor: &M, product: &N, tolerance: f64) -> Result<M::Scalar>
where
    M: Terms,
    N: Terms<Scalar = M::Scalar>,
{
    if body_energy(versor) == 0.0 {
        return Err(Error::NotInvertible);
    }
    require(is_stray(&product.non_scalar(), versor, tolerance), NOT_A_VERSOR)?;
    let square = product.scalar_term();
    if is_null(&square, versor) { Err(Error::NotInvertible) } else { Ok(square) }
}
