//! The fast tier of dynamic values whose coefficients are being recorded.

use crate::base::floats::converted;
use crate::base::rules::Pass;
use crate::dynamic::value::blade::Blade;
use crate::programs::formula::Value;
use crate::programs::recorder::{Precision, Recordable, Recorded, RecordedSpace, nested};
use crate::{DynMultivector, Field, Metric};
use alloc::vec::Vec;

/// The result, on the ways where the operands are in range; none if no formula suits them or their basis.
pub(super) fn answer<T: Field, P: Precision>(
    definition: &dyn Recordable<P>,
    operands: &[&DynMultivector<T>],
    number: &T,
) -> Option<DynMultivector<T>> {
    let value = |x: &T| converted::<T, Recorded<P>>(x).value();
    let term = |term: &(Blade, T)| {
        if let Blade::Low(mask) = term.0 { Some((mask, value(&term.1))) } else { None }
    };
    let terms: Vec<Vec<(u64, Value)>> =
        operands.iter().map(|x| x.terms.iter().map(term).collect()).collect::<Option<_>>()?;
    let used = terms.iter().flatten().fold(0, |all, term| all | term.0);
    let (algebra, used) =
        (&operands[0].algebra, used.checked_ilog2().map_or(0, |last| last as usize + 1));
    let metric = match algebra.null_basis() {
        // The formulas go by the squares of e₊ and e₋.
        Some(origin) if used > origin && origin < 62 => {
            Metric::new(&[&[1; 63][..=origin], &[-1]].concat()).in_pass(Pass::Direct)
        }
        Some(origin) if used <= origin => Metric::new(&algebra.weights()[..used]),
        _ => algebra.is_orthonormal().then(|| Metric::new(&algebra.squares()[..used]))?,
    };
    let grades = |terms: &[(u64, Value)]| {
        terms.iter().fold(0, |all, term| all | 1 << term.0.count_ones().min(31))
    };
    let graded: Vec<_> = terms.iter().map(|terms| (&terms[..], grades(terms))).collect();
    let (space, number) = (RecordedSpace::new(metric, true), value(number));
    let (terms, is_in_range) =
        nested(|formula| definition.record(formula, space, &graded, number))?;
    let term = |(mask, value)| (Blade::Low(mask), converted(&Recorded::<P>::new(value)));
    Recorded::<P>::new(is_in_range)
        .decided()
        .then(|| DynMultivector::from_sorted(algebra, terms.into_iter().map(term)))
}
