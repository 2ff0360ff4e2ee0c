//! Writes a formula as statements and expressions. Only nodes that reach a result are written.

use super::{Constant, Formula, Node, Target, UNIT, Value};
use alloc::string::{String, ToString};
use alloc::{collections::BTreeMap, collections::BTreeSet, format, vec, vec::Vec};

/// Writes the results of a formula, one after another.
pub struct Printer<'a> {
    formula: &'a Formula,
    language: Target,
    /// The name of the scalar type.
    scalar: &'a str,
    /// Writes a positive constant as a value of that type. The default is a float literal.
    pub constant: &'a dyn Fn(Constant) -> String,
    /// The statements so far, which the expressions rely on.
    pub statements: Vec<String>,
    uses: Vec<usize>,
    /// The text of each node that has been computed.
    names: Vec<Option<String>>,
    /// Whether the scalar is SIMD lanes of Rust, whose truth values are masks.
    pub is_lanes: bool,
    /// What comes before the number of each variable.
    pub prefix: String,
    variables: usize,
    /// The nodes that have a variable, in order.
    bound: Vec<usize>,
    largest_constant: f64,
    /// The names that some nodes are to have.
    labels: BTreeMap<usize, String>,
}

impl<'a> Printer<'a> {
    /// `results` are all the values that will be asked for.
    pub fn new(
        formula: &'a Formula,
        language: impl Into<Target>,
        scalar: &'a str,
        results: impl IntoIterator<Item = Value>,
    ) -> Self {
        let mut uses = vec![0; formula.size()];
        let mut names = vec![None; formula.size()];
        results.into_iter().for_each(|value| uses[value.node] += weight(value));
        for (index, (node, ..)) in formula.nodes.iter().enumerate().rev() {
            if let Node::Input(text) = node {
                names[index] = Some(text.clone());
            } else if uses[index] > 0 {
                node.operands().iter().for_each(|&value| uses[value.node] += weight(value));
            }
        }
        let constant = &|constant: Constant| constant.to_string();
        Self {
            formula,
            language: language.into(),
            scalar,
            constant,
            statements: Vec::new(),
            uses,
            names,
            is_lanes: false,
            prefix: "t".into(),
            variables: 0,
            bound: Vec::new(),
            largest_constant: 0.0,
            labels: BTreeMap::new(),
        }
    }

    /// Keeps the variables from taking any of these names.
    pub fn avoid<'n>(&mut self, names: impl Iterator<Item = &'n str> + Clone) {
        let is_numbered = |rest: &str| rest.parse::<usize>().is_ok();
        while names.clone().any(|name| name.strip_prefix(&self.prefix).is_some_and(is_numbered)) {
            self.prefix.push('t');
        }
    }

    /// Gives a value a variable of this name, if it is computed at all.
    pub fn label(&mut self, value: Value, name: String) {
        if value.factor.whole() == Some(1)
            && self.uses[value.node] > 0
            && !self.labels.contains_key(&value.node)
        {
            self.uses[value.node] += 1;
            self.labels.insert(value.node, name);
        }
    }

    /// Computes now what these values need of the first `count` nodes, so that a loop does not.
    pub fn prepare(&mut self, values: &[Value], count: usize) {
        let (mut pending, mut seen) = (values.to_vec(), BTreeSet::new());
        while let Some(Value { node, .. }) = pending.pop() {
            if node != UNIT && self.names[node].is_none() && seen.insert(node) && node >= count {
                pending.extend(self.formula.nodes[node].0.operands());
            }
        }
        for &node in seen.range(..count) {
            self.uses[node] += 1;
            self.expression(Value::of(node));
        }
    }

    /// An expression for a result, after any statements that it needs.
    pub fn expression(&mut self, result: Value) -> String {
        let nodes = &self.formula.nodes;
        let is_written_in_place = self.uses[result.node] == 1 && result.factor.whole() == Some(1);
        let mut needed = Vec::new();
        let mut pending = vec![(result.node, is_written_in_place)];
        while let Some((index, is_in_place)) = pending.pop() {
            if index == UNIT || self.names[index].is_some() {
                continue;
            }
            if !is_in_place {
                self.names[index] = Some(String::new());
                needed.push(index);
            }
            let node = &nodes[index].0;
            pending.extend(node.operands().iter().map(|value| {
                let is_term =
                    matches!((node, &nodes[value.node].0), (Node::Sum(_), Node::Product(_)));
                (value.node, is_term && self.uses[value.node] == 1)
            }));
        }
        needed.sort_unstable();
        for index in needed {
            let text = self.node(index);
            self.names[index] = Some(self.bind(&text, self.labels.get(&index).cloned()));
            self.bound.push(index);
        }
        self.signed(result)
    }

    fn bind(&mut self, text: &str, label: Option<String>) -> String {
        self.variables += 1;
        let (name, scalar) =
            (label.unwrap_or_else(|| format!("{}{}", self.prefix, self.variables)), self.scalar);
        self.statements.push(match self.language {
            Target::Rust => format!("let {name}: {scalar} = {text};"),
            Target::Wgsl => format!("let {name} = {text};"),
            Target::Python => format!("{name} = {text}"),
            Target::C => format!("const {scalar} {name} = {text};"),
        });
        name
    }

    fn node(&mut self, index: usize) -> String {
        match &self.formula.nodes[index].0 {
            Node::Unit => (self.constant)(Constant::ONE),
            Node::Input(text) => text.clone(),
            Node::Sum(terms) => {
                // Starting with a positive term saves a negation.
                let first = terms.iter().position(|term| !term.factor.is_negative()).unwrap_or(0);
                let mut text = self.signed(terms[first]);
                for &term in terms[..first].iter().chain(&terms[first + 1..]) {
                    text += if term.factor.is_negative() { " - " } else { " + " };
                    text += &self.unsigned(term);
                }
                text
            }
            Node::Product([a, b]) => format!("{} * {}", self.operand(*a), self.operand(*b)),
            Node::Quotient([a, b]) => format!("{} / {}", self.signed(*a), self.operand(*b)),
            Node::Call(method, values) if self.is_lanes => self.on_lanes(method.rust, values),
            Node::Logic(logic, values) if self.is_lanes => self.on_lanes(logic.name(), values),
            Node::Call(method, values) => self.filled(&method.template(self.language), values),
            Node::Logic(logic, values) => self.filled(&logic.template(), values),
            Node::Template(text, values) => self.filled(text, values),
        }
    }

    fn on_lanes(&mut self, function: &str, operands: &[Value]) -> String {
        let operands: Vec<_> = operands.iter().map(|&value| self.signed(value)).collect();
        format!("{}::lanes_{function}({})", self.scalar, operands.join(", "))
    }

    /// The template, with its operands in place.
    fn filled(&mut self, template: &str, operands: &[Value]) -> String {
        let mut text = String::from(template);
        // From the last, as `$1` begins `$10`.
        for (index, &value) in operands.iter().enumerate().rev() {
            let place = format!("${index}");
            let mut operand = self.operand(value);
            // A bare literal has no type yet, so it has no methods and no bits.
            let needs_type = template.contains(&format!("{place}."))
                || template.contains(&format!("bitcast<i32>({place})"));
            if value.node == UNIT && needs_type {
                operand = self.bind(&operand, None);
            }
            let bare = operand.strip_prefix('(').and_then(|inner| inner.strip_suffix(')'));
            for [open, close] in [["(", ")"], ["(", ","], [", ", ")"], ["{ ", " }"]] {
                let argument = |inner: &str| format!("{open}{inner}{close}");
                text = text.replace(&argument(&place), &argument(bare.unwrap_or(&operand)));
            }
            text = text.replace(&place, &operand);
        }
        text
    }

    /// A place to come back to with [`forget_since`](Self::forget_since).
    #[must_use]
    pub fn checkpoint(&self) -> usize {
        self.bound.len()
    }

    /// Forgets what was computed since the checkpoint, as the end of a block does.
    pub fn forget_since(&mut self, checkpoint: usize) {
        self.bound.drain(checkpoint..).for_each(|index| self.names[index] = None);
    }

    /// Whether every constant that was written is a number of the language.
    #[must_use]
    pub fn has_only_finite_constants(&self) -> bool {
        let largest = if self.language == Target::Wgsl { f32::MAX.into() } else { f64::MAX };
        self.largest_constant <= largest
    }

    fn unsigned(&mut self, value: Value) -> String {
        let size = value.factor.abs();
        let float = if size.float().is_nan() { f64::INFINITY } else { size.float() };
        self.largest_constant = self.largest_constant.max(float);
        if value.node == UNIT {
            return (self.constant)(size);
        }
        let name = self.names[value.node].clone();
        let is_named = name.is_some();
        let text = name.unwrap_or_else(|| self.node(value.node));
        match size.whole() {
            Some(1) => text,
            Some(2) => format!("({text} + {text})"),
            _ if is_named => format!("{} * {text}", (self.constant)(size)),
            _ => format!("{} * ({text})", (self.constant)(size)),
        }
    }

    fn signed(&mut self, value: Value) -> String {
        let text = self.unsigned(value);
        if value.factor.is_negative() { format!("-{text}") } else { text }
    }

    /// In brackets, unless it is one word.
    fn operand(&mut self, value: Value) -> String {
        let text = self.signed(value);
        let is_word = !value.factor.is_negative()
            && (value.node == UNIT || matches!(value.factor.whole(), Some(1 | 2)));
        if is_word { text } else { format!("({text})") }
    }
}

/// How often the node of a value is written: twice a value is a sum, which needs no constant.
fn weight(value: Value) -> usize {
    if value.factor.abs().whole() == Some(2) { 2 } else { 1 }
}
