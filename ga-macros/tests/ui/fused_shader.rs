ga_macros::clifford_algebra!(Cl(3), scalar = f32);

#[ga_macros::fused(Cl(3), scalar = f32, wgsl = CALL)]
fn call(b: Bivector) -> Rotor {
    b.exp()
}

#[ga_macros::fused(Cl(3), scalar = f32, wgsl = TYPE)]
fn other_type(v: Vector, _name: &str) -> Vector {
    v
}

fn main() {}
