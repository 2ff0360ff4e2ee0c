//! Closed forms over slices, over many steps, and far from the origin.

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
