//! The pose, Jacobian and joint torques of an arm with seven joints.
//!
//! The torques come from the recursive Newton-Euler algorithm, twice: for any arm that is given at run
//! time, and for one whose numbers `#[fused]` can see.

ga_macros::clifford_algebra!(Cl(3, 0, 1));

pub use fixed::{GRAVITY, JOINTS, Joint};
use ga_runtime::Result;

/// A joint and the link that it carries, in the frame of that link.
pub struct Link {
    mount: Motor,
    axis: Twist,
    body: Inertia,
}

impl Link {
    /// The link of a joint.
    pub fn new(joint: Joint) -> Result<Self> {
        let axis = Twist::new(joint.axis, [0.0; 3]);
        Ok(Self { mount: Motor::from_translation(joint.offset), axis, body: joint.body()? })
    }

    /// Its pose in the frame of the link before it.
    fn pose(&self, angle: f64) -> Motor {
        self.mount * (self.axis * angle).exp()
    }
}

/// The pose of the hand, and the twist that each joint gives it at unit speed: the columns of the Jacobian.
fn kinematics(links: &[Link; 7], angles: [f64; 7]) -> (Motor, [Twist; 7]) {
    let mut pose = Motor::IDENTITY;
    let jacobian = std::array::from_fn(|k| {
        pose *= links[k].pose(angles[k]);
        pose.apply(links[k].axis)
    });
    (pose, jacobian)
}

/// The torques that give the joints these angles, speeds and accelerations.
pub fn torques(links: &[Link; 7], [angles, speeds, accelerations]: [[f64; 7]; 3]) -> [f64; 7] {
    let poses: [Motor; 7] = std::array::from_fn(|k| links[k].pose(angles[k]));
    let (mut velocity, mut acceleration) = (Twist::ZERO, Twist::new([0.0; 3], [0.0, 0.0, GRAVITY]));
    let mut loads = [Wrench::ZERO; 7];
    for (k, Link { axis, body, .. }) in links.iter().enumerate() {
        let (back, spin) = (poses[k].inverse(), *axis * speeds[k]);
        velocity = back.apply(velocity) + spin;
        acceleration = back.apply(acceleration) + *axis * accelerations[k] + velocity.cross(spin);
        loads[k] = *body * acceleration + velocity.cross(*body * velocity);
    }
    for k in (1..7).rev() {
        loads[k - 1] += poses[k].apply(loads[k]);
    }
    std::array::from_fn(|k| loads[k].power(links[k].axis))
}

/// One arm, with its numbers in the source.
#[ga_macros::fused(Cl(3, 0, 1), strict)]
#[allow(clippy::needless_range_loop)]
pub mod fixed {
    use super::*;

    /// A joint that turns about a unit `axis`, and its link, in metres and kilograms.
    #[derive(Clone, Copy)]
    #[allow(missing_docs)]
    pub struct Joint {
        pub offset: [f64; 3],
        pub axis: [f64; 3],
        pub mass: f64,
        pub centre: [f64; 3],
        /// The principal moments, which lie along the axes.
        pub moments: [f64; 3],
    }

    impl Joint {
        /// The inertia of the link.
        pub fn body(self) -> Result<Inertia> {
            let [x, y, z] = self.moments;
            Inertia::new(
                self.mass,
                Point::from_array(self.centre),
                [[x, 0.0, 0.0], [0.0, y, 0.0], [0.0, 0.0, z]],
            )
        }
    }

    /// The weight of the links is the same as the base accelerating upward by this.
    pub const GRAVITY: f64 = 9.80665;
    const ROLL: [f64; 3] = [0.0, 0.0, 1.0];
    const PITCH: [f64; 3] = [0.0, 1.0, 0.0];

    /// The joints, from the base to the hand.
    #[rustfmt::skip]
    pub const JOINTS: [Joint; 7] = [
        Joint { offset: [0.0, 0.0, 0.16], axis: ROLL, mass: 4.0, centre: [0.0, -0.03, 0.12], moments: [0.1, 0.09, 0.02] },
        Joint { offset: [0.0, 0.0, 0.2], axis: PITCH, mass: 4.0, centre: [0.0003, 0.04, 0.06], moments: [0.05, 0.044, 0.018] },
        Joint { offset: [0.0, 0.0, 0.2], axis: ROLL, mass: 3.0, centre: [0.0, 0.03, 0.13], moments: [0.08, 0.075, 0.01] },
        Joint { offset: [0.08, 0.0, 0.22], axis: PITCH, mass: 2.7, centre: [0.0, -0.03, 0.07], moments: [0.03, 0.029, 0.01] },
        Joint { offset: [-0.08, 0.0, 0.18], axis: ROLL, mass: 1.7, centre: [0.0001, -0.02, 0.08], moments: [0.02, 0.018, 0.005] },
        Joint { offset: [0.0, 0.0, 0.22], axis: PITCH, mass: 1.8, centre: [0.0, 0.0004, 0.0006], moments: [0.005, 0.0047, 0.0036] },
        Joint { offset: [0.09, 0.0, 0.08], axis: ROLL, mass: 0.3, centre: [0.0, 0.0, 0.02], moments: [0.001, 0.001, 0.001] },
    ];

    /// The same algorithm. A shift and a turn each have few coefficients, so they are applied in turn.
    pub fn torques([angles, speeds, accelerations]: [[f64; 7]; 3]) -> Result<[f64; 7]> {
        let (mut velocity, mut acceleration) =
            (Twist::ZERO, Twist::new([0.0; 3], [0.0, 0.0, GRAVITY]));
        let (mut turns, mut loads) = ([Motor::IDENTITY; 7], [Wrench::ZERO; 7]);
        for k in 0..7 {
            let (axis, body) = (Twist::new(JOINTS[k].axis, [0.0; 3]), JOINTS[k].body()?);
            turns[k] = (axis * angles[k]).exp();
            let (shift, turn) =
                (Motor::from_translation(JOINTS[k].offset).inverse(), turns[k].inverse());
            velocity = turn.apply(shift.apply(velocity)) + axis * speeds[k];
            acceleration = turn.apply(shift.apply(acceleration))
                + axis * accelerations[k]
                + velocity.cross(axis * speeds[k]);
            loads[k] = body * acceleration + velocity.cross(body * velocity);
        }
        let mut torques = [0.0; 7];
        for k in (0..7).rev() {
            torques[k] = loads[k].power(Twist::new(JOINTS[k].axis, [0.0; 3]));
            if k > 0 {
                let passed =
                    Motor::from_translation(JOINTS[k].offset).apply(turns[k].apply(loads[k]));
                loads[k - 1] += passed;
            }
        }
        Ok(torques)
    }
}

/// The links of that arm.
pub fn links() -> Result<[Link; 7]> {
    let [a, b, c, d, e, f, g] = JOINTS.map(Link::new);
    Ok([a?, b?, c?, d?, e?, f?, g?])
}

fn main() -> Result<()> {
    let (links, angles) = (links()?, [0.3, -0.7, 0.2, 1.1, -0.4, 0.9, 0.5]);
    let (pose, jacobian) = kinematics(&links, angles);
    let hand = pose.apply(Point::ORIGIN);
    println!("the hand is at {hand:.4}");
    for (k, column) in jacobian.iter().enumerate() {
        println!("joint {k} moves it by {:7.4}", column.velocity(hand));
    }

    // At rest, each joint holds the weight of the links beyond it.
    let (mut pose, mut weights) = (Motor::IDENTITY, [Wrench::ZERO; 7]);
    for (k, link) in links.iter().enumerate() {
        pose *= link.pose(angles[k]);
        weights[k] =
            Wrench::at(pose.apply(link.body.centre()), [0.0, 0.0, link.body.mass() * GRAVITY]);
    }
    for (k, torque) in torques(&links, [angles, [0.0; 7], [0.0; 7]]).into_iter().enumerate() {
        let held: Wrench = weights[k..].iter().copied().sum();
        assert!((held.power(jacobian[k]) - torque).abs() < 1e-12);
    }

    let motion = [angles, [0.5; 7], [-1.0; 7]];
    let (general, fused) = (torques(&links, motion), fixed::torques(motion)?);
    println!("in motion, the torques are {general:.3?}");
    assert!(general.iter().zip(fused).all(|(a, b)| (a - b).abs() < 1e-12));
    Ok(())
}
