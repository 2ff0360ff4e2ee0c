//! What an expression can evaluate to.

use super::Notation;
use super::parser::MAX_NESTING;
use crate::base::text::names::quoted;
use crate::base::text::style::{Dialect, Format, Style};
use crate::{Algebra, DynMultivector, Error, Result};
use alloc::string::{String, ToString};
use alloc::{boxed::Box, format, vec::Vec};

/// The most terms in one list, however nested.
const MOST_LISTED_TERMS: usize = 1 << 22;

#[derive(Clone, PartialEq)]
pub(super) enum Value<T> {
    Multivector(DynMultivector<T>),
    Truth(bool),
    /// The pairs that `==` compared, which `solve` and rules can use, and whether all are equal.
    Equation(Vec<[DynMultivector<T>; 2]>, Option<bool>),
    Rule(Box<[DynMultivector<T>; 2]>),
    Algebra(Algebra),
    /// Source text, which prints with no quotes.
    #[cfg_attr(not(feature = "symbolic"), allow(dead_code))]
    Code(String),
    List(Vec<Self>),
    Text(String),
    /// A function's name, as the argument of another.
    Function(&'static str),
    Viewpoint([f64; 3]),
    #[cfg(feature = "draw")]
    Drawing(Box<crate::draw::Scene>),
}

impl<T: Notation> Value<T> {
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Multivector(_) => "a multivector",
            Self::Truth(_) | Self::Equation(..) => "a truth value",
            Self::Rule(_) => "a rule",
            Self::Algebra(_) => "an algebra",
            Self::Code(_) => "code",
            Self::List(_) => "a list",
            Self::Text(_) => "a string",
            Self::Function(_) => "a function",
            Self::Viewpoint(_) => "a viewpoint",
            #[cfg(feature = "draw")]
            Self::Drawing(_) => "a drawing",
        }
    }

    /// The depth of nesting, and the number of terms.
    pub fn extent(&self) -> (usize, usize) {
        match self {
            Self::Multivector(x) => (0, 1 + x.term_count()),
            Self::List(items) => items
                .iter()
                .map(Self::extent)
                .fold((1, 1), |(depth, size), item| (depth.max(item.0 + 1), size + item.1)),
            Self::Equation(pairs, _) => {
                (0, 1 + pairs.iter().flatten().map(DynMultivector::term_count).sum::<usize>())
            }
            Self::Rule(sides) => (0, 1 + sides[0].term_count() + sides[1].term_count()),
            Self::Algebra(algebra) => (0, 1 + algebra.dimension()),
            Self::Text(text) | Self::Code(text) => (0, 1 + text.len() / 16),
            _ => (0, 1),
        }
    }

    /// Refuses this as an item of a list that has `size` terms with it.
    pub fn check_listing(&self, size: usize) -> Result<()> {
        if self.extent().0 >= MAX_NESTING {
            return Err(Error::TooLarge { what: "nesting", limit: MAX_NESTING as u64 });
        }
        if size > MOST_LISTED_TERMS {
            return Err(Error::TooLarge {
                what: "the terms in a list",
                limit: MOST_LISTED_TERMS as u64,
            });
        }
        Ok(())
    }

    /// Whether the values are equal. One difference outweighs any pairs that cannot be told apart.
    pub fn try_eq(&self, other: &Self) -> Result<bool> {
        fn all(verdicts: impl Iterator<Item = Result<bool>>) -> Result<bool> {
            let mut so_far = Ok(true);
            for verdict in verdicts {
                match verdict {
                    Ok(true) => {}
                    Err(Error::Undecided) => so_far = verdict,
                    settled => return settled,
                }
            }
            so_far
        }
        match (self, other) {
            (Self::Multivector(a), Self::Multivector(b)) => {
                let only_in_b = b.terms.iter().filter(|(blade, _)| a.get(blade).is_zero());
                all(a
                    .terms
                    .iter()
                    .chain(only_in_b)
                    .map(|(blade, _)| a.get(blade).decide_equality(&b.get(blade))))
            }
            (Self::List(a), Self::List(b)) if a.len() == b.len() => {
                all(a.iter().zip(b).map(|(a, b)| a.try_eq(b)))
            }
            (Self::Equation(_, verdict), other) | (other, Self::Equation(_, verdict)) => {
                other.try_eq(&Self::Truth(verdict.ok_or(Error::Undecided)?))
            }
            _ => Ok(self == other),
        }
    }

    /// The value of `==`. That it cannot tell is an error only once the answer is shown.
    pub fn equation(&self, other: &Self) -> Result<Self> {
        fn pair_up<T: Clone>(
            a: &Value<T>,
            b: &Value<T>,
            pairs: &mut Vec<[DynMultivector<T>; 2]>,
        ) -> Option<()> {
            match (a, b) {
                (Value::Multivector(a), Value::Multivector(b)) => {
                    pairs.push([a.clone(), b.clone()])
                }
                (Value::List(a), Value::List(b)) if a.len() == b.len() => {
                    a.iter().zip(b).try_for_each(|(a, b)| pair_up(a, b, pairs))?
                }
                _ => return None,
            }
            Some(())
        }
        let mut pairs = Vec::new();
        match (self.try_eq(other), pair_up(self, other, &mut pairs)) {
            (Ok(verdict), Some(())) => Ok(Self::Equation(pairs, Some(verdict))),
            (Err(Error::Undecided), Some(())) => Ok(Self::Equation(pairs, None)),
            (verdict, _) => verdict.map(Self::Truth),
        }
    }

    pub fn require_decided(&self) -> Result<()> {
        match self {
            Self::Equation(_, None) => Err(Error::Undecided),
            Self::List(items) => items.iter().try_for_each(Self::require_decided),
            _ => Ok(()),
        }
    }

    /// The items of a list; any other value counts as a list of one.
    pub fn items(&self) -> &[Self] {
        if let Self::List(items) = self { items } else { core::slice::from_ref(self) }
    }

    /// Every multivector in the value, however deep.
    pub fn multivectors(&self) -> Vec<&DynMultivector<T>> {
        match self {
            Self::Multivector(x) => [x].into(),
            Self::List(items) => items.iter().flat_map(Self::multivectors).collect(),
            Self::Equation(pairs, _) => pairs.iter().flatten().collect(),
            _ => Vec::new(),
        }
    }

    /// As [`map`](Self::map), and on both sides of each equation, which is then decided again.
    pub fn rewrite(
        &self,
        change: &dyn Fn(&DynMultivector<T>) -> Result<DynMultivector<T>>,
    ) -> Result<Self> {
        match self {
            Self::Equation(pairs, _) => {
                let [left, right] = [0, 1].map(|side| {
                    pairs.iter().map(|pair| change(&pair[side])).collect::<Result<Vec<_>>>()
                });
                Self::from(left?).equation(&right?.into())
            }
            Self::List(items) => {
                items.iter().map(|item| item.rewrite(change)).collect::<Result<_>>().map(Self::List)
            }
            other => other.map(change),
        }
    }

    /// Changes each multivector, also inside lists.
    pub fn map(
        &self,
        change: &dyn Fn(&DynMultivector<T>) -> Result<DynMultivector<T>>,
    ) -> Result<Self> {
        match self {
            Self::Multivector(x) => change(x).map(Self::Multivector),
            Self::Rule(sides) => Ok(Self::Rule([change(&sides[0])?, change(&sides[1])?].into())),
            Self::List(items) => {
                items.iter().map(|item| item.map(change)).collect::<Result<_>>().map(Self::List)
            }
            other => Ok(other.clone()),
        }
    }

    fn render(&self, style: Style) -> String {
        match (self, style.dialect) {
            (Self::Multivector(x), _) => x.render(style),
            (Self::Equation(_, verdict), _) => Self::Truth(*verdict == Some(true)).render(style),
            (Self::Rule(sides), dialect) => {
                let [from, to] = sides.each_ref().map(|side| side.render(style));
                match dialect {
                    Dialect::Text => format!("{from} -> {to}"),
                    Dialect::Latex => format!("{from} \\to {to}"),
                    Dialect::Sympy => format!("[{from},{to}]"),
                }
            }
            (Self::Algebra(algebra), Dialect::Text) => algebra.to_string(),
            (Self::Algebra(algebra), _) => Self::Text(algebra.to_string()).render(style),
            (Self::Code(code), Dialect::Text) => code.clone(),
            (Self::Code(code), _) => Self::Text(code.clone()).render(style),
            (Self::Truth(truth), Dialect::Latex) => format!("\\text{{{truth}}}"),
            (Self::Truth(truth), _) => truth.to_string(),
            (Self::List(items), dialect) => {
                let items = items.iter().map(|item| item.render(style)).collect::<Vec<_>>();
                match dialect {
                    Dialect::Text => format!("{{{}}}", items.join(", ")),
                    Dialect::Latex => format!("\\left\\{{{}\\right\\}}", items.join(", ")),
                    Dialect::Sympy => format!("[{}]", items.join(",")),
                }
            }
            (Self::Text(text), Dialect::Latex) => crate::base::text::latex::string(text),
            (other, Dialect::Latex) => crate::base::text::latex::string(other.kind()),
            (Self::Text(text), _) => quoted(text),
            (other, _) => quoted(other.kind()),
        }
    }
}

/// The value of a statement.
#[derive(Clone)]
pub struct Answer<T> {
    pub(super) value: Value<T>,
    /// What `N` and `Expand` asked for.
    pub(super) style: Style,
}

impl<T: Notation> Answer<T> {
    /// A string, which renders in quotes.
    #[must_use]
    pub fn text(text: String) -> Self {
        Self { value: Value::Text(text), style: Style::default() }
    }

    /// The value as one line; code has several.
    #[must_use]
    pub fn render(&self, format: Format) -> String {
        self.value.render(Style { dialect: format.into(), ..self.style })
    }

    /// The value, if it is a multivector or a scalar.
    #[must_use]
    pub fn as_multivector(&self) -> Option<&DynMultivector<T>> {
        if let Value::Multivector(x) = &self.value { Some(x) } else { None }
    }
}

impl<T: Notation> core::fmt::Debug for Answer<T> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.write_str(&self.render(Format::Text))
    }
}
