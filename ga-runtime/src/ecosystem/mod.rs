//! Other crates' traits and types, one file each.
//!
//! Each file's template is called for every generated algebra. With its feature off, the crate
//! root points the template's name at `__ga_nothing`.

#[cfg(feature = "approx")]
pub(crate) mod approx;
#[cfg(feature = "bytemuck")]
pub(crate) mod bytemuck;
#[cfg(any(feature = "glam", feature = "glam033"))]
pub(crate) mod glam;
#[cfg(feature = "mint")]
mod mint;
#[cfg(feature = "nalgebra")]
pub(crate) mod nalgebra;
#[cfg(feature = "num-complex")]
mod num_complex;
#[cfg(feature = "num-dual")]
mod num_dual;
#[cfg(feature = "num-traits")]
mod num_traits;
#[cfg(feature = "rand")]
pub(crate) mod rand;
#[cfg(feature = "serde")]
pub(crate) mod serde;
#[cfg(all(feature = "serde", feature = "alloc"))]
pub(crate) mod serde_dynamic;

/// Expands to nothing.
#[doc(hidden)]
#[macro_export]
macro_rules! __ga_nothing {
    ($($anything:tt)*) => {};
}

/// The traits of each struct, and of `Rotor`.
#[doc(hidden)]
#[macro_export]
macro_rules! __ga_ecosystem {
    ($($arguments:tt)*) => {
        $crate::__ga_approx!($($arguments)*);
        $crate::__ga_bytemuck!($($arguments)*);
        $crate::__ga_num_traits!($($arguments)*);
        $crate::__ga_rand!($($arguments)*);
        $crate::__ga_serde!($($arguments)*);
    };
}

/// The conversions of a model, or of any `vector`, given its dimension and its scalar.
#[doc(hidden)]
#[macro_export]
macro_rules! __ga_interop {
    ($($arguments:tt)*) => {
        $crate::__ga_glam034!($($arguments)*);
        $crate::__ga_glam033!($($arguments)*);
        $crate::__ga_mint!($($arguments)*);
        $crate::__ga_nalgebra!($($arguments)*);
    };
}

/// `From` both ways, where the scalar has the bound.
#[doc(hidden)]
#[macro_export]
macro_rules! __ga_convert {
    ($S:tt: $Bound:path, $Ours:ty, $Theirs:ty, |$ours:ident| $to:expr, |$theirs:ident| $from:expr) => {
        $crate::__ga_convert!($S: $Bound, $Ours => $Theirs, |$ours| $to);
        $crate::__ga_convert!($S: $Bound, $Theirs => $Ours, |$theirs| $from);
    };
    ($S:tt: $Bound:path, $From:ty => $To:ty, |$value:ident| $body:expr) => {
        $crate::__ga_if! { $S: $Bound, [impl ::core::convert::From<$From> for $To] {
            #[inline]
            fn from($value: $From) -> Self {
                $body
            }
        }}
    };
}

/// `From` both ways between a point or direction and another crate's coordinates.
#[allow(unused_macros)]
macro_rules! coordinates {
    ($([$($generics:tt)*] $model:ident::$Name:ident<$T:ty>, $size:literal, $Theirs:ty;)*) => {$(
        impl<A: crate::geometry::flats::Tag, $($generics)*> From<crate::$model::tied::$Name<$T, A>> for $Theirs {
            #[inline]
            fn from(ours: crate::$model::tied::$Name<$T, A>) -> Self {
                ours.to_array().into()
            }
        }

        impl<A: crate::geometry::flats::Tag, $($generics)*> From<$Theirs> for crate::$model::tied::$Name<$T, A> {
            #[inline]
            fn from(theirs: $Theirs) -> Self {
                Self::from_array(<[$T; $size]>::from(theirs))
            }
        }
    )*};
}

#[allow(unused_imports)]
use coordinates;
