//! Geometry as a graphics or robotics program writes it.

use std::f64::consts::FRAC_PI_2;

mod pga {
    ga_macros::clifford_algebra!(Cl(3, 0, 1));
}
mod cga {
    ga_macros::clifford_algebra!(Cl(4, 1));
}

type Outcome = Result<(), ga_runtime::Error>;

#[test]
fn points_and_directions() -> Outcome {
    use pga::*;
    let (p, q) = (Point::new(1.0, 2.0, 3.0), Point::new(4.0, 6.0, 3.0));
    let step: Direction = q - p;
    assert_eq!((step.length(), p + step), (5.0, q));
    assert_eq!(Motor::from_translation([7.0, 0.0, 0.0]).apply(step), step);

    let floor = Plane::new(0.0, 0.0, 1.0, 0.0)?;
    assert_eq!(p.reflect(floor), Point::new(1.0, 2.0, -3.0));

    // Operators take the nouns and give blades, so they cannot fail.
    let through: Bivector = p & q;
    assert!(Line::try_from(through)?.distance(q) < 1e-14);
    Ok(())
}

#[test]
fn motors_from_what_a_program_has() -> Outcome {
    use pga::*;
    let from =
        [[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [0.0, 2.0, 0.0], [0.0, 0.0, 3.0]].map(Point::from);
    let motion = Motor::from_translation([1.0, 2.0, 3.0])
        * Motor::from_axis_angle([0.0, 0.0, 1.0], FRAC_PI_2)?;
    let fitted = Motor::fit(&from, &from.map(|p| motion.apply(p)))?;
    assert!(fitted.apply(from[1]).distance(Point::new(1.0, 3.0, 3.0)) < 1e-12);

    let (a, b) = (from[0].join(from[1])?, from[2].join(from[3])?);
    assert!(Motor::between(a, b)?.apply(a).distance(from[3]) < 1e-12);

    let lift = Motor::from_translation([0.0, 0.0, 4.0]);
    let skin = Motor::blend([(Motor::IDENTITY, 0.75), (lift, 0.25)])?;
    assert!(skin.apply(Point::ORIGIN).distance(Point::new(0.0, 0.0, 1.0)) < 1e-14);
    Ok(())
}

#[test]
fn a_line_pierces_a_sphere() -> Outcome {
    use cga::conformal::*;
    let line = Line::through([-9.0, 3.0, 0.0], [9.0, 3.0, 0.0])?;
    let pair: PointPair = line.meet(Sphere::new([0.0; 3], 5.0)?)?;
    let [first, second] = pair.points(); // in the direction of the line
    assert!((first[0] + 4.0).abs() < 1e-12 && (second[0] - 4.0).abs() < 1e-12);

    let blade = up([1.0, 0.0, 0.0]) ^ up([0.0, 1.0, 0.0]) ^ up([-1.0, 0.0, 0.0]);
    assert!(
        matches!(classify(blade)?, Shape::Circle(circle) if (circle.radius() - 1.0).abs() < 1e-12)
    );
    Ok(())
}
