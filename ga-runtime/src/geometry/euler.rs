//! Euler angles, to and from unit quaternions `[x, y, z, w]`.

use super::angles::atan2;
use super::coordinates::{Each, along, finite, length};
use super::quaternion::half_turn;
use crate::{ConstCoefficient, Real, Result};
use core::f64::consts::{FRAC_PI_2, PI};

macro_rules! orders {
    ($($intrinsic:ident $extrinsic:ident $axes:expr,)*) => {
        /// The axes of three turns, in the order of their angles.
        ///
        /// In a plain order, each turn is about the axis as the earlier turns have left it, so `ZYX`
        /// is yaw, pitch and roll. In an order that ends in `Ex`, the axes stay fixed.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[allow(clippy::upper_case_acronyms)]
        pub enum EulerOrder {
            $(#[doc = concat!(stringify!($intrinsic), ", about the moving axes.")] $intrinsic,)*
            $(#[doc = concat!(stringify!($intrinsic), ", about the fixed axes.")] $extrinsic,)*
        }

        impl EulerOrder {
            /// Every order.
            pub const ALL: [Self; 24] = [$(Self::$intrinsic,)* $(Self::$extrinsic,)*];

            #[inline]
            pub(crate) fn axes(self) -> ([usize; 3], bool) {
                match self {
                    $(Self::$intrinsic => ($axes, true), Self::$extrinsic => ($axes, false),)*
                }
            }
        }
    };
}

orders! {
    XYZ XYZEx [0, 1, 2],
    XZY XZYEx [0, 2, 1],
    YXZ YXZEx [1, 0, 2],
    YZX YZXEx [1, 2, 0],
    ZXY ZXYEx [2, 0, 1],
    ZYX ZYXEx [2, 1, 0],
    XYX XYXEx [0, 1, 0],
    XZX XZXEx [0, 2, 0],
    YXY YXYEx [1, 0, 1],
    YZY YZYEx [1, 2, 1],
    ZXZ ZXZEx [2, 0, 2],
    ZYZ ZYZEx [2, 1, 2],
}

/// Reads an order as SciPy spells it: `ZYX` about the moving axes, and `xyz` about the fixed ones.
impl core::str::FromStr for EulerOrder {
    type Err = crate::Error;

    fn from_str(text: &str) -> Result<Self> {
        let is_spelt = |order: &Self| {
            let (axes, is_intrinsic) = order.axes();
            axes.map(|axis| if is_intrinsic { b'X' } else { b'x' } + axis as u8) == text.as_bytes()
        };
        Self::ALL.into_iter().find(is_spelt).ok_or(crate::Error::Domain(
            "an Euler order is three of the letters XYZ for moving axes, or of xyz for fixed ones, with no two neighbours the same",
        ))
    }
}

/// The turn with these angles.
#[inline]
pub fn from_euler<T: Real + ConstCoefficient>(order: EulerOrder, angles: [T; 3]) -> Result<[T; 4]> {
    let ((axes, is_intrinsic), angles) = (order.axes(), finite(angles)?);
    let [first, second, third] = if is_intrinsic { [0, 1, 2] } else { [2, 1, 0] };
    let (mut turn, (cos, sin)) = ([T::ZERO; 4], half_turn(angles[first]));
    (turn[axes[first]], turn[3]) = (sin, cos);
    Ok(after_turn(after_turn(turn, axes[second], angles[second]), axes[third], angles[third]))
}

/// The product of `q` and a turn about one axis.
#[inline(always)]
fn after_turn<T: Real + ConstCoefficient>(q: [T; 4], axis: usize, angle: T) -> [T; 4] {
    let ([x, y, z, w], (cos, sin)) = (q, half_turn(angle));
    along(q.each(|c| c * cos), sin, [[w, z, -y, -x], [-z, w, x, -y], [y, -x, w, -z]][axis])
}

/// By the method of Bernardes and Viollet, "Quaternion to Euler angles conversion", 2022, which
/// keeps its digits at gimbal lock.
#[inline]
pub fn to_euler<T: Real + ConstCoefficient>(order: EulerOrder, q: [T; 4]) -> [T; 3] {
    let ([first, j, last], is_intrinsic) = order.axes();
    let i = if is_intrinsic { last } else { first };
    let (k, is_proper) = (3 - i - j, first == last);
    let sign = if (i + 1) % 3 == j { T::ONE } else { -T::ONE };
    let [a, b, c, d] = if is_proper {
        [q[3], q[i], q[j], q[k] * sign]
    } else {
        [q[3] - q[j], q[i] + q[k] * sign, q[j] + q[3], q[k] * sign - q[i]]
    };
    let (cos, sin, noise) = (length([a, b]), length([c, d]), T::from_f64(4.0 * T::EPSILON));
    let (mut sum, mut gap) = (atan2(b, a), atan2(d, c));
    // At gimbal lock one of the two is free, and is chosen to make the third angle zero.
    let lock = if is_intrinsic { T::ONE } else { -T::ONE };
    if sin < noise {
        gap = lock * sum;
    } else if cos < noise {
        sum = lock * gap;
    }
    let (pi, tilt) = (T::from_f64(PI), atan2(sin, cos).scaled(2.0));
    let wrapped = |angle: T| {
        if angle > pi {
            angle - (pi + pi)
        } else if angle < -pi {
            angle + (pi + pi)
        } else {
            angle
        }
    };
    let (inner, outer) = (wrapped(sum - gap), wrapped(sum + gap));
    let (tilt, outer) =
        if is_proper { (tilt, outer) } else { (tilt - T::from_f64(FRAC_PI_2), outer * sign) };
    if is_intrinsic { [outer, tilt, inner] } else { [inner, tilt, outer] }
}
