//! Counts multiplications, so that lost fusing fails without a clock.

use ga_runtime::{Coefficient, ConstCoefficient};
use std::cell::Cell;
use std::ops::{Add, Mul, Neg, Sub};

thread_local!(static PRODUCTS: Cell<usize> = const { Cell::new(0) });

/// A whole number that counts its products.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Counted(pub i64);

macro_rules! operators {
    ($($Trait:ident $method:ident $cost:literal),*) => {$(
        impl $Trait for Counted {
            type Output = Self;
            fn $method(self, other: Self) -> Self {
                PRODUCTS.set(PRODUCTS.get().saturating_add($cost));
                Self(self.0.$method(other.0))
            }
        }
    )*};
}
operators!(Add add 0, Sub sub 0, Mul mul 1);

impl Neg for Counted {
    type Output = Self;
    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl Coefficient for Counted {
    fn zero() -> Self {
        Self::ZERO
    }

    fn one() -> Self {
        Self::ONE
    }

    fn is_zero(&self) -> bool {
        self.0 == 0
    }
}

impl ConstCoefficient for Counted {
    const ZERO: Self = Self(0);
    const ONE: Self = Self(1);
}

/// How many products `work` makes.
pub fn products<R>(work: impl FnOnce() -> R) -> usize {
    PRODUCTS.set(0);
    work();
    PRODUCTS.get()
}

ga_macros::clifford_algebra!(Cl(3), scalar = Counted);

struct Body {
    mass: Counted,
}

/// Each function reads one coefficient of the product of two vectors, which takes two of its nine products.
#[ga_macros::fused(Cl(3), scalar = Counted, strict)]
mod bodies {
    use super::*;

    pub fn around_a_macro(a: Vector, b: Vector) -> Counted {
        let product = a * b;
        let text = format!("{:?}", a.e1);
        assert!(!text.is_empty());
        product.e12
    }

    pub fn in_a_match(a: Vector, b: Vector, which: Option<u8>) -> Counted {
        match which {
            Some(0) => (a * b).e12,
            _ => {
                let product = b * a;
                product.e23
            }
        }
    }

    pub fn over_a_slice(a: Vector, all: &[Vector]) -> Counted {
        let mut sum = Counted(0);
        for &b in all {
            sum = sum + (a * b).e13;
        }
        sum
    }

    pub fn before_a_loop(a: Vector, b: Vector, mut left: usize) -> Vec<Counted> {
        let product = a * b;
        let mut all = Vec::new();
        while left > 0 {
            all.push(product.e12);
            left -= 1;
        }
        all
    }
}

#[ga_macros::fused(Cl(3), scalar = Counted)]
fn with_a_field(a: Vector, b: Vector, body: &Body) -> Counted {
    let m = body.mass;
    (a * b * m).e12
}

#[test]
fn a_statement_that_stays_does_not_cost_the_algebra_around_it() {
    let (a, b) =
        (Vector::from_array([1, 2, 3].map(Counted)), Vector::from_array([5, 7, 11].map(Counted)));
    assert_eq!(products(|| (a * b).e12), 9);
    assert_eq!(products(|| assert_eq!(bodies::around_a_macro(a, b), Counted(-3))), 2);
    assert_eq!(products(|| assert_eq!(bodies::in_a_match(a, b, None), Counted(-1))), 2);
    assert_eq!(products(|| assert_eq!(bodies::over_a_slice(a, &[b; 4]), Counted(-16))), 8);
    assert_eq!(products(|| assert_eq!(bodies::before_a_loop(a, b, 5), [Counted(-3); 5])), 2);
    assert_eq!(
        products(|| assert_eq!(with_a_field(a, b, &Body { mass: Counted(2) }), Counted(-6))),
        3
    );
}

mod declared {
    use super::{Counted, products};

    ga_macros::clifford_algebra! {
        Cl(3, 0, 1), scalar = Counted;
        rotor Turn { s, e12, e13, e23 }
        rotor Shift { s, e01, e02, e03 }
    }

    #[test]
    fn a_declared_type_computes_only_its_terms() {
        let (turn, shift) = (Turn::IDENTITY, Shift::IDENTITY);
        assert_eq!(
            [products(|| turn * turn), products(|| shift * shift), products(|| turn * shift)],
            [16, 7, 16]
        );
        assert!(products(|| turn.apply(Point::ORIGIN)) <= 18);
    }
}
