//! A symbolic value keeps the shape of the formula that made it: in print, and in code.

use common::{Random, algebra, run};
use ga_runtime::{Language, Symbolic};
use std::process::Command;

fn printed(name: &str, script: &str) -> String {
    run::<Symbolic>(&algebra(name), script).unwrap()
}

/// A float, and a bound on the error that rounding has put into it.
#[derive(Clone, Copy)]
struct Bounded {
    value: f64,
    error: f64,
}

impl Bounded {
    fn rounded(value: f64, inherited: f64) -> Self {
        Self { value, error: inherited + f64::EPSILON * value.abs() }
    }

    fn through(self, function: impl Fn(f64) -> f64) -> Self {
        let value = function(self.value);
        let moved =
            [-self.error, self.error].map(|step| (function(self.value + step) - value).abs());
        Self::rounded(value, moved[0] + moved[1])
    }
}

/// A formula in x and y, and its value as typed at each point.
fn formula(random: &mut Random, depth: usize, points: &[[f64; 2]]) -> (String, Vec<Bounded>) {
    if depth == 0 {
        let (axis, shift) = (random.below(2), random.pick(&[0.0, 0.0, 1.0, 100.0]));
        let name = ["x", "y"][axis];
        let text = if shift == 0.0 { name.into() } else { format!("({name} - {shift})") };
        return (text, points.iter().map(|at| Bounded::rounded(at[axis] - shift, 0.0)).collect());
    }
    let (a, left) = formula(random, depth - 1, points);
    let unary = |text: String, function: fn(f64) -> f64| {
        (text, left.iter().map(|x| x.through(function)).collect())
    };
    let choice = random.below(11);
    match choice {
        0 => unary(format!("({a})^2"), |x| x * x),
        1 => unary(format!("({a})^3"), |x| x * x * x),
        2 => unary(format!("sin({a})"), f64::sin),
        3 => unary(format!("cos({a})"), f64::cos),
        4 => unary(format!("sqrt(1 + ({a})^2)"), |x| x.hypot(1.0)),
        5 => unary(format!("(1/(1 + exp({a})))"), |x| 1.0 / (1.0 + x.exp())),
        6 => unary(format!("(1/(2 + ({a})^2))"), |x| 1.0 / (2.0 + x * x)),
        _ => {
            let depth = random.below(depth);
            let (b, right) = formula(random, depth, points);
            let combine = |(x, y): (&Bounded, Bounded)| match choice {
                7 => Bounded::rounded(x.value + y.value, x.error + y.error),
                8 => Bounded::rounded(x.value - y.value, x.error + y.error),
                _ => Bounded::rounded(
                    x.value * y.value,
                    x.error * y.value.abs() + y.error * x.value.abs(),
                ),
            };
            let sign = ["+", "-", "*", "*"][choice - 7];
            (format!("({a} {sign} {b})"), left.iter().zip(right).map(combine).collect())
        }
    }
}

/// What a program prints.
fn output(compiler: &str, flags: &[&str], file: &str, source: &str) -> String {
    let file = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join(file);
    let program = file.with_extension("bin");
    std::fs::write(&file, source).unwrap();
    let built =
        Command::new(compiler).arg(&file).args(flags).arg("-o").arg(&program).output().unwrap();
    assert!(built.status.success(), "{}", String::from_utf8_lossy(&built.stderr));
    String::from_utf8(Command::new(program).output().unwrap().stdout).unwrap()
}

#[test]
fn an_answer_prints_as_it_was_typed() {
    for text in
        ["(cosh(v) - cos(u))^2", "1/(sin(h) (r^2 + a^2 cos(h)^2)^5)", "r**k", "sqrt(tan(x))"]
    {
        assert_eq!(printed("Cl(1)", text), text);
    }
    assert_eq!(printed("Cl(1)", "(sin(x) + cos(x))^2 - sin(2 x)"), "1");
    assert_eq!(printed("Cl(1)", "Expand((x - 100)^2)"), "x^2 - 200 x + 10000");
}

#[test]
fn random_formulas_stay_short_and_accurate() {
    const POINTS: [[f64; 2]; 4] = [[0.0, 0.0], [0.3, -1.7], [100.5, 99.75], [1.0 + 1e-9, 1.0]];
    let mut random = Random(20);
    let (mut source, mut calls, mut expected) = (String::new(), String::new(), Vec::new());
    for number in 0..common::rounds(80) {
        let (text, values) = formula(&mut random, 1 + number % 3, &POINTS);
        let value: Symbolic = text.parse().unwrap();
        let shown = value.to_string();
        assert!(shown.len() <= 2 * text.len(), "{text} prints as {shown}");
        assert_eq!(shown.parse().as_ref(), Ok(&value), "{text}");

        let code = algebra("Cl(1)").scalar(value.clone()).to_code(Language::Rust, "f").unwrap();
        assert!(code.len() <= 200 + 8 * text.len(), "{text} gives {code}");
        source += &format!("mod m{number} {{\n{code}\n}}\n");
        for (point, typed) in POINTS.iter().zip(values) {
            let argument = |name: &String| format!("{:?}", point[usize::from(name == "y")]);
            let arguments: Vec<String> = value.symbols().iter().map(argument).collect();
            calls += &format!("println!(\"{{:?}}\", m{number}::f({}));\n", arguments.join(", "));
            expected.push((text.clone(), point, typed));
        }
    }
    let lines = output("rustc", &[], "typed.rs", &format!("{source}fn main() {{\n{calls}}}\n"));
    assert_eq!(lines.lines().count(), expected.len());
    for (line, (text, point, typed)) in lines.lines().zip(expected) {
        let found: f64 = line.trim_matches(['[', ']']).parse().unwrap();
        let is_accurate = (found - typed.value).abs() <= 32.0 * typed.error + 1e-300;
        assert!(is_accurate, "{text} at {point:?}: {found} for {}", typed.value);
    }
}

#[test]
fn code_has_a_value_wherever_the_formula_does() {
    let cases = [
        ("norm((a - x) e1 + (b - y) e2)", "0.1, 0.7, 0.1, 0.7", 0.0),
        ("(x - 100)^8 + 1", "100.5", 1.0 + 0.5_f64.powi(8)),
        ("1/(1 + exp(-x))", "800.0", 1.0),
        ("1/(1 + exp(-x))", "-800.0", 0.0),
        ("scalar_part(exp(a e12 + b e14))", "711.0, 0.0", 711_f64.cos()),
    ];
    let call = |(text, arguments, _): (&str, &str, f64)| {
        let code = algebra("Cl(3,1)").parse::<Symbolic>(text).unwrap().to_code(Language::Rust, "f");
        format!("{{ {}\nprintln!(\"{{:?}}\", f({arguments})); }}", code.unwrap())
    };
    let lines =
        output("rustc", &[], "edges.rs", &format!("fn main() {{ {} }}", cases.map(call).concat()));
    assert_eq!(lines.lines().count(), cases.len());
    for (line, (text, _, expected)) in lines.lines().zip(cases) {
        let found: f64 = line.trim_matches(['[', ']']).parse().unwrap();
        assert!((found - expected).abs() < 1e-13, "{text}: {found}");
    }
}

#[test]
fn a_c_function_can_have_a_name_of_the_library() {
    let value = algebra("Cl(1)").parse::<Symbolic>("sin(j1) + gamma").unwrap();
    let functions =
        ["round", "erf", "y0", "main"].map(|name| value.to_code(Language::C, name).unwrap());
    let source = functions.join("\n") + "\nint main(void) { return 0; }\n";
    assert_eq!(output("cc", &["-Werror", "-lm"], "names.c", &source), "");
}

#[test]
fn numbers_go_into_powers_before_or_after() {
    const OUTER: [&str; 9] = [
        "abs(#)",
        "sign(#)",
        "sqrt((#)^2)",
        "atan2(1, #)",
        "(#)**n",
        "(#)**(1/3)",
        "(#) x**n",
        "(#) + y**(n + 1)",
        "abs(#)**y",
    ];
    let (line, mut random, mut compared) = (algebra("Cl(1)"), Random(21), 0);
    for _ in 0..common::rounds(150) {
        let start = random.pick(&["x**n", "(x y)**n", "(x - 1)**y", "(-x)**(2 n)", "x**(1/3)"]);
        let text =
            (0..2).fold(start.to_owned(), |inner, _| random.pick(&OUTER).replace('#', &inner));
        let Ok(form) = run::<Symbolic>(&line, &text) else { continue };
        for _ in 0..4 {
            let [x, y, n] = [(); 3].map(|()| random.pick(&[-3, -2, -1, 0, 1, 2, 3]));
            let Ok(before) = run::<f64>(&line, &format!("x = {x}; y = {y}; n = {n}; {text}"))
            else {
                continue;
            };
            let after =
                run::<Symbolic>(&line, &format!("N(subs({form}, {{x, y, n}}, {{{x}, {y}, {n}}}))"));
            let number = |text: &str| line.parse::<f64>(text).unwrap().scalar_part();
            let agrees = |after: &String| {
                (number(after) - number(&before)).abs() <= 1e-9 * number(&before).abs()
            };
            assert!(
                after.as_ref().is_ok_and(agrees),
                "{text} = {form} at {x}, {y}, {n}: {after:?} for {before}"
            );
            compared += 1;
        }
    }
    assert!(compared > 100, "only {compared} were compared");
}

#[test]
fn a_program_is_sent_elsewhere() {
    for script in ["If[1 == 1, 2, 3]", "For[i = 0, i < 3, i++, Print[i]]", "Module[{a}, a]"] {
        let error = run::<Symbolic>(&algebra("Cl(2)"), script).unwrap_err();
        assert!(error.to_string().contains("Rust or Python"), "{error}");
    }
}
