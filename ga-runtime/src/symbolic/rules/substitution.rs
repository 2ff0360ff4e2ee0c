//! Putting values in for symbols.

use crate::symbolic::functions::{angles, exponential, limit, roots};
use crate::symbolic::polynomial::atom::{Atom, AtomKind, Head};
use crate::symbolic::polynomial::fraction::Fraction;
use crate::symbolic::polynomial::poly::Poly;
use crate::{Error, Function, Result};
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec::Vec;

/// Names of symbols, and what replaces each.
pub(crate) type Images<'a> = &'a [(&'a str, Fraction)];

/// Replaces the atoms that are `affected` by their `image`.
pub(crate) fn replace(
    x: &Fraction,
    affected: &dyn Fn(&Atom) -> bool,
    image: &dyn Fn(&Atom) -> Result<Fraction>,
) -> Result<Fraction> {
    let in_poly = |poly: &Poly| {
        let atoms: Vec<Atom> = poly.variables().into_iter().filter(affected).collect();
        let images = atoms.iter().map(image).collect::<Result<Vec<_>>>()?;
        let mut terms = Vec::new();
        for (monomial, factor) in poly.grouped(|atom| atoms.binary_search(atom).is_ok()) {
            terms.push(monomial.powers().iter().try_fold(
                Fraction::from(factor),
                |term, (atom, exponent)| {
                    term.times(
                        &images[atoms.partition_point(|other| other < atom)]
                            .power((*exponent).into())?,
                    )
                },
            )?);
        }
        Fraction::sum(terms)
    };
    in_poly(x.numerator())?.over(&in_poly(x.denominator())?)
}

/// `exp(c log(u))` stands for a power, which can be defined where the logarithm is not.
fn image_of_exponential(exponent: &Fraction, images: Images<'_>) -> Result<Fraction> {
    let (mut rest, mut product) = (exponent.clone(), Fraction::one());
    for atom in exponent.numerator().variables() {
        if let Some(base) = atom.argument_of(Function::Log)
            && exponent.numerator().degree(&atom) == 1
        {
            let power = Fraction::new(rest.numerator().partial(&atom), rest.denominator().clone())?;
            rest = rest.minus(&power.times(&atom.clone().into())?)?;
            product = product
                .times(&exponential::power(&put_in(base, images)?, &put_in(&power, images)?)?)?;
        }
    }
    product.times(&put_in(&rest, images)?.apply(Function::Exp)?)
}

fn put_in(x: &Fraction, images: Images<'_>) -> Result<Fraction> {
    let image = |name: &str| images.iter().find(|image| image.0 == name).map(|image| &image.1);
    replace(x, &|atom| atom.mentions(&|name| image(name).is_some()), &|atom| match atom.kind() {
        AtomKind::Symbol(name) => Ok(image(name).cloned().unwrap_or_else(|| atom.clone().into())),
        AtomKind::Call(Function::Exp, argument) => match put_in(argument, images) {
            Err(Error::NoPrincipalValue("log")) => image_of_exponential(argument, images),
            exponent => exponent?.apply(Function::Exp),
        },
        _ => rebuilt(atom, &|argument| put_in(argument, images)),
    })
}

/// The atom with its arguments changed, and every rule applied.
pub(crate) fn rebuilt(
    atom: &Atom,
    change: &dyn Fn(&Fraction) -> Result<Fraction>,
) -> Result<Fraction> {
    match atom.kind() {
        AtomKind::Pi | AtomKind::Symbol(_) => Ok(atom.clone().into()),
        _ if let Some(base) = atom.absolute_of() => roots::abs(&change(&base.clone().into())?),
        AtomKind::Call(function, argument) => change(argument)?.apply(*function),
        AtomKind::Apply(Head::Angle, sides) => {
            angles::angle(&change(&sides[0])?, &change(&sides[1])?)
        }
        AtomKind::Apply(Head::Sign, x) => angles::signum(&change(&x[0])?),
        AtomKind::Apply(Head::Jump(order), x) => angles::jump(*order, &change(&x[0])?),
        AtomKind::Apply(head, arguments) => {
            Ok(Atom::applied(head.clone(), arguments.iter().map(change).collect::<Result<_>>()?)?
                .into())
        }
    }
}

/// Replaces all the symbols at once. Where that gives 0/0, the result is the limit, if there is one.
pub(crate) fn substitute(x: &Fraction, images: Images<'_>) -> Result<Fraction> {
    // A power can be defined at a base of zero or less only once its exponent is known.
    let is_exponent = |(name, image): &&(&str, Fraction)| {
        let raises = |atom: &Atom| {
            atom.doubtful_bases().next().is_some()
                && atom.arguments()[0].atoms().any(|atom| {
                    atom.function() != Some(Function::Log) && atom.mentions(&|own| own == *name)
                })
        };
        image.is_constant() && x.atoms().any(|atom| atom.holds(&raises))
    };
    let (exponents, others): (Vec<_>, Vec<_>) = images.iter().partition(is_exponent);
    if !exponents.is_empty() && !others.is_empty() {
        let [exponents, others] =
            [exponents, others].map(|part| part.into_iter().cloned().collect::<Vec<_>>());
        if let Ok(x) = put_in(x, &exponents) {
            return substitute(&x, &others);
        }
    }
    match put_in(x, images) {
        Err(Error::DivisionByZero) => limit::limit(x, images),
        result => result,
    }
}

/// The symbols of some values, each with whether it is declared positive where it stands.
pub(crate) fn symbols<'a>(
    values: impl IntoIterator<Item = &'a Fraction>,
) -> BTreeSet<(&'a str, bool)> {
    let (mut symbols, mut pending) = (BTreeSet::new(), Vec::from_iter(values));
    while let Some(x) = pending.pop() {
        for atom in x.atoms() {
            match atom.kind() {
                AtomKind::Symbol(name) => {
                    symbols.insert((&**name, atom.holds_positive_symbol()));
                }
                _ => pending.extend(atom.arguments()),
            }
        }
    }
    symbols
}

/// Each name among the values, and whether any of them declares it positive.
pub(crate) fn declarations<'a>(
    values: impl IntoIterator<Item = &'a Fraction>,
) -> BTreeMap<&'a str, bool> {
    // The declared one of two comes last, and is the one that stays.
    symbols(values).into_iter().collect()
}

/// The values with each symbol positive in all of them if it is in one; none if they agree already.
pub(crate) fn with_shared_declarations<'a>(
    values: impl Iterator<Item = &'a Fraction> + Clone,
) -> Result<Option<Vec<Fraction>>> {
    if !values.clone().flat_map(Fraction::atoms).any(Atom::holds_positive_symbol) {
        return Ok(None);
    }
    let symbols = symbols(values.clone());
    let mixed = symbols
        .iter()
        .filter(|&&(name, is_positive)| is_positive && symbols.contains(&(name, false)));
    let images: Vec<_> = mixed.map(|&(name, _)| (name, Atom::symbol(name, true).into())).collect();
    if images.is_empty() {
        return Ok(None);
    }
    values.map(|x| put_in(x, &images)).collect::<Result<_>>().map(Some)
}
