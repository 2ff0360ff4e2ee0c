//! Written forms as one flat list of instructions, which can be run many times, to any precision.

use super::double::{Double, Doubles};
use super::evaluate::{MOST_BITS, Values, evaluate};
use super::numbers::{NO_VALUE, NumberSystem};
use super::precise::Precise;
use crate::symbolic::budget::metered;
use crate::symbolic::value::Symbolic;
use crate::symbolic::written::{Reading, Written};
use crate::{Coefficient, Error, Function, Rational, Result};
use alloc::collections::BTreeMap;
use alloc::{string::String, vec::Vec};
use core::cell::{OnceCell, RefCell};

/// A constant, and the floats that stand for it.
pub(super) struct Number(Rational, Double);

impl Number {
    pub fn new(value: &Rational) -> Self {
        Self(value.clone(), Doubles.number(value))
    }

    /// The nearest float, and whether it is exact.
    pub fn float(&self) -> (f64, bool) {
        (self.1.high, self.1.error == 0.0)
    }
}

/// An operand is the place of an earlier instruction.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Instruction {
    Input(usize),
    Number(usize),
    Pi,
    Sum(usize, usize),
    Product(usize, usize),
    /// By the bits of a power of two, or of its negative.
    Scaled(usize, u64),
    Quotient(usize, usize),
    Call(Function, usize),
    Angle(usize, usize),
    Sign(usize),
}

/// Some values as functions of some symbols.
pub(crate) struct Tape {
    instructions: Vec<Instruction>,
    numbers: Vec<Number>,
    names: Vec<String>,
    /// Each value, and the place of the instruction that gives it.
    results: Vec<(Symbolic, usize)>,
}

/// The number system that writes a tape. What repeats is written once.
#[derive(Default)]
struct Writer {
    instructions: RefCell<(Vec<Instruction>, BTreeMap<Instruction, usize>)>,
    numbers: RefCell<(Vec<Number>, BTreeMap<Rational, usize>)>,
}

impl Writer {
    fn push(&self, instruction: Instruction) -> usize {
        let (list, places) = &mut *self.instructions.borrow_mut();
        *places.entry(instruction).or_insert_with(|| {
            list.push(instruction);
            list.len() - 1
        })
    }

    /// The constant at a place, if a float holds it exactly.
    fn exact(&self, place: usize) -> Option<f64> {
        let Instruction::Number(index) = self.instructions.borrow().0[place] else { return None };
        let (float, is_exact) = self.numbers.borrow().0[index].float();
        is_exact.then_some(float)
    }

    fn power_of_two(&self, place: usize) -> Option<f64> {
        self.exact(place)
            .filter(|float| (1e-9..1e9).contains(&float.abs()) && float.to_bits() << 12 == 0)
    }
}

impl NumberSystem for Writer {
    type Number = usize;

    fn number(&self, value: &Rational) -> usize {
        let (list, places) = &mut *self.numbers.borrow_mut();
        self.push(Instruction::Number(*places.entry(value.clone()).or_insert_with(|| {
            list.push(Number::new(value));
            list.len() - 1
        })))
    }

    fn float(&self, value: f64) -> Result<usize> {
        Rational::try_from(value).map(|value| self.number(&value)).map_err(|_| Error::NotFinite)
    }

    fn pi(&self) -> Result<usize> {
        Ok(self.push(Instruction::Pi))
    }

    fn add(&self, &a: &usize, &b: &usize) -> usize {
        match [a, b].map(|place| self.exact(place) == Some(0.0)) {
            [true, _] => b,
            [_, true] => a,
            _ => self.push(Instruction::Sum(a.min(b), a.max(b))),
        }
    }

    fn mul(&self, a: &usize, b: &usize) -> Result<usize> {
        match [*a, *b].map(|place| self.power_of_two(place)) {
            [Some(factor), _] => self.scaled(b, factor),
            [_, Some(factor)] => self.scaled(a, factor),
            _ => Ok(self.push(Instruction::Product(*a.min(b), *a.max(b)))),
        }
    }

    fn scaled(&self, &x: &usize, factor: f64) -> Result<usize> {
        Ok(if factor == 1.0 { x } else { self.push(Instruction::Scaled(x, factor.to_bits())) })
    }

    fn div(&self, a: &usize, &b: &usize) -> Result<usize> {
        self.power_of_two(b).map_or_else(
            || Ok(self.push(Instruction::Quotient(*a, b))),
            |own| self.scaled(a, 1.0 / own),
        )
    }

    fn call(&self, function: Function, &x: &usize) -> Result<usize> {
        Ok(self.push(Instruction::Call(function, x)))
    }

    fn angle(&self, &y: &usize, &x: &usize) -> Result<usize> {
        Ok(self.push(Instruction::Angle(y, x)))
    }

    fn sign(&self, &x: &usize) -> Result<usize> {
        Ok(self.push(Instruction::Sign(x)))
    }
}

impl Tape {
    /// Its inputs are the symbols with these names.
    pub fn new(values: &[Symbolic], names: &[&str]) -> Result<Self> {
        let (writer, mut reading) = (Writer::default(), Reading::new());
        let places: BTreeMap<&str, usize> =
            names.iter().copied().zip(0..names.len()).rev().collect();
        let mut record = |value: &Symbolic| {
            value.check()?;
            let left = OnceCell::new();
            let symbol = |name: &str| match places.get(name) {
                Some(&place) => Ok(writer.push(Instruction::Input(place))),
                None if left.get_or_init(|| value.symbols()).iter().any(|own| own == name) => {
                    Err(NO_VALUE)
                }
                // It has cancelled. If zero is outside the domain, the normal form will answer.
                None => writer.float(0.0),
            };
            let mut read = |form: &Written| {
                reading.value(
                    form,
                    &mut (),
                    |(), x| writer.fraction(x, &symbol),
                    |(), step, x| writer.step(step.operation, &x),
                )
            };
            let place = match read(&value.form().ok_or(Error::Undecided)?) {
                Err(error) if error == NO_VALUE || value.is_vast() => return Err(error),
                Err(_) => read(&Written::Normal(value.fraction()?.clone()))?,
                Ok(place) => place,
            };
            // A step that an earlier value has written may have taken zero for a symbol of this one.
            if left.get().is_some() {
                reading = Reading::new();
            }
            Ok((value.clone(), place))
        };
        let results = values.iter().map(&mut record).collect::<Result<_>>()?;
        let names = names.iter().map(|&name| name.into()).collect();
        Ok(Self {
            instructions: writer.instructions.into_inner().0,
            numbers: writer.numbers.into_inner().0,
            names,
            results,
        })
    }

    /// The numbers that some values have at one point.
    pub fn at(values: &[Symbolic], point: Values<'_>) -> Result<Vec<f64>> {
        let (names, inputs): (Vec<_>, Vec<_>) = point.iter().copied().unzip();
        Self::new(values, &names)?.carefully(&inputs)
    }

    pub fn names(&self) -> &[String] {
        &self.names
    }

    pub(super) fn run<A: NumberSystem>(
        &self,
        system: &A,
        input: impl Fn(usize) -> Result<A::Number>,
        number: impl Fn(&Number) -> A::Number,
    ) -> Vec<Result<A::Number>> {
        // An error is rare, and is passed on by its place, which keeps a register small.
        let (mut registers, mut errors) =
            (Vec::<Result<A::Number, usize>>::with_capacity(self.instructions.len()), Vec::new());
        for &instruction in &self.instructions {
            let at = |place: usize| registers[place].as_ref().map_err(|&error| error);
            let result = (|| {
                Ok(match instruction {
                    Instruction::Input(place) => input(place),
                    Instruction::Number(index) => Ok(number(&self.numbers[index])),
                    Instruction::Pi => system.pi(),
                    Instruction::Sum(a, b) => Ok(system.add(at(a)?, at(b)?)),
                    Instruction::Product(a, b) => system.mul(at(a)?, at(b)?),
                    Instruction::Scaled(x, bits) => system.scaled(at(x)?, f64::from_bits(bits)),
                    Instruction::Quotient(a, b) => system.div(at(a)?, at(b)?),
                    Instruction::Call(function, x) => system.call(function, at(x)?),
                    Instruction::Angle(y, x) => system.angle(at(y)?, at(x)?),
                    Instruction::Sign(x) => system.sign(at(x)?),
                })
            })();
            registers.push(result.and_then(|result| {
                result.map_err(|error| {
                    errors.push(error);
                    errors.len() - 1
                })
            }));
        }
        self.results
            .iter()
            .map(|result| registers[result.1].clone().map_err(|place| errors[place].clone()))
            .collect()
    }

    /// The results to thirteen digits or more. Where the written form has no value, as at a removable gap, the
    /// normal form answers.
    pub fn carefully(&self, inputs: &[f64]) -> Result<Vec<f64>> {
        inputs.iter().all(|input| input.is_finite()).then_some(()).ok_or(Error::NotFinite)?;
        let doubles = self.run(&Doubles, |place| Doubles.float(inputs[place]), |number| number.1);
        let is_clear = |x: &Double| x.high.is_finite() && x.error <= 1e-15 * x.high.abs();
        let mut results: Vec<_> =
            doubles.into_iter().map(|x| Some(x.ok().filter(is_clear)?.high + 0.0)).collect();
        let mut bits = 256;
        while bits <= MOST_BITS && results.contains(&None) {
            let system = Precise { bits };
            let balls = metered(|| {
                self.run(
                    &system,
                    |place| system.float(inputs[place]),
                    |number| system.number(&number.0),
                )
            });
            let mut can_improve = false;
            for (result, ball) in results.iter_mut().zip(balls).filter(|pair| pair.0.is_none()) {
                *result = match ball {
                    Err(Error::Interrupted) => return Err(Error::Interrupted),
                    Ok(ball) if ball.has_bits(60.0) => {
                        Some(ball.middle.to_f64().value()).filter(|float| float.is_finite())
                    }
                    // Below this, an `f64` is zero too.
                    Ok(ball) if ball.error < -1200.0 => Some(0.0),
                    Ok(_) => {
                        can_improve = true;
                        None
                    }
                    Err(_) => None,
                };
            }
            bits = if can_improve { 4 * bits } else { usize::MAX };
        }
        let by_normal_form = |value: &Symbolic| {
            let point: Vec<_> =
                self.names.iter().map(String::as_str).zip(inputs.iter().copied()).collect();
            metered(|| evaluate(value.fraction()?, &point))
        };
        results
            .into_iter()
            .zip(&self.results)
            .map(|(result, own)| result.map_or_else(|| by_normal_form(&own.0), Ok))
            .collect()
    }
}
