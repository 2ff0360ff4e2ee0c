//! The careful algorithms that keep the type of their operand: norms, and how versors and blades act.
//! A generated vector stays a vector in them, and is not widened to a multivector.

use super::operand::{Operand, Ring, Terms};
use super::size::{finite_input, finite_result, is_null, loose_tolerance, rescaled};
use super::turn::{Row, Turning, absolute_norm};
use super::versor::{NOT_A_BLADE, ZERO_NORM, drift};
use crate::base::error::require;
use crate::{Error, Field, Function, Involution, Result};

/// An operand of a careful algorithm, whose type need not be closed under products.
pub trait Input: Terms {
    /// A type that holds its powers.
    type Closed: Operand<Scalar = Self::Scalar>;
    /// Room for the coordinates of a vector.
    type Row: Row<Self::Scalar>;

    /// Whether each value of the type is a versor, or has zero norm.
    const ARE_VERSORS: bool = false;

    /// The terms that the closed type holds.
    fn closed(&self) -> Self::Closed;

    /// The coordinates, if it is a vector.
    fn coordinates(&self) -> Result<Self::Row>;

    /// The scalar part of `reverse(self) * self`.
    fn signed_square(&self) -> Result<Self::Scalar>;

    fn less(&self, other: &Self) -> Result<Self>;

    /// Whether this versor is also an outer product of vectors.
    fn is_outer_product(&self) -> bool;

    /// The value scaled to order one, if it is an invertible versor to within `tolerance`.
    fn as_versor(&self, tolerance: f64) -> Result<Versor<Self>>;
}

/// An invertible versor.
pub struct Versor<V: Terms> {
    pub value: V,
    /// Its product with its reverse.
    pub square: V::Scalar,
    pub is_odd: bool,
}

/// A type whose versors can act on values of `X`. Both products keep each grade of `x`.
pub trait Acts<X>: Input {
    /// `self * x * reverse(self)`.
    fn around(&self, x: &X) -> Result<X>;

    /// `(x ⌋ self) * reverse(self)`.
    fn onto(&self, x: &X) -> Result<X>;
}

/// A scalar of the algebra of `x`.
pub(crate) fn scalar<A: Input>(x: &A, value: A::Scalar) -> A::Closed {
    x.closed().constant(value)
}

/// The root of the squared norm, or of its absolute value.
pub(crate) fn norm<A: Input<Closed: Turning>>(x: &A, is_absolute: bool) -> Result<A::Scalar> {
    finite_input(x)?;
    let (x, factor) = rescaled(x);
    let square = x.signed_square()?;
    let size = if is_absolute { absolute_norm::<A::Closed>(&x, &square)? } else { square };
    let root = A::Closed::function(Function::Sqrt, &size)?;
    Ok(if factor == 1.0 { root } else { root.scaled(1.0 / factor) })
}

pub(crate) fn normalize<A: Input<Closed: Turning>>(x: &A) -> Result<A> {
    finite_input(x)?;
    let x = rescaled(x).0;
    let square = x.signed_square()?;
    require(!is_null(&square, &x), ZERO_NORM)?;
    let size = absolute_norm::<A::Closed>(&x, &square)?;
    finite_result(x.over_scalar(&A::Closed::function(Function::Sqrt, &size)?)?)
}

/// The inverse of a value that is a versor, or has zero norm.
pub(crate) fn versor_inverse<A: Input>(x: &A) -> Result<A> {
    finite_input(x)?;
    let (x, factor) = rescaled(x);
    let square = x.signed_square()?;
    if is_null(&square, &x) {
        return Err(Error::NotInvertible);
    }
    let inverse = x.involuted(Involution::Reverse).over_scalar(&square)?;
    finite_result(if factor == 1.0 { inverse } else { inverse.times_float(factor) })
}

/// The isometry of a versor.
pub(crate) fn apply<V: Acts<X>, X: Terms<Scalar = V::Scalar>>(versor: &V, x: &X) -> Result<X> {
    let Versor { value, square, is_odd } = versor.as_versor(drift::<V::Scalar>())?;
    let x = x.flipped(|grade| is_odd && Involution::Involute.negates(grade));
    value.around(&x)?.over_scalar(&square)
}

/// `(x ⌋ blade) / blade`.
pub(crate) fn project<B: Acts<X>, X: Terms<Scalar = B::Scalar>>(x: &X, blade: &B) -> Result<X> {
    let versor = blade.as_versor(loose_tolerance::<B::Scalar>()).map_err(|error| match error {
        Error::Domain(_) => Error::Domain(NOT_A_BLADE),
        other => other,
    })?;
    require(versor.value.is_outer_product(), NOT_A_BLADE)?;
    versor.value.onto(x)?.over_scalar(&versor.square)
}
