//! The calls that users of glam and nalgebra look for.

pub use super::angles::angle_between;
use super::angles::{angle, atan2};
use super::coordinates::{Each, along, dot, finite, from_fn, length, unit};
use super::quaternion::{half_turn, product};
use crate::kernels::unrolled::element::{Layout, Member};
use crate::kernels::unrolled::part::Part;
use crate::{ConstCoefficient, Real, Result};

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
        side = across(from_fn(|own| if own == axis { T::ONE } else { T::ZERO }));
    }
    let (size, (cos, sin)) = (length(from), half_turn(step + step));
    Ok(along(start.each(|c| c * size * cos), size * sin, unit(side)?))
}

/// The angle of a rotor that turns in one plane, the shorter way.
#[inline(always)]
pub fn simple_angle<L: Layout<Scalar: Real>, R: Member<L>>(rotor: R) -> L::Scalar {
    let sine = crate::generated::functions::norm::<L, _>(&Part::<R, { !1 }>::new(rotor));
    let half = atan2(sine, rotor.slots()[0].abs());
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
    let [x, y, z] = axis.each(|c| c * sin);
    Ok([product(q, [-x, -y, -z, cos]), [x, y, z, cos]])
}
