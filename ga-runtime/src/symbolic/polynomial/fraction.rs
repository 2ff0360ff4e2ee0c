//! Quotients of polynomials, and their arithmetic.

use super::atom::Atom;
use super::gcd::gcd;
use super::normalize::normalize;
use super::poly::Poly;
use super::rewrite::{power, product};
use crate::symbolic::budget::limit_exponent;
use crate::symbolic::functions::exponential::settled;
use crate::{Error, Function, Rational, Result};
use alloc::collections::BTreeMap;
use alloc::{sync::Arc, vec::Vec};

/// In lowest terms, with a primitive denominator. The derived comparisons are structural.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Fraction(Arc<(Poly, Poly)>);

impl<P: Into<Poly>> From<P> for Fraction {
    fn from(poly: P) -> Self {
        Self(Arc::new((poly.into(), Poly::one())))
    }
}

impl Fraction {
    pub fn zero() -> Self {
        Poly::default().into()
    }

    pub fn one() -> Self {
        Poly::one().into()
    }

    pub fn new(numerator: Poly, denominator: Poly) -> Result<Self> {
        let (numerator, denominator) = normalize(numerator, denominator)?;
        settled(Self::coprime(numerator, denominator))
    }

    /// From parts that need nothing but the scale of the denominator fixed.
    fn coprime(numerator: Poly, denominator: Poly) -> Self {
        if numerator.is_zero() || denominator.is_one() {
            return numerator.into();
        }
        let scale = Rational::ONE / denominator.content();
        Self(Arc::new((numerator.scaled(&scale), denominator.scaled(&scale))))
    }

    /// The parts as they are, for printing.
    pub fn unreduced(numerator: Poly, denominator: Poly) -> Self {
        Self(Arc::new((numerator, denominator)))
    }

    pub fn numerator(&self) -> &Poly {
        &self.0.0
    }

    pub fn denominator(&self) -> &Poly {
        &self.0.1
    }

    pub fn as_poly(&self) -> Option<&Poly> {
        self.denominator().is_one().then(|| self.numerator())
    }

    pub fn as_number(&self) -> Option<Rational> {
        self.as_poly()?.as_number()
    }

    pub fn is_zero(&self) -> bool {
        self.numerator().is_zero()
    }

    pub fn atoms(&self) -> impl Iterator<Item = &Atom> {
        self.numerator().atoms().chain(self.denominator().atoms())
    }

    pub fn is_constant(&self) -> bool {
        self.atoms().all(Atom::is_constant)
    }

    pub fn term_count(&self) -> usize {
        self.numerator().len() + self.denominator().len()
    }

    /// Whether this is a number times powers of symbols.
    pub fn is_plain_term(&self) -> bool {
        self.numerator().len() <= 1
            && self.denominator().is_one()
            && self.atoms().all(|atom| atom.depth() == 0)
    }

    /// Whether it has no divisor, root or logarithm.
    pub fn is_defined_everywhere(&self) -> bool {
        let has_gap = |atom: &Atom| {
            !atom.is_constant()
                && (matches!(atom.function(), Some(Function::Sqrt | Function::Log))
                    && atom.absolute_of().is_none()
                    || atom.arguments().iter().any(|x| !x.denominator().is_one()))
        };
        self.denominator().is_one() && !self.atoms().any(|atom| atom.holds(&has_gap))
    }

    /// About how many symbols, numbers and functions it takes to write.
    pub fn leaves(&self) -> usize {
        self.leaves_up_to(usize::MAX)
    }

    /// The same, but the count stops once it is past `enough`.
    pub fn leaves_up_to(&self, enough: usize) -> usize {
        let divisor = Some(self.denominator()).filter(|divisor| !divisor.is_one());
        let mut count = 0;
        for (monomial, number) in
            self.numerator().terms().iter().chain(divisor.into_iter().flat_map(Poly::terms))
        {
            let is_unit = number.is_one() || *number == Rational::NEG_ONE;
            count += usize::from(!is_unit || monomial.is_one());
            count += monomial
                .powers()
                .iter()
                .map(|(atom, exponent)| atom.size() + usize::from(*exponent > 1))
                .sum::<usize>();
            if count > enough {
                break;
            }
        }
        count
    }

    fn has_relations(&self) -> bool {
        self.atoms().any(Atom::has_relations)
    }

    pub fn scaled(&self, factor: &Rational) -> Self {
        Self::coprime(self.numerator().scaled(factor), self.denominator().clone())
    }

    pub fn negated(&self) -> Self {
        Self(Arc::new((self.numerator().negated(), self.denominator().clone())))
    }

    pub fn plus(&self, other: &Self) -> Result<Self> {
        if self.denominator() == other.denominator() {
            return Self::new(
                self.numerator().plus(other.numerator())?,
                self.denominator().clone(),
            );
        }
        let shared = gcd(self.denominator(), other.denominator())?;
        let (left, right) = (self.denominator().over(&shared)?, other.denominator().over(&shared)?);
        let numerator =
            product(self.numerator(), &right)?.plus(&product(other.numerator(), &left)?)?;
        let denominator = product(self.denominator(), &right)?;
        if self.has_relations() || other.has_relations() {
            return Self::new(numerator, denominator);
        }
        // Only a factor that the denominators share can cancel.
        let cancelled = gcd(&numerator, &shared)?;
        Ok(Self::coprime(numerator.over(&cancelled)?, denominator.over(&cancelled)?))
    }

    pub fn minus(&self, other: &Self) -> Result<Self> {
        self.plus(&other.negated())
    }

    /// Adds numerators over equal denominators at once, then the rest in pairs.
    pub fn sum(mut terms: Vec<Self>) -> Result<Self> {
        terms.sort_by(|a, b| a.denominator().cmp(b.denominator()));
        let add = |group: &[Self]| match group {
            [single] => Ok(single.clone()),
            _ => Self::new(
                Poly::sum(group.iter().map(|term| term.numerator().clone()))?,
                group[0].denominator().clone(),
            ),
        };
        let mut sums = terms
            .chunk_by(|a, b| a.denominator() == b.denominator())
            .map(add)
            .collect::<Result<Vec<_>>>()?;
        while sums.len() > 1 {
            let add = |pair: &[Self]| {
                pair.get(1).map_or_else(|| Ok(pair[0].clone()), |second| pair[0].plus(second))
            };
            sums = sums.chunks(2).map(add).collect::<Result<_>>()?;
        }
        Ok(sums.pop().unwrap_or_else(Self::zero))
    }

    /// The sum of products, each of which may be subtracted. Products over one denominator are
    /// added before they are reduced, as reducing is the dear part.
    pub fn dot(products: &[(&Self, &Self, bool)]) -> Result<Self> {
        if products.iter().all(|(a, b, _)| {
            a.denominator().is_one()
                && b.denominator().is_one()
                && !(a.has_relations() && b.has_relations())
        }) {
            let products: Vec<_> = products
                .iter()
                .map(|(a, b, is_subtracted)| (a.numerator(), b.numerator(), *is_subtracted))
                .collect();
            return Self::new(Poly::dot(&products)?, Poly::one());
        }
        // A value times its reverse has each product twice, and many of them cancel.
        let mut weights = BTreeMap::<[Self; 2], i64>::new();
        for &(a, b, is_subtracted) in products {
            let signs = [a, b].map(|x| x.numerator().leads_with_minus());
            let mut pair = [(a, signs[0]), (b, signs[1])]
                .map(|(x, is_negative)| if is_negative { x.negated() } else { x.clone() });
            pair.sort();
            *weights.entry(pair).or_default() +=
                if signs[0] ^ signs[1] ^ is_subtracted { -1 } else { 1 };
        }
        let mut groups = BTreeMap::<[&Poly; 2], Vec<_>>::new();
        for ([a, b], &weight) in weights.iter().filter(|entry| *entry.1 != 0) {
            let (first, second) = (a.denominator(), b.denominator());
            groups.entry([first.min(second), first.max(second)]).or_default().push((
                a,
                b,
                Rational::from(weight),
            ));
        }
        let sum = |([first, second], group): ([&Poly; 2], Vec<(&Self, &Self, Rational)>)| {
            if let [(a, b, weight)] = &group[..] {
                return a.scaled(weight).times(b);
            }
            let terms = group
                .iter()
                .map(|(a, b, weight)| product(&a.numerator().scaled(weight), b.numerator()));
            Self::new(Poly::sum(terms.collect::<Result<Vec<_>>>()?)?, product(first, second)?)
        };
        Self::sum(groups.into_iter().map(sum).collect::<Result<_>>()?)
    }

    pub fn times(&self, other: &Self) -> Result<Self> {
        if let (Some(a), Some(b)) = (self.as_poly(), other.as_poly()) {
            return settled(
                crate::symbolic::decide::algebraic::without_hidden_zeros(product(a, b)?)?.into(),
            );
        }
        self.times_parts(other.numerator(), other.denominator())
    }

    fn times_parts(&self, numerator: &Poly, denominator: &Poly) -> Result<Self> {
        let (first, second) =
            (gcd(self.numerator(), denominator)?, gcd(numerator, self.denominator())?);
        let is_plain =
            !(self.has_relations() || numerator.has_relations() || denominator.has_relations());
        let (numerator, denominator) = (
            product(&self.numerator().over(&first)?, &numerator.over(&second)?)?,
            product(&self.denominator().over(&second)?, &denominator.over(&first)?)?,
        );
        if is_plain {
            Ok(Self::coprime(numerator, denominator))
        } else {
            Self::new(numerator, denominator)
        }
    }

    pub fn over(&self, divisor: &Self) -> Result<Self> {
        if divisor.is_zero() {
            return Err(Error::DivisionByZero);
        }
        crate::symbolic::decide::sign::require_clear_of_zero(divisor.numerator())?;
        self.times_parts(divisor.denominator(), divisor.numerator())
    }

    pub fn power(&self, exponent: i64) -> Result<Self> {
        limit_exponent(usize::try_from(exponent.unsigned_abs()).unwrap_or(usize::MAX))?;
        let base = if exponent < 0 { Self::one().over(self)? } else { self.clone() };
        let count = exponent.unsigned_abs() as u32;
        let (numerator, denominator) =
            (power(base.numerator(), count)?, power(base.denominator(), count)?);
        if base.has_relations() {
            Self::new(numerator, denominator)
        } else {
            Ok(Self::coprime(numerator, denominator))
        }
    }

    /// `function(self)`, with every rule applied.
    pub fn apply(&self, function: Function) -> Result<Self> {
        use crate::symbolic::functions::trigonometry::sinusoid;
        use crate::symbolic::functions::{angles, exponential, imaginary, roots};
        if let Some(value) = imaginary::sinusoid(function, self)? {
            return Ok(value);
        }
        match function {
            Function::Sqrt => roots::sqrt(self),
            Function::Exp => exponential::exp(self),
            Function::Log => exponential::log(self),
            Function::Sin | Function::Cos => angles::sinusoid(function, self)?
                .map_or_else(|| Ok(sinusoid(function, self)?.into()), Ok),
            Function::Tanh => self.apply(Function::Sinh)?.over(&self.apply(Function::Cosh)?),
            Function::Asin => angles::angle(self, &angles::other_side(self)?),
            Function::Acos => angles::angle(&angles::other_side(self)?, self),
            Function::Atan => angles::angle(self, &Self::one()),
            Function::Asinh | Function::Acosh | Function::Atanh => angles::area(function, self),
            Function::Tan => self.apply(Function::Sin)?.over(&self.apply(Function::Cos)?),
            Function::Sinh | Function::Cosh => {
                let (up, down) = (self.apply(Function::Exp)?, self.negated().apply(Function::Exp)?);
                let sum =
                    if function == Function::Sinh { up.minus(&down)? } else { up.plus(&down)? };
                Ok(sum.scaled(&super::poly::ratio(1, 2)))
            }
        }
    }
}
