mod case_0 {
    ga_macros::clifford_algebra!(Cl(3); struct Flat2 { e1, e4 });
}

mod case_1 {
    ga_macros::clifford_algebra!(Cl(3); struct Flat2 { e1, e1 });
}

mod case_2 {
    ga_macros::clifford_algebra!(Cl(3); struct Vector { e1 });
}

mod case_3 {
    ga_macros::clifford_algebra!(Cl(3); rotor Turn { s, e1 });
}

mod case_4 {
    ga_macros::clifford_algebra!(Cl(3); rotor Turn { s, e12, e13 });
}

mod case_5 {
    ga_macros::clifford_algebra!(Cl(3), basis = [x, y]);
}

mod case_6 {
    ga_macros::clifford_algebra!(Cl(3), basis = [r, s, t]);
}

mod case_7 {
    ga_macros::clifford_algebra!(Cl(3), basis = [a, b, a]);
}

mod space {
    ga_macros::clifford_algebra!(Cl(3); rotor Spin { s, e12 });
}

mod time {
    ga_macros::clifford_algebra!(Cl(1, 3));
}

fn main() {
    let _: space::Spin = space::Spin::IDENTITY * space::Rotor::IDENTITY;
    let _: time::Vector = space::E1.embed();
}
