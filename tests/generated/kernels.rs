//! Each SIMD kernel of the generated types against the products of integers, term by term. The
//! kernels run only in an optimised build, as that of `tests/cross` is.

use common::Random;
use ga_runtime::{DynMultivector, Product};

macro_rules! kernels {
    ($($test:ident: $counts:tt, $float:ident;)*) => {$(
        #[test]
        fn $test() {
            common::use_algebra!(Cl $counts, scalar = $float);
            let mut random = Random(11);
            let whole = |x: Multivector| DynMultivector::from(x).map(|&value| value as i64);
            let check = |product, [a, b, found]: [Multivector; 3]| {
                assert_eq!(whole(a).try_product(product, &whole(b)), Ok(whole(found)), "{product:?}");
            };
            let [a, b] = [(); 2].map(|()| Multivector::ZERO.map(|_| random.digit() as $float));
            let (even, odd) = (Even::ZERO.map(|_| random.digit() as $float), Odd::ZERO.map(|_| random.digit() as $float));
            check(Product::Geometric, [a, b, a * b]);
            check(Product::Outer, [a, b, a ^ b]);
            check(Product::Geometric, [even.into(), even.reverse().into(), (even * even.reverse()).into()]);
            check(Product::Geometric, [odd.into(), even.into(), (odd * even).into()]);

            // An odd length leaves a remainder after the whole registers.
            let rotor = Bivector::ZERO.map(|_| random.float() as $float).exp();
            let vectors: Vec<Vector> = (0..37).map(|_| Vector::ZERO.map(|_| random.float() as $float)).collect();
            let (mut moved, mut each) = (vectors.clone(), vectors.clone());
            rotor.apply_slice(&mut moved);
            Rotor::apply_each(&[rotor; 37], &mut each).unwrap();
            let exact = |x: DynMultivector<$float>| x.map(|&value| f64::from(value));
            for (vector, found) in vectors.iter().zip(moved).chain(vectors.iter().zip(each)) {
                let expected = exact(rotor.into()).sandwich(&exact((*vector).into())).unwrap().grade(1);
                common::assert_close(exact(found.into()), expected, 1e-4);
            }
        }
    )*};
}

kernels! {
    space: (3), f32;
    space_in_doubles: (3), f64;
    projective: (3, 0, 1), f32;
    projective_in_doubles: (3, 0, 1), f64;
    spacetime: (1, 3), f32;
    conformal: (4, 1), f32;
    conformal_in_doubles: (4, 1), f64;
    by_blocks: (4, 3), f32;
}

/// With the `rayon` feature, work of these sizes is shared among threads.
#[test]
fn large_work() {
    common::use_algebra!(Cl(3), scalar = f32);
    let mut mesh: Vec<Vector> = (0..140_001).map(|k| Vector::new(k as f32, 1.0, 2.0)).collect();
    Rotor::from_even_unchecked(Even::from(E12)).apply_slice(&mut mesh);
    assert!(mesh.iter().zip(0..).all(|(moved, k)| *moved == Vector::new(-k as f32, -1.0, 2.0)));

    let mut random = Random(12);
    let [a, b] = [(); 2].map(|()| random.dense(&common::algebra("Cl(8,1)"), Random::digit));
    assert_eq!(a.map(|&c| f64::from(c)) ^ b.map(|&c| f64::from(c)), (a ^ b).map(|&c| f64::from(c)));
    let wide = common::algebra("Cl(14)");
    let (a, b, v) = (random.multivector(&wide), random.multivector(&wide), random.vector(&wide));
    common::assert_close(&a * &b * &v, &a * (&b * &v), 1e-12);
}
