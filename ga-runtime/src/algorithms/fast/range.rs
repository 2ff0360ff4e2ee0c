//! The bounds of the range tests. Most are powers of two, so that the compiler compares an `f32`
//! as it is. The largest `f32` is 2¹²⁸.

const fn two_to(exponent: u32) -> f64 {
    (1_u128 << exponent) as f64
}

/// The most dimensions in which the square of a bivector is a Study number.
pub(crate) const MOST_DIMENSIONS: usize = 5;

/// A squared norm within this factor of one leaves `f32` room for its third power.
pub(crate) const MODERATE: f64 = two_to(40);
/// The same, for formulas that take the fourth power and multiply it further.
pub(super) const NARROW: f64 = two_to(24);
/// The squared norm of a multiple of a rotor, whose root and logarithm are split off.
pub(super) const SCALE: f64 = two_to(30);
/// A size whose square is still an `f32`.
pub(super) const LARGE: f64 = two_to(60);

/// A value within this factor of one stays a normal float under a versor of a [`MODERATE`] squared norm.
pub(super) const fn movable<T: crate::Field>() -> f64 {
    if T::EPSILON > 1e-10 { LARGE } else { 1e250 }
}

/// In a mixed signature the squares cancel. Beyond this multiple of their signed sum, the six
/// lost bits would show in a rotor.
pub(crate) const ROTOR_CANCELLATION: f64 = 64.0;
/// The same for an angle between vectors, which is taken from a difference of such sums.
pub(super) const ANGLE_CANCELLATION: f64 = 16.0;
/// The same for a divisor. It is 32 times less than makes the careful tier call a value null.
pub(crate) const fn divisor_cancellation<T: crate::Field>() -> f64 {
    1.0 / (128.0 * T::EPSILON)
}
/// The least squared sine between two vectors whose plane keeps half the digits of an `f32`.
pub(super) const LEAST_SINE_SQUARE: f64 = 1.0 / two_to(16);
/// The same for a determinant, which is of the eighth degree: 8 times at each second degree.
pub(super) const DETERMINANT_CANCELLATION: f64 = two_to(12);

/// The largest condition number of a value whose inverse is not refined. The formula then loses no more
/// digits than the rounding of the value has cost already.
pub(super) const CONDITION: f64 = 128.0;

/// The least product of the eigenvalues of `reverse(x) x`, over the square of their mean. It keeps
/// them within a factor of 30.
pub(super) const LEAST_BALANCE: f64 = 0.125;
/// The least `|a + b|²` of two unit vectors: they are one degree from opposite.
pub(super) const LEAST_SUM: f64 = 1.0 / two_to(12);

/// The largest `x²` at which the series of `cosh x` is summed: a little over (π/2)².
pub(crate) const SERIES_RADIUS: f64 = 2.5;
/// The largest `x` of a hyperbolic function. Two factors of e³² stay within `f32`.
pub(super) const LARGEST_EXPONENT: f64 = 32.0;
/// The largest scalar beside a bivector in `exp`, whose rotor may itself reach e³².
pub(super) const LARGEST_SCALAR_EXPONENT: f64 = 16.0;

/// The least product of the eigenvalues of `1 + cosh x`, where they differ. Nearer to a full turn,
/// their difference cancels.
pub(super) const LEAST_GAP_PRODUCT: f64 = 0.02;
/// The same where they are equal, and come from a sine that does not cancel: 0.05 from π.
pub(super) const LEAST_GAP_SQUARE: f64 = 1e-6;
/// The largest `1 + cosh x` that three halvings bring within the series of `x / sinh x`.
pub(super) const LARGEST_GAP: f64 = 14.0;

/// A little over cos(π/4). Two unit rotors with this cosine to a third have a positive one between them.
pub(super) const CLOSE_COSINE: f64 = 0.71875;

/// The least product of three cosines whose signs no rounding has changed.
pub(super) const CLEAR_SIDES: f64 = 1.0 / two_to(16);
/// In roundings, the size of a second plane that may be only rounding.
pub(super) const PLANE_NOISE: f64 = 64.0;

/// Where no careful tier follows, these stand for the bounds of the same names. Each keeps a third
/// of the digits of an `f32`, or is the end of its range.
pub(super) mod last_resort {
    pub const ROTOR_CANCELLATION: f64 = super::two_to(16);
    pub const LEAST_SUM: f64 = 1.0 / super::two_to(32);
    pub const LEAST_GAP_PRODUCT: f64 = 1e-5;
    pub const LEAST_GAP_SQUARE: f64 = 1e-20;
}
