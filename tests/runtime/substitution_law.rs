//! Computing with symbols and then putting in numbers equals putting in numbers and then computing,
//! wherever the second is defined and the first was not refused.

use common::{Float, Random, algebra, largest, run};
use ga_runtime::{Algebra, Symbolic, notation::reference};
use std::collections::BTreeMap;

/// A call of each function. `S` is a scalar, `V` a vector, `W` a simple bivector, `B` any bivector,
/// `P` a scalar plus one term, `M` any multivector, and `F` a list of vectors, one for each axis.
#[rustfmt::skip]
const CALLS: &[&str] = &[
    "geometric(M, M)", "outer(M, M)", "inner(M, M)", "regressive(M, M)", "left_contraction(M, M)",
    "right_contraction(M, M)", "scalar_product(M, M)", "commutator(M, M)", "anticommutator(M, M)",
    "cross(V, V)", "sandwich(M, M)", "grade(M, 1)", "scalar_part(M)", "even(M)", "odd(M)",
    "coefficient(M, e1)", "S blade(2, 1)", "S pseudoscalar()", "vector({S, S})",
    "to_coordinates(V)", "dense(to_dense(M))", "to_dense(M)", "reverse(M)", "involute(M)",
    "conjugate(M)", "dual(M)", "undual(M)", "Dual(M)", "right_complement(M)", "left_complement(M)",
    "norm_squared(M)", "norm(M)", "norm(V)", "norm(exp(W/4))", "norm(scalar_part(exp(W)))",
    "norm(grade(exp(W), 2))", "magnitude(M)", "normalize(M)", "normalize(V)", "inverse(M)",
    "powi(M, -2)", "powi(S, S)", "powi(P, 1/2)", "sqrt(P)", "sqrt(S)", "exp(P)", "exp(V)",
    "exp(W)", "exp(B)", "exp(M)", "abs(S)", "log(P)", "log(S)", "sin(P)", "cos(V)", "tan(P)",
    "sinh(W)", "cosh(P)", "series(exp, M, 3)", "GeometricExp(M, 3)", "GeometricSin(M, 3)",
    "GeometricCos(M, 2)", "GeometricTan(M, 3)", "polynomial(M, {S, S, S})", "apply(V V, M)",
    "apply(exp(W), V)", "reflect(M, V)", "reflect_in(M, W)", "Reflection(M, V, V)",
    "project(M, W)", "reject(M, V)", "Projection(V, W)", "Rejection(V, W)", "rotate(M, V, V)",
    "rotate(M, V, V, S)", "Rotation(M, V, V, 60)", "from_plane_angle(W, S)", "from_vectors(V, V)",
    "from_vectors_angle(V, V, S)", "slerp(1, P, 1/2)", "slerp(1, exp(W), 1/3)", "split(B)",
    "boost_rotation(B)", "boost_rotation(W)", "meet(W, W)", "join(V, W)",
    "reciprocal_frame({V, V})", "outermorphism(F, M)", "determinant(F)",
    "QuaternionMagnitude(S + S i + S k)", "Re(QuaternionProduct(S + S i, S i + j))",
    "Im(QuaternionInverse(S + S j))", "Im(QuaternionConjugate(S + S k))", "eval(M)", "Simplify(M)",
    "Expand(M)", "tanh(S)", "tanh(P)", "asin(S/3)", "acos(S/2)", "atan(S)", "atan2(S, S)",
    "ArcTan(S, S)", "asinh(S)", "acosh(S)", "atanh(S/3)", "sign(S)", "cos(atan2(S, S))",
    "sin(acos(S/3)/2)", "exp(atanh(S/4) W)", "outer_exp(M)", "shortest(exp(W))", "log(exp(B/4))",
    "sqrt(exp(W/2))", "trace(F)", "adjoint(F)", "compose(F, F)", "inverse(F)",
    "Sum(S k V, {k, 2})", "Table(S^2 k, {k, 2})", "M /. e1 -> V", "nlerp(1, 2 + S^2 + W, 1/3)",
    "graded(0, {S})", "chop(M)",
];

/// These are about the symbols themselves, give no value to put numbers into, or have a test of their own.
#[rustfmt::skip]
const EXEMPT: &[&str] = &[
    "grades", "term_count", "is_zero", "is_homogeneous", "is_blade", "is_versor", "diff", "subs",
    "grad", "div", "curl", "laplacian", "positive", "symbol", "draw", "factorize", "up", "down",
    "length", "Cl", "Metric", "Conformal", "embedding", "scalar_curvature", "function", "partial",
    "multivector", "solve", "code", "UnitBasis", "field", "isclose", "point", "direction", "plane",
    "sphere", "flat_through", "round_through", "position", "radius", "classify", "intersection",
    "distance", "angle", "project_onto", "from_translation", "from_axis_angle", "dilation",
    "from_even", "blend", "fit", "translation", "from_quaternion", "to_quaternion", "from_euler",
    "to_euler", "from_matrix", "to_matrix", "from_homogeneous", "to_homogeneous", "from_twist",
    "twist",
];

/// These jump where a part vanishes, or vectors line up or turn null, so no form can follow them there.
const JUMPS: &[&str] = &[
    "split",
    "boost_rotation",
    "meet",
    "join",
    "from_vectors",
    "from_vectors_angle",
    "rotate",
    "Rotation",
];

const ROUNDS: usize = 6;

/// In how many rounds each call is refused with symbols: it has no closed form, needs a sign that is not
/// known, or has no value. A count may only fall.
#[rustfmt::skip]
const REFUSALS: &[(&str, usize)] = &[
    ("Projection(V, W)", 1), ("Rotation(M, V, V, 60)", 1), ("adjoint(F)", 1),
    ("boost_rotation(B)", 3), ("cross(V, V)", 1), ("from_plane_angle(W, S)", 2),
    ("from_vectors(V, V)", 2), ("from_vectors_angle(V, V, S)", 3), ("inverse(F)", 3), ("log(P)", 1),
    ("log(S)", 1), ("log(exp(B/4))", 2), ("meet(W, W)", 1), ("project(M, W)", 2),
    ("reciprocal_frame({V, V})", 1), ("reflect_in(M, W)", 2), ("shortest(exp(W))", 5),
    ("slerp(1, P, 1/2)", 6), ("slerp(1, exp(W), 1/3)", 1), ("sqrt(S)", 2),
];

const ALGEBRAS: [&str; 12] = [
    "Cl(3)",
    "Cl(0,2)",
    "Cl(1,1)",
    "Cl(2,1)",
    "Cl(1,3)",
    "Cl(3,1)",
    "Cl(2,2)",
    "Cl(2,0,1)",
    "Cl(3,0,1)",
    "Metric(2, -3, 1/2)",
    "Metric({1, 1}, {1, 3})",
    "Conformal(1)",
];
const COEFFICIENTS: [&str; 10] =
    ["x", "y", "(x - 1)", "(x + y)", "(2 - y)", "(x y)", "(x^2 - 1)", "1", "2", "(-1)"];

fn argument(kind: char, algebra: &Algebra, random: &mut Random) -> String {
    let mut sum = |grades: &[usize], terms: usize| {
        let term = |_| {
            let mut axes: Vec<usize> = (0..algebra.dimension()).collect();
            let indices = (0..random.pick(grades).min(axes.len())).map(|_| {
                format!(" blade({})", algebra.first_index() + axes.remove(random.below(axes.len())))
            });
            let blade: String = indices.collect();
            format!("{}{blade}", random.pick(&COEFFICIENTS))
        };
        format!("({})", (0..terms).map(term).collect::<Vec<_>>().join(" + "))
    };
    match kind {
        'S' => sum(&[0], 1),
        'V' => sum(&[1], 2),
        'W' => format!("({} ^ {})", sum(&[1], 1), sum(&[1], 2)),
        'B' => sum(&[2], 3),
        'P' => format!("({} + {})", sum(&[0], 1), sum(&[1, 2], 1)),
        'M' => sum(&[0, 1, 2, 3], 3),
        _ => format!(
            "{{{}}}",
            (0..algebra.dimension()).map(|_| sum(&[1], 2)).collect::<Vec<_>>().join(", ")
        ),
    }
}

fn instance(call: &str, algebra: &Algebra, random: &mut Random) -> String {
    let is_slot = |word: &str| {
        word.trim_end_matches(|c: char| !c.is_alphanumeric()).len() == 1
            && word.starts_with(char::is_uppercase)
    };
    let fill = |word: &str| match word.chars().next() {
        Some(kind) if is_slot(word) => argument(kind, algebra, random) + &word[1..],
        _ => word.into(),
    };
    call.split_inclusive(|c: char| !c.is_alphanumeric() && c != '_').map(fill).collect()
}

/// The items of a printed list of decimals, or the one value.
fn floats(algebra: &Algebra, text: &str) -> Vec<Float> {
    let items = text.trim_matches(['{', '}']).split(", ").filter(|item| !item.is_empty());
    items.map(|item| algebra.parse(item).unwrap()).collect()
}

/// The parts of a split come in no set order, and a subspace has no set scale.
fn agree(call: &str, found: &[Float], expected: &[Float]) -> bool {
    let close = |(a, b): (&Float, &Float)| largest(&(a - b)) <= 1e-8 * (1.0 + largest(b));
    let unit = |x: &[Float]| &x[0] / *x[0].terms().next().unwrap().1;
    found.len() == expected.len()
        && match call.split('(').next() {
            Some("split") => found.iter().all(|a| expected.iter().any(|b| close((a, b)))),
            Some("meet" | "join") => close((&unit(found), &unit(expected))),
            _ => found.iter().zip(expected).all(close),
        }
}

#[test]
fn every_function_of_the_table_is_tried() {
    for row in reference().lines().filter_map(|line| line.strip_prefix("| `")) {
        let name = row.split(['(', '[']).next().unwrap();
        let is_tried = CALLS.iter().any(|call| call.contains(&format!("{name}(")));
        assert!(is_tried || EXEMPT.contains(&name), "{name} has no call");
    }
}

#[test]
fn numbers_can_be_put_in_before_or_after() {
    let rounds = common::rounds(ROUNDS);
    let (mut compared, mut faults) = (0, Vec::new());
    let mut refusals = BTreeMap::new();
    for call in CALLS {
        // Each call has a seed of its own, so that a new one changes no other's count.
        let mut random =
            Random(call.bytes().fold(10, |seed, byte| Random(seed + u64::from(byte)).bits() >> 8));
        let jumps = JUMPS.iter().any(|name| call.starts_with(&format!("{name}(")));
        for _ in 0..rounds {
            let algebra = algebra(random.pick(&ALGEBRAS));
            let input = instance(call, &algebra, &mut random);
            let Ok(form) = run::<Symbolic>(&algebra, &input) else {
                *refusals.entry(*call).or_insert(0) += 1;
                continue;
            };
            for round in 0..4 {
                let values: &[&str] = if jumps {
                    &["-2.75", "-0.625", "0.375", "3.5"]
                } else {
                    &["0", "1", "-1", "2", "-2.5", "0.5"]
                };
                let [x, y] =
                    [(); 2].map(|()| if round == 0 && !jumps { "0" } else { random.pick(values) });
                let Ok(expected) = run::<f64>(&algebra, &format!("x = {x}; y = {y}; {input}"))
                else {
                    continue;
                };
                // What was printed is read again, so that the law holds for stored answers too.
                let found =
                    run::<Symbolic>(&algebra, &format!("N(subs({form}, {{x, y}}, {{{x}, {y}}}))"));
                let expected = floats(&algebra, &expected);
                let holds = found
                    .as_ref()
                    .is_ok_and(|found| agree(call, &floats(&algebra, found), &expected));
                faults.extend((!holds).then(|| {
                    format!("{algebra}: {input} at {x}, {y}: {found:?} for {expected:?}")
                }));
                compared += 1;
            }
        }
    }
    assert!(faults.is_empty(), "{} of {compared}:\n{}", faults.len(), faults.join("\n"));
    assert!(compared > 2 * rounds * CALLS.len(), "only {compared} were compared");
    if rounds == ROUNDS {
        assert_eq!(
            refusals,
            BTreeMap::from_iter(REFUSALS.iter().copied()),
            "the refusals have changed"
        );
    }
}
