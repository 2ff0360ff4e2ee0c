//! The product of three fully symbolic multivectors, beside kingdon.

use crate::harness::{assert_agree, median_round, report};
use ga_runtime::{Algebra, Symbolic};
use std::process::Command;
use std::time::Instant;

const ROUNDS: usize = 3;

/// The seconds that kingdon took, and then its coefficients.
fn kingdon() -> Option<Vec<f64>> {
    let output =
        Command::new("python3").args(["-c", include_str!("kingdon_product.py")]).output().ok()?;
    let numbers =
        String::from_utf8(output.stdout).ok()?.lines().map(|line| line.parse().ok()).collect();
    output.status.success().then_some(numbers)?
}

pub fn run() {
    let work = "product of three symbolic Cl(3,1) multivectors";
    let algebra = Algebra::new(3, 1, 0).expect("a small algebra");
    let names: Vec<String> = (0..48).map(|k| format!("x{k}")).collect();
    let point: Vec<(&str, f64)> =
        names.iter().zip(1..).map(|(name, k)| (name.as_str(), f64::from(k))).collect();
    let [a, b, c] = [0, 16, 32].map(|start| {
        algebra
            .dense(names[start..start + 16].iter().map(|name| Symbolic::symbol(name)).collect())
            .expect("sixteen coefficients")
    });
    let mut rounds = Vec::new();
    for _ in 0..ROUNDS {
        let Some(peer) = kingdon() else {
            return println!(
                "| {work} | kingdon | | | | not run: `pip install kingdon python-flint` |"
            );
        };
        let time = |_| {
            let start = Instant::now();
            drop(&a * &b * &c);
            start.elapsed().as_secs_f64()
        };
        rounds.push([(0..50).map(time).fold(f64::MAX, f64::min), peer[0]]);
        let product = &a * &b * &c;
        assert_agree(
            work,
            &product.eval(&point).and_then(|x| x.to_dense()).expect("finite values"),
            &peer[1..],
            1e-12,
        );
    }
    report(work, "kingdon over python-flint", median_round(rounds), Some(0.5));
}
