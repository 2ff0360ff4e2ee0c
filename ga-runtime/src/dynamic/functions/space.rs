//! The space in which dynamic floats take the fast tier: the first few vectors of their algebra.

use crate::algorithms::careful::operand::UNKNOWN_WEIGHT;
use crate::algorithms::definitions::{Fast, Role};
use crate::algorithms::fast::argument::Argument;
use crate::algorithms::fast::blades::Blades;
use crate::algorithms::fast::space::has_one_parity;
use crate::algorithms::fast::space::{NullPairSums, Products, Reals, Space, Squares, Weights};
use crate::base::floats::cast;
use crate::base::rules::{Pass, positions};
use crate::dynamic::product::small::{SLOTS, plan_of};
use crate::dynamic::value::algebra::Algebra;
use crate::dynamic::value::blade::Blade;
use crate::kernels::unrolled::element::Member;
use crate::kernels::unrolled::product::ProductKind;
use crate::programs::recorder::Recordable;
use crate::{Coefficient, DynMultivector};
use crate::{ConstCoefficient, Product, Real};
use alloc::vec::Vec;
use core::marker::PhantomData;

/// A value with any grades.
pub(crate) type Any<F> = Blades<F, SLOTS>;

#[derive(Clone, Copy)]
pub(crate) struct PlannedSpace<'a, F> {
    algebra: &'a Algebra,
    dimension: usize,
    /// The blades of the weights -1, 0 and 1, as bits. In a general metric, some have none.
    by_weight: [u32; 3],
    floats: PhantomData<F>,
}

/// The blades of some grades, as bits.
const fn blades_of(grades: u32) -> u32 {
    let (mut blades, mut mask) = (0, 0_u32);
    while mask < SLOTS as u32 {
        blades |= (grades >> mask.count_ones() & 1) << mask;
        mask += 1;
    }
    blades
}

impl<'a, F: Real + ConstCoefficient> PlannedSpace<'a, F> {
    pub fn new(algebra: &'a Algebra, dimension: usize) -> Self {
        let mut by_weight = [0, 0, 1];
        for (axis, &weight) in algebra.weights()[..dimension].iter().enumerate() {
            let [negative, null, positive] = by_weight;
            let added = match weight {
                UNKNOWN_WEIGHT => [0, null, 0],
                0 => [0, (1 << (1 << axis)) - 1, 0],
                1 => by_weight,
                _ => [positive, null, negative],
            };
            by_weight = core::array::from_fn(|k| by_weight[k] | added[k] << (1 << axis));
        }
        Self { algebra, dimension, by_weight, floats: PhantomData }
    }

    fn blades<A: Member<Any<F>>>(self) -> u32 {
        (const { blades_of(A::GRADES) }) & u32::MAX >> (SLOTS - (1 << self.dimension))
    }

    #[inline(never)]
    fn multiply(
        self,
        product: Product,
        blades: [u32; 2],
        grades: u32,
        [a, b]: [&Any<F>; 2],
    ) -> Any<F> {
        // A formula names every grade that a value may have, and most values have few.
        let present = |x: &Any<F>, blades: u32| {
            let nonzero = x.0.iter().rev().fold(0, |bits, c| bits << 1 | u32::from(!c.is_zero()));
            let by_grade = const {
                [
                    blades_of(1),
                    blades_of(2),
                    blades_of(4),
                    blades_of(8),
                    blades_of(16),
                    blades_of(32),
                ]
            };
            by_grade
                .into_iter()
                .filter(|own| own & nonzero & blades != 0)
                .fold(0, |all, own| all | own)
                & blades
        };
        let blades = [present(a, blades[0]), present(b, blades[1])];
        // An entry of the metric is out of range. A NaN then fails every range test.
        let Ok(plan) = plan_of(self.algebra, product, blades, grades) else {
            return Blades([F::from_f64(f64::NAN); SLOTS]);
        };
        let mut out = [F::ZERO; SLOTS];
        plan.multiply::<F, SLOTS>(&a.0, &b.0, |_, mask, sum| out[usize::from(mask) % SLOTS] = sum);
        Blades(out)
    }

    #[inline(never)]
    fn sums_of_squares(self, blades: u32, a: &Any<F>) -> Squares<F> {
        let of = |blades: u32| {
            positions(blades.into())
                .fold(F::ZERO, |sum, mask| sum + a.0[mask % SLOTS] * a.0[mask % SLOTS])
        };
        let [negative, null, positive] = self.by_weight.map(|own| own & blades);
        if self.algebra.is_orthonormal() {
            let (negative, positive) = (of(negative), of(positive));
            return Squares {
                signed: positive - negative,
                body: positive + negative,
                null: of(null),
            };
        }
        if self.algebra.null_basis().is_some_and(|origin| origin + 2 == self.dimension) {
            let metric = self.algebra.low_metric().in_pass(Pass::Direct);
            return NullPairSums::of::<Any<F>, _>(metric, a).squares::<Reals<F>>();
        }
        // What can cancel is the terms of the scalar product. Other coefficients only need a bound.
        let (mut signed, mut body, reverse) = (F::ZERO, F::ZERO, self.reversed(a));
        let plan = plan_of(self.algebra, Product::Scalar, [blades; 2], 1);
        for summand in plan.iter().flat_map(|plan| plan.sums()).flat_map(|sum| sum.1) {
            let [left, right] = [summand.left, summand.right].map(usize::from);
            let term = reverse.0[left] * a.0[right] * F::from_f64(summand.factor);
            (signed, body) = (signed + term, body + term.abs());
        }
        Squares { signed, body, null: of(blades & !(negative | positive)) }
    }
}

impl<F: Real + ConstCoefficient> Products for PlannedSpace<'_, F> {
    type Scalar = F;
    type Layout = Any<F>;

    fn has_null_pair(self) -> bool {
        self.algebra.null_basis().is_some()
    }

    #[inline(always)]
    fn product<K: ProductKind, O: Member<Any<F>>>(
        self,
        a: &impl Member<Any<F>>,
        b: &impl Member<Any<F>>,
    ) -> O {
        fn blades<F: Real + ConstCoefficient, A: Member<Any<F>>>(
            space: PlannedSpace<'_, F>,
            _: &A,
        ) -> u32 {
            space.blades::<A>()
        }
        let blades = [blades(self, a), blades(self, b)];
        self.part(&self.multiply(K::PRODUCT, blades, O::GRADES, [&self.part(a), &self.part(b)]))
    }
}

impl<F: Real + ConstCoefficient> Space for PlannedSpace<'_, F> {
    type Order = Reals<F>;

    fn dimension(self) -> usize {
        self.dimension
    }

    #[inline(always)]
    fn weights<A: Member<Any<F>>>(self) -> Weights {
        let ([negative, null, positive], blades) = (self.by_weight, self.blades::<A>());
        let unknown = !(negative | null | positive);
        let has = |own: u32| (own | unknown) & blades != 0;
        Weights { positive: has(positive), negative: has(negative), null: has(null) }
    }

    #[inline(always)]
    fn squares<A: Member<Any<F>>>(self, a: &A) -> Squares<F> {
        self.sums_of_squares(self.blades::<A>(), &self.part(a))
    }
}

/// A definition whose fast tier runs on the plans of both floats, and can be recorded for both.
pub(crate) trait InPlans:
    for<'a> Fast<PlannedSpace<'a, f32>>
    + for<'a> Fast<PlannedSpace<'a, f64>>
    + Recordable<f32>
    + Recordable<f64>
{
}

impl<D> InPlans for D where
    D: for<'a> Fast<PlannedSpace<'a, f32>>
        + for<'a> Fast<PlannedSpace<'a, f64>>
        + Recordable<f32>
        + Recordable<f64>
{
}

/// The result of the fast tier; none if the operands are out of its range. `F` is `T`.
pub(super) fn answer<
    T: Coefficient,
    F: Real + ConstCoefficient,
    D: for<'a> Fast<PlannedSpace<'a, F>>,
>(
    definition: D,
    operands: &[&DynMultivector<T>],
    number: &T,
) -> Option<DynMultivector<T>> {
    let algebra = &operands[0].algebra;
    let is_ready = algebra.gram().is_none_or(|gram| gram.is_numeric)
        && operands[1..].iter().all(|other| other.algebra == *algebra);
    (is_ready && crate::interrupt::check().is_ok()).then_some(())?;
    let (mut values, mut grades, mut vectors) = ([Blades([F::ZERO; SLOTS]); 2], [0; 2], 0);
    for (k, operand) in operands.iter().enumerate() {
        for mask in positions(operand.fill_slots(&mut values[k].0)?.into()) {
            (grades[k], vectors) = (grades[k] | 1 << mask.count_ones(), vectors | mask);
        }
    }
    let dimension = vectors.checked_ilog2()? as usize + 1;
    let (space, number) =
        (PlannedSpace::new(algebra, dimension), cast(core::slice::from_ref(number))[0]);
    let run = |values: &[Any<F>; 2]| {
        let [a, b] = [0, 1].map(|k| Argument { value: &values[k], grades: grades[k], dimension });
        let (result, is_in_range): (Any<F>, bool) = definition.fast(space, a, b, number)?;
        is_in_range.then_some(result)
    };
    let moved = D::CONTRACT.operands.iter().position(|role| *role == Role::Moved);
    let result = match moved.filter(|&k| grades[k].count_ones() > 1) {
        None => run(&values)?,
        // Taken apart, no grade leaks rounding into another.
        Some(k) => positions(grades[k].into()).try_fold(values[k], |mut image, grade| {
            let (own, mut parts) = (positions(blades_of(1 << grade).into()), values);
            parts[k] = Blades([F::ZERO; SLOTS]);
            own.clone().for_each(|mask| parts[k].0[mask] = image.0[mask]);
            let part = run(&parts)?;
            own.for_each(|mask| image.0[mask] = part.0[mask]);
            Some(image)
        })?,
    };
    let grades = D::CONTRACT.yields.grades(grades, dimension);
    let mut terms = Vec::with_capacity(1 << dimension >> u32::from(has_one_parity(grades)));
    for (mask, value) in (0..1_u64 << dimension).zip(result.0) {
        if !value.is_zero() && grades >> mask.count_ones() & 1 == 1 {
            F::are_finite([value]).then_some(())?;
            terms.push((Blade::Low(mask), cast::<F, T>(&[value])[0].clone()));
        }
    }
    Some(DynMultivector { algebra: algebra.clone(), terms })
}
