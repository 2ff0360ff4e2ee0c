//! Numbers of about 32 digits, each the sum of two floats, with a bound on the error (Dekker, 1971). They
//! settle nearly all that plain floats cannot, a thousand times faster than [`Precise`](super::precise).

use super::numbers::NumberSystem;
use crate::{Error, Function, Rational, Result};
use core::f64::consts::{LN_2, PI};
use std::sync::LazyLock;

/// A little over the relative error of one operation.
const ROUNDING: f64 = 1e-31;
/// Below this, the second float has lost digits.
const UNDERFLOW: f64 = 1e-290;
const SERIES_TERMS: usize = 28;

#[derive(Clone, Copy)]
pub(super) struct Double {
    pub high: f64,
    low: f64,
    pub error: f64,
}

const HALF_PI: Double = Double { high: PI / 2.0, low: 6.123_233_995_736_766e-17, error: ROUNDING };
const LOG_TWO: Double = Double { high: LN_2, low: 2.319_046_813_846_299_6e-17, error: ROUNDING };

static INVERSE_FACTORIALS: LazyLock<[Double; SERIES_TERMS]> = LazyLock::new(|| {
    let mut last = Double::exact(1.0);
    core::array::from_fn(|n| {
        last = last.over(Double::exact(n.max(1) as f64));
        last
    })
});

/// The rounded sum, and what that leaves out.
fn two_sum(a: f64, b: f64) -> (f64, f64) {
    let sum = a + b;
    (sum, (a - (sum - (sum - a))) + (b - (sum - a)))
}

impl Double {
    fn exact(high: f64) -> Self {
        Self { high, low: 0.0, error: 0.0 }
    }

    fn new(high: f64, low: f64, error: f64) -> Self {
        let (high, low) = two_sum(high, low);
        Self { high, low, error }
    }

    fn is_zero(self) -> bool {
        self.high == 0.0 && self.error == 0.0
    }

    fn with_error(self, error: f64) -> Self {
        Self { error, ..self }
    }

    fn scaled(self, factor: f64) -> Self {
        Self { high: self.high * factor, low: self.low * factor, error: self.error * factor.abs() }
    }

    fn plus(self, other: Self) -> Self {
        let ((high, low), rest) = (two_sum(self.high, other.high), self.low + other.low);
        let is_exact = self.low == 0.0 && other.low == 0.0;
        let own = if is_exact { 0.0 } else { ROUNDING * (self.high.abs() + other.high.abs()) };
        Self::new(high, low + rest, self.error + other.error + own)
    }

    fn times(self, other: Self) -> Self {
        if self.is_zero() && other.high.is_finite() || other.is_zero() && self.high.is_finite() {
            return Self::exact(0.0);
        }
        let high = self.high * other.high;
        let low =
            self.high.mul_add(other.high, -high) + (self.high * other.low + self.low * other.high);
        let carried = self.error * other.high.abs() + other.error * (self.high.abs() + self.error);
        let is_exact = self.low == 0.0 && other.low == 0.0 && high.abs() > UNDERFLOW;
        Self::new(
            high,
            low,
            carried + if is_exact { 0.0 } else { ROUNDING * high.abs() + UNDERFLOW },
        )
    }

    fn over(self, divisor: Self) -> Self {
        let first = self.high / divisor.high;
        let rest = self.plus(divisor.times(Self::exact(-first)));
        let error = rest.error / (divisor.high.abs() - divisor.error).max(0.0);
        let own = if self.is_zero() { 0.0 } else { ROUNDING * first.abs() + UNDERFLOW };
        Self::new(first, rest.high / divisor.high, error + own)
    }

    /// The sum of `self^k / (first + stride k)!`.
    fn series(self, first: usize, stride: usize) -> Self {
        let weights = INVERSE_FACTORIALS[first..].iter().step_by(stride).rev();
        weights.fold(Self::exact(0.0), |sum, &weight| sum.times(self).plus(weight))
    }

    /// The nearest multiple of a period, and what is left.
    fn reduced(self, period: Self) -> (f64, Self) {
        let count = (self.high / period.high).round();
        (count, self.plus(period.times(Self::exact(-count))))
    }

    /// The sine, after some more quarter turns.
    fn sine(self, quarters: i64) -> Self {
        let (count, rest) = self.reduced(HALF_PI);
        let (quarter, square) =
            ((count as i64).wrapping_add(quarters) & 3, rest.times(rest).scaled(-1.0));
        let value =
            if quarter % 2 == 0 { square.series(1, 2).times(rest) } else { square.series(0, 2) };
        let is_reduced = rest.high.abs() < 0.8;
        value.scaled(if !is_reduced {
            f64::NAN
        } else if quarter < 2 {
            1.0
        } else {
            -1.0
        })
    }

    fn exp(self) -> Self {
        let (count, rest) = self.reduced(LOG_TWO);
        rest.series(0, 1).times(Self::exact(count.exp2()).with_error(UNDERFLOW))
    }

    /// A first guess, and the correction from one step of Newton's method.
    fn corrected(guess: f64, step: Self) -> Self {
        let sum = Self::exact(guess).plus(step);
        sum.with_error(sum.error + (step.high.abs() + step.error).powi(2))
    }
}

pub(super) struct Doubles;

impl NumberSystem for Doubles {
    type Number = Double;

    fn number(&self, value: &Rational) -> Double {
        let high = value.to_f64().value();
        let rest = Rational::try_from(high).map(|high| value - high);
        match rest.ok().filter(|rest| !rest.is_zero()) {
            None => Double::exact(high),
            Some(rest) => Double {
                high,
                low: rest.to_f64().value(),
                error: ROUNDING * high.abs() + UNDERFLOW,
            },
        }
    }

    fn float(&self, value: f64) -> Result<Double> {
        Ok(Double::exact(value))
    }

    fn pi(&self) -> Result<Double> {
        Ok(HALF_PI.scaled(2.0))
    }

    fn add(&self, a: &Double, b: &Double) -> Double {
        a.plus(*b)
    }

    fn mul(&self, a: &Double, b: &Double) -> Result<Double> {
        Ok(a.times(*b))
    }

    fn div(&self, a: &Double, b: &Double) -> Result<Double> {
        Ok(a.over(*b))
    }

    fn call(&self, function: Function, &x: &Double) -> Result<Double> {
        let minus_one = Double::exact(-1.0);
        Ok(match function {
            Function::Sin => x.sine(0),
            Function::Cos => x.sine(1),
            Function::Exp => x.exp(),
            Function::Log => Double::corrected(
                x.high.ln(),
                x.times(Double::exact(-x.high.ln()).exp()).plus(minus_one),
            ),
            _ if x.is_zero() => x,
            _ => {
                let root = Double::exact(x.high.sqrt());
                let sum = root.plus(x.over(root)).scaled(0.5);
                sum.with_error(2.0 * sum.error)
            }
        })
    }

    fn angle(&self, &y: &Double, &x: &Double) -> Result<Double> {
        if x.high <= x.error && y.high.abs() <= y.error {
            return Err(Error::DivisionByZero);
        }
        let guess = y.high.atan2(x.high);
        let [sin, cos] = [0, 1].map(|quarters| Double::exact(guess).sine(quarters));
        let across = y.times(cos).plus(x.times(sin).scaled(-1.0));
        Ok(Double::corrected(guess, across.over(x.times(cos).plus(y.times(sin)))))
    }

    fn sign(&self, x: &Double) -> Result<Double> {
        (x.high.abs() > x.error)
            .then(|| Double::exact(x.high.signum()))
            .ok_or(Error::DivisionByZero)
    }
}
