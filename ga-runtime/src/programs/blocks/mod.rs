//! Programs that run on a block of items at a time.
//!
//! Each instruction is a SIMD loop over the block, so the cost of interpreting it is shared. A truth
//! value is 0 or 1.

mod compile;

use super::formula::Method;
use super::formula::logic::Logic;
use crate::base::rules::positions;
use crate::kernels::simd::elementary;
use crate::{ConstCoefficient, Real};
use alloc::{boxed::Box, vec, vec::Vec};

/// As many items as keep one running sum in a few SIMD registers.
pub(crate) const LANES: usize = 32;

/// One number for each item of a block.
pub(crate) type Lanes<T> = [T; LANES];

/// The number of a register. The first holds one, and the inputs follow it.
pub(crate) type Register = usize;

pub(crate) const ONE: Register = 0;

/// `factor * left * right`.
#[derive(Clone, Copy)]
pub(crate) struct Monomial {
    pub left: u32,
    pub right: u32,
    pub factor: f64,
}

impl Monomial {
    pub fn new(left: Register, right: Register, factor: f64) -> Self {
        Self { left: left as u32, right: right as u32, factor }
    }
}

enum Step {
    Sum(Box<[Monomial]>),
    Quotient([Register; 2]),
    Call(Method, [Register; 3]),
    Logic(Logic, [Register; 3]),
    /// Goes on at a later step, unless some item has this truth value in the step's register.
    SkipUnless {
        truth: bool,
        to: usize,
    },
}

/// A straight-line program.
pub(crate) struct Program {
    /// Each with the register that it writes.
    steps: Vec<(Step, Register)>,
    constants: Vec<(Register, f64)>,
    registers: usize,
    /// The register of each result.
    pub outputs: Vec<Register>,
    /// That of the truth of an item being in range.
    pub is_in_range: Register,
}

impl Program {
    /// One with no steps yet, whose every item is in range.
    pub fn new(inputs: usize) -> Self {
        let constants = vec![(ONE, 1.0)];
        Self {
            steps: Vec::new(),
            constants,
            registers: 1 + inputs,
            outputs: Vec::new(),
            is_in_range: ONE,
        }
    }

    fn fresh(&mut self) -> Register {
        self.registers += 1;
        self.registers - 1
    }

    fn push(&mut self, step: Step) -> Register {
        let target = self.fresh();
        self.steps.push((step, target));
        target
    }

    /// Adds a step that sums these terms, in their order.
    pub fn sum(&mut self, terms: impl IntoIterator<Item = Monomial>) -> Register {
        self.push(Step::Sum(terms.into_iter().collect()))
    }

    /// About how many multiplications an item takes.
    pub fn cost(&self) -> usize {
        let cost = |step: &Step| match step {
            Step::Sum(terms) => terms.len(),
            Step::Quotient(_) => 4,
            Step::Call(..) => 16,
            Step::Logic(..) | Step::SkipUnless { .. } => 1,
        };
        self.steps.iter().map(|step| cost(&step.0)).sum()
    }

    /// Its registers, with the constants in place.
    pub fn registers<T: Real + ConstCoefficient>(&self) -> Vec<Lanes<T>> {
        let mut registers = vec![[T::ZERO; LANES]; self.registers];
        for &(register, value) in &self.constants {
            registers[register] = [T::from_f64(value); LANES];
        }
        registers
    }

    /// Runs on the inputs that are in the registers, and gives the lanes that were out of range, as bits.
    #[inline(always)]
    pub fn run<T: Real + ConstCoefficient, const FUSED: bool>(
        &self,
        registers: &mut [Lanes<T>],
    ) -> u32 {
        let mut place = 0;
        while let Some((step, target)) = self.steps.get(place) {
            place += 1;
            match *step {
                Step::Sum(ref terms) => registers[*target] = sum(terms, registers),
                Step::Quotient([a, b]) => {
                    let (a, b) = (&registers[a], &registers[b]);
                    registers[*target] = each(
                        #[inline(always)]
                        |k| a[k] / b[k],
                    );
                }
                Step::Call(method, [a, b, c]) => {
                    registers[*target] =
                        call::<T, FUSED>(method, [&registers[a], &registers[b], &registers[c]]);
                }
                Step::Logic(logic, [a, b, c]) => {
                    registers[*target] =
                        decide(logic, [&registers[a], &registers[b], &registers[c]]);
                }
                Step::SkipUnless { truth, to } => {
                    if false_lanes(&registers[*target]) == if truth { u32::MAX } else { 0 } {
                        place = to;
                    }
                }
            }
        }
        if self.is_in_range == ONE { 0 } else { false_lanes(&registers[self.is_in_range]) }
    }
}

#[inline(always)]
fn each<T: ConstCoefficient>(value: impl Fn(usize) -> T) -> Lanes<T> {
    let mut lanes = [T::ZERO; LANES];
    for (lane, out) in lanes.iter_mut().enumerate() {
        *out = value(lane);
    }
    lanes
}

/// [`each`], with an expression in place of the closure.
macro_rules! lanes {
    ($lane:ident => $value:expr) => {
        each(
            #[inline(always)]
            |$lane| $value,
        )
    };
}

#[inline(always)]
fn false_lanes<T: ConstCoefficient>(truths: &Lanes<T>) -> u32 {
    (0..LANES).fold(0, |bits, lane| bits | u32::from(truths[lane] == T::ZERO) << lane)
}

#[inline(always)]
fn sum<T: Real + ConstCoefficient>(terms: &[Monomial], registers: &[Lanes<T>]) -> Lanes<T> {
    let mut sum = [-T::ZERO; LANES];
    for term in terms {
        let (a, b) = (&registers[term.left as usize], &registers[term.right as usize]);
        // Nearly every factor is a sign.
        sum = match term.factor {
            1.0 => lanes!(k => sum[k] + a[k] * b[k]),
            -1.0 => lanes!(k => sum[k] - a[k] * b[k]),
            factor => lanes!(k => sum[k] + a[k] * b[k] * T::from_f64(factor)),
        };
    }
    sum
}

#[inline(always)]
fn call<T: Real + ConstCoefficient, const FUSED: bool>(
    method: Method,
    [a, b, c]: [&Lanes<T>; 3],
) -> Lanes<T> {
    let plainly = |k: usize| T::from_f64(method.evaluate(&[a[k], b[k], c[k]].map(T::to_f64)));
    /// All lanes at once, and then those that are not moderate alone.
    macro_rules! at_once {
        ($function:ident($($operand:ident),+ $(; $more:expr)?)) => {{
            let (mut values, mut are_moderate) = ([T::ZERO; LANES], [T::ZERO; LANES]);
            for k in 0..LANES {
                let (value, is_moderate) = elementary::$function::<FUSED>($($operand[k].to_f64()),+ $(, $more)?);
                (values[k], are_moderate[k]) = (T::from_f64(value), if is_moderate { T::ONE } else { T::ZERO });
            }
            positions(false_lanes(&are_moderate).into()).for_each(|k| values[k] = plainly(k));
            values
        }};
    }
    match method.rust {
        "sqrt" => lanes!(k => a[k].sqrt()),
        "abs" => lanes!(k => a[k].abs()),
        "exp" => at_once!(exp(a)),
        "ln" => at_once!(ln(a)),
        "ln_1p" => at_once!(ln_1p(a)),
        "sin" => at_once!(sine(a; 0)),
        "cos" => at_once!(sine(a; 1)),
        "sinh" => at_once!(sinh(a)),
        "cosh" => at_once!(cosh(a)),
        "atan2" => at_once!(atan2(a, b)),
        _ => core::array::from_fn(plainly),
    }
}

#[inline(always)]
fn decide<T: Real + ConstCoefficient>(logic: Logic, [a, b, c]: [&Lanes<T>; 3]) -> Lanes<T> {
    let truth = |holds| if holds { T::ONE } else { T::ZERO };
    match logic {
        Logic::Compare("<") => lanes!(k => truth(a[k] < b[k])),
        Logic::Compare("<=") => lanes!(k => truth(a[k] <= b[k])),
        Logic::Compare(">") => lanes!(k => truth(a[k] > b[k])),
        Logic::Compare(">=") => lanes!(k => truth(a[k] >= b[k])),
        Logic::Compare("==") => lanes!(k => truth(a[k] == b[k])),
        Logic::Compare(_) => lanes!(k => truth(a[k] != b[k])),
        Logic::Not => lanes!(k => T::ONE - a[k]),
        Logic::And => lanes!(k => a[k] * b[k]),
        Logic::Or => lanes!(k => truth(a[k] + b[k] != T::ZERO)),
        Logic::Select => {
            lanes!(k => { let (then, otherwise) = (b[k], c[k]); if a[k] == T::ZERO { otherwise } else { then } })
        }
        Logic::IsFinite => lanes!(k => truth(a[k] * T::ZERO == T::ZERO)),
    }
}
