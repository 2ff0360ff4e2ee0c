//! Several steps on arrays, as one program.

use crate::algebra::Algebra;
use crate::calls::{Builtin, UNBOUNDED};
use crate::errors::{Error, OrRaise, compute, unicode};
use crate::floats::{Float, Floats};
use crate::multivector::Multivector;
use crate::numbers::Operand;
use crate::value::{SCALARS, Value};
use ga_runtime::notation::Datum;
use ga_runtime::{ArrayProgram, MultivectorArray, Placeholder, Product, Recording, Result};
use pyo3::prelude::*;
use pyo3::types::{PyList, PyString};
use std::sync::Arc;

/// Stands for an input or for the result of a step. The inputs are counted first.
#[pyclass(frozen)]
pub struct Slot(usize);

#[pymethods]
impl Slot {
    #[new]
    fn new(place: usize) -> Self {
        Self(place)
    }
}

/// A row of the table or the name of an operator, the algebra that it was given, and its arguments.
type Step<'py> = (Bound<'py, PyAny>, Option<Bound<'py, Algebra>>, Bound<'py, PyList>);
/// The results, and the positions of the items that must be worked out step by step.
type Outcome = (Vec<Multivector>, Vec<usize>);

struct Writer<T> {
    recording: Recording<T>,
    slots: Vec<Placeholder>,
}

impl<T: Float> Writer<T> {
    /// Also finds the algebra, which numbers do not have.
    fn datum(
        &self,
        object: &Bound<'_, PyAny>,
        algebra: &mut Option<ga_runtime::Algebra>,
    ) -> PyResult<Datum<T>> {
        let mut note = |own: &ga_runtime::Algebra| {
            if own.dimension() > 0 {
                algebra.get_or_insert_with(|| own.clone());
            }
        };
        if let Ok(slot) = object.cast_exact::<Slot>() {
            let x =
                self.slots.get(slot.get().0).ok_or_else(|| Error::new_err("the slot is empty"))?;
            note(x.algebra());
            Ok(Datum::Placeholder(x.clone()))
        } else if let Ok(items) = object.cast::<PyList>() {
            items
                .iter()
                .map(|item| self.datum(&item, algebra))
                .collect::<PyResult<_>>()
                .map(Datum::List)
        } else if let Ok(text) = object.cast::<PyString>() {
            unicode(text).map(Datum::Text)
        } else {
            let x = Operand::required(object)?;
            note(x.algebra());
            Ok(x.to_floats::<T>(x.algebra()).or_raise()?.into_owned().into_datum())
        }
    }

    fn operate(
        &mut self,
        name: &str,
        algebra: &ga_runtime::Algebra,
        data: &[Datum<T>],
    ) -> Result<Placeholder> {
        const UNKNOWN: ga_runtime::Error =
            ga_runtime::Error::Domain("this step cannot be recorded");
        let recording = &mut self.recording;
        let operand = |datum: &Datum<T>| match datum {
            Datum::Placeholder(x) => x.scalars_in(algebra),
            Datum::Multivector(x) => recording.constant(x).scalars_in(algebra),
            _ => Err(UNKNOWN),
        };
        match (name, &data.iter().map(operand).collect::<Result<Vec<_>>>()?[..]) {
            ("+" | "-", [a, b]) => recording.sum(a, b, name == "-"),
            ("-", [a]) => recording.sum(&recording.constant(&algebra.zero()), a, true),
            ("*", [a, b]) => recording.product(Product::Geometric, a, b),
            ("/", [a, b]) => recording.quotient(a, b),
            ("<" | "<=" | ">" | ">=", [a, b]) if a.is_scalar() && b.is_scalar() => {
                Ok(recording.compare(a, name, b))
            }
            ("where", [condition, then, otherwise]) => recording.select(condition, then, otherwise),
            _ => Err(UNKNOWN),
        }
    }

    fn step(&mut self, (function, algebra, arguments): &Step<'_>) -> PyResult<Placeholder> {
        let mut algebra = algebra.as_ref().map(|own| own.get().inner.clone());
        let data = arguments
            .iter()
            .map(|own| self.datum(&own, &mut algebra))
            .collect::<PyResult<Vec<_>>>()?;
        let (home, wide) = algebra.as_ref().map_or((&*SCALARS, &*UNBOUNDED), |own| (own, own));
        let Ok(row) = function.cast_exact::<Builtin>() else {
            return self.operate(&function.extract::<String>()?, home, &data).or_raise();
        };
        let data = data
            .into_iter()
            .map(|datum| in_algebra(datum, wide))
            .collect::<Result<Vec<_>>>()
            .or_raise()?;
        match row.get().function.record(&mut self.recording, wide, &data).or_raise()? {
            Datum::Placeholder(x) => x.scalars_in(home).or_raise(),
            _ => Err(Error::new_err("the step gives more than one value")),
        }
    }
}

fn in_algebra<T: Float>(datum: Datum<T>, algebra: &ga_runtime::Algebra) -> Result<Datum<T>> {
    match datum {
        Datum::Multivector(x) => Floats::One(x).in_algebra(algebra).map(Floats::into_datum),
        Datum::List(items) => items
            .into_iter()
            .map(|item| in_algebra(item, algebra))
            .collect::<Result<_>>()
            .map(Datum::List),
        other => Ok(other),
    }
}

/// Lends the values as arrays, with no column of zeros.
fn with_arrays<T: Float, R>(
    values: &[&Value],
    work: impl FnOnce(&[&MultivectorArray<T>]) -> Result<R>,
) -> Result<R> {
    let array = |value: &&Value| Ok(value.to_floats::<T>(value.algebra())?.to_array());
    let arrays = values.iter().map(array).collect::<Result<Vec<Arc<_>>>>()?;
    let pruned: Vec<_> = arrays.iter().map(|array| array.pruned()).collect();
    work(&pruned.iter().map(|array| &**array).collect::<Vec<_>>())
}

/// The program, or the number of the first step that has no closed form.
fn write<T: Float>(
    inputs: &[&Value],
    steps: &[Step<'_>],
    results: &[usize],
) -> PyResult<std::result::Result<ArrayProgram<T>, usize>> {
    let mut recording = Recording::new();
    let slots = with_arrays(inputs, |arrays| {
        Ok(arrays.iter().map(|array| recording.input(array)).collect())
    });
    let mut writer = Writer { recording, slots: slots.or_raise()? };
    for (number, step) in steps.iter().enumerate() {
        let Ok(result) = writer.step(step) else { return Ok(Err(number)) };
        writer.slots.push(result);
    }
    let results: Vec<_> =
        results.iter().filter_map(|&slot| writer.slots.get(slot).cloned()).collect();
    Ok(Ok(writer.recording.finish(&results)))
}

fn run<T: Float>(program: &ArrayProgram<T>, inputs: &[&Value]) -> Result<Option<Outcome>> {
    with_arrays(inputs, |arrays| {
        let outcome = program.takes(arrays).then(|| program.run(arrays)).transpose()?;
        Ok(outcome.map(|(results, missed)| {
            (results.into_iter().map(|array| Value::from(array).into()).collect(), missed)
        }))
    })
}

enum Written {
    Single(ArrayProgram<f32>),
    Double(ArrayProgram<f64>),
}

/// Steps that run in one pass over arrays that have the blades of the first inputs.
#[pyclass(frozen)]
pub struct Program(Written);

#[pymethods]
impl Program {
    /// The program and None, or None and the number of the first step that cannot be part of one.
    #[staticmethod]
    fn of(
        inputs: Vec<Bound<'_, Multivector>>,
        steps: Vec<Step<'_>>,
        results: Vec<usize>,
        is_single: bool,
    ) -> PyResult<(Option<Self>, Option<usize>)> {
        let inputs: Vec<_> = inputs.iter().map(|x| &x.get().value).collect();
        let written = match is_single {
            true => write(&inputs, &steps, &results)?.map(Written::Single),
            false => write(&inputs, &steps, &results)?.map(Written::Double),
        };
        Ok(written.map_or_else(|step| (None, Some(step)), |own| (Some(Self(own)), None)))
    }

    /// None if the inputs have other blades.
    fn run(
        &self,
        py: Python<'_>,
        inputs: Vec<Bound<'_, Multivector>>,
    ) -> PyResult<Option<Outcome>> {
        let inputs: Vec<_> = inputs.iter().map(|x| &x.get().value).collect();
        compute(py, || match &self.0 {
            Written::Single(program) => run(program, &inputs),
            Written::Double(program) => run(program, &inputs),
        })
    }
}
