//! Blades as subspaces: factors, meet and join. None of this needs the metric.

use super::elimination::Rows;
use crate::algorithms::careful::balance::null_length;
use crate::algorithms::careful::size::{
    finite_input, is_finite, largest, loose_tolerance, unit_factor,
};
use crate::algorithms::careful::versor::NOT_A_BLADE;
use crate::base::coefficient::negated_if;
use crate::base::error::require;
use crate::dynamic::metric::orthonormal::null_sizes;
use crate::dynamic::value::blade::Blade;
use crate::dynamic::value::frame::Frame;
use crate::dynamic::value::multivector::DynMultivector;
use crate::{Error, Field, Product, Result};
use alloc::vec::Vec;

/// `scale` times the outer product of `vectors`.
pub(crate) struct Factored<T> {
    /// The largest term of the blade.
    pivot: Blade,
    pub scale: T,
    pub vectors: Vec<DynMultivector<T>>,
}

/// # Subspaces
impl<T: Field> DynMultivector<T> {
    /// Each factor has a one on a vector of the largest term, and the terms that differ from that
    /// one by a single vector give its other coordinates.
    pub(crate) fn candidate_factors(&self) -> Result<Option<Factored<T>>> {
        let algebra = &self.algebra;
        let by_size =
            |a: &&(Blade, T), b: &&(Blade, T)| a.1.real_modulus().total_cmp(&b.1.real_modulus());
        let Some((pivot, scale)) =
            self.terms.iter().rev().max_by(by_size).filter(|_| is_finite(self))
        else {
            return Ok(None);
        };
        let unit = self.try_map(|value| value.try_div(scale))?;
        let axes: Vec<usize> = pivot.positions().collect();
        let mut vectors: Vec<_> =
            axes.iter().map(|&axis| alloc::vec![(Blade::vector(axis), T::one())]).collect();
        let mut scratch = Vec::new();
        for (blade, value) in unit.terms.iter().filter(|(blade, _)| blade.grade() == pivot.grade())
        {
            let [a, b] = blade.times(pivot, &mut scratch).positions().collect::<Vec<_>>()[..]
            else {
                continue;
            };
            let (place, added) = axes
                .binary_search(&a)
                .map_or_else(|_| (axes.partition_point(|&x| x < b), a), |place| (place, b));
            let rest = pivot.times(&Blade::vector(axes[place]), &mut scratch);
            let sign = |position| Blade::vector(position).sign(Product::Outer, &rest, algebra);
            vectors[place].push((
                Blade::vector(added),
                negated_if(sign(added) != sign(axes[place]), value.clone()),
            ));
        }
        let vectors = vectors
            .into_iter()
            .map(|terms| Self::from_unsorted(algebra, terms))
            .collect::<Result<Vec<_>>>()?;

        Ok(Some(Factored { pivot: pivot.clone(), scale: scale.clone(), vectors }))
    }

    /// The factors, if this is a blade.
    pub(crate) fn factored(&self) -> Result<Option<Factored<T>>> {
        let Some(Factored { pivot, scale, vectors }) = self.candidate_factors()? else {
            return Ok(None);
        };
        let (algebra, unit) = (&self.algebra, self.try_map(|value| value.try_div(&scale))?);
        let tolerance = loose_tolerance::<T>();
        let large_terms =
            |x: &Self| x.terms.iter().filter(|(_, value)| value.real_modulus() > tolerance).count();
        let mut product = algebra.scalar(T::one());
        for vector in &vectors {
            product = product.try_outer(vector)?;
            // Each term of a partial product is one of the blade's, so more of them disprove it.
            if large_terms(&product) > self.terms.len() {
                return Ok(None);
            }
        }
        let matches = large_terms(&product.try_sub(&unit)?) == 0;
        Ok(matches.then_some(Factored { pivot, scale, vectors }))
    }

    /// Whether this is an outer product of vectors, to within rounding. Scalars and zero are.
    /// [Example](crate::guide::dynamic_values)
    #[must_use]
    pub fn is_blade(&self) -> bool {
        let is_simple = self.terms.len() <= 1 || self.is_homogeneous(1);
        let factored = || crate::interrupt::shielded(|| T::metered(|| self.factored()));
        let largest = self.terms.iter().fold(0.0, |size, term| term.1.real_modulus().max(size));
        let is_clear = |term: &&(Blade, T)| {
            T::EPSILON == 0.0 || term.1.real_modulus() > 2.0 * loose_tolerance::<T>() * largest
        };
        let mut grades = self.terms.iter().filter(is_clear).map(|term| term.0.grade());
        let has_one_grade = grades.next().is_none_or(|first| grades.all(|grade| grade == first));
        is_finite(self) && has_one_grade && (is_simple || matches!(factored(), Ok(Some(_))))
    }

    fn blade_factors(&self) -> Result<Factored<T>> {
        finite_input(self)?;
        require(!self.is_zero(), "zero stands for no subspace")?;
        self.factored()?.ok_or(Error::Domain(NOT_A_BLADE))
    }

    /// The positions of the null vectors, each with the power of two that brings far shapes near the origin.
    /// Their coordinates would otherwise swamp the gap between two shapes.
    fn stretches(values: [&Self; 2]) -> Vec<(usize, f64)> {
        const FAR: f64 = 16.0;
        let algebra = &values[0].algebra;
        let (length, stretches) = match algebra.null_basis() {
            _ if T::EPSILON == 0.0 => return Vec::new(),
            Some(origin) => {
                let length =
                    null_length(values.iter().map(|x| null_sizes(x, [origin, origin + 1])));
                (length, alloc::vec![(origin, length), (origin + 1, 1.0 / length)])
            }
            None => {
                let reaches = values
                    .map(largest)
                    .map(|[body, any]| if body > 0.0 { any / body } else { 1.0 });
                let (factor, weights) =
                    (unit_factor(reaches[0].min(reaches[1])), algebra.weights());
                let nulls =
                    (0..weights.len()).filter(|&position| factor < 1.0 && weights[position] == 0);
                (1.0 / factor, nulls.map(|position| (position, factor)).collect())
            }
        };
        if length >= FAR { stretches } else { Vec::new() }
    }

    /// The image under the map that scales some basis vectors, or under its inverse.
    fn stretched(&self, stretches: &[(usize, f64)], exponent: f64) -> Self {
        let term = |(blade, value): &(Blade, T)| {
            let own =
                stretches.iter().filter(|stretch| blade.positions().any(|own| own == stretch.0));
            (
                blade.clone(),
                value.scaled(own.map(|stretch| libm::pow(stretch.1, exponent)).product()),
            )
        };
        Self::from_sorted(&self.algebra, self.terms.iter().map(term))
    }

    /// Blades `shared` and `added` with `other = shared ^ added`, where `shared` spans all that
    /// the two blades have in common.
    fn divide_by_overlap(&self, other: &Self) -> Result<(Self, Self)> {
        self.algebra.require_same(&other.algebra)?;
        let stretches = Self::stretches([self, other]);
        let [a, b] = [self, other].map(|x| x.stretched(&stretches, 1.0));
        let (shared, added) = a.divide_near_origin(&b)?;
        Ok((shared.stretched(&stretches, -1.0), added.stretched(&stretches, -1.0)))
    }

    fn divide_near_origin(&self, other: &Self) -> Result<(Self, Self)> {
        let algebra = &self.algebra;
        let (a, b) = (self.blade_factors()?, other.blade_factors()?);
        let frame = Frame::spanning(algebra, &[self, other]);
        let (width, first) = (frame.dimension(), a.vectors.len());
        let mut rows = Rows::coordinates(
            &frame,
            a.vectors.iter().chain(&b.vectors).collect::<Vec<_>>().into_iter(),
        )?;
        // The carried half of a row is the vector of `other` that it stands for.
        for (number, row) in rows.iter_mut().enumerate() {
            if number < first {
                row.resize(2 * width, T::zero())
            } else {
                row.extend_from_within(..)
            }
        }
        let mut rows = Rows::new(rows, width);
        rows.reduce(0..first, 0.0)?;
        rows.reduce(first..first + b.vectors.len(), loose_tolerance::<T>())?;
        let (mut shared, mut added) = (algebra.scalar(T::one()), algebra.scalar(T::one()));
        for (number, vector) in (first..).zip(&b.vectors) {
            if rows.is_pivot(number) {
                added = added.try_outer(vector)?;
            } else {
                let coordinates = rows.rows[number][width..].iter().enumerate();
                let terms = coordinates.map(|(axis, value)| (frame.vector(axis), value.clone()));
                shared = shared.try_outer(&Self::from_unsorted(algebra, terms.collect())?)?;
            }
        }
        let scale = b.scale.try_div(&shared.try_outer(&added)?.get(&b.pivot))?;
        Ok((shared, added.try_scale(&scale)?))
    }

    /// The blade of the intersection of two blades, in any position; 1 if they share nothing.
    /// With [`join`](Self::join), it satisfies `other = meet ^ c` and `join = self ^ c`.
    /// [Example](crate::guide::dynamic_values)
    ///
    /// # Errors
    /// A value is zero or is not a blade, or the algebras differ.
    pub fn meet(&self, other: &Self) -> Result<Self> {
        T::metered(|| Ok(self.divide_by_overlap(other)?.0))
    }

    /// The blade of the span of two blades, in any position; `self ^ other` if that is not zero.
    /// [Example](crate::guide::dynamic_values)
    ///
    /// # Errors
    /// A value is zero or is not a blade, or the algebras differ.
    pub fn join(&self, other: &Self) -> Result<Self> {
        T::metered(|| self.try_outer(&self.divide_by_overlap(other)?.1))
    }
}
