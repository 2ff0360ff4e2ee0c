//! How a value was built: the form that it keeps beside its normal one.
//!
//! The normal form decides equality, but it multiplies everything out. That is long to read, and
//! cancels badly in floats. So each operation also notes itself in a shared graph, until the normal
//! form is plainly the simpler. Printing takes the shorter of the two, and `code` and `eval` take the
//! graph. It can be of any depth, so nothing here recurses over it.

use super::decide::probe::Probe;
use super::functions::{angles, exponential, roots};
use super::polynomial::atom::Atom;
use super::polynomial::fraction::Fraction;
use super::rules::substitution::with_shared_declarations;
use crate::{Error, Function, Rational, Result};
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::{boxed::Box, sync::Arc, vec, vec::Vec};
use std::sync::OnceLock;

/// About how many leaves a level of a graph adds, if its parts are shared.
const LEAVES_PER_LEVEL: usize = 16;
/// A normal form with no more terms than this cannot cancel much, whatever their degree.
const FEW_TERMS: usize = 6;

#[derive(Clone)]
pub(super) enum Written {
    /// A value whose normal form is all there is to it.
    Normal(Fraction),
    Step(Arc<Step>),
}

pub(super) struct Step {
    pub operation: Operator,
    pub operands: Vec<Written>,
    /// The leaves of the tree that the graph unfolds to.
    leaves: usize,
    depth: u32,
    /// The same, where a chain of sums or of products counts once.
    pub nesting: u32,
    /// Whether it divides, or takes a root or logarithm, and so is undefined somewhere.
    pub has_gaps: bool,
    /// The terms that it multiplies out to, if none meet.
    pub most_terms: f64,
    /// Whether it only adds polynomials.
    is_plain_sum: bool,
    /// These two are filled in only for a value whose normal form was put off.
    pub normal: OnceLock<Result<Fraction, Box<Error>>>,
    pub probe: OnceLock<Option<Box<Probe>>>,
}

impl Drop for Step {
    fn drop(&mut self) {
        let mut pending = core::mem::take(&mut self.operands);
        while let Some(form) = pending.pop() {
            if let Written::Step(step) = form
                && let Some(mut step) = Arc::into_inner(step)
            {
                pending.append(&mut step.operands);
            }
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Operator {
    Sum,
    Negative,
    Product,
    Quotient,
    WholePower(i32),
    Power,
    Call(Function),
    Absolute,
    Sign,
    Angle,
}

impl Operator {
    /// The normal form of the result. A symbol is positive in all operands if it is in one.
    pub fn on(self, operands: &[&Fraction]) -> Result<Fraction> {
        let shared = if operands.len() > 1 {
            with_shared_declarations(operands.iter().copied())?
        } else {
            None
        };
        let x = |place: usize| shared.as_ref().map_or(operands[place], |shared| &shared[place]);
        match self {
            Self::Sum if operands.len() == 2 => x(0).plus(x(1)),
            Self::Sum => Fraction::sum((0..operands.len()).map(x).cloned().collect()),
            Self::Negative => Ok(x(0).negated()),
            Self::Product => x(0).times(x(1)),
            Self::Quotient => x(0).over(x(1)),
            Self::WholePower(exponent) => x(0).power(exponent.into()),
            Self::Power => exponential::power(x(0), x(1)),
            Self::Call(function) => x(0).apply(function),
            Self::Absolute => roots::abs(x(0)),
            Self::Sign => angles::signum(x(0)),
            Self::Angle => angles::angle(x(0), x(1)),
        }
    }
}

impl Written {
    pub fn leaves(&self) -> usize {
        match self {
            Self::Normal(x) => x.leaves(),
            Self::Step(step) => step.leaves,
        }
    }

    pub fn step(&self) -> Option<&Arc<Step>> {
        if let Self::Step(step) = self { Some(step) } else { None }
    }

    pub fn number(&self) -> Option<Rational> {
        if let Self::Normal(x) = self { x.as_number() } else { None }
    }

    /// Whether this, as the first operand of that operation, makes a chain with it.
    pub fn continues(&self, operation: Operator) -> bool {
        matches!(operation, Operator::Sum | Operator::Product)
            && self.step().is_some_and(|step| step.operation == operation)
    }

    /// The operation on these operands, less those that change nothing.
    pub fn new(operation: Operator, mut operands: Vec<Self>) -> Self {
        let mut place = 0;
        operands.retain(|operand| {
            place += 1;
            !operand.number().is_some_and(|number| match operation {
                Operator::Sum => number.is_zero(),
                Operator::Product => number.is_one(),
                Operator::Quotient => place == 2 && number.is_one(),
                _ => false,
            })
        });
        match (operation, &operands[..]) {
            (Operator::Product, []) => Self::Normal(Fraction::one()),
            (_, []) => Self::Normal(Fraction::zero()),
            (
                Operator::Sum | Operator::Product | Operator::Quotient | Operator::WholePower(1),
                [only],
            ) => only.clone(),
            (Operator::Negative, [Self::Normal(x)]) => Self::Normal(x.negated()),
            (Operator::Negative, [Self::Step(inner)]) if inner.operation == Operator::Negative => {
                inner.operands[0].clone()
            }
            _ => Self::Step(Arc::new(Step::new(operation, operands))),
        }
    }

    /// This form of `result`; none if the normal form is as good.
    pub fn kept_beside(self, result: &Fraction) -> Option<Arc<Step>> {
        let Self::Step(step) = self else { return None };
        let shared = step.leaves.min(LEAVES_PER_LEVEL * step.depth as usize + step.operands.len());
        let is_simpler = 2 * result.leaves_up_to(shared) <= shared && !can_cancel(result);
        // What the normal form has cancelled would divide by zero in code.
        let is_wider = step.has_gaps && result.is_defined_everywhere() && !can_cancel(result);
        // The normal form adds up like terms, and scales a single one, exactly.
        let has_merged = match step.operation {
            Operator::Sum => {
                step.is_plain_sum && (result.numerator().len() as f64) < step.most_terms
            }
            Operator::Product | Operator::Quotient => {
                result.term_count() == 2 && step.operands.iter().all(|own| own.step().is_none())
            }
            _ => false,
        };
        (!result.is_plain_term() && !is_simpler && !is_wider && !has_merged).then_some(step)
    }

    /// One term of a sum of products. Its own normal form is never worked out.
    pub fn product(a: Self, b: Self, is_negative: bool) -> Self {
        let is_plain = |x: &Self| matches!(x, Self::Normal(x) if x.is_plain_term());
        if let (Self::Normal(x), Self::Normal(y)) = (&a, &b)
            && (is_plain(&a) && is_plain(&b) || a.number().or(b.number()).is_some())
            && let Ok(product) = x.times(y)
        {
            return Self::Normal(if is_negative { product.negated() } else { product });
        }
        let product = Self::new(Operator::Product, vec![a, b]);
        if is_negative { Self::new(Operator::Negative, vec![product]) } else { product }
    }

    /// The distinct steps of some forms, each after its operands. It does not enter a step that `is_done`.
    pub fn steps(forms: &[Self], is_done: impl Fn(&Step) -> bool) -> Vec<&Arc<Step>> {
        let (mut seen, mut ordered) = (BTreeSet::new(), Vec::new());
        let mut pending: Vec<_> =
            forms.iter().rev().filter_map(Self::step).map(|step| (step, false)).collect();
        while let Some((step, is_ready)) = pending.pop() {
            if is_ready {
                ordered.push(step);
            } else if !is_done(step) && seen.insert(Arc::as_ptr(step)) {
                pending.push((step, true));
                pending.extend(
                    step.operands.iter().rev().filter_map(Self::step).map(|own| (own, false)),
                );
            }
        }
        ordered
    }

    /// Each use of a leaf in the distinct steps.
    pub fn each_leaf(&self) -> impl Iterator<Item = &Fraction> {
        let forms = core::slice::from_ref(self);
        let operands = Self::steps(forms, |_| false).into_iter().flat_map(|step| &step.operands);
        operands
            .chain(forms)
            .filter_map(|form| if let Self::Normal(x) = form { Some(x) } else { None })
    }
}

/// The values that a reader has given to steps, so that it takes a shared one once.
pub(super) struct Reading<R>(BTreeMap<*const Step, R>);

impl<R: Clone> Reading<R> {
    pub fn new() -> Self {
        Self(BTreeMap::new())
    }

    /// The value of a form, from those of its leaves and steps. The form must outlive the reading.
    pub fn value<C>(
        &mut self,
        form: &Written,
        context: &mut C,
        leaf: impl Fn(&mut C, &Fraction) -> Result<R>,
        step: impl Fn(&mut C, &Arc<Step>, Vec<R>) -> Result<R>,
    ) -> Result<R> {
        let read = |known: &BTreeMap<_, R>, context: &mut C, form: &Written| match form {
            Written::Normal(x) => leaf(context, x),
            Written::Step(step) => Ok(known[&Arc::as_ptr(step)].clone()),
        };
        let is_done = |own: &Step| self.0.contains_key(&core::ptr::from_ref(own));
        for own in Written::steps(core::slice::from_ref(form), is_done) {
            let operands = own.operands.iter().map(|operand| read(&self.0, context, operand));
            let operands = operands.collect::<Result<_>>()?;
            self.0.insert(Arc::as_ptr(own), step(context, own, operands)?);
        }
        read(&self.0, context, form)
    }
}

/// Whether the terms can be far larger than their sum, as those of a product that is multiplied out.
fn can_cancel(x: &Fraction) -> bool {
    let mut powers = x.numerator().terms().iter().flat_map(|term| term.0.powers());
    x.term_count() > FEW_TERMS + 1
        && powers.any(|(atom, exponent)| *exponent > 2 || Atom::is_sinusoid(atom))
}

impl Step {
    fn new(operation: Operator, operands: Vec<Written>) -> Self {
        let steps = || operands.iter().filter_map(Written::step);
        let own =
            matches!(operation, Operator::Call(_) | Operator::Absolute | Operator::WholePower(_));
        let nesting = |(place, operand): (usize, &Written)| {
            operand.step().map_or(0, |step| step.nesting)
                + u32::from(place > 0 || !operand.continues(operation))
        };
        let mut terms = operands.iter().map(|operand| match operand {
            Written::Normal(x) => x.numerator().len() as f64,
            Written::Step(step) => step.most_terms,
        });
        let is_plain = |operand: &Written| match operand {
            Written::Normal(x) => x.as_poly().is_some(),
            Written::Step(step) => step.is_plain_sum,
        };
        Self {
            operation,
            leaves: operands
                .iter()
                .fold(own.into(), |sum: usize, x| sum.saturating_add(x.leaves())),
            depth: 1 + steps().map(|step| step.depth).max().unwrap_or(0),
            nesting: operands.iter().enumerate().map(nesting).max().unwrap_or(0),
            has_gaps: steps().any(|step| step.has_gaps)
                || match operation {
                    Operator::Quotient => operands[1].number().is_none(),
                    Operator::WholePower(exponent) => exponent < 0,
                    Operator::Call(function) => matches!(function, Function::Sqrt | Function::Log),
                    _ => false,
                },
            most_terms: match operation {
                Operator::Sum => terms.sum(),
                Operator::WholePower(exponent) => {
                    terms.next().unwrap_or(1.0).powi(exponent.saturating_abs())
                }
                _ => terms.product(),
            },
            is_plain_sum: matches!(operation, Operator::Sum | Operator::Negative)
                && operands.iter().all(is_plain),
            operands,
            normal: OnceLock::new(),
            probe: OnceLock::new(),
        }
    }
}
