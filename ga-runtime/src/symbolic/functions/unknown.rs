//! Unknown functions.

use super::derivatives::diff;
use crate::symbolic::polynomial::atom::{Atom, AtomKind, Head};
use crate::symbolic::polynomial::fraction::Fraction;
use crate::symbolic::polynomial::poly::ratio;
use crate::symbolic::rules::substitution::{rebuilt, replace, substitute};
use crate::{Function, Result};
use alloc::string::String;
use alloc::{format, vec::Vec};

pub(crate) fn is_unknown(atom: &Atom) -> bool {
    matches!(atom.kind(), AtomKind::Apply(Head::Unknown(..), _))
}

/// The names of the parameters of a function, and its body.
type Definition = (Vec<String>, Fraction);

/// Replaces each unknown function that has a definition, given its name and number of arguments.
pub(crate) fn defined(
    x: &Fraction,
    definition: &dyn Fn(&str, usize) -> Result<Option<Definition>>,
) -> Result<Fraction> {
    replace(x, &|atom| atom.holds(&is_unknown), &|atom| {
        let change = |argument: &Fraction| defined(argument, definition);
        let AtomKind::Apply(Head::Unknown(name, orders), arguments) = atom.kind() else {
            return rebuilt(atom, &change);
        };
        let Some((parameters, body)) = definition(name, orders.len())? else {
            return rebuilt(atom, &change);
        };
        let steps = parameters
            .iter()
            .zip(orders)
            .flat_map(|(name, &order)| core::iter::repeat_n(name, order as usize));
        let derivative = steps.into_iter().try_fold(body, |body, name| diff(&body, name))?;
        let images = parameters
            .iter()
            .zip(arguments)
            .map(|(name, argument)| Ok((name.as_str(), change(argument)?)));
        substitute(&derivative, &images.collect::<Result<Vec<_>>>()?)
    })
}

/// The value with some function that has no symmetry in the place of each unknown one.
pub(crate) fn with_examples(x: &Fraction) -> Result<Fraction> {
    defined(x, &|name, count| {
        let seed =
            name.bytes().fold(count as i64, |seed, byte| (31 * seed + i64::from(byte)) % 1009);
        let parameters: Vec<String> = (0..count).map(|index| format!("#{index}")).collect();
        let mix = |step: i64| {
            let terms = parameters.iter().zip(1..).map(|(name, k)| {
                Fraction::from(Atom::symbol(name, false))
                    .scaled(&ratio(seed % 7 + step * k * k, 11))
            });
            Fraction::sum(terms.chain([ratio(seed + step, 1013).into()]).collect())
        };
        let body = Fraction::sum(
            [mix(2)?.apply(Function::Sin)?, mix(5)?.apply(Function::Cos)?, ratio(3, 1).into()]
                .into(),
        )?;
        Ok(Some((parameters, body)))
    })
}

pub(crate) fn as_atom(x: &Fraction) -> Option<&Atom> {
    match x.as_poly()?.terms() {
        [(monomial, number)] if number.is_one() && monomial.degree() == 1 => {
            Some(&monomial.powers()[0].0)
        }
        _ => None,
    }
}

/// The names of the arguments, if they are different symbols.
pub(crate) fn plain_arguments(arguments: &[Fraction]) -> Option<Vec<String>> {
    let mut names = Vec::new();
    for argument in arguments {
        let AtomKind::Symbol(name) = as_atom(argument)?.kind() else { return None };
        (!names.iter().any(|other: &String| **other == **name))
            .then(|| names.push(String::from(&**name)))?;
    }
    Some(names)
}
