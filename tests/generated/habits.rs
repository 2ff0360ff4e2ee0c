//! The calls that users of other libraries reach for.

use common::{Random, algebra, assert_close, assert_near};
use ga_runtime::Result;

macro_rules! matrices {
    ($($test:ident: $counts:tt;)*) => {$(
        #[test]
        fn $test() -> Result<()> {
            common::use_algebra!(Cl $counts);
            let mut random = Random(8);
            let planes = [0.0, 0.3, 0.6].map(|size| Bivector::from_array(std::array::from_fn(|_| size * random.float())));
            for rotor in planes.map(Bivector::exp) {
                assert_close(Rotor::from_matrix(rotor.to_matrix())?, rotor.shortest(), 1e-12);
                let dynamic = algebra(concat!("Cl", stringify!($counts))).rotor_from_matrix(&rotor.to_matrix())?;
                assert_close(dynamic, rotor.shortest(), 1e-12);
            }
            let mut mirror = Rotor::IDENTITY.to_matrix();
            mirror[1][1] = -1.0;
            assert!(Rotor::from_matrix(mirror).unwrap_err().to_string().contains("reflection"));
            mirror[1][1] = 1.1;
            assert!(Rotor::from_matrix(mirror).is_err());
            Ok(())
        }
    )*};
}

matrices! {
    a_rotor_from_a_matrix_of_the_plane: (2);
    a_rotor_from_a_matrix_of_four_dimensions: (4);
    a_rotor_from_a_lorentz_matrix: (1, 3);
    a_motor_from_its_matrix_on_planes: (3, 0, 1);
    a_rotor_from_a_matrix_of_six_dimensions: (6);
}

#[test]
fn two_half_turns_have_a_rotor() -> Result<()> {
    use common::algebras::four::*;
    let minus_one = Rotor::IDENTITY.to_matrix().map(|row| row.map(|entry| -entry));
    assert_eq!(Rotor::from_matrix(minus_one)?.e1234.abs(), 1.0);
    Ok(())
}

#[test]
fn arrays_and_products_by_coefficient() {
    use common::algebras::space::*;
    let plane = Bivector::from([1.0, 2.0, 3.0]);
    assert_eq!(<[f64; 3]>::from(plane.component_mul(2.0 * E12 - E23)), [2.0, 0.0, -3.0]);
    assert!(Rotor::from_axis_angle(plane, 1.0).unwrap_err().to_string().contains("no direction"));
    let [a, b] = ["1 + 2 e1 + e2", "3 e1 + e12"].map(|text| common::float("Cl(2)", text));
    assert_eq!(a.component_mul(&b), Ok(common::float("Cl(2)", "6 e1")));
}

#[test]
fn poses() -> Result<()> {
    use common::algebras::projective::*;
    let eye = Point::new(1.0, 2.0, 3.0);
    let pose = Motor::look_to(eye, [2.0, 0.0, 0.0], [0.0, 0.0, 1.0])?;
    assert_near(pose.apply(Point::new(0.0, 1.0, -1.0)), [2.0, 2.0, 4.0], 1e-15);
    let (turn, shift) = pose.to_rotation_translation();
    assert_near(shift, eye, 1e-15);
    assert_close(Motor::from_rotation_translation(turn, shift)?, pose, 1e-15);

    let flat =
        common::algebras::projective_plane::Motor::from_rotation_translation(0.5, [1.0, 2.0]);
    let (angle, [x, y]) = flat.to_rotation_translation();
    assert_near([angle, x, y], [0.5, 1.0, 2.0], 1e-15);
    Ok(())
}

#[test]
fn circles_touch_anywhere() -> Result<()> {
    use ga_runtime::cga::Sphere;
    for far in [0.0, 100.0, 1e3, 1e6] {
        let small = Sphere::new([far + 0.1, far], 0.2)?;
        for (radius, sign) in [(0.3, 1.0), (0.7, -1.0)] {
            let [point, _] = small.meet(Sphere::new([far + 0.4, far + 0.4], radius)?)?;
            assert_near(point, [far + 0.1 + sign * 0.12, far + sign * 0.16], 1e-4);
        }
        assert!(small.meet(Sphere::new([far + 0.4, far + 0.4], 0.2999)?).is_err());
    }
    Ok(())
}
