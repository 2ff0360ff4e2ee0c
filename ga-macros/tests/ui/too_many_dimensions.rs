ga_macros::clifford_algebra!(Cl(8, 1));
ga_macros::clifford_algebra!(Cl(99999999999999999999999));

fn main() {}
