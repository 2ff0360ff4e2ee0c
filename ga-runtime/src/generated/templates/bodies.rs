//! Ties twists, wrenches and inertia to the motors and bivectors of Cl(3,0,1).

/// What the algebra gains. `names` goes in the module that is imported by a glob.
#[doc(hidden)]
#[macro_export]
macro_rules! __ga_bodies {
    (names pga2) => {};
    (names pga3) => {
        /// The velocity of a rigid body. It converts to and from a `Bivector`.
        pub type Twist = $crate::pga3::tied::Twist<__outer::Scalar, __outer::Multivector>;
        /// A force with its torque, or a momentum. It converts to and from a `Bivector`.
        pub type Wrench = $crate::pga3::tied::Wrench<__outer::Scalar, __outer::Multivector>;
        /// The mass of a rigid body, and how it is spread.
        pub type Inertia = $crate::pga3::tied::Inertia<__outer::Scalar, __outer::Multivector>;
    };
    (@screw $S:tt, $Screw:ident) => {
        /// As for a line, whose direction is the angular velocity or the force.
        impl<A: $crate::__private::Tag> ::core::convert::From<$crate::pga3::tied::$Screw<$S, A>> for Bivector {
            #[inline(always)]
            fn from(screw: $crate::pga3::tied::$Screw<$S, A>) -> Self {
                Self::from_array(screw.to_blade())
            }
        }

        impl<A: $crate::__private::Tag> ::core::convert::From<Bivector> for $crate::pga3::tied::$Screw<$S, A> {
            #[inline(always)]
            fn from(bivector: Bivector) -> Self {
                Self::from_unit_blade(bivector.to_array())
            }
        }

        impl<A: $crate::__private::Tag> $crate::Movable<Multivector> for $crate::pga3::tied::$Screw<$S, A> {
            #[inline(always)]
            fn moved(self, motor: &Even) -> Self {
                Self::from($crate::Movable::moved(Bivector::from(self), motor))
            }

            #[inline]
            fn move_all(screws: &mut [Self], motor: &Even) {
                $crate::__private::rotate_all::<Multivector, _>(screws, motor);
            }
        }
    };
    ($S:tt) => {
        $crate::__ga_bodies!(@screw $S, Twist);
        $crate::__ga_bodies!(@screw $S, Wrench);

        impl<A: $crate::__private::Tag> $crate::Movable<Multivector> for $crate::pga3::tied::Inertia<$S, A> {
            #[inline]
            fn moved(self, motor: &Even) -> Self {
                self.moved_by(motor.to_array())
            }

            fn move_all(bodies: &mut [Self], motor: &Even) {
                for body in bodies {
                    *body = body.moved_by(motor.to_array());
                }
            }
        }

        $crate::__ga_if! { $S: $crate::Real, [#[doc = "# Velocities"] impl Rotor] {
            /// The twist that makes this motion in unit time. Like [`log`](Self::log), it goes the motor's own way.
            /// [Example](__ga_guide::motors)
            ///
            /// # Errors
            /// The motor is not finite, or is a full turn.
            #[inline]
            pub fn twist(self) -> $crate::Result<$crate::pga3::tied::Twist<$S, Multivector>> {
                let generator = self.log()?;
                ::core::result::Result::Ok(::core::convert::From::from(-(generator + generator)))
            }

            /// The matrix by which it moves a twist, indexed `[row][column]`, on the angular part and then the
            /// linear one. [Example](__ga_guide::motors)
            #[inline]
            #[must_use]
            pub fn adjoint(self) -> [[$S; 6]; 6] {
                $crate::__private::pga3::adjoint(self.to_array())
            }
        }}
    };
}
