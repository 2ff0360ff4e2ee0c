//! Elementary functions with no branch and no table, so that a loop over them vectorises.
//!
//! Each reduces its argument and sums a series. It gives its result, and whether the argument was
//! moderate. The result is then within about one unit in the last place; otherwise it means nothing.

use super::dispatch::multiply_add;
use core::f64::consts::{FRAC_2_PI, FRAC_PI_2, FRAC_PI_4, LOG2_E, SQRT_2};

/// Adding this leaves the nearest whole number in the low bits of a float.
const ROUNDER: f64 = (3_u64 << 51) as f64;
/// Constants in parts. The first ones are so short that their small multiples are exact.
const LOG_TWO: [f64; 2] = [0.693_147_180_369_123_8, 1.908_214_929_270_587_7e-10];
const HALF_PI: [f64; 3] =
    [1.570_796_326_734_125_6, 6.077_100_506_303_966e-11, 2.022_266_248_795_950_6e-21];
/// What the float of π leaves out.
const REST_OF_PI: f64 = 1.224_646_799_147_353_2e-16;
/// The angle whose tangent is a half, and what that float leaves out.
const ATAN_OF_HALF: [f64; 2] = [0.463_647_609_000_806_1, 2.269_877_745_296_168_7e-17];

/// `(t - atan t)/t³` as a polynomial in `t²`, through Chebyshev's nodes for `t` up to 3/8. The angle is then
/// right to 2e-17 of itself.
const ATAN_WEIGHTS: [f64; 10] = [
    0.333_333_333_333_333_2,
    -0.199_999_999_999_807_28,
    0.142_857_142_811_768_56,
    -0.111_111_106_955_538_58,
    0.090_908_896_942_989_12,
    -0.076_917_850_818_497_9,
    0.066_580_287_255_484_29,
    -0.057_928_251_778_788_59,
    0.046_877_835_578_202_06,
    -0.025_833_701_935_641_572,
];

/// `sign^k / (first + stride k)!`, or without the factorial.
const fn weights<const N: usize>(
    first: usize,
    stride: usize,
    sign: f64,
    is_factorial: bool,
) -> [f64; N] {
    let (mut table, mut k, mut signed) = ([0.0; N], 0, 1.0);
    while k < N {
        let (mut divisor, mut factor) = ((first + stride * k) as f64, first + stride * k - 1);
        while is_factorial && factor > 1 {
            (divisor, factor) = (divisor * factor as f64, factor - 1);
        }
        (table[k], k, signed) = (signed / divisor, k + 1, signed * sign);
    }
    table
}

#[inline(always)]
fn series<const FUSED: bool, const N: usize>(x: f64, weights: [f64; N]) -> f64 {
    let mut sum = weights[N - 1];
    for k in (0..N - 1).rev() {
        sum = multiply_add::<f64, FUSED>(sum, x, weights[k]);
    }
    sum
}

#[inline(always)]
fn pick(condition: bool, then: f64, otherwise: f64) -> f64 {
    if condition { then } else { otherwise }
}

#[inline(always)]
pub(crate) fn exp<const FUSED: bool>(x: f64) -> (f64, bool) {
    let shifted = x * LOG2_E + ROUNDER;
    let count = shifted - ROUNDER;
    let rest = (x - count * LOG_TWO[0]) - count * LOG_TWO[1];
    let value =
        1.0 + (rest + rest * rest * series::<FUSED, 12>(rest, const { weights(2, 1, 1.0, true) }));
    (f64::from_bits(value.to_bits().wrapping_add(shifted.to_bits() << 52)), x.abs() < 700.0)
}

/// `ln(x) + extra`, where `extra` is small.
#[inline(always)]
fn ln_plus<const FUSED: bool>(x: f64, extra: f64) -> (f64, bool) {
    let biased = x.to_bits().wrapping_add(1.0_f64.to_bits() - (SQRT_2 / 2.0).to_bits()) >> 52;
    let count = f64::from_bits(ROUNDER.to_bits() + biased) - (ROUNDER + 1023.0);
    let rest = f64::from_bits(x.to_bits().wrapping_sub(biased.wrapping_sub(1023) << 52)) - 1.0;
    // ln(1 + f) is 2 atanh(s), and f - f²/2 + s f²/2 is 2 s.
    let (ratio, half_square) = (rest / (2.0 + rest), 0.5 * rest * rest);
    let tail = 2.0
        * ratio
        * ratio
        * series::<FUSED, 10>(ratio * ratio, const { weights(3, 2, 1.0, false) });
    let small = ratio * (half_square + tail) + (count * LOG_TWO[1] + extra);
    (count * LOG_TWO[0] + (rest - (half_square - small)), (1e-300..1e300).contains(&x))
}

#[inline(always)]
pub(crate) fn ln<const FUSED: bool>(x: f64) -> (f64, bool) {
    ln_plus::<FUSED>(x, 0.0)
}

#[inline(always)]
pub(crate) fn ln_1p<const FUSED: bool>(x: f64) -> (f64, bool) {
    let sum = 1.0 + x;
    ln_plus::<FUSED>(sum, (x - (sum - 1.0)) / sum)
}

/// The sine, after some more quarter turns.
#[inline(always)]
pub(crate) fn sine<const FUSED: bool>(x: f64, quarters: u64) -> (f64, bool) {
    let shifted = x * FRAC_2_PI + ROUNDER;
    let (count, quarter) = (shifted - ROUNDER, shifted.to_bits().wrapping_add(quarters));
    let (rough, step) = (x - count * HALF_PI[0], count * HALF_PI[1]);
    let rest = rough - step;
    let (low, square) = ((rough - rest) - step - count * HALF_PI[2], rest * rest);
    let sin = rest
        + (low - rest * square * series::<FUSED, 8>(square, const { weights(3, 2, -1.0, true) }));
    let tail = square * square * series::<FUSED, 7>(square, const { weights(4, 2, -1.0, true) });
    let cos = 1.0 - (0.5 * square - (tail - rest * low));
    (
        f64::from_bits(pick(quarter & 1 == 0, sin, cos).to_bits() ^ (quarter & 2) << 62),
        x.abs() < 1e6,
    )
}

#[inline(always)]
pub(crate) fn cosh<const FUSED: bool>(x: f64) -> (f64, bool) {
    let (power, is_moderate) = exp::<FUSED>(x.abs());
    (0.5 * power + 0.5 / power, is_moderate)
}

#[inline(always)]
pub(crate) fn sinh<const FUSED: bool>(x: f64) -> (f64, bool) {
    let (power, is_moderate) = exp::<FUSED>(x.abs());
    let near = x + x * x * x * series::<FUSED, 9>(x * x, const { weights(3, 2, 1.0, true) });
    (pick(x.abs() < 1.0, near, (0.5 * power - 0.5 / power).copysign(x)), is_moderate)
}

/// Turns the point into the first eighth, and then by the nearest angle whose tangent is 0, 1/2 or 1. Each
/// choice is made by a sign bit.
#[inline(always)]
pub(crate) fn atan2<const FUSED: bool>(y: f64, x: f64) -> (f64, bool) {
    let step = |over: f64| 0.5 + 0.5_f64.copysign(over);
    let (height, width) = (y.abs(), x.abs());
    let short = if height < width { height } else { width };
    let long = if height > width { height } else { width };
    let (past_low, past_high) = (step(short - 0.375 * long), step(short - 0.72 * long));
    let slope = 0.5 * (past_low + past_high);
    let rest = (short - slope * long) / (long + slope * short);
    let square = rest * rest;
    let tail = rest * square * series::<FUSED, 10>(square, ATAN_WEIGHTS);
    let (flat, right) = (1.0_f64.copysign(width - height), 1.0_f64.copysign(x));
    let (sign, quarters) = (flat * right, 1.0 - right * step(flat));
    let coarse = past_low * ATAN_OF_HALF[0] + past_high * (FRAC_PI_4 - ATAN_OF_HALF[0]);
    let fine = past_low * ATAN_OF_HALF[1] + past_high * (REST_OF_PI / 4.0 - ATAN_OF_HALF[1]);
    let low = sign * (rest - (tail - fine)) + quarters * (REST_OF_PI / 2.0);
    let angle = quarters * FRAC_PI_2 + (sign * coarse + low);
    (angle.copysign(y), (1e-300..1e300).contains(&(height + width)))
}
