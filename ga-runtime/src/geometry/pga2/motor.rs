//! Motors as their coefficients of 1, e01, e02 and e12.

use super::tied::{Direction, Line, Point};
use crate::base::error::require;
use crate::geometry::angles::atan2;
use crate::geometry::coordinates::{
    Each, clear_length, difference, dot, finite, require_rotation, unit,
};
use crate::geometry::fit;
use crate::geometry::flats::{Between, Tag};
use crate::geometry::pga3::motor::hinge_shift;
use crate::{ConstCoefficient, Real, Result};

/// The image of a point.
#[inline(always)]
pub fn move_point<T: ConstCoefficient>([s, e01, e02, e12]: [T; 4], [x, y]: [T; 2]) -> [T; 2] {
    let (u, v) = (e12 * y - e01, -(e12 * x) - e02);
    let (a, b) = (s * u + e12 * v, s * v - e12 * u);
    [x + (a + a), y + (b + b)]
}

/// The image of a direction.
#[inline(always)]
pub fn turn<T: ConstCoefficient>(motor: [T; 4], v: [T; 2]) -> [T; 2] {
    to_matrix(motor).each(|row| dot(row, v))
}

/// Where the origin goes.
#[inline(always)]
pub fn translation<T: ConstCoefficient>([s, e01, e02, e12]: [T; 4]) -> [T; 2] {
    [-(s * e01) - e12 * e02, e12 * e01 - s * e02].each(|c| c + c)
}

/// The matrix of the turn, by rows.
#[inline(always)]
pub fn to_matrix<T: ConstCoefficient>([s, _, _, e12]: [T; 4]) -> [[T; 2]; 2] {
    let (cos, sin) = (T::ONE - e12 * (e12 + e12), -(s * (e12 + e12)));
    [[cos, -sin], [sin, cos]]
}

/// The motor of a shift.
#[inline]
pub fn from_translation<T: Real>(offset: [T; 2]) -> [T; 4] {
    let [x, y] = offset.each(|c| c * T::from_f64(-0.5));
    [T::one(), x, y, T::zero()]
}

/// The anticlockwise turn about a point.
#[inline]
pub fn about<T: Real + ConstCoefficient>([x, y]: [T; 2], angle: T) -> [T; 4] {
    let (cos, sin) = crate::geometry::quaternion::half_turn(angle);
    [cos, -(sin * y), sin * x, -sin]
}

/// The motor without its shift.
#[inline]
pub fn rotation<T: ConstCoefficient>([s, _, _, e12]: [T; 4]) -> [T; 4] {
    [s, T::ZERO, T::ZERO, e12]
}

/// The angle of the turn.
#[inline]
pub fn angle<T: Real>([s, _, _, e12]: [T; 4]) -> T {
    atan2((s * e12).scaled(-2.0), (s - e12) * (s + e12))
}

/// The turn of the x axis to a unit vector, and then a shift.
#[inline]
fn rigid<T: Real + ConstCoefficient>([cos, sin]: [T; 2], shift: [T; 2]) -> [T; 4] {
    let half = match (cos < T::ZERO, sin < T::ZERO) {
        (false, _) => [T::ONE + cos, -sin],
        (true, false) => [sin, cos - T::ONE],
        (true, true) => [-sin, T::ONE - cos],
    };
    shifted(half.each(|c| c / dot(half, half).sqrt()), shift)
}

/// The turn with these coefficients of 1 and e12, and then a shift.
#[inline]
fn shifted<T: Real + ConstCoefficient>([s, e12]: [T; 2], shift: [T; 2]) -> [T; 4] {
    let [_, x, y, _] = from_translation(shift);
    [s, s * x - e12 * y, s * y + e12 * x, e12]
}

/// The cosine and sine of the angle from one unit vector to another.
#[inline]
fn arc<T: ConstCoefficient>(a: [T; 2], b: [T; 2]) -> [T; 2] {
    [dot(a, b), a[0] * b[1] - a[1] * b[0]]
}

/// The turn of a matrix, by rows, and then a shift.
#[inline]
pub fn from_matrix<T: Real + ConstCoefficient>(m: [[T; 2]; 2], shift: [T; 2]) -> Result<[T; 4]> {
    require_rotation(m, m[0][0] * m[1][1] - m[0][1] * m[1][0])?;
    Ok(rigid(unit([m[0][0] + m[1][1], m[1][0] - m[0][1]])?, shift))
}

/// The pose at `eye` that faces `target`.
#[inline]
pub fn look_at<T: Real + ConstCoefficient>(eye: [T; 2], target: [T; 2]) -> Result<[T; 4]> {
    look_to(eye, difference(target, eye))
}

/// The pose at `eye` that faces `forward`.
#[inline]
pub fn look_to<T: Real + ConstCoefficient>(eye: [T; 2], forward: [T; 2]) -> Result<[T; 4]> {
    let distance = clear_length(forward, T::ZERO, crate::geometry::quaternion::NO_VIEW)?;
    Ok(rigid(forward.each(|c| c / distance), finite(eye)?))
}

/// The turn about the origin, and then a shift.
#[inline]
pub fn turn_then_shift<T: Real + ConstCoefficient>(angle: T, shift: [T; 2]) -> [T; 4] {
    let (cos, sin) = crate::geometry::quaternion::half_turn(angle);
    shifted([cos, -sin], shift)
}

/// The motion that takes `from` nearest to `to`.
pub fn fit<T: Real + ConstCoefficient, A: Tag>(
    from: &[Point<T, A>],
    to: &[Point<T, A>],
) -> Result<[T; 4]> {
    let centers = [from, to].map(|points| fit::center(points.iter().map(|point| point.to_array())));
    let [[xx, xy], [yx, yy]] = fit::covariance(from, to, centers)?;
    let way = [xx + yy, xy - yx];
    require(dot(way, way).to_f64() > 4096.0 * T::EPSILON * T::EPSILON, fit::NO_BEST_TURN)?;
    let way = unit(way)?;
    Ok(rigid(way, difference(centers[1], turn(rigid(way, [T::ZERO; 2]), centers[0]))))
}

impl<T: Real + ConstCoefficient, A: Tag> Between<[T; 4]> for Point<T, A> {
    #[inline]
    fn motor_to(self, to: Self) -> Result<[T; 4]> {
        finite((to - self).to_array()).map(from_translation)
    }
}

impl<T: Real + ConstCoefficient, A: Tag> Between<[T; 4]> for Direction<T, A> {
    #[inline]
    fn motor_to(self, to: Self) -> Result<[T; 4]> {
        Ok(rigid(arc(unit(self.to_array())?, unit(to.to_array())?), [T::ZERO; 2]))
    }
}

impl<T: Real + ConstCoefficient, A: Tag> Between<[T; 4]> for Line<T, A> {
    #[inline]
    fn motor_to(self, to: Self) -> Result<[T; 4]> {
        let [a, b] = [self, to].map(|line| (line.normal(), line.to_blade()[0]));
        finite(rigid(arc(a.0, b.0), hinge_shift(a, b)))
    }
}
