ga_macros::clifford_algebra!(Cl(3));

fn main() {
    let _ = E12.left_contraction(E1);
}
