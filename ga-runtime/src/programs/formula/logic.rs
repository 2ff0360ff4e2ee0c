//! Truth values in a formula. One that is known is the constant 0 or 1.

use super::{Formula, Node, Value};
use alloc::{format, string::String};

/// An operation that gives or takes truth values.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Logic {
    /// By its operator in Rust.
    Compare(&'static str),
    Not,
    And,
    Or,
    Select,
    IsFinite,
}

impl Logic {
    /// As WGSL, with `$0`, `$1` and so on for the operands.
    pub(super) fn template(self) -> String {
        match self {
            Self::Compare(comparison) => return format!("($0 {comparison} $1)"),
            Self::Not => "!$0",
            Self::And => "$0 & $1",
            Self::Or => "$0 | $1",
            Self::Select => "select($2, $1, $0)",
            // By the bits, as a GPU may take every float for finite when it compares them.
            Self::IsFinite => "(bitcast<i32>($0) & 0x7f800000) != 0x7f800000",
        }
        .into()
    }

    /// As one word.
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Compare("<") => "lt",
            Self::Compare("<=") => "le",
            Self::Compare(">") => "gt",
            Self::Compare(">=") => "ge",
            Self::Compare("==") => "eq",
            Self::Compare(_) => "ne",
            Self::Not => "not",
            Self::And => "and",
            Self::Or => "or",
            Self::Select => "select",
            Self::IsFinite => "is_finite",
        }
    }

    fn of(self, formula: &mut Formula, operands: &[Value]) -> Value {
        formula.record(&self.template(), Node::Logic(self, operands.into()), None)
    }
}

/// The constant for a truth value.
#[must_use]
pub fn truth(holds: bool) -> Value {
    if holds { Value::ONE } else { Value::ZERO }
}

/// The truth value, if it is the same for all inputs.
#[must_use]
pub fn known(truth: Value) -> Option<bool> {
    truth.constant().map(|_| !truth.is_zero())
}

/// The outcome of a comparison such as `<=`; none if that is no comparison.
pub fn holds<T: PartialOrd>(a: T, comparison: &str, b: T) -> Option<bool> {
    Some(match comparison {
        "<" => a < b,
        "<=" => a <= b,
        ">" => a > b,
        ">=" => a >= b,
        "==" => a == b,
        "!=" => a != b,
        _ => return None,
    })
}

/// A comparison of two scalars, by its operator in Rust.
pub fn compare(formula: &mut Formula, a: Value, comparison: &str, b: Value) -> Value {
    let constants = a.constant().zip(b.constant());
    match constants.and_then(|(a, b)| holds(a.float(), comparison, b.float())) {
        Some(holds) => truth(holds),
        None => {
            let known = ["<", "<=", ">", ">=", "=="].into_iter().find(|own| *own == comparison);
            Logic::Compare(known.unwrap_or("!=")).of(formula, &[a, b])
        }
    }
}

/// The opposite.
pub fn not(formula: &mut Formula, a: Value) -> Value {
    known(a).map_or_else(|| Logic::Not.of(formula, &[a]), |holds| truth(!holds))
}

/// Whether both hold.
pub fn and(formula: &mut Formula, a: Value, b: Value) -> Value {
    match (known(a), known(b)) {
        (Some(true), _) | (_, Some(false)) => b,
        (_, Some(true)) | (Some(false), _) => a,
        _ => Logic::And.of(formula, &[a, b]),
    }
}

/// Whether either holds.
pub fn or(formula: &mut Formula, a: Value, b: Value) -> Value {
    match (known(a), known(b)) {
        (Some(false), _) | (_, Some(true)) => b,
        (_, Some(false)) | (Some(true), _) => a,
        _ => Logic::Or.of(formula, &[a, b]),
    }
}

/// One of two scalars.
pub fn select(formula: &mut Formula, condition: Value, then: Value, otherwise: Value) -> Value {
    match known(condition) {
        Some(false) => otherwise,
        None if then != otherwise => Logic::Select.of(formula, &[condition, then, otherwise]),
        _ => then,
    }
}

/// [`select`] between two truth values.
pub fn select_truth(
    formula: &mut Formula,
    condition: Value,
    then: Value,
    otherwise: Value,
) -> Value {
    if then == otherwise {
        return then;
    }
    let opposite = not(formula, condition);
    let (first, second) = (and(formula, condition, then), and(formula, opposite, otherwise));
    or(formula, first, second)
}

/// Whether `x` is neither NaN nor infinite.
pub fn is_finite(formula: &mut Formula, x: Value) -> Value {
    match x.constant() {
        Some(constant) => truth(constant.float().is_finite()),
        None => Logic::IsFinite.of(formula, &[x]),
    }
}
