//! Answers are short, and read back as the same value.

use common::{Float, Random, algebra, largest};
use ga_runtime::{DynMultivector, Symbolic};

fn printed(name: &str, input: &str) -> String {
    let value: DynMultivector<Symbolic> = algebra(name).parse(input).unwrap();
    let text = value.to_string();
    assert_eq!(algebra(name).parse(&text), Ok(value), "{text}");
    text
}

#[test]
fn long_answers_have_a_bound() {
    for (name, input, most) in [
        ("Cl(1,1)", "from_vectors(e1, (e1 + v e2)/sqrt(1 - v^2))", 110),
        (
            "Cl(3)",
            r#"apply(from_vectors(a, b), a) where a = multivector("a", 1), b = multivector("b", 1)"#,
            200,
        ),
        ("Cl(1,3)", "exp(a e12 + b e23 + c e34)", 1500),
        ("Cl(1,3)", "exp(a e12 + b e13 + c e14 + f e23 + g e24 + h e34)", 3000),
    ] {
        let text = printed(name, input);
        assert!(text.len() <= most, "{input}: {text}");
    }
}

#[test]
fn short_answers_are_those_of_the_textbook() {
    for (name, input, expected) in [
        ("Cl(1,1)", "(e1 + v e2)/sqrt(1 - v^2)", "(e1 + v e2)/sqrt(1 - v^2)"),
        ("Cl(1,1)", "cosh(atanh(v))", "1/sqrt(1 - v^2)"),
        ("Cl(1,1)", "tanh(atanh(u) + atanh(v))", "(u + v)/(u v + 1)"),
        ("Cl(1,1)", "atanh(v/c) + asinh(x)", "asinh(x) + atanh(v/c)"),
        ("Cl(1,1)", "asinh(x)^2/cosh(x)", "asinh(x)^2/cosh(x)"),
        ("Cl(3)", "sqrt(x/y) + 1", "sqrt(x/y) + 1"),
        ("Cl(3)", "((x/y)^(1/3))^3", "x/y"),
        ("Cl(3)", "(x/y)^(1/4) (x/y)^(1/4)", "sqrt(x/y)"),
        ("Cl(3)", "(x/y)^(1/3)/(x/y)^(4/3)", "y/x"),
        ("Cl(3)", "normalize(e1 + e2)", "(e1 + e2)/sqrt(2)"),
        ("Cl(3)", "log(a + b e12)", "log(a^2 + b^2)/2 + atan2(b, a) e12"),
        ("Cl(3)", "log(exp(pi/4 e12) exp(pi/4 e23))", "pi (e12 + e13 + e23)/(3 sqrt(3))"),
        ("Cl(3)", "project(a e1 + b e2, e1 + 2 e2)", "(a + 2 b) (e1 + 2 e2)/5"),
        ("Cl(2)", "-grad(1/norm(x e1 + y e2), {x, y})", "(x e1 + y e2)/(x^2 + y^2)^(3/2)"),
        ("Cl(2)", "series(sin, x, 5)", "x^5/120 - x^3/6 + x"),
        ("Cl(2)", "L^2/(2 m r^2) - G M/r", "L^2/(2 m r^2) - G M/r"),
        ("Cl(2)", "1/(1 - x)", "1/(1 - x)"),
        ("Conformal(2)", "up(x e1) ^ ni", "x e1^ni + no^ni"),
    ] {
        assert_eq!(printed(name, input), expected);
    }
}

/// A scalar in x and y, with functions and operators nested to this depth.
fn mixture(random: &mut Random, depth: usize) -> String {
    #[rustfmt::skip]
    const LEAVES: [&str; 12] =
        ["x", "y", "x", "y", "x/y", "x/2", "2 y", "x + y", "1 - x^2", "2", "1/3", "pi/3"];
    #[rustfmt::skip]
    const FUNCTIONS: [&str; 19] = [
        "sqrt", "sqrt", "sqrt", "exp", "log", "abs", "sign", "sin", "cos", "tan", "sinh", "cosh",
        "tanh", "asin", "acos", "atan", "asinh", "acosh", "atanh",
    ];
    let (function, choice) = (random.pick(&FUNCTIONS), random.below(9));
    if depth == 0 {
        let leaf = random.pick(&LEAVES);
        return format!("{}({leaf})", if choice < 7 { function } else { "" });
    }
    let [a, b] = [depth - 1, random.below(depth)].map(|depth| mixture(random, depth));
    match choice {
        0 => format!("{function}({a})"),
        1 => format!("({a})**({})", random.pick(&["2", "-1", "3", "1/3", "3/2"])),
        2 => format!("atan2({a}, {b})"),
        _ => format!("({a} {} {b})", random.pick(&["+", "-", "*", "/"])),
    }
}

/// Printing tries many rewritings, and each must keep the value, whatever stands beside its target.
#[test]
fn what_is_printed_has_the_value_of_what_was_typed() {
    let rounds = common::rounds(6);
    let (plane, mut random, mut compared) = (algebra("Cl(2)"), Random(14), 0);
    let mut faults = Vec::new();
    for round in 0..100 * rounds {
        let [a, b, c] = [1 + round % 3, 0, 1].map(|depth| mixture(&mut random, depth));
        let input = if round % 4 == 0 { format!("({a}) ({b} + {c} e1)") } else { a };
        let Ok(value) = plane.parse::<Symbolic>(&input) else { continue };
        let text = value.to_string();
        let read = plane.parse::<Symbolic>(&text);
        for [x, y] in [[0.375, 0.8125], [-0.625, 0.4375], [1.75, -1.125], [1.375, 1.25]] {
            let numbers = plane.parse::<f64>(&format!("{input} where x = {x}, y = {y}"));
            let Ok(expected) = numbers else { continue };
            let found = read.clone().and_then(|read| read.eval(&[("x", x), ("y", y)]));
            let is_near =
                |found: &Float| largest(&(found - &expected)) <= 1e-6 * (1.0 + largest(&expected));
            if !found.as_ref().is_ok_and(is_near) {
                faults.push(format!("{input} as {text} at {x}, {y}: {found:?} for {expected}"));
            }
            compared += 1;
        }
    }
    assert!(faults.is_empty(), "{} of {compared}:\n{}", faults.len(), faults.join("\n"));
    assert!(compared > 100 * rounds, "only {compared} were compared");
}
