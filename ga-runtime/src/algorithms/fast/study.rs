//! Study numbers: a scalar plus a multiple of a quadvector W whose square is a scalar.
//!
//! Below six dimensions the square of a bivector is one, and so is a rotor plus its reverse. They
//! commute with that bivector or rotor, so its functions come down to functions of a Study number
//! (De Keninck and Roelfs, "Normalization, square roots, and the exponential and logarithmic maps
//! in geometric algebras of less than 6D", 2022). Those are computed here from roots and series
//! alone. With no case for circular, null and hyperbolic planes, they are smooth, and vectorise.

use super::range::{LARGEST_GAP, LEAST_GAP_PRODUCT, LEAST_GAP_SQUARE, SERIES_RADIUS, last_resort};
use super::space::Order;
use crate::algorithms::careful::bivector;
use crate::algorithms::careful::series::INVERSE_FACTORIALS;
use crate::{Field, Real};
use core::ops::{Add, Mul, Sub};

/// What the signature says of W. It is a constant wherever it is used, so the other cases fold away.
#[derive(Clone, Copy)]
pub(crate) enum Unit<T> {
    Absent,
    Null,
    Square(T),
}

/// `scalar + multiple * W`.
#[derive(Clone, Copy)]
pub(crate) struct Study<T> {
    pub scalar: T,
    pub multiple: T,
    pub unit: Unit<T>,
}

/// `x / sin(x)` as a series in `1 - cos(x)`.
const ANGLE_SERIES: [f64; 22] = {
    let (mut table, mut k) = ([1.0; 22], 1);
    while k < table.len() {
        table[k] = table[k - 1] * k as f64 / (2 * k + 1) as f64;
        k += 1;
    }
    table
};

/// How many terms of a series give the digits of `f32`, or of `f64`.
const fn terms<T: Field>(single: usize, double: usize) -> usize {
    if T::EPSILON > 1e-10 { single } else { double }
}

impl<T: Real> Add for Study<T> {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        self.with(self.scalar + other.scalar, self.multiple + other.multiple)
    }
}

impl<T: Real> Sub for Study<T> {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self.with(self.scalar - other.scalar, self.multiple - other.multiple)
    }
}

impl<T: Real> Mul for Study<T> {
    type Output = Self;
    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        let scalar = match self.unit {
            Unit::Square(square) => {
                self.scalar * other.scalar + self.multiple * (other.multiple * square)
            }
            _ => self.scalar * other.scalar,
        };
        self.with(scalar, self.scalar * other.multiple + self.multiple * other.scalar)
    }
}

impl<T: Real> Study<T> {
    /// A number with no quadvector.
    #[inline(always)]
    pub fn scalar(scalar: T) -> Self {
        Self { scalar, multiple: scalar, unit: Unit::Absent }
    }

    #[inline(always)]
    pub fn with(self, scalar: T, multiple: T) -> Self {
        Self { scalar, multiple, unit: self.unit }
    }

    #[inline(always)]
    pub fn plus(self, value: f64) -> Self {
        self.with(self.scalar + T::from_f64(value), self.multiple)
    }

    #[inline(always)]
    pub fn times(self, factor: T) -> Self {
        self.with(self.scalar * factor, self.multiple * factor)
    }

    #[inline(always)]
    pub fn scaled(self, factor: f64) -> Self {
        self.times(T::from_f64(factor))
    }

    /// The square of the part that is no scalar.
    #[inline(always)]
    fn spread(self) -> Option<T> {
        match self.unit {
            Unit::Square(square) => Some(self.multiple * self.multiple * square),
            _ => None,
        }
    }

    /// Whether both eigenvalues are within `radius` of zero.
    #[inline(always)]
    pub fn is_within<C: Order<Scalar = T>>(self, radius: f64) -> C::Truth {
        let room = T::from_f64(radius) - self.scalar.abs();
        match self.spread() {
            Some(spread) => C::less(T::zero(), room) & C::less(spread.abs(), room * room),
            None => C::less(T::zero(), room),
        }
    }

    /// Whether the root loses no digits: the eigenvalues are a twelfth of a turn clear of the
    /// negative axis, and the product of the two is over `least`.
    #[inline(always)]
    pub fn has_clear_root<C: Order<Scalar = T>>(self, least: T) -> C::Truth {
        let (square, is_positive) = (self.scalar * self.scalar, C::less(T::zero(), self.scalar));
        match self.spread() {
            None => is_positive & C::less(least, square),
            Some(spread) => {
                C::less(least, square - spread)
                    & (is_positive | C::less(square * T::from_f64(0.25), -spread))
            }
        }
    }

    #[inline(always)]
    pub fn sqrt(self) -> Self {
        let half = T::from_f64(0.5);
        let root = match self.spread() {
            Some(spread) => {
                ((self.scalar + (self.scalar * self.scalar - spread).sqrt()) * half).sqrt()
            }
            None => self.scalar.sqrt(),
        };
        self.with(root, self.multiple * half / root)
    }

    #[inline(always)]
    pub fn reciprocal(self) -> Self {
        match self.spread() {
            Some(spread) => self
                .with(self.scalar, -self.multiple)
                .times(T::one() / (self.scalar * self.scalar - spread)),
            None => {
                let inverse = T::one() / self.scalar;
                self.with(inverse, -self.multiple * inverse * inverse)
            }
        }
    }

    #[inline(always)]
    pub fn inverse_sqrt(self) -> Self {
        if let Some(spread) = self.spread() {
            let (half, modulus) = (T::from_f64(0.5), (self.scalar * self.scalar - spread).sqrt());
            let sum = self.scalar + modulus;
            return self.with(sum, -self.multiple).times(half / ((sum * half).sqrt() * modulus));
        }
        let inverse = T::one() / self.scalar.sqrt();
        self.with(inverse, self.multiple * T::from_f64(-0.5) * inverse * (inverse * inverse))
    }

    #[inline(always)]
    fn polynomial(self, count: usize, coefficient: impl Fn(usize) -> f64 + Copy) -> Self {
        if self.spread().is_some() {
            return self.in_pairs(count, coefficient);
        }
        // A multiple of a null W acts as a differential.
        let plain = Self { unit: Unit::Absent, ..self };
        let slope = plain.in_pairs(
            count,
            #[inline(always)]
            |k| (k + 1) as f64 * coefficient(k + 1),
        );
        self.with(plain.in_pairs(count, coefficient).scalar, slope.scalar * self.multiple)
    }

    /// Horner's rule on pairs of terms, which halves the chain of products that wait in turn.
    #[inline(always)]
    fn in_pairs(self, count: usize, coefficient: impl Fn(usize) -> f64) -> Self {
        let (square, mut power) = (self * self, count - 2);
        let mut sum = self.scaled(coefficient(power + 1)).plus(coefficient(power));
        while power > 0 {
            power -= 2;
            sum = sum * square + self.scaled(coefficient(power + 1)).plus(coefficient(power));
        }
        sum
    }

    /// `cosh(x)` and `sinh(x)/x`, where this is `x²`, within [`SERIES_RADIUS`].
    #[inline(always)]
    pub fn series(self) -> [Self; 2] {
        let cosh = self.polynomial(
            const { terms::<T>(8, 12) },
            #[inline(always)]
            |k| INVERSE_FACTORIALS[2 * k],
        );
        let sinhc = self.polynomial(
            const { terms::<T>(6, 12) },
            #[inline(always)]
            |k| INVERSE_FACTORIALS[2 * k + 1],
        );
        match self.unit {
            Unit::Square(_) => [cosh, sinhc],
            _ => [self.with(cosh.scalar, sinhc.scalar * (self.multiple * T::from_f64(0.5))), sinhc],
        }
    }

    /// The same within four times that radius, from the half angle.
    #[inline(always)]
    pub fn doubled_series(self) -> [Self; 2] {
        let quarter = self.scaled(0.25);
        let [cosh, sinhc] = quarter.series();
        [(quarter * sinhc * sinhc).scaled(2.0).plus(1.0), sinhc * cosh]
    }

    /// The same for a turn in a shader, which computes every way through a formula, and has a quick sine.
    /// That loses its digits near zero, where three terms of a series do.
    fn of_turn<C: Order<Scalar = T>>(self) -> [Self; 2] {
        let (square, number) = (self.scalar, T::from_f64);
        let (angle, is_small) = (square.abs().sqrt(), C::less(number(-0.25), square));
        let near = |[a, b, c]: [f64; 3]| {
            number(1.0 / a) + square * (number(1.0 / b) + square * number(1.0 / c))
        };
        let sinc = C::select(
            is_small,
            T::one() + square * near([6.0, 120.0, 5040.0]),
            angle.sin() / angle,
        );
        let cos = C::select(is_small, T::one() + square * near([2.0, 24.0, 720.0]), angle.cos());
        let bend = C::select(is_small, near([3.0, 30.0, 840.0]), (cos - sinc) / square);
        let half = self.multiple * number(0.5);
        [self.with(cos, sinc * half), self.with(sinc, bend * half)]
    }

    /// The same at any size: by series where they are short, and otherwise from the angles. If this
    /// `is_turn`, it is known not to be positive.
    #[inline(always)]
    pub fn cosh_sinhc<C: Order<Scalar = T>>(self, is_turn: bool) -> [Self; 2] {
        if C::IS_LAST_RESORT && is_turn {
            return self.of_turn::<C>();
        }
        if C::HAS_ONLY_SERIES {
            return self.doubled_series();
        }
        let [a, b, c, d] = T::rejoined(
            #[inline(always)]
            || {
                let [cosh, sinhc] = if C::holds(self.is_within::<C>(SERIES_RADIUS)) {
                    self.series()
                } else if C::holds(self.is_within::<C>(4.0 * SERIES_RADIUS)) {
                    self.doubled_series()
                } else {
                    let [a, b, c, d] = by_angles(self.scalar, self.spread(), is_turn);
                    [self.with(a, b * self.multiple), self.with(c, d * self.multiple)]
                };
                [cosh.scalar, cosh.multiple, sinhc.scalar, sinhc.multiple]
            },
        );
        [self.with(a, b), self.with(c, d)]
    }

    /// Whether [`cosh_sinhc`](Self::cosh_sinhc) takes the way that this needs.
    #[inline(always)]
    pub fn has_its_way<C: Order<Scalar = T>>(self) -> C::Truth {
        if C::HAS_ONLY_SERIES { self.is_within::<C>(4.0 * SERIES_RADIUS) } else { true.into() }
    }

    /// Whether [`angle_over_sinh`](Self::angle_over_sinh) is accurate for this `1 + cosh(x)`.
    #[inline(always)]
    pub fn has_clear_angle<C: Order<Scalar = T>>(self) -> C::Truth {
        let least = if self.spread().is_some() {
            C::bound(LEAST_GAP_PRODUCT, last_resort::LEAST_GAP_PRODUCT)
        } else {
            C::bound(LEAST_GAP_SQUARE, last_resort::LEAST_GAP_SQUARE)
        };
        self.has_clear_root::<C>(T::from_f64(least)) & self.is_within::<C>(LARGEST_GAP)
    }

    /// `x / sinh(x)`, where this is `1 + cosh(x)`. Halves the angle until the series is short: less
    /// often if it `is_acute`.
    #[inline(always)]
    pub fn angle_over_sinh(self, is_acute: bool) -> Self {
        let mut cosh = self.scaled(0.5).sqrt();
        let mut product = cosh;
        if !is_acute {
            cosh = cosh.plus(1.0).scaled(0.5).sqrt();
            product = product * cosh;
        }
        let mut count = const { terms::<T>(8, 20) };
        if self.spread().is_some() {
            cosh = cosh.plus(1.0).scaled(0.5).sqrt();
            (product, count) = (product * cosh, const { terms::<T>(6, 14) });
        }
        cosh.scaled(-1.0).plus(1.0).polynomial(
            count,
            #[inline(always)]
            |k| ANGLE_SERIES[k],
        ) * product.reciprocal()
    }
}

/// The scalars and multiples of `cosh(x)` and `sinh(x)/x`, where `x²` is `scalar + W` and is large.
#[inline]
fn by_angles<T: Real>(scalar: T, spread: Option<T>, is_turn: bool) -> [T; 4] {
    if let Some(spread) = spread {
        return bivector::weights_by_angles(scalar, spread);
    }
    let (angle, half) = (scalar.abs().sqrt(), T::from_f64(0.5));
    let [cosh, sinhc] = if is_turn {
        [angle.cos(), angle.sin() / angle]
    } else {
        bivector::cosh_sinhc_by_angle(scalar)
    };
    [cosh, sinhc * half, sinhc, (cosh - sinhc) * half / scalar]
}
