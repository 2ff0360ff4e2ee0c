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
