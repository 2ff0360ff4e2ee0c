//! Ordinary inputs stay in the fast tier, and the short cuts that floats take give the right values.

use common::{Random, assert_near};
use ga_runtime::__private::{Single, definitions::*, tiers};
use ga_runtime::Result;

const TRIALS: usize = 10_000;

fn assert_rare(work: &str, mut is_fast: impl FnMut() -> bool) {
    let misses = (0..TRIALS).filter(|_| !is_fast()).count();
    assert!(misses * 1000 < TRIALS, "{work}: {misses} of {TRIALS} inputs leave the fast tier");
}

/// A uniformly random rotation, the short way.
fn quaternion(random: &mut Random) -> [f64; 4] {
    let is_in_ball = |q: &[f64; 4]| q[3] > 0.0 && q.iter().map(|c| c * c).sum::<f64>() < 1.0;
    std::iter::repeat_with(|| random.floats()).find(is_in_ball).unwrap()
}

macro_rules! is_fast {
    ($definition:ident -> $Out:ty, $a:expr $(, $b:expr)? $(; $number:expr)?) => {
        assert_rare(stringify!($definition), || {
            let inputs = ($a, ($($b,)? Single::<Multivector>(0.0),).0, [$($number as _,)? 0.0][0]);
            tiers::fast::<Multivector, tiers::Real<Multivector>, $Out, _, _>($definition, &inputs).is_some()
        })
    };
}

/// Rotors have drifted by as much as a thousand products can leave.
macro_rules! rates {
    ($($test:ident: $float:ident, Cl $counts:tt, |$q:ident, $shift:ident| $rotor:expr;)*) => {$(
        #[test]
        fn $test() {
            mod algebra {
                common::use_algebra!(Cl $counts, scalar = $float);
            }
            use algebra::{Bivector, Even, Multivector, Rotor, Vector};
            let random = &mut Random(1);
            let rotor = |random: &mut Random| {
                let ($q, $shift) = (quaternion(random).map(|c| c as $float), random.floats::<3>().map(|c| 1e3 * c as $float));
                *$rotor.unwrap() * (1.0 + 1e3 * $float::EPSILON * random.float() as $float)
            };
            let vector = |random: &mut Random| Vector::from_array(random.floats().map(|c| 1e3 * c as $float));
            is_fast!(NearestRotor -> Even, rotor(random));
            is_fast!(Generator -> Bivector, rotor(random));
            is_fast!(HalfMotion -> Even, rotor(random));
            is_fast!(Powf -> Even, rotor(random); random.float());
            is_fast!(Generated -> Even, Rotor::from_even_unchecked(rotor(random)).log().unwrap());
            is_fast!(Slerp -> Even, rotor(random), rotor(random); random.float().abs());
            is_fast!(Nlerp -> Even, rotor(random), rotor(random); random.float().abs());
            is_fast!(Inverse -> Even, rotor(random));
            is_fast!(Normalize -> Vector, vector(random));
            is_fast!(Project -> Vector, vector(random), vector(random));
            is_fast!(Reflect -> Vector, vector(random), vector(random));
            is_fast!(FromVectors -> Even, vector(random), vector(random));
        }
    )*};
}

rates! {
    single_rotors_stay_fast: f32, Cl(3), |q, _shift| Rotor::from_quaternion(q);
    double_rotors_stay_fast: f64, Cl(3), |q, _shift| Rotor::from_quaternion(q);
    single_motors_stay_fast: f32, Cl(3, 0, 1), |q, shift| Rotor::from_rotation_translation(q, shift);
    double_motors_stay_fast: f64, Cl(3, 0, 1), |q, shift| Rotor::from_rotation_translation(q, shift);
}

mod space {
    common::use_algebra!(Cl(3), scalar = f32);
}
mod motions {
    common::use_algebra!(Cl(3, 0, 1));
}
mod rounds {
    common::use_algebra!(Cl(4, 1));
}

#[test]
fn general_inverses_of_space_stay_fast() {
    use space::Multivector;
    let random = &mut Random(2);
    is_fast!(Inverse -> Multivector, Multivector::from_array(random.floats().map(|c| c as f32)));
}

#[test]
fn single_angles_are_right_to_their_last_digit() {
    let mut random = Random(3);
    for _ in 0..TRIALS {
        // The second vector has any size, and may be all but parallel or opposite to the first.
        let (size, angle) = (1e30_f64.powf(random.float()), 4.0 * random.float().powi(9));
        let [x, y] =
            [angle.cos() * random.float().signum(), angle.sin()].map(|c| (c * size) as f32);
        let found = (space::E3 * 1e-30).angle_between(space::Vector::from([0.0, y, x]));
        let expected = f64::from(y).abs().atan2(x.into());
        assert!(
            (f64::from(found) - expected).abs() <= f64::from(f32::EPSILON) * expected + 1e-44,
            "{x} {y}: {found}"
        );
    }
    assert!(space::E1.angle_between(space::Vector::ZERO).is_nan());
    assert_eq!(space::E1.angle_between(-space::E1), std::f32::consts::PI);
    assert_eq!(space::Rotor::IDENTITY.to_axis_angle().1, 0.0);
}

#[test]
fn a_blend_of_far_motors_has_no_order() -> Result<()> {
    use motions::Motor;
    let mut random = Random(4);
    for _ in 0..500 {
        let [a, b, c, d] = [(); 4].map(|()| {
            let motor =
                Motor::from_rotation_translation(quaternion(&mut random), random.floats::<3>());
            (motor.unwrap(), random.float().abs())
        });
        // With a fifth part, even of no weight, the parts are sorted.
        let sorted = Motor::blend([a, b, c, d, (Motor::IDENTITY, 0.0)])?;
        assert_near(Motor::blend([a, b, c, d])?.to_array(), sorted.to_array(), 1e-13);
        assert_near(
            Motor::blend([d, b, (-a.0, a.1), c])?.translation(),
            sorted.translation(),
            1e-13,
        );
    }
    Ok(())
}

#[test]
fn rounds_through_points_of_a_known_sphere() -> Result<()> {
    use ga_runtime::glam::DVec3;
    use rounds::conformal::{Circle, Sphere};
    let mut random = Random(5);
    for _ in 0..2000 {
        let (center, radius) = (DVec3::from(random.floats()) * 1e3, 1e2_f64.powf(random.float()));
        let [a, b, c, d] = [(); 4].map(|()| DVec3::from(random.floats()).normalize());
        let at = |way: DVec3| (center + way.normalize() * radius).to_array();
        // Each point is rounded by its distance from the origin, and flat ones make more of that.
        let rounding = 1e-11 * (1.0 + radius);
        let sphere = Sphere::through(at(a), at(b), at(c), at(d))?;
        let volume = (b - a).dot((c - a).cross(d - a)).abs();
        assert!(
            center.distance(sphere.center().into()) + (sphere.radius() - radius).abs()
                < rounding / volume
        );
        let circle = Circle::through(at(a), at(a + b), at(b))?;
        let area = a.cross(b).length().powi(3);
        assert!(
            center.distance(circle.center().into()) + (circle.radius() - radius).abs()
                < 1e2 * rounding / area
        );
        assert!(
            a.cross(b).normalize().distance(circle.normal().into())
                < 1e2 * rounding / (area * radius)
        );
    }
    Ok(())
}
