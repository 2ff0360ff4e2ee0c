//! Tells whether a written form is zero or a number, with no normal form.
//!
//! The form is evaluated at two pseudo-random points, modulo a prime and in floats. Modulo the prime, an
//! exponential is a power of a fixed element of prime order, so the rules of sines, cosines and exponentials
//! hold there. Any other function gives a pseudo-random number, which can hide a zero but never make one.

use super::evaluate::Bounded;
use super::numbers::NumberSystem;
use crate::symbolic::written::{Reading, Written};
use crate::{Error, Function, Rational, Result};
use alloc::{boxed::Box, vec::Vec};

/// The order of the exponentials, and the prime of the values.
const ORDER: u64 = 161_177_534_795_874_917;
const PRIME: u64 = 24 * ORDER + 1;
/// An element of that order, for each of the real and the imaginary exponentials.
const BASES: [u64; 2] = [power(5, 24, PRIME), power(11, 24, PRIME)];
const IMAGINARY_UNIT: u64 = 2_853_901_143_130_909_437;
/// The roots of the small primes, which the sines of simple angles are made of.
const ROOTS: [(u64, u64); 4] = [
    (2, 3_045_877_425_313_992_074),
    (3, 1_795_434_400_942_803_746),
    (5, 3_474_381_084_505_419_811),
    (7, 3_760_254_612_686_471_426),
];
const MODULI: [u64; 2] = [PRIME, ORDER];
const NO_FLOAT: (f64, f64) = (f64::NAN, f64::NAN);

const fn times(a: u64, b: u64, modulus: u64) -> u64 {
    (a as u128 * b as u128 % modulus as u128) as u64
}

const fn power(mut base: u64, mut exponent: u64, modulus: u64) -> u64 {
    let mut result = 1;
    while exponent > 0 {
        if exponent % 2 == 1 {
            result = times(result, base, modulus);
        }
        (base, exponent) = (times(base, base, modulus), exponent / 2);
    }
    result
}

fn over(a: u64, b: u64, modulus: u64) -> u64 {
    match b {
        1 => a,
        2 => times(a, modulus.div_ceil(2), modulus),
        _ => times(a, power(b, modulus - 2, modulus), modulus),
    }
}

fn scrambled(name: &str, words: impl IntoIterator<Item = u64>) -> u64 {
    name.bytes().map(u64::from).chain(words).fold(PRIME, |state, word| {
        let mixed = (state ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let mixed = (mixed ^ mixed >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        mixed ^ mixed >> 32
    })
}

/// How many of the rules of a value's functions hold modulo the prime.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    /// All, and it can stand in an exponential: a rational function of symbols.
    Rational,
    /// All.
    Faithful,
    Loose,
}

#[derive(Clone, Copy)]
struct Sample {
    /// Modulo [`PRIME`], and modulo [`ORDER`] for use as an exponent.
    residues: [u64; 2],
    /// With a bound on its error; NaN outside the domain.
    float: (f64, f64),
    kind: Kind,
}

impl Sample {
    fn unknown(hash: u64, float: Option<(f64, f64)>, kind: Kind) -> Self {
        let own = (0.25 + (hash >> 11) as f64 / (1_u64 << 54) as f64, 0.0);
        Self { residues: MODULI.map(|modulus| hash % modulus), float: float.unwrap_or(own), kind }
    }

    fn opaque(name: &str, arguments: &[&Self], float: Result<(f64, f64)>) -> Self {
        let hash = scrambled(name, arguments.iter().map(|x| x.residues[0]));
        Self::unknown(hash, Some(float.unwrap_or(NO_FLOAT)), Kind::Loose)
    }

    fn joined(
        &self,
        other: &Self,
        join: fn(u64, u64, u64) -> u64,
        float: Result<(f64, f64)>,
    ) -> Self {
        let residues = [0, 1].map(|k| join(self.residues[k], other.residues[k], MODULI[k]));
        Self { residues, float: float.unwrap_or(NO_FLOAT), kind: self.kind.max(other.kind) }
    }

    fn differs_from(&self, (float, error): (f64, f64)) -> bool {
        (self.float.0 - float).abs() > 4.0 * (self.float.1 + error)
    }
}

struct Sampling;

impl NumberSystem for Sampling {
    type Number = Sample;

    fn number(&self, value: &Rational) -> Sample {
        let residue = |modulus: u64| {
            let signed = (value.numerator() % i128::from(modulus)).rem_euclid(modulus.into());
            over(signed as u64, value.denominator() % modulus, modulus)
        };
        Sample { residues: MODULI.map(residue), float: Bounded.number(value), kind: Kind::Rational }
    }

    fn float(&self, value: f64) -> Result<Sample> {
        Rational::try_from(value).map(|value| self.number(&value)).map_err(|_| Error::NotFinite)
    }

    /// Its multiples are periods, so it is not faithful in an exponent.
    fn pi(&self) -> Result<Sample> {
        Ok(Sample::unknown(scrambled("π", []), Some(Bounded.pi()?), Kind::Faithful))
    }

    fn add(&self, a: &Sample, b: &Sample) -> Sample {
        a.joined(b, |a, b, modulus| (a + b) % modulus, Ok(Bounded.add(&a.float, &b.float)))
    }

    fn mul(&self, a: &Sample, b: &Sample) -> Result<Sample> {
        Ok(a.joined(b, times, Bounded.mul(&a.float, &b.float)))
    }

    fn div(&self, a: &Sample, b: &Sample) -> Result<Sample> {
        (b.residues[0] != 0)
            .then(|| a.joined(b, over, Bounded.div(&a.float, &b.float)))
            .ok_or(Error::DivisionByZero)
    }

    fn call(&self, function: Function, x: &Sample) -> Result<Sample> {
        let mut result = Sample::opaque(function.name(), &[x], Bounded.call(function, &x.float));
        let wave = |base: u64, sign: u64| power(base, times(x.residues[1], sign, ORDER), PRIME);
        result.residues[0] = match function {
            Function::Exp => wave(BASES[0], 1),
            Function::Cos => {
                over((wave(BASES[1], 1) + wave(BASES[1], ORDER - 1)) % PRIME, 2, PRIME)
            }
            Function::Sin => {
                let difference = wave(BASES[1], ORDER - 1) + PRIME - wave(BASES[1], 1);
                over(times(difference, IMAGINARY_UNIT, PRIME), 2, PRIME)
            }
            Function::Sqrt if let Some(root) = small_root(x.residues[0]) => root,
            _ => return Ok(result),
        };
        if x.kind == Kind::Rational && function != Function::Sqrt {
            result.kind = Kind::Faithful;
        }
        Ok(result)
    }

    fn angle(&self, y: &Sample, x: &Sample) -> Result<Sample> {
        Ok(Sample::opaque("atan2", &[y, x], Bounded.angle(&y.float, &x.float)))
    }

    fn sign(&self, x: &Sample) -> Result<Sample> {
        Ok(Sample::opaque("sign", &[x], Bounded.sign(&x.float)))
    }

    fn unknown(&self, name: &str, orders: &[u32], arguments: &[Sample]) -> Result<Sample> {
        let words =
            orders.iter().map(|&order| order.into()).chain(arguments.iter().map(|x| x.residues[0]));
        let kind = arguments.iter().map(|x| x.kind).fold(Kind::Faithful, Kind::max);
        Ok(Sample::unknown(scrambled(name, words), (kind == Kind::Loose).then_some(NO_FLOAT), kind))
    }
}

/// The root of a small whole number that has no other factors than those of [`ROOTS`].
fn small_root(mut square: u64) -> Option<u64> {
    (1..1 << 20).contains(&square).then_some(())?;
    let mut root = 1;
    for (prime, own) in ROOTS {
        while square.is_multiple_of(prime) {
            (square, root) = (square / prime, times(root, own, PRIME));
        }
    }
    (square == 1).then_some(root)
}

/// The fraction with this residue and small parts, by Euclid's algorithm.
fn small_fraction(residue: u64) -> Option<Rational> {
    const LARGEST: i128 = 1 << 30;
    let (mut last, mut next) = ([i128::from(PRIME), 0], [residue.into(), 1]);
    while next[0] > LARGEST {
        let quotient = last[0] / next[0];
        (last, next) = (next, [0, 1].map(|k| last[k] - quotient * next[k]));
    }
    (next[1].abs() <= LARGEST).then(|| Rational::from_parts_signed(next[0].into(), next[1].into()))
}

/// The values of a form at the two points.
#[derive(Clone, Copy)]
pub(in crate::symbolic) struct Probe([Sample; 2]);

pub(in crate::symbolic) enum Verdict {
    Number(Rational),
    NotZero,
    Unclear,
}

impl Probe {
    pub fn verdict(&self) -> Verdict {
        let [a, b] = self.0;
        if a.residues[0] == b.residues[0] {
            let fits = |number: &Rational| {
                !self.0.iter().any(|own| own.differs_from(Bounded.number(number)))
            };
            small_fraction(a.residues[0]).filter(fits).map_or(Verdict::Unclear, Verdict::Number)
        } else if self.varies() {
            Verdict::NotZero
        } else {
            Verdict::Unclear
        }
    }

    /// Whether the two values surely differ.
    pub fn varies(&self) -> bool {
        let [a, b] = self.0;
        a.residues[0] != b.residues[0] && (a.kind != Kind::Loose || a.differs_from(b.float))
    }

    /// Whether the two are one value.
    pub fn is(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).all(|(a, b)| a.residues[0] == b.residues[0])
    }

    /// Whether this can be another form of that value, with a bound on its error wherever that has one.
    pub fn may_be(&self, other: &Self) -> bool {
        let agree = |(a, b): (&Sample, &Sample)| {
            !a.differs_from(b.float) && (a.float.1.is_finite() || !b.float.1.is_finite())
        };
        self.is(other) || self.0.iter().zip(&other.0).all(agree)
    }
}

fn symbol(name: &str, point: u64) -> Sample {
    Sample::unknown(scrambled(name, [point]), None, Kind::Rational)
}

/// None if the form divides by zero. Each step keeps its probe.
pub(in crate::symbolic) fn of(form: &Written) -> Option<Probe> {
    let known = |form: &Written| match form {
        Written::Step(step) => step.probe.get()?.as_deref().copied(),
        Written::Normal(x) => {
            let [a, b] =
                [0, 1].map(|point| Sampling.fraction(x, &|name| Ok(symbol(name, point))).ok());
            Some(Probe([a?, b?]))
        }
    };
    for step in Written::steps(core::slice::from_ref(form), |step| step.probe.get().is_some()) {
        step.probe.get_or_init(|| {
            let operands = step.operands.iter().map(known).collect::<Option<Vec<_>>>()?;
            let at = |point: usize| {
                Sampling
                    .step(step.operation, &operands.iter().map(|x| x.0[point]).collect::<Vec<_>>())
            };
            Some(Box::new(Probe([at(0).ok()?, at(1).ok()?])))
        });
    }
    known(form)
}

/// Whether the value changes when this symbol alone does.
pub(in crate::symbolic) fn depends_on(form: &Written, name: &str) -> bool {
    // What lacks the symbol keeps the value that it has, and is not evaluated again.
    let moved = Reading::new().value(
        form,
        &mut (),
        |(), x| {
            let is_moved = x.atoms().any(|atom| atom.mentions(&|own| own == name));
            is_moved
                .then(|| Sampling.fraction(x, &|own| Ok(symbol(own, u64::from(own == name)))))
                .transpose()
        },
        |(), step, moved| {
            let sample = |(moved, operand): (&Option<Sample>, &Written)| match (moved, operand) {
                (Some(moved), _) => Ok(*moved),
                (None, Written::Normal(x)) => Sampling.fraction(x, &|own| Ok(symbol(own, 0))),
                (None, Written::Step(_)) => {
                    of(operand).map(|probe| probe.0[0]).ok_or(Error::DivisionByZero)
                }
            };
            let result = || {
                Sampling.step(
                    step.operation,
                    &moved.iter().zip(&step.operands).map(sample).collect::<Result<Vec<_>>>()?,
                )
            };
            moved.iter().any(Option::is_some).then(result).transpose()
        },
    );
    match (moved, of(form)) {
        (Ok(Some(moved)), Some(probe)) => moved.residues[0] != probe.0[0].residues[0],
        _ => true,
    }
}
