//! Definitions, rules, lists and loops, and Mathematica's reading.

use common::{algebra, run};
use ga_runtime::notation::{Format, Output, Script, Session};
use ga_runtime::{Algebra, Symbolic};

fn exact(script: &str) -> ga_runtime::Result<String> {
    run::<Symbolic>(&Algebra::unbounded(), script)
}

#[track_caller]
fn assert_gives(rows: &[(&str, &str)]) {
    for (script, expected) in rows {
        assert_eq!(exact(script).as_deref(), Ok(*expected), "{script}");
    }
}

#[test]
fn the_sessions_of_the_paper_run() {
    let (mut session, mut script) = (
        Session::<Symbolic>::new(Algebra::unbounded()),
        Script::new(include_str!("../data/paper.ga")),
    );
    let answers =
        std::iter::from_fn(|| session.step(&mut script)).filter_map(|output| {
            match output.unwrap() {
                Output::Answer(answer) => Some(answer.render(Format::Text)),
                _ => None,
            }
        });
    assert_eq!(answers.collect::<Vec<_>>(), ["true"; 6]);
}

#[test]
fn a_statement_goes_on_past_an_operator() {
    assert_gives(&[
        ("1 +\n\n 2", "3"),
        ("a =\n 2 * # note\n 3\na", "6"),
        ("x^\n2\n/. x -> 3\n // Sqrt", "3"),
        ("2\n-1", "-1"),
        ("f :=\r\n 4\r\nf", "4"),
    ]);
    for (text, is_open) in [
        ("a +", true),
        ("f[x_] :=\n", true),
        ("a /.", true),
        ("a + b", false),
        ("a;", false),
        ("30°", false),
        ("%", false),
    ] {
        assert_eq!(Script::is_incomplete(text), is_open, "{text}");
    }
    // At a prompt the first line has run before the second is typed.
    let mut session = Session::<Symbolic>::new(Algebra::unbounded());
    let answers =
        ["y = x + 1", "/. x -> 2", "y"].map(|line| match session.step(&mut Script::new(line)) {
            Some(Ok(Output::Answer(answer))) => answer.render(Format::Text),
            _ => panic!("{line}"),
        });
    assert_eq!(answers, ["x + 1", "3", "3"]);
}

#[test]
fn definitions_have_scopes() {
    assert_gives(&[
        ("f(x, y) = x - y; f(y, x) == y - x", "true"),
        ("x = 5; f(x) = 2 x; f(1) + x", "7"),
        ("g(y) = x y; f(x) = g(x); f(2)", "2 x"),
        ("fact[n_] := n fact[n - 1]; fact[0] = 1; fact[5]", "120"),
        ("total(0) = 0; total(n) = n + total(n - 1); total(1000)", "500500"),
        ("f(x) = 1; f(x, y) = 2; f(x) = 3; f(0) + f(0, 0)", "5"),
        ("norm(x) = 7; norm(e1)", "7"),
        ("norm(x) = 7; Clear[norm]; norm(2 e1)", "2"),
        ("f(sin) = sin + 1; f(1)", "2"),
        ("trace = 3; trace(2)", "6"),
        ("Sum = 3; Sum(2)", "6"),
        ("a + b where a = 1, b = a + 1", "3"),
        ("2 where", "2 where"),
    ]);
    assert_eq!(
        run::<f64>(
            &algebra("Cl(2)"),
            "f(v) = v v; Sum[f(k e1), {k, 0.1, 0.3, 0.1}] == f(0.1) + f(0.2) + f(0.1 + 0.2)"
        )
        .unwrap(),
        "true"
    );
}

#[test]
fn rules_act_at_once() {
    assert_gives(&[
        ("x - 2 y /. {x -> y, y -> x}", "y - 2 x"),
        ("sin(a + b) + (a + b)^2 /. a + b -> c", "c^2 + sin(c)"),
        ("sin(t) e1 /. sin(t) -> s", "s e1"),
        ("x^4 /. x^2 -> y", "y^2"),
        ("tan(x) + 1 /. tan(x) -> t", "t + 1"),
        ("sin(x)^2 + cos(x) /. sin(x) -> s", "s^2 + cos(x)"),
        ("x cosh(t)^2 /. cosh(t) -> g", "g^2 x"),
        ("1/(1 + i) + i^2 /. i -> e12", "(-1 - e12)/2"),
        ("exp(i t) /. i -> e12", "cos(t) + sin(t) e12"),
        ("e12 + e13 /. {e1 -> e2, e2 -> e1}", "-e12 + e23"),
        ("e123 /. e13 -> x", "-x e2"),
        ("e23 /. -e23 -> i", "-i"),
        ("{x, 2 x} /. x -> 3", "{3, 6}"),
        ("x^2 == 4 /. x -> 2", "true"),
        ("r = {x -> 1}; x /. r", "1"),
        ("function(f); diff(f(x^2), x) /. f(s) -> sin(s)", "2 x cos(x^2)"),
    ]);
}

#[test]
fn lists_and_loops() {
    assert_gives(&[
        ("v = {1, {2, 3}, 4}; {v[[2, 1]], v[[2]][[-1]], v[[1 + Length[v] - 1]]}", "{2, 3, 4}"),
        ("-{1, 2}^2 {3, 4}/2 + 1", "{-1/2, -7}"),
        ("{e1, e2} ^ e3", "{e13, e23}"),
        ("sqrt({4, 9})", "{2, 3}"),
        ("v = Table[k, {k, 5000}]; Sum[v[[k]], {k, Length[v]}]", "12502500"),
        ("Table[i j, {i, 2}, {j, i}]", "{{1}, {2, 4}}"),
        ("Table[k, {k, 5, 1, -2}]", "{5, 3, 1}"),
        ("Sum[k, {k, {a, b}}]", "a + b"),
        ("{Sum[k, {k, 0}], Table[k, {k, 0}], Table[x, {2}]}", "{0, {}, {x, x}}"),
        ("g = k^2; k = 9; Sum[g, {k, 3}] + k", "23"),
        ("f(v) = Sum[v, {k, 2}]; f(k)", "2 k"),
    ]);
}

#[test]
fn mathematica_reads_some_things_differently() {
    let rows = [
        ("f = x + y; x = y; y = 2; f", "4", "x + y"),
        ("f = x^2; x = 3; Clear[x]; f", "x^2", "x^2"),
        ("z = a + b i; i = e12; z z", "a^2 - b^2 + 2 a b e12", "(b i + a)^2"),
        ("f = x; x := 3; f", "3", "x"),
        ("x = x + 1; x", "x + 1", "x + 1"),
        ("g = x + 1; f[x_] = g; f[2]", "3", "x + 1"),
        ("E^(pi e12)", "-1", "pi E e12"),
        ("norm = 2; norm (3 e1)", "6 e1", "3"),
        ("I = e123; E = 2; E I I", "-2", "-2"),
    ];
    for (script, loaded, plain) in rows {
        assert_gives(&[(&format!("<< Clifford.m\n{script}"), loaded), (script, plain)]);
    }
}

#[test]
fn what_cannot_be_done_is_refused_with_its_cause() {
    for (script, cause) in [
        ("f := f + 1; f", "recursion"),
        ("a(x) = b(x); b(x) = a(x); a(1)", "recursion"),
        ("<< Clifford.m; g = x; x := g; g", "delayed value"),
        ("Sum[k, {k, 10^12}]", "length of a loop"),
        ("Sum[k, {k, n}]", "must be numbers"),
        ("Table[k, {k, 1, 2, 0}]", "cannot be zero"),
        ("{1, 2}[[3]]", "from 1 to 2"),
        ("x[[1]]", "only a list"),
        ("{1, 2} + {1, 2, 3}", "3 items"),
        ("f(x) = x; f(1, 2)", "defined for 1"),
        ("f(x, x) = x", "two parameters"),
        ("f[x] := x; f[2]", "f[x_]"),
        ("f(x) = 1/x; f(0)", "in `f`"),
        ("x /. 2 -> 3", "plain number"),
        ("e1 /. e1 + e2 -> x", "one basis blade"),
        ("x /. y", "a rule"),
        ("<< Clifford.m; 2 I", "imaginary unit"),
        ("g(x)", "function(g)"),
        ("function(tanh)", "already"),
        ("solve(x y == 1, {x, y})", "not linear"),
        ("solve({x == 1, x == 2}, x)", "contradict"),
        ("solve(x + y == 1, {x, y})", "many solutions"),
        ("$Algebra = Metric({1, 2}, {3, 4})", "symmetric"),
        ("$Algebra = Metric({1, 2}, {2})", "square"),
        ("$Algebra = Conformal(3); e4", "no basis vector"),
    ] {
        let error = exact(script).unwrap_err().to_string();
        assert!(error.contains(cause), "{script}: {error}");
    }
    // Neither is deep, and neither loop is long. A long string makes each round count for many steps.
    let dear = format!("s = \"{}\"; one := Length[{{s}}]", "x".repeat(1 << 16));
    for script in [
        "f(0) := one; f(n) = f(n - 1) + f(n - 1); f(60)",
        "Sum[one, {a, 1000}, {b, 1000}]",
        "Sum[a, {a, 10^5}, {b, 10^5}]",
    ] {
        assert!(
            exact(&format!("{dear}; {script}")).unwrap_err().to_string().contains("steps of loops")
        );
    }
}

#[test]
fn linear_algebra() {
    let checks = [
        "X = multivector(\"X\"); A = 5 + 2 e1 + e23; solve(A X == 1, X) == inverse(A)",
        "F = {e1 + a e2, e2 + e3, 2 e3 + e1}; compose(F, inverse(F)) == {e1, e2, e3}",
        "F = {e1 + a e2, e2 + e3, 2 e3 + e1}; u = multivector(\"u\", 2); v = multivector(\"v\", 2); outermorphism(F, u) | v == u | outermorphism(adjoint(F), v)",
        "compose({e2, e1, e3}, {2 e1, e2, e3}) == {2 e2, e1, e3}",
        "V = (e1 + 2 e2) (e2 + 3 e3) (3 e1 + e3); f = factorize(V); f[[1]] f[[2]] f[[3]] == V",
        "outer_exp(2 + e1) == exp(2) (1 + e1)",
    ];
    for name in ["Cl(3)", "Cl(2,1)", "Metric({1, 1, 0}, {1, 3, 1}, {0, 1, 2})"] {
        for script in checks {
            assert_eq!(
                run::<Symbolic>(&algebra(name), script).as_deref(),
                Ok("true"),
                "{name}: {script}"
            );
        }
    }
}
