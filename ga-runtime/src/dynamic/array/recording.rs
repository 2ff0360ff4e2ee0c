//! Records work on the items of arrays as one program.
//!
//! The work runs once, on values whose coefficients write down what is done to them. So arrays have no
//! functions of their own: they run the code of single values.

use super::MultivectorArray;
use super::lanes::Routine;
use crate::base::floats::with_float;
use crate::dynamic::value::blade::Blade;
use crate::programs::blocks::Program;
use crate::programs::formula::{Formula, Value, logic};
use crate::programs::recorder::{Precision, Recorded, each_path, traced};
use crate::{Algebra, ConstCoefficient, DynMultivector, Error, Product, Real, Result};
use alloc::{collections::VecDeque, format, string::String, sync::Arc, vec, vec::Vec};
use core::cell::{Cell, RefCell};
use core::marker::PhantomData;
use std::sync::{Mutex, PoisonError};

/// How many routines a thread keeps.
const MOST_KEPT: usize = 64;
/// Fewer items do not repay a recording.
const FEWEST_ITEMS: usize = 16;
/// A longer program would not keep its registers in the cache.
const MOST_NODES: usize = 1 << 18;

/// A multivector whose coefficients are being recorded.
pub(crate) type Item<P> = DynMultivector<Recorded<P>>;
/// What is done to the items.
pub(crate) type Work<'a, P> = &'a dyn Fn(&[Item<P>]) -> Result<Vec<Item<P>>>;

/// Stands for an item of an array in a [`Recording`], and means nothing in any other.
#[derive(Clone, Debug)]
pub struct Placeholder {
    algebra: Algebra,
    terms: Vec<(Blade, Value)>,
}

impl Placeholder {
    /// The algebra of the item.
    #[must_use]
    pub fn algebra(&self) -> &Algebra {
        &self.algebra
    }

    /// Whether it has no other term than a scalar, for any input.
    #[must_use]
    pub fn is_scalar(&self) -> bool {
        self.terms.iter().all(|term| term.0 == Blade::SCALAR)
    }

    /// The same scalar, in another algebra.
    ///
    /// # Errors
    /// It is of another algebra, and has other blades.
    pub fn scalars_in(&self, algebra: &Algebra) -> Result<Self> {
        if !self.is_scalar() {
            algebra.require_same(&self.algebra)?;
        }
        Ok(Self { algebra: algebra.clone(), terms: self.terms.clone() })
    }

    fn get(&self, blade: &Blade) -> Value {
        self.terms.iter().find(|term| term.0 == *blade).map_or(Value::ZERO, |term| term.1)
    }

    fn zipped(&self, other: &Self, mut join: impl FnMut(Value, Value) -> Value) -> Result<Self> {
        self.algebra.require_same(&other.algebra)?;
        let blades: alloc::collections::BTreeSet<_> =
            self.terms.iter().chain(&other.terms).map(|term| &term.0).collect();
        let terms = blades
            .into_iter()
            .map(|blade| (blade.clone(), join(self.get(blade), other.get(blade))));
        Ok(Self {
            algebra: self.algebra.clone(),
            terms: terms.filter(|term| !term.1.is_zero()).collect(),
        })
    }
}

/// Work on the items of arrays, which is written down once and then runs in one pass, with no array
/// between its steps. [`Builtin::record`](crate::notation::Builtin::record) adds any function of the calculator.
///
/// ```
/// use ga_runtime::{Algebra, ArrayShape, MultivectorArray, Product, Recording};
///
/// let plane = Algebra::new(2, 0, 0)?;
/// let vectors = MultivectorArray::from_coordinates(&plane, &ArrayShape::new([2, 2])?, &[1.0, 2.0, 3.0, 4.0])?;
/// let mut recording = Recording::new();
/// let v = recording.input(&vectors);
/// let square = recording.product(Product::Geometric, &v, &v)?;
/// let sum = recording.sum(&square, &v, false)?;
/// let (results, missed) = recording.finish(&[sum]).run(&[&vectors])?;
/// assert_eq!((results[0].coefficient(&[])?, missed), (vec![5.0, 25.0], vec![]));
/// # Ok::<(), ga_runtime::Error>(())
/// ```
pub struct Recording<T> {
    formula: Formula,
    /// The blades of each input, and the nodes of all.
    inputs: (Vec<Vec<Blade>>, Vec<Value>),
    is_in_range: Value,
    float: PhantomData<T>,
}

/// A finished [`Recording`].
pub struct ArrayProgram<T> {
    routine: Routine,
    inputs: Vec<Vec<Blade>>,
    float: PhantomData<T>,
}

impl<T: Real + ConstCoefficient> Default for Recording<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Real + ConstCoefficient> Recording<T> {
    /// One with nothing in it.
    #[must_use]
    pub fn new() -> Self {
        Self {
            formula: Formula::default(),
            inputs: Default::default(),
            is_in_range: Value::ONE,
            float: PhantomData,
        }
    }

    /// The next input: any array that keeps the same blades as this one.
    pub fn input(&mut self, like: &MultivectorArray<T>) -> Placeholder {
        self.input_with(like.algebra(), like.blades().collect())
    }

    pub(crate) fn input_with(&mut self, algebra: &Algebra, blades: Vec<Blade>) -> Placeholder {
        let term = |blade: &Blade| {
            self.inputs.1.push(self.formula.input(&format!("{}", self.inputs.1.len())));
            (blade.clone(), self.inputs.1[self.inputs.1.len() - 1])
        };
        let terms = blades.iter().map(term).collect();
        self.inputs.0.push(blades);
        Placeholder { algebra: algebra.clone(), terms }
    }

    /// A value that is the same for all items.
    #[must_use]
    pub fn constant(&self, x: &DynMultivector<T>) -> Placeholder {
        let terms =
            x.terms.iter().map(|(blade, value)| (blade.clone(), value.to_f64().into())).collect();
        Placeholder { algebra: x.algebra.clone(), terms }
    }

    /// The results of `work`, along each way through it. An item is in range if its way has results, and
    /// they are finite.
    pub(crate) fn work<P: Precision>(
        &mut self,
        operands: &[&Placeholder],
        work: Work<'_, P>,
    ) -> Result<Vec<Placeholder>> {
        // Each blade of each result has one place in the list that the ways give.
        let (places, algebras, failure) =
            (RefCell::new(Vec::new()), RefCell::new(Vec::new()), Cell::new(None));
        let way = || {
            let item = |x: &&Placeholder| {
                Item::<P>::from_sorted(
                    &x.algebra,
                    x.terms.iter().map(|term| (term.0.clone(), Recorded::new(term.1))),
                )
            };
            let results = work(&operands.iter().map(item).collect::<Vec<_>>())
                .map_err(|error| failure.set(Some(error)))
                .ok()?;
            let (mut places, mut values) = (places.borrow_mut(), Vec::new());
            for (result, (blade, value)) in results
                .iter()
                .enumerate()
                .flat_map(|(result, x)| x.terms.iter().map(move |term| (result, term)))
            {
                let key = (result, blade.clone());
                let place = places.iter().position(|own| *own == key).unwrap_or(places.len());
                if place == places.len() {
                    places.push(key);
                }
                values.resize(places.len(), Recorded::ZERO);
                values[place] = *value;
            }
            algebras.replace(results.into_iter().map(|x| x.algebra).collect());
            Some(values)
        };
        let ((values, has_results), tracing) = traced(&mut self.formula, || each_path(&way));
        if tracing.is_lost || self.formula.size() > MOST_NODES {
            return Err(Error::Domain("this function cannot be recorded for arrays"));
        }
        let values = values.ok_or_else(|| failure.take().unwrap_or(Error::Undecided))?;
        self.is_in_range = logic::and(&mut self.formula, self.is_in_range, has_results);
        let mut results: Vec<_> = algebras
            .take()
            .into_iter()
            .map(|algebra| Placeholder { algebra, terms: Vec::new() })
            .collect();
        for ((result, blade), value) in
            places.take().into_iter().zip(values).filter(|pair| !pair.1.is_zero())
        {
            results[result].terms.push((blade, value));
        }
        results.iter_mut().for_each(|result| result.terms.sort_by(|a, b| a.0.cmp(&b.0)));
        Ok(results)
    }

    /// The sum, or the difference.
    ///
    /// # Errors
    /// The algebras differ.
    pub fn sum(
        &mut self,
        a: &Placeholder,
        b: &Placeholder,
        subtracts: bool,
    ) -> Result<Placeholder> {
        a.zipped(b, |a, b| self.formula.written_sum(a, b.negated_if(subtracts)))
    }

    /// Any of the products.
    ///
    /// # Errors
    /// The algebras differ, or the product is too large.
    pub fn product(
        &mut self,
        product: Product,
        a: &Placeholder,
        b: &Placeholder,
    ) -> Result<Placeholder> {
        let results = with_float!(T, F => self.work::<F>(&[a, b], &|x| Ok(vec![x[0].try_product(product, &x[1])?])));
        Ok(results.ok_or(NEEDS_FLOATS)??.remove(0))
    }

    /// `a` times the inverse of `b`.
    ///
    /// # Errors
    /// The algebras differ, or `b` has no inverse in closed form.
    pub fn quotient(&mut self, a: &Placeholder, b: &Placeholder) -> Result<Placeholder> {
        let results =
            with_float!(T, F => self.work::<F>(&[a, b], &|x| Ok(vec![x[0].try_div(&x[1])?])));
        Ok(results.ok_or(NEEDS_FLOATS)??.remove(0))
    }

    /// The scalar 1 where a comparison such as `<=` holds between the scalar parts, and 0 where not.
    pub fn compare(&mut self, a: &Placeholder, comparison: &str, b: &Placeholder) -> Placeholder {
        let truth = logic::compare(
            &mut self.formula,
            a.get(&Blade::SCALAR),
            comparison,
            b.get(&Blade::SCALAR),
        );
        Placeholder { algebra: a.algebra.clone(), terms: vec![(Blade::SCALAR, truth)] }
    }

    /// `then` where the scalar part of `condition` is not zero, and `otherwise` elsewhere.
    ///
    /// # Errors
    /// The algebras of those two differ.
    pub fn select(
        &mut self,
        condition: &Placeholder,
        then: &Placeholder,
        otherwise: &Placeholder,
    ) -> Result<Placeholder> {
        let holds =
            logic::compare(&mut self.formula, condition.get(&Blade::SCALAR), "!=", Value::ZERO);
        then.zipped(otherwise, |then, otherwise| {
            logic::select(&mut self.formula, holds, then, otherwise)
        })
    }

    /// The program that gives these results.
    pub fn finish(&mut self, results: &[Placeholder]) -> ArrayProgram<T> {
        let values: Vec<Value> = results.iter().flat_map(|x| &x.terms).map(|term| term.1).collect();
        let total =
            values.iter().fold(Value::ZERO, |sum, &value| self.formula.written_sum(sum, value));
        let is_finite = logic::is_finite(&mut self.formula, total);
        let is_in_range = logic::and(&mut self.formula, self.is_in_range, is_finite);
        let program = Program::of(&self.formula, &self.inputs.1, &values, is_in_range);
        let blades = |x: &Placeholder| {
            (x.algebra.clone(), x.terms.iter().map(|term| term.0.clone()).collect())
        };
        let routine = Routine::new(program, results.iter().map(blades).collect());
        ArrayProgram { routine, inputs: self.inputs.0.clone(), float: PhantomData }
    }
}

pub(crate) const NEEDS_FLOATS: Error = Error::Domain("only `f32` and `f64` can be recorded");

impl<T: Real + ConstCoefficient> ArrayProgram<T> {
    /// Whether these arrays keep the blades that it was recorded for.
    #[must_use]
    pub fn takes(&self, inputs: &[&MultivectorArray<T>]) -> bool {
        inputs.len() == self.inputs.len()
            && inputs
                .iter()
                .zip(&self.inputs)
                .all(|(input, blades)| input.blades().eq(blades.iter().cloned()))
    }

    /// The results for arrays that broadcast, and the positions of the items that a closed form could not take.
    /// Those hold NaN, and the caller must work them out step by step.
    ///
    /// # Errors
    /// It does not [take](Self::takes) these arrays, their shapes do not broadcast, or a result is too large.
    pub fn run(
        &self,
        inputs: &[&MultivectorArray<T>],
    ) -> Result<(Vec<MultivectorArray<T>>, Vec<usize>)> {
        crate::base::error::require(
            self.takes(inputs),
            "the arrays have other blades than the program was recorded for",
        )?;
        let missed = Mutex::new(Vec::new());
        let results = self.routine.run(inputs, &|_, position| {
            missed.lock().unwrap_or_else(PoisonError::into_inner).push(position);
            Ok(None)
        })?;
        let mut missed = missed.into_inner().unwrap_or_else(PoisonError::into_inner);
        missed.sort_unstable();
        Ok((results, missed))
    }

    #[cfg(feature = "symbolic")]
    pub(crate) fn into_routine(self) -> Routine {
        self.routine
    }
}

impl<T> core::fmt::Debug for Recording<T> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Recording").finish_non_exhaustive()
    }
}

impl<T> core::fmt::Debug for ArrayProgram<T> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("ArrayProgram").finish_non_exhaustive()
    }
}

/// All that a routine depends on: the name of the work, the size of the float, and each operand's blades.
type Key = (String, usize, Vec<(Algebra, Vec<Blade>)>);

std::thread_local! {
    /// The newest first. Work that cannot be recorded is kept too.
    static KEPT: RefCell<VecDeque<(Key, Option<Arc<Routine>>)>> = const { RefCell::new(VecDeque::new()) };
}

impl<T: Real + ConstCoefficient> MultivectorArray<T> {
    /// The routine of some work on these operands, which `name` tells from all other work; none if it has none.
    pub(crate) fn routine<P: Precision>(
        name: &str,
        operands: &[&Self],
        work: Work<'_, P>,
    ) -> Option<Arc<Routine>> {
        operands.iter().any(|operand| operand.shape.count() >= FEWEST_ITEMS).then_some(())?;
        let patterns =
            operands.iter().map(|operand| (operand.algebra().clone(), operand.blades().collect()));
        let key: Key = (name.into(), size_of::<T>(), patterns.collect());
        let known =
            KEPT.with_borrow_mut(|kept| kept.remove(kept.iter().position(|own| own.0 == key)?));
        let routine = known.map(|known| known.1).unwrap_or_else(|| {
            let mut recording = Recording::<T>::new();
            let inputs: Vec<_> = operands.iter().map(|operand| recording.input(operand)).collect();
            let results = crate::interrupt::shielded(|| {
                recording.work(&inputs.iter().collect::<Vec<_>>(), work)
            })
            .ok()?;
            Some(Arc::new(recording.finish(&results).routine))
        });
        KEPT.with_borrow_mut(|kept| {
            kept.push_front((key, routine.clone()));
            kept.truncate(MOST_KEPT);
        });
        routine
    }

    /// The same items without the columns that hold only zeros, which would hide the grades that choose a formula.
    #[must_use]
    pub fn pruned(&self) -> alloc::borrow::Cow<'_, Self> {
        let is_used = |place: &usize| self.column(*place).iter().any(|value| !value.is_zero());
        let used: Vec<usize> = (0..self.pattern.term_count()).filter(is_used).collect();
        if used.len() == self.pattern.term_count() {
            return alloc::borrow::Cow::Borrowed(self);
        }
        let pattern = DynMultivector::from_sorted(
            self.algebra(),
            used.iter().map(|&place| self.pattern.terms[place].clone()),
        );
        let values =
            used.iter().map(|&place| self.column(place)).collect::<Vec<_>>().concat().into();
        alloc::borrow::Cow::Owned(Self { pattern, shape: self.shape.clone(), values })
    }
}

/// An expression of the items `$x`, on arrays. It is recorded, and also answers for each item that is out of range.
macro_rules! on_items {
    ($name:expr, [$($operand:expr),+], |$x:ident| $work:expr) => {{
        let operands = [$($operand.pruned()),+];
        let operands = operands.each_ref().map(|operand| &**operand);
        let routine = $crate::base::floats::with_float!(T, F => Self::routine::<F>($name, &operands, &|$x| Ok(alloc::vec![$work?])));
        Self::combined(&operands, routine.flatten().as_deref(), &|$x| $work)
    }};
}
pub(super) use on_items;
