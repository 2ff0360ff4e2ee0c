//! What a coefficient must be able to do, in steps: a ring, a field, the real numbers.

use super::error::Result;
use super::floats::IsFloat;
use core::cmp::Ordering;
use core::fmt;
use core::ops::{Add, Div, Mul, Neg, Sub};

/// A commutative ring: all that the products need.
///
/// Only [`zero`](Self::zero) and [`one`](Self::one) must be written. The scalar of a generated
/// algebra also gives them as constants, through [`ConstCoefficient`].
///
/// Terms that are zero are dropped, and [`is_zero`](Self::is_zero) trusts `==`. If `==` ignores
/// part of a value, as it ignores the derivative in many dual numbers, write `is_zero` yourself:
/// otherwise derivatives are silently lost wherever the value is zero.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be the coefficient of a multivector",
    note = "implement `ga_runtime::Coefficient` for it"
)]
pub trait Coefficient:
    Clone
    + PartialEq
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Neg<Output = Self>
{
    /// The additive identity.
    fn zero() -> Self;

    /// The multiplicative identity.
    fn one() -> Self;

    /// Whether this is exactly zero.
    #[inline]
    fn is_zero(&self) -> bool {
        *self == Self::zero()
    }

    /// The product, for dynamic multivectors.
    ///
    /// # Errors
    /// A type that can overflow or swell reports it here.
    #[inline]
    fn try_mul(&self, other: &Self) -> Result<Self> {
        Ok(self.clone() * other.clone())
    }

    /// The sum of many values, for dynamic multivectors.
    ///
    /// # Errors
    /// A type that can overflow or swell reports it here.
    #[inline]
    fn try_sum(terms: impl Iterator<Item = Self>) -> Result<Self> {
        Ok(terms.reduce(Add::add).unwrap_or_else(Self::zero))
    }

    /// The sum of products, each of which may be subtracted.
    #[doc(hidden)]
    fn try_dot(products: &[(&Self, &Self, bool)]) -> Result<Self> {
        dot_in_turn(products)
    }

    /// The error that this value stands for, in a type whose operators defer their errors.
    ///
    /// # Errors
    /// That error.
    #[inline]
    fn check(&self) -> Result<()> {
        Ok(())
    }

    /// Runs `work` under one budget, in a type that meters its work.
    #[doc(hidden)]
    #[inline]
    fn metered<R>(work: impl FnOnce() -> Result<R>) -> Result<R> {
        work()
    }

    /// `self * factor + addend`, for code that is compiled with a fused instruction.
    #[doc(hidden)]
    #[inline(always)]
    #[must_use]
    fn fused(self, factor: Self, addend: Self) -> Self {
        self * factor + addend
    }

    /// The value of a float; for a complex one, a number that is finite just if both parts are.
    #[doc(hidden)]
    #[inline]
    fn float_value(&self) -> Option<f64> {
        None
    }

    /// The value, if it reads better with an exponent.
    #[doc(hidden)]
    fn scientific(&self) -> Option<&dyn fmt::UpperExp> {
        None
    }

    /// A denominator to print under all of these values at once.
    #[doc(hidden)]
    fn shared_denominator(_values: &mut dyn Iterator<Item = &Self>) -> Option<Self> {
        None
    }

    /// A factor to print before all of these values at once, and what it leaves of each.
    #[doc(hidden)]
    #[cfg(feature = "alloc")]
    fn shared_factor(
        _values: &mut dyn Iterator<Item = &Self>,
    ) -> Option<(Self, alloc::vec::Vec<Self>)> {
        None
    }

    /// Whether values print as expressions, whose repeated parts can be named.
    #[doc(hidden)]
    const IS_EXPRESSION: bool = false;

    /// Whether this stands for a number of each item of an array, while a program is recorded.
    #[doc(hidden)]
    const IS_RECORDED: bool = false;

    /// The place of a recorded scalar on its tape.
    #[doc(hidden)]
    fn tape_position(&self) -> u32 {
        0
    }

    /// The recorded scalar at that place.
    #[doc(hidden)]
    fn at_tape_position(_position: u32) -> Self {
        Self::zero()
    }

    /// An entry of a metric, if this type can hold it.
    #[doc(hidden)]
    fn from_entry(entry: &Entry<'_>) -> Option<Self> {
        let whole = entry.whole?;
        let double = |sum: Self, bit: u32| {
            let step =
                if whole.unsigned_abs() >> bit & 1 == 1 { Self::one() } else { Self::zero() };
            Self::try_sum([sum.clone(), sum, step].into_iter()).ok()
        };
        (0..u64::BITS - whole.unsigned_abs().leading_zeros())
            .rev()
            .try_fold(Self::zero(), double)
            .map(|size| negated_if(whole < 0, size))
    }

    /// Proof that this is `f32` or `f64`, which have kernels of their own.
    #[doc(hidden)]
    const IS_FLOAT: Option<IsFloat<Self>> = None;
}

/// A coefficient that can be the `scalar` of `clifford_algebra!`, whose constants such as `E1`
/// need zero and one at compile time.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be the scalar of a generated algebra",
    note = "it must be `Copy`, and implement `ga_runtime::Coefficient` and `ga_runtime::ConstCoefficient`"
)]
pub trait ConstCoefficient: Coefficient + Copy + fmt::Debug + Send + Sync + 'static {
    /// The additive identity.
    const ZERO: Self;
    /// The multiplicative identity.
    const ONE: Self;
}

/// A coefficient with division: what inverses need.
///
/// An exact type writes the first two methods. A type that rounds also sets
/// [`EPSILON`](Self::EPSILON) and writes [`modulus`](Self::modulus) and [`scaled`](Self::scaled).
#[diagnostic::on_unimplemented(
    message = "this operation divides, and `{Self}` does not implement `ga_runtime::Field`"
)]
pub trait Field: Coefficient {
    /// The relative rounding error of one operation; zero for an exact type.
    const EPSILON: f64 = 0.0;

    /// The highest order of the derivatives that a dual number carries.
    const DERIVATIVE_ORDER: u32 = 0;

    /// The image of an integer.
    fn from_i32(value: i32) -> Self;

    /// The quotient.
    ///
    /// # Errors
    /// The divisor is zero, or the type cannot hold the result.
    fn try_div(&self, divisor: &Self) -> Result<Self>;

    /// The quotient, or any value if there is none.
    #[doc(hidden)]
    #[inline(always)]
    #[must_use]
    fn unchecked_quotient(dividend: Self, divisor: Self) -> Self {
        dividend.try_div(&divisor).unwrap_or(dividend)
    }

    /// The absolute value, or NaN. A dual number answers with the largest of its parts.
    #[inline]
    fn modulus(&self) -> f64 {
        if self.is_zero() { 0.0 } else { 1.0 }
    }

    /// The same without any derivatives. Tests for zero, ranges and pivots look at this, so that the
    /// size of a derivative never decides whether a value exists.
    #[inline]
    fn real_modulus(&self) -> f64 {
        self.modulus()
    }

    /// The sizes of the first three derivatives of a dual number. No shortcut may drop one as rounding.
    #[inline]
    fn derivative_moduli(&self) -> [f64; 3] {
        [0.0; 3]
    }

    /// The product with a float. Never called on an exact type.
    #[inline]
    #[must_use]
    fn scaled(&self, _factor: f64) -> Self {
        self.clone()
    }

    /// The complex conjugate.
    #[inline]
    #[must_use]
    fn conj(&self) -> Self {
        self.clone()
    }

    /// How the value compares with zero, where that is known.
    #[inline]
    fn sign(&self) -> Option<Ordering> {
        self.is_zero().then_some(Ordering::Equal)
    }
}

/// A floating-point real number: what norms, `exp`, `log` and rotors need.
#[diagnostic::on_unimplemented(
    message = "this operation needs real coefficients, and `{Self}` does not implement `ga_runtime::Real`"
)]
pub trait Real: Field + Copy + PartialOrd + Div<Output = Self> {
    /// The nearest value.
    fn from_f64(value: f64) -> Self;
    /// The nearest float.
    fn to_f64(self) -> f64;
    /// The square root.
    #[must_use]
    fn sqrt(self) -> Self;
    /// The exponential.
    #[must_use]
    fn exp(self) -> Self;
    /// The natural logarithm.
    #[must_use]
    fn ln(self) -> Self;
    /// `ln(1 + self)`, accurate near zero.
    #[must_use]
    fn ln_1p(self) -> Self;
    /// The sine.
    #[must_use]
    fn sin(self) -> Self;
    /// The cosine.
    #[must_use]
    fn cos(self) -> Self;
    /// The hyperbolic sine.
    #[must_use]
    fn sinh(self) -> Self;
    /// The hyperbolic cosine.
    #[must_use]
    fn cosh(self) -> Self;
    /// The angle of the point `(x, self)`.
    #[must_use]
    fn atan2(self, x: Self) -> Self;

    /// The absolute value.
    #[inline]
    #[must_use]
    fn abs(self) -> Self {
        if self < Self::zero() { -self } else { self }
    }

    /// Whether no value is NaN or infinite. Zero times a number is zero only if it is finite.
    #[doc(hidden)]
    #[inline(always)]
    fn are_finite<const N: usize>(values: [Self; N]) -> bool {
        let zero = Self::zero();
        (1..N).fold(values[0] * zero, |sum, i| sum + values[i] * zero).modulus() == 0.0
    }

    /// Zero, with the derivatives that a dual number carries.
    #[doc(hidden)]
    #[inline(always)]
    #[must_use]
    fn without_value(self) -> Self {
        self - Self::from_f64(self.to_f64())
    }

    /// For a dual number whose value is zero, the quotient by the variable that it varies with.
    #[doc(hidden)]
    #[inline]
    #[must_use]
    fn over_variable(self) -> Self {
        Self::zero()
    }

    /// The result of `work`. A recorded scalar follows each way through its branches, and joins
    /// them here, so that what comes after is recorded once.
    #[doc(hidden)]
    #[inline(always)]
    fn rejoined<const N: usize>(work: impl Fn() -> [Self; N]) -> [Self; N] {
        work()
    }
}

/// [`Coefficient::try_dot`], one product at a time.
pub(crate) fn dot_in_turn<T: Coefficient>(products: &[(&T, &T, bool)]) -> Result<T> {
    let mut failure = Ok(());
    let sum = T::try_sum(products.iter().map_while(|&(a, b, is_subtracted)| {
        a.try_mul(b)
            .map(|term| negated_if(is_subtracted, term))
            .map_err(|error| failure = Err(error))
            .ok()
    }));
    failure.and(sum)
}

/// `value` or its negative.
#[inline(always)]
pub(crate) fn negated_if<T: Neg<Output = T>>(negate: bool, value: T) -> T {
    if negate { -value } else { value }
}

/// An entry of a metric, in each form that it has.
pub struct Entry<'a> {
    /// A `Symbolic`.
    pub exact: &'a dyn core::any::Any,
    pub float: Option<f64>,
    pub whole: Option<i64>,
}
