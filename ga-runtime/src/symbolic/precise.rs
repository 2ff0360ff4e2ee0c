//! Real arithmetic to a chosen number of bits.

use super::budget::spend;
use super::evaluate::Arithmetic;
use crate::{Error, Function, Rational, Result};
use dashu_int::ops::{BitTest, SquareRoot};
use dashu_int::{IBig, UBig};

/// Values past two to this power, or its reciprocal, are not followed.
const LARGEST_EXPONENT: usize = 1 << 16;

pub(super) struct Precise {
    pub bits: usize,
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
    fn round(&self, x: &Rational) -> Rational {
        if super::poly::bits(x) <= self.bits {
            return x.clone();
        }
        let shift = self.bits as isize - magnitude(x);
        from_fixed(to_fixed(x, shift), shift)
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

    fn exp(&self, x: &Rational) -> Result<Rational> {
        let is_negative = *x < Rational::ZERO;
        if magnitude(x) > LARGEST_EXPONENT.ilog2() as isize - 2 {
            return if is_negative { Ok(Rational::ZERO) } else { Err(Error::Overflow) };
        }
        let [even, odd] = self.even_and_odd(x, 1)?;
        Ok(if is_negative { Rational::ONE / (even - odd) } else { even + odd })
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

impl Arithmetic for Precise {
    type Number = Rational;

    fn number(&self, value: &Rational) -> Rational {
        self.round(value)
    }

    fn float(&self, value: f64) -> Result<Rational> {
        Rational::try_from(value).map_err(|_| Error::NotFinite)
    }

    /// Machin's formula.
    fn pi(&self) -> Result<Rational> {
        let bits = self.bits + 16;
        spend(bits)?;
        let atan = |denominator| odd_series(&super::poly::ratio(1, denominator), -1, bits);
        Ok(from_fixed(atan(5) * 16 - atan(239) * 4, bits as isize))
    }

    fn add(&self, a: &Rational, b: &Rational) -> Rational {
        self.round(&(a + b))
    }

    fn mul(&self, a: &Rational, b: &Rational) -> Result<Rational> {
        spend(
            2 + self.bits / 32 + (magnitude(a).unsigned_abs() + magnitude(b).unsigned_abs()) / 32,
        )?;
        match magnitude(a) + magnitude(b) {
            size if size.unsigned_abs() <= LARGEST_EXPONENT => Ok(self.round(&(a * b))),
            size if size < 0 => Ok(Rational::ZERO),
            _ => Err(Error::Overflow),
        }
    }

    fn div(&self, a: &Rational, b: &Rational) -> Result<Rational> {
        if b.is_zero() { Err(Error::DivisionByZero) } else { Ok(self.round(&(a / b))) }
    }

    fn call(&self, function: Function, x: &Rational) -> Result<Rational> {
        let value = match function {
            Function::Sqrt if *x >= Rational::ZERO => {
                let shift = self.bits as isize - magnitude(x) / 2;
                from_fixed(to_fixed(x, 2 * shift).sqrt().into(), shift)
            }
            Function::Log if *x > Rational::ZERO => self.log(x)?,
            Function::Exp => self.exp(x)?,
            Function::Cos | Function::Sin => {
                self.even_and_odd(x, -1)?[usize::from(function == Function::Sin)].clone()
            }
            _ => return Err(Error::NoPrincipalValue(function.name())),
        };
        Ok(self.round(&value))
    }
}
