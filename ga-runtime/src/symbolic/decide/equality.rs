//! Whether two values are equal, with a proof either way.

use super::algebraic;
use super::evaluate::{approximate, approximate_real, is_clear_at};
use crate::symbolic::budget::{infallibly, metered};
use crate::symbolic::functions::unknown;
use crate::symbolic::polynomial::atom::{Atom, AtomKind, Head};
use crate::symbolic::polynomial::fraction::Fraction;
use crate::symbolic::polynomial::poly::Poly;
use crate::symbolic::rules::substitution::declarations;
use crate::symbolic::value::Symbolic;
use crate::{Error, Function, Result};
use alloc::vec::Vec;

const SAMPLES: u32 = 48;

/// A value of either sign, from 1/16 to 64 in size, that is the same in every run.
fn sample(round: u32, symbol: u32) -> f64 {
    let mixed = (round * 64 + symbol + 1).wrapping_mul(0x9E37_79B9);
    let bits = (mixed ^ mixed >> 15).wrapping_mul(0x85EB_CA6B) >> 20;
    let size = f64::from(65 + bits % 63) / 128.0 * [1.0, 4.0, 0.125, 64.0][round as usize / 2 % 4];
    if round > 0 && bits >> 11 == 1 { -size } else { size }
}

/// Whether a polynomial whose atoms can hide a zero is zero at each of some points that it is defined at.
pub(crate) fn seems_zero(poly: &Poly) -> bool {
    const POINTS: u32 = 24;
    let is_loose = |atom: &Atom| match atom.kind() {
        AtomKind::Apply(head, _) => !matches!(head, Head::Unknown(..)),
        AtomKind::Call(Function::Sqrt | Function::Log, _) => !atom.is_constant(),
        _ => false,
    };
    if poly.len() < 2 || !poly.atoms().any(|atom| atom.holds(&is_loose)) {
        return false;
    }
    let x = Fraction::from(poly.clone());
    let (symbols, mut zeros) = (declarations([&x]), Vec::new());
    for round in 0..POINTS {
        let value = |(number, (&name, &is_positive))| {
            (name, if is_positive { sample(round, number).abs() } else { sample(round, number) })
        };
        let point: Vec<(&str, f64)> = (0..).zip(&symbols).map(value).collect();
        match is_clear_at(&x, &point) {
            Some(true) => return false,
            Some(false) => zeros.push(point),
            None => {}
        }
    }
    // Floats may only have cancelled.
    !zeros.is_empty()
        && zeros
            .iter()
            .take(2)
            .all(|point| approximate_real(&x, point).is_ok_and(|value| value.is_zero()))
}

/// True if `x` is proved to be zero, and false if it is shown not to be.
pub(crate) fn is_zero(x: &Fraction) -> Result<bool> {
    if x.is_zero() {
        return Ok(true);
    }
    // Symbols and π obey no polynomial relation with algebraic numbers as its coefficients.
    let constants =
        x.numerator().grouped(|atom| matches!(atom.kind(), AtomKind::Pi | AtomKind::Symbol(_)));
    let verdicts =
        constants.values().map(algebraic::is_zero).collect::<Result<Option<Vec<_>>>>()?;
    if let Some(verdicts) = verdicts {
        return Ok(!verdicts.contains(&false));
    }
    if x.atoms().any(|atom| atom.holds(&unknown::is_unknown)) {
        // One choice of the functions can show a difference, but can prove nothing.
        return if is_zero(&unknown::with_examples(x)?)? {
            Err(Error::Undecided)
        } else {
            Ok(false)
        };
    }
    let symbols = declarations([x]);
    for round in 0..if symbols.is_empty() { 1 } else { SAMPLES } {
        let value = |(number, (name, is_positive)): (u32, (_, bool))| {
            // `sign` jumps at zero.
            let value =
                if round == SAMPLES - 1 && !is_positive { 0.0 } else { sample(round, number) };
            (name, if is_positive { value.abs() } else { value })
        };
        let point: Vec<(&str, f64)> = (0..)
            .zip(symbols.iter().map(|(&name, &is_positive)| (name, is_positive)))
            .map(value)
            .collect();
        if approximate(x, &point).is_ok_and(|parts| parts.iter().any(|part| !part.is_zero())) {
            return Ok(false);
        }
        crate::interrupt::check()?;
    }
    Err(Error::Undecided)
}

impl Symbolic {
    /// Whether the values are equal wherever both are defined. Unlike `==`, this answers `false` only
    /// when it has found a difference.
    ///
    /// # Errors
    /// [`Error::Undecided`] if it cannot tell, or what made a value undefined.
    pub fn try_eq(&self, other: &Self) -> Result<bool> {
        if self.put_off().or(other.put_off()).is_some() {
            let difference = metered(|| (self - other).checked())?;
            return match difference.put_off().map(|step| step.normal.get()) {
                Some(None) => Ok(false),
                _ => metered(|| is_zero(difference.fraction()?)),
            };
        }
        metered(|| is_zero(&self.combine(other, Fraction::minus)?))
    }
}

impl PartialEq for Symbolic {
    fn eq(&self, other: &Self) -> bool {
        if self.put_off().or(other.put_off()).is_some() {
            return crate::Coefficient::is_zero(&(self - other));
        }
        let (Ok(a), Ok(b)) = (self.fraction(), other.fraction()) else { return false };
        // Only these leave room for two forms of one value.
        let is_loose = |x: &Fraction| {
            x.denominator().has_relations()
                || x.atoms()
                    .any(|atom| algebraic::can_hide_zero(atom) || atom.holds_positive_symbol())
        };
        let crossed = |a: &Fraction, b: &Fraction| {
            crate::symbolic::polynomial::rewrite::product(a.numerator(), b.denominator())
        };
        let difference =
            |a: &_, b: &_| algebraic::without_hidden_zeros(crossed(a, b)?.minus(&crossed(b, a)?)?);
        a == b
            || ((is_loose(a) || is_loose(b))
                && infallibly(|| self.combine(other, difference)).is_ok_and(|x| x.is_zero()))
    }
}
