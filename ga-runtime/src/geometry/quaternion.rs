//! Unit quaternions `[x, y, z, w]`, through which rotors and motors meet axes and matrices.

use super::angles::atan2;
use super::coordinates::{
    Each, MATRIX_TOLERANCE, along, clear_length, cross, difference, dot, finite, from_fn, length,
    require_rotation, unit,
};
use crate::algorithms::fast::range::SERIES_RADIUS;
use crate::algorithms::fast::study::Study;
use crate::generated::tiers::out_of_line;
use crate::{ConstCoefficient, Real, Result};

/// The coordinates of a direction. A `Bivector` converts to three numbers too, but they are no axis.
#[inline(always)]
pub fn direction<Bivector, T, Given: Into<[T; 3]>>(given: Given) -> Result<[T; 3]> {
    let is_plane = core::any::type_name::<Given>() == core::any::type_name::<Bivector>();
    crate::base::error::require(
        !is_plane,
        "a bivector is no direction: take its `dual`, or use `from_plane_angle`",
    )?;
    Ok(given.into())
}

/// The right-handed turn about an axis of any length.
#[inline]
pub fn from_axis_angle<T: Real + ConstCoefficient>(axis: [T; 3], angle: T) -> Result<[T; 4]> {
    let (cos, sin) = half_turn(finite([angle])?[0]);
    let [x, y, z] = unit(axis)?.each(|c| c * sin);
    Ok([x, y, z, cos])
}

/// The cosine and sine of half an angle.
#[inline(always)]
pub(crate) fn half_turn<T: Real>(angle: T) -> (T, T) {
    let half = angle * T::from_f64(0.5);
    let both = T::rejoined(
        #[inline(always)]
        || {
            if half * half < T::from_f64(SERIES_RADIUS) {
                let [cos, sinc] = Study::scalar(-(half * half)).series();
                [cos.scalar, sinc.scalar * half]
            } else {
                [half.cos(), half.sin()]
            }
        },
    );
    both.into()
}

/// The unit axis, and the angle from 0 to π.
#[inline]
pub fn to_axis_angle<T: Real + ConstCoefficient>(q: [T; 4]) -> ([T; 3], T) {
    let [x, y, z, w] = if q[3] < T::ZERO { q.each(|c| -c) } else { q };
    let sin = length([x, y, z]);
    if const { T::DERIVATIVE_ORDER > 0 }
        && sin.real_modulus() == 0.0
        && let Some((axis, sin)) = departure([x, y, z])
    {
        return (axis, atan2(sin, w).scaled(2.0));
    }
    let axis = if sin.is_zero() { [T::ONE, T::ZERO, T::ZERO] } else { [x / sin, y / sin, z / sin] };
    (axis, atan2(sin, w).scaled(2.0))
}

/// For dual numbers whose values are zero, the direction in which they leave zero, and their length along
/// it. If they leave in several directions, that length has no derivatives, and they are NaN.
fn departure<T: Real + ConstCoefficient>(v: [T; 3]) -> Option<([T; 3], T)> {
    let quotients = core::iter::successors(Some(v), |v| Some(v.map(T::over_variable)));
    let axis = quotients.take(1 + T::DERIVATIVE_ORDER as usize).find_map(|v| unit(v).ok())?;
    let size = |v: [T; 3]| v.iter().flat_map(T::derivative_moduli).sum::<f64>();
    let length = dot(axis, v);
    let is_along = size(along(v, -length, axis)) <= Real::sqrt(T::EPSILON) * size(v);
    Some((axis, if is_along { length } else { length.sqrt() * T::ZERO }))
}

/// The rotation of a matrix, by rows.
#[inline(always)]
pub fn from_matrix<T: Real + ConstCoefficient>(m: [[T; 3]; 3]) -> Result<[T; 4]> {
    // Two orthonormal rows and their cross product: fewer terms than the full test needs.
    let errors = [dot(m[0], m[0]) - T::ONE, dot(m[1], m[1]) - T::ONE, dot(m[0], m[1])];
    let miss = difference(m[2], cross(m[0], m[1]));
    let is_plain = dot(errors, errors) + dot(miss, miss)
        < T::from_f64(MATRIX_TOLERANCE * MATRIX_TOLERANCE / 16.0);
    if !is_plain {
        let copy = m.each(|[a, b, c]| [a, b, c]);
        out_of_line(copy, |m| require_rotation(m, dot(m[0], cross(m[1], m[2]))))?;
    }
    Ok(of_rotation(m))
}

/// The same, of a matrix that is known to be a rotation.
#[inline(always)]
pub fn of_rotation<T: Real + ConstCoefficient>(m: [[T; 3]; 3]) -> [T; 4] {
    // Row i is 4 q[i] q. One whose diagonal entry is at least one has lost no digits.
    let [a, b, c] = [m[0][0], m[1][1], m[2][2]];
    let [xy, xz, yz] = [m[0][1] + m[1][0], m[0][2] + m[2][0], m[1][2] + m[2][1]];
    let [xw, yw, zw] = [m[2][1] - m[1][2], m[0][2] - m[2][0], m[1][0] - m[0][1]];
    let row = match (c < T::ZERO, if c < T::ZERO { a > b } else { a < -b }) {
        (true, true) => [T::ONE + a - b - c, xy, xz, xw],
        (true, false) => [xy, T::ONE - a + b - c, yz, yw],
        (false, true) => [xz, yz, T::ONE - a - b + c, zw],
        (false, false) => [xw, yw, zw, T::ONE + a + b + c],
    };
    let size = dot(row, row).sqrt();
    row.each(|c| c / size)
}

/// The matrix of a unit quaternion, by rows.
#[inline(always)]
pub fn to_matrix<T: ConstCoefficient>([x, y, z, w]: [T; 4]) -> [[T; 3]; 3] {
    let (a, b, c) = (x + x, y + y, z + z);
    [
        [T::ONE - (y * b + z * c), x * b - w * c, x * c + w * b],
        [x * b + w * c, T::ONE - (x * a + z * c), y * c - w * a],
        [x * c - w * b, y * c + w * a, T::ONE - (x * a + y * b)],
    ]
}

/// Hamilton's product.
#[inline(always)]
pub(crate) fn product<T: ConstCoefficient>([a @ .., s]: [T; 4], [b @ .., t]: [T; 4]) -> [T; 4] {
    let [x, y, z] = along(along(cross(a, b), s, b), t, a);
    [x, y, z, s * t - dot(a, b)]
}

/// The image of a vector under a unit quaternion.
#[inline(always)]
pub(crate) fn rotate<T: ConstCoefficient>([x, y, z, s]: [T; 4], v: [T; 3]) -> [T; 3] {
    let [a, b, c] = cross([x, y, z], v);
    let k = [a + a, b + b, c + c];
    let swirl = cross([x, y, z], k);
    [v[0] + s * k[0] + swirl[0], v[1] + s * k[1] + swirl[1], v[2] + s * k[2] + swirl[2]]
}

/// The same under any multiple of one, given the inverse of its squared length.
#[inline(always)]
pub(crate) fn rotate_by_multiple<T: ConstCoefficient>(
    [x, y, z, s]: [T; 4],
    inverse_square: T,
    v: [T; 3],
) -> [T; 3] {
    let k = cross([x, y, z], v);
    along(v, inverse_square + inverse_square, along(cross([x, y, z], k), s, k))
}

/// The smallest turn from one unit vector to another; for opposite ones, a half turn.
#[inline]
pub(crate) fn arc<T: Real + ConstCoefficient>(a: [T; 3], b: [T; 3]) -> [T; 4] {
    let short = |a: [T; 3]| {
        let sum = along(a, T::ONE, b);
        let ([x, y, z], square) = (cross(a, sum), dot(sum, sum));
        let turn = [x, y, z, square * T::from_f64(0.5)];
        (turn.each(|c| c / dot(turn, turn).sqrt()), square)
    };
    let (turn, square) = short(a);
    if square > T::from_f64(1e-4) {
        return turn;
    }
    // Make a half turn, then the short way from -a.
    let normal = cross(a, along(a, T::ONE, b));
    let any =
        if a[0].abs() < T::from_f64(0.5) { [T::ZERO, -a[2], a[1]] } else { [-a[1], a[0], T::ZERO] };
    let normal = if dot(normal, normal) > T::from_f64(256.0 * T::EPSILON * T::EPSILON) {
        normal
    } else {
        any
    };
    let [x, y, z] = normal.each(|c| c / dot(normal, normal).sqrt());
    product(short(a.each(|c| -c)).0, [x, y, z, T::ZERO])
}

pub(crate) const NO_VIEW: &str = "there is no direction to look in: the target is at the eye";

/// The turn that points the -z axis `forward`, and the y axis as near to `up` as it can be.
#[inline(always)]
pub fn look_along<T: Real + ConstCoefficient>(forward: [T; 3], up: [T; 3]) -> Result<[T; 4]> {
    let distance = clear_length(forward, T::ZERO, NO_VIEW)?;
    let back = forward.each(|c| -c / distance);
    let side = cross(up, back);
    let sine = clear_length(
        side,
        length(up).scaled(16.0),
        "`up` is zero or lies along the view, so it fixes no roll",
    )?;
    let upward = cross(back, side.each(|c| c / sine));
    let right = cross(upward, back);
    Ok(of_rotation(from_fn(|row| [right[row], upward[row], back[row]])))
}

/// The coefficients of 1, e12, e13 and e23.
#[inline(always)]
pub fn to_rotor<T: ConstCoefficient>([x, y, z, w]: [T; 4]) -> [T; 4] {
    [w, -z, y, -x]
}

/// Undoes [`to_rotor`].
#[inline(always)]
pub fn of_rotor<T: ConstCoefficient>([w, e12, e13, e23]: [T; 4]) -> [T; 4] {
    [-e23, e13, -e12, w]
}
