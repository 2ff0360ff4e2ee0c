//! Large values put off their normal form until something needs it.
//!
//! Such a value is only its written form. A [probe](super::decide::probe) tells whether it is zero or a
//! number, so that a value which is put off is neither.

use super::budget::{MAX_SYMBOLIC_STEPS, MAX_SYMBOLIC_TERMS, on_own_budget};
use super::decide::probe::{self, Verdict};
use super::polynomial::atom::Atom;
use super::polynomial::fraction::Fraction;
use super::rules::substitution::{declarations, with_shared_declarations};
use super::value::Symbolic;
use super::written::{Operator, Step, Written};
use crate::{Error, Result};
use alloc::collections::BTreeMap;
use alloc::{boxed::Box, string::String, sync::Arc, vec::Vec};

/// The most pairs of terms that one operation multiplies at once.
const MOST_PAIRS: usize = 1 << 18;
/// A pair of sinusoids or roots counts as so many plain pairs: it is rewritten, and few of its terms merge.
const REWRITING: usize = 1 << 10;
/// To add a few terms to a sum of this many would copy it each time.
const LONG_SUM: usize = 128;
/// With more symbols, the normal form is the quicker way to tell which have cancelled.
const MOST_PROBED_SYMBOLS: usize = 128;

/// Whether a sum of products of these polynomials is too dear to work out at once.
pub(super) fn are_dear<'a>(products: impl Iterator<Item = [&'a Fraction; 2]>) -> bool {
    let cost = |[a, b]: [&Fraction; 2]| {
        let (a, b) = (a.as_poly()?, b.as_poly()?);
        let pairs = a.len().saturating_mul(b.len());
        let rewrites = pairs > 1 && [a, b].iter().all(|x| x.atoms().any(Atom::has_relations));
        Some(pairs.saturating_mul(if rewrites { REWRITING } else { 1 }))
    };
    let mut costs = products.map(cost);
    costs
        .try_fold(0_usize, |sum, cost| Some(sum.saturating_add(cost?)))
        .is_some_and(|sum| sum > MOST_PAIRS)
}

/// Whether an operation on these normal forms is better put off.
pub(super) fn is_dear(operation: Operator, operands: &[&Fraction]) -> bool {
    match (operation, operands) {
        (Operator::Product, &[a, b]) => {
            a.as_number().or(b.as_number()).is_none() && are_dear([[a, b]].into_iter())
        }
        (Operator::Sum, &[a, b]) => a.as_poly().zip(b.as_poly()).is_some_and(|(a, b)| {
            let (short, long) = (a.len().min(b.len()), a.len().max(b.len()));
            long >= LONG_SUM && (1..=long / 32).contains(&short)
        }),
        _ => false,
    }
}

impl Symbolic {
    /// Its written form, if its normal form has not been worked out.
    pub(super) fn put_off(&self) -> Option<&Arc<Step>> {
        let is_known =
            |step: &Step| self.normal.is_some() || matches!(step.normal.get(), Some(Ok(_)));
        self.written.as_ref().filter(|step| !is_known(step))
    }

    /// Whether to work out its normal form would be hopeless, unless nearly all terms cancel.
    pub(super) fn is_vast(&self) -> bool {
        self.put_off().is_some_and(|step| step.most_terms > MAX_SYMBOLIC_TERMS as f64)
    }

    /// Its form, as the operand of a step that is put off. That can then start from this normal form.
    pub(super) fn anchored(&self) -> Result<Written> {
        match (&self.normal, &self.written) {
            (Some(Ok(normal)), Some(step)) => drop(step.normal.set(Ok(normal.clone()))),
            (None, Some(_)) => {}
            _ => return self.fraction().cloned().map(Written::Normal),
        }
        self.form().ok_or(Error::Undecided)
    }

    /// The value of a form, with its normal form put off if the probe allows that.
    pub(super) fn of_form(form: Written) -> Self {
        let step = match &form {
            Written::Normal(x) => return x.clone().into(),
            Written::Step(step) => step.clone(),
        };
        let verdict = probe::of(&form).map_or(Verdict::Unclear, |probe| probe.verdict());
        let value = Self { normal: None, written: Some(step) };
        match verdict {
            Verdict::Number(number) => number.into(),
            Verdict::NotZero => value,
            Verdict::Unclear => match value.fraction() {
                Ok(normal) => Self::from(normal.clone()).with_form(form),
                Err(Error::TooLarge { .. }) => value,
                Err(error) => Self::compute(|| Err(error)),
            },
        }
    }

    /// Whether it has any symbol. Unlike [`symbols`](Self::symbols), this is quick for a large value.
    #[must_use]
    pub fn has_symbols(&self) -> bool {
        self.varies()
            || self.fraction().is_ok_and(|x| x.atoms().any(|atom| atom.mentions(&|_| true)))
    }

    /// Whether it is put off, and has been seen to take two values.
    pub(super) fn varies(&self) -> bool {
        let probe = self.put_off().and_then(|step| probe::of(&Written::Step(step.clone())));
        probe.is_some_and(|probe| probe.varies())
    }

    /// The names of the symbols, sorted.
    #[must_use]
    pub fn symbols(&self) -> Vec<String> {
        if let Some(form) = self.put_off().cloned().map(Written::Step) {
            let names = declarations(form.each_leaf());
            if names.len() <= MOST_PROBED_SYMBOLS || self.is_vast() || self.fraction().is_err() {
                let is_left = |name: &&str| {
                    names.len() > MOST_PROBED_SYMBOLS || probe::depends_on(&form, name)
                };
                return names.keys().copied().filter(is_left).map(String::from).collect();
            }
        }
        declarations(self.fraction()).into_keys().map(String::from).collect()
    }
}

/// The normal form of a step, which is worked out now if it is not known.
pub(super) fn normal_form(root: &Arc<Step>) -> Result<&Fraction> {
    if root.normal.get().is_none() {
        match work_out(root) {
            Err(Error::Interrupted) => return Err(Error::Interrupted),
            Err(error) => drop(root.normal.set(Err(Box::new(error)))),
            Ok(()) => {}
        }
    }
    known(root)
}

fn known(step: &Step) -> Result<&Fraction> {
    step.normal.get().ok_or(Error::Undecided)?.as_ref().map_err(|error| (**error).clone())
}

/// Each step has the budget of one operation. What only one sum reads is taken as part of it, so that a
/// long sum is added up once.
fn work_out(root: &Arc<Step>) -> Result<()> {
    use Operator::{Negative, Product, Sum};
    let forms = [Written::Step(root.clone())];
    let steps = Written::steps(&forms, |step| step.normal.get().is_some());
    let mut is_folded = BTreeMap::new();
    for step in steps.iter().rev() {
        let adds = step.operation == Sum
            || step.operation == Negative && is_folded.get(&Arc::as_ptr(step)) == Some(&true);
        for operand in step.operands.iter().filter_map(Written::step) {
            let can_fold = adds
                && matches!(operand.operation, Sum | Negative | Product)
                && operand.normal.get().is_none();
            is_folded
                .entry(Arc::as_ptr(operand))
                .and_modify(|own| *own = false)
                .or_insert(can_fold);
        }
    }
    let is_folded = |step: &Arc<Step>| is_folded.get(&Arc::as_ptr(step)) == Some(&true);
    fn normal(form: &Written) -> Result<&Fraction> {
        match form {
            Written::Normal(x) => Ok(x),
            Written::Step(step) => known(step),
        }
    }
    let sum = |step: &Step| {
        let (one, mut products) = (Fraction::one(), Vec::new());
        let mut pending: Vec<_> = step.operands.iter().map(|operand| (operand, false)).collect();
        while let Some((form, is_negative)) = pending.pop() {
            match form.step().filter(|own| is_folded(own)).map(|own| (own.operation, &own.operands))
            {
                None => products.push((normal(form)?, &one, is_negative)),
                Some((Product, x)) => products.push((normal(&x[0])?, normal(&x[1])?, is_negative)),
                Some((operation, x)) => {
                    pending.extend(x.iter().map(|own| (own, is_negative ^ (operation == Negative))))
                }
            }
        }
        match with_shared_declarations(products.iter().flat_map(|own| [own.0, own.1]))? {
            None => Fraction::dot(&products),
            Some(shared) => {
                let pairs = shared.chunks(2).zip(&products);
                Fraction::dot(
                    &pairs.map(|(pair, own)| (&pair[0], &pair[1], own.2)).collect::<Vec<_>>(),
                )
            }
        }
    };
    for step in steps.into_iter().filter(|step| !is_folded(step)) {
        let result = on_own_budget(MAX_SYMBOLIC_STEPS, || match step.operation {
            Sum => sum(step),
            operation => {
                operation.on(&step.operands.iter().map(normal).collect::<Result<Vec<_>>>()?)
            }
        })?;
        drop(step.normal.set(Ok(result)));
    }
    Ok(())
}
