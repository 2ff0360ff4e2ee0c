//! The conformal model in both of its bases.

use crate::harness::{Batch, Entry, Random, time};

fn entry<A: Clone + 'static, B: Clone + 'static, O: 'static>(
    pairs: Vec<(A, B)>,
    work: impl Fn(A, B) -> O + 'static,
) -> Entry<'static> {
    Batch::new(pairs.into_iter(), work).entry(|_| Vec::new())
}

macro_rules! bases {
    ($($module:ident: $signature:ident $counts:tt $float:ident;)*) => {$(
        #[allow(dead_code)]
        mod $module {
            use super::*;
            ga_macros::clifford_algebra!($signature $counts, scalar = $float);
            use conformal::{Circle, Line, Sphere, classify, dilation, rotation, translation, up};

            /// Each rotor keeps infinity where it is, or not.
            fn pairs<B>(is_similarity: bool, other: impl Fn([[$float; 3]; 3]) -> B) -> Vec<(Rotor, B)> {
                let mut random = Random(2);
                let pair = |_| {
                    let points = [(); 3].map(|()| [(); 3].map(|()| random.next() as $float));
                    let turn = rotation(Line::new(points[0], points[1]).unwrap(), 1.0).unwrap();
                    let general = Bivector::from_array(std::array::from_fn(|_| 0.3 * random.next() as $float)).exp();
                    let similarity = translation(points[2]) * dilation(1.5).unwrap() * turn;
                    (if is_similarity { similarity } else { general }, other(points))
                };
                (0..64).map(pair).collect()
            }

            pub fn product() -> Entry<'static> {
                entry(pairs(false, |[a, ..]| translation(a)), |a, b| a * b)
            }

            pub fn apply() -> Entry<'static> {
                entry(pairs(false, |[a, ..]| up(a)), Rotor::apply)
            }

            pub fn calls() -> [(&'static str, Entry<'static>); 8] {
                let sphere = |[a, ..]: [[$float; 3]; 3]| Sphere::new(a, 2.0).unwrap();
                let circle = |[a, b, _]: [[$float; 3]; 3]| Circle::new(a, 2.0, b).unwrap();
                let blade = |[a, b, c]: [[$float; 3]; 3]| up(a) ^ up(b) ^ up(c);
                [
                    ("`classify` of a circle", entry(pairs(true, blade), |_, blade| classify(blade).unwrap())),
                    ("`classify` of a sphere", entry(pairs(true, |at| Vector::from(sphere(at))), |_, blade| classify(blade).unwrap())),
                    ("a similarity on a sphere", entry(pairs(true, sphere), Rotor::apply)),
                    ("any rotor on a sphere", entry(pairs(false, sphere), Rotor::apply)),
                    ("a similarity on a circle", entry(pairs(true, circle), Rotor::apply)),
                    ("any rotor on a circle", entry(pairs(false, circle), Rotor::apply)),
                    ("the blade of a circle", entry(pairs(true, circle), |_, circle| Trivector::from(circle))),
                    ("two spheres `meet`", entry(pairs(true, |at| [sphere(at), sphere([at[1]; 3])]), |_, [a, b]| a.meet(b).unwrap())),
                ]
            }
        }
    )*};
}

bases! {
    diagonal: Cl(4, 1) f64;
    null: Conformal(3) f64;
    diagonal_f32: Cl(4, 1) f32;
    null_f32: Conformal(3) f32;
}

pub fn run() {
    let peer = "itself in Cl(4,1)";
    time("`Conformal(3)` rotor product, f64", peer, [null::product(), diagonal::product()], 1.5);
    time("`Conformal(3)` rotor on a point, f64", peer, [null::apply(), diagonal::apply()], 1.5);
    time(
        "`Conformal(3)` rotor product, f32",
        peer,
        [null_f32::product(), diagonal_f32::product()],
        1.5,
    );
    time(
        "`Conformal(3)` rotor on a point, f32",
        peer,
        [null_f32::apply(), diagonal_f32::apply()],
        1.5,
    );
    for (basis, calls, product) in [
        ("Cl(4,1)", diagonal::calls(), diagonal::product as fn() -> _),
        ("`Conformal(3)`", null::calls(), null::product),
    ] {
        for (work, ours) in calls {
            time(&format!("{work}, {basis}"), "its rotor product", [ours, product()], 3.0);
        }
    }
}
