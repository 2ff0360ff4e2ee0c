//! The variables of polynomials, and their products.

use super::fraction::Fraction;
use super::poly::Poly;
use crate::symbolic::budget::{MAX_FUNCTION_DEPTH, limit, limit_exponent, limit_terms};
use crate::symbolic::decide::sign::is_never_negative;
use crate::{Function, Rational, Result};
use alloc::{boxed::Box, sync::Arc, vec::Vec};
use core::cmp::Ordering;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum AtomKind {
    Pi,
    Symbol(Box<str>),
    Call(Function, Fraction),
    Apply(Head, Vec<Fraction>),
}

/// A function whose products obey no rule.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Head {
    /// The angle of the point (x, y), with y first.
    Angle,
    Sign,
    /// This derivative of the sign. It is zero, but has no value where the sign jumps.
    Jump(u32),
    /// A name, and how often it is differentiated by each argument.
    Unknown(Box<str>, Vec<u32>),
}

/// Atoms are ordered by what they are, never by when or where they were made.
#[derive(Clone)]
pub(crate) struct Atom(Arc<AtomData>);

struct AtomData {
    /// Decides most comparisons at once, and puts `x2` before `x10`.
    rank: u128,
    kind: AtomKind,
    /// Whether this is, or holds, a symbol that was declared positive. No part of its identity.
    declared_positive: bool,
    /// Whether this is a root whose radicand can be negative, or a sinusoid of such a root.
    is_formal: bool,
    /// The base, if this root is known to be that of its square.
    absolute_of: Option<Poly>,
    is_constant: bool,
    depth: usize,
    /// The terms that writing it out would take.
    size: usize,
}

impl Atom {
    fn leaf(class: u8, detail: u128, kind: AtomKind, declared_positive: bool) -> Self {
        let is_constant = kind == AtomKind::Pi;
        Self(Arc::new(AtomData {
            rank: u128::from(class) << 120 | detail,
            kind,
            declared_positive,
            is_formal: false,
            absolute_of: None,
            is_constant,
            depth: 0,
            size: 1,
        }))
    }

    pub fn pi() -> Self {
        Self::leaf(1, 0, AtomKind::Pi, false)
    }

    pub fn symbol(name: &str, declared_positive: bool) -> Self {
        let stem = name.trim_end_matches(|character: char| character.is_ascii_digit());
        let number = name[stem.len()..].parse::<u32>().map_or(0, |number| u128::from(number) + 1);
        let letters = stem.bytes().chain(core::iter::repeat(0)).take(10);
        let prefix = letters.fold(0, |prefix, byte| prefix << 8 | u128::from(byte));
        Self::leaf(2, prefix << 40 | number, AtomKind::Symbol(name.into()), declared_positive)
    }

    /// The call as it stands, with no rule applied.
    pub fn call(function: Function, argument: Fraction) -> Result<Self> {
        Self::build(function, argument, None)
    }

    /// The absolute value of `base`, as the root of its `square`.
    pub fn absolute(base: Poly, square: Poly) -> Result<Self> {
        Self::build(Function::Sqrt, square.into(), Some(base))
    }

    /// The application as it stands, with no rule applied.
    pub fn applied(head: Head, arguments: Vec<Fraction>) -> Result<Self> {
        let inner: Vec<Self> = arguments.iter().flat_map(Fraction::atoms).cloned().collect();
        let atoms = || inner.iter();
        let depth = 1 + atoms().map(|atom| atom.0.depth).max().unwrap_or(0);
        limit(depth, MAX_FUNCTION_DEPTH, "the nesting of functions")?;
        let size = 1
            + arguments.iter().map(Fraction::term_count).sum::<usize>()
            + atoms().map(|atom| atom.0.size - 1).sum::<usize>();
        limit_terms(size)?;
        let is_unknown = matches!(head, Head::Unknown(..));
        Ok(Self(Arc::new(AtomData {
            rank: if is_unknown { 8 << 120 } else { 4 << 120 },
            declared_positive: atoms().any(Self::holds_positive_symbol),
            is_formal: false,
            absolute_of: None,
            is_constant: !is_unknown && atoms().all(Self::is_constant),
            depth,
            size,
            kind: AtomKind::Apply(head, arguments),
        })))
    }

    pub fn arguments(&self) -> &[Fraction] {
        match &self.0.kind {
            AtomKind::Pi | AtomKind::Symbol(_) => &[],
            AtomKind::Call(_, argument) => core::slice::from_ref(argument),
            AtomKind::Apply(_, arguments) => arguments,
        }
    }

    /// Whether this is, or holds, an atom that passes the test.
    pub fn holds(&self, test: &dyn Fn(&Self) -> bool) -> bool {
        test(self) || self.arguments().iter().flat_map(Fraction::atoms).any(|atom| atom.holds(test))
    }

    fn build(function: Function, argument: Fraction, absolute_of: Option<Poly>) -> Result<Self> {
        let depth = 1 + argument.atoms().map(|atom| atom.0.depth).max().unwrap_or(0);
        limit(depth, MAX_FUNCTION_DEPTH, "the nesting of functions")?;
        let size =
            argument.term_count() + argument.atoms().map(|atom| atom.0.size - 1).sum::<usize>() + 1;
        limit_terms(size)?;
        let is_constant = argument.is_constant();
        let class: u8 = match function {
            Function::Sqrt if is_constant => 0,
            Function::Sqrt => 3,
            Function::Log => 4,
            Function::Exp => 5,
            Function::Sin | Function::Cos | Function::Tan => 7,
            _ => 6,
        };
        let is_formal = match function {
            Function::Sqrt => {
                !is_constant && absolute_of.is_none() && !is_never_negative(&argument)
            }
            Function::Log => false,
            _ => argument.atoms().any(|atom| atom.0.is_formal),
        };
        let declared_positive = argument.atoms().any(Self::holds_positive_symbol);
        Ok(Self(Arc::new(AtomData {
            rank: u128::from(class) << 120,
            declared_positive,
            kind: AtomKind::Call(function, argument),
            is_formal,
            absolute_of,
            is_constant,
            depth,
            size,
        })))
    }

    /// Where it is stored. Equal atoms can have two addresses.
    pub fn address(&self) -> u64 {
        Arc::as_ptr(&self.0).addr() as u64
    }

    pub fn kind(&self) -> &AtomKind {
        &self.0.kind
    }

    pub fn function(&self) -> Option<Function> {
        if let AtomKind::Call(function, _) = self.0.kind { Some(function) } else { None }
    }

    pub fn argument_of(&self, wanted: Function) -> Option<&Fraction> {
        match &self.0.kind {
            AtomKind::Call(function, argument) if *function == wanted => Some(argument),
            _ => None,
        }
    }

    /// The argument, if this is a sine or a cosine.
    pub fn angle(&self) -> Option<&Fraction> {
        self.argument_of(Function::Sin).or_else(|| self.argument_of(Function::Cos))
    }

    /// Whether products with this atom can need rewriting.
    pub fn has_relations(&self) -> bool {
        use Function::{Cos, Exp, Sin, Sqrt};
        matches!(self.function(), Some(Sqrt | Exp | Sin | Cos))
    }

    /// Whether this is an exponential, a sine or a cosine. Only printing makes the hyperbolic ones.
    pub fn is_sinusoid(&self) -> bool {
        use Function::{Cos, Cosh, Exp, Sin, Sinh};
        matches!(self.function(), Some(Exp | Sin | Cos | Sinh | Cosh))
    }

    /// Whether this is, or holds, a symbol whose name passes the test.
    pub fn mentions(&self, test: &dyn Fn(&str) -> bool) -> bool {
        match self.kind() {
            AtomKind::Pi => false,
            AtomKind::Symbol(name) => test(name),
            _ => {
                !self.is_constant()
                    && self
                        .arguments()
                        .iter()
                        .flat_map(Fraction::atoms)
                        .any(|atom| atom.mentions(test))
            }
        }
    }

    pub fn holds_positive_symbol(&self) -> bool {
        self.0.declared_positive
    }

    /// Whether this is a sinusoid of a root that can be imaginary. Real values are written with such
    /// atoms, as cosh(√q) is for either sign of q, so their signs cannot be read off.
    pub fn may_be_complex(&self) -> bool {
        self.0.is_formal && self.function() != Some(Function::Sqrt)
    }

    /// Whether this is a root whose radicand can be negative.
    pub fn is_formal_root(&self) -> bool {
        self.0.is_formal && self.function() == Some(Function::Sqrt)
    }

    /// Whether this is the root of -1.
    pub fn is_imaginary_unit(&self) -> bool {
        self.argument_of(Function::Sqrt).is_some_and(|x| x.as_number() == Some(Rational::NEG_ONE))
    }

    pub fn absolute_of(&self) -> Option<&Poly> {
        self.0.absolute_of.as_ref()
    }

    pub fn is_constant(&self) -> bool {
        self.0.is_constant
    }

    /// The terms that writing it out would take.
    pub fn size(&self) -> usize {
        self.0.size
    }

    /// If this is an exponential, each base in it that is not known to be positive, and whether its
    /// exponent is a number. x^n is held as exp(n log(x)), though x can be negative or zero.
    pub fn doubtful_bases(&self) -> impl Iterator<Item = (&Fraction, bool)> {
        self.argument_of(Function::Exp).into_iter().flat_map(|exponent| {
            exponent.numerator().terms().iter().flat_map(move |(monomial, _)| {
                let is_number = monomial.degree() == 1 && exponent.denominator().is_one();
                let bases =
                    monomial.powers().iter().filter_map(|power| power.0.argument_of(Function::Log));
                bases
                    .filter(|base| {
                        crate::symbolic::decide::sign::sign(base) != Some(Ordering::Greater)
                    })
                    .map(move |base| (base, is_number))
            })
        })
    }

    /// Whether this is an exponential that is real and not negative wherever it is defined.
    pub fn is_unsigned_exponential(&self) -> bool {
        self.function() == Some(Function::Exp)
            && !self.may_be_complex()
            && self.doubtful_bases().all(|(base, is_number)| is_number || is_never_negative(base))
    }

    pub fn depth(&self) -> usize {
        self.0.depth
    }
}

impl Ord for Atom {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        if Arc::ptr_eq(&self.0, &other.0) {
            return Ordering::Equal;
        }
        self.0.rank.cmp(&other.0.rank).then_with(|| self.0.kind.cmp(&other.0.kind))
    }
}

impl PartialOrd for Atom {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Atom {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Atom {}

/// A product of powers of atoms. The order is graded lexicographic, with the leading one least.
#[derive(Clone, Default, PartialEq, Eq)]
pub(crate) struct Monomial {
    degree: u64,
    /// Ascending by atom, with no zero exponent.
    powers: Vec<(Atom, u32)>,
}

impl FromIterator<(Atom, u32)> for Monomial {
    /// The atoms must ascend.
    fn from_iter<I: IntoIterator<Item = (Atom, u32)>>(powers: I) -> Self {
        let powers: Vec<_> = powers.into_iter().filter(|power| power.1 > 0).collect();
        Self { degree: powers.iter().map(|power| u64::from(power.1)).sum(), powers }
    }
}

impl Monomial {
    pub fn power(atom: &Atom, exponent: u32) -> Self {
        [(atom.clone(), exponent)].into_iter().collect()
    }

    pub fn powers(&self) -> &[(Atom, u32)] {
        &self.powers
    }

    pub fn is_one(&self) -> bool {
        self.powers.is_empty()
    }

    pub fn degree(&self) -> u64 {
        self.degree
    }

    pub fn exponent(&self, atom: &Atom) -> u32 {
        self.powers
            .binary_search_by(|power| power.0.cmp(atom))
            .map_or(0, |place| self.powers[place].1)
    }

    /// The powers of the atoms that pass the test, and the others.
    pub fn partition(&self, test: impl Fn(&Atom) -> bool) -> (Self, Self) {
        let part =
            |wanted| self.powers.iter().filter(|power| test(&power.0) == wanted).cloned().collect();
        (part(true), part(false))
    }

    pub fn times(&self, other: &Self) -> Result<Self> {
        let mut powers = Vec::with_capacity(self.powers.len() + other.powers.len());
        let mut right = other.powers.as_slice();
        for (atom, exponent) in &self.powers {
            let mut exponent = *exponent;
            while let Some((next, rest)) = right.split_first() {
                match next.0.cmp(atom) {
                    Ordering::Less => powers.push(next.clone()),
                    Ordering::Equal => exponent += next.1,
                    Ordering::Greater => break,
                }
                right = rest;
            }
            limit_exponent(exponent as usize)?;
            powers.push((atom.clone(), exponent));
        }
        powers.extend_from_slice(right);
        Ok(Self { degree: self.degree + other.degree, powers })
    }

    /// The quotient, if `divisor` divides this.
    pub fn over(&self, divisor: &Self) -> Option<Self> {
        let divides =
            divisor.powers.iter().all(|(atom, exponent)| self.exponent(atom) >= *exponent);
        divides.then(|| {
            self.powers
                .iter()
                .map(|(atom, exponent)| (atom.clone(), exponent - divisor.exponent(atom)))
                .collect()
        })
    }

    pub fn gcd(&self, other: &Self) -> Self {
        self.powers
            .iter()
            .map(|(atom, exponent)| (atom.clone(), other.exponent(atom).min(*exponent)))
            .collect()
    }
}

impl Ord for Monomial {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        other.degree.cmp(&self.degree).then_with(|| {
            let mut orders = self
                .powers
                .iter()
                .zip(&other.powers)
                .map(|(a, b)| a.0.cmp(&b.0).then(b.1.cmp(&a.1)));
            orders.find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
        })
    }
}

impl PartialOrd for Monomial {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
