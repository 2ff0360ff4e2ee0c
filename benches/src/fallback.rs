//! What it costs to leave the small generated types: for the runtime, or for six dimensions.

use crate::harness::{Batch, Entry, Random, time};
use ga_runtime::{Algebra, DynMultivector};
use std::hint::black_box;

type Dynamic = DynMultivector<f64>;

const ITEMS: usize = 32;

mod space {
    ga_macros::clifford_algebra!(Cl(3));
}
mod projective {
    ga_macros::clifford_algebra!(Cl(3, 0, 1));
}
mod conformal {
    ga_macros::clifford_algebra!(Cl(4, 1));
}
mod six {
    ga_macros::clifford_algebra!(Cl(4, 2));
}

macro_rules! rotors {
    ($algebra:ident) => {{
        let mut random = Random(3);
        let mut rotor =
            || $algebra::Bivector::from_array(std::array::from_fn(|_| 0.6 * random.next())).exp();
        (0..ITEMS).map(|_| (rotor(), rotor())).collect::<Vec<_>>()
    }};
}

/// The same work on dynamic values, which are only borrowed.
fn borrowed<'a>(
    pairs: &'a [(Dynamic, Dynamic)],
    work: impl Fn(&Dynamic, &Dynamic) -> Dynamic + 'a,
) -> Entry<'a> {
    let results =
        pairs.iter().flat_map(|(a, b)| work(a, b).to_dense().expect("few blades")).collect();
    let work = Box::new(move || pairs.iter().for_each(|(a, b)| drop(black_box(work(a, b)))));
    Entry { results, items: pairs.len(), work }
}

macro_rules! against_generated {
    ($algebra:ident, $work:literal, $limit:expr, |$a:ident, $b:ident| $ours:expr, $theirs:expr) => {{
        let rotors = rotors!($algebra);
        let pairs: Vec<_> =
            rotors.iter().map(|&(a, b)| (Dynamic::from(a), Dynamic::from(b))).collect();
        let read = |x: &_| Dynamic::from(*x).to_dense().expect("few blades");
        let theirs = Batch::new(rotors.into_iter(), |$a: $algebra::Rotor, $b| $theirs).entry(read);
        borrowed(&pairs, |$a, $b| $ours).against($work, "the generated one", theirs, 1e-12, $limit);
    }};
}

fn values(algebra: &Algebra, keeps: impl Fn(usize) -> bool) -> Vec<(Dynamic, Dynamic)> {
    let mut random = Random(5);
    let mut value = || {
        let full = algebra
            .dense((0..1 << algebra.dimension()).map(|_| 0.6 * random.next()).collect())
            .expect("few blades");
        algebra
            .sum(
                full.grades()
                    .into_iter()
                    .filter(|&grade| keeps(grade))
                    .map(|grade| full.grade(grade)),
            )
            .expect("one algebra")
    };
    (0..4).map(|_| (value(), value())).collect()
}

pub fn run() {
    let valid = "a rotor";
    against_generated!(space, "runtime rotor product in Cl(3)", Some(12.0), |a, b| a * b, a * b);
    against_generated!(projective, "runtime motor product", Some(8.0), |a, b| a * b, a * b);
    against_generated!(
        projective,
        "runtime motor `log`",
        Some(15.0),
        |a, _b| a.log().expect(valid),
        a.log().expect(valid)
    );
    against_generated!(
        projective,
        "runtime motor `slerp`",
        Some(15.0),
        |a, b| a.slerp(b, &0.3).expect(valid),
        a.slerp(b, 0.3).expect(valid)
    );
    against_generated!(
        conformal,
        "runtime rotor product in Cl(4,1)",
        Some(10.0),
        |a, b| a * b,
        a * b
    );

    let [null, plain] = [Algebra::conformal(3), Algebra::new(4, 1, 0)]
        .map(|algebra| values(&algebra.expect("a small algebra"), |_| true));
    time(
        "full product in `Conformal(3)`",
        "the runtime's in Cl(4,1)",
        [&null, &plain].map(|pairs| borrowed(pairs, |a, b| a * b)),
        3.0,
    );

    let rotors = rotors!(six);
    let product = || Batch::new(rotors.iter().copied(), |a, b| a * b).entry(|_| Vec::new());
    let planes = rotors.iter().map(|pair| (pair.0.log().expect(valid), ()));
    let drifted =
        rotors.iter().map(|&(a, b)| (six::Rotor::from_even_unchecked(*a + *b * 1e-10), ()));
    let rows = [
        ("exp", Batch::new(planes, |planes, ()| planes.exp()).entry(|_| Vec::new()), 20.0),
        ("log", Batch::new(rotors.iter().copied(), |a, _| a.log()).entry(|_| Vec::new()), 60.0),
        ("normalize", Batch::new(drifted, |a, ()| a.normalize()).entry(|_| Vec::new()), 10.0),
    ];
    for (name, ours, limit) in rows {
        time(
            &format!("generated Cl(4,2) rotor `{name}`"),
            "its rotor product",
            [ours, product()],
            limit,
        );
    }
}

/// Each call in each dimension, beside the same in one dimension less. A cliff shows as a large ratio.
pub fn sweep() {
    type Work = fn(&Dynamic, &Dynamic) -> Dynamic;
    let (product, is_rotor): (Work, _) = (|a, b| a * b, usize::MAX);
    let calls: [(&str, Option<usize>, Work); 8] = [
        ("product of vectors", Some(1), product),
        ("product of bivectors", Some(2), product),
        ("product of rotors", Some(is_rotor), product),
        ("full product", None, product),
        ("`exp` of a bivector", Some(2), |a, _| a.exp().expect("a bivector")),
        ("`slerp`", Some(is_rotor), |a, b| a.slerp(b, &0.3).expect("rotors")),
        ("`inverse` of a rotor", Some(is_rotor), |a, _| a.inverse().expect("a rotor")),
        ("rotor on a vector", Some(is_rotor), |a, _| {
            a.apply(&a.algebra().vector([1.0, 2.0]).expect("a vector")).expect("a rotor")
        }),
    ];
    for (name, grade, work) in calls {
        let operands = |dimension| {
            let algebra = Algebra::new(dimension, 0, 0).expect("a small algebra");
            if grade != Some(is_rotor) {
                return values(&algebra, |own| grade.is_none_or(|grade| own == grade));
            }
            let rotor = |planes: Dynamic| (planes * 0.3).exp().expect("a bivector");
            values(&algebra, |own| own == 2)
                .into_iter()
                .map(|(a, b)| (rotor(a), rotor(b)))
                .collect()
        };
        for dimension in 3..=12 {
            let [ours, theirs] = [dimension, dimension - 1].map(operands);
            let entries = [&ours[..1], &theirs[..1]].map(|pairs| borrowed(pairs, work));
            time(&format!("{name}, n = {dimension}"), "itself at n - 1", entries, 6.0);
        }
    }
}
