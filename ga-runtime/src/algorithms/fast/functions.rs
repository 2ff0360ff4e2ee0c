//! The elementary functions of values that need not be rotors.

use super::argument::is_small_even;
use super::range::{
    ANGLE_CANCELLATION, LARGEST_EXPONENT, LARGEST_SCALAR_EXPONENT, MODERATE, SCALE,
};
use super::rotor::{self, overlap, study};
use super::space::{Checked, Even, Order, Quadvector, Scalar, Space, Truth, are_blades};
use super::study::Study;
use crate::algorithms::careful::size::NOISE;
use crate::kernels::unrolled::element::Member;
use crate::kernels::unrolled::kernel::{Single, divided, scaled};
use crate::kernels::unrolled::part::Part;
use crate::{ConstCoefficient, Field, Function, Real};

/// `cosh(x)` and `sinh(x)/x`, from `x²`, and whether they are far from overflow.
#[inline(always)]
pub(crate) fn cosh_sinhc<C: Order<Scalar: Real>>(
    square: C::Scalar,
    is_turn: bool,
) -> ([C::Scalar; 2], C::Truth) {
    let [cosh, sinhc] = Study::scalar(square).cosh_sinhc::<C>(is_turn);
    let is_in_range = C::between(-MODERATE, square, LARGEST_EXPONENT * LARGEST_EXPONENT);
    ([cosh.scalar, sinhc.scalar], is_in_range & Study::scalar(square).has_its_way::<C>())
}

/// Whether values of these grades are a scalar plus something whose square is a scalar.
pub(crate) const fn is_planar(grades: u32, dimension: usize) -> bool {
    are_blades(grades & !1, dimension)
}

/// Whether [`even`] takes these grades: they are even, and the bivectors can have two planes.
pub(crate) const fn has_planes(grades: u32, dimension: usize) -> bool {
    grades & 0b100 != 0 && dimension >= 4 && is_small_even(grades, dimension)
}

/// A power from the first on, by repeated squaring.
#[inline(always)]
pub fn power<S: Space, C: Member<S::Layout>>(
    space: S,
    (base, is_in_range): Checked<S, C>,
    exponent: u32,
) -> Checked<S, C> {
    let power = (0..exponent.ilog2()).rev().fold(base, |power, bit| {
        let square: C = space.times(&power, &power);
        if exponent >> bit & 1 == 1 { space.times(&square, &base) } else { square }
    });
    // A shader has no infinity to compare with, and nothing better to give.
    if S::Order::IS_LAST_RESORT {
        return (power, is_in_range);
    }
    // A null vector can hide a term that is not finite.
    let sum = space.total(&power) + space.total(&base);
    (power, is_in_range & S::Order::less(sum, S::Order::number(f64::INFINITY)))
}

/// A function of `s + n`, where `n²` is a scalar: a complex, dual or split-complex number.
#[inline(always)]
pub fn planar<S: Space<Scalar: Real>, A: Member<S::Layout>, C: Member<S::Layout>>(
    space: S,
    function: Function,
    a: &A,
) -> Checked<S, C> {
    let (s, n) = (space.scalar_part(a), Part::<A, { !1 }>::new(*a));
    let (square, sums) = (space.times::<Scalar<S>>(&n, &n).0, space.squares(&n));
    let (zero, one) = (S::Scalar::ZERO, S::Scalar::ONE);
    let (number, less) = (S::Order::number, S::Order::less);
    let has_scalar = const { A::GRADES & 1 == 1 };
    let ([on_one, on_n], is_in_range) = match function {
        Function::Exp => {
            let ([cosh, sinhc], is_in_range) = cosh_sinhc::<S::Order>(square, false);
            let size = if has_scalar { s.exp() } else { one };
            ([size * cosh, size * sinhc], is_in_range)
        }
        Function::Cos | Function::Sin => {
            let ([cos, sinc], is_in_range) = cosh_sinhc::<S::Order>(-square, false);
            let (c, s) = if has_scalar { (s.cos(), s.sin()) } else { (one, s) };
            let is_cos = function == Function::Cos;
            (if is_cos { [c * cos, zero - s * sinc] } else { [s * cos, c * sinc] }, is_in_range)
        }
        Function::Cosh | Function::Sinh => {
            let ([cosh, sinhc], is_in_range) = cosh_sinhc::<S::Order>(square, false);
            let (c, s) = if has_scalar { (s.cosh(), s.sinh()) } else { (one, s) };
            let is_cosh = function == Function::Cosh;
            (if is_cosh { [c * cosh, s * sinhc] } else { [s * cosh, c * sinhc] }, is_in_range)
        }
        _ => {
            let determinant = s * s - square;
            let is_clear = less(sums.body, determinant * number(ANGLE_CANCELLATION))
                & less(number(1.0 / MODERATE), determinant)
                & (less(square, number(-1.0 / MODERATE)) | less(zero, s));
            let weights = if function == Function::Log {
                let excess = (s - one) * (s + one) - square;
                let [log] = S::Scalar::rejoined(|| {
                    [if excess.abs() < number(0.5) { excess.ln_1p() } else { determinant.ln() }]
                });
                let [ratio] = S::Scalar::rejoined(|| {
                    [crate::algorithms::careful::rotor::angle_over_size(s, square).unwrap_or(zero)]
                });
                [log * number(0.5), ratio]
            } else {
                let modulus = determinant.sqrt();
                let sum = S::Order::select(less(s, zero), square / (s - modulus), s + modulus);
                let root = (sum * number(0.5)).sqrt();
                [root, number(0.5) / root]
            };
            (weights, is_clear)
        }
    };
    let is_moderate = less(sums.body + sums.null, number(MODERATE))
        & S::Order::between(-LARGEST_EXPONENT, s, LARGEST_EXPONENT);
    (space.plus(&Single(on_one), &scaled(&n, on_n)), is_moderate & is_in_range)
}

/// `exp` of a scalar plus a bivector, and `log` and `sqrt` of a multiple of a rotor.
#[inline(always)]
pub fn even<S: Space<Scalar: Real>>(
    space: S,
    function: Function,
    even: &Even<S>,
) -> Checked<S, Even<S>> {
    // The derivatives of a quadvector need not be zero where its value is.
    let is_zero = |quadvector: &Quadvector<S>, scale: S::Scalar| {
        let sums = space.squares(quadvector);
        let noise = S::Order::number(NOISE * <S::Scalar as Field>::EPSILON) * scale;
        Truth::<S>::from(S::Order::IS_PLAIN)
            & !S::Order::less(noise * noise, sums.body + sums.null)
            & S::Order::less(sums.body + sums.null, S::Order::number(MODERATE))
    };
    if function == Function::Exp {
        let (number, quadvector) = study(space, even);
        let (rotor, is_in_range) = rotor::exp(space, even);
        let is_moderate =
            S::Order::between(-LARGEST_SCALAR_EXPONENT, number.scalar, LARGEST_SCALAR_EXPONENT);
        let is_in_range = is_in_range & is_moderate & is_zero(&quadvector, S::Scalar::ZERO);
        return (scaled(&rotor, number.scalar.exp()), is_in_range);
    }
    let (square, quadvector) = overlap(space, even, even);
    let is_versor =
        is_zero(&quadvector, square.scalar) & S::Order::within_factor(square.scalar, SCALE);
    let norm = square.scalar.sqrt();
    let unit = divided(even, norm);
    if function == Function::Sqrt {
        let (root, is_in_range) = rotor::sqrt(space, &unit);
        (scaled(&root, norm.sqrt()), is_versor & is_in_range)
    } else {
        let (generator, is_in_range) = rotor::log(space, &unit);
        (space.plus(&generator, &Single(norm.ln())), is_versor & is_in_range)
    }
}
