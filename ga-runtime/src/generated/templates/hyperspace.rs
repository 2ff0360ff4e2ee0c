//! Points and motors of Cl(n,0,1) on a line, and in four dimensions or more.

/// `$Blade` is the type of grade `$size`, and `$homogeneous` is one more than that.
#[doc(hidden)]
#[macro_export]
macro_rules! __ga_hyperspace {
    (@place $S:tt, $size:literal, $Blade:ident, $Name:ident, $is_point:literal) => {
        impl ::core::convert::From<$crate::pga::$Name<$S, $size>> for $Blade {
            #[inline(always)]
            fn from(place: $crate::pga::$Name<$S, $size>) -> Self {
                Self::from_array(place.to_blade())
            }
        }

        $crate::__ga_if! { $S: $crate::Real, [
            /// Scales to unit weight. Refused for a blade that stands for no such thing.
            impl ::core::convert::TryFrom<$Blade> for $crate::pga::$Name<$S, $size>
        ] {
            type Error = $crate::Error;

            #[inline]
            fn try_from(blade: $Blade) -> $crate::Result<Self> {
                Self::from_blade(blade.to_array())
            }
        }}

        impl $crate::Movable<Multivector> for $crate::pga::$Name<$S, $size> {
            #[inline(always)]
            fn moved(self, motor: &Even) -> Self {
                Self::from_unit_blade($crate::Movable::moved($Blade::from(self), motor).to_array())
            }

            $crate::__ga_projective!(@own $is_point);

            #[inline]
            fn move_all(places: &mut [Self], motor: &Even) {
                let turn = |place: &Self| {
                    Self::from_array($crate::Movable::<Multivector>::moved($crate::pga::Direction::from_array(place.to_array()), motor).to_array())
                };
                let shift = $crate::Movable::<Multivector>::moved(<Self as ::core::default::Default>::default(), motor);
                $crate::__private::transform_all::<_, $is_point>(places, turn, shift);
            }
        }
    };
    ($S:tt, $size:literal, $homogeneous:literal, $Blade:ident) => {
        $crate::__ga_hyperspace!(@place $S, $size, $Blade, Point, true);
        $crate::__ga_hyperspace!(@place $S, $size, $Blade, Direction, false);
        $crate::__ga_declared!(__ga_names::__outer::Link);

        #[allow(unused_imports)]
        pub use __ga_names::*;

        // The user's own items of these names come first.
        #[allow(dead_code)]
        mod __ga_names {
            #[doc(hidden)]
            pub mod __outer {
                #[allow(missing_debug_implementations, missing_copy_implementations)]
                pub enum Link {}
                pub type Multivector = <Link as $crate::__private::Declared>::Algebra;
            }

            /// A point of unit weight; only its coordinates are stored.
            pub type Point = $crate::pga::Point<<__outer::Multivector as $crate::__private::Packed>::Scalar, $size>;
            /// A step of any length, which motors turn and do not shift.
            pub type Direction = $crate::pga::Direction<<__outer::Multivector as $crate::__private::Packed>::Scalar, $size>;
            /// A rigid motion: the rotor of a projective algebra.
            pub type Motor = <__outer::Multivector as $crate::__private::Layout>::Rotor;
        }

        $crate::__ga_if! { $S: $crate::Real, [impl Rotor] {
            /// The shift by `offset`. [Example](__ga_guide::motors)
            #[inline]
            pub fn from_translation(offset: impl ::core::convert::Into<[$S; $size]>) -> Self {
                Self::from_even_unchecked(Even::from_array($crate::pga::shift(offset.into())))
            }

            /// Where the origin goes. [Example](__ga_guide::motors)
            #[inline]
            #[must_use]
            pub fn translation(self) -> [$S; $size] {
                self.apply($crate::pga::Point::<$S, $size>::ORIGIN).to_array()
            }

            /// The turn about the origin, which comes before [`translation_part`](Self::translation_part).
            /// [Example](__ga_guide::motors)
            #[inline]
            pub fn rotation_part(self) -> Self {
                $crate::__private::habits::without_null::<Multivector, _>(self)
            }

            /// The shift that follows [`rotation_part`](Self::rotation_part). [Example](__ga_guide::motors)
            #[inline]
            pub fn translation_part(self) -> Self {
                Self::from_translation(self.translation())
            }

            /// The matrix that acts on a point's coordinates followed by 1, indexed `[row][column]`.
            /// [Example](__ga_guide::motors)
            #[inline]
            #[must_use]
            pub fn to_homogeneous(self) -> [[$S; $homogeneous]; $homogeneous] {
                let rows = self.to_matrix();
                let turn = ::core::array::from_fn(|row| ::core::array::from_fn(|column| rows[row + 1][column + 1]));
                $crate::__private::to_homogeneous::<$S, $size, $homogeneous>(turn, self.translation())
            }

            /// The motor of a homogeneous matrix, indexed `[row][column]`. [Example](__ga_guide::motors)
            ///
            /// # Errors
            /// The matrix is not a rigid motion to four digits.
            #[inline]
            pub fn from_homogeneous(rows: [[$S; $homogeneous]; $homogeneous]) -> $crate::Result<Self> {
                let (turn, offset) = $crate::__private::from_homogeneous::<$S, _, $size, $homogeneous>(rows, |turn, offset| ::core::result::Result::Ok((turn, offset)))?;
                let mut rows = Self::IDENTITY.to_matrix();
                rows[1..].iter_mut().zip(turn).for_each(|(row, own)| row[1..].copy_from_slice(&own));
                Self::from_matrix(rows).map(|turn| Self::from_translation(offset) * turn)
            }
        }}
    };
}
