//! Fused functions against the same bodies without the attribute.

use ga_runtime::Error;
use ga_runtime::typenum::{U0, U1, U2};

/// Declares `plain` and `fused` with one body, and compares them on seeded inputs.
macro_rules! twins {
    ($arguments:tt $(fn $name:ident($($parameter:ident: $ty:ty),*) -> $output:ty $body:block)*) => {$(
        #[test]
        #[allow(unused_variables, clippy::needless_range_loop)]
        fn $name() {
            fn plain($($parameter: $ty),*) -> $output $body
            #[ga_macros::fused $arguments]
            fn fused($($parameter: $ty),*) -> $output $body

            let mut seed = 1;
            for _ in 0..20 {
                $(let $parameter: $ty = crate::bodies::Sample::sample(&mut seed);)*
                crate::bodies::assert_close(&format!("{:?}", plain($($parameter),*)), &format!("{:?}", fused($($parameter),*)), TOLERANCE);
            }
        }
    )*};
}

pub trait Sample {
    fn sample(seed: &mut u64) -> Self;
}

impl Sample for f64 {
    fn sample(seed: &mut u64) -> Self {
        *seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (*seed >> 11) as f64 / (1_u64 << 52) as f64 - 1.0
    }
}

impl Sample for f32 {
    fn sample(seed: &mut u64) -> Self {
        f64::sample(seed) as f32
    }
}

impl Sample for i64 {
    fn sample(seed: &mut u64) -> Self {
        (f64::sample(seed) * 50.0) as i64
    }
}

impl<T: Sample, const N: usize> Sample for [T; N] {
    fn sample(seed: &mut u64) -> Self {
        std::array::from_fn(|_| T::sample(seed))
    }
}

macro_rules! samples {
    ($($ty:ty),*) => {$(
        impl crate::bodies::Sample for $ty {
            fn sample(seed: &mut u64) -> Self {
                Self::from_array(crate::bodies::Sample::sample(seed))
            }
        }
    )*};
}

/// Compares the words of two `Debug` texts, and their numbers beside the largest.
pub fn assert_close(expected: &str, found: &str, tolerance: f64) {
    let words = |text: &str| {
        text.split([' ', ',', '(', ')', '[', ']']).map(String::from).collect::<Vec<_>>()
    };
    let (a, b) = (words(expected), words(found));
    let largest =
        a.iter().filter_map(|word| word.parse::<f64>().ok()).fold(0.0, |m, x| x.abs().max(m));
    let agree = |(a, b): (&String, &String)| match (a.parse::<f64>(), b.parse::<f64>()) {
        (Ok(a), Ok(b)) => (a - b).abs() <= tolerance * largest,
        _ => a == b,
    };
    assert!(
        largest > 0.0 && a.len() == b.len() && a.iter().zip(&b).all(agree),
        "{expected}\n{found}"
    );
}

mod space {
    use super::*;
    common::use_algebra!(Cl(3));
    samples!(Vector, Bivector, Even, Multivector);
    const TOLERANCE: f64 = 1e-12;
    const GRAVITY: Vector = Vector::new(0.0, 0.0, -9.8);

    fn flipped(v: Vector, by: f64) -> Vector {
        if by < 0.0 { -v } else { v }
    }

    #[derive(Debug)]
    #[allow(dead_code)]
    struct Body {
        place: Vector,
        mass: f64,
    }

    twins! { (Cl(3))
        fn every_product(a: Multivector, b: Multivector) -> [Multivector; 8] {
            [a * b, a ^ b, a | b, a & b, a.left_contraction(b), a.right_contraction(b), a.commutator(b), a.anticommutator(b) + a.scalar_product(b)]
        }

        fn linear_operations(a: Multivector, s: f64) -> (Multivector, Bivector, f64) {
            let mixed = a.reverse() - 2.0 * a.involute() + a.conjugate() / s + a.dual() - a.undual() * 0.1;
            (mixed + a.left_complement() * 3.0 - a.right_complement(), a.grade::<U2>(), a.grade::<U0>() + a.norm_squared())
        }

        fn constructors_and_fields(v: Vector, s: f64) -> (Even, [f64; 3], Multivector) {
            let Vector { e1, e2: y, .. } = v;
            let mut w = Vector { e1: y, ..Vector::from([1.0, e1, s]) };
            w.e3 += 2.0;
            let wide: Multivector = (w.cross(v) * I).into();
            (Even::new(s, w.e1, -w.e2, 7.0) + Even::from(E12), w.map(|c| c * c).to_array(), wide)
        }

        fn loops_and_local_functions(points: [Vector; 4], s: f64) -> Vector {
            const SCALE: f64 = 1.5;
            fn squared(v: Vector) -> f64 { v | v }
            let mut weight = s;
            let early = move |v: Vector| v * weight;
            let mut sum = Vector::ZERO;
            for i in 0..3 {
                weight *= SCALE;
                sum += (points[i + 1] - points[i]) * (weight + i as f64) * squared(points[3 - i]);
            }
            for (i, point) in points.iter().enumerate() {
                sum -= early(*point) / (i + 1) as f64;
            }
            sum
        }

        fn calls_stay_calls(b: Bivector, v: Vector, t: f64) -> Result<Body, Error> {
            let (sin, cos) = (t * std::f64::consts::PI).sin_cos();
            let turn = (b * t.abs().sqrt().powi(3)).exp() * Rotor::from_plane_angle(E12, cos)?;
            let (down, side): (Vector, Vector) = (GRAVITY, flipped(v.normalize()?, sin));
            Ok(Body { place: turn.apply(side + down).reflect(v)?, mass: (v / b)?.norm() + t.atan2(2.0) })
        }

        fn extreme_constants(a: Vector, b: Vector) -> Even {
            ((a * 1e200) * (b * 1e-190) + (a * 1e-200 + b * 3e-200) * (b * 1e210)) * 1e-10
        }

        fn branches_and_jumps(points: [Vector; 4], s: f64) -> (Vector, f64, usize) {
            let side = |v: Vector| {
                if v.e1 < -0.5 {
                    return -v;
                }
                if v.e2 > s && flipped(v, s).e3 > 0.0 || v.e3 > 0.9 { flipped(v, s) } else { v * 2.0 }
            };
            let (mut sum, mut count) = (E1, 0);
            let last = if s > 0.0 { 1.0 } else { 0.1 * 3.0 };
            'outer: for point in points {
                for k in (0..5).step_by(2) {
                    if point.e2 < -0.7 {
                        continue 'outer;
                    } else if sum.e1 > 2.5 {
                        break 'outer;
                    }
                    sum += side(point) * k as f64;
                    count += 1;
                }
                if sum.e3 > 3.0 {
                    return (points[count % 4], s, 9);
                }
            }
            (sum, last + points.iter().map(|p| p.e1).sum::<f64>(), count)
        }

        fn branches_in_plain_variables(v: Vector, s: f64) -> Result<(Vector, [f64; 2]), Error> {
            let mut pair = [s, 1.0];
            let unit;
            if s < 0.0 {
                unit = v.normalize()?;
                pair[1] = unit.e1;
            } else if s < 0.5 {
                unit = flipped(v, v.e1);
            } else {
                return Ok((v, pair));
            }
            Ok((unit * pair[1], pair))
        }

        fn a_failure_is_passed_on(v: Vector) -> (f64, Result<Vector, Error>) {
            (v.e1, (v - v).normalize())
        }
    }

    #[test]
    fn a_product_with_zero_is_dropped() {
        #[ga_macros::fused(Cl(3))]
        fn first(v: Vector) -> f64 {
            v | E1
        }
        assert_eq!(first(Vector::new(2.0, f64::NAN, 0.0)), 2.0);
    }
}

pub mod projective {
    common::use_algebra!(Cl(3, 0, 1), scalar = f32);
    samples!(Bivector, Point);
    const TOLERANCE: f64 = 1e-4;

    twins! { (Cl(3, 0, 1), scalar = f32)
        fn points(screw: Bivector, p: Point, q: Point) -> (Point, Bivector, Vector) {
            let pose = Motor::from_translation([p.y, 2.0, 0.0]) * screw.exp();
            let line = Trivector::from(pose.apply(p)) & Trivector::from(Point::new(q.x, 1.0, q.z));
            (pose.reverse().apply(q), pose.apply(line), line & Trivector::from(Point::ORIGIN))
        }

        fn flats(screw: Bivector, p: Point, q: Point) -> Result<(f32, Line, Point, [f32; 3], Vector), ga_runtime::Error> {
            let (pose, wall) = (screw.exp(), Plane::new(p.x, 2.0, q.y, 1.0)?);
            let line = pose.apply(p.join(q)?);
            let hit = line.meet(-wall)?.lerp(q.project(wall), 0.25);
            Ok(((p & wall) + wall.signed_distance(hit) + line.distance(p), line.reflect(wall), hit, pose.translation(), line & q))
        }

        fn a_turn_in_one_plane(p: Point, t: f32) -> (Point, [[f32; 4]; 4]) {
            let turn = ((E12 + E01 * p.z) * t * 7.0).exp();
            (turn.apply(p), turn.to_homogeneous())
        }
    }
}

mod conformal_space {
    use super::*;
    common::use_algebra!(Cl(4, 1));
    use conformal::{infinity, origin, up};
    const TOLERANCE: f64 = 1e-9;

    twins! { (Cl(4, 1))
        fn an_arm_in_millimetres(angles: [f64; 3], tip: [f64; 3]) -> Vector {
            let mut pose = Even::from(conformal::translation(tip));
            for joint in 0..3 {
                let reach = 50.0 * joint as f64;
                let x = (up([reach, 0.0, 100.0]) ^ up([reach, 1.0, 100.0]) ^ infinity()).dual() * (angles[joint] / 2.0);
                pose = (1.0 + x + x * x / 2.0) * pose;
            }
            pose.sandwich(origin()).grade::<U1>()
        }
    }
}

mod whole_numbers {
    ga_macros::clifford_algebra!(Metric(1, -1, 0), scalar = i64);
    samples!(Vector, Multivector);
    const TOLERANCE: f64 = 0.0;

    twins! { (Metric(1, -1, 0), scalar = i64)
        fn division_rounds_where_it_stands(a: Multivector, v: Vector, k: i64) -> (Multivector, i64) {
            ((a * 7 + v * 3) / 2 * 2 + v.sandwich(a) - 5, (k ^ 3) + k / 4 * 4)
        }
    }
}

mod other_scalars {
    use ga_runtime::num_complex::Complex64;
    ga_macros::clifford_algebra!(Cl(2), scalar = Complex64);

    #[test]
    fn constants_need_no_floats() {
        #[ga_macros::fused(Cl(2), scalar = Complex64)]
        fn thrice(v: Vector) -> Even {
            (v + v + v) * E1
        }
        let i = Complex64::I;
        assert_eq!(thrice(Vector::new(i, i + 1.0)), Even::new(3.0 * i, -3.0 * (i + 1.0)));
    }
}
