//! Times this library beside its peers, checks that the results agree, and prints the ratios.
//!
//! `cargo run --release` runs every group, on the default target and then with
//! `target-cpu=native`. Name groups to run only those; `--here` skips the second build.

mod bodies;
mod builds;
mod dynamic;
mod everyday;
mod fallback;
mod harness;
mod klein;
mod lanes;
mod memory;
mod products;
mod programs;
mod shapes;
mod skinning;
mod slices;
mod symbolic;
mod transforms;

use std::process::{Command, ExitCode};

/// Each group, and whether the instruction set matters to it.
const GROUPS: [(&str, fn(), bool); 15] = [
    ("products", products::run, true),
    ("transforms", transforms::run, true),
    ("everyday", everyday::run, true),
    ("slices", slices::run, true),
    ("lanes", lanes::run, true),
    ("arm", programs::arm, true),
    ("bodies", bodies::run, true),
    ("skinning", skinning::run, true),
    ("shapes", shapes::run, true),
    ("profiles", programs::profiles, false),
    ("dynamic", dynamic::run, true),
    ("fallback", fallback::run, false),
    ("sweep", fallback::sweep, false),
    ("symbolic", symbolic::run, false),
    ("builds", builds::run, false),
];

fn main() -> ExitCode {
    let (flags, names): (Vec<String>, Vec<String>) =
        std::env::args().skip(1).partition(|word| word.starts_with("--"));
    if names.iter().any(|name| GROUPS.iter().all(|group| group.0 != name))
        || flags.iter().any(|flag| flag != "--here")
    {
        eprintln!(
            "usage: cargo run --release -- [--here] [{}]...",
            GROUPS.map(|group| group.0).join(" | ")
        );
        return ExitCode::from(2);
    }
    let chosen: Vec<_> = GROUPS
        .iter()
        .filter(|group| names.is_empty() || names.iter().any(|name| name == group.0))
        .collect();
    println!("\n## {}\n", if harness::IS_NATIVE { "target-cpu=native" } else { "Default target" });
    println!("| work | peer | ours | theirs | ours / theirs | target |\n|---|---|--:|--:|--:|---|");
    chosen.iter().for_each(|group| group.1());

    let again: Vec<&str> = chosen.iter().filter(|group| group.2).map(|group| group.0).collect();
    if !flags.is_empty() || again.is_empty() {
        return ExitCode::SUCCESS;
    }
    let status = Command::new(env!("CARGO"))
        .args(["run", "--quiet", "--release", "--target-dir", "target/native", "--", "--here"])
        .args(again)
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .env("RUSTFLAGS", "-C target-cpu=native")
        .env("GA_BENCH_NATIVE", "1")
        .status();
    if status.is_ok_and(|status| status.success()) { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
