//! Seeded inputs, each as our value and the peer's.

use super::{Float, Quat, Vec2, Vec3, pga, pga2, plane, space};
use crate::harness::Random;
use crate::transforms::PAIRS;
use nalgebra::{Isometry2, Isometry3, UnitComplex, UnitDualQuaternion, UnitQuaternion};

/// Each number is from -1 to 1.
pub fn numbers<const N: usize>(seed: u64) -> impl Iterator<Item = [Float; N]> {
    // The generator is linear, so seeds in a row would give points in a row.
    let mut random = Random(seed.wrapping_mul(0x9e37_79b9_7f4a_7c15).swap_bytes().wrapping_pow(3));
    std::iter::repeat_with(move || [(); N].map(|()| random.next() as Float))
}

pub fn made<const N: usize, T>(seed: u64, make: impl Fn([Float; N]) -> T) -> Vec<T> {
    numbers(seed).take(PAIRS).map(make).collect()
}

pub fn mapped<A, B, T>(pairs: Vec<(A, B)>, change: impl Fn(A, B) -> T) -> Vec<T> {
    pairs.into_iter().map(|(ours, theirs)| change(ours, theirs)).collect()
}

pub fn angles(seed: u64) -> Vec<(Float, Float)> {
    made(seed, |[x]| (3.0 * x, 3.0 * x))
}

pub fn fractions(seed: u64) -> Vec<(Float, Float)> {
    made(seed, |[x]| (x.abs(), x.abs()))
}

pub fn triples<T: From<[Float; 3]>>(seed: u64) -> Vec<(T, Vec3)> {
    made(seed, |xyz| (xyz.into(), xyz.into()))
}

pub fn doubles<T: From<[Float; 2]>>(seed: u64) -> Vec<(T, Vec2)> {
    made(seed, |xy| (xy.into(), xy.into()))
}

/// Uniformly random rotations, each the short way.
pub fn rotors(seed: u64) -> Vec<(space::Rotor, Quat)> {
    let turns = numbers(seed).map(Quat::from_array).filter(|q| q.w > 0.0 && q.length() < 1.0);
    let both = |q: Quat| (space::Rotor::from_quaternion(q.to_array()).unwrap(), q.normalize());
    turns.take(PAIRS).map(both).collect()
}

pub fn motors(seed: u64) -> Vec<(pga::Motor, Isometry3<Float>)> {
    let both = |((_, q), shift): ((_, Quat), [Float; 3])| {
        let turn = UnitQuaternion::new_unchecked(q.to_array().into());
        let motor = pga::Motor::from_rotation_translation(q.to_array(), shift).unwrap();
        (motor, Isometry3::from_parts(shift.into(), turn))
    };
    rotors(seed).into_iter().zip(numbers(seed + 100)).map(both).collect()
}

/// The peer's pose is a turn and then a shift.
pub fn poses() -> Vec<(pga::Motor, (Quat, Vec3))> {
    mapped(motors(1), |m, _| (m, (Quat::from_array(m.to_quaternion()), m.translation().into())))
}

pub fn duals(seed: u64) -> Vec<(pga::Motor, UnitDualQuaternion<Float>)> {
    mapped(motors(seed), |ours, theirs| (ours, UnitDualQuaternion::from_isometry(&theirs)))
}

pub fn plane_rotors(seed: u64) -> Vec<(plane::Rotor, UnitComplex<Float>)> {
    let ours = |angle| plane::Rotor::from_plane_angle(plane::E12, angle).unwrap();
    mapped(angles(seed), |angle, _| (ours(angle), UnitComplex::new(angle)))
}

pub fn plane_motors(seed: u64) -> Vec<(pga2::Motor, Isometry2<Float>)> {
    made(seed, |[x, y, z]| {
        let ours = pga2::Motor::from_rotation_translation(3.0 * z, [x, y]);
        (ours, Isometry2::new([x, y].into(), 3.0 * z))
    })
}
