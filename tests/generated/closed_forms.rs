//! The closed forms of generated types against dynamic values, on both sides of each range test.

use ga_runtime::{DynMultivector, Error};

type Outcome = Result<(), Error>;
type General = DynMultivector<f64>;

fn numbers<const N: usize>(seed: &mut u64, size: f64) -> [f64; N] {
    [(); N].map(|()| {
        *seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        size * ((*seed >> 11) as f64 / (1_u64 << 52) as f64 - 1.0)
    })
}

fn size(x: &General) -> f64 {
    x.terms().map(|term| term.1.abs()).sum()
}

/// Sizes on both sides of each range that a closed form tests.
const SIZES: [f64; 9] = [1e-30, 1e-9, 1e-3, 0.3, 0.6, 0.9, 1.2, 1.6, 2.5];

macro_rules! signatures {
    ($($module:ident: $float:ident, $signature:ident $counts:tt;)*) => {$(
        mod $module {
            use super::*;
            common::use_algebra!($signature $counts, scalar = $float);

            fn general(x: impl Into<Multivector>) -> General {
                DynMultivector::<$float>::from(x.into()).map(|&c| c.into())
            }

            fn random<const N: usize>(seed: &mut u64, size: f64) -> [$float; N] {
                numbers(seed, size).map(|c| c as $float)
            }

            #[track_caller]
            fn agree(ours: impl Into<Multivector>, expected: &General, roundings: f64) {
                let ours = general(ours);
                let bound = roundings * f64::from($float::EPSILON) * size(expected) + 1e-44;
                assert!(size(&(&ours - expected)) <= bound, "{ours}\n{expected}");
            }

            #[test]
            fn rotors() -> Outcome {
                let mut seed = 3;
                for scale in SIZES.into_iter().flat_map(|scale| [scale; 4]) {
                    let plane = Bivector::from_array(random(&mut seed, scale));
                    let (rotor, other) = (plane.exp(), Bivector::from_array(random(&mut seed, 0.5)).exp());
                    let (r, s) = (general(rotor), general(other));
                    agree(rotor, &general(plane).exp()?, 40.0);
                    // Near a full turn, and in a large boost, the input fixes fewer digits.
                    let slack = 100.0 * size(&r).powi(2) * size(&(&r + 1.0).inverse()?).max(1.0);
                    if scale < 1.0 {
                        agree(rotor.log()?, &r.log()?.grade(2), slack);
                        agree(rotor.sqrt()?, &r.sqrt()?, slack);
                        agree((rotor * 3.0).sqrt()?, &(&r * 3.0).sqrt()?, slack);
                        agree((rotor * 3.0).log()?, &(&r * 3.0).log()?, slack);
                        agree(other.slerp(rotor, 0.3)?, &s.slerp(&r, &0.3)?, slack);
                        agree(other.slerp(-rotor, -1.5)?, &s.slerp(&r, &-1.5)?, 4.0 * slack);
                    }
                    agree(Rotor::from_even(rotor * 1.04)?, &r, slack);
                    if let Ok(log) = rotor.log() {
                        agree(log.exp(), &r, slack);
                    }
                    if let Ok(parts) = plane.split() {
                        let expected = general(plane).split()?;
                        agree(parts[0], &expected[0], 1e4);
                    }
                }
                Ok(())
            }

            #[test]
            fn vectors_and_inverses() -> Outcome {
                let mut seed = 5;
                for scale in [1e-25, 1e-7, 1.0, 1.0, 1.0, 1.0, 1e3, 1e7, 1e25] {
                    let (a, b) = (Vector::from_array(random(&mut seed, scale)), Vector::from_array(random(&mut seed, 1.0)));
                    let x = Multivector::from_array(random(&mut seed, scale));
                    let (ga, gb, gx) = (general(a), general(b), general(x));
                    let slack = 50.0 * size(&ga) * size(&ga.inverse()?);
                    agree(a.normalize()?, &ga.normalize()?, slack);
                    agree(x.reflect(a)?, &gx.reflect(&ga)?, slack);
                    agree(b.project(a)? + b, &(gb.project(&ga)? + &gb), slack);
                    agree((a * b).apply(x)?, &(&ga * &gb).apply(&gx)?, slack * size(&gb) * size(&gb.inverse()?));
                    agree(x.inverse()?, &gx.inverse()?, 50.0 * size(&gx) * size(&gx.inverse()?));
                    agree(b.cos() + b.sinh() + b.exp(), &(gb.cos()? + gb.sinh()? + gb.exp()?), 50.0);
                    let turn = General::from_vectors_angle(&ga, &gb, &2.0)?;
                    agree(Rotor::from_vectors_angle(a, b, 2.0)?, &turn, 10.0 * slack * size(&turn));
                    match General::from_vectors(&ga, &gb) {
                        Ok(expected) => agree(Rotor::from_vectors(a, b)?, &expected, 10.0 * slack),
                        Err(error) => assert_eq!(Rotor::from_vectors(a, b), Err(error)),
                    }
                }
                Ok(())
            }

            #[test]
            fn slices_do_what_loops_do() -> Outcome {
                let mut seed = 7;
                let mut rotors = |scale| (0..70).map(|_| Bivector::from_array(random(&mut seed, scale)).exp()).collect::<Vec<_>>();
                let (mut a, b) = (rotors(0.5), rotors(0.4));
                a[66] = Rotor::from_even_unchecked(a[66] * 1.03);
                let (mut products, mut mixes, mut moved) = (a.clone(), a.clone(), vec![E1; 70]);
                Rotor::compose_each(&a, &b, &mut products)?;
                Rotor::slerp_each(&a, &b, 0.25, &mut mixes)?;
                Rotor::apply_each(&b, &mut moved)?;
                for k in 0..70 {
                    agree(products[k], &(general(a[k]) * general(b[k])), 8.0);
                    agree(mixes[k], &general(a[k]).normalize()?.slerp(&general(b[k]), &0.25)?, 200.0);
                    agree(moved[k], &general(b[k]).sandwich(&general(E1))?, 50.0);
                }
                assert_eq!(Rotor::apply_each(&a[1..], &mut moved), Err(Error::WrongLength { expected: 69, found: 70 }));
                Ok(())
            }
        }
    )*};
}

signatures! {
    plane: f64, Cl(2);
    space: f32, Cl(3);
    projective_plane: f64, Cl(2, 0, 1);
    projective_space: f32, Cl(3, 0, 1);
    spacetime: f64, Cl(1, 3);
    other_spacetime: f32, Cl(3, 1);
    four: f64, Cl(4);
    conformal_space: f64, Cl(4, 1);
}

#[test]
fn a_rotor_can_chase_a_target_for_a_million_frames() -> Outcome {
    use space::{E12, E23, Rotor};
    let (mut rotor, mut target) = (Rotor::IDENTITY, Rotor::IDENTITY);
    let step = (E12 * 0.01 + E23 * 0.003).exp();
    for _ in 0..1_000_000 {
        target *= step;
        rotor = rotor.slerp(target, 0.5)?;
    }
    assert!((rotor.norm() - 1.0).abs() < 1e-6);
    let root = target.sqrt()?;
    assert!((root.norm() - 1.0).abs() < 1e-6 && (root * root - target.normalize()?).norm() < 1e-5);
    Ok(())
}

#[test]
fn the_short_way_can_be_chosen() -> Outcome {
    use plane::{E12, Rotor};
    let turn = Rotor::from_plane_angle(E12, 6.2)?;
    assert!((turn.log()?.e12 + 3.1).abs() < 1e-13);
    assert!((turn.shortest().log()?.e12 - (std::f64::consts::PI - 3.1)).abs() < 1e-13);
    Ok(())
}

macro_rules! far_away {
    ($($test:ident: $float:ident, $distance:literal;)*) => {$(
        #[test]
        fn $test() -> Outcome {
            common::use_algebra!(Cl(4, 1), scalar = $float);
            let (distance, turn): ($float, _) = ($distance, Rotor::from_plane_angle(E12 + 0.3 * E23, 1.0)?);
            let far = conformal::translation([distance, 0.4 * distance, -0.2 * distance]) * turn;
            let other = conformal::translation([distance, 0.4 * distance + 1.0, -0.2 * distance]) * (turn * turn);
            for (found, expected) in [(Rotor::IDENTITY.slerp(far, 1.0)?, far), (far.log()?.exp(), far), (far.slerp(other, 1.0)?, other), (far.powf(1.0)?, far)] {
                let miss = (found - expected).to_array().map(<$float>::abs).into_iter().fold(0.0, <$float>::max);
                assert!(miss < 20.0 * $float::EPSILON * distance, "{miss}");
            }
            let general = DynMultivector::from(far);
            let miss = Even::try_from(general.log()?.exp()? - general)?;
            assert!(miss.to_array().iter().all(|c| c.abs() < 40.0 * $float::EPSILON * distance));
            Ok(())
        }
    )*};
}

far_away! {
    far_conformal_motions_keep_their_digits_in_f32: f32, 1e3;
    far_conformal_motions_keep_their_digits_in_f64: f64, 1e6;
}
