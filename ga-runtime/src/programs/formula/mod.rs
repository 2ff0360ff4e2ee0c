//! Straight-line programs over scalars, held as plain data.
//!
//! A [`Formula`] is simplified as it is recorded. Nodes are shared by their structure alone, as two
//! ways to one exact value can round very differently. Each node also carries its value at one
//! pseudo-random point, modulo two primes and as a float. A sum that is zero or constant there is
//! so everywhere, but for a chance of about (d / 2⁶¹)² at degree d. That finds cancellations
//! without expanding a polynomial.

mod constant;
mod language;
pub mod logic;
mod method;
mod print;

pub use constant::Constant;
pub use language::{Language, Target};
pub use method::Method;
pub use print::Printer;

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::{vec, vec::Vec};
use constant::{Fingerprint, ROUNDING};

/// A constant times a node, so that signs and constants cost nothing until a sum needs them.
#[derive(Clone, Copy, Debug)]
pub struct Value {
    pub(super) factor: Constant,
    pub(super) node: usize,
}

/// The node of every constant.
pub(super) const UNIT: usize = 0;

impl Value {
    /// Zero.
    pub const ZERO: Self = Self { factor: Constant::ZERO, node: UNIT };
    /// One.
    pub const ONE: Self = Self { factor: Constant::ONE, node: UNIT };

    /// Whether this is zero for all inputs.
    #[must_use]
    pub fn is_zero(self) -> bool {
        self.factor.is_zero()
    }

    /// The number that this is, whatever the inputs.
    #[must_use]
    pub fn constant(self) -> Option<Constant> {
        (self.node == UNIT).then_some(self.factor)
    }

    /// The value, or its negative.
    #[must_use]
    pub fn negated_if(self, negate: bool) -> Self {
        if negate { Self { factor: -self.factor, ..self } } else { self }
    }

    /// Whether it was recorded before the formula had this size.
    #[must_use]
    pub fn is_older_than(self, size: usize) -> bool {
        self.node < size
    }

    fn of(node: usize) -> Self {
        Self { factor: Constant::ONE, node }
    }
}

/// The same computation, and not only the same number.
impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        self.node == other.node && self.factor.words() == other.factor.words()
    }
}

impl From<f64> for Value {
    fn from(float: f64) -> Self {
        Constant::from_float(float).into()
    }
}

impl From<Constant> for Value {
    fn from(factor: Constant) -> Self {
        Self { factor, node: UNIT }
    }
}

pub(super) enum Node {
    Unit,
    /// The text that reads it.
    Input(String),
    Sum(Vec<Value>),
    Product([Value; 2]),
    Quotient([Value; 2]),
    Call(Method, Vec<Value>),
    Logic(logic::Logic, Vec<Value>),
    /// An expression of the target language, with `$0`, `$1` and so on for the values.
    Template(String, Vec<Value>),
}

impl Node {
    pub fn operands(&self) -> &[Value] {
        match self {
            Self::Unit | Self::Input(_) => &[],
            Self::Sum(values)
            | Self::Call(_, values)
            | Self::Logic(_, values)
            | Self::Template(_, values) => values,
            Self::Product(values) | Self::Quotient(values) => values,
        }
    }
}

/// The value of a node at the pseudo-random point.
#[derive(Clone, Copy)]
struct Probe {
    fingerprint: Fingerprint,
    float: f64,
    /// What the float would be if nothing cancelled.
    bound: f64,
}

impl Probe {
    fn of(constant: Constant) -> Self {
        let float = constant.float();
        Self { fingerprint: constant.fingerprint, float, bound: float.abs() }
    }

    fn times(self, other: Self) -> Self {
        let fingerprint = self.fingerprint * other.fingerprint;
        Self { fingerprint, float: self.float * other.float, bound: self.bound * other.bound }
    }

    fn plus(self, other: Self) -> Self {
        let fingerprint = self.fingerprint + other.fingerprint;
        Self { fingerprint, float: self.float + other.float, bound: self.bound + other.bound }
    }

    /// The zero, whole number or short binary fraction that this is.
    fn constant(self) -> Option<Constant> {
        const GRID: f64 = 256.0;
        let is_zero = self.fingerprint == Fingerprint::ZERO;
        let nearest = if is_zero { 0.0 } else { libm::round(self.float * GRID) / GRID };
        // A deep formula overflows, and is then judged by its fingerprint alone.
        let differs = (self.float - nearest).abs() > ROUNDING * self.bound;
        (nearest.is_finite() && !differs)
            .then(|| Constant::from_float(nearest))
            .filter(|constant| constant.fingerprint == self.fingerprint)
    }
}

/// A program that is being recorded. A node uses only those before it.
pub struct Formula {
    /// Each with its value and its structure. Neither depends on what else was recorded.
    nodes: Vec<(Node, Probe, Fingerprint)>,
    by_structure: BTreeMap<Fingerprint, usize>,
}

impl Default for Formula {
    fn default() -> Self {
        Self {
            nodes: vec![(Node::Unit, Probe::of(Constant::ONE), Fingerprint::ONE)],
            by_structure: BTreeMap::new(),
        }
    }
}

impl Formula {
    /// How many nodes were recorded, used or not.
    #[must_use]
    pub fn size(&self) -> usize {
        self.nodes.len()
    }

    #[cfg(feature = "std")]
    pub(super) fn node(&self, index: usize) -> &Node {
        &self.nodes[index].0
    }

    /// Forgets all but the first so many nodes.
    pub fn truncate(&mut self, size: usize) {
        for (.., fingerprint) in self.nodes.drain(size..) {
            self.by_structure.remove(&fingerprint);
        }
    }

    fn probe(&self, value: Value) -> Probe {
        Probe::of(value.factor).times(self.nodes[value.node].1)
    }

    /// The node, or an earlier one of the same structure. With no probe it is a new unknown.
    fn record(&mut self, name: &str, node: Node, probe: Option<Probe>) -> Value {
        let words = node.operands().iter().flat_map(|value| {
            let ([float, first, second], [high, low]) =
                (value.factor.words(), self.nodes[value.node].2.words());
            [high, low, float, first, second]
        });
        let fingerprint = Fingerprint::scrambled(name, words);
        Value::of(*self.by_structure.entry(fingerprint).or_insert_with(|| {
            let float = fingerprint.sample();
            self.nodes.push((
                node,
                probe.unwrap_or(Probe { fingerprint, float, bound: float }),
                fingerprint,
            ));
            self.nodes.len() - 1
        }))
    }

    /// The input that this text reads.
    pub fn input(&mut self, text: &str) -> Value {
        self.record(text, Node::Input(text.into()), None)
    }

    /// An input whose text has `$0` for an index, at this index.
    pub fn input_at(&mut self, input: Value, index: Value) -> Value {
        match &self.nodes[input.node].0 {
            Node::Input(text) => self.template(&text.clone(), &[index]),
            _ => input,
        }
    }

    /// An expression that is kept as it is written, with `$0`, `$1` and so on for the operands.
    pub fn template(&mut self, text: &str, operands: &[Value]) -> Value {
        self.record(text, Node::Template(text.into(), operands.into()), None)
    }

    /// The same value, with its constant multiplied in now. Carried further, a large or small
    /// constant would take the numbers on the way out of range.
    fn settled(&mut self, value: Value) -> Value {
        if value.factor.is_unit() {
            value
        } else {
            self.record("+", Node::Sum(vec![value]), Some(self.probe(value)))
        }
    }

    fn moderated(&mut self, value: Value) -> Value {
        if value.factor.is_moderate() { value } else { self.settled(value) }
    }

    /// The product.
    pub fn product(&mut self, a: Value, b: Value) -> Value {
        if a.is_zero() || b.is_zero() {
            return Value::ZERO;
        }
        let (a, b) = if a.node <= b.node { (a, b) } else { (b, a) };
        if a.node == UNIT {
            let b = match (b.node, a.factor.is_moderate()) {
                (UNIT, _) => b,
                (_, true) if a.factor.is_unit() => b,
                (_, true) => self.moderated(b),
                (_, false) => self.settled(b),
            };
            return Value { factor: a.factor * b.factor, node: b.node };
        }
        // Only a constant that rounds nothing may wait until after the product.
        let [a, b] = [a, b].map(|value| match value.factor.is_power_of_two() {
            true => self.moderated(value),
            false => self.settled(value),
        });
        let mut nodes = [a.node, b.node];
        nodes.sort_by_key(|&node| self.nodes[node].2);
        let probe = self.nodes[a.node].1.times(self.nodes[b.node].1);
        let product = self.record("*", Node::Product(nodes.map(Value::of)), Some(probe));
        Value { factor: a.factor * b.factor, node: product.node }
    }

    /// The sum.
    pub fn sum(&mut self, terms: impl IntoIterator<Item = Value>) -> Value {
        let mut merged: Vec<Value> = Vec::new();
        for term in terms {
            match merged.iter_mut().find(|other| other.node == term.node) {
                Some(other) => other.factor = other.factor + term.factor,
                None => merged.push(term),
            }
        }
        merged.retain(|term| !term.is_zero());
        // Terms whose constants have one size are added first, and multiplied once.
        let mut groups = Vec::new();
        while let Some(&first) = merged.first() {
            let size = first.factor.abs();
            let alike: Vec<_> =
                merged.extract_if(.., |term| term.factor.abs().words() == size.words()).collect();
            if alike.len() == 1 {
                groups.push(first);
                continue;
            }
            let signed =
                alike.iter().map(|term| Value::of(term.node).negated_if(term.factor.is_negative()));
            let sum = self.plain_sum(signed.collect());
            groups.push(Value { factor: size * sum.factor, node: sum.node });
        }
        groups.retain(|group| !group.is_zero());
        self.plain_sum(groups)
    }

    /// A sum that the user wrote. It may be there for its rounding, so nothing is cancelled in it, and no
    /// constant is taken out of it or into it.
    pub fn written_sum(&mut self, a: Value, b: Value) -> Value {
        match (a.constant(), b.constant()) {
            (Some(a), Some(b)) => (a + b).into(),
            _ if a.is_zero() => b,
            _ if b.is_zero() => a,
            _ => self.record(
                "+ as written",
                Node::Sum(vec![a, b]),
                Some(self.probe(a).plus(self.probe(b))),
            ),
        }
    }

    /// A product that the user wrote. Its constant is multiplied in where it stands.
    pub fn written_product(&mut self, a: Value, b: Value) -> Value {
        let [a, b] =
            [a, b].map(|value| if value.node == UNIT { value } else { self.settled(value) });
        let product = self.product(a, b);
        if product.node == UNIT { product } else { self.settled(product) }
    }

    /// A [`sum`](Self::sum) in an order and with a sign that follow from the terms alone. So equal sums of
    /// products are one node, however they came about.
    pub fn unordered_sum(&mut self, mut terms: Vec<Value>) -> Value {
        terms.sort_by_key(|term| self.nodes[term.node].2);
        let is_negated = terms.first().is_some_and(|term| term.factor.is_negative());
        self.sum(terms.into_iter().map(|term| term.negated_if(is_negated))).negated_if(is_negated)
    }

    fn plain_sum(&mut self, terms: Vec<Value>) -> Value {
        if let [only] = terms[..] {
            return only;
        }
        let probe =
            terms.iter().fold(Probe::of(Constant::ZERO), |sum, &term| sum.plus(self.probe(term)));
        match probe.constant() {
            Some(constant) => constant.into(),
            None => self.record("+", Node::Sum(terms), Some(probe)),
        }
    }

    /// The quotient. Nothing is assumed of it, so it holds for integers too.
    pub fn quotient(&mut self, dividend: Value, divisor: Value) -> Value {
        if dividend.is_zero() && !divisor.is_zero() {
            return Value::ZERO;
        }
        self.record("/", Node::Quotient([dividend, divisor]), None)
    }

    /// The quotient of floats. Constants are divided now, and a power of two becomes a factor.
    pub fn float_quotient(&mut self, dividend: Value, divisor: Value) -> Value {
        let exact = match (dividend.constant(), divisor.constant()) {
            (Some(dividend), Some(divisor)) => dividend.over(divisor).map(Value::from),
            (None, Some(divisor)) if divisor.is_power_of_two() && divisor.is_moderate() => {
                Some(self.product(dividend, (1.0 / divisor.float()).into()))
            }
            _ => None,
        };
        exact.unwrap_or_else(|| self.quotient(dividend, divisor))
    }

    /// A whole power, by repeated squaring.
    pub fn power(&mut self, base: Value, exponent: u64) -> Value {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(Value::ONE, |power, bit| {
            let square = self.product(power, power);
            if exponent >> bit & 1 == 1 { self.product(square, base) } else { square }
        })
    }

    /// A function of scalars.
    pub fn call(&mut self, method: Method, arguments: &[Value]) -> Value {
        self.record(method.rust, Node::Call(method, arguments.into()), None)
    }

    /// The same, computed now if the arguments are constants. WGSL would do so anyway, and reject
    /// the whole shader on a result that is not finite.
    pub fn folded_call(&mut self, method: Method, arguments: &[Value]) -> Value {
        let floats = arguments.iter().map(|value| Some(value.constant()?.float()));
        match floats.collect::<Option<Vec<_>>>() {
            Some(floats) => method.evaluate(&floats).into(),
            None => self.call(method, arguments),
        }
    }
}
