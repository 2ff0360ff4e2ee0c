//! How a value was built: the form that it keeps beside its normal one.
//!
//! The normal form decides equality, but it multiplies everything out. That is long to read, and
//! cancels badly in floats. So each operation also notes itself in a shared graph, until the normal
//! form is plainly the simpler. Printing takes the shorter of the two, and `code` takes the graph.

use super::polynomial::atom::Head;
use super::polynomial::fraction::Fraction;
use super::print::expression::{Base, Effort, Quotient, build};
use crate::{Function, Rational};
use alloc::{boxed::Box, sync::Arc, vec, vec::Vec};

/// Beyond this, the graph is dropped. It bounds the recursion of all that walks it.
const DEEPEST: u32 = 96;
/// About how many leaves a level of a graph adds, if its parts are shared.
const LEAVES_PER_LEVEL: usize = 16;
/// The most leaves of a graph that is written out as a tree.
const LARGEST_TREE: usize = 1 << 14;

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
    /// Whether it divides, or takes a root or logarithm, and so is undefined somewhere.
    has_gaps: bool,
}

#[derive(Clone, Copy, PartialEq)]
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

impl Written {
    pub fn leaves(&self) -> usize {
        match self {
            Self::Normal(x) => x.leaves(),
            Self::Step(step) => step.leaves,
        }
    }

    fn step(&self) -> Option<&Step> {
        if let Self::Step(step) = self { Some(step) } else { None }
    }

    fn number(&self) -> Option<Rational> {
        if let Self::Normal(x) = self { x.as_number() } else { None }
    }

    /// The form of `result`, which this operation gave; none if the normal form is as good.
    pub fn of(
        operation: Operator,
        mut operands: Vec<Self>,
        result: &Fraction,
    ) -> Option<Arc<Step>> {
        if result.is_plain_term() {
            return None;
        }
        let is_neutral = |(place, operand): (usize, &Self)| match operation {
            Operator::Sum => operand.number().is_some_and(|number| number.is_zero()),
            Operator::Product => operand.number().is_some_and(|number| number.is_one()),
            Operator::Quotient => {
                place == 1 && operand.number().is_some_and(|number| number.is_one())
            }
            _ => false,
        };
        if operands.iter().enumerate().any(is_neutral) {
            let kept = operands.iter().enumerate().filter(|&operand| !is_neutral(operand));
            operands = kept.map(|operand| operand.1.clone()).collect();
        }
        match (operation, &operands[..]) {
            (
                Operator::Sum | Operator::Product | Operator::Quotient | Operator::WholePower(1),
                [only],
            ) => {
                return if let Self::Step(step) = only { Some(step.clone()) } else { None };
            }
            (Operator::Negative, [Self::Normal(_)]) => return None,
            (Operator::Negative, [Self::Step(inner)]) if inner.operation == Operator::Negative => {
                return if let Self::Step(step) = &inner.operands[0] {
                    Some(step.clone())
                } else {
                    None
                };
            }
            _ => {}
        }
        let steps = || operands.iter().filter_map(Self::step);
        let depth = 1 + steps().map(|step| step.depth).max().unwrap_or(0);
        let own = usize::from(matches!(
            operation,
            Operator::Call(_) | Operator::Absolute | Operator::WholePower(_)
        ));
        let leaves = operands.iter().fold(own, |sum, operand| sum.saturating_add(operand.leaves()));
        let has_gaps = steps().any(|step| step.has_gaps)
            || match operation {
                Operator::Quotient => operands[1].number().is_none(),
                Operator::WholePower(exponent) => exponent < 0,
                Operator::Call(function) => matches!(function, Function::Sqrt | Function::Log),
                _ => false,
            };
        let shared = leaves.min(LEAVES_PER_LEVEL * depth as usize + operands.len());
        let is_simpler = 2 * result.leaves_up_to(shared) <= shared;
        // What the normal form has cancelled would divide by zero in code.
        let is_wider = has_gaps && result.is_defined_everywhere();
        let is_kept = depth <= DEEPEST
            && !is_simpler
            && !is_wider
            && !has_merged(operation, &operands, result);
        is_kept.then(|| Arc::new(Step { operation, operands, leaves, depth, has_gaps }))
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
        let step = |operation, operands: Vec<Self>| {
            let steps = || operands.iter().filter_map(Self::step);
            let (depth, has_gaps) = (
                1 + steps().map(|step| step.depth).max().unwrap_or(0),
                steps().any(|step| step.has_gaps),
            );
            let leaves =
                operands.iter().fold(0_usize, |sum, operand| sum.saturating_add(operand.leaves()));
            Self::Step(Arc::new(Step { operation, operands, leaves, depth, has_gaps }))
        };
        let product = step(Operator::Product, vec![a, b]);
        if is_negative { step(Operator::Negative, vec![product]) } else { product }
    }

    /// As a tree to print; none if that would be too large.
    pub fn to_quotient(&self) -> Option<Quotient> {
        (self.leaves() <= LARGEST_TREE).then(|| self.quotient())
    }

    fn quotient(&self) -> Quotient {
        let step = match self {
            Self::Normal(x) => return build(x, Effort::Short),
            Self::Step(step) => step,
        };
        let mut parts: Vec<Quotient> = step.operands.iter().map(Self::quotient).collect();
        let base = match step.operation {
            Operator::Negative => return times(parts.remove(0), Rational::NEG_ONE.into()),
            Operator::Product => return parts.into_iter().fold(Rational::ONE.into(), times),
            Operator::Quotient => return times(parts.remove(0), raised(parts.remove(0), -1)),
            Operator::WholePower(exponent) => return raised(parts.remove(0), exponent),
            Operator::Sum => Base::Sum(parts.into_iter().flat_map(terms).collect()),
            Operator::Power => match step.operands[1].number() {
                Some(exponent) => Base::Power(parts.remove(0), exponent),
                None => Base::Raised(Box::new([parts.remove(0), parts.remove(0)])),
            },
            Operator::Call(function) => Base::Call(function, parts.remove(0)),
            Operator::Absolute => Base::Absolute(parts.remove(0)),
            Operator::Sign => Base::Apply(Head::Sign, parts, false),
            Operator::Angle => Base::Apply(Head::Angle, parts, false),
        };
        Quotient { numerator: vec![(base, 1)], ..Rational::ONE.into() }
    }
}

/// Whether terms of a sum of polynomials have met, or a term was only scaled. The normal form does
/// both exactly.
fn has_merged(operation: Operator, operands: &[Written], result: &Fraction) -> bool {
    fn terms(operand: &Written) -> Option<usize> {
        match operand {
            Written::Normal(x) => Some(x.as_poly()?.len()),
            Written::Step(step) if matches!(step.operation, Operator::Sum | Operator::Negative) => {
                step.operands.iter().map(terms).sum()
            }
            Written::Step(_) => None,
        }
    }
    match operation {
        Operator::Sum => {
            let is_small = operands.iter().all(|operand| operand.leaves() <= LARGEST_TREE);
            is_small
                && operands
                    .iter()
                    .map(terms)
                    .sum::<Option<usize>>()
                    .is_some_and(|count| result.numerator().len() < count)
        }
        Operator::Product | Operator::Quotient => {
            result.term_count() == 2 && operands.iter().all(|operand| operand.step().is_none())
        }
        _ => false,
    }
}

/// The terms of a sum, or the value as one term.
fn terms(x: Quotient) -> Vec<Quotient> {
    match (&x.numerator[..], x.number.is_one() && x.denominator.is_empty()) {
        ([(Base::Sum(terms), 1)], true) => terms.clone(),
        _ => vec![x],
    }
}

/// A factor that stands twice is written once, and cancels across the line.
fn times(mut a: Quotient, b: Quotient) -> Quotient {
    a.number *= b.number;
    for (is_divisor, powers) in [(false, b.numerator), (true, b.denominator)] {
        let (own, other) = if is_divisor {
            (&mut a.denominator, &mut a.numerator)
        } else {
            (&mut a.numerator, &mut a.denominator)
        };
        for (base, mut exponent) in powers {
            if let Some(opposite) = other.iter_mut().find(|power| power.0 == base) {
                let shared = exponent.min(opposite.1);
                (exponent, opposite.1) = (exponent - shared, opposite.1 - shared);
            }
            match own.iter_mut().find(|power| power.0 == base) {
                Some(power) => power.1 = power.1.saturating_add(exponent),
                None => own.push((base, exponent)),
            }
        }
    }
    a.numerator.retain(|power| power.1 > 0);
    a.denominator.retain(|power| power.1 > 0);
    a
}

fn raised(x: Quotient, exponent: i32) -> Quotient {
    let count = exponent.unsigned_abs();
    let each = |powers: Vec<(Base, u32)>| {
        powers.into_iter().map(|(base, own)| (base, own.saturating_mul(count))).collect()
    };
    let number = Rational::from_parts(
        x.number.numerator().pow(count as usize),
        x.number.denominator().pow(count as usize),
    );
    let (numerator, denominator) = (each(x.numerator), each(x.denominator));
    match exponent < 0 {
        true => Quotient {
            number: Rational::ONE / number,
            numerator: denominator,
            denominator: numerator,
        },
        false => Quotient { number, numerator, denominator },
    }
}
