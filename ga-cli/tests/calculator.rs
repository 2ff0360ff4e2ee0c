//! The real binary, as a user runs it.

#[path = "../../tests/common/rows.rs"]
mod rows;

use rows::rows;
use serde_json::{Value, json};
use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};

struct Run {
    status: i32,
    out: String,
    error: String,
}

fn start(folder: &Path, arguments: &[&str]) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_ga"));
    command
        .args(arguments)
        .current_dir(folder)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    command.spawn().unwrap()
}

fn run_in(folder: &Path, arguments: &[&str], input: &[u8]) -> Run {
    let mut child = start(folder, arguments);
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    let [out, error] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run { status: output.status.code().unwrap(), out, error }
}

fn ga(arguments: &[&str]) -> Run {
    run_in(Path::new("."), arguments, b"")
}

fn piped(input: impl AsRef<[u8]>) -> Run {
    run_in(Path::new("."), &[], input.as_ref())
}

fn empty_folder(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    drop(std::fs::remove_dir_all(&folder));
    std::fs::create_dir_all(&folder).unwrap();
    folder
}

/// Writes a line of JSON output back in the notation.
fn json_to_text(line: &str) -> String {
    let Value::Object(terms) = serde_json::from_str(line).unwrap() else { return line.into() };
    terms.iter().fold("0".into(), |sum, (blade, value)| {
        format!(
            "{sum} + ({}) * {blade}",
            value.as_str().map_or_else(|| value.to_string(), String::from)
        )
    })
}

#[test]
fn every_row_of_the_case_files() {
    for row in &rows() {
        for format in ["text", "json"] {
            let mut arguments = vec!["--format", format, "-e", row.input];
            arguments.extend(
                row.algebra
                    .iter()
                    .flat_map(|name| ["--algebra", name])
                    .chain(row.is_float.then_some("--float")),
            );
            let run = ga(&arguments);
            assert_eq!(run.status, i32::from(!run.error.is_empty()), "{row:?}: {}", run.error);
            let printed = run
                .out
                .lines()
                .last()
                .map(|line| if format == "json" { json_to_text(line) } else { line.into() });
            row.check(printed.as_deref());
        }
    }
}

#[test]
fn statements_print_unless_they_end_in_a_semicolon() {
    let script =
        "v = e1 + e2 # a vector\n% %; % + 1\n\nreverse(v *\n  e2) (* two\nlines *)\nClear[v]; v\n";
    assert_eq!(piped(script).out, "e1 + e2\n3\n1 - e12\nv\n");
}

#[test]
fn settings_change_the_algebra_under_the_variables() {
    let script = "v = e1 + e2; v v; $SetSignature = 1; v v\n$FirstIndex = 0; {e0 e0, v v}\nClear[$SetSignature]; v v";
    assert_eq!(piped(script).out, "0\n{1, -2}\n2\n");
    assert_eq!(ga(&["--algebra", "Metric(1,-1), first_index = 0", "-e", "e01 e01"]).out, "1\n");
}

#[test]
fn the_package_functions_that_the_paper_does_not_use() {
    for (input, expected) in [
        ("ToVector[a e[1] + e[3], 4]", "{a, 0, 1, 0}"),
        ("HomogeneousQ[e[1] + e[2], 1]", "true"),
        ("$SetSignature = 3; Rotor[3 e14 + 2 e23]", "{3, e14, 2, e23}"),
        ("GeometricProductSeries[Cosh, e[1], 2]", "3/2"),
        ("GeometricExp[e[1]]", "(5599531 + 4264570 e1)/3628800"),
        ("q = a + 2 i - k; {Re[q], Im[q]}", "{a, {2, 0, -1}}"),
        ("D[x^3 y e1, {x, 2}, y]", "6 x e1"),
        ("N[Pi/2 + Sqrt[2] e1]", "1.5707963267948966 + 1.4142135623730951 e1"),
        ("Expand[(a + b)^2] // Simplify", "a^2 + 2 a b + b^2"),
        ("positive(r); sqrt(r^2)", "r"),
        ("subs(x - y, {x, y}, {y, x})", "y - x"),
    ] {
        assert_eq!(ga(&["-e", input]).out.trim(), expected, "{input}");
    }
}

#[test]
fn each_printed_value_is_one_line_of_json() {
    let lines = |arguments: &[&str]| {
        ga(arguments)
            .out
            .lines()
            .map(|line| serde_json::from_str(line).unwrap())
            .collect::<Vec<Value>>()
    };
    assert_eq!(
        lines(&["--format", "json", "-e", "0.5 + x^2 pi e[1,12]\n{0, e1 == e2}"]),
        [json!({"1": "1/2", "e[1,12]": "pi*x**2"}), json!([{}, false])]
    );
    assert_eq!(lines(&["--format", "json", "--float", "-e", "-e12/4"]), [json!({"e12": -0.25})]);
    assert_eq!(ga(&["--format", "latex", "-e", "(a + b) e12/2"]).out, "\\frac{a + b}{2} e_{12}\n");
}

#[test]
fn an_error_shows_its_line_and_keeps_what_came_before() {
    let run = piped("1\n2 + inverse(1 + e1)\n3");
    assert_eq!((run.status, run.out.as_str()), (1, "1\n"));
    assert!(
        run.error.contains("2 | 2 + inverse(1 + e1)\n  |     ^^^^^^^^^^^^^^^"),
        "{}",
        run.error
    );
    for (input, cause) in [
        ("dual(e1)", "needs a dimension"),
        ("f[x_] := f[x]; f[1]", "recursion"),
        ("x /. 1", "expected a rule"),
        ("Grde[e1, 1]", "`Grade`"),
    ] {
        assert!(ga(&["-e", input]).error.contains(cause), "{input}");
    }
    assert_eq!(ga(&["no-such-file"]).status, 1);
    for flags in
        [["--algebra", "Cl(x)"], ["--format", "xml"], ["--draw-to", "a.png"], ["--flaot", "-"]]
    {
        assert_eq!(ga(&flags).status, 2);
    }
}

#[test]
fn help_covers_every_name() {
    assert!(ga(&["-e", "help"]).out.contains("GeometricProduct"));
    assert!(ga(&["-e", "help Turn"]).out.contains("reverse(x)"));
    assert!(ga(&["-e", "help Trun"]).error.contains("`Turn`"));
}

#[test]
fn a_script_reads_the_same_however_it_was_saved() {
    let text = "θ = 2;\n\n\tθ e₁ − e2 # é";
    let utf16 = |text: String, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    for bytes in [
        format!("\u{feff}{text}").into_bytes(),
        text.replace('\n', "\r\n").into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        utf16(format!("\u{feff}{text}"), u16::to_le_bytes),
        utf16(format!("\u{feff}{text}"), u16::to_be_bytes),
        utf16(text.into(), u16::to_le_bytes),
        format!("\u{feff}{text}")
            .chars()
            .flat_map(|character| u32::from(character).to_le_bytes())
            .collect(),
    ] {
        assert_eq!(piped(bytes).out, "2 e1 - e2\n");
    }
    assert!(piped(b"2\xb7e1").error.contains("Windows-1252"));
}

#[test]
fn runaway_input_is_refused_and_long_input_is_not() {
    for input in [
        "(".repeat(100_000),
        "9**9**9".into(),
        "(a+b+c+d)**10000".into(),
        "1E999999999".into(),
        "(1 + x)**100000".into(),
    ] {
        let run = piped(input);
        assert!(
            run.status == 1 && run.error.contains("the limit on") && run.error.len() < 1000,
            "{}",
            run.error
        );
    }
    assert_eq!(
        piped(format!("{}e1{}", "reverse(1 + -".repeat(1000), ")".repeat(1000))).out,
        "e1\n"
    );
    let sum: Vec<String> = (0..100_000).map(|k| format!("x{k} e[{}]", 1 + k % 500)).collect();
    assert_eq!(piped(format!("term_count({})", sum.join(" + "))).out, "500\n");
    // Each term is 1/k - 1/(k + 1), and this order leaves the partial sums long.
    let order = (0..20_000_u64).map(|k| 1 + k * 7919 % 20_000);
    let sum: Vec<String> = order.map(|k| format!("1/{}", k * (k + 1))).collect();
    assert_eq!(piped(sum.join(" + ")).out, "20000/20001\n");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let mut child = start(Path::new("."), &[]);
    drop(child.stdout.take());
    child.stdin.take().unwrap().write_all(b"1\n2\n").unwrap();
    let mut error = String::new();
    child.stderr.take().unwrap().read_to_string(&mut error).unwrap();
    assert_eq!((child.wait().unwrap().code(), error.as_str()), (Some(0), ""));
}

#[test]
fn drawings_overwrite_only_the_file_that_was_named() {
    let folder = empty_folder("drawings");
    let read = |name| std::fs::read_to_string(folder.join(name)).unwrap();
    std::fs::write(folder.join("drawing.svg"), "mine").unwrap();
    assert_eq!(run_in(&folder, &["-e", "draw(e1, \"a label\")"], b"").out, "drawing-2.svg\n");
    assert!(read("drawing.svg") == "mine" && read("drawing-2.svg").contains(">a label<"));
    let script = "GADraw[e[1]e[2], ViewPoint -> {0, 1, 0}]; draw({e1, e2})";
    assert_eq!(
        run_in(&folder, &["--draw-to", "page.html", "-e", script], b"").out,
        "page-2.html\n"
    );
    assert!(read("page.html").starts_with("<!DOCTYPE html>"));
    for (input, cause) in [("draw(x e1)", "symbol"), ("draw(e4)", "three dimensions")] {
        assert!(run_in(&folder, &["-e", input], b"").error.contains(cause));
    }
}

#[test]
fn the_transcripts_of_the_manual_are_real() {
    let pages = [include_str!("../../README.md"), include_str!("../../docs/calculator.md")];
    for transcript in pages.iter().flat_map(|page| page.split("```console").skip(1)) {
        let lines = transcript.lines().skip(1).take_while(|&line| line != "```");
        let (typed, shown): (Vec<&str>, Vec<&str>) =
            lines.partition(|line| line.starts_with("ga> "));
        assert!(!shown.is_empty());
        assert_eq!(
            piped(typed.join("\n").replace("ga> ", "")).out.lines().collect::<Vec<_>>(),
            shown
        );
    }
}
