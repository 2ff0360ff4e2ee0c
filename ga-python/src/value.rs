//! The coefficients that a multivector can have, and which of them a mixture takes.

use crate::floats::{Float, Floats};
use ga_runtime::notation::Notation;
use ga_runtime::{Algebra, ArrayShape, DynMultivector, Error, Real, Result, Symbolic};
use std::borrow::Cow;
use std::sync::LazyLock;

pub type Exact = DynMultivector<Symbolic>;

/// The algebra of numbers and symbols, which has no vectors. Its values join any other.
pub static SCALARS: LazyLock<Algebra> =
    LazyLock::new(|| Algebra::new(0, 0, 0).expect("no limit refuses zero dimensions"));

const ARRAYS_HOLD_FLOATS: Error = Error::Domain(
    "an array holds floats, and this needs symbols: give them numbers or arrays with `eval`",
);

#[derive(Clone)]
pub enum Value {
    Exact(Exact),
    /// One value that has only Python's floats in it, and so does not widen `float32`.
    Weak(Floats<f64>),
    Double(Floats<f64>),
    Single(Floats<f32>),
}

/// Runs code that is generic in the float, or other code for an exact value.
macro_rules! by_precision {
    ($value:expr, $exact:pat => $on_exact:expr, $floats:pat => $on_floats:expr) => {
        match $value {
            $crate::value::Value::Exact($exact) => $on_exact,
            $crate::value::Value::Weak($floats) | $crate::value::Value::Double($floats) => {
                $on_floats
            }
            $crate::value::Value::Single($floats) => $on_floats,
        }
    };
}
pub(crate) use by_precision;

/// A float stands for the decimal that it prints as.
fn decimal<T: Float>(float: &T) -> Result<Symbolic> {
    float.to_f64().is_finite().then_some(()).ok_or(Error::NotFinite)?;
    let size = Symbolic::from_decimal(&Real::abs(*float).to_string())?;
    Ok(if float.to_f64() < 0.0 { -size } else { size })
}

pub fn has_symbols(x: &Exact) -> bool {
    x.terms().any(|(_, value)| value.has_symbols())
}

impl Value {
    pub fn algebra(&self) -> &Algebra {
        by_precision!(self, x => x.algebra(), x => x.algebra())
    }

    pub fn shape(&self) -> &ArrayShape {
        const SINGLE: &ArrayShape = &ArrayShape::SINGLE;
        by_precision!(self, _ => SINGLE, x => x.shape())
    }

    pub fn is_array(&self) -> bool {
        !self.shape().axes().is_empty()
    }

    pub fn to_exact(&self, algebra: &Algebra) -> Result<Cow<'_, Exact>> {
        let exact = by_precision!(self, x => Cow::Borrowed(x), x => match x {
            Floats::One(x) => Cow::Owned(x.try_map(decimal)?),
            Floats::Many(_) => return Err(ARRAYS_HOLD_FLOATS),
        });
        if exact.algebra() == algebra {
            Ok(exact)
        } else {
            exact.in_algebra(algebra).map(Cow::Owned)
        }
    }

    pub fn to_floats<T: Float>(&self, algebra: &Algebra) -> Result<Cow<'_, Floats<T>>> {
        let floats = match T::unwrap(self) {
            Some(own) if own.algebra() == algebra => return Ok(Cow::Borrowed(own)),
            Some(own) => own.clone(),
            None => by_precision!(self,
                x => Floats::One(x.try_map(|value| value.to_f64().map(T::from_f64))?),
                x => x.cast()?),
        };
        floats.in_algebra(algebra).map(Cow::Owned)
    }

    pub fn to_precision(&self, precision: Precision, algebra: &Algebra) -> Result<Self> {
        Ok(match precision {
            Precision::Exact => Self::Exact(self.to_exact(algebra)?.into_owned()),
            Precision::Single => Self::Single(self.to_floats(algebra)?.into_owned()),
            _ => Self::Double(self.to_floats(algebra)?.into_owned()).at(precision),
        })
    }

    pub fn precision(&self) -> Precision {
        match self {
            Self::Exact(_) => Precision::Exact,
            Self::Weak(_) => Precision::Weak,
            Self::Single(_) => Precision::Single,
            Self::Double(_) => Precision::Double,
        }
    }

    /// The result of work at this precision: what came from Python's numbers alone stays weak.
    pub fn at(self, precision: Precision) -> Self {
        match self {
            Self::Double(x @ Floats::One(_)) if precision <= Precision::Weak => Self::Weak(x),
            other => other,
        }
    }

    /// The same scalar, free to join any algebra. Any other value stays as it is.
    pub fn freed(self) -> Self {
        let free = by_precision!(&self,
            x => x.is_homogeneous(0).then(|| Self::Exact(SCALARS.scalar(x.scalar_part()))),
            x => x.clone().in_algebra(&SCALARS).ok().map(Float::wrap));
        free.map(|free| free.at(self.precision())).unwrap_or(self)
    }
}

/// A mixture takes the last of these that it has. This is NumPy's rule (NEP 50).
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Precision {
    Exact,
    Weak,
    Single,
    Double,
}

/// Where some values meet.
pub struct Mixture<'a> {
    /// None if all are numbers or symbols.
    pub algebra: Option<&'a Algebra>,
    pub precision: Precision,
    /// Whether floats cannot hold it, so that it is worked out exactly.
    pub is_symbolic: bool,
}

impl<'a> Mixture<'a> {
    pub fn of(mut algebra: Option<&'a Algebra>, values: &[&'a Value]) -> Result<Self> {
        let mut precision = Precision::Exact;
        for &value in values {
            match (algebra, value.algebra()) {
                (_, own) if own.dimension() == 0 => {}
                (Some(other), own) if other != own => {
                    return Err(Error::AlgebraMismatch {
                        left: other.to_string(),
                        right: own.to_string(),
                    });
                }
                (_, own) => algebra = Some(own),
            }
            precision = precision.max(value.precision());
        }
        let is_symbolic = precision == Precision::Exact
            || algebra.is_some_and(|algebra| !algebra.is_numeric())
            || values.iter().any(|value| matches!(value, Value::Exact(x) if has_symbols(x)));
        Ok(Self { algebra, precision, is_symbolic })
    }

    /// The result of exact work. If a float went in and no symbol is left, it is a float again.
    pub fn result(&self, x: Exact) -> Value {
        let is_float = self.precision != Precision::Exact && !has_symbols(&x);
        let exact = Value::Exact(x);
        is_float
            .then(|| exact.to_precision(self.precision, exact.algebra()).ok())
            .flatten()
            .unwrap_or(exact)
    }
}
