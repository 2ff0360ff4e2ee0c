//! Symbolic values as the source of a function, through the formula compiler.

use super::expression::{Base, Effort, Quotient, build};
use super::source::Source;
use crate::programs::formula::{Constant, Formula, Method, Printer, Target, Value};
use crate::symbolic::budget::metered;
use crate::symbolic::functions::roots::{abs, sqrt};
use crate::symbolic::polynomial::atom::{Atom, Head};
use crate::symbolic::polynomial::fraction::Fraction;
use crate::symbolic::rules::substitution::{declarations, rebuilt, replace, substitute};
use crate::symbolic::value::Symbolic;
use crate::symbolic::written::{Operator, Reading, Written};
use crate::{Error, Function, Rational, Result};
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::string::{String, ToString};
use alloc::{format, vec::Vec};

/// Each doubles the code.
const MOST_FORMAL_ROOTS: usize = 2;

struct Compiler {
    formula: Formula,
    language: Target,
    /// The identifier of each symbol.
    names: BTreeMap<String, String>,
    /// The smallest and largest size of a float in the language.
    range: core::ops::RangeInclusive<f64>,
}

/// The root in a sinusoid that can be imaginary, if there is one.
fn formal_root(x: &Fraction) -> Option<&Atom> {
    let sinusoids = x.atoms().filter(|atom| atom.may_be_complex());
    sinusoids
        .flat_map(|sinusoid| sinusoid.arguments()[0].atoms())
        .find(|atom| atom.is_formal_root())
}

impl Compiler {
    fn symbolic(&mut self, x: &Symbolic, steps: &mut Reading<Value>) -> Result<Value> {
        let is_real = |x: &Fraction| {
            formal_root(x).is_none() && !x.atoms().any(|atom| atom.holds(&Atom::is_imaginary_unit))
        };
        // The steps may have passed through a number that the language cannot hold.
        if let Some(step) = &x.written
            && (x.put_off().is_some() || is_real(x.fraction()?))
        {
            let leaf = |compiler: &mut Self, x: &Fraction| compiler.leaf(x, step.has_gaps);
            match steps.value(&Written::Step(step.clone()), self, leaf, |compiler, step, x| {
                compiler.step(step.operation, &x)
            }) {
                Err(_) if !x.is_vast() => {}
                result => return result,
            }
        }
        self.value(x.fraction()?, MOST_FORMAL_ROOTS)
    }

    /// A symbol that has cancelled is no parameter. Zero stands for it, unless that could be a gap.
    fn leaf(&mut self, x: &Fraction, has_gaps: bool) -> Result<Value> {
        let names = declarations([x]).into_keys().filter(|name| !self.names.contains_key(*name));
        match &names.map(|name| (name, Fraction::zero())).collect::<Vec<_>>()[..] {
            [] => self.value(x, MOST_FORMAL_ROOTS),
            _ if has_gaps || !x.is_defined_everywhere() => Err(Error::Undecided),
            zeros => self.value(&metered(|| substitute(x, zeros))?, MOST_FORMAL_ROOTS),
        }
    }

    fn step(&mut self, operation: Operator, x: &[Value]) -> Result<Value> {
        Ok(match operation {
            Operator::Sum => x[1..].iter().fold(x[0], |sum, &term| self.formula.sum([sum, term])),
            Operator::Negative => x[0].negated_if(true),
            Operator::Product => self.formula.product(x[0], x[1]),
            Operator::Quotient => self.formula.float_quotient(x[0], x[1]),
            Operator::WholePower(exponent) => {
                let power = self.formula.power(x[0], exponent.unsigned_abs().into());
                if exponent < 0 { self.formula.float_quotient(Value::ONE, power) } else { power }
            }
            Operator::Power => self.call("powf", x)?,
            Operator::Call(function) => self.call(function.name(), x)?,
            Operator::Absolute => self.call("abs", x)?,
            Operator::Sign => self.call("sign", x)?,
            Operator::Angle => self.call("atan2", x)?,
        })
    }

    /// cosh(√q) is real for either sign of q, though its root is not. So both real forms are computed,
    /// and the sign of q selects one.
    fn value(&mut self, x: &Fraction, splits: usize) -> Result<Value> {
        let root = formal_root(x).filter(|_| splits > 0);
        let Some((root, Ok(Some([positive, negative])))) =
            root.map(|root| (root, metered(|| real_forms(x, root))))
        else {
            return self.quotient(&build(x, Effort::Short));
        };
        let forms = [
            self.value(&root.arguments()[0], 0)?,
            self.value(&positive, splits - 1)?,
            self.value(&negative, splits - 1)?,
        ];
        let choice = match self.language {
            Target::Rust => "if $0 < 0.0 { $2 } else { $1 }",
            Target::Wgsl => "select($1, $2, $0 < 0.0)",
            Target::C => "$0 < 0 ? $2 : $1",
            Target::Python => {
                "xp.where($0 < 0, $2, $1) if hasattr(xp, 'where') else $2 if $0 < 0 else $1"
            }
        };
        Ok(self.formula.template(choice, &forms))
    }

    fn number(&self, number: &Rational) -> Result<Value> {
        let float = number.to_f64().value().abs();
        let read = |digits: String| {
            Constant::from_decimal(digits.trim_start_matches('-'))
                .filter(|part| part.float().is_finite())
        };
        let exact =
            read(number.numerator().to_string()).zip(read(number.denominator().to_string()));
        let size = exact.map_or_else(
            || read(float.to_string()),
            |(numerator, denominator)| numerator.over(denominator),
        );
        let size = size
            .filter(|_| number.is_zero() || self.range.contains(&float))
            .ok_or(Error::Overflow)?;
        Ok(Value::from(size).negated_if(*number < Rational::ZERO))
    }

    fn call(&mut self, name: &str, arguments: &[Value]) -> Result<Value> {
        if name == "sign" {
            let sign = match self.language {
                Target::Rust => "f64::from(i8::from($0 > 0.0) - i8::from($0 < 0.0))",
                Target::Wgsl => "sign($0)",
                Target::C => "($0 > 0) - ($0 < 0)",
                Target::Python => "($0 > 0) * 1.0 - ($0 < 0) * 1.0",
            };
            return Ok(self.formula.template(sign, arguments));
        }
        let method = Method::named(if name == "log" { "ln" } else { name });
        let method = method.ok_or(Error::Domain("the language lacks a function of this value"))?;
        // WGSL rejects a constant that is not finite, and only its value shows that. PyTorch takes no plain number.
        Ok(match self.language {
            Target::Wgsl | Target::Python => self.formula.folded_call(method, arguments),
            _ => self.formula.call(method, arguments),
        })
    }

    fn product(&mut self, start: Value, powers: &[(Base, u32)]) -> Result<Value> {
        powers.iter().try_fold(start, |product, (base, exponent)| {
            let base = self.base(base)?;
            let power = self.formula.power(base, (*exponent).into());
            Ok(self.formula.product(product, power))
        })
    }

    fn quotient(&mut self, quotient: &Quotient) -> Result<Value> {
        let numerator = self.product(self.number(&quotient.number)?, &quotient.numerator)?;
        let denominator = self.product(Value::ONE, &quotient.denominator)?;
        Ok(if quotient.denominator.is_empty() {
            numerator
        } else {
            self.formula.float_quotient(numerator, denominator)
        })
    }

    fn all(&mut self, quotients: &[Quotient]) -> Result<Vec<Value>> {
        quotients.iter().map(|quotient| self.quotient(quotient)).collect()
    }

    fn base(&mut self, base: &Base) -> Result<Value> {
        let (name, arguments) = match base {
            Base::Pi => {
                return self.number(
                    &Rational::try_from(core::f64::consts::PI).map_err(|_| Error::NotFinite)?,
                );
            }
            Base::Symbol(name, _) => return Ok(self.formula.input(&self.names[&**name])),
            Base::Sum(terms) => return self.all(terms).map(|terms| self.formula.sum(terms)),
            Base::Call(Function::Sqrt, x)
                if x.numerator.is_empty()
                    && x.denominator.is_empty()
                    && x.number < Rational::ZERO =>
            {
                return Err(Error::NoPrincipalValue("sqrt"));
            }
            Base::Raised(sides) => ("powf", self.all(&sides[..])?),
            Base::Apply(Head::Jump(_), ..) => return Ok(Value::ZERO),
            Base::Call(function, x) => (function.name(), [self.quotient(x)?].into()),
            Base::Absolute(x) => ("abs", [self.quotient(x)?].into()),
            Base::Power(x, exponent) => {
                ("powf", [self.quotient(x)?, self.number(exponent)?].into())
            }
            Base::Apply(Head::Angle, sides, _) => ("atan2", self.all(sides)?),
            Base::Apply(Head::Sign, x, _) => ("sign", self.all(x)?),
            Base::Apply(Head::Unknown(..), ..) => {
                return Err(Error::Domain(
                    "an unknown function has no code: replace it by an expression first",
                ));
            }
        };
        self.call(name, &arguments)
    }
}

/// The value where the radicand of `root` is positive, and where it is negative, if both are real.
fn real_forms(x: &Fraction, root: &Atom) -> Result<Option<[Fraction; 2]>> {
    fn with(x: &Fraction, root: &Atom, image: &Fraction) -> Result<Fraction> {
        let image_of = |atom: &Atom| {
            if atom == root {
                Ok(image.clone())
            } else {
                rebuilt(atom, &|inner| with(inner, root, image))
            }
        };
        replace(x, &|atom| atom.holds(&|inner| inner == root), &image_of)
    }
    let size = sqrt(&abs(&root.arguments()[0])?)?;
    let forms =
        [with(x, root, &size)?, with(x, root, &size.times(&sqrt(&Fraction::one().negated())?)?)?];
    Ok(Some(forms)
        .filter(|forms| !forms[1].atoms().any(|atom| atom.holds(&Atom::is_imaginary_unit))))
}

/// A function of the symbols, in sorted order. It gives one value, or else an array of the values,
/// whose `labels` go into a comment.
pub(crate) fn function(
    values: &[Symbolic],
    labels: Option<&[String]>,
    language: Target,
    name: &str,
) -> Result<String> {
    let name = language.identifier(name, |_| false);
    let (mut names, mut taken) = (BTreeMap::new(), BTreeSet::from([name.clone(), "out".into()]));
    let symbols: BTreeSet<String> = values.iter().flat_map(Symbolic::symbols).collect();
    // A name that is safe as it is comes first, and so keeps it.
    let (safe, others): (Vec<_>, Vec<_>) =
        symbols.into_iter().partition(|symbol| language.identifier(symbol, |_| false) == *symbol);
    for symbol in safe.into_iter().chain(others) {
        let identifier = language.identifier(&symbol, |other| taken.contains(other));
        taken.insert(identifier.clone());
        names.insert(symbol, identifier);
    }
    let range = if language == Target::Wgsl {
        f32::MIN_POSITIVE.into()..=f32::MAX.into()
    } else {
        f64::MIN_POSITIVE..=f64::MAX
    };
    let (mut compiler, mut steps) =
        (Compiler { formula: Formula::default(), language, names, range }, Reading::new());
    let record = |value: &Symbolic| compiler.symbolic(value, &mut steps);
    let results = values.iter().map(record).collect::<Result<Vec<_>>>()?;

    let scalar = match language {
        Target::Rust => "f64",
        Target::Wgsl => "f32",
        Target::C | Target::Python => "double",
    };
    let mut printer = Printer::new(&compiler.formula, language, scalar, results.iter().copied());
    printer.avoid(taken.iter().map(String::as_str));
    let parameters: Vec<&str> = compiler.names.values().map(String::as_str).collect();
    let text = |value: Value| match parameters.first() {
        // In Python, a constant takes the shape of the arrays.
        Some(first) if language == Target::Python && value.constant().is_some() => {
            format!("{} + 0 * {first}", printer.expression(value))
        }
        _ => printer.expression(value),
    };
    let results: Vec<String> = results.into_iter().map(text).collect();
    if !printer.has_only_finite_constants() {
        return Err(Error::Overflow);
    }
    let source = Source {
        name: &name,
        parameters: &parameters,
        statements: &printer.statements,
        results: &results,
        labels,
    };
    Ok(source.in_language(language))
}
