ga_macros::clifford_algebra!(Cl(3));

fn main() {
    let _: Vector = E1 ^ E2;
}
