//! Refuses a long product as soon as its size can be foreseen.
//!
//! A factor multiplies the number of terms by its own, as far as its blades lie outside the group
//! that the earlier ones span, and its coefficients have symbols that the earlier ones lack.

use super::Notation;
use crate::dynamic::product::methods::check_memory;
use crate::dynamic::value::blade::{Blade, Group};
use crate::{DynMultivector, Product, Result};
use alloc::collections::BTreeSet;
use alloc::string::String;
use alloc::vec::Vec;

/// A product is followed until it has this many terms, as a short one may yet cancel.
const SURE_TERMS: u64 = 1 << 10;
const MOST_GENERATORS: usize = 256;

/// For each factor, how much it and the next ones multiply the blades, and the terms of a coefficient.
pub(super) struct Foresight(Vec<[u64; 2]>);

/// What the factors so far have used.
#[derive(Default)]
struct Seen {
    group: Group,
    vectors: BTreeSet<usize>,
    symbols: BTreeSet<String>,
}

impl Seen {
    /// How much a factor multiplies the two sizes; none if it may shrink them.
    fn growth<T: Notation>(
        &mut self,
        product: Option<Product>,
        factor: &DynMultivector<T>,
    ) -> Option<[u64; 2]> {
        let is_outer = product == Some(Product::Outer);
        let vanishes = |position: usize| {
            self.vectors.contains(&position)
                && (is_outer || factor.algebra.squares()[position] == 0)
        };
        let lasting = factor.terms.iter().filter(|(blade, _)| !blade.positions().any(vanishes));
        let cosets: BTreeSet<Blade> = lasting.map(|(blade, _)| self.group.reduce(blade)).collect();
        let is_known = self.group.rank() < MOST_GENERATORS;
        let (mut fewest, mut symbols) = (u64::MAX, Vec::new());
        for (blade, value) in &factor.terms {
            if self.group.rank() < MOST_GENERATORS {
                self.group.insert(&blade.times(&factor.terms[0].0, &mut Vec::new()));
            }
            self.vectors.extend(blade.positions());
            let (terms, names) = value.expansion();
            let is_fresh = names.iter().any(|name| !self.symbols.contains(name));
            let fresh = 1 + names.iter().filter(|name| !self.symbols.contains(*name)).count();
            fewest = fewest.min(if is_fresh { terms.min(fresh) as u64 } else { 1 });
            symbols.extend(names);
        }
        self.symbols.extend(symbols);
        let keeps_terms = is_outer || product == Some(Product::Geometric);
        let is_plain = cosets.len() > 1 || (cosets.len() == 1 && factor.terms.len() == 1);
        (is_known && keeps_terms && is_plain).then_some([cosets.len() as u64, fewest])
    }
}

impl Foresight {
    /// Each factor comes with the product that joins it to the earlier ones; none for a quotient.
    pub fn new<'a, T: Notation>(
        factors: impl ExactSizeIterator<Item = (Option<Product>, &'a DynMultivector<T>)>,
    ) -> Self {
        // A few factors are checked well enough one product at a time.
        if factors.len() < 5 {
            return Self(Vec::new());
        }
        let mut seen = Seen::default();
        let growths: Vec<_> =
            factors.map(|(product, factor)| seen.growth(product, factor)).collect();
        let mut totals = alloc::vec![[1, 1]; growths.len() + 1];
        for (place, growth) in growths.into_iter().enumerate().rev() {
            if let Some(growth) = growth {
                totals[place] =
                    [0, 1].map(|size| growth[size].saturating_mul(totals[place + 1][size]));
            }
        }
        Self(totals)
    }

    /// Refuses to go on from `product`, that of the first `done` factors, if the rest is too much.
    pub fn check<T: Notation>(&self, product: &DynMultivector<T>, done: usize) -> Result<()> {
        let Some(&[on_blades, on_terms]) = self.0.get(done).filter(|growth| **growth != [1, 1])
        else {
            return Ok(());
        };
        let blades = product.term_count() as u64;
        let terms = product.terms.first().map_or(0, |term| term.1.expansion().0 as u64);
        if blades * terms < SURE_TERMS {
            return Ok(());
        }

        #[cfg(feature = "symbolic")]
        crate::symbolic::budget::limit_terms(
            terms.saturating_mul(on_terms).try_into().unwrap_or(usize::MAX),
        )?;
        check_memory::<T>((blades * terms).saturating_mul(on_blades).saturating_mul(on_terms), 0)
    }
}
