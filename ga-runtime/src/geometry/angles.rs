//! Angles. Those of `f32` are worked out in `f64`, where nothing overflows or cancels. They then need no branch
//! and no call of a library, so a loop over them vectorises.

use super::coordinates::{Each, along, difference, dot, length};
use crate::base::floats::is_same_float;
use crate::{ConstCoefficient, Real};
use core::f64::consts::FRAC_PI_4;

/// `(t - atan t)/t³` as a polynomial in `t²`, through Chebyshev's nodes for `t` up to one.
const WEIGHTS: [f64; 9] = [
    0.333_333_317_331,
    -0.199_997_393_298,
    0.142_785_687_482,
    -0.110_337_641_153,
    0.086_568_804_302,
    -0.062_501_694_447,
    0.035_871_538_982,
    -0.013_507_771_427,
    0.002_386_997_317,
];

/// The angle of the point `(x, y)`, to the digits of an `f32`. NaN if both are zero, or both infinite.
#[inline(always)]
fn rough_angle(y: f64, x: f64) -> f64 {
    let (height, width) = (y.abs(), x.abs());
    let t =
        if height < width { height } else { width } / if height < width { width } else { height };
    let (square, [a, b, c, d, e, f, g, h, i]) = (t * t, WEIGHTS);
    let fourth = square * square;
    let low = (a + b * square) + (c + d * square) * fourth;
    let high = (e + f * square) + ((g + h * square) + i * fourth) * fourth;
    let eighth = t - t * square * (low + high * (fourth * fourth));
    let turned = |middle: f64, side: f64, angle: f64| {
        (middle - middle.copysign(side)) + angle.copysign(side)
    };
    turned(2.0 * FRAC_PI_4, x, turned(FRAC_PI_4, width - height, eighth)).copysign(y)
}

/// The angle of a finite point `(x, y)`.
#[inline(always)]
pub(crate) fn atan2<T: Real>(y: T, x: T) -> T {
    if const { is_same_float::<T, f32>() } {
        // That is too small to move any other `f32` than zero.
        let x = x.to_f64() + 1e-300_f64.copysign(x.to_f64());
        return T::from_f64(rough_angle(y.to_f64(), x));
    }
    y.atan2(x)
}

/// The angle between unit vectors, accurate near 0 and π.
#[inline(always)]
pub(crate) fn angle<T: Real + ConstCoefficient, const N: usize>(a: [T; N], b: [T; N]) -> T {
    if const { is_same_float::<T, f32>() } {
        return angle_between(a, b);
    }
    length(difference(a, b)).atan2(length(along(a, T::ONE, b))).scaled(2.0)
}

/// The angle between two vectors; NaN if either is zero.
#[inline(always)]
pub fn angle_between<T: Real + ConstCoefficient, const N: usize>(a: [T; N], b: [T; N]) -> T {
    if const { !is_same_float::<T, f32>() } {
        let sizes = [length(a), length(b)];
        return angle(a.each(|c| c / sizes[0]), b.each(|c| c / sizes[1]));
    }
    let (a, b, mut square) = (a.each(T::to_f64), b.each(T::to_f64), -0.0);
    for i in 0..N {
        for j in 0..i {
            let minor = a[i] * b[j] - a[j] * b[i];
            square += minor * minor;
        }
    }
    T::from_f64(rough_angle(Real::sqrt(square).abs(), dot(a, b)))
}
