//! Arithmetic modulo a word, primes, and the factors of whole numbers.

use crate::Result;
use crate::symbolic::budget::spend;
use alloc::collections::BTreeMap;
use alloc::vec;
use dashu_int::ops::{BitTest, Gcd, SquareRoot};
use dashu_int::{IBig, UBig};

/// A modulus; a prime, wherever there is a division.
#[derive(Clone, Copy)]
pub(crate) struct Modulus(pub u64);

impl Modulus {
    pub fn add(self, a: u64, b: u64) -> u64 {
        if a >= self.0 - b { a - (self.0 - b) } else { a + b }
    }

    pub fn sub(self, a: u64, b: u64) -> u64 {
        if a >= b { a - b } else { a + (self.0 - b) }
    }

    pub fn mul(self, a: u64, b: u64) -> u64 {
        (u128::from(a) * u128::from(b) % u128::from(self.0)) as u64
    }

    pub fn pow(self, base: u64, exponent: u64) -> u64 {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, base) } else { square }
        })
    }

    pub fn inverse(self, a: u64) -> u64 {
        self.pow(a, self.0 - 2)
    }

    pub fn reduce(self, number: &IBig) -> u64 {
        let (sign, size) = number.clone().into_parts();
        let rest = size % self.0;
        if sign == dashu_int::Sign::Negative { self.sub(0, rest) } else { rest }
    }
}

/// Miller-Rabin, with bases that decide every 64-bit number.
pub(crate) fn is_prime(n: u64) -> bool {
    const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if n < 2 || BASES.iter().any(|&base| n.is_multiple_of(base)) {
        return BASES.contains(&n);
    }
    let (modulus, twos) = (Modulus(n), (n - 1).trailing_zeros());
    BASES.iter().all(|&base| {
        let start = modulus.pow(base, (n - 1) >> twos);
        let squares = core::iter::successors(Some(start), |&x| Some(modulus.mul(x, x)));
        start == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    })
}

/// A proper factor of a composite number that is not a square, by Pollard's rho.
fn proper_factor(n: u64) -> Result<u64> {
    let modulus = Modulus(n);
    let mut offset = 0;
    loop {
        offset += 1;
        let step = |x| modulus.add(modulus.mul(x, x), offset);
        let (mut slow, mut fast, mut factor) = (2, 2, 1);
        while factor == 1 {
            spend(1)?;
            (slow, fast) = (step(slow), step(step(fast)));
            factor = n.gcd(slow.abs_diff(fast));
        }
        if factor != n {
            return Ok(factor);
        }
    }
}

/// The prime factors of a positive number, with their exponents. A part past 64 bits that has no
/// small factor and is not a square is left whole.
pub(crate) fn factorize(number: &UBig) -> Result<BTreeMap<UBig, usize>> {
    const TRIAL_LIMIT: u64 = 1 << 12;
    let mut factors = BTreeMap::new();
    let mut rest = number.clone();
    let words = 1 + rest.bit_len() / 64;
    spend(words * words.isqrt() / 8)?;
    for divisor in [2].into_iter().chain((3..TRIAL_LIMIT).step_by(2)) {
        if rest < UBig::from(divisor * divisor) {
            break;
        }
        if &rest % divisor == 0 {
            factors.extend(rest.remove(&divisor.into()).map(|count| (divisor.into(), count)));
        }
    }
    let mut pending = vec![(rest, 1)];
    while let Some((part, count)) = pending.pop() {
        let root = part.sqrt();
        match u64::try_from(&part) {
            Ok(0 | 1) => {}
            _ if &root * &root == part => pending.push((root, 2 * count)),
            Ok(small) if !is_prime(small) => {
                let factor = proper_factor(small)?;
                pending.extend([(factor.into(), count), ((small / factor).into(), count)]);
            }
            _ => *factors.entry(part).or_default() += count,
        }
    }
    Ok(factors)
}
