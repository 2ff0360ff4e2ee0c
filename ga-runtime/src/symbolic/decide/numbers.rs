//! Ways to compute with real numbers, and the value that each gives to a normal form or a written step.

use crate::symbolic::polynomial::atom::{Atom, AtomKind, Head};
use crate::symbolic::polynomial::fraction::Fraction;
use crate::symbolic::polynomial::poly::{Poly, ratio};
use crate::symbolic::written::Operator;
use crate::{Error, Function, Rational, Result};
use alloc::vec::Vec;

pub(super) const NO_VALUE: Error =
    Error::Domain("a symbol has no value, so the expression is not a number");

/// The number for the symbol of each name.
pub(super) type Symbols<'a, Number> = &'a dyn Fn(&str) -> Result<Number>;

pub(super) trait NumberSystem {
    type Number: Clone;

    fn number(&self, value: &Rational) -> Self::Number;
    fn float(&self, value: f64) -> Result<Self::Number>;
    fn pi(&self) -> Result<Self::Number>;
    fn add(&self, a: &Self::Number, b: &Self::Number) -> Self::Number;
    fn mul(&self, a: &Self::Number, b: &Self::Number) -> Result<Self::Number>;
    fn div(&self, a: &Self::Number, b: &Self::Number) -> Result<Self::Number>;
    /// The root, exponential, logarithm, sine or cosine.
    fn call(&self, function: Function, x: &Self::Number) -> Result<Self::Number>;
    fn angle(&self, y: &Self::Number, x: &Self::Number) -> Result<Self::Number>;
    fn sign(&self, x: &Self::Number) -> Result<Self::Number>;

    /// The product with a power of two or its negative, which rounds nothing.
    fn scaled(&self, x: &Self::Number, factor: f64) -> Result<Self::Number> {
        self.mul(x, &self.float(factor)?)
    }

    fn unknown(&self, _name: &str, _orders: &[u32], _: &[Self::Number]) -> Result<Self::Number> {
        Err(Error::Domain("a function is unknown, so the expression is not a number"))
    }

    /// `start * base^exponent`.
    fn times_power(
        &self,
        mut start: Self::Number,
        base: &Self::Number,
        exponent: u32,
    ) -> Result<Self::Number> {
        let mut square = base.clone();
        for bit in 0..u32::BITS - exponent.leading_zeros() {
            square = if bit == 0 { square } else { self.mul(&square, &square)? };
            start = if exponent >> bit & 1 == 1 { self.mul(&start, &square)? } else { start };
        }
        Ok(start)
    }

    fn atom(&self, atom: &Atom, symbols: Symbols<'_, Self::Number>) -> Result<Self::Number> {
        let x = atom
            .arguments()
            .iter()
            .map(|x| self.fraction(x, symbols))
            .collect::<Result<Vec<_>>>()?;
        match atom.kind() {
            AtomKind::Pi => self.pi(),
            AtomKind::Symbol(name) => symbols(name),
            AtomKind::Call(function, _) => self.call(*function, &x[0]),
            AtomKind::Apply(Head::Angle, _) => self.angle(&x[0], &x[1]),
            AtomKind::Apply(Head::Sign, _) => self.sign(&x[0]),
            AtomKind::Apply(Head::Jump(_), _) => {
                self.div(&self.number(&Rational::ZERO), &self.sign(&x[0])?)
            }
            AtomKind::Apply(Head::Unknown(name, orders), _) => self.unknown(name, orders, &x),
        }
    }

    fn poly(&self, poly: &Poly, symbols: Symbols<'_, Self::Number>) -> Result<Self::Number> {
        let atoms = poly.variables();
        let bases =
            atoms.iter().map(|atom| self.atom(atom, symbols)).collect::<Result<Vec<_>>>()?;
        poly.terms().iter().try_fold(
            self.number(&Rational::ZERO),
            |sum, (monomial, coefficient)| {
                let term = monomial.powers().iter().try_fold(
                    self.number(coefficient),
                    |term, (atom, exponent)| {
                        self.times_power(
                            term,
                            &bases[atoms.partition_point(|other| other < atom)],
                            *exponent,
                        )
                    },
                );
                Ok(self.add(&sum, &term?))
            },
        )
    }

    fn fraction(&self, x: &Fraction, symbols: Symbols<'_, Self::Number>) -> Result<Self::Number> {
        let numerator = self.poly(x.numerator(), symbols)?;
        if x.denominator().is_one() {
            Ok(numerator)
        } else {
            self.div(&numerator, &self.poly(x.denominator(), symbols)?)
        }
    }

    /// The result of a written step.
    fn step(&self, operation: Operator, x: &[Self::Number]) -> Result<Self::Number> {
        use Function::{
            Acos, Acosh, Asin, Asinh, Atan, Atanh, Cos, Cosh, Exp, Log, Sin, Sinh, Sqrt, Tan, Tanh,
        };
        let (a, one) = (&x[0], || self.number(&Rational::ONE));
        let negative = |x: &Self::Number| self.scaled(x, -1.0);
        let halved = |x: Self::Number| self.mul(&x, &self.number(&ratio(1, 2)));
        let [above, below] = [1.0, -1.0]
            .map(|sign| move || Ok::<_, Error>(self.add(&one(), &self.scaled(a, sign)?)));
        let other_side = || self.call(Sqrt, &self.mul(&above()?, &below()?)?);
        let wave = |sign| {
            halved(
                self.add(&self.call(Exp, a)?, &self.scaled(&self.call(Exp, &negative(a)?)?, sign)?),
            )
        };
        let area = |square: Self::Number| self.call(Log, &self.add(a, &self.call(Sqrt, &square)?));
        match operation {
            Operator::Sum => Ok(x[1..].iter().fold(a.clone(), |sum, term| self.add(&sum, term))),
            Operator::Negative => negative(a),
            Operator::Product => self.mul(a, &x[1]),
            Operator::Quotient => self.div(a, &x[1]),
            Operator::WholePower(exponent @ 0..) => {
                self.times_power(one(), a, exponent.unsigned_abs())
            }
            Operator::WholePower(exponent) => {
                self.div(&one(), &self.times_power(one(), a, exponent.unsigned_abs())?)
            }
            Operator::Power => self.call(Exp, &self.mul(&x[1], &self.call(Log, a)?)?),
            Operator::Absolute => self.call(Sqrt, &self.mul(a, a)?),
            Operator::Sign => self.sign(a),
            Operator::Angle => self.angle(a, &x[1]),
            Operator::Call(function @ (Sqrt | Exp | Log | Sin | Cos)) => self.call(function, a),
            Operator::Call(Tan) => self.div(&self.call(Sin, a)?, &self.call(Cos, a)?),
            Operator::Call(Sinh) => wave(-1.0),
            Operator::Call(Cosh) => wave(1.0),
            Operator::Call(Tanh) => self.div(&wave(-1.0)?, &wave(1.0)?),
            Operator::Call(Asin) => self.angle(a, &other_side()?),
            Operator::Call(Acos) => self.angle(&other_side()?, a),
            Operator::Call(Atan) => self.angle(a, &one()),
            Operator::Call(Asinh) => area(self.add(&self.mul(a, a)?, &one())),
            Operator::Call(Acosh) => area(negative(&self.mul(&above()?, &below()?)?)?),
            Operator::Call(Atanh) => halved(self.call(Log, &self.div(&above()?, &below()?)?)?),
        }
    }
}
