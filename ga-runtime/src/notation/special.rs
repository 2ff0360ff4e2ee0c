//! The functions of the table that take more than a line.

use super::Notation;
use super::arguments::Call;
use super::value::Value;
use crate::base::error::require;
use crate::{DynMultivector, Error, Function, Quaternion, Result};
use alloc::string::String;
use alloc::vec::Vec;

const SERIES_ORDER: usize = 10;

impl<T: Notation> Call<'_, '_, T> {
    pub fn blade_from_indices(&self) -> Result<DynMultivector<T>> {
        self.algebra().blade(
            &(0..self.arguments.len())
                .map(|index| self.count(index))
                .collect::<Result<Vec<_>>>()?,
        )
    }

    pub fn coefficient(&self) -> Result<DynMultivector<T>> {
        let (x, blade) = (self.get(0)?, self.get(1)?);
        match &blade.terms[..] {
            [(blade, weight)] if weight.expansion().1.is_empty() => {
                Ok(self.wrap(x.get(blade).try_div(weight)?))
            }
            _ => Err(self.fault(1, "one basis blade")),
        }
    }

    pub fn pseudoscalar(&self, index: usize) -> Result<DynMultivector<T>> {
        self.algebra().pseudoscalar_of(
            self.count_or(index, || self.algebra().declared_dimension("the pseudoscalar"))?,
        )
    }

    pub fn coordinates(&self) -> Result<Vec<DynMultivector<T>>> {
        let mut coordinates = self.vector(0)?.to_coordinates()?;
        let count = self.count_or(1, || Ok(coordinates.len()))?;
        require(count <= self.algebra().dimension(), "the algebra has fewer dimensions than that")?;
        require(
            coordinates.iter().skip(count).all(T::is_zero),
            "the vector has more coordinates than that",
        )?;
        coordinates.resize(count, T::zero());
        Ok(self.wrap_all(coordinates))
    }

    /// With `per_half_turn` units of angle to π, if not radians.
    pub fn rotation(&self, per_half_turn: Option<i32>) -> Result<DynMultivector<T>> {
        let (x, from, to) = (self.get(0)?, self.vector(1)?, self.vector(2)?);
        if !self.has(3) {
            return x.rotate_between(&from, &to);
        }
        let unit =
            |count| T::named("pi").ok_or(Error::NoExactForm("pi"))?.try_div(&T::from_i32(count));
        x.rotate(
            &from,
            &to,
            &per_half_turn.map_or_else(|| Ok(T::one()), unit)?.try_mul(&self.scalar(3)?)?,
        )
    }

    pub fn reflection(&self) -> Result<DynMultivector<T>> {
        match (self.has(2), self.evaluator.session.reads_basic_package) {
            (true, _) => self.get(0)?.reflect_in(&self.vector(1)?.try_outer(&self.vector(2)?)?),
            (false, true) => self.get(0)?.reflect(&self.get(1)?),
            (false, false) => Err(self
                .fault(1, "two vectors, as in `Reflection[x, a, b]`; `reflect` takes one normal")),
        }
    }

    pub fn boost_rotation(&self) -> Result<Vec<DynMultivector<T>>> {
        let parts = self.get(0)?.boost_rotation()?;
        Ok(alloc::vec![
            self.wrap(parts.rapidity),
            parts.boost,
            self.wrap(parts.angle),
            parts.rotation
        ])
    }

    /// The series of the argument at `index`, to the order that follows it.
    pub fn series(&self, function: Function, index: usize) -> Result<DynMultivector<T>> {
        self.get(index)?.series(function, self.count_or(index + 1, || Ok(SERIES_ORDER))?)
    }

    pub fn given_series(&self) -> Result<DynMultivector<T>> {
        use Function::{
            Acos, Acosh, Asin, Asinh, Atan, Atanh, Cos, Cosh, Exp, Log, Sin, Sinh, Sqrt, Tan, Tanh,
        };
        let name = if let Value::Function(name) = self.value(0) {
            name.replace("ArcTan", "atan")
        } else {
            String::new()
        };
        let functions = [
            Exp, Sin, Cos, Tan, Sinh, Cosh, Tanh, Asin, Acos, Atan, Asinh, Acosh, Atanh, Log, Sqrt,
        ];
        match functions.into_iter().find(|function| function.name() == name) {
            Some(Acos) => self.wrap(T::zero()).acos()?.try_sub(&self.series(Asin, 1)?),
            Some(function) => self.series(function, 1),
            None => self.expression_series(self.count_or(2, || Ok(SERIES_ORDER))?),
        }
    }

    pub fn inverse(&self) -> Result<Value<T>> {
        Ok(if matches!(self.value(0), Value::List(_)) {
            self.map(0)?.inverse()?.into()
        } else {
            self.get(0)?.inverse()?.into()
        })
    }

    pub fn length(&self) -> Result<DynMultivector<T>> {
        let Value::List(items) = self.value(0) else { return Err(self.fault(0, "a list")) };
        Ok(self.wrap(T::from_i32(items.len() as i32)))
    }

    /// Reads the symbols i, j and k, or the bivectors that they stand for.
    pub fn quaternion(&self, index: usize) -> Result<Quaternion<T>> {
        let mut quaternion = Quaternion::from_multivector(&self.get(index)?)?;
        self.read_units(index, &mut quaternion)?;
        Ok(quaternion)
    }

    /// Writes i, j and k as symbols, where there are symbols.
    pub fn write_quaternion(&self, quaternion: Quaternion<T>) -> Result<DynMultivector<T>> {
        let Some(units) = ["i", "j", "k"].into_iter().map(T::named).collect::<Option<Vec<T>>>()
        else {
            return quaternion.to_multivector(self.algebra());
        };
        let terms = units
            .iter()
            .zip(&quaternion.imaginary)
            .map(|(unit, weight)| unit.try_mul(weight))
            .collect::<Result<Vec<T>>>()?;
        Ok(self.wrap(T::try_sum(terms.into_iter().chain([quaternion.real]))?))
    }

    pub fn quaternion_product(&self) -> Result<DynMultivector<T>> {
        let product = (1..self.arguments.len())
            .try_fold(self.quaternion(0)?, |left, index| left.product(&self.quaternion(index)?));
        self.write_quaternion(product?)
    }

    pub fn real_part(&self) -> Result<DynMultivector<T>> {
        let mut quaternion =
            Quaternion::new(self.get(0)?.scalar_part(), T::zero(), T::zero(), T::zero());
        self.read_units(0, &mut quaternion)?;
        Ok(self.wrap(quaternion.real))
    }

    pub fn expand(&mut self) -> Value<T> {
        self.evaluator.style.expanded = true;
        self.value(0).clone()
    }

    #[cfg(not(feature = "draw"))]
    pub fn draw(&self) -> Result<Value<T>> {
        Err(Error::Domain("drawing needs the `draw` feature"))
    }
}
