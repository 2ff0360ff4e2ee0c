//! `code` prints functions that compile, and that give the numbers of `eval`.

use common::{algebra, run};
use ga_runtime::{DynMultivector, Language, Symbolic};
use std::process::Command;

const VALUES: [&str; 11] = [
    "exp(a e12 + b e23)",
    "exp(a e23 + b e12)",
    "apply(exp(-t/2 e12), x e1 + y e2 + e3)",
    "normalize(x e1 + y e2) + log(x^2 + 1)/sqrt(x^2 + 1)",
    "exp(a e12 + b e23 + c e34)",
    "atan2(y, x) + sign(x - y) e1 + abs(x - 2) e2 + tanh(x) e3 + atanh(x/9) e4 + asin(y/9) e12",
    "x**(1/3) - 2**y + pi/7 - 10^30 x^7/(1 + y)^(3/2)",
    r#"fn + type e1 + self e2 + symbol("a b") e3 + a_b e4 + θ e12 + symbol("1") e13 + f e14"#,
    r#"double + loop e1 + out e2 + symbol("sin") sin(x) e3 + f32 e4 + t0 t1 (t0 + t1)^4 e12"#,
    "-3/4",
    "0",
];

fn values() -> impl Iterator<Item = DynMultivector<Symbolic>> {
    VALUES.into_iter().map(|text| algebra("Cl(1,3)").parse(text).unwrap())
}

#[test]
fn the_rust_gives_the_numbers_of_eval() {
    let (mut source, mut calls, mut expected) =
        (String::from("#![deny(warnings)]\n"), String::new(), Vec::new());
    for (number, value) in values().enumerate() {
        let mut symbols: Vec<String> =
            value.terms().flat_map(|(_, value)| value.symbols()).collect();
        symbols.sort();
        symbols.dedup();
        let point: Vec<(&str, f64)> =
            symbols.iter().zip(1..).map(|(name, k)| (name.as_str(), 2.3 / f64::from(k))).collect();
        let arguments: Vec<String> = point.iter().map(|(_, value)| format!("{value:?}")).collect();
        source +=
            &format!("mod m{number} {{\n{}\n}}\n", value.to_code(Language::Rust, "f").unwrap());
        calls += &format!("println!(\"{{:?}}\", m{number}::f({}));\n", arguments.join(", "));
        let numbers: Vec<f64> =
            value.terms().map(|(_, value)| value.eval(&point).unwrap()).collect();
        expected.push(if numbers.is_empty() { vec![0.0] } else { numbers });
    }
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR"));
    let (file, program) = (folder.join("derived.rs"), folder.join("derived"));
    std::fs::write(&file, format!("{source}fn main() {{\n{calls}}}\n")).unwrap();
    let built = Command::new("rustc")
        .arg("--edition=2024")
        .arg(&file)
        .arg("-o")
        .arg(&program)
        .output()
        .unwrap();
    assert!(built.status.success(), "{}", String::from_utf8_lossy(&built.stderr));
    let output = String::from_utf8(Command::new(program).output().unwrap().stdout).unwrap();
    assert_eq!(output.lines().count(), VALUES.len());
    for ((line, expected), text) in output.lines().zip(expected).zip(VALUES) {
        let found: Vec<f64> = line
            .trim_matches(['[', ']'])
            .split(", ")
            .map(|number| number.parse().unwrap())
            .collect();
        let agrees =
            found.iter().zip(&expected).all(|(a, b)| (a - b).abs() <= 1e-12 * (1.0 + b.abs()));
        assert!(agrees && found.len() == expected.len(), "{text}: {found:?} for {expected:?}");
    }
}

#[test]
fn the_wgsl_is_valid() {
    use naga::valid::{Capabilities, ValidationFlags, Validator};
    for value in values() {
        let text = value.to_code(Language::Wgsl, "f").unwrap();
        let module = naga::front::wgsl::parse_str(&text)
            .unwrap_or_else(|error| panic!("{}", error.emit_to_string(&text)));
        Validator::new(ValidationFlags::all(), Capabilities::empty()).validate(&module).unwrap();
    }
}

#[test]
fn a_repeated_part_is_computed_once() {
    for language in ["rust", "wgsl", "c"] {
        let text = run::<Symbolic>(
            &algebra("Cl(2)"),
            &format!("code(normalize(x e1 + y e2), \"{language}\", \"unit\")"),
        )
        .unwrap();
        assert!(text.matches("sqrt").count() == 1 && text.contains(" unit("), "{text}");
    }
}
