//! The dynamic multivector: its terms, and the operations that take them one at a time.

use super::algebra::Algebra;
use super::blade::Blade;
use crate::algorithms::careful::size::is_residue;
use crate::base::coefficient::negated_if;
use crate::base::error::require;
use crate::base::floats::with_float;
use crate::base::rules::DualityFacts;
use crate::dynamic::product::methods::check_memory;
use crate::{Coefficient, Duality, Error, Field, Involution, Product, Result};
use alloc::borrow::Cow;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

/// An element of an [`Algebra`], stored as its terms that are not zero.
///
/// Operators take values or references. They panic, naming the cause, on operands from two
/// algebras or a result past a limit; each has a `try_` twin that returns the error.
#[derive(Clone, PartialEq)]
pub struct DynMultivector<T> {
    pub(crate) algebra: Algebra,
    /// Strictly ascending by blade.
    pub(crate) terms: Vec<(Blade, T)>,
}

/// # Terms, signs and duals
impl<T: Coefficient> DynMultivector<T> {
    pub(crate) fn from_sorted(
        algebra: &Algebra,
        terms: impl IntoIterator<Item = (Blade, T)>,
    ) -> Self {
        let mut terms: Vec<_> = terms.into_iter().collect();
        terms.retain(|(_, value)| !value.is_zero());
        Self { algebra: algebra.clone(), terms }
    }

    /// Adds up the terms that share a blade, in the order given.
    pub(crate) fn from_unsorted(algebra: &Algebra, mut terms: Vec<(Blade, T)>) -> Result<Self> {
        terms.sort_by(|a, b| a.0.cmp(&b.0));
        let mut sums = Vec::with_capacity(terms.len());
        let mut terms = terms.into_iter().peekable();
        while let Some((blade, first)) = terms.next() {
            let others =
                core::iter::from_fn(|| terms.next_if(|next| next.0 == blade).map(|next| next.1));
            let sum = T::try_sum(core::iter::once(first).chain(others))?;
            sums.push((blade, sum));
        }
        if sums.len() < sums.capacity() / 2 {
            sums.shrink_to_fit();
        }
        Ok(Self::from_sorted(algebra, sums))
    }

    /// `self`, unless a coefficient stands for an error.
    pub(crate) fn checked(self) -> Result<Self> {
        self.terms.iter().try_for_each(|(_, value)| value.check()).map(|()| self)
    }

    pub(crate) fn get(&self, blade: &Blade) -> T {
        let place = self.terms.binary_search_by(|term| term.0.cmp(blade));
        place.map_or_else(|_| T::zero(), |place| self.terms[place].1.clone())
    }

    /// The terms in blade order.
    pub(crate) fn listed(&self) -> Vec<&(Blade, T)> {
        let mut terms: Vec<_> = self.terms.iter().collect();
        terms.sort_unstable_by(|a, b| a.0.listing_order(&b.0));
        terms
    }

    /// The algebra that this belongs to. [Example](crate::guide::dynamic_values)
    #[must_use]
    pub fn algebra(&self) -> &Algebra {
        &self.algebra
    }

    /// The number of terms that are not zero. [Example](crate::guide::dynamic_values)
    #[must_use]
    pub fn term_count(&self) -> usize {
        self.terms.len()
    }

    /// Whether every coefficient is exactly zero. [Example](crate::guide::dynamic_values)
    #[must_use]
    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// The terms that are not zero, in blade order: the indices of each blade, and its coefficient.
    /// [Example](crate::guide::dynamic_values)
    pub fn terms(&self) -> impl Iterator<Item = (Vec<usize>, &T)> {
        let first = self.algebra.first_index();
        let indices =
            move |blade: &Blade| blade.positions().map(|position| position + first).collect();
        self.listed().into_iter().map(move |(blade, value)| (indices(blade), value))
    }

    /// The same terms, each with the name of its blade: `1`, `e12` or `e[1,12]`.
    /// [Example](crate::guide::dynamic_values)
    pub fn named_terms(&self) -> impl Iterator<Item = (String, &T)> {
        self.listed()
            .into_iter()
            .map(|(blade, value)| (self.algebra.blade_name(blade).to_string(), value))
    }

    /// The coefficient of the blade with these indices; `[2, 1]` gives minus that of `[1, 2]`.
    /// [Example](crate::guide::dynamic_values)
    ///
    /// # Errors
    /// An index is repeated, or the algebra has no such vector.
    pub fn coefficient(&self, indices: &[usize]) -> Result<T> {
        let (blade, sign) = self.algebra.signed_blade(indices)?;
        require(blade.grade() as usize == indices.len(), "a blade cannot repeat an index")?;
        Ok(negated_if(sign < 0, self.get(&blade)))
    }

    /// The coefficient of 1. [Example](crate::guide::dynamic_values)
    #[must_use]
    pub fn scalar_part(&self) -> T {
        self.get(&Blade::SCALAR)
    }

    /// Every coefficient, in blade order. [Example](crate::guide::dynamic_values)
    ///
    /// # Errors
    /// The algebra has too many blades, or declares no dimension.
    pub fn to_dense(&self) -> Result<Vec<T>> {
        Ok(self
            .algebra
            .listed_masks()?
            .into_iter()
            .map(|mask| self.get(&Blade::Low(mask)))
            .collect())
    }

    /// The coordinates of a vector: one for each dimension, or up to the highest basis vector that
    /// it uses if the algebra declares none. [Example](crate::guide::dynamic_values)
    ///
    /// # Errors
    /// The value is not [a vector](Self::as_grade).
    pub fn to_coordinates(&self) -> Result<Vec<T>> {
        let vector = self.as_vector()?;
        let used = vector
            .terms
            .last()
            .and_then(|(blade, _)| blade.positions().next())
            .map_or(0, |last| last + 1);
        let count = if self.algebra.is_bounded() { self.algebra.dimension() } else { used };
        Ok((0..count).map(|position| self.get(&Blade::vector(position))).collect())
    }

    /// The value as one of this grade; none if it has other terms. Every call that needs one grade reads its
    /// operand this way. [Example](crate::guide::dynamic_values)
    ///
    /// With `f32` and `f64`, other terms count as a residue of rounding and are dropped if the sum of their
    /// absolute values is at most the root of `EPSILON` times that of the terms of this grade.
    #[must_use]
    pub fn as_grade(&self, grade: usize) -> Option<Cow<'_, Self>> {
        if self.is_homogeneous(grade) {
            return Some(Cow::Borrowed(self));
        }
        let (epsilon, mut sizes) = (with_float!(T, F => <F as Field>::EPSILON)?, [0.0; 2]);
        for (blade, value) in &self.terms {
            sizes[usize::from(blade.grade() as usize == grade)] += value.float_value()?.abs();
        }
        is_residue(sizes[0], sizes[1], epsilon).then(|| Cow::Owned(self.grade(grade)))
    }

    /// The coefficient of [a scalar](Self::as_grade).
    pub(crate) fn as_scalar(&self) -> Option<T> {
        self.as_grade(0).map(|_| self.scalar_part())
    }

    pub(crate) fn as_vector(&self) -> Result<Cow<'_, Self>> {
        self.as_grade(1).ok_or(Error::Domain("the value must be a vector"))
    }

    /// The grades that have a term, ascending. [Example](crate::guide::dynamic_values)
    #[must_use]
    pub fn grades(&self) -> Vec<usize> {
        let mut grades: Vec<usize> =
            self.terms.iter().map(|(blade, _)| blade.grade() as usize).collect();
        grades.sort_unstable();
        grades.dedup();
        grades
    }

    /// Whether every term has this grade. Zero has every grade. [Example](crate::guide::dynamic_values)
    #[must_use]
    pub fn is_homogeneous(&self, grade: usize) -> bool {
        self.terms.iter().all(|(blade, _)| blade.grade() as usize == grade)
    }

    pub(crate) fn keeping(&self, keep: impl Fn(&Blade) -> bool) -> Self {
        Self::from_sorted(
            &self.algebra,
            self.terms.iter().filter(|(blade, _)| keep(blade)).cloned(),
        )
    }

    /// The part of one grade. [Example](crate::guide::dynamic_values)
    #[must_use]
    pub fn grade(&self, grade: usize) -> Self {
        self.keeping(|blade| blade.grade() as usize == grade)
    }

    /// The part of the even grades. [Example](crate::guide::dynamic_values)
    #[must_use]
    pub fn even(&self) -> Self {
        self.keeping(|blade| blade.grade() % 2 == 0)
    }

    /// The part of the odd grades. [Example](crate::guide::dynamic_values)
    #[must_use]
    pub fn odd(&self) -> Self {
        self.keeping(|blade| blade.grade() % 2 == 1)
    }

    /// Changes each coefficient that is not zero. [Example](crate::guide::dynamic_values)
    pub fn map<U: Coefficient>(&self, mut change: impl FnMut(&T) -> U) -> DynMultivector<U> {
        let terms = self.terms.iter().map(|(blade, value)| (blade.clone(), change(value)));
        DynMultivector::from_sorted(&self.algebra, terms)
    }

    /// As [`map`](Self::map), with a change that can fail. [Example](crate::guide::dynamic_values)
    ///
    /// # Errors
    /// The first that `change` returns.
    pub fn try_map<U: Coefficient>(
        &self,
        mut change: impl FnMut(&T) -> Result<U>,
    ) -> Result<DynMultivector<U>> {
        let mut terms = Vec::with_capacity(self.terms.len());
        for (blade, value) in &self.terms {
            terms.push((blade.clone(), change(value)?));
        }
        DynMultivector::from_sorted(&self.algebra, terms).checked()
    }

    /// The value with the same coefficients on the blades of the same names, in another algebra.
    /// [Example](crate::guide::dynamic_values)
    ///
    /// # Errors
    /// That algebra lacks a vector that this value uses.
    pub fn in_algebra(&self, algebra: &Algebra) -> Result<Self> {
        if self.algebra == *algebra {
            return Ok(self.clone());
        }
        algebra.sparse(self.terms().map(|(indices, value)| (indices, value.clone())))
    }

    /// The image in `algebra` under the linear map that takes the vector at each position to `image`.
    pub(crate) fn mapped_into<'a>(
        &self,
        algebra: &Algebra,
        image: impl Fn(usize) -> Result<&'a Self>,
    ) -> Result<Self>
    where
        T: 'a,
    {
        T::metered(|| {
            let mut sums = Vec::new();
            for terms in self.terms.chunks(64) {
                let term = |(blade, value): &(Blade, T)| {
                    blade
                        .positions()
                        .try_fold(algebra.scalar(value.clone()), |product, position| {
                            product.try_outer(image(position)?)
                        })
                };
                sums.extend(terms.iter().map(term).collect::<Result<Vec<_>>>()?);
                sums = alloc::vec![algebra.sum(sums)?];
            }
            algebra.sum(sums)
        })
    }

    fn involution(&self, involution: Involution) -> Self {
        let signed = |(blade, value): &(Blade, T)| {
            (blade.clone(), negated_if(involution.negates(blade.grade()), value.clone()))
        };
        Self::from_sorted(&self.algebra, self.terms.iter().map(signed))
    }

    /// Reverses the order of the vectors in each blade. [Example](crate::guide::dynamic_values)
    #[must_use]
    pub fn reverse(&self) -> Self {
        self.involution(Involution::Reverse)
    }

    /// Negates the odd grades. [Example](crate::guide::dynamic_values)
    #[must_use]
    pub fn involute(&self) -> Self {
        self.involution(Involution::Involute)
    }

    /// The Clifford conjugate: the reverse of the involute. [Example](crate::guide::dynamic_values)
    #[must_use]
    pub fn conjugate(&self) -> Self {
        self.involution(Involution::Conjugate)
    }

    pub(crate) fn duality(&self, duality: Duality, operation: &'static str) -> Result<Self> {
        let algebra = &self.algebra;
        let dimension = algebra.declared_dimension(operation)?;
        check_memory::<T>(self.terms.len() as u64, dimension)?;
        if let (Some(gram), Duality::Dual | Duality::Undual) = (algebra.gram(), duality) {
            let (is_dual, whole) = (duality == Duality::Dual, algebra.pseudoscalar()?);
            return match (gram.volume)(algebra, is_dual)? {
                Some(scale) if is_dual => {
                    self.try_left_contraction(&whole.reverse())?.try_scale(&scale.to()?)
                }
                Some(scale) => self.try_left_contraction(&whole)?.try_scale(&scale.to()?),
                None => self.duality(
                    if is_dual { Duality::RightComplement } else { Duality::LeftComplement },
                    operation,
                ),
            };
        }
        let (top, signature) =
            (Blade::new(&(0..dimension as u16).collect::<Vec<_>>()), algebra.signature());
        let mut scratch = Vec::new();
        let image = |(blade, value): &(Blade, T)| {
            let rest = blade.times(&top, &mut scratch);
            let negatives =
                blade.positions().filter(|&position| algebra.squares()[position] < 0).count()
                    as u32;
            let facts = DualityFacts {
                dimension: dimension as u32,
                degenerate: signature.r > 0,
                grade: blade.grade(),
                odd_order: blade.sign(Product::Outer, &rest, algebra) < 0,
                negatives: [negatives, signature.q as u32 - negatives],
            };
            (rest, negated_if(duality.negates(facts), value.clone()))
        };
        Self::from_unsorted(algebra, self.terms.iter().map(image).collect())
    }

    /// `self * I⁻¹`, with `I` the unit pseudoscalar; in a degenerate algebra, the right complement.
    /// [Example](crate::guide::dynamic_values)
    ///
    /// # Errors
    /// The algebra declares no dimension, or the result is too large.
    pub fn dual(&self) -> Result<Self> {
        self.duality(Duality::Dual, "the dual")
    }

    /// Undoes [`dual`](Self::dual). [Example](crate::guide::dynamic_values)
    ///
    /// # Errors
    /// The algebra declares no dimension, or the result is too large.
    pub fn undual(&self) -> Result<Self> {
        self.duality(Duality::Undual, "the undual")
    }

    /// Maps each basis blade `x` to the one with `x ^ right_complement(x) = I`.
    /// [Example](crate::guide::dynamic_values)
    ///
    /// # Errors
    /// The algebra declares no dimension, or the result is too large.
    pub fn right_complement(&self) -> Result<Self> {
        self.duality(Duality::RightComplement, "the complement")
    }

    /// Maps each basis blade `x` to the one with `left_complement(x) ^ x = I`.
    /// [Example](crate::guide::dynamic_values)
    ///
    /// # Errors
    /// The algebra declares no dimension, or the result is too large.
    pub fn left_complement(&self) -> Result<Self> {
        self.duality(Duality::LeftComplement, "the complement")
    }
}
