//! Reads what follows an expression (`/.`, `//`, `where`), and the loops.

use super::{Level, NO_RULES, Parsed, Script, node, pair};
use crate::Error;
use crate::notation::error_at;
use crate::notation::lexer::Token;
use crate::notation::syntax::{Gather, Node, Syntax};
use alloc::string::String;
use alloc::{boxed::Box, vec, vec::Vec};

const BOUNDS: &str =
    "expected `{k, last}`, `{k, first, last}`, `{k, first, last, step}` or `{k, list}`";

impl Script<'_> {
    /// Whether a name and `=` come after this token.
    fn binding_follows(&self) -> bool {
        let mut ahead = self.ahead().filter(|token| self.brackets == 0 || *token != Token::Newline);
        matches!(ahead.next(), Some(Token::Name(_))) && ahead.next() == Some(Token::Mark("="))
    }

    /// Anywhere else, `where` is a symbol.
    pub(super) fn starts_where(&self) -> bool {
        matches!(&self.token, Token::Name(name) if name == "where") && self.binding_follows()
    }

    pub(super) fn postfix(&mut self, mut left: Box<Node>) -> Parsed {
        let depth = self.depth;
        loop {
            left = match self.mark() {
                "//" => self.postfix_call(left),
                "/." if !self.has_statements => Err(error_at(&self.span, NO_RULES).into()),
                "/." => self
                    .descend()
                    .and_then(|()| self.relation())
                    .map(|rules| pair(left, rules, Syntax::Replace)),
                _ if self.starts_where() => self.bindings(left),
                _ => break,
            }?;
        }
        self.depth = depth;
        Ok(left)
    }

    fn postfix_call(&mut self, argument: Box<Node>) -> Parsed {
        self.descend()?;
        let Token::Name(name) = self.token.clone() else {
            return Err(self.unexpected("the name of a function").into());
        };
        let span = self.advance()?.1;
        Ok(node(argument.span.start, span.end, Syntax::Call(name, span, vec![*argument], false)))
    }

    fn bindings(&mut self, body: Box<Node>) -> Parsed {
        let (mut names, mut values) = (Vec::new(), Vec::new());
        self.descend()?;
        while let Token::Name(name) = self.advance()?.0 {
            self.pass()?;
            names.push(name);
            values.push(*self.chain(Level::Sum)?);
            if self.mark() != "," || !self.binding_follows() {
                break;
            }
            self.pass()?;
        }
        let start = body.span.start;
        values.push(*body);
        Ok(node(start, self.previous.0, Syntax::Where(names, values)))
    }

    /// A call of `Sum` or `Table` as one loop for each range, the first outermost.
    pub(super) fn as_loop(&self, mut call: Box<Node>) -> Parsed {
        let Syntax::Call(name, span, arguments, _) = &mut call.kind else { return Ok(call) };
        let gather = match name.as_str() {
            "Sum" if arguments.len() > 1 => Gather::Sum,
            "Table" if arguments.len() > 1 => Gather::Table,
            _ => return Ok(call),
        };
        const MOST_RANGES: usize = 8;
        if arguments.len() > 1 + MOST_RANGES {
            return Err(crate::notation::locate(
                Error::TooLarge { what: "the ranges of one loop", limit: MOST_RANGES as u64 },
                span,
            )
            .into());
        }
        let mut body = arguments.remove(0);
        while let Some(range) = arguments.pop() {
            let mut bounds = if let Syntax::List(bounds) = range.kind {
                bounds
            } else {
                vec![Node { span: range.span.clone(), kind: range.kind }]
            };
            let counter = match &bounds[..] {
                [_] => String::new(),
                [Node { kind: Syntax::Name(name), .. }, _, ..] if bounds.len() <= 4 => name.clone(),
                _ => return Err(error_at(&range.span, BOUNDS).into()),
            };
            bounds.drain(..usize::from(!counter.is_empty()));
            bounds.push(body);
            body = Node {
                span: span.start..self.previous.0,
                kind: Syntax::Loop(gather, counter, bounds),
            };
        }
        Ok(body.into())
    }
}
