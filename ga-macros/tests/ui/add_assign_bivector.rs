ga_macros::clifford_algebra!(Cl(3));

fn main() {
    let mut vector = E1;
    vector += E12;
}
