ga_macros::clifford_algebra!();
ga_macros::clifford_algebra!(3, 1);
ga_macros::clifford_algebra!(Clifford(3));
ga_macros::clifford_algebra!(Cl());
ga_macros::clifford_algebra!(Cl(1, 1, 1, 1));
ga_macros::clifford_algebra!(Cl(3, -1));
ga_macros::clifford_algebra!(Cl(n));
ga_macros::clifford_algebra!(Cl(0));
ga_macros::clifford_algebra!(Metric(1, 2));

fn main() {}
