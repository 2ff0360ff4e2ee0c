//! Runs the Rust snippets of each page of the manual as doctests.

macro_rules! manual {
    ($($name:ident: $path:literal,)*) => {$(
        #[doc = include_str!($path)]
        mod $name {}
    )*};
}

manual! {
    readme: "../../README.md",
    macro_readme: "../../ga-macros/README.md",
    runtime_readme: "../../ga-runtime/README.md",
    tutorial: "../../docs/tutorial.md",
    the_macro: "../../docs/macro.md",
    fused: "../../docs/fused.md",
    geometry: "../../docs/geometry.md",
    runtime: "../../docs/runtime.md",
    symbolic: "../../docs/symbolic.md",
    drawing: "../../docs/drawing.md",
    ecosystem: "../../docs/ecosystem.md",
    conventions: "../../docs/conventions.md",
}
