//! A real scalar whose arithmetic is recorded. Its comparisons cannot be answered yet, so code that
//! branches on them is run once for each way through it.

use super::logic;
use ga_runtime::__private::formula::{Formula, Method, Value};
use ga_runtime::{Coefficient, ConstCoefficient, Field, Real};
use std::cell::RefCell;
use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// A position in the values of the tape.
#[derive(Clone, Copy, Debug)]
pub struct Recorded(u32);

/// What the code did besides arithmetic.
#[derive(Clone, Copy, Default)]
pub struct Tracing {
    /// It compared two values, perhaps with a tolerance that suits only `f32`.
    pub compares: bool,
    /// The outcome of some comparison is not known until the formula runs.
    pub branches: bool,
    /// It needs more than a ring.
    pub needs_reals: bool,
    /// It asked for the value of a variable, so what was recorded is wrong.
    pub is_lost: bool,
}

#[derive(Default)]
struct Tape {
    formula: Formula,
    values: Vec<Value>,
    tracing: Tracing,
    /// The outcomes to give, in order. Later comparisons hold.
    choices: Vec<bool>,
    /// The comparisons that were made on this way.
    conditions: Vec<Value>,
}

thread_local! {
    // The operators of a scalar take no other argument that could hold it.
    static TAPE: RefCell<Tape> = RefCell::default();
}

/// Runs `work`, whose scalars are added to `formula`.
pub fn traced<R>(formula: &mut Formula, work: impl FnOnce() -> R) -> (R, Tracing) {
    let values = vec![Value::ZERO, Value::ONE];
    TAPE.set(Tape { formula: std::mem::take(formula), values, ..Tape::default() });
    let result = work();
    let tape = TAPE.take();
    *formula = tape.formula;
    (result, tape.tracing)
}

/// The results of `work`, selected by its branches, and the truth of its having one.
pub fn each_path(work: &dyn Fn() -> Option<Vec<Recorded>>) -> (Option<Vec<Value>>, Value) {
    let outer = TAPE.with_borrow(|tape| (tape.choices.clone(), tape.conditions.clone()));
    let merged = paths_after(Vec::new(), work);
    TAPE.with_borrow_mut(|tape| (tape.choices, tape.conditions) = outer);
    merged
}

fn paths_after(
    choices: Vec<bool>,
    work: &dyn Fn() -> Option<Vec<Recorded>>,
) -> (Option<Vec<Value>>, Value) {
    TAPE.with_borrow_mut(|tape| (tape.choices, tape.conditions) = (choices.clone(), Vec::new()));
    let mut results = work().map(|results| results.iter().map(|x| x.value()).collect::<Vec<_>>());
    let mut succeeds = logic::truth(results.is_some());
    let conditions = TAPE.with_borrow(|tape| tape.conditions.clone());
    for (index, &condition) in conditions.iter().enumerate().skip(choices.len()).rev() {
        let mut other = choices.clone();
        other.resize(index, true);
        other.push(false);
        let (others, other_succeeds) = paths_after(other, work);
        TAPE.with_borrow_mut(|Tape { formula, .. }| {
            succeeds = logic::select_truth(formula, condition, succeeds, other_succeeds);
            results = match (results.take(), others) {
                (Some(then), Some(otherwise)) => {
                    let pairs = then.into_iter().zip(otherwise);
                    Some(pairs.map(|(a, b)| logic::select(formula, condition, a, b)).collect())
                }
                (then, otherwise) => then.or(otherwise),
            };
        });
    }
    (results, succeeds)
}

impl Recorded {
    pub fn new(value: Value) -> Self {
        Self::record([], |_, []| value)
    }

    pub fn value(self) -> Value {
        TAPE.with_borrow(|tape| tape.values[self.0 as usize])
    }

    pub(super) fn record<const N: usize>(
        operands: [Self; N],
        work: impl FnOnce(&mut Formula, [Value; N]) -> Value,
    ) -> Self {
        TAPE.with_borrow_mut(|tape| {
            let value = work(&mut tape.formula, operands.map(|x| tape.values[x.0 as usize]));
            if value.is_zero() {
                return Self::ZERO;
            }
            tape.values.push(value);
            Self(tape.values.len() as u32 - 1)
        })
    }

    fn call<const N: usize>(name: &str, arguments: [Self; N]) -> Self {
        note(|tracing| tracing.needs_reals = true);
        let method = Method::named(name).expect("every method of `Real` is one of a float");
        Self::record(arguments, |formula, values| formula.folded_call(method, &values))
    }

    pub(super) fn compare(self, comparison: &str, other: Self) -> Self {
        let truth = Self::record([self, other], |formula, [a, b]| {
            logic::compare(formula, a, comparison, b)
        });
        truth.noted()
    }

    fn noted(self) -> Self {
        let is_open = self.value().constant().is_none();
        note(|tracing| (tracing.compares, tracing.branches) = (true, tracing.branches | is_open));
        self
    }

    /// The outcome of this truth value, on the way that is being followed.
    pub(super) fn decided(self) -> bool {
        let condition = self.value();
        logic::known(condition).unwrap_or_else(|| {
            TAPE.with_borrow_mut(|Tape { choices, conditions, .. }| {
                let earlier = conditions.iter().position(|&other| other == condition);
                let index = earlier.unwrap_or_else(|| {
                    conditions.push(condition);
                    conditions.len() - 1
                });
                choices.get(index).copied().unwrap_or(true)
            })
        })
    }
}

pub(super) fn with_formula<R>(work: impl FnOnce(&mut Formula) -> R) -> R {
    TAPE.with_borrow_mut(|tape| work(&mut tape.formula))
}

fn note(change: impl FnOnce(&mut Tracing)) {
    TAPE.with_borrow_mut(|tape| change(&mut tape.tracing));
}

impl Add for Recorded {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        match (self.0, other.0) {
            (0, _) => other,
            (_, 0) => self,
            _ => Self::record([self, other], |formula, terms| formula.sum(terms)),
        }
    }
}

impl Sub for Recorded {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self.add(-other)
    }
}

impl Mul for Recorded {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Self::record([self, other], |formula, [a, b]| formula.product(a, b))
    }
}

impl Div for Recorded {
    type Output = Self;
    fn div(self, other: Self) -> Self {
        if self.0 == 0 {
            return self;
        }
        note(|tracing| tracing.needs_reals = true);
        Self::record([self, other], |formula, [a, b]| formula.float_quotient(a, b))
    }
}

impl Neg for Recorded {
    type Output = Self;
    fn neg(self) -> Self {
        if self.0 == 0 { self } else { Self::record([self], |_, [a]| a.negated_if(true)) }
    }
}

impl PartialEq for Recorded {
    fn eq(&self, other: &Self) -> bool {
        self.compare("==", *other).decided()
    }
}

macro_rules! comparisons {
    ($($method:ident $text:literal)*) => {$(
        fn $method(&self, other: &Self) -> bool {
            self.compare($text, *other).decided()
        }
    )*};
}

impl PartialOrd for Recorded {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        let orders = [("<", Ordering::Less), (">", Ordering::Greater), ("==", Ordering::Equal)];
        orders
            .into_iter()
            .find(|order| self.compare(order.0, *other).decided())
            .map(|order| order.1)
    }

    comparisons!(lt "<" le "<=" gt ">" ge ">=");
}

impl Coefficient for Recorded {
    fn zero() -> Self {
        Self::ZERO
    }

    fn one() -> Self {
        Self::ONE
    }
}

impl ConstCoefficient for Recorded {
    const ZERO: Self = Self(0);
    const ONE: Self = Self(1);
}

impl Field for Recorded {
    const EPSILON: f64 = f32::EPSILON as f64;

    fn from_i32(value: i32) -> Self {
        Self::new(f64::from(value).into())
    }

    fn try_div(&self, divisor: &Self) -> ga_runtime::Result<Self> {
        if divisor.is_zero() {
            Err(ga_runtime::Error::DivisionByZero)
        } else {
            Ok(*self / *divisor)
        }
    }

    fn unchecked_quotient(dividend: Self, divisor: Self) -> Self {
        dividend / divisor
    }

    fn modulus(&self) -> f64 {
        self.to_f64().abs()
    }

    fn scaled(&self, factor: f64) -> Self {
        *self * Self::from_f64(factor)
    }
}

macro_rules! functions {
    ($($method:ident)*) => {$(
        fn $method(self) -> Self {
            Self::call(stringify!($method), [self])
        }
    )*};
}

impl Real for Recorded {
    fn from_f64(value: f64) -> Self {
        note(|tracing| tracing.needs_reals = true);
        Self::new(value.into())
    }

    fn to_f64(self) -> f64 {
        let constant = self.value().constant();
        note(|tracing| tracing.is_lost |= constant.is_none());
        constant.map_or(1.0, |constant| constant.float())
    }

    functions!(sqrt exp ln ln_1p sin cos sinh cosh abs);

    fn atan2(self, x: Self) -> Self {
        Self::call("atan2", [self, x])
    }

    fn are_finite<const N: usize>(values: [Self; N]) -> bool {
        let all = Self::record(values, |formula, values| {
            values.into_iter().fold(Value::ONE, |all, x| {
                let is_finite = logic::is_finite(formula, x);
                logic::and(formula, all, is_finite)
            })
        });
        all.noted().decided()
    }

    fn without_value(self) -> Self {
        Self::ZERO
    }

    fn rejoined<const N: usize>(work: impl Fn() -> [Self; N]) -> [Self; N] {
        let results = each_path(&|| Some(work().into())).0.unwrap_or_default();
        std::array::from_fn(|index| Self::new(results[index]))
    }
}
