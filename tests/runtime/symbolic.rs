//! Symbolic coefficients: identities, printing, and random expressions against floating point.

use common::{Random, algebra};
use ga_runtime::{DynMultivector, Error, Symbolic};

fn parse(text: &str) -> Symbolic {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn exact(algebra_name: &str, text: &str) -> DynMultivector<Symbolic> {
    algebra(algebra_name).parse(text).unwrap_or_else(|error| panic!("{text}: {error}"))
}

#[test]
fn identities_need_no_simplifying() {
    for identity in [
        "sqrt(2) sqrt(3) = sqrt(6)",
        "sqrt(8/9) = 2 sqrt(2)/3",
        "sqrt(1000003^2 1000033) = 1000003 sqrt(1000033)",
        "1/(1 + sqrt(2)) = sqrt(2) - 1",
        "sqrt(3 + 2 sqrt(2)) = 1 + sqrt(2)",
        "sqrt((x^2 + 1)^2 y) = (x^2 + 1) sqrt(y)",
        "sqrt(x^2 y^2) = sqrt(x^2) sqrt(y^2)",
        "(x - 1)/(sqrt(x) - 1) = sqrt(x) + 1",
        "1/(1 + sqrt(x)) = (1 - sqrt(x))/(1 - x)",
        "sin(a + b) = sin(a) cos(b) + cos(a) sin(b)",
        "cos(3 t) = 4 cos(t)^3 - 3 cos(t)",
        "cos(t/2)^2 = (1 + cos(t))/2",
        "sin(t)/(1 + cos(t)) = tan(t/2)",
        "tan(a + b) = (tan(a) + tan(b))/(1 - tan(a) tan(b))",
        "sin(x + pi/3) = (sin(x) + sqrt(3) cos(x))/2",
        "sin(x - 7 pi/2) = cos(x)",
        "sin(pi/12) = (sqrt(6) - sqrt(2))/4",
        "tan(5 pi/12) = 2 + sqrt(3)",
        "sin(pi/7)^2 + cos(pi/7)^2 = 1",
        "sin(1/x + 1/(x + 1)) = sin((2 x + 1)/(x^2 + x))",
        "cosh(t)^2 - sinh(t)^2 = 1",
        "sqrt(1 + sinh(t)^2) = cosh(t)",
        "cosh(t) + sinh(t) = exp(t)",
        "exp(a) exp(b)/exp(a + b) = 1",
        "exp(2 log(x)) = x^2",
        "log(exp(x)) = x",
        "log(12) = 2 log(2) + log(3)",
        "(x^(1/3))^3 = x",
        "27^(2/3) = 9",
        "0.1 + 0.2 = 3/10",
    ] {
        let (left, right) = identity.split_once(" = ").unwrap();
        assert_eq!(parse(left), parse(right), "{identity}");
        assert_eq!((parse(left) - parse(right)).to_string(), "0", "{identity}");
    }
}

#[test]
fn no_sign_is_assumed() {
    let (x, positive) = (Symbolic::symbol("x"), Symbolic::positive("x"));
    assert_ne!((&x * &x).sqrt(), x);
    assert_eq!((&x * &x).sqrt().eval(&[("x", -3.0)]), Ok(3.0));
    assert_eq!((&positive * &positive).sqrt(), positive);
    assert_ne!(parse("sqrt(x y)"), parse("sqrt(x) sqrt(y)"));
    assert_ne!(parse("log(x^2)"), parse("2 log(x)"));
}

#[test]
fn values_print_as_a_person_would_write_them() {
    for (input, text, latex) in [
        ("1/x + 1/y", "(x + y)/(x y)", r"\frac{x + y}{x y}"),
        ("2 a b + 2 a c", "2 a (b + c)", r"2 a \left(b + c\right)"),
        ("1/(x^2 + 2 x + 1)", "1/(x + 1)^2", r"\frac{1}{\left(x + 1\right)^{2}}"),
        ("x10 + x2 - theta", "x2 - theta + x10", r"x_{2} - \theta + x_{10}"),
        ("x/sqrt(x^2 + y^2)", "x/sqrt(x^2 + y^2)", r"\frac{x}{\sqrt{x^{2} + y^{2}}}"),
        ("sqrt(3)/sqrt(2)", "sqrt(6)/2", r"\frac{\sqrt{6}}{2}"),
        ("1 - sin(t)^2", "cos(t)^2", r"\cos^{2}\left(t\right)"),
        ("sin(t)/cos(t)", "tan(t)", r"\tan\left(t\right)"),
        ("cos(a) sin(b)", "sin(b) cos(a)", r"\sin\left(b\right) \cos\left(a\right)"),
        ("exp(t) + exp(-t)", "2 cosh(t)", r"2 \cosh\left(t\right)"),
        ("cos(pi x/2)", "cos(pi x/2)", r"\cos\left(\frac{\pi x}{2}\right)"),
    ] {
        assert_eq!(
            (parse(input).to_string(), parse(input).to_latex()),
            (text.into(), latex.into())
        );
    }
    for name in ["e1", "sin", "two words", "pi", "\"", ""] {
        assert_eq!(parse(&Symbolic::symbol(name).to_string()), Symbolic::symbol(name));
    }
}

fn polynomial(random: &mut Random, variables: usize, terms: usize) -> Symbolic {
    let term = |_| {
        let coefficient = Symbolic::from(random.digit()).powi(random.pick(&[1, 1, 30]));
        (0..random.below(4)).fold(coefficient, |term, _| {
            term * Symbolic::symbol(&format!("x{}", random.below(variables)))
        })
    };
    (0..terms).map(term).sum::<Symbolic>() + Symbolic::symbol("x0").powi(4)
}

/// Equality of rational functions is structural, so this holds only if the factor is cancelled.
#[test]
fn common_factors_cancel_in_many_variables() {
    let mut random = Random(1);
    for round in 0..60 {
        let [a, b, common] = [(); 3].map(|()| polynomial(&mut random, 1 + round % 8, 6));
        let common = &common * (Symbolic::symbol("x1") * Symbolic::symbol("x0") + random.digit());
        assert_eq!((&a * &common) / (&b * &common), &a / &b);
        assert_eq!((&a / &b * &b).to_string(), a.to_string());
    }
}

/// An expression in x and y, with its value and its derivative by x at one point.
fn expression(random: &mut Random, depth: usize, point: [f64; 2]) -> (Symbolic, f64, f64) {
    if depth == 0 {
        let number = random.digit();
        return match random.below(4) {
            0 | 1 => (Symbolic::symbol("x"), point[0], 1.0),
            2 => (Symbolic::symbol("y"), point[1], 0.0),
            _ => (Symbolic::ratio(number.into(), 4), f64::from(number) / 4.0, 0.0),
        };
    }
    let shallower = random.below(depth);
    let ((a, u, du), (b, v, dv)) =
        (expression(random, depth - 1, point), expression(random, shallower, point));
    match random.below(14) {
        0 | 1 => (a + b, u + v, du + dv),
        2 => (a - b, u - v, du - dv),
        3 | 4 => (a * b, u * v, du * v + u * dv),
        5 | 6 if v.abs() > 0.05 => (a / b, u / v, (du * v - u * dv) / (v * v)),
        7 if u > 0.05 => (a.sqrt(), u.sqrt(), du / (2.0 * u.sqrt())),
        8 if u > 0.05 => (a.log(), u.ln(), du / u),
        9 if u.abs() < 4.0 => (a.exp(), u.exp(), du * u.exp()),
        10 if u.abs() < 4.0 => (a.sinh() + b, u.sinh() + v, du * u.cosh() + dv),
        11 if u.cos().abs() > 0.1 => (a.tan(), u.tan(), du / (u.cos() * u.cos())),
        12 => (
            (a + Symbolic::pi() / 3).cos(),
            (u + std::f64::consts::FRAC_PI_3).cos(),
            -du * (u + std::f64::consts::FRAC_PI_3).sin(),
        ),
        _ => (a.sin(), u.sin(), du * u.cos()),
    }
}

#[test]
fn random_expressions_agree_with_floating_point() {
    let mut random = Random(2);
    let rounds = common::rounds(300);
    for round in 0..rounds {
        let point = random.floats().map(|coordinate: f64| 2.0 * coordinate);
        let (value, expected, slope) = expression(&mut random, 2 + round % 3, point);
        let text = value.to_string();
        let check = |found: &Symbolic, expected: f64| {
            let found = found
                .eval(&[("x", point[0]), ("y", point[1])])
                .unwrap_or_else(|error| panic!("{text}: {error}"));
            assert!(
                (found - expected).abs() <= 1e-8 * (1.0 + expected.abs()),
                "{text} at {point:?}: {found} for {expected}"
            );
        };
        check(&value, expected);
        check(&value.diff("x"), slope);
        check(
            &value.subs("y", &ga_runtime::Rational::try_from(point[1]).unwrap().into()).unwrap(),
            expected,
        );
        assert_eq!(parse(&text), value);
    }
}

#[test]
fn evaluation_does_not_lose_what_the_normal_form_cancels() {
    for (text, expected) in [
        ("sin(1E-30)^2", 1e-60),
        ("sinh(1E-40)", 1e-40),
        ("(sqrt(2) - 1)^100", 5.277_539_180_691_439e-39),
        ("sin(10^22)", -0.852_200_849_767_188_8),
    ] {
        assert!((parse(text).to_f64().unwrap() / expected - 1.0).abs() < 1e-12, "{text}");
    }
}

#[test]
fn failures_are_values_and_then_errors() {
    let x = Symbolic::symbol("x");
    assert_eq!((&x / (&x - &x) + 1).checked(), Err(Error::DivisionByZero));
    assert!(matches!(parse("a + b + c + d").powi(10_000).checked(), Err(Error::TooLarge { .. })));
    assert!(matches!(
        (0..100).fold(x.clone(), |x, _| x.sin()).checked(),
        Err(Error::TooLarge { .. })
    ));
    assert_eq!(parse("1/x").subs("x", &0.into()), Err(Error::DivisionByZero));
    assert_eq!(parse("1/(1 + sqrt(x))").subs("x", &1.into()), Ok(Symbolic::ratio(1, 2)));
    assert!("1/(cos(pi/5) - cos(2 pi/5) - 1/2)".parse::<Symbolic>().is_err());
    assert!(x.to_f64().is_err());
    std::thread::scope(|scope| {
        scope.spawn(|| x.sin()).join().map(|sine| assert_eq!(sine, x.sin()))
    })
    .unwrap();
}

#[test]
fn functions_of_multivectors_have_their_closed_forms() {
    for (name, input, expected) in [
        ("Cl(3,1)", "exp(s + t e14)", "exp(s) (cosh(t) + sinh(t) e14)"),
        (
            "Cl(3)",
            "exp(a e12 + b e23)",
            "cos(sqrt(a^2 + b^2)) + sin(sqrt(a^2 + b^2)) (a e12 + b e23)/sqrt(a^2 + b^2)",
        ),
        (
            "Cl(3,0,1)",
            "exp(t e12 + d e03 + c e01)",
            "(cos(t) + sin(t) (e12 + c/t e01)) (1 + d e03)",
        ),
        ("Cl(4)", "exp(t (e12 + e34 + e13 - e24))", "exp(t (e12 + e13)) exp(t (e34 - e24))"),
        ("Cl(2)", "cos(x + y e12)", "cos(x) cosh(y) - sin(x) sinh(y) e12"),
        ("Cl(2)", "sqrt(3 + 4 e12)", "2 + e12"),
        ("Cl(2)", "log(1 + e12)", "log(2)/2 + pi/4 e12"),
        ("Cl(3,1)", "rotate(e1, e1, e4, t)", "cosh(t) e1 + sinh(t) e4"),
        ("Cl(3)", "series(1/(1 - x), e12, 3)", "0"),
        ("Cl(2,1)", "grad(x y z, {x, y, z})", "y z e1 + x z e2 - x y e3"),
        ("Cl(2,1)", "laplacian(x^2 + 3 z^2, {x, y, z})", "-4"),
        ("Cl(3)", "dual(curl(-y e1 + x e2, {x, y, z}))", "2 e3"),
        ("Cl(1,3)", "div(t e1 + x e2 + y e3 + z e4, {t, x, y, z})", "4"),
    ] {
        assert_eq!(exact(name, input), exact(name, expected), "{input}");
    }
    assert_eq!(
        exact("Cl(4,1)", "e1 + 2 e12 + 3 e234 + e45 + e3 + 5 e25").exp(),
        Err(Error::NoExactForm("exp"))
    );
}

#[test]
fn a_fully_symbolic_multivector_has_its_inverse() {
    let space = algebra("Cl(3)");
    let x = space.dense((0..8).map(|k| Symbolic::symbol(&format!("a{k}"))).collect()).unwrap();
    let inverse = x.inverse().unwrap();
    assert_eq!(&x * &inverse, space.scalar(1.into()));
    assert_eq!(space.parse(&inverse.to_string()), Ok(inverse));
}

#[test]
fn a_spacetime_bivector_is_a_boost_and_a_rotation() {
    let field = exact("Cl(3,1)", "e14 + 2 e24 + 3 e23 + e12");
    let parts = field.boost_rotation().unwrap();
    let one = field.algebra().scalar(Symbolic::from(1));
    assert_eq!(
        [&parts.boost * &parts.boost, -(&parts.rotation * &parts.rotation)],
        [one.clone(), one]
    );
    assert_eq!(parts.boost * parts.rapidity + parts.rotation * parts.angle, field);
}

#[test]
fn products_of_polynomials_agree_with_their_values() -> ga_runtime::Result<()> {
    use ga_runtime::{Rational, Symbolic};
    let mut random = common::Random(8);
    // Few symbols, so many that their exponents fill every word of a key or more, and numbers past a word.
    for (symbols, power, size) in
        [(3, 4, 1_i64), (70, 3, 1), (400, 9, 1), (5, 300, 1), (4, 2, 1 << 55)]
    {
        let mut polynomial = || {
            let (mut sum, mut value) = (Symbolic::from(0), Rational::ZERO);
            for _ in 0..40 {
                let number = Rational::from_parts(
                    (i64::from(random.digit()) * size).into(),
                    (1 + random.below(6)).into(),
                );
                let (mut term, mut own) = (Symbolic::from(number.clone()), number);
                for _ in 0..2 {
                    let symbol = random.below(symbols);
                    for _ in 0..random.below(power + 1) {
                        term *= Symbolic::symbol(&format!("x{symbol}"));
                        own *= Rational::from(symbol + 2);
                    }
                }
                (sum, value) = (sum + term, value + own);
            }
            (sum, value)
        };
        let [(a, x), (b, y)] = [(); 2].map(|()| polynomial());
        let algebra = common::algebra("Cl(0,1)");
        let pair = |a: &Symbolic, b: &Symbolic| algebra.dense(vec![a.clone(), b.clone()]);
        // The text of the expanded form is read with a number for each symbol.
        let value = |x: &Symbolic| {
            let numbers: String = (0..symbols).map(|k| format!("x{k} = {}; ", k + 2)).collect();
            common::run::<Symbolic>(
                &algebra,
                &(numbers
                    + &algebra.scalar(x.clone()).to_expanded(ga_runtime::notation::Format::Text)),
            )
        };
        let square = pair(&a, &b)? * pair(&a, &b)?;
        assert_eq!(value(&(&a * &b))?, (&x * &y).to_string());
        assert_eq!(value(&square.scalar_part())?, (&x * &x - &y * &y).to_string());
    }
    Ok(())
}
