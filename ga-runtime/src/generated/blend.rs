//! The rotor nearest to a weighted sum, whatever the order of its parts.

use super::rotor::normalize;
use super::tiers::{choose, in_range, out_of_line};
use crate::algorithms::careful::size::finite_input;
use crate::algorithms::fast::range::MOST_DIMENSIONS;
use crate::algorithms::fast::rotor::{self as fast, aligned_sum, most_central, with_sign_of_first};
use crate::algorithms::fast::space::Space;
use crate::generated::space::reals;
use crate::generated::view::View;
use crate::kernels::unrolled::element::{Layout, Packed};
use crate::kernels::unrolled::kernel;
use crate::{Coefficient, ConstCoefficient, Error, Field, Real, Result};
use core::cmp::Ordering;

/// The most parts that are compared with each other. Of more, the heaviest leads.
const MOST_COMPARED: usize = 32;

type Weighted<L> = (<L as Layout>::Even, <L as Packed>::Scalar);

/// The rotor nearest to a weighted sum.
#[inline(always)]
pub fn blend<L: Layout<Scalar: Real>>(parts: impl Iterator<Item = Weighted<L>>) -> Result<L::Even> {
    let mut parts = parts.fuse();
    let first = parts.next().unwrap_or((L::Even::BLANK, L::Scalar::ZERO));
    // As many bones as move one vertex. A loop here would keep them in memory.
    let blank = (first.0, L::Scalar::ZERO);
    let few = [
        first,
        parts.next().unwrap_or(blank),
        parts.next().unwrap_or(blank),
        parts.next().unwrap_or(blank),
    ];
    if let Some(next) = parts.next() {
        return out_of_line(few.into_iter().chain([next]).chain(parts), carefully::<L>);
    }
    let (sum, are_close) = aligned_sum(reals::<L>(), &first.0, &few);
    let fast = match are_close || fast::signs_agree(reals::<L>(), &few) {
        true if const { L::SQUARES.len() <= MOST_DIMENSIONS } => {
            in_range(fast::normalize(reals::<L>(), &sum))
        }
        true => normalize::<L>(&sum).ok(),
        false => None,
    };
    match fast {
        Some(rotor) => Ok(rotor),
        // A copy that is made here lets the parts stay in registers on the usual way.
        None => {
            choose(None, few.map(|(rotor, weight)| (kernel::map(&rotor, |c| c), weight)), |few| {
                far_apart::<L>(&few).map_or_else(|| carefully::<L>(few.into_iter()), Ok)
            })
        }
    }
}

/// The blend of a few rotors that are far apart. If one is clearly the most central, their order cannot
/// matter, and they need no sorting.
fn far_apart<L: Layout<Scalar: Real>>(parts: &[Weighted<L>; 4]) -> Option<L::Even> {
    let space = reals::<L>();
    let nearness = parts.map(|(rotor, weight)| {
        if weight.is_zero() { L::Scalar::ZERO } else { fast::nearness(space, &rotor, parts) }
    });
    let leader = (1..4).fold(0, |best, k| if nearness[k] > nearness[best] { k } else { best });
    let margin = nearness[leader].scaled(1.0 - 16.0 * <L::Scalar as Field>::EPSILON);
    let is_clear = space.is_definite() && (0..4).all(|k| k == leader || nearness[k] < margin);
    let sum = is_clear.then(|| aligned_sum(space, &parts[leader].0, parts).0)?;
    normalize::<L>(&with_sign_of_first(space, &sum, parts)).ok()
}

fn carefully<L: Layout<Scalar: Real>>(
    mut parts: impl Iterator<Item = Weighted<L>>,
) -> Result<L::Even> {
    let mut first = None;
    let mut parts = parts.by_ref().inspect(|(rotor, weight)| {
        first = first.or((weight.abs() > L::Scalar::ZERO).then_some((*rotor, *weight)));
    });
    let (sum, _) = summed::<L>(&mut parts, None);
    finite_input(&View::<L, L::Even>::new(sum))?;
    let first = first.ok_or(Error::Domain("there is nothing to blend: no rotor has a weight"))?;
    normalize::<L>(&with_sign_of_first(reals::<L>(), &sum, &[first]))
        .map_err(|_| Error::Domain("the weighted rotors cancel, so they have no blend"))
}

/// The heavier part comes first; of two with one weight, the same one under either of their signs.
fn precedence<L: Layout<Scalar: Real>>(a: &Weighted<L>, b: &Weighted<L>) -> Ordering {
    fn key<L: Layout<Scalar: Real>>(part: &Weighted<L>) -> impl Iterator<Item = f64> {
        let slots = part.0.slots().iter().map(|c| c.to_f64());
        let sign = slots.clone().find(|&c| c != 0.0).map_or(1.0, f64::signum);
        [part.1.to_f64().abs()].into_iter().chain(slots.map(move |c| c * sign + 0.0))
    }
    let mut orders = key::<L>(b).zip(key::<L>(a)).map(|(b, a)| b.total_cmp(&a));
    orders.find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
}

/// The sum of the parts that are left, and the rotor that gave them their signs. No sign is known
/// before the last part, so each call holds one batch until the later ones are summed.
fn summed<L: Layout<Scalar: Real>>(
    parts: &mut dyn Iterator<Item = Weighted<L>>,
    heaviest: Option<Weighted<L>>,
) -> (L::Even, L::Even) {
    #[cfg(feature = "alloc")]
    let batch = &mut parts.collect::<alloc::vec::Vec<_>>()[..];
    #[cfg(not(feature = "alloc"))]
    let batch = &mut [(L::Even::BLANK, L::Scalar::ZERO); MOST_COMPARED + 1];
    #[cfg(not(feature = "alloc"))]
    let batch = {
        let count = batch.iter_mut().zip(&mut *parts).map(|(place, part)| *place = part).count();
        &mut batch[..count]
    };
    batch.sort_unstable_by(precedence::<L>);
    let (later, leader) = if heaviest.is_none() && batch.len() <= MOST_COMPARED {
        (L::Even::BLANK, most_central(reals::<L>(), batch))
    } else if let Some(&own) = batch.first() {
        summed::<L>(parts, [own].into_iter().chain(heaviest).min_by(precedence::<L>))
    } else {
        (L::Even::BLANK, heaviest.map_or(L::Even::BLANK, |part| part.0))
    };
    let sum = aligned_sum(reals::<L>(), &leader, batch).0;
    (kernel::sum::<L, _, _, _>(&sum, &later, false), leader)
}
