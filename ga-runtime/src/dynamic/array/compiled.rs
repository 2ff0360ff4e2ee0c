//! A symbolic value as a function that is compiled once and called many times.

use super::MultivectorArray;
use super::lanes::{Routine, combine};
use super::recording::Recording;
use crate::algorithms::fast::space::Reals;
use crate::base::error::require;
use crate::dynamic::value::blade::Blade;
use crate::programs::recorder::Recorded;
use crate::symbolic::decide::tape::Tape;
use crate::{Algebra, ConstCoefficient, DynMultivector, Error, Real, Result, Symbolic};
use alloc::{vec, vec::Vec};
use std::sync::OnceLock;

/// A symbolic multivector as a function of some symbols, from [`DynMultivector::compile`].
///
/// It runs the value as it was written, so a call costs about as many operations as built it. Plain floats
/// answer where an estimate of their error leaves twelve digits of each coefficient. Elsewhere more digits are
/// used, and at a removable gap the result is the limit.
///
/// ```
/// use ga_runtime::{Algebra, Symbolic};
///
/// let wave = Algebra::new(2, 0, 0)?.parse::<Symbolic>("a sin(x)/x e1")?.compile(&["x", "a"])?;
/// assert_eq!(wave.eval(&[0.0, 3.0])?.to_string(), "3 e1");
/// # Ok::<(), ga_runtime::Error>(())
/// ```
pub struct Compiled {
    algebra: Algebra,
    blades: Vec<Blade>,
    tape: Tape,
    routine: OnceLock<Option<Routine>>,
}

/// # Evaluating many times
impl DynMultivector<Symbolic> {
    /// The value as a function of these symbols, in this order. [Example](crate::guide::calculus)
    ///
    /// # Errors
    /// It has another symbol, or an unknown function.
    pub fn compile(&self, symbols: &[&str]) -> Result<Compiled> {
        let (blades, values): (_, Vec<_>) = self.terms.iter().cloned().unzip();
        Ok(Compiled {
            algebra: self.algebra.clone(),
            blades,
            tape: Tape::new(&values, symbols)?,
            routine: OnceLock::new(),
        })
    }

    /// [`eval`](Self::eval) with arrays of scalars for the symbols, which broadcast.
    /// [Example](crate::guide::calculus)
    ///
    /// # Errors
    /// As [`Compiled::eval_each`], or a symbol has no value.
    pub fn eval_each<T: Real + ConstCoefficient>(
        &self,
        values: &[(&str, &MultivectorArray<T>)],
    ) -> Result<MultivectorArray<T>> {
        let (names, arrays): (Vec<_>, Vec<_>) = values.iter().copied().unzip();
        self.compile(&names)?.eval_each(&arrays)
    }
}

impl Compiled {
    fn require_count(&self, found: usize) -> Result<()> {
        let expected = self.tape.names().len();
        if found == expected { Ok(()) } else { Err(Error::WrongLength { expected, found }) }
    }

    fn with_coefficients<T: Real>(&self, values: Vec<T>) -> DynMultivector<T> {
        DynMultivector::from_sorted(&self.algebra, self.blades.iter().cloned().zip(values))
    }

    /// The value for one number for each symbol.
    ///
    /// # Errors
    /// There are too few or too many numbers, or a coefficient is not a finite real number.
    pub fn eval(&self, values: &[f64]) -> Result<DynMultivector<f64>> {
        self.require_count(values.len())?;
        let (results, is_in_range) = self.tape.estimate::<Reals<f64>>(values);
        Ok(self.with_coefficients(if is_in_range {
            results
        } else {
            self.tape.carefully(values)?
        }))
    }

    fn record(&self) -> Option<Routine> {
        let mut recording = Recording::<f64>::new();
        let inputs: Vec<_> = self
            .tape
            .names()
            .iter()
            .map(|_| recording.input_with(&self.algebra, vec![Blade::SCALAR]))
            .collect();
        let results = recording.work::<f64>(&inputs.iter().collect::<Vec<_>>(), &|items| {
            let inputs: Vec<_> = items.iter().map(DynMultivector::scalar_part).collect();
            let (results, is_in_range) = self.tape.estimate::<Recorded<f64>>(&inputs);
            is_in_range
                .0
                .decided()
                .then(|| vec![self.with_coefficients(results)])
                .ok_or(Error::Undecided)
        });
        Some(recording.finish(&results.ok()?).into_routine())
    }

    /// The values for an array of scalars for each symbol, with SIMD and on all cores. The arrays broadcast, and
    /// the work is done in `f64`.
    ///
    /// # Errors
    /// The shapes do not broadcast, an item is no scalar, or an item has no value.
    pub fn eval_each<T: Real + ConstCoefficient>(
        &self,
        values: &[&MultivectorArray<T>],
    ) -> Result<MultivectorArray<T>> {
        self.require_count(values.len())?;
        require(
            values.iter().all(|array| array.first_not_of_grade(0).is_none()),
            "a symbol stands for a scalar",
        )?;
        let columns =
            values.iter().map(|array| array.scalar_column()).collect::<Result<Vec<_>>>()?;
        let columns: Vec<_> = columns.iter().map(|column| &**column).collect();
        let is_many = columns.iter().any(|column| column.shape.count() > 1);
        let routine =
            is_many.then(|| self.routine.get_or_init(|| self.record()).as_ref()).flatten();
        let single = |items: &[DynMultivector<f64>]| {
            let inputs: Vec<_> = items.iter().map(DynMultivector::scalar_part).collect();
            Ok(vec![self.with_coefficients(self.tape.carefully(&inputs)?)])
        };
        match combine(&self.algebra, &columns, routine, &single)?.pop() {
            Some(result) => result.into_precision(),
            None => MultivectorArray::zeros(&self.algebra, [], super::lanes::shape_of(&columns)?),
        }
    }
}

impl<T: Real + ConstCoefficient> MultivectorArray<T> {
    /// Its scalar parts, as the one column of an array of `f64`.
    fn scalar_column(&self) -> Result<alloc::borrow::Cow<'_, MultivectorArray<f64>>> {
        match (self as &dyn core::any::Any).downcast_ref::<MultivectorArray<f64>>() {
            Some(same) if self.blades().eq([Blade::SCALAR]) => {
                Ok(alloc::borrow::Cow::Borrowed(same))
            }
            _ => {
                let values: Vec<f64> = self.coefficient(&[])?.into_iter().map(T::to_f64).collect();
                MultivectorArray::from_scalars(self.algebra(), &self.shape, &values)
                    .map(alloc::borrow::Cow::Owned)
            }
        }
    }

    /// [`cast`](Self::cast), with no copy if the float is the same.
    fn into_precision<U: Real + ConstCoefficient>(self) -> Result<MultivectorArray<U>> {
        let mut own = Some(self);
        match (&mut own as &mut dyn core::any::Any).downcast_mut::<Option<MultivectorArray<U>>>() {
            Some(same) => same.take().ok_or(Error::Undecided),
            None => own.ok_or(Error::Undecided)?.cast(),
        }
    }
}

impl core::fmt::Debug for Compiled {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Compiled").field("symbols", &self.tape.names()).finish_non_exhaustive()
    }
}
