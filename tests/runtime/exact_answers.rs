//! Signs, gaps and equality of exact values: each answer is right, or is refused with its cause.

use common::{algebra, run};
use ga_runtime::{Algebra, Error, Symbolic};

fn parse(text: &str) -> Symbolic {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn calculate(script: &str) -> Result<String, String> {
    run::<Symbolic>(&Algebra::unbounded(), script).map_err(|error| error.to_string())
}

#[test]
fn algebraic_constants_are_decided() {
    for identity in [
        "cos(pi/8) = sqrt(2 + sqrt(2))/2",
        "sin(pi/16) = sqrt(2 - sqrt(2 + sqrt(2)))/2",
        "cos(pi/5) = (1 + sqrt(5))/4",
        "sin(pi/5) = sqrt(10 - 2 sqrt(5))/4",
        "cos(pi/7) - cos(2 pi/7) + cos(3 pi/7) = 1/2",
        "8 sin(pi/7) sin(2 pi/7) sin(3 pi/7) = sqrt(7)",
        "cos(pi/9) = cos(2 pi/9) + cos(4 pi/9)",
        "tan(3 pi/11) + 4 sin(2 pi/11) = sqrt(11)",
        "sqrt(5 + 2 sqrt(6)) + sqrt(10 + 2 sqrt(6) + 2 sqrt(10) + 2 sqrt(15)) = 2 sqrt(2) + 2 sqrt(3) + sqrt(5)",
        "x cos(pi/8) + y = y + x sqrt(2 + sqrt(2))/2",
        "16 cos(2 pi/17) = -1 + sqrt(17) + sqrt(34 - 2 sqrt(17)) + 2 sqrt(17 + 3 sqrt(17) - sqrt(34 - 2 sqrt(17)) - 2 sqrt(34 + 2 sqrt(17)))",
    ] {
        let (left, right) = identity.split_once(" = ").map(|(a, b)| (parse(a), parse(b))).unwrap();
        assert_eq!(left, right);
        assert_eq!((&left - &right).to_string(), "0", "{identity}");
        for nudge in ["1/10^60", "1/10^1500"] {
            assert_eq!(left.try_eq(&(&right + parse(nudge))), Ok(false), "{identity}");
        }
    }
}

#[test]
fn false_means_that_a_difference_was_found() {
    for text in [
        "sqrt(x^2) == x",
        "sin(x) == x",
        "exp(1) == 2.718281828459045",
        "log(x^2) == log(x^4)",
        "{x, 1} == {x, 2}",
    ] {
        assert_eq!(calculate(text).as_deref(), Ok("false"), "{text}");
    }
    for text in
        ["log(1 + sqrt(2)) + log(sqrt(2) - 1) == 0", "is_zero(log(x^2 + 1) + log(1/(x^2 + 1)))"]
    {
        assert!(calculate(text).unwrap_err().contains("cannot tell"), "{text}");
    }
    // The first terms of the root round away at the first precisions that are tried.
    let tiny = parse("sqrt(1 + 1/10^100) - 1 - 1/(2 10^100)").to_f64().unwrap();
    assert!((tiny / -1.25e-201 - 1.0).abs() < 1e-12);
}

#[test]
fn a_removable_gap_is_filled_and_no_other() {
    assert_eq!(calculate("subs((1 - cos(x))/x^2, x, 0)").as_deref(), Ok("1/2"));
    assert_eq!(calculate("subs(x**y, {x, y}, {-2, 3})").as_deref(), Ok("-8"));
    assert_eq!(
        calculate("g = 1/sqrt(1 - v^2); g/(1 + g) == 1/(1 + sqrt(1 - v^2))").as_deref(),
        Ok("true")
    );
    for text in [
        "subs(x/abs(x), x, 0)",
        "subs(x y/(x^2 + y^2), {x, y}, {0, 0})",
        "subs(sin(x)/x^2, x, 0)",
        "subs(sin(1/x), x, 0)",
    ] {
        assert!(calculate(text).unwrap_err().contains("division by zero"), "{text}");
    }
    let spacetime = algebra("Cl(1,3)");
    let rotor = spacetime.parse::<Symbolic>("exp(a e12 + b e23 + c e34)").unwrap();
    for [a, b, c] in [[0.0; 3], [1.0, 1.0, 0.0], [3.0, 5.0, 0.0], [0.3, -0.7, 2.0]] {
        let expected = spacetime.sparse([([1, 2], a), ([2, 3], b), ([3, 4], c)]).unwrap().exp();
        common::assert_close(
            rotor.eval(&[("a", a), ("b", b), ("c", c)]).unwrap(),
            expected.unwrap(),
            1e-13,
        );
    }
}

#[test]
fn a_refusal_names_the_sign_that_is_missing() {
    assert_eq!(
        algebra("Cl(1,3)")
            .parse::<Symbolic>("a e12 + b e23")
            .unwrap()
            .boost_rotation()
            .unwrap_err(),
        Error::UnknownSign("a^2 - b^2".into())
    );
    assert!(calculate("from_vectors(x e1, e1)").unwrap_err().contains("positive"));
    assert_eq!(calculate("positive(x); from_vectors(x e1, e1)").as_deref(), Ok("1"));
}

#[test]
fn a_symbol_is_positive_in_either_order() {
    let (plain, positive, y) =
        (Symbolic::symbol("x"), Symbolic::positive("x"), Symbolic::symbol("y"));
    for product in [&plain * &positive, &positive * &plain, (&plain + &positive).powi(2) / 4] {
        assert_eq!(product.sqrt().to_string(), "x");
    }
    for sum in [plain.abs() * &y + &positive, &positive + plain.abs() * &y] {
        assert_eq!(sum.to_string(), "x (y + 1)");
    }
}

#[test]
fn a_series_takes_a_function_or_a_variable() {
    assert!(calculate("series(sinn, x, 3)").unwrap_err().contains("`sinn`"));
    assert_eq!(calculate("series(t, e1, 3) + series(theta, e2, 3)").as_deref(), Ok("e1 + e2"));
}

#[test]
fn a_new_function_takes_no_name_away() {
    assert_eq!(calculate("abs (x + 1) - abs x").as_deref(), Ok("abs"));
    assert_eq!(calculate("abs = 3; abs(-2)").as_deref(), Ok("-6"));
    assert_eq!(calculate("abs(-2)").as_deref(), Ok("2"));
}

#[test]
fn a_chain_is_refused_from_its_foreseeable_size() {
    let chain = |factor: &dyn Fn(usize) -> String, between| {
        (1..60).map(factor).collect::<Vec<_>>().join(between)
    };
    for text in [
        chain(&|i| format!("(1 + e[{i}])"), " "),
        chain(&|i| format!("(e[{i}] + 2 e[{}])", i + 100), " ^ "),
        chain(&|i| format!("(1 + x{i})"), " "),
        format!("geometric({})", chain(&|i| format!("1 + e[{i}] + e[{}]", i + 1), ", ")),
    ] {
        // The limit on steps is the one that the work itself would reach.
        let error = calculate(&text).unwrap_err();
        assert!(error.contains("too large") && !error.contains("steps"), "{error}");
    }
    assert_eq!(
        calculate(&chain(&|i| format!("(2 + e[{i}]) (2 - e[{i}])/3"), " ")).as_deref(),
        Ok("1")
    );
}
