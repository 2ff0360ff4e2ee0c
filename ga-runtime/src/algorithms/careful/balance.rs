//! Keeps the digits of conformal values that lie far from the origin.
//!
//! A distance d puts terms of size d on both e₊ and e₋, whose squares then cancel. A dilation by a
//! power of two, which is exact, brings the value near the origin. It commutes with every function.

use super::operand::Operand;
use super::size::unit_factor;
use crate::{Field, Real, Result};

/// The largest coefficients of a value in the null basis: of the terms with only `no`, with neither
/// or both, and with only `ni`.
#[derive(Clone, Copy, Default)]
pub(crate) struct NullSizes([f64; 3]);

impl NullSizes {
    /// Counts a term that has `no`, `ni`, both or neither.
    #[inline(always)]
    pub fn add(&mut self, [has_origin, has_infinity]: [bool; 2], size: f64) {
        let largest = &mut self.0[1 + usize::from(has_infinity) - usize::from(has_origin)];
        *largest = if size > *largest { size } else { *largest };
    }

    /// The size that no dilation can shrink.
    #[inline]
    pub fn invariant(self) -> f64 {
        self.0[1].max(Real::sqrt(self.0[0]) * Real::sqrt(self.0[2]))
    }
}

/// About how far from the origin some values lie: a power of two. With the coefficients of `no`
/// multiplied by it and those of `ni` divided, none swamps the others.
#[inline]
pub(crate) fn null_length(values: impl Iterator<Item = NullSizes>) -> f64 {
    let (mut least, mut most) = (0.0_f64, f64::INFINITY);
    for sizes in values.filter(|sizes| sizes.invariant().is_normal()) {
        let ([near, _, far], size) = (sizes.0, sizes.invariant());
        (least, most) = (least.max(far / size), most.min(size / near));
    }
    let length = if least > 4.0 { least } else { most.max(least).min(1.0) };
    if length.is_normal() && !(0.25..=4.0).contains(&length) {
        1.0 / unit_factor(length)
    } else {
        1.0
    }
}

/// The dilation that some values need: the factor of their terms along e₋ + e₊.
#[derive(Clone, Copy)]
struct Balance {
    factor: f64,
    /// Terms along e₋ - e₊ up to this size are only the rounding of the others.
    noise: f64,
}

impl Balance {
    fn of<T: Real, M: Operand<Scalar = T>>(values: &[&M]) -> Option<Self> {
        values.first()?.squares().ends_with(&[1, -1]).then_some(())?;
        let (mut far, mut near) = (0.0_f64, 0.0_f64);
        for value in values {
            value.map_null_pairs(|plus, minus| {
                far = far.max((minus + plus).to_f64().abs());
                near = near.max((minus - plus).to_f64().abs());
                (plus, minus)
            });
        }
        let reach = far.min(Real::sqrt(far / near));
        (reach >= 4.0 && reach.is_finite())
            .then(|| Self { factor: unit_factor(reach), noise: 4.0 * <T as Field>::EPSILON * far })
    }

    fn dilated<T: Real, M: Operand<Scalar = T>>(x: &M, factor: f64, noise: f64) -> M {
        x.map_null_pairs(|plus, minus| {
            let near = minus - plus;
            // Taking away its value leaves a dual number its derivative.
            let near =
                if near.to_f64().abs() <= noise { near - T::from_f64(near.to_f64()) } else { near };
            let (far, near) = ((minus + plus).scaled(factor / 2.0), near.scaled(0.5 / factor));
            (far - near, far + near)
        })
    }

    fn enter<T: Real, M: Operand<Scalar = T>>(self, x: &M) -> M {
        Self::dilated(x, self.factor, self.noise)
    }

    fn leave<T: Real, M: Operand<Scalar = T>>(self, x: &M) -> M {
        Self::dilated(x, 1.0 / self.factor, 0.0)
    }
}

/// A function of these values, computed near the origin.
pub(crate) fn balanced<T: Real, M: Operand<Scalar = T>, const N: usize>(
    values: [&M; N],
    function: impl Fn([&M; N]) -> Result<M>,
) -> Result<M> {
    match Balance::of(&values) {
        Some(balance) => Ok(balance.leave(&function(values.map(|x| balance.enter(x)).each_ref())?)),
        None => function(values),
    }
}
