//! Truth values in a formula, as WGSL. One that is known is the constant 0 or 1.

use ga_runtime::__private::formula::{Formula, Value};

pub fn truth(holds: bool) -> Value {
    if holds { Value::ONE } else { Value::ZERO }
}

pub fn known(truth: Value) -> Option<bool> {
    truth.constant().map(|_| !truth.is_zero())
}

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

pub fn compare(formula: &mut Formula, a: Value, comparison: &str, b: Value) -> Value {
    let constants = a.constant().zip(b.constant());
    match constants.and_then(|(a, b)| holds(a.float(), comparison, b.float())) {
        Some(holds) => truth(holds),
        None => formula.template(&format!("($0 {comparison} $1)"), &[a, b]),
    }
}

pub fn not(formula: &mut Formula, a: Value) -> Value {
    known(a).map_or_else(|| formula.template("!$0", &[a]), |holds| truth(!holds))
}

pub fn and(formula: &mut Formula, a: Value, b: Value) -> Value {
    match (known(a), known(b)) {
        (Some(true), _) | (_, Some(false)) => b,
        (_, Some(true)) | (Some(false), _) => a,
        _ => formula.template("$0 & $1", &[a, b]),
    }
}

pub fn or(formula: &mut Formula, a: Value, b: Value) -> Value {
    match (known(a), known(b)) {
        (Some(false), _) | (_, Some(true)) => b,
        (_, Some(false)) | (Some(true), _) => a,
        _ => formula.template("$0 | $1", &[a, b]),
    }
}

pub fn select(formula: &mut Formula, condition: Value, then: Value, otherwise: Value) -> Value {
    match known(condition) {
        Some(false) => otherwise,
        None if then != otherwise => {
            formula.template("select($2, $1, $0)", &[condition, then, otherwise])
        }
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

/// By the bits, as a GPU may take every float for finite when it compares them.
pub fn is_finite(formula: &mut Formula, x: Value) -> Value {
    match x.constant() {
        Some(constant) => truth(constant.float().is_finite()),
        None => formula.template("(bitcast<i32>($0) & 0x7f800000) != 0x7f800000", &[x]),
    }
}
