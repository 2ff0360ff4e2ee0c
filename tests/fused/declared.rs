//! Types and names of the user's own, more dimensions, embeddings and generic code.

use ga_runtime::Error;
use std::f64::consts::FRAC_PI_2;

fn near<const N: usize>(a: [f64; N], b: [f64; N]) -> bool {
    (0..N).all(|k| (a[k] - b[k]).abs() < 1e-12)
}

mod pga {
    ga_macros::clifford_algebra! {
        Cl(3, 0, 1);

        /// A line at infinity.
        struct Horizon { e01, e02, e03 }
        /// A turn about the origin.
        rotor Turn { s, e12, e13, e23 }
        /// A shift.
        rotor Shift { s, e01, e02, e03 }
    }
}
mod space {
    ga_macros::clifford_algebra!(Cl(3), basis = [x, y, z]);
}
mod dirac {
    ga_macros::clifford_algebra!(Metric(1, -1, -1, -1), basis = [g0, g1, g2, g3]);
}
mod hyperspace {
    ga_macros::clifford_algebra!(Cl(4, 0, 1));
}
mod round {
    ga_macros::clifford_algebra!(Conformal(3));
}

#[test]
fn a_declared_operand_gives_the_smallest_type() -> Result<(), Error> {
    use pga::*;
    let step = Horizon::new(-0.5, 0.0, 0.0);
    let shift: Shift = step.exp();
    let twice: Shift = shift * shift;
    assert_eq!(twice.apply(Point::ORIGIN), Point::new(2.0, 0.0, 0.0));
    assert_eq!(size_of::<Shift>(), size_of::<[f64; 4]>());

    let turn = Turn::try_from(Motor::from_axis_angle([0.0, 0.0, 1.0], FRAC_PI_2)?)?;
    let (half, turned): (Turn, Horizon) = (Turn::IDENTITY.slerp(turn, 0.5)?, turn.apply(step));
    assert!(
        near((half * half).to_array(), turn.to_array())
            && near(turned.to_array(), [0.0, -0.5, 0.0])
    );

    let both: Motor = turn * shift;
    assert!(near(both.apply(Point::ORIGIN).to_array(), [0.0, 1.0, 0.0]));
    assert!(
        Turn::try_from(both).is_err()
            && Motor::from(shift) == Motor::from_translation([1.0, 0.0, 0.0])
    );
    let _: [Bivector; 2] = [step + E12, E0 ^ E1];
    Ok(())
}

#[test]
fn a_basis_has_the_users_names() {
    let plane = space::Vector { x: 1.0, y: 2.0, z: 0.0 } ^ space::Z;
    assert_eq!((plane.yz, plane.to_string(), space::XYZ), (2.0, "xz + 2 yz".into(), space::I));
    assert_eq!(((dirac::G1 ^ dirac::G0).g01, dirac::G23.to_string()), (-1.0, "g23".into()));
}

#[test]
fn points_move_in_any_dimension() -> Result<(), Error> {
    use hyperspace::*;
    let motor =
        Motor::from_translation([0.0, 0.0, 0.0, 2.0]) * Motor::from_plane_angle(E14, FRAC_PI_2)?;
    assert!(near(motor.apply(Point::from([1.0, 0.0, 0.0, 0.0])).to_array(), [0.0, 0.0, 0.0, 3.0]));
    assert!(near(motor.translation(), [0.0, 0.0, 0.0, 2.0]));
    Ok(())
}

#[test]
fn an_embedding_keeps_the_motion() -> Result<(), Error> {
    use round::conformal::{down, up};
    let turn = space::Rotor::from_plane_angle(space::XY, FRAC_PI_2)?;
    let motor: pga::Motor = turn.embed();
    let rotor: round::Rotor = (pga::Motor::from_translation([0.0, 0.0, 3.0]) * motor).embed();
    assert!(near(down(rotor.apply(up([1.0, 0.0, 0.0])))?, [0.0, 1.0, 3.0]));
    assert_eq!(space::Y.embed::<round::Vector>(), round::E2);
    Ok(())
}

#[test]
fn generic_code_has_the_methods_of_concrete_code() -> Result<(), Error> {
    use ga_runtime::generic::AnyRotor;
    fn in_four_steps<R: AnyRotor>(from: R::Vector, to: R::Vector) -> Result<R, Error> {
        let step = R::from_vectors(from, to)?.sqrt()?.sqrt()?;
        (0..4).fold(R::identity(), |pose, _| pose * step).normalize()
    }
    let turn: space::Rotor = in_four_steps(space::X, space::Y)?;
    assert!(near(turn.apply(space::X).to_array(), [0.0, 1.0, 0.0]));
    Ok(())
}

#[test]
fn a_small_type_agrees_with_the_large_ones() -> Result<(), Error> {
    use pga::*;
    let (turn, shift) =
        (Turn::from_scaled_axis([0.3, -0.4, 1.2]), Shift::from_translation([1.0, 2.0, 3.0]));
    let (wide, far, step) = (Motor::from(turn), Motor::from(shift), Horizon::new(1.0, -2.0, 0.5));
    let line = Line::new(Point::new(1.0, 0.0, 2.0), [0.0, 0.6, 0.8])?;
    assert!(near((shift * turn).to_array(), (far * wide).to_array()));
    assert!(near(
        turn.apply(Point::new(1.0, 2.0, 3.0)).to_array(),
        wide.apply(Point::new(1.0, 2.0, 3.0)).to_array()
    ));
    assert!(
        near(shift.apply(line).moment(), far.apply(line).moment())
            && shift.apply(Direction::X) == Direction::X
    );
    assert!(near(
        Bivector::from(wide.apply(step)).to_array(),
        wide.apply(Bivector::from(step)).to_array()
    ));
    let moved: Motor = shift.apply(turn);
    assert!(near(moved.to_array(), (far * wide * far.inverse()).to_array()));
    let generator: Horizon = shift.log()?;
    assert!(
        near(generator.to_array(), [-0.5, -1.0, -1.5])
            && near(shift.sqrt()?.translation(), [0.5, 1.0, 1.5])
    );
    assert!(
        Shift::from_axis_angle([0.0, 0.0, 1.0], 1.0).is_err() && Horizon::try_from(E12).is_err()
    );
    assert_eq!(
        (step.to_string(), turn.s, step.dual().e12),
        ("e01 - 2 e02 + 0.5 e03".into(), wide.s, 0.5)
    );
    Ok(())
}

#[test]
fn stored_data_keeps_the_numbered_names() {
    let text = serde_json::to_string(&space::XZ).unwrap();
    assert_eq!(text, r#"{"e12":0.0,"e13":1.0,"e23":0.0}"#);
    let shift = pga::Shift::from_translation([2.0, 0.0, 0.0]);
    let text = serde_json::to_string(&shift).unwrap();
    assert_eq!(serde_json::from_str::<pga::Shift>(&text).unwrap(), shift);
    assert_eq!(serde_json::from_str::<pga::Motor>(&text).unwrap(), shift.into());
    assert!(serde_json::from_str::<pga::Shift>(r#"{"s":3.0}"#).is_err());
}

#[test]
fn a_motor_of_four_dimensions_has_its_matrix() -> Result<(), Error> {
    use hyperspace::*;
    let motor =
        Motor::from_translation([1.0, 2.0, 3.0, 4.0]) * Motor::from_plane_angle(E14, FRAC_PI_2)?;
    let rows = motor.to_homogeneous();
    assert!(near(rows[0], [0.0, 0.0, 0.0, -1.0, 1.0]) && near(rows[3], [1.0, 0.0, 0.0, 0.0, 4.0]));
    assert!(near(Motor::from_homogeneous(rows)?.shortest().to_array(), motor.to_array()));
    let mut points = [Point::new(0.0, 0.0, 0.0, 1.0); 3];
    motor.apply_slice(&mut points);
    assert!(points[2].distance(Point::new(0.0, 2.0, 3.0, 4.0)) < 1e-12);
    assert!(near(motor.apply(Direction::new(1.0, 0.0, 0.0, 0.0)).to_array(), [0.0, 0.0, 0.0, 1.0]));
    Ok(())
}

#[test]
fn the_habits_of_glam_give_its_answers() -> Result<(), Error> {
    use ga_runtime::glam::{DQuat, DVec3};
    use space::*;
    let (a, b) = ([0.3, -0.4, 1.2], [-1.0, 0.5, 0.25]);
    let ([u, v], [r, s]) = ([a, b].map(Vector::from), [a, b].map(Rotor::from_scaled_axis));
    let ([their_u, their_v], [p, q]) =
        ([a, b].map(DVec3::from), [a, b].map(|own| DQuat::from_scaled_axis(own.into())));
    assert!(near(r.to_quaternion(), p.to_array()) && near(r.to_scaled_axis(), a));
    assert!(near(
        [u.angle_between(v), r.angle_between(s), u[2]],
        [their_u.angle_between(their_v), p.angle_between(q), 1.2]
    ));
    assert!(near(
        u.rotate_towards(v, 0.5)?.to_array(),
        their_u.rotate_towards(their_v, 0.5).to_array()
    ));
    assert!(near(r.rotate_towards(s, 0.5)?.to_quaternion(), p.rotate_towards(q, 0.5).to_array()));
    assert!(near([X.rotate_towards(-X, 1.0)?.x, X.lerp(Y, 0.25).y], [1.0_f64.cos(), 0.25]));
    let (swing, twist) = r.swing_twist(Z)?;
    assert!(
        near((swing * twist).to_array(), r.to_array())
            && near([twist.apply(Z).z, swing.xy], [1.0, 0.0])
    );
    Ok(())
}

mod under_fused {
    use super::{near, pga::*};

    #[ga_macros::fused(Cl(3, 0, 1), strict;
        struct Horizon { e01, e02, e03 } rotor Turn { s, e12, e13, e23 } rotor Shift { s, e01, e02, e03 })]
    fn with_the_types(
        turn: Turn,
        step: Horizon,
    ) -> Result<(Point, Shift, Turn), ga_runtime::Error> {
        let shift = turn.apply(step * 2.0).exp();
        Ok(((shift * turn).apply(Point::ORIGIN), shift * shift, turn.sqrt()? * Turn::IDENTITY))
    }

    #[ga_macros::fused(Cl(3, 0, 1))]
    fn without_them(turn: Turn, step: Horizon) -> Point {
        (turn.apply(step * 2.0).exp() * turn).apply(Point::ORIGIN)
    }

    #[test]
    fn declared_types_are_fused() -> Result<(), ga_runtime::Error> {
        let (turn, step) = (
            Turn::from_axis_angle([0.0, 0.0, 1.0], std::f64::consts::FRAC_PI_2)?,
            Horizon::new(-0.25, 0.0, 0.0),
        );
        let (point, twice, half) = with_the_types(turn, step)?;
        assert!(
            near(point.to_array(), [0.0, 1.0, 0.0])
                && near(without_them(turn, step).to_array(), [0.0, 1.0, 0.0])
        );
        assert!(
            near(twice.translation(), [0.0, 2.0, 0.0])
                && near((half * half).to_array(), turn.to_array())
        );
        Ok(())
    }
}
