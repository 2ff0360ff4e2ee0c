//! The methods of floats, with the meaning that they have in Rust.

use super::Target;
use alloc::string::String;
use alloc::{format, vec::Vec};
use core::f64::consts::PI;

/// A method of `f32` and `f64`, and how the other languages say the same.
#[derive(Clone, Copy, Debug)]
pub struct Method {
    pub(crate) rust: &'static str,
    /// The number of arguments, the receiver among them.
    pub arity: usize,
    /// The name of a builtin, or a template where that differs from Rust's.
    wgsl: &'static str,
    c: &'static str,
    evaluate: fn(f64, f64, f64) -> f64,
}

macro_rules! methods {
    ($($rust:ident($($argument:ident),*) = $value:expr, $wgsl:expr, $c:expr;)*) => {
        const METHODS: &[Method] = &[$(Method {
            rust: stringify!($rust),
            arity: [$(stringify!($argument)),*].len(),
            wgsl: $wgsl,
            c: $c,
            evaluate: |x, y, z| {
                let [$($argument,)* ..] = [x, y, z];
                $value
            },
        }),*];
    };
}

// GPUs compute `sinh` and its kin from `exp` and `log`, which cancel near zero and overflow early.
methods! {
    sqrt(x) = libm::sqrt(x), "sqrt", "sqrt";
    cbrt(x) = libm::cbrt(x), "sign($0) * pow(abs($0), 1.0 / 3.0)", "cbrt";
    exp(x) = libm::exp(x), "exp", "exp";
    exp2(x) = libm::exp2(x), "exp2", "exp2";
    exp_m1(x) = libm::expm1(x),
        "select(exp($0) - 1.0, $0 * (1.0 + $0 * (0.5 + $0 * (1.0 / 6.0 + $0 * (1.0 / 24.0 + $0 / 120.0)))), abs($0) < 0.125)",
        "expm1";
    ln(x) = libm::log(x), "log", "log";
    ln_1p(x) = libm::log1p(x),
        "select(log(1.0 + $0), $0 * (1.0 - $0 * (0.5 - $0 * (1.0 / 3.0 - $0 * (0.25 - $0 * (0.2 - $0 / 6.0))))), abs($0) < 0.09)",
        "log1p";
    log2(x) = libm::log2(x), "log2", "log2";
    log10(x) = libm::log10(x), "log($0) * 0.4342944819032518", "log10";
    log(x, base) = libm::log(x) / libm::log(base), "log($0) / log($1)", "log($0) / log($1)";
    powf(x, y) = libm::pow(x, y),
        "select(select(1.0, -1.0, ($0 < 0.0) & (abs($1 % 2.0) == 1.0)) * pow(select($0, abs($0), $1 == trunc($1)), $1), 1.0, $1 == 0.0)",
        "pow";
    sin(x) = libm::sin(x), "sin", "sin";
    cos(x) = libm::cos(x), "cos", "cos";
    tan(x) = libm::tan(x), "tan", "tan";
    asin(x) = libm::asin(x), "asin", "asin";
    acos(x) = libm::acos(x), "acos", "acos";
    atan(x) = libm::atan(x), "atan", "atan";
    atan2(y, x) = libm::atan2(y, x),
        "select(atan2($0, $1), select(0.0, 3.141592653589793, bitcast<i32>($1) < 0) * select(1.0, -1.0, bitcast<i32>($0) < 0), $0 == 0.0)",
        "atan2";
    sinh(x) = libm::sinh(x),
        "select(sinh($0), $0 + $0 * $0 * $0 * (1.0 / 6.0 + $0 * $0 / 120.0), abs($0) < 0.25)", "sinh";
    cosh(x) = libm::cosh(x), "cosh", "cosh";
    tanh(x) = libm::tanh(x),
        "select(tanh(max(-10.0, min($0, 10.0))), $0 - $0 * $0 * $0 * (1.0 / 3.0 - $0 * $0 / 7.5), abs($0) < 0.125)",
        "tanh";
    asinh(x) = libm::asinh(x),
        "select(sign($0) * asinh(abs($0)), $0 - $0 * $0 * $0 * (1.0 / 6.0 - $0 * $0 * 0.075), abs($0) < 0.125)",
        "asinh";
    acosh(x) = libm::acosh(x), "acosh", "acosh";
    atanh(x) = libm::atanh(x),
        "select(atanh($0), $0 + $0 * $0 * $0 * (1.0 / 3.0 + $0 * $0 * 0.2), abs($0) < 0.09)", "atanh";
    hypot(x, y) = libm::hypot(x, y),
        "max(abs($0), abs($1)) * sqrt(1.0 + pow(min(abs($0), abs($1)) / max(max(abs($0), abs($1)), 1e-37), 2.0))",
        "hypot";
    abs(x) = x.abs(), "abs", "fabs";
    signum(x) = x.signum(), "select(1.0, -1.0, bitcast<i32>($0) < 0)", "copysign(1, $0)";
    copysign(x, y) = x.copysign(y), "select(abs($0), -abs($0), bitcast<i32>($1) < 0)", "copysign";
    min(x, y) = x.min(y), "min", "fmin";
    max(x, y) = x.max(y), "max", "fmax";
    clamp(x, low, high) = x.max(low).min(high), "min(max($0, $1), $2)", "fmin(fmax($0, $1), $2)";
    floor(x) = libm::floor(x), "floor", "floor";
    ceil(x) = libm::ceil(x), "ceil", "ceil";
    trunc(x) = libm::trunc(x), "trunc", "trunc";
    round(x) = libm::round(x),
        "select(trunc($0), trunc($0) + sign($0), abs($0 - trunc($0)) >= 0.5)", "round";
    round_ties_even(x) = libm::rint(x),
        "select(floor($0), ceil($0), ($0 - floor($0) > 0.5) | (($0 - floor($0) == 0.5) & (floor($0) % 2.0 != 0.0)))",
        "rint";
    fract(x) = x - libm::trunc(x), "$0 - trunc($0)", "$0 - trunc($0)";
    rem_euclid(x, y) = x % y + if x % y < 0.0 { y.abs() } else { 0.0 },
        "exact_remainder($0, $1) + select(0.0, abs($1), exact_remainder($0, $1) < 0.0)", "fmod($0, $1) + (fmod($0, $1) < 0) * fabs($1)";
    div_euclid(x, y) = libm::trunc(x / y) - if x % y < 0.0 { y.signum() } else { 0.0 },
        "trunc($0 / $1) - select(0.0, sign($1), exact_remainder($0, $1) < 0.0)",
        "trunc($0 / $1) - (fmod($0, $1) < 0) * copysign(1, $1)";
    recip(x) = 1.0 / x, "1.0 / $0", "1 / $0";
    mul_add(x, y, z) = libm::fma(x, y, z), "fma", "fma";
    midpoint(x, y) = x.midpoint(y), "$0 * 0.5 + $1 * 0.5", "$0 / 2 + $1 / 2";
    to_radians(x) = x * (PI / 180.0), "$0 * 0.017453292519943295", "$0 * 0.017453292519943295";
    to_degrees(x) = x * (180.0 / PI), "$0 * 57.29577951308232", "$0 * 57.29577951308232";
}

impl Method {
    /// The method of `f64` with this name.
    #[must_use]
    pub fn named(name: &str) -> Option<Self> {
        METHODS.iter().find(|method| method.rust == name).copied()
    }

    pub(crate) fn evaluate(self, arguments: &[f64]) -> f64 {
        let argument = |index| arguments.get(index).copied().unwrap_or(0.0);
        (self.evaluate)(argument(0), argument(1), argument(2))
    }

    /// The call, with `$0`, `$1` and so on for its arguments.
    pub(super) fn template(self, language: Target) -> String {
        let from = |first| (first..self.arity).map(|k| format!("${k}")).collect::<Vec<_>>();
        match if language == Target::C { self.c } else { self.wgsl } {
            _ if language == Target::Rust => format!("$0.{}({})", self.rust, from(1).join(", ")),
            _ if language == Target::Python => match self.rust {
                "abs" => "abs($0)".into(),
                "powf" => "$0 ** $1".into(),
                "ln" => "xp.log($0)".into(),
                name => format!("xp.{name}({})", from(0).join(", ")),
            },
            template if template.contains('$') => template.into(),
            name => format!("{name}({})", from(0).join(", ")),
        }
    }
}
