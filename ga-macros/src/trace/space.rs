//! The space in which the formulas of the fast tier are recorded.

use super::scalar::with_formula;
use super::{Recorded, logic, traced};
use crate::derive::{Algebra, ValueType};
use crate::record::{Element, Recorder, product_terms};
use ga_runtime::__private::Member;
use ga_runtime::__private::fast::{
    self, Blades, Order, ProductKind, Products, Space, Squares, Weights,
};
use ga_runtime::{ConstCoefficient, Real};
use std::ops::{BitAnd, BitOr, Not};

/// A value with any grades, in up to eight dimensions.
pub type Any = Blades<Recorded, 256>;

#[derive(Clone, Copy)]
pub struct RecordedSpace<'a>(pub &'a Algebra<'a>);

/// The outcome of a comparison, when the formula runs.
#[derive(Clone, Copy)]
pub struct Condition(pub Recorded);

impl From<bool> for Condition {
    fn from(holds: bool) -> Self {
        Self(Recorded::new(logic::truth(holds)))
    }
}

impl BitAnd for Condition {
    type Output = Self;
    fn bitand(self, other: Self) -> Self {
        Self(Recorded::record([self.0, other.0], |formula, [a, b]| logic::and(formula, a, b)))
    }
}

impl BitOr for Condition {
    type Output = Self;
    fn bitor(self, other: Self) -> Self {
        Self(Recorded::record([self.0, other.0], |formula, [a, b]| logic::or(formula, a, b)))
    }
}

impl Not for Condition {
    type Output = Self;
    fn not(self) -> Self {
        Self(Recorded::record([self.0], |formula, [a]| logic::not(formula, a)))
    }
}

impl Order for Recorded {
    type Scalar = Self;
    type Truth = Condition;

    const IS_PLAIN: bool = true;
    const IS_LAST_RESORT: bool = true;

    fn number(value: f64) -> Self {
        Self::from_f64(value)
    }

    fn less(a: Self, b: Self) -> Condition {
        Condition(a.compare("<", b))
    }

    fn abs(x: Self) -> Self {
        Real::abs(x)
    }

    fn root(x: Self) -> Self {
        Real::sqrt(x)
    }

    fn select(truth: Condition, then: Self, otherwise: Self) -> Self {
        Self::record([truth.0, then, otherwise], |formula, [condition, then, otherwise]| {
            logic::select(formula, condition, then, otherwise)
        })
    }

    fn holds(truth: Condition) -> bool {
        truth.0.decided()
    }
}

impl RecordedSpace<'_> {
    fn blades(self, grades: u32) -> impl Iterator<Item = u64> {
        (0..=self.0.metric.top()).filter(move |blade| grades >> blade.count_ones() & 1 == 1)
    }

    pub fn load<A: Member<Any>>(self, element: &Element) -> A {
        let mut value = A::BLANK;
        for &(blade, coefficient) in element.terms().iter().filter(|term| A::holds(term.0)) {
            value.slots_mut()[A::SLOTS[blade as usize] as usize] = Recorded::new(coefficient);
        }
        value
    }

    pub fn store<A: Member<Any>>(self, value: &A, kind: ValueType) -> Element {
        let blades = self.blades(self.0.grades(kind));
        Element::new(kind, blades.filter_map(|blade| Some((blade, value.get(blade)?.value()))))
    }
}

impl Products for RecordedSpace<'_> {
    type Scalar = Recorded;
    type Layout = Any;

    fn product<K: ProductKind, O: Member<Any>>(
        self,
        a: &impl Member<Any>,
        b: &impl Member<Any>,
    ) -> O {
        let [a, b] = [self.store(a, ValueType::Multivector), self.store(b, ValueType::Multivector)];
        let terms =
            with_formula(|formula| product_terms(self.0, formula, K::PRODUCT, [&a, &b], O::GRADES));
        self.load(&Element::new(ValueType::Multivector, terms))
    }
}

impl Space for RecordedSpace<'_> {
    type Order = Recorded;

    fn dimension(self) -> usize {
        self.0.dimension
    }

    fn weights<A: Member<Any>>(self) -> Weights {
        let has =
            |weight| self.blades(A::GRADES).any(|blade| self.0.metric.weight(blade) == weight);
        Weights {
            positive: has(1),
            negative: has(-1),
            null: has(0) || self.0.declaration.has_null_pair,
        }
    }

    fn squares<A: Member<Any>>(self, a: &A) -> Squares<Recorded> {
        if self.0.declaration.has_null_pair {
            return Squares::with_null_pair::<Recorded, Any, A>(self.0.metric, a);
        }
        let [negative, null, positive] = [-1, 0, 1].map(|weight| {
            let blades =
                self.blades(A::GRADES).filter(|&blade| self.0.metric.weight(blade) == weight);
            blades.filter_map(|blade| a.get(blade)).fold(Recorded::ZERO, |sum, c| sum + c * c)
        });
        Squares { signed: positive - negative, body: positive + negative, null }
    }
}

impl Recorder<'_> {
    /// `R x R̃` for a unit rotor.
    pub fn rotate(&mut self, rotor: &Element, x: &Element) -> Element {
        self.pairs += 2 * rotor.terms().len() * x.terms().len();
        let space = RecordedSpace(self.algebra);
        let work = || {
            let image: Any = fast::versor::rotate(space, &space.load(rotor), &space.load(x));
            space.store(&image, x.kind)
        };
        traced(&mut self.formula, work).0
    }
}
