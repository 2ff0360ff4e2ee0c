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
        /// # Products
        impl $T {$(
            #[$doc]
            /// [Example](__ga_guide::values)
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

/// Runs a definition on one or two operands. Without a bound and a closed type, it is one of rotors.
#[doc(hidden)]
#[macro_export]
macro_rules! __ga_call {
    (@operand) => { <$crate::__private::Single<Multivector> as $crate::__private::Packed>::BLANK };
    (@operand $value:expr) => { $value };
    (@number) => { $crate::ConstCoefficient::ZERO };
    (@number $value:expr) => { $value };
    ($Name:ident($a:expr $(, $b:expr)? $(; $number:expr)?)) => {
        $crate::__private::tiers::motion::<Multivector, _, _, _, _>(
            $crate::__private::definitions::$Name,
            ($a, $crate::__ga_call!(@operand $($b)?), $crate::__ga_call!(@number $($number)?)),
        )
    };
    ($Bound:ident, $Closed:ty, $Name:ident $(($data:expr))?, $a:expr $(, $b:expr)?) => {
        $crate::__private::tiers::call::<Multivector, $crate::__private::tiers::$Bound<Multivector>, $Closed, _, _, _>(
            $crate::__private::definitions::$Name $(($data))?,
            ($a, $crate::__ga_call!(@operand $($b)?), $crate::__ga_call!(@number)),
        )
    };
}

/// `$Closed` is `Even` or `Multivector`, whichever is the smaller that holds the powers of `$T`.
#[doc(hidden)]
#[macro_export]
macro_rules! __ga_methods {
    ($T:ident, $S:tt, $Inverse:ty, $Closed:ty) => {
        $crate::__ga_products!($T);
        $crate::__ga_each_function!($crate::__ga_methods! { @listed $T, $S, $Inverse, $Closed: });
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

        $crate::__ga_methods!(@grade $T);

        $crate::__ga_if! { $S: $crate::Field, [#[doc = "# Powers and mirrors"] impl $T] {
            /// Whether no coefficient is NaN or infinite. [Example](__ga_guide::values)
            #[inline]
            #[must_use]
            pub fn is_finite(self) -> bool {
                $crate::__private::is_finite(&self)
            }

            /// A whole power. [Example](__ga_guide::values)
            ///
            /// # Errors
            /// The exponent is negative and there is no inverse, or the result is not finite.
            #[inline]
            pub fn powi(self, exponent: i32) -> $crate::Result<$Closed> {
                $crate::__ga_call!(Field, $Closed, Powi(exponent), self)
            }

            /// The isometry of this versor: `self * x / self`, with `x` involuted if `self` is odd.
            /// [Example](__ga_guide::values)
            ///
            /// # Errors
            /// `self` is not an invertible versor.
            #[inline]
            pub fn apply<Rhs: $crate::AsBlade<Multivector>>(self, x: Rhs) -> $crate::Result<Rhs> {
                $crate::__private::act::<Multivector, _, _>(&self, x)
            }

            /// The mirror image in the hyperplane normal to a vector. Given a blade, reverses
            /// every direction in it. [Example](__ga_guide::values)
            ///
            /// # Errors
            /// `normal` is null, or is not a versor.
            #[inline]
            pub fn reflect<Rhs: $crate::AsBlade<Multivector>>(self, normal: Rhs) -> $crate::Result<Self> {
                $crate::__ga_call!(Field, $Closed, Reflect, self, normal.blade())
            }
        }}

        $crate::__ga_if! { $S: $crate::Real, [#[doc = "# Size"] impl $T] {
            /// The root of the absolute value of [`norm_squared`](Self::norm_squared). [Example](__ga_guide::values)
            #[inline]
            #[must_use]
            #[doc(alias = "length", alias = "magnitude")]
            pub fn norm(self) -> $S {
                $crate::__private::norm::<Multivector, _>(&self)
            }
        }}
    };
    (
        @listed $T:ident, $S:tt, $Inverse:ty, $Closed:ty:
        values {$($(#[$doc:meta])* $method:ident<$Bound:ident>($($other:ident: $Other:ident)?) -> $yields:ident = $Name:ident;)*}
        $($rotors:tt)*
    ) => {$(
        $crate::__ga_if! { $S: $crate::$Bound, [impl $T] {
            $(#[$doc])*
            ///
            /// # Example
            /// See [the guide](__ga_guide::values).
            #[inline]
            pub fn $method$(<$Other: $crate::Member<Multivector>>)?(self $(, $other: $Other)?)
                -> $crate::Result<$crate::__ga_methods!(@yields $yields, $Inverse, $Closed)>
            {
                $crate::__ga_call!($Bound, $Closed, $Name, self $(, $other)?)
            }
        }}
    )*};
    (@yields First, $Inverse:ty, $Closed:ty) => { Self };
    (@yields Inverse, $Inverse:ty, $Closed:ty) => { $Inverse };
    (@yields Powers, $Inverse:ty, $Closed:ty) => { $Closed };
    (@exp $T:ident, $S:tt, $Closed:ty) => {
        $crate::__ga_methods! { @entire $T, $S, $Closed:
            /// The exponential.
            exp Exp
        }
    };
    (@grade $T:ident) => {
        /// # Grades
        impl $T {
            /// The part of grade `K`, a `typenum` number. [Example](__ga_guide::values)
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
    };
    (@cross) => {
        impl Vector {
            /// The cross product: the dual of `self ^ rhs`. [Example](__ga_guide::values)
            #[inline]
            pub fn cross(self, rhs: Self) -> Self {
                (self ^ rhs).dual()
            }
        }
    };
    (@entire $T:ident, $S:tt, $Closed:ty: $(#[$doc:meta] $method:ident $kind:ident)*) => {
        $crate::__ga_if! { $S: $crate::Real, [#[doc = "# Elementary functions"] impl $T] {$(
            #[$doc]
            /// NaN if the value is not finite, or the result overflows. [Example](__ga_guide::values)
            #[inline]
            pub fn $method(self) -> $Closed {
                $crate::__private::entire::<Multivector, _, _>($crate::Function::$kind, &self)
            }
        )*}}
    };
    (@partial $T:ident, $S:tt, $Closed:ty: $($doc:literal, $errors:literal, $method:ident $kind:ident)*) => {
        $crate::__ga_if! { $S: $crate::Real, [impl $T] {$(
            #[doc = $doc]
            /// [Example](__ga_guide::values)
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
