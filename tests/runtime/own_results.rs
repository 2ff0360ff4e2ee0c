//! One call takes what another gives, and an answer that rounding has spoilt is refused.

use common::{Float, Random, algebra, assert_close, float, largest, run};
use ga_runtime::{Algebra, ArrayShape, DynMultivector, MultivectorArray, Result, Symbolic};

type Call = (&'static str, fn(&Float) -> Result<Float>);

fn first(values: Result<Vec<Float>>) -> Result<Float> {
    values.map(|values| values[0].clone())
}

/// A vector of the algebra with no special direction and a positive square.
fn some_vector(x: &Float) -> Float {
    x.algebra()
        .vector((0..x.algebra().dimension()).map(|k| if k == 1 { 2.0 } else { 0.3 }))
        .unwrap()
}

/// What gives a rotor, from a small bivector.
const ROTORS: &[Call] = &[
    ("exp", Float::exp),
    ("sqrt", |b| b.exp()?.sqrt()),
    ("a power", |b| b.exp()?.powi(-2)),
    ("slerp", |b| b.exp()?.slerp(&(b * -0.5).exp()?, &0.3)),
    ("nlerp", |b| b.exp()?.nlerp(&(b * -0.5).exp()?, &0.3)),
    ("from_vectors", |b| {
        Float::from_vectors(&some_vector(b), &b.exp()?.sandwich(&some_vector(b))?)
    }),
];
const TAKE_ROTORS: &[Call] = &[
    ("log", Float::log),
    ("apply", |r| r.apply(r)),
    ("slerp", |r| r.slerp(&r.reverse(), &0.4)),
    ("the split of the log", |r| first(r.log()?.split())),
    ("the plane of the log", |r| Float::from_plane_angle(&r.log()?.split()?[0], &1.0)),
    ("asin of the square", |r| (r * r.reverse() * 0.5).asin()),
];
/// What gives a vector, from a rotor.
const VECTORS: &[Call] = &[
    ("sandwich", |r| r.sandwich(&some_vector(r))),
    ("a quotient", |r| (r * some_vector(r)).try_div(r)),
    ("apply", |r| r.apply(&some_vector(r))),
];
const TAKE_VECTORS: &[Call] = &[
    ("to_coordinates", |v| v.algebra().vector(v.to_coordinates()?)),
    ("reflect", |v| some_vector(v).reflect(v)),
    ("project", |v| some_vector(v).project(v)),
    ("from_vectors", |v| Float::from_vectors(v, &some_vector(v))),
    ("rotate", |v| v.rotate(v, &some_vector(v), &0.2)),
    ("join", |v| v.join(&some_vector(v))),
    ("factorize", |v| first(v.factorize())),
    ("reciprocal_frame", |v| first(v.algebra().reciprocal_frame(std::slice::from_ref(v)))),
    ("an array", |v| v.algebra().vector(MultivectorArray::from(v).to_coordinates()?.0)),
];

#[test]
fn each_result_is_taken_by_every_call_for_its_kind() {
    let (mut random, mut faults) = (Random(27), Vec::new());
    for name in ["Cl(3)", "Cl(4)", "Cl(3,1)", "Cl(3,0,1)", "Cl(4,1)", "Cl(6)"] {
        let mut call = |path: &str, (own, call): &Call, x: &Float| {
            call(x).map_err(|error| faults.push(format!("{name}: {own} of {path}: {error}"))).ok()
        };
        for maker in ROTORS.repeat(common::rounds(2)) {
            let plane = random.multivector(&algebra(name)).grade(2) * 0.2;
            let Some(rotor) = call("a bivector", &maker, &plane) else { continue };
            TAKE_ROTORS.iter().for_each(|taker| drop(call(maker.0, taker, &rotor)));
            for mover in VECTORS {
                let Some(vector) = call(maker.0, mover, &rotor) else { continue };
                TAKE_VECTORS.iter().for_each(|taker| drop(call(mover.0, taker, &vector)));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn only_a_residue_of_rounding_is_dropped() {
    assert_eq!(float("Cl(3)", "2 e1 + 1E-9 e123").to_coordinates(), Ok(vec![2.0, 0.0, 0.0]));
    assert!(float("Cl(3)", "2 e1 + 1E-7 e123").to_coordinates().is_err());
    assert!(float("Cl(3)", "1E-30 e123").to_coordinates().is_err());
    assert!(run::<Symbolic>(&algebra("Cl(3)"), "to_coordinates(e1 + 1E-30)").is_err());
}

#[test]
fn a_drifted_motor_moves_a_point_and_a_sum_of_motors_does_not() -> Result<()> {
    let parse = |text| float("Cl(3,0,1)", text);
    let (motor, point) = (parse("(1 - e01) (0.6 - 0.8 e12)"), parse("e123"));
    let expected = parse("e123 - 2 e023");
    let far = parse("1 - 2250000 e02");
    let relative =
        (&far * parse("0.28 + 0.96 e13")).inverse()? * (far * parse("0.28 + 0.96 e13") * &motor);
    for drifted in [motor.map(|&c| f64::from(c as f32)), &motor * parse("1 + 1E-5 e0123"), relative]
    {
        assert_close(drifted.apply(&point)?, expected.clone(), 1e-6);
    }
    assert!(!(&motor * parse("1 + 1E-5 e0123")).is_versor()?);
    assert!((motor + parse("1 + e03")).apply(&point).is_err());
    Ok(())
}

#[test]
fn every_spacetime_bivector_has_a_boost_and_a_rotation() -> Result<()> {
    let mut random = Random(3);
    for _ in 0..300 {
        let bivector = random.multivector(&algebra("Cl(1,3)")).grade(2);
        let parts = bivector.boost_rotation()?;
        assert_close(parts.boost * parts.rapidity + parts.rotation * parts.angle, bivector, 1e-10);
    }
    Ok(())
}

#[test]
fn a_large_null_term_leaves_the_small_ones_of_an_inverse() -> Result<()> {
    for size in ["6E5", "1E15", "1E40"] {
        let inverse = float("Cl(2,0,1)", &format!("2 + e0/8 + {size} e02")).inverse()?;
        assert_eq!(inverse.coefficient(&[0])?, -1.0 / 32.0);
    }
    Ok(())
}

fn single_bivector(name: &str, coefficients: [f32; 15]) -> Result<DynMultivector<f32>> {
    algebra(name).dense([&[0.0; 7][..], &coefficients, &[0.0; 42]].concat())
}

fn double(x: &DynMultivector<f32>) -> Float {
    x.map(|&c| f64::from(c))
}

#[test]
fn slerp_in_six_dimensions_reaches_its_end_or_is_refused() -> Result<()> {
    let (mut random, mut answers) = (Random(4), 0);
    let known = [
        [-0.4, -0.2, 0.1, 0.4, 0.3, 0.0, 0.1, 0.0, 0.4, -0.5, 0.3, -0.9, 0.2, 0.1, 0.0],
        [-1.1, 0.8, 0.4, 0.0, 0.2, -0.5, 0.3, 0.8, -0.6, 1.3, -0.2, 0.4, -0.4, 0.2, -0.6],
    ];
    let others = (0..20).map(|_| [(); 2].map(|()| random.floats().map(|c| c as f32)));
    for planes in [known].into_iter().chain(others) {
        let [from, to] = planes.map(|own| single_bivector("Cl(4,2)", own)?.exp());
        let to = to?;
        if let Ok(end) = from?.slerp(&to, &1.0) {
            let gap = largest(&double(&(&end - &to))).min(largest(&double(&(end + &to))));
            assert!(gap < 2e-3 * largest(&double(&to)), "{gap}");
            answers += 1;
        }
    }
    assert!(answers > 10, "{answers}");
    Ok(())
}

#[test]
fn the_parts_of_a_split_commute() -> Result<()> {
    let (mut random, mut answers) = (Random(5), 0);
    let known =
        [0.2, -17.1, 7.2, 7.4, -15.4, -9.3, 4.7, 3.7, -9.0, -15.4, 15.7, 6.4, -13.6, 11.0, -17.2];
    for plane in
        [known].into_iter().chain((0..100).map(|_| random.floats().map(|c| 17.0 * c as f32)))
    {
        let Ok(parts) = single_bivector("Cl(3,3)", plane)?.split() else { continue };
        for (a, b) in parts.iter().flat_map(|a| parts.iter().map(move |b| (double(a), double(b)))) {
            assert!(largest(&(&a * &b - b * a)) < 1e-4 * 17.2 * 17.2);
        }
        answers += 1;
    }
    assert!(answers > 15, "{answers}");
    Ok(())
}

#[test]
fn tiny_values_keep_their_images() -> Result<()> {
    let space = algebra("Cl(3)");
    let projection = float("Cl(3)", "Projection(1E-170 (3 e1 + 4 e2), 1E-170 e1)");
    assert_close(projection, float("Cl(3)", "3E-170 e1"), 1e-15);
    let many = |row: [f32; 3]| {
        MultivectorArray::from_coordinates(&space, &ArrayShape::new([40, 3])?, &row.repeat(40))
    };
    let (mirrors, vectors) = (many([2e-6, 0.0, 0.0])?, many([3e-36, 4e-36, 0.0])?);
    for (image, expected) in [
        (mirrors.apply(&vectors)?, "-3E-36 e1 + 4E-36 e2"),
        (vectors.project(&mirrors)?, "3E-36 e1"),
    ] {
        assert_close(double(&image.get(39).unwrap()), float("Cl(3)", expected), 1e-6);
    }
    Ok(())
}

#[test]
fn far_shapes_that_are_apart_have_a_larger_join() -> Result<()> {
    let conformal = algebra("Conformal(3)");
    let line: DynMultivector<f32> =
        conformal.parse("up(200 e1 + 200 e2 + 100 e3) ^ up(201 e1 + 202 e2 + 102 e3) ^ ni")?;
    let join = |point| line.join(&conformal.parse::<f32>(point)?.up()?).map(|join| join.grades());
    assert_eq!(join("200 e1 + 201 e2 + 100 e3")?, [4]);
    assert_eq!(join("202 e1 + 204 e2 + 104 e3")?, [3]);
    assert_eq!(run::<f32>(&algebra("Cl(3,0,1)"), "grades(join(e1 + 300 e0, e1 + 301 e0))")?, "{2}");
    Ok(())
}

#[test]
fn the_matrix_of_a_boost_gives_its_rotor_or_an_error() -> Result<()> {
    for rapidity in [1.0_f64, 10.0, 16.0, 20.0, 25.0, 40.0] {
        let (c, s) = (rapidity.cosh(), rapidity.sinh());
        match Algebra::new(1, 1, 0)?.rotor_from_matrix(&[[c, s], [s, c]]) {
            Ok(rotor) => {
                assert!((rotor.scalar_part() / (rapidity / 2.0).cosh() - 1.0).abs() < 1e-3)
            }
            Err(error) => assert!(rapidity > 10.0, "{error}"),
        }
    }
    Ok(())
}

#[test]
fn a_combining_accent_reads_as_the_composed_letter() -> Result<()> {
    assert_eq!(run::<Symbolic>(&algebra("Cl(2)"), "cafe\u{301} = 2; café e\u{301}")?, "2 é");
    Ok(())
}
