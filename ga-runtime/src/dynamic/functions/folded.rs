//! Even floats of six or more dimensions, with a coefficient for every even blade. The methods for many planes
//! take dozens of sums and products, and these have no blades to sort or plans to find.

use crate::algorithms::careful::many_planes::Job;
use crate::algorithms::careful::operand::{BladeClass, Ring, Terms};
use crate::dynamic::product::dense::EvenFold;
use crate::dynamic::value::blade::Blade;
use crate::kernels::dense::Kernels;
use crate::{Coefficient, DynMultivector, Product, Real, Result};
use alloc::{vec, vec::Vec};

/// Past this, a product through matrices is faster.
const MOST_DIMENSIONS: usize = 10;

struct Basis<'a, T> {
    squares: &'a [i8],
    fold: EvenFold,
    classes: Vec<BladeClass>,
    kernels: Kernels<T>,
}

#[derive(Clone)]
struct Folded<'a, T> {
    basis: &'a Basis<'a, T>,
    values: Vec<T>,
}

impl<T: Real> Terms for Folded<'_, T> {
    type Scalar = T;

    #[inline]
    fn each(&self, mut visit: impl FnMut(BladeClass, &T)) {
        self.basis.classes.iter().zip(&self.values).for_each(|(&class, c)| visit(class, c));
    }

    #[inline]
    fn map_terms(&self, mut change: impl FnMut(BladeClass, &T) -> T) -> Self {
        let terms = self.basis.classes.iter().zip(&self.values);
        Self { values: terms.map(|(&class, c)| change(class, c)).collect(), ..*self }
    }
}

impl<T: Real> Ring for Folded<'_, T> {
    fn constant(&self, value: T) -> Self {
        self.map_terms(|class, _| if class.grade == 0 { value } else { T::zero() })
    }

    fn times(&self, other: &Self) -> Result<Self> {
        let Basis { fold, kernels, .. } = self.basis;
        let values = (kernels.direct)(fold.metric, Product::Geometric, &self.values, &other.values);
        Ok(Self { values, ..*self })
    }

    fn plus(&self, other: &Self) -> Result<Self> {
        Ok(Self {
            values: self.values.iter().zip(&other.values).map(|(&a, &b)| a + b).collect(),
            ..*self
        })
    }

    fn squares(&self) -> &[i8] {
        self.basis.squares
    }

    fn mirrored(&self, axis: usize) -> Self {
        let mirrored =
            |(place, &c): (usize, &T)| if EvenFold::blade(place) >> axis & 1 == 1 { -c } else { c };
        Self { values: self.values.iter().enumerate().map(mirrored).collect(), ..*self }
    }
}

impl<T: Coefficient> DynMultivector<T> {
    /// The outcome of a job, if this is an even float of moderate dimension that has many terms.
    pub(super) fn folded(&self, job: Job) -> Option<Result<Option<Self>>>
    where
        T: Real,
    {
        let (algebra, kernels) = (&self.algebra, Kernels::get()?);
        let dimension = algebra.dimension();
        let is_dense = (dimension..).contains(&self.terms.len()) && dimension <= MOST_DIMENSIONS;
        let fold =
            EvenFold::new(algebra.low_metric()).filter(|_| is_dense && algebra.is_orthonormal())?;
        let mut values = vec![T::zero(); 1 << (dimension - 1)];
        for (blade, value) in &self.terms {
            let &Blade::Low(mask) = blade else { return None };
            (mask.count_ones() % 2 == 0).then_some(())?;
            values[mask as usize / 2] = fold.signed(mask as usize / 2, *value);
        }
        let class = |mask: u64| BladeClass {
            grade: mask.count_ones(),
            weight: algebra.low_metric().weight(mask),
        };
        let classes = (0..values.len()).map(EvenFold::blade).map(class).collect();
        let basis = Basis { squares: algebra.squares(), fold, classes, kernels };
        let unfolded = |x: Folded<'_, T>| {
            let term = |(place, c)| (Blade::Low(EvenFold::blade(place)), fold.signed(place, c));
            Self::from_sorted(algebra, x.values.into_iter().enumerate().map(term))
        };
        Some(job.run(&Folded { basis: &basis, values }).map(|outcome| outcome.map(unfolded)))
    }
}
