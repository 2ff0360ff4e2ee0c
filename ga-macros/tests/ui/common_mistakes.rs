ga_macros::clifford_algebra!(Cl(3, 0, 1));

fn integer_factor(v: Vector) {
    let _ = v * 2;
}

fn forgotten_question_mark(a: Vector, b: Vector) {
    let _ = a * b.normalize();
}

fn product_for_apply(motor: Motor, point: Point) {
    let _ = motor * point;
}

fn main() {}
