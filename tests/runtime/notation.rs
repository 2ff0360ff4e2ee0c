//! Reading and printing the notation.

use common::{Float, Random, algebra, float};
use ga_runtime::notation::{MAX_NESTING, reference};
use ga_runtime::{Algebra, Symbolic};

#[test]
fn each_spelling_has_its_meaning() {
    let plane = Algebra::unbounded();
    for (text, plain) in [
        ("e[1]e[2] + e[1, 2] + e_12 + e_{1,2} + e₁₂ + e1e2", "6*e12"),
        ("2e1 + 2e+1 + 2E1 + 2e-1 + .5", "2*e1 + 407/10"),
        ("-e1^e2 + 2 e1|e1", "2 - e12"),
        ("-x^2 + x^-1 + x^(1/2) + x**2**3 + x⁻²", "x**8 - x*x + 1/x + sqrt(x) + 1/(x*x)"),
        ("1/2 x + a/b c", "x/2 + (a*c)/b"),
        ("1/2·e1 + e12·e2 + 3×x + e1×e2", "3*e1/2 + 3*x + e3"),
        ("2π\u{a0}θ − \\[Theta] + x₁", "2*pi*θ - θ + x1"),
        ("a (b + c) + sin (x) (* note (* nested *) *)\n + 1 # more", "a*b + a*c + sin(x) + 1"),
        ("Turn[e12] + Turn(e13) + reverse[e23]", "-(e12 + e13 + e23)"),
    ] {
        assert_eq!(plane.parse::<Symbolic>(text).unwrap(), plane.parse(plain).unwrap(), "{text}");
    }
}

#[test]
fn an_error_has_a_position_and_a_cause() {
    for (text, position, cause) in [
        ("e1 + e4", 5, "no basis vector"),
        ("2 * (e1 + e2", 4, "never closed"),
        ("1 + revrse(e1)", 4, "`reverse`"),
        ("a(b + c)", 0, "`a (...)`"),
        ("x^y", 1, "ambiguous"),
        ("sin x", 0, "is a function"),
        ("1 000", 2, "two numbers"),
        ("e1 / (1 + e2)", 3, "zero divisor"),
        ("grade(e1)", 0, "grade(x, k)"),
        ("grade(e1, e2)", 10, "a scalar"),
        ("x /. x -> 1", 2, "subs"),
        ("2 + é?", 6, "unexpected character"),
        ("", 0, "expected a value"),
    ] {
        let error = algebra("Cl(3)").parse::<Symbolic>(text).unwrap_err();
        assert!(
            error.position() == Some(position) && error.to_string().contains(cause),
            "{text}: {error}"
        );
    }
    for text in ["x e1", "1E999", "1E200 1E200", "1/0"] {
        assert!(algebra("Cl(3)").parse::<f64>(text).is_err(), "{text}");
    }
}

#[test]
fn nesting_up_to_the_limit_fits_one_mebibyte_of_stack() {
    let parse = |text: String| {
        let thread = std::thread::Builder::new().stack_size(1 << 20);
        thread.spawn(move || algebra("Cl(3)").parse::<Symbolic>(&text)).unwrap().join().unwrap()
    };
    let deepest = format!("subs({}x{}, x, y)", "sin(1 + ".repeat(39), ")".repeat(39));
    for (open, close) in [
        ("reverse(1 + 2 * -e1 | -", ")"),
        ("Simplify(1 -> 1 + 2 * -e1 | -", ")"),
        ("{", "}"),
        ("(", ")"),
    ] {
        let nested =
            |inside: &str, depth| format!("{}{inside}{}", open.repeat(depth), close.repeat(depth));
        for outcome in [parse(nested("e1", MAX_NESTING)), parse(nested(&deepest, MAX_NESTING - 40))]
        {
            assert!(
                outcome.is_ok() || !outcome.unwrap_err().to_string().contains("nesting"),
                "{open}"
            );
        }
    }
}

#[test]
fn nesting_past_the_limit_is_refused() {
    for (open, close) in [("(1 + -", ")"), ("reverse(2 e1|", ")"), ("1**", "")] {
        let nested = |depth: usize| {
            algebra("Cl(3)").parse::<Symbolic>(&format!(
                "{}e1{}",
                open.repeat(depth),
                close.repeat(depth)
            ))
        };
        assert!(nested(MAX_NESTING).is_ok());
        assert!(nested(MAX_NESTING + 1).unwrap_err().to_string().contains("nesting"));
    }
}

#[test]
fn floats_read_back_exactly() {
    let mut random = Random(1);
    for name in
        ["Cl(3,0,1)", "Cl(9)", "Cl(9,0,1)", "Cl(13)", "Cl(200)", "Metric(1,-1), first_index = 9"]
    {
        let algebra = algebra(name);
        assert_eq!(algebra.to_string().parse(), Ok(algebra.clone()));
        for _ in 0..50 {
            let term = |_| {
                let indices: Vec<usize> = (0..random.below(4))
                    .map(|_| algebra.first_index() + random.below(algebra.dimension()))
                    .collect();
                let values =
                    [f64::from_bits(random.bits() >> 2), random.float(), 1.0, -1.0, -1e21, 5e-324];
                (indices, random.pick(&values))
            };
            let x: Float = algebra.sparse((0..4).map(term)).unwrap();
            assert_eq!(algebra.parse(&x.to_string()), Ok(x));
        }
    }
}

#[test]
fn each_format_has_its_form() {
    let x = float("Cl(3)", "-1.5 + 1E-7 e1 - e23");
    assert_eq!(x.to_string(), "-1.5 + 1E-7 e1 - e23");
    assert_eq!(format!("{x:.2}"), "-1.50 + 0.00 e1 - 1.00 e23");
    assert_eq!(x.to_latex(), r"-1.5 + 1 \times 10^{-7} e_{1} - e_{23}");
    assert_eq!(x.to_json(), r#"{"1":-1.5,"e1":1E-7,"e23":-1}"#);
    let y = Algebra::unbounded().parse::<Symbolic>("(gamma + x^2) e1 - sqrt(2)/y e[1,12]").unwrap();
    assert_eq!(y.to_string(), "(x^2 + gamma) e1 - sqrt(2)/y e[1,12]");
    assert_eq!(y.to_json(), r#"{"e1":"x**2 + Symbol(\"gamma\")","e[1,12]":"-sqrt(2)/y"}"#);
}

/// To renew the page: `GA_BLESS=1 cargo test --test runtime`.
#[test]
fn the_reference_page_is_the_table_of_functions() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/functions.md");
    if std::env::var_os("GA_BLESS").is_some() {
        std::fs::write(path, reference()).unwrap();
    }
    assert_eq!(std::fs::read_to_string(path).unwrap().replace('\r', ""), reference());
}

#[test]
fn latex_is_ascii_and_keeps_numbers_apart() {
    let latex = |text: &str| text.parse::<Symbolic>().unwrap().to_latex();
    assert_eq!(latex("16**(1/3)"), r"2 \cdot 2^{1/3}");
    assert_eq!(latex("Δt"), r"\mathit{\Delta t}");
    assert_eq!(latex("ϵ_0"), r"\epsilon_{0}");
    assert_eq!(latex("é ж"), r"\text{\'{e}} \text{[U+0436]}");
    let string = ga_runtime::notation::Answer::<f64>::text("5% a_b".into());
    assert_eq!(string.render(ga_runtime::notation::Format::Latex), r"\text{``5\% a\_b''}");
}

#[test]
fn sympy_gets_only_a_small_letter_bare() {
    let json = |text| Algebra::unbounded().parse::<Symbolic>(text).unwrap().to_json();
    assert_eq!(json("x12"), r#"{"1":"x12"}"#);
    for name in ["n_order", "to_cnf", "E", "re", "θ"] {
        assert_eq!(json(name), format!(r#"{{"1":"Symbol(\"{name}\")"}}"#));
    }
}
