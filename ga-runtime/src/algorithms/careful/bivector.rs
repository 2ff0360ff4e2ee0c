//! The exponential of a bivector, by the invariant decomposition (Roelfs and De Keninck, "Graded
//! symmetry groups: plane and simple", 2021).

use super::operand::Operand;
use super::size::Size;
use super::{many_planes, series, split};
use crate::{Field, Real, Result};

/// Below this `x²`, four terms of a series give every digit of `cosh(x)` and `sinh(x)/x`.
const SHORT_SERIES: f64 = 1e-4;

/// `cosh(x)` and `sinh(x)/x` as functions of `square`, which is `x²` and may be negative.
#[inline]
pub(crate) fn cosh_sinhc<T: Real>(square: T) -> (T, T) {
    let series = |[a, b, c]: [f64; 3]| {
        T::one() + square * (T::from_f64(a) + square * (T::from_f64(b) + square.scaled(c)))
    };
    let both = T::rejoined(|| {
        if square.abs() < T::from_f64(SHORT_SERIES) {
            [[1.0 / 2.0, 1.0 / 24.0, 1.0 / 720.0], [1.0 / 6.0, 1.0 / 120.0, 1.0 / 5040.0]]
                .map(series)
        } else {
            cosh_sinhc_by_angle(square)
        }
    });
    both.into()
}

/// The same, for a square that is not near zero.
#[inline]
pub(crate) fn cosh_sinhc_by_angle<T: Real>(square: T) -> [T; 2] {
    let x = square.abs().sqrt();
    if square < T::zero() { [x.cos(), x.sin() / x] } else { [x.cosh(), x.sinh() / x] }
}

/// `exp(b)` for an element with this scalar square.
#[inline]
fn exp_simple<T: Real, M: Operand<Scalar = T>>(b: &M, square: T) -> Result<M> {
    let (cosh, sinhc) = cosh_sinhc(square);
    b.times_scalar(&sinhc).plus_scalar(cosh)
}

/// The weights of 1, W, B and W B in `exp(B)`, for `B² = s + W` with a scalar `W²`.
///
/// With B = b₁ + b₂, the squares λ₁ and λ₂ of the parts have the sum s and the product W²/4, and
/// the eigenvalues of B² are s ± |W|. Each formula divides by a difference, so the one whose
/// difference is large is used, and a series where both are small.
fn two_part_weights<T: Real>(s: T, w_squared: T) -> [T; 4] {
    if s.abs().to_f64() < 1.0 && w_squared.abs().to_f64() < 1.0 {
        let mut weights = [T::one(), T::zero(), T::one(), T::zero()];
        let (mut p, mut q) = (T::one(), T::zero());
        for degree in (2..=22).step_by(2).map(f64::from) {
            let step = 1.0 / (degree * (degree - 1.0));
            (p, q) = ((p * s + q * w_squared).scaled(step), (p + q * s).scaled(step));
            let odd = 1.0 / (degree + 1.0);
            let terms = [p, q, p.scaled(odd), q.scaled(odd)];
            weights = core::array::from_fn(|i| weights[i] + terms[i]);
        }
        return weights;
    }
    weights_by_angles(s, w_squared)
}

/// The same weights, where `s` and `W²` are not both small.
pub(crate) fn weights_by_angles<T: Real>(s: T, w_squared: T) -> [T; 4] {
    let half = |x: T| x.scaled(0.5);
    if w_squared > half(s * s) {
        let w = w_squared.sqrt();
        let ((c1, s1), (c2, s2)) = (cosh_sinhc(s + w), cosh_sinhc(s - w));
        return [half(c1 + c2), half(c1 - c2) / w, half(s1 + s2), half(s1 - s2) / w];
    }
    let root = (s * s - w_squared).sqrt();
    let gap = if s < T::zero() { -root } else { root };
    let large = half(s + gap);
    let small = w_squared.scaled(0.25) / large;
    let ((c1, s1), (c2, s2)) = (cosh_sinhc(large), cosh_sinhc(small));
    [
        c1 * c2,
        half(s1 * s2),
        (large * s1 * c2 - small * c1 * s2) / gap,
        half(c1 * s2 - s1 * c2) / gap,
    ]
}

/// The exponential of the bivector `b`.
#[inline]
pub fn exp<T: Real, M: Operand<Scalar = T>>(b: &M) -> Result<M> {
    let square = b.times(b)?;
    let (s, w) = (square.scalar_term(), square.part(4));
    if w.only(|_| false) {
        return exp_simple(b, s);
    }
    if b.squares().len() >= 6 {
        if b.squares().len() <= many_planes::MOST_DIMENSIONS
            && b.is_dense()
            && let Some(rotor) = b.in_planes(many_planes::Job::Exp)?
        {
            return Ok(rotor);
        }
        return exp_by_parts(b)?.map_or_else(|| series::exp(b, T::exp), Ok);
    }
    let [one, on_w, on_b, on_wb] = two_part_weights(s, w.times(&w)?.scalar_term());
    let bivector = b.times_scalar(&on_b).plus(&w.times(b)?.part(2).times_scalar(&on_wb))?;
    bivector.plus(&w.times_scalar(&on_w))?.plus_scalar(one)
}

/// The product of the exponentials of the parts; none if the split would cost digits.
fn exp_by_parts<T: Real, M: Operand<Scalar = T>>(b: &M) -> Result<Option<M>> {
    let mut product = b.identity();
    let mut cancels = false;
    let complete = split::try_split(b, 32.0 * <T as Field>::EPSILON, &mut |part| {
        cancels |= Size::of(&part).total() > 4.0 * Size::of(b).total();
        product = product.times(&exp_simple(&part, part.times(&part)?.scalar_term())?)?;
        Ok(())
    })?;
    Ok((complete && !cancels).then_some(product))
}
