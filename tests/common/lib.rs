//! What the tests share: algebras, seeded inputs, case files and comparisons.

#![allow(missing_docs, reason = "only the tests use it")]

pub mod algebras;
#[cfg(doctest)]
mod manual;
pub mod rows;
pub mod scripts;

use ga_runtime::notation::{Format, Notation, Output, Script, Session};
use ga_runtime::{Algebra, Coefficient, DynMultivector};
use serde_json::Value;

pub type Float = DynMultivector<f64>;

/// SplitMix64.
pub struct Random(pub u64);

impl Random {
    pub fn bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        mixed ^ mixed >> 31
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.bits() as usize % bound
    }

    pub fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }

    /// From -9 to 9, and never zero.
    pub fn digit(&mut self) -> i32 {
        (1 + self.below(9) as i32) * self.pick(&[1, -1])
    }

    /// From -1 to 1.
    pub fn float(&mut self) -> f64 {
        (self.bits() >> 11) as f64 / (1_u64 << 52) as f64 - 1.0
    }

    pub fn floats<const N: usize>(&mut self) -> [f64; N] {
        [(); N].map(|()| self.float())
    }

    pub fn dense<T: Coefficient>(
        &mut self,
        algebra: &Algebra,
        mut value: impl FnMut(&mut Self) -> T,
    ) -> DynMultivector<T> {
        algebra.dense((0..1 << algebra.dimension()).map(|_| value(self)).collect()).unwrap()
    }

    pub fn multivector(&mut self, algebra: &Algebra) -> Float {
        self.dense(algebra, Self::float)
    }

    pub fn vector(&mut self, algebra: &Algebra) -> Float {
        algebra.vector((0..algebra.dimension()).map(|_| self.float())).unwrap()
    }
}

/// How often a property is tried: `GA_ROUNDS`, if that is set.
pub fn rounds(default: usize) -> usize {
    std::env::var("GA_ROUNDS").map_or(default, |rounds| rounds.parse().unwrap())
}

pub fn algebra(name: &str) -> Algebra {
    name.parse().unwrap()
}

pub fn float(algebra_name: &str, text: &str) -> Float {
    algebra(algebra_name).parse(text).unwrap()
}

/// Runs a script, and gives what its last statement prints.
pub fn run<T: Notation>(algebra: &Algebra, script: &str) -> ga_runtime::Result<String> {
    let (mut session, mut script) = (Session::<T>::new(algebra.clone()), Script::new(script));
    match std::iter::from_fn(|| session.step(&mut script)).last().unwrap()? {
        Output::Answer(answer) => Ok(answer.render(Format::Text)),
        _ => Ok(String::new()),
    }
}

pub fn largest(x: &Float) -> f64 {
    assert!(x.terms().all(|(_, value)| value.is_finite()), "not finite: {x:?}");
    x.terms().map(|(_, value)| value.abs()).fold(0.0, f64::max)
}

/// Asserts agreement to `tolerance` of the largest expected coefficient.
#[track_caller]
pub fn assert_close(found: impl Into<Float>, expected: impl Into<Float>, tolerance: f64) {
    let (found, expected) = (found.into(), expected.into());
    let error = largest(&(&found - &expected));
    let shown = |x: &Float| format!("{x:?}").chars().take(600).collect::<String>();
    assert!(
        error <= tolerance * largest(&expected),
        "off by {error:e}\n   found {}\nexpected {}",
        shown(&found),
        shown(&expected)
    );
}

#[track_caller]
pub fn assert_near<const N: usize>(
    found: impl Into<[f64; N]>,
    expected: impl Into<[f64; N]>,
    tolerance: f64,
) {
    let (found, expected) = (found.into(), expected.into());
    assert!(
        found.iter().zip(expected).all(|(a, b)| (a - b).abs() <= tolerance),
        "found {found:?}, expected {expected:?}"
    );
}

/// One line of a `.jsonl` file.
pub struct Case {
    pub algebra: Algebra,
    fields: Value,
}

impl Case {
    pub fn all(lines: &str) -> Vec<Self> {
        let read = |line| {
            let fields: Value = serde_json::from_str(line).unwrap();
            let [p, q, r] = serde_json::from_value(fields["signature"].clone()).unwrap();
            Self { algebra: Algebra::new(p, q, r).unwrap(), fields }
        };
        lines.lines().map(read).collect()
    }

    /// A field as a multivector, with each coefficient read from its text.
    pub fn get<T: Coefficient + std::str::FromStr<Err: std::fmt::Debug>>(
        &self,
        field: &str,
    ) -> Option<DynMultivector<T>> {
        let term = |(name, value): (&String, &Value)| {
            let indices: Vec<usize> =
                name[1..].bytes().map(|digit| usize::from(digit - b'0')).collect();
            (indices, value.to_string().trim_matches('"').parse().unwrap())
        };
        Some(self.algebra.sparse(self.fields.get(field)?.as_object()?.iter().map(term)).unwrap())
    }
}

/// Instantiates the parser and the evaluator here, so that no test program compiles them again.
pub fn compile_notation(algebra: &Algebra, script: &str) -> [ga_runtime::Result<String>; 2] {
    [run::<f64>(algebra, script), run::<ga_runtime::Symbolic>(algebra, script)]
}
