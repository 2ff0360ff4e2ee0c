//! Numbers that are known while a formula is recorded.

use core::array::from_fn;
use core::fmt;
use core::ops::{Add, Mul, Neg};

/// Powers of two repeat modulo the first, so it could not serve alone.
const PRIMES: [u64; 2] = [(1 << 61) - 1, (1 << 62) - 57];

/// Beside its operands, the size of a result that may be all rounding. A multiple of both primes
/// has the fingerprint of zero, so a fingerprint counts only if the floats agree this well.
pub(super) const ROUNDING: f64 = 1e-9;

/// A rational number modulo each of the primes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Fingerprint([u64; 2]);

impl Fingerprint {
    pub const ZERO: Self = Self([0; 2]);
    pub const ONE: Self = Self([1; 2]);

    fn of(value: i128) -> Self {
        Self(PRIMES.map(|prime| value.rem_euclid(prime.into()) as u64))
    }

    fn powers(self, exponents: [u64; 2]) -> Self {
        (0..u64::BITS - (exponents[0] | exponents[1]).leading_zeros()).rev().fold(
            Self::ONE,
            |power, bit| {
                power
                    * power
                    * Self(from_fn(|k| if exponents[k] >> bit & 1 == 1 { self.0[k] } else { 1 }))
            },
        )
    }

    fn inverse(self) -> Self {
        self.powers(PRIMES.map(|prime| prime - 2))
    }

    /// A pseudo-random number that depends only on its arguments, so that builds repeat.
    pub fn scrambled(name: &str, words: impl Iterator<Item = u64>) -> Self {
        let mut states = PRIMES;
        for word in name.bytes().map(u64::from).chain(words) {
            for state in &mut states {
                for _ in 0..2 {
                    *state = (*state ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15);
                    *state ^= *state >> 29;
                }
            }
        }
        Self([states[0] % PRIMES[0], states[1] % PRIMES[1]])
    }

    pub fn words(self) -> [u64; 2] {
        self.0
    }

    /// A pseudo-random float from 1/2 to 1.
    pub fn sample(self) -> f64 {
        0.5 + 0.5 * self.0[0] as f64 / PRIMES[0] as f64
    }
}

impl Add for Fingerprint {
    type Output = Self;
    fn add(self, Self([c, d]): Self) -> Self {
        Self([(self.0[0] + c) % PRIMES[0], (self.0[1] + d) % PRIMES[1]])
    }
}

impl Mul for Fingerprint {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        let times = |k: usize| (self.0[k] as u128 * other.0[k] as u128 % PRIMES[k] as u128) as u64;
        Self([times(0), times(1)])
    }
}

impl Neg for Fingerprint {
    type Output = Self;
    fn neg(self) -> Self {
        Self([(PRIMES[0] - self.0[0]) % PRIMES[0], (PRIMES[1] - self.0[1]) % PRIMES[1]])
    }
}

/// A rational number: rounded to be printed, and exact in its fingerprint to be compared.
#[derive(Clone, Copy, Debug)]
pub struct Constant {
    float: f64,
    whole: Option<i128>,
    pub(super) fingerprint: Fingerprint,
}

impl Constant {
    /// Zero.
    pub const ZERO: Self = Self { float: 0.0, whole: Some(0), fingerprint: Fingerprint::ZERO };
    /// One.
    pub const ONE: Self = Self { float: 1.0, whole: Some(1), fingerprint: Fingerprint::ONE };

    /// Reads digits with an optional point and exponent, and no sign.
    #[must_use]
    pub fn from_decimal(text: &str) -> Option<Self> {
        let float: f64 = text.parse().ok()?;
        let (digits, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (before, after) = digits.split_once('.').unwrap_or((digits, ""));
        let shift = exponent.parse::<i64>().ok()?.checked_sub(after.len() as i64)?;
        let ten = Fingerprint::of(10);
        let fingerprint =
            before.chars().chain(after.chars()).try_fold(Fingerprint::ZERO, |sum, digit| {
                Some(sum * ten + Fingerprint::of(digit.to_digit(10)?.into()))
            })?;
        let scale = ten.powers([shift.unsigned_abs(); 2]);
        let fingerprint = fingerprint * if shift < 0 { scale.inverse() } else { scale };
        Some(Self::new(float, None, fingerprint, float))
    }

    /// Exactly this float.
    #[must_use]
    pub fn from_float(float: f64) -> Self {
        if float.abs() < 1e18 && float == float as i64 as f64 {
            return Self { float, ..Self::from(float as i128) };
        }
        let (fraction, exponent) = libm::frexp(float);
        let digits = Fingerprint::of(libm::ldexp(fraction, 53) as i128);
        // Half of one is half of one more than the prime.
        let half = Fingerprint(PRIMES.map(|prime| prime.div_ceil(2)));
        let base = if exponent < 53 { half } else { Fingerprint::of(2) };
        let fingerprint = digits * base.powers([exponent.abs_diff(53).into(); 2]);
        Self { float, whole: None, fingerprint }
    }

    /// The fingerprint tells when a number that was rounded beside `scale` is exactly whole.
    fn new(float: f64, whole: Option<i128>, fingerprint: Fingerprint, scale: f64) -> Self {
        let nearest = libm::round(float) as i128;
        let is_near = (float - nearest as f64).abs() <= ROUNDING * scale.abs() && float.is_finite();
        match whole
            .or_else(|| (is_near && Fingerprint::of(nearest) == fingerprint).then_some(nearest))
        {
            Some(whole) => Self { float: whole as f64, whole: Some(whole), fingerprint },
            None => Self { float, whole: None, fingerprint },
        }
    }

    /// The value, if it is a whole number.
    #[must_use]
    pub fn whole(self) -> Option<i128> {
        self.whole
    }

    /// The nearest float.
    #[must_use]
    pub fn float(self) -> f64 {
        self.float
    }

    /// The quotient; none if the divisor is zero.
    #[must_use]
    pub fn over(self, divisor: Self) -> Option<Self> {
        (!divisor.is_zero()).then(|| {
            let float = self.float / divisor.float;
            Self::new(float, None, self.fingerprint * divisor.fingerprint.inverse(), float)
        })
    }

    pub(super) fn is_zero(self) -> bool {
        matches!(self.whole, Some(0))
    }

    pub(super) fn is_unit(self) -> bool {
        matches!(self.whole, Some(1 | -1))
    }

    pub(super) fn is_negative(self) -> bool {
        self.float.is_sign_negative()
    }

    pub(super) fn is_moderate(self) -> bool {
        (1.0 / 256.0..=256.0).contains(&self.float.abs())
    }

    /// Whether a product with this rounds nothing.
    #[must_use]
    pub fn is_power_of_two(self) -> bool {
        self.float.is_normal() && self.float.to_bits() << 12 == 0
    }

    /// Tells this number from every other.
    pub(super) fn words(self) -> [u64; 3] {
        [self.float.to_bits(), self.fingerprint.0[0], self.fingerprint.0[1]]
    }

    pub(super) fn abs(self) -> Self {
        if self.is_negative() { -self } else { self }
    }
}

impl From<i128> for Constant {
    fn from(whole: i128) -> Self {
        Self { float: whole as f64, whole: Some(whole), fingerprint: Fingerprint::of(whole) }
    }
}

impl Add for Constant {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        let whole = self.whole.zip(other.whole).and_then(|(a, b)| a.checked_add(b));
        Self::new(self.float + other.float, whole, self.fingerprint + other.fingerprint, self.float)
    }
}

impl Mul for Constant {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        match (self.whole, other.whole) {
            (Some(1), _) => other,
            (_, Some(1)) => self,
            (a, b) => {
                let whole = a.zip(b).and_then(|(a, b)| a.checked_mul(b));
                let float = self.float * other.float;
                Self::new(float, whole, self.fingerprint * other.fingerprint, float)
            }
        }
    }
}

impl Neg for Constant {
    type Output = Self;
    fn neg(self) -> Self {
        Self {
            float: -self.float,
            whole: self.whole.and_then(i128::checked_neg),
            fingerprint: -self.fingerprint,
        }
    }
}

/// A float literal of Rust, WGSL and C alike.
impl fmt::Display for Constant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.float.is_finite() {
            write!(f, "{:?}", self.float)
        } else {
            write!(f, "({:?} / 0.0)", if self.float.is_nan() { 0.0 } else { self.float.signum() })
        }
    }
}
