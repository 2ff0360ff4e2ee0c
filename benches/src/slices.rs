//! The slice forms, in `f32`, beside a plain loop.

use crate::harness::{Entry, floats};
use crate::transforms::{PAIRS, isometries, motors, pga, rotors, space, triples, turns};
use glam::{Quat, Vec3};
use nalgebra::{Isometry3, Point3, UnitDualQuaternion};
use pga::{Motor, Point};
use space::{Rotor, Vector};
use std::hint::black_box;

const MANY: usize = 1024;

/// `work` writes one result for each of `MANY` pairs.
fn many<A: Copy + 'static, B: Copy + 'static, const N: usize>(
    a: impl Iterator<Item = A>,
    b: impl Iterator<Item = B>,
    work: impl Fn(&[A], &[B], &mut [B]) + 'static,
    read: impl Fn(&B) -> [f32; N],
) -> Entry<'static> {
    let (a, b): (Vec<_>, Vec<_>) =
        a.zip(b).collect::<Vec<_>>().repeat(MANY / PAIRS).into_iter().unzip();
    let mut out = b.clone();
    work(&a, &b, &mut out);
    let results = floats(out.iter().flat_map(read));
    Entry {
        results,
        items: 1,
        work: Box::new(move || work(black_box(&a), black_box(&b), black_box(&mut out))),
    }
}

fn looped<A: Copy, B: Copy>(work: impl Fn(A, B) -> B) -> impl Fn(&[A], &[B], &mut [B]) {
    move |a, b, out| a.iter().zip(b).zip(out).for_each(|((&a, &b), out)| *out = work(a, b))
}

fn in_place<A: Copy, B: Copy>(work: impl Fn(A, B) -> B) -> impl Fn(&[A], &[B], &mut [B]) {
    move |a, _, out| a.iter().zip(out).for_each(|(&a, out)| *out = work(a, *out))
}

pub fn run() {
    let row = |work: &str, peer, mut ours: Entry<'_>, theirs| {
        ours.against(&format!("{work}, 1,024 of them"), peer, theirs, 2e-3, Some(0.5))
    };
    let (rotor, quat) = (|r: &Rotor| r.to_quaternion(), |q: &Quat| q.to_array());
    let (motor, isometry) =
        (|m: &Motor| m.translation(), |m: &Isometry3<f32>| m.translation.vector.into());
    let duals = |seed| isometries(seed).map(|m| UnitDualQuaternion::from_isometry(&m));
    let t = black_box(0.3);
    row(
        "rotor `compose_each`",
        "glam",
        many(rotors(1), rotors(2), |a, b, out| Rotor::compose_each(a, b, out).unwrap(), rotor),
        many(turns(1), turns(2), looped(|a, b| a * b), quat),
    );
    row(
        "rotor `apply_each`",
        "glam",
        many(
            rotors(1),
            triples(2, PAIRS).map(Vector::from),
            |a, _, out| Rotor::apply_each(a, out).unwrap(),
            |v| v.to_array(),
        ),
        many(turns(1), triples(2, PAIRS).map(Vec3::from), in_place(|q: Quat, v| q * v), |v| {
            v.to_array()
        }),
    );
    row(
        "rotor `slerp_each`",
        "glam",
        many(
            rotors(1),
            rotors(2),
            move |a, b, out| Rotor::slerp_each(a, b, t, out).unwrap(),
            rotor,
        ),
        many(turns(1), turns(2), looped(move |a: Quat, b| a.slerp(b, t)), quat),
    );
    row(
        "motor `compose_each`",
        "nalgebra",
        many(motors(1), motors(2), |a, b, out| Motor::compose_each(a, b, out).unwrap(), motor),
        many(isometries(1), isometries(2), looped(|a, b| a * b), isometry),
    );
    row(
        "motor `apply_each`",
        "nalgebra",
        many(
            motors(1),
            triples(2, PAIRS).map(Point::from),
            |a, _, out| Motor::apply_each(a, out).unwrap(),
            |p| p.to_array(),
        ),
        many(
            isometries(1),
            triples(2, PAIRS).map(Point3::from),
            in_place(|m: Isometry3<f32>, p| m * p),
            |&p| p.into(),
        ),
    );
    row(
        "motor `slerp_each`",
        "nalgebra",
        many(
            motors(1),
            motors(2),
            move |a, b, out| Motor::slerp_each(a, b, t, out).unwrap(),
            motor,
        ),
        many(
            duals(1),
            duals(2),
            looped(move |a: UnitDualQuaternion<f32>, b| a.sclerp(&b, t)),
            |q| isometry(&q.to_isometry()),
        ),
    );
}
