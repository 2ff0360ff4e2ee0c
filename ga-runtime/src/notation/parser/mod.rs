//! Builds the syntax tree of an expression.

mod statement;

use super::lexer::{Lexer, Token};
use super::syntax::{Kind, Link, Node};
use super::{Span, error_at, locate, table};
use crate::{Error, Result};
use alloc::string::String;
use alloc::{boxed::Box, format, vec, vec::Vec};

/// The most bytes of one script or expression.
pub const MAX_INPUT_BYTES: usize = 32 << 20;
/// How deep brackets, powers and lists may be nested. This fits a thread of the default size, even
/// in a debug build.
pub const MAX_NESTING: usize = 128;

pub(super) const NO_DEFINITIONS: &str = "functions cannot be defined: assign a value with `name = value`, and put values in with `subs(expr, x, value)`";
pub(super) const NO_RULES: &str = "rules are not supported: use `subs(expr, x, value)`";

/// Text, and how far a [`Session`](super::Session) has run it.
pub struct Script<'a> {
    source: &'a str,
    lexer: Lexer<'a>,
    token: Token,
    span: Span,
    /// Where the token before this one ended, and whether it was a number.
    previous: (usize, bool),
    /// Inside brackets, a newline is a blank.
    brackets: usize,
    depth: usize,
    deepest: usize,
}

impl core::fmt::Debug for Script<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Script").field("position", &self.span.start).finish_non_exhaustive()
    }
}

fn node(start: usize, end: usize, kind: Kind) -> Node {
    Node { span: start..end, kind }
}

fn pair(left: Node, right: Node, kind: fn(Box<[Node; 2]>) -> Kind) -> Node {
    node(left.span.start, right.span.end, kind(Box::new([left, right])))
}

fn chain(first: Node, links: Vec<Link>, kind: fn(Box<Node>, Vec<Link>) -> Kind) -> Node {
    match links.last() {
        Some(last) => node(first.span.start, last.2.span.end, kind(Box::new(first), links)),
        None => first,
    }
}

impl<'a> Script<'a> {
    /// A script that has not been run.
    #[must_use]
    pub fn new(source: &'a str) -> Self {
        Self {
            source,
            lexer: Lexer::new(source),
            token: Token::Newline,
            span: 0..0,
            previous: (0, false),
            brackets: 0,
            depth: 0,
            deepest: MAX_NESTING,
        }
    }

    /// Sets another limit on nesting. Each level takes up to 12 KiB of stack in a debug build.
    #[must_use]
    pub fn with_nesting_limit(self, deepest: usize) -> Self {
        Self { deepest, ..self }
    }

    /// Whether the text ends inside a bracket or a comment, so that a prompt should read on.
    #[must_use]
    pub fn is_incomplete(source: &str) -> bool {
        let (mut lexer, mut open) = (Lexer::new(source), 0_usize);
        loop {
            match lexer.next_token() {
                Ok((Token::Mark("(" | "[" | "{"), _)) => open += 1,
                Ok((Token::Mark(")" | "]" | "}"), _)) if open == 0 => return false,
                Ok((Token::Mark(")" | "]" | "}"), _)) => open -= 1,
                Ok((Token::End, _)) => return open > 0,
                Ok(_) => {}
                Err(error) => {
                    return error.position().is_some_and(|start| source[start..].starts_with("(*"));
                }
            }
        }
    }

    /// Leaves the rest unread.
    pub(super) fn abandon(&mut self) {
        *self = Self::new("");
    }

    fn advance(&mut self) -> Result<(Token, Span)> {
        let mut next = self.lexer.next_token()?;
        while self.brackets > 0 && next.0 == Token::Newline {
            next = self.lexer.next_token()?;
        }
        self.previous = (self.span.end, matches!(self.token, Token::Number(_)));
        Ok((
            core::mem::replace(&mut self.token, next.0),
            core::mem::replace(&mut self.span, next.1),
        ))
    }

    fn mark(&self) -> &'static str {
        if let Token::Mark(mark) = self.token { mark } else { "" }
    }

    fn ahead(&self) -> impl Iterator<Item = Token> + use<'a> {
        let mut lexer = self.lexer.clone();
        core::iter::from_fn(move || lexer.next_token().ok().map(|next| next.0))
    }

    fn touches(&self) -> bool {
        self.previous.0 == self.span.start
    }

    #[cold]
    fn unexpected(&self, wanted: &str) -> Error {
        let is_decimal_comma = self.previous.1
            && self.touches()
            && self.lexer.rest().starts_with(|c: char| c.is_ascii_digit());
        let message = match &self.token {
            Token::Mark(",") if is_decimal_comma => {
                "a decimal comma is not read: write a point, as in 1.5, and no thousands separator"
                    .into()
            }
            Token::Mark(":=") => NO_DEFINITIONS.into(),
            Token::Mark("/." | "->" | ":>") => NO_RULES.into(),
            Token::Mark("=") => "only a name can be assigned to; to compare, write `==`".into(),
            Token::End => format!("expected {wanted}, found the end of the input"),
            Token::Newline => format!(
                "expected {wanted}, found the end of the line; a statement continues only inside brackets"
            ),
            _ => format!("expected {wanted}, found `{}`", &self.source[self.span.clone()]),
        };
        let is_end = matches!(self.token, Token::End | Token::Newline);
        error_at(
            &if is_end { self.previous.0..self.previous.0 } else { self.span.clone() },
            message,
        )
    }

    fn check_size(&self) -> Result<()> {
        if self.source.len() <= MAX_INPUT_BYTES {
            return Ok(());
        }
        Err(locate(
            Error::TooLarge { what: "the bytes of input", limit: MAX_INPUT_BYTES as u64 },
            &(0..0),
        ))
    }

    /// The whole text as one expression, in which newlines are blanks.
    pub(super) fn only_expression(&mut self) -> Result<Node> {
        self.check_size()?;
        self.brackets = 1;
        self.advance()?;
        let expression = self.expression()?;
        if self.token == Token::End { Ok(expression) } else { Err(self.unexpected("an operator")) }
    }

    fn descend(&mut self) -> Result<()> {
        self.depth += 1;
        if self.depth <= self.deepest {
            return Ok(());
        }
        Err(locate(Error::TooLarge { what: "nesting", limit: self.deepest as u64 }, &self.span))
    }

    fn expression(&mut self) -> Result<Node> {
        let left = self.sum()?;
        if matches!(self.mark(), "==" | "->" | "//") { self.after_sum(left) } else { Ok(left) }
    }

    fn after_sum(&mut self, mut left: Node) -> Result<Node> {
        if let mark @ ("==" | "->") = self.mark() {
            self.advance()?;
            left = pair(left, self.sum()?, if mark == "==" { Kind::Equal } else { Kind::Rule });
        }
        let depth = self.depth;
        while self.mark() == "//" {
            self.descend()?;
            self.advance()?;
            let Token::Name(name) = self.token.clone() else {
                return Err(self.unexpected("the name of a function"));
            };
            let span = self.advance()?.1;
            left = node(left.span.start, span.end, Kind::Call(name, span, vec![left], false));
        }
        self.depth = depth;
        Ok(left)
    }

    fn sum(&mut self) -> Result<Node> {
        let (first, mut links) = (self.product()?, Vec::new());
        while let mark @ ("+" | "-") = self.mark() {
            links.push((mark, self.advance()?.1, self.product()?));
        }
        Ok(chain(first, links, Kind::Sum))
    }

    /// The operator before the next factor, if one follows.
    fn product_operator(&mut self) -> Result<Option<(&'static str, Span)>> {
        match &self.token {
            Token::Mark(mark @ ("*" | "/" | "·" | "×")) => {
                return Ok(Some((mark, self.advance()?.1)));
            }
            Token::Number(digits) if self.previous.1 => {
                let is_group = digits.split('.').next().is_some_and(|whole| whole.len() == 3);
                if self.touches() || (is_group && self.ahead().next() != Some(Token::Mark("^"))) {
                    return Err(error_at(
                        &self.span,
                        "two numbers in a row: write `*` between them, or one number with no separator",
                    ));
                }
            }
            Token::Number(_)
            | Token::Name(_)
            | Token::Blade { .. }
            | Token::Mark("(" | "%" | "√" | "°") => {}
            _ => return Ok(None),
        }
        Ok(Some(("*", self.span.clone())))
    }

    fn product(&mut self) -> Result<Node> {
        let (first, mut links) = (self.signed(Self::wedge)?, Vec::new());
        while let Some((mark, span)) = self.product_operator()? {
            links.push((mark, span, self.signed(Self::wedge)?));
        }
        Ok(chain(first, links, Kind::Chain))
    }

    fn signed(&mut self, operand: fn(&mut Self) -> Result<Node>) -> Result<Node> {
        let (start, mut is_negative) = (self.span.start, false);
        while let mark @ ("+" | "-") = self.mark() {
            is_negative ^= mark == "-";
            self.advance()?;
        }
        operand(self).map(|operand| {
            if is_negative {
                node(start, operand.span.end, Kind::Negative(Box::new(operand)))
            } else {
                operand
            }
        })
    }

    fn wedge(&mut self) -> Result<Node> {
        let (first, mut links) = (self.power()?, Vec::new());
        while let mark @ ("^" | "∧" | "|" | "&") = self.mark() {
            links.push((mark, self.advance()?.1, self.signed(Self::power)?));
        }
        Ok(chain(first, links, Kind::Chain))
    }

    /// Whether a number literal follows: `2`, `-1` or `(1/2)`.
    fn literal_follows(&self) -> bool {
        let shape = |token| match token {
            Token::Number(_) => 'n',
            Token::Mark("+" | "-") => '-',
            Token::Mark(mark @ ("(" | ")" | "/")) => mark.chars().next().unwrap_or('?'),
            _ => '?',
        };
        let shapes: String = self.ahead().take(6).map(shape).collect();
        ["n", "-n", "(n)", "(-n)", "(n/n)", "(-n/n)", "-(n/n)"]
            .iter()
            .any(|form| shapes.starts_with(form))
    }

    fn power(&mut self) -> Result<Node> {
        let base = self.primary()?;
        if matches!(self.token, Token::Superscript(_) | Token::Mark("**" | "^")) {
            self.exponent(base)
        } else {
            Ok(base)
        }
    }

    fn exponent(&mut self, mut base: Node) -> Result<Node> {
        if let Token::Superscript(text) = &self.token {
            let (is_negative, digits) =
                (text.starts_with('-'), text.strip_prefix(['-', '+']).unwrap_or(text));
            if digits.is_empty() || digits.contains(['-', '+']) {
                return Err(error_at(&self.span, "a superscript must be a whole number"));
            }
            let Span { start, end } = self.span;
            let size = node(start, end, Kind::Number(digits.into()));
            base = pair(
                base,
                if is_negative { node(start, end, Kind::Negative(Box::new(size))) } else { size },
                Kind::Power,
            );
            self.advance()?;
        }
        if self.mark() == "**" || (self.mark() == "^" && self.literal_follows()) {
            self.descend()?;
            self.advance()?;
            base = pair(base, self.signed(Self::power)?, Kind::Power);
            self.depth -= 1;
        }
        Ok(base)
    }

    fn open(&mut self) -> Result<(&'static str, Span)> {
        let close = match self.mark() {
            "(" => ")",
            "[" => "]",
            _ => "}",
        };
        self.descend()?;
        self.brackets += 1;
        Ok((close, self.advance()?.1))
    }

    fn close(&mut self, (close, opened): (&str, Span)) -> Result<()> {
        if self.token == Token::End {
            return Err(error_at(&opened, format!("this bracket is never closed with `{close}`")));
        }
        if self.mark() != close {
            return Err(self.unexpected(&format!("`{close}`")));
        }
        self.depth -= 1;
        self.brackets -= 1;
        self.advance().map(drop)
    }

    fn items(&mut self) -> Result<Vec<Node>> {
        let bracket = self.open()?;
        let mut items = Vec::new();
        while self.mark() != bracket.0 && self.token != Token::End {
            items.push(self.expression()?);
            if self.mark() != "," {
                break;
            }
            self.advance()?;
        }
        self.close(bracket).map(|()| items)
    }

    fn primary(&mut self) -> Result<Node> {
        let start = self.span.start;
        let kind = match self.token {
            Token::Mark("(") => self.group(),
            Token::Mark("{") => self.items().map(Kind::List),
            Token::Mark("√") => self.radical(),
            Token::Name(_) => self.name_or_call(),
            _ => self.literal(),
        };
        kind.map(|kind| node(start, self.previous.0, kind))
    }

    fn group(&mut self) -> Result<Kind> {
        let bracket = self.open()?;
        let inner = self.expression()?;
        self.close(bracket).map(|()| inner.kind)
    }

    fn radical(&mut self) -> Result<Kind> {
        self.descend()?;
        let (span, radicand) = (self.advance()?.1, self.power()?);
        self.depth -= 1;
        Ok(Kind::Call("sqrt".into(), span, vec![radicand], false))
    }

    fn name_or_call(&mut self) -> Result<Kind> {
        let (Token::Name(name), span) = self.advance()? else {
            return Err(self.unexpected("a name"));
        };
        let is_round = self.mark() == "(";
        if self.mark() == "[" || (is_round && (self.touches() || table::find_bare(&name).is_some()))
        {
            return Ok(Kind::Call(name, span, self.items()?, is_round));
        }
        Ok(Kind::Name(name))
    }

    fn literal(&mut self) -> Result<Kind> {
        if !matches!(
            self.token,
            Token::Number(_) | Token::Text(_) | Token::Blade { .. } | Token::Mark("%" | "°")
        ) {
            return Err(self.unexpected("a value"));
        }
        Ok(match self.advance()?.0 {
            Token::Number(digits) => Kind::Number(digits),
            Token::Text(text) => Kind::Text(text),
            Token::Blade { indices, compact } => {
                let mut blades = vec![(indices, compact)];
                while let (true, Token::Blade { indices, compact }) = (self.touches(), &self.token)
                {
                    blades.push((indices.clone(), *compact));
                    self.advance()?;
                }
                Kind::Blades(blades)
            }
            Token::Mark("°") => Kind::Name("Degree".into()),
            _ if self.touches() && matches!(self.token, Token::Number(_) | Token::Mark("%")) => {
                return Err(error_at(
                    &self.span,
                    "only the last result is kept, as `%`: assign older ones to names",
                ));
            }
            _ => Kind::Previous,
        })
    }
}
