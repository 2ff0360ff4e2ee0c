//! Whole programs: a fused function, and small operations in other build profiles.

use crate::harness::{Batch, Random, floats};
use conformal::{infinity, up};
use ga_runtime::typenum::U1;
use std::process::Command;

ga_macros::clifford_algebra!(Cl(4, 1));

/// The pose and the tip of an arm with five joints. Each turn is a series to the fourth power.
macro_rules! arm {
    ($(#[$attribute:meta])? $name:ident) => {
        $(#[$attribute])?
        fn $name(angles: [f64; 5]) -> (Even, Vector) {
            let axis = |a: [f64; 3], b: [f64; 3]| (up(a) ^ up(b) ^ infinity()).dual();
            let turn = |axis: Bivector, angle: f64| {
                let x = axis * (angle / 2.0);
                let square = x * x;
                1.0 + x + square / 2.0 + square * x / 6.0 + square * square / 24.0
            };
            let then = |pose: Even, axis: Bivector, angle: f64| turn(pose.sandwich(axis), angle) * pose;

            let base = turn(axis([0.0, 0.0, 0.0], [0.0, 0.0, 1.0]), angles[0]);
            let shoulder = then(base, axis([0.5, 0.0, 1.0], [0.5, 1.0, 1.0]), angles[1]);
            let elbow = then(shoulder, axis([0.5, 0.0, 3.0], [0.5, 1.0, 3.0]), angles[2]);
            let roll = then(elbow, axis([2.0, 0.0, 3.5], [3.0, 0.0, 3.5]), angles[3]);
            let wrist = then(roll, axis([2.5, 0.0, 3.5], [2.5, 1.0, 3.5]), angles[4]);
            (wrist, wrist.sandwich(up([3.0, 0.0, 3.5])).grade::<U1>())
        }
    };
}

arm!(plain);
arm!(
    #[ga_macros::fused(Cl(4, 1), strict)]
    fused
);

pub fn arm() {
    let inputs = || {
        let mut random = Random(5);
        (0..32).map(move |_| ([(); 5].map(|()| random.next()), ()))
    };
    let read =
        |(pose, tip): &(Even, Vector)| floats(pose.to_array().into_iter().chain(tip.to_array()));
    let theirs = Batch::new(inputs(), |angles, ()| plain(angles)).entry(read);
    Batch::new(inputs(), |angles, ()| fused(angles)).entry(read).against(
        "a conformal arm, fused",
        "itself, not fused",
        theirs,
        1e-12,
        Some(1.0 / 7.0),
    );
}

pub fn profiles() {
    for (profile, limit) in [("dev", "1.5"), ("game", "2"), ("checked", "2")] {
        let status = Command::new(env!("CARGO"))
            .args([
                "run",
                "--quiet",
                "--package",
                "ga-profiles",
                "--profile",
                profile,
                "--",
                profile,
                limit,
            ])
            .current_dir(env!("CARGO_MANIFEST_DIR"))
            .status();
        assert!(status.is_ok_and(|status| status.success()), "the profile {profile} failed");
    }
}
