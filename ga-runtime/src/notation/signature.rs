//! Reads the name of an algebra.

use super::lexer::Lexer;
use super::{error_at, locate};
use crate::{Algebra, Error, Result};
use alloc::vec::Vec;
use core::str::FromStr;

const EXPECTED: &str = "expected a signature: `Cl(p)`, `Cl(p,q)`, `Cl(p,q,r)` or `Metric(1,-1,..)`, then perhaps `, first_index = 0`";

/// Reads the macro's signatures, with its `first_index` option: `"Cl(3,1)"`,
/// `"Metric(1,-1,-1,-1), first_index = 0"`. A last count of `*` stands for vectors without end.
impl FromStr for Algebra {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut lexer = Lexer::new(text);
        let eat = |lexer: &mut Lexer<'_>, word| {
            lexer.take_while(char::is_whitespace);
            lexer.eat(word)
        };
        let fault =
            |lexer: &Lexer<'_>| error_at(&(text.len() - lexer.rest().len()..text.len()), EXPECTED);
        let is_counted = eat(&mut lexer, "Cl");
        if !((is_counted || eat(&mut lexer, "Metric")) && eat(&mut lexer, "(")) {
            return Err(fault(&lexer));
        }
        let unread = fault(&lexer);
        let list = lexer.take_while(|character| character != ')').trim();
        let items: Vec<&str> =
            list.strip_suffix(',').unwrap_or(list).split(',').map(str::trim).collect();
        let algebra = if is_counted { counted(&items) } else { listed(&items) };
        let mut algebra = algebra
            .filter(|_| lexer.eat(")"))
            .ok_or(unread)?
            .map_err(|error| locate(error, &(0..text.len())))?;
        if eat(&mut lexer, ",") && eat(&mut lexer, "first_index") {
            let index = eat(&mut lexer, "=")
                .then(|| lexer.take_while(|c| c != ',').trim().parse().ok())
                .flatten();
            algebra = algebra.with_first_index(index.ok_or_else(|| fault(&lexer))?)?;
            lexer.eat(",");
        }
        if lexer.rest().trim().is_empty() { Ok(algebra) } else { Err(fault(&lexer)) }
    }
}

fn counted(items: &[&str]) -> Option<Result<Algebra>> {
    let is_unbounded = items.last() == Some(&"*");
    let count = |item: &&str| {
        if *item == "*" && is_unbounded { Some(usize::MAX) } else { item.parse().ok() }
    };
    let mut counts: Vec<usize> =
        items.iter().map(count).collect::<Option<_>>().filter(|_| items.len() <= 3)?;
    counts.resize(3, 0);
    Some(if is_unbounded {
        Ok(Algebra::unbounded().with_signs(counts[0], counts[1]))
    } else {
        Algebra::new(counts[0], counts[1], counts[2])
    })
}

fn listed(items: &[&str]) -> Option<Result<Algebra>> {
    let squares: Vec<i8> = items.iter().map(|item| item.parse().ok()).collect::<Option<_>>()?;
    Some(Algebra::from_squares(&squares))
}
