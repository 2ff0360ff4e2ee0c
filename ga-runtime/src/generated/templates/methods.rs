//! The inherent methods of a type.

/// The named products, which `Rotor` also has.
#[doc(hidden)]
#[macro_export]
macro_rules! __ga_products {
    ($T:ident) => {
        $crate::__ga_each_product!($crate::__ga_products! { $T:
            /// `self * rhs * self.reverse()`.
            Sandwich Sandwich sandwich try_sandwich sandwich_of NonZeroSandwich "";
        });
    };
    ($T:ident: $(#[$doc:meta] $kind:ident $Trait:ident $method:ident $fallible:ident $hook:ident $Check:ident $message:literal;)*) => {
        impl $T {$(
            #[$doc]
            #[inline]
            #[must_use]
            pub fn $method<Rhs>(self, rhs: Rhs) -> <Self as $crate::ops::$Trait<Rhs>>::Output
            where
                Self: $crate::ops::$Trait<Rhs>,
            {
                $crate::ops::$Trait::$method(self, rhs)
            }
        )*}
    };
}

/// `$Closed` is `Even` or `Multivector`, whichever is the smaller that holds the powers of `$T`.
#[doc(hidden)]
#[macro_export]
macro_rules! __ga_methods {
    ($T:ident, $S:tt, $Inverse:ty, $Closed:ty) => {
        $crate::__ga_products!($T);
        $crate::__ga_methods! { @entire $T, $S, $Closed:
            /// The sine.
            sin Sin
            /// The cosine.
            cos Cos
            /// The hyperbolic sine.
            sinh Sinh
            /// The hyperbolic cosine.
            cosh Cosh
        }
        $crate::__ga_methods! { @partial $T, $S, $Closed:
            "The principal logarithm.", "An eigenvalue is negative or zero", log Log
            "The principal square root.", "An eigenvalue is negative", sqrt Sqrt
            "The tangent.", "The cosine has no inverse", tan Tan
        }

        impl $T {
            /// The part of grade `K`, a `typenum` number.
            #[inline]
            #[must_use]
            pub fn grade<K>(self) -> KVector<K>
            where
                K: $crate::ops::GradeOf<Multivector>,
                Self: $crate::ops::HasPart<KVector<K>>,
            {
                $crate::ops::HasPart::part(self)
            }
        }

        $crate::__ga_if! { $S: $crate::Field, [impl $T] {
            /// Whether no coefficient is NaN or infinite.
            #[inline]
            #[must_use]
            pub fn is_finite(self) -> bool {
                $crate::__private::is_finite(&self)
            }

            /// The inverse.
            ///
            /// # Errors
            /// The value is a zero divisor or is not finite, or its inverse overflows.
            #[inline]
            pub fn inverse(self) -> $crate::Result<$Inverse> {
                $crate::__private::inverse::<Multivector, _, $Closed, _>(&self)
            }

            /// A whole power.
            ///
            /// # Errors
            /// The exponent is negative and there is no inverse, or the result is not finite.
            #[inline]
            pub fn powi(self, exponent: i32) -> $crate::Result<$Closed> {
                $crate::__private::powi::<Multivector, _, _>(&self, exponent)
            }

            /// The isometry of this versor: `self * x / self`, with `x` involuted if `self` is odd.
            ///
            /// # Errors
            /// `self` is not an invertible versor.
            #[inline]
            pub fn apply<Rhs: $crate::AsBlade<Multivector>>(self, x: Rhs) -> $crate::Result<Rhs> {
                $crate::__private::act::<Multivector, _, _>(&self, x)
            }

            /// The mirror image in the hyperplane normal to a vector. Given a blade, reverses
            /// every direction in it.
            ///
            /// # Errors
            /// `normal` is null, or is not a versor.
            #[inline]
            pub fn reflect<Rhs: $crate::AsBlade<Multivector>>(self, normal: Rhs) -> $crate::Result<Self> {
                $crate::__private::apply::<Multivector, _, _>(&normal.blade(), &self)
            }

            /// The part that lies in `blade`: `self.left_contraction(blade) / blade`. In a projective algebra
            /// this is not the geometric projection, which is `project` of a `Point`, `Line` or `Plane`.
            ///
            /// # Errors
            /// `blade` is not an invertible blade.
            #[inline]
            pub fn project<Rhs: $crate::Member<Multivector>>(self, blade: Rhs) -> $crate::Result<Self> {
                $crate::__private::project::<Multivector, _, _>(&self, &blade)
            }

            /// What [`project`](Self::project) leaves.
            ///
            /// # Errors
            /// `blade` is not an invertible blade.
            #[inline]
            pub fn reject<Rhs: $crate::Member<Multivector>>(self, blade: Rhs) -> $crate::Result<Self> {
                $crate::__private::reject::<Multivector, _, _>(&self, &blade)
            }
        }}

        $crate::__ga_if! { $S: $crate::Real, [impl $T] {
            /// The root of the absolute value of [`norm_squared`](Self::norm_squared).
            #[inline]
            #[must_use]
            pub fn norm(self) -> $S {
                $crate::__private::norm::<Multivector, _>(&self)
            }

            /// The value over its norm. For a sum of motors that is no motor: use `Rotor::from_even`.
            ///
            /// # Errors
            /// The norm is zero, or the value is not finite.
            #[inline]
            pub fn normalize(self) -> $crate::Result<Self> {
                $crate::__private::normalize::<Multivector, _>(&self)
            }
        }}
    };
    (@exp $T:ident, $S:tt, $Closed:ty) => {
        $crate::__ga_methods! { @entire $T, $S, $Closed:
            /// The exponential.
            exp Exp
        }
    };
    (@cross) => {
        impl Vector {
            /// The cross product: the dual of `self ^ rhs`.
            #[inline]
            pub fn cross(self, rhs: Self) -> Self {
                (self ^ rhs).dual()
            }
        }
    };
    (@entire $T:ident, $S:tt, $Closed:ty: $(#[$doc:meta] $method:ident $kind:ident)*) => {
        $crate::__ga_if! { $S: $crate::Real, [impl $T] {$(
            #[$doc]
            /// NaN if the value is not finite, or the result overflows.
            #[inline]
            pub fn $method(self) -> $Closed {
                $crate::__private::entire::<Multivector, _, _>($crate::Function::$kind, &self)
            }
        )*}}
    };
    (@partial $T:ident, $S:tt, $Closed:ty: $($doc:literal, $errors:literal, $method:ident $kind:ident)*) => {
        $crate::__ga_if! { $S: $crate::Real, [impl $T] {$(
            #[doc = $doc]
            ///
            /// # Errors
            #[doc = ::core::concat!($errors, ", or the value is not finite.")]
            #[inline]
            pub fn $method(self) -> $crate::Result<$Closed> {
                $crate::__private::partial::<Multivector, _, _>($crate::Function::$kind, &self)
            }
        )*}}
    };
}
