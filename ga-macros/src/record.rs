//! The operations of the algebra on values whose coefficients are parts of a formula.

use crate::derive::{Algebra, ValueType};
use ga_runtime::__private::formula::{Formula, Value};
use ga_runtime::__private::recorder::RecordedSpace;
use ga_runtime::__private::{Duality, Involution};
use ga_runtime::Product;
use std::collections::BTreeMap;

/// A value of a generated type: the blade and coefficient of each term that is not zero.
#[derive(Clone)]
pub struct Element {
    pub kind: ValueType,
    terms: Vec<(u64, Value)>,
}

impl Element {
    pub fn new(kind: ValueType, terms: impl IntoIterator<Item = (u64, Value)>) -> Self {
        Self { kind, terms: terms.into_iter().filter(|(_, value)| !value.is_zero()).collect() }
    }

    pub fn scalar(value: Value) -> Self {
        // A scalar keeps even a zero, for the sake of its sign.
        Self { kind: ValueType::Scalar, terms: vec![(0, value)] }
    }

    pub fn get(&self, blade: u64) -> Value {
        self.terms.iter().find(|term| term.0 == blade).map_or(Value::ZERO, |term| term.1)
    }

    pub fn set(&mut self, blade: u64, value: Value) {
        let others = self.terms.iter().copied().filter(|term| term.0 != blade);
        *self = Self::new(self.kind, others.chain([(blade, value)]));
    }

    pub fn terms(&self) -> &[(u64, Value)] {
        &self.terms
    }

    pub fn flipped(&self, negates: impl Fn(u32) -> bool) -> Self {
        let flip =
            |&(blade, value): &(u64, Value)| (blade, value.negated_if(negates(blade.count_ones())));
        Self::new(self.kind, self.terms.iter().map(flip))
    }

    pub fn involuted(&self, involution: Involution) -> Self {
        self.flipped(|grade| involution.negates(grade))
    }
}

pub struct Recorder<'a> {
    pub algebra: &'a Algebra<'a>,
    pub formula: Formula,
    /// How many pairs of terms were multiplied.
    pub pairs: usize,
}

impl<'a> Recorder<'a> {
    pub fn new(algebra: &'a Algebra<'a>) -> Self {
        Self { algebra, formula: Formula::default(), pairs: 0 }
    }

    pub fn space(&self) -> RecordedSpace {
        // A printed formula keeps the order of the kernels.
        RecordedSpace::new(self.algebra.metric, self.algebra.is_fused)
    }

    /// The value of the variable with this name.
    pub fn input(&mut self, kind: ValueType, name: &str) -> Element {
        if kind == ValueType::Scalar {
            return Element::scalar(self.formula.input(name));
        }
        let algebra = self.algebra;
        let read =
            |&blade: &u64| (blade, self.formula.input(&format!("{name}.{}", algebra.field(blade))));
        Element::new(kind, algebra.blades(kind).iter().map(read))
    }

    /// The terms of `a` that `kind` holds.
    pub fn convert(&self, a: &Element, kind: ValueType) -> Element {
        let grades = self.algebra.grades(kind);
        let holds = |blade: u64| {
            if kind.is_own() {
                self.algebra.blades(kind).contains(&blade)
            } else {
                grades >> blade.count_ones() & 1 == 1
            }
        };
        Element::new(kind, a.terms.iter().copied().filter(|term| holds(term.0)))
    }

    pub fn sum(&mut self, a: &Element, b: &Element, subtract: bool, kind: ValueType) -> Element {
        let mut by_blade = BTreeMap::<u64, Vec<Value>>::new();
        for &(blade, value) in a.terms.iter().chain(&b.flipped(|_| subtract).terms) {
            by_blade.entry(blade).or_default().push(value);
        }
        Element::new(
            kind,
            by_blade.into_iter().map(|(blade, terms)| (blade, self.formula.sum(terms))),
        )
    }

    /// The part of a product that `kind` holds.
    pub fn product(
        &mut self,
        product: Product,
        a: &Element,
        b: &Element,
        kind: ValueType,
    ) -> Element {
        self.pairs += a.terms.len() * b.terms.len();
        let grades = self.algebra.grades(kind);
        let factors = [a.terms(), b.terms()];
        Element::new(kind, self.space().product_terms(&mut self.formula, product, factors, grades))
    }

    /// `R x R̃` for a unit rotor.
    pub fn rotate(&mut self, rotor: &Element, x: &Element) -> Element {
        self.pairs += 2 * rotor.terms.len() * x.terms.len();
        let moved = (x.terms(), self.algebra.grades(x.kind));
        Element::new(x.kind, self.space().rotate(&mut self.formula, rotor.terms(), moved))
    }

    /// The image of a point, or with no weight of a direction, in Cl(n,0,1).
    pub fn moved_place(&mut self, motor: &Element, place: &[Value], weight: Value) -> Vec<Value> {
        let (metric, kind) = (self.algebra.metric, ValueType::Grade(place.len()));
        let vector = Element::new(
            ValueType::Grade(1),
            (0..).map(|axis| 1 << axis).zip([weight].into_iter().chain(place.iter().copied())),
        );
        let image = self.rotate(motor, &self.duality(Duality::RightComplement, &vector, kind));
        let coordinate = |axis: usize| {
            let (blade, negates) = metric.dual(Duality::RightComplement, 2 << axis);
            image.get(blade).negated_if(negates)
        };
        (0..place.len()).map(coordinate).collect()
    }

    pub fn scaled(&mut self, a: &Element, factor: Value) -> Element {
        Element::new(
            a.kind,
            a.terms.iter().map(|&(blade, value)| (blade, self.formula.product(value, factor))),
        )
    }

    pub fn duality(&self, duality: Duality, a: &Element, kind: ValueType) -> Element {
        let metric = self.algebra.metric;
        let image = |&(blade, value): &(u64, Value)| {
            let (image, negates) = metric.dual(duality, blade);
            (image, value.negated_if(negates))
        };
        Element::new(kind, a.terms.iter().map(image))
    }

    pub fn norm_squared(&mut self, a: &Element) -> Value {
        let metric = self.algebra.metric;
        let mut squares = Vec::new();
        for &(blade, x) in &a.terms {
            let partner = metric.swapped(blade);
            let weight = if partner == blade { metric.weight(blade) } else { -1 };
            if weight != 0 {
                squares.push(self.formula.product(x, a.get(partner)).negated_if(weight < 0));
            }
        }
        self.formula.sum(squares)
    }

    /// The matrix of a unit rotor on vectors, by rows.
    pub fn matrix(&mut self, rotor: &Element) -> Vec<Vec<Value>> {
        let axes = (0..self.algebra.dimension).map(|axis| 1 << axis);
        let image =
            |axis| self.rotate(rotor, &Element::new(ValueType::Grade(1), [(axis, Value::ONE)]));
        let columns: Vec<_> = axes.clone().map(image).collect();
        axes.map(|axis| columns.iter().map(|column| column.get(axis)).collect()).collect()
    }

    pub fn sandwich(&mut self, a: &Element, x: &Element, kind: ValueType) -> Element {
        let half = self.product(Product::Geometric, a, x, ValueType::Multivector);
        self.product(Product::Geometric, &half, &a.involuted(Involution::Reverse), kind)
    }
}
