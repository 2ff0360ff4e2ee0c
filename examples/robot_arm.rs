//! The forward kinematics of a robot arm, as a product of motors.
//!
//! Each joint turns about a line, given where it lies when all angles are zero. The pose of the
//! hand is the product of the turns, from the base outward.

use ga_runtime::Error;

ga_macros::clifford_algebra!(Cl(3, 0, 1));

const UP: [f64; 3] = [0.0, 0.0, 1.0];
const SIDEWAYS: [f64; 3] = [0.0, -1.0, 0.0];

fn pose(joints: &[Line; 3], degrees: [f64; 3]) -> Motor {
    let turn = |(&axis, angle): (&Line, f64)| Motor::from_screw(axis, angle.to_radians(), 0.0);
    joints.iter().zip(degrees).map(turn).product()
}

fn main() -> Result<(), Error> {
    let waist = Line::new(Point::ORIGIN, UP)?;
    let shoulder = Line::new(Point::new(0.0, 0.0, 0.4), SIDEWAYS)?;
    let elbow = Line::new(Point::new(0.5, 0.0, 0.4), SIDEWAYS)?;
    let (joints, hand) = ([waist, shoulder, elbow], Point::new(0.8, 0.0, 0.4));

    for degrees in [[0.0; 3], [90.0, 0.0, 0.0], [0.0, 90.0, 0.0], [45.0, 30.0, -60.0]] {
        let place = pose(&joints, degrees).apply(hand);
        println!("angles {degrees:5.1?}: the hand is at {:6.3?}", place.to_array());
    }

    let goal = pose(&joints, [45.0, 30.0, -60.0]);
    let halfway = Motor::IDENTITY.slerp(goal, 0.5)?.apply(hand);
    println!("halfway along the screw to the last pose: {:6.3?}", halfway.to_array());
    Ok(())
}
