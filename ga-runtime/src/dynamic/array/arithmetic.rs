//! Sums, products and linear maps of arrays.

use super::lanes::{
    LANES, LaneKernel, Lanes, Single, blades_of, combine, cost_of, divide, failing, multiply, plan,
};
use super::{ArrayShape, MultivectorArray};
use crate::dynamic::product::plan::SparsePlan;
use crate::dynamic::value::blade::Blade;
use crate::dynamic::value::multivector::DynMultivector;
use crate::{ConstCoefficient, Error, Product, Real, Result};
use alloc::collections::BTreeSet;
use alloc::{vec, vec::Vec};

impl<T: Real + ConstCoefficient> LaneKernel<T> for SparsePlan {
    fn blades(&self) -> Vec<Blade> {
        blades_of(self)
    }

    fn cost(&self) -> usize {
        cost_of(self)
    }

    #[inline(always)]
    fn run(&self, [a, b]: [&mut [Lanes<T>]; 2], _: &mut [Lanes<T>], out: &mut [Lanes<T>]) -> u32 {
        multiply(self, a, b, out);
        0
    }
}

/// Each blade of a sum, and its place in each operand.
struct Sum(Vec<(Blade, [Option<usize>; 2])>, f64);

impl<T: Real + ConstCoefficient> LaneKernel<T> for Sum {
    fn blades(&self) -> Vec<Blade> {
        self.0.iter().map(|term| term.0.clone()).collect()
    }

    fn cost(&self) -> usize {
        self.0.len()
    }

    #[inline(always)]
    fn run(&self, [a, b]: [&mut [Lanes<T>]; 2], _: &mut [Lanes<T>], out: &mut [Lanes<T>]) -> u32 {
        let (zero, sign) = ([T::ZERO; LANES], T::from_f64(self.1));
        for ((_, [left, right]), out) in self.0.iter().zip(out) {
            let (a, b) =
                (left.map_or(&zero, |place| &a[place]), right.map_or(&zero, |place| &b[place]));
            (0..LANES).for_each(|lane| out[lane] = a[lane] + sign * b[lane]);
        }
        0
    }
}

/// A quotient by scalars, with the blades of the dividend.
struct Quotient(Vec<Blade>);

impl<T: Real + ConstCoefficient> LaneKernel<T> for Quotient {
    fn blades(&self) -> Vec<Blade> {
        self.0.clone()
    }

    fn cost(&self) -> usize {
        4 * self.0.len()
    }

    #[inline(always)]
    fn run(&self, [a, b]: [&mut [Lanes<T>]; 2], _: &mut [Lanes<T>], out: &mut [Lanes<T>]) -> u32 {
        out.copy_from_slice(a);
        divide(out, &b[0]);
        failing(|lane| b[0][lane] != T::ZERO)
    }
}

impl<T: Real + ConstCoefficient> MultivectorArray<T> {
    /// A function of each pair of items, one pair at a time.
    pub(super) fn pairwise(
        &self,
        other: &Self,
        single: impl Fn(&DynMultivector<T>, &DynMultivector<T>) -> Result<DynMultivector<T>> + Sync,
    ) -> Result<Self> {
        let shape = self.shape.broadcast(&other.shape)?;
        Self::from_each(self.algebra(), &shape, |algebra, position| {
            single(
                &self.item_in(algebra, &shape, position),
                &other.item_in(algebra, &shape, position),
            )
        })
    }

    /// A function of each item, one at a time.
    pub(super) fn each(
        &self,
        single: impl Fn(&DynMultivector<T>) -> Result<DynMultivector<T>> + Sync,
    ) -> Result<Self> {
        Self::from_each(self.algebra(), &self.shape, |algebra, position| {
            single(&self.item_in(algebra, &self.shape, position))
        })
    }

    pub(super) fn by_kernel(
        &self,
        other: &Self,
        kernel: Option<impl LaneKernel<T>>,
        single: &Single<T>,
    ) -> Result<Self> {
        self.algebra().require_same(other.algebra())?;
        match kernel {
            Some(kernel) => combine([self, other], &kernel, single),
            None => self.pairwise(other, single),
        }
    }

    fn signed_sum(&self, other: &Self, sign: f64) -> Result<Self> {
        let blades: BTreeSet<Blade> = self.blades().chain(other.blades()).collect();
        let places = blades
            .into_iter()
            .map(|blade| (blade.clone(), [self.place(&blade), other.place(&blade)]));
        self.by_kernel(other, Some(Sum(places.collect(), sign)), &DynMultivector::try_add)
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
        self.algebra().require_same(other.algebra())?;
        let formula = plan(product, [&self.pattern, &other.pattern], u32::MAX)?;
        self.by_kernel(other, formula, &move |a, b| a.try_product(product, b))
    }

    /// Each item times the inverse of its divisor.
    ///
    /// # Errors
    /// As [`try_product`](Self::try_product), or a divisor has no inverse.
    pub fn try_div(&self, divisor: &Self) -> Result<Self> {
        if divisor.blades().eq([Blade::SCALAR]) {
            return self.by_kernel(
                divisor,
                Some(Quotient(self.blades().collect())),
                &DynMultivector::try_div,
            );
        }
        self.try_product(Product::Geometric, &divisor.inverse()?)
    }

    /// A whole power of each item.
    ///
    /// # Errors
    /// As [`try_div`](Self::try_div).
    pub fn powi(&self, exponent: i32) -> Result<Self> {
        let base = if exponent < 0 { self.inverse()? } else { self.clone() };
        let Some(highest) = exponent.unsigned_abs().checked_ilog2() else {
            return self.each(|x| x.powi(0));
        };
        let power = (0..highest).rev().try_fold(base.clone(), |power, bit| {
            let square = power.try_product(Product::Geometric, &power)?;
            if exponent.unsigned_abs() >> bit & 1 == 1 {
                square.try_product(Product::Geometric, &base)
            } else {
                Ok(square)
            }
        })?;
        // One at a time, an item that overflows is rescaled or named.
        if power.values.iter().all(|value| value.modulus().is_finite()) {
            Ok(power)
        } else {
            self.each(|x| x.powi(exponent))
        }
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
