//! Each defined function, on every kind of value that has it. The careful tier shares no formula with the
//! fast one, so it is the witness: along paths that leave the fast range, and on both sides of each place
//! where they do, all must give its answer or its refusal.

use common::{Float, Random, largest};
use ga_runtime::__private::{Layout, Member, Single, convert, definitions::*, tiers};
use ga_runtime::notation::{Builtin, Datum};
use ga_runtime::{Algebra, ArrayShape, DynMultivector, Error, Function, MultivectorArray, Result};
use ga_runtime::{ConstCoefficient, Real};
use std::sync::Arc;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Vector,
    Plane,
    Bivector,
    Even,
    Versor,
    Rotor,
    Any,
}

/// What changes along a path.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Path {
    Larger,
    Smaller,
    Angle,
    Drift,
    /// The second operand comes to be opposite to the first.
    Opposite,
    /// Terms of both signs come to cancel, or those with a null vector to be far the largest.
    Null,
}

const PATHS: [Path; 6] =
    [Path::Larger, Path::Smaller, Path::Angle, Path::Drift, Path::Opposite, Path::Null];

/// The operands a share `s` of the way along a path.
fn operands(algebra: &Algebra, kinds: &[Kind], path: Path, seed: u64, s: f64) -> Vec<Float> {
    let (mut random, on) = (Random(seed), |own: Path| if own == path { s } else { 0.0 });
    let (first, last) = (algebra.first_index(), algebra.first_index() + algebra.dimension() - 1);
    let [first, last] = [first, last].map(|index| algebra.blade::<f64>(&[index]).unwrap());
    let is_degenerate = first.norm_squared() == 0.0;
    let null = if is_degenerate { first * 1e3 } else { first + last }
        * (1e3_f64.powf(on(Path::Null)) - 1.0);
    let mut values: Vec<Float> = Vec::new();
    for &kind in kinds {
        let (vector, other) = (random.vector(algebra) + &null, random.vector(algebra));
        let any = random.multivector(algebra);
        let planes = any.grade(2) * (0.3 + 4.0 * on(Path::Angle));
        let mut value = match kind {
            Kind::Vector => vector,
            Kind::Plane => vector ^ other,
            Kind::Bivector => planes,
            Kind::Even => planes.exp().unwrap() * 1.5 + any.even() * on(Path::Drift),
            Kind::Versor => vector * other,
            Kind::Rotor => {
                planes.exp().unwrap() + any.even() * 1e-18_f64.powf(1.0 - on(Path::Drift)) * 0.02
            }
            Kind::Any => any + &null,
        };
        if path == Path::Opposite && !values.is_empty() && kind == kinds[0] && kind == Kind::Vector
        {
            value = value * 1e-3_f64.powf(s) - &values[0];
        }
        if kind != Kind::Rotor {
            value *= 1e9_f64.powf(on(Path::Larger) - on(Path::Smaller));
        }
        values.push(value);
    }
    values
}

/// What a generated type gives: by its fast tier, by its careful one, and by its method.
type Answers = (Option<Float>, Result<Float>, Result<Float>);

struct Case {
    /// In the calculator; empty if only generated types have the function.
    name: &'static str,
    kinds: &'static [Kind],
    number: Option<f64>,
    generated: fn(&[Float], f64) -> Answers,
}

/// The answers of a dynamic value and of an array.
fn dynamic<T: Real + ConstCoefficient>(
    name: &str,
    operands: &[Float],
    number: f64,
) -> Vec<Result<Float>> {
    let values: Vec<DynMultivector<T>> =
        operands.iter().map(|x| x.map(|&c| T::from_f64(c))).collect();
    let (a, b, t) = (&values[0], &values[values.len() - 1], T::from_f64(number));
    let many = |x: &DynMultivector<T>| {
        MultivectorArray::from_each(a.algebra(), &ArrayShape::new([16]).unwrap(), |_, _| {
            Ok(x.clone())
        })
        .unwrap()
    };
    let (xs, ys, ts) = (many(a), many(b), many(&a.algebra().scalar(t)));
    let (single, array) = match name {
        "inverse" => (a.inverse(), Some(xs.inverse())),
        "normalize" => (a.normalize(), Some(xs.normalize())),
        "powi" => (a.powi(number as i32), Some(xs.powi(number as i32))),
        "apply" => (a.apply(b), Some(xs.apply(&ys))),
        "reflect" => (a.reflect(b), Some(ys.apply(&xs))),
        "project" => (a.project(b), Some(xs.project(&ys))),
        "reject" => (a.reject(b), Some(xs.reject(&ys))),
        "slerp" => (a.slerp(b, &t), Some(xs.slerp(&ys, &ts))),
        "nlerp" => (a.nlerp(b, &t), Some(xs.nlerp(&ys, &ts))),
        "from_plane_angle" => (
            DynMultivector::from_plane_angle(a, &t),
            Some(MultivectorArray::from_plane_angle(&xs, &ts)),
        ),
        "from_vectors" => {
            (DynMultivector::from_vectors(a, b), Some(MultivectorArray::from_vectors(&xs, &ys)))
        }
        "from_vectors_angle" => (
            DynMultivector::from_vectors_angle(a, b, &t),
            Some(MultivectorArray::from_vectors_angle(&xs, &ys, &ts)),
        ),
        "log" => (a.log(), None),
        "sqrt" => (a.sqrt(), None),
        "exp" => (a.exp(), None),
        "cos" => (a.cos(), None),
        _ => return Vec::new(),
    };
    let array = array.map(|array| array.map(|array| array.get(15).unwrap()));
    [single].into_iter().chain(array).map(|x| x.map(|x| x.map(|c| c.to_f64()))).collect()
}

/// The answers of the table that the calculator and Python call, for a value and for an array.
fn by_table(function: Builtin, operands: &[Float], number: Option<f64>) -> Vec<Result<Float>> {
    let algebra = operands[0].algebra();
    let mut data: Vec<_> = operands
        .iter()
        .cloned()
        .chain(number.map(|t| algebra.scalar(t)))
        .map(Datum::Multivector)
        .collect();
    let single = function.call(algebra, &data);
    let many = MultivectorArray::from_each(algebra, &ArrayShape::new([16]).unwrap(), |_, _| {
        Ok(operands[0].clone())
    });
    data[0] = Datum::Array(Arc::new(many.unwrap()));
    let value = |datum| match datum {
        Datum::Multivector(x) => x,
        Datum::Array(array) => array.get(15).unwrap(),
        _ => panic!("{function:?} gives no multivector"),
    };
    vec![single.map(value), function.call_each(algebra, &data).map(value)]
}

fn cause(error: &Error) -> &Error {
    if let Error::AtItem { cause, .. } = error { cause } else { error }
}

/// Compares all answers at one place, and tells whether it is in the fast range.
fn compare(case: &Case, epsilon: f64, operands: &[Float], faults: &mut Vec<String>) -> bool {
    let is_single = epsilon > f64::EPSILON;
    let operands: Vec<_> = operands
        .iter()
        .map(|x| x.map(|&c| if is_single { f64::from(c as f32) } else { c }))
        .collect();
    let number = case.number.unwrap_or(0.0);
    let (fast, careful, method) = (case.generated)(&operands, number);
    let mut answers: Vec<_> = fast.iter().cloned().map(Ok).chain([method]).collect();
    if is_single {
        answers.extend(dynamic::<f32>(case.name, &operands, number));
    } else if let Some(function) = Builtin::named(case.name) {
        answers.extend(dynamic::<f64>(case.name, &operands, number));
        answers.extend(by_table(function, &operands, case.number));
    }
    // The witness on operands that differ by rounding shows how many digits they fix.
    let mut random = Random(1);
    let mut shaken = || {
        let shaken: Vec<_> = operands
            .iter()
            .map(|x| x.map(|c| c * (1.0 + 4.0 * epsilon * random.float())))
            .collect();
        (case.generated)(&shaken, number).1
    };
    let nearby = [shaken(), shaken(), shaken()];
    if nearby.iter().any(|other| other.is_ok() != careful.is_ok()) {
        return fast.is_some();
    }
    for (place, answer) in answers.iter().enumerate() {
        let agrees = match (answer, &careful) {
            (Ok(found), Ok(expected)) => {
                let spread = nearby.iter().flatten().map(|other| largest(&(other - expected)));
                let scale = if case.name.ends_with("ject") { &operands[0] } else { expected };
                largest(&(found - expected))
                    <= 256.0 * spread.fold(epsilon * largest(scale), f64::max)
            }
            (Err(found), Err(expected)) => cause(found) == expected,
            _ => false,
        };
        if !agrees {
            faults.push(format!(
                "{}{operands:?}, answer {place}: {answer:?}, and not {careful:?}",
                case.name
            ));
        }
    }
    fast.is_some()
}

fn check(algebra: &Algebra, epsilon: f64, cases: &[Case]) {
    const STEPS: u32 = 6;
    let mut faults = Vec::new();
    for (index, case) in cases.iter().enumerate() {
        let mut crossings = 0;
        for (seed, path) in (100 * index as u64..).zip(PATHS.repeat(common::rounds(1))) {
            let at = |s: f64| operands(algebra, case.kinds, path, seed, s);
            let places = (0..=STEPS).map(|step| f64::from(step) / f64::from(STEPS));
            let places: Vec<_> =
                places.map(|s| (s, compare(case, epsilon, &at(s), &mut faults))).collect();
            for pair in places.windows(2).filter(|pair| pair[0].1 != pair[1].1) {
                let mut ends = [pair[0].0, pair[1].0];
                for _ in 0..12 {
                    let middle = ends[0].midpoint(ends[1]);
                    let is_in_range =
                        (case.generated)(&at(middle), case.number.unwrap_or(0.0)).0.is_some();
                    ends[usize::from(is_in_range != pair[0].1)] = middle;
                }
                let sides = ends.map(|s| compare(case, epsilon, &at(s), &mut faults));
                crossings += u32::from(sides[0] != sides[1]);
            }
        }
        assert!(crossings > 0, "no path of case {index} leaves the fast range");
    }
    assert!(
        faults.is_empty(),
        "{} faults:\n{}",
        faults.len(),
        faults[..faults.len().min(8)].join("\n")
    );
}

/// The terms of `x` that a generated type holds.
fn typed<L: Layout<Scalar: Real> + TryFrom<DynMultivector<L::Scalar>>, A: Member<L>>(
    x: &Float,
) -> A {
    convert::<L, L, A>(&L::try_from(x.map(|&c| L::Scalar::from_f64(c))).ok().unwrap())
}

fn general<L: Layout<Scalar: Real> + Into<DynMultivector<L::Scalar>>>(x: impl Member<L>) -> Float {
    convert::<L, _, L>(&x).into().map(|c| c.to_f64())
}

/// A row has the name, the kinds and types of the operands, the number, the definition with its order and
/// its closed and resulting types, and the method.
macro_rules! cases {
    ($($name:literal ($a:ident: $A:ident as $TypeA:ty $(, $b:ident: $B:ident as $TypeB:ty)? $(; $t:ident = $number:literal)?)
        $definition:expr, $Order:ident, $Closed:ty => $Out:ty, $method:expr;)*) => {
        [$(Case {
            name: $name,
            kinds: &[Kind::$A $(, Kind::$B)?],
            number: [$(Some($number),)? None][0],
            generated: |operands, number| {
                type L = Multivector;
                let ($a, $($b,)? ..) = (typed::<L, $TypeA>(&operands[0]), $(typed::<L, $TypeB>(&operands[1]),)? ());
                let inputs = ($a, ($($b,)? Single::<L>(0.0),).0, number as _);
                $(let $t = inputs.2;)?
                (
                    tiers::fast::<L, tiers::$Order<L>, $Out, _, _>($definition, &inputs).map(general::<L>),
                    tiers::careful::<L, $Closed, $Out, _, _, _>($definition, inputs).map(general::<L>),
                    $method.map(general::<L>),
                )
            },
        }),*]
    };
}

macro_rules! signatures {
    ($($test:ident: $float:ident, $signature:ident $counts:tt;)*) => {$(
        #[test]
        fn $test() {
            mod algebra {
                common::use_algebra!($signature $counts, scalar = $float);
            }
            use algebra::{Bivector, Even, Multivector, Rotor, Vector};
            const ROTOR: fn(Even) -> Rotor = Rotor::from_even_unchecked;
            fn finite<T: Copy + Into<Multivector>>(x: T) -> Result<T> {
                if x.into().is_finite() { Ok(x) } else { Err(Error::Overflow) }
            }
            let cases = cases! {
                "inverse" (a: Vector as Vector) Inverse, Field, Multivector => Vector, a.inverse();
                "inverse" (a: Even as Even) Inverse, Field, Even => Even, a.inverse();
                "inverse" (a: Any as Multivector) Inverse, Field, Multivector => Multivector, a.inverse();
                "normalize" (a: Vector as Vector) Normalize, Real, Multivector => Vector, a.normalize();
                "powi" (a: Even as Even; n = -3.0) Powi(-3), Field, Even => Even, a.powi(f64::from(n) as i32);
                "apply" (a: Versor as Even, x: Vector as Vector) Apply, Field, Multivector => Vector, a.apply(x);
                "reflect" (x: Any as Multivector, a: Vector as Vector) Reflect, Field, Multivector => Multivector, x.reflect(a);
                "project" (x: Vector as Vector, a: Plane as Bivector) Project, Field, Multivector => Vector, x.project(a);
                "reject" (x: Vector as Vector, a: Vector as Vector) Reject, Field, Multivector => Vector, x.reject(a);
                "log" (a: Even as Even) Elementary(Function::Log), Real, Even => Even, a.log();
                "sqrt" (a: Even as Even) Elementary(Function::Sqrt), Real, Even => Even, a.sqrt();
                "exp" (a: Vector as Vector) Elementary(Function::Exp), Real, Multivector => Multivector, finite(a.exp());
                "cos" (a: Vector as Vector) Elementary(Function::Cos), Real, Multivector => Multivector, finite(a.cos());
                "" (a: Even as Even) NearestRotor, Real, Even => Even, Rotor::from_even(a);
                "" (a: Rotor as Even) Generator, Real, Even => Bivector, ROTOR(a).log();
                "" (a: Rotor as Even) HalfMotion, Real, Even => Even, ROTOR(a).sqrt();
                "" (a: Rotor as Even; t = -0.7) Powf, Real, Even => Even, ROTOR(a).powf(t);
                "exp" (a: Bivector as Bivector) Generated, Real, Even => Even, finite(a.exp());
                "slerp" (a: Rotor as Even, b: Rotor as Even; t = 0.3) Slerp, Real, Even => Even, ROTOR(a).slerp(ROTOR(b), t);
                "nlerp" (a: Even as Even, b: Even as Even; t = 0.3) Nlerp, Real, Even => Even, ROTOR(a).nlerp(ROTOR(b), t);
                "from_plane_angle" (a: Plane as Bivector; t = 2.0) FromPlaneAngle, Real, Even => Even, Rotor::from_plane_angle(a, t);
                "from_vectors" (a: Vector as Vector, b: Vector as Vector) FromVectors, Real, Even => Even, Rotor::from_vectors(a, b);
                "from_vectors_angle" (a: Vector as Vector, b: Vector as Vector; t = 2.0) FromVectorsAngle, Real, Even => Even, Rotor::from_vectors_angle(a, b, t);
            };
            check(general::<Multivector>(Even::ZERO).algebra(), $float::EPSILON.into(), &cases);
        }
    )*};
}

signatures! {
    space: f32, Cl(3);
    projective_plane: f64, Cl(2, 0, 1);
    projective_space: f32, Cl(3, 0, 1);
    spacetime: f64, Cl(1, 3);
    four: f64, Cl(4);
    conformal_space: f64, Cl(4, 1);
}

#[test]
fn the_drift_of_dynamic_rotors_is_taken_out() -> Result<()> {
    for name in ["Cl(2)", "Cl(3,0,1)", "Cl(7)", "Conformal(3)"] {
        let algebra = common::algebra(name);
        let [from, to, expected] = ["1.01", "1.02 exp(0.3 e12)", "cos(0.15) + sin(0.15) e12"]
            .map(|text| algebra.parse(text));
        common::assert_close(from?.slerp(&to?, &0.5)?, expected?, 1e-15);
    }
    let exact = common::run::<ga_runtime::Symbolic>(
        &common::algebra("Cl(2)"),
        "slerp(1.01, 1.02 e12, 1/2) == (1 + e12)/sqrt(2)",
    );
    assert_eq!(exact?, "true");
    Ok(())
}

#[test]
fn nlerp_is_the_direction_of_a_point_on_the_chord() -> Result<()> {
    let algebra = common::algebra("Cl(3,0,1)");
    let [from, to, expected] =
        ["1", "-3/5 - 4/5 e12", "(9 + 2 e12)/sqrt(85)"].map(|text| algebra.parse::<f64>(text));
    common::assert_close(from?.nlerp(&to?, &0.25)?, expected?, 1e-15);
    Ok(())
}
