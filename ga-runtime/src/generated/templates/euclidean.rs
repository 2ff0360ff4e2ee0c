//! The rotors of Cl(3) as quaternions, axes and matrices.

/// Adds the conversions to `Rotor`.
#[doc(hidden)]
#[macro_export]
macro_rules! __ga_euclidean {
    (3, $S:tt) => {
        $crate::__ga_habits!(axes $S);
        $crate::__ga_if! { $S: $crate::Real, [#[doc = "# Quaternions, axes, Euler angles and matrices"] impl Rotor] {
            #[inline]
            fn from_unit_quaternion(xyzw: [$S; 4]) -> Self {
                Self::from_even_unchecked(Even::from_array($crate::__private::quaternion::to_rotor(xyzw)))
            }

            /// The rotation of the quaternion `[x, y, z, w]`, scaled to unit length. [Example](__ga_guide::rotors)
            ///
            /// # Errors
            /// The quaternion is zero or is not finite.
            #[inline]
            pub fn from_quaternion(xyzw: [$S; 4]) -> $crate::Result<Self> {
                $crate::__private::unit(xyzw).map(Self::from_unit_quaternion)
            }

            /// The quaternion `[x, y, z, w]`, where i = -e23, j = e13 and k = -e12. [Example](__ga_guide::rotors)
            #[inline]
            #[must_use]
            pub fn to_quaternion(self) -> [$S; 4] {
                $crate::__private::quaternion::of_rotor(self.to_array())
            }

            /// The right-handed turn about `axis` by `angle` radians. [Example](__ga_guide::rotors)
            ///
            /// # Errors
            /// The axis is zero, or a value is not finite.
            #[inline]
            pub fn from_axis_angle(
                axis: impl ::core::convert::Into<[$S; 3]>,
                angle: $S,
            ) -> $crate::Result<Self> {
                $crate::__private::quaternion::from_axis_angle($crate::__private::quaternion::direction::<Bivector, _, _>(axis)?, angle)
                    .map(Self::from_unit_quaternion)
            }

            /// The unit axis, and the angle from 0 to π. With no turn, the axis is the first one; with
            /// dual numbers, the one that the turn begins about. [Example](__ga_guide::rotors)
            #[inline]
            #[must_use]
            pub fn to_axis_angle(self) -> ([$S; 3], $S) {
                $crate::__private::quaternion::to_axis_angle(self.to_quaternion())
            }

            $crate::__ga_euclidean!(@euler $S);

                        /// The turn that points the -z axis `forward`, and the y axis as near to `up` as it can be.
            /// It is the pose of a camera, not its view: nalgebra's `look_at_rh` and glam's `look_to_rh`
            /// give the inverse. [Example](__ga_guide::rotors)
            ///
            /// # Errors
            /// `forward` is zero, `up` is zero or parallel to it, or a value is not finite.
            #[inline]
            pub fn look_to(
                forward: impl ::core::convert::Into<[$S; 3]>,
                up: impl ::core::convert::Into<[$S; 3]>,
            ) -> $crate::Result<Self> {
                use $crate::__private::quaternion::{direction, look_along};
                look_along(direction::<Bivector, _, _>(forward)?, direction::<Bivector, _, _>(up)?).map(Self::from_unit_quaternion)
            }

            /// [`look_to`](Self::look_to) a target, from the origin. It too gives a pose, not a view.
            /// [Example](__ga_guide::rotors)
            ///
            /// # Errors
            /// As `look_to`.
            #[inline]
            pub fn look_at(
                forward: impl ::core::convert::Into<[$S; 3]>,
                up: impl ::core::convert::Into<[$S; 3]>,
            ) -> $crate::Result<Self> {
                Self::look_to(forward, up)
            }

/// The smallest turn from one direction to another: [`from_vectors`](Self::from_vectors).
/// [Example](__ga_guide::rotors)
            ///
            /// # Errors
            /// A vector is zero or is not finite.
            #[inline]
            pub fn between(from: Vector, to: Vector) -> $crate::Result<Self> {
                Self::from_vectors(from, to)
            }

            /// The turn that takes `from` nearest to `to`, by least squares. [Example](__ga_guide::rotors)
            ///
            /// # Errors
            /// The lengths differ, the vectors lie on one line, or a value is not finite.
            #[inline]
            #[doc(alias = "Kabsch", alias = "align_vectors")]
            pub fn fit(from: &[Vector], to: &[Vector]) -> $crate::Result<Self> {
                $crate::__private::fit_vectors::<$S, _>(from, to).map(Self::from_unit_quaternion)
            }

            /// The rotation of a matrix, indexed `[row][column]`. [Example](__ga_guide::rotors)
            ///
            /// # Errors
            /// The matrix is a reflection, or is not orthonormal to four digits.
            #[inline]
            pub fn from_matrix(rows: [[$S; 3]; 3]) -> $crate::Result<Self> {
                $crate::__private::quaternion::from_matrix(rows).map(Self::from_unit_quaternion)
            }

            /// [`from_matrix`](Self::from_matrix) without its check. If the matrix is no rotation, the result is wrong.
            /// [Example](__ga_guide::rotors)
            #[inline]
            pub fn from_matrix_unchecked(rows: [[$S; 3]; 3]) -> Self {
                Self::from_unit_quaternion($crate::__private::quaternion::of_rotation(rows))
            }
        }}
    };
    (@euler $S:tt) => {
        /// Three turns about the origin, by these angles in radians. [Example](__ga_guide::rotors)
        ///
        /// # Errors
        /// An angle is not finite.
        #[inline]
        pub fn from_euler(order: $crate::EulerOrder, angles: [$S; 3]) -> $crate::Result<Self> {
            $crate::__private::from_euler(order, angles).map(Self::from_unit_quaternion)
        }

        /// The angles of the turn. The outer two are from -π to π. The middle one is within π/2 of
        /// zero, or from 0 to π if the outer axes are the same. At gimbal lock the third is zero.
        /// [Example](__ga_guide::rotors)
        #[inline]
        #[must_use]
        pub fn to_euler(self, order: $crate::EulerOrder) -> [$S; 3] {
            $crate::__private::to_euler(order, self.to_quaternion())
        }
    };
    ($dimension:literal, $S:tt) => {};
}
