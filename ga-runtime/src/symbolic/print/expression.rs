//! A value as a person would write it: one fraction, with its factors pulled out.

use super::regroup::{
    absorb_number, lower_roots, merge_roots, merge_tangents, short_factors, short_parts,
    single_atom, with_hidden_roots, with_inverse_functions, with_nested_roots_lowered,
};
use super::render::Renderer;
use super::shorten::hyperbolic;
use crate::symbolic::budget::on_own_budget;
use crate::symbolic::functions::exponential::logarithm_base;
use crate::symbolic::functions::unknown::is_unknown;
use crate::symbolic::polynomial::atom::{Atom, AtomKind, Head, Monomial};
use crate::symbolic::polynomial::factor::Factors;
use crate::symbolic::polynomial::fourier::has_sinusoids;
use crate::symbolic::polynomial::fraction::Fraction;
use crate::symbolic::polynomial::poly::{Poly, ratio};
use crate::{Function, Rational, Result};
use alloc::collections::BTreeMap;
use alloc::{boxed::Box, vec, vec::Vec};
use core::cell::RefCell;

/// What printing may spend on a shorter form before it settles for the plain one.
pub(crate) const STEPS: u64 = 400_000;
const MOST_TERMS: usize = 1500;
const MOST_PARTS: usize = 8;

/// `number` times the powers of the numerator, over those of the denominator.
#[derive(Clone, PartialEq)]
pub(crate) struct Quotient {
    pub number: Rational,
    pub numerator: Vec<(Base, u32)>,
    pub denominator: Vec<(Base, u32)>,
}

#[derive(Clone, PartialEq)]
pub(crate) enum Base {
    Pi,
    /// The name, and whether it is declared positive.
    Symbol(Box<str>, bool),
    Call(Function, Quotient),
    Absolute(Quotient),
    /// The flag says that the arguments are different symbols.
    Apply(Head, Vec<Quotient>, bool),
    /// A power with a fractional exponent.
    Power(Quotient, Rational),
    /// A base, and an exponent that is no number.
    Raised(Box<[Quotient; 2]>),
    Sum(Vec<Quotient>),
}

/// How far to go in shortening.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Effort {
    /// The normal form, term by term.
    Expanded,
    Short,
}

pub(crate) fn build(x: &Fraction, effort: Effort) -> Quotient {
    let builder = |effort| Builder { effort, atoms: RefCell::default() }.quotient(x);
    // Building the expanded form spends nothing, so it cannot fail.
    let short = on_own_budget(STEPS, || builder(effort).or_else(|_| builder(Effort::Expanded)));
    short.unwrap_or_else(|_| Quotient::from(Rational::ZERO))
}

impl From<Rational> for Quotient {
    fn from(number: Rational) -> Self {
        Self { number, numerator: Vec::new(), denominator: Vec::new() }
    }
}

fn radicand_of(root: &Poly) -> Option<&Poly> {
    single_atom(root)
        .filter(|atom| atom.absolute_of().is_none())?
        .argument_of(Function::Sqrt)?
        .as_poly()
}

fn led_by_plus(mut terms: Vec<Quotient>) -> Base {
    if let Some(place) = terms.iter().position(|term| term.number > Rational::ZERO) {
        terms[..=place].rotate_right(1);
    }
    Base::Sum(terms)
}

fn sum_of(terms: Vec<Quotient>) -> Quotient {
    Quotient { numerator: vec![(led_by_plus(terms), 1)], ..Rational::ONE.into() }
}

struct Builder {
    effort: Effort,
    /// The factors that each function call has been written as.
    atoms: RefCell<BTreeMap<Atom, Vec<Base>>>,
}

impl Builder {
    /// One fraction, or a sum of several if that is clearly shorter.
    fn quotient(&self, x: &Fraction) -> Result<Quotient> {
        let ink = |quotient: &Quotient| Renderer(Default::default()).quotient(quotient).len();
        let parts = (self.effort == Effort::Short)
            .then(|| on_own_budget(STEPS, || self.in_parts(x)).ok().flatten())
            .flatten();
        // So long a fraction is seldom shorter whole, and finding out is dear.
        if let Some(parts) = parts.clone().filter(|_| x.term_count() > 128) {
            return Ok(parts);
        }
        let best = match (self.whole(x), parts) {
            (Ok(whole), Some(parts)) if 4 * ink(&parts) >= 3 * ink(&whole) => whole,
            (_, Some(parts)) => parts,
            (whole, None) => whole?,
        };
        let by_terms = (self.effort == Effort::Short)
            .then(|| on_own_budget(STEPS, || self.by_terms(x)).ok().flatten())
            .flatten();
        // An equation for unknown functions is read derivative by derivative, even if that is longer.
        let allowance = if x.numerator().atoms().any(is_unknown) { 8 } else { 0 };
        Ok(by_terms.filter(|terms| ink(terms) < ink(&best) + allowance).unwrap_or(best))
    }

    /// A fraction for each product of unknown functions, or else for each term over a monomial.
    fn by_terms(&self, x: &Fraction) -> Result<Option<Quotient>> {
        let has_unknowns = x.numerator().atoms().any(is_unknown);
        let is_plain = x.denominator().len() == 1 && !x.atoms().any(Atom::has_relations);
        let is_whole = x.denominator().is_one() && x.numerator().content().is_int();
        if x.numerator().len() > 4 * MOST_PARTS || is_whole || !(has_unknowns || is_plain) {
            return Ok(None);
        }
        let groups = x.numerator().grouped(|atom| !has_unknowns || is_unknown(atom));
        if groups.len() < 2 {
            return Ok(None);
        }
        let term = |(shared, factor): (Monomial, Poly)| {
            self.whole(&Fraction::new(factor.times(&shared.into())?, x.denominator().clone())?)
        };
        let terms: Vec<Quotient> = groups.into_iter().map(term).collect::<Result<_>>()?;
        // A sum of reciprocals is asked for to see it as one fraction.
        Ok(terms.iter().any(|term| !term.numerator.is_empty()).then(|| sum_of(terms)))
    }

    /// A fraction in lowest terms for each product of sinusoids, or failing those, of roots.
    fn in_parts(&self, x: &Fraction) -> Result<Option<Quotient>> {
        if x.denominator().is_one()
            || has_sinusoids(x.denominator())
            || !x.numerator().has_relations()
        {
            return Ok(None);
        }
        let mut numerator = x.numerator().clone();
        if numerator.atoms().any(|atom| atom.function() == Some(Function::Exp))
            && let Some((hyperbolic, _)) = hyperbolic(&numerator)?.filter(|form| form.1.is_zero())
        {
            numerator = hyperbolic;
        }
        let groups = if has_sinusoids(&numerator) {
            numerator.grouped(Atom::is_sinusoid)
        } else {
            numerator.grouped(|atom| atom.has_relations() && !atom.is_constant())
        };
        if groups.len() < 2 || groups.len() > MOST_PARTS {
            return Ok(None);
        }
        let mut terms = Vec::new();
        for (shared, factor) in groups {
            let (sinusoids, roots) = shared.partition(Atom::is_sinusoid);
            let mut term =
                self.whole(&Fraction::new(factor.times(&roots.into())?, x.denominator().clone())?)?;
            term.numerator.extend(self.powers(&Factors::shallow(&sinusoids.into()).powers)?);
            terms.push(term);
        }
        Ok(Some(sum_of(terms)))
    }

    fn whole(&self, x: &Fraction) -> Result<Quotient> {
        if self.effort == Effort::Expanded || x.term_count() > MOST_TERMS {
            let whole = |poly: &Poly| match poly.len() {
                0 | 1 => Factors::shallow(poly),
                _ => Factors { number: Rational::ONE, powers: vec![(poly.clone(), 1)] },
            };
            return self.assemble(whole(x.numerator()), whole(x.denominator()));
        }
        let [mut numerator, mut denominator] =
            with_nested_roots_lowered(x)?.map(|part| with_inverse_functions(&part).unwrap_or(part));
        lower_roots(&mut numerator, &mut denominator)?;
        merge_roots(&mut numerator, &mut denominator)?;
        merge_roots(&mut denominator, &mut numerator)?;
        absorb_number(&mut numerator, &mut denominator)?;
        let (numerator, denominator) =
            (with_hidden_roots(numerator)?, with_hidden_roots(denominator)?);
        let [numerator, denominator] = short_parts(&Fraction::unreduced(numerator, denominator))?;
        let (mut numerator, mut denominator) =
            (short_factors(&numerator)?, short_factors(&denominator)?);
        merge_tangents(&mut numerator.powers, &mut denominator.powers)?;
        self.assemble(numerator, denominator)
    }

    fn assemble(&self, numerator: Factors, denominator: Factors) -> Result<Quotient> {
        let mut number = numerator.number / denominator.number;
        let mut sides = [numerator.powers, denominator.powers];
        // 5 - a reads better than -(a - 5).
        if number < Rational::ZERO {
            let is_difference = |(base, exponent): &&mut (Poly, u32)| {
                exponent % 2 == 1 && base.terms().iter().any(|term| term.1 < Rational::ZERO)
            };
            let is_whole = number == Rational::NEG_ONE
                && sides[1].is_empty()
                && matches!(sides[0][..], [(ref base, 1)] if base.len() > 1);
            if let Some((base, _)) =
                sides.iter_mut().flatten().find(|power| is_whole || is_difference(power))
            {
                (*base, number) = (base.negated(), -number);
            }
        }
        Ok(Quotient {
            number,
            numerator: self.powers(&sides[0])?,
            denominator: self.powers(&sides[1])?,
        })
    }

    fn powers(&self, factors: &[(Poly, u32)]) -> Result<Vec<(Base, u32)>> {
        let mut powers = Vec::new();
        let mut radicand = Rational::ONE;
        // A sum beside its own root makes one power: (x + y)^(3/2).
        let root_of = |sum: &Poly| {
            factors.iter().find(|(root, exponent)| {
                *exponent == 1 && sum.len() > 1 && radicand_of(root) == Some(sum)
            })
        };
        for (base, exponent) in factors {
            if root_of(base).is_some() {
                powers.push((
                    Base::Power(
                        self.quotient(&base.clone().into())?,
                        ratio(2 * i64::from(*exponent) + 1, 2),
                    ),
                    1,
                ));
                continue;
            }
            if radicand_of(base).is_some_and(|sum| {
                *exponent == 1 && sum.len() > 1 && factors.iter().any(|factor| factor.0 == *sum)
            }) {
                continue;
            }
            let Some(atom) = single_atom(base) else {
                powers.push((self.sum(base)?, *exponent));
                continue;
            };
            match atom.kind() {
                AtomKind::Pi => powers.push((Base::Pi, *exponent)),
                AtomKind::Symbol(name) => powers
                    .push((Base::Symbol(name.clone(), atom.holds_positive_symbol()), *exponent)),
                AtomKind::Call(Function::Sqrt, argument)
                    if let Some(prime) = argument
                        .as_number()
                        .filter(|prime| *prime > Rational::ZERO && *exponent == 1) =>
                {
                    radicand *= prime
                }
                _ => powers.extend(self.call(atom)?.into_iter().map(|base| (base, *exponent))),
            }
        }
        if !radicand.is_one() {
            powers.insert(0, (Base::Call(Function::Sqrt, radicand.into()), 1));
        }
        Ok(powers)
    }

    /// The factors that a function call is written as. It may recur in every term, so it is built once.
    fn call(&self, atom: &Atom) -> Result<Vec<Base>> {
        if let Some(known) = self.atoms.borrow().get(atom) {
            return Ok(known.clone());
        }
        let bases = match atom.kind() {
            _ if let Some(inside) = atom.absolute_of() => {
                vec![Base::Absolute(self.quotient(&inside.clone().into())?)]
            }
            AtomKind::Call(Function::Exp, argument) if let Some(sum) = argument.as_poly() => {
                self.exponential(sum)?
            }
            AtomKind::Call(function, argument) => {
                vec![Base::Call(*function, self.quotient(argument)?)]
            }
            AtomKind::Apply(Head::Angle, sides)
                if let Some((function, argument)) = self.inverse_circular(atom, sides) =>
            {
                vec![Base::Call(function, self.quotient(argument)?)]
            }
            AtomKind::Apply(head, arguments) => {
                let written = arguments.iter().map(|x| self.quotient(x)).collect::<Result<_>>()?;
                vec![Base::Apply(
                    head.clone(),
                    written,
                    crate::symbolic::functions::unknown::plain_arguments(arguments).is_some(),
                )]
            }
            AtomKind::Pi | AtomKind::Symbol(_) => Vec::new(),
        };
        self.atoms.borrow_mut().insert(atom.clone(), bases.clone());
        Ok(bases)
    }

    /// The function of one side that gives this angle.
    fn inverse_circular<'a>(
        &self,
        angle: &Atom,
        sides: &'a [Fraction],
    ) -> Option<(Function, &'a Fraction)> {
        if sides[1] == Fraction::one() {
            return Some((Function::Atan, &sides[0]));
        }
        let gives_it = |(function, side): &(Function, &Fraction)| {
            side.apply(*function).is_ok_and(|value| value == angle.clone().into())
        };
        let candidates = [(Function::Asin, &sides[0]), (Function::Acos, &sides[1])];
        candidates.into_iter().filter(|_| self.effort == Effort::Short).find(gives_it)
    }

    /// exp(log(x)/3) is x^(1/3).
    fn exponential(&self, exponent: &Poly) -> Result<Vec<Base>> {
        let powers =
            exponent.terms().iter().filter_map(|term| Some((logarithm_base(term)?, &term.1)));
        let mut bases = powers
            .map(|(base, power)| Ok(Base::Power(self.quotient(base)?, power.clone())))
            .collect::<Result<Vec<_>>>()?;
        let mut rest = exponent.filtered(|term| logarithm_base(term).is_none());
        for logarithm in
            rest.variables().into_iter().filter(|atom| atom.function() == Some(Function::Log))
        {
            let power = rest.partial(&logarithm);
            if power.is_zero() || power.atoms().any(|atom| atom.function() == Some(Function::Log)) {
                continue;
            }
            rest = rest.filtered(|term| term.0.exponent(&logarithm) == 0);
            bases.push(Base::Raised(Box::new([
                self.quotient(&logarithm.arguments()[0])?,
                self.quotient(&power.into())?,
            ])));
        }
        if !rest.is_zero() {
            bases.push(Base::Call(Function::Exp, self.quotient(&rest.into())?));
        }
        Ok(bases)
    }

    fn sum(&self, poly: &Poly) -> Result<Base> {
        let term = |(monomial, number): &crate::symbolic::polynomial::poly::Term| {
            let factors = Factors::shallow(&monomial.clone().into());
            Ok(Quotient {
                number: number.clone(),
                numerator: self.powers(&factors.powers)?,
                denominator: Vec::new(),
            })
        };
        poly.terms().iter().map(term).collect::<Result<_>>().map(led_by_plus)
    }
}
