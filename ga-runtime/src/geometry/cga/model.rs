//! Points and conformal rotors, in an algebra whose last two vectors are `no` and `ni`, or e₊ and e₋.

use crate::algorithms::careful::size::NOISE;
use crate::base::coefficient::negated_if;
use crate::base::error::require;
use crate::geometry::coordinates::{dot, finite};
use crate::kernels::unrolled::element::{Element, Layout, Packed};
use crate::kernels::unrolled::kernel;
use crate::kernels::unrolled::product::{self as kinds, product};
use crate::{ConstCoefficient, Field, Real, Result};

pub(crate) const TOO_LARGE_A_DILATION: &str =
    "the factor of the dilation is too far from one for a rotor of this float to hold it";

fn from_coordinates<L: Layout>(point: &[L::Scalar], [first, second]: [L::Scalar; 2]) -> L::Vector {
    L::Vector::from_slots(|slot| match L::Vector::LEN - slot {
        1 => second,
        2 => first,
        _ => point.get(slot).copied().unwrap_or(L::Scalar::ZERO),
    })
}

/// `point + origin no + infinity ni`.
#[inline(always)]
pub(super) fn vector<L: Layout<Scalar: Real>>(
    point: &[L::Scalar],
    origin: L::Scalar,
    infinity: L::Scalar,
) -> L::Vector {
    let half = origin.scaled(0.5);
    from_coordinates::<L>(
        point,
        if L::HAS_NULL_PAIR { [origin, infinity] } else { [infinity - half, infinity + half] },
    )
}

/// The point at infinity.
#[inline]
pub fn infinity<L: Layout>() -> L::Vector {
    from_coordinates::<L>(
        &[],
        [if L::HAS_NULL_PAIR { L::Scalar::ZERO } else { L::Scalar::ONE }, L::Scalar::ONE],
    )
}

/// The null vector of a point.
#[inline]
pub fn up<L: Layout<Scalar: Real>, const N: usize>(point: [L::Scalar; N]) -> L::Vector {
    vector::<L>(&point, L::Scalar::ONE, dot(point, point).scaled(0.5))
}

/// The Euclidean part, and twice the multiple of infinity, at unit weight.
pub(super) fn unweighted<L: Layout<Scalar: Real>, const N: usize>(
    vector: &L::Vector,
) -> Result<([L::Scalar; N], L::Scalar)> {
    let [first, second] = finite([vector.slots()[N], vector.slots()[N + 1]])?;
    let (weight, lift, size) = if L::HAS_NULL_PAIR {
        let largest = vector.slots()[..N].iter().map(Field::real_modulus).fold(0.0, f64::max);
        (first, second + second, largest)
    } else {
        (second - first, second + first, second.real_modulus())
    };
    let has_weight = weight.real_modulus() > NOISE * <L::Scalar as Field>::EPSILON * size;
    require(has_weight, "the vector is flat or at infinity, so it has no position")?;
    let point = finite(core::array::from_fn(|axis| vector.slots()[axis] / weight))?;
    Ok((point, lift / weight))
}

/// The point of a null vector.
#[inline]
pub fn down<L: Layout<Scalar: Real>, const N: usize>(vector: &L::Vector) -> Result<[L::Scalar; N]> {
    Ok(unweighted::<L, N>(vector)?.0)
}

/// `1 - offset ∧ infinity / 2`.
#[inline]
pub fn translation<L: Layout<Scalar: Real>, const N: usize>(offset: [L::Scalar; N]) -> L::Even {
    let half = from_coordinates::<L>(&offset.map(|c| c.scaled(-0.5)), [L::Scalar::ZERO; 2]);
    let plane: L::Even = product::<L, kinds::Outer, _, _, _>(&half, &infinity::<L>());
    kernel::sum::<L, _, _, _>(&plane, &kernel::Single::<L>(L::Scalar::ONE), false)
}

/// `exp(-ln(factor)/2 e₊e₋)`.
#[inline]
pub fn dilation<L: Layout<Scalar: Real>>(factor: L::Scalar) -> Result<L::Even> {
    let [factor] = finite([factor])?;
    require(factor > L::Scalar::ZERO, "the factor of a dilation must be positive")?;
    // The rotor holds the root of the factor as a difference, which must keep three digits.
    let loss = factor.to_f64().max(1.0 / factor.to_f64()) * <L::Scalar as Field>::EPSILON;
    require(loss < 1e-3, TOO_LARGE_A_DILATION)?;
    let half = factor.ln().scaled(-0.5);
    Ok(L::Even::from_slots(|slot| match L::Even::blade(slot) {
        0 => half.cosh(),
        blade if blade == 3 << (L::SQUARES.len() - 2) => negated_if(L::HAS_NULL_PAIR, half.sinh()),
        _ => L::Scalar::ZERO,
    }))
}

/// The right-handed turn about a line.
#[inline]
pub fn rotation<L: Layout<Scalar: Real>>(
    axis: super::Line<L::Scalar, 3>,
    angle: L::Scalar,
) -> Result<L::Even> {
    use crate::geometry::{
        coordinates::difference,
        quaternion::{from_axis_angle, rotate},
    };
    let (turn, center) = (from_axis_angle(axis.direction, angle)?, axis.point);
    let ([x, y, z, w], shift) = (turn, difference(center, rotate(turn, center)));
    let axes = (1 << (L::SQUARES.len() - 2)) - 1;
    let turn = L::Even::from_slots(|slot| match L::Even::blade(slot) {
        blade if blade & !axes != 0 => L::Scalar::ZERO,
        0 => w,
        0b011 => -z,
        0b101 => y,
        _ => -x,
    });
    Ok(product::<L, kinds::Geometric, _, _, _>(&translation::<L, 3>(shift), &turn))
}
