//! The models of Euclidean space, and the Euclidean parts that their values are made of.

use super::numbers::{finite, half};
use crate::base::coefficient::negated_if;
use crate::dynamic::value::blade::Blade;
use crate::{Algebra, DynMultivector, Error, Field, Result};
use alloc::vec::Vec;
use core::ops::Range;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    /// Cl(n), which has only rotations.
    Vectors,
    /// Cl(n,0,1), with the position of its null vector.
    Projective(usize),
    /// `Conformal(n)`, or Cl(n+1,1) with e₊ and e₋.
    Conformal { is_null: bool },
}

#[derive(Clone)]
pub(super) struct Model<'a> {
    pub algebra: &'a Algebra,
    pub kind: Kind,
    /// The positions of the Euclidean vectors.
    axes: Range<usize>,
}

/// `plain + no ∧ origin + ni ∧ infinity + no ∧ ni ∧ both`. In the projective model, its null vector takes the
/// place of `ni`.
pub(super) struct Parts<T> {
    pub plain: DynMultivector<T>,
    pub origin: DynMultivector<T>,
    pub infinity: DynMultivector<T>,
    pub both: DynMultivector<T>,
}

impl<'a> Model<'a> {
    /// Any model, for work that needs only rotations.
    pub fn of_rotations(algebra: &'a Algebra) -> Result<Self> {
        let (n, weights) = (algebra.declared_dimension("geometry")?, algebra.weights());
        let are_axes = |axes: &Range<usize>| {
            !axes.is_empty() && weights[axes.clone()].iter().all(|&weight| weight == 1)
        };
        let (kind, axes) = match (algebra.null_basis(), weights) {
            (Some(origin), _) => (Kind::Conformal { is_null: true }, 0..origin),
            _ if !algebra.is_orthonormal() => (Kind::Vectors, 0..0),
            (_, [0, ..]) => (Kind::Projective(0), 1..n),
            (_, [.., 0]) => (Kind::Projective(n - 1), 0..n - 1),
            (_, [.., 1, -1]) => (Kind::Conformal { is_null: false }, 0..n - 2),
            _ => (Kind::Vectors, 0..n),
        };
        let model = Self { algebra, kind, axes };
        are_axes(&model.axes).then_some(model).ok_or(Error::Domain(
            "this algebra is no model of Euclidean space: use Cl(n,0,1), `Conformal(n)` or Cl(n+1,1), or Cl(n) for rotations alone",
        ))
    }

    /// A model that has points.
    pub fn of(algebra: &'a Algebra) -> Result<Self> {
        Some(Self::of_rotations(algebra)?).filter(|model| model.kind != Kind::Vectors).ok_or(Error::Domain(
            "this algebra has rotations, but no points or translations: use Cl(n,0,1), `Conformal(n)` or Cl(n+1,1)",
        ))
    }

    /// A model that has spheres.
    pub fn conformal(algebra: &'a Algebra) -> Result<Self> {
        Self::of(algebra)
            .ok()
            .filter(Self::is_conformal)
            .ok_or(Error::Domain("this needs the conformal model: use `Conformal(n)` or Cl(n+1,1)"))
    }

    pub fn is_conformal(&self) -> bool {
        matches!(self.kind, Kind::Conformal { .. })
    }

    /// That of the Euclidean space.
    pub fn dimension(&self) -> usize {
        self.axes.len()
    }

    /// The blade of these axes, which ascend from zero.
    pub fn blade(&self, axes: &[usize]) -> Blade {
        Blade::new(&axes.iter().map(|axis| (self.axes.start + axis) as u16).collect::<Vec<_>>())
    }

    /// The Euclidean pseudoscalar.
    pub fn whole<T: Field>(&self) -> DynMultivector<T> {
        let axes: Vec<_> = (0..self.dimension()).collect();
        DynMultivector::from_sorted(self.algebra, [(self.blade(&axes), T::one())])
    }

    pub fn vector<T: Field>(&self, coordinates: &[T]) -> Result<DynMultivector<T>> {
        if coordinates.len() != self.dimension() {
            return Err(Error::WrongLength {
                expected: self.dimension(),
                found: coordinates.len(),
            });
        }
        finite(coordinates)?;
        Ok(DynMultivector::from_sorted(
            self.algebra,
            self.axes.clone().map(Blade::vector).zip(coordinates.iter().cloned()),
        ))
    }

    pub fn coordinates<T: Field>(&self, vector: &DynMultivector<T>) -> Vec<T> {
        self.axes.clone().map(|position| vector.get(&Blade::vector(position))).collect()
    }

    pub fn is_euclidean(&self, blade: &Blade) -> bool {
        blade.positions().all(|position| self.axes.contains(&position))
    }

    /// The positions of the vectors that are not Euclidean.
    fn others(&self) -> impl Iterator<Item = usize> {
        (0..self.algebra.dimension()).filter(|position| !self.axes.contains(position))
    }

    pub fn parts<T: Field>(&self, x: &DynMultivector<T>) -> Result<Parts<T>> {
        let mut terms: [Vec<(Blade, T)>; 4] = Default::default();
        for (blade, value) in &x.terms {
            let has = |other: usize| usize::from(blade.positions().any(|own| own == other));
            let side =
                self.others().enumerate().map(|(place, other)| has(other) << place).sum::<usize>();
            let axes: Vec<u16> = blade
                .positions()
                .filter(|own| self.axes.contains(own))
                .map(|own| own as u16)
                .collect();
            // One vector that stands last moves to the front past the axes.
            let is_negated = matches!(side, 1 | 2) && self.axes.start == 0 && axes.len() % 2 == 1;
            terms[side].push((Blade::new(&axes), negated_if(is_negated, value.clone())));
        }
        let [plain, first, second, both] =
            terms.map(|terms| DynMultivector::from_unsorted(self.algebra, terms));
        let (plain, first, second, both) = (plain?, first?, second?, both?);
        Ok(match self.kind {
            Kind::Conformal { is_null: true } => {
                Parts { plain, origin: first, infinity: second, both }
            }
            // e₊ is ni/2 - no, and e₋ is ni/2 + no.
            Kind::Conformal { is_null: false } => Parts {
                plain,
                origin: second.try_sub(&first)?,
                infinity: second.try_add(&first)?.try_map(half)?,
                both: -both,
            },
            _ => Parts { plain, origin: second, infinity: first, both },
        })
    }

    fn other<T: Field>(&self, weights: [T; 2]) -> DynMultivector<T> {
        DynMultivector::from_sorted(self.algebra, self.others().map(Blade::vector).zip(weights))
    }

    /// `ni`, or the null vector of the projective model.
    pub fn infinity<T: Field>(&self) -> DynMultivector<T> {
        self.other([T::from_i32((self.kind != Kind::Conformal { is_null: true }).into()), T::one()])
    }

    /// `no`.
    pub fn origin<T: Field>(&self) -> Result<DynMultivector<T>> {
        Ok(match self.kind {
            Kind::Conformal { is_null: false } => self.other([-half(&T::one())?, half(&T::one())?]),
            _ => self.other([T::one(), T::zero()]),
        })
    }

    /// `no + point + (point² + excess)/2 ni`.
    pub fn lifted<T: Field>(
        &self,
        point: &DynMultivector<T>,
        excess: &T,
    ) -> Result<DynMultivector<T>> {
        let height = half(&(point.energy()? + excess.clone()))?;
        self.origin()?.try_add(point)?.plus_multiple(&height, &self.infinity())
    }
}
