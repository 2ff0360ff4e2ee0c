ga_macros::clifford_algebra!(Cl(3));

fn main() {
    Multivector::ZERO.grade::<ga_runtime::typenum::U4>();
}
