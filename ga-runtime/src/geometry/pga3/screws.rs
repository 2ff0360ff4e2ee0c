//! Twists and wrenches. Each is a bivector, laid out as a line is: a direction, and its moment about the
//! origin. They are two types, so that the compiler keeps velocities and forces apart.

use super::jacobians::{self, Matrix};
use super::tied::{Direction, Point};
use crate::geometry::coordinates::{along, cross, dot};
use crate::geometry::flats::{Coordinate, Tag, flat, shown};
use crate::kernels::unrolled::element::{Layout, Member, Packed};
use crate::kernels::unrolled::kernel;
use crate::{ConstCoefficient, Real, Result};
use core::ops::{Add, AddAssign, Div, Mul, MulAssign, Neg, Sub, SubAssign};

/// The velocity of a rigid body, or its acceleration.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(C)]
pub struct Twist<T, A> {
    angular: [T; 3],
    linear: [Coordinate<T, A>; 3],
}

/// A force with its torque about the origin, or a momentum with its angular momentum.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(C)]
pub struct Wrench<T, A> {
    force: [T; 3],
    torque: [Coordinate<T, A>; 3],
}

/// A twist or a wrench.
#[diagnostic::on_unimplemented(message = "`{Self}` is neither a `Twist` nor a `Wrench`")]
pub trait Screw<T>: Copy {
    /// The direction and the moment.
    #[doc(hidden)]
    fn parts(self) -> [[T; 3]; 2];

    #[doc(hidden)]
    fn from_parts(parts: [[T; 3]; 2]) -> Self;
}

macro_rules! screw {
    ($Screw:ident, $direction:ident, $moment:ident) => {
        flat!(@layout $Screw, Self::ZERO, [0 1 2 3 4 5]);
        screw!(@sum $Screw, Add add AddAssign add_assign +);
        screw!(@sum $Screw, Sub sub SubAssign sub_assign -);
        screw!(@factor $Screw, f32 f64);

        impl<T: ConstCoefficient, A: Tag> Screw<T> for $Screw<T, A> {
            #[inline(always)]
            fn parts(self) -> [[T; 3]; 2] {
                [self.$direction, self.$moment]
            }

            #[inline(always)]
            fn from_parts([$direction, $moment]: [[T; 3]; 2]) -> Self {
                Self { $direction, $moment }
            }
        }

        impl<T: ConstCoefficient, A: Tag> $Screw<T, A> {
            /// Zero.
            pub const ZERO: Self = Self { $direction: [T::ZERO; 3], $moment: [T::ZERO; 3] };

            /// The coefficients of e01, e02, e03, e12, e13 and e23.
            #[doc(hidden)]
            #[inline(always)]
            pub fn to_blade(self) -> [T; 6] {
                let ([x, y, z], [e01, e02, e03]) = (self.$direction, self.$moment);
                [e01, e02, e03, z, -y, x]
            }

            #[doc(hidden)]
            #[inline(always)]
            pub fn from_unit_blade([e01, e02, e03, e12, e13, e23]: [T; 6]) -> Self {
                Self { $direction: [e23, -e13, e12], $moment: [e01, e02, e03] }
            }
        }

        /// In the order that `new` takes.
        impl<T: ConstCoefficient, A: Tag> From<[T; 6]> for $Screw<T, A> {
            #[inline]
            fn from([x, y, z, $moment @ ..]: [T; 6]) -> Self {
                Self { $direction: [x, y, z], $moment }
            }
        }

        /// In the order that `new` takes.
        impl<T: ConstCoefficient, A: Tag> From<$Screw<T, A>> for [T; 6] {
            #[inline]
            fn from(screw: $Screw<T, A>) -> Self {
                let ([a, b, c], [x, y, z]) = (screw.$direction, screw.$moment);
                [a, b, c, x, y, z]
            }
        }

        impl<T: ConstCoefficient, A: Tag> Default for $Screw<T, A> {
            #[inline]
            fn default() -> Self {
                Self::ZERO
            }
        }

        impl<T: ConstCoefficient, A: Tag> Neg for $Screw<T, A> {
            type Output = Self;
            #[inline]
            fn neg(self) -> Self {
                kernel::map(&self, |c| -c)
            }
        }

        impl<T: ConstCoefficient, A: Tag> Mul<T> for $Screw<T, A> {
            type Output = Self;
            #[inline]
            fn mul(self, factor: T) -> Self {
                kernel::scaled(&self, factor)
            }
        }

        impl<T: ConstCoefficient, A: Tag> MulAssign<T> for $Screw<T, A> {
            #[inline]
            fn mul_assign(&mut self, factor: T) {
                *self = *self * factor;
            }
        }

        impl<T: ConstCoefficient + Div<Output = T>, A: Tag> Div<T> for $Screw<T, A> {
            type Output = Self;
            #[inline]
            fn div(self, divisor: T) -> Self {
                kernel::map(&self, |c| c / divisor)
            }
        }

        impl<T: ConstCoefficient, A: Tag> core::iter::Sum for $Screw<T, A> {
            fn sum<Items: Iterator<Item = Self>>(items: Items) -> Self {
                items.fold(Self::ZERO, Add::add)
            }
        }
    };
    (@sum $Screw:ident, $Op:ident $op:ident $Assign:ident $assign:ident $sign:tt) => {
        impl<T: ConstCoefficient, A: Tag> $Op for $Screw<T, A> {
            type Output = Self;
            #[inline]
            fn $op(self, other: Self) -> Self {
                Self::from_slots(#[inline(always)] |slot| self.slots()[slot] $sign other.slots()[slot])
            }
        }

        impl<T: ConstCoefficient, A: Tag> $Assign for $Screw<T, A> {
            #[inline]
            fn $assign(&mut self, other: Self) {
                *self = *self $sign other;
            }
        }
    };
    (@factor $Screw:ident, $($float:ty)*) => {$(
        impl<A: Tag> Mul<$Screw<$float, A>> for $float {
            type Output = $Screw<$float, A>;
            #[inline]
            fn mul(self, screw: Self::Output) -> Self::Output {
                screw * self
            }
        }
    )*};
}

screw!(Twist, angular, linear);
screw!(Wrench, force, torque);

shown! {
    Twist twist: "angular (" twist.angular, "), linear (" twist.linear => ")";
    Wrench wrench: "force (" wrench.force, "), torque (" wrench.torque => ")";
}

impl<T: ConstCoefficient, A: Tag> Twist<T, A> {
    /// From the angular velocity, and the velocity of the body's point that is at the origin.
    /// [Example](crate::guide::motors)
    #[inline]
    pub fn new(angular: impl Into<[T; 3]>, linear: impl Into<[T; 3]>) -> Self {
        Self { angular: angular.into(), linear: linear.into() }
    }

    /// The angular velocity. [Example](crate::guide::motors)
    #[inline]
    pub fn angular(self) -> [T; 3] {
        self.angular
    }

    /// The velocity of the body's point that is at the origin. [Example](crate::guide::motors)
    #[inline]
    pub fn linear(self) -> [T; 3] {
        self.linear
    }

    /// The velocity of the body's point that is at `point`. [Example](crate::guide::motors)
    #[inline]
    pub fn velocity(self, point: Point<T, A>) -> Direction<T, A> {
        Direction::from_array(along(self.linear, T::ONE, cross(self.angular, point.to_array())))
    }

    /// How fast a twist or a wrench changes that is carried along by this velocity. [Example](crate::guide::motors)
    #[inline]
    #[must_use]
    pub fn cross<Carried: Screw<T>>(self, carried: Carried) -> Carried {
        let [direction, moment] = carried.parts();
        let turned = along(cross(self.angular, moment), T::ONE, cross(self.linear, direction));
        Carried::from_parts([cross(self.angular, direction), turned])
    }
}

impl<T: Real + ConstCoefficient, A: Tag> Twist<T, A> {
    /// The matrix J for which `(self + step).exp()` is `(J step).exp() * self.exp()`, to first order in
    /// `step`. That of `-self` puts the small motion on the right. It is indexed `[row][column]`, on the
    /// angular part and then the linear one. [Example](crate::guide::motors)
    #[inline]
    pub fn exp_jacobian(self) -> Matrix<T> {
        jacobians::of_exp(self.angular, self.linear)
    }

    /// The inverse of [`exp_jacobian`](Self::exp_jacobian): how the twist of a motor changes, as a small motion
    /// follows the motor. [Example](crate::guide::motors)
    ///
    /// # Errors
    /// The twist makes one or more full turns, or is not finite.
    #[inline]
    pub fn log_jacobian(self) -> Result<Matrix<T>> {
        jacobians::of_log(self.angular, self.linear)
    }
}

impl<T: Real + ConstCoefficient, A: Layout<Scalar = T, Rotor: Member<A>> + Tag> Twist<T, A> {
    /// The motion in unit time. Not finite if the twist is not. [Example](crate::guide::motors)
    #[inline(always)]
    pub fn exp(self) -> A::Rotor {
        let [a, b, c, d, e, f] = (self * T::from_f64(-0.5)).to_blade();
        let generator: A::Even =
            kernel::from_ordered::<A, _>(&[T::ZERO, a, b, c, d, e, f, T::ZERO]);
        kernel::convert::<A, _, _>(&crate::generated::rotor::exp::<A, _>(&generator))
    }
}

impl<T: ConstCoefficient, A: Tag> Wrench<T, A> {
    /// From the force, and the torque about the origin. [Example](crate::guide::motors)
    #[inline]
    pub fn new(force: impl Into<[T; 3]>, torque: impl Into<[T; 3]>) -> Self {
        Self { force: force.into(), torque: torque.into() }
    }

    /// A force that acts at `point`. [Example](crate::guide::motors)
    #[inline]
    pub fn at(point: Point<T, A>, force: impl Into<[T; 3]>) -> Self {
        let force = force.into();
        Self { force, torque: cross(point.to_array(), force) }
    }

    /// The force. [Example](crate::guide::motors)
    #[inline]
    pub fn force(self) -> [T; 3] {
        self.force
    }

    /// The torque about the origin. [Example](crate::guide::motors)
    #[inline]
    pub fn torque(self) -> [T; 3] {
        self.torque
    }

    /// The work that it does in unit time on a body with this velocity. [Example](crate::guide::motors)
    #[inline]
    pub fn power(self, twist: Twist<T, A>) -> T {
        dot(self.force, twist.linear) + dot(self.torque, twist.angular)
    }
}
