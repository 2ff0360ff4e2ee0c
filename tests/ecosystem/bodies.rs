//! Twists, wrenches and inertia, against dual numbers and against sums over point masses.

use common::algebras::projective::*;
use common::{Random, assert_near};
use ga_runtime::Result;
use ga_runtime::num_dual::Dual64;

mod dual {
    ga_macros::clifford_algebra!(Cl(3, 0, 1), scalar = super::Dual64);
}

fn listed(twist: Twist) -> [f64; 6] {
    [twist.angular(), twist.linear()].concat().try_into().unwrap()
}

/// `twist`, varying along one of its six coordinates.
fn varied(twist: Twist, along: usize) -> dual::Twist {
    let [a, b, c, d, e, f] =
        std::array::from_fn(|k| Dual64::new(listed(twist)[k], f64::from(k == along)));
    dual::Twist::new([a, b, c], [d, e, f])
}

fn rates(twist: dual::Twist) -> [f64; 6] {
    std::array::from_fn(|k| [twist.angular(), twist.linear()][k / 3][k % 3].eps)
}

#[test]
fn the_matrices_are_derivatives() -> Result<()> {
    let mut random = Random(3);
    for angle in [0.0, 1e-200, 1e-9, 1e-3, 0.5, 1.15, 1.2, 2.0, 3.3] {
        let twist = Twist::new([angle, -angle, angle], random.floats());
        let motor: dual::Motor = twist.exp().cast();
        for k in 0..6 {
            let column = |matrix: [[f64; 6]; 6]| matrix.map(|row| row[k]);
            let step = varied(Twist::ZERO, k);
            assert_near(column(twist.exp().adjoint()), rates(motor.apply(step)), 1e-14);
            let change = (varied(twist, k).exp() * motor.inverse()).twist()?;
            assert_near(column(twist.exp_jacobian()), rates(change), 1e-13);
            assert_near(column(twist.log_jacobian()?), rates((step.exp() * motor).twist()?), 1e-10);
        }
    }
    assert!(Twist::new([0.0, 0.0, std::f64::consts::TAU], [1.0; 3]).log_jacobian().is_err());
    Ok(())
}

#[test]
fn a_body_is_the_sum_of_its_particles() -> Result<()> {
    let mut random = Random(4);
    let particles = [(); 5].map(|()| (2.0 + random.float(), Point::from(random.floats())));
    let body: Inertia =
        particles.iter().map(|&(mass, at)| Inertia::new(mass, at, [[0.0; 3]; 3]).unwrap()).sum();
    let (twist, motor) = (
        Twist::new(random.floats(), random.floats()),
        Twist::new(random.floats(), random.floats()).exp(),
    );
    let momentum = |(mass, at): (f64, Point)| {
        Wrench::at(motor.apply(at), twist.velocity(motor.apply(at)) * mass)
    };
    let expected: Wrench = particles.into_iter().map(momentum).sum();
    let moved = motor.apply(body);
    assert_near(Bivector::from(moved * twist), Bivector::from(expected), 1e-13);
    assert_near(listed(moved.solve(expected)?), listed(twist), 1e-13);
    assert_near([motor.apply(expected).power(motor.apply(twist))], [expected.power(twist)], 1e-13);

    let far = Motor::from_translation([1e7, 0.0, 0.0]);
    assert_eq!(far.apply(body).about_centre(), body.about_centre());
    let stored = serde_json::to_string(&(moved, twist, expected)).unwrap();
    assert_eq!(serde_json::from_str::<(_, _, _)>(&stored).unwrap(), (moved, twist, expected));
    Ok(())
}

#[test]
fn what_no_body_can_have_is_named() {
    let diagonal = |x, y, z| [[x, 0.0, 0.0], [0.0, y, 0.0], [0.0, 0.0, z]];
    for (mass, tensor, cause) in [
        (-1.0, diagonal(1.0, 1.0, 1.0), "mass is negative"),
        (0.0, diagonal(1.0, 1.0, 1.0), "mass is zero"),
        (f64::NAN, diagonal(1.0, 1.0, 1.0), "NaN"),
        (1.0, diagonal(1.0, 1.0, -0.1), "negative principal moment"),
        (1.0, diagonal(1e-9, 1e-9, 2.1e-9), "larger than the sum"),
        (1.0, [[1.0, 0.9, 0.0], [0.9, 1.0, 0.0], [0.0, 0.0, 1.0]], "larger than the sum"),
        (1.0, [[1.0, 0.1, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]], "not symmetric"),
    ] {
        let error = Inertia::new(mass, Point::ORIGIN, tensor).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
    let rod = Inertia::new(1.0, Point::ORIGIN, diagonal(1.0, 1.0, 0.0)).unwrap();
    assert!(rod.solve(Wrench::ZERO).unwrap_err().to_string().contains("thin rod"));
    assert!(serde_json::from_str::<Inertia>("[-1, 0, 0, 0, 1, 1, 1, 0, 0, 0]").is_err());
}
