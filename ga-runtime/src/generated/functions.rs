//! The functions of generated values that have no dynamic twin of the same form.

use super::scaled::{Scaled, null_sizes};
use super::space::reals;
use super::tiers::{self, call, choose, fast, in_range, only};
use super::view::{View, Viewed};
use crate::algorithms::careful::operand::Terms;
use crate::algorithms::careful::size::unit_factor;
use crate::algorithms::careful::{split as planes, versor};
use crate::algorithms::definitions::{Elementary, Normalize};
use crate::algorithms::fast::argument::is_small;
use crate::algorithms::fast::space::Space;
use crate::algorithms::fast::{functions as fast_functions, rotor as fast_rotor};
use crate::base::floats::is_same_float;
use crate::kernels::unrolled::element::{Layout, Member, Packed};
use crate::kernels::unrolled::kernel;
use crate::{Error, Field, Function, Real, Result};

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

/// A function that can be refused.
#[inline(always)]
pub fn partial<L: Layout<Scalar: Real>, A: Member<L>, C: Member<L>>(
    function: Function,
    a: &A,
) -> Result<C> {
    call::<L, tiers::Real<L>, C, C, _, _>(Elementary(function), only::<L, A>(*a))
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
        fast::<L, tiers::Real<L>, B, _, _>(Normalize, &only::<L, B>(*b)).map(|_| [*b; 2])
    } else if const { is_small(B::GRADES, L::SQUARES.len()) } {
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
    fast_functions::cosh_sinhc::<crate::algorithms::fast::space::Reals<T>>(square, false).0
}
