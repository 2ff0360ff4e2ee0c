//! Casts to and from bytes, for GPU buffers.

use crate::{pga2, pga3};
use bytemuck::{NoUninit, Pod, Zeroable};

macro_rules! points {
    ($($Point:ty),*) => {$(
        // SAFETY: the struct is `repr(C)` and all its fields are of one type, which may be zeroed.
        unsafe impl<T: Zeroable, A> Zeroable for $Point {}
        // SAFETY: fields of one type leave no padding, and any bits are a value of that type.
        unsafe impl<T: Pod, A: Copy + 'static> Pod for $Point {}
    )*};
}

points!(pga2::tied::Point<T, A>, pga3::tied::Point<T, A>, pga2::tied::Direction<T, A>, pga3::tied::Direction<T, A>);
points!(pga3::tied::Twist<T, A>, pga3::tied::Wrench<T, A>);

macro_rules! unit_flats {
    ($($Flat:ty),*) => {$(
        // SAFETY: the struct is `repr(C)` and holds only values of `T`, so it has no padding.
        unsafe impl<T: Pod, A: Copy + 'static> NoUninit for $Flat {}
    )*};
}

unit_flats!(pga2::tied::Line<T, A>, pga3::tied::Line<T, A>, pga3::tied::Plane<T, A>, pga3::tied::Inertia<T, A>);

/// Compiles only if `T` is an array of `S` in memory.
pub const fn check_layout<T: crate::kernels::unrolled::element::Packed<Scalar = S>, S>() {}

/// A rotor casts only to bytes, as arbitrary bytes are not of unit norm. Any crate can call this
/// template, so its safety rests on bounds alone.
#[doc(hidden)]
#[macro_export]
macro_rules! __ga_bytemuck {
    (element $T:ident, $S:tt) => {
        const _: () = $crate::__private::check_layout::<$T, $S>();
        $crate::__ga_if! { $S: $crate::bytemuck::Zeroable, [
            // SAFETY: the type is an array of scalars, which may be zeroed.
            unsafe impl $crate::bytemuck::Zeroable for $T
        ] {}}
        $crate::__ga_if! { $S: $crate::bytemuck::Pod, [
            // SAFETY: the type is an array of scalars, and every such array is a value of it.
            unsafe impl $crate::bytemuck::Pod for $T
        ] {}}
    };
    (rotor $S:tt) => { $crate::__ga_bytemuck!(rotor Rotor, $S); };
    (rotor $T:ident, $S:tt) => {
        const _: () = $crate::__private::check_layout::<$T, $S>();
        $crate::__ga_if! { $S: $crate::bytemuck::Pod, [
            // SAFETY: the type is an array of scalars, which has no padding.
            unsafe impl $crate::bytemuck::NoUninit for $T
        ] {}}
    };
}
