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
    guide_values: "../../ga-runtime/src/guide/values.md",
    guide_rotors: "../../ga-runtime/src/guide/rotors.md",
    guide_motors: "../../ga-runtime/src/guide/motors.md",
    guide_shapes: "../../ga-runtime/src/guide/shapes.md",
    guide_algebras: "../../ga-runtime/src/guide/algebras.md",
    guide_dynamic_values: "../../ga-runtime/src/guide/dynamic_values.md",
    guide_dynamic_geometry: "../../ga-runtime/src/guide/dynamic_geometry.md",
    guide_calculus: "../../ga-runtime/src/guide/calculus.md",
}
