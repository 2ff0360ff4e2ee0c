//! The forms that output can take.

use alloc::format;
use alloc::string::String;

/// How an [`Answer`](crate::notation::Answer) is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// The notation, which reads back to the same value.
    #[default]
    Text,
    /// LaTeX, for math mode.
    Latex,
    /// One line of JSON. A multivector is an object from blade name to coefficient, which is a
    /// number for floats, and otherwise a string that SymPy reads.
    Json,
}

/// The syntax of a coefficient.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Dialect {
    #[default]
    Text,
    Latex,
    Sympy,
}

impl From<Format> for Dialect {
    fn from(format: Format) -> Self {
        match format {
            Format::Text => Self::Text,
            Format::Latex => Self::Latex,
            Format::Json => Self::Sympy,
        }
    }
}

impl Dialect {
    /// A printed float in this syntax.
    pub(crate) fn decimal(self, text: &str) -> String {
        match (self, text.split_once('E'), text.strip_suffix("inf")) {
            (Self::Latex, Some((digits, exponent)), _) => {
                format!("{digits} \\times 10^{{{exponent}}}")
            }
            (Self::Latex, _, Some(sign)) => format!("{sign}\\infty"),
            (Self::Latex, ..) if text == "NaN" => "\\mathrm{NaN}".into(),
            _ => text.into(),
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Style {
    /// Keep the shape that a value was built in, even where its normal form is as short.
    pub keeps_shape: bool,
    pub dialect: Dialect,
    /// Pull out no factors.
    pub expanded: bool,
    /// Write exact numbers as decimals.
    pub decimals: bool,
    /// Write a positive symbol as `positive(x)`, which reads back with its sign.
    pub declarations: bool,
}

impl From<Dialect> for Style {
    fn from(dialect: Dialect) -> Self {
        Self { dialect, ..Self::default() }
    }
}
