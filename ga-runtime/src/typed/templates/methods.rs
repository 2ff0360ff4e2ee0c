//! The inherent methods of a type.

/// The named products, which `Rotor` also has.
#[doc(hidden)]
#[macro_export]
macro_rules! __ga_products {
    ($T:ident) => {
        $crate::__ga_products! { $T:
            /// The geometric product, also written `*`.
            GeometricProduct geometric
            /// The outer product, also written `^`: the grade r+s part.
            OuterProduct outer
            /// The inner product, also written `|`: the grade |r-s| part, and nothing from scalars.
            InnerProduct inner
            /// The regressive product, also written `&`.
            RegressiveProduct regressive
            /// The grade s-r part of the product, where `self` has grade r.
            LeftContraction left_contraction
            /// The grade r-s part of the product, where `self` has grade r.
            RightContraction right_contraction
            /// The scalar part of the product.
            ScalarProduct scalar_product
            /// `(self * rhs - rhs * self) / 2`.
            Commutator commutator
            /// `(self * rhs + rhs * self) / 2`.
            Anticommutator anticommutator
            /// `self * rhs * self.reverse()`.
            Sandwich sandwich
        }
    };
    ($T:ident: $(#[$doc:meta] $Trait:ident $method:ident)*) => {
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
    ($T:ident, $S:ty, $Complement:ty, $Inverse:ty, $Closed:ty) => {
        $crate::__ga_products!($T);
        $crate::__ga_methods! { @unary $T, involution Involution -> Self:
            /// Reverses the order of the vectors in each blade.
            reverse Reverse
            /// Negates the odd grades.
            involute Involute
            /// The Clifford conjugate: the reverse of the involute.
            conjugate Conjugate
        }
        $crate::__ga_methods! { @dual $T, $Complement:
            /// `self * I⁻¹`; in a degenerate algebra, the right complement.
            dual Dual
            /// Undoes [`dual`](Self::dual).
            undual Undual
            /// Maps each basis blade `x` to the one with `x ^ right_complement(x) = I`.
            right_complement RightComplement
            /// Maps each basis blade `x` to the one with `left_complement(x) ^ x = I`.
            left_complement LeftComplement
        }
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
                $crate::__private::convert::<Multivector, _, _>(&self)
            }

            /// The scalar part of `self.reverse() * self`, which can be negative.
            #[inline]
            #[must_use]
            pub fn norm_squared(self) -> $S {
                $crate::__private::norm_squared::<Multivector, _>(&self)
            }

            /// Changes each coefficient.
            #[inline]
            pub fn map(self, change: impl ::core::ops::FnMut($S) -> $S) -> Self {
                $crate::__private::map(&self, change)
            }
        }

        impl $T
        where
            for<'any> $S: $crate::Field,
        {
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
            pub fn apply<Rhs: $crate::__private::Member<Multivector>>(self, x: Rhs) -> $crate::Result<Rhs> {
                $crate::__private::apply::<Multivector, _, _>(&self, &x)
            }

            /// The mirror image in the hyperplane normal to a vector. Given a blade, reverses
            /// every direction in it.
            ///
            /// # Errors
            /// `normal` is null, or is not a versor.
            #[inline]
            pub fn reflect<Rhs: $crate::__private::Member<Multivector>>(self, normal: Rhs) -> $crate::Result<Self> {
                $crate::__private::apply::<Multivector, _, _>(&normal, &self)
            }

            /// The part that lies in `blade`: `self.left_contraction(blade) / blade`.
            ///
            /// # Errors
            /// `blade` is not an invertible blade.
            #[inline]
            pub fn project<Rhs: $crate::__private::Member<Multivector>>(self, blade: Rhs) -> $crate::Result<Self> {
                $crate::__private::project::<Multivector, _, _>(&self, &blade)
            }

            /// What [`project`](Self::project) leaves.
            ///
            /// # Errors
            /// `blade` is not an invertible blade.
            #[inline]
            pub fn reject<Rhs: $crate::__private::Member<Multivector>>(self, blade: Rhs) -> $crate::Result<Self> {
                $crate::__private::reject::<Multivector, _, _>(&self, &blade)
            }
        }

        impl $T
        where
            for<'any> $S: $crate::Real,
        {
            /// The root of the absolute value of [`norm_squared`](Self::norm_squared).
            #[inline]
            #[must_use]
            pub fn norm(self) -> $S {
                $crate::__private::norm::<Multivector, _>(&self)
            }

            /// The value over its norm.
            ///
            /// # Errors
            /// The norm is zero, or the value is not finite.
            #[inline]
            pub fn normalize(self) -> $crate::Result<Self> {
                $crate::__private::normalize::<Multivector, _>(&self)
            }
        }
    };
    (@exp $T:ident, $S:ty, $Closed:ty) => {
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
    (@unary $T:ident, $function:ident $Enum:ident -> $Output:ty: $(#[$doc:meta] $method:ident $kind:ident)*) => {
        impl $T {$(
            #[$doc]
            #[inline]
            pub fn $method(self) -> $Output {
                $crate::__private::$function::<Multivector, _>($crate::$Enum::$kind, &self)
            }
        )*}
    };
    (@dual $T:ident, $Output:ty: $(#[$doc:meta] $method:ident $kind:ident)*) => {
        impl $T {$(
            #[$doc]
            #[inline]
            #[must_use]
            pub fn $method(self) -> $Output {
                $crate::__private::duality::<Multivector, _, _>($crate::Duality::$kind, &self)
            }
        )*}
    };
    (@entire $T:ident, $S:ty, $Closed:ty: $(#[$doc:meta] $method:ident $kind:ident)*) => {
        impl $T where for<'any> $S: $crate::Real {$(
            #[$doc]
            /// NaN if the value is not finite, or the result overflows.
            #[inline]
            pub fn $method(self) -> $Closed {
                $crate::__private::entire::<Multivector, _, _>($crate::Function::$kind, &self)
            }
        )*}
    };
    (@partial $T:ident, $S:ty, $Closed:ty: $($doc:literal, $errors:literal, $method:ident $kind:ident)*) => {
        impl $T where for<'any> $S: $crate::Real {$(
            #[doc = $doc]
            ///
            /// # Errors
            #[doc = ::core::concat!($errors, ", or the value is not finite.")]
            #[inline]
            pub fn $method(self) -> $crate::Result<$Closed> {
                $crate::__private::partial::<Multivector, _, _>($crate::Function::$kind, &self)
            }
        )*}
    };
}
