//! The calls that users of glam and nalgebra look for.

#[doc(hidden)]
#[macro_export]
macro_rules! __ga_habits {
    (vector $S:tt) => {
        /// # Interpolating
        impl Vector {
            /// `self` at `t = 0` and `to` at `t = 1`, along a straight line. [Example](__ga_guide::values)
            #[inline]
            pub fn lerp(self, to: Self, t: $S) -> Self {
                self * (<$S as $crate::ConstCoefficient>::ONE - t) + to * t
            }
        }

        /// The coordinates, counted from zero whatever the first index is.
        impl ::core::ops::Index<usize> for Vector {
            type Output = $S;

            #[inline]
            fn index(&self, position: usize) -> &$S {
                &$crate::__private::Packed::slots(self)[position]
            }
        }

        impl ::core::ops::IndexMut<usize> for Vector {
            #[inline]
            fn index_mut(&mut self, position: usize) -> &mut $S {
                &mut $crate::__private::Packed::slots_mut(self)[position]
            }
        }
    };
    (euclidean $S:tt) => {
        $crate::__ga_if! { $S: $crate::Real, [#[doc = "# Angles"] impl Vector] {
            /// The angle from 0 to π; NaN if either vector is zero. [Example](__ga_guide::values)
            #[inline]
            #[must_use]
            pub fn angle_between(self, other: Self) -> $S {
                $crate::__private::habits::angle_between(self.to_array(), other.to_array())
            }

            /// The vector turned toward `target` by at most `max_angle` radians. It keeps its length. A negative
            /// angle turns it away. [Example](__ga_guide::values)
            ///
            /// # Errors
            /// A vector is zero, or a value is not finite.
            #[inline]
            pub fn rotate_towards(self, target: Self, max_angle: $S) -> $crate::Result<Self> {
                $crate::__private::habits::rotate_towards(self.to_array(), target.to_array(), max_angle).map(Self::from_array)
            }
        }}
    };
    (@angle simple $step:ident) => { $crate::__private::habits::simple_angle::<Multivector, _>($step) };
    (@angle general $step:ident) => {
        $step.shortest().log().map_or_else(|_| $crate::Real::from_f64(f64::NAN), |half| half.norm() + half.norm())
    };
    (turns $S:tt, $planes:ident) => {
        $crate::__ga_if! { $S: $crate::Real, [impl Rotor] {
            /// The angle of the shorter turn from this rotor to another; a shift does not count. Of a turn in
            /// several planes, it is the root of the sum of the squares of the angles. [Example](__ga_guide::rotors)
            #[inline]
            #[must_use]
            pub fn angle_between(self, other: Self) -> $S {
                let step = self.reverse() * other;
                $crate::__ga_habits!(@angle $planes step)
            }

            /// The rotor at most `max_angle` radians along the way of [`slerp`](Self::slerp) to `target`. A
            /// negative angle goes the other way. [Example](__ga_guide::rotors)
            ///
            /// # Errors
            /// As `slerp`.
            #[inline]
            pub fn rotate_towards(self, target: Self, max_angle: $S) -> $crate::Result<Self> {
                let (whole, zero) = (self.angle_between(target), <$S as $crate::ConstCoefficient>::ZERO);
                match (max_angle >= whole, whole == zero && max_angle < zero) {
                    (true, _) => ::core::result::Result::Ok(target),
                    (_, true) => ::core::result::Result::Ok(self),
                    _ => self.slerp(target, max_angle / whole),
                }
            }
        }}
    };
    (axes $S:tt) => {
        $crate::__ga_if! { $S: $crate::Real, [#[doc = "# Rotation vectors"] impl Rotor] {
            /// The right-handed turn about an axis through the origin, by its length in radians. Not finite if
            /// the axis is not. [Example](__ga_guide::rotors)
            #[doc(alias = "from_rotvec")]
            #[inline]
            pub fn from_scaled_axis(axis: impl ::core::convert::Into<[$S; 3]>) -> Self {
                let [x, y, z] = axis.into().map(|c| $crate::Field::scaled(&c, 0.5));
                let zero = <$S as $crate::ConstCoefficient>::ZERO;
                // The map from quaternions is linear, so it also takes the generator.
                Self::exp(Self::from_unit_quaternion([x, y, z, zero]).grade::<$crate::typenum::U2>())
            }

            /// The axis of the turn, as long as its angle, which is at most π. [Example](__ga_guide::rotors)
            #[doc(alias = "as_rotvec")]
            #[inline]
            #[must_use]
            pub fn to_scaled_axis(self) -> [$S; 3] {
                let (axis, angle) = $crate::__private::quaternion::to_axis_angle(self.to_quaternion());
                axis.map(|c| c * angle)
            }

            /// The pair `(swing, twist)` whose product `swing * twist` is the turn of this rotor. The twist is
            /// about `axis`, and the swing about an axis at right angles to it. [Example](__ga_guide::rotors)
            ///
            /// # Errors
            /// The axis is zero, or a value is not finite.
            #[inline]
            pub fn swing_twist(self, axis: impl ::core::convert::Into<[$S; 3]>) -> $crate::Result<(Self, Self)> {
                $crate::__private::habits::swing_twist(self.to_quaternion(), axis.into())
                    .map(|[swing, twist]| (Self::from_unit_quaternion(swing), Self::from_unit_quaternion(twist)))
            }
        }}
    };
}
