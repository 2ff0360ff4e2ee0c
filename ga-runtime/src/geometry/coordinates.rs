//! Euclidean arithmetic on arrays of coordinates.

pub(crate) use crate::algorithms::careful::mirrors::MATRIX_TOLERANCE;
use crate::algorithms::careful::size::NOISE;
use crate::algorithms::careful::versor::MODERATE_SQUARE;
use crate::base::error::require;
use crate::{ConstCoefficient, Error, Field, Real, Result};
use core::array::from_fn;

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

/// Whether a squared length is so far from underflow and overflow that no scaling is needed.
#[inline(always)]
pub(crate) fn is_moderate<T: Real>(square: T) -> bool {
    T::from_f64(1.0 / MODERATE_SQUARE) <= square && square < T::from_f64(MODERATE_SQUARE)
}

/// The length, with no overflow or underflow on the way.
#[inline]
pub(crate) fn length<T: Real + ConstCoefficient, const N: usize>(v: [T; N]) -> T {
    let square = dot(v, v);
    T::rejoined(
        #[inline(always)]
        || [if is_moderate(square) { square.sqrt() } else { extreme_length(v) }],
    )[0]
}

#[cold]
#[inline(never)]
fn extreme_length<T: Real + ConstCoefficient, const N: usize>(v: [T; N]) -> T {
    // An even power of two, which takes either end of the range of the float to its middle.
    let shrink = libm::scalbn(1.0, if T::EPSILON > 1e-10 { -90 } else { -600 });
    let size = v.iter().fold(T::ZERO, |sum, c| sum + c.abs());
    let [factor] = T::rejoined(|| {
        let is_large = size > T::from_f64(Real::sqrt(1.0 / shrink));
        let is_small = size < T::from_f64(Real::sqrt(shrink));
        [T::from_f64(if is_large {
            shrink
        } else if is_small {
            1.0 / shrink
        } else {
            1.0
        })]
    });
    let v = v.map(|c| c * factor);
    dot(v, v).sqrt() / factor
}

#[inline(always)]
pub(crate) fn is_finite<T: Real, const N: usize>(v: [T; N]) -> bool {
    T::are_finite(v)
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
    if !is_moderate(dot(v, v)) {
        finite(v)?;
    }
    let length = length(v);
    require(length > scale.abs() * T::from_f64(NOISE * <T as Field>::EPSILON), cause)?;
    Ok(length)
}

/// The cross product, with zero for each coordinate that is only the rounding of its two terms.
#[inline]
pub(crate) fn clean_cross<T: Real + ConstCoefficient>(a: [T; 3], b: [T; 3]) -> [T; 3] {
    let noise = T::from_f64(NOISE * <T as Field>::EPSILON);
    let minor = |i: usize, j: usize| {
        let (first, minor) = (a[i] * b[j], a[i] * b[j] - a[j] * b[i]);
        T::rejoined(|| {
            [if minor.abs() < noise * first.abs() { minor.without_value() } else { minor }]
        })[0]
    };
    [minor(1, 2), minor(2, 0), minor(0, 1)]
}

/// How far rounding may have moved a flat near `point`: by four fifths of the digits of its place.
/// Near the origin a flat does not show how far away the points that made it were, so a few units
/// of length count too.
#[inline]
pub(crate) fn position_noise<T: Real + ConstCoefficient, const N: usize>(point: [T; N]) -> T {
    let digits = -libm::ilogb(<T as Field>::EPSILON) * 4 / 5;
    (T::from_f64(4.0) + length(point)).scaled(libm::scalbn(1.0, -digits))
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
    let orthonormal =
        (0..N * N).all(|k| error(k / N, k % N).abs() <= T::from_f64(MATRIX_TOLERANCE));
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
    let is_affine = (0..H).all(|j| error(j).abs() <= T::from_f64(MATRIX_TOLERANCE));
    require(is_affine, "the last row of the matrix must be zeros and a one: is it transposed?")?;
    Ok((from_fn(|i| from_fn(|j| rows[i][j])), finite(from_fn(|i| rows[i][N]))?))
}
