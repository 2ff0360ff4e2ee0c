//! Sizes of multivectors, and the relative tolerances built from them.

use super::operand::Terms;
use crate::{Error, Field, Result};

/// How many roundings a short sum of products may gather before it counts as not zero.
pub(crate) const NOISE: f64 = 4.0;

/// Sums of the absolute values of the coefficients. Each bounds an operator norm.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Size {
    pub body: f64,
    pub rest: f64,
    /// Those of each order of derivative of dual numbers, which the other two leave out.
    derivatives: [f64; 3],
    /// How many orders there are.
    orders: usize,
}

impl Size {
    #[inline]
    pub fn of<M: Terms>(x: &M) -> Self {
        let mut size =
            Self { orders: M::Scalar::DERIVATIVE_ORDER.min(3) as usize, ..Self::default() };
        x.each(|class, c| {
            *(if class.weight == 0 { &mut size.rest } else { &mut size.body }) += c.real_modulus();
            if M::Scalar::DERIVATIVE_ORDER > 0 {
                size.derivatives
                    .iter_mut()
                    .zip(c.derivative_moduli())
                    .for_each(|(sum, part)| *sum += part);
            }
        });
        size
    }

    #[inline]
    pub fn total(self) -> f64 {
        self.body + self.rest
    }

    /// A bound on the size of a product.
    #[inline]
    pub fn times(self, other: Self) -> Self {
        // Leibniz's rule, without its binomial factors.
        let derivative = |order: usize| {
            let mixed = (0..order)
                .map(|lower| self.derivatives[lower] * other.derivatives[order - 1 - lower]);
            self.total() * other.derivatives[order]
                + self.derivatives[order] * other.total()
                + mixed.sum::<f64>()
        };
        Self {
            body: self.body * other.body,
            rest: self.body * other.rest + self.rest * other.body,
            derivatives: core::array::from_fn(|order| {
                if order < self.orders { derivative(order) } else { 0.0 }
            }),
            ..self
        }
    }

    /// Whether this is at most `tolerance` times `scale`, in each part.
    #[inline]
    pub fn within(self, tolerance: f64, scale: Self) -> bool {
        if tolerance == 0.0 {
            return self.total() == 0.0;
        }
        // The comparison with zero keeps an overflowed scale from rejecting an exact result.
        let has_small_values = self.total() == 0.0
            || (self.body <= tolerance * scale.body
                && self.rest <= tolerance * scale.rest
                && self.total().is_finite());
        has_small_values && self.has_small_derivatives(tolerance, scale)
    }

    /// Whether the derivatives are at most `tolerance` times those of `scale`.
    #[inline]
    pub fn has_small_derivatives(self, tolerance: f64, scale: Self) -> bool {
        let mut pairs = self.derivatives.into_iter().zip(scale.derivatives).take(self.orders);
        pairs.all(|(own, bound)| own == 0.0 || own <= tolerance * bound)
    }
}

/// How many more steps Newton's method needs, once the values have settled. Each doubles the number of
/// derivatives that are right.
pub(crate) const fn derivative_steps<T: Field>() -> u32 {
    (T::DERIVATIVE_ORDER + 1).next_power_of_two().ilog2()
}

pub(crate) fn is_exact<T: Field>() -> bool {
    T::EPSILON == 0.0
}

/// The tolerance for a value that has been through many operations: two thirds of the digits.
#[inline]
pub(crate) fn loose_tolerance<T: Field>() -> f64 {
    const SINGLE: f64 = f32::EPSILON as f64;
    match T::EPSILON {
        0.0 => 0.0,
        SINGLE => 2.422e-5,
        f64::EPSILON => 3.667e-11,
        other => libm::cbrt(other * other),
    }
}

/// The tolerance for a result that an iteration has reached, or that has come a long way: half the digits.
#[inline]
pub(crate) fn half_digits<T: Field>() -> f64 {
    crate::Real::sqrt(T::EPSILON)
}

/// The one rule for a call that needs a single grade: terms of other grades are a residue of rounding, and
/// count as zero, if the sum of their sizes is within half the digits of that of the grade's own terms.
#[inline]
pub(crate) fn is_residue(stray: f64, own: f64, epsilon: f64) -> bool {
    stray <= crate::Real::sqrt(epsilon) * own && stray.is_finite()
}

/// The part of one grade, if the rest is a [residue](is_residue).
pub(crate) fn as_grade<M: Terms>(x: &M, grade: u32) -> Option<M> {
    let (part, stray) = (x.part(grade), Size::of(&x.filtered(|class| class.grade != grade)));
    let (size, epsilon) = (Size::of(&part), M::Scalar::EPSILON);
    (is_residue(stray.total(), size.total(), epsilon)
        && stray.has_small_derivatives(half_digits::<M::Scalar>(), size.times(size)))
    .then_some(part)
}

/// The largest coefficient of the body, and of all.
pub(crate) fn largest<M: Terms>(x: &M) -> [f64; 2] {
    let (mut body, mut any) = (0.0_f64, 0.0_f64);
    x.each(|class, c| {
        any = any.max(c.real_modulus());
        body = body.max(if class.weight == 0 { 0.0 } else { c.real_modulus() });
    });
    [body, any]
}

/// Whether `product`, whose factors bound it by `scale`, is a scalar to within rounding.
#[inline]
pub(crate) fn is_scalar<M: Terms>(product: &M, scale: Size) -> bool {
    Size::of(&product.non_scalar()).within(NOISE * M::Scalar::EPSILON, scale)
}

/// The sum of the squared moduli of the body.
#[inline]
pub(crate) fn body_energy<M: Terms>(x: &M) -> f64 {
    let mut energy = 0.0;
    x.each(|class, c| {
        if class.weight != 0 {
            energy += c.real_modulus() * c.real_modulus();
        }
    });
    energy
}

/// Whether `square`, a signed sum of squares of the coefficients of `x`, is zero to within
/// rounding.
#[inline]
pub(crate) fn is_null<M: Terms>(square: &M::Scalar, x: &M) -> bool {
    square.real_modulus() <= NOISE * M::Scalar::EPSILON * body_energy(x)
}

#[inline]
pub(crate) fn is_finite<M: Terms>(x: &M) -> bool {
    let mut finite = true;
    x.each(|_, c| finite &= c.modulus().is_finite());
    finite
}

#[inline]
pub(crate) fn finite_input<M: Terms>(x: &M) -> Result<()> {
    if is_finite(x) { Ok(()) } else { Err(Error::NotFinite) }
}

#[inline]
pub(crate) fn finite_result<M: Terms>(x: M) -> Result<M> {
    if is_finite(&x) { Ok(x) } else { Err(Error::Overflow) }
}

/// The power of four that brings `size` into `[1, 4)`, as far as one float can.
#[inline]
pub(crate) fn unit_factor(size: f64) -> f64 {
    let exponent = (size.to_bits() >> 52 & 0x7ff) as i64 - 1023;
    f64::from_bits(((1023 - (exponent.clamp(-1022, 1022) & !1)) as u64) << 52)
}

/// `x` scaled exactly so that its body is of order one, and the factor that did it.
#[inline]
pub(crate) fn rescaled<M: Terms>(x: &M) -> (M, f64) {
    let [largest, _] = largest(x);
    if is_exact::<M::Scalar>() || largest == 0.0 {
        return (x.clone(), 1.0);
    }
    let factor = unit_factor(largest);
    (x.times_float(factor), factor)
}
