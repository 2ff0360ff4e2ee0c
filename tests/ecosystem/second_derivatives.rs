//! At symmetric points, and for any size of derivative, dual numbers give the value that floats give, and
//! the first two derivatives that their differences give.

use ga_runtime::num_dual::{Dual2_64, Dual32};
use ga_runtime::{Real, Result};

type Number = Dual2_64;

fn number(value: f64) -> Number {
    Number::from_f64(value)
}

fn check(name: &str, function: impl Fn(Number) -> Result<Vec<Number>>, failures: &mut Vec<String>) {
    const STEP: f64 = 1e-3;
    let [before, at, after] = [-STEP, 0.0, STEP]
        .map(|t| function(number(t)).unwrap_or_else(|error| panic!("{name}: {error}")));
    for rate in [1.0, 1e-20, 1e9] {
        let agrees = |(k, found): (usize, &Number)| {
            let first = (after[k].re - before[k].re) / (2.0 * STEP);
            let second = (after[k].re - 2.0 * at[k].re + before[k].re) / (STEP * STEP);
            let pairs = [
                (found.re, at[k].re),
                (found.v1 / rate, first),
                (found.v2 / (rate * rate), second),
            ];
            pairs.iter().all(|(a, b)| (a - b).abs() < 1e-4 * (1.0 + b.abs()))
        };
        let found = function(Number::new(0.0, rate, 0.0));
        if !found.as_ref().is_ok_and(|found| found.iter().enumerate().all(agrees)) {
            failures.push(format!("{name} at the rate {rate}: {:.300}", format!("{found:?}")));
        }
    }
}

macro_rules! checks {
    ($t:ident, $read:expr; $($function:expr;)*) => {{
        let mut failures = Vec::new();
        $(check(stringify!($function), |$t| Ok($read($function)), &mut failures);)*
        assert!(failures.is_empty(), "{}", failures.join("\n"));
    }};
}

macro_rules! signatures {
    ($($test:ident: $signature:ident $counts:tt, $other:ident;)*) => {$(
        #[test]
        fn $test() {
            ga_macros::clifford_algebra!($signature $counts, scalar = Number);
            fn read(x: impl Into<Multivector>) -> Vec<Number> {
                x.into().to_array().into()
            }
            let (one, plane, v) = (number(1.0), E12 * number(0.3) + $other * number(0.3), E1 + E2);
            let (tilt, mixed) = (E13 * number(0.7) + E12, E1 + plane + E123);
            checks! { t, read;
                (one + mixed * t).inverse()?; (one + mixed * t).log()?; (one + mixed * t).sqrt()?; (mixed * t).exp(); (mixed * t).tan()?;
                (tilt * t).exp(); (plane + tilt * t).exp(); (E12 + $other * t).exp();
                (plane * t).exp().log()?; (plane + tilt * t).exp().log()?; (E12 + $other * t).exp().sqrt()?;
                Rotor::IDENTITY.slerp((tilt * t).exp(), number(0.4))?; Rotor::from_even(one + tilt * t + plane * t)?;
                Rotor::blend([(plane.exp(), one), (tilt.exp(), t)])?; Rotor::blend([(tilt.exp(), t), (plane.exp(), one)])?.shortest();
                Rotor::from_vectors(v, v + E3 * t)?; (v * number(5e-9) + E3 * t * number(1e-8)).normalize()?;
                Rotor::from_matrix((tilt * t).exp().to_matrix())?; (v + E3 * t).apply(mixed)?;
            }
        }
    )*};
}

signatures! {
    four_dimensions: Cl(4), E34;
    projective: Cl(3, 0, 1), E03;
    conformal_model: Conformal(3), E3_NI;
    six_dimensions: Cl(6), E34;
}

#[test]
fn turns_in_space() {
    ga_macros::clifford_algebra!(Cl(3), scalar = Number);
    let turn = |t: Number| (E12 * t + E23 * (t + t * t)).exp();
    let rotation_vector = |(axis, angle): ([Number; 3], Number)| axis.map(|c| c * angle);
    checks! { t, Vec::from;
        rotation_vector(turn(t).to_axis_angle());
        Rotor::fit(&[E1, E2, E3], &[E2 + E3 * t, -E1, E3 + E1 * t])?.to_array();
        Rotor::fit(&[E1, E2, E3], &[E1, E2, E3].map(|axis| turn(t).apply(axis)))?.to_array();
        Rotor::from_matrix(turn(t).to_matrix())?.to_array();
        Rotor::look_to(E1 + E2 * t, E3)?.to_matrix()[0];
        turn(t).to_euler(ga_runtime::EulerOrder::ZYX);
    }
}

#[test]
fn a_large_derivative_does_not_make_a_value_zero() -> Result<()> {
    ga_macros::clifford_algebra!(Cl(3), scalar = Dual32);
    let vector = Vector::new(Dual32::new(5e-4, 0.0), Dual32::new(0.0, 1.0), Dual32::new(0.0, 0.0));
    assert!(
        (vector.normalize()?.e2.eps - 2e3).abs() < 1e-2
            && (vector.inverse()?.e2.eps / 4e6 - 1.0).abs() < 1e-5
    );
    let dynamic = ga_runtime::DynMultivector::from(vector);
    assert!((dynamic.normalize()?.coefficient(&[2])?.eps - 2e3).abs() < 1e-2);
    assert!(
        dynamic.is_versor()?
            && dynamic.algebra().reciprocal_frame(std::slice::from_ref(&dynamic)).is_ok()
    );
    Ok(())
}
