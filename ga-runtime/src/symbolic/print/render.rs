//! Writes an expression as text, as LaTeX, or for SymPy.

use super::expression::{Base, Quotient};
use crate::base::format::write_coefficient;
use crate::base::text::names::{is_plain_symbol, quoted, sympy_symbol};
use crate::base::text::style::{Dialect, Style};
use crate::symbolic::polynomial::atom::Head;
use crate::{Function, Rational};
use alloc::string::{String, ToString};
use alloc::{format, vec::Vec};

pub(crate) struct Renderer(pub Style);

impl Renderer {
    fn brackets(&self, inside: &str) -> String {
        if self.0.dialect == Dialect::Latex {
            format!("\\left({inside}\\right)")
        } else {
            format!("({inside})")
        }
    }

    fn product(&self, factors: &[String]) -> String {
        let mut text = String::new();
        for factor in factors {
            text += match self.0.dialect {
                _ if text.is_empty() => "",
                Dialect::Sympy => "*",
                // Blanks are not shown, so the digits would run together.
                Dialect::Latex if factor.starts_with(|c: char| c.is_ascii_digit()) => " \\cdot ",
                _ => " ",
            };
            text += factor;
        }
        text
    }

    fn raised(&self, base: &str, exponent: &Rational) -> String {
        let exponent = match (self.0.dialect, exponent.is_int()) {
            (Dialect::Latex, _) => format!("{{{exponent}}}"),
            (_, true) => exponent.to_string(),
            (_, false) => format!("({exponent})"),
        };
        format!("{base}{}{exponent}", if self.0.dialect == Dialect::Sympy { "**" } else { "^" })
    }

    /// The numbers above and below the line, without their sign; empty for one.
    fn numbers(&self, number: &Rational) -> [Option<String>; 2] {
        let size = if *number < Rational::ZERO { -number } else { number.clone() };
        let float = size.to_f64().value();
        if self.0.decimals && float.is_normal() && !size.is_one() {
            let mut text = String::new();
            let written = write_coefficient(&mut text, &float, None);
            return [written.ok().map(|()| self.0.dialect.decimal(&text)), None];
        }
        [size.numerator().to_string(), size.denominator().to_string()]
            .map(|text| Some(text).filter(|text| text != "1"))
    }

    pub fn quotient(&self, quotient: &Quotient) -> String {
        let Quotient { number, numerator, denominator } = quotient;
        let sign = if *number < Rational::ZERO { "-" } else { "" };
        let is_latex = self.0.dialect == Dialect::Latex;
        let [top, bottom] = self.numbers(number);
        let is_fraction = bottom.is_some() || !denominator.is_empty();
        let side = |number: Option<String>,
                    powers: &[(Base, u32)],
                    is_enclosed: bool|
         -> Vec<String> {
            let is_alone = is_enclosed && number.is_none() && powers.len() == 1;
            number
                .into_iter()
                .chain(powers.iter().map(|(base, exponent)| self.power(base, *exponent, is_alone)))
                .collect()
        };
        let top = side(top, numerator, if is_fraction { is_latex } else { sign.is_empty() });
        let bottom = side(bottom, denominator, is_latex);
        let top = if top.is_empty() { "1".into() } else { self.product(&top) };
        match bottom.len() {
            0 => format!("{sign}{top}"),
            _ if is_latex => format!("{sign}\\frac{{{top}}}{{{}}}", self.product(&bottom)),
            1 => format!("{sign}{top}/{}", bottom[0]),
            _ => format!("{sign}{top}/({})", self.product(&bottom)),
        }
    }

    fn power(&self, base: &Base, exponent: u32, is_alone: bool) -> String {
        let text = match base {
            Base::Sum(terms) if is_alone && exponent == 1 => self.sum(terms),
            Base::Sum(terms) => self.brackets(&self.sum(terms)),
            Base::Pi => if self.0.dialect == Dialect::Latex { "\\pi" } else { "pi" }.into(),
            Base::Symbol(name, true) if self.0.declarations => {
                format!("positive({})", self.symbol(name))
            }
            Base::Symbol(name, _) => self.symbol(name),
            Base::Absolute(inside) => match (self.0.dialect, self.quotient(inside)) {
                (Dialect::Text, inside) => format!("abs({inside})"),
                (Dialect::Latex, inside) => format!("\\left|{inside}\\right|"),
                (Dialect::Sympy, inside) => format!("Abs({inside})"),
            },
            Base::Apply(head, arguments, are_symbols) => {
                let arguments: Vec<String> = arguments.iter().map(|x| self.quotient(x)).collect();
                match (head, self.0.dialect) {
                    (Head::Unknown(name, orders), _) => {
                        self.unknown(name, orders, &arguments, *are_symbols, exponent > 1)
                    }
                    (Head::Jump(order), Dialect::Sympy) => {
                        format!("(2*DiracDelta({}, {}))", arguments[0], order - 1)
                    }
                    (Head::Jump(order), _) => {
                        self.unknown("sign", &[*order], &arguments, false, exponent > 1)
                    }
                    (Head::Sign, Dialect::Latex) => {
                        format!("\\operatorname{{sgn}}{}", self.brackets(&arguments[0]))
                    }
                    (Head::Angle, Dialect::Latex) => {
                        format!("\\operatorname{{atan2}}{}", self.brackets(&arguments.join(", ")))
                    }
                    (Head::Sign, _) => format!("sign({})", arguments[0]),
                    (Head::Angle, _) => format!("atan2({})", arguments.join(", ")),
                }
            }
            Base::Power(base, power) => {
                return self.raised(&self.operand(base), &(power * Rational::from(exponent)));
            }
            Base::Raised(sides) => {
                let text = match self.0.dialect {
                    Dialect::Latex => {
                        format!("{}^{{{}}}", self.operand(&sides[0]), self.quotient(&sides[1]))
                    }
                    _ => format!("{}**{}", self.operand(&sides[0]), self.operand(&sides[1])),
                };
                if exponent == 1 { text } else { self.brackets(&text) }
            }
            Base::Call(function, argument) => return self.call(*function, argument, exponent),
        };
        if exponent == 1 { text } else { self.raised(&text, &exponent.into()) }
    }

    /// As the base of a power.
    fn operand(&self, base: &Quotient) -> String {
        let text = self.quotient(base);
        if text.chars().all(char::is_alphanumeric) { text } else { self.brackets(&text) }
    }

    fn call(&self, function: Function, argument: &Quotient, exponent: u32) -> String {
        let raised =
            |text: String| if exponent == 1 { text } else { self.raised(&text, &exponent.into()) };
        let (name, inside) = (function.name(), self.quotient(argument));
        match (self.0.dialect, function) {
            (Dialect::Latex, Function::Sqrt) => raised(format!("\\sqrt{{{inside}}}")),
            (Dialect::Latex, Function::Asin | Function::Acos | Function::Atan) => {
                raised(format!("\\arc{}", &name[1..])) + &self.brackets(&inside)
            }
            (Dialect::Latex, Function::Asinh | Function::Acosh | Function::Atanh) => {
                raised(format!("\\operatorname{{ar{}}}", &name[1..])) + &self.brackets(&inside)
            }
            (Dialect::Latex, _) => raised(format!("\\{name}")) + &self.brackets(&inside),
            // `sqrt` of a negative number is refused when read; the power is the formal root.
            (Dialect::Text, Function::Sqrt) if inside == "-1" => raised("(-1)^(1/2)".into()),
            _ => raised(format!("{name}({inside})")),
        }
    }

    /// A derivative is written by the names of the arguments, if they `are_symbols`.
    fn unknown(
        &self,
        name: &str,
        orders: &[u32],
        arguments: &[String],
        are_symbols: bool,
        is_raised: bool,
    ) -> String {
        let list = |items: &[String]| items.join(", ");
        let by = |names: &[String]| -> Vec<String> {
            names
                .iter()
                .zip(orders)
                .flat_map(|(name, &order)| core::iter::repeat_n(name.clone(), order as usize))
                .collect()
        };
        let (steps, counts) =
            (by(arguments), orders.iter().map(ToString::to_string).collect::<Vec<_>>());
        match self.0.dialect {
            Dialect::Latex => {
                let (name, applied) = (self.symbol(name), self.brackets(&list(arguments)));
                if steps.is_empty() {
                    return name + &applied;
                }
                if !are_symbols {
                    return format!("{{{name}}}^{{({})}}{applied}", counts.join(","));
                }
                let text =
                    steps.iter().map(|step| format!("\\partial_{{{step}}} ")).collect::<String>()
                        + &name
                        + &applied;
                if is_raised { self.brackets(&text) } else { text }
            }
            Dialect::Sympy => {
                let call = |arguments: &[String]| {
                    format!("Function({})({})", quoted(name), list(arguments))
                };
                let slots: Vec<String> =
                    (0..orders.len()).map(|index| format!("Symbol(\"_{index}\")")).collect();
                match (steps.is_empty(), are_symbols) {
                    (true, _) => call(arguments),
                    (false, true) => format!("Derivative({}, {})", call(arguments), list(&steps)),
                    (false, false) => format!(
                        "Subs(Derivative({}, {}), ({},), ({},))",
                        call(&slots),
                        list(&by(&slots)),
                        list(&slots),
                        list(arguments)
                    ),
                }
            }
            // This form needs no declaration.
            Dialect::Text
                if self.0.declarations
                    || !is_plain_symbol(name)
                    || !(are_symbols || steps.is_empty()) =>
            {
                format!("partial({}, {{{}}}, {{{}}})", quoted(name), list(&counts), list(arguments))
            }
            Dialect::Text if steps.is_empty() => format!("{name}({})", list(arguments)),
            Dialect::Text => format!("diff({name}({}), {})", list(arguments), list(&steps)),
        }
    }

    fn symbol(&self, name: &str) -> String {
        match self.0.dialect {
            Dialect::Latex => crate::base::text::latex::symbol(name),
            Dialect::Sympy => sympy_symbol(name),
            Dialect::Text if is_plain_symbol(name) => name.into(),
            Dialect::Text => format!("symbol({})", quoted(name)),
        }
    }

    fn sum(&self, terms: &[Quotient]) -> String {
        let mut text = String::new();
        for term in terms.iter().map(|term| self.quotient(term)) {
            match (text.is_empty(), term.strip_prefix('-')) {
                (true, _) => text = term,
                (false, Some(size)) => text.extend([" - ", size]),
                (false, None) => text.extend([" + ", &term]),
            }
        }
        text
    }
}
