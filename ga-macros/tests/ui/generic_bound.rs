use ga_runtime::typenum::{U1, U3};
use ga_runtime::{GradesAddTo, OfGrade};

ga_macros::clifford_algebra!(Cl(3));

fn direction(_: impl OfGrade<U1>) {}

fn volume<A: GradesAddTo<B, U3>, B>(_: A, _: B) {}

fn main() {
    direction(E12);
    volume(E1, E2);
}
