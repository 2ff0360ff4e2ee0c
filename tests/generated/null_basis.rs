//! `Conformal(n)`, against the runtime's general metric and against Cl(n+1,1).

use common::{Float, Random, assert_close, assert_near};
use ga_runtime::Result;

/// Makes each call here, and on the same values in the module `diagonal`.
macro_rules! agree {
    ([$x:ident $b:ident $u:ident $v:ident] $($call:expr;)*) => {$({
        let found = Multivector::from($call);
        let expected = {
            #[allow(unused_imports)]
            use diagonal::{Bivector, Multivector, Rotor, Vector};
            #[allow(unused_variables)]
            let ($x, $b, $u, $v): (Multivector, Bivector, Vector, Vector) = ($x.cast(), $b.cast(), $u.cast(), $v.cast());
            Multivector::from($call)
        };
        assert_close(found.cast::<diagonal::Multivector>(), expected, 1e-9);
    })*};
}

macro_rules! dimensions {
    ($($module:ident: $n:literal, Cl $counts:tt;)*) => {$(
        mod $module {
            use super::*;
            ga_macros::clifford_algebra!(Conformal($n));
            mod diagonal {
                common::use_algebra!(Cl $counts);
            }

            #[test]
            fn products_are_those_of_the_runtime() -> Result<()> {
                let mut random = Random($n);
                let [a, b] = [(); 2].map(|()| Multivector::from_array(std::array::from_fn(|_| random.digit().into())));
                let (x, y) = (Float::from(a), Float::from(b));
                assert_eq!(x.algebra().to_string(), concat!("Conformal(", $n, ")"));
                let (v, even) = (a.grade::<ga_runtime::typenum::U1>(), Even::try_from(y.even())?);
                let pairs: [(Multivector, Float); 15] = [
                    (a * b, &x * &y),
                    (a ^ b, &x ^ &y),
                    (a | b, &x | &y),
                    (a & b, &x & &y),
                    (a.left_contraction(b), x.left_contraction(&y)),
                    (a.commutator(b), x.commutator(&y)),
                    (a.scalar_product(b).into(), x.scalar_product(&y)),
                    (a.dual(), x.dual()?),
                    (a.undual(), x.undual()?),
                    (a.right_complement(), x.right_complement()?),
                    (a.norm_squared().into(), x.algebra().scalar(x.norm_squared())),
                    ((even * even).into(), y.even() * y.even()),
                    ((v * even).into(), x.grade(1) * y.even()),
                    (v.sandwich(v).into(), x.grade(1).sandwich(&x.grade(1))?),
                    (a.powi(3)?, &x * &x * &x),
                ];
                for (place, (found, expected)) in pairs.into_iter().enumerate() {
                    assert_eq!(found, Multivector::try_from(&expected)?, "case {place}");
                }
                assert_eq!(a.to_string(), x.to_string());
                Ok(())
            }

            #[test]
            fn functions_are_those_of_the_other_basis() -> Result<()> {
                let mut random = Random($n);
                for size in [0.01, 0.3] {
                    let x = Multivector::from_array(std::array::from_fn(|_| 0.1 * random.float())) + 3.0;
                    let b = Bivector::from_array(std::array::from_fn(|_| size * random.float()));
                    let [u, v] = [(); 2].map(|()| E1 * 2.0 + Vector::from_array(std::array::from_fn(|_| size * random.float())));
                    agree! { [x b u v]
                        x.inverse()?; x.exp(); x.log()?; x.sqrt()?; x.normalize()?; x.norm(); u.inverse()?;
                        b.exp(); b.exp().log()?; b.exp().sqrt()?; Rotor::IDENTITY.slerp(b.exp(), 0.3)?; b.split()?[0];
                        Rotor::from_even(b.exp() * 1.1)?; Rotor::from_vectors(u, v)?; Rotor::from_vectors_angle(u, v, 0.4)?;
                        Rotor::from_plane_angle(u ^ v, 0.4)?; b.exp().apply(v); (u * v).apply(x)?; x.reflect(u)?; v.project(u)?;
                        Rotor::from_matrix(b.exp().to_matrix())?;
                    }
                }
                Ok(())
            }
        }
    )*};
}

dimensions! {
    line: 1, Cl(2, 1);
    plane: 2, Cl(3, 1);
    space: 3, Cl(4, 1);
    four: 4, Cl(5, 1);
}

#[test]
fn shapes_are_the_same_in_both_bases() -> Result<()> {
    use common::algebras::conformal as diagonal;
    use space::conformal::{
        Circle, Line, Shape, classify, dilation, infinity, rotation, translation, up,
    };
    let [a, b, c] = [[1.0, 2.0, 0.5], [-1.0, 0.0, 3.0], [0.0, 4.0, 1.0]];
    let circle = Circle::through(a, b, c)?;
    assert_close(
        space::Trivector::from(circle).cast::<diagonal::Trivector>(),
        diagonal::Trivector::from(circle),
        1e-14,
    );
    let read = Circle::try_from(up(a) ^ up(b) ^ up(c))?;
    assert_near(read.center(), circle.center(), 1e-13);
    assert_near(read.normal(), circle.normal(), 1e-14);
    assert!(matches!(classify(up(a) ^ up(b) ^ infinity())?, Shape::Line(_)));

    let change = translation(a)
        * dilation(2.0)?
        * rotation(Line::new([0.0; 3], [0.0, 0.0, 1.0])?, std::f64::consts::FRAC_PI_2)?;
    let image = change.apply(Circle::new([1.0, 0.0, 0.0], 1.0, [1.0, 0.0, 0.0])?);
    assert_near(image.center(), [1.0, 4.0, 0.5], 1e-14);
    assert_near([image.radius()], [2.0], 1e-14);

    let bend = (0.05 * space::E1_NO + 0.3 * space::E23).exp();
    let [p, q, r] = [a, b, c].map(|point| space::conformal::down(bend.apply(up(point))));
    assert_near(bend.apply(circle).center(), Circle::through(p?, q?, r?)?.center(), 1e-12);
    Ok(())
}

#[test]
fn far_and_small_values_keep_their_digits() -> Result<()> {
    use space::conformal::{Line, Shape, Sphere, classify, down, rotation, translation, up};
    use space::{Rotor, Vector};
    for (center, radius) in [([1e5, -3e4, 0.0], 1.0), ([0.0; 3], 1e-9), ([1e-6, 0.0, 0.0], 1e-7)] {
        let sphere = Vector::from(Sphere::new(center, radius)?);
        let Shape::Sphere(read) = classify(sphere)? else { panic!("{sphere} is a sphere") };
        assert_near([read.radius() / radius, sphere.norm() / radius], [1.0; 2], 1e-5);
        assert_near([sphere | sphere.inverse()?], [1.0], 1e-5);
    }
    let far = translation([1e6, 2e6, 0.0]) * rotation(Line::new([0.0; 3], [1.0, 2.0, 2.0])?, 3.1)?;
    for rotor in [far.log()?.exp(), Rotor::IDENTITY.slerp(far, 1.0)?, far.sqrt()? * far.sqrt()?] {
        assert_near(down(rotor.apply(up([0.0; 3])))?, [1e6, 2e6, 0.0], 1e-6);
    }
    Ok(())
}

#[test]
fn each_basis_serves_as_far_as_the_manual_says() {
    macro_rules! serves {
        ($signature:ident $counts:tt, $scalar:ident, $distance:literal) => {{
            mod own {
                ga_macros::clifford_algebra!($signature $counts, scalar = $scalar);
            }
            let mut random = Random(3);
            for _ in 0..100 {
                let direction: [f64; 3] = random.floats();
                let size = direction.iter().map(|c| c * c).sum::<f64>().sqrt();
                let [x, y, z] = direction.map(|c| (c / size * $distance) as $scalar);
                let [a, b, c, d] = [[x + 1.0, y, z], [x, y + 1.0, z], [x, y, z + 1.0], [x - 1.0, y, z]].map(own::conformal::up);
                let sphere = (a ^ b ^ c ^ d).dual();
                let square = sphere.norm_squared() / (sphere | own::conformal::infinity()).powi(2);
                assert!((square - 1.0).abs() < 0.01, "{square} at {}", $distance);
            }
        }};
    }
    serves!(Conformal(3), f32, 30.0);
    serves!(Conformal(3), f64, 20_000.0);
    serves!(Cl(4, 1), f32, 8.0);
    serves!(Cl(4, 1), f64, 400.0);
}

#[test]
fn it_can_be_fused() {
    use space::conformal::{translation, up};
    use space::{NI, NO_NI, Trivector, Vector};

    #[ga_macros::fused(Conformal(3))]
    fn fused(v: Vector, x: f64) -> (Trivector, f64) {
        let moved = translation([x, 0.0, 1.0]).apply(up([1.0, x, 2.0]));
        (((moved ^ NI) + NO_NI).dual(), (v + moved).norm_squared())
    }
    let (v, moved) = (Vector::new(1.0, 2.0, 3.0, 4.0, 5.0), up([4.0, 3.0, 3.0]));
    assert_eq!(fused(v, 3.0), (((moved ^ NI) + NO_NI).dual(), (v + moved).norm_squared()));
}
