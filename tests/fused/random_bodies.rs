//! Seeded random bodies, from `write_bodies.rs`: fused and plain `f32`, against plain `f64`.

use crate::bodies::Sample;

mod single {
    common::use_algebra!(Cl(3, 0, 1), scalar = f32);
    include!(concat!(env!("OUT_DIR"), "/single.rs"));
}

mod double {
    common::use_algebra!(Cl(3, 0, 1));
    include!(concat!(env!("OUT_DIR"), "/double.rs"));
}

const SAMPLES: usize = 60;

/// Nine numbers of one size. In every other sample they are nearly equal in threes.
fn inputs(seed: &mut u64, size: f32, is_near: bool) -> [f32; 9] {
    let own: [f32; 9] = Sample::sample(seed);
    std::array::from_fn(|k| {
        size * if is_near { own[k % 3] * (1.0 + 1e-5 * own[k]) } else { own[k] }
    })
}

#[test]
fn a_fused_body_is_as_accurate_as_the_plain_one() {
    let mut seed = 7;
    for (index, (fused, exact)) in single::FUSED.iter().zip(double::PLAIN).enumerate() {
        for (size, is_near) in
            [1e-6, 1e-3, 1.0, 1e3, 1e6].into_iter().flat_map(|size| [(size, false), (size, true)])
        {
            let mut errors = [Vec::new(), Vec::new()];
            for _ in 0..SAMPLES {
                let x = inputs(&mut seed, size, is_near);
                let (plain, fused, exact) =
                    (single::PLAIN[index](x), fused(x), exact(x.map(f64::from)));
                assert_eq!(
                    plain.0.to_bits(),
                    fused.0.to_bits(),
                    "scalars of body {index} at {x:?}"
                );
                let scale = exact.1.iter().fold(1e-30_f64, |largest, c| largest.max(c.abs()));
                for (errors, found) in errors.iter_mut().zip([plain.1, fused.1]) {
                    let error = found.iter().zip(exact.1).map(|(&a, b)| (f64::from(a) - b).abs());
                    errors.push(error.sum::<f64>() / scale);
                }
            }
            // Either can be lucky on one input.
            let [plain, fused] = errors.map(|mut errors| {
                errors.sort_by(f64::total_cmp);
                errors[SAMPLES * 3 / 4]
            });
            assert!(
                fused <= 4.0 * plain + 1e-6 || plain.is_nan(),
                "body {index} at {size:e}: {fused:e} for {plain:e}"
            );
        }
    }
}
