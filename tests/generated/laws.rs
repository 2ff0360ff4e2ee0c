//! The laws of the algebra on seeded inputs, the dense kernels against the plain one, and limits.

use common::{Float, Random, algebra, assert_close};
use ga_runtime::{Algebra, DynMultivector, Error, Product};

fn sparse(random: &mut Random, algebra: &Algebra, pool: &[usize]) -> DynMultivector<i64> {
    let term = |_| {
        ((0..random.below(5)).map(|_| random.pick(pool)).collect::<Vec<_>>(), random.digit().into())
    };
    algebra.sparse((0..8).map(term)).unwrap()
}

#[test]
fn products_obey_the_laws_in_small_and_huge_algebras() {
    let mut random = Random(2);
    for name in ["Cl(2,1)", "Cl(3,0,1)", "Cl(2,2,2)", "Cl(62,4,3)", "Cl(4000,90,6)"] {
        let algebra = algebra(name);
        let (first, n) = (algebra.first_index(), algebra.dimension());
        let pool =
            [0, 1, 2, 62, 63, 64, 65, n / 2, n - 2, n - 1].map(|position| first + position % n);
        for _ in 0..if n < 100 { 40 } else { 4 } {
            let [a, b, c] = [(); 3].map(|()| sparse(&mut random, &algebra, &pool));
            assert_eq!((&a * &b) * &c, &a * (&b * &c));
            assert_eq!((&a ^ &b) ^ &c, &a ^ (&b ^ &c));
            assert_eq!(&a * (&b + &c), &a * &b + &a * &c);
            assert_eq!((&a * &b).reverse(), b.reverse() * a.reverse());
            assert_eq!((&a * &b).involute(), a.involute() * b.involute());
            assert_eq!(a.conjugate(), a.reverse().involute());
            assert_eq!(a.commutator(&b) * 2, &a * &b - &b * &a);
            assert_eq!(a.anticommutator(&b) * 2, &a * &b + &b * &a);
            assert_eq!((&a ^ &b).left_contraction(&c), a.left_contraction(&b.left_contraction(&c)));
            assert_eq!(a.dual().unwrap().undual().unwrap(), a);
            assert_eq!(&a & algebra.pseudoscalar().unwrap(), a);
        }
    }
}

#[test]
fn the_dual_of_a_wide_blade_divides_by_the_pseudoscalar() {
    let algebra = algebra("Cl(67,3)");
    let x = sparse(&mut Random(3), &algebra, &[1, 2, 64, 65, 68, 70]);
    assert_eq!(x.dual().unwrap() * algebra.pseudoscalar().unwrap(), x);
}

#[test]
fn generated_products_obey_the_laws() {
    common::use_algebra!(Cl(2, 2, 1), scalar = i64);
    let mut random = Random(4);
    for _ in 0..20 {
        let [a, b, c] =
            [(); 3].map(|()| Multivector::from_array([(); 32].map(|()| random.digit().into())));
        assert_eq!((a * b) * c, a * (b * c));
        assert_eq!(a * (b + c), a * b + a * c);
        assert_eq!((a * b).reverse(), b.reverse() * a.reverse());
    }
}

fn to_float(x: &DynMultivector<i64>) -> Float {
    x.map(|&value| value as f64)
}

/// Integers have no dense kernel, so they give the term-by-term answer.
#[test]
fn the_direct_kernel_equals_the_plain_one() {
    use Product::*;
    let mut random = Random(5);
    for name in ["Cl(3)", "Cl(0,0,6)", "Cl(4,1,1)", "Cl(2,3,2)", "Metric(0,1,-1,0,1,1)"] {
        let [a, b] =
            [(); 2].map(|()| random.dense(&algebra(name), |random| i64::from(random.digit())));
        for product in [
            Geometric,
            Outer,
            Inner,
            LeftContraction,
            RightContraction,
            Commutator,
            Anticommutator,
            Regressive,
        ] {
            let expected = to_float(&a.try_product(product, &b).unwrap());
            assert_eq!(
                to_float(&a).try_product(product, &to_float(&b)).unwrap(),
                expected,
                "{product:?} in {name}"
            );
        }
    }
}

/// One coefficient of a product is a scalar product, which takes no dense kernel.
#[test]
fn the_matrix_kernel_equals_the_plain_one_in_every_kind_of_signature() {
    let mut random = Random(6);
    let signatures = (0..4).flat_map(|q| [(9 - q, q, 0), (10 - q, q, 0), (q, 11 - q, 0)]).chain([
        (9, 0, 1),
        (5, 5, 2),
        (3, 6, 3),
    ]);
    for (p, q, r) in signatures {
        let algebra = Algebra::new(p, q, r).unwrap();
        let (a, b) = (random.multivector(&algebra), random.multivector(&algebra));
        let (product, pseudoscalar) = (&a * &b, algebra.pseudoscalar::<f64>().unwrap());
        let top = pseudoscalar.terms().next().unwrap().0;
        for _ in 0..4 {
            let indices: Vec<usize> =
                top.iter().copied().filter(|_| random.below(2) == 0).collect();
            let pairs = a.terms().map(|(left, x)| {
                let right: Vec<usize> = top
                    .iter()
                    .copied()
                    .filter(|index| left.contains(index) != indices.contains(index))
                    .collect();
                let sign: f64 = algebra
                    .blade(&[left, right.clone()].concat())
                    .unwrap()
                    .coefficient(&indices)
                    .unwrap();
                sign * x * b.coefficient(&right).unwrap()
            });
            assert!(
                (product.coefficient(&indices).unwrap() - pairs.sum::<f64>()).abs() < 1e-11,
                "{algebra}"
            );
        }
    }
}

#[test]
fn the_matrix_kernel_keeps_impossible_grades_zero() {
    let (mut random, algebra) = (Random(7), algebra("Cl(8,3)"));
    let (a, b) = (random.multivector(&algebra), random.multivector(&algebra));
    assert_eq!((a.even() * b.odd()).grades(), [1, 3, 5, 7, 9, 11]);
    assert_eq!((a.grade(4) * b.grade(5)).grades(), [1, 3, 5, 7, 9]);
}

#[test]
fn a_small_coefficient_survives_a_large_product() {
    let algebra = algebra("Cl(9)");
    let tiny = Random(8).multivector(&algebra).map(|value| value * 1e-30);
    let x = &tiny - tiny.scalar_part();
    assert_close(((&x + 1.0) * (&x + 1.0)).grade(3), x.grade(3) * 2.0, 1e-12);
}

#[test]
fn dense_values_on_scattered_vectors_take_the_dense_kernel() {
    let (mut random, small, large) = (Random(9), algebra("Cl(2,2,2)"), algebra("Cl(500,400,100)"));
    let spread = |x: &Float| {
        let place = |index: usize| [7, 300, 501, 777, 950, 1000][index - 1];
        large
            .sparse(x.terms().map(|(indices, &value)| {
                (indices.into_iter().map(place).collect::<Vec<_>>(), value)
            }))
            .unwrap()
    };
    let (a, b) = (random.multivector(&small), random.multivector(&small));
    assert_close(spread(&a) * spread(&b), spread(&(&a * &b)), 1e-14);
}

#[test]
fn work_past_a_limit_is_refused() {
    let is_refused = |result: Result<Float, Error>| matches!(result, Err(Error::TooLarge { .. }));
    let algebra = algebra("Cl(20000)");
    let half =
        |start: usize| algebra.sparse((start..start + 10_000).map(|index| ([index], 1.0))).unwrap();
    assert!(is_refused(half(1).try_mul(&half(10_001))));
    assert_eq!(half(1).scalar_product(&half(1)), algebra.scalar(10_000.0));
    assert!(is_refused(algebra.dense(vec![1.0])));
    assert!(Algebra::new(usize::MAX, 1, 0).is_err());
    assert_eq!(algebra.scalar(i32::MAX).try_mul(&algebra.scalar(2)), Err(Error::Overflow));
}

#[test]
fn two_algebras_do_not_mix() {
    let (a, b) = (algebra("Cl(3)").scalar(1.0), algebra("Cl(2,1)").scalar(1.0));
    assert!(matches!(a.try_add(&b), Err(Error::AlgebraMismatch { .. })));
    if cfg!(panic = "unwind") {
        let message =
            *std::panic::catch_unwind(|| &a * &b).unwrap_err().downcast::<String>().unwrap();
        assert!(message.contains("Cl(3) and Cl(2,1)"), "{message}");
    }
}
