//! One float multivector, or an array of them.

use crate::value::Value;
use ga_runtime::notation::{Datum, Notation};
use ga_runtime::{
    Algebra, ArrayShape, ConstCoefficient, DynMultivector, MultivectorArray, Real, Result,
};
use std::sync::Arc;

/// `f32` or `f64`.
pub trait Float: Real + ConstCoefficient + Notation + numpy::Element + Send + Sync {
    const DTYPE: &str;

    fn wrap(floats: Floats<Self>) -> Value;

    /// The value, if it has this precision.
    fn unwrap(value: &Value) -> Option<&Floats<Self>>;
}

macro_rules! floats {
    ($($float:ident $variant:ident $(| $weak:ident)?, $dtype:literal);*) => {$(
        impl Float for $float {
            const DTYPE: &str = $dtype;

            fn wrap(floats: Floats<Self>) -> Value {
                Value::$variant(floats)
            }

            fn unwrap(value: &Value) -> Option<&Floats<Self>> {
                if let Value::$variant(floats) $(| Value::$weak(floats))? = value { Some(floats) } else { None }
            }
        }
    )*};
}

floats!(f32 Single, "float32"; f64 Double | Weak, "float64");

#[derive(Clone)]
pub enum Floats<T> {
    One(DynMultivector<T>),
    /// It has at least one axis.
    Many(Arc<MultivectorArray<T>>),
}

impl<T: Float> From<Arc<MultivectorArray<T>>> for Floats<T> {
    fn from(array: Arc<MultivectorArray<T>>) -> Self {
        let only = array.shape().axes().is_empty().then(|| array.get(0)).flatten();
        only.map_or(Self::Many(array), Self::One)
    }
}

impl<T: Float> From<MultivectorArray<T>> for Value {
    fn from(array: MultivectorArray<T>) -> Self {
        T::wrap(Arc::new(array).into())
    }
}

impl<T: Float> Floats<T> {
    pub fn algebra(&self) -> &Algebra {
        match self {
            Self::One(x) => x.algebra(),
            Self::Many(array) => array.algebra(),
        }
    }

    pub fn shape(&self) -> &ArrayShape {
        const SINGLE: &ArrayShape = &ArrayShape::SINGLE;
        if let Self::Many(array) = self { array.shape() } else { SINGLE }
    }

    pub fn to_array(&self) -> Arc<MultivectorArray<T>> {
        match self {
            Self::One(x) => Arc::new(x.into()),
            Self::Many(array) => array.clone(),
        }
    }

    pub fn into_datum(self) -> Datum<T> {
        match self {
            Self::One(x) => Datum::Multivector(x),
            Self::Many(array) => Datum::Array(array),
        }
    }

    pub fn cast<U: Float>(&self) -> Result<Floats<U>> {
        Ok(match self {
            Self::One(x) => Floats::One(x.map(|value| U::from_f64(value.to_f64()))),
            Self::Many(array) => Floats::Many(array.cast()?.into()),
        })
    }

    /// The same value, which is of this algebra or is a scalar.
    pub fn in_algebra(self, algebra: &Algebra) -> Result<Self> {
        Ok(match self {
            _ if self.algebra() == algebra => self,
            Self::One(x) => Self::One(x.in_algebra(algebra)?),
            Self::Many(array) => Self::Many(array.scalars_in(algebra)?.into()),
        })
    }
}
