//! Which of its two forms a symbolic value prints in.

use super::expression::{Effort, Quotient, build};
use super::render::Renderer;
use crate::Result;
use crate::base::text::style::{Dialect, Style};
use crate::symbolic::budget::{infallibly, metered};
use crate::symbolic::polynomial::atom::Atom;
use crate::symbolic::polynomial::fraction::Fraction;
use crate::symbolic::value::Symbolic;
use crate::symbolic::written::Written;
use alloc::string::String;
use core::fmt;

impl Symbolic {
    /// The expression in LaTeX, for math mode.
    #[must_use]
    pub fn to_latex(&self) -> String {
        self.render(Dialect::Latex.into())
    }

    pub(crate) fn render(&self, style: Style) -> String {
        match self.printed_form(style) {
            Ok(form) => Renderer(style).quotient(&form),
            // The colon keeps this from being read as a product of symbols.
            Err(error) => alloc::format!("undefined: {error}"),
        }
    }

    pub(crate) fn printed_form(&self, style: Style) -> Result<Quotient> {
        if let Some(written) = self.only_as_written().filter(|_| !style.expanded && !style.decimals)
        {
            return Ok(written);
        }
        let fraction = infallibly(|| self.fraction())?;
        if style.expanded || style.decimals {
            return Ok(build(fraction, Effort::Expanded));
        }
        Ok(self.shorter_as_written(style).unwrap_or_else(|| build(fraction, Effort::Short)))
    }

    /// The value as it was built, if that can be printed and its normal form is out of reach.
    fn only_as_written(&self) -> Option<Quotient> {
        let written = Written::Step(self.put_off()?.clone()).to_quotient()?;
        (self.is_vast() || infallibly(|| self.fraction()).is_err()).then_some(written)
    }

    pub(crate) fn require_printable(&self) -> Result<()> {
        metered(|| self.only_as_written().map_or_else(|| self.fraction().map(drop), |_| Ok(())))
    }

    /// The value as it was built, if that is clearly the shorter.
    fn shorter_as_written(&self, style: Style) -> Option<Quotient> {
        let (fraction, form) = (self.fraction().ok()?, Written::Step(self.written.clone()?));
        // The normal form can hold a declaration that the leaves have not met.
        if style.declarations
            && !style.keeps_shape
            && fraction.atoms().any(Atom::holds_positive_symbol)
        {
            return None;
        }
        let (leaves, ink) = (form.leaves(), |x: &_| Renderer(Style::default()).quotient(x).len());
        let own = fraction.leaves_up_to(leaves.saturating_mul(64));
        (2 * own > leaves).then_some(())?;
        let written = form.to_quotient()?;
        let is_shorter = style.keeps_shape
            || own > leaves.saturating_mul(64)
            || 5 * ink(&written) + 10 < 4 * ink(&build(fraction, Effort::Short));
        is_shorter.then_some(written)
    }

    /// The normal form, if that is what is printed.
    pub(crate) fn printed_fraction(&self) -> Option<&Fraction> {
        (!self.is_vast()).then_some(())?;
        self.fraction().ok().filter(|_| self.shorter_as_written(Style::default()).is_none())
    }
}

/// A long answer names its repeated parts, after `where`; `{:#}` writes them all out.
impl fmt::Display for Symbolic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = self.render(Dialect::Text.into());
        f.write_str(&if f.alternate() {
            text
        } else {
            crate::base::text::naming::with_named_parts(text)
        })
    }
}

impl fmt::Debug for Symbolic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
