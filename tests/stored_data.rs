//! Serde, and the stored files of each format version, which every release must read.

mod common;

use common::{Float, algebra, float};
use ga_runtime::notation::{Format, Output, Script, Session};
use ga_runtime::num_complex::Complex64;
use ga_runtime::serde::de::{DeserializeOwned, DeserializeSeed};
use ga_runtime::{Algebra, DynMultivector, Rational, Symbolic};
use serde_json::{Value, from_str, from_value, json, to_value};

ga_macros::clifford_algebra!(Cl(3, 0, 1));

fn read<T: DeserializeOwned>(file: &str, name: &str) -> T {
    from_value(from_str::<Value>(file).unwrap()[name].take()).unwrap()
}

#[test]
fn format_1_generated_values() {
    let file = include_str!("data/format-1/generated.json");
    assert_eq!(read::<Vector>(file, "vector"), Vector::new(1.0, 2.0, 0.0, -0.5));
    assert_eq!(read::<Multivector>(file, "multivector"), (1.5 - 2.0 * E13 + 4.0 * I).into());
    assert_eq!(*read::<Motor>(file, "motor"), 0.6 + 0.3 * E03 + 0.8 * E12 + 0.4 * I);
    assert_eq!(read::<Point>(file, "point"), Point::new(1.0, 2.0, 3.0));
    assert_eq!(Ok(read(file, "plane")), Plane::new(0.0, 0.0, 1.0, -2.0));
    assert_eq!(Ok(read(file, "line")), Line::new(Point::new(3.0, 0.0, 0.0), [0.0, 0.0, 1.0]));
    assert_eq!(to_value(read::<Motor>(file, "motor")).unwrap(), read::<Value>(file, "motor"));
}

#[test]
fn format_1_dynamic_values() {
    let file = include_str!("data/format-1/dynamic.json");
    for (name, expected) in [
        ("small", float("Cl(3,0,1)", "1.5 - 2 e13 + 4 e0123")),
        ("wide", float("Cl(999,1)", "2 e[7] - e[1] e[1000]")),
        (
            "listed",
            Algebra::from_squares(&[-1, 1, 1])
                .unwrap()
                .with_first_index(0)
                .unwrap()
                .blade(&[0, 1])
                .unwrap(),
        ),
        (
            "unbounded",
            Algebra::unbounded().with_signs(2, usize::MAX).parse("e12 + 2 e[3,40]").unwrap(),
        ),
    ] {
        assert_eq!(to_value(&expected).unwrap(), read::<Value>(file, name));
        assert_eq!(read::<Float>(file, name), expected);
    }
    assert_eq!(read::<Even>(file, "small"), 1.5 - 2.0 * E13 + 4.0 * I);
    let plane = algebra("Cl(2)");
    let (a, t) = (Symbolic::symbol("a"), Symbolic::symbol("t"));
    let terms =
        [Symbolic::from(2).sqrt() * &a / (&a * &a + 1), 0.into(), 0.into(), -t.cos().powi(2)];
    assert_eq!(Ok(read(file, "symbolic")), plane.dense(terms.into()));
    assert_eq!(Ok(read(file, "rational")), plane.parse::<Rational>("-7/3 e1"));
    assert_eq!(
        Ok(read::<DynMultivector<_>>(file, "complex")),
        plane.sparse([([2], Complex64::new(1.0, -2.0))])
    );
}

#[test]
fn format_1_scripts() {
    let (mut session, mut script) = (
        Session::<Symbolic>::new(Algebra::unbounded()),
        Script::new(include_str!("data/format-1/script.ga")),
    );
    let answer = |output: ga_runtime::Result<_>| match output.unwrap() {
        Output::Answer(answer) => Some(answer.render(Format::Text)),
        _ => None,
    };
    assert_eq!(
        std::iter::from_fn(|| session.step(&mut script)).filter_map(answer).collect::<Vec<_>>(),
        ["true"; 4]
    );
}

#[test]
fn a_binary_format_round_trips() {
    let motor = (0.3 * E12 + E03).exp();
    let values =
        (motor, E1 + 2.0 * I, Point::new(1.0, 2.0, 3.0), float("Cl(20)", "1 + 0.1 e[2,17]"));
    assert_eq!(postcard::from_bytes(&postcard::to_allocvec(&values).unwrap()), Ok(values));
}

#[test]
fn data_that_does_not_fit_is_refused() {
    assert!(from_value::<Vector>(json!({"e4": 1.0})).unwrap_err().to_string().contains("e4"));
    assert!(from_value::<Vector>(json!({"e12": 1.0})).is_err());
    assert!(from_str::<Vector>(r#"{"e1": 1, "e1": 2}"#).is_err());
    assert!(from_value::<Rotor>(json!({"1": 1.001})).unwrap_err().to_string().contains("unit"));
    assert!(from_value::<Rotor>(json!({"1": 1.0, "e0123": 0.1})).is_err());
    assert!(from_value::<Plane>(json!([0.0, 0.0, 2.0, 0.0])).is_err());
    let other = to_value(float("Cl(3,1)", "e1")).unwrap();
    assert!(from_value::<Vector>(other.clone()).is_err());
    assert!(algebra("Cl(4)").seed::<f64>().deserialize(other).is_err());
    for terms in [
        json!({"e5": 1.0}),
        json!({"e21": 1.0}),
        json!({"x": 1.0}),
        json!({"e1": 1.0, "e[1]": 2.0}),
    ] {
        assert!(from_value::<Float>(json!({"algebra": "Cl(3)", "terms": terms})).is_err());
    }
}
