//! Rotors in eight lanes of `f32`, beside ultraviolet's, which check nothing.

use crate::harness::{Batch, floats};
use crate::transforms::{PAIRS, rotors, space, triples};
use ga_runtime::wide::f32x8;
use ultraviolet::{Lerp, Rotor3x8, Slerp, Vec3x8};

mod eight {
    ga_macros::clifford_algebra!(Cl(3), scalar = ga_runtime::wide::f32x8);
}

fn turns(seed: u64) -> Vec<(eight::Rotor, Rotor3x8)> {
    let all: Vec<_> = rotors(seed).collect();
    let both = |own: &[space::Rotor; 8]| {
        let [s, xy, xz, yz] = [0, 1, 2, 3].map(|k| own.map(|rotor| rotor.to_array()[k]).into());
        (eight::Rotor::from_lanes(*own), Rotor3x8::new(s, ultraviolet::Bivec3x8::new(xy, xz, yz)))
    };
    all.as_chunks().0.iter().map(both).collect()
}

fn vectors(seed: u64) -> Vec<(eight::Vector, Vec3x8)> {
    let all: Vec<_> = triples(seed, PAIRS).collect();
    let both = |own: &[[f32; 3]; 8]| {
        let [x, y, z] = [0, 1, 2].map(|k| own.map(|xyz| xyz[k]).into());
        (eight::Vector::from_lanes(own.map(space::Vector::from)), Vec3x8::new(x, y, z))
    };
    all.as_chunks().0.iter().map(both).collect()
}

/// A row compares the sizes of one coefficient, which is named for each side.
macro_rules! rows {
    ($($work:literal ($a:ident in $left:expr, $b:ident in $right:expr) $ours:expr, $theirs:expr => $own:ident, $other:ident;)*) => {$(
        let pairs: Vec<_> = $left.into_iter().zip($right).collect();
        let ours = Batch::new(pairs.iter().map(|(a, b)| (a.0, b.0)), |$a, $b| $ours);
        let theirs = Batch::new(pairs.iter().map(|(a, b)| (a.1, b.1)), |$a, $b| $theirs);
        ours.entry(|x| floats(x.$own.to_array().map(f32::abs))).against(
            concat!($work, ", in `f32x8`"),
            "ultraviolet `Rotor3x8`",
            theirs.entry(|x| floats(x.$other.to_array().map(f32::abs))),
            2e-3,
            Some(1.0),
        );
    )*};
}

pub fn run() {
    let t = std::hint::black_box(0.3);
    rows! {
        "rotor times rotor" (a in turns(1), b in turns(2)) a * b, a * b => s, s;
        "rotor on a vector" (a in turns(1), v in vectors(2)) a.apply(v), a * v => e1, x;
        "rotor `normalize`" (a in turns(1), _b in turns(2)) a.normalize().unwrap(), a.normalized() => s, s;
        "rotor `nlerp`" (a in turns(1), b in turns(2))
            a.nlerp(b, f32x8::splat(t)).unwrap(), a.lerp(b, t.into()).normalized() => s, s;
        "rotor `slerp`" (a in turns(1), b in turns(2)) a.slerp(b, f32x8::splat(t)).unwrap(), a.slerp(b, t.into()) => s, s;
        "rotor `from_vectors`" (a in vectors(1), b in vectors(2))
            eight::Rotor::from_vectors(a, b).unwrap(), Rotor3x8::from_rotation_between(a.normalized(), b.normalized()) => s, s;
    }
}
