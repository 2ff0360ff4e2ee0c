//! Products of floats within the first five vectors, where a blade's mask is its slot and a set of blades is one word.

use super::plan::{self, Context, SparsePlan, Summand};
use crate::algorithms::fast::range::MOST_DIMENSIONS;
use crate::base::floats::cast;
use crate::base::rules::positions;
use crate::dynamic::value::algebra::Algebra;
use crate::dynamic::value::blade::Blade;
use crate::dynamic::value::multivector::DynMultivector;
use crate::{Coefficient, ConstCoefficient, Product, Real, Result};
use alloc::{boxed::Box, rc::Rc, vec::Vec};

pub(crate) const SLOTS: usize = 1 << MOST_DIMENSIONS;
/// Sums that run side by side, so that none waits for its last addition.
const ABREAST: usize = 4;
/// Beyond this many pairs of terms, the dense kernel can be faster.
const MOST_PAIRS: usize = 512;

/// One summand of each of some sums.
struct Step {
    left: [u8; ABREAST],
    right: [u8; ABREAST],
    factors: [f64; ABREAST],
}

/// Some sums of equal length.
struct Group {
    masks: [u8; ABREAST],
    steps: Box<[Step]>,
}

/// The sums of a plan, in groups.
#[derive(Default)]
pub(crate) struct Groups(Box<[Group]>);

impl Groups {
    fn of(formula: &SparsePlan) -> Self {
        let mut sums: Vec<(u64, &[Summand])> = formula.sums().collect();
        sums.sort_by_key(|sum| sum.1.len());
        let group = |sums: &[(u64, &[Summand])]| {
            // A short group works its last sum out again.
            let sums: [_; ABREAST] = core::array::from_fn(|k| sums[k.min(sums.len() - 1)]);
            let step = |place: usize| Step {
                left: sums.map(|sum| sum.1[place].left as u8),
                right: sums.map(|sum| sum.1[place].right as u8),
                factors: sums.map(|sum| sum.1[place].factor),
            };
            Group {
                masks: sums.map(|sum| sum.0 as u8),
                steps: (0..sums[0].1.len()).map(step).collect(),
            }
        };
        Self(
            sums.chunk_by(|a, b| a.1.len() == b.1.len())
                .flat_map(|equal| equal.chunks(ABREAST))
                .map(group)
                .collect(),
        )
    }

    #[inline(always)]
    pub fn multiply<F: Real + ConstCoefficient>(
        &self,
        a: &[F; SLOTS],
        b: &[F; SLOTS],
        out: &mut [F; SLOTS],
    ) {
        let slot = |index: u8| usize::from(index) % SLOTS;
        for Group { masks, steps } in &self.0 {
            let mut sums = [-F::ZERO; ABREAST];
            for step in steps {
                for (k, sum) in sums.iter_mut().enumerate() {
                    *sum = *sum
                        + a[slot(step.left[k])]
                            * b[slot(step.right[k])]
                            * F::from_f64(step.factors[k]);
                }
            }
            masks.iter().zip(sums).for_each(|(&mask, sum)| out[slot(mask)] = sum);
        }
    }
}

/// The plan of some grades of a product of two sets of blades, all as bits.
#[inline(always)]
pub(crate) fn formula(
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
        let mut formula =
            crate::interrupt::shielded(|| SparsePlan::new(algebra, context, &left, &right))?;
        formula.groups = Groups::of(&formula);
        Ok(formula)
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
        let formula = formula(algebra, product, sets, u32::MAX).ok()?;
        formula.groups.multiply(&a, &b, &mut out);
        let term =
            |mask: u64| (Blade::Low(mask), cast::<F, T>(&[out[mask as usize % SLOTS]])[0].clone());
        let mut terms: Vec<_> = formula.masks().map(term).collect();
        if terms.iter().any(|term| term.1.is_zero()) {
            terms.retain(|term| !term.1.is_zero());
        }
        Some(Self { algebra: algebra.clone(), terms })
    }
}
