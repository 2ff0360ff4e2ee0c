//! The shapes of the conformal models, against their coordinates.

use ga_runtime::Error;

mod plane {
    common::use_algebra!(Cl(3, 1));
}
common::use_algebra!(Cl(4, 1));
use conformal::*;

type Outcome = Result<(), Error>;

#[track_caller]
fn close<const N: usize>(found: [f64; N], expected: [f64; N]) {
    assert!(
        found.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-10),
        "{found:?}\n{expected:?}"
    );
}

#[track_caller]
fn pair_is(pair: PointPair, a: [f64; 3], b: [f64; 3]) {
    let [first, second] = pair.points();
    let is_swapped = first.iter().zip(a).any(|(x, y)| (x - y).abs() > 1e-6);
    close(first, if is_swapped { b } else { a });
    close(second, if is_swapped { a } else { b });
}

#[test]
fn every_pair_meets_touches_or_misses() -> Outcome {
    let (ball, floor) =
        (Sphere::new([0.0, 0.0, 3.0], 5.0)?, Plane::new([9.0, 9.0, 0.0], [0.0, 0.0, 1.0])?);
    let (ring, wall) = (ball.meet(floor)?, |x| Plane::new([x, 0.0, 7.0], [1.0, 0.0, 0.0]));
    close([ring.radius()], [4.0]);
    let (up, down, side) = ([0.0, 4.0, 0.0], [0.0, -4.0, 0.0], [4.0, 0.0, 0.0]);
    pair_is(ring.meet(wall(0.0)?)?, up, down);
    pair_is(ring.meet(wall(4.0)?)?, side, side);
    pair_is(ring.meet(Sphere::new([3.0, 0.0, 0.0], 5.0)?)?, up, down);
    pair_is(floor.meet(wall(0.0)?)?.meet(ring)?, up, down);
    pair_is(ring.meet(Line::new(side, [0.0, 0.0, 1.0])?)?, side, side);
    pair_is(ring.meet(Circle::new([0.0; 3], 4.0, [1.0, 0.0, 0.0])?)?, up, down);
    pair_is(ring.meet(Circle::new([3.0, 0.0, 0.0], 5.0, [0.0, 0.0, -1.0])?)?, up, down);
    pair_is(PointPair::new(up, side)?.meet(wall(4.0)?)?, side, side);
    close(Line::through([1.0, 1.0, 1.0], [3.0, 2.0, 2.0])?.meet(floor)?, [-1.0, 0.0, 0.0]);
    close(Line::through(up, side)?.meet(Line::through(down, side)?)?, side);
    assert_eq!(ball.meet(wall(5.0)?)?.radius(), 0.0);
    let miss = Err(Error::Domain("the shapes do not meet"));
    assert_eq!(ring.meet(wall(4.1)?), miss);
    assert_eq!(ring.meet(Line::new([1.0, 0.0, 0.0], [0.0, 0.0, 1.0])?), miss);
    assert_eq!(ring.meet(Circle::new([4.0, 0.0, 0.0], 1.0, [0.0, 1.0, 0.0])?), miss);
    Ok(())
}

#[test]
fn every_blade_is_classified() -> Outcome {
    let (a, b, c, d) = ([2.0, 1.0, 1.0], [1.0, 2.0, 1.0], [0.0, 1.0, 1.0], [1.0, 1.0, 2.0]);
    let Shape::Point(point) = classify(up(a) * -3.0)? else { panic!() };
    let Shape::FlatPoint(flat) = classify(up(a) ^ infinity())? else { panic!() };
    let Shape::PointPair(pair) = classify(up(a) ^ up(b))? else { panic!() };
    let Shape::Line(line) = classify(up(c) ^ up(a) ^ infinity())? else { panic!() };
    let Shape::Circle(circle) = classify(up(a) ^ up(b) ^ up(c))? else { panic!() };
    let Shape::Plane(plane) = classify(up(a) ^ up(b) ^ up(c) ^ infinity())? else { panic!() };
    let Shape::Sphere(sphere) = classify(up(a) ^ up(b) ^ up(c) ^ up(d))? else { panic!() };
    let Shape::Sphere(dual) = classify(Vector::from(sphere))? else { panic!() };
    let Shape::Plane(dual_plane) = classify(E3 + infinity())? else { panic!() };
    for found in [point, flat, pair.points()[0], line.nearest([2.0, 7.0, 7.0])] {
        close(found, a);
    }
    close(line.direction(), [1.0, 0.0, 0.0]);
    for (center, radius) in [
        (circle.center(), circle.radius()),
        (sphere.center(), sphere.radius()),
        (dual.center(), dual.radius()),
    ] {
        close([center[0], center[1], center[2], radius], [1.0; 4]);
    }
    close([circle.normal()[2], plane.signed_distance(d), dual_plane.signed_distance(d)], [1.0; 3]);
    let apart = Vector::from(sphere) ^ Vector::from(Sphere::new([1.0, 1.0, 5.0], 1.0)?);
    assert!(matches!(classify(apart.undual())?, Shape::Imaginary(round) if round.span == 2));
    assert_eq!((classify(E1 ^ infinity())?, classify(I)?), (Shape::AtInfinity, Shape::Everything));
    assert!(classify(E12 + E34).is_err() && classify(Vector::ZERO).is_err());
    close(Line::try_from(Trivector::from(line))?.nearest(b), [1.0; 3]);
    close((Quadvector::from(plane) ^ up(b)).to_array(), [0.0]);
    assert!(Line::try_from(Trivector::from(circle)).is_err());
    Ok(())
}

#[test]
fn rotors_move_shapes_as_they_move_points() -> Outcome {
    let points = [[2.0, 1.0, 1.0], [1.0, 2.0, 1.0], [0.0, 1.0, 3.0]];
    let turn = rotation(Line::new([1.0, 0.0, 0.0], [0.0, 0.0, 2.0])?, std::f64::consts::FRAC_PI_2)?;
    close(down(turn.apply(up(points[0])))?, [0.0, 1.0, 1.0]);
    let bend = ((E1 ^ origin()) * 0.1).exp();
    for rotor in
        [translation([3.0, 1.0, -2.0]) * dilation(2.5)? * turn, dilation(0.25)? * turn, bend * turn]
    {
        let [a, b, c] = points.map(|point| down(rotor.apply(up(point))));
        let (found, expected) = (
            rotor.apply(Circle::through(points[0], points[1], points[2])?),
            Circle::through(a?, b?, c?)?,
        );
        close(found.center(), expected.center());
        close(
            found.normal().map(|c| c * found.radius()),
            expected.normal().map(|c| c * expected.radius()),
        );
    }
    let line = Line::through(points[0], points[1])?;
    assert!(
        matches!(transform(bend, line)?, Shape::Circle(_)) && bend.apply(line).point()[0].is_nan()
    );
    Ok(())
}

#[test]
fn inversion_swaps_rounds_and_flats() -> Outcome {
    let mirror = Sphere::new([1.0, 0.0, 0.0], 2.0)?;
    let Shape::Point(point) = mirror.invert([2.0, 0.0, 0.0])? else { panic!() };
    let Shape::Plane(flat) = mirror.invert(Sphere::new([1.5, 0.0, 0.0], 0.5)?)? else { panic!() };
    close([point[0], flat.signed_distance([5.0, 3.0, 3.0])], [5.0, 0.0]);
    assert_eq!(mirror.invert([1.0, 0.0, 0.0])?, Shape::AtInfinity);
    Ok(())
}

#[test]
fn the_plane_has_its_shapes_too() -> Outcome {
    use plane::conformal::{Circle, Line, Shape, classify, rotation, up};
    let line = Line::through([-9.0, 3.0], [9.0, 3.0])?;
    close(line.meet(Circle::new([0.0; 2], 5.0)?)?.points()[1], [4.0, 3.0]);
    let Shape::Circle(circle) = classify(up([2.0, 1.0]) ^ up([1.0, 2.0]) ^ up([0.0, 1.0]))? else {
        panic!()
    };
    close(rotation([0.0, 1.0], std::f64::consts::FRAC_PI_2)?.apply(circle).center(), [0.0, 2.0]);
    Ok(())
}

#[test]
fn values_print_in_the_null_basis() {
    assert_eq!(null_basis(up([1.0, 2.0, 0.0])).to_string(), "no + e1 + 2 e2 + 2.5 ni");
    assert_eq!(null_basis(origin() ^ E1 ^ infinity()).to_string(), "no^e1^ni");
    assert_eq!(null_basis(translation([2.0, 0.0, 0.0])).to_string(), "1 - e1^ni");
}
