//! Four bones move each vertex, beside a loop over nalgebra's dual quaternions.

use crate::harness::{Batch, Entry, Random, floats};
use crate::transforms::{PAIRS, pga, triples};
use ga_runtime::wide::f32x8;
use nalgebra::{Point3, Quaternion, Translation3, UnitDualQuaternion, UnitQuaternion};
use std::array::from_fn;

mod eight {
    ga_macros::clifford_algebra!(Cl(3, 0, 1), scalar = ga_runtime::wide::f32x8);
}

const WEIGHTS: [f32; 4] = [0.4, 0.3, 0.2, 0.1];

/// Each bone is turned by up to this many degrees, about any axis. Bones over a half turn apart are left out, as
/// the blend of the peer then depends on their order.
fn vertices(degrees: f64) -> Vec<([pga::Motor; 4], [f32; 3])> {
    let mut random = Random(3);
    let mut bone = || {
        let [axis, shift] = [(); 2].map(|()| [(); 3].map(|()| random.next() as f32));
        let turn = pga::Motor::from_axis_angle(axis, (random.next() * degrees).to_radians() as f32);
        pga::Motor::from_translation(shift) * turn.unwrap()
    };
    let are_near = |bones: &[pga::Motor; 4]| {
        bones.iter().all(|&a| bones.iter().all(|&b| (a.reverse() * b).s > 0.0))
    };
    std::iter::repeat_with(|| [(); 4].map(|()| bone()))
        .filter(are_near)
        .zip(triples(3, PAIRS))
        .collect()
}

fn dual(motor: pga::Motor) -> UnitDualQuaternion<f32> {
    let turn = UnitQuaternion::new_unchecked(Quaternion::from(motor.to_quaternion()));
    UnitDualQuaternion::from_parts(Translation3::from(motor.translation()), turn)
}

/// One loop serves every row, so that the compiler inlines the peer into it.
fn with_dual_quaternions(all: &[([pga::Motor; 4], [f32; 3])]) -> Entry<'static> {
    Batch::new(all.iter().map(|own| (own.0.map(dual), own.1)), |bones, vertex| {
        let weighted = |k: usize| {
            bones[k].into_inner() * WEIGHTS[k].copysign(bones[k].real.dot(&bones[0].real))
        };
        let sum = weighted(0) + weighted(1) + weighted(2) + weighted(3);
        UnitDualQuaternion::new_normalize(sum).transform_point(&Point3::from(vertex))
    })
    .entry(|point| floats(point.iter().copied()))
}

pub fn run() {
    let peer = "nalgebra's dual quaternions";
    for degrees in [20.0, 100.0] {
        let all = vertices(degrees);
        let theirs = with_dual_quaternions(&all);
        let ours = Batch::new(all.into_iter(), |bones, vertex| {
            pga::Motor::blend(bones.into_iter().zip(WEIGHTS))
                .unwrap()
                .apply(pga::Point::from(vertex))
        });
        let work = format!("a vertex skinned with `blend`, turns up to {degrees}°");
        ours.entry(|point| floats(point.to_array())).against(&work, peer, theirs, 2e-3, Some(1.5));
    }

    let all = vertices(100.0);
    let theirs = with_dual_quaternions(&all);
    let in_lanes = all.as_chunks::<8>().0.iter().map(|own| {
        let bones: [_; 4] = from_fn(|k| eight::Motor::from_lanes(own.map(|vertex| vertex.0[k])));
        (bones, eight::Point::from_lanes(own.map(|vertex| pga::Point::from(vertex.1))))
    });
    let ours = Batch::new(in_lanes, |bones, places| {
        eight::Motor::blend(bones.into_iter().zip(WEIGHTS.map(f32x8::splat))).unwrap().apply(places)
    });
    let mut ours = ours.entry(|points| {
        floats(points.to_lanes::<()>().into_iter().flat_map(|point| point.to_array()))
    });
    ours.items = all.len();
    ours.against("a vertex skinned in `f32x8`, turns up to 100°", peer, theirs, 2e-3, Some(0.4));
}
