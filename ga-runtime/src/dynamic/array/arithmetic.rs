//! Sums, products and linear maps of arrays.

use super::lanes::Routine;
use super::recording::on_items;
use super::{ArrayShape, MultivectorArray};
use crate::dynamic::product::plan::{Context, SparsePlan};
use crate::dynamic::value::blade::Blade;
use crate::programs::blocks::{Monomial, ONE, Program, Register};
use crate::{Algebra, ConstCoefficient, DynMultivector, Error, Involution, Product, Real, Result};
use alloc::collections::BTreeSet;
use alloc::{vec, vec::Vec};

/// The grades that reversal does not negate, as bits.
const KEPT_BY_REVERSE: u32 = 0x3333_3333;

/// The plan of some grades of a product of values with these blades; none if it has none.
fn plan<T: Real + ConstCoefficient>(
    product: Product,
    [a, b]: [&DynMultivector<T>; 2],
    grades: u32,
) -> Result<Option<SparsePlan>> {
    a.algebra.require_same(&b.algebra)?;
    let context = Context::new(&a.algebra, product, grades);
    (a.has_masks(product) && a.is_plannable(b))
        .then(|| SparsePlan::new(&a.algebra, context, &a.slots(), &b.slots()))
        .transpose()
}

/// Ends a program with a plan, whose terms keep the order that single values take them in. Each factor
/// lies in the registers from the given one on.
fn ending_in(
    algebra: &Algebra,
    mut program: Program,
    plan: &SparsePlan,
    [left, right]: [Register; 2],
) -> Routine {
    program.outputs.clear();
    for (_, summands) in plan.sums() {
        let sum = program.sum(summands.iter().map(|own| {
            Monomial::new(left + usize::from(own.left), right + usize::from(own.right), own.factor)
        }));
        program.outputs.push(sum);
    }
    Routine::new(program, vec![(algebra.clone(), plan.masks().map(Blade::Low).collect())])
}

impl<T: Real + ConstCoefficient> MultivectorArray<T> {
    /// A program on the columns of two arrays, and the first register of each.
    fn program_with(&self, other: &Self) -> (Program, [Register; 2]) {
        let [left, right] = [self, other].map(|array| array.pattern.term_count());
        (Program::new(left + right), [1, 1 + left])
    }

    fn signed_sum(&self, other: &Self, sign: f64) -> Result<Self> {
        let blades: BTreeSet<Blade> = self.blades().chain(other.blades()).collect();
        let (mut program, [left, right]) = self.program_with(other);
        for blade in &blades {
            let first = self.place(blade).map(|place| Monomial::new(left + place, ONE, 1.0));
            let second = other.place(blade).map(|place| Monomial::new(right + place, ONE, sign));
            let sum = program.sum(first.into_iter().chain(second));
            program.outputs.push(sum);
        }
        let routine =
            Routine::new(program, vec![(self.algebra().clone(), blades.into_iter().collect())]);
        Self::combined(&[self, other], Some(&routine), &|items| {
            items[0].try_add(&(&items[1] * T::from_f64(sign)))
        })
    }

    /// The sum of each pair of items.
    ///
    /// # Errors
    /// The algebras differ, the shapes do not broadcast, or the result is too large.
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        self.signed_sum(other, 1.0)
    }

    /// The difference of each pair of items.
    ///
    /// # Errors
    /// As [`try_add`](Self::try_add).
    pub fn try_sub(&self, other: &Self) -> Result<Self> {
        self.signed_sum(other, -1.0)
    }

    /// A product of each pair of items.
    ///
    /// # Errors
    /// As [`try_add`](Self::try_add), or an item is refused.
    pub fn try_product(&self, product: Product, other: &Self) -> Result<Self> {
        let (program, factors) = self.program_with(other);
        let plan = plan(product, [&self.pattern, &other.pattern], u32::MAX)?;
        let routine = plan.map(|plan| ending_in(self.algebra(), program, &plan, factors));
        Self::combined(&[self, other], routine.as_ref(), &|items| {
            items[0].try_product(product, &items[1])
        })
    }

    /// `self * x * reverse(self)`, for each pair of items.
    ///
    /// # Errors
    /// As [`try_product`](Self::try_product).
    pub fn sandwich(&self, x: &Self) -> Result<Self> {
        if let Some(one) = self.only_item().filter(|_| x.shape.count() > x.pattern.term_count()) {
            let negates = |blade: &Blade| Involution::Reverse.negates(blade.grade());
            return x.map_linearly(|blade| {
                Ok(one
                    .sandwich(blade)?
                    .keeping(|own| blade.terms.iter().any(|term| negates(&term.0) == negates(own))))
            });
        }
        Self::combined(&[self, x], self.sandwich_routine(x)?.as_ref(), &|items| {
            items[0].sandwich(&items[1])
        })
    }

    fn sandwich_routine(&self, x: &Self) -> Result<Option<Routine>> {
        // The result behaves under reversal as `x` does, so the other grades would be only rounding.
        let has = |class: &u32| x.blades().any(|blade| class >> (blade.grade() % 4) & 1 == 1);
        let classes = [KEPT_BY_REVERSE, !KEPT_BY_REVERSE].into_iter().filter(has);
        let grades = if self.algebra().dimension() < 31 { classes.sum() } else { u32::MAX };
        let (program, factors) = self.program_with(x);
        let Some(half) = plan(Product::Geometric, [&self.pattern, &x.pattern], u32::MAX)? else {
            return Ok(None);
        };
        let Routine { program, results, .. } = ending_in(self.algebra(), program, &half, factors);
        let half = DynMultivector::from_sorted(
            self.algebra(),
            results[0].1.iter().map(|blade| (blade.clone(), T::ONE)),
        );
        let factors = [program.outputs.first().copied().unwrap_or(ONE), factors[0]];
        Ok(plan(Product::Geometric, [&half, &self.pattern], grades)?.map(|whole| {
            let is_negated =
                |slot: usize| Involution::Reverse.negates(self.pattern.terms[slot].0.grade());
            ending_in(self.algebra(), program, &whole.negating(is_negated), factors)
        }))
    }

    /// Each item times the inverse of its divisor.
    ///
    /// # Errors
    /// As [`try_product`](Self::try_product), or a divisor has no inverse.
    pub fn try_div(&self, divisor: &Self) -> Result<Self> {
        if !divisor.blades().eq([Blade::SCALAR]) {
            return self.try_product(Product::Geometric, &divisor.inverse()?);
        }
        on_items!("quotient", [self, divisor], |x| x[0].try_div(&x[1]))
    }

    /// The image of each item under a linear map, which is asked only for the images of blades.
    ///
    /// # Errors
    /// The first that `map` gives, or the result is too large.
    pub fn map_linearly(
        &self,
        map: impl Fn(&DynMultivector<T>) -> Result<DynMultivector<T>>,
    ) -> Result<Self> {
        let unit = |blade| DynMultivector::from_sorted(self.algebra(), [(blade, T::ONE)]);
        let images = self.blades().map(|blade| map(&unit(blade))).collect::<Result<Vec<_>>>()?;
        let blades: BTreeSet<Blade> =
            images.iter().flat_map(|image| image.terms.iter().map(|term| term.0.clone())).collect();
        let (mut program, mut sums) = (Program::new(images.len()), vec![Vec::new(); blades.len()]);
        let blades = Vec::from_iter(blades);
        for (place, image) in images.iter().enumerate() {
            for (blade, factor) in &image.terms {
                sums[blades.partition_point(|own| own < blade)].push(Monomial::new(
                    1 + place,
                    ONE,
                    factor.to_f64(),
                ));
            }
        }
        program.outputs = sums.into_iter().map(|terms| program.sum(terms)).collect();
        let routine = Routine::new(program, vec![(map(&self.algebra().zero())?.algebra, blades)]);
        Ok(routine.run(&[self], &|_, _| Ok(None))?.remove(0))
    }

    /// The sums along one axis, which the result lacks. They are taken in `f64`.
    ///
    /// # Errors
    /// The array has no such axis.
    pub fn sum_axis(&self, axis: usize) -> Result<Self> {
        let mut axes = self.shape.axes().to_vec();
        let length = (axis < axes.len())
            .then(|| axes.remove(axis))
            .ok_or(Error::Domain("the array has no such axis"))?;
        let inner: usize = axes[axis..].iter().product();
        let mut result = Self::zeros(self.algebra(), self.blades(), ArrayShape::new(axes)?)?;
        if self.values.is_empty() {
            return Ok(result);
        }
        let mut sums = vec![0.0; inner];
        for (block, out) in self.values.chunks(length * inner).zip(result.values.chunks_mut(inner))
        {
            sums.fill(0.0);
            block.chunks(inner).for_each(|row| {
                sums.iter_mut().zip(row).for_each(|(sum, value)| *sum += value.to_f64())
            });
            out.iter_mut().zip(&sums).for_each(|(out, &sum)| *out = T::from_f64(sum));
        }
        Ok(result)
    }

    /// Whether each pair of items is equal, and the shape of the pairs.
    ///
    /// # Errors
    /// As [`try_add`](Self::try_add).
    pub fn equal_items(&self, other: &Self) -> Result<(ArrayShape, Vec<bool>)> {
        self.algebra().require_same(other.algebra())?;
        let shape = self.shape.broadcast(&other.shape)?;
        let mut are_equal = vec![true; shape.count()];
        for blade in self.blades().chain(other.blades()).collect::<BTreeSet<_>>() {
            let [a, b] = [self, other]
                .map(|array| (array, array.place(&blade).map(|place| array.column(place))));
            let at = |(array, column): (&Self, Option<&[T]>), position| {
                column.map_or(T::ZERO, |column| column[array.shape.source(&shape, position)])
            };
            are_equal
                .iter_mut()
                .enumerate()
                .for_each(|(position, is_equal)| *is_equal &= at(a, position) == at(b, position));
        }
        Ok((shape, are_equal))
    }
}
