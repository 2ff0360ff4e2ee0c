//! Nouns, motors and their constructors, against glam and against the coordinates.

use ga_runtime::glam::{DMat4, DQuat, DVec3, EulerRot};
use ga_runtime::{Error, EulerOrder};

mod pga {
    common::use_algebra!(Cl(3, 0, 1));
}
mod single {
    pub type Float = f32;
    ga_macros::clifford_algebra!(Cl(3, 0, 1), scalar = Float);
}
mod flat {
    common::use_algebra!(Cl(2, 0, 1));
}
use pga::*;

type Outcome = Result<(), Error>;

#[track_caller]
fn close<const N: usize>(found: impl Into<[f64; N]>, expected: [f64; N]) {
    let found = found.into();
    assert!(
        found.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-11),
        "{found:?}\n{expected:?}"
    );
}

fn pose() -> Result<Motor, Error> {
    Ok(Motor::from_translation([1.0, -2.0, 0.5]) * Motor::from_axis_angle([1.0, 2.0, -1.0], 2.1)?)
}

#[test]
fn mirrors_act_on_every_noun() -> Outcome {
    let (p, q) = (Point::new(1.0, 2.0, 3.0), Point::new(-2.0, 0.5, 1.0));
    let (mirror, line) = (Plane::new(1.0, 1.0, 0.0, -1.0)?, p.join(q)?);
    close(p.reflect(mirror), [-1.0, 0.0, 3.0]);
    close(p.reflect(q), [-5.0, -1.0, -1.0]);
    close(p.reflect(Line::new(Point::new(1.0, 1.0, 0.0), Direction::Z)?), [1.0, 0.0, 3.0]);
    let (image, versor) = (p.reflect(mirror).join(q.reflect(mirror))?, Vector::from(mirror) * 3.0);
    for found in [line.reflect(mirror), versor.apply(line)?] {
        close(Bivector::from(found).to_array(), Bivector::from(image).to_array());
    }
    close(versor.apply(p)?, [-1.0, 0.0, 3.0]);
    close(versor.apply(q - p)?, (q.reflect(mirror) - p.reflect(mirror)).into());
    let wall = Plane::new(0.0, 2.0, 1.0, 4.0)?;
    for found in [wall.reflect(mirror), versor.apply(wall)?] {
        close([found.signed_distance(p.reflect(mirror))], [wall.signed_distance(p)]);
    }
    let axis = flat::Line::new(1.0, 0.0, -1.0)?;
    close(flat::Vector::from(axis).apply(flat::Direction::new(2.0, 3.0))?, [-2.0, 3.0]);
    close(flat::Point::new(3.0, 4.0).reflect(axis), [-1.0, 4.0]);
    Ok(())
}

#[test]
#[allow(clippy::op_ref)]
fn operators_take_nouns_and_references() -> Outcome {
    let (p, floor) = (Point::new(1.0, 2.0, 3.0), Plane::new(0.0, 0.0, 1.0, 0.0)?);
    close(Point::try_from((p & -Direction::Z) ^ floor)?, [1.0, 2.0, 0.0]);
    close(Point::try_from((floor | p) ^ floor)?, [1.0, 2.0, 0.0]);
    close(Point::try_from(p + Point::ORIGIN)?, [0.5, 1.0, 1.5]);
    assert_eq!(E1 ^ floor, E13);
    assert_eq!((&E1 * &E2, 2.0 * &E1 - &E1 / &2.0), (E1 * E2, 1.5 * E1));
    assert_eq!((-(p.join(Point::ORIGIN)?)).direction(), Point::ORIGIN.join(p)?.direction());
    assert_eq!(Trivector::from(Direction::new(3.0, 4.0, 0.0)).ideal_norm(), 5.0);
    assert_eq!(p.lerp(Point::ORIGIN, 0.5) + 0.5 * (p - Point::ORIGIN), p);
    Ok(())
}

#[test]
fn euler_angles_agree_with_glam_in_every_order() -> Outcome {
    use EulerRot::*;
    let peers = [
        XYZ, XZY, YXZ, YZX, ZXY, ZYX, XYX, XZX, YXY, YZY, ZXZ, ZYZ, XYZEx, XZYEx, YXZEx, YZXEx,
        ZXYEx, ZYXEx, XYXEx, XZXEx, YXYEx, YZYEx, ZXZEx, ZYZEx,
    ];
    for (order, peer) in EulerOrder::ALL.into_iter().zip(peers) {
        let turn = Motor::from_euler(order, [2.9, 0.7, -1.8])?;
        close(turn.to_quaternion(), DQuat::from_euler(peer, 2.9, 0.7, -1.8).to_array());
        close((-turn).to_euler(order), [2.9, 0.7, -1.8]);
        for lock in [0.0, 1.0, -1.0, 2.0].map(|quarters| quarters * std::f64::consts::FRAC_PI_2) {
            let (turn, p) =
                (Motor::from_euler(order, [0.4, lock, 1.1])?, Point::new(1.0, 2.0, 3.0));
            close(Motor::from_euler(order, turn.to_euler(order))?.apply(p), turn.apply(p).into());
        }
    }
    Ok(())
}

#[test]
fn a_camera_looks_at_its_target() -> Outcome {
    let (eye, target) = (DVec3::new(1.0, 2.0, 3.0), DVec3::new(-4.0, 0.5, 1.0));
    let view = Motor::look_at(eye.into(), target.into(), DVec3::Z)?.inverse();
    close(view.apply(target), [0.0, 0.0, -eye.distance(target)]);
    let above = view.apply(eye + DVec3::Z);
    assert!(above.x.abs() < 1e-14 && above.y > 0.0);
    close(DMat4::from(view).transform_point3(eye), [0.0; 3]);
    assert!(
        Motor::look_at(eye.into(), (eye + DVec3::Z).into(), DVec3::Z)
            .is_err_and(|error| error.to_string().contains("`up`"))
    );
    close(
        flat::Motor::look_at([1.0, 1.0].into(), [1.0, -5.0].into())?
            .apply(flat::Point::new(2.0, 0.0)),
        [1.0, -1.0],
    );
    Ok(())
}

#[test]
fn between_is_the_root_of_the_quotient() -> Outcome {
    let (line, plane) =
        (Line::new(Point::new(3.0, 1.0, 0.0), [1.0, 0.2, 0.4])?, Plane::new(1.0, 2.0, 2.0, 6.0)?);
    let (other, wall) = (pose()?.apply(line), pose()?.apply(plane));
    close(
        Motor::between(line, other)?.to_array(),
        Motor::from_even(1.0 - other * line)?.to_array(),
    );
    close(
        Motor::between(plane, wall)?.to_array(),
        Motor::from_even(1.0 + wall * plane)?.to_array(),
    );
    for angle in [0.0, 1e-9, 1e-4, 1e-2] {
        let nudge = Motor::from_translation([0.0, 2.0, 1.0])
            * Motor::from_axis_angle([0.0, 0.0, 1.0], angle)?;
        for to in [nudge.apply(line), -nudge.apply(line)] {
            close(
                Bivector::from(Motor::between(line, to)?.apply(line)).to_array(),
                Bivector::from(to).to_array(),
            );
        }
        let to = -nudge.apply(plane);
        close(
            Vector::from(Motor::between(plane, to)?.apply(plane)).to_array(),
            Vector::from(to).to_array(),
        );
    }
    let a = flat::Line::new(1.0, 2.0, 3.0)?;
    for to in [flat::Line::new(-3.0, 1.0, 5.0)?, -a] {
        close(
            flat::Vector::from(flat::Motor::between(a, to)?.apply(a)).to_array(),
            flat::Vector::from(to).to_array(),
        );
    }
    Ok(())
}

#[test]
fn fits_and_blends() -> Outcome {
    // The noise is symmetric, so the best fit is still the motion itself.
    let corners = [[1.0, 0.0, 0.0], [-1.0, 0.0, 0.0], [0.0, 2.0, 0.0], [0.0, -2.0, 0.0]];
    let (motion, from) = (pose()?, corners.map(Point::from));
    let to = corners.map(|corner| motion.apply(Point::from(corner.map(|c| 1.1 * c))));
    close(Motor::fit(&from, &to)?.to_array(), motion.to_array());
    assert!(
        Motor::fit(&from[..2], &to[..2]).is_err_and(|error| error.to_string().contains("line"))
    );
    assert!(Motor::fit(&[], &[]).is_err() && Motor::fit(&from, &to[1..]).is_err());
    let turn = flat::Motor::from_point_angle([1.0, 2.0].into(), 2.5);
    let from = [[0.0, 0.0], [3.0, 1.0]].map(flat::Point::from);
    close(flat::Motor::fit(&from, &from.map(|p| turn.apply(p)))?.to_array(), turn.to_array());

    close(
        Motor::blend([(Motor::IDENTITY, 2.0), (-motion, 2.0)])?.to_array(),
        motion.sqrt()?.to_array(),
    );
    assert!(Motor::blend([]).is_err() && Motor::blend([(motion, 1.0), (motion, -1.0)]).is_err());
    close((motion.translation_part() * motion.rotation_part()).to_array(), motion.to_array());
    let sum = (Motor::IDENTITY + motion).normalize()?;
    assert!(Motor::try_from(sum).is_err_and(|error| error.to_string().contains("blend")));
    Ok(())
}

#[test]
fn the_order_of_bivector_net() {
    let x = Multivector::from_bivector_net(std::array::from_fn(|place| place as f64));
    assert_eq!(
        [x.e12, x.e13, x.e23, x.e012, x.e013, x.e023],
        [8.0, -9.0, 10.0, -11.0, 12.0, -13.0]
    );
    assert_eq!((x.e021(), E31, E032), (11.0, E3 ^ E1, E0 ^ E3 ^ E2));
    assert_eq!(Trivector::from(Point::new(1.0, 2.0, 3.0)).to_bivector_net(), [3.0, 2.0, 1.0, 1.0]);
    assert_eq!(flat::E20.to_bivector_net(), [0.0, 1.0, 0.0]);
}

#[test]
fn a_users_own_names_come_first() {
    common::use_algebra!(Cl(3, 0, 1));
    #[derive(Debug, PartialEq)]
    enum Direction {
        North,
    }
    const E31: u8 = 31;
    assert_eq!((Direction::North, E31, E021), (Direction::North, 31, -E012));
}

#[test]
fn rust_habits() -> Outcome {
    use ga_runtime::generic::AnyMotor;
    fn lifted<M: AnyMotor>(height: M::Scalar) -> M::Scalar {
        M::from_translation([height; 3]).move_point([height; 3].into()).z
    }
    assert_eq!((lifted::<Motor>(1.5), lifted::<single::Motor>(1.5)), (3.0, 3.0));
    const LIFT: Motor = Motor::const_translation([0.0, 0.0, 2.0]);
    assert_eq!(LIFT.cast::<single::Motor>(), single::Motor::from_translation([0.0, 0.0, 2.0]));
    let v = 2.0 * E1 - E3;
    assert_eq!(v.terms().collect::<Vec<_>>(), [("e1", 2.0), ("e3", -1.0)]);
    assert_eq!(
        format!("[{v:+12}] [{:<6}] {:+.1}", -E1, Point::new(1.0, -2.0, 0.0)),
        "[  +2 e1 - e3] [-e1   ] (+1.0, -2.0, +0.0)"
    );
    assert_eq!(
        Plane::new(0.0, 0.0, 2.0, 4.0)?.to_string(),
        "plane with normal (0, 0, 1) and offset 2"
    );
    assert!(v.is_finite() && !(v / 0.0).is_finite());
    mod whole {
        ga_macros::clifford_algebra!(Cl(2), scalar = i32);
    }
    assert_eq!(std::collections::HashSet::from([whole::E1, whole::E2, whole::E1]).len(), 2);
    Ok(())
}

#[test]
fn bevy_vectors_move_as_they_are_under_an_alias_of_the_scalar() {
    use bevy_math::{Affine3A, Quat, Vec3, Vec3A};
    let map =
        Affine3A::from_rotation_translation(Quat::from_rotation_y(0.7), Vec3::new(1.0, 2.0, 3.0));
    let motor = single::Motor::try_from(map).unwrap();
    let before: Vec<Vec3> = (0..300).map(|k| Vec3::new(k as f32 / 100.0, 1.0, -2.0)).collect();
    let (mut packed, mut aligned) =
        (before.clone(), before.iter().map(|&p| Vec3A::from(p)).collect::<Vec<_>>());
    motor.apply_slice(&mut packed);
    motor.apply_slice(&mut aligned);
    for ((p, a), b) in before.into_iter().zip(packed).zip(aligned) {
        assert!(
            [a, b.into(), motor.apply(p)]
                .iter()
                .all(|found| found.abs_diff_eq(map.transform_point3(p), 1e-5))
        );
    }
    mod six {
        common::use_algebra!(Cl(5, 1));
    }
    assert_eq!(ga_runtime::nalgebra::SVector::<f64, 6>::from(six::E6)[5], 1.0);
}
