//! The methods that put values in for symbols, subexpressions and unknown functions.

use super::replay::{Images, with_images, with_symbols};
use super::substitution::{self, with_shared_declarations};
use crate::Result;
use crate::symbolic::decide::probe;
use crate::symbolic::polynomial::fraction::Fraction;
use crate::symbolic::value::Symbolic;
use crate::symbolic::written::Written;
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
        let image = |name: &str| values.iter().find(|value| value.0 == name).map(|value| &value.1);
        if let Some(name) = self.as_symbol() {
            return image(&name).unwrap_or(self).clone().checked();
        }
        let has_forms = values.iter().any(|value| value.1.written.is_some());
        if self.written.is_none() && !has_forms {
            return self.substituted(values);
        }
        let leaf = |x: &Fraction| match has_forms {
            true => with_symbols(x, &|name| image(name)?.anchored().ok()),
            false => Self::from(x.clone()).substituted(values)?.anchored(),
        };
        let puts_off =
            values.iter().map(|value| &value.1).chain([self]).any(|x| x.put_off().is_some());
        self.shaped(
            puts_off,
            || self.substituted(values),
            |form| with_images(form, &Images { leaf: &leaf, step: &|_| None }),
        )
    }

    /// `result`, which `change` gives of a normal form by these rules, in the shape of this value.
    fn replaced(
        &self,
        rules: &[(&Self, &Self)],
        change: &dyn Fn(&Self) -> Result<Self>,
    ) -> Result<Self> {
        let probes: Vec<_> =
            rules.iter().filter_map(|rule| Some((probe::of(&rule.0.form()?)?, rule.1))).collect();
        let step = |form: &Written| {
            let own = probe::of(form)?;
            probes.iter().find(|rule| rule.0.is(&own))?.1.form()
        };
        let leaf = |x: &Fraction| change(&x.clone().into())?.anchored();
        match self.written {
            None => change(self),
            Some(_) => self.shaped(
                false,
                || change(self),
                |form| with_images(form, &Images { leaf: &leaf, step: &step }),
            ),
        }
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
        self.replaced(&[(pattern, image)], &|x| {
            Self::try_compute(|| {
                let all =
                    [x.fraction()?, pattern.fraction()?, image.fraction()?].map(Fraction::clone);
                let all = with_shared_declarations(all.iter())?.unwrap_or(all.into());
                super::replacement::replace_part(&all[0], &all[1], &all[2])
            })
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
        let pairs: Vec<_> = rules.iter().map(|rule| (&rule.0, &rule.1)).collect();
        self.replaced(&pairs, &|x| {
            Self::try_compute(|| {
                let all = rules.iter().flat_map(|(pattern, image)| [pattern, image]).chain([x]);
                let all = all.map(|x| x.fraction().cloned()).collect::<Result<Vec<_>>>()?;
                let all = with_shared_declarations(all.iter())?.unwrap_or(all);
                let (rules, x) = all.as_chunks();
                super::patterns::replace_all(&x[0], rules)
            })
        })
    }
}
