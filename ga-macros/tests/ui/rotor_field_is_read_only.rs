ga_macros::clifford_algebra!(Cl(3));

fn main() {
    let mut rotor = Rotor::IDENTITY;
    rotor.s = 2.0;
}
