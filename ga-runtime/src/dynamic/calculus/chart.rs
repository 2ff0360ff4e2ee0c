//! Coordinates, their reciprocal basis, and the Levi-Civita connection of the metric.

use crate::base::coefficient::negated_if;
use crate::base::error::require;
use crate::dynamic::value::algebra::Algebra;
use crate::dynamic::value::blade::Blade;
use crate::dynamic::value::multivector::DynMultivector;
use crate::{Coefficient, Error, Field, Product, Result, Symbolic};
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec::Vec;

type Exact = DynMultivector<Symbolic>;

pub(crate) struct Chart<'a> {
    algebra: &'a Algebra,
    names: Vec<&'a str>,
    /// By position: the reciprocal of each vector that has a coordinate, or is tied to one.
    reciprocals: BTreeMap<usize, Exact>,
    /// The derivative of a basis vector along another, by their positions, where it is not zero.
    connection: BTreeMap<(usize, usize), Exact>,
}

/// The positions of the vectors whose inner products depend on the coordinates.
fn varying_vectors(algebra: &Algebra, coordinates: &[impl AsRef<str>]) -> Result<BTreeSet<usize>> {
    let mut varying = BTreeSet::new();
    for (position, row) in algebra.gram().iter().flat_map(|gram| gram.rows.iter().enumerate()) {
        for (_, number) in row.iter().filter(|entry| entry.1.float.is_none()) {
            let symbols = number.to::<Symbolic>()?.symbols();
            varying.extend(
                coordinates
                    .iter()
                    .any(|name| symbols.iter().any(|symbol| symbol == name.as_ref()))
                    .then_some(position),
            );
        }
    }
    Ok(varying)
}

/// The positions of the vectors that have a coordinate or vary, and of all that are not orthogonal to those.
fn tied_vectors(algebra: &Algebra, coordinates: &[impl AsRef<str>]) -> Result<BTreeSet<usize>> {
    let mut pending = Vec::from_iter(
        varying_vectors(algebra, coordinates)?.into_iter().chain(0..coordinates.len()),
    );
    let mut tied = BTreeSet::new();
    while let Some(position) = pending.pop() {
        if tied.insert(position) {
            pending.extend(
                algebra.gram().iter().flat_map(|gram| &gram.rows[position]).map(|entry| entry.0),
            );
        }
    }
    Ok(tied)
}

impl<'a> Chart<'a> {
    fn checked_names(
        algebra: &Algebra,
        coordinates: &'a [impl AsRef<str>],
    ) -> Result<Vec<&'a str>> {
        let names: Vec<&str> = coordinates.iter().map(AsRef::as_ref).collect();
        if names.len() > algebra.dimension() {
            return Err(Error::WrongLength { expected: algebra.dimension(), found: names.len() });
        }
        require(
            names.iter().collect::<BTreeSet<_>>().len() == names.len(),
            "a coordinate is named twice",
        )?;
        require(
            !algebra.weights()[..names.len()].contains(&0),
            "a null basis vector has no reciprocal, so it can have no coordinate",
        )?;
        Ok(names)
    }

    pub fn new(algebra: &'a Algebra, coordinates: &'a [impl AsRef<str>]) -> Result<Self> {
        let names = Self::checked_names(algebra, coordinates)?;
        let mut chart =
            Self { algebra, names, reciprocals: BTreeMap::new(), connection: BTreeMap::new() };
        if !algebra.scale_factors().is_empty() {
            return chart.with_unit_basis();
        }
        if algebra.is_orthonormal() {
            let reciprocal = |position: usize| {
                (
                    position,
                    chart.vector(position) * Symbolic::from(i32::from(algebra.squares()[position])),
                )
            };
            chart.reciprocals = (0..chart.names.len()).map(reciprocal).collect();
            return Ok(chart);
        }
        let tied = tied_vectors(algebra, coordinates)?;
        let vectors: Vec<Exact> = tied.iter().map(|&position| chart.vector(position)).collect();
        chart.reciprocals = tied.iter().copied().zip(algebra.reciprocal_frame(&vectors)?).collect();
        if !varying_vectors(algebra, coordinates)?.is_empty() {
            chart.connect(&tied)?;
        }
        Ok(chart)
    }

    fn vector(&self, position: usize) -> Exact {
        Exact::from_sorted(self.algebra, [(Blade::vector(position), Symbolic::one())])
    }

    /// With the scale factors h, ∂ᵢ eⱼ = eᵢ ∂ⱼhᵢ/hⱼ for another j, and ∂ᵢ eᵢ = -Σ eⱼ ∂ⱼhᵢ/hⱼ.
    fn with_unit_basis(mut self) -> Result<Self> {
        let factors = self.algebra.scale_factors().iter().map(|factor| factor.to::<Symbolic>());
        let factors = factors.collect::<Result<Vec<_>>>()?;
        for (i, factor) in factors.iter().enumerate() {
            self.reciprocals
                .insert(i, self.vector(i).try_scale(&Symbolic::one().try_div(factor)?)?);
            let mut own = self.algebra.zero();
            for (j, name) in self.names.iter().enumerate().filter(|other| other.0 != i) {
                let rate = factor.diff(name).try_div(&factors[j])?;
                own = own.try_sub(&self.vector(j).try_scale(&rate)?)?;
                self.connection.insert((i, j), self.vector(i).try_scale(&rate)?);
            }
            self.connection.insert((i, i), own);
        }
        self.connection.retain(|_, change| !change.is_zero());
        Ok(self)
    }

    /// ∇ᵢ eⱼ = Σₖ (∂ᵢ gⱼₖ + ∂ⱼ gᵢₖ - ∂ₖ gᵢⱼ)/2 eᵏ.
    fn connect(&mut self, tied: &BTreeSet<usize>) -> Result<()> {
        let slope = |along: usize, row, column| match (
            self.names.get(along),
            self.algebra.gram().and_then(|gram| gram.get(row, column)),
        ) {
            (Some(name), Some(entry)) => entry.to::<Symbolic>()?.diff(name).checked(),
            _ => Ok(Symbolic::zero()),
        };
        for (&i, &j) in tied.iter().flat_map(|i| tied.range(i..).map(move |j| (i, j))) {
            let term = |(&k, reciprocal): (&usize, &Exact)| {
                reciprocal.try_scale(&((slope(i, j, k)? + slope(j, i, k)? - slope(k, i, j)?) / 2))
            };
            let change =
                self.algebra.sum(self.reciprocals.iter().map(term).collect::<Result<Vec<_>>>()?)?;
            if !change.is_zero() {
                self.connection.extend([((i, j), change.clone()), ((j, i), change)]);
            }
        }
        Ok(())
    }

    /// The covariant derivative along a basis vector. It acts on each vector of a blade in turn.
    fn along(&self, axis: usize, field: &Exact) -> Result<Exact> {
        let mut terms: Vec<Exact> =
            self.names.get(axis).map(|name| field.diff(name)).into_iter().collect::<Result<_>>()?;
        for (blade, value) in field.terms.iter().filter(|_| !self.connection.is_empty()) {
            for (place, position) in blade.positions().enumerate() {
                let Some(change) = self.connection.get(&(axis, position)) else { continue };
                let rest = (
                    blade.times(&Blade::vector(position), &mut Vec::new()),
                    negated_if(place % 2 == 1, value.clone()),
                );
                terms.push(change.try_outer(&Exact::from_sorted(self.algebra, [rest]))?);
            }
        }
        self.algebra.sum(terms)
    }

    /// The sum of the products of each reciprocal vector with the derivative along its own.
    pub fn nabla(&self, product: Product, field: &Exact) -> Result<Exact> {
        let term = |(&axis, reciprocal): (&usize, &Exact)| {
            reciprocal.try_product(product, &self.along(axis, field)?)
        };
        self.algebra.sum(self.reciprocals.iter().map(term).collect::<Result<Vec<_>>>()?)
    }
}

/// # Curvature
impl Algebra {
    /// The Ricci scalar of the metric: 2/R² for a sphere of radius R. `coordinates` names the symbol
    /// that goes with each basis vector, in order. [Example](crate::guide::calculus)
    ///
    /// # Errors
    /// A coordinate is repeated, the metric is singular, or an expression swells past the limit.
    pub fn scalar_curvature(&self, coordinates: &[impl AsRef<str>]) -> Result<Symbolic> {
        Symbolic::metered(|| {
            let names = Chart::checked_names(self, coordinates)?;
            let entry = |i: usize, j: usize| match (self.gram(), self.scale_factors().get(i)) {
                (Some(gram), _) => gram.get(i, j).map_or(Ok(Symbolic::zero()), |entry| entry.to()),
                (None, Some(factor)) if i == j => factor.to::<Symbolic>()?.powi(2).checked(),
                _ => Ok(Symbolic::zero()),
            };
            let vectors: Vec<usize> = match self.gram() {
                Some(_) => tied_vectors(self, coordinates)?.into_iter().collect(),
                None => (0..self.scale_factors().len()).collect(),
            };
            let row =
                |&i: &usize| vectors.iter().map(|&j| Ok(entry(i, j)?.normal_form())).collect();
            let metric = vectors.iter().map(row).collect::<Result<Vec<Vec<_>>>>()?;
            let names: Vec<_> =
                vectors.iter().map(|&position| names.get(position).copied()).collect();
            super::curvature::ricci_scalar(&metric, &names)
        })
    }
}
