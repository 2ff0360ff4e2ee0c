//! Inverses, norms and elementary functions of generated values.

use super::rotor::has_closed_forms;
use super::{choose, in_range};
use crate::algorithms::careful::operand::Terms;
use crate::algorithms::careful::size::{
    finite_input, finite_result, is_exact, is_null, rescaled, unit_factor,
};
use crate::algorithms::careful::{inverse as general, real, split as planes, versor};
use crate::algorithms::fast::functions::{self as fast_functions, Shortcut};
use crate::algorithms::fast::space::{Products, Space, are_versors};
use crate::algorithms::fast::{rotor as fast_rotor, versor as fast};
use crate::base::floats::is_same_float;
use crate::generated::scaled::{Scaled, null_sizes, orthonormally};
use crate::generated::space::{floats, reals};
use crate::generated::view::View;
use crate::kernels::unrolled::element::{Layout, Member, Packed};
use crate::kernels::unrolled::kernel;
use crate::{Coefficient, Error, Field, Function, Involution, Real, Result};

/// The inverse.
#[inline(always)]
pub fn inverse<L: Layout<Scalar: Field>, A: Member<L>, C: Member<L>, O: Member<L>>(
    a: &A,
) -> Result<O> {
    let space = floats::<L>();
    let fast = if const { L::Scalar::IS_FLOAT.is_none() } {
        None
    } else if const { are_versors(A::GRADES, L::SQUARES.len()) } {
        in_range(fast::versor_inverse(space, a)).map(|inverse| space.part(&inverse))
    } else if const { has_closed_forms::<L>() } {
        in_range(fast::inverse::<_, C, O>(space, a))
    } else {
        None
    };
    choose(fast, *a, |a| orthonormally::<L, _, _>(&a, |a| careful_inverse::<L, A, C, O>(&a)))
}

fn careful_inverse<L: Layout<Scalar: Field>, A: Member<L>, C: Member<L>, O: Member<L>>(
    a: &A,
) -> Result<O> {
    if const { are_versors(A::GRADES, L::SQUARES.len()) } {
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
#[inline(always)]
pub fn powi<L: Layout<Scalar: Field>, A: Member<L>, C: Member<L>>(
    a: &A,
    exponent: i32,
) -> Result<C> {
    let fast = (L::Scalar::IS_FLOAT.is_some() && exponent != 0).then(|| {
        let base = if exponent < 0 {
            inverse::<L, A, C, C>(a).ok()?
        } else {
            kernel::convert::<L, A, C>(a)
        };
        let exponent = exponent.unsigned_abs();
        let times = |a: &C, b: &C| floats::<L>().times::<C>(a, b);
        let power = (0..exponent.ilog2()).rev().fold(base, |power, bit| {
            let square = times(&power, &power);
            if exponent >> bit & 1 == 1 { times(&square, &base) } else { square }
        });
        let sums = floats::<L>().squares(&power);
        (sums.body + sums.null).modulus().is_finite().then_some(power)
    });
    choose(fast.flatten(), *a, |a| {
        orthonormally::<L, _, _>(&a, |a| Ok(general::powi(&View::<L, C>::of(&a), exponent)?.0))
    })
}

/// The norm.
#[inline]
pub fn norm<L: Layout<Scalar: Real>, A: Member<L>>(a: &A) -> L::Scalar {
    if const { L::HAS_NULL_PAIR } {
        let (square, size) = (reals::<L>().squares(a).signed, null_sizes::<L, A>(a).invariant());
        if versor::is_moderate(&square) || size == 0.0 {
            return square.abs().sqrt();
        }
        let factor = unit_factor(size);
        let square = reals::<L>().squares(&kernel::map(a, |c| c.scaled(factor))).signed;
        return square.abs().sqrt().scaled(1.0 / factor);
    }
    if const { is_same_float::<L::Scalar, f32>() } {
        // No square of an `f32` leaves the range of `f64`, so there is nothing to branch on.
        let mut sum = -0.0;
        View::<L, A>::new(*a).each(
            #[inline(always)]
            |class, c| {
                if class.weight != 0 {
                    sum += f64::from(class.weight) * c.to_f64() * c.to_f64()
                }
            },
        );
        return L::Scalar::from_f64(Real::sqrt(sum.abs()));
    }
    versor::norm(&View::<L, A>::new(*a))
}

/// The value over its norm.
#[inline(always)]
pub fn normalize<L: Layout<Scalar: Real>, A: Member<L>>(a: &A) -> Result<A> {
    choose(in_range(fast::normalize(reals::<L>(), a)), *a, |a| {
        orthonormally::<L, _, _>(&a, |a| Ok(versor::normalize(&View::<L, A>::new(a))?.0))
    })
}

/// A function that can be refused.
#[inline(always)]
pub fn partial<L: Layout<Scalar: Real>, A: Member<L>, C: Member<L>>(
    function: Function,
    a: &A,
) -> Result<C> {
    let space = reals::<L>();
    let fast = match Shortcut::of(function, A::GRADES, L::SQUARES.len()) {
        Some(Shortcut::Planar) if const { Shortcut::is_planar(A::GRADES, L::SQUARES.len()) } => {
            in_range(fast_functions::planar(space, function, a))
        }
        Some(Shortcut::Even) if const { Shortcut::is_even(A::GRADES, L::SQUARES.len()) } => {
            in_range(fast_functions::even(space, function, &space.part(a))).map(|x| space.part(&x))
        }
        _ => None,
    };
    choose(fast, *a, |a| {
        orthonormally::<L, _, _>(&a, |a| Ok(real::evaluate(function, &View::<L, C>::of(&a))?.0))
    })
}

/// A function that is defined everywhere. It fails only on values that are not finite, or by
/// overflow, and then answers as a float does.
#[inline(always)]
pub fn entire<L: Layout<Scalar: Real>, A: Member<L>, C: Member<L>>(function: Function, a: &A) -> C {
    partial::<L, A, C>(function, a).unwrap_or_else(|_| not_a_number::<L, C>())
}

pub(crate) fn not_a_number<L: Layout<Scalar: Real>, A: Member<L>>() -> A {
    kernel::map(&A::BLANK, |_| L::Scalar::from_f64(f64::NAN))
}

/// The commuting simple parts of a bivector, padded with zeros.
#[inline(always)]
pub fn split<L: Layout<Scalar: Real>, B: Member<L>, const N: usize>(b: &B) -> Result<[B; N]> {
    let parts = if const { N == 1 } {
        in_range(fast::normalize(reals::<L>(), b)).map(|_| [*b; 2])
    } else if const { has_closed_forms::<L>() } {
        in_range(fast_rotor::split(reals::<L>(), b))
    } else {
        None
    };
    choose(parts.map(|parts| core::array::from_fn(|index| parts[index])), *b, |b| {
        careful_split::<L, B, N>(&b)
    })
}

fn careful_split<L: Layout<Scalar: Real>, B: Member<L>, const N: usize>(b: &B) -> Result<[B; N]> {
    let mut parts = [B::BLANK; N];
    let mut places = parts.iter_mut();
    let basis = Scaled::<L>::of(&[*b]);
    planes::split(&View::<L, L::Even>::of(&basis.enter(b)), &mut |part| {
        *places.next().ok_or(Error::Domain(planes::NO_SPLIT))? = basis.leave(&part.to());
        Ok(())
    })?;
    Ok(parts)
}

/// Whether no coefficient is NaN or infinite.
#[inline]
pub fn is_finite<A: Packed<Scalar: Field>>(a: &A) -> bool {
    a.slots().iter().fold(true, |all, c| all & c.modulus().is_finite())
}

/// The root of the sum of the squares of the terms that have a null vector.
#[inline]
pub fn ideal_norm<L: Layout<Scalar: Real>, A: Member<L>>(a: &A) -> L::Scalar {
    let square = reals::<L>().squares(a).null;
    if versor::is_moderate(&square) {
        return square.sqrt();
    }
    versor::norm(&View::<L, L>::new(kernel::duality::<L, A, L>(crate::Duality::RightComplement, a)))
}

/// `cosh(x)` and `sinh(x)/x`, from `x²`.
#[inline(always)]
pub fn cosh_sinhc<T: Real + crate::ConstCoefficient>(square: T) -> [T; 2] {
    fast_functions::cosh_sinhc::<crate::algorithms::fast::space::Reals<T>>(square).0
}
