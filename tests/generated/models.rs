//! Projective and conformal geometry.

use common::{Random, assert_close, assert_near};
use ga_runtime::glam::{DAffine2, DAffine3, DMat4, DQuat, DVec2, DVec3};
use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, SQRT_2};

mod plane {
    common::use_algebra!(Cl(2, 0, 1));
}
mod space {
    common::use_algebra!(Cl(3, 0, 1));
}
mod round_plane {
    common::use_algebra!(Cl(3, 1));
}
mod round_space {
    common::use_algebra!(Cl(4, 1));
}

#[test]
fn motors_agree_with_glam() {
    use space::*;
    let mut random = Random(1);
    for length in 0..70 {
        let [(a, x), (b, y)] = [(); 2].map(|()| {
            let (quat, shift) = (
                DQuat::from_array(random.floats()).normalize(),
                DVec3::from(random.floats()) * 10.0,
            );
            (
                Motor::from_translation(shift) * Motor::from(quat),
                DAffine3::from_rotation_translation(quat, shift),
            )
        });
        let points: Vec<Point> = (0..length).map(|_| random.floats().into()).collect();
        let mut moved = points.clone();
        (a * b).apply_slice(&mut moved);
        for (point, moved) in points.into_iter().zip(moved) {
            let expected = (x * y).transform_point3(point.into());
            assert_near(moved, expected, 1e-13);
            assert_near((a * b).apply(point), expected, 1e-13);
            assert_near(
                Point::try_from((a * b).apply(Trivector::from(point))).unwrap(),
                expected,
                1e-13,
            );
        }
        assert_near(DMat4::from(a).to_cols_array(), DMat4::from(x).to_cols_array(), 1e-13);
        assert_near(
            DMat4::from(Motor::try_from(y).unwrap()).to_cols_array(),
            DMat4::from(y).to_cols_array(),
            1e-13,
        );
    }
    assert!(Motor::try_from(DAffine3::from_scale(DVec3::splat(2.0))).is_err());
    assert!(Motor::from_homogeneous(DMat4::from_translation(DVec3::X).to_cols_array_2d()).is_err());
}

#[test]
fn plane_motors_agree_with_glam() {
    use plane::*;
    let mut random = Random(2);
    for _ in 0..50 {
        let (angle, shift, p) =
            (3.0 * random.float(), DVec2::from(random.floats()), DVec2::from(random.floats()));
        let (motor, affine) = (
            Motor::from_translation(shift) * Motor::from_angle(angle),
            DAffine2::from_angle_translation(angle, shift),
        );
        let mut moved = [Point::from(p); 11];
        Motor::try_from(affine).unwrap().apply_slice(&mut moved);
        assert_near(moved[10], affine.transform_point2(p), 1e-14);
        assert_near(motor.apply(Point::from(p)), affine.transform_point2(p), 1e-14);
        assert_near(DAffine2::from(motor).to_cols_array(), affine.to_cols_array(), 1e-14);
        assert_near([motor.angle()], [angle], 1e-14);
        assert_near(
            Motor::from_point_angle(shift.into(), angle).apply(Point::from(p)),
            shift + DVec2::from_angle(angle).rotate(p - shift),
            1e-14,
        );
    }
}

#[test]
fn motors_interpolate_along_a_screw() {
    use space::*;
    let axis = Line::new(Point::new(1.0, 0.0, 0.0), [0.0, 0.0, 2.0]).unwrap();
    let halfway = Motor::IDENTITY.slerp(Motor::from_screw(axis, FRAC_PI_2, 4.0), 0.5).unwrap();
    assert_near(
        halfway.apply(Point::new(2.0, 0.0, 0.0)),
        [1.0 + SQRT_2 / 2.0, SQRT_2 / 2.0, 2.0],
        1e-14,
    );
}

#[test]
fn joins_and_meets_are_the_products_of_the_blades() {
    use space::*;
    let mut random = Random(3);
    for _ in 0..20 {
        let [a, b, c, d] = [(); 4].map(|()| Point::from(random.floats()));
        let (line, face, other) = (
            a.join(b).unwrap(),
            Plane::through(a, b, c).unwrap(),
            Plane::through(d, c, a).unwrap(),
        );
        let [p, q, r] = [a, b, c].map(Trivector::from);
        assert_close(Bivector::from(line), (p & q).normalize().unwrap(), 1e-12);
        assert_close(Vector::from(line.join(c).unwrap()), (p & q & r).normalize().unwrap(), 1e-12);
        assert_close(Vector::from(face), Vector::from(line.join(c).unwrap()), 1e-12);
        assert_close(
            Bivector::from(face.meet(other).unwrap()),
            (Vector::from(face) ^ Vector::from(other)).normalize().unwrap(),
            1e-11,
        );
        assert_near(line.meet(other).unwrap(), a, 1e-11);
        assert_near(line.meet(c.join(b).unwrap()).unwrap(), b, 1e-11);
        let motor = Bivector::from_array(random.floats()).exp();
        let mut lines = [line; 9];
        motor.apply_slice(&mut lines);
        assert_close(
            Bivector::from(lines[8]),
            Bivector::from(motor.apply(a).join(motor.apply(b)).unwrap()),
            1e-12,
        );
        assert_near(
            [motor.apply(face).signed_distance(motor.apply(d))],
            [face.signed_distance(d)],
            1e-13,
        );
    }
}

#[test]
fn distances_angles_and_projections_in_space() -> ga_runtime::Result<()> {
    use space::*;
    let (point, floor) = (Point::new(3.0, 4.0, 5.0), Plane::new(0.0, 0.0, 2.0, -2.0)?);
    let (upright, ramp) = (
        Line::new(Point::ORIGIN, [0.0, 0.0, 1.0])?,
        Line::new(Point::new(0.0, 2.0, 0.0), [1.0, 0.0, 1.0])?,
    );
    assert_near(
        [
            point.distance(floor),
            point.distance(upright),
            upright.distance(ramp),
            ramp.distance(floor),
        ],
        [4.0, 5.0, 2.0, 0.0],
        1e-15,
    );
    assert_near(
        [upright.distance(upright.project(point)), floor.distance(floor.project(point))],
        [5.0, 4.0],
        1e-15,
    );
    assert_near(
        [upright.angle(ramp), ramp.angle(floor), floor.angle(Plane::new(1.0, 0.0, 0.0, 7.0)?)],
        [FRAC_PI_4, FRAC_PI_4, FRAC_PI_2],
        1e-15,
    );
    assert_eq!(
        [point.project(floor), point.project(upright)],
        [Point::new(3.0, 4.0, 1.0), Point::new(0.0, 0.0, 5.0)]
    );
    assert_near(ramp.project(floor)?.foot(), [0.0, 2.0, 1.0], 1e-15);
    assert!(
        point.join(point).is_err()
            && floor.meet(floor.project(point)).is_err()
            && upright.meet(ramp).is_err()
    );
    assert!(
        upright.project(floor).is_err()
            && Line::try_from(E12 + E03).is_err()
            && Point::try_from(E012).is_err()
    );
    Ok(())
}

#[test]
fn points_and_lines_in_the_plane() -> ga_runtime::Result<()> {
    use plane::*;
    let (a, b, c) = (Point::new(0.0, 1.0), Point::new(2.0, 3.0), Point::new(2.0, 1.0));
    let (slope, level) = (a.join(b)?, Line::new(0.0, 2.0, -4.0)?);
    assert_close(Vector::from(slope), (Bivector::from(a) & Bivector::from(b)).normalize()?, 1e-15);
    assert_near(slope.meet(level)?, [1.0, 2.0], 1e-15);
    assert_near(c.project(slope), [1.0, 2.0], 1e-15);
    assert_near(
        [c.distance(slope), slope.angle(level), level.distance(level.project(a))],
        [SQRT_2, FRAC_PI_4, 1.0],
        1e-15,
    );
    assert!(level.meet(level.project(a)).is_err());
    Ok(())
}

#[test]
fn conformal_points_move_and_scale() -> ga_runtime::Result<()> {
    use round_space::conformal::*;
    let (p, q) = (up([1.0, 2.0, 3.0]), up([1.0, 5.0, 7.0]));
    assert_eq!([p | p, p | infinity(), origin() | infinity(), p | q], [0.0, -1.0, -1.0, -12.5]);
    assert_near(
        down((translation([1.0, 0.0, -1.0]) * dilation(3.0)?).apply(-2.0 * p))?,
        [4.0, 6.0, 8.0],
        1e-13,
    );
    assert!(down(infinity()).is_err() && dilation(0.0).is_err());
    Ok(())
}

#[test]
fn spheres_and_circles_pass_through_their_points() -> ga_runtime::Result<()> {
    use round_space::{conformal::*, *};
    let mut random = Random(4);
    for _ in 0..20 {
        let (center, radius) = (DVec3::from(random.floats()), 1.5 + random.float());
        let [a, b, c, d] = [(); 4]
            .map(|()| (center + radius * DVec3::from(random.floats()).normalize()).to_array());
        let through = Sphere::through(a, b, c, d)?;
        for sphere in [
            through,
            Sphere::try_from(up(a) ^ up(b) ^ up(c) ^ up(d))?,
            Quadvector::from(through).try_into()?,
        ] {
            assert_near(sphere.center(), center, 1e-9);
            assert_near([sphere.radius()], [radius], 1e-9);
        }
        let circle = Circle::through(a, b, c)?;
        for point in [a, b, c] {
            assert_near(
                [DVec3::from(point).distance(circle.center().into())],
                [circle.radius()],
                1e-12,
            );
        }
        for other in [Circle::try_from(up(a) ^ up(b) ^ up(c))?, Trivector::from(circle).try_into()?]
        {
            assert_near(other.center(), circle.center(), 1e-10);
            assert_near(other.normal(), circle.normal(), 1e-10);
            assert_near([other.radius()], [circle.radius()], 1e-10);
        }
    }
    let (left, right) = (Sphere::new([0.0; 3], 5.0)?, Sphere::new([8.0, 0.0, 0.0], 5.0)?);
    assert_eq!(left.meet(right), Circle::new([4.0, 0.0, 0.0], 3.0, [1.0, 0.0, 0.0]));
    assert!(left.meet(Sphere::new([20.0, 0.0, 0.0], 1.0)?).is_err());
    assert!(Circle::through([0.0; 3], [1.0; 3], [2.0; 3]).is_err());
    Ok(())
}

#[test]
fn a_circle_far_from_the_origin_keeps_its_radius() -> ga_runtime::Result<()> {
    use round_plane::conformal::*;
    let far = Circle::through([1e9 + 1.0, 0.0], [1e9, 1.0], [1e9 - 1.0, 0.0])?;
    assert_near([far.center()[0] - 1e9, far.center()[1], far.radius()], [0.0, 0.0, 1.0], 1e-15);
    let near = Circle::try_from(up([3.0, 0.0]) ^ up([2.0, 1.0]) ^ up([1.0, 0.0]))?;
    assert_eq!(near, Circle::new([2.0, 0.0], 1.0)?);
    assert_eq!(
        Circle::new([0.0, 0.0], 5.0)?.meet(Circle::new([8.0, 0.0], 5.0)?)?,
        [[4.0, 3.0], [4.0, -3.0]]
    );
    Ok(())
}

#[test]
fn single_precision_slices_move_as_glam_moves_them() {
    use ga_runtime::glam::{Affine3A, Quat, Vec3};
    mod single {
        common::use_algebra!(Cl(3, 0, 1), scalar = f32);
    }
    use single::{Motor, Point};
    let mut random = Random(9);
    let mut triple = || Vec3::from(random.floats().map(|x| x as f32));
    for length in (0..40).chain([1027]) {
        let (quat, shift) = (Quat::from_scaled_axis(triple()), triple());
        let mut points: Vec<Vec3> = (0..length).map(|_| triple()).collect();
        // A NaN must not reach the points beside it.
        points.iter_mut().skip(5).step_by(11).for_each(|point| point.y = f32::NAN);
        let mut moved: Vec<Point> = points.iter().map(|&point| point.into()).collect();
        (Motor::from_translation(shift) * Motor::from(quat)).apply_slice(&mut moved);
        for (point, moved) in points.into_iter().zip(moved.into_iter().map(Vec3::from)) {
            let expected = Affine3A::from_rotation_translation(quat, shift).transform_point3(point);
            assert!(moved.abs_diff_eq(expected, 2e-6) || point.is_nan() && moved.is_nan());
        }
    }
}
