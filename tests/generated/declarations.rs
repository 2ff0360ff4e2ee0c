//! What the macro gives, wherever it is called and whatever the scalar.

#![forbid(unsafe_code)]
#![deny(clippy::pedantic, missing_docs, missing_debug_implementations)]
#![allow(clippy::float_cmp, reason = "these results are exact")]

use ga_runtime::typenum::{U0, U1, U2, U3};
use ga_runtime::wide::f32x8;
use ga_runtime::{Coefficient, ConstCoefficient, DynMultivector, GradesAddTo, OfGrade};
use std::ops::{Add, Mul, Neg, Sub};

/// An algebra beside names that hide the prelude's.
#[allow(dead_code, non_snake_case, missing_docs)]
mod crowded {
    pub struct Result;
    pub struct Vec;
    pub struct Option;
    pub struct Error;
    pub struct Ok;
    pub trait From {}
    pub trait Into {}
    pub trait Copy {}
    pub mod core {}
    pub use ga_runtime as renamed;
    ga_macros::clifford_algebra!(Cl(3, 0, 1), crate = self::renamed, scalar = f32,);
}

/// A public algebra, whose items the lints see.
pub mod public {
    ga_macros::clifford_algebra!(Cl(4, 1));
}

#[test]
fn prelude_names_can_be_taken() {
    let moved = crowded::Motor::from_translation([1.0, 0.0, 0.0]).apply(crowded::Point::ORIGIN);
    assert_eq!(moved.to_array(), [1.0, 0.0, 0.0]);
}

#[test]
fn assigning_operators_conversions_and_formatting() {
    ga_macros::clifford_algebra!(Cl(3, 1));
    let mut x = Multivector::default();
    x += E1;
    x -= 2.0;
    x *= E2;
    x ^= 3.0 * E3;
    x /= 2.0;
    assert_eq!(x, 1.5 * E123 - 3.0 * E23);
    x |= E3;
    x &= I;
    assert_eq!(
        format!("{x} | {x:.2} | {}", Odd::ZERO),
        "-3 e2 + 1.5 e12 | -3.00 e2 + 1.50 e12 | 0"
    );
    assert_eq!(x.grade::<U1>(), -3.0 * E2);
    assert_eq!(format!("{E2:?}"), "Vector { e1: 0.0, e2: 1.0, e3: 0.0, e4: 0.0 }");
    assert_eq!([E1, E2, E1].iter().sum::<Vector>(), Vector::new(2.0, 1.0, 0.0, 0.0));
    assert_eq!((2.0 + E12).grade::<U0>(), 2.0);
    assert_eq!(Bivector::try_from(2.0 + E12), Err(ga_runtime::Error::TermLost));
    assert!(public::Vector::try_from(DynMultivector::from(E1)).is_err());
    assert_eq!(conformal::down(conformal::up([1.0, 2.0])), Ok([1.0, 2.0]));
}

#[test]
fn bounds_can_do_arithmetic_on_grades() {
    fn volume<A: OfGrade<U2> + GradesAddTo<B, U3> + std::ops::BitXor<B>, B>(
        a: A,
        b: B,
    ) -> A::Output {
        a ^ b
    }
    assert_eq!(volume(public::E12, public::E3), public::E123);
}

#[test]
fn a_dual_number_carries_a_derivative() {
    #[derive(Clone, Copy, Debug, PartialEq)]
    pub struct Dual(f64, f64);

    macro_rules! operator {
        ($Op:ident $op:ident, |$a:ident, $b:ident| $body:expr) => {
            impl $Op for Dual {
                type Output = Self;
                fn $op(self, $b: Self) -> Self {
                    let $a = self;
                    $body
                }
            }
        };
    }
    operator!(Add add, |a, b| Dual(a.0 + b.0, a.1 + b.1));
    operator!(Sub sub, |a, b| a + -b);
    operator!(Mul mul, |a, b| Dual(a.0 * b.0, a.0.mul_add(b.1, a.1 * b.0)));
    impl Neg for Dual {
        type Output = Self;
        fn neg(self) -> Self {
            Self(-self.0, -self.1)
        }
    }
    impl Coefficient for Dual {
        fn zero() -> Self {
            Self::ZERO
        }
        fn one() -> Self {
            Self::ONE
        }
    }
    impl ConstCoefficient for Dual {
        const ZERO: Self = Self(0.0, 0.0);
        const ONE: Self = Self(1.0, 0.0);
    }

    ga_macros::clifford_algebra!(Cl(3, 1), scalar = Dual);
    let t = Dual(3.0, 1.0);
    let v = t * E1 + E4 * (t * t);
    assert_eq!((v * v).s, Dual(9.0 - 81.0, 6.0 - 108.0));
}

#[test]
fn lanes_compute_eight_values_at_once() {
    ga_macros::clifford_algebra!(Cl(3), scalar = f32x8);
    let xs = f32x8::new([0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0]);
    let half_turn = Rotor::from_even_unchecked(E12.into());
    assert_eq!(half_turn.apply(xs * E1 + E3), E3 - xs * E1);
    assert_eq!((xs * E1 + E2).norm_squared(), xs * xs + 1.0);
}

#[test]
fn a_scalar_can_have_type_arguments() {
    use ga_runtime::num_complex::Complex;
    ga_macros::clifford_algebra!(Metric(1, -1), scalar = Complex<f64>, first_index = 0);
    assert_eq!((Complex::I * E0).inverse(), Ok(-Complex::<f64>::I * E0));
}
