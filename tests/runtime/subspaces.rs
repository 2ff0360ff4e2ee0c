//! Blades, versors, frames and linear maps of dynamic values.

use common::{Float, Random, algebra, assert_close, float, largest};
use ga_runtime::{Algebra, DynMultivector, Symbolic};

fn wedge(algebra: &Algebra, vectors: &[Float]) -> Float {
    vectors.iter().fold(algebra.scalar(1.0), |blade, vector| blade ^ vector)
}

#[test]
fn meet_and_join_of_blades_in_any_position() {
    let mut random = Random(1);
    for name in ["Cl(7)", "Cl(3,2,2)", "Cl(0,0,6)"] {
        let algebra = algebra(name);
        for (shared, only_a, only_b) in
            [(0, 2, 2), (1, 1, 1), (2, 1, 2), (2, 0, 1), (2, 2, 0), (3, 0, 0), (0, 0, 2)]
        {
            let [common, left, right] = [shared, only_a, only_b].map(|count| {
                wedge(&algebra, &(0..count).map(|_| random.vector(&algebra)).collect::<Vec<_>>())
            });
            let (a, b) = (&left ^ &common, &common ^ &right);
            assert!(a.is_blade() && b.is_blade());
            let ratio = |x: &Float, y: &Float| {
                x.terms().zip(y.terms()).map(|(x, y)| x.1 / y.1).next().unwrap()
            };
            let (meet, join) = (a.meet(&b).unwrap(), a.join(&b).unwrap());
            let scale = ratio(&meet, &common);
            assert_close(meet, &common * scale, 1e-10);
            assert_close(join, (&a ^ &right) / scale, 1e-10);
        }
    }
    assert!(float("Cl(4)", "e12 + e34").meet(&float("Cl(4)", "e1")).is_err());
}

#[test]
fn blades_and_versors_are_told_from_their_look_alikes() {
    for (name, text, is_blade, is_versor) in [
        ("Cl(6)", "e123 + e456", false, false),
        ("Cl(6)", "e123 + e145", false, false),
        ("Cl(6)", "1 + e123456", false, false),
        ("Cl(6)", "(e1 + e2) (e2 + e3 + e4) (e4 + e5) (e1 + 2 e6)", false, true),
        ("Cl(3)", "1 + e1", false, false),
        ("Cl(3,1)", "e1 + e4", true, false),
        ("Cl(3,0,1)", "1 + e01", false, true),
        ("Cl(3,0,1)", "1 + e0123", false, false),
        ("Cl(1000)", "1E-200 (e[1] + e[999]) ^ (e[70] - e[999])", true, true),
    ] {
        let x = float(name, text);
        assert_eq!((x.is_blade(), x.is_versor().unwrap()), (is_blade, is_versor), "{text}");
    }
}

#[test]
fn a_reciprocal_frame_is_dual_to_its_frame_and_lies_in_its_span() {
    let (mut random, algebra) = (Random(2), algebra("Cl(3,2)"));
    for count in 1..=5 {
        let frame: Vec<Float> =
            (0..count).map(|k| random.vector(&algebra) * 1e20_f64.powi(k - 2)).collect();
        let span = wedge(&algebra, &frame);
        for (i, reciprocal) in algebra.reciprocal_frame(&frame).unwrap().iter().enumerate() {
            assert!(largest(&(reciprocal ^ &span)) <= 1e-12 * largest(reciprocal) * largest(&span));
            for (j, vector) in frame.iter().enumerate() {
                let error = (reciprocal | vector).scalar_part() - f64::from(i == j);
                assert!(error.abs() < 1e-12 * largest(reciprocal) * largest(vector));
            }
        }
    }
    for texts in [&["e1", "2 e1"][..], &["e1 + e4"], &["e12"]] {
        assert!(
            algebra
                .reciprocal_frame(
                    &texts.iter().map(|text| float("Cl(3,2)", text)).collect::<Vec<_>>()
                )
                .is_err()
        );
    }
}

#[test]
fn an_outermorphism_keeps_outer_products_and_scales_volumes() {
    let mut random = Random(3);
    for name in ["Cl(4)", "Cl(3,0,1)", "Metric(0,1,0,-1,1)"] {
        let algebra = algebra(name);
        let map = algebra
            .outermorphism((0..algebra.dimension()).map(|_| random.vector(&algebra)).collect())
            .unwrap();
        let (a, b, top) = (
            random.multivector(&algebra),
            random.multivector(&algebra),
            algebra.pseudoscalar().unwrap(),
        );
        assert_close(
            map.apply(&(&a ^ &b)).unwrap(),
            map.apply(&a).unwrap() ^ map.apply(&b).unwrap(),
            1e-13,
        );
        assert_close(top * map.determinant().unwrap(), wedge(&algebra, map.images()), 1e-12);
        assert_close(
            map.after(&map).unwrap().apply(&a).unwrap(),
            map.apply(&map.apply(&a).unwrap()).unwrap(),
            1e-13,
        );
    }
    let plane = algebra("Cl(2)");
    let images: Vec<DynMultivector<Symbolic>> =
        ["a e1 + b e2", "c e1 + d e2"].map(|text| plane.parse(text).unwrap()).into();
    assert_eq!(plane.outermorphism(images).unwrap().determinant(), "a d - b c".parse());
}
