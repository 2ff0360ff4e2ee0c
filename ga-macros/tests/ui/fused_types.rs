ga_macros::clifford_algebra!(Cl(3));

#[ga_macros::fused(Cl(2, 1))]
fn other_signature(v: Vector) -> f64 {
    v | v
}

#[ga_macros::fused(Cl(3))]
fn grade_mistake(a: Bivector, b: Bivector) -> f64 {
    (a ^ b).norm()
}

fn main() {}
