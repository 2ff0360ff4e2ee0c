//! Products of small dynamic values, by their plans.

use super::plan::{self, Context, SparsePlan, Summand};
use crate::base::floats::{cast, with_float};
use crate::dynamic::value::blade::Blade;
use crate::dynamic::value::multivector::DynMultivector;
use crate::{Coefficient, ConstCoefficient, Product, Real, Result};
use alloc::{rc::Rc, vec::Vec};

/// The most pairs of terms with a plan. In a general metric, every other way is far slower.
const MOST_PAIRS: usize = 1 << 14;
const MOST_GENERAL_PAIRS: usize = 1 << 16;
/// A pair of blades of a general metric can give a term for each of their subsets.
const MOST_GENERAL_GRADE: u32 = 8;
/// Operands up to this size are worked on without the heap.
const FEW: usize = 32;

impl<T: Coefficient> DynMultivector<T> {
    /// The place and the mask of each term.
    pub(crate) fn slots(&self) -> Vec<(u16, u64)> {
        (0..).zip(self.terms.iter().map(|term| term.0.low_mask())).collect()
    }

    /// Whether the blades of this product are all masks, if those of its factors are.
    #[inline]
    pub(crate) fn has_masks(&self, product: Product) -> bool {
        product != Product::Regressive || self.algebra.is_bounded() && self.algebra.dimension() < 64
    }

    /// Whether the product of the two has a plan.
    pub(crate) fn is_plannable(&self, other: &Self) -> bool {
        let pairs = self.terms.len().max(1).saturating_mul(other.terms.len().max(1));
        let is_low = |x: &Self| !matches!(x.terms.last(), Some((Blade::High(_), _)));
        let fits = match self.algebra.gram() {
            None => pairs <= MOST_PAIRS,
            Some(gram) => {
                let is_small = |x: &Self| {
                    self.algebra.dimension() <= MOST_GENERAL_GRADE as usize
                        || x.terms.iter().all(|term| term.0.grade() <= MOST_GENERAL_GRADE / 2)
                };
                let most = if gram.is_sparse { MOST_GENERAL_PAIRS } else { MOST_PAIRS / 4 };
                pairs <= most
                    && is_small(self)
                    && is_small(other)
                    && (gram.is_whole || gram.is_numeric && T::IS_FLOAT.is_some())
            }
        };
        fits && is_low(self) && is_low(other)
    }

    #[inline]
    fn plan_with(&self, product: Product, other: &Self) -> Result<Rc<SparsePlan>> {
        let (mut few, mut many) = ([0; 2 * FEW + 1], Vec::new());
        let length = self.terms.len() + other.terms.len() + 1;
        let key = few.get_mut(..length).unwrap_or_else(|| {
            many.resize(length, 0);
            &mut many
        });
        let (left, right) = key.split_at_mut(self.terms.len() + 1);
        left[self.terms.len()] = u64::MAX - self.terms.len() as u64;
        for (words, x) in [(left, self), (right, other)] {
            words.iter_mut().zip(&x.terms).for_each(|(word, term)| *word = term.0.low_mask());
        }
        let context = Context::new(&self.algebra, product, u32::MAX);
        plan::kept(context, key, || {
            SparsePlan::new(&self.algebra, context, &self.slots(), &other.slots())
        })
    }

    /// The product of values that are [plannable](Self::is_plannable); none if the coefficients
    /// cannot hold its factors.
    #[inline]
    pub(crate) fn planned_product(&self, product: Product, other: &Self) -> Result<Option<Self>> {
        let plan = self.plan_with(product, other)?;
        let terms = if let Some(terms) = with_float!(T, F => self.float_terms::<F>(&plan, other)) {
            terms
        } else if plan.has_only_signs {
            let (mut terms, mut products) = (Vec::with_capacity(plan.sums().len()), Vec::new());
            for (mask, summands) in plan.sums() {
                let operands = |s: &Summand| {
                    (
                        &self.terms[usize::from(s.left)].1,
                        &other.terms[usize::from(s.right)].1,
                        s.factor < 0.0,
                    )
                };
                products.clear();
                products.extend(summands.iter().map(operands));
                terms.extend(
                    Some((Blade::Low(mask), T::try_dot(&products)?))
                        .filter(|term| !term.1.is_zero()),
                );
            }
            terms
        } else {
            return Ok(None);
        };
        Ok(Some(Self { algebra: self.algebra.clone(), terms }))
    }

    #[inline]
    fn float_terms<F: Real + ConstCoefficient>(
        &self,
        plan: &SparsePlan,
        other: &Self,
    ) -> Vec<(Blade, T)> {
        let float = |term: &(Blade, T)| cast::<T, F>(core::slice::from_ref(&term.1))[0];
        let mut terms: Vec<_> = plan.masks().map(|mask| (Blade::Low(mask), T::zero())).collect();
        let put = |place: usize, _, sum: F| terms[place].1 = cast::<F, T>(&[sum])[0].clone();
        if self.terms.len().max(other.terms.len()) <= FEW {
            let (mut a, mut b) = ([F::ZERO; FEW], [F::ZERO; FEW]);
            a.iter_mut().zip(&self.terms).for_each(|(slot, term)| *slot = float(term));
            b.iter_mut().zip(&other.terms).for_each(|(slot, term)| *slot = float(term));
            plan.multiply::<F, FEW>(&a, &b, put);
        } else {
            let [a, b] = [self, other].map(|x| x.terms.iter().map(float).collect::<Vec<_>>());
            plan.multiply::<F, 0>(&a, &b, put);
        }
        terms.retain(|term| !term.1.is_zero());
        terms
    }
}
