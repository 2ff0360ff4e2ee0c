//! Unit quaternions `[x, y, z, w]`, through which rotors and motors meet axes and matrices.

use super::coordinates::{cross, dot, finite, length, require_rotation, unit};
use crate::{ConstCoefficient, Real, Result};

/// The right-handed turn about an axis of any length.
#[inline]
pub fn from_axis_angle<T: Real + ConstCoefficient>(axis: [T; 3], angle: T) -> Result<[T; 4]> {
    let [half] = finite([angle.scaled(0.5)])?;
    let sin = half.sin();
    let [x, y, z] = unit(axis)?.map(|c| c * sin);
    Ok([x, y, z, half.cos()])
}

/// The unit axis, and the angle from 0 to π.
#[inline]
pub fn to_axis_angle<T: Real + ConstCoefficient>(q: [T; 4]) -> ([T; 3], T) {
    let [x, y, z, w] = if q[3] < T::ZERO { q.map(|c| -c) } else { q };
    let sin = length([x, y, z]);
    let axis = if sin.is_zero() { [T::ONE, T::ZERO, T::ZERO] } else { [x / sin, y / sin, z / sin] };
    (axis, sin.atan2(w).scaled(2.0))
}

/// The rotation of a matrix, by rows.
pub fn from_matrix<T: Real + ConstCoefficient>(m: [[T; 3]; 3]) -> Result<[T; 4]> {
    require_rotation(m, dot(m[0], cross(m[1], m[2])))?;
    // Row i is 4 q[i] q. The one with the largest diagonal entry has lost no digits.
    let [a, b, c] = [m[0][0], m[1][1], m[2][2]];
    let [xy, xz, yz] = [m[0][1] + m[1][0], m[0][2] + m[2][0], m[1][2] + m[2][1]];
    let [xw, yw, zw] = [m[2][1] - m[1][2], m[0][2] - m[2][0], m[1][0] - m[0][1]];
    let rows = [
        [T::ONE + a - b - c, xy, xz, xw],
        [xy, T::ONE - a + b - c, yz, yw],
        [xz, yz, T::ONE - a - b + c, zw],
        [xw, yw, zw, T::ONE + a + b + c],
    ];
    let best = (0..3).fold(3, |best, i| if rows[i][i] > rows[best][best] { i } else { best });
    unit(rows[best])
}
