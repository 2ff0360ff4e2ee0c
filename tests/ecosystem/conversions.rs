//! Other crates' traits and types, on an algebra whose crate declares no feature of its own.

use common::{Random, assert_near, float};
use ga_runtime::nalgebra::{
    Isometry2, Isometry3, Point2, Point3, UnitQuaternion, Vector2, Vector3,
};
use ga_runtime::num_traits::{One, Zero};
use ga_runtime::rand::{RngExt, SeedableRng, rngs::SmallRng};
use ga_runtime::{approx, approx05, bytemuck, glam, mint};

mod space {
    common::use_algebra!(Cl(3), scalar = f32);
}
mod pga {
    common::use_algebra!(Cl(3, 0, 1));
}

#[test]
fn buffers_cast_to_floats_in_the_documented_order() {
    use space::*;
    assert_eq!(
        bytemuck::cast_slice::<Vector, f32>(&[E1, 2.0 * E3]),
        [1.0, 0.0, 0.0, 0.0, 0.0, 2.0]
    );
    let counted = Multivector::from_array([0.0, 1.0, 2.0, 3.0, 12.0, 13.0, 23.0, 123.0]);
    assert_eq!(
        bytemuck::cast::<_, [f32; 8]>(counted),
        [0.0, 12.0, 13.0, 23.0, 1.0, 2.0, 3.0, 123.0]
    );
    assert_eq!(bytemuck::cast::<_, [f32; 4]>(Rotor::IDENTITY), [1.0, 0.0, 0.0, 0.0]);
    // Each coefficient is its blade's place in blade order.
    let counted = pga::Multivector::from_array(std::array::from_fn(|place| place as f64));
    assert_eq!(
        bytemuck::cast::<_, [f64; 16]>(counted),
        [0, 8, 9, 10, 5, 6, 7, 15, 2, 3, 4, 14, 1, 11, 12, 13].map(f64::from)
    );
    assert_eq!(align_of::<pga::Multivector>(), align_of::<f64>());
    assert_eq!(
        bytemuck::cast::<[f64; 3], pga::Point>([1.0, 2.0, 3.0]),
        pga::Point::new(1.0, 2.0, 3.0)
    );
}

#[test]
fn approximate_equality_and_identities() {
    use space::*;
    approx::assert_relative_eq!(E1 * 1.000_000_1, E1);
    approx::assert_abs_diff_ne!(E1 + E2 * 0.1, E1, epsilon = 0.01);
    approx05::assert_ulps_eq!(Rotor::IDENTITY, (E12 * 1e-9).exp());
    approx05::assert_abs_diff_eq!(
        float("Cl(50)", "1 + 1E-9 e[50]"),
        float("Cl(50)", "1"),
        epsilon = 1e-8
    );
    approx05::assert_abs_diff_ne!(float("Cl(50)", "1"), float("Cl(50)", "1 + e[50]"));
    assert!(Bivector::zero().is_zero() && !E12.is_zero());
    assert_eq!(ga_runtime::num_traits::pow(Even::one() + E12, 4), Even::from(-4.0));
}

#[test]
fn glam_and_mint_convert_both_ways() {
    use space::*;
    let (quat, v) = (glam::Quat::from_rotation_y(0.7), glam::Vec3::new(1.0, 2.0, 3.0));
    let rotor = Rotor::from(quat);
    assert!(glam::Vec3::from(rotor.apply(Vector::from(v))).abs_diff_eq(quat * v, 1e-6));
    assert_eq!(glam::Quat::from(rotor), quat);
    let minted = mint::Quaternion::from(rotor);
    assert_eq!((minted.s, minted.v.y, Rotor::from(minted)), (quat.w, quat.y, rotor));
    assert_eq!(Vector::from(mint::Vector3::from(E2)), E2);
}

#[test]
fn nalgebra_isometries_convert_both_ways() {
    use pga::*;
    let mut random = Random(1);
    let (isometry, point) = (
        Isometry3::new(random.floats().into(), random.floats().into()),
        Point3::from(random.floats()),
    );
    assert_near(Motor::from(isometry).apply(Point::from(point)), isometry * point, 1e-15);
    assert_near(Isometry3::from(Motor::from(isometry)) * point, isometry * point, 1e-15);

    let turn = UnitQuaternion::from_euler_angles(0.1_f32, 0.2, 0.3);
    let turned = Vector3::from(space::Rotor::from(turn).apply(space::Vector::from(Vector3::x())));
    assert!((turned - turn * Vector3::x()).norm() < 1e-6);
    assert_eq!(UnitQuaternion::from(space::Rotor::from(turn)), turn);
}

#[test]
fn nalgebra_plane_isometries_convert_both_ways() {
    common::use_algebra!(Cl(2, 0, 1));
    let (isometry, point) = (Isometry2::new(Vector2::new(1.0, -2.0), 2.5), Point2::new(0.5, 3.0));
    assert_near(Motor::from(isometry).apply(Point::from(point)), isometry * point, 1e-14);
    assert_near(Isometry2::from(Motor::from(isometry)) * point, isometry * point, 1e-14);
}

/// Under the Haar measure a rotor is uniform on the 3-sphere, where each coefficient has the mean
/// square 1/4 and the mean fourth power 1/8.
#[test]
fn random_rotations_are_uniform() {
    const SAMPLES: u16 = 4000;
    let mut rng = SmallRng::seed_from_u64(1);
    let rotors: Vec<space::Rotor> = (0..SAMPLES).map(|_| rng.random()).collect();
    for slot in 0..4 {
        let mean = |power| {
            f64::from(
                rotors.iter().map(|rotor| rotor.to_array()[slot].powi(power)).sum::<f32>()
                    / f32::from(SAMPLES),
            )
        };
        assert_near([mean(1), mean(2), mean(4)], [0.0, 0.25, 0.125], 0.02);
    }
    assert_eq!(rng.random::<pga::Motor>().translation(), [0.0; 3]);
    assert!(
        rng.random::<pga::Bivector>().to_array().iter().all(|value| (0.0..1.0).contains(value))
    );
}
