//! A value as a tree, for other systems of algebra to read.

use super::expression::{Base, Quotient};
use crate::symbolic::polynomial::atom::Head;
use crate::symbolic::value::Symbolic;
use crate::{Rational, Result};
use alloc::string::String;
use alloc::{boxed::Box, vec, vec::Vec};

/// A symbolic value, in the form that it prints in.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Tree {
    /// A fraction.
    Number(Rational),
    /// π.
    Pi,
    /// The name of a real symbol, and whether it is declared positive.
    Symbol(String, bool),
    /// A sum of terms.
    Sum(Vec<Self>),
    /// A product of factors.
    Product(Vec<Self>),
    /// A base and an exponent.
    Power(Box<[Self; 2]>),
    /// A function of the notation, such as `sin`, `abs` or `atan2`, and its arguments.
    Call(&'static str, Vec<Self>),
    /// This derivative of `sign`.
    Jump(u32, Box<Self>),
    /// An unknown function: its name, how often it is differentiated by each argument, and those arguments.
    Unknown(String, Vec<u32>, Vec<Self>),
}

impl Tree {
    fn raised(self, exponent: Rational) -> Self {
        if exponent.is_one() { self } else { Self::Power(Box::new([self, Self::Number(exponent)])) }
    }

    fn of_quotient(quotient: &Quotient) -> Self {
        let powers = |(powers, sign): (&[(Base, u32)], i64)| {
            powers
                .iter()
                .map(|(base, exponent)| {
                    Self::of_base(base).raised((sign * i64::from(*exponent)).into())
                })
                .collect::<Vec<_>>()
        };
        let [above, below] =
            [(&quotient.numerator[..], 1), (&quotient.denominator[..], -1)].map(powers);
        Self::Product([vec![Self::Number(quotient.number.clone())], above, below].concat())
    }

    fn of_base(base: &Base) -> Self {
        let all = |items: &[Quotient]| items.iter().map(Self::of_quotient).collect();
        match base {
            Base::Pi => Self::Pi,
            Base::Symbol(name, is_positive) => Self::Symbol((**name).into(), *is_positive),
            Base::Call(function, argument) => {
                Self::Call(function.name(), vec![Self::of_quotient(argument)])
            }
            Base::Absolute(argument) => Self::Call("abs", vec![Self::of_quotient(argument)]),
            Base::Apply(Head::Angle, sides, _) => Self::Call("atan2", all(sides)),
            Base::Apply(Head::Sign, argument, _) => Self::Call("sign", all(argument)),
            Base::Apply(Head::Jump(order), argument, _) => {
                Self::Jump(*order, Box::new(Self::of_quotient(&argument[0])))
            }
            Base::Apply(Head::Unknown(name, orders), arguments, _) => {
                Self::Unknown((**name).into(), orders.clone(), all(arguments))
            }
            Base::Power(base, exponent) => Self::of_quotient(base).raised(exponent.clone()),
            Base::Raised(sides) => Self::Power(Box::new(sides.each_ref().map(Self::of_quotient))),
            Base::Sum(terms) => Self::Sum(all(terms)),
        }
    }
}

impl Symbolic {
    /// The value as a tree, to convert it with no text in between.
    ///
    /// # Errors
    /// What made it undefined.
    pub fn to_tree(&self) -> Result<Tree> {
        self.printed_form(Default::default()).map(|form| Tree::of_quotient(&form))
    }
}
