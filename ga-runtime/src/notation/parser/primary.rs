//! Reads what operators act on: brackets, literals, names and calls.

use super::{Parsed, Script, node};
use crate::notation::lexer::Token;
use crate::notation::syntax::{Node, Syntax};
use crate::notation::{Span, error_at, table};
use crate::{Error, Result};
use alloc::{boxed::Box, format, vec, vec::Vec};

impl Script<'_> {
    /// Passes the closing bracket of the one that stands at `opened`.
    fn close(&mut self, close: &str, opened: &Span) -> Result<(), Box<Error>> {
        if self.token == Token::End {
            return Err(
                error_at(opened, format!("this bracket is never closed with `{close}`")).into()
            );
        }
        if self.mark() != close {
            return Err(self.unexpected(&format!("`{close}`")).into());
        }
        self.depth -= 1;
        self.brackets -= 1;
        self.pass()
    }

    /// What stands in the bracket that opens here: a list, or just one expression.
    #[allow(clippy::vec_box, reason = "this frame must not hold a node")]
    fn bracketed(&mut self, is_list: bool) -> Result<Vec<Box<Node>>, Box<Error>> {
        let close = match self.mark() {
            "(" => ")",
            "[" => "]",
            _ => "}",
        };
        let (opened, mut items) = (self.span.clone(), Vec::new());
        self.brackets += 1;
        self.descend()?;
        while !is_list || (self.mark() != close && self.token != Token::End) {
            items.push(self.expression()?);
            if !is_list || self.mark() != "," {
                break;
            }
            self.pass()?;
        }
        self.close(close, &opened).map(|()| items)
    }

    pub(super) fn items(&mut self) -> Result<Vec<Node>, Box<Error>> {
        self.bracketed(true).map(|items| items.into_iter().map(|item| *item).collect())
    }

    pub(super) fn primary(&mut self) -> Parsed {
        let start = self.span.start;
        let mut primary = match self.token {
            Token::Mark("(") => self.bracketed(false).map(|mut inner| inner.remove(0)),
            Token::Mark("{") => self.items().map(|items| node(0, 0, Syntax::List(items))),
            Token::Mark("√") => self.radical(),
            _ => self.leaf_or_call(),
        }?;
        primary.span = start..self.previous.0;
        if self.mark() == "[" { self.parts(primary) } else { Ok(primary) }
    }

    fn starts_part(&self) -> bool {
        self.mark() == "[" && self.ahead().next() == Some(Token::Mark("["))
    }

    /// Reads the indices in each `[[ ]]` that follows.
    fn parts(&mut self, list: Box<Node>) -> Parsed {
        let (start, mut nodes) = (list.span.start, vec![*list]);
        while self.starts_part() {
            let opened = self.span.clone();
            self.brackets += 1;
            self.descend()?;
            nodes.extend(self.items()?);
            self.close("]", &opened)?;
        }
        Ok(if nodes.len() == 1 {
            nodes.remove(0).into()
        } else {
            node(start, self.previous.0, Syntax::Part(nodes))
        })
    }

    fn radical(&mut self) -> Parsed {
        let span = self.span.clone();
        self.descend()?;
        let radicand = self.power();
        self.depth -= 1;
        radicand
            .map(|radicand| node(0, 0, Syntax::Call("sqrt".into(), span, vec![*radicand], false)))
    }

    fn leaf_or_call(&mut self) -> Parsed {
        let mut leaf = self.leaf()?;
        if let Syntax::Call(_, _, arguments, _) = &mut leaf.kind {
            *arguments = self.items()?;
            return self.as_loop(leaf);
        }
        Ok(leaf)
    }

    /// A literal, a name, or a call whose arguments are still to be read.
    fn leaf(&mut self) -> Parsed {
        let Token::Name(name) = self.token.clone() else { return Ok(node(0, 0, self.literal()?)) };
        let (span, is_round) = (self.advance()?.1, self.mark() == "(");
        let is_function = || table::find_bare(&name).is_some() && !self.shadowed.contains(&name);
        let is_call = (self.mark() == "[" && !self.starts_part())
            || (is_round && (self.touches() || is_function()));
        Ok(node(
            0,
            0,
            if is_call {
                Syntax::Call(name, span, Vec::new(), is_round)
            } else {
                Syntax::Name(name)
            },
        ))
    }

    fn literal(&mut self) -> Result<Syntax> {
        if !matches!(
            self.token,
            Token::Number(_) | Token::Text(_) | Token::Blade { .. } | Token::Mark("%" | "°")
        ) {
            return Err(self.unexpected("a value"));
        }
        Ok(match self.advance()?.0 {
            Token::Number(digits) => Syntax::Number(digits),
            Token::Text(text) => Syntax::Text(text),
            Token::Blade { indices, compact } => {
                let mut blades = vec![(indices, compact)];
                while let (true, Token::Blade { indices, compact }) = (self.touches(), &self.token)
                {
                    blades.push((indices.clone(), *compact));
                    self.advance()?;
                }
                Syntax::Blades(blades)
            }
            Token::Mark("°") => Syntax::Name("Degree".into()),
            _ if self.touches() && matches!(self.token, Token::Number(_) | Token::Mark("%")) => {
                return Err(error_at(
                    &self.span,
                    "only the last result is kept, as `%`: assign older ones to names",
                ));
            }
            _ => Syntax::Previous,
        })
    }
}
