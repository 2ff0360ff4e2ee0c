//! The one kernel of small float products. It runs the sums of a plan side by side, so that none waits
//! for its last addition.

use super::plan::{SparsePlan, Summand};
use crate::{ConstCoefficient, Real};
use alloc::{boxed::Box, vec::Vec};

const ABREAST: usize = 4;

/// One summand of each of some sums.
struct Step {
    left: [u16; ABREAST],
    right: [u16; ABREAST],
    factors: [f64; ABREAST],
}

/// Some sums of equal length.
pub(super) struct Group {
    /// The place of each among the results, and the low bits of its blade.
    results: [(u32, u8); ABREAST],
    steps: Box<[Step]>,
}

impl SparsePlan {
    #[cold]
    fn grouped(&self) -> Box<[Group]> {
        let mut sums: Vec<((u32, u8), &[Summand])> =
            (0..).zip(self.sums()).map(|(place, (mask, sum))| ((place, mask as u8), sum)).collect();
        sums.sort_by_key(|sum| sum.1.len());
        let group = |sums: &[((u32, u8), &[Summand])]| {
            // A short group works its last sum out again.
            let sums: [_; ABREAST] = core::array::from_fn(|k| sums[k.min(sums.len() - 1)]);
            let step = |place: usize| Step {
                left: sums.map(|sum| sum.1[place].left),
                right: sums.map(|sum| sum.1[place].right),
                factors: sums.map(|sum| sum.1[place].factor),
            };
            Group {
                results: sums.map(|sum| sum.0),
                steps: (0..sums[0].1.len()).map(step).collect(),
            }
        };
        let equal = sums.chunk_by(|a, b| a.1.len() == b.1.len());
        equal.flat_map(|equal| equal.chunks(ABREAST)).map(group).collect()
    }

    /// Gives `emit` the place of each result, the low bits of its blade, and its coefficient. If the
    /// factors have `SLOTS` slots, a power of two, no index is checked; zero stands for any number.
    #[inline(always)]
    pub fn multiply<F: Real + ConstCoefficient, const SLOTS: usize>(
        &self,
        a: &[F],
        b: &[F],
        mut emit: impl FnMut(usize, u8, F),
    ) {
        let slot = |index: u16| if SLOTS == 0 { index.into() } else { usize::from(index) % SLOTS };
        for Group { results, steps } in self.groups.get_or_init(|| self.grouped()) {
            let mut sums = [-F::ZERO; ABREAST];
            for step in steps {
                for (k, sum) in sums.iter_mut().enumerate() {
                    let factor = F::from_f64(step.factors[k]);
                    *sum = *sum + a[slot(step.left[k])] * b[slot(step.right[k])] * factor;
                }
            }
            results
                .iter()
                .zip(sums)
                .for_each(|(&(place, mask), sum)| emit(place as usize, mask, sum));
        }
    }
}
