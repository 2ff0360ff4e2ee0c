ga_macros::clifford_algebra!(Cl(3));

fn main() {
    let _ = (E1 * E2).grade::<2>();
}
