//! Products of floats within the first five vectors, where a blade's mask is its slot and a set of blades is one word.

use super::plan::{self, Context, SparsePlan};
use crate::algorithms::fast::range::MOST_DIMENSIONS;
use crate::base::floats::cast;
use crate::base::rules::positions;
use crate::dynamic::value::algebra::Algebra;
use crate::dynamic::value::blade::Blade;
use crate::dynamic::value::multivector::DynMultivector;
use crate::{Coefficient, ConstCoefficient, Product, Real, Result};
use alloc::{rc::Rc, vec::Vec};

pub(crate) const SLOTS: usize = 1 << MOST_DIMENSIONS;
/// Beyond this many pairs of terms, the dense kernel can be faster.
const MOST_PAIRS: usize = 512;

/// The plan of some grades of a product of two sets of blades, all as bits.
#[inline(always)]
pub(crate) fn plan_of(
    algebra: &Algebra,
    product: Product,
    [left, right]: [u32; 2],
    grades: u32,
) -> Result<Rc<SparsePlan>> {
    #[cold]
    fn build(algebra: &Algebra, context: Context, sets: [u32; 2]) -> Result<SparsePlan> {
        let [left, right] = sets.map(|set| {
            positions(set.into()).map(|mask| (mask as u16, mask as u64)).collect::<Vec<_>>()
        });
        crate::interrupt::shielded(|| SparsePlan::new(algebra, context, &left, &right))
    }
    let context = Context::new(algebra, product, grades);
    // No two lists of blades give these words, as a blade stands once in each.
    plan::kept(context, &[u64::from(left) << 32 | u64::from(right), 0, 0], || {
        build(algebra, context, [left, right])
    })
}

impl<T: Coefficient> DynMultivector<T> {
    /// Puts each coefficient in its slot, and gives the set of blades; none if one has no slot.
    #[inline(always)]
    pub(crate) fn fill_slots<F: ConstCoefficient>(&self, slots: &mut [F; SLOTS]) -> Option<u32> {
        self.terms.iter().try_fold(0, |blades, (blade, value)| {
            let mask = usize::try_from(blade.low_mask()).ok()?;
            *slots.get_mut(mask)? = cast::<T, F>(core::slice::from_ref(value))[0];
            Some(blades | 1 << mask)
        })
    }

    /// The product, if it is small and the basis is orthonormal. `F` is `T`.
    #[inline]
    pub(crate) fn small_product<F: Real + ConstCoefficient>(
        &self,
        product: Product,
        other: &Self,
    ) -> Option<Self> {
        let (algebra, pairs) = (&self.algebra, self.terms.len().saturating_mul(other.terms.len()));
        let has_slots = product != Product::Regressive
            || algebra.is_bounded() && algebra.dimension() <= MOST_DIMENSIONS;
        (pairs <= MOST_PAIRS && has_slots && algebra.is_orthonormal()).then_some(())?;
        let [mut a, mut b, mut out] = [[F::ZERO; SLOTS]; 3];
        let sets = [self.fill_slots(&mut a)?, other.fill_slots(&mut b)?];
        (algebra.count_pairs(pairs as u64) <= super::methods::MAX_TERM_PAIRS).then_some(())?;
        let plan = plan_of(algebra, product, sets, u32::MAX).ok()?;
        plan.multiply::<F, SLOTS>(&a, &b, |_, mask, sum| out[usize::from(mask) % SLOTS] = sum);
        let term =
            |mask: u64| (Blade::Low(mask), cast::<F, T>(&[out[mask as usize % SLOTS]])[0].clone());
        let mut terms: Vec<_> = plan.masks().map(term).collect();
        if terms.iter().any(|term| term.1.is_zero()) {
            terms.retain(|term| !term.1.is_zero());
        }
        Some(Self { algebra: algebra.clone(), terms })
    }
}
