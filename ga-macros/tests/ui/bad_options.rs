ga_macros::clifford_algebra!(Cl(3), scaler = f32);
ga_macros::clifford_algebra!(Cl(3), scalar = f32, scalar = f64);
ga_macros::clifford_algebra!(Cl(3), f32);
ga_macros::clifford_algebra!(Cl(3), scalar =);
ga_macros::clifford_algebra!(Cl(3), scalar = f32 first_index = 0);
ga_macros::clifford_algebra!(Cl(3), first_index = 8);

fn main() {}
