//! A basis blade of any dimension, whose cost follows its grade.

use super::algebra::Algebra;
use crate::Product;
use crate::algorithms::careful::operand::UNKNOWN_WEIGHT;
use crate::base::rules::{blade_order, positions};
use alloc::{boxed::Box, vec::Vec};
use core::cmp::Ordering;

/// The derived order is the one that terms are stored in; [`Blade::listing_order`] is the public one.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Blade {
    /// A bit mask, for every blade within the first 64 vectors.
    Low(u64),
    /// Ascending positions, for all others.
    High(Box<[u16]>),
}

impl Blade {
    pub const SCALAR: Self = Self::Low(0);

    /// `positions` must ascend.
    pub fn new(positions: &[u16]) -> Self {
        if positions.last().is_none_or(|&last| last < 64) {
            Self::Low(positions.iter().map(|&position| 1 << position).sum())
        } else {
            Self::High(positions.into())
        }
    }

    pub fn vector(position: usize) -> Self {
        Self::new(&[position as u16])
    }

    /// The mask of a blade that is known to have one.
    #[cfg(feature = "std")]
    #[inline]
    pub fn low_mask(&self) -> u64 {
        if let Self::Low(mask) = self { *mask } else { u64::MAX }
    }

    #[inline]
    pub fn grade(&self) -> u32 {
        match self {
            Self::Low(mask) => mask.count_ones(),
            Self::High(list) => list.len() as u32,
        }
    }

    pub fn positions(&self) -> impl Iterator<Item = usize> + Clone {
        let (mask, list) = match self {
            Self::Low(mask) => (*mask, &[][..]),
            Self::High(list) => (0, &**list),
        };
        positions(mask).chain(list.iter().map(|&position| position.into()))
    }

    /// Blade order: by grade, then by indices.
    pub fn listing_order(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Low(a), Self::Low(b)) => blade_order(*a, *b),
            _ => self
                .grade()
                .cmp(&other.grade())
                .then_with(|| self.positions().cmp(other.positions())),
        }
    }

    /// `reverse(self) * self`.
    #[inline(always)]
    pub fn weight(&self, algebra: &Algebra) -> i8 {
        match self {
            Self::Low(mask) if algebra.is_orthonormal() => algebra.low_metric().weight(*mask),
            _ => self.weight_by_vectors(algebra.weights()),
        }
    }

    fn weight_by_vectors(&self, weights: &[i8]) -> i8 {
        let times = |a: i8, b: i8| if (a * b).abs() > 1 { UNKNOWN_WEIGHT } else { a * b };
        self.positions().map(|position| weights[position]).fold(1, times)
    }

    /// The coefficient of a product other than the regressive one: 1, -1 or 0.
    #[inline]
    pub fn sign(&self, product: Product, other: &Self, algebra: &Algebra) -> i8 {
        if let (Self::Low(a), Self::Low(b)) = (self, other) {
            return algebra.low_metric().sign(product, *a, *b);
        }
        let mut right = other.positions().peekable();
        let (mut passed, mut swaps, mut shared, mut weight) = (0_u32, 0, 0, 1);
        for position in self.positions() {
            while right.next_if(|&next| next < position).is_some() {
                passed += 1;
            }
            swaps ^= passed;
            if right.peek() == Some(&position) {
                shared += 1;
                weight *= algebra.squares()[position];
            }
        }
        match product.keeps(self.grade(), other.grade(), shared) {
            false => 0,
            true if swaps & 1 == 1 => -weight,
            true => weight,
        }
    }

    /// The blade of the product: the vectors that only one of the two has.
    #[inline]
    pub fn times(&self, other: &Self, scratch: &mut Vec<u16>) -> Self {
        if let (Self::Low(a), Self::Low(b)) = (self, other) {
            return Self::Low(a ^ b);
        }
        scratch.clear();
        let mut right = other.positions().map(|position| position as u16).peekable();
        for position in self.positions().map(|position| position as u16) {
            scratch.extend(core::iter::from_fn(|| right.next_if(|&next| next < position)));
            if right.next_if_eq(&position).is_none() {
                scratch.push(position);
            }
        }
        scratch.extend(right);
        Self::new(scratch)
    }
}

/// The group that some blades generate, signs aside, as a basis over the field of two elements.
#[derive(Default)]
pub(crate) struct Group(Vec<(usize, Blade)>);

impl Group {
    pub fn rank(&self) -> usize {
        self.0.len()
    }

    /// The same blade for any two whose product is in the group.
    pub fn reduce(&self, blade: &Blade) -> Blade {
        let (mut rest, mut scratch) = (blade.clone(), Vec::new());
        for (pivot, generator) in &self.0 {
            if rest.positions().any(|position| position == *pivot) {
                rest = rest.times(generator, &mut scratch);
            }
        }
        rest
    }

    pub fn insert(&mut self, blade: &Blade) {
        let rest = self.reduce(blade);
        let pivot = rest.positions().next();
        self.0.extend(pivot.map(|pivot| (pivot, rest)));
    }
}

/// The rank of the group that these blades generate; but the count stops once it is past `enough`.
pub(crate) fn rank<'a>(blades: impl Iterator<Item = &'a Blade>, enough: usize) -> usize {
    let mut group = Group::default();
    for blade in blades {
        group.insert(blade);
        if group.rank() > enough {
            break;
        }
    }
    group.rank()
}
