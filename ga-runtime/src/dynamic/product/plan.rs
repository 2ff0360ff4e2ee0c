//! The formula of a product of two sets of blades, worked out once and kept.
//!
//! Each thread keeps its own plans, so none waits for a lock. Whether a product has a plan depends
//! only on its operands, and never on what was computed before, so its rounding does not either.

use super::abreast::Group;
use crate::dynamic::value::algebra::Algebra;
use crate::dynamic::value::blade::Blade;
use crate::{Metric, Product, Result};
use alloc::{boxed::Box, rc::Rc, vec, vec::Vec};
use core::cell::{OnceCell, RefCell};

/// How many plans a thread keeps, and how many terms in all: about 16 MB.
const PLACES: usize = 1 << 10;
const MOST_KEPT_TERMS: usize = 1 << 20;

/// `factor * a[left] * b[right]`.
#[derive(Clone, Copy)]
pub(crate) struct Summand {
    pub left: u16,
    pub right: u16,
    pub factor: f64,
}

pub(crate) struct SparsePlan {
    /// Each blade of the result, ascending, and where its summands end.
    results: Box<[(u64, u32)]>,
    summands: Box<[Summand]>,
    /// Whether every factor is exactly 1 or -1, so that any coefficient can hold it.
    pub has_only_signs: bool,
    /// The same sums in a faster order, once floats have asked for them.
    pub(super) groups: OnceCell<Box<[Group]>>,
}

/// All that a plan depends on, besides the blades.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Context {
    metric: Metric,
    gram: u128,
    product: Product,
    /// The grades of the result that are wanted, as bits.
    grades: u32,
}

impl Context {
    #[inline]
    pub fn new(algebra: &Algebra, product: Product, grades: u32) -> Self {
        Self {
            metric: algebra.low_metric(),
            gram: algebra.gram().map_or(0, |gram| gram.digest),
            product,
            grades,
        }
    }
}

struct Kept {
    context: Context,
    /// What names the two sets of blades.
    key: Box<[u64]>,
    plan: Rc<SparsePlan>,
}

struct Cache {
    /// Two plans for each hash, the newer first.
    places: Vec<[Option<Kept>; 2]>,
    terms: usize,
}

std::thread_local! {
    static CACHE: RefCell<Cache> = const { RefCell::new(Cache { places: Vec::new(), terms: 0 }) };
}

/// The plan that `key` names, or else the one that `build` makes.
#[inline(always)]
pub(crate) fn kept(
    context: Context,
    key: &[u64],
    build: impl FnOnce() -> Result<SparsePlan>,
) -> Result<Rc<SparsePlan>> {
    let start = context.metric.negative
        ^ context.metric.null << 8
        ^ context.gram as u64
        ^ (context.product as u64) << 20
        ^ u64::from(context.grades) << 24;
    let hash = key.iter().fold(start, |hash, &word| hash.rotate_left(5).wrapping_add(word));
    let place = (hash.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (u64::BITS - PLACES.ilog2())) as usize;
    let find = |cache: &RefCell<Cache>| {
        let cache = cache.borrow();
        let mut candidates = cache.places.get(place)?.iter().flatten();
        candidates
            .find(|kept| kept.context == context && *kept.key == *key)
            .map(|kept| kept.plan.clone())
    };
    match CACHE.try_with(find) {
        Ok(Some(plan)) => Ok(plan),
        _ => Ok(keep(place, Kept { context, key: key.into(), plan: Rc::new(build()?) })),
    }
}

#[cold]
fn keep(place: usize, kept: Kept) -> Rc<SparsePlan> {
    let (plan, size) =
        (kept.plan.clone(), |kept: &Kept| 2 * kept.plan.summands.len() + kept.key.len());
    // A thread that is ending has no cache, and needs none.
    let _ = CACHE.try_with(|cache| {
        let mut cache = cache.borrow_mut();
        if cache.places.is_empty() || cache.terms + size(&kept) > MOST_KEPT_TERMS {
            *cache = Cache { places: (0..PLACES).map(|_| [None, None]).collect(), terms: 0 };
        }
        cache.terms += size(&kept);
        let [newer, older] = &mut cache.places[place];
        let dropped = core::mem::replace(older, newer.replace(kept));
        cache.terms -= dropped.as_ref().map_or(0, size);
    });
    plan
}

impl SparsePlan {
    /// For operands with these blades, each with its slot. The terms of one sum keep the order of
    /// the operands.
    pub fn new(
        algebra: &Algebra,
        context: Context,
        left: &[(u16, u64)],
        right: &[(u16, u64)],
    ) -> Result<Self> {
        let Context { metric, product, grades, .. } = context;
        let gram = algebra.gram().filter(|_| product != Product::Regressive);
        let mut all = Vec::with_capacity(left.len() * right.len());
        for &(left, a) in left {
            for &(right, b) in right {
                let Some(gram) = gram else {
                    let factor = f64::from(metric.sign(product, a, b));
                    all.push((metric.blade(product, a, b), Summand { left, right, factor }));
                    continue;
                };
                for (blade, factor) in
                    gram.filtered_product::<f64>(product, &Blade::Low(a), &Blade::Low(b))?
                {
                    let Blade::Low(mask) = blade else { continue };
                    all.push((mask, Summand { left, right, factor }));
                }
            }
        }
        all.retain(|(mask, summand)| {
            summand.factor != 0.0 && grades >> mask.count_ones().min(31) & 1 == 1
        });
        all.sort_by_key(|term| term.0);
        let mut results = vec![];
        for row in all.chunk_by(|a, b| a.0 == b.0) {
            results.push((
                row[0].0,
                results.last().map_or(0, |last: &(u64, u32)| last.1) + row.len() as u32,
            ));
        }
        let has_only_signs = gram.is_none_or(|gram| gram.is_whole)
            && all.iter().all(|term| term.1.factor.abs() == 1.0);
        Ok(Self {
            results: results.into(),
            summands: all.into_iter().map(|term| term.1).collect(),
            has_only_signs,
            groups: OnceCell::new(),
        })
    }

    /// The same for a right factor in which some slots are negated.
    pub fn negating(mut self, negates: impl Fn(usize) -> bool) -> Self {
        for summand in self.summands.iter_mut().filter(|summand| negates(summand.right.into())) {
            summand.factor = -summand.factor;
        }
        self
    }

    /// The blades of the result, ascending.
    #[inline]
    pub fn masks(&self) -> impl Iterator<Item = u64> {
        self.results.iter().map(|result| result.0)
    }

    /// Each blade of the result, and its summands.
    #[inline]
    pub fn sums(&self) -> impl ExactSizeIterator<Item = (u64, &[Summand])> {
        let mut start = 0;
        self.results.iter().map(move |&(mask, end)| {
            (mask, &self.summands[core::mem::replace(&mut start, end as usize)..end as usize])
        })
    }
}
