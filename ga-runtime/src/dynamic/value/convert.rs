//! Between generated and dynamic values.

use super::algebra::Algebra;
use super::blade::Blade;
use super::multivector::DynMultivector;
use crate::kernels::unrolled::element::{Layout, Member};
use crate::{Error, Result};

fn algebra_of<L: Layout>() -> Algebra {
    if L::HAS_NULL_PAIR {
        return Algebra::with_null_pair(L::SQUARES.len() - 2, L::FIRST_INDEX);
    }
    Algebra::define(L::SQUARES.to_vec(), L::FIRST_INDEX, true)
}

/// The same value, in the same algebra.
pub fn to_dynamic<L: Layout, A: Member<L>>(a: &A) -> DynMultivector<L::Scalar> {
    let terms = (0..=L::METRIC.top()).filter_map(|mask| Some((Blade::Low(mask), a.get(mask)?)));
    DynMultivector::from_sorted(&algebra_of::<L>(), terms)
}

/// The same value, unless the algebra differs or a term would be lost.
pub fn from_dynamic<L: Layout, A: Member<L>>(value: &DynMultivector<L::Scalar>) -> Result<A> {
    value.algebra.require_same(&algebra_of::<L>())?;
    if value.terms.iter().any(|(blade, _)| A::GRADES >> blade.grade() & 1 == 0) {
        return Err(Error::TermLost);
    }
    Ok(A::from_slots(|slot| value.get(&Blade::Low(A::blade(slot)))))
}
