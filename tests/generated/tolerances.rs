//! Incidence follows the real rounding, near the origin and far from it.

use common::{Random, assert_near};

macro_rules! suite {
    ($($module:ident $float:ident)*) => {$(
        mod $module {
            use super::Random;
            common::use_algebra!(Cl(3, 0, 1), scalar = $float);

            fn point(random: &mut Random, center: Point, spread: $float) -> Point {
                center.to_array().map(|c| c + spread * random.float() as $float).into()
            }

            #[test]
            fn a_line_through_the_origin_meets_the_axes() -> ga_runtime::Result<()> {
                let (mut random, x_axis) = (Random(1), Line::new(Point::ORIGIN, [1.0, 0.0, 0.0])?);
                let others = (0..200).map(|_| point(&mut random, Point::ORIGIN, 9.0));
                for a in [Point::new(0.0, 3.0, 4.0)].into_iter().chain(others) {
                    let b = Point::from(a.to_array().map(|c| -1.3 * c));
                    for line in [a.join(b)?, Line::try_from(Trivector::from(a) & Trivector::from(b))?] {
                        assert!(line.meet(x_axis)?.distance(Point::ORIGIN) < 1e-4);
                        assert!(line.join(Point::ORIGIN).is_err());
                    }
                }
                Ok(())
            }

            #[test]
            fn lines_meet_at_any_distance_unless_there_is_a_gap() -> ga_runtime::Result<()> {
                let mut random = Random(2);
                for reach in [1e-3, 1.0, 1e3, 1e5] {
                    for _ in 0..100 {
                        let center = point(&mut random, Point::ORIGIN, reach);
                        let [a, b] = [(); 2].map(|()| center.join(point(&mut random, center, 1.0 + reach / 100.0)).unwrap());
                        assert!(a.meet(b).is_ok());
                        let gap = 1e4 * $float::EPSILON * (4.0 + reach);
                        let normal = Plane::through(center, a.foot(), b.foot())?.normal();
                        assert!(a.meet(Motor::from_translation(normal.map(|c| c * gap)).apply(b)).is_err());
                    }
                }
                Ok(())
            }

            #[test]
            fn the_join_of_close_points_far_away_is_a_line() -> ga_runtime::Result<()> {
                let a = Point::new(300.005, 150.1, 210.0);
                for [x, y, z] in [[0.4, 0.0, 0.0], [0.1, 0.3, -0.25], [0.0, -0.4, 0.05], [0.3, 0.2, 0.1]] {
                    let b = Point::new(a.x + x, a.y + y, a.z + z);
                    assert!(Line::try_from(Trivector::from(a) & Trivector::from(b))?.distance(a) < 0.2);
                }
                assert!(Line::try_from(E12 + 400.0 * E01 + E03).is_err());
                assert!(Plane::through(a, Point::new(300.105, 150.3, 210.3), Point::new(300.305, 150.7, 210.9)).is_err());
                Ok(())
            }
        }
    )*};
}

suite!(single f32 double f64);

#[test]
fn closest_points_and_the_nearest_line() -> ga_runtime::Result<()> {
    use double::*;
    let upright = Line::new(Point::new(1.0, 0.0, 7.0), [0.0, 0.0, 1.0])?;
    let (near, far) =
        upright.closest_points(Line::new(Point::new(0.0, 2.0, 3.0), [1.0, 0.0, 1.0])?);
    assert_near(near, [1.0, 0.0, 4.0], 1e-14);
    assert_near(far, [1.0, 2.0, 4.0], 1e-14);
    let beside = upright.project(Point::new(4.0, 4.0, 4.0));
    assert_eq!(
        upright.closest_points(beside),
        (Point::new(1.0, 0.0, 0.0), Point::new(4.0, 4.0, 0.0))
    );
    assert_eq!((2.0 * Bivector::from(upright) + 5.0 * E03).nearest_line(), Ok(upright));
    assert!(E01.nearest_line().is_err());
    Ok(())
}
