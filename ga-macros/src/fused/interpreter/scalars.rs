//! The scalar arithmetic that the user wrote, which is kept as it is written.

use super::{Interpreter, Outcome, mistake, refusal};
use crate::fused::model::primitive::Primitive;
use crate::fused::model::value::{FloatLiteral, Traced};
use ga_runtime::__private::formula::logic;
use ga_runtime::__private::formula::{Method, Value};
use proc_macro2::Span;

/// The largest power that a shader multiplies out.
const LARGEST_POWER: i128 = 64;

fn computed<T: ga_runtime::Real + std::ops::Rem<Output = T>>(
    a: T,
    operator: &str,
    b: T,
) -> Option<T> {
    Some(match operator {
        "+" => a + b,
        "-" => a - b,
        "*" => a * b,
        "/" => a / b,
        "%" => a % b,
        _ => return None,
    })
}

impl FloatLiteral {
    pub fn operate(self, operator: &str, other: Self) -> Option<Self> {
        let single = computed(self.single, operator, other.single)?;
        Some(Self { single, double: computed(self.double, operator, other.double)? })
    }

    /// The same number, known to be an `f64`. It has no value as an `f32` until it is cast.
    pub fn doubled(self) -> Self {
        Self { single: f32::NAN, ..self }
    }

    /// Whether one decimal literal stands for it in both types.
    pub fn is_one_number(self) -> bool {
        format!("{:?}", self.double).parse() == Ok(self.single) && self.double.is_finite()
    }
}

impl<'a> Interpreter<'a> {
    fn is_single(&self) -> bool {
        self.algebra.declaration.float() == Some("f32")
    }

    /// The literal as a scalar.
    pub fn float(&self, literal: FloatLiteral) -> Value {
        if self.is_single() { f64::from(literal.single) } else { literal.double }.into()
    }

    /// The nearest scalar.
    pub fn rounded(&self, double: f64) -> Value {
        self.float(FloatLiteral { single: double as f32, double })
    }

    pub fn on_scalars(&mut self, operator: &str, a: Value, b: Value, span: Span) -> Outcome<'a> {
        if logic::holds(0, operator, 0).is_some() {
            if self.is_shader() || a.constant().and(b.constant()).is_some() {
                let [a, b] = [a, b].map(|x| x.constant().map_or(x, |c| self.rounded(c.float())));
                return Ok(Traced::truth(logic::compare(
                    &mut self.recorder.formula,
                    a,
                    operator,
                    b,
                )));
            }
            return Err(mistake(span));
        }
        let is_float = self.algebra.declaration.float().is_some();
        let value = match (a.constant(), b.constant(), operator) {
            (Some(a), Some(b), _) if is_float => {
                let [a, b] =
                    [a, b].map(|c| FloatLiteral { single: c.float() as f32, double: c.float() });
                self.float(a.operate(operator, b).ok_or_else(|| mistake(span))?)
            }
            (Some(one), _, "*") if one.whole() == Some(1) => b,
            (_, Some(one), "*" | "/") if one.whole() == Some(1) => a,
            (Some(_), Some(_), "+" | "-") => {
                self.recorder.formula.sum([a, b.negated_if(operator == "-")])
            }
            (Some(_), Some(_), "*") => self.recorder.formula.product(a, b),
            (.., "%") if self.is_shader() => {
                self.recorder.formula.template("exact_remainder($0, $1)", &[a, b])
            }
            _ => self.recorder.formula.template(&format!("$0 {operator} $1"), &[a, b]),
        };
        Ok(Traced::scalar(value))
    }

    fn call_method(&mut self, method: Method, values: &[Value]) -> Value {
        if !self.is_shader() {
            return self.recorder.formula.call(method, values);
        }
        let value = self.recorder.formula.folded_call(method, values);
        value.constant().map_or(value, |constant| self.rounded(constant.float()))
    }

    /// In a shader, a method of a number that may be an `f64`.
    pub fn literal_method(
        &mut self,
        x: FloatLiteral,
        name: &str,
        arguments: &[Traced<'a>],
        span: Span,
    ) -> Outcome<'a, Option<Traced<'a>>> {
        let doubles = arguments.iter().map(|own| match own {
            Traced::Literal(own) => Some(own.double),
            Traced::Whole(whole, _) => Some(*whole as f64),
            _ => None,
        });
        let doubles: Option<Vec<_>> =
            [Some(x.double)].into_iter().chain(doubles).map(|own| own.map(Value::from)).collect();
        let Some((method, doubles)) =
            Method::named(if name == "powi" { "powf" } else { name }).zip(doubles)
        else {
            return self.scalar_method(self.float(x), name, arguments, span);
        };
        let double = self
            .recorder
            .formula
            .folded_call(method, &doubles)
            .constant()
            .map_or(f64::NAN, |own| own.float());
        let single = match self.scalar_method(self.float(x), name, arguments, span)? {
            Some(Traced::Element(own)) if !x.single.is_nan() => {
                own.get(0).constant().map_or(f32::NAN, |own| own.float() as f32)
            }
            _ => f32::NAN,
        };
        Ok(Some(Traced::Literal(FloatLiteral { single, double })))
    }

    /// Only floats are known to mean the usual thing by these names.
    pub fn scalar_method(
        &mut self,
        x: Value,
        name: &str,
        arguments: &[Traced<'a>],
        span: Span,
    ) -> Outcome<'a, Option<Traced<'a>>> {
        if self.algebra.declaration.float().is_none() {
            return Ok(None);
        }
        if let Some(method) =
            Method::named(name).filter(|method| method.arity == arguments.len() + 1)
        {
            let mut values = self.scalars(arguments.to_vec(), span)?;
            values.insert(0, x);
            return Ok(Some(Traced::scalar(self.call_method(method, &values))));
        }
        if name == "sin_cos" {
            let both = ["sin", "cos"].into_iter().filter_map(Method::named);
            let both = both.map(|method| Traced::scalar(self.call_method(method, &[x])));
            return Ok(Some(Traced::Tuple(both.collect())));
        }
        if !self.is_shader() {
            return Ok(None);
        }
        let formula = &mut self.recorder.formula;
        let mut test = |template, holds: fn(f64) -> bool| {
            let known = x.constant().map(|constant| logic::truth(holds(constant.float())));
            Traced::truth(known.unwrap_or_else(|| formula.template(template, &[x])))
        };
        Ok(Some(match (name, arguments) {
            ("is_finite", []) => Traced::truth(logic::is_finite(formula, x)),
            ("to_bits", []) => match x.constant() {
                Some(own) => Traced::Whole((own.float() as f32).to_bits().into(), Primitive("u32")),
                None => Traced::Word(
                    self.recorder.formula.template("bitcast<u32>($0)", &[x]),
                    Primitive("u32"),
                ),
            },
            ("is_nan", []) => test("(bitcast<i32>($0) & 0x7fffffff) > 0x7f800000", f64::is_nan),
            ("is_infinite", []) => {
                test("(bitcast<i32>($0) & 0x7fffffff) == 0x7f800000", f64::is_infinite)
            }
            ("is_sign_negative", []) => test("(bitcast<i32>($0) < 0)", f64::is_sign_negative),
            ("is_sign_positive", []) => test("bitcast<i32>($0) >= 0", f64::is_sign_positive),
            ("powi", &[Traced::Whole(exponent, _)]) if exponent.abs() <= LARGEST_POWER => {
                let power = formula.power(x, exponent.unsigned_abs() as u64);
                return self
                    .on_scalars(if exponent < 0 { "/" } else { "*" }, Value::ONE, power, span)
                    .map(Some);
            }
            ("powi", [exponent]) => {
                let exponent = self.as_scalar(exponent.clone(), span)?;
                return self.scalar_method(x, "powf", &[exponent], span);
            }
            _ => return Ok(None),
        }))
    }

    /// `value as f32`, or whichever float the scalar is.
    pub fn as_scalar(&mut self, value: Traced<'a>, span: Span) -> Outcome<'a> {
        Ok(Traced::scalar(match value {
            Traced::Whole(whole, _) => {
                self.float(FloatLiteral { single: whole as f32, double: whole as f64 })
            }
            Traced::Word(word, Primitive::INFERRED) if self.shifted.contains(&word) => {
                return Err(refusal(
                    span,
                    "the value of this integer depends on a type that is not stated: give it a suffix, as in `1_u32`",
                ));
            }
            Traced::Literal(own)
                if self.imported_floats
                    && (f64::from(own.single) - own.double).abs() > 1e-6 * own.double.abs() =>
            {
                return Err(refusal(
                    span,
                    "a shader cannot tell the float of a constant here: write its path, as in `f32::consts::PI`",
                ));
            }
            Traced::Word(word, _) => self.recorder.formula.template("f32($0)", &[word]),
            Traced::Literal(literal) if literal.is_one_number() || self.is_shader() => {
                self.rounded(literal.double)
            }
            Traced::Element(element) => element.get(0),
            _ => return Err(mistake(span)),
        }))
    }
}
