//! The methods that put values in for symbols, subexpressions and unknown functions.

use super::substitution::{self, with_shared_declarations};
use crate::Result;
use crate::symbolic::polynomial::fraction::Fraction;
use crate::symbolic::value::Symbolic;
use alloc::{string::String, vec::Vec};

impl Symbolic {
    /// Replaces a symbol by a value. At a removable gap, as `sin(x)/x` has at zero, the result is
    /// the limit.
    ///
    /// # Errors
    /// The result divides by zero, leaves the domain of a function, or is past a limit.
    pub fn subs(&self, symbol: &str, value: &Self) -> Result<Self> {
        self.subs_all(&[(symbol, value.clone())])
    }

    /// Replaces several symbols at once.
    ///
    /// # Errors
    /// As [`subs`](Self::subs).
    pub fn subs_all(&self, values: &[(&str, Self)]) -> Result<Self> {
        let image = |leaf: Self| {
            let own = leaf.as_symbol().and_then(|name| values.iter().find(|value| value.0 == name));
            own.map_or_else(
                || Self::compute(|| leaf.substituted(values)?.fraction().cloned()),
                |value| value.1.clone(),
            )
        };
        let result = self.substituted(values)?;
        Ok(if self.as_symbol().is_some() {
            image(self.clone())
        } else {
            self.shaping_image(result, &image)
        })
    }

    fn substituted(&self, values: &[(&str, Self)]) -> Result<Self> {
        Self::try_compute(|| {
            let all = values.iter().map(|value| &value.1).chain([self]);
            let mut all = all.map(|x| x.fraction().cloned()).collect::<Result<Vec<_>>>()?;
            all = with_shared_declarations(all.iter())?.unwrap_or(all);
            let images: Vec<_> =
                values.iter().map(|value| value.0).zip(all.iter().cloned()).collect();
            substitution::substitute(&all[values.len()], &images)
        })
    }

    /// Puts `image` in for a symbol or a subexpression. If that is an unknown function of symbols, as
    /// `f(x, y)`, the function is replaced for all arguments, and in its derivatives.
    ///
    /// # Errors
    /// The pattern is a number, or as [`subs`](Self::subs).
    pub fn replace(&self, pattern: &Self, image: &Self) -> Result<Self> {
        Self::try_compute(|| {
            let all =
                [self.fraction()?, pattern.fraction()?, image.fraction()?].map(Fraction::clone);
            let all = with_shared_declarations(all.iter())?.unwrap_or(all.into());
            super::replacement::replace_part(&all[0], &all[1], &all[2])
        })
    }

    /// [`replace`](Self::replace) with many patterns and their images at once: no rule acts on what
    /// another has put in.
    ///
    /// # Errors
    /// As [`replace`](Self::replace).
    pub fn replace_all(&self, rules: &[(Self, Self)]) -> Result<Self> {
        let names: Option<Vec<String>> = rules.iter().map(|rule| rule.0.as_symbol()).collect();
        if let Some(names) = names {
            return self.subs_all(
                &names
                    .iter()
                    .zip(rules)
                    .map(|(name, rule)| (name.as_str(), rule.1.clone()))
                    .collect::<Vec<_>>(),
            );
        }
        Self::try_compute(|| {
            let all = rules.iter().flat_map(|(pattern, image)| [pattern, image]).chain([self]);
            let all = all.map(|x| x.fraction().cloned()).collect::<Result<Vec<_>>>()?;
            let all = with_shared_declarations(all.iter())?.unwrap_or(all);
            let (rules, x) = all.as_chunks();
            super::patterns::replace_all(&x[0], rules)
        })
    }
}
