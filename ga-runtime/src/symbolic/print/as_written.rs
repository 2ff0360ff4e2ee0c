//! The written form of a value, as a tree to print.

use super::expression::{Base, Effort, Quotient, build};
use crate::Rational;
use crate::symbolic::polynomial::atom::Head;
use crate::symbolic::written::{Operator, Written};
use alloc::{boxed::Box, vec, vec::Vec};

/// The most brackets within each other, which bounds the recursion here.
const DEEPEST: u32 = 96;
/// The most leaves of a graph that is written out as a tree.
const LARGEST_TREE: usize = 1 << 14;

impl Written {
    /// As a tree to print; none if that would be too large.
    pub fn to_quotient(&self) -> Option<Quotient> {
        (self.leaves() <= LARGEST_TREE && self.step().is_none_or(|step| step.nesting <= DEEPEST))
            .then(|| self.quotient())
    }

    fn quotient(&self) -> Quotient {
        let step = match self {
            Self::Normal(x) => return build(x, Effort::Short),
            Self::Step(step) => step,
        };
        // A long sum or product is a chain, each link the first operand of the next.
        let (mut first, mut later) = (step, Vec::new());
        while let Some(Self::Step(link)) =
            first.operands.first().filter(|own| own.continues(step.operation))
        {
            later.extend(first.operands[1..].iter().rev());
            first = link;
        }
        let mut parts: Vec<Quotient> =
            first.operands.iter().chain(later.into_iter().rev()).map(Self::quotient).collect();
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
