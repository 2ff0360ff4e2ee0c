//! Declaring an algebra, calling its methods, falling back to the runtime.

use ga_runtime::typenum::{U1, U2, Unsigned};
use ga_runtime::{Algebra, DynMultivector, Graded};

mod spacetime {
    ga_macros::clifford_algebra!(Cl(3, 1));
}
mod dirac {
    ga_macros::clifford_algebra!(Metric(1, -1, -1, -1), first_index = 0, scalar = f32);
}
use spacetime::*;

#[test]
fn products_have_the_smallest_type() {
    let a = Vector::new(1.0, 2.0, 0.0, 1.0);
    let b = 3.0 * E2 + E4;

    let dot: f64 = a | b;
    let plane: Bivector = a ^ b;
    let product: Even = a * b;

    assert_eq!(dot, 5.0);
    assert_eq!(plane.e12, 3.0);
    assert_eq!(product, dot + plane);
    assert_eq!(product.grade::<U2>(), plane);
    assert_eq!(product.reverse(), b * a);
    assert_eq!(plane.to_string(), "3 e12 + e14 - e24");
    assert_eq!(plane.to_array(), [3.0, 0.0, 1.0, 0.0, -1.0, 0.0]);
}

#[test]
fn grades_are_types() {
    assert_eq!(<Trivector as Graded>::Grade::USIZE, 3);
    let v: KVector<U1> = E1;
    assert_eq!(Multivector::from(v).grade::<U1>(), v);
}

#[test]
fn the_metric_is_the_declared_one() {
    assert_eq!(dirac::E0 | dirac::E0, 1.0_f32);
    assert_eq!(dirac::E3 | dirac::E3, -1.0_f32);
}

#[test]
fn the_runtime_takes_any_dimension() -> Result<(), ga_runtime::Error> {
    let algebra = Algebra::new(999, 1, 0)?;
    let a: DynMultivector<f64> = algebra.parse("2 e[1] + e[1000]")?;
    assert_eq!(&a * &a, algebra.scalar(3.0));

    let plane = Algebra::new(2, 0, 0)?;
    assert_eq!(plane.dense(vec![1.0, 0.0, 0.0, 2.0])?.to_string(), "1 + 2 e12");
    Ok(())
}

#[test]
fn values_cross_between_the_two() -> Result<(), ga_runtime::Error> {
    let product = DynMultivector::from(E1) * DynMultivector::from(E4);
    assert_eq!(Bivector::try_from(&product)?, E14);
    assert!(Vector::try_from(&product).is_err());
    Ok(())
}
