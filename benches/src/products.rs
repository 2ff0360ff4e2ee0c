//! The full geometric product of generated types.

use crate::harness::{Batch, IS_NATIVE, Random, floats};

const PAIRS: usize = 32;

macro_rules! contest {
    ($module:ident, $name:literal, $float:ident, ($($signature:tt)*), [$first:ident = $first_square:ident $(, $vector:ident = $square:ident)*], [$($theirs:ident $ours:ident)*]) => {
        mod $module {
            use super::{Batch, IS_NATIVE, PAIRS, Random, floats};

            pub mod ours {
                ga_macros::clifford_algebra!(Cl($($signature)*), scalar = $float);
            }

            #[allow(dead_code, clippy::all)]
            mod theirs {
                ga_generator::ga! {
                    element_type = $float;
                    scalar_name = s;
                    elements = [$first = $first_square $(, $vector = $square)*];
                    group Grade0 = s;
                    group Grade1 = $first $(+ $vector)*;
                    group Grade2 = Grade1 ^ Grade1;
                    group Grade3 = Grade2 ^ Grade1;
                    group Grade4 = Grade3 ^ Grade1;
                    group Grade5 = Grade4 ^ Grade1;
                    group Full = Grade0 + Grade1 + Grade2 + Grade3 + Grade4 + Grade5;
                    fn product(a: Full, b: Full) -> Full {
                        return a * b;
                    }
                }
            }

            pub fn inputs() -> impl Iterator<Item = (ours::Multivector, ours::Multivector)> {
                let mut random = Random(1);
                let mut value = move || ours::Multivector::from_array(std::array::from_fn(|_| random.next() as $float));
                (0..PAIRS).map(move |_| (value(), value()))
            }

            pub fn entry() -> crate::harness::Entry<'static> {
                Batch::new(inputs(), |a, b| a * b).entry(|x| floats([$(x.$ours),*]))
            }

            pub fn run() {
                let convert = |x: ours::Multivector| theirs::Full { $($theirs: x.$ours),* };
                let peer = Batch::new(inputs().map(|(a, b)| (convert(a), convert(b))), theirs::product);
                let work = concat!("full product, ", $name, " ", stringify!($float));
                let limit = if IS_NATIVE { 1.0 / 5.0 } else { 1.0 / 2.5 };
                entry().against(work, "ga_generator", peer.entry(|x| floats([$(x.$theirs),*])), 16.0 * f64::from($float::EPSILON), Some(limit));
            }
        }
    };
}

macro_rules! contests {
    ($single:ident, $double:ident, $name:literal, $($rest:tt)*) => {
        contest!($single, $name, f32, $($rest)*);
        contest!($double, $name, f64, $($rest)*);
    };
}

contests!(spacetime32, spacetime64, "Cl(3,1)", (3, 1),
    [e1 = positive_one, e2 = positive_one, e3 = positive_one, e4 = negative_one],
    [s s e1 e1 e2 e2 e3 e3 e4 e4 e1e2 e12 e1e3 e13 e1e4 e14 e2e3 e23 e2e4 e24 e3e4 e34
     e1e2e3 e123 e1e2e4 e124 e1e3e4 e134 e2e3e4 e234 e1e2e3e4 e1234]);
contests!(projective32, projective64, "Cl(3,0,1)", (3, 0, 1),
    [e0 = zero, e1 = positive_one, e2 = positive_one, e3 = positive_one],
    [s s e0 e0 e1 e1 e2 e2 e3 e3 e0e1 e01 e0e2 e02 e0e3 e03 e1e2 e12 e1e3 e13 e2e3 e23
     e0e1e2 e012 e0e1e3 e013 e0e2e3 e023 e1e2e3 e123 e0e1e2e3 e0123]);
contests!(conformal32, conformal64, "Cl(4,1)", (4, 1),
    [e1 = positive_one, e2 = positive_one, e3 = positive_one, e4 = positive_one, e5 = negative_one],
    [s s e1 e1 e2 e2 e3 e3 e4 e4 e5 e5 e1e2 e12 e1e3 e13 e1e4 e14 e1e5 e15 e2e3 e23 e2e4 e24 e2e5 e25
     e3e4 e34 e3e5 e35 e4e5 e45 e1e2e3 e123 e1e2e4 e124 e1e2e5 e125 e1e3e4 e134 e1e3e5 e135 e1e4e5 e145
     e2e3e4 e234 e2e3e5 e235 e2e4e5 e245 e3e4e5 e345 e1e2e3e4 e1234 e1e2e3e5 e1235 e1e2e4e5 e1245
     e1e3e4e5 e1345 e2e3e4e5 e2345 e1e2e3e4e5 e12345]);

fn against_geometric_algebra() {
    use geometric_algebra::ppga3d::MultiVector;
    let convert = |x: projective32::ours::Multivector| {
        MultiVector::new(
            x.s, x.e23, -x.e13, x.e12, x.e0, -x.e023, x.e013, -x.e012, x.e123, x.e1, x.e2, x.e3,
            x.e0123, x.e01, x.e02, x.e03,
        )
    };
    let read = |x: &MultiVector| {
        floats([
            x[0], x[4], x[9], x[10], x[11], x[13], x[14], x[15], x[3], -x[2], x[1], -x[7], x[6],
            -x[5], x[8], x[12],
        ])
    };
    let peer = Batch::new(
        projective32::inputs().map(|(a, b)| (convert(a), convert(b))),
        geometric_algebra::GeometricProduct::geometric_product,
    );
    projective32::entry().against(
        "full product, Cl(3,0,1) f32",
        "geometric_algebra",
        peer.entry(read),
        1e-5,
        None,
    );
}

pub fn run() {
    spacetime32::run();
    spacetime64::run();
    projective32::run();
    projective64::run();
    conformal32::run();
    conformal64::run();
    against_geometric_algebra();
}
