//! Points and directions, in the plane and in space.

/// Defines `Point` and `Direction` with these coordinates. `$K` is the grade of their blades.
macro_rules! points {
    ($size:literal, $K:ident: $($axis:ident $unit:ident $slot:literal)*) => {
        points!(@coordinates Point, ORIGIN, "A point of unit weight. Only its coordinates are stored.", "The origin.",
            $size, $K: $($axis $slot)*);
        points!(@coordinates Direction, ZERO, "A step of any length, or a point at infinity. Motors turn it and do not shift it.", "No step.",
            $size, $K: $($axis $slot)*);
        flat!(@operators Point, $K: Mul mul);
        crate::geometry::flats::shown! {
            Point point: "(" point.to_array() => ")";
            Direction direction: "direction (" direction.to_array() => ")";
        }

        points!(@sum Point Sub sub Point => Direction, -: $($axis)*);
        points!(@sum Point Add add Direction => Point, +: $($axis)*);
        points!(@sum Point Sub sub Direction => Point, -: $($axis)*);
        points!(@sum Direction Add add Point => Point, +: $($axis)*);
        points!(@sum Direction Add add Direction => Direction, +: $($axis)*);
        points!(@sum Direction Sub sub Direction => Direction, -: $($axis)*);
        points!(@assign Point AddAssign add_assign + Direction<T, A>);
        points!(@assign Point SubAssign sub_assign - Direction<T, A>);
        points!(@assign Direction AddAssign add_assign + Direction<T, A>);
        points!(@assign Direction SubAssign sub_assign - Direction<T, A>);
        points!(@assign Direction MulAssign mul_assign * T);
        points!(@factor f32 f64);

        /// The sum of the blades, which has weight two.
        impl<T, A: crate::kernels::unrolled::element::Layout> core::ops::Add for Point<T, A>
        where
            typenum::$K: crate::ops::GradeOf<A, Part: From<Self> + core::ops::Add<Self>>,
        {
            type Output = <<typenum::$K as crate::ops::GradeOf<A>>::Part as core::ops::Add<Self>>::Output;

            #[inline]
            fn add(self, other: Self) -> Self::Output {
                <typenum::$K as crate::ops::GradeOf<A>>::Part::from(self) + other
            }
        }

        impl<T: ConstCoefficient, A: Tag> core::ops::Neg for Direction<T, A> {
            type Output = Self;

            #[inline]
            fn neg(self) -> Self {
                Self { $($axis: -self.$axis),* }
            }
        }

        impl<T: ConstCoefficient, A: Tag> core::ops::Mul<T> for Direction<T, A> {
            type Output = Self;

            #[inline]
            fn mul(self, factor: T) -> Self {
                Self { $($axis: self.$axis * factor),* }
            }
        }

        impl<T: ConstCoefficient + core::ops::Div<Output = T>, A: Tag> core::ops::Div<T> for Direction<T, A> {
            type Output = Self;

            #[inline]
            fn div(self, divisor: T) -> Self {
                Self { $($axis: self.$axis / divisor),* }
            }
        }

        impl<T: ConstCoefficient, A: Tag> core::iter::Sum for Direction<T, A> {
            fn sum<Steps: Iterator<Item = Self>>(steps: Steps) -> Self {
                steps.fold(Self::ZERO, |sum, step| sum + step)
            }
        }

        impl<T: ConstCoefficient, A: Tag> Direction<T, A> {
            $(
                #[doc = concat!("A unit step along the ", stringify!($axis), " axis.")]
                pub const $unit: Self = Self { $axis: T::ONE, ..Self::ZERO };
            )*

            /// The dot product. [Example](crate::guide::motors)
            #[inline]
            pub fn dot(self, other: Self) -> T {
                dot(self.to_array(), other.to_array())
            }

            /// The square of the length. [Example](crate::guide::motors)
            #[inline]
            pub fn length_squared(self) -> T {
                self.dot(self)
            }

            #[doc(hidden)]
            #[inline]
            pub fn to_blade(self) -> [T; $size + 1] {
                let mut blade = Point::<T, A>::from_array(self.to_array()).to_blade();
                blade[$size] = T::ZERO;
                blade
            }
        }

        impl<T: RealOrLanes, A: Tag> Direction<T, A> {
            /// The length. [Example](crate::guide::motors)
            #[inline]
            pub fn length(self) -> T {
                T::in_each_lane(self.to_array(), |own| Ok([length(own)])).map_or(T::ZERO, |[length]| length)
            }

            /// The same direction, of unit length. [Example](crate::guide::motors)
            ///
            /// # Errors
            /// It is zero, or is not finite.
            #[inline]
            pub fn normalize(self) -> Result<Self> {
                T::in_each_lane(self.to_array(), crate::geometry::coordinates::unit).map(Self::from_array)
            }
        }

        impl<T: Real + ConstCoefficient, A: Tag> Direction<T, A> {
            #[doc(hidden)]
            #[inline]
            pub fn from_blade(mut blade: [T; $size + 1]) -> Result<Self> {
                let [weight] = finite([core::mem::replace(&mut blade[$size], T::ONE)])?;
                let step = Self::from_array(Point::<T, A>::from_blade(blade)?.to_array());
                let is_ideal = weight.abs() <= step.length().scaled(16.0 * T::EPSILON);
                crate::base::error::require(is_ideal, "the blade has a weight, so it is a point and no direction").map(|()| step)
            }
        }

        impl<T: Real + ConstCoefficient, A: Tag> Point<T, A> {
            #[inline]
            fn from_weighted(coordinates: [T; $size], weight: T) -> Result<Self> {
                let point = coordinates.map(|c| c / weight);
                use crate::geometry::coordinates::is_finite;
                crate::generated::tiers::choose((is_finite(point) && is_finite([weight])).then_some(point), (coordinates, weight), |(coordinates, weight)| {
                    finite([weight])?;
                    Err(crate::Error::Domain(if finite(coordinates)? == [T::ZERO; $size] {
                        "the blade is zero, so it is no point. On blades, `project` is not the geometric projection: use `Point::project`"
                    } else {
                        "the point is at infinity: it is a `Direction`"
                    }))
                })
                .map(Self::from_array)
            }
        }

        impl<T: Real + ConstCoefficient, A: Tag, B: Tag> Angle<Direction<T, B>> for Direction<T, A> {
            type Output = T;

            /// NaN if either is zero.
            #[inline]
            fn angle(self, other: Direction<T, B>) -> T {
                crate::geometry::angles::angle_between(self.to_array(), other.to_array())
            }
        }

        impl<T: ConstCoefficient, A: Tag> Mirror<T, $size> for Point<T, A> {
            #[inline]
            fn mirror_point(self, point: [T; $size]) -> [T; $size] {
                (self + (self - Self::from_array(point))).to_array()
            }

            #[inline]
            fn mirror_direction(self, direction: [T; $size]) -> [T; $size] {
                direction.map(|c| -c)
            }
        }

        impl<T: ConstCoefficient, A: Tag, In: Mirror<T, $size>> Reflect<In> for Point<T, A> {
            #[inline]
            fn reflect(self, mirror: In) -> Self {
                Self::from_array(mirror.mirror_point(self.to_array()))
            }
        }

        impl<T: ConstCoefficient, A: Tag, In: Mirror<T, $size>> Reflect<In> for Direction<T, A> {
            #[inline]
            fn reflect(self, mirror: In) -> Self {
                Self::from_array(mirror.mirror_direction(self.to_array()))
            }
        }
    };
    (@coordinates $Name:ident, $ZERO:ident, $doc:literal, $zero_doc:literal, $size:literal, $K:ident: $($axis:ident $slot:literal)*) => {
        #[doc = $doc]
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[repr(C)]
        pub struct $Name<T, A> {
            $(#[doc = concat!("The ", stringify!($axis), " coordinate.")] pub $axis: Coordinate<T, A>,)*
        }

        flat!(@common $Name, $K, Self::$ZERO, [$($slot)*]);

        impl<T: ConstCoefficient, A: Tag> $Name<T, A> {
            #[doc = $zero_doc]
            pub const $ZERO: Self = Self { $($axis: T::ZERO),* };

            /// From its coordinates. [Example](crate::guide::motors)
            #[inline]
            pub const fn new($($axis: T),*) -> Self {
                Self { $($axis),* }
            }

            /// From its coordinates. [Example](crate::guide::motors)
            #[inline]
            pub const fn from_array([$($axis),*]: [T; $size]) -> Self {
                Self { $($axis),* }
            }

            /// The coordinates. [Example](crate::guide::motors)
            #[inline]
            pub const fn to_array(self) -> [T; $size] {
                [$(self.$axis),*]
            }

            /// `self` at `t = 0` and `to` at `t = 1`, along a straight line. [Example](crate::guide::motors)
            #[inline]
            #[must_use]
            pub fn lerp(self, to: Self, t: T) -> Self {
                Self { $($axis: self.$axis * (T::ONE - t) + to.$axis * t),* }
            }
        }

        impl<T: ConstCoefficient, A: Tag> From<[T; $size]> for $Name<T, A> {
            #[inline]
            fn from(coordinates: [T; $size]) -> Self {
                Self::from_array(coordinates)
            }
        }

        impl<T: ConstCoefficient, A: Tag> From<$Name<T, A>> for [T; $size] {
            #[inline]
            fn from(value: $Name<T, A>) -> Self {
                value.to_array()
            }
        }
    };
    (@sum $Left:ident $Op:ident $op:ident $Right:ident => $Output:ident, $sign:tt: $($axis:ident)*) => {
        impl<T: ConstCoefficient, A: Tag> core::ops::$Op<$Right<T, A>> for $Left<T, A> {
            type Output = $Output<T, A>;

            #[inline]
            fn $op(self, other: $Right<T, A>) -> $Output<T, A> {
                $Output { $($axis: self.$axis $sign other.$axis),* }
            }
        }
    };
    (@assign $Left:ident $Op:ident $op:ident $sign:tt $Right:ty) => {
        impl<T: ConstCoefficient, A: Tag> core::ops::$Op<$Right> for $Left<T, A> {
            #[inline]
            fn $op(&mut self, other: $Right) {
                *self = *self $sign other;
            }
        }
    };
    (@factor $($float:ty)*) => {$(
        impl<A: Tag> core::ops::Mul<Direction<$float, A>> for $float {
            type Output = Direction<$float, A>;

            #[inline]
            fn mul(self, direction: Direction<$float, A>) -> Self::Output {
                direction * self
            }
        }
    )*};
}

pub(super) use points;
