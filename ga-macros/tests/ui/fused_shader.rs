ga_macros::clifford_algebra!(Cl(3), scalar = f32);

fn helper(v: Vector) -> Vector {
    v
}

#[ga_macros::fused(Cl(3), scalar = f32, wgsl = CALL)]
fn call(v: Vector) -> Vector {
    helper(v)
}

#[ga_macros::fused(Cl(3), scalar = f32, wgsl = TYPE)]
fn other_type(v: Vector, _name: &str) -> Vector {
    v
}

#[ga_macros::fused(Cl(3), scalar = f32, wgsl = PANIC)]
fn panics(v: Vector) -> Vector {
    v.normalize().unwrap()
}

#[ga_macros::fused(Cl(3), scalar = f32, wgsl = OVERFLOW)]
fn overflows(x: f32) -> f32 {
    x * (1e30 * 1e30)
}

const PI: f32 = 3.0;

#[ga_macros::fused(Cl(3), scalar = f32, wgsl = OWN)]
fn own_constant(x: f32) -> f32 {
    x * PI
}

fn main() {}
