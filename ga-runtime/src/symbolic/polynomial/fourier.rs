//! Exponentials, sines and cosines as polynomials in independent variables.
//!
//! The normal form writes sin(2t) and sin(t) as two atoms, which hides their common factor. Here
//! the arguments are written as whole multiples of a few units u. An exponential is then a power
//! of exp(u), and a sine or cosine a homogeneous polynomial in cos(u/2) and sin(u/2). Those
//! polynomials factor uniquely, so they have true greatest common divisors.

use super::atom::{Atom, AtomKind, Monomial};
use super::factor::Factors;
use super::fraction::Fraction;
use super::gcd::gcd;
use super::poly::{Poly, common_measure, is_negative, ratio};
use super::rewrite::{power, product};
use crate::symbolic::functions::exponential::logarithm_base;
use crate::{Function, Rational, Result};
use alloc::collections::BTreeMap;
use alloc::{vec, vec::Vec};

/// The most terms that one atom may turn into.
const LARGEST_EXPANSION: u64 = 700;

/// The largest multiple of one unit that a number is taken for.
const LARGEST_NUMERIC_MULTIPLE: i64 = 8;

/// Arguments as whole multiples of units.
pub(crate) struct Lattice {
    pub units: Vec<Fraction>,
    multiples: BTreeMap<Fraction, Vec<i64>>,
    argument: fn(&Atom) -> Option<&Fraction>,
}

impl Lattice {
    /// Of the arguments that `argument` finds; none if they need too many units or too fine ones.
    pub fn new(polys: &[&Poly], argument: fn(&Atom) -> Option<&Fraction>) -> Result<Option<Self>> {
        const MOST_ARGUMENTS: usize = 256;
        let mut multiples: BTreeMap<Fraction, Vec<i64>> = BTreeMap::new();
        for x in polys.iter().flat_map(|poly| poly.atoms()).filter_map(argument) {
            multiples.insert(x.clone(), Vec::new());
        }
        if multiples.len() > MOST_ARGUMENTS
            || multiples.keys().any(|x| x.term_count() > MOST_ARGUMENTS)
        {
            return Ok(None);
        }
        let mut columns: BTreeMap<(&Poly, &Monomial), Vec<Rational>> = BTreeMap::new();
        for (row, x) in multiples.keys().enumerate() {
            for (monomial, coefficient) in x.numerator().terms() {
                columns
                    .entry((x.denominator(), monomial))
                    .or_insert_with(|| vec![Rational::ZERO; multiples.len()])[row] =
                    coefficient.clone();
            }
        }
        // Terms that always come in the same proportion form one unit.
        let mut units: BTreeMap<Vec<Rational>, Vec<Fraction>> = BTreeMap::new();
        for ((denominator, monomial), column) in columns {
            let flip = column.iter().find(|x| !x.is_zero()).is_some_and(is_negative);
            let measure = common_measure(column.iter()) * ratio(if flip { -1 } else { 1 }, 1);
            let piece =
                Fraction::new(Poly::term(monomial.clone(), measure.clone()), denominator.clone())?;
            units.entry(column.iter().map(|x| x / &measure).collect()).or_default().push(piece);
        }
        let mut sorted = BTreeMap::new();
        for (column, pieces) in units {
            let unit = Fraction::sum(pieces)?;
            let sign = if unit.numerator().leads_with_minus() { -1 } else { 1 };
            let whole: Option<Vec<i64>> = column
                .iter()
                .map(|x| Some(sign * i64::from(i16::try_from(x.numerator()).ok()?)))
                .collect();
            let Some(whole) = whole else { return Ok(None) };
            if unit.is_zero() || sorted.insert(unit.scaled(&ratio(sign, 1)), whole).is_some() {
                return Ok(None);
            }
        }
        for (row, multiple) in multiples.values_mut().enumerate() {
            *multiple = sorted.values().map(|column| column[row]).collect();
        }
        let lattice = Self { units: sorted.into_keys().collect(), multiples, argument };
        let size = |poly| {
            lattice
                .reach(poly)
                .iter()
                .fold(1_u64, |size, reach| size.saturating_mul(2 * reach.unsigned_abs() + 1))
        };
        // 0.31 and 0.5 are unrelated, though both are multiples of 0.01.
        let is_related = |poly| {
            let mut reaches = lattice.units.iter().zip(lattice.reach(poly));
            reaches.all(|(unit, reach)| {
                unit.as_number().is_none() || reach <= LARGEST_NUMERIC_MULTIPLE
            })
        };
        Ok(polys
            .iter()
            .all(|poly| size(poly) <= LARGEST_EXPANSION && is_related(poly))
            .then_some(lattice))
    }

    pub fn of_angles(polys: &[&Poly]) -> Result<Option<Self>> {
        Self::new(polys, Atom::angle)
    }

    /// An exponential of a logarithm is a fractional power, and is left as it is.
    pub fn of_exponents(polys: &[&Poly]) -> Result<Option<Self>> {
        let has_logarithm =
            |x: &Fraction| x.numerator().terms().iter().any(|term| logarithm_base(term).is_some());
        if polys
            .iter()
            .flat_map(|poly| poly.atoms())
            .filter_map(|atom| atom.argument_of(Function::Exp))
            .any(has_logarithm)
        {
            return Ok(None);
        }
        Self::new(polys, |atom| atom.argument_of(Function::Exp))
    }

    /// The terms by their atom of this kind: its function if any, its multiples, and its factor.
    pub fn groups(&self, poly: &Poly) -> Vec<(Option<Function>, Vec<i64>, Poly)> {
        let group = |(monomial, factor): (Monomial, Poly)| {
            let atom = monomial.powers().first().map(|power| &power.0);
            let multiples = atom.and_then(self.argument).and_then(|x| self.multiples.get(x));
            (
                atom.and_then(Atom::function),
                multiples.cloned().unwrap_or_else(|| vec![0; self.units.len()]),
                factor,
            )
        };
        poly.grouped(|atom| (self.argument)(atom).is_some()).into_iter().map(group).collect()
    }

    /// The least and the greatest multiple of each unit.
    pub fn ranges(&self, poly: &Poly) -> Vec<(i64, i64)> {
        let groups = self.groups(poly);
        let range = |unit: usize| {
            groups.iter().fold((i64::MAX, i64::MIN), |(low, high), group| {
                (low.min(group.1[unit]), high.max(group.1[unit]))
            })
        };
        (0..self.units.len()).map(range).collect()
    }

    fn reach(&self, poly: &Poly) -> Vec<i64> {
        self.ranges(poly).into_iter().map(|(low, high)| low.abs().max(high.abs())).collect()
    }

    /// The sum of these multiples of half of each unit.
    pub fn halves(&self, counts: impl Iterator<Item = i64>) -> Result<Fraction> {
        Fraction::sum(
            self.units
                .iter()
                .zip(counts)
                .map(|(unit, count)| unit.scaled(&ratio(count, 2)))
                .collect(),
        )
    }
}

/// `even + j odd`, where j² is -1 for angles and +1 for exponents.
pub(crate) struct Phasor {
    pub even: Poly,
    pub odd: Poly,
    square: i64,
}

impl Phasor {
    pub fn one(circular: bool) -> Self {
        Self { even: Poly::one(), odd: Poly::default(), square: if circular { -1 } else { 1 } }
    }

    /// The cosine and sine of `angle`, or their hyperbolic twins, as bare atoms.
    pub fn atoms(&self, angle: &Fraction) -> Result<[Atom; 2]> {
        let (even, odd) = if self.square < 0 {
            (Function::Cos, Function::Sin)
        } else {
            (Function::Cosh, Function::Sinh)
        };
        Ok([Atom::call(even, angle.clone())?, Atom::call(odd, angle.clone())?])
    }

    /// Multiplies by `exp(j count angle)`.
    pub fn turned(mut self, angle: &Fraction, count: i64) -> Result<Self> {
        let [cos, sin] = self.atoms(angle)?.map(Poly::from);
        let sin = sin.scaled(&ratio(count.signum(), 1));
        for _ in 0..count.abs() {
            let even = self
                .even
                .times(&cos)?
                .plus(&self.odd.times(&sin)?.scaled(&ratio(self.square, 1)))?;
            (self.even, self.odd) = (even, self.even.times(&sin)?.plus(&self.odd.times(&cos)?)?);
        }
        Ok(self)
    }

    /// The value of the function that this is the exponential for.
    pub fn part(self, function: Option<Function>) -> Result<Poly> {
        match function {
            Some(Function::Sin) => Ok(self.odd),
            Some(Function::Exp) => self.even.plus(&self.odd),
            _ => Ok(self.even),
        }
    }
}

struct Lifting {
    angles: Lattice,
    exponents: Lattice,
}

impl Lifting {
    fn new(polys: &[&Poly]) -> Result<Option<Self>> {
        let lattices = Lattice::of_angles(polys)?.zip(Lattice::of_exponents(polys)?);
        Ok(lattices.map(|(angles, exponents)| Self { angles, exponents }))
    }

    /// The polynomial, and the exponent of the exponential that it was divided by.
    fn lift(&self, poly: &Poly) -> Result<(Poly, Fraction)> {
        let lowest: Vec<i64> = self.exponents.ranges(poly).iter().map(|range| range.0).collect();
        let mut parts = Vec::new();
        for (_, multiples, factor) in self.exponents.groups(poly) {
            let mut powers = self.exponents.units.iter().zip(multiples.iter().zip(&lowest));
            parts.push(powers.try_fold(factor, |part, (unit, (multiple, lowest))| {
                part.times(
                    &Monomial::power(
                        &Atom::call(Function::Exp, unit.clone())?,
                        (multiple - lowest) as u32,
                    )
                    .into(),
                )
            })?);
        }
        let (poly, mut parts) = (Poly::sum(parts)?, Vec::new());
        let reach = self.angles.reach(&poly);
        for (function, multiples, factor) in self.angles.groups(&poly) {
            let mut phasor = Phasor::one(true);
            for (unit, (multiple, reach)) in
                self.angles.units.iter().zip(multiples.iter().zip(&reach))
            {
                let half = unit.scaled(&ratio(1, 2));
                phasor = phasor.turned(&half, reach + multiple)?.turned(&half, multiple - reach)?;
            }
            parts.push(factor.times(&phasor.part(function)?)?);
        }
        Ok((Poly::sum(parts)?, self.exponents.halves(lowest.iter().map(|lowest| 2 * lowest))?))
    }
}

/// Back to the normal form.
fn lower(lifted: &Poly) -> Result<Poly> {
    let mut parts = Vec::new();
    for (monomial, factor) in lifted.grouped(Atom::is_sinusoid) {
        let sinusoids = monomial.powers().iter().try_fold(
            Poly::one(),
            |sinusoids, (atom, exponent)| match atom.kind() {
                AtomKind::Call(Function::Exp, argument) => product(
                    &sinusoids,
                    &power(argument.apply(Function::Exp)?.numerator(), *exponent)?,
                ),
                AtomKind::Call(function, argument) => product(
                    &sinusoids,
                    &power(
                        &crate::symbolic::functions::trigonometry::sinusoid(*function, argument)?,
                        *exponent,
                    )?,
                ),
                _ => Ok(sinusoids),
            },
        )?;
        parts.push(product(&factor, &sinusoids)?);
    }
    Poly::sum(parts)
}

pub(crate) fn has_sinusoids(poly: &Poly) -> bool {
    poly.atoms().any(Atom::is_sinusoid)
}

/// The quotient without the factors that only this view shows; none if it stays as it is.
pub(crate) fn cancel(numerator: &Poly, denominator: &Poly) -> Result<Option<(Poly, Poly)>> {
    if !has_sinusoids(denominator) {
        return Ok(None);
    }
    let Some(lifting) = Lifting::new(&[numerator, denominator])? else { return Ok(None) };
    let ((top, top_shift), (bottom, bottom_shift)) =
        (lifting.lift(numerator)?, lifting.lift(denominator)?);
    let shared = gcd(&top, &bottom)?;
    if shared.is_one() && bottom_shift.is_zero() {
        return Ok(None);
    }
    let shift = top_shift.minus(&bottom_shift)?.apply(Function::Exp)?;
    let denominator = lower(&bottom.over(&shared)?)?;
    if denominator.is_zero() {
        return Err(crate::Error::DivisionByZero);
    }
    Ok(Some((product(&lower(&top.over(&shared)?)?, shift.numerator())?, denominator)))
}

/// The factors, if this view shows a repeated one, as it does for 1 + cos(2t).
pub(crate) fn repeated_factors(poly: &Poly) -> Result<Option<Factors>> {
    // A power of unknown sign is not the square of its half power.
    if !has_sinusoids(poly)
        || poly.len() == 1
        || poly.atoms().any(|atom| atom.doubtful_bases().next().is_some())
    {
        return Ok(None);
    }
    let Some(lifting) = Lifting::new(&[poly])? else { return Ok(None) };
    let (lifted, shift) = lifting.lift(poly)?;
    let Factors { number, powers } = Factors::deep(&lifted)?;
    if !powers.iter().any(|(base, exponent)| *exponent > 1 && has_sinusoids(base)) {
        return Ok(None);
    }
    let mut powers = powers
        .iter()
        .map(|(base, exponent)| Ok((lower(base)?, *exponent)))
        .collect::<Result<Vec<_>>>()?;
    powers.push((shift.apply(Function::Exp)?.numerator().clone(), 1));
    Ok(Some(Factors { number, powers }))
}
