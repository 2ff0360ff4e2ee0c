//! Symbolic values as the source of a function, through the formula compiler.

use super::expression::{Base, Effort, Quotient, build};
use crate::programs::formula::{Constant, Formula, Language, Method, Printer, Value};
use crate::symbolic::budget::metered;
use crate::symbolic::functions::roots::{abs, sqrt};
use crate::symbolic::polynomial::atom::{Atom, Head};
use crate::symbolic::polynomial::fraction::Fraction;
use crate::symbolic::rules::substitution::{declarations, rebuilt, replace};
use crate::symbolic::value::Symbolic;
use crate::symbolic::written::{Operator, Step, Written};
use crate::{Error, Function, Rational, Result};
use alloc::collections::BTreeMap;
use alloc::string::{String, ToString};
use alloc::sync::Arc;
use alloc::{format, vec::Vec};

/// Each doubles the code.
const MOST_FORMAL_ROOTS: usize = 2;

struct Compiler {
    formula: Formula,
    language: Language,
    /// The identifier of each symbol.
    names: BTreeMap<String, String>,
    /// The smallest and largest size of a float in the language.
    range: core::ops::RangeInclusive<f64>,
    /// The steps so far, by their addresses.
    steps: BTreeMap<*const Step, Value>,
}

/// The root in a sinusoid that can be imaginary, if there is one.
fn formal_root(x: &Fraction) -> Option<&Atom> {
    let sinusoids = x.atoms().filter(|atom| atom.may_be_complex());
    sinusoids
        .flat_map(|sinusoid| sinusoid.arguments()[0].atoms())
        .find(|atom| atom.is_formal_root())
}

impl Compiler {
    fn symbolic(&mut self, x: &Symbolic) -> Result<Value> {
        let fraction = x.fraction()?;
        let is_real = formal_root(fraction).is_none()
            && !fraction.atoms().any(|atom| atom.holds(&Atom::is_imaginary_unit));
        // The steps may have passed through a number that the language cannot hold.
        let written = x.form().filter(|_| is_real).and_then(|form| self.written(&form).ok());
        written.map_or_else(|| self.value(fraction, MOST_FORMAL_ROOTS), Ok)
    }

    /// The steps that built the value, as they were taken.
    fn written(&mut self, form: &Written) -> Result<Value> {
        let step = match form {
            // A symbol that has cancelled is no parameter.
            Written::Normal(x)
                if declarations([x]).keys().any(|name| !self.names.contains_key(*name)) =>
            {
                return Err(Error::Undecided);
            }
            Written::Normal(x) => return self.value(x, MOST_FORMAL_ROOTS),
            Written::Step(step) => step,
        };
        if let Some(&value) = self.steps.get(&Arc::as_ptr(step)) {
            return Ok(value);
        }
        let x = step
            .operands
            .iter()
            .map(|operand| self.written(operand))
            .collect::<Result<Vec<_>>>()?;
        let value = match step.operation {
            Operator::Sum => x[1..].iter().fold(x[0], |sum, &term| self.formula.sum([sum, term])),
            Operator::Negative => x[0].negated_if(true),
            Operator::Product => self.formula.product(x[0], x[1]),
            Operator::Quotient => self.formula.float_quotient(x[0], x[1]),
            Operator::WholePower(exponent) => {
                let power = self.formula.power(x[0], exponent.unsigned_abs().into());
                if exponent < 0 { self.formula.float_quotient(Value::ONE, power) } else { power }
            }
            Operator::Power => self.call("powf", &x)?,
            Operator::Call(function) => self.call(function.name(), &x)?,
            Operator::Absolute => self.call("abs", &x)?,
            Operator::Sign => self.call("sign", &x)?,
            Operator::Angle => self.call("atan2", &x)?,
        };
        self.steps.insert(Arc::as_ptr(step), value);
        Ok(value)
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
            Language::Rust => "if $0 < 0.0 { $2 } else { $1 }",
            Language::Wgsl => "select($1, $2, $0 < 0.0)",
            Language::C => "$0 < 0 ? $2 : $1",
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
                Language::Rust => "f64::from(i8::from($0 > 0.0) - i8::from($0 < 0.0))",
                Language::Wgsl => "sign($0)",
                Language::C => "($0 > 0) - ($0 < 0)",
            };
            return Ok(self.formula.template(sign, arguments));
        }
        let method = Method::named(if name == "log" { "ln" } else { name });
        let method = method.ok_or(Error::Domain("the language lacks a function of this value"))?;
        // WGSL rejects a constant that is not finite, and only its value shows that.
        Ok(match self.language {
            Language::Wgsl => self.formula.folded_call(method, arguments),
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
    language: Language,
    name: &str,
) -> Result<String> {
    let name = language.identifier(name, |_| false);
    let mut names = BTreeMap::<String, String>::new();
    let mut symbols: Vec<String> = values.iter().flat_map(Symbolic::symbols).collect();
    // A name that is safe as it is comes first, and so keeps it.
    symbols.sort_by_key(|symbol| language.identifier(symbol, |_| false) != *symbol);
    for symbol in symbols {
        if !names.contains_key(&symbol) {
            let is_taken = |other: &str| {
                other == name || other == "out" || names.values().any(|taken| taken == other)
            };
            names.insert(symbol.clone(), language.identifier(&symbol, is_taken));
        }
    }
    let range = if language == Language::Wgsl {
        f32::MIN_POSITIVE.into()..=f32::MAX.into()
    } else {
        f64::MIN_POSITIVE..=f64::MAX
    };
    let mut compiler =
        Compiler { formula: Formula::default(), language, names, range, steps: BTreeMap::new() };
    let record = |value: &Symbolic| compiler.symbolic(value);
    let results = values.iter().map(record).collect::<Result<Vec<_>>>()?;

    let scalar = match language {
        Language::Rust => "f64",
        Language::Wgsl => "f32",
        Language::C => "double",
    };
    let mut printer = Printer::new(&compiler.formula, language, scalar, results.iter().copied());
    printer.avoid(compiler.names.values().map(String::as_str));
    let results: Vec<String> = results.into_iter().map(|value| printer.expression(value)).collect();
    if !printer.has_only_finite_constants() {
        return Err(Error::Overflow);
    }
    let declare = |name: &String| {
        if language == Language::C { format!("double {name}") } else { format!("{name}: {scalar}") }
    };
    let mut parameters: Vec<String> = compiler.names.values().map(declare).collect();
    let (count, list, mut lines) = (results.len(), results.join(", "), printer.statements);
    let output = match (language, labels.is_some()) {
        (_, false) => scalar.into(),
        (Language::Rust, true) => format!("[f64; {count}]"),
        (Language::Wgsl, true) => format!("array<f32, {count}>"),
        (Language::C, true) => "void".into(),
    };
    match (language, labels.is_some()) {
        (Language::Rust, false) => lines.push(list),
        (_, false) => lines.push(format!("return {list};")),
        (Language::Rust, true) => lines.push(format!("[{list}]")),
        (Language::Wgsl, true) => lines.push(format!("return {output}({list});")),
        (Language::C, true) => {
            parameters.push(format!("double out[{count}]"));
            lines.extend(
                results
                    .iter()
                    .enumerate()
                    .map(|(index, result)| format!("out[{index}] = {result};")),
            );
        }
    }
    let comment =
        labels.map(|labels| format!("// Gives {}.\n", labels.join(", "))).unwrap_or_default();
    let (parameters, body) = (
        parameters.join(", "),
        lines.iter().map(|line| format!("    {line}\n")).collect::<String>(),
    );
    let has_capital = compiler
        .names
        .values()
        .chain([&name])
        .any(|name| name.contains(char::is_uppercase) || name.contains("__"));
    Ok(match language {
        Language::Rust => format!(
            "{comment}{}pub fn {name}({parameters}) -> {output} {{\n{body}}}",
            if has_capital { "#[allow(non_snake_case)]\n" } else { "" }
        ),
        Language::Wgsl => format!("{comment}fn {name}({parameters}) -> {output} {{\n{body}}}"),
        Language::C => format!(
            "#include <math.h>\n\n{comment}{output} {name}({}) {{\n{body}}}",
            if parameters.is_empty() { "void" } else { &parameters }
        ),
    })
}
