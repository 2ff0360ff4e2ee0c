//! The matrices that act on twists.
//!
//! With W and V the matrices of the cross products by the angular and the linear part of a twist, each
//! function of the twist is `[[f(W), 0], [f'(W) V, f(W)]]`: the lower block is the derivative of the upper
//! along V. And f(W) is 1 + a W + b W², where a and b depend on the squared angle alone.

use super::motor;
use crate::algorithms::careful::series::INVERSE_FACTORIALS;
use crate::base::error::require;
use crate::geometry::coordinates::{Each, cross, dot, finite, from_fn};
use crate::{ConstCoefficient, Real, Result};

/// Indexed `[row][column]`, on the angular part and then the linear one.
pub type Matrix<T> = [[T; 6]; 6];

/// Below this squared angle the closed forms cancel, and ten terms of a series give every digit.
const SERIES_RADIUS: f64 = 4.0;

#[inline(always)]
fn from_blocks<T: ConstCoefficient>(diagonal: [[T; 3]; 3], lower: [[T; 3]; 3]) -> Matrix<T> {
    from_fn(|row| {
        from_fn(|column| match (row / 3, column / 3) {
            (0, 1) => T::ZERO,
            (1, 0) => lower[row % 3][column],
            _ => diagonal[row % 3][column % 3],
        })
    })
}

/// The matrix by which a motor, given by its coefficients, moves twists.
#[inline]
pub fn adjoint<T: ConstCoefficient>(motor: [T; 8]) -> Matrix<T> {
    let (turn, shift) = (motor::to_matrix(motor), motor::translation(motor));
    let moments: [[T; 3]; 3] = from_fn(|column| cross(shift, turn.each(|row| row[column])));
    from_blocks(turn, from_fn(|row| moments.each(|column| column[row])))
}

/// Stumpff's functions c₂ to c₅, where cₖ(z) is the sum of (-z)ʲ / (k + 2j)!.
#[inline(always)]
fn stumpff<T: Real>(z: T) -> [T; 4] {
    let [half, sixth] = [2, 3].map(|k| T::from_f64(INVERSE_FACTORIALS[k]));
    T::rejoined(|| {
        if z < T::from_f64(SERIES_RADIUS) {
            let series = |k: usize| {
                (0..10)
                    .rev()
                    .fold(T::zero(), |sum, j| T::from_f64(INVERSE_FACTORIALS[k + 2 * j]) - z * sum)
            };
            [half - z * series(4), sixth - z * series(5), series(4), series(5)]
        } else {
            let angle = z.sqrt();
            let sin = angle.scaled(0.5).sin();
            let (c2, c3) = ((sin * sin).scaled(2.0) / z, (angle - angle.sin()) / (angle * z));
            [c2, c3, (half - c2) / z, (sixth - c3) / z]
        }
    })
}

/// The function 1 + a W + b W² of a twist. Each weight comes with twice its derivative by the squared angle.
#[inline(always)]
fn of_twist<T: Real + ConstCoefficient>(
    w: [T; 3],
    v: [T; 3],
    [a, a_slope]: [T; 2],
    [b, b_slope]: [T; 2],
) -> Matrix<T> {
    let skew = |[x, y, z]: [T; 3]| [[T::ZERO, -z, y], [z, T::ZERO, -x], [-y, x, T::ZERO]];
    // The product of the matrices of p and q.
    let product = |p: [T; 3], q: [T; 3], i: usize, j: usize| match i == j {
        true => -(p[(i + 1) % 3] * q[(i + 1) % 3] + p[(i + 2) % 3] * q[(i + 2) % 3]),
        false => q[i] * p[j],
    };
    let diagonal = |i: usize, j: usize| {
        T::from_i32((i == j).into()) + a * skew(w)[i][j] + b * product(w, w, i, j)
    };
    let lower = |i: usize, j: usize| {
        let by_angle = a_slope * skew(w)[i][j] + b_slope * product(w, w, i, j);
        a * skew(v)[i][j] + b * (product(w, v, i, j) + product(v, w, i, j)) + dot(w, v) * by_angle
    };
    from_blocks(from_fn(|i| from_fn(|j| diagonal(i, j))), from_fn(|i| from_fn(|j| lower(i, j))))
}

#[inline]
pub(super) fn of_exp<T: Real + ConstCoefficient>(angular: [T; 3], linear: [T; 3]) -> Matrix<T> {
    let [c2, c3, c4, c5] = stumpff(dot(angular, angular));
    of_twist(angular, linear, [c2, c4.scaled(2.0) - c3], [c3, c5.scaled(3.0) - c4])
}

/// The inverse of `[[A, 0], [Q, A]]` is `[[A⁻¹, 0], [-A⁻¹ Q A⁻¹, A⁻¹]]`.
#[inline]
pub(super) fn of_log<T: Real + ConstCoefficient>(
    angular: [T; 3],
    linear: [T; 3],
) -> Result<Matrix<T>> {
    let (angular, linear) = (finite(angular)?, finite(linear)?);
    let [c2, c3, c4, _] = stumpff(dot(angular, angular));
    require(
        c2 > T::from_f64(16.0 * T::EPSILON * T::EPSILON),
        "the logarithm has no derivative at a full turn",
    )?;
    let weight = (c3 - c4.scaled(2.0)) / c2.scaled(2.0);
    let inverse = of_twist(angular, [T::ZERO; 3], [T::from_f64(-0.5), T::ZERO], [weight, T::ZERO]);
    let (forward, block): (_, [[T; 3]; 3]) =
        (of_exp(angular, linear), from_fn(|i| from_fn(|j| inverse[i][j])));
    let times =
        |a: [[T; 3]; 3], b: [[T; 3]; 3]| a.each(|row| from_fn(|j| dot(row, b.each(|own| own[j]))));
    let lower = times(times(block, from_fn(|i| from_fn(|j| -forward[3 + i][j]))), block);
    Ok(from_blocks(block, lower))
}
