//! Approximate equality, coefficient by coefficient, for approx 0.7 and for 0.5, which glam and
//! nalgebra use.

/// `$all` asks whether each pair of coefficients of two values passes a test.
#[doc(hidden)]
#[macro_export]
macro_rules! __ga_approx {
    (element $T:ident, $S:tt) => {
        $crate::__ga_approx!(packed [] $T, $S);
    };
    (rotor $S:tt) => {
        $crate::__ga_approx!(packed [] Rotor, $S);
    };
    (packed $generics:tt $T:ty, $S:tt) => {
        $crate::__ga_approx!(both $generics $T, $S, $crate::__private::all_slots);
    };
    (both $generics:tt $T:ty, $S:tt, $all:path) => {
        $crate::__ga_approx!(@version approx, $generics $T, $S, $all, default_relative_epsilon);
        $crate::__ga_approx!(@version approx05, $generics $T, $S, $all,);
    };
    (@version $approx:ident, [$($generics:tt)*] $T:ty, $S:tt, $all:path, $($extra:ident)?) => {
        $crate::__ga_if! { @with [$($generics)*] $S: $crate::$approx::AbsDiffEq<Epsilon = $S>, [impl<$($generics)*> $crate::$approx::AbsDiffEq for $T] {
            type Epsilon = $S;

            fn default_epsilon() -> $S {
                <$S as $crate::$approx::AbsDiffEq>::default_epsilon()
            }

            fn abs_diff_eq(&self, other: &Self, epsilon: $S) -> bool {
                $all(self, other, |a, b| $crate::$approx::AbsDiffEq::abs_diff_eq(a, b, epsilon))
            }
        }}

        $crate::__ga_if! { @with [$($generics)*] $S: $crate::$approx::RelativeEq<Epsilon = $S>, [impl<$($generics)*> $crate::$approx::RelativeEq for $T] {
            $(fn $extra() -> $S {
                <$S as $crate::$approx::RelativeEq>::$extra()
            })?

            fn default_max_relative() -> $S {
                <$S as $crate::$approx::RelativeEq>::default_max_relative()
            }

            fn relative_eq(&self, other: &Self, epsilon: $S, max_relative: $S) -> bool {
                $all(self, other, |a, b| $crate::$approx::RelativeEq::relative_eq(a, b, epsilon, max_relative))
            }
        }}

        $crate::__ga_if! { @with [$($generics)*] $S: $crate::$approx::UlpsEq<Epsilon = $S>, [impl<$($generics)*> $crate::$approx::UlpsEq for $T] {
            fn default_max_ulps() -> u32 {
                <$S as $crate::$approx::UlpsEq>::default_max_ulps()
            }

            fn ulps_eq(&self, other: &Self, epsilon: $S, max_ulps: u32) -> bool {
                $all(self, other, |a, b| $crate::$approx::UlpsEq::ulps_eq(a, b, epsilon, max_ulps))
            }
        }}
    };
}

use crate::geometry::flats::Tag;
use crate::kernels::unrolled::element::Packed;
use crate::{ConstCoefficient, pga2, pga3};

/// Whether each pair of coefficients passes the test.
pub fn all_slots<X: Packed>(a: &X, b: &X, test: impl Fn(&X::Scalar, &X::Scalar) -> bool) -> bool {
    a.slots().iter().zip(b.slots()).all(|(a, b)| test(a, b))
}

crate::__ga_approx!(packed [T: ConstCoefficient, A: Tag] pga2::tied::Point<T, A>, T);
crate::__ga_approx!(packed [T: ConstCoefficient, A: Tag] pga2::tied::Direction<T, A>, T);
crate::__ga_approx!(packed [T: ConstCoefficient, A: Tag] pga2::tied::Line<T, A>, T);
crate::__ga_approx!(packed [T: ConstCoefficient, A: Tag] pga3::tied::Point<T, A>, T);
crate::__ga_approx!(packed [T: ConstCoefficient, A: Tag] pga3::tied::Direction<T, A>, T);
crate::__ga_approx!(packed [T: ConstCoefficient, A: Tag] pga3::tied::Line<T, A>, T);
crate::__ga_approx!(packed [T: ConstCoefficient, A: Tag] pga3::tied::Plane<T, A>, T);

crate::__ga_approx!(packed [T: ConstCoefficient, A: Tag] pga3::tied::Twist<T, A>, T);
crate::__ga_approx!(packed [T: ConstCoefficient, A: Tag] pga3::tied::Wrench<T, A>, T);
crate::__ga_approx!(packed [T: ConstCoefficient, A: Tag] pga3::tied::Inertia<T, A>, T);

#[cfg(feature = "alloc")]
fn all_terms<T: ConstCoefficient>(
    a: &crate::DynMultivector<T>,
    b: &crate::DynMultivector<T>,
    test: impl Fn(&T, &T) -> bool,
) -> bool {
    a.algebra == b.algebra
        && a.terms.iter().chain(&b.terms).all(|(blade, _)| test(&a.get(blade), &b.get(blade)))
}

#[cfg(feature = "alloc")]
crate::__ga_approx!(both [T: ConstCoefficient] crate::DynMultivector<T>, T, all_terms);
