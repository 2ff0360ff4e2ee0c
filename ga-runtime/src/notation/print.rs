//! Prints dynamic multivectors as text, LaTeX and JSON.

use super::Notation;
use crate::base::format::{Pen, display_sum};
use crate::base::text::names::quoted;
use crate::base::text::naming::with_named_parts;
use crate::base::text::style::{Dialect, Format, Style};
use crate::{Coefficient, DynMultivector};
use alloc::string::String;
use alloc::{format, vec::Vec};
use core::fmt::{self, Display, Write};

fn latex_blade(name: &str) -> String {
    let factor = |name: &str| match name {
        "no" => "n_{o}".into(),
        "ni" => "n_{\\infty}".into(),
        _ => format!("e_{{{}}}", name.trim_matches(['e', '[', ']'])),
    };
    name.split('^').map(factor).collect::<Vec<String>>().join(" \\wedge ")
}

fn is_one_factor(text: &str) -> bool {
    let mut depth = 0;
    text.chars().all(|character| {
        depth += i32::from(character == '(') - i32::from(character == ')');
        depth > 0 || !matches!(character, ' ' | '/')
    })
}

impl<T: Coefficient> DynMultivector<T> {
    /// The numerator and denominator, where the value reads best as one fraction.
    fn as_fraction(&self) -> Option<(Self, T)> {
        (self.terms.len() > 1).then_some(())?;
        let denominator = T::shared_denominator(&mut self.terms.iter().map(|(_, value)| value))?;
        Some((self.try_scale(&denominator).ok()?, denominator))
    }

    fn write(&self, out: &mut dyn Write, pen: &Pen<'_, T>, style: Style) -> fmt::Result {
        let is_latex = style.dialect == Dialect::Latex;
        let is_term_by_term = style.expanded || style.decimals || pen.writes_ones;
        let blade =
            |name: String| (name != "1").then(|| if is_latex { latex_blade(&name) } else { name });
        // Says whether what it wrote is a product.
        let write_sum = |out: &mut dyn Write, sum: &Self| {
            let is_shared = !is_term_by_term && T::IS_EXPRESSION && sum.terms.len() > 1;
            let Some((factor, rest)) = is_shared
                .then(|| T::shared_factor(&mut sum.named_terms().map(|term| term.1)))
                .flatten()
            else {
                return pen
                    .write_sum(out, sum.named_terms().map(|(name, value)| (blade(name), value)))
                    .map(|()| false);
            };
            let mut inner = String::from(pen.brackets[0]);
            pen.write_sum(&mut inner, sum.named_terms().map(|term| blade(term.0)).zip(&rest))?;
            pen.write_sum(out, [(Some(inner + pen.brackets[1]), &factor)].into_iter())
                .map(|()| true)
        };
        let Some((numerator, denominator)) =
            (!is_term_by_term).then(|| self.as_fraction()).flatten()
        else {
            return write_sum(out, self).map(drop);
        };
        let (mut above, mut below) = (String::new(), String::new());
        if !write_sum(&mut above, &numerator)? && !is_latex {
            above = format!("({above})");
        }
        (pen.write)(&mut below, &denominator)?;
        match (is_latex, is_one_factor(&below)) {
            (true, _) => write!(out, "\\frac{{{above}}}{{{below}}}"),
            (false, true) => write!(out, "{above}/{below}"),
            (false, false) => write!(out, "{above}/({below})"),
        }
    }
}

/// # Printing
impl<T: Notation> DynMultivector<T> {
    /// The value in LaTeX, for math mode. [Example](crate::guide::dynamic_values)
    #[must_use]
    pub fn to_latex(&self) -> String {
        self.render(Dialect::Latex.into())
    }

    /// The value as a JSON object from blade name to coefficient. A float is a number; an exact
    /// coefficient is a string that SymPy reads. [Example](crate::guide::dynamic_values)
    #[must_use]
    pub fn to_json(&self) -> String {
        self.render(Dialect::Sympy.into())
    }

    /// The value with every product multiplied out, as the calculator's `Expand` prints it.
    /// [Example](crate::guide::dynamic_values)
    #[must_use]
    pub fn to_expanded(&self, format: Format) -> String {
        self.render(Style { expanded: true, ..Dialect::from(format).into() })
    }

    pub(super) fn render(&self, style: Style) -> String {
        if style.dialect == Dialect::Sympy {
            let member = |(name, value): (String, &T)| {
                let text = value.styled(style);
                format!("\"{name}\":{}", if value.is_json_number() { text } else { quoted(&text) })
            };
            return format!("{{{}}}", self.named_terms().map(member).collect::<Vec<_>>().join(","));
        }
        let write = |out: &mut dyn Write, value: &T| out.write_str(&value.styled(style));
        let brackets =
            if style.dialect == Dialect::Latex { ["\\left(", "\\right)"] } else { ["(", ")"] };
        let mut text = String::new();
        // Writing to a string cannot fail.
        self.write(&mut text, &Pen { write: &write, brackets, writes_ones: false }, style)
            .map(|()| {
                if T::IS_EXPRESSION && style.dialect == Dialect::Text && !style.expanded {
                    with_named_parts(text)
                } else {
                    text
                }
            })
            .unwrap_or_default()
    }
}

/// The notation that [`Algebra::parse`](crate::Algebra::parse) reads. A precision applies to each
/// coefficient.
impl<T: Coefficient + Display> Display for DynMultivector<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names_parts = T::IS_EXPRESSION && !f.alternate();
        display_sum(f, |out, pen| {
            if !names_parts {
                return self.write(out, pen, Style::default());
            }
            let mut text = String::new();
            self.write(&mut text, pen, Style::default())?;
            out.write_str(&with_named_parts(text))
        })
    }
}

impl<T: Coefficient + fmt::Debug> fmt::Debug for DynMultivector<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} ", self.algebra)?;
        f.debug_map().entries(self.named_terms()).finish()
    }
}
