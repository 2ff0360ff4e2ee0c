//! NaN, infinity, zero, empty slices and wild indices: no panic, no spin, and no NaN dressed up as
//! a number.

use common::{Float, Random, algebra};
use ga_runtime::{Algebra, Error, Function, Result, draw::Scene};

const SPECIAL: [f64; 9] = [0.0, 0.0, 1.0, -1.0, f64::MAX, 5e-324, 1e160, f64::INFINITY, f64::NAN];

/// Mostly ordinary, so that each special value is also met alone.
fn special(random: &mut Random) -> f64 {
    if random.below(6) == 0 {
        random.pick(&SPECIAL)
    } else {
        [random.float(), 0.0][random.below(2)]
    }
}

fn is_finite(x: &Float) -> bool {
    x.terms().all(|(_, value)| value.is_finite())
}

#[track_caller]
fn assert_honest(input: &Float, result: Result<impl Into<Float>>) {
    if let Ok(result) = result.map(Into::into) {
        assert!(is_finite(input) && is_finite(&result), "{result:?} from {input:?}");
    }
}

#[test]
fn dynamic_functions() {
    use Function::*;
    let mut random = Random(1);
    for round in 0..600 {
        let algebra =
            algebra(random.pick(&["Cl(1)", "Cl(3)", "Cl(2,2)", "Cl(2,0,2)", "Cl(3,0,1)"]));
        let [x, y] = [(); 2].map(|()| random.dense(&algebra, special));
        let x = [x.grade(1), x.grade(2), x.even(), x][round % 4].clone();
        for function in [Sqrt, Exp, Log, Sin, Cos, Tan, Sinh, Cosh] {
            assert_honest(&x, x.evaluate(function));
        }
        for result in [x.inverse(), x.normalize(), x.powi(i32::MIN), x.powi(i32::MAX)] {
            assert_honest(&x, result);
        }
        let (u, v) = (x.grade(1), y.grade(1));
        drop([
            x.apply(&y),
            y.project(&x),
            y.reflect_in(&x),
            x.meet(&v),
            x.join(&v),
            y.rotate(&u, &v, &special(&mut random)),
        ]);
        drop([
            y.rotate_between(&u, &v),
            Float::from_vectors(&u, &v),
            x.slerp(&y, &0.5),
            x.series(Tan, 5),
        ]);
        drop((
            x.split(),
            x.boost_rotation(),
            x.is_versor(),
            x.magnitude(),
            algebra.reciprocal_frame(&[u, v]),
        ));
        drop(Scene::new().add(&x).map(|scene| scene.to_html()));
        if x.terms().any(|(_, value)| value.is_nan()) {
            assert!(!is_finite(&(&x * (y.grade(0) * 0.0 + 1.0))) && !is_finite(&(&x + &y)));
        }
    }
}

macro_rules! generated {
    ($($test:ident($($signature:tt)*))*) => {$(
        #[test]
        fn $test() {
            common::use_algebra!(Cl($($signature)*));
            let mut random = Random(2);
            for _ in 0..40 {
                let x = Multivector::from_array(std::array::from_fn(|_| special(&mut random)));
                let (v, b) = (x.grade::<ga_runtime::typenum::U1>(), x.grade::<ga_runtime::typenum::U2>());
                for result in [x.inverse(), x.log(), x.sqrt(), x.tan(), x.normalize(), x.powi(-2)] {
                    assert_honest(&x.into(), result);
                }
                assert_honest(&v.into(), v.inverse());
                assert_honest(&v.into(), Rotor::from_vectors(v, E1));
                assert_honest(&b.into(), Rotor::from_plane_angle(b, special(&mut random)));
                assert_honest(&b.into(), Rotor::from_even(b + 1.0));
                assert!(is_finite(&x.into()) || !is_finite(&x.exp().into()));
                assert!(is_finite(&b.into()) || !is_finite(&b.exp().into()));
                let rotor = b.exp();
                assert_honest(&rotor.into(), rotor.log());
                assert_honest(&rotor.into(), rotor.slerp(Rotor::IDENTITY, special(&mut random)));
                drop((b.split(), v.apply(x), x.project(b), x.sin(), x.cosh(), x.norm()));
                rotor.apply_slice::<Vector>(&mut []);
            }
        }
    )*};
}

generated!(space(3) projective(3, 0, 1) spacetime(3, 1) six(5, 1));

#[test]
fn geometry() {
    use ga_runtime::cga::{Circle, Sphere};
    use ga_runtime::pga3::{Plane, Point};
    let mut random = Random(3);
    for _ in 0..2000 {
        let [a, b, c, d] = [(); 4].map(|()| [(); 3].map(|()| special(&mut random)));
        let is_finite = |numbers: &[f64]| numbers.iter().all(|number| number.is_finite());
        assert!(
            Sphere::<f64, 3>::through(a, b, c, d).iter().all(|sphere| is_finite(&sphere.center()))
        );
        assert!(Circle::through(a, b, c).iter().all(|circle| is_finite(&circle.normal())));
        let [a, b, c, d] = [a, b, c, d].map(Point::from);
        if let (Ok(line), Ok(plane)) = (a.join(d), Plane::through(a, b, c)) {
            assert!(is_finite(&line.direction()) && is_finite(&plane.normal()));
            assert!(line.meet(plane).iter().all(|point| is_finite(&point.to_array())));
        }
    }
}

#[test]
fn indices_out_of_range_and_empty_lists() {
    let space = algebra("Cl(3)");
    let x = space.scalar(1.0);
    for index in [0, 4, usize::MAX] {
        assert_eq!(space.blade::<f64>(&[index]), Err(Error::NoSuchVector(index)));
        assert_eq!(x.coefficient(&[index]), Err(Error::NoSuchVector(index)));
    }
    assert!(x.grade(usize::MAX).is_zero() && space.pseudoscalar_of::<f64>(usize::MAX).is_err());
    assert!(
        space.with_first_index(usize::MAX).is_err() && x.series(Function::Exp, usize::MAX).is_err()
    );
    assert!(
        space.dense::<f64>(Vec::new()).is_err() && space.outermorphism::<f64>(Vec::new()).is_err()
    );
    assert_eq!(space.reciprocal_frame::<f64>(&[]), Ok(Vec::new()));
    assert_eq!(x.polynomial(&[]), Ok(space.zero()));
    let reals = Algebra::new(0, 0, 0).unwrap();
    assert_eq!(reals.dense(vec![2.0]).and_then(|two| two.dual()?.inverse()), Ok(reals.scalar(0.5)));
}
