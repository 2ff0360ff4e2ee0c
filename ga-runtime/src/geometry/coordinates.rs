//! Euclidean arithmetic on arrays of coordinates.

use crate::base::error::require;
use crate::careful::size::{NOISE, unit_factor};
use crate::careful::versor::is_moderate;
use crate::{ConstCoefficient, Error, Field, Real, Result};
use core::array::from_fn;

/// How far a matrix may be from a rotation: enough for one that was typed in or kept as `f32`.
pub(crate) const MATRIX_TOLERANCE: f64 = 2e-4;

#[inline(always)]
pub(crate) fn dot<T: ConstCoefficient, const N: usize>(a: [T; N], b: [T; N]) -> T {
    (1..N).fold(a[0] * b[0], |sum, i| sum + a[i] * b[i])
}

#[inline(always)]
pub(crate) fn cross<T: ConstCoefficient>(a: [T; 3], b: [T; 3]) -> [T; 3] {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

#[inline(always)]
pub(crate) fn difference<T: ConstCoefficient, const N: usize>(a: [T; N], b: [T; N]) -> [T; N] {
    from_fn(|i| a[i] - b[i])
}

/// `start + distance * direction`.
#[inline(always)]
pub(crate) fn along<T: ConstCoefficient, const N: usize>(
    start: [T; N],
    distance: T,
    direction: [T; N],
) -> [T; N] {
    from_fn(|i| start[i] + distance * direction[i])
}

/// The length, with no overflow or underflow on the way.
#[inline]
pub(crate) fn length<T: Real + ConstCoefficient, const N: usize>(v: [T; N]) -> T {
    let square = dot(v, v);
    if is_moderate(&square) {
        return square.sqrt();
    }
    extreme_length(v)
}

#[cold]
#[inline(never)]
fn extreme_length<T: Real + ConstCoefficient, const N: usize>(v: [T; N]) -> T {
    let factor = unit_factor(v.iter().map(Field::modulus).fold(0.0, f64::max));
    let v = v.map(|c| c.scaled(factor));
    dot(v, v).sqrt().scaled(1.0 / factor)
}

/// Zero times a number is zero only if that number is finite.
#[inline(always)]
pub(crate) fn is_finite<T: Real, const N: usize>(v: [T; N]) -> bool {
    (1..N).fold(v[0] * T::zero(), |sum, i| sum + v[i] * T::zero()).modulus() == 0.0
}

#[inline(always)]
pub(crate) fn finite<T: Real, const N: usize>(v: [T; N]) -> Result<[T; N]> {
    if is_finite(v) { Ok(v) } else { Err(Error::NotFinite) }
}

/// The length of `v`, unless it is rounding noise beside `scale`.
#[inline]
pub(crate) fn clear_length<T: Real + ConstCoefficient, const N: usize>(
    v: [T; N],
    scale: T,
    cause: &'static str,
) -> Result<T> {
    let square = dot(v, v);
    let length = if is_moderate(&square) { square.sqrt() } else { extreme_length(finite(v)?) };
    require(length > scale.abs() * T::from_f64(NOISE * <T as Field>::EPSILON), cause)?;
    Ok(length)
}

/// The cross product, with zero for each coordinate that is only the rounding of its two terms.
#[inline]
pub(crate) fn clean_cross<T: Real + ConstCoefficient>(a: [T; 3], b: [T; 3]) -> [T; 3] {
    let noise = T::from_f64(NOISE * <T as Field>::EPSILON);
    let minor = |i: usize, j: usize| {
        let (first, minor) = (a[i] * b[j], a[i] * b[j] - a[j] * b[i]);
        // Taking away its value leaves a dual number its derivative.
        if minor.abs() < noise * first.abs() { minor - T::from_f64(minor.to_f64()) } else { minor }
    };
    [minor(1, 2), minor(2, 0), minor(0, 1)]
}

/// How far rounding may have moved a flat near `point`: by four fifths of the digits of its place.
/// Near the origin a flat does not show how far away the points that made it were, so a few units
/// of length count too.
#[inline]
pub(crate) fn position_noise<T: Real + ConstCoefficient, const N: usize>(point: [T; N]) -> f64 {
    let digits = -libm::ilogb(<T as Field>::EPSILON) * 4 / 5;
    libm::scalbn(4.0 + length(point).to_f64(), -digits)
}

/// The scale of the rounding in the height of a point over a line, where the line starts at
/// `start` and was given by a `base` of that length, and the point is `side` away.
#[inline]
pub(crate) fn flatness_scale<T: Real + ConstCoefficient, const N: usize>(
    start: [T; N],
    base: T,
    side: T,
) -> T {
    side + length(start).scaled(1.0 / NOISE) * (T::ONE + side / base)
}

/// `v` scaled to unit length.
#[inline]
pub fn unit<T: Real + ConstCoefficient, const N: usize>(v: [T; N]) -> Result<[T; N]> {
    let length = clear_length(v, T::ZERO, "the direction has zero length")?;
    Ok(v.map(|c| c / length))
}

/// The angle between unit vectors, accurate near 0 and π.
#[inline]
pub(crate) fn angle<T: Real + ConstCoefficient, const N: usize>(a: [T; N], b: [T; N]) -> T {
    length(difference(a, b)).atan2(length(along(a, T::ONE, b))).scaled(2.0)
}

/// Refuses a matrix whose rows are not orthonormal, or whose `determinant` is not positive.
pub(crate) fn require_rotation<T: Real + ConstCoefficient, const N: usize>(
    rows: [[T; N]; N],
    determinant: T,
) -> Result<()> {
    let error = |i, j| dot(rows[i], rows[j]) - T::from_i32((i == j).into());
    let orthonormal = (0..N * N).all(|k| error(k / N, k % N).modulus() <= MATRIX_TOLERANCE);
    require(orthonormal, "the matrix is not a rotation: its rows are not orthonormal")?;
    require(determinant > T::ZERO, "the matrix is a reflection, not a rotation")
}

/// The homogeneous matrix, by rows, of a linear map, also by rows, followed by a shift. `H` is `N + 1`.
#[inline]
pub fn to_homogeneous<T: ConstCoefficient, const N: usize, const H: usize>(
    rows: [[T; N]; N],
    shift: [T; N],
) -> [[T; H]; H] {
    let mut matrix = [[T::ZERO; H]; H];
    for i in 0..N {
        matrix[i][..N].copy_from_slice(&rows[i]);
        matrix[i][N] = shift[i];
    }
    matrix[N][N] = T::ONE;
    matrix
}

/// The linear part, by rows, and the shift of a homogeneous matrix. `H` is `N + 1`.
pub fn from_homogeneous<T: Real, const N: usize, const H: usize>(
    rows: [[T; H]; H],
) -> Result<([[T; N]; N], [T; N])> {
    let error = |j: usize| rows[N][j] - T::from_i32((j == N).into());
    let is_affine = (0..H).all(|j| error(j).modulus() <= MATRIX_TOLERANCE);
    require(is_affine, "the last row of the matrix must be zeros and a one: is it transposed?")?;
    Ok((from_fn(|i| from_fn(|j| rows[i][j])), finite(from_fn(|i| rows[i][N]))?))
}
