//! Products of dynamic values, dense and sparse.

use crate::harness::{Random, assert_agree, print_row, race, report};
use crate::memory::peak_of;
use ga_runtime::{Algebra, ArrayShape, DynMultivector, MultivectorArray};
use std::hint::black_box;

fn indices(mask: usize) -> Vec<usize> {
    (0..usize::BITS as usize).filter(|bit| mask >> bit & 1 == 1).map(|bit| bit + 1).collect()
}

/// Two values, each also as its coefficients in bit-mask order.
fn dense_pair(dimension: usize) -> [(DynMultivector<f64>, Vec<f64>); 2] {
    let algebra = Algebra::new(dimension, 0, 0).expect("a small algebra");
    let mut random = Random(7);
    [(); 2].map(|()| {
        let values: Vec<f64> = (0..1 << dimension).map(|_| random.next()).collect();
        (
            algebra
                .sparse(values.iter().enumerate().map(|(mask, &value)| (indices(mask), value)))
                .expect("valid blades"),
            values,
        )
    })
}

/// tclifford takes a fast transform to matrices too.
macro_rules! against_tclifford {
    ($dimension:literal: $($sign:tt)*) => {{
        tclifford::declare_algebra!(Theirs, [$($sign),*]);
        let [(a, left), (b, right)] = dense_pair($dimension);
        let [x, y] = [left, right].map(|values| {
            tclifford::Multivector::<f64, Theirs>::from_indexed_iter(values.into_iter().enumerate()).expect("valid blades")
        });
        // Its blades list their vectors in descending order, which reverses a product.
let theirs = || (y.fft() * x.fft()).ifft::<f64>();
        let (work, product, expected) = (format!("dense f64 product, n = {}", $dimension), &a * &b, theirs());
        let masks = 0..1_usize << $dimension;
        let ours: Vec<f64> = masks.clone().map(|mask| product.coefficient(&indices(mask)).expect("a valid blade")).collect();
        assert_agree(&work, &ours, &masks.map(|mask| expected.get_by_idx(mask)).collect::<Vec<_>>(), 1e-12);
        report(&work, "tclifford", race(&mut || drop(black_box(&a * &b)), &mut || drop(black_box(theirs()))), Some(1.0));
    }};
}

fn growth() {
    let ([(a, _), (b, _)], [(x, _), (y, _)]) = (dense_pair(16), dense_pair(12));
    let scalar = a.scalar_product(&b).scalar_part();
    assert_agree("n = 16", &[(&a * &b).scalar_part()], &[scalar], 1e-11);
    let seconds = race(&mut || drop(black_box(&a * &b)), &mut || drop(black_box(&x * &y)));
    report("dense f64 product, n = 16", "itself at n = 12", seconds, Some(100.0));
    let bytes = [peak_of(|| &a * &b), (2 * size_of::<f64>()) << 16].map(|bytes| bytes as f64);
    let shown = bytes.map(|bytes| format!("{:.2} MB", bytes / 1e6));
    print_row(
        "its peak memory, result included",
        "the operands as bare floats",
        shown,
        bytes[0] / bytes[1],
        Some(8.0),
    );
}

/// A function of arrays should need its result, and a few blocks whatever their length.
fn array_memory() {
    let (algebra, mut random) = (Algebra::new(3, 0, 1).expect("a small algebra"), Random(4));
    let screws = [(); 64].map(|()| algebra.dense((0..16).map(|_| random.next()).collect()));
    let motors = screws.map(|any| any.and_then(|any| any.grade(2).exp()).expect("a bivector"));
    for count in [100_000, 1_000_000] {
        let shape = ArrayShape::new([count]).expect("a small shape");
        let [a, b] = [0, 1].map(|start| {
            MultivectorArray::from_each(&algebra, &shape, |_, item| {
                Ok(motors[(start + item) % 64].clone())
            })
            .expect("motors")
        });
        let t = MultivectorArray::from_each(&algebra, &shape, |_, _| Ok(algebra.scalar(0.3)))
            .expect("scalars");
        let bytes = [peak_of(|| a.slerp(&b, &t).expect("motors")), 8 * size_of::<f64>() * count]
            .map(|bytes| bytes as f64);
        let work = format!("peak memory of `slerp` on {count} motors");
        print_row(
            &work,
            "its result",
            bytes.map(|bytes| format!("{:.2} MB", bytes / 1e6)),
            bytes[0] / bytes[1],
            Some(1.25),
        );
    }
}

fn sparse() {
    let algebra = Algebra::new(1000, 0, 0).expect("a large algebra");
    let mut random = Random(9);
    let mut value = |terms: usize| -> DynMultivector<f64> {
        let mut term =
            || ([(); 3].map(|()| (501.0 + 500.0 * random.next()) as usize), random.next());
        algebra.sparse((0..terms).map(|_| term())).expect("valid blades")
    };
    let (few, many, other) = (value(100), value(1000), value(100));
    let seconds =
        race(&mut || drop(black_box(&many * &other)), &mut || drop(black_box(&few * &other)));
    report(
        "sparse product in Cl(1000), 1,000 by 100 terms",
        "itself, 100 by 100",
        seconds,
        Some(15.0),
    );
}

pub fn run() {
    against_tclifford!(8: + + + + + + + +);
    against_tclifford!(10: + + + + + + + + + +);
    against_tclifford!(12: + + + + + + + + + + + +);
    growth();
    sparse();
    array_memory();
}
