//! Integers and truth values: worked out where they are known, and otherwise left to run.

use super::{Interpreter, Outcome, Stop, mistake, refusal};
use crate::fused::model::primitive::Primitive;
use crate::fused::model::value::Traced;
use ga_runtime::__private::formula::Value;
use ga_runtime::__private::formula::logic;
use proc_macro2::Span;

const NO_SUCH_INTEGER: &str = "WGSL has no such integer: use `u32`, `i32` or `usize`";

fn undecided<'a>(span: Span) -> Stop<'a> {
    let message = "this integer overflows, or its value depends on a type that is not stated: give it a suffix, as in `1_u32`";
    Stop::Unfused(syn::Error::new(span, message))
}

impl<'a> Interpreter<'a> {
    /// An integer or truth value of a shader, as one of this type.
    pub fn word(&mut self, value: &Traced<'a>, ty: Primitive, span: Span) -> Outcome<'a, Value> {
        let name = ty.wgsl().ok_or_else(|| refusal(span, NO_SUCH_INTEGER))?;
        let formula = &mut self.recorder.formula;
        match *value {
            Traced::Whole(whole, _) if ty == Primitive::BOOL => Ok(logic::truth(whole != 0)),
            Traced::Whole(whole, _) if ty.wrapped(whole) != whole => Err(undecided(span)),
            Traced::Whole(whole, _) if whole < 0 => Ok(formula.input(&format!("i32({whole})"))),
            Traced::Whole(whole, _) => Ok(formula.input(&format!("{whole}{}", &name[..1]))),
            Traced::Word(word, own) if own.wgsl() == Some(name) => Ok(word),
            Traced::Word(word, _) => Ok(formula.template(&format!("{name}($0)"), &[word])),
            _ => Err(mistake(span)),
        }
    }

    /// An operator on two integers or truth values; none if they are not, or it is left to Rust.
    pub fn on_integers(
        &mut self,
        operator: &str,
        a: &Traced<'a>,
        b: &Traced<'a>,
        span: Span,
    ) -> Outcome<'a, Option<Traced<'a>>> {
        let (
            Traced::Whole(_, left) | Traced::Word(_, left),
            Traced::Whole(_, right) | Traced::Word(_, right),
        ) = (a, b)
        else {
            return Ok(None);
        };
        let is_shift = matches!(operator, "<<" | ">>");
        let ty = if is_shift { *left } else { left.or(*right) };
        if let (&Traced::Whole(a, _), &Traced::Whole(b, _)) = (a, b) {
            return match logic::holds(a, operator, b) {
                Some(holds) => Ok(Some(Traced::Whole(holds.into(), Primitive::BOOL))),
                None => Ok(Some(Traced::Whole(
                    self.folded(operator, a, b, ty).ok_or_else(|| undecided(span))?,
                    ty,
                ))),
            };
        }
        if let &Traced::Whole(whole, _) = b
            && (is_shift && !(0..32).contains(&whole)
                || matches!(operator, "/" | "%") && whole == 0)
        {
            return Err(undecided(span));
        }
        let is_unsure = [a, b].iter().any(|own| matches!(own, Traced::Word(word, Primitive::INFERRED) if self.shifted.contains(word)));
        let sets_top =
            operator == "<<" && !matches!(b, Traced::Whole(..16, _)) && self.has_unsigned_integers;
        if is_unsure
            && ty == Primitive::INFERRED
            && [">>", "/", "%", "<", "<=", ">", ">="].contains(&operator)
        {
            return Err(undecided(span));
        }
        let right = if is_shift { Primitive::USIZE } else { ty };
        let (a, b) = (self.word(a, ty, span)?, self.word(b, right, span)?);
        let formula = &mut self.recorder.formula;
        Ok(Some(match (ty, operator) {
            (Primitive::BOOL, "&") => Traced::truth(logic::and(formula, a, b)),
            (Primitive::BOOL, "|") => Traced::truth(logic::or(formula, a, b)),
            (Primitive::BOOL, "==" | "!=" | "^") => {
                let not_b = logic::not(formula, b);
                let [then, otherwise] = if operator == "==" { [b, not_b] } else { [not_b, b] };
                Traced::truth(logic::select_truth(formula, a, then, otherwise))
            }
            (Primitive::BOOL, _) => return Err(mistake(span)),
            _ if logic::holds(0, operator, 0).is_some() => {
                Traced::truth(logic::compare(formula, a, operator, b))
            }
            _ => {
                let word = formula.template(&format!("$0 {operator} $1"), &[a, b]);
                self.shifted.extend((is_unsure || sets_top).then_some(word));
                Traced::Word(word, ty)
            }
        }))
    }

    /// None where Rust would panic, or where the result depends on the type that it infers.
    fn folded(&self, operator: &str, a: i128, b: i128, ty: Primitive) -> Option<i128> {
        let shift = u32::try_from(b).ok().filter(|&shift| shift < ty.bits());
        let exact = match operator {
            "+" => a.checked_add(b),
            "-" => a.checked_sub(b),
            "*" => a.checked_mul(b),
            "/" => a.checked_div(b),
            "%" => a.checked_rem(b),
            "&" => Some(a & b),
            "|" => Some(a | b),
            "^" => Some(a ^ b),
            ">>" => Some(a >> shift?),
            "<<" if ty.has_fixed_width() => Some(ty.wrapped(a << shift?)),
            "<<" => a.checked_mul(1 << shift?).filter(|&shifted| {
                // A shift drops bits without a panic.
                let is_safe = ty != Primitive::INFERRED || !self.has_narrow_integers;
                i8::try_from(shifted).is_ok() || is_safe && ty.wrapped(shifted) == shifted
            }),
            _ => None,
        };
        exact.filter(|&exact| ty == Primitive::INFERRED || ty.wrapped(exact) == exact)
    }

    /// `!value`.
    pub fn inverted(&mut self, value: Traced<'a>, span: Span) -> Outcome<'a> {
        let formula = &mut self.recorder.formula;
        match value {
            Traced::Whole(whole, ty) if ty.has_fixed_width() => {
                Ok(Traced::Whole(ty.wrapped(!whole), ty))
            }
            Traced::Word(truth, Primitive::BOOL) => Ok(Traced::truth(logic::not(formula, truth))),
            Traced::Word(word, ty) if ty.has_fixed_width() => {
                Ok(Traced::Word(formula.template("~$0", &[word]), ty))
            }
            _ => Err(undecided(span)),
        }
    }

    /// `value as ty`; none if it is left to Rust.
    pub fn as_integer(
        &mut self,
        value: &Traced<'a>,
        ty: Primitive,
        span: Span,
    ) -> Outcome<'a, Option<Traced<'a>>> {
        let float = match value {
            &Traced::Whole(whole, _) if ty.has_fixed_width() || ty.wrapped(whole) == whole => {
                return Ok(Some(Traced::Whole(ty.wrapped(whole), ty)));
            }
            _ if !self.is_shader() => return Ok(None),
            &Traced::Literal(literal) if literal.single.is_nan() => literal.double.into(),
            Traced::Word(..) | Traced::Whole(..) => {
                return Ok(Some(Traced::Word(self.word(value, ty, span)?, ty)));
            }
            _ => self.scalar(value.clone(), span)?,
        };
        let name = ty.wgsl().ok_or_else(|| refusal(span, NO_SUCH_INTEGER))?;
        let (least, most) =
            if name == "u32" { (0, u32::MAX.into()) } else { (i32::MIN.into(), i32::MAX.into()) };
        Ok(Some(match float.constant() {
            Some(constant) => Traced::Whole((constant.float() as i128).clamp(least, most), ty),
            None => {
                // WGSL stops at the largest integer that is also a float.
                let cast =
                    format!("select({name}($0), {most}{}, $0 >= {}.0)", &name[..1], most + 1);
                Traced::Word(self.recorder.formula.template(&cast, &[float]), ty)
            }
        }))
    }

    /// A method of an integer; none if it is left to Rust.
    pub fn integer_method(
        &mut self,
        name: &str,
        operands: &[Traced<'a>],
        span: Span,
    ) -> Outcome<'a, Option<Traced<'a>>> {
        let (Traced::Whole(_, ty) | Traced::Word(_, ty)) = operands[0] else { return Ok(None) };
        let wholes = operands.iter().map(|operand| match operand {
            Traced::Whole(whole, _) => Some(*whole),
            _ => None,
        });
        if let Some(wholes) = wholes.collect::<Option<Vec<_>>>() {
            let exact = match (name, &wholes[..]) {
                ("min", &[a, b]) => Some(a.min(b)),
                ("max", &[a, b]) => Some(a.max(b)),
                ("clamp", &[a, low, high]) if low <= high => Some(a.clamp(low, high)),
                ("abs", &[a]) => a.checked_abs(),
                ("signum", &[a]) => Some(a.signum()),
                ("abs_diff", &[a, b]) if ty.0.starts_with('u') => Some((a - b).abs()),
                ("pow", &[a, b]) => u32::try_from(b).ok().and_then(|b| a.checked_pow(b)),
                ("rem_euclid", &[a, b]) => a.checked_rem_euclid(b),
                ("saturating_sub", &[a, b]) if ty.0.starts_with('u') => Some((a - b).max(0)),
                ("wrapping_add", &[a, b]) if ty.has_fixed_width() => {
                    Some(ty.wrapped(a.wrapping_add(b)))
                }
                ("wrapping_sub", &[a, b]) if ty.has_fixed_width() => {
                    Some(ty.wrapped(a.wrapping_sub(b)))
                }
                ("wrapping_mul", &[a, b]) if ty.has_fixed_width() => {
                    Some(ty.wrapped(a.wrapping_mul(b)))
                }
                _ => None,
            };
            return Ok(exact
                .filter(|&exact| ty.wrapped(exact) == exact)
                .map(|exact| Traced::Whole(exact, ty)));
        }
        let is_unsigned = ty.0.starts_with('u');
        let template = match (name, operands) {
            _ if !self.is_shader() || ty == Primitive::BOOL => return Ok(None),
            ("pow", [_, Traced::Whole(exponent @ 1..32, _)]) => {
                &vec!["$0"; *exponent as usize].join(" * ")
            }
            ("min", [_, _]) => "min($0, $1)",
            ("max", [_, _]) => "max($0, $1)",
            ("clamp", [_, _, _]) => "min(max($0, $1), $2)",
            ("abs", [_]) => "abs($0)",
            ("signum", [_]) => "sign($0)",
            ("wrapping_add", [_, _]) => "$0 + $1",
            ("wrapping_sub", [_, _]) => "$0 - $1",
            ("wrapping_mul", [_, _]) => "$0 * $1",
            ("saturating_sub", [_, _]) if is_unsigned => "$0 - min($0, $1)",
            ("abs_diff", [_, _]) if is_unsigned => "max($0, $1) - min($0, $1)",
            ("rem_euclid", [_, Traced::Whole(0, _)]) => return Err(undecided(span)),
            ("rem_euclid", [_, _]) => "$0 % $1 + select($1 - $1, abs($1), $0 % $1 < 0)",
            _ => return Ok(None),
        };
        let words = operands.iter().map(|operand| self.word(operand, ty, span));
        let words = words.collect::<Result<Vec<_>, _>>()?;
        Ok(Some(Traced::Word(self.recorder.formula.template(template, &words), ty)))
    }
}
