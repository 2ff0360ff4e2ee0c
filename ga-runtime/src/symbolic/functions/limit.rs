//! The value at a removable gap, such as sin(r)/r has at r = 0.
//!
//! The symbols approach their values along a straight line, at a small distance t, and every atom
//! is expanded in fractional powers of t (a Puiseux series). The lines from several sides must agree.

use crate::symbolic::polynomial::atom::{Atom, AtomKind, Head};
use crate::symbolic::polynomial::fraction::Fraction;
use crate::symbolic::polynomial::poly::{Poly, ratio};
use crate::symbolic::rules::substitution::Images;
use crate::{Error, Function, Rational, Result};
use alloc::collections::BTreeMap;
use alloc::vec::Vec;

/// The exponent of t itself. Exponents are counted in these parts, so roots may nest four deep.
const WHOLE: i32 = 16;
const HIGHEST_ORDER: i32 = 16 * WHOLE;
const NO_LIMIT: Error = Error::DivisionByZero;

#[derive(Clone)]
struct Series {
    /// The coefficients that are not zero, by exponent.
    terms: BTreeMap<i32, Fraction>,
    /// The terms from this exponent on are not known.
    order: i32,
}

impl Series {
    fn new(terms: impl IntoIterator<Item = (i32, Fraction)>, order: i32) -> Result<Self> {
        let mut groups: BTreeMap<i32, Vec<Fraction>> = BTreeMap::new();
        for (exponent, value) in terms.into_iter().filter(|term| term.0 < order) {
            groups.entry(exponent).or_default().push(value);
        }
        let sums =
            groups.into_iter().map(|(exponent, group)| Ok((exponent, Fraction::sum(group)?)));
        let mut terms = sums.collect::<Result<BTreeMap<_, _>>>()?;
        terms.retain(|_, value| !value.is_zero());
        Ok(Self { terms, order })
    }

    fn sum(parts: Vec<Self>, order: i32) -> Result<Self> {
        let order = parts.iter().map(|part| part.order).fold(order, i32::min);
        Self::new(parts.into_iter().flat_map(|part| part.terms), order)
    }

    fn lowest(&self) -> i32 {
        self.terms.keys().next().copied().unwrap_or(self.order)
    }

    /// The product, up to `order` at most.
    fn times(&self, other: &Self, order: i32) -> Result<Self> {
        let order = order.min(self.order + other.lowest()).min(other.order + self.lowest());
        let mut terms = Vec::new();
        for (a, x) in &self.terms {
            for (b, y) in other.terms.range(..order - a) {
                terms.push((a + b, x.times(y)?));
            }
        }
        Self::new(terms, order)
    }

    /// The product with `factor` times t to the power `shift`.
    fn scaled(&self, factor: &Fraction, shift: i32) -> Result<Self> {
        let terms =
            self.terms.iter().map(|(exponent, value)| Ok((exponent + shift, value.times(factor)?)));
        Self::new(terms.collect::<Result<Vec<_>>>()?, self.order + shift)
    }

    /// The sum of `taylor(k)` times the k-th power of the terms with positive exponents.
    fn expand(&self, mut taylor: impl FnMut(i64) -> Result<Fraction>) -> Result<Self> {
        let small = Self { terms: self.terms.clone().split_off(&1), order: self.order };
        let (mut power, mut parts) = (Self::new([(0, Fraction::one())], self.order)?, Vec::new());
        while !power.terms.is_empty() {
            parts.push(power.scaled(&taylor(parts.len() as i64)?, 0)?);
            power = power.times(&small, self.order)?;
        }
        Self::sum(parts, self.order)
    }

    /// The binomial series, for `halves`/2 as the exponent; none if no term is known.
    fn power(&self, halves: i32) -> Result<Option<Self>> {
        let Some((&lowest, lead)) = self.terms.first_key_value() else { return Ok(None) };
        if lowest * halves % 2 != 0 {
            return Err(NO_LIMIT);
        }
        let (exponent, mut binomial) = (ratio(halves.into(), 2), Rational::ONE);
        let series = self.scaled(&Fraction::one().over(lead)?, -lowest)?.expand(|k| {
            let next = &binomial * (&exponent - Rational::from(k)) / Rational::from(k + 1);
            Ok(core::mem::replace(&mut binomial, next).into())
        })?;
        let factor = super::exponential::power(lead, &exponent.into())?;
        series.scaled(&factor, lowest * halves / 2).map(Some)
    }

    /// None if too few terms are known.
    fn apply(&self, function: Function) -> Result<Option<Self>> {
        if function == Function::Sqrt {
            let unknown = Self { terms: BTreeMap::new(), order: self.order.div_euclid(2) };
            return Ok(Some(self.power(1)?.unwrap_or(unknown)));
        }
        let Some(start) = self.constant()? else { return Ok(None) };
        let mut factorial = Rational::ONE;
        let taylor = |k: i64| {
            factorial *= Rational::from(k.max(1));
            let derivative = match function {
                Function::Log if k > 0 => {
                    return Ok(start.negated().power(-k)?.scaled(&ratio(-1, k as u64)));
                }
                Function::Sin | Function::Cos => {
                    let quarters = Fraction::from(Atom::pi()).scaled(&ratio(k, 2));
                    start.plus(&quarters)?.apply(function)?
                }
                _ => start.apply(function)?,
            };
            Ok(derivative.scaled(&(Rational::ONE / &factorial)))
        };
        self.expand(taylor).map(Some)
    }

    /// The angle of the point `(x, self)`: where it starts, plus the inverse tangent of what it turns by.
    fn angle(&self, x: &Self) -> Result<Option<Self>> {
        let (Some(y0), Some(x0)) = (self.constant()?, x.constant()?) else { return Ok(None) };
        let (start, order) =
            (super::angles::angle(&y0, &x0).map_err(|_| NO_LIMIT)?, self.order.min(x.order));
        let across = Self::sum([self.scaled(&x0, 0)?, x.scaled(&y0.negated(), 0)?].into(), order)?;
        let Some(along) =
            Self::sum([x.scaled(&x0, 0)?, self.scaled(&y0, 0)?].into(), order)?.power(-2)?
        else {
            return Ok(None);
        };
        let taylor = |k: i64| {
            Ok(if k == 0 {
                start.clone()
            } else {
                ratio([0, 1, 0, -1][k as usize % 4], k as u64).into()
            })
        };
        across.times(&along, order)?.expand(taylor).map(Some)
    }

    /// The value as t goes to zero; none if too few terms are known.
    fn constant(&self) -> Result<Option<Fraction>> {
        if self.terms.range(..0).next().is_some() {
            return Err(NO_LIMIT);
        }
        Ok((self.order > 0).then(|| self.terms.get(&0).cloned().unwrap_or_else(Fraction::zero)))
    }
}

/// One line of approach, followed up to one order.
struct Approach<'a> {
    images: Images<'a>,
    direction: &'a [i64],
    order: i32,
    atoms: BTreeMap<Atom, Option<Series>>,
}

impl Approach<'_> {
    fn moves(&self, atom: &Atom) -> bool {
        atom.mentions(&|name| self.images.iter().any(|image| image.0 == name))
    }

    fn atom(&mut self, atom: &Atom) -> Result<Option<Series>> {
        if let Some(known) = self.atoms.get(atom) {
            return Ok(known.clone());
        }
        let series = match atom.kind() {
            AtomKind::Call(function, argument) => {
                self.fraction(argument)?.map_or(Ok(None), |x| x.apply(*function))?
            }
            AtomKind::Apply(Head::Angle, sides) => {
                match (self.fraction(&sides[0])?, self.fraction(&sides[1])?) {
                    (Some(y), Some(x)) => y.angle(&x)?,
                    _ => None,
                }
            }
            AtomKind::Apply(..) => return Err(NO_LIMIT),
            _ => {
                let mut lines = self.images.iter().zip(self.direction);
                let line = lines.find(|(image, _)| atom.mentions(&|name| name == image.0));
                let ((_, start), &step) = line.ok_or(NO_LIMIT)?;
                Some(Series::new([(0, start.clone()), (WHOLE, ratio(step, 1).into())], self.order)?)
            }
        };
        self.atoms.insert(atom.clone(), series.clone());
        Ok(series)
    }

    fn poly(&mut self, poly: &Poly) -> Result<Option<Series>> {
        let mut parts = Vec::new();
        for (monomial, fixed) in poly.grouped(|atom| self.moves(atom)) {
            let mut term = Series::new([(0, fixed.into())], self.order)?;
            for (atom, exponent) in monomial.powers() {
                let Some(base) = self.atom(atom)? else { return Ok(None) };
                term = (0..*exponent).try_fold(term, |term, _| term.times(&base, self.order))?;
            }
            parts.push(term);
        }
        Series::sum(parts, self.order).map(Some)
    }

    fn fraction(&mut self, x: &Fraction) -> Result<Option<Series>> {
        let Some(denominator) =
            self.poly(x.denominator())?.map_or(Ok(None), |denominator| denominator.power(-2))?
        else {
            return Ok(None);
        };
        self.poly(x.numerator())?
            .map(|numerator| numerator.times(&denominator, self.order))
            .transpose()
    }
}

fn limit_along(x: &Fraction, images: Images<'_>, direction: &[i64]) -> Result<Fraction> {
    let mut order = WHOLE + 1;
    while order <= HIGHEST_ORDER {
        let series = Approach { images, direction, order, atoms: BTreeMap::new() }.fraction(x)?;
        if let Some(value) = series.map_or(Ok(None), |series| series.constant())? {
            return Ok(value);
        }
        order += WHOLE;
    }
    Err(NO_LIMIT)
}

/// The limit of `x` as the symbols approach their images.
pub(crate) fn limit(x: &Fraction, images: Images<'_>) -> Result<Fraction> {
    // Steps with no simple relation, so that a line does not stay where the gaps are.
    let count = images.len() as i64;
    let first: Vec<i64> = (0..count).map(|k| 1 + k * (5 + k * k)).collect();
    let opposite = first.iter().map(|step| -step).collect();
    let across =
        (0..count).map(|k| (first[(count - 1 - k) as usize] + 3) * (1 - k % 2 * 2)).collect();
    let value = limit_along(x, images, &first)?;
    let others: [Vec<i64>; 2] = [opposite, across];
    for direction in others.iter().take(images.len()) {
        if !limit_along(x, images, direction)?.minus(&value)?.is_zero() {
            return Err(NO_LIMIT);
        }
    }
    Ok(value)
}
