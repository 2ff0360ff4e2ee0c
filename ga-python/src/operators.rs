//! The operators, on any mixture of values.

use crate::floats::{Float, Floats};
use crate::value::{Mixture, Precision, SCALARS, Value};
use ga_runtime::{Algebra, ArrayShape, DynMultivector, Error, Field, Product, Result, Symbolic};

#[derive(Clone, Copy)]
pub enum Operator {
    Sum,
    Difference,
    Quotient,
    Product(Product),
}

impl Operator {
    #[inline]
    pub fn on_one<T: Field>(
        self,
        a: &DynMultivector<T>,
        b: &DynMultivector<T>,
    ) -> Result<DynMultivector<T>> {
        match self {
            Self::Sum => a.try_add(b),
            Self::Difference => a.try_sub(b),
            Self::Quotient => a.try_div(b),
            Self::Product(product) => a.try_product(product, b),
        }
    }

    fn on_floats<T: Float>(self, a: &Value, b: &Value, algebra: &Algebra) -> Result<Value> {
        let (a, b) = (a.to_floats::<T>(algebra)?, b.to_floats::<T>(algebra)?);
        if let (Floats::One(a), Floats::One(b)) = (&*a, &*b) {
            return self.on_one(a, b).map(|x| T::wrap(Floats::One(x)));
        }
        let (a, b) = (a.to_array(), b.to_array());
        let result = match self {
            Self::Sum => a.try_add(&b),
            Self::Difference => a.try_sub(&b),
            Self::Quotient => a.try_div(&b),
            Self::Product(product) => a.try_product(product, &b),
        };
        result.map(Value::from)
    }

    pub fn apply(self, a: &Value, b: &Value) -> Result<Value> {
        let mixture = Mixture::of(None, &[a, b])?;
        let algebra = mixture.algebra.unwrap_or(&SCALARS);
        match mixture.precision {
            // Python users would read it as a power.
            _ if mixture.algebra.is_none() && matches!(self, Self::Product(Product::Outer)) => {
                Err(Error::Domain("`^` is the outer product: write `**` for a power"))
            }
            _ if mixture.is_symbolic => {
                let x = self.on_one(&*a.to_exact(algebra)?, &*b.to_exact(algebra)?)?;
                x.terms().try_for_each(|term| term.1.clone().checked().map(drop))?;
                Ok(mixture.result(x))
            }
            Precision::Single => self.on_floats::<f32>(a, b, algebra),
            precision => self.on_floats::<f64>(a, b, algebra).map(|value| value.at(precision)),
        }
    }
}

/// Whether each pair of items is equal, and the shape of the pairs.
pub fn equal_items(a: &Value, b: &Value) -> Result<(ArrayShape, Vec<bool>)> {
    fn on_floats<T: Float>(
        a: &Value,
        b: &Value,
        algebra: &Algebra,
    ) -> Result<(ArrayShape, Vec<bool>)> {
        a.to_floats::<T>(algebra)?.to_array().equal_items(&b.to_floats::<T>(algebra)?.to_array())
    }
    let one = |truth| (ArrayShape::SINGLE, vec![truth]);
    let mixture = match Mixture::of(None, &[a, b]) {
        Ok(mixture) if !mixture.is_symbolic || !(a.is_array() || b.is_array()) => mixture,
        _ => {
            let shape = a.shape().broadcast(b.shape())?;
            shape.check_memory::<bool>(1)?;
            let truths = vec![false; shape.count()];
            return Ok((shape, truths));
        }
    };
    let algebra = mixture.algebra.unwrap_or(&SCALARS);
    match mixture.precision {
        _ if mixture.is_symbolic => {
            let difference = match (a.to_exact(algebra), b.to_exact(algebra)) {
                (Err(Error::NotFinite), _) | (_, Err(Error::NotFinite)) => return Ok(one(false)),
                (a, b) => a?.try_sub(&*b?)?,
            };
            // One difference outweighs any terms that cannot be told from zero.
            let verdicts: Vec<_> =
                difference.terms().map(|term| term.1.try_eq(&Symbolic::from(0))).collect();
            if verdicts.contains(&Ok(false)) {
                return Ok(one(false));
            }
            verdicts.into_iter().try_for_each(|verdict| verdict.map(drop)).map(|()| one(true))
        }
        Precision::Single => on_floats::<f32>(a, b, algebra),
        _ => on_floats::<f64>(a, b, algebra),
    }
}
