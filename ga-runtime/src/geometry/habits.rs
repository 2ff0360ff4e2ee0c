//! The calls that users of glam and nalgebra look for.

use super::coordinates::{along, angle, dot, finite, length, unit};
use super::quaternion::product;
use crate::kernels::unrolled::element::{Layout, Member};
use crate::{ConstCoefficient, Real, Result};

/// The angle between two vectors; NaN if either is zero.
#[inline]
pub fn angle_between<T: Real + ConstCoefficient, const N: usize>(a: [T; N], b: [T; N]) -> T {
    let [a, b] = [a, b].map(|own| {
        let size = length(own);
        own.map(|c| c / size)
    });
    angle(a, b)
}

/// `from`, turned toward `to` by at most `most`. A negative angle turns away, up to the opposite of `to`.
///
/// # Errors
/// A vector is zero, or a value is not finite.
#[inline]
pub fn rotate_towards<T: Real + ConstCoefficient, const N: usize>(
    from: [T; N],
    to: [T; N],
    most: T,
) -> Result<[T; N]> {
    let ([most], start, end) = (finite([most])?, unit(from)?, unit(to)?);
    let whole = angle(start, end);
    let least = whole - T::from_f64(core::f64::consts::PI);
    let step = if most > whole {
        whole
    } else if most < least {
        least
    } else {
        most
    };
    // The second pass takes out what the rounding of the first has left along `start`.
    let across = |v: [T; N]| (0..2).fold(v, |v, _| along(v, -dot(v, start), start));
    let mut side = across(end);
    if length(side) <= T::from_f64(4.0 * T::EPSILON) {
        let axis = (0..N)
            .fold(0, |best, axis| if start[axis].abs() < start[best].abs() { axis } else { best });
        side = across(core::array::from_fn(|own| if own == axis { T::ONE } else { T::ZERO }));
    }
    let size = length(from);
    Ok(along(start.map(|c| c * size * step.cos()), size * step.sin(), unit(side)?))
}

/// The angle of a rotor that turns in one plane, the shorter way.
#[inline]
pub fn simple_angle<L: Layout<Scalar: Real>, R: Member<L>>(rotor: R) -> L::Scalar {
    let is_turn = |blade: u64| blade != 0 && L::METRIC.weight(blade) != 0;
    let parts: [_; 8] = core::array::from_fn(|slot| {
        if slot < R::LEN && is_turn(R::blade(slot)) { rotor.slots()[slot] } else { L::Scalar::ZERO }
    });
    let half = length(parts).atan2(rotor.slots()[0].abs());
    half + half
}

/// The terms without the null vector.
#[inline]
pub fn without_null<L: Layout, R: Member<L>>(rotor: R) -> R {
    R::from_slots(
        |slot| if R::blade(slot) & 1 == 0 { rotor.slots()[slot] } else { L::Scalar::ZERO },
    )
}

/// The quaternions `[swing, twist]` whose product is `q`, where the twist is about `axis`.
///
/// # Errors
/// The axis is zero, or a value is not finite.
#[inline]
pub fn swing_twist<T: Real + ConstCoefficient>(q: [T; 4], axis: [T; 3]) -> Result<[[T; 4]; 2]> {
    let ([x, y, z, w], axis) = (finite(q)?, unit(axis)?);
    // After a half turn of the axis itself, any twist would do.
    let [sin, cos] = unit([dot([x, y, z], axis), w]).unwrap_or([T::ZERO, T::ONE]);
    let [x, y, z] = axis.map(|c| c * sin);
    Ok([product(q, [-x, -y, -z, cos]), [x, y, z, cos]])
}
