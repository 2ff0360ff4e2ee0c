//! Values that are too large to multiply out. Plain floats, which follow the formula as it is written here,
//! are the witness.

use common::{Random, algebra};
use ga_runtime::{Coefficient, DynMultivector, Language, Result, Symbolic};

fn product(x: &Symbolic, count: i32) -> Symbolic {
    (1..=count).fold(Symbolic::from(1), |product, k| product * (x - k))
}

/// Runs the C code of a function of one symbol.
fn by_code(value: &Symbolic, name: &str, x: f64) -> f64 {
    let stem = format!("{}/{name}", env!("CARGO_TARGET_TMPDIR"));
    let main = format!("#include <stdio.h>\nint main(void) {{ printf(\"%.17g\", f({x:?})); }}");
    std::fs::write(format!("{stem}.c"), value.to_code(Language::C, "f").unwrap() + "\n" + &main)
        .unwrap();
    let compiled =
        std::process::Command::new("cc").args([&format!("{stem}.c"), "-o", &stem, "-lm"]).status();
    assert!(compiled.unwrap().success());
    String::from_utf8(std::process::Command::new(stem).output().unwrap().stdout)
        .unwrap()
        .parse()
        .unwrap()
}

#[test]
fn the_written_form_survives_any_length_substitution_and_derivatives() -> Result<()> {
    let [x, y] = ["x", "y"].map(Symbolic::symbol);
    let plain = |x: f64, count: i32| (1..=count).map(|k| x - f64::from(k)).product::<f64>();
    let poles = |x: f64, power| (1..=30).map(|k| (x - f64::from(k)).powi(power)).sum::<f64>();
    let fourier =
        (1..=1000).map(|k| (k * &x).sin() / k).fold(Symbolic::zero(), |sum, term| sum + term);
    let cases = [
        ("long", product(&x, 100), 99.5, plain(99.5, 100)),
        ("subs", product(&(&x * &y), 40).subs("y", &1.into())?, 39.5, plain(39.5, 40)),
        ("image", (&y * &y).subs("y", &product(&x, 30))?, 29.5, plain(29.5, 30).powi(2)),
        ("part", product(&(&y * &y), 30).replace(&(&y * &y), &x)?, 29.5, plain(29.5, 30)),
        ("diff", product(&x, 30).diff("x"), 29.5, plain(29.5, 30) * poles(29.5, -1)),
        (
            "twice",
            product(&x, 30).diff("x").diff("x"),
            29.5,
            plain(29.5, 30) * (poles(29.5, -1).powi(2) - poles(29.5, -2)),
        ),
        (
            "fourier",
            fourier,
            0.7,
            (1..=1000).map(|k| (f64::from(k) * 0.7).sin() / f64::from(k)).sum(),
        ),
    ];
    for (name, value, at, expected) in cases {
        for found in [by_code(&value, name, at), value.eval(&[("x", at)])?] {
            assert!((found / expected - 1.0).abs() < 1e-10, "{name}: {found} for {expected}");
        }
    }
    Ok(())
}

#[test]
fn nested_sines_have_a_short_derivative() -> Result<()> {
    let (value, _, slope) = (0..30)
        .fold((Symbolic::symbol("x"), 0.5_f64, 1.0), |(value, x, slope), _| {
            (value.sin(), x.sin(), slope * x.cos())
        });
    let derivative = value.diff("x");
    assert!((derivative.eval(&[("x", 0.5)])? - slope).abs() < 1e-14);
    assert!(derivative.to_code(Language::C, "f")?.len() < 30 * 200);
    Ok(())
}

#[test]
fn a_long_sum_is_added_up_once() {
    let symbols: Vec<_> = (0..10_000).map(|k| Symbolic::symbol(&format!("s{k}"))).collect();
    let sum = symbols.iter().fold(Symbolic::zero(), |sum, term| sum + term);
    assert_eq!(sum.symbols().len(), 10_000);
    assert_eq!(symbols[1..].iter().fold(sum, |rest, term| rest - term).to_string(), "s0");
}

/// The tip of an arm whose joints turn about z, x and y in turn, with symbols and with floats.
fn arm<T: ga_runtime::Analytic>(angles: &[T]) -> Result<DynMultivector<T>> {
    let space = algebra("Cl(3)");
    let (mut pose, mut tip) = (space.scalar(T::one()), space.zero());
    for (k, angle) in angles.iter().enumerate() {
        let plane = space.blade(&[[1, 2], [2, 3], [3, 1]][k % 3])?;
        pose *= plane.try_scale(&angle.try_div(&T::from_i32(-2))?)?.exp()?;
        tip += pose.apply(&space.blade(&[1])?)?;
    }
    Ok(tip)
}

#[test]
fn an_arm_of_twenty_joints_has_values_derivatives_and_code() -> Result<()> {
    let names: Vec<_> = (0..20).map(|k| format!("q{k}")).collect();
    let tip = arm(&names.iter().map(|name| Symbolic::symbol(name)).collect::<Vec<_>>())?;
    for angles in [Random(1).floats::<20>(), [0.0; 20], [std::f64::consts::FRAC_PI_2; 20]] {
        let point: Vec<_> = names.iter().map(String::as_str).zip(angles).collect();
        common::assert_close(tip.eval(&point)?, arm(&angles)?, 1e-13);
        let moved = |step: f64| arm(&[&angles[..7], &[angles[7] + step], &angles[8..]].concat());
        common::assert_close(
            tip.diff("q7")?.eval(&point)?,
            (moved(1e-5)? - moved(-1e-5)?) / 2e-5,
            1e-8,
        );
    }
    // The last joint turns about the arm itself.
    assert_eq!(tip.coefficient(&[1])?.symbols().len(), 19);
    assert!(tip.to_code(Language::Rust, "tip")?.len() < 20 * 2500);
    let straight: Vec<_> = names.iter().map(|name| (name.as_str(), Symbolic::zero())).collect();
    assert_eq!(tip.subs_all(&straight)?.to_string(), "20 e1");
    Ok(())
}

#[test]
fn a_large_value_still_knows_zero() {
    let [x, y] = ["x", "y"].map(Symbolic::symbol);
    let wave = (1..=40).map(|k| (k * &x + &y).sin()).sum::<Symbolic>();
    let square = &wave * &wave;
    assert_eq!((&wave + 1) * (&wave - 1) - &square, Symbolic::from(-1));
    assert!((&square * (x.sqrt() * x.sqrt()) - &square * &x).is_zero());
    assert!(
        square != &square + x.abs() - &x
            && (Symbolic::one() / (&square - &wave * &wave)).checked().is_err()
    );
}

#[test]
fn a_written_form_keeps_its_digits_and_fills_its_gaps() -> Result<()> {
    let x = Symbolic::symbol("x");
    let cases = [
        ((1 - x.cos()) / (&x * &x), 1e-9, 0.5),
        ((1 - x.cos()) / (&x * &x), 0.0, 0.5),
        ((x.exp() - 1 - &x) / (&x * &x), 1e-30, 0.5),
        (x.sinh() / &x + x.atan() / x.tan(), 1e-7, 2.0),
        (((&x + 1).sqrt() - 1) / (&x + 1).log(), 1e-14, 0.5),
    ];
    for (value, at, expected) in cases {
        let found = value.eval(&[("x", at)])?;
        assert!((found - expected).abs() < 2e-14, "{value} at {at}: {found}");
    }
    Ok(())
}

#[test]
fn even_floats_of_many_dimensions_agree_with_exact_products() -> ga_runtime::Result<()> {
    let mut random = common::Random(6);
    for name in ["Cl(7)", "Cl(0,7)", "Cl(4,3)", "Cl(6,0,1)", "Cl(3,3,2)", "Cl(0,1,6)"] {
        let algebra = common::algebra(name);
        let [a, b] =
            [(); 2].map(|()| random.dense(&algebra, |random| i64::from(random.digit())).even());
        let floats = |x: &ga_runtime::DynMultivector<i64>| x.map(|&c| c as f64);
        assert_eq!(floats(&a) * floats(&b), floats(&(&a * &b)), "{name}");

        let planes = floats(&a).grade(2) * 0.01;
        let terms = (1..30).scan(algebra.scalar(1.0), |term, k| {
            *term = &*term * &planes / f64::from(k);
            Some(term.clone())
        });
        let rotor = algebra.sum(terms)? + 1.0;
        common::assert_close(planes.exp()?, rotor.clone(), 1e-14);
        common::assert_close(rotor.log()?, planes, 1e-12);
    }
    Ok(())
}
