//! A symbolic value as the coefficient of a multivector.

use super::budget::{infallibly, metered};
use super::decide::sign;
use super::polynomial::fraction::Fraction;
use super::print::regroup::{shared_denominator, shared_factor};
use super::put_off::are_dear;
use super::rules::substitution::with_shared_declarations;
use super::value::Symbolic;
use super::written::{Operator, Written};
use crate::{Coefficient, Error, Field, Result};
use alloc::vec::Vec;
use core::cmp::Ordering;

impl Coefficient for Symbolic {
    const IS_EXPRESSION: bool = true;

    fn from_entry(entry: &crate::base::coefficient::Entry<'_>) -> Option<Self> {
        entry.exact.downcast_ref().cloned()
    }
    fn zero() -> Self {
        Fraction::zero().into()
    }

    fn one() -> Self {
        Fraction::one().into()
    }

    fn is_zero(&self) -> bool {
        matches!(&self.normal, Some(Ok(normal)) if normal.is_zero())
    }

    fn try_mul(&self, other: &Self) -> Result<Self> {
        metered(|| (self * other).checked())
    }

    fn try_dot(products: &[(&Self, &Self, bool)]) -> Result<Self> {
        let form = |form: &dyn Fn(&Self) -> Result<Written>| {
            let term =
                |&(a, b, is_subtracted)| Ok(Written::product(form(a)?, form(b)?, is_subtracted));
            Ok(Written::new(Operator::Sum, products.iter().map(term).collect::<Result<_>>()?))
        };
        let put_off = || metered(|| Self::of_form(form(&Self::anchored)?).checked());
        if products.iter().any(|(a, b, _)| a.put_off().or(b.put_off()).is_some()) {
            return put_off();
        }
        let fractions = products
            .iter()
            .map(|(a, b, is_subtracted)| Ok((a.fraction()?, b.fraction()?, *is_subtracted)));
        let fractions = fractions.collect::<Result<Vec<_>>>()?;
        let pairs = || fractions.iter().map(|pair| [pair.0, pair.1]);
        if products.len() > 1 && are_dear(pairs()) {
            return put_off();
        }
        if products.len() == 1 || with_shared_declarations(pairs().flatten())?.is_some() {
            return crate::base::coefficient::dot_in_turn(products);
        }
        let sum = Self::try_compute(|| Fraction::dot(&fractions))?;
        Ok(sum.with_form(form(&|x| x.form().ok_or(Error::Undecided))?))
    }

    fn try_sum(terms: impl Iterator<Item = Self>) -> Result<Self> {
        metered(|| terms.sum::<Self>().checked())
    }

    fn check(&self) -> Result<()> {
        if self.normal.is_some() { self.fraction().map(drop) } else { Ok(()) }
    }

    fn metered<R>(work: impl FnOnce() -> Result<R>) -> Result<R> {
        metered(work)
    }

    fn shared_factor(values: &mut dyn Iterator<Item = &Self>) -> Option<(Self, Vec<Self>)> {
        let fractions: Vec<&Fraction> =
            values.map(Self::printed_fraction).collect::<Option<_>>()?;
        let factor = shared_factor(&fractions)?;
        let rest = fractions
            .iter()
            .map(|x| Some(Fraction::from(x.numerator().over(&factor).ok()?).into()))
            .collect::<Option<_>>()?;
        Some((Fraction::from(factor).into(), rest))
    }

    fn shared_denominator(values: &mut dyn Iterator<Item = &Self>) -> Option<Self> {
        let fractions: Vec<&Fraction> =
            values.map(Self::printed_fraction).collect::<Option<_>>()?;
        Some(Fraction::from(shared_denominator(&fractions)?).into())
    }
}

impl Field for Symbolic {
    fn from_i32(value: i32) -> Self {
        value.into()
    }

    fn try_div(&self, divisor: &Self) -> Result<Self> {
        metered(|| (self / divisor).checked())
    }

    fn sign(&self) -> Option<Ordering> {
        (!self.is_vast()).then_some(())?;
        infallibly(|| sign::sign(self.fraction().ok()?))
    }
}
