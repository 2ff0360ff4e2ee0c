//! Runs a definition on arrays. Its fast tier is recorded once for the blades that they have, and an item
//! that is out of its range is taken as a single value.

use super::MultivectorArray;
use super::lanes::{Routine, Single, combine};
use crate::algorithms::definitions::{self, Apply, Norm, Powi};
use crate::base::floats::with_float;
use crate::base::rules::Pass;
use crate::dynamic::value::blade::Blade;
use crate::programs::blocks::Program;
use crate::programs::formula::{Formula, Value};
use crate::programs::recorder::{Precision, Recordable, RecordedSpace};
use crate::{ConstCoefficient, DynMultivector, Metric, Real, Result};
use alloc::{collections::VecDeque, format, string::String, sync::Arc, vec::Vec};
use core::cell::RefCell;

/// How many recordings a thread keeps.
const MOST_KEPT: usize = 64;
/// Fewer items do not repay a recording.
const FEWEST_ITEMS: usize = 16;

/// All that a recording depends on.
#[derive(PartialEq)]
struct Key {
    /// The definition, and the float.
    name: String,
    metric: Metric,
    blades: Vec<Vec<u64>>,
}

std::thread_local! {
    /// The newest first. A definition that has no formula for its blades is kept too.
    static KEPT: RefCell<VecDeque<(Key, Option<Arc<Routine>>)>> = const { RefCell::new(VecDeque::new()) };
}

impl Key {
    /// None in a general metric, or past the vectors that a mask holds.
    fn new<T>(name: String, patterns: &[&DynMultivector<T>]) -> Option<Self> {
        let mask =
            |term: &(Blade, T)| if let Blade::Low(mask) = term.0 { Some(mask) } else { None };
        let blades: Vec<Vec<u64>> =
            patterns.iter().map(|x| x.terms.iter().map(mask).collect()).collect::<Option<_>>()?;
        let used = blades
            .iter()
            .flatten()
            .fold(0, |all, mask| all | mask)
            .checked_ilog2()
            .map_or(0, |last| last as usize + 1);
        let algebra = &patterns[0].algebra;
        let metric = match algebra.null_basis() {
            Some(origin) if used > origin && origin < 62 => {
                algebra.low_metric().in_pass(Pass::Direct)
            }
            Some(origin) if used <= origin => Metric::new(&algebra.weights()[..used]),
            _ => algebra.is_orthonormal().then(|| Metric::new(&algebra.squares()[..used]))?,
        };
        Some(Self { name, metric, blades })
    }

    fn record<P: Precision>(&self, definition: &dyn Recordable<P>) -> Option<Routine> {
        let (mut formula, count) = (Formula::default(), definition.contract().operands.len());
        let mut inputs = Vec::new();
        for (place, masks) in self.blades.iter().enumerate() {
            let input = |&mask| (mask, formula.input(&format!("{place}.{mask}")));
            inputs.push(masks.iter().map(input).collect::<Vec<_>>());
        }
        let grades = |terms: &[(u64, Value)]| {
            terms.iter().fold(0, |all, term| all | 1 << term.0.count_ones().min(31))
        };
        let operands: Vec<_> =
            inputs[..count].iter().map(|terms| (&terms[..], grades(terms))).collect();
        let number = match inputs.get(count).map(|terms| &terms[..]) {
            None | Some([]) => Value::ZERO,
            Some(&[(0, number)]) => number,
            Some(_) => return None,
        };
        let space = RecordedSpace::new(self.metric, true);
        let (terms, is_in_range) = definition.record(&mut formula, space, &operands, number)?;
        let (blades, results): (_, Vec<_>) =
            terms.into_iter().map(|(mask, value)| (Blade::Low(mask), value)).unzip();
        let inputs = inputs.iter().map(Vec::len).sum();
        (!is_in_range.is_zero()).then(|| Routine {
            program: Program::of(&formula, inputs, &results, is_in_range),
            blades,
        })
    }
}

impl<T: Real + ConstCoefficient> MultivectorArray<T> {
    /// The fast tier of a definition on these operands, which its number follows; none if it has none for them.
    pub(crate) fn routine<P: Precision>(
        definition: &dyn Recordable<P>,
        operands: &[&Self],
    ) -> Option<Arc<Routine>> {
        operands.iter().any(|operand| operand.shape.count() >= FEWEST_ITEMS).then_some(())?;
        let patterns: Vec<_> = operands.iter().map(|operand| &operand.pattern).collect();
        let key = Key::new(format!("{definition:?}{}", size_of::<P>()), &patterns)?;
        KEPT.with_borrow_mut(|kept| {
            let known =
                kept.iter().position(|own| own.0 == key).and_then(|place| kept.remove(place));
            let entry = known.unwrap_or_else(|| {
                let routine = key.record(definition).map(Arc::new);
                (key, routine)
            });
            kept.push_front(entry);
            kept.truncate(MOST_KEPT);
            kept[0].1.clone()
        })
    }

    /// A function of the items: by the routine that `find` gives for them, and by `single` where that has no answer.
    pub(crate) fn by_routine(
        operands: &[&Self],
        find: &dyn Fn(&[&Self]) -> Option<Arc<Routine>>,
        single: &Single<'_, T>,
    ) -> Result<Self> {
        // A column of zeros would hide the grades that choose a formula.
        let pruned: Vec<_> =
            operands.iter().map(|operand| operand.without_zero_columns()).collect();
        let operands: Vec<_> = pruned
            .iter()
            .zip(operands)
            .map(|(pruned, &own)| pruned.as_ref().unwrap_or(own))
            .collect();
        combine(&operands, find(&operands).as_deref(), single)
    }

    fn without_zero_columns(&self) -> Option<Self> {
        let is_used = |place: &usize| self.column(*place).iter().any(|value| !value.is_zero());
        let used: Vec<usize> = (0..self.pattern.term_count()).filter(is_used).collect();
        (used.len() < self.pattern.term_count()).then(|| Self {
            pattern: DynMultivector::from_sorted(
                self.algebra(),
                used.iter().map(|&place| self.pattern.terms[place].clone()),
            ),
            shape: self.shape.clone(),
            values: used
                .iter()
                .map(|&place| self.column(place))
                .collect::<Vec<_>>()
                .concat()
                .into(),
        })
    }

    fn call(
        definition: impl Recordable<f32> + Recordable<f64>,
        operands: &[&Self],
        single: &Single<'_, T>,
    ) -> Result<Self> {
        Self::by_routine(
            operands,
            &|operands| with_float!(T, F => Self::routine::<F>(&definition, operands))?,
            single,
        )
    }

    /// The isometry of each versor, on its item of `x`.
    ///
    /// # Errors
    /// As [`try_product`](Self::try_product), or an item is not an invertible versor.
    pub fn apply(&self, x: &Self) -> Result<Self> {
        Self::call(Apply, &[self, x], &|items| items[0].apply(&items[1]))
    }

    /// The norm of each item.
    ///
    /// # Errors
    /// An item is not finite.
    pub fn norm(&self) -> Result<Self> {
        Self::call(Norm, &[self], &|items| Ok(items[0].algebra.scalar(items[0].try_norm()?)))
    }

    /// A whole power of each item.
    ///
    /// # Errors
    /// As [`DynMultivector::powi`].
    pub fn powi(&self, exponent: i32) -> Result<Self> {
        Self::call(Powi(exponent), &[self], &|items| items[0].powi(exponent))
    }
}

macro_rules! methods {
    (
        values {$($(#[$doc:meta])* $method:ident<$Bound:ident>($($other:ident: $Other:ident)?) -> $yields:ident = $Name:ident;)*}
        $($group:ident {$($(#[$notes:meta])* $maker:ident($($operand:ident: $Type:ident),+ $(; $number:ident)?) = $Maker:ident;)*})*
    ) => {
        /// Each of these takes the items of arrays that broadcast.
        impl<T: Real + ConstCoefficient> MultivectorArray<T> {
            $(
                $(#[$doc])*
                pub fn $method(&self $(, $other: &Self)?) -> Result<Self> {
                    Self::call(definitions::$Name, &[self $(, $other)?], &|items| {
                        items[0].$method($({ let $other = &items[1]; $other })?)
                    })
                }
            )*
            $($(
                $(#[$notes])*
                pub fn $maker($($operand: &Self),+ $(, $number: &Self)?) -> Result<Self> {
                    Self::call(definitions::$Maker, &[$($operand,)+ $($number)?], &|items| {
                        let mut items = items.iter();
                        let mut next = |_: &Self| items.next().expect("one item for each array");
                        DynMultivector::$maker($(next($operand)),+ $(, &scalar_of(next($number))?)?)
                    })
                }
            )*)*
        }
    };
}

crate::__ga_each_function!(methods! {});

fn scalar_of<T: Real>(x: &DynMultivector<T>) -> Result<T> {
    x.as_scalar().ok_or(crate::Error::Domain("expected a scalar"))
}
