//! Points and conformal rotors, in an algebra whose last two vectors are e₊ and e₋.

use crate::base::error::require;
use crate::careful::size::NOISE;
use crate::geometry::coordinates::{dot, finite};
use crate::typed::element::{Element, Layout, Packed};
use crate::typed::kernel;
use crate::typed::product::{self as kinds, product};
use crate::{ConstCoefficient, Field, Real, Result};

fn vector<L: Layout>(point: &[L::Scalar], plus: L::Scalar, minus: L::Scalar) -> L::Vector {
    L::Vector::from_slots(|slot| match L::Vector::LEN - slot {
        1 => minus,
        2 => plus,
        _ => point.get(slot).copied().unwrap_or(L::Scalar::ZERO),
    })
}

/// The point at infinity.
#[inline]
pub fn infinity<L: Layout>() -> L::Vector {
    vector::<L>(&[], L::Scalar::ONE, L::Scalar::ONE)
}

/// The null vector of a point.
#[inline]
pub fn up<L: Layout<Scalar: Real>, const N: usize>(point: [L::Scalar; N]) -> L::Vector {
    let (square, one) = (dot(point, point), L::Scalar::ONE);
    vector::<L>(&point, (square - one).scaled(0.5), (square + one).scaled(0.5))
}

/// The Euclidean part, and twice the multiple of infinity, at unit weight.
pub(super) fn unweighted<L: Layout<Scalar: Real>, const N: usize>(
    vector: &L::Vector,
) -> Result<([L::Scalar; N], L::Scalar)> {
    let [plus, minus] = finite([vector.slots()[N], vector.slots()[N + 1]])?;
    let weight = minus - plus;
    let has_weight = weight.modulus() > NOISE * <L::Scalar as Field>::EPSILON * minus.modulus();
    require(has_weight, "the vector is flat or at infinity, so it has no position")?;
    let point = finite(core::array::from_fn(|axis| vector.slots()[axis] / weight))?;
    Ok((point, (minus + plus) / weight))
}

/// The point of a null vector.
#[inline]
pub fn down<L: Layout<Scalar: Real>, const N: usize>(vector: &L::Vector) -> Result<[L::Scalar; N]> {
    Ok(unweighted::<L, N>(vector)?.0)
}

/// `1 - offset ∧ infinity / 2`.
#[inline]
pub fn translation<L: Layout<Scalar: Real>, const N: usize>(offset: [L::Scalar; N]) -> L::Even {
    let half = vector::<L>(&offset.map(|c| c.scaled(-0.5)), L::Scalar::ZERO, L::Scalar::ZERO);
    let plane: L::Even = product::<L, kinds::Outer, _, _, _>(&half, &infinity::<L>());
    kernel::sum::<L, _, _, _>(&plane, &kernel::Single::<L>(L::Scalar::ONE), false)
}

/// `exp(-ln(factor)/2 e₊e₋)`.
#[inline]
pub fn dilation<L: Layout<Scalar: Real>>(factor: L::Scalar) -> Result<L::Even> {
    let [factor] = finite([factor])?;
    require(factor > L::Scalar::ZERO, "the factor of a dilation must be positive")?;
    let half = factor.ln().scaled(-0.5);
    Ok(L::Even::from_slots(|slot| match L::Even::blade(slot) {
        0 => half.cosh(),
        blade if blade == 3 << (L::SQUARES.len() - 2) => half.sinh(),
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
