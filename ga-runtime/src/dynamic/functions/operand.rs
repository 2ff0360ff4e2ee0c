//! A dynamic value as the numeric algorithms see it.

use crate::algorithms::careful::many_planes::Job;
use crate::algorithms::careful::motion::NOT_A_ROTOR;
use crate::algorithms::careful::operand::{BladeClass, Operand, Ring, Terms};
use crate::algorithms::careful::turn::{Binary, Turning};
use crate::base::error::require;
use crate::dynamic::product::dense;
use crate::dynamic::value::blade::{Blade, rank};
use crate::dynamic::value::multivector::DynMultivector;
use crate::{Analytic, Error, Field, Function, Real, Result};
use alloc::vec::Vec;

/// Splitting a bivector takes some n⁴ steps in n coupled dimensions.
const MOST_COUPLED_DIMENSIONS: usize = 128;

impl<T: Field> DynMultivector<T> {
    #[inline(always)]
    fn class(&self, blade: &Blade) -> BladeClass {
        BladeClass { grade: blade.grade(), weight: blade.weight(&self.algebra) }
    }
}

impl<T: Field> Terms for DynMultivector<T> {
    type Scalar = T;

    fn each(&self, mut visit: impl FnMut(BladeClass, &T)) {
        self.terms.iter().for_each(|(blade, value)| visit(self.class(blade), value));
    }

    fn map_terms(&self, mut change: impl FnMut(BladeClass, &T) -> T) -> Self {
        let terms = self
            .terms
            .iter()
            .map(|(blade, value)| (blade.clone(), change(self.class(blade), value)));
        Self::from_sorted(&self.algebra, terms)
    }
}

impl<T: Field> Ring for DynMultivector<T> {
    fn constant(&self, value: T) -> Self {
        self.algebra.scalar(value)
    }

    fn times(&self, other: &Self) -> Result<Self> {
        self.try_mul(other)
    }

    fn plus(&self, other: &Self) -> Result<Self> {
        self.try_add(other)
    }

    fn squares(&self) -> &[i8] {
        self.algebra.weights()
    }

    fn mirrored(&self, axis: usize) -> Self {
        let mirrored = |(blade, value): &(Blade, T)| {
            (
                blade.clone(),
                crate::base::coefficient::negated_if(
                    blade.positions().any(|own| own == axis),
                    value.clone(),
                ),
            )
        };
        Self::from_sorted(&self.algebra, self.terms.iter().map(mirrored))
    }
}

impl<T: Field> Operand for DynMultivector<T> {
    type Matrix = Vec<T>;

    fn bivector_matrix(&self) -> Result<Vec<T>> {
        let n = self.algebra.dimension();
        if n > MOST_COUPLED_DIMENSIONS {
            let what = "the coupled dimensions of a bivector to split";
            return Err(Error::TooLarge { what, limit: MOST_COUPLED_DIMENSIONS as u64 });
        }
        let mut matrix = alloc::vec![T::zero(); n * n];
        for (blade, value) in &self.terms {
            if let [i, j] = blade.positions().collect::<Vec<_>>()[..] {
                (matrix[i * n + j], matrix[j * n + i]) = (value.clone(), -value.clone());
            }
        }
        Ok(matrix)
    }

    fn bivector_from(&self, entry: impl Fn(usize, usize) -> T) -> Self {
        let pairs = (0..self.algebra.dimension()).flat_map(|j| (0..j).map(move |i| (i, j)));
        let mut bivector = Self::from_sorted(
            &self.algebra,
            pairs.map(|(i, j)| (Blade::new(&[i as u16, j as u16]), entry(i, j))),
        );
        bivector.terms.sort_by(|a, b| a.0.cmp(&b.0));
        bivector
    }

    fn map_null_pairs(&self, mut change: impl FnMut(T, T) -> (T, T)) -> Self {
        let last = self.algebra.dimension() - 1;
        let (both, mut scratch) = (Blade::new(&[last as u16 - 1, last as u16]), Vec::new());
        let mut terms = Vec::new();
        for (blade, value) in &self.terms {
            let has = |position| blade.positions().any(|own| own == position);
            let other = blade.times(&both, &mut scratch);
            match (has(last - 1), has(last)) {
                (true, false) => {
                    let (plus, minus) = change(value.clone(), self.get(&other));
                    terms.extend([(blade.clone(), plus), (other, minus)]);
                }
                (false, true) if self.get(&other).is_zero() => {
                    let (plus, minus) = change(T::zero(), value.clone());
                    terms.extend([(other, plus), (blade.clone(), minus)]);
                }
                (false, true) => {}
                _ => terms.push((blade.clone(), value.clone())),
            }
        }
        terms.sort_by(|a, b| a.0.cmp(&b.0));
        Self::from_sorted(&self.algebra, terms)
    }

    fn is_dense(&self) -> bool {
        self.terms.len() >= self.algebra.dimension()
    }

    fn in_planes(&self, job: Job) -> Result<Option<Self>>
    where
        T: Real,
    {
        let folded = if const { T::IS_FLOAT.is_some() } { self.folded(job) } else { None };
        folded.unwrap_or_else(|| job.run(self))
    }

    fn log_degree(&self) -> usize {
        // The blades generate a group, whose regular representation may be the smaller one.
        let by_vectors = self.algebra.dimension().div_ceil(2);
        if self.algebra.gram().is_some() {
            return by_vectors;
        }
        rank(self.terms.iter().map(|(blade, _)| blade), by_vectors.min(64)).min(by_vectors)
    }

    fn inverse_guess(&self) -> Option<Result<Self>> {
        dense::inverse(self).map(|inverse| inverse.ok_or(Error::NotInvertible))
    }
}

impl<T: Analytic> Turning for DynMultivector<T> {
    fn function(function: Function, x: &T) -> Result<T> {
        x.evaluate(function)
    }

    fn is_negative(x: &T) -> Option<bool> {
        x.has_negative_sign()
    }

    fn absolute(x: &T) -> Result<T> {
        x.without_sign()
    }

    fn unknown_sign(x: &T) -> Error {
        x.unknown_sign()
    }

    fn evaluated(&self, function: Function) -> Result<Self> {
        if self.is_homogeneous(0) {
            self.evaluate(function)
        } else {
            T::evaluate_on(self, function)
        }
    }

    fn nearest_rotor(&self) -> Result<Self> {
        require(self.only(|class| class.grade % 2 == 0), NOT_A_ROTOR)?;
        T::nearest_rotor(self)
    }

    fn generator(&self) -> Result<Self> {
        T::rotor_log(self)
    }

    fn near_origin(values: [&Self; 2], function: Binary<'_, Self>) -> Result<Self> {
        T::near_origin(values, function)
    }

    fn dot(&self, a: &[T], b: &[T]) -> Result<T> {
        let [a, b] = [a, b].map(|coordinates| self.algebra.vector(coordinates.iter().cloned()));
        Ok(a?.try_scalar_product(&b?)?.scalar_part())
    }

    fn wedge(&self, a: &[T], b: &[T]) -> Result<Self> {
        self.algebra.vector(a.iter().cloned())?.try_outer(&self.algebra.vector(b.iter().cloned())?)
    }
}
