//! The space in which the formulas of the fast tier are recorded.

use super::scalar::{Precision, Recorded, Shader, Terms, note, traced, with_formula};
use crate::algorithms::fast::space::{NullPairSums, Order, Products, Space, Squares, Weights};
use crate::algorithms::fast::{rotor, versor};
use crate::kernels::unrolled::basis::Orthonormal;
use crate::kernels::unrolled::element::{EVEN_GRADES, Element, Layout, Member, Packed};
use crate::kernels::unrolled::part::Part;
use crate::kernels::unrolled::product::ProductKind;
use crate::kernels::unrolled::unroll::Slots;
use crate::programs::formula::{Formula, Value, logic};
use crate::{ConstCoefficient, Metric, Product, Real};
use alloc::{collections::BTreeMap, vec::Vec};
use core::marker::PhantomData;
use core::ops::{BitAnd, BitOr, Not};

const HIGHEST_GRADE: u32 = 8;
/// Longer products are left to the dense kernels.
const MOST_PAIRS: usize = 1 << 16;

/// A value with one slot for each grade. So its size does not grow with the dimension.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct ByGrade<P>([Recorded<P>; HIGHEST_GRADE as usize + 1]);

// SAFETY: the type is a transparent wrapper of an array of this many scalars.
unsafe impl<P: Precision> Packed for ByGrade<P> {
    type Scalar = Recorded<P>;
    type Slots = Slots<256>;
    const LEN: usize = HIGHEST_GRADE as usize + 1;
    const BLANK: Self = Self([Recorded::ZERO; _]);
}

impl<P: Precision> Element<Self> for ByGrade<P> {
    const GRADES: u32 = (2 << HIGHEST_GRADE) - 1;
    const BLADES: &'static [u8] = &[0, 1, 3, 7, 15, 31, 63, 127, 255];
    const SLOTS: &'static [u8] = &{
        let (mut grades, mut mask) = ([0; 256], 0_usize);
        while mask < grades.len() {
            grades[mask] = mask.count_ones() as u8;
            mask += 1;
        }
        grades
    };
    const ORDER: &'static [u8] = &[0, 1, 2, 3, 4, 5, 6, 7, 8];
}

/// With no null vector, its products have every grade that those of another metric can have.
impl<P: Precision> Layout for ByGrade<P> {
    const SQUARES: &'static [i8] = &[1; HIGHEST_GRADE as usize];
    const FIRST_INDEX: usize = 1;
    const NAMES: &'static [&'static str] = &[];
    type Basis = Orthonormal;
    type Vector = Part<Self, 0b10>;
    type Even = Part<Self, EVEN_GRADES>;
    type Odd = Part<Self, { !EVEN_GRADES }>;
    type Rotor = Self::Even;
}

/// An algebra with an orthonormal or a null basis, whose products are recorded.
#[derive(Clone, Copy)]
pub struct RecordedSpace<P = Shader> {
    metric: Metric,
    pub(super) dimension: usize,
    shares_sums: bool,
    precision: PhantomData<P>,
}

/// The outcome of a comparison, when the formula runs.
#[derive(Clone, Copy)]
pub struct Condition<P>(pub(crate) Recorded<P>);

impl<P: Precision> From<bool> for Condition<P> {
    fn from(holds: bool) -> Self {
        Self(Recorded::new(logic::truth(holds)))
    }
}

impl<P: Precision> BitAnd for Condition<P> {
    type Output = Self;
    fn bitand(self, other: Self) -> Self {
        Self(Recorded::record([self.0, other.0], |formula, [a, b]| logic::and(formula, a, b)))
    }
}

impl<P: Precision> BitOr for Condition<P> {
    type Output = Self;
    fn bitor(self, other: Self) -> Self {
        Self(Recorded::record([self.0, other.0], |formula, [a, b]| logic::or(formula, a, b)))
    }
}

impl<P: Precision> Not for Condition<P> {
    type Output = Self;
    fn not(self) -> Self {
        Self(Recorded::record([self.0], |formula, [a]| logic::not(formula, a)))
    }
}

impl<P: Precision> Order for Recorded<P> {
    type Scalar = Self;
    type Truth = Condition<P>;

    const IS_PLAIN: bool = true;
    const IS_LAST_RESORT: bool = P::IS_LAST_RESORT;
    const HAS_ONLY_SERIES: bool = P::HAS_ONLY_SERIES;

    fn number(value: f64) -> Self {
        Self::from_f64(value)
    }

    fn less(a: Self, b: Self) -> Condition<P> {
        Condition(a.compare("<", b))
    }

    fn abs(x: Self) -> Self {
        Real::abs(x)
    }

    fn root(x: Self) -> Self {
        Real::sqrt(x)
    }

    fn select(truth: Condition<P>, then: Self, otherwise: Self) -> Self {
        truth.0.choose(then, otherwise)
    }

    fn holds(truth: Condition<P>) -> bool {
        truth.0.decided()
    }
}

impl<P: Precision> RecordedSpace<P> {
    /// If it `shares_sums`, equal sums of products are one node. Otherwise they keep the order of the kernels.
    #[must_use]
    pub fn new(metric: Metric, shares_sums: bool) -> Self {
        Self { metric, dimension: metric.dimension as usize, shares_sums, precision: PhantomData }
    }

    pub(super) fn load(self, terms: &[(u64, Value)]) -> ByGrade<P> {
        note(|tracing| {
            tracing.is_lost |= terms.iter().any(|term| term.0.count_ones() > HIGHEST_GRADE)
        });
        ByGrade::from_slots(|grade| {
            let own = terms.iter().filter(|term| term.0.count_ones() as usize == grade);
            Recorded::of_terms(own.copied().collect())
        })
    }

    /// The terms of these grades, by ascending blade.
    pub(super) fn store<A: Member<ByGrade<P>>>(self, value: &A, grades: u32) -> Terms {
        let slots = (0..A::LEN)
            .filter(|&slot| (A::GRADES & grades) >> A::blade(slot).count_ones() & 1 == 1);
        let mut terms: Terms = slots.flat_map(|slot| value.slots()[slot].terms()).collect();
        terms.sort_unstable_by_key(|term| term.0);
        terms
    }

    /// The terms of a product whose grades are bits of `grades`. The last bit stands for all higher ones.
    pub fn product_terms(
        self,
        formula: &mut Formula,
        product: Product,
        [a, b]: [&[(u64, Value)]; 2],
        grades: u32,
    ) -> Terms {
        let mut by_blade = BTreeMap::<u64, Vec<Value>>::new();
        for &(left, x) in a {
            for (&(right, y), metric) in
                b.iter().flat_map(|term| self.metric.passes().map(move |pass| (term, pass)))
            {
                let blade = metric.blade(product, left, right);
                if grades >> blade.count_ones().min(31) & 1 == 1
                    && let sign @ (-1 | 1) = metric.sign(product, left, right)
                {
                    by_blade
                        .entry(blade)
                        .or_default()
                        .push(formula.product(x, y).negated_if(sign < 0));
                }
            }
        }
        let mut sum = |terms| {
            if self.shares_sums { formula.unordered_sum(terms) } else { formula.sum(terms) }
        };
        by_blade.into_iter().map(|(blade, terms)| (blade, sum(terms))).collect()
    }

    /// `R x R̃` for a unit rotor, and a value with these grades.
    pub fn rotate(
        self,
        formula: &mut Formula,
        rotor: &[(u64, Value)],
        (x, grades): super::Graded<'_>,
    ) -> Terms {
        let image = || versor::rotate(self, &Part::new(self.load(rotor)), &self.load(x));
        traced(formula, || self.store(&image(), grades)).0
    }

    /// The sum of the squares of the terms that have a null vector.
    pub fn ideal_square(self, formula: &mut Formula, x: &[(u64, Value)]) -> Value {
        traced(formula, || self.squares(&self.load(x)).null.value()).0
    }

    /// The weighted sum of four rotors with the signs of the first, and whether any other would give the same.
    pub fn plainly_blended(
        self,
        formula: &mut Formula,
        parts: &[(&[(u64, Value)], Value); 4],
    ) -> (Terms, Value) {
        let sum = || {
            let parts =
                parts.map(|(rotor, weight)| (Part::new(self.load(rotor)), Recorded::new(weight)));
            let sum = rotor::aligned_sum(self, &parts[0].0, &parts).0;
            (self.store(&sum, EVEN_GRADES), rotor::signs_agree(self, &parts).0.value())
        };
        traced(formula, sum).0
    }

    /// The weighted sum of rotors that a blend normalises.
    pub fn blended(self, formula: &mut Formula, parts: &[(&[(u64, Value)], Value)]) -> Terms {
        let load =
            |&(rotor, weight): &(_, Value)| (Part::new(self.load(rotor)), Recorded::new(weight));
        let sum = || {
            let parts: Vec<_> = parts.iter().map(load).collect();
            let sum = rotor::aligned_sum(self, &rotor::most_central(self, &parts), &parts).0;
            self.store(&rotor::with_sign_of_first(self, &sum, &parts), EVEN_GRADES)
        };
        traced(formula, sum).0
    }
}

impl<P: Precision> Products for RecordedSpace<P> {
    type Scalar = Recorded<P>;
    type Layout = ByGrade<P>;

    fn has_null_pair(self) -> bool {
        self.metric.null_pair() != 0
    }

    fn product<K: ProductKind, O: Member<ByGrade<P>>>(
        self,
        a: &impl Member<ByGrade<P>>,
        b: &impl Member<ByGrade<P>>,
    ) -> O {
        let [a, b] = [self.store(a, u32::MAX), self.store(b, u32::MAX)];
        if a.len() * b.len() > MOST_PAIRS {
            note(|tracing| tracing.is_lost = true);
            return O::BLANK;
        }
        // A type with one of the two highest slots stands for all grades beyond them too.
        let grades = if O::GRADES >> (HIGHEST_GRADE - 1) == 0 {
            O::GRADES
        } else {
            O::GRADES | !ByGrade::<P>::GRADES
        };
        self.part(&self.load(&with_formula(|formula| {
            self.product_terms(formula, K::PRODUCT, [&a, &b], grades)
        })))
    }
}

impl<P: Precision> Space for RecordedSpace<P> {
    type Order = Recorded<P>;

    fn dimension(self) -> usize {
        self.dimension
    }

    fn weights<A: Member<ByGrade<P>>>(self) -> Weights {
        let (negative, null) = (self.metric.negative.count_ones(), self.metric.null.count_ones());
        let positive = self.metric.dimension - negative - null;
        let grades = || {
            (0..=self.metric.dimension.min(HIGHEST_GRADE))
                .filter(|grade| A::GRADES >> grade & 1 == 1)
        };
        let has = |parity: u32| {
            grades().any(|grade| {
                (parity..=grade.min(negative)).step_by(2).any(|own| grade - own <= positive)
            })
        };
        let has_null = null > 0 && grades().any(|grade| grade > 0);
        Weights {
            positive: has(0),
            negative: has(1),
            null: has_null || self.metric.null_pair() != 0,
        }
    }

    fn squares<A: Member<ByGrade<P>>>(self, a: &A) -> Squares<Recorded<P>> {
        let terms = self.store(a, u32::MAX);
        if self.metric.null_pair() != 0 {
            let mut sums = NullPairSums::new(self.metric);
            for &(blade, c) in &terms {
                let partner = terms.iter().find(|term| term.0 == self.metric.swapped(blade));
                sums.add(blade, Recorded::new(c), partner.map(|term| Recorded::new(term.1)));
            }
            return sums.squares::<Recorded<P>>();
        }
        let [negative, null, positive] = [-1, 0, 1].map(|weight| {
            let own = terms.iter().filter(|term| self.metric.weight(term.0) == weight);
            own.map(|term| Recorded::new(term.1)).fold(Recorded::ZERO, |sum, c| sum + c * c)
        });
        Squares { signed: positive - negative, body: positive + negative, null }
    }

    fn even_blade(self, mask: u64) -> Part<ByGrade<P>, EVEN_GRADES> {
        Part::new(self.load(&[(mask, Recorded::<P>::ONE.value())]))
    }

    fn total<A: Member<ByGrade<P>>>(self, a: &A) -> Recorded<P> {
        self.store(a, u32::MAX)
            .into_iter()
            .fold(Recorded::ZERO, |sum, term| sum + Real::abs(Recorded::new(term.1)))
    }
}
