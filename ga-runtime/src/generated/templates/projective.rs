//! Ties the points, lines and planes of `geometry` to the blades of Cl(2,0,1) and Cl(3,0,1).
//!
//! A hyperplane `n·x + d = 0` is the vector `d e0 + n`. Everything else is a meet of hyperplanes.

/// Adds `Point`, `Line`, `Motor` and, in space, `Plane`.
#[doc(hidden)]
#[macro_export]
macro_rules! __ga_projective {
    (2, $S:tt) => {
        $crate::__ga_projective!(@common $S, pga2, 2, 3);
        $crate::__ga_projective!(@points $S, pga2, Bivector);
        $crate::__ga_projective!(@flat $S, pga2, Line, Vector, false);

        $crate::__ga_if! { $S: $crate::Real, [#[doc = "# Turns in the plane"] impl Rotor] {
            /// The anticlockwise turn about `center` by `angle` radians. [Example](__ga_guide::motors)
            #[inline]
            pub fn from_point_angle(center: Point, angle: $S) -> Self {
                Self::from_ordered($crate::__private::pga2::about(center.to_array(), angle))
            }

            /// The anticlockwise turn about the origin by `angle` radians. [Example](__ga_guide::motors)
            #[inline]
            pub fn from_angle(angle: $S) -> Self {
                Self::from_point_angle(Point::ORIGIN, angle)
            }

            /// The pose at `eye` whose x axis points at `target`. [Example](__ga_guide::rotors)
            ///
            /// # Errors
            /// The two coincide, or a value is not finite.
            #[inline]
            pub fn look_at(eye: Point, target: Point) -> $crate::Result<Self> {
                $crate::__private::pga2::look_at(eye.to_array(), target.to_array()).map(Self::from_ordered)
            }

            /// The pose at `eye` whose x axis points `forward`. [Example](__ga_guide::rotors)
            ///
            /// # Errors
            /// The direction is zero, or a value is not finite.
            #[inline]
            pub fn look_to(eye: Point, forward: impl ::core::convert::Into<[$S; 2]>) -> $crate::Result<Self> {
                $crate::__private::pga2::look_to(eye.to_array(), forward.into()).map(Self::from_ordered)
            }

            /// The turn about the origin by `angle` radians, and then a shift. [Example](__ga_guide::motors)
            #[inline]
            pub fn from_rotation_translation(angle: $S, offset: impl ::core::convert::Into<[$S; 2]>) -> Self {
                Self::from_ordered($crate::__private::pga2::turn_then_shift(angle, offset.into()))
            }

            /// The [`angle`](Self::angle) and the [`translation`](Self::translation). [Example](__ga_guide::motors)
            #[inline]
            #[must_use]
            pub fn to_rotation_translation(self) -> ($S, [$S; 2]) {
                (self.angle(), self.translation())
            }

            /// The angle of the turn, from -π to π. [Example](__ga_guide::motors)
            #[inline]
            #[must_use]
            pub fn angle(self) -> $S {
                $crate::__private::pga2::angle(self.to_array())
            }
        }}
    };
    (3, $S:tt) => {
        /// An oriented plane. It converts to and from a [`Vector`].
        pub type Plane = $crate::pga3::tied::Plane<$S, Multivector>;

        $crate::__ga_projective!(@common $S, pga3, 3, 4);
        $crate::__ga_projective!(@points $S, pga3, Trivector);
        $crate::__ga_habits!(axes $S);
        $crate::__ga_generic!(motor $S);
        $crate::__ga_bodies!($S);
        $crate::__ga_projective!(@flat $S, pga3, Line, Bivector, true);
        $crate::__ga_projective!(@flat $S, pga3, Plane, Vector, false);

        $crate::__ga_if! { $S: $crate::Real, [impl Bivector] {
            /// The nearest line: the axis, if this is a screw. [Example](__ga_guide::motors)
            ///
            /// # Errors
            /// The bivector is at infinity, or is not finite.
            #[inline]
            pub fn nearest_line(self) -> $crate::Result<Line> {
                Line::nearest_to_blade(self.to_array())
            }
        }}

        $crate::__ga_if! { $S: $crate::Real, [#[doc = "# Quaternions, axes and screws"] impl Rotor] {
            #[inline]
            fn from_unit_quaternion(xyzw: [$S; 4]) -> Self {
                Self::from_ordered($crate::__private::pga3::from_quaternion(xyzw))
            }

            /// The turn about the origin of the quaternion `[x, y, z, w]`, scaled to unit length.
            /// [Example](__ga_guide::rotors)
            ///
            /// # Errors
            /// The quaternion is zero or is not finite.
            #[inline]
            pub fn from_quaternion(xyzw: [$S; 4]) -> $crate::Result<Self> {
                $crate::__private::unit(xyzw).map(Self::from_unit_quaternion)
            }

            /// The turn that comes before [`translation`](Self::translation), as `[x, y, z, w]`.
            /// [Example](__ga_guide::rotors)
            #[inline]
            #[must_use]
            pub fn to_quaternion(self) -> [$S; 4] {
                $crate::__private::pga3::to_quaternion(self.to_array())
            }

            /// The right-handed turn by `angle` radians about `axis`, through the origin.
            /// [Example](__ga_guide::motors)
            ///
            /// # Errors
            /// The axis is zero, or a value is not finite.
            #[inline]
            pub fn from_axis_angle(axis: impl ::core::convert::Into<[$S; 3]>, angle: $S) -> $crate::Result<Self> {
                $crate::__private::quaternion::from_axis_angle(axis.into(), angle).map(Self::from_unit_quaternion)
            }

            $crate::__ga_euclidean!(@euler $S);

            /// The pose of a camera at `eye`: its -z axis points at `target`, and its y axis is as near
            /// to `up` as it can be. It is not the view transform, which is its inverse.
            /// [Example](__ga_guide::rotors)
            ///
            /// # Errors
            /// The points coincide, `up` is zero or lies along the view, or a value is not finite.
            #[inline]
            pub fn look_at(eye: Point, target: Point, up: impl ::core::convert::Into<[$S; 3]>) -> $crate::Result<Self> {
                $crate::__private::pga3::look_at(eye.to_array(), target.to_array(), up.into()).map(Self::from_ordered)
            }

            /// The same pose for a camera that looks `forward`. It too is the inverse of the view transform.
            /// [Example](__ga_guide::rotors)
            ///
            /// # Errors
            /// `forward` is zero, `up` is zero or lies along it, or a value is not finite.
            #[inline]
            pub fn look_to(
                eye: Point,
                forward: impl ::core::convert::Into<[$S; 3]>,
                up: impl ::core::convert::Into<[$S; 3]>,
            ) -> $crate::Result<Self> {
                $crate::__private::pga3::look_to(eye.to_array(), forward.into(), up.into()).map(Self::from_ordered)
            }

            /// The turn of a quaternion `[x, y, z, w]`, scaled to unit length, and then a shift. It takes
            /// glam's `Quat` and `Vec3` too. [Example](__ga_guide::motors)
            ///
            /// # Errors
            /// The quaternion is zero or is not finite.
            #[inline]
            pub fn from_rotation_translation(
                xyzw: impl ::core::convert::Into<[$S; 4]>,
                offset: impl ::core::convert::Into<[$S; 3]>,
            ) -> $crate::Result<Self> {
                let turn = $crate::__private::unit(xyzw.into())?;
                ::core::result::Result::Ok(Self::from_ordered($crate::__private::pga3::rigid(turn, offset.into())))
            }

            /// The [quaternion](Self::to_quaternion) and the [`translation`](Self::translation).
            /// [Example](__ga_guide::motors)
            #[inline]
            #[must_use]
            pub fn to_rotation_translation(self) -> ([$S; 4], [$S; 3]) {
                (self.to_quaternion(), self.translation())
            }

            /// The right-handed turn by `angle` radians about `axis`, with a slide along it.
            /// [Example](__ga_guide::motors)
            #[inline]
            pub fn from_screw(axis: Line, angle: $S, distance: $S) -> Self {
                Self::from_ordered($crate::__private::pga3::screw(axis, angle, distance))
            }
        }}
    };
    (@common $S:tt, $model:ident, $size:literal, $homogeneous:literal) => {
        /// A point of unit weight; only its coordinates are stored.
        pub type Point = $crate::$model::tied::Point<$S, Multivector>;
        /// An oriented line.
        pub type Line = $crate::$model::tied::Line<$S, Multivector>;
        /// A rigid motion: the rotor of a projective algebra.
        pub type Motor = Rotor;

        $crate::__ga_projective!(@constant $S, $size);

        $crate::__ga_if! { $S: $crate::Real, [#[doc = "# Shifts and matrices"] impl Rotor] {
            #[inline]
            fn from_ordered(coefficients: [$S; 1 << $size]) -> Self {
                Self::from_even_unchecked(Even::from_array(coefficients))
            }

            /// The shift by `offset`. [Example](__ga_guide::motors)
            #[inline]
            pub fn from_translation(offset: impl ::core::convert::Into<[$S; $size]>) -> Self {
                Self::from_ordered($crate::__private::$model::from_translation(offset.into()))
            }

            /// Where the origin goes. [Example](__ga_guide::motors)
            #[inline]
            #[must_use]
            pub fn translation(self) -> [$S; $size] {
                $crate::__private::$model::translation(self.to_array())
            }

            /// The turn about the origin, which comes before [`translation_part`](Self::translation_part).
            /// [Example](__ga_guide::motors)
            #[inline]
            pub fn rotation_part(self) -> Self {
                Self::from_ordered($crate::__private::$model::rotation(self.to_array()))
            }

            /// The shift that follows [`rotation_part`](Self::rotation_part). [Example](__ga_guide::motors)
            #[inline]
            pub fn translation_part(self) -> Self {
                Self::from_translation(self.translation())
            }

            /// The smallest motion that takes one point, direction, line or plane to another, with its
            /// orientation. For opposite ones it chooses a half turn. [Example](__ga_guide::motors)
            ///
            /// # Errors
            /// A direction is zero, or a value is not finite.
            #[inline]
            pub fn between<Flat: $crate::$model::Between<[$S; 1 << $size]>>(from: Flat, to: Flat) -> $crate::Result<Self> {
                from.motor_to(to).map(Self::from_ordered)
            }

            /// The motion that takes the points `from` nearest to the points `to`, by least squares.
            /// [Example](__ga_guide::rotors)
            ///
            /// # Errors
            /// The lengths differ, the points fix no turn, or a value is not finite.
            #[inline]
            #[doc(alias = "Kabsch", alias = "Procrustes")]
            pub fn fit(from: &[Point], to: &[Point]) -> $crate::Result<Self> {
                $crate::__private::$model::fit(from, to).map(Self::from_ordered)
            }

            /// The matrix that acts on a point's coordinates followed by 1, indexed `[row][column]`.
            /// [Example](__ga_guide::motors)
            #[inline]
            #[must_use]
            pub fn to_homogeneous(self) -> [[$S; $homogeneous]; $homogeneous] {
                $crate::__private::to_homogeneous($crate::__private::$model::to_matrix(self.to_array()), self.translation())
            }

            /// The motor of a homogeneous matrix, indexed `[row][column]`. [Example](__ga_guide::motors)
            ///
            /// # Errors
            /// The matrix is not a rigid motion to four digits.
            #[inline]
            pub fn from_homogeneous(rows: [[$S; $homogeneous]; $homogeneous]) -> $crate::Result<Self> {
                $crate::__private::from_homogeneous::<$S, _, $size, $homogeneous>(rows, $crate::__private::$model::from_matrix).map(Self::from_ordered)
            }
        }}
    };
    (@constant f32, $size:tt) => { $crate::__ga_projective!(@float f32, $size); };
    (@constant f64, $size:tt) => { $crate::__ga_projective!(@float f64, $size); };
    (@constant $S:tt, $size:tt) => {};
    (@float $S:tt, $size:tt) => {
        impl Rotor {
            /// [`from_translation`](Self::from_translation), for a `const`. [Example](__ga_guide::motors)
            pub const fn const_translation(offset: [$S; $size]) -> Self {
                let (mut coefficients, mut axis) = (Self::IDENTITY.0.get().to_array(), 0);
                while axis < $size {
                    coefficients[axis + 1] = -0.5 * offset[axis];
                    axis += 1;
                }
                Self::from_even_unchecked(Even::from_array(coefficients))
            }
        }
    };
    (@own $is_point:literal) => {
        #[inline(always)]
        fn moved_by_own<Own: $crate::__private::OwnRotor<Multivector>>(mut self, motor: Own) -> Self {
            motor.move_place($crate::__private::Packed::slots_mut(&mut self), $is_point);
            self
        }
    };
    (@points $S:tt, $model:ident, $Blade:ident) => {
        $crate::__ga_projective!(@blade $S, $model, Point, $Blade, false);
        $crate::__ga_projective!(@blade $S, $model, Direction, $Blade, true);

        impl<A: $crate::__private::Tag> $crate::Movable<Multivector> for $crate::$model::tied::Point<$S, A> {
            #[inline(always)]
            fn moved(self, motor: &Even) -> Self {
                Self::from_array($crate::__private::$model::move_point(motor.to_array(), self.to_array()))
            }

            $crate::__ga_projective!(@own true);

            #[inline]
            fn move_all(points: &mut [Self], motor: &Even) {
                let turn = |point: &Self| Self::from_array($crate::__private::$model::turn(motor.to_array(), point.to_array()));
                let shift = Self::from_array($crate::__private::$model::translation(motor.to_array()));
                $crate::__private::transform_all::<_, true>(points, turn, shift);
            }
        }

        impl<A: $crate::__private::Tag> $crate::Movable<Multivector> for $crate::$model::tied::Direction<$S, A> {
            #[inline(always)]
            fn moved(self, motor: &Even) -> Self {
                Self::from_array($crate::__private::$model::turn(motor.to_array(), self.to_array()))
            }

            $crate::__ga_projective!(@own false);

            #[inline]
            fn move_all(directions: &mut [Self], motor: &Even) {
                $crate::__private::rotate_all::<Multivector, _>(directions, motor);
            }
        }
    };
    (@flat $S:tt, $model:ident, $Flat:ident, $Blade:ident, $is_axial:literal) => {
        $crate::__ga_projective!(@blade $S, $model, $Flat, $Blade, $is_axial);

        impl<A: $crate::__private::Tag> $crate::Movable<Multivector> for $crate::$model::tied::$Flat<$S, A> {
            #[inline(always)]
            fn moved(self, motor: &Even) -> Self {
                Self::from_unit_blade($crate::Movable::moved($Blade::from(self), motor).to_array())
            }

            #[inline(always)]
            fn moved_by_own<Own: $crate::__private::OwnRotor<Multivector>>(self, motor: Own) -> Self {
                Self::from_unit_blade($crate::Movable::moved_by_own($Blade::from(self), motor).to_array())
            }

            #[inline]
            fn move_all(flats: &mut [Self], motor: &Even) {
                $crate::__private::rotate_all::<Multivector, _>(flats, motor);
            }
        }
    };
    // An odd versor gives an axial blade the opposite of the mirrored direction.
    (@blade $S:tt, $model:ident, $Flat:ident, $Blade:ident, $is_axial:literal) => {
        impl<A: $crate::__private::Tag> ::core::convert::From<$crate::$model::tied::$Flat<$S, A>> for $Blade {
            #[inline]
            fn from(flat: $crate::$model::tied::$Flat<$S, A>) -> Self {
                Self::from_array(flat.to_blade())
            }
        }

        impl $crate::__private::RightOperand<$Blade> for $crate::$model::tied::$Flat<$S, Multivector> {
            #[inline(always)]
            fn plain(self) -> $Blade {
                $Blade::from(self)
            }
        }

        impl $crate::__private::RightOperand<$Blade> for &$crate::$model::tied::$Flat<$S, Multivector> {
            #[inline(always)]
            fn plain(self) -> $Blade {
                $Blade::from(*self)
            }
        }

        $crate::__ga_mistake! {
            [] Rotor, $crate::$model::tied::$Flat<$S, Multivector>, meant $Blade,
            for<'any> $crate::$model::tied::$Flat<$S, Multivector>: $crate::__private::Applied
        }

        $crate::__ga_if! { $S: $crate::Real, [
            /// Scales to unit weight. Refused for a blade that stands for no such thing.
            impl<A: $crate::__private::Tag> ::core::convert::TryFrom<$Blade> for $crate::$model::tied::$Flat<$S, A>
        ] {
            type Error = $crate::Error;

            #[inline]
            fn try_from(blade: $Blade) -> $crate::Result<Self> {
                Self::from_blade(blade.to_array())
            }
        }}

        $crate::__ga_if! { $S: $crate::Real, [
            #[diagnostic::do_not_recommend]
            impl<A: $crate::__private::Tag> $crate::AsBlade<Multivector> for $crate::$model::tied::$Flat<$S, A>
        ] {
            type Blade = $Blade;

            #[inline]
            fn blade(self) -> $Blade {
                $Blade::from(self)
            }

            #[inline]
            fn from_image(blade: $Blade, is_odd: bool) -> $crate::Result<Self> {
                Self::from_blade(if $is_axial && is_odd { -blade } else { blade }.to_array())
            }
        }}
    };
}

/// What each type of a projective algebra has, given its fields in the order of bivector.net.
#[doc(hidden)]
#[macro_export]
macro_rules! __ga_projective_element {
    ($T:ident, $S:tt, $len:literal, $order:literal, $($reader:ident [$($sign:tt)?] $field:ident)*) => {
        impl $T {
            $(
                #[doc = ::core::concat!("The coefficient of `", ::core::stringify!($reader), "`.")]
                #[inline]
                #[must_use]
                pub fn $reader(self) -> $S {
                    $($sign)? self.$field
                }
            )*

            #[doc = ::core::concat!("The coefficients in the order of bivector.net: ", $order, ".")]
            #[inline]
            #[must_use]
            pub fn to_bivector_net(self) -> [$S; $len] {
                [$(self.$reader()),*]
            }

            #[doc = ::core::concat!("Takes the coefficients in the order of bivector.net: ", $order, ".")]
            #[inline]
            #[allow(clippy::similar_names)]
            pub fn from_bivector_net([$($reader),*]: [$S; $len]) -> Self {
                Self { $($field: $($sign)? $reader),* }
            }
        }

        $crate::__ga_if! { $S: $crate::Real, [impl $T] {
            /// The Euclidean norm of the terms that have the null vector: the size of an element at infinity.
            /// [Example](__ga_guide::motors)
            #[inline]
            #[must_use]
            pub fn ideal_norm(self) -> $S {
                $crate::__private::ideal_norm::<Multivector, _>(&self)
            }
        }}
    };
}

/// Names that the user's own items take precedence over, as they come through a glob import. A
/// module cannot name the items of a function body around it, so it reaches them through a trait.
#[doc(hidden)]
#[macro_export]
macro_rules! __ga_projective_names {
    ($model:ident, [$($Blade:ident $K:ident)*], $($constant:ident: $Type:ident $negative:ident $doc:literal)*) => {
        $crate::__ga_declared!(__ga_names::__outer::Link);

        #[allow(unused_imports)]
        pub use __ga_names::*;

        #[allow(dead_code)]
        mod __ga_names {
            #[doc(hidden)]
            pub mod __outer {
                #[allow(missing_debug_implementations, missing_copy_implementations)]
                pub enum Link {}
                pub type Multivector = <Link as $crate::__private::Declared>::Algebra;
                pub type Scalar = <Multivector as $crate::__private::Packed>::Scalar;
                $(pub type $Blade = <$crate::typenum::$K as $crate::ops::GradeOf<Multivector>>::Part;)*
            }

            /// A step of any length, which motors turn and do not shift.
            pub type Direction = $crate::$model::tied::Direction<__outer::Scalar, __outer::Multivector>;

            $crate::__ga_bodies!(names $model);

            $(
                #[doc = $doc]
                pub const $constant: __outer::$Type = __outer::$Type { $negative: -1 as __outer::Scalar, ..__outer::$Type::ZERO };
            )*
        }
    };
}
