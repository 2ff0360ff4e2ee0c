//! Motors as their coefficients of 1, e01, e02, e03, e12, e13, e23 and e0123.

use super::tied::{Direction, Line, Plane, Point};
use crate::geometry::coordinates::{Each, along, cross, difference, dot, finite, from_fn, unit};
use crate::geometry::flats::{Between, Tag};
use crate::geometry::{fit, quaternion};
use crate::{ConstCoefficient, Real, Result};

/// With the quaternion (u, s) and k = u × p - (e01, e02, e03), the image is
/// p + 2 (s k + u × k + e0123 u): 21 multiplications.
#[inline(always)]
pub fn move_point<T: ConstCoefficient>(motor: [T; 8], p: [T; 3]) -> [T; 3] {
    let [s, e01, e02, e03, e12, e13, e23, e0123] = motor;
    let u = [-e23, e13, -e12];
    let [a, b, c] = cross(u, p);
    let k = [a - e01, b - e02, c - e03];
    let swirl = cross(u, k);
    let [x, y, z] = [
        s * k[0] + swirl[0] + e0123 * u[0],
        s * k[1] + swirl[1] + e0123 * u[1],
        s * k[2] + swirl[2] + e0123 * u[2],
    ];
    [p[0] + (x + x), p[1] + (y + y), p[2] + (z + z)]
}

/// The image of a direction.
#[inline(always)]
pub fn turn<T: ConstCoefficient>(motor: [T; 8], v: [T; 3]) -> [T; 3] {
    quaternion::rotate(to_quaternion(motor), v)
}

/// Where the origin goes.
#[inline(always)]
pub fn translation<T: ConstCoefficient>(
    [s, e01, e02, e03, e12, e13, e23, e0123]: [T; 8],
) -> [T; 3] {
    let (u, ideal) = ([-e23, e13, -e12], [e01, e02, e03]);
    along(along(cross(ideal, u), -s, ideal), e0123, u).each(|c| c + c)
}

/// The matrix of the turn, by rows.
#[inline(always)]
pub fn to_matrix<T: ConstCoefficient>(motor: [T; 8]) -> [[T; 3]; 3] {
    quaternion::to_matrix(to_quaternion(motor))
}

/// The motor of a shift.
#[inline]
pub fn from_translation<T: Real>(offset: [T; 3]) -> [T; 8] {
    let ([x, y, z], zero) = (offset.each(|c| c * T::from_f64(-0.5)), T::zero());
    [T::one(), x, y, z, zero, zero, zero, zero]
}

/// The motor of a unit quaternion.
#[inline]
pub fn from_quaternion<T: ConstCoefficient>([x, y, z, w]: [T; 4]) -> [T; 8] {
    [w, T::ZERO, T::ZERO, T::ZERO, -z, y, -x, T::ZERO]
}

/// The quaternion of the turn.
#[inline(always)]
pub fn to_quaternion<T: ConstCoefficient>([s, _, _, _, e12, e13, e23, _]: [T; 8]) -> [T; 4] {
    [-e23, e13, -e12, s]
}

/// The motor without its shift.
#[inline]
pub fn rotation<T: ConstCoefficient>(motor: [T; 8]) -> [T; 8] {
    from_quaternion(to_quaternion(motor))
}

/// The turn of a unit quaternion, and then a shift.
#[inline(always)]
pub fn rigid<T: Real + ConstCoefficient>([x, y, z, s]: [T; 4], shift: [T; 3]) -> [T; 8] {
    let half = shift.each(|c| c * T::from_f64(0.5));
    let [e01, e02, e03] = along(cross([x, y, z], half), -s, half);
    [s, e01, e02, e03, -z, y, -x, dot([x, y, z], half)]
}

/// The right-handed turn about a line, with a slide along it.
#[inline]
pub fn screw<T: Real + ConstCoefficient, A: Tag>(
    axis: Line<T, A>,
    angle: T,
    distance: T,
) -> [T; 8] {
    let ((cos, sin), slide) = (quaternion::half_turn(angle), distance * T::from_f64(0.5));
    let [x, y, z] = axis.direction().each(|c| c * sin);
    let [e01, e02, e03] =
        along(axis.moment().each(|c| -(c * sin)), -(slide * cos), axis.direction());
    [cos, e01, e02, e03, -z, y, -x, slide * sin]
}

/// The turn of a matrix, by rows, and then a shift.
#[inline(always)]
pub fn from_matrix<T: Real + ConstCoefficient>(rows: [[T; 3]; 3], shift: [T; 3]) -> Result<[T; 8]> {
    Ok(rigid(quaternion::from_matrix(rows)?, shift))
}

/// The pose at `eye` that faces `target`.
#[inline(always)]
pub fn look_at<T: Real + ConstCoefficient>(
    eye: [T; 3],
    target: [T; 3],
    up: [T; 3],
) -> Result<[T; 8]> {
    look_to(eye, difference(target, eye), up)
}

/// The pose at `eye` that faces `forward`.
#[inline(always)]
pub fn look_to<T: Real + ConstCoefficient>(
    eye: [T; 3],
    forward: [T; 3],
    up: [T; 3],
) -> Result<[T; 8]> {
    Ok(rigid(quaternion::look_along(forward, up)?, finite(eye)?))
}

/// The motion that takes `from` nearest to `to`.
pub fn fit<T: Real + ConstCoefficient, A: Tag>(
    from: &[Point<T, A>],
    to: &[Point<T, A>],
) -> Result<[T; 8]> {
    let centers = [from, to].map(|points| fit::center(points.iter().map(|point| point.to_array())));
    let turn = fit::rotation(fit::covariance(from, to, centers)?)?;
    Ok(rigid(turn, difference(centers[1], quaternion::rotate(turn, centers[0]))))
}

/// `1/(1 + a · b)` for unit vectors. Near opposite ones, the axis of the smallest motion runs off to
/// infinity, and zero then picks a motion that stays near.
#[inline]
pub(crate) fn over_gap<T: Real + ConstCoefficient, const N: usize>(a: [T; N], b: [T; N]) -> T {
    let sum = along(a, T::ONE, b);
    let square = dot(sum, sum);
    if square > T::from_f64(1e-4) { T::from_f64(2.0) / square } else { T::ZERO }
}

/// The shift that makes the turn from one hyperplane to another one about their intersection.
#[inline]
pub(crate) fn hinge_shift<T: Real + ConstCoefficient, const N: usize>(
    (a, from): ([T; N], T),
    (b, to): ([T; N], T),
) -> [T; N] {
    let (sideways, slide) = (along(a, -dot(a, b), b), -(from + to) * over_gap(a, b));
    from_fn(|axis| (from - to) * b[axis] + slide * sideways[axis])
}

impl<T: Real + ConstCoefficient, A: Tag> Between<[T; 8]> for Point<T, A> {
    #[inline]
    fn motor_to(self, to: Self) -> Result<[T; 8]> {
        finite((to - self).to_array()).map(from_translation)
    }
}

impl<T: Real + ConstCoefficient, A: Tag> Between<[T; 8]> for Direction<T, A> {
    #[inline]
    fn motor_to(self, to: Self) -> Result<[T; 8]> {
        Ok(from_quaternion(quaternion::arc(unit(self.to_array())?, unit(to.to_array())?)))
    }
}

impl<T: Real + ConstCoefficient, A: Tag> Between<[T; 8]> for Plane<T, A> {
    #[inline]
    fn motor_to(self, to: Self) -> Result<[T; 8]> {
        let [a, b] = [self, to].map(|plane| (plane.normal(), plane.to_blade()[0]));
        finite(rigid(quaternion::arc(a.0, b.0), hinge_shift(a, b)))
    }
}

/// A screw about the common normal.
impl<T: Real + ConstCoefficient, A: Tag> Between<[T; 8]> for Line<T, A> {
    #[inline]
    fn motor_to(self, to: Self) -> Result<[T; 8]> {
        let (a, b) = (self.direction(), to.direction());
        let turn = quaternion::arc(a, b);
        let across = cross(b, difference(to.moment(), quaternion::rotate(turn, self.moment())));
        let slide = -dot(cross(a, b), along(self.moment(), T::ONE, to.moment())) * over_gap(a, b);
        finite(rigid(turn, along(across, slide, b)))
    }
}
