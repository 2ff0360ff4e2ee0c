ga_macros::clifford_algebra!(Cl(3));

#[ga_macros::fused(Cl(3))]
fn branch(v: Vector) -> Vector {
    match v.e1 < 0.0 {
        true => -v,
        false => v,
    }
}

#[ga_macros::fused(Cl(3))]
fn open_loop(mut v: Vector, count: usize) -> Vector {
    for _ in 0..count {
        v += v;
    }
    v
}

#[ga_macros::fused(Cl(3))]
fn printing(v: Vector) -> Vector {
    println!("{v}");
    v
}

#[ga_macros::fused(Cl(3))]
fn too_large(mut x: Multivector) -> Multivector {
    for _ in 0..5000 {
        x = x * x + E1;
    }
    x
}

#[ga_macros::fused(Cl(3), wgsl = SHADER)]
fn doubles_in_a_shader(v: Vector) -> Vector {
    v
}

fn main() {}
