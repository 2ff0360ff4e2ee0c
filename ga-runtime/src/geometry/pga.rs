//! Points and directions of Cl(n,0,1), for the dimensions that [`pga2`](crate::pga2) and [`pga3`](crate::pga3) do
//! not serve. `clifford_algebra!` declares them as `Point` and `Direction`.

use super::coordinates::{difference, dot, finite, length, unit};
use crate::base::coefficient::negated_if;
use crate::base::error::require;
use crate::kernels::unrolled::element::Packed;
use crate::{ConstCoefficient, Real, Result};
use core::array::from_fn;
use core::ops::{Add, AddAssign, Div, Index, IndexMut, Mul, Neg, Sub, SubAssign};

macro_rules! coordinates {
    ($(#[$doc:meta] $Name:ident, #[$zero_doc:meta] $ZERO:ident, $weight:ident;)*) => {$(
        #[$doc]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[repr(transparent)]
        pub struct $Name<T, const N: usize>([T; N]);

        // SAFETY: the struct is a transparent wrapper of the array.
        unsafe impl<T: ConstCoefficient, const N: usize> Packed for $Name<T, N> {
            type Scalar = T;
            type Slots = crate::kernels::unrolled::unroll::Slots<8>;
            const LEN: usize = N;
            const BLANK: Self = Self::$ZERO;
        }

        // SAFETY: as above; such an array has no padding, and any bits of its items are a value.
        #[cfg(feature = "bytemuck")]
        unsafe impl<T: bytemuck::Pod, const N: usize> bytemuck::Pod for $Name<T, N> {}
        // SAFETY: as above.
        #[cfg(feature = "bytemuck")]
        unsafe impl<T: bytemuck::Zeroable, const N: usize> bytemuck::Zeroable for $Name<T, N> {}

        impl<T: ConstCoefficient, const N: usize> $Name<T, N> {
            #[$zero_doc]
            pub const $ZERO: Self = Self([T::ZERO; N]);

            /// From its coordinates.
            #[inline]
            pub const fn from_array(coordinates: [T; N]) -> Self {
                Self(coordinates)
            }

            /// The coordinates.
            #[inline]
            pub const fn to_array(self) -> [T; N] {
                self.0
            }

            /// `self` at `t = 0` and `to` at `t = 1`, along a straight line.
            #[inline]
            #[must_use]
            pub fn lerp(self, to: Self, t: T) -> Self {
                Self(from_fn(|axis| self[axis] * (T::ONE - t) + to[axis] * t))
            }

            /// The blade is the right complement of the homogeneous coordinates. `H` is one more than `N`.
            #[doc(hidden)]
            #[inline(always)]
            pub fn to_blade<const H: usize>(self) -> [T; H] {
                from_fn(|slot| if slot == N { T::$weight } else { negated_if((N - slot) % 2 == 1, self[N - slot - 1]) })
            }

            #[doc(hidden)]
            #[inline(always)]
            pub fn from_unit_blade<const H: usize>(blade: [T; H]) -> Self {
                Self(from_fn(|axis| negated_if(axis % 2 == 0, blade[N - axis - 1])))
            }
        }

        impl<T: ConstCoefficient> $Name<T, 4> {
            /// From its coordinates.
            #[inline]
            pub const fn new(x: T, y: T, z: T, w: T) -> Self {
                Self([x, y, z, w])
            }
        }

        impl<T: ConstCoefficient, const N: usize> Default for $Name<T, N> {
            fn default() -> Self {
                Self::$ZERO
            }
        }

        impl<T, const N: usize> From<[T; N]> for $Name<T, N> {
            #[inline]
            fn from(coordinates: [T; N]) -> Self {
                Self(coordinates)
            }
        }

        impl<T, const N: usize> From<$Name<T, N>> for [T; N] {
            #[inline]
            fn from(value: $Name<T, N>) -> Self {
                value.0
            }
        }

        impl<T, const N: usize> Index<usize> for $Name<T, N> {
            type Output = T;

            #[inline]
            fn index(&self, axis: usize) -> &T {
                &self.0[axis]
            }
        }

        impl<T, const N: usize> IndexMut<usize> for $Name<T, N> {
            #[inline]
            fn index_mut(&mut self, axis: usize) -> &mut T {
                &mut self.0[axis]
            }
        }

        impl<T: ConstCoefficient, const N: usize> AddAssign<Direction<T, N>> for $Name<T, N> {
            #[inline]
            fn add_assign(&mut self, step: Direction<T, N>) {
                *self = *self + step;
            }
        }

        impl<T: ConstCoefficient, const N: usize> SubAssign<Direction<T, N>> for $Name<T, N> {
            #[inline]
            fn sub_assign(&mut self, step: Direction<T, N>) {
                *self = *self - step;
            }
        }
    )*};
}

coordinates! {
    /// A point of unit weight. Only its coordinates are stored.
    Point,
    /// The origin.
    ORIGIN, ONE;
    /// A step of any length, or a point at infinity. Motors turn it and do not shift it.
    Direction,
    /// No step.
    ZERO, ZERO;
}

/// The coefficients of the motor that shifts by `offset`.
#[doc(hidden)]
#[inline]
pub fn shift<T: Real + ConstCoefficient, const N: usize, const M: usize>(offset: [T; N]) -> [T; M] {
    from_fn(|slot| match slot {
        0 => T::ONE,
        _ => offset.get(slot - 1).map_or(T::ZERO, |step| step.scaled(-0.5)),
    })
}

macro_rules! sums {
    ($($Left:ident $Op:ident $op:ident $Right:ident => $Output:ident;)*) => {$(
        impl<T: ConstCoefficient, const N: usize> $Op<$Right<T, N>> for $Left<T, N> {
            type Output = $Output<T, N>;

            #[inline]
            fn $op(self, other: $Right<T, N>) -> Self::Output {
                $Output(from_fn(|axis| self[axis].$op(other[axis])))
            }
        }
    )*};
}

sums! {
    Point Sub sub Point => Direction;
    Point Add add Direction => Point;
    Point Sub sub Direction => Point;
    Direction Add add Point => Point;
    Direction Add add Direction => Direction;
    Direction Sub sub Direction => Direction;
}

impl<T: ConstCoefficient, const N: usize> Neg for Direction<T, N> {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self(self.0.map(|c| -c))
    }
}

impl<T: ConstCoefficient, const N: usize> Mul<T> for Direction<T, N> {
    type Output = Self;

    #[inline]
    fn mul(self, factor: T) -> Self {
        Self(self.0.map(|c| c * factor))
    }
}

impl<T: ConstCoefficient + Div<Output = T>, const N: usize> Div<T> for Direction<T, N> {
    type Output = Self;

    #[inline]
    fn div(self, divisor: T) -> Self {
        Self(self.0.map(|c| c / divisor))
    }
}

impl<T: ConstCoefficient, const N: usize> Direction<T, N> {
    /// The dot product.
    #[inline]
    pub fn dot(self, other: Self) -> T {
        dot(self.0, other.0)
    }

    /// The square of the length.
    #[inline]
    pub fn length_squared(self) -> T {
        self.dot(self)
    }
}

impl<T: Real + ConstCoefficient, const N: usize> Direction<T, N> {
    /// The length.
    #[inline]
    pub fn length(self) -> T {
        length(self.0)
    }

    /// The same direction, of unit length.
    ///
    /// # Errors
    /// It is zero, or is not finite.
    #[inline]
    pub fn normalize(self) -> Result<Self> {
        unit(self.0).map(Self)
    }

    #[doc(hidden)]
    #[inline]
    pub fn from_blade<const H: usize>(blade: [T; H]) -> Result<Self> {
        let step = Self::from_unit_blade(finite(blade)?);
        let is_ideal = blade[N].abs() <= step.length().scaled(16.0 * T::EPSILON);
        require(is_ideal, "the blade has a weight, so it is a point and no direction")
            .map(|()| step)
    }
}

impl<T: Real + ConstCoefficient, const N: usize> Point<T, N> {
    /// The distance to another point.
    #[inline]
    pub fn distance(self, other: Self) -> T {
        length(difference(self.0, other.0))
    }

    #[doc(hidden)]
    #[inline]
    pub fn from_blade<const H: usize>(blade: [T; H]) -> Result<Self> {
        let place = Self::from_unit_blade(finite(blade)?).0.map(|c| c / blade[N]);
        require(finite(place).is_ok(), "the blade has no weight, so it is no point")
            .map(|()| Self(place))
    }
}
