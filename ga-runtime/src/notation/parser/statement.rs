//! Reads one statement: an assignment, a command or an expression.

use super::{Script, node};
use crate::notation::error_at;
use crate::notation::lexer::Token;
use crate::notation::syntax::{Node, Statement, Syntax};
use crate::{Error, Result};
use alloc::{boxed::Box, vec::Vec};

impl Script<'_> {
    /// Passes what a notebook has between statements: its prompts, its output, and `Needs`.
    fn skip_preamble(&mut self) -> Result<bool> {
        match &self.token {
            Token::Newline | Token::Mark(";") => {}
            Token::Name(name) if name == "Out" => {
                use Token::{Mark, Number};
                let [Mark("["), Number(_), Mark("]"), Mark("=")] =
                    &self.ahead().take(4).collect::<Vec<_>>()[..]
                else {
                    return Ok(false);
                };
                self.lexer.take_while(|c| !matches!(c, '\n' | '\r'));
            }
            Token::Name(name) if name == "In" || name == "Needs" => {
                use Token::{Mark, Number, Text};
                let length = match (name.as_str(), &self.ahead().take(4).collect::<Vec<_>>()[..]) {
                    ("In", [Mark("["), Number(_), Mark("]"), Mark(":=")]) => 4,
                    ("In", [Mark("["), Mark("]"), Mark(":="), ..]) => 3,
                    ("Needs", [Mark("["), Text(text), Mark("]"), ..])
                        if text.starts_with("Clifford") && !text.contains("Basic") =>
                    {
                        3
                    }
                    _ => return Ok(false),
                };
                (0..length).try_for_each(|_| self.advance().map(drop))?;
            }
            _ => return Ok(false),
        }
        self.advance().map(|_| true)
    }

    fn load(&mut self) -> Result<Statement> {
        let name = self.lexer.take_while(|c| !matches!(c, ';' | '\n' | '\r' | '#' | '('));
        let file = name
            .trim()
            .trim_matches(['"', '`'])
            .rsplit(['/', '\\', '`'])
            .next()
            .unwrap_or_default()
            .to_lowercase();
        if !file.contains("clifford") {
            let message = "`<<` loads nothing but `Clifford.m` and `CliffordBasic.m`, which are built in; run a script as `ga FILE`";
            return Err(error_at(&self.span, message));
        }
        self.advance().map(|_| Statement::Load { is_basic: file.contains("basic") })
    }

    /// An expression, an assignment or a definition.
    fn evaluation(&mut self) -> Result<Statement, Box<Error>> {
        let (mut value, mut target) = (*self.expression()?, None);
        // The session says whether this is a blade of its algebra.
        if let (Syntax::Blades(blades), "=") = (&value.kind, self.mark())
            && let [(digits, true)] = &blades[..]
        {
            value.kind = Syntax::Name(crate::notation::names::compact_name(digits));
        }
        if let (Syntax::Name(_) | Syntax::Call(..), mark @ ("=" | ":=")) =
            (&value.kind, self.mark())
        {
            self.pass()?;
            let head = core::mem::replace(&mut value, *self.expression()?);
            match head.kind {
                Syntax::Name(name) if mark == "=" => target = Some((name, head.span)),
                _ => return Ok(Statement::Define { head, body: value, is_delayed: mark == ":=" }),
            }
        }
        Ok(Statement::Evaluate { target, value, is_silent: self.mark() == ";", goes_on: false })
    }

    /// The next statement. Its terminator stays unread, so a later fault cannot stop it.
    pub(in crate::notation) fn statement(&mut self) -> Result<Option<Statement>> {
        self.check_size()?;
        while self.skip_preamble()? {}
        let statement = match (&self.token, self.ahead().next()) {
            (Token::End, _) => return Ok(None),
            (Token::Name(name), _) if name == "help" => {
                self.advance()?;
                let has_topic = matches!(self.token, Token::Name(_));
                Statement::Help(
                    has_topic
                        .then(|| self.advance())
                        .transpose()?
                        .map(|(_, span)| (self.source[span.clone()].into(), span)),
                )
            }
            (Token::Name(name), Some(Token::Mark("[" | "(")))
                if name == "Clear" || name == "clear" =>
            {
                self.advance()?;
                let name = |item: Node| match item.kind {
                    Syntax::Name(name) => Ok((name, item.span)),
                    _ => Err(error_at(&item.span, "expected the name of a variable")),
                };
                Statement::Clear(
                    self.items()
                        .map_err(|error| *error)?
                        .into_iter()
                        .map(name)
                        .collect::<Result<_>>()?,
                )
            }
            (Token::Mark("<<"), _) => self.load()?,
            (Token::Name(name), _)
                if name == "Needs"
                    && matches!(self.ahead().nth(1), Some(Token::Text(text)) if text.starts_with("CliffordBasic")) =>
            {
                (0..4).try_for_each(|_| self.advance().map(drop))?;
                Statement::Load { is_basic: true }
            }
            (Token::Mark("/." | "//"), _) => {
                let value = *self
                    .postfix(node(self.span.start, self.span.end, Syntax::Previous))
                    .map_err(|error| *error)?;
                Statement::Evaluate {
                    target: None,
                    value,
                    is_silent: self.mark() == ";",
                    goes_on: true,
                }
            }
            _ => self.evaluation().map_err(|error| *error)?,
        };
        match self.token {
            Token::End | Token::Newline | Token::Mark(";") => Ok(Some(statement)),
            _ => Err(self.unexpected("an operator or the end of the statement")),
        }
    }
}
