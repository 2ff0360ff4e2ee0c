//! Small products run on plans that each thread keeps. Here they face a schoolbook product.

use common::{Float, Random, algebra};
use ga_runtime::Algebra;
use std::collections::BTreeMap;

type Terms = BTreeMap<Vec<usize>, f64>;

/// Sorts the vectors of each pair of blades by swapping neighbours.
fn schoolbook(algebra: &Algebra, a: &Float, b: &Float) -> Terms {
    let mut sum = Terms::new();
    for ((left, x), (right, y)) in a.terms().flat_map(|a| b.terms().map(move |b| (a.clone(), b))) {
        let (mut vectors, mut value) = ([left, right].concat(), x * y);
        while let Some(place) = vectors.windows(2).position(|pair| pair[0] >= pair[1]) {
            if vectors[place] == vectors[place + 1] {
                value *= f64::from(algebra.squares()[vectors[place] - algebra.first_index()]);
                vectors.drain(place..place + 2);
            } else {
                vectors.swap(place, place + 1);
                value = -value;
            }
        }
        *sum.entry(vectors).or_default() += value;
    }
    sum.retain(|_, value| *value != 0.0);
    sum
}

/// More sets of blades than a thread has room for, in algebras that share them.
#[test]
fn plans_stay_right_as_they_are_replaced() {
    let algebras = ["Cl(6)", "Cl(3,3)", "Cl(4,1,1)", "Cl(2,2,2)", "Cl(70)"].map(algebra);
    let check = |seed| {
        let mut random = Random(seed);
        for _ in 0..2500 {
            let algebra = &algebras[random.below(algebras.len())];
            let [a, b] = [(); 2].map(|()| {
                let count = random.pick(&[1, 1, 2, 5]);
                let mut term = |_| {
                    let mut index = |_| algebra.first_index() + random.below(algebra.dimension());
                    (
                        (0..count % 4 + 1).map(&mut index).collect::<Vec<_>>(),
                        f64::from(random.digit()),
                    )
                };
                algebra.sparse((0..count).map(&mut term)).unwrap()
            });
            let found: Terms = (&a * &b).terms().map(|(blade, &value)| (blade, value)).collect();
            assert_eq!(found, schoolbook(algebra, &a, &b), "({a}) ({b}) in {algebra}");
        }
    };
    std::thread::scope(|scope| (0..3).for_each(|seed| drop(scope.spawn(move || check(seed)))));
}

#[test]
fn every_size_of_product_agrees() {
    let mut random = Random(4);
    for dimension in 2..=8 {
        let algebra = Algebra::new(dimension - 1, 1, 0).unwrap();
        let [a, b] = [(); 2].map(|()| random.dense(&algebra, |random| f64::from(random.digit())));
        for (a, b) in
            [(a.grade(1), b.grade(2)), (a.even(), b.grade(2)), (a.even(), b.even()), (a, b)]
        {
            let found: Terms = (&a * &b).terms().map(|(blade, &value)| (blade, value)).collect();
            assert_eq!(found, schoolbook(&algebra, &a, &b), "in {algebra}");
        }
    }
}

/// A rotor built of known turns in planes that commute, seen from a random frame.
#[test]
fn rotors_of_many_planes() -> ga_runtime::Result<()> {
    let mut random = Random(6);
    for name in ["Cl(6)", "Cl(4,2)", "Cl(5,0,1)", "Cl(7)", "Cl(4,4)", "Cl(9,1)"] {
        let algebra = algebra(name);
        for angles in [
            [0.3, 0.7, 0.2, 0.1, 0.15],
            [0.5; 5],
            [1e-9; 5],
            [2.0, 0.3, 0.1, 0.2, 0.1],
            [0.4, 0.0, 0.4, 0.0, 0.0],
        ] {
            let (first, last) = (algebra.dimension() / 2, algebra.dimension() - 1);
            let tilt: Float = algebra.parse(&format!(
                "exp(0.4 e[2] e[{first}]) exp({} e[1] e[{last}])",
                0.2 * random.float()
            ))?;
            let (mut generator, mut rotor) = (algebra.zero(), algebra.scalar(1.0));
            for (index, angle) in (algebra.first_index()..).step_by(2).zip(angles).take(first) {
                let plane: Float = algebra.blade(&[index, index + 1])?;
                let [cos, sin] = match (&plane * &plane).scalar_part() {
                    0.0 => [1.0, angle],
                    -1.0 => [f64::cos(angle), f64::sin(angle)],
                    _ => [f64::cosh(angle), f64::sinh(angle)],
                };
                (generator, rotor) = (generator + &plane * angle, rotor * (&plane * sin + cos));
            }
            let [generator, rotor] = [generator, rotor].map(|x| &tilt * x * tilt.reverse());
            let generator = generator.grade(2);
            common::assert_close(generator.exp()?, rotor.clone(), 1e-13);
            common::assert_close(rotor.log()? + 1.0, generator + 1.0, 1e-12);
        }
    }
    Ok(())
}
