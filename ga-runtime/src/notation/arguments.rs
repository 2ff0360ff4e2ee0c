//! The arguments of a call, read as the kinds that a function needs.

use super::Notation;
use super::evaluate::{Evaluator, expect_multivector};
use super::foresight::Foresight;
use super::value::Value;
use super::{Span, error_at};
use crate::algorithms::careful::size::rescaled;
use crate::{Algebra, Coefficient, DynMultivector, Error, Outermorphism, Product, Result};
use alloc::{format, vec::Vec};

pub(super) struct Call<'c, 'a, T> {
    pub evaluator: &'c mut Evaluator<'a, T>,
    /// The table has checked their number.
    pub arguments: Vec<(Value<T>, Span)>,
}

impl<'a, T: Notation> Call<'_, 'a, T> {
    pub fn algebra(&self) -> &'a Algebra {
        self.evaluator.algebra
    }

    pub fn has(&self, index: usize) -> bool {
        index < self.arguments.len()
    }

    pub fn value(&self, index: usize) -> &Value<T> {
        &self.arguments[index].0
    }

    /// An error that points at one argument.
    pub fn fault(&self, index: usize, wanted: &str) -> Error {
        error_at(&self.arguments[index].1, format!("expected {wanted}"))
    }

    pub fn get(&self, index: usize) -> Result<DynMultivector<T>> {
        expect_multivector(self.value(index).clone(), &self.arguments[index].1)
    }

    pub fn vector(&self, index: usize) -> Result<DynMultivector<T>> {
        let x = self.get(index)?;
        Ok(x.as_grade(1).ok_or_else(|| self.fault(index, "a vector"))?.into_owned())
    }

    pub fn scalar(&self, index: usize) -> Result<T> {
        self.get(index)?.as_scalar().ok_or_else(|| self.fault(index, "a scalar"))
    }

    pub fn integer(&self, index: usize) -> Result<i32> {
        self.scalar(index)?
            .to_integer()
            .ok_or_else(|| self.fault(index, "a whole number below 2^31"))
    }

    pub fn count(&self, index: usize) -> Result<usize> {
        usize::try_from(self.integer(index)?)
            .map_err(|_| self.fault(index, "a whole number from 0 up"))
    }

    pub fn count_or(&self, index: usize, default: impl FnOnce() -> Result<usize>) -> Result<usize> {
        if self.has(index) { self.count(index) } else { default() }
    }

    /// The items of a list; a single value counts as a list of one.
    pub fn list(&self, index: usize) -> Result<Vec<DynMultivector<T>>> {
        let (value, span) = &self.arguments[index];
        value.items().iter().map(|item| expect_multivector(item.clone(), span)).collect()
    }

    pub fn scalars(&self, index: usize) -> Result<Vec<T>> {
        self.list(index)?
            .iter()
            .map(DynMultivector::as_scalar)
            .collect::<Option<_>>()
            .ok_or_else(|| self.fault(index, "a list of scalars"))
    }

    /// The items of all arguments.
    pub fn all(&self) -> Result<Vec<DynMultivector<T>>> {
        Ok((0..self.arguments.len())
            .map(|index| self.list(index))
            .collect::<Result<Vec<_>>>()?
            .concat())
    }

    /// A matrix, as a list of its rows.
    pub fn rows(&self, index: usize) -> Result<Vec<Vec<T>>> {
        let scalar =
            |item: &Value<T>| if let Value::Multivector(x) = item { x.as_scalar() } else { None };
        let rows =
            self.value(index).items().iter().map(|row| row.items().iter().map(scalar).collect());
        rows.collect::<Option<_>>().ok_or_else(|| self.fault(index, "a list of rows of scalars"))
    }

    pub fn wrap_rows(&self, rows: Vec<Vec<T>>) -> Value<T> {
        Value::List(rows.into_iter().map(|row| self.wrap_all(row).into()).collect())
    }

    pub fn euler_order(&self, index: usize) -> Result<crate::EulerOrder> {
        self.text(index, "an order in quotes, such as \"ZYX\"")?.parse()
    }

    pub fn is_close(&self) -> Result<bool> {
        let [relative, absolute] = DynMultivector::closeness();
        let given = |index, default| if self.has(index) { self.scalar(index) } else { Ok(default) };
        self.get(0)?.isclose_within(&self.get(1)?, &given(2, relative)?, &given(3, absolute)?)
    }

    /// A function of the one argument, or of each item of a list.
    pub fn each(
        &self,
        function: fn(&DynMultivector<T>) -> Result<DynMultivector<T>>,
    ) -> Result<Value<T>> {
        let (value, span) = &self.arguments[0];
        T::metered(|| {
            super::lists::elementwise([(value.clone(), span.clone())].into(), &|x| {
                function(&x[0].0)
            })
        })
    }

    pub fn text(&self, index: usize, wanted: &str) -> Result<&str> {
        if let Value::Text(text) = self.value(index) {
            Ok(text)
        } else {
            Err(self.fault(index, wanted))
        }
    }

    /// A linear map, from the list of the images of the basis vectors.
    pub fn map(&self, index: usize) -> Result<Outermorphism<T>> {
        self.algebra().outermorphism(self.list(index)?)
    }

    /// A product of all arguments, from left to right.
    pub fn fold(&self, product: Product) -> Result<DynMultivector<T>> {
        let factors =
            (0..self.arguments.len()).map(|index| self.get(index)).collect::<Result<Vec<_>>>()?;
        let foresight = Foresight::new(factors.iter().map(|factor| (Some(product), factor)));
        T::metered(|| {
            (1..factors.len()).try_fold(factors[0].clone(), |left, index| {
                foresight.check(&left, index)?;
                left.try_product(product, &factors[index])
            })
        })
    }

    /// A product of the two arguments over the second, whose size therefore drops out.
    pub fn over_blade(&self, product: Product) -> Result<DynMultivector<T>> {
        let blade = rescaled(&self.get(1)?).0;
        T::metered(|| self.get(0)?.try_product(product, &blade)?.try_div(&blade))
    }

    pub fn wrap(&self, scalar: T) -> DynMultivector<T> {
        self.algebra().scalar(scalar)
    }

    pub fn wrap_all(&self, scalars: impl IntoIterator<Item = T>) -> Vec<DynMultivector<T>> {
        scalars.into_iter().map(|scalar| self.wrap(scalar)).collect()
    }
}

impl<T> From<DynMultivector<T>> for Value<T> {
    fn from(x: DynMultivector<T>) -> Self {
        Self::Multivector(x)
    }
}

impl<T> From<bool> for Value<T> {
    fn from(truth: bool) -> Self {
        Self::Truth(truth)
    }
}

impl<T> From<Vec<DynMultivector<T>>> for Value<T> {
    fn from(items: Vec<DynMultivector<T>>) -> Self {
        Self::List(items.into_iter().map(Self::Multivector).collect())
    }
}

impl<T: Coefficient> From<Outermorphism<T>> for Value<T> {
    fn from(map: Outermorphism<T>) -> Self {
        map.images().to_vec().into()
    }
}

impl<T> From<Algebra> for Value<T> {
    fn from(algebra: Algebra) -> Self {
        Self::Algebra(algebra)
    }
}
