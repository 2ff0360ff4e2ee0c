//! Euclidean arithmetic on arrays of coordinates.

pub(crate) use crate::algorithms::careful::mirrors::MATRIX_TOLERANCE;
use crate::algorithms::careful::size::NOISE;
use crate::algorithms::careful::versor::MODERATE_SQUARE;
use crate::base::error::require;
use crate::base::floats::is_between;
use crate::generated::tiers::choose;
use crate::{ConstCoefficient, Error, Field, Real, Result};

/// As `core::array::from_fn`. The compiler at times leaves that and `map` out of line, and a formula of a few
/// nanoseconds then takes ten times as long.
#[inline(always)]
pub(crate) fn from_fn<T: Copy, const N: usize>(item: impl Fn(usize) -> T) -> [T; N] {
    let (mut all, mut place) = ([item(0); N], 1);
    while place < N {
        (all[place], place) = (item(place), place + 1);
    }
    all
}

/// `map` for coordinates, by [`from_fn`].
pub(crate) trait Each<T, const N: usize> {
    fn each<U: Copy>(self, change: impl Fn(T) -> U) -> [U; N];
}

impl<T: Copy, const N: usize> Each<T, N> for [T; N] {
    #[inline(always)]
    fn each<U: Copy>(self, change: impl Fn(T) -> U) -> [U; N] {
        from_fn(
            #[inline(always)]
            |place| change(self[place]),
        )
    }
}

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
    let (low, high) = (1.0 / MODERATE_SQUARE, MODERATE_SQUARE);
    is_between(low, &square, high)
        .unwrap_or_else(|| T::from_f64(low) <= square && square < T::from_f64(high))
}

/// The length, with no overflow or underflow on the way.
#[inline(always)]
pub(crate) fn length<T: Real + ConstCoefficient, const N: usize>(v: [T; N]) -> T {
    let square = dot(v, v);
    T::rejoined(
        #[inline(always)]
        || {
            [if is_moderate(square) {
                square.sqrt()
            } else {
                extreme_length::<T, N>(from_fn(|i| v[i]))
            }]
        },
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
    let v = v.each(|c| c * factor);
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
#[inline(always)]
pub(crate) fn clear_length<T: Real + ConstCoefficient, const N: usize>(
    v: [T; N],
    scale: T,
    cause: &'static str,
) -> Result<T> {
    if const { T::IS_FLOAT.is_none() } {
        return any_clear_length(v, scale, cause);
    }
    let square = dot(v, v);
    let length = if N == 1 { v[0].abs() } else { square.sqrt() };
    let is_clear = scale.is_zero() || length > scale.abs() * T::from_f64(NOISE * T::EPSILON);
    if is_moderate(square) && is_clear {
        return Ok(length);
    }
    // A copy that is made here lets `v` stay in registers on the usual way.
    choose(None, from_fn(|i| v[i]), move |v: [T; N]| any_clear_length(v, scale, cause))
}

#[inline]
fn any_clear_length<T: Real + ConstCoefficient, const N: usize>(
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
#[inline(always)]
pub(crate) fn clean_cross<T: Real + ConstCoefficient>(a: [T; 3], b: [T; 3]) -> [T; 3] {
    let noise = T::from_f64(NOISE * <T as Field>::EPSILON);
    let (firsts, minors) = ([a[1] * b[2], a[2] * b[0], a[0] * b[1]], cross(a, b));
    from_fn(|k| {
        let zero = if T::IS_FLOAT.is_some() { T::ZERO } else { minors[k].without_value() };
        T::rejoined(|| [if minors[k].abs() < noise * firsts[k].abs() { zero } else { minors[k] }])
            [0]
    })
}

/// How far rounding may have moved a flat near `point`: by four fifths of the digits of its place.
/// Near the origin a flat does not show how far away the points that made it were, so a few units
/// of length count too.
#[inline(always)]
pub(crate) fn position_noise<T: Real + ConstCoefficient, const N: usize>(point: [T; N]) -> T {
    let digits = const { (1023 - (T::EPSILON.to_bits() >> 52)) * 4 / 5 };
    (T::from_f64(4.0) + length(point)).scaled(f64::from_bits((1023 - digits) << 52))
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
#[inline(always)]
pub fn unit<T: Real + ConstCoefficient, const N: usize>(v: [T; N]) -> Result<[T; N]> {
    let length = clear_length(v, T::ZERO, "the direction has zero length")?;
    Ok(v.each(|c| c / length))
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
    let entry = |i: usize, j: usize| match (i < N, j < N) {
        (true, true) => rows[i][j],
        (true, false) => shift[i],
        (false, true) => T::ZERO,
        (false, false) => T::ONE,
    };
    core::array::from_fn(|i| core::array::from_fn(|j| entry(i, j)))
}

/// What `make` gives for the linear part, by rows, and the shift of a homogeneous matrix. `H` is `N + 1`.
#[inline(always)]
pub fn from_homogeneous<T: Real, Motion, const N: usize, const H: usize>(
    rows: [[T; H]; H],
    make: impl FnOnce([[T; N]; N], [T; N]) -> Result<Motion>,
) -> Result<Motion> {
    let error = |j: usize| rows[N][j] - T::from_i32((j == N).into());
    let is_affine = (0..H).all(|j| error(j).abs() <= T::from_f64(MATRIX_TOLERANCE));
    require(is_affine, "the last row of the matrix must be zeros and a one: is it transposed?")?;
    let shift = from_fn(|i| rows[i][N]);
    if !is_finite(shift) {
        return Err(Error::NotFinite);
    }
    make(from_fn(|i| from_fn(|j| rows[i][j])), shift)
}
