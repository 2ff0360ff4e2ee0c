//! Builds the syntax tree of an expression.

#![allow(clippy::boxed_local, reason = "the frames of the recursion must not hold nodes")]

mod binding;
mod primary;
mod statement;

use super::lexer::{Lexer, Token};
use super::syntax::{Link, Node, Syntax};
use super::{Span, error_at, locate};
use crate::{Error, Result};
use alloc::string::String;
use alloc::{boxed::Box, format, vec::Vec};

/// The most bytes of one script or expression.
pub const MAX_INPUT_BYTES: usize = 32 << 20;
/// How deep brackets, powers and lists may be nested. This fits 1 MiB of stack, even in a debug
/// build.
pub const MAX_NESTING: usize = 128;

const NO_RULES: &str =
    "rules are read only in a script: in one expression, use `subs(expr, x, value)`";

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
    /// Whether this is statements, and not one expression.
    has_statements: bool,
    /// The names of functions that are factors here when a space parts them from a bracket.
    pub(super) shadowed: Vec<String>,
}

impl core::fmt::Debug for Script<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Script").field("position", &self.span.start).finish_non_exhaustive()
    }
}

/// Two words, which keeps the frames of the recursion small even in a debug build.
type Parsed = Result<Box<Node>, Box<Error>>;

fn node(start: usize, end: usize, kind: Syntax) -> Box<Node> {
    Box::new(Node { span: start..end, kind })
}

fn pair(left: Box<Node>, right: Box<Node>, kind: fn(Box<[Node; 2]>) -> Syntax) -> Box<Node> {
    node(left.span.start, right.span.end, kind(Box::new([*left, *right])))
}

fn negative(start: usize, operand: Box<Node>) -> Box<Node> {
    node(start, operand.span.end, Syntax::Negative(operand))
}

/// The levels of operators that are read from left to right, the loosest first.
#[derive(Clone, Copy, PartialEq)]
enum Level {
    Sum,
    Product,
    Wedge,
}

/// The operands of one level so far, and the operator that waits for the next.
#[derive(Default)]
struct Chain {
    first: Option<Box<Node>>,
    links: Vec<Link>,
    operator: Option<(&'static str, Span)>,
}

impl Chain {
    fn push(&mut self, operand: Box<Node>) {
        match self.operator.take() {
            Some((mark, span)) => self.links.push((mark, span, *operand)),
            None => self.first = Some(operand),
        }
    }

    fn finish(&mut self, level: Level) -> Parsed {
        let first = self.first.take().ok_or(Error::Domain("expected a value"))?;
        let Some(end) = self.links.last().map(|last| last.2.span.end) else { return Ok(first) };
        let kind = if level == Level::Sum { Syntax::Sum } else { Syntax::Chain };
        Ok(node(first.span.start, end, kind(first, core::mem::take(&mut self.links))))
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
            has_statements: true,
            shadowed: Vec::new(),
        }
    }

    /// Sets another limit on nesting. Each level takes up to 4 KiB of stack in a debug build.
    #[must_use]
    pub fn with_nesting_limit(self, deepest: usize) -> Self {
        Self { deepest, ..self }
    }

    /// Whether the text ends in an operator, or inside a bracket or a comment, so that a prompt should read on.
    #[must_use]
    pub fn is_incomplete(source: &str) -> bool {
        let (mut lexer, mut open, mut needs_operand) = (Lexer::new(source), 0_usize, false);
        loop {
            let token = match lexer.next_token() {
                Ok((token, _)) => token,
                Err(error) => {
                    return error.position().is_some_and(|start| source[start..].starts_with("(*"));
                }
            };
            match token {
                Token::Mark("(" | "[" | "{") => open += 1,
                Token::Mark(")" | "]" | "}") if open == 0 => return false,
                Token::Mark(")" | "]" | "}") => open -= 1,
                Token::End => return open > 0 || needs_operand,
                Token::Newline => continue,
                _ => {}
            }
            needs_operand = token.needs_operand();
        }
    }

    /// Leaves the rest unread.
    pub(super) fn abandon(&mut self) {
        *self = Self::new("");
    }

    fn advance(&mut self) -> Result<(Token, Span)> {
        let mut next = self.lexer.next_token()?;
        while next.0 == Token::Newline
            && (self.brackets > 0 || self.token.needs_operand() || self.lexer.next_line_goes_on())
        {
            next = self.lexer.next_token()?;
        }
        self.previous = (self.span.end, matches!(self.token, Token::Number(_)));
        Ok((
            core::mem::replace(&mut self.token, next.0),
            core::mem::replace(&mut self.span, next.1),
        ))
    }

    /// The text, and where the next statement starts in it.
    pub(super) fn place(&self) -> (&'a str, usize) {
        (self.source, self.span.start)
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
            Token::Mark("=" | ":=") => {
                "only a name or a call such as `f(x)` can be assigned to; to compare, write `==`"
                    .into()
            }
            Token::End => format!("expected {wanted}, found the end of the input"),
            Token::Newline => format!("expected {wanted}, found the end of the line"),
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
        (self.brackets, self.has_statements) = (1, false);
        self.advance()?;
        let expression = self.expression().map_err(|error| *error)?;
        if self.token == Token::End { Ok(*expression) } else { Err(self.unexpected("an operator")) }
    }

    /// Passes the token, which opens one more level of nesting.
    fn descend(&mut self) -> Result<(), Box<Error>> {
        self.depth += 1;
        if self.depth > self.deepest {
            return Err(locate(
                Error::TooLarge { what: "nesting", limit: self.deepest as u64 },
                &self.span,
            )
            .into());
        }
        self.pass()
    }

    fn pass(&mut self) -> Result<(), Box<Error>> {
        Ok(self.advance().map(drop)?)
    }

    fn expression(&mut self) -> Parsed {
        let left = self.relation()?;
        if self.token == Token::End { Ok(left) } else { self.postfix(left) }
    }

    fn relation(&mut self) -> Parsed {
        let left = self.chain(Level::Sum)?;
        let kind = match self.mark() {
            "==" => Syntax::Equal,
            "->" | ":>" => Syntax::Rule,
            _ => return Ok(left),
        };
        self.pass()?;
        self.chain(Level::Sum).map(|right| pair(left, right, kind))
    }

    fn chain(&mut self, level: Level) -> Parsed {
        let mut chain = Chain::default();
        loop {
            // A sign before a wedge is that of the whole wedge.
            let start = self.span.start;
            let is_negative = level != Level::Sum && self.signs()?;
            let operand = match level {
                Level::Sum => self.chain(Level::Product),
                Level::Product => self.chain(Level::Wedge),
                Level::Wedge => self.power(),
            }?;
            chain.push(if is_negative { negative(start, operand) } else { operand });
            if !self.operator(level, &mut chain)? {
                return chain.finish(level);
            }
        }
    }

    /// Gives the chain its next operator, if one follows.
    fn operator(&mut self, level: Level, chain: &mut Chain) -> Result<bool, Box<Error>> {
        chain.operator = match (level, self.mark()) {
            (Level::Product, _) => self.product_operator()?,
            (Level::Sum, mark @ ("+" | "-")) | (Level::Wedge, mark @ ("^" | "∧" | "|" | "&")) => {
                Some((mark, self.advance()?.1))
            }
            _ => None,
        };
        Ok(chain.operator.is_some())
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
            Token::Name(_) if self.starts_where() => return Ok(None),
            Token::Number(_)
            | Token::Name(_)
            | Token::Blade { .. }
            | Token::Mark("(" | "{" | "%" | "√" | "°") => {}
            _ => return Ok(None),
        }
        Ok(Some(("*", self.span.clone())))
    }

    /// Passes any signs, and says whether they make a minus.
    fn signs(&mut self) -> Result<bool, Box<Error>> {
        let mut is_negative = false;
        while let mark @ ("+" | "-") = self.mark() {
            is_negative ^= mark == "-";
            self.pass()?;
        }
        Ok(is_negative)
    }

    /// Whether a number literal follows: `2`, `-1` or `(1/2)`.
    fn literal_follows(&self) -> bool {
        let shape = |token| match token {
            Token::Number(_) => 'n',
            Token::Mark("+" | "-") => '-',
            Token::Mark(mark @ ("(" | ")" | "/")) => mark.chars().next().unwrap_or('?'),
            _ => '?',
        };
        let shapes: String =
            self.ahead().skip_while(|token| *token == Token::Newline).take(6).map(shape).collect();
        ["n", "-n", "(n)", "(-n)", "(n/n)", "(-n/n)", "-(n/n)"]
            .iter()
            .any(|form| shapes.starts_with(form))
    }

    fn power(&mut self) -> Parsed {
        let base = self.primary()?;
        let base = self.superscript(base)?;
        if !(self.mark() == "**" || (self.mark() == "^" && self.literal_follows())) {
            return Ok(base);
        }
        self.descend()?;
        let (start, is_negative) = (self.span.start, self.signs()?);
        let exponent = self.power()?;
        self.depth -= 1;
        Ok(pair(
            base,
            if is_negative { negative(start, exponent) } else { exponent },
            Syntax::Power,
        ))
    }

    fn superscript(&mut self, base: Box<Node>) -> Parsed {
        let Token::Superscript(text) = &self.token else { return Ok(base) };
        let (is_negative, digits) =
            (text.starts_with('-'), text.strip_prefix(['-', '+']).unwrap_or(text));
        if digits.is_empty() || digits.contains(['-', '+']) {
            return Err(error_at(&self.span, "a superscript must be a whole number").into());
        }
        let Span { start, end } = self.span;
        let size = node(start, end, Syntax::Number(digits.into()));
        self.pass()?;
        Ok(pair(base, if is_negative { negative(start, size) } else { size }, Syntax::Power))
    }
}
