//! Rotors in several signatures, and against glam.

use common::{Float, Random, assert_close, assert_near};
use ga_runtime::glam::{DMat3, DQuat, DVec3};
use std::f64::consts::PI;

macro_rules! suite {
    ($($module:ident($($signature:tt)*))*) => {$(
        mod $module {
            use super::*;
            common::use_algebra!(Cl($($signature)*));

            fn rotor(random: &mut Random) -> Rotor {
                (Bivector::from_array(random.floats()) * 0.6).exp()
            }

            #[test]
            fn apply_is_the_sandwich_and_keeps_inner_products() {
                let mut random = Random(1);
                for _ in 0..10 {
                    let (r, x) = (rotor(&mut random), Multivector::from_array(random.floats()));
                    let [a, b] = [(); 2].map(|()| Vector::from_array(random.floats()));
                    assert_close(r.apply(x), r * x * r.reverse(), 1e-13);
                    assert_near([r.apply(a) | r.apply(b)], [a | b], 1e-12);
                    assert_close((3.0 * r).apply(a ^ b).unwrap(), r.apply(a) ^ r.apply(b), 1e-12);
                    assert_close((r * E1).apply(x).unwrap(), Float::from(r * E1).apply(&x.into()).unwrap(), 1e-12);
                    assert_near(r.to_matrix().map(|row| row.iter().zip(a.to_array()).map(|(m, x)| m * x).sum()), r.apply(a), 1e-13);
                }
            }

            #[test]
            fn log_sqrt_slerp_and_normalize() {
                let mut random = Random(2);
                for _ in 0..10 {
                    let (r, s) = (rotor(&mut random), rotor(&mut random));
                    assert_close(r.log().unwrap().exp(), r, 1e-12);
                    assert_close(r.sqrt().unwrap() * r.sqrt().unwrap(), r, 1e-12);
                    let step = s.powf(0.3).unwrap();
                    assert_close(r.slerp(-(r * step), 0.5).unwrap(), r * step.sqrt().unwrap(), 1e-11);
                    let drifted = r + 1e-4 * Even::from_array(random.floats());
                    assert!(Rotor::try_from(drifted).is_err());
                    let mended = Rotor::from_even(2.0 * drifted).unwrap();
                    assert_eq!(Rotor::try_from(*mended), Ok(mended));
                    assert_close(mended, r, 1e-2);
                }
            }

            #[test]
            fn from_one_vector_to_another_even_if_opposite() {
                let mut random = Random(3);
                for nudge in [2.0, 1e-3, 1e-9, 1e-15, 0.0] {
                    let a = rotor(&mut random).apply(E1);
                    let b = (Bivector::from_array(random.floats()) * (0.3 * nudge)).exp().apply(-a);
                    let r = Rotor::from_vectors(3.0 * a, 0.5 * b).unwrap();
                    assert_close(r.apply(a), b, 1e-12);
                    assert!(Rotor::try_from(*r).is_ok());
                    let dynamic = Float::from_vectors(&a.into(), &b.into()).unwrap();
                    assert_close(dynamic.apply(&a.into()).unwrap(), b, 1e-12);
                }
                assert!(Rotor::from_vectors(E1, Vector::ZERO).is_err());
            }

            #[test]
            fn a_slice_of_any_length_moves_as_its_items_do() {
                let mut random = Random(4);
                let r = rotor(&mut random);
                for length in (0..20).chain([67]) {
                    let vectors: Vec<Vector> = (0..length).map(|_| Vector::from_array(random.floats())).collect();
                    let planes: Vec<Bivector> = vectors.iter().map(|&v| v ^ E1).collect();
                    let (mut moved, mut turned) = (vectors.clone(), planes.clone());
                    r.apply_slice(&mut moved);
                    r.apply_slice(&mut turned);
                    moved.into_iter().zip(vectors).for_each(|(moved, v)| assert_close(moved, r.apply(v), 1e-13));
                    turned.into_iter().zip(planes).for_each(|(turned, b)| assert_close(turned, r.apply(b), 1e-13));
                }
            }
        }
    )*};
}

suite!(plane(2) space(3) projective(3, 0, 1) spacetime(3, 1) split(2, 2) conformal(4, 1) six(6));

#[test]
fn rotors_agree_with_glam() {
    use space::*;
    let mut random = Random(5);
    for _ in 0..200 {
        let (axis, angle, v) =
            (DVec3::from(random.floats()), 7.0 * random.float(), DVec3::from(random.floats()));
        let (quat, other) = (
            DQuat::from_axis_angle(axis.normalize(), angle),
            DQuat::from_array(random.floats()).normalize(),
        );
        let (rotor, second) = (
            Rotor::from_axis_angle(axis, angle).unwrap(),
            Rotor::from_quaternion(other.to_array()).unwrap(),
        );
        assert_near(rotor.to_quaternion(), quat, 1e-15);
        assert_near((rotor * second).apply(Vector::from(v)), quat * other * v, 1e-14);
        assert_near(
            rotor.slerp(second, 0.3).unwrap().apply(Vector::from(v)),
            quat.slerp(other, 0.3) * v,
            1e-12,
        );
        let rows = DMat3::from_quat(quat).transpose().to_cols_array_2d();
        assert_near(Rotor::from_matrix(rows).unwrap().apply(Vector::from(v)), quat * v, 1e-14);
        let (axis, angle) = rotor.to_axis_angle();
        assert_near(DQuat::from_axis_angle(axis.into(), angle) * v, quat * v, 1e-14);
        assert_near(Vector::from(v).cross(axis.into()), v.cross(axis.into()), 1e-15);
    }
    assert!(Rotor::from_matrix([[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, -1.0]]).is_err());
    assert!(Rotor::from_matrix([[2.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]]).is_err());
}

#[test]
fn a_hyperbolic_plane_takes_a_rapidity() {
    use spacetime::*;
    for rapidity in [1e-8_f64, 0.5, 30.0, 300.0] {
        let boost = Rotor::from_plane_angle(2.0 * E14, rapidity).unwrap();
        assert_close(boost.apply(E1), rapidity.cosh() * E1 + rapidity.sinh() * E4, 1e-14);
        assert_close(boost.log().unwrap(), -rapidity / 2.0 * E14, 1e-15);
    }
    assert!(Rotor::from_plane_angle(E12 + E14, 1.0).is_err());
    assert!(Rotor::from_plane_angle(E12 + 2.0 * E34, 1.0).is_err());
    assert!(Rotor::from_vectors(E1, E4).is_err());
    assert!(Rotor::from_vectors(E4, -E4).is_err());
}

#[test]
fn a_rotor_has_a_bivector_logarithm_where_the_principal_one_is_not() {
    use six::*;
    for generator in [1.2 * (E12 + E34 + E56), PI / 2.0 * E12 + 0.3 * E34, (PI - 1e-9) * E56] {
        assert_close(generator.exp().log().unwrap(), generator, 1e-14);
    }
    assert!((-Rotor::IDENTITY).log().is_err());
    let unit_but_no_versor = (1.0 + I) / 2_f64.sqrt();
    assert!(Rotor::try_from(unit_but_no_versor).is_err() && unit_but_no_versor.apply(E1).is_err());
}

#[test]
fn several_half_turns_at_once_can_be_interpolated() {
    use six::*;
    let tilt = (0.3 * E15 + 0.7 * E23 - 0.2 * E46).exp();
    for even in [E1234.into(), -E1234 * (0.6 + 0.8 * E56), Even::from(I), tilt.apply(E1256).into()]
    {
        let rotor = Rotor::try_from(even).unwrap();
        assert_close(*rotor.log().unwrap().exp(), even, 1e-14);
        let half = Rotor::IDENTITY.slerp(rotor, 0.5).unwrap();
        assert_close((half * half).apply(E1 + E5), rotor.apply(E1 + E5), 1e-14);
    }
}

#[test]
fn dynamic_interpolation_stays_among_rotors() {
    let six = |text| common::float("Cl(6)", text);
    let half = |to| six("1").slerp(&six(to), &0.5).unwrap();
    assert_close(half("exp(1.2 (e12 + e34 + e56))"), six("exp(0.6 (e12 + e34 + e56))"), 1e-14);
    assert_close(half("4 e12"), six("sqrt(2) (1 + e12)"), 1e-14);
    assert_close(half("e1234").powi(2).unwrap(), six("e1234"), 1e-14);
}

#[test]
fn reflections_and_projections() {
    use space::*;
    let v = Vector::new(1.0, 2.0, 3.0);
    assert_eq!(v.reflect(5.0 * E1), Ok(Vector::new(-1.0, 2.0, 3.0)));
    assert_eq!((E12 + E23).reflect(E1), Ok(E23 - E12));
    assert_eq!(v.project(2.0 * E12), Ok(Vector::new(1.0, 2.0, 0.0)));
    assert_eq!(v.reject(2.0 * E12), Ok(3.0 * E3));
    assert_eq!(
        (1e-200 * Vector::new(3.0, 0.0, 4.0)).normalize().map(|unit| (unit.e3 - 0.8).abs() < 1e-15),
        Ok(true)
    );
    assert!(
        v.project(1.0 + E12).is_err()
            && v.reflect(Vector::ZERO).is_err()
            && (2.0 + E1).apply(v).is_err()
    );
}

#[test]
fn a_turn_goes_from_the_first_vector_toward_the_second_in_every_signature() {
    use split::*;
    let (circular, hyperbolic) = ([0.5_f64.cos(), 0.5_f64.sin()], [0.5_f64.cosh(), 0.5_f64.sinh()]);
    for (a, b, [even, odd]) in
        [(E1, E2, circular), (E3, E4, circular), (E1, E3, hyperbolic), (E4, E2, hyperbolic)]
    {
        let (from, to, expected) = (2.0 * a, 3.0 * b - a, even * a + odd * b);
        assert_close(Rotor::from_vectors_angle(from, to, 0.5).unwrap().apply(a), expected, 1e-15);
        let [a, from, to] = [a, from, to].map(Float::from);
        assert_close(
            Float::from_vectors_angle(&from, &to, &0.5).unwrap().apply(&a).unwrap(),
            expected,
            1e-15,
        );
        assert_close(a.rotate(&from, &to, &0.5).unwrap(), expected, 1e-15);
    }
    assert_close(Rotor::from_plane_angle(E34, 0.5).unwrap(), (-0.25 * E34).exp(), 1e-15);
    assert!(Rotor::from_vectors_angle(E1, 2.0 * E1, 0.5).is_err());
}
