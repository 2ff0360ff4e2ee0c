//! Shapes and motions whose sizes are far apart.

mod spheres {
    ga_macros::clifford_algebra!(Conformal(3), scalar = f32);
    use conformal::{Sphere, dilation, down, up};

    #[test]
    fn a_huge_sphere_meets_a_small_one_in_either_order() {
        let huge = Sphere::new([0.0; 3], 3000.0).unwrap();
        let small = Sphere::new([3000.0, 0.0, 0.0], 1.0).unwrap();
        let radii = [small.meet(huge), huge.meet(small)].map(|circle| circle.unwrap().radius());
        assert!(radii.iter().all(|radius| (radius - 1.0).abs() < 1e-3), "{radii:?}");
    }

    #[test]
    fn a_huge_sphere_misses_a_small_one_in_either_order() {
        let huge = Sphere::new([0.0; 3], 3000.0).unwrap();
        let small = Sphere::new([3005.0, 0.0, 0.0], 1.0).unwrap();
        let radii =
            [small.meet(huge), huge.meet(small)].map(|circle| circle.ok().map(|c| c.radius()));
        assert_eq!(radii, [None, None]);
    }

    #[test]
    fn a_large_dilation_scales_a_point_by_its_factor() {
        let [x, _, _] = down(dilation(2000.0).unwrap().apply(up([1.0, 0.0, 0.0]))).unwrap();
        assert!((x / 2000.0 - 1.0).abs() < 1e-3, "{x}");
        assert!(dilation(1e6).is_err() && dilation(1e-6).is_err());
    }
}

mod boosts {
    common::use_algebra!(Cl(1, 3));

    #[test]
    fn the_matrix_of_a_huge_boost_gives_its_rotor_or_an_error() {
        let (c, s) = (25.0_f64.cosh(), 25.0_f64.sinh());
        let rows = [[c, s, 0.0, 0.0], [s, c, 0.0, 0.0], [0.0, 0.0, 1.0, 0.0], [0.0, 0.0, 0.0, 1.0]];
        if let Ok(rotor) = Rotor::from_matrix(rows) {
            let gamma = rotor.to_matrix()[0][0];
            assert!((gamma / c - 1.0).abs() < 1e-3, "{gamma} for {c}");
        }
    }
}
