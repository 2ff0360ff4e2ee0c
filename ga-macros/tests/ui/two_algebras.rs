mod plane {
    ga_macros::clifford_algebra!(Cl(2));
}
mod space {
    ga_macros::clifford_algebra!(Cl(3));
}

fn main() {
    let _ = plane::E1 * space::E1;
}
