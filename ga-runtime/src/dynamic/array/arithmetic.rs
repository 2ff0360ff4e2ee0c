//! Sums, products and linear maps of arrays.

use super::lanes::{Routine, combine};
use super::{ArrayShape, MultivectorArray};
use crate::dynamic::product::plan::{Context, SparsePlan};
use crate::dynamic::value::blade::Blade;
use crate::programs::blocks::{Monomial, ONE, Program, Register};
use crate::programs::formula::{Formula, Value, logic};
use crate::{ConstCoefficient, DynMultivector, Error, Involution, Product, Real, Result};
use alloc::collections::BTreeSet;
use alloc::{format, vec, vec::Vec};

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
fn ending_in(mut program: Program, plan: &SparsePlan, [left, right]: [Register; 2]) -> Routine {
    program.outputs.clear();
    for (_, summands) in plan.sums() {
        let sum = program.sum(summands.iter().map(|own| {
            Monomial::new(left + usize::from(own.left), right + usize::from(own.right), own.factor)
        }));
        program.outputs.push(sum);
    }
    Routine { program, blades: plan.masks().map(Blade::Low).collect() }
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
        let routine = Routine { program, blades: blades.into_iter().collect() };
        combine(&[self, other], Some(&routine), &|items| {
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
        let routine = plan.map(|plan| ending_in(program, &plan, factors));
        combine(&[self, other], routine.as_ref(), &|items| items[0].try_product(product, &items[1]))
    }

    /// `self * x * reverse(self)`, for each pair of items.
    ///
    /// # Errors
    /// As [`try_product`](Self::try_product).
    pub fn sandwich(&self, x: &Self) -> Result<Self> {
        combine(&[self, x], self.sandwich_routine(x)?.as_ref(), &|items| {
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
        let Routine { program, blades } = ending_in(program, &half, factors);
        let half = DynMultivector::from_sorted(
            self.algebra(),
            blades.into_iter().map(|blade| (blade, T::ONE)),
        );
        let factors = [program.outputs.first().copied().unwrap_or(ONE), factors[0]];
        Ok(plan(Product::Geometric, [&half, &self.pattern], grades)?.map(|whole| {
            let is_negated =
                |slot: usize| Involution::Reverse.negates(self.pattern.terms[slot].0.grade());
            ending_in(program, &whole.negating(is_negated), factors)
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
        let (mut formula, count) = (Formula::default(), self.pattern.term_count());
        let inputs: Vec<_> = (0..=count).map(|place| formula.input(&format!("{place}"))).collect();
        let results: Vec<_> =
            inputs[..count].iter().map(|&own| formula.quotient(own, inputs[count])).collect();
        let is_in_range = logic::compare(&mut formula, inputs[count], "!=", Value::ZERO);
        let program = Program::of(&formula, inputs.len(), &results, is_in_range);
        let routine = Routine { program, blades: self.blades().collect() };
        combine(&[self, divisor], Some(&routine), &|items| items[0].try_div(&items[1]))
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
        let mut result =
            Self::zeros(&map(&self.algebra().zero())?.algebra, blades, self.shape.clone())?;
        for (place, image) in images.iter().enumerate() {
            for (blade, factor) in &image.terms {
                let column = result.column_mut(result.place(blade).unwrap_or_default());
                column
                    .iter_mut()
                    .zip(self.column(place))
                    .for_each(|(sum, &value)| *sum = *sum + value * *factor);
            }
        }
        Ok(result)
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

#[cfg(feature = "symbolic")]
impl DynMultivector<crate::Symbolic> {
    /// [`eval`](Self::eval) with arrays of scalars for the symbols, which broadcast.
    ///
    /// # Errors
    /// The shapes do not broadcast, a value is no scalar, or an item has no value.
    pub fn eval_each<T: Real + ConstCoefficient>(
        &self,
        values: &[(&str, &MultivectorArray<T>)],
    ) -> Result<MultivectorArray<T>> {
        crate::base::error::require(
            values.iter().all(|value| value.1.pattern.is_homogeneous(0)),
            "a symbol stands for a scalar",
        )?;
        let shape = values
            .iter()
            .try_fold(ArrayShape::SINGLE, |shape, value| shape.broadcast(&value.1.shape))?;
        MultivectorArray::from_each(&self.algebra, &shape, |algebra, position| {
            let number = |array: &MultivectorArray<T>| {
                array.item_in(algebra, &shape, position).scalar_part().to_f64()
            };
            let point: Vec<_> = values.iter().map(|&(name, array)| (name, number(array))).collect();
            Ok(self.eval(&point)?.map(|&value| T::from_f64(value)))
        })
    }
}
