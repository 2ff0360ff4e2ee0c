//! Serde, and the stored files of each format version, which every release must read.

use common::{Float, Random, algebra, float};
use ga_runtime::notation::{Format, Output, Script, Session};
use ga_runtime::num_complex::Complex64;
use ga_runtime::serde::Serialize;
use ga_runtime::serde::de::{DeserializeOwned, DeserializeSeed};
use ga_runtime::{Algebra, DynMultivector, Rational, Symbolic};
use serde_json::{Value, from_str, from_value, json, to_value};

common::use_algebra!(Cl(3, 0, 1));

fn read<T: DeserializeOwned>(file: &str, name: &str) -> T {
    from_value(from_str::<Value>(file).unwrap()[name].take()).unwrap()
}

#[test]
fn format_1_generated_values() {
    let file = include_str!("../data/format-1/generated.json");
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
    let file = include_str!("../data/format-1/dynamic.json");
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
        Script::new(include_str!("../data/format-1/script.ga")),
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
fn format_3_metrics_and_functions() -> ga_runtime::Result<()> {
    let file = include_str!("../data/format-3/dynamic.json");
    let (x, r) = (Symbolic::symbol("x"), Symbolic::positive("r"));
    let general = Algebra::from_metric(&[[Symbolic::from(1), x.clone()], [x.clone(), &r * &r]])?;
    let slope = Symbolic::function("f", &[x.clone(), r.clone()]).diff("x");
    let expected = general.dense(vec![x.atan2(&r), x.signum(), 0.into(), slope])?;
    assert_eq!(read::<DynMultivector<Symbolic>>(file, "general"), expected);
    assert_eq!(
        from_value::<DynMultivector<Symbolic>>(to_value(&expected).unwrap()).unwrap(),
        expected
    );
    assert_eq!(postcard::from_bytes(&postcard::to_allocvec(&expected).unwrap()), Ok(expected));

    let conformal = Algebra::conformal(3)?.sparse([
        (vec![4], 1.0),
        (vec![1, 5], -0.5),
        (vec![1, 2, 4, 5], 2.0),
    ])?;
    assert_eq!(read::<Float>(file, "conformal"), conformal);
    assert_eq!(to_value(&conformal).unwrap(), read::<Value>(file, "conformal"));
    let root = (&x * &x + 1).sqrt();
    assert_eq!(read::<String>(file, "printed").parse::<Symbolic>()?, (&root + 1) / root.sin());
    Ok(())
}

#[test]
fn format_4_bases_and_bodies() -> ga_runtime::Result<()> {
    mod null {
        ga_macros::clifford_algebra!(Conformal(3));
    }
    fn assert_stored<T: Serialize + DeserializeOwned + PartialEq + std::fmt::Debug>(
        name: &str,
        value: T,
    ) {
        let file = include_str!("../data/format-4/values.json");
        assert_eq!(to_value(&value).unwrap(), read::<Value>(file, name));
        assert_eq!(read::<T>(file, name), value);
    }
    let polar = Algebra::unit_basis(&[1.into(), Symbolic::positive("r")])?;
    let square = (Symbolic::symbol("v").cosh() - Symbolic::symbol("u").cos()).powi(2);
    assert_stored("unit_basis", polar.sparse([([2], square)])?);
    assert_stored("conformal", null::Vector::new(1.0, 2.0, 3.0, 1.0, 7.0));
    assert_stored("twist", Twist::new([1.0, 2.0, 3.0], [4.0, 5.0, 6.0]));
    assert_stored("wrench", Wrench::new([1.0, 2.0, 3.0], [4.0, 5.0, 6.0]));
    let tensor = [[4.0, 0.125, 0.25], [0.125, 5.0, 0.5], [0.25, 0.5, 6.0]];
    assert_stored("inertia", Inertia::new(2.0, Point::new(1.0, 0.0, -1.0), tensor)?);
    Ok(())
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

#[test]
fn format_2_values() {
    let file = include_str!("../data/format-2/dynamic.json");
    let value: DynMultivector<Symbolic> = read(file, "positive");
    assert_eq!(value.scalar_part().abs().to_string(), "r abs(x)");
    assert_eq!(value.coefficient(&[1, 2]).unwrap().eval(&[("a", 3.0), ("b", 5.0)]), Ok(4.0));
    assert_eq!(*read::<Motor>(file, "drifted"), 0.612 + 0.816 * E12);
}

/// Whether the value was written, in JSON and in postcard. What was written must read back.
fn round_trip<T: Serialize + DeserializeOwned + std::fmt::Debug>(value: &T) -> [bool; 2] {
    let json = serde_json::to_string(value).map(|text| from_str::<T>(&text).unwrap());
    let binary =
        postcard::to_allocvec(value).map(|bytes| postcard::from_bytes::<T>(&bytes).unwrap());
    [json.ok(), binary.ok()].map(|read| {
        read.inspect(|read| assert_eq!(format!("{read:?}"), format!("{value:?}"))).is_some()
    })
}

#[test]
fn writing_fails_or_reads_back_the_same() {
    let mut random = Random(1);
    let special = [0.0, 1.0, -1.0, f64::MAX, 5e-324, f64::INFINITY, f64::NAN];
    for _ in 0..300 {
        let x = [(); 6]
            .map(|()| if random.below(8) == 0 { random.pick(&special) } else { random.float() });
        let bivector = Bivector::from_array(x);
        let written = [x.iter().all(|c| c.is_finite()), true];
        assert_eq!(round_trip(&bivector), written);
        assert_eq!(round_trip(&Float::from(bivector)), written);
        assert_eq!(round_trip(&Float::from(bivector).map(|&c| Complex64::new(1.0, c))), written);
        round_trip(&Point::new(x[0], x[1], x[2]));

        let scale = 1.0 + 0.1 * random.float();
        let motor = Motor::from_even_unchecked(scale * Bivector::from_array(random.floats()).exp());
        assert_eq!(round_trip(&motor), [(scale - 1.0).abs() <= 0.05; 2]);
        round_trip(&bivector.exp());
        round_trip(&motor.apply(Plane::new(1.0, 2.0, 3.0, 4.0).unwrap()));
        round_trip(&motor.apply(Line::new(Point::new(3.0, 0.0, 1.0), [0.0, 1.0, 1.0]).unwrap()));

        let leaves = [
            Symbolic::positive("r"),
            Symbolic::symbol("undefined"),
            Symbolic::positive("a b"),
            Symbolic::symbol("abs"),
            0.into(),
            Symbolic::ratio(-2, 3),
        ];
        let mut value = leaves[random.below(6)].clone();
        for _ in 0..3 {
            let leaf = &leaves[random.below(6)];
            value = match random.below(6) {
                0 => value / leaf,
                1 => value * leaf,
                2 => value.abs(),
                3 => value.sqrt(),
                _ => value + leaf,
            };
        }
        assert_eq!(round_trip(&value), [value.clone().checked().is_ok(); 2], "{value}");
        if let Ok(stored) = to_value(&value) {
            assert_eq!(
                from_value::<Symbolic>(stored).unwrap().abs().to_string(),
                value.abs().to_string()
            );
        }
    }
}

#[test]
fn a_single_precision_rotor_is_read_after_an_hour_of_turning() {
    mod single {
        common::use_algebra!(Cl(3, 0, 1), scalar = f32);
    }
    let step = single::Motor::from_axis_angle([1.0, 2.0, 3.0], 0.01).unwrap();
    let start = (step, single::Plane::new(1.0, 0.0, 0.0, 2.0).unwrap());
    let (motor, plane) =
        (0..60 * 3600).fold(start, |(motor, plane), _| (step * motor, step.apply(plane)));
    assert_eq!([round_trip(&motor), round_trip(&plane)], [[true; 2]; 2]);
    assert!(from_value::<(Motor, Plane)>(to_value((motor, plane)).unwrap()).is_ok());
}

#[test]
fn what_stands_for_no_value_is_refused() {
    let undefined = Symbolic::ratio(1, 0);
    assert!(to_value(&undefined).unwrap_err().to_string().contains("division by zero"));
    assert!(undefined.to_string().parse::<Symbolic>().is_err());
    assert!(from_value::<Symbolic>(json!("undefined (division by zero)")).is_err());
    let data = json!({"algebra": "Cl(2)", "terms": {"e1": "1/0"}});
    assert!(from_value::<DynMultivector<Rational>>(data).unwrap_err().to_string().contains("zero"));
}
