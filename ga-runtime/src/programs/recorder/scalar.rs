//! A real scalar whose arithmetic is recorded. Its comparisons cannot be answered yet, so code that
//! branches on them is run once for each way through it.

use crate::programs::formula::{Formula, Method, Value, logic};
use crate::{Coefficient, ConstCoefficient, Error, Field, Real, Result};
use alloc::collections::BTreeMap;
use alloc::{vec, vec::Vec};
use core::cell::RefCell;
use core::cmp::Ordering;
use core::marker::PhantomData;
use core::ops::{Add, Div, Mul, Neg, Sub};

/// Where a recorded formula will run.
pub trait Precision: Copy + core::fmt::Debug + Send + Sync + 'static {
    /// Code with more ways through it is not recorded.
    const MOST_WAYS: usize = 1 << 10;
    /// The rounding error there.
    const ROUNDING: f64;
    /// Whether what is out of range gets no second try.
    const IS_LAST_RESORT: bool = false;
    /// Whether an angle past a full turn is out of range.
    const HAS_ONLY_SERIES: bool = false;
}

impl Precision for f32 {
    const ROUNDING: f64 = Self::EPSILON as f64;
}

impl Precision for f64 {
    const ROUNDING: f64 = Self::EPSILON;
}

/// The float `P`, for angles up to a full turn.
#[derive(Clone, Copy, Debug)]
pub struct Series<P>(PhantomData<P>);

impl<P: Precision> Precision for Series<P> {
    const ROUNDING: f64 = P::ROUNDING;
    const HAS_ONLY_SERIES: bool = true;
}

/// On a GPU, in `f32` and with no careful tier.
#[derive(Clone, Copy, Debug)]
pub enum Shader {}

impl Precision for Shader {
    // It has no careful tier to leave the code to, and is recorded at compile time.
    const MOST_WAYS: usize = 1 << 20;
    const ROUNDING: f64 = f32::ROUNDING;
    const IS_LAST_RESORT: bool = true;
}

/// The blade and the coefficient of each term of a value.
pub type Terms = Vec<(u64, Value)>;

/// A position in the values of the tape. It is a scalar, but for the slots of a multivector, where it
/// is all the terms of one grade. Those are added, scaled and selected as one.
#[derive(Clone, Copy, Debug)]
pub struct Recorded<P = Shader>(u32, PhantomData<P>);

/// What the code did besides arithmetic.
#[derive(Clone, Copy, Default)]
pub struct Tracing {
    /// It compared two values, perhaps with a tolerance that suits only `f32`.
    pub compares: bool,
    /// The outcome of some comparison is not known until the formula runs.
    pub branches: bool,
    /// It needs more than a ring.
    pub needs_reals: bool,
    /// It asked for the value of a variable or grew too large, so what was recorded is wrong.
    pub is_lost: bool,
}

#[derive(Default)]
struct Tape {
    formula: Formula,
    values: Vec<Terms>,
    tracing: Tracing,
    /// The outcomes to give, in order. Later comparisons hold.
    choices: Vec<bool>,
    /// The comparisons that were made on this way.
    conditions: Vec<Value>,
    /// How many ways have been followed.
    ways: usize,
}

std::thread_local! {
    // The operators of a scalar take no other argument that could hold it.
    static TAPE: RefCell<Tape> = RefCell::default();
}

/// Runs `work`, whose scalars are added to `formula`.
pub fn traced<R>(formula: &mut Formula, work: impl FnOnce() -> R) -> (R, Tracing) {
    let values = vec![vec![], vec![(0, Value::ONE)]];
    let outer = TAPE.replace(Tape { formula: core::mem::take(formula), values, ..Tape::default() });
    let result = work();
    let tape = TAPE.replace(outer);
    *formula = tape.formula;
    (result, tape.tracing)
}

/// Lends the formula that is being recorded to work that records on a tape of its own.
pub fn nested<R>(work: impl FnOnce(&mut Formula) -> R) -> R {
    let mut formula = with_formula(core::mem::take);
    let result = work(&mut formula);
    with_formula(|own| *own = formula);
    result
}

/// The results of `work`, selected by its branches, and the truth of its having one.
pub fn each_path<P: Precision>(
    work: &dyn Fn() -> Option<Vec<Recorded<P>>>,
) -> (Option<Vec<Value>>, Value) {
    let outer = TAPE.with_borrow(|tape| (tape.choices.clone(), tape.conditions.clone()));
    let merged = paths_after(Vec::new(), P::MOST_WAYS, &|| {
        Some(work()?.into_iter().map(Recorded::value).collect())
    });
    TAPE.with_borrow_mut(|tape| (tape.choices, tape.conditions) = outer);
    merged
}

fn paths_after(
    choices: Vec<bool>,
    most_ways: usize,
    work: &dyn Fn() -> Option<Vec<Value>>,
) -> (Option<Vec<Value>>, Value) {
    let is_lost = TAPE.with_borrow_mut(|tape| {
        (tape.choices, tape.conditions, tape.ways) = (choices.clone(), Vec::new(), tape.ways + 1);
        tape.tracing.is_lost |= tape.ways > most_ways;
        tape.tracing.is_lost
    });
    if is_lost {
        return (None, logic::truth(false));
    }
    let mut results = work();
    let mut succeeds = logic::truth(results.is_some());
    let conditions = TAPE.with_borrow(|tape| tape.conditions.clone());
    for (index, &condition) in conditions.iter().enumerate().skip(choices.len()).rev() {
        let mut other = choices.clone();
        other.resize(index, true);
        other.push(false);
        let (others, other_succeeds) = paths_after(other, most_ways, work);
        TAPE.with_borrow_mut(|Tape { formula, .. }| {
            succeeds = logic::select_truth(formula, condition, succeeds, other_succeeds);
            results = match (results.take(), others) {
                (Some(then), Some(otherwise)) => {
                    // A way that gives fewer results has zero for the others.
                    let pair = |k: usize| {
                        [&then, &otherwise].map(|own| own.get(k).copied().unwrap_or(Value::ZERO))
                    };
                    let pairs = (0..then.len().max(otherwise.len())).map(pair);
                    Some(pairs.map(|[a, b]| logic::select(formula, condition, a, b)).collect())
                }
                (then, otherwise) => then.or(otherwise),
            };
        });
    }
    (results, succeeds)
}

/// Puts terms on the tape, and gives their position.
fn kept(mut terms: Terms) -> u32 {
    terms.retain(|term| !term.1.is_zero());
    if terms.is_empty() {
        return 0;
    }
    TAPE.with_borrow_mut(|tape| {
        tape.values.push(terms);
        tape.values.len() as u32 - 1
    })
}

fn terms_at(position: u32) -> Terms {
    TAPE.with_borrow(|tape| tape.values[position as usize].clone())
}

/// Joins the two coefficients of each blade that either value has.
fn zipped(positions: [u32; 2], join: &dyn Fn(&mut Formula, [Value; 2]) -> Value) -> u32 {
    let mut pairs = BTreeMap::new();
    for (side, position) in positions.into_iter().enumerate() {
        for (blade, value) in terms_at(position) {
            pairs.entry(blade).or_insert([Value::ZERO; 2])[side] = value;
        }
    }
    kept(with_formula(|formula| {
        pairs.into_iter().map(|(blade, pair)| (blade, join(formula, pair))).collect()
    }))
}

fn mapped(position: u32, change: &dyn Fn(&mut Formula, Value) -> Value) -> u32 {
    zipped([position, 0], &|formula, [value, _]| change(formula, value))
}

impl<P: Precision> Recorded<P> {
    /// The scalar with this value.
    #[must_use]
    pub fn new(value: Value) -> Self {
        Self::of_terms(vec![(0, value)])
    }

    /// The value of a scalar.
    #[must_use]
    pub fn value(self) -> Value {
        TAPE.with_borrow(|tape| {
            tape.values[self.0 as usize].first().map_or(Value::ZERO, |term| term.1)
        })
    }

    pub(super) fn of_terms(terms: Terms) -> Self {
        Self(kept(terms), PhantomData)
    }

    pub(super) fn terms(self) -> Terms {
        terms_at(self.0)
    }

    pub(super) fn record<const N: usize>(
        operands: [Self; N],
        work: impl FnOnce(&mut Formula, [Value; N]) -> Value,
    ) -> Self {
        let values = operands.map(Self::value);
        Self::new(with_formula(|formula| work(formula, values)))
    }

    /// One of two values, by this truth value.
    pub(super) fn choose(self, then: Self, otherwise: Self) -> Self {
        let condition = self.value();
        let select =
            |formula: &mut Formula, [a, b]: [Value; 2]| logic::select(formula, condition, a, b);
        Self(zipped([then.0, otherwise.0], &select), PhantomData)
    }

    pub(crate) fn call<const N: usize>(name: &str, arguments: [Self; N]) -> Self {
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
    pub(crate) fn decided(self) -> bool {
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

pub(super) fn note(change: impl FnOnce(&mut Tracing)) {
    TAPE.with_borrow_mut(|tape| change(&mut tape.tracing));
}

impl<P: Precision> Add for Recorded<P> {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        match (self.0, other.0) {
            (0, _) => other,
            (_, 0) => self,
            _ => Self(zipped([self.0, other.0], &|formula, terms| formula.sum(terms)), PhantomData),
        }
    }
}

impl<P: Precision> Sub for Recorded<P> {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self.add(-other)
    }
}

impl<P: Precision> Mul for Recorded<P> {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        let is_scalar = other.terms().iter().all(|term| term.0 == 0);
        let (terms, factor) =
            if is_scalar { (self.0, other.value()) } else { (other.0, self.value()) };
        Self(mapped(terms, &|formula, value| formula.product(value, factor)), PhantomData)
    }
}

impl<P: Precision> Div for Recorded<P> {
    type Output = Self;
    fn div(self, other: Self) -> Self {
        if self.0 == 0 {
            return self;
        }
        note(|tracing| tracing.needs_reals = true);
        let divisor = other.value();
        Self(mapped(self.0, &|formula, value| formula.float_quotient(value, divisor)), PhantomData)
    }
}

impl<P: Precision> Neg for Recorded<P> {
    type Output = Self;
    fn neg(self) -> Self {
        Self(mapped(self.0, &|_, value| value.negated_if(true)), PhantomData)
    }
}

impl<P: Precision> PartialEq for Recorded<P> {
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

impl<P: Precision> PartialOrd for Recorded<P> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        let orders = [("<", Ordering::Less), (">", Ordering::Greater), ("==", Ordering::Equal)];
        orders
            .into_iter()
            .find(|order| self.compare(order.0, *other).decided())
            .map(|order| order.1)
    }

    comparisons!(lt "<" le "<=" gt ">" ge ">=");
}

impl<P: Precision> core::fmt::Display for Recorded<P> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.write_str("a recorded number")
    }
}

impl<P: Precision> Coefficient for Recorded<P> {
    const IS_RECORDED: bool = true;

    fn tape_position(&self) -> u32 {
        self.0
    }

    fn at_tape_position(position: u32) -> Self {
        Self(position, PhantomData)
    }

    /// Only what is zero for all inputs, so that a dynamic value does not branch on each of its terms.
    fn is_zero(&self) -> bool {
        self.0 == 0
    }

    fn from_entry(entry: &crate::base::coefficient::Entry<'_>) -> Option<Self> {
        entry.float.map(Self::from_f64)
    }

    fn zero() -> Self {
        Self::ZERO
    }

    fn one() -> Self {
        Self::ONE
    }
}

impl<P: Precision> ConstCoefficient for Recorded<P> {
    const ZERO: Self = Self(0, PhantomData);
    const ONE: Self = Self(1, PhantomData);
}

impl<P: Precision> Field for Recorded<P> {
    const EPSILON: f64 = P::ROUNDING;

    fn from_i32(value: i32) -> Self {
        Self::new(f64::from(value).into())
    }

    fn try_div(&self, divisor: &Self) -> Result<Self> {
        if *divisor == Self::ZERO { Err(Error::DivisionByZero) } else { Ok(*self / *divisor) }
    }

    fn unchecked_quotient(dividend: Self, divisor: Self) -> Self {
        dividend / divisor
    }

    fn sign(&self) -> Option<Ordering> {
        self.partial_cmp(&Self::ZERO)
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

impl<P: Precision> Real for Recorded<P> {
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
        core::array::from_fn(|index| Self::new(results.get(index).copied().unwrap_or(Value::ZERO)))
    }
}
