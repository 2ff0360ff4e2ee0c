//! glam's vectors, quaternions and affine maps, for each version that a feature asks for.

use crate::{ConstCoefficient, Real};

/// A scalar of which `N` make a `V`. An alias of a float meets this bound as the float does.
pub trait Lane<V, const N: usize>: Real + ConstCoefficient {
    /// The value with these coefficients; a matrix by columns.
    fn pack(coefficients: [Self; N]) -> V;
    /// Its coefficients.
    fn unpack(value: V) -> [Self; N];

    /// Moves many values, given what moves a slice of their coordinates.
    #[inline]
    fn move_all(values: &mut [V], move_all: impl Fn(&mut [[Self; N]]))
    where
        V: Copy,
    {
        for chunk in values.chunks_mut(256) {
            let mut coordinates = [[Self::ZERO; N]; 256];
            coordinates
                .iter_mut()
                .zip(&*chunk)
                .for_each(|(slot, &value)| *slot = Self::unpack(value));
            move_all(&mut coordinates[..chunk.len()]);
            chunk.iter_mut().zip(coordinates).for_each(|(value, slot)| *value = Self::pack(slot));
        }
    }
}

/// The scalar of both a quaternion `Q` and a vector `V`.
pub trait PoseLane<Q, V>: Lane<Q, 4> + Lane<V, 3> {}

impl<S: Lane<Q, 4> + Lane<V, 3>, Q, V> PoseLane<Q, V> for S {}

/// The same coordinates as values of ours.
#[inline]
pub fn packed_as<X: crate::kernels::unrolled::element::Packed, const N: usize>(
    values: &mut [[X::Scalar; N]],
) -> &mut [X] {
    assert!(X::LEN == N);
    // SAFETY: `Packed` promises that an `X` has the layout of this array, and that every such array
    // is a value of it.
    unsafe { core::slice::from_raw_parts_mut(values.as_mut_ptr().cast(), values.len()) }
}

macro_rules! version {
    ($glam:ident) => {
        version!(@float $glam, f32, Vec2 Vec3 Vec4 Quat Mat3 Mat4 Affine2 from_mat3 Affine3A from_mat4);
        version!(@float $glam, f64, DVec2 DVec3 DVec4 DQuat DMat3 DMat4 DAffine2 from_mat3 DAffine3 from_mat4);
        version!(@lane f32, 3, $glam::Vec3A, $glam::Vec3A::from_array, |v| v.to_array());
        super::coordinates! {
            [] pga3::Point<f32>, 3, $glam::Vec3A;
            [] pga3::Direction<f32>, 3, $glam::Vec3A;
        }
    };
    (@float $glam:ident, $S:ty, $Vec2:ident $Vec3:ident $Vec4:ident $Quat:ident $Mat3:ident $Mat4:ident $Affine2:ident $from3:ident $Affine3:ident $from4:ident) => {
        version!(@vector $S, 2, $glam::$Vec2);
        version!(@vector $S, 3, $glam::$Vec3);
        version!(@lane $S, 4, $glam::$Vec4, $glam::$Vec4::from_array, |v| v.to_array());
        version!(@lane $S, 4, $glam::$Quat, $glam::$Quat::from_array, |q| q.to_array());
        version!(@matrix $S, 9, $glam::$Mat3, $glam::$Affine2, $from3);
        version!(@matrix $S, 16, $glam::$Mat4, $glam::$Affine3, $from4);
        super::coordinates! {
            [] pga2::Point<$S>, 2, $glam::$Vec2;
            [] pga3::Point<$S>, 3, $glam::$Vec3;
            [] pga2::Direction<$S>, 2, $glam::$Vec2;
            [] pga3::Direction<$S>, 3, $glam::$Vec3;
        }
    };
    (@matrix $S:ty, $N:literal, $Matrix:ty, $Affine:ty, $from:ident) => {
        version!(@lane $S, $N, $Matrix, |columns| <$Matrix>::from_cols_array(&columns), |m| m.to_cols_array());
        version!(@lane $S, $N, $Affine, |columns| <$Affine>::$from(<$Matrix>::from_cols_array(&columns)),
            |affine| <$Matrix>::from(affine).to_cols_array());
    };
    (@vector $S:ty, $N:literal, $V:ty) => {
        version!(@lane $S, $N, $V, <$V>::from_array, |v| v.to_array(),
            #[inline]
            fn move_all(values: &mut [$V], move_all: impl Fn(&mut [[Self; $N]])) {
                const { assert!(size_of::<$V>() == size_of::<[$S; $N]>()) };
                // SAFETY: glam's vectors of two and three floats are `repr(C)` with no padding.
                move_all(unsafe { core::slice::from_raw_parts_mut(values.as_mut_ptr().cast(), values.len()) });
            }
        );
    };
    (@lane $S:ty, $N:literal, $V:ty, $pack:expr, |$value:ident| $unpack:expr $(, $own:item)?) => {
        impl Lane<$V, $N> for $S {
            #[inline(always)]
            fn pack(coefficients: [Self; $N]) -> $V {
                $pack(coefficients)
            }

            #[inline(always)]
            fn unpack($value: $V) -> [Self; $N] {
                $unpack
            }

            $($own)?
        }
    };
}

#[cfg(feature = "glam")]
version!(glam);
#[cfg(feature = "glam033")]
version!(glam033);

#[cfg(feature = "glam")]
#[doc(hidden)]
#[macro_export]
macro_rules! __ga_glam034 {
    ($($arguments:tt)*) => { $crate::__ga_glam!(glam $($arguments)*); };
}

#[cfg(feature = "glam033")]
#[doc(hidden)]
#[macro_export]
macro_rules! __ga_glam033 {
    ($($arguments:tt)*) => { $crate::__ga_glam!(glam033 $($arguments)*); };
}

/// A quaternion from glam is taken to be of unit length, as glam itself takes it. A scalar under
/// another name gets the conversions of both floats, each behind a bound.
#[doc(hidden)]
#[macro_export]
macro_rules! __ga_glam {
    ($glam:ident $model:ident $size:tt f32) => { $crate::__ga_glam!(@singles $glam $model $size f32); };
    ($glam:ident $model:ident $size:tt f64) => { $crate::__ga_glam!(@doubles $glam $model $size f64); };
    ($glam:ident $model:ident $size:tt $S:tt) => {
        $crate::__ga_glam!(@singles $glam $model $size $S);
        $crate::__ga_glam!(@doubles $glam $model $size $S);
    };
    (@singles $glam:ident $model:ident $size:tt $S:tt) => {
        $crate::__ga_glam!(@$model $size $glam $S, Vec2 [Vec3 Vec3A] Vec4 Quat [Affine2 Mat3] [Affine3A Mat4]);
    };
    (@doubles $glam:ident $model:ident $size:tt $S:tt) => {
        $crate::__ga_glam!(@$model $size $glam $S, DVec2 [DVec3] DVec4 DQuat [DAffine2 DMat3] [DAffine3 DMat4]);
    };
    (@euclidean 2 $glam:ident $S:tt, $Vec2:ident $($rest:tt)*) => {
        $crate::__ga_glam!(@coordinates $S, 2, $crate::$glam::$Vec2);
    };
    (@euclidean 3 $glam:ident $S:tt, $Vec2:ident [$($Vec3:ident)*] $Vec4:ident $Quat:ident $($rest:tt)*) => {
        $($crate::__ga_glam!(@coordinates $S, 3, $crate::$glam::$Vec3);)*
        $crate::__ga_convert!($S: $crate::__private::Lane<$crate::$glam::$Quat, 4>, Rotor, $crate::$glam::$Quat,
            |rotor| $crate::__private::Lane::pack(rotor.to_quaternion()),
            |quat| Self::from_unit_quaternion(<$S as $crate::__private::Lane<_, 4>>::unpack(quat)));
    };
    (@euclidean 4 $glam:ident $S:tt, $Vec2:ident $triples:tt $Vec4:ident $($rest:tt)*) => {
        $crate::__ga_glam!(@coordinates $S, 4, $crate::$glam::$Vec4);
    };
    (@projective 2 $glam:ident $S:tt, $Vec2:ident $triples:tt $Vec4:ident $Quat:ident [$($Map:ident)*] $maps:tt) => {
        $crate::__ga_glam!(@moved $S, 2, Point, $crate::$glam::$Vec2);
        $($crate::__ga_glam!(@motor $S, 3, 9, $crate::$glam::$Map);)*
    };
    (@projective 3 $glam:ident $S:tt, $Vec2:ident [$($Vec3:ident)*] $Vec4:ident $Quat:ident $maps:tt [$($Map:ident)*]) => {
        $($crate::__ga_glam!(@moved $S, 3, Point, $crate::$glam::$Vec3);)*
        $($crate::__ga_glam!(@motor $S, 4, 16, $crate::$glam::$Map);)*
        $($crate::__ga_convert!($S: $crate::__private::PoseLane<$crate::$glam::$Quat, $crate::$glam::$Vec3>, Rotor, ($crate::$glam::$Quat, $crate::$glam::$Vec3),
            |motor| ($crate::__private::Lane::pack(motor.to_quaternion()), $crate::__private::Lane::pack(motor.translation())),
            |pose| Self::from_ordered($crate::__private::pga3::rigid(
                <$S as $crate::__private::Lane<_, 4>>::unpack(pose.0),
                <$S as $crate::__private::Lane<_, 3>>::unpack(pose.1),
            )));)*
        $crate::__ga_convert!($S: $crate::__private::Lane<$crate::$glam::$Quat, 4>, $crate::$glam::$Quat => Rotor,
            |quat| Self::from_unit_quaternion(<$S as $crate::__private::Lane<_, 4>>::unpack(quat)));
    };
    (@coordinates $S:tt, $N:literal, $V:ty) => {
        $crate::__ga_convert!($S: $crate::__private::Lane<$V, $N>, Vector, $V,
            |vector| $crate::__private::Lane::pack(vector.to_array()),
            |vector| Self::from_array(<$S as $crate::__private::Lane<$V, $N>>::unpack(vector)));
        $crate::__ga_glam!(@moved $S, $N, Vector, $V);
    };
    (@moved $S:tt, $N:literal, $Ours:ident, $V:ty) => {
        $crate::__ga_if! { $S: $crate::__private::Lane<$V, $N>, [
            #[doc = ::core::concat!("It moves as a `", ::core::stringify!($Ours), "` does.")]
            impl $crate::Movable<Multivector> for $V
        ] {
            #[inline(always)]
            fn moved(self, rotor: &Even) -> Self {
                let ours = $Ours::from_array(<$S as $crate::__private::Lane<$V, $N>>::unpack(self));
                $crate::__private::Lane::pack($crate::Movable::<Multivector>::moved(ours, rotor).to_array())
            }

            #[inline]
            fn move_all(values: &mut [Self], rotor: &Even) {
                <$S as $crate::__private::Lane<$V, $N>>::move_all(values, |coordinates| {
                    <$Ours as $crate::Movable<Multivector>>::move_all($crate::__private::packed_as(coordinates), rotor);
                });
            }
        }}
    };
    (@motor $S:tt, $size:literal, $N:literal, $Map:ty) => {
        $crate::__ga_convert!($S: $crate::__private::Lane<$Map, $N>, Rotor => $Map, |motor| {
            let rows = motor.to_homogeneous();
            <$S as $crate::__private::Lane<$Map, $N>>::pack(::core::array::from_fn(|index| rows[index % $size][index / $size]))
        });

        $crate::__ga_if! { $S: $crate::__private::Lane<$Map, $N>, [
            /// Refused if the map scales, shears or reflects.
            impl ::core::convert::TryFrom<$Map> for Rotor
        ] {
            type Error = $crate::Error;

            #[inline]
            fn try_from(map: $Map) -> $crate::Result<Self> {
                let columns = <$S as $crate::__private::Lane<$Map, $N>>::unpack(map);
                Self::from_homogeneous(::core::array::from_fn(|row| ::core::array::from_fn(|column| columns[column * $size + row])))
            }
        }}
    };
    (@$($other:tt)*) => {};
}
