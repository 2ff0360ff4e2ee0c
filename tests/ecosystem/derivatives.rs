//! Dual numbers against finite differences, at zero, near it and away from it.

use ga_runtime::num_dual::Dual64;
use ga_runtime::{Algebra, DynMultivector, Error, Real};

/// Checks one function, given in dual numbers, at each place.
fn check(
    name: &str,
    function: impl Fn(Dual64) -> Result<Vec<Dual64>, Error>,
    failures: &mut Vec<String>,
) {
    const STEP: f64 = 1e-4;
    for t in [0.0, 1e-30, 1e-9, 1e-3, 0.4, -1.1] {
        let at = |t, eps| function(Dual64::new(t, eps));
        let (Ok(above), Ok(below)) = (at(t + STEP, 0.0), at(t - STEP, 0.0)) else { continue };
        let slopes: Vec<f64> =
            above.iter().zip(below).map(|(a, b)| (a.re - b.re) / (2.0 * STEP)).collect();
        let found =
            at(t, 1.0).map(|values| values.iter().map(|value| value.eps).collect::<Vec<_>>());
        let agrees = |found: &Vec<f64>| {
            found.iter().zip(&slopes).all(|(a, b)| (a - b).abs() < 1e-5 * (1.0 + b.abs()))
        };
        if !found.as_ref().is_ok_and(agrees) {
            failures.push(format!("{name} at {t}: {found:.3?}, not {slopes:.3?}"));
        }
    }
}

macro_rules! checks {
    ($t:ident, $read:expr; $($function:expr;)*) => {{
        let mut failures = Vec::new();
        $(check(stringify!($function), |$t| $read($function), &mut failures);)*
        assert!(failures.is_empty(), "{}", failures.join("\n"));
    }};
}

fn number(value: f64) -> Dual64 {
    Dual64::from_f64(value)
}

macro_rules! signatures {
    ($($test:ident: $signature:ident $counts:tt, $other:ident;)*) => {$(
        #[test]
        fn $test() {
            ga_macros::clifford_algebra!($signature $counts, scalar = Dual64);
            fn read(x: impl Into<Multivector>) -> Result<Vec<Dual64>, Error> {
                Ok(x.into().to_array().into())
            }
            let (two, plane, v) = (number(2.0), E12 * number(0.3) + $other * number(0.7), E1 + E2 * number(0.5));
            let (turn, mixed) = (plane.exp(), E1 + plane + E123);
            checks! { t, read;
                (two + E12 * t).inverse()?; (two + mixed * t).inverse()?; (E1 + E2 * t).inverse()?;
                (plane * t).exp(); (E12 + $other * t).exp(); (mixed * t).exp(); (mixed * t).sin(); (v * t).cosh(); (plane * t).tan()?;
                (plane * t).exp().log()?; (plane * t).exp().sqrt()?; (plane * t).exp().powf(number(0.3))?; turn.powf(t)?;
                turn.slerp(turn * (plane * t).exp(), number(0.4))?; Rotor::IDENTITY.slerp(turn, t)?;
                (two + plane * t).log()?; (two + plane * t).sqrt()?; (two + mixed * t).log()?; (two + mixed * t).sqrt()?; (two + mixed * t).powi(-2)?;
                Rotor::from_even(two + plane * t)?; Rotor::from_plane_angle(E12, t)?; Rotor::from_vectors(v, v + E3 * t)?;
                Rotor::from_vectors_angle(E1, E2 + E3 * t, t)?;
                (v + E3 * t).normalize()?; (v + E3 * t).norm(); mixed.reflect(v + E3 * t)?; mixed.project(E1 ^ (E2 + E3 * t))?;
                (two + E12 * t).apply(v)?;
            }
        }
    )*};
}

signatures! {
    space: Cl(3), E23;
    projective: Cl(3, 0, 1), E03;
    spacetime: Cl(3, 1), E34;
    six_dimensions: Cl(6), E34;
}

#[test]
fn motors_and_flats() {
    ga_macros::clifford_algebra!(Cl(3, 0, 1), scalar = Dual64);
    let point = |x, y, z| Point::new(number(x), number(y), number(z));
    let (p, q, r, way) =
        (point(1.0, 2.0, 3.0), point(0.0, 1.0, 0.0), point(2.0, 0.0, 1.0), Direction::Y);
    let order = ga_runtime::EulerOrder::ZYX;
    checks! { t, |point: Point| Ok(point.to_array().into());
        Motor::from_screw(p.join(q)?, t, t).apply(r); Motor::from_axis_angle(way, t)?.apply(p);
        Motor::from_euler(order, [t; 3])?.to_euler(order).into(); Motor::look_at(p, q + way * t, Direction::Z)?.apply(r);
        Motor::between(p.join(q)?, p.join(q + way * t)?)?.apply(r);
        Motor::fit(&[p, q, r], &[p, q + way * t, r])?.apply(p);
        Plane::through(p, q + way * t, r)?.meet(Line::new(Point::ORIGIN, way)?)?;
        Motor::from_homogeneous(Motor::from_axis_angle(way, t)?.to_homogeneous())?.apply(p);
    }
}

#[test]
fn dynamic_values() -> Result<(), Error> {
    let algebra = Algebra::new(3, 1, 0)?;
    let blade = |indices: &[usize]| algebra.blade::<Dual64>(indices).unwrap();
    let (e1, e2, e12, two) =
        (blade(&[1]), blade(&[2]), blade(&[1, 2]), algebra.scalar(number(2.0)));
    let (plane, one) = (&e12 + blade(&[3, 4]) * number(0.5), algebra.scalar(number(1.0)));
    assert_eq!((&two + &e12 * Dual64::new(0.0, 1.0)).inverse()?.coefficient(&[1, 2])?.eps, -0.25);
    checks! { t, |x: DynMultivector<Dual64>| x.to_dense();
        (&two + &plane * t).inverse()?; (&plane * t).exp()?; (&e12 + &plane * t).exp()?; (&two + &plane * t).log()?; (&two + &e12 * t).log()?;
        (&two + &plane * t).sqrt()?; (&plane * t).sin()?; one.slerp(&(&plane * t).exp()?, &number(0.3))?;
        DynMultivector::from_vectors(&e1, &(&e1 + &e2 * t))?; e1.rotate(&e1, &e2, &t)?; e2.project(&(&e1 + &e2 * t))?;
    }
    Ok(())
}
