//! Real arithmetic to a chosen number of bits, with a bound on the error.

use super::numbers::NumberSystem;
use crate::symbolic::budget::spend;
use crate::{Error, Function, Rational, Result};
use dashu_int::ops::{BitTest, SquareRoot};
use dashu_int::{IBig, UBig};

/// Values past two to this power, or its reciprocal, are not followed.
const LARGEST_EXPONENT: usize = 1 << 16;

pub(crate) struct Precise {
    pub bits: usize,
}

/// A number, and the base-2 logarithm of a bound on its error.
#[derive(Clone)]
pub(crate) struct Ball {
    pub middle: Rational,
    pub error: f64,
}

const EXACT: f64 = f64::NEG_INFINITY;

impl Ball {
    fn exact(middle: Rational) -> Self {
        Self { middle, error: EXACT }
    }

    /// Within one of the base-2 logarithm of the size.
    fn size(&self) -> f64 {
        if self.middle.is_zero() { EXACT } else { magnitude(&self.middle) as f64 }
    }

    /// Whether this many leading bits are right.
    pub fn has_bits(&self, bits: f64) -> bool {
        self.error == EXACT || self.error + bits + 1.0 < self.size()
    }
}

/// The logarithm of a sum, from the logarithms of its terms. An exact zero times anything is
/// exact, and comes here as NaN.
fn total(errors: &[f64]) -> f64 {
    let largest = errors.iter().copied().fold(EXACT, f64::max);
    if !largest.is_finite() {
        return largest;
    }
    largest + errors.iter().map(|error| (error - largest).exp2().max(0.0)).sum::<f64>().log2()
}

/// About the base-2 logarithm of the size.
fn magnitude(x: &Rational) -> isize {
    x.numerator().bit_len() as isize - x.denominator().bit_len() as isize
}

/// `x * 2^shift`, cut to a whole number.
fn to_fixed(x: &Rational, shift: isize) -> IBig {
    let count = shift.unsigned_abs();
    if shift >= 0 {
        (x.numerator() << count) / x.denominator()
    } else {
        x.numerator() / (x.denominator() << count)
    }
}

fn from_fixed(whole: IBig, shift: isize) -> Rational {
    let count = shift.unsigned_abs();
    if shift >= 0 {
        Rational::from_parts(whole, UBig::ONE << count)
    } else {
        (whole << count).into()
    }
}

/// `x + sign x³/3 + x⁵/5 + ..`: atanh if `sign` is 1, atan if it is -1.
fn odd_series(x: &Rational, sign: i8, bits: usize) -> IBig {
    let (one, mut power) = (IBig::ONE << bits, to_fixed(x, bits as isize));
    let square = &power * &power / &one * sign;
    let mut sum = IBig::ZERO;
    for degree in (1_u32..).step_by(2) {
        if power.is_zero() {
            break;
        }
        sum += &power / degree;
        power = power * &square / &one;
    }
    sum
}

impl Precise {
    /// `middle` cut to the bits in use, with `error` and that of the cut.
    fn round(&self, middle: Rational, error: f64) -> Ball {
        if crate::symbolic::polynomial::poly::bits(&middle) <= self.bits {
            return Ball { middle, error };
        }
        let shift = self.bits as isize - magnitude(&middle);
        let middle = from_fixed(to_fixed(&middle, shift), shift);
        Ball { middle, error: total(&[error, -shift as f64]) }
    }

    fn sqrt(&self, x: &Ball) -> Result<Ball> {
        if x.middle.is_zero() || !x.has_bits(1.0) {
            return Ok(Ball { middle: Rational::ZERO, error: x.error / 2.0 + 2.0 });
        }
        if x.middle < Rational::ZERO {
            return Err(Error::NoPrincipalValue("sqrt"));
        }
        let shift = self.bits as isize - magnitude(&x.middle) / 2;
        let middle = from_fixed(to_fixed(&x.middle, 2 * shift).sqrt().into(), shift);
        Ok(Ball { middle, error: total(&[x.error - x.size() / 2.0 + 1.0, 1.0 - shift as f64]) })
    }

    /// The even and odd parts of exp(x) if `sign` is 1, or of exp(ix) if it is -1.
    fn even_and_odd(&self, x: &Rational, sign: i8) -> Result<[Rational; 2]> {
        let halvings = (magnitude(x) + 8).max(0) as usize;
        let bits = self.bits + 2 * halvings + 16 + (-magnitude(x)).max(0) as usize;
        spend((bits / 8 + halvings) * (1 + bits * bits / 400_000))?;
        let (one, small) = (IBig::ONE << bits, to_fixed(x, (bits - halvings) as isize));
        let (mut sums, mut term) = ([IBig::ZERO, IBig::ZERO], one.clone());
        for degree in 1_usize.. {
            if term.is_zero() {
                break;
            }
            sums[(degree - 1) % 2] += &term;
            term = term * &small / &one / degree * if degree % 2 == 0 { sign } else { 1 };
        }
        let [mut even, mut odd] = sums;
        for _ in 0..halvings {
            (even, odd) =
                ((&even * &even + &odd * &odd * sign) >> bits, (even * odd) >> (bits - 1));
        }
        Ok([even, odd].map(|part| from_fixed(part, bits as isize)))
    }

    fn exp(&self, x: &Ball) -> Result<Ball> {
        let is_negative = x.middle < Rational::ZERO;
        if magnitude(&x.middle) > LARGEST_EXPONENT.ilog2() as isize - 2 && x.has_bits(2.0) {
            let underflow = Ball { middle: Rational::ZERO, error: LARGEST_EXPONENT as f64 / -4.0 };
            return if is_negative { Ok(underflow) } else { Err(Error::Overflow) };
        }
        if x.error > -1.0 {
            return Ok(Ball { middle: Rational::ZERO, error: f64::INFINITY });
        }
        let [even, odd] = self.even_and_odd(&x.middle, 1)?;
        let middle = if is_negative { Rational::ONE / (even - odd) } else { even + odd };
        let error = magnitude(&middle) as f64 + 2.0 + total(&[x.error, 4.0 - self.bits as f64]);
        Ok(self.round(middle, error))
    }

    fn log(&self, x: &Rational) -> Result<Rational> {
        let (bits, twos) = (self.bits + 32, magnitude(x));
        spend(bits * (1 + bits * bits / 400_000))?;
        let half_log =
            |x: &Rational| odd_series(&((x - Rational::ONE) / (x + Rational::ONE)), 1, bits);
        let near_one = x * from_fixed(IBig::ONE, twos);
        Ok(from_fixed((half_log(&near_one) + half_log(&2.into()) * twos) * 2, bits as isize))
    }
}

impl NumberSystem for Precise {
    type Number = Ball;

    fn number(&self, value: &Rational) -> Ball {
        self.round(value.clone(), EXACT)
    }

    fn float(&self, value: f64) -> Result<Ball> {
        Rational::try_from(value).map(Ball::exact).map_err(|_| Error::NotFinite)
    }

    /// Machin's formula.
    fn pi(&self) -> Result<Ball> {
        let bits = self.bits + 16;
        spend(bits)?;
        let atan = |denominator| {
            odd_series(&crate::symbolic::polynomial::poly::ratio(1, denominator), -1, bits)
        };
        let middle = from_fixed(atan(5) * 16 - atan(239) * 4, bits as isize);
        Ok(Ball { middle, error: -(self.bits as f64) })
    }

    fn add(&self, a: &Ball, b: &Ball) -> Ball {
        self.round(&a.middle + &b.middle, total(&[a.error, b.error]))
    }

    fn mul(&self, a: &Ball, b: &Ball) -> Result<Ball> {
        let sizes = [a, b].map(|x| magnitude(&x.middle));
        spend(2 + (self.bits + sizes[0].unsigned_abs() + sizes[1].unsigned_abs()) / 32)?;
        let error = total(&[a.error + b.size() + 1.0, b.error + a.size() + 1.0, a.error + b.error]);
        match sizes[0] + sizes[1] {
            size if size.unsigned_abs() <= LARGEST_EXPONENT => {
                Ok(self.round(&a.middle * &b.middle, error))
            }
            size if size < 0 => {
                Ok(Ball { middle: Rational::ZERO, error: total(&[error, size as f64 + 2.0]) })
            }
            _ => Err(Error::Overflow),
        }
    }

    fn div(&self, a: &Ball, b: &Ball) -> Result<Ball> {
        if b.middle.is_zero() || !b.has_bits(1.0) {
            return Err(Error::DivisionByZero);
        }
        let error = total(&[a.error, b.error + a.size() - b.size() + 2.0]) - b.size() + 2.0;
        Ok(self.round(&a.middle / &b.middle, error))
    }

    /// Halves the angle until its tangent is small, and then takes the series. Where the jump is too
    /// close to call, the caller must put its numbers in exactly.
    fn angle(&self, y: &Ball, x: &Ball) -> Result<Ball> {
        const HALVINGS: usize = 5;
        let radius = |x: &Ball, y: &Ball| self.sqrt(&self.add(&self.mul(x, x)?, &self.mul(y, y)?));
        let mut base = if x.middle < Rational::ZERO {
            let gap = self.add(&radius(x, y)?, &Ball { middle: -&x.middle, ..x.clone() });
            self.div(&self.mul(y, y)?, &gap)?
        } else {
            self.add(x, &radius(x, y)?)
        };
        for _ in 1..HALVINGS {
            base = self.add(&base, &radius(&base, y)?);
        }
        let slope = self.div(y, &base)?;
        let bits = self.bits + 32 + (-magnitude(&slope.middle)).max(0) as usize;
        spend(bits * (1 + bits * bits / 400_000))?;
        let middle = from_fixed(odd_series(&slope.middle, -1, bits) << HALVINGS, bits as isize);
        Ok(self.round(
            middle,
            total(&[slope.error, slope.size() - self.bits as f64]) + HALVINGS as f64,
        ))
    }

    fn sign(&self, x: &Ball) -> Result<Ball> {
        let sign = x.middle.cmp(&Rational::ZERO) as i8;
        if x.has_bits(1.0) { Ok(Ball::exact(sign.into())) } else { Err(Error::DivisionByZero) }
    }

    fn call(&self, function: Function, x: &Ball) -> Result<Ball> {
        let own_error = 4.0 - self.bits as f64;
        match function {
            Function::Sqrt => self.sqrt(x),
            Function::Exp => self.exp(x),
            Function::Log if x.middle > Rational::ZERO && x.has_bits(1.0) => {
                let error = total(&[x.error - x.size() + 2.0, own_error]);
                Ok(self.round(self.log(&x.middle)?, error))
            }
            Function::Cos | Function::Sin => {
                let [cos, sin] = self.even_and_odd(&x.middle, -1)?;
                Ok(if function == Function::Cos {
                    self.round(cos, total(&[x.error, own_error]))
                } else {
                    self.round(sin, total(&[x.error, own_error + x.size().min(0.0)]))
                })
            }
            _ => Err(Error::NoPrincipalValue(function.name())),
        }
    }
}
