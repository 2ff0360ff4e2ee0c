//! Inverses and elementary functions: seeded identities, and the awkward places.

use common::{Float, Random, algebra, assert_close, float, largest};
use ga_runtime::num_complex::Complex64;
use ga_runtime::{DynMultivector, Error, Rational};
use std::f64::consts::PI;

const ALGEBRAS: [&str; 14] = [
    "Cl(1)",
    "Cl(0,2)",
    "Cl(3)",
    "Cl(2,0,1)",
    "Cl(3,1)",
    "Cl(2,2)",
    "Cl(4)",
    "Cl(3,0,1)",
    "Cl(1,1,2)",
    "Cl(4,1)",
    "Cl(2,3)",
    "Cl(3,1,1)",
    "Cl(6)",
    "Cl(4,2,1)",
];

fn one(x: &Float) -> Float {
    x.algebra().scalar(1.0)
}

/// The Taylor series of a sixteenth, squared four times: nothing that the library's `exp` uses.
fn plain_exp(x: &Float) -> Float {
    let series = (1..20).rev().fold(one(x), |sum, k| sum * x / (16.0 * f64::from(k)) + 1.0);
    (0..4).fold(series, |power, _| &power * &power)
}

#[test]
fn a_value_times_its_inverse_is_one() {
    let mut random = Random(1);
    for name in ALGEBRAS.into_iter().chain(["Cl(5,2)", "Cl(9)", "Cl(7,2,1)"]) {
        for _ in 0..5 {
            let x = random.multivector(&algebra(name));
            let inverse = x.inverse().unwrap();
            assert_close(
                &x * &inverse,
                one(&x),
                1e-13 * (1.0 + largest(&inverse)) * x.term_count() as f64,
            );
        }
    }
}

/// Round numbers land on the thresholds of an iteration, which random ones never do.
#[test]
fn functions_of_a_few_round_coefficients() {
    let x = float("Metric(1, 1, 1, -1, 1, 1)", "e2456 + 3 e1345");
    let root = x.sqrt().unwrap();
    assert_close(&root * root.inverse().unwrap(), one(&x), 1e-14);
    assert_close(plain_exp(&x.log().unwrap()), x, 1e-13);

    let mut random = Random(11);
    for _ in 0..300 {
        let algebra = algebra(random.pick(&["Cl(6)", "Cl(3,3)", "Cl(5,1,1)", "Cl(3,1)"]));
        let odds = (1 << algebra.dimension()) / 3;
        let whole = random.dense(&algebra, |r| if r.below(odds) == 0 { r.digit() % 4 } else { 0 });
        let x = whole.map(|&value| f64::from(value));
        match whole.map(|&value| Rational::from(value)).inverse() {
            Ok(exact) => {
                assert_close(x.inverse().unwrap(), exact.map(|c| c.to_f64().value()), 1e-13);
            }
            Err(error) => assert_eq!(x.inverse(), Err(error)),
        }
    }
}

#[test]
fn exp_log_and_sqrt_undo_each_other() {
    let mut random = Random(2);
    for name in ALGEBRAS {
        let algebra = algebra(name);
        for _ in 0..3 {
            let x = random.multivector(&algebra) * 0.5_f64.powf(algebra.dimension() as f64 / 2.0);
            let y = x.exp().unwrap();
            assert_close(y.clone(), plain_exp(&x), 1e-13);
            assert_close(y.log().unwrap(), x.clone(), 1e-12);
            assert_close(y.sqrt().unwrap().powi(2).unwrap(), y.clone(), 1e-13);
            assert_close(x.cosh().unwrap() + x.sinh().unwrap(), y, 1e-13);
            let (sin, cos) = (x.sin().unwrap(), x.cos().unwrap());
            assert_close(&sin * &sin + &cos * &cos, one(&x), 1e-13);
            assert_close(sin.clone(), x.series(ga_runtime::Function::Sin, 30).unwrap(), 1e-13);
            assert_close(x.tan().unwrap() * cos, sin, 1e-12);
        }
    }
}

#[test]
fn the_closed_form_of_a_bivector_equals_the_series() {
    let mut random = Random(3);
    for name in &ALGEBRAS[1..] {
        for scale in [1e-9, 0.3, 1.0, 2.5] {
            let bivector = random.multivector(&algebra(name)).grade(2) * scale;
            assert_close(bivector.exp().unwrap(), plain_exp(&bivector), 2e-13);
        }
    }
}

fn assert_splits(bivector: &Float, count: usize) {
    let parts = bivector.split().unwrap_or_else(|error| panic!("{bivector:?}: {error}"));
    assert_eq!(parts.len(), count, "{bivector:?}");
    assert_close(bivector.algebra().sum(parts.clone()).unwrap(), bivector.clone(), 1e-12);
    for a in &parts {
        assert!(
            largest(&a.outer(a)) < 1e-11 && parts.iter().all(|b| largest(&a.commutator(b)) < 1e-11),
            "{parts:?}"
        );
    }
}

#[test]
fn bivectors_split_even_with_equal_angles() {
    let mut random = Random(4);
    for (name, text, count) in [
        ("Cl(4)", "e12 + e34", 2),
        ("Cl(4)", "e12 + 1.000000001 e34", 2),
        ("Cl(3,1)", "e12 + e34", 2),
        ("Cl(3,1)", "e12 + e14", 1),
        ("Cl(3,0,1)", "0.001 e12 + 5 e03", 2),
        ("Cl(6)", "e12 + e34 - e56", 3),
        ("Cl(7)", "e12 + e34 + 0.5 e56", 3),
        ("Cl(5,1)", "2 e12 + e34 + 2 e56", 3),
        ("Cl(2,0,2)", "e13 + e24", 2),
    ] {
        let bivector = float(name, text);
        let turn = (random.multivector(bivector.algebra()).grade(2) * 0.4).exp().unwrap();
        for bivector in [turn.apply(&bivector).unwrap(), bivector] {
            assert_splits(&bivector, count);
            assert_close(bivector.exp().unwrap(), plain_exp(&bivector), 1e-13);
        }
    }
    assert!(float("Cl(2,2)", "e12 - e34 + e13 + e24").split().is_err());
}

#[test]
fn logarithms_keep_their_digits_at_the_awkward_places() {
    let near_half_turn = format!("{} e12 + 0.2 e03", PI - 1e-3);
    for (name, text, tolerance) in [
        ("Cl(3)", "3.14159265 e12", 1e-15),
        ("Cl(3)", "1E-200 e12", 1e-15),
        ("Cl(4)", "0.7 (e12 + e34)", 1e-15),
        ("Cl(4)", "3.1415 e12 + 0.00001 e34", 1e-15),
        ("Cl(3,1)", "1000 (e12 + e14)", 1e-15),
        ("Cl(3,1)", "12 e14 + 0.5 e23", 1e-15),
        ("Cl(3,0,1)", "1E20 e01 + 3 e02", 1e-15),
        ("Cl(3,0,1)", "1E-9 e12 + 1E6 e03", 1e-15),
        ("Cl(3,0,1)", &near_half_turn, 1e-12),
    ] {
        let bivector = float(name, text);
        let rotor = bivector.exp().unwrap();
        assert_close(rotor.log().unwrap(), bivector, tolerance);
        assert_close(rotor.sqrt().unwrap().powi(2).unwrap(), rotor, 1e-12);
    }
}

#[test]
fn a_far_translation_does_not_hide_a_rotation() {
    let motor = float("Cl(3,0,1)", "0.5 e12 + 1E30 e03").exp().unwrap();
    assert_close(motor, float("Cl(3,0,1)", "(cos(0.5) + sin(0.5) e12) (1 + 1E30 e03)"), 1e-15);
    let x = float("Cl(3,0,1)", "2 + e1 + e23 + 1E30 e0");
    let body = float("Cl(3,0,1)", "2 + e1 + e23").inverse().unwrap();
    assert_close(
        x.inverse().unwrap(),
        &body - &body * float("Cl(3,0,1)", "1E30 e0") * &body,
        1e-14,
    );
}

#[test]
fn scale_does_not_matter() {
    let mut random = Random(5);
    for name in ["Cl(3)", "Cl(4,1)", "Cl(6)"] {
        let x = (random.multivector(&algebra(name)) * 0.2).exp().unwrap();
        for scale in [1e-300, 1e300] {
            assert_close((&x * scale).inverse().unwrap() * scale, x.inverse().unwrap(), 1e-13);
            assert_close((&x * scale).sqrt().unwrap() / scale.sqrt(), x.sqrt().unwrap(), 1e-13);
            assert_close((&x * scale).log().unwrap(), x.log().unwrap() + scale.ln(), 1e-14);
            assert!(((&x * scale).norm() / scale / x.norm() - 1.0).abs() < 1e-14);
        }
    }
    assert_close(float("Cl(1)", "exp(-800 + 800 e1)"), float("Cl(1)", "(1 + e1)/2"), 1e-13);
}

#[test]
fn zero_divisors_are_refused_though_rounding_blurs_them() {
    let mut random = Random(6);
    for name in ["Cl(3)", "Cl(3,1)", "Cl(3,0,1)", "Cl(4,1)", "Cl(6)", "Cl(5,2)"] {
        let algebra = algebra(name);
        for _ in 0..5 {
            let x = random.multivector(&algebra) * float(name, "1 + 0.6 e1 + 0.8 e2");
            assert_eq!(x.inverse(), Err(Error::NotInvertible), "{name}");
        }
        assert_eq!(algebra.zero::<f64>().inverse(), Err(Error::NotInvertible));
    }
}

#[test]
fn a_badly_conditioned_inverse_loses_only_its_share_of_digits() {
    let mut random = Random(7);
    for name in ["Cl(4,1)", "Cl(6)"] {
        let x = random.dense(&algebra(name), |random| f64::from(random.digit()))
            * float(name, "1 + 2**-26 + e1");
        let exact = x.map(|&value| Rational::try_from(value).unwrap()).inverse().unwrap();
        assert_close(x.inverse().unwrap(), exact.map(|value| value.to_f64().value()), 1e-6);
    }
}

#[test]
fn a_negative_eigenvalue_has_no_root_or_logarithm() {
    for (name, text) in [
        ("Cl(2)", "-1"),
        ("Cl(3)", "e2"),
        ("Cl(3)", "1 + 2 e1"),
        ("Cl(4)", "e1234"),
        ("Cl(4,1)", "0.3 + e1 + e2 + 0.1 e35"),
    ] {
        assert_eq!(float(name, text).log(), Err(Error::NoPrincipalValue("log")), "{text}");
        assert_eq!(float(name, text).sqrt(), Err(Error::NoPrincipalValue("sqrt")), "{text}");
    }
}

#[test]
fn a_sparse_element_is_inverted_in_its_own_subalgebra() {
    let algebra = algebra("Cl(998,2)");
    let wide = algebra.pseudoscalar_of::<f64>(600).unwrap();
    let many = algebra.vector((0..300).map(|k| f64::from(k).sin())).unwrap();
    for x in [
        algebra.parse("3 + e[1] + e[500,1000] + 2 e[1,77,500,999]").unwrap(),
        wide + algebra.parse("3 + e[1] + e[2,700]").unwrap(),
        many + 2.0,
    ] {
        assert_close(&x * x.inverse().unwrap(), one(&x), 1e-13);
    }
    let exact: DynMultivector<Rational> =
        algebra.parse("5 + e[1,2,3,4,5] + e[5,6,7,8] + 2 e[9,10,1000]").unwrap();
    assert_eq!(&exact * exact.inverse().unwrap(), algebra.scalar(Rational::ONE));
}

#[test]
fn complex_coefficients_work() {
    let (mut random, algebra) = (Random(8), algebra("Cl(4,2)"));
    let x = random.dense(&algebra, |random| Complex64::new(random.float(), random.float()) / 12.0);
    let size = |x: DynMultivector<Complex64>| largest(&x.map(|value| value.norm()));
    assert!(size(&x * x.inverse().unwrap() - Complex64::from(1.0)) < 1e-11);
    assert!(size(x.exp().unwrap().log().unwrap() - &x) < 1e-13);
    assert_eq!(
        algebra.parse::<Complex64>("1 + i e12").unwrap().inverse(),
        Err(Error::NotInvertible)
    );
    assert_eq!(algebra.parse(&x.to_string()), Ok(x));
}

#[test]
fn generated_types_agree_with_the_runtime() {
    common::use_algebra!(Cl(4, 2));
    let mut random = Random(9);
    let x = Multivector::from_array(random.floats()) * 0.1 + 1.0;
    let dynamic = Float::from(x);
    let found =
        [x.inverse(), x.log(), x.sqrt(), x.tan(), x.powi(-3), Ok(x.sin()), Ok(x.cosh()), 2.0 / x];
    let expected =
        ["inverse(x)", "log(x)", "sqrt(x)", "tan(x)", "x^-3", "sin(x)", "cosh(x)", "2/(x)"];
    for (found, expected) in found.into_iter().zip(expected) {
        assert_close(
            found.unwrap(),
            dynamic.algebra().parse(&expected.replace('x', &format!("({x})"))).unwrap(),
            1e-12,
        );
    }
    let bivector = Bivector::from_array(random.floats());
    let inverse: Even = bivector.inverse().unwrap();
    assert_close(bivector * inverse, one(&dynamic), 1e-12);
    assert_eq!(((1.0 + E1) * x).inverse(), Err(Error::NotInvertible));
    assert_close((1e-300 * E5).inverse().unwrap(), -1e300 * E5, 1e-15);
    assert_eq!(E1 / E2, Ok(E12.into()));
}
