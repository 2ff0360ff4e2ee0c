//! Inverses, norms and elementary functions of generated values.
//!
//! `C` is the smallest closed type, `Even` or `Multivector`, that holds the argument.

use super::element::{Layout, Member};
use super::kernel;
use super::view::View;
use crate::numeric::operand::Terms;
use crate::numeric::size::{finite_input, finite_result, is_exact, is_null, rescaled};
use crate::numeric::{inverse as general, real, split as planes, versor};
use crate::{Error, Field, Function, Involution, Real, Result};

/// Whether every value of the type is a blade.
pub(crate) const fn is_blade_type<L: Layout, A: Member<L>>() -> bool {
    let grade = A::GRADES.ilog2() as usize;
    A::GRADES.is_power_of_two() && (grade <= 1 || grade + 1 >= L::SQUARES.len())
}

/// Whether every value of the type is a versor, or has zero norm.
pub(crate) const fn is_versor_type<L: Layout, A: Member<L>>() -> bool {
    is_blade_type::<L, A>() || (L::SQUARES.len() <= 3 && A::GRADES != L::GRADES)
}

/// The inverse.
#[inline]
pub fn inverse<L: Layout<Scalar: Field>, A: Member<L>, C: Member<L>, O: Member<L>>(
    a: &A,
) -> Result<O> {
    if const { is_versor_type::<L, A>() } {
        let x = View::<L, A>::new(*a);
        finite_input(&x)?;
        let plain = is_exact::<L::Scalar>() || versor::is_moderate(&versor::norm_squared(&x));
        let (x, factor) = if plain { (x, 1.0) } else { rescaled(&x) };
        let square = versor::norm_squared(&x);
        if is_null(&square, &x) {
            return Err(Error::NotInvertible);
        }
        let inverse = x.involuted(Involution::Reverse).over_scalar(&square)?;
        Ok(finite_result(if plain { inverse } else { inverse.times_float(factor) })?.to())
    } else {
        Ok(general::inverse(&View::<L, C>::of(a))?.to())
    }
}

/// A whole power.
#[inline]
pub fn powi<L: Layout<Scalar: Field>, A: Member<L>, C: Member<L>>(
    a: &A,
    exponent: i32,
) -> Result<C> {
    Ok(general::powi(&View::<L, C>::of(a), exponent)?.0)
}

/// The norm.
#[inline]
pub fn norm<L: Layout<Scalar: Real>, A: Member<L>>(a: &A) -> L::Scalar {
    versor::norm(&View::<L, A>::new(*a))
}

/// The value over its norm.
#[inline]
pub fn normalize<L: Layout<Scalar: Real>, A: Member<L>>(a: &A) -> Result<A> {
    Ok(versor::normalize(&View::<L, A>::new(*a))?.0)
}

/// A function that can be refused.
#[inline]
pub fn partial<L: Layout<Scalar: Real>, A: Member<L>, C: Member<L>>(
    function: Function,
    a: &A,
) -> Result<C> {
    Ok(real::evaluate(function, &View::<L, C>::of(a))?.0)
}

/// A function that is defined everywhere. It fails only on values that are not finite, or by
/// overflow, and then answers as a float does.
#[inline]
pub fn entire<L: Layout<Scalar: Real>, A: Member<L>, C: Member<L>>(function: Function, a: &A) -> C {
    partial::<L, A, C>(function, a).unwrap_or_else(|_| not_a_number::<L, C>())
}

pub(crate) fn not_a_number<L: Layout<Scalar: Real>, A: Member<L>>() -> A {
    kernel::map(&A::BLANK, |_| L::Scalar::from_f64(f64::NAN))
}

/// The commuting simple parts of a bivector, padded with zeros.
pub fn split<L: Layout<Scalar: Real>, B: Member<L>, const N: usize>(b: &B) -> Result<[B; N]> {
    let mut parts = [B::BLANK; N];
    let mut places = parts.iter_mut();
    planes::split(&View::<L, L::Even>::of(b), &mut |part| {
        *places.next().ok_or(Error::Domain(planes::NO_SPLIT))? = part.to();
        Ok(())
    })?;
    Ok(parts)
}
