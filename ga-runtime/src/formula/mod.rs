//! Straight-line programs over scalars, held as plain data.
//!
//! A [`Formula`] is simplified as it is recorded. Each node carries its value at one fixed
//! pseudo-random point, modulo two primes. A node whose value is zero is dropped, and one whose
//! value was seen before, up to sign, is reused. That finds cancellations and shared terms without
//! expanding a polynomial. Two different polynomials of degree d meet with a chance of about
//! (d / 2⁶¹)².

mod constant;
mod language;
mod print;

pub use constant::Constant;
pub use language::{Language, Method};
pub use print::Printer;

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::{vec, vec::Vec};
use constant::Fingerprint;

/// A constant times a node, so that signs and constants cost nothing until a sum needs them.
#[derive(Clone, Copy, Debug)]
pub struct Value {
    factor: Constant,
    node: usize,
}

/// The node of every constant.
const UNIT: usize = 0;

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

    fn of(node: usize) -> Self {
        Self { factor: Constant::ONE, node }
    }
}

impl From<Constant> for Value {
    fn from(factor: Constant) -> Self {
        Self { factor, node: UNIT }
    }
}

enum Node {
    Unit,
    /// The text that reads it.
    Input(String),
    Sum(Vec<Value>),
    Product([Value; 2]),
    Quotient([Value; 2]),
    Call(Method, Vec<Value>),
}

impl Node {
    fn operands(&self) -> &[Value] {
        match self {
            Self::Unit | Self::Input(_) => &[],
            Self::Sum(values) | Self::Call(_, values) => values,
            Self::Product(values) | Self::Quotient(values) => values,
        }
    }
}

/// A program that is being recorded. A node uses only those before it.
pub struct Formula {
    nodes: Vec<(Node, Fingerprint)>,
    by_image: BTreeMap<Fingerprint, usize>,
}

impl Default for Formula {
    fn default() -> Self {
        Self {
            nodes: vec![(Node::Unit, Fingerprint::ONE)],
            by_image: [(Fingerprint::ONE, UNIT)].into(),
        }
    }
}

impl Formula {
    /// How many nodes were recorded, used or not.
    #[must_use]
    pub fn size(&self) -> usize {
        self.nodes.len()
    }

    fn image(&self, value: Value) -> Fingerprint {
        value.factor.image * self.nodes[value.node].1
    }

    /// The node, or an earlier one with the same value.
    fn record(&mut self, node: Node, image: Fingerprint) -> Value {
        if image == Fingerprint::ZERO {
            return Value::ZERO;
        }
        if let Some(&earlier) = self.by_image.get(&image.unsigned()) {
            return Value::of(earlier).negated_if(self.nodes[earlier].1 != image);
        }
        self.by_image.insert(image.unsigned(), self.nodes.len());
        self.nodes.push((node, image));
        Value::of(self.nodes.len() - 1)
    }

    /// A node that is no polynomial in its operands: a new unknown, the same for the same operands.
    fn record_opaque(&mut self, name: &str, node: Node) -> Value {
        let image =
            Fingerprint::scrambled(name, node.operands().iter().map(|&value| self.image(value)));
        self.record(node, image)
    }

    /// The input that this text reads.
    pub fn input(&mut self, text: &str) -> Value {
        self.record_opaque(text, Node::Input(text.into()))
    }

    /// The same value, with its constant multiplied in now. Carried further, a large or small
    /// constant would take the numbers on the way out of range.
    fn settled(&mut self, value: Value) -> Value {
        if value.factor.is_unit() {
            value
        } else {
            self.record(Node::Sum(vec![value]), self.image(value))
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
        let (a, b) = (self.moderated(a), self.moderated(b));
        let image = self.nodes[a.node].1 * self.nodes[b.node].1;
        let product = self.record(Node::Product([Value::of(a.node), Value::of(b.node)]), image);
        Value { factor: a.factor * b.factor * product.factor, node: product.node }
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
                merged.extract_if(.., |term| term.factor.abs().image == size.image).collect();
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

    fn plain_sum(&mut self, terms: Vec<Value>) -> Value {
        if let [only] = terms[..] {
            return only;
        }
        let image = terms.iter().fold(Fingerprint::ZERO, |sum, &term| sum + self.image(term));
        self.record(Node::Sum(terms), image)
    }

    /// The quotient. Nothing is assumed of it, so it holds for integers too.
    pub fn quotient(&mut self, dividend: Value, divisor: Value) -> Value {
        if dividend.is_zero() && !divisor.is_zero() {
            return Value::ZERO;
        }
        self.record_opaque("/", Node::Quotient([dividend, divisor]))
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
        self.record_opaque(method.rust, Node::Call(method, arguments.into()))
    }
}
