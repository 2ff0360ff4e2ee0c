//! Many rules at once: none acts on what another has put in.

use super::replacement::replace_part;
use super::substitution::{rebuilt, replace, substitute};
use crate::Result;
use crate::symbolic::functions::unknown::{as_atom, is_unknown, plain_arguments};
use crate::symbolic::polynomial::atom::{Atom, AtomKind, Head};
use crate::symbolic::polynomial::fraction::Fraction;
use alloc::string::String;
use alloc::{format, vec::Vec};

/// Hides a name from the rules. No text can hold it.
const HIDDEN: char = '\u{1}';

/// With each symbol and unknown function under another name.
fn renamed(x: &Fraction, name: &dyn Fn(&str) -> String) -> Result<Fraction> {
    replace(x, &|atom| !atom.is_constant(), &|atom| match atom.kind() {
        AtomKind::Symbol(own) => Ok(Atom::symbol(&name(own), atom.holds_positive_symbol()).into()),
        AtomKind::Apply(Head::Unknown(own, orders), arguments) => {
            let arguments = arguments.iter().map(|x| renamed(x, name)).collect::<Result<_>>()?;
            Ok(Atom::applied(Head::Unknown(name(own).into(), orders.clone()), arguments)?.into())
        }
        _ => rebuilt(atom, &|argument| renamed(argument, name)),
    })
}

fn hidden(x: &Fraction) -> Result<Fraction> {
    renamed(x, &|name| format!("{HIDDEN}{name}"))
}

/// With these arguments hidden, wherever the function of this name has just them.
fn with_hidden_arguments(x: &Fraction, name: &str, parameters: &[Fraction]) -> Result<Fraction> {
    replace(x, &|atom| atom.holds(&is_unknown), &|atom| match atom.kind() {
        AtomKind::Apply(Head::Unknown(own, _), arguments)
            if **own == *name && arguments == parameters =>
        {
            rebuilt(atom, &hidden)
        }
        _ => rebuilt(atom, &|argument| with_hidden_arguments(argument, name, parameters)),
    })
}

/// Larger patterns go first, so that a rule for q(t) leaves the derivative to its own rule.
pub(crate) fn replace_all(x: &Fraction, rules: &[[Fraction; 2]]) -> Result<Fraction> {
    let (mut x, mut definitions, mut symbols) = (x.clone(), Vec::new(), Vec::new());
    for [pattern, image] in rules {
        match as_atom(pattern).map(Atom::kind) {
            Some(AtomKind::Symbol(name)) => symbols.push((&**name, hidden(image)?)),
            Some(AtomKind::Apply(Head::Unknown(name, orders), parameters))
                if orders.iter().all(|&order| order == 0)
                    && plain_arguments(parameters).is_some() =>
            {
                definitions.push((name, parameters, pattern, image));
            }
            _ => x = replace_part(&x, pattern, &hidden(image)?)?,
        }
    }
    for (name, parameters, pattern, image) in definitions {
        let [x_now, pattern] = [&x, pattern].map(|x| with_hidden_arguments(x, name, parameters));
        x = replace_part(&x_now?, &pattern?, &hidden(image)?)?;
    }
    renamed(&substitute(&x, &symbols)?, &|name| name.trim_start_matches(HIDDEN).into())
}
