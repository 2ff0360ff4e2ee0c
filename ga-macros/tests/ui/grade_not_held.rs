ga_macros::clifford_algebra!(Cl(3));

fn main() {
    (E1 * E2).grade::<ga_runtime::typenum::U1>();
}
