//! SIMD lanes are a scalar with every function. Each lane gets what the plain scalar would.

use ga_runtime::{Error, wide::f32x8};

mod one {
    ga_macros::clifford_algebra!(Cl(3, 0, 1), scalar = f32);
}
mod eight {
    use ga_runtime::wide::f32x8;
    ga_macros::clifford_algebra!(Cl(3, 0, 1), scalar = f32x8);
}

#[test]
fn eight_vertices_are_skinned_at_once() -> Result<(), Error> {
    // The first lane does not turn, and the last makes nearly a half turn.
    let screw = |k: usize| (one::E12 * (-0.22 * k as f32) - one::E03).exp();
    let poses: [one::Motor; 8] = std::array::from_fn(screw);
    let bones = eight::Motor::from_lanes(poses);
    let half = f32x8::splat(0.5);
    let pose = eight::Motor::blend([
        (bones.sqrt()?, half),
        (eight::Motor::IDENTITY.slerp(bones, half)?, half),
    ])?;
    let vertex = one::Point::new(1.0, 0.0, 0.0);
    let moved: [one::Point; 8] = pose.apply(eight::Point::from_lanes([vertex; 8])).to_lanes();
    for (k, point) in moved.into_iter().enumerate() {
        let (sin, cos) = (0.22 * k as f32).sin_cos();
        assert!(point.distance(one::Point::new(cos, sin, 1.0)) < 1e-5);
    }
    Ok(())
}

#[test]
fn a_lane_out_of_range_is_right_or_is_named() -> Result<(), Error> {
    let mut vectors = [one::E1; 8];
    vectors[3] = 1e-30 * one::E2;
    let units: [one::Vector; 8] = eight::Vector::from_lanes(vectors).normalize()?.to_lanes();
    assert!((units[3] - one::E2).norm() < 1e-6);
    vectors[5] = one::Vector::ZERO;
    assert!(eight::Vector::from_lanes(vectors).normalize().unwrap_err().to_string().contains('5'));
    Ok(())
}

#[test]
fn each_lane_gets_what_the_plain_scalar_would() -> Result<(), Error> {
    // No turn, a tiny one, nearly a half turn, several turns, and far away.
    let sizes = [0.0, 1e-6, 0.3, 1.0, 1.57, 2.5, 40.0, 0.7];
    let screws: [one::Bivector; 8] = std::array::from_fn(|k| {
        one::Bivector::new(
            0.5,
            -1.0,
            if k == 7 { 1e4 } else { 0.25 },
            0.6 * sizes[k],
            0.0,
            0.8 * sizes[k],
        )
    });
    let (all, poses) = (eight::Bivector::from_lanes(screws).exp(), screws.map(one::Bivector::exp));
    let (other, share) = (one::Motor::from_axis_angle([1.0, 2.0, 2.0], 1.0)?, f32x8::splat(0.25));
    let others = eight::Motor::from_lanes([other; 8]);
    let agree = |found: eight::Motor,
                 expected: &dyn Fn(one::Motor) -> Result<one::Motor, Error>| {
        for (found, pose) in found.to_lanes::<one::Motor>().into_iter().zip(poses) {
            let (error, size) = (*found - *expected(pose).unwrap(), 1.0 + pose.ideal_norm());
            assert!(error.norm() < 1e-5 && error.ideal_norm() < 1e-5 * size, "{found} at {pose}");
        }
    };
    agree(all, &Ok);
    agree(all.sqrt()?, &one::Motor::sqrt);
    agree(all.log()?.exp(), &Ok);
    // These are past the series in some lanes.
    agree(all.powf(share * 20.0)?, &|pose| pose.powf(5.0));
    agree(all.slerp(others, share * 20.0)?, &|pose| pose.slerp(other, 5.0));
    agree(all.slerp(others, share)?, &|pose| pose.slerp(other, 0.25));
    agree(eight::Motor::blend([(all, share), (-others, share + share)])?, &|pose| {
        one::Motor::blend([(pose, 1.0), (other, 2.0)])
    });
    agree(eight::Motor::blend([(all, share); 6])?, &Ok);

    let (places, origin) = (all.apply(eight::Point::ORIGIN), eight::Point::ORIGIN);
    let (step, up) = (places - origin, places + eight::Direction::X);
    let ray = eight::Line::new(origin, step.normalize()?)?;
    let wall = eight::Plane::through(origin, places, up)?;
    for gap in [ray.distance(places), wall.distance(up), step.length() - places.distance(origin)] {
        assert!((gap / step.length()).to_array().iter().all(|share| share.abs() < 1e-4));
    }
    let flat = f32x8::from([1.0, 1.0, 0.0, 1.0, 1.0, 1.0, 1.0, 1.0]);
    assert!(eight::Plane::new(flat, flat, flat, share).unwrap_err().to_string().ends_with("[2]"));
    let lines: [one::Line; 8] = places.join(origin)?.to_lanes();
    for (k, distance) in places.distance(origin).to_array().into_iter().enumerate() {
        let place = poses[k].apply(one::Point::ORIGIN);
        assert!(
            (distance / place.distance(one::Point::ORIGIN) - 1.0).abs() < 1e-4
                && lines[k].distance(place) < 1e-4 * distance
        );
    }
    Ok(())
}
