//! Reads the name of an algebra.

use super::lexer::{Lexer, Token};
use super::{error_at, locate};
use crate::{Algebra, Error, Result};
use alloc::vec::Vec;
use core::str::FromStr;

pub(super) const EXPECTED: &str = "expected a signature: `Cl(p)`, `Cl(p,q)`, `Cl(p,q,r)`, `Metric(1,-1,..)`, `Metric({a,b},{b,c})`, `Conformal(n)` or `UnitBasis(1,r)`, then perhaps `, first_index = 0`";

/// Reads the macro's signatures, with its `first_index` option: `"Cl(3,1)"`,
/// `"Metric(1,-1,-1,-1), first_index = 0"`. A last count of `*` stands for vectors without end.
/// With the `symbolic` feature, also `"Conformal(3)"` and any metric, by its squares or its rows:
/// `"Metric(1, r^2)"`, `"Metric({a, b}, {b, c})"`.
impl FromStr for Algebra {
    type Err = Error;

    #[inline]
    fn from_str(text: &str) -> Result<Self> {
        let mut lexer = Lexer::new(text);
        let eat = |lexer: &mut Lexer<'_>, word| {
            lexer.take_while(char::is_whitespace);
            lexer.eat(word)
        };
        let fault =
            |lexer: &Lexer<'_>| error_at(&(text.len() - lexer.rest().len()..text.len()), EXPECTED);
        let is_counted = eat(&mut lexer, "Cl");
        let is_named = is_counted
            || eat(&mut lexer, "Metric")
            || eat(&mut lexer, "Conformal")
            || eat(&mut lexer, "UnitBasis");
        if !(is_named && eat(&mut lexer, "(")) {
            return Err(fault(&lexer));
        }
        let unread = fault(&lexer);
        let list = arguments(&mut lexer).trim();
        let items: Vec<&str> =
            list.strip_suffix(',').unwrap_or(list).split(',').map(str::trim).collect();
        let call =
            &text[..text.len() - lexer.rest().len() + usize::from(lexer.rest().starts_with(')'))];
        let algebra = if is_counted { counted(&items) } else { listed(call, &items) };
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

/// Passes all up to the bracket that closes the one just passed.
fn arguments<'a>(lexer: &mut Lexer<'a>) -> &'a str {
    let (rest, mut ahead, mut depth) = (lexer.rest(), lexer.clone(), 0_usize);
    loop {
        match ahead.next_token() {
            Ok((Token::Mark(")"), _)) if depth == 0 => break,
            Ok((Token::End, _)) | Err(_) => break,
            Ok((Token::Mark(mark @ ("(" | ")")), _)) => {
                depth = if mark == "(" { depth + 1 } else { depth - 1 }
            }
            Ok(_) => {}
        }
        *lexer = ahead.clone();
    }
    lexer.take_while(char::is_whitespace);
    &rest[..rest.len() - lexer.rest().len()]
}

#[inline]
fn listed(call: &str, items: &[&str]) -> Option<Result<Algebra>> {
    let square = |item: &&str| {
        item.parse()
            .ok()
            .filter(|square: &i8| square.unsigned_abs() <= 1 && call.contains("Metric"))
    };
    match items.iter().map(square).collect::<Option<Vec<i8>>>() {
        Some(squares) => Some(Algebra::from_squares(&squares)),
        None => evaluated(call),
    }
}

// Inline, as its callers are, so that only a program that reads text compiles the evaluator.
#[cfg(feature = "symbolic")]
#[inline]
fn evaluated(call: &str) -> Option<Result<Algebra>> {
    let session = super::Session::<crate::Symbolic>::new(Algebra::unbounded());
    let node = super::Script::new(call).only_expression();
    match node.and_then(|node| super::evaluate::Evaluator::new(&session).value(&node)) {
        Ok(super::value::Value::Algebra(algebra)) => Some(Ok(algebra)),
        other => other.err().map(Err),
    }
}

#[cfg(not(feature = "symbolic"))]
fn evaluated(_call: &str) -> Option<Result<Algebra>> {
    Some(Err(Error::Domain(
        "a metric of other squares than 1, -1 and 0 needs the `symbolic` feature",
    )))
}
