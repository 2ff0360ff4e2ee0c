ga_macros::clifford_algebra!(Cl(3));

fn helper(v: Vector) -> Vector {
    v
}

#[ga_macros::fused(Cl(3), strict)]
fn unstated(v: Vector) -> Bivector {
    v ^ helper(v)
}

#[ga_macros::fused(Cl(3), strict)]
fn no_scalar(v: Vector) -> f64 {
    (v * helper(v)).norm_squared()
}

#[ga_macros::fused(Cl(3), strict)]
fn printing(v: Vector) {
    println!("{}", v * v);
}

#[ga_macros::fused(Cl(3), wgsl = SHADER)]
fn doubles_in_a_shader(v: Vector) -> Vector {
    v
}

fn main() {}
