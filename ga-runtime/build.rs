//! Tells the crate when no optimiser will run. Unrolled SIMD is then slow to build and to run.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(unoptimized)");
    let is_forced = std::env::var_os("CARGO_FEATURE_OPTIMIZED").is_some();
    if !is_forced && std::env::var("OPT_LEVEL").is_ok_and(|level| level == "0") {
        println!("cargo::rustc-cfg=unoptimized");
    }
}
