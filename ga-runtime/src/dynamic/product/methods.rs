//! Sums and products term by term, and the limits on their size.

use super::dense;
use crate::base::coefficient::negated_if;
use crate::dynamic::value::algebra::Algebra;
use crate::dynamic::value::blade::{Blade, rank};
use crate::dynamic::value::multivector::DynMultivector;
use crate::dynamic::value::operators::or_panic;
use crate::{Coefficient, Duality, Error, Product, Result, interrupt};
use alloc::vec::Vec;

/// The most dimensions of a value that has a coefficient for every blade.
pub const MAX_DENSE_DIMENSION: usize = 24;
/// The most bytes that the terms of one result may take.
pub const MAX_RESULT_BYTES: u64 = 1 << 30;
/// The most pairs of terms that one product or function may multiply one by one.
pub const MAX_TERM_PAIRS: u64 = 1 << 29;

/// Pairs are added up in batches of at least this many, so that memory follows the result.
const BATCH: usize = 1 << 16;

fn most_terms<T>(grade: usize) -> u64 {
    // A coefficient that owns memory is taken to own as much as the smallest symbolic one.
    let heap = 16 + 2 * grade + if core::mem::needs_drop::<T>() { 256 } else { 0 };
    MAX_RESULT_BYTES / (size_of::<(Blade, T)>() + heap) as u64
}

/// Refuses so many terms, of up to this grade, that they would not fit the limit.
pub(crate) fn check_memory<T>(terms: u64, grade: usize) -> Result<()> {
    if terms <= most_terms::<T>(grade) {
        return Ok(());
    }
    Err(Error::TooLarge { what: "the bytes of a result", limit: MAX_RESULT_BYTES })
}

/// # Sums
impl Algebra {
    /// The sum of many values, in near-linear time. [Example](crate::guide::algebras)
    ///
    /// # Errors
    /// A value belongs to another algebra, or a coefficient overflows.
    pub fn sum<T: Coefficient>(
        &self,
        values: impl IntoIterator<Item = DynMultivector<T>>,
    ) -> Result<DynMultivector<T>> {
        let mut terms = Vec::new();
        for value in values {
            self.require_same(&value.algebra)?;
            terms.extend(value.terms);
        }
        T::metered(|| DynMultivector::from_unsorted(self, terms))
    }
}

/// # Sums and products
impl<T: Coefficient> DynMultivector<T> {
    /// The sum. [Example](crate::guide::dynamic_values)
    ///
    /// # Errors
    /// The algebras differ, or a coefficient overflows.
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        self.merged(other, false)
    }

    /// The difference. [Example](crate::guide::dynamic_values)
    ///
    /// # Errors
    /// The algebras differ, or a coefficient overflows.
    pub fn try_sub(&self, other: &Self) -> Result<Self> {
        self.merged(other, true)
    }

    /// Both are in order, so one pass gives their sum or difference.
    fn merged(&self, other: &Self, subtracts: bool) -> Result<Self> {
        self.algebra.require_same(&other.algebra)?;
        if T::IS_FLOAT.is_some()
            && self.terms.iter().map(|term| &term.0).eq(other.terms.iter().map(|term| &term.0))
        {
            let sum = |((blade, a), (_, b)): (&(Blade, T), &(Blade, T))| {
                (blade.clone(), a.clone() + negated_if(subtracts, b.clone()))
            };
            return Ok(Self::from_sorted(
                &self.algebra,
                self.terms.iter().zip(&other.terms).map(sum),
            ));
        }
        let (mut left, mut terms) =
            (&self.terms[..], Vec::with_capacity(self.terms.len().max(other.terms.len())));
        T::metered(|| {
            for (blade, value) in &other.terms {
                let mut value = negated_if(subtracts, value.clone());
                while let Some((own, rest)) = left.split_first().filter(|(own, _)| own.0 <= *blade)
                {
                    if own.0 == *blade {
                        value = T::try_sum([own.1.clone(), value].into_iter())?;
                    } else {
                        terms.push(own.clone());
                    }
                    left = rest;
                }
                if !value.is_zero() {
                    terms.push((blade.clone(), value));
                }
            }
            terms.extend_from_slice(left);
            Self { algebra: self.algebra.clone(), terms }.checked()
        })
    }

    /// The product, coefficient by coefficient. [Example](crate::guide::dynamic_values)
    ///
    /// # Errors
    /// The algebras differ, or a coefficient overflows.
    pub fn component_mul(&self, other: &Self) -> Result<Self> {
        self.algebra.require_same(&other.algebra)?;
        let term =
            |(blade, value): &(Blade, T)| Ok((blade.clone(), value.try_mul(&other.get(blade))?));
        let terms = T::metered(|| self.terms.iter().map(term).collect::<Result<Vec<_>>>())?;
        Ok(Self::from_sorted(&self.algebra, terms))
    }

    /// The product with a scalar. [Example](crate::guide::dynamic_values)
    ///
    /// # Errors
    /// A coefficient overflows.
    pub fn try_scale(&self, factor: &T) -> Result<Self> {
        T::metered(|| self.try_map(|value| value.try_mul(factor)))
    }

    /// Any of the products. Small values follow a plan that is worked out once, and dense floats take
    /// a vectorised kernel. Others cost one step for each pair of terms. [Example](crate::guide::dynamic_values)
    ///
    /// # Errors
    /// The algebras differ, the work or the result would pass a limit, or a coefficient overflows.
    pub fn try_product(&self, product: Product, other: &Self) -> Result<Self> {
        self.algebra.require_same(&other.algebra)?;
        interrupt::check()?;
        #[cfg(feature = "std")]
        if let Some(Some(result)) =
            crate::base::floats::with_float!(T, F => self.small_product::<F>(product, other))
        {
            return Ok(result);
        }
        self.general_product(product, other)
    }

    #[inline(never)]
    fn general_product(&self, product: Product, other: &Self) -> Result<Self> {
        T::metered(|| match product {
            #[cfg(feature = "std")]
            _ if self.prefers_plan(product, other)
                && let Some(result) = self.planned_product(product, other)? =>
            {
                Ok(result)
            }
            Product::Regressive => {
                let operation = "the regressive product";
                let left = self.duality(Duality::RightComplement, operation)?;
                let right = other.duality(Duality::RightComplement, operation)?;
                left.try_product(Product::Outer, &right)?
                    .duality(Duality::LeftComplement, operation)
            }
            _ if let Some(gram) = self.algebra.gram() => self
                .check_product_size(product, other)
                .and_then(|()| gram.product(product, self, other)),
            Product::Scalar => self.scalar_terms(other).map(|scalar| self.algebra.scalar(scalar)),
            _ => dense::product(product, self, other)
                .map_or_else(|| self.sparse_product(product, other), Ok),
        })
    }

    #[cfg(feature = "std")]
    #[inline]
    fn prefers_plan(&self, product: Product, other: &Self) -> bool {
        let algebra = &self.algebra;
        let pairs = self.terms.len() as u64 * other.terms.len() as u64;
        self.has_masks(product)
            && self.is_plannable(other)
            && (algebra.gram().is_some()
                || product != Product::Scalar && !dense::beats_plan(product, self, other))
            && algebra.count_pairs(pairs) <= MAX_TERM_PAIRS
    }

    fn scalar_terms(&self, other: &Self) -> Result<T> {
        let (mut products, mut right) =
            (Vec::with_capacity(self.terms.len().min(other.terms.len())), &other.terms[..]);
        for (blade, x) in &self.terms {
            if right.first().is_some_and(|next| next.0 < *blade) {
                right = &right[right.partition_point(|term| term.0 < *blade)..];
            }
            if let Some(((_, y), rest)) = right.split_first().filter(|(next, _)| next.0 == *blade) {
                let sign = blade.sign(Product::Scalar, blade, &self.algebra);
                products.extend((sign != 0).then_some((x, y, sign < 0)));
                right = rest;
            }
        }
        T::try_dot(&products)
    }

    fn check_product_size(&self, product: Product, other: &Self) -> Result<()> {
        let pairs = self.terms.len() as u64 * other.terms.len() as u64;
        // In a general metric, one pair of blades takes many steps.
        if self.algebra.count_pairs(if self.algebra.is_orthonormal() { pairs } else { 256 * pairs })
            > MAX_TERM_PAIRS
        {
            return Err(Error::TooLarge {
                what: "the pairs of terms to multiply",
                limit: MAX_TERM_PAIRS,
            });
        }
        let highest =
            |x: &Self| x.terms.iter().map(|(blade, _)| blade.grade() as usize).max().unwrap_or(0);
        let grade = (highest(self) + highest(other)).min(self.algebra.dimension());
        let most = most_terms::<T>(grade);
        if pairs <= most {
            return Ok(());
        }
        // Many pairs can still give few terms: they may share blades, or vanish.
        let blades = self.terms.iter().chain(&other.terms).map(|(blade, _)| blade);
        if 1 << rank(blades, MAX_DENSE_DIMENSION) <= most {
            return Ok(());
        }
        let signs = self
            .terms
            .iter()
            .flat_map(|a| other.terms.iter().map(|b| a.0.sign(product, &b.0, &self.algebra)));
        let kept = match product {
            Product::Geometric if !self.algebra.squares().contains(&0) => pairs,
            _ => signs.filter(|&sign| sign != 0).take(most as usize + 1).count() as u64,
        };
        check_memory::<T>(kept, grade)
    }

    fn sparse_product(&self, product: Product, other: &Self) -> Result<Self> {
        self.check_product_size(product, other)?;
        let algebra = &self.algebra;
        let mut terms =
            Vec::with_capacity(self.terms.len().saturating_mul(other.terms.len()).min(BATCH));
        let (mut scratch, mut capacity) = (Vec::new(), BATCH);
        for (a, x) in &self.terms {
            for (b, y) in &other.terms {
                let sign = a.sign(product, b, algebra);
                if sign != 0 {
                    terms.push((a.times(b, &mut scratch), negated_if(sign < 0, x.try_mul(y)?)));
                }
            }
            interrupt::check()?;
            if terms.len() >= capacity {
                terms = Self::from_unsorted(algebra, terms)?.terms;
                capacity = BATCH.max(4 * terms.len());
            }
        }
        Self::from_unsorted(algebra, terms)
    }

    /// `self * x * reverse(self)`. [Example](crate::guide::dynamic_values)
    ///
    /// # Errors
    /// As [`try_product`](Self::try_product).
    pub fn sandwich(&self, x: &Self) -> Result<Self> {
        self.try_mul(x)?.try_mul(&self.reverse())
    }

    /// The scalar part of `reverse(self) * self`, which can be negative. [Example](crate::guide::dynamic_values)
    ///
    /// # Errors
    /// A coefficient overflows.
    pub fn try_norm_squared(&self) -> Result<T> {
        self.reverse().try_product(Product::Scalar, self).map(|square| square.scalar_part())
    }

    /// The scalar part of `reverse(self) * self`, which can be negative. [Example](crate::guide::dynamic_values)
    ///
    /// # Panics
    /// Where [`try_norm_squared`](Self::try_norm_squared) fails, which floats never do.
    #[must_use]
    pub fn norm_squared(&self) -> T {
        or_panic(|| self.try_norm_squared())
    }
}

macro_rules! named_products {
    ($(#[$doc:meta] $kind:ident $Trait:ident $method:ident $fallible:ident $hook:ident $Check:ident $message:literal;)*) => {
        /// # Products by name
        impl<T: Coefficient> DynMultivector<T> {$(
            #[$doc]
            /// [Example](crate::guide::dynamic_values)
            ///
            /// # Panics
            #[doc = concat!("Where [`", stringify!($fallible), "`](Self::", stringify!($fallible), ") fails.")]
            #[must_use]
            #[track_caller]
            pub fn $method(&self, other: &Self) -> Self {
                or_panic(|| self.$fallible(other))
            }

            #[$doc]
            /// [Example](crate::guide::dynamic_values)
            ///
            /// # Errors
            /// As [`try_product`](Self::try_product).
            pub fn $fallible(&self, other: &Self) -> Result<Self> {
                self.try_product(Product::$kind, other)
            }
        )*}
    };
}

crate::__ga_each_product!(named_products! {});
