//! What `clifford_algebra!` declares, to browse. The manual is in `docs/`.

/// `clifford_algebra!(Cl(3))`: Euclidean space, whose rotors are quaternions.
pub mod space {
    ga_macros::clifford_algebra!(Cl(3));
}

/// `clifford_algebra!(Cl(3, 0, 1), scalar = f32)`: points, lines, planes and motors.
pub mod projective {
    ga_macros::clifford_algebra!(Cl(3, 0, 1), scalar = f32);
}

/// `clifford_algebra!(Cl(3, 1))`: spacetime, and the conformal model of the plane.
pub mod spacetime {
    ga_macros::clifford_algebra!(Cl(3, 1));
}

/// Runs the Rust snippets of each page as doctests.
macro_rules! manual {
    ($($name:ident: $path:literal,)*) => {$(
        #[cfg(doctest)]
        #[doc = include_str!($path)]
        mod $name {}
    )*};
}

manual! {
    readme: "../README.md",
    macro_readme: "../ga-macros/README.md",
    runtime_readme: "../ga-runtime/README.md",
    the_macro: "../docs/macro.md",
    geometry: "../docs/geometry.md",
    runtime: "../docs/runtime.md",
    symbolic: "../docs/symbolic.md",
    drawing: "../docs/drawing.md",
    ecosystem: "../docs/ecosystem.md",
    conventions: "../docs/conventions.md",
}
