//! Splits text into tokens, and reads pasted symbols as their plain forms.

use super::{Span, error_at};
use crate::Result;
use crate::base::text::names::{greek_letter, is_letter, starts_like_blade};
use alloc::string::String;
use alloc::{format, vec::Vec};
use unicode_normalization::{UnicodeNormalization, char::is_combining_mark};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token {
    Number(String),
    Name(String),
    /// The indices of a blade; `compact` if each was one digit of a run, as in `e12`.
    Blade {
        indices: Vec<usize>,
        compact: bool,
    },
    Text(String),
    /// A superscript, such as `⁻¹`, in plain characters.
    Superscript(String),
    Mark(&'static str),
    Newline,
    End,
}

impl Token {
    /// Whether a statement cannot end with this, and so goes on in the next line.
    pub fn needs_operand(&self) -> bool {
        matches!(self, Self::Mark(mark) if !["<<", "(", ")", "[", "]", "{", "}", ",", ";", "%", "°"].contains(mark))
    }
}

/// The longer of two marks that start alike comes first.
const MARKS: [&str; 30] = [
    "**", "==", ":=", ":>", "->", "//", "/.", "<<", "+", "-", "*", "/", "^", "|", "&", "(", ")",
    "[", "]", "{", "}", ",", ";", "=", "%", "·", "×", "∧", "√", "°",
];

const PASTED: [(char, &str); 12] = [
    ('ˆ', "^"),
    ('−', "-"),
    ('–', "-"),
    ('‐', "-"),
    ('∗', "*"),
    ('÷', "/"),
    ('∕', "/"),
    ('⋅', "·"),
    ('∙', "·"),
    ('∨', "&"),
    ('⋀', "∧"),
    ('→', "->"),
];

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";

fn superscript(character: char) -> Option<char> {
    SUPERSCRIPTS
        .chars()
        .zip("0123456789-+".chars())
        .find(|pair| pair.0 == character)
        .map(|pair| pair.1)
}

/// Whether this combines with the letter before it, as macOS writes accents.
fn is_accent(character: char) -> bool {
    is_combining_mark(character) && !is_letter(character)
}

fn digit(character: char) -> Option<char> {
    match character {
        '0'..='9' => Some(character),
        '₀'..='₉' => char::from_digit(character as u32 - '₀' as u32, 10),
        _ => None,
    }
}

#[derive(Clone)]
pub(super) struct Lexer<'a> {
    source: &'a str,
    position: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(source: &'a str) -> Self {
        Self { source, position: 0 }
    }

    pub fn rest(&self) -> &'a str {
        &self.source[self.position..]
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let found = self.rest().starts_with(text);
        self.position += if found { text.len() } else { 0 };
        found
    }

    pub fn take_while(&mut self, test: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let taken = &rest[..rest.find(|character| !test(character)).unwrap_or(rest.len())];
        self.position += taken.len();
        taken
    }

    fn skip_blanks(&mut self) -> Result<()> {
        loop {
            self.take_while(|c| {
                (c.is_whitespace() && !matches!(c, '\n' | '\r'))
                    || matches!(c, '\u{feff}' | '\u{200b}' | '\u{2062}')
            });
            let start = self.position;
            if self.eat("#") {
                self.take_while(|c| !matches!(c, '\n' | '\r'));
            } else if self.eat("(*") {
                let mut depth = 1_usize;
                while depth > 0 {
                    self.take_while(|c| c != '(' && c != '*');
                    if self.eat("(*") {
                        depth += 1;
                    } else if self.eat("*)") {
                        depth -= 1;
                    } else if !self.eat("(") && !self.eat("*") {
                        return Err(error_at(
                            &(start..start + 2),
                            "this comment is never closed with `*)`",
                        ));
                    }
                }
            } else {
                return Ok(());
            }
        }
    }

    /// After a line break, passes the empty lines that follow, and says whether `/.` or `//` is next.
    pub fn next_line_goes_on(&mut self) -> bool {
        loop {
            let mut ahead = self.clone();
            match ahead.next_token() {
                Ok((Token::Newline, _)) => *self = ahead,
                next => return matches!(next, Ok((Token::Mark("/." | "//"), _))),
            }
        }
    }

    pub fn next_token(&mut self) -> Result<(Token, Span)> {
        self.skip_blanks()?;
        let start = self.position;
        let token = self.token().map_err(|message| error_at(&(start..self.position), message))?;
        Ok((token, start..self.position))
    }

    fn token(&mut self) -> Result<Token, String> {
        let rest = self.rest();
        let Some(first) = rest.chars().next() else { return Ok(Token::End) };
        let starts_fraction = |text: &str| {
            text.strip_prefix('.')
                .is_some_and(|text| text.starts_with(|c: char| c.is_ascii_digit()))
        };
        if first.is_ascii_digit() || starts_fraction(rest) {
            return Ok(self.number());
        }
        if is_letter(first) || first == '$' {
            return self.blade().map_or_else(|| self.name(), Ok);
        }
        if superscript(first).is_some() {
            return Ok(Token::Superscript(
                self.take_while(|c| superscript(c).is_some())
                    .chars()
                    .filter_map(superscript)
                    .collect(),
            ));
        }
        let divides_by_fraction = first == '/' && starts_fraction(&rest[1..]);
        if let Some(mark) = MARKS
            .into_iter()
            .find(|mark| rest.starts_with(mark) && !(*mark == "/." && divides_by_fraction))
        {
            self.position += mark.len();
            return Ok(Token::Mark(mark));
        }
        self.position += first.len_utf8();
        match first {
            '\n' | '\r' => Ok(Token::Newline),
            'π' => Ok(Token::Name("pi".into())),
            '"' => self.text(),
            '\\' if self.eat("[") => {
                let letter =
                    greek_letter(self.take_while(char::is_alphabetic)).filter(|_| self.eat("]"));
                let name = |letter| {
                    Token::Name(if letter == 'π' { "pi".into() } else { String::from(letter) })
                };
                letter.map(name).ok_or_else(|| {
                    "of Mathematica's named characters, only Greek letters are read".into()
                })
            }
            '.' => Err("unexpected `.`: the inner product is `|` or `·`".into()),
            '~' => Err("unexpected `~`: write `reverse(x)`".into()),
            _ => match PASTED.iter().find(|pasted| pasted.0 == first) {
                Some(pasted) => Ok(Token::Mark(pasted.1)),
                None => Err(format!(
                    "unexpected character `{}` (U+{:04X})",
                    first.escape_debug(),
                    u32::from(first)
                )),
            },
        }
    }

    fn number(&mut self) -> Token {
        let start = self.position;
        let digits = |lexer: &mut Self| !lexer.take_while(|c| c.is_ascii_digit()).is_empty();
        digits(self);
        if self.eat(".") {
            digits(self);
        }
        // `2e1` is twice a vector, so an exponent needs a sign or a capital.
        let mut ahead = self.clone();
        let is_marked =
            ["e+", "e-", "e−", "E+", "E-", "E−", "E"].iter().any(|mark| ahead.eat(mark));
        if is_marked && digits(&mut ahead) {
            *self = ahead;
        }
        Token::Number(self.source[start..self.position].replace('−', "-"))
    }

    /// A list of whole numbers up to `close`.
    fn index_list(&mut self, close: &str) -> Option<Vec<usize>> {
        let list = self.take_while(|c| c.is_ascii_digit() || c == ',' || c == ' ' || c == '\t');
        self.eat(close).then(|| list.split(',').map(|index| index.trim().parse().ok()).collect())?
    }

    fn blade(&mut self) -> Option<Token> {
        let mut ahead = self.clone();
        ahead.eat("e").then_some(())?;
        let single_digits = |text: &str| {
            text.chars().filter_map(digit).map(|c| c as usize - '0' as usize).collect::<Vec<_>>()
        };
        let (indices, compact) = if ahead.eat("[") {
            (ahead.index_list("]")?, false)
        } else if ahead.eat("_{") {
            let inside = ahead.rest();
            let list = ahead.index_list("}")?;
            if list.len() > 1 {
                (list, false)
            } else {
                (single_digits(inside.split('}').next()?), true)
            }
        } else {
            ahead.eat("_");
            (single_digits(ahead.take_while(|c| digit(c).is_some())), true)
        };
        let runs_on = compact
            && ahead.rest().starts_with(|c| is_letter(c) || c == '_')
            && !ahead.source[..ahead.position].ends_with('}');
        let next_is_blade = || {
            let after =
                ahead.rest().strip_prefix('e').map(|text| text.strip_prefix('_').unwrap_or(text));
            after.is_some_and(|text| {
                text.starts_with(|c| digit(c).is_some() || c == '[' || c == '{')
            })
        };
        (!indices.is_empty() && (!runs_on || next_is_blade())).then_some(())?;
        *self = ahead;
        Some(Token::Blade { indices, compact })
    }

    fn name(&mut self) -> Result<Token, String> {
        let start = self.position;
        self.eat("$");
        self.take_while(|c| is_letter(c) || digit(c).is_some() || c == '_' || is_accent(c));
        let mut name: String =
            self.source[start..self.position].chars().map(|c| digit(c).unwrap_or(c)).collect();
        // Other names stay as they are, as composing would also merge look-alikes such as the ohm sign and omega.
        if name.contains(is_accent) {
            name = name.nfc().collect();
        }
        let mut ahead = self.clone();
        if name.ends_with('_') && ahead.eat("{") {
            let index = ahead.take_while(char::is_alphanumeric);
            if ahead.eat("}") {
                name += index;
                *self = ahead;
            }
        }

        if starts_like_blade(&name) {
            return Err(format!(
                "`{name}` starts like a blade but is none: put a space between factors"
            ));
        }
        Ok(Token::Name(name))
    }

    fn text(&mut self) -> Result<Token, String> {
        let mut text = String::new();
        loop {
            text += self.take_while(|c| !matches!(c, '"' | '\\' | '\n' | '\r'));
            if self.eat("\"") {
                return Ok(Token::Text(text));
            }
            if !self.eat("\\") {
                return Err("this string is not closed on its line".into());
            }
            let code = self
                .rest()
                .strip_prefix('u')
                .and_then(|rest| char::from_u32(u32::from_str_radix(rest.get(..4)?, 16).ok()?));
            self.position += if code.is_some() { "u0000".len() } else { 0 };
            text.push(code.or_else(|| self.eat("\"").then_some('"')).unwrap_or_else(|| {
                self.eat("\\");
                '\\'
            }));
        }
    }
}
