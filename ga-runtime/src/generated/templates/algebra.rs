//! The tables that tie the types of an algebra together.

/// The algebra itself, and its scalar as one of its elements.
#[doc(hidden)]
#[macro_export]
macro_rules! __ga_algebra {
    ($S:tt, $code:literal, [$($square:literal)*], $first_index:literal, $Basis:ident, [$($name:literal $shown:literal $field:literal)*], [$($K:ident $Part:ty,)*]) => {
        // Documentation cannot name `$crate`, so its links go through this.
        #[allow(unused_imports)]
        use $crate::guide as __ga_guide;

        impl $crate::__private::Layout for Multivector {
            const SQUARES: &'static [::core::primitive::i8] = &[$($square),*];
            const FIRST_INDEX: ::core::primitive::usize = $first_index;
            const NAMES: &'static [&'static ::core::primitive::str] = &[$($name),*];
            const SHOWN: &'static [&'static ::core::primitive::str] = &[$($shown),*];
            const FIELDS: &'static [&'static ::core::primitive::str] = &[$($field),*];
            type Basis = $crate::__private::$Basis;
            type Vector = Vector;
            type Even = Even;
            type Odd = Odd;
            type Rotor = Rotor;
        }

        #[diagnostic::do_not_recommend]
        impl $crate::__private::DeclaredAs<$S, $code> for Multivector {}

        impl $crate::__private::Element<Multivector> for $S {
            const GRADES: u32 = 1;
            const BLADES: &'static [u8] = &[0];
            const SLOTS: &'static [u8] = &[0];
            const ORDER: &'static [u8] = &[0];
        }

        $crate::__ga_value!(@blade $S);

        /// The type of grade `K`, a `typenum` number. Grade zero is the scalar.
        pub type KVector<K> = <K as $crate::ops::GradeOf<Multivector>>::Part;

        $(
            #[diagnostic::do_not_recommend]
            impl $crate::ops::GradeOf<Multivector> for $crate::typenum::$K {
                type Part = $Part;
            }
        )*
    };
}

/// An `impl` that needs more of the scalar than a ring. The bound is checked where the item is
/// used, so an algebra over integers compiles and lacks only those items. Floats meet every bound,
/// so their documentation is spared it.
#[doc(hidden)]
#[macro_export]
macro_rules! __ga_if {
    // An `impl` with generics can state the bound plainly.
    (@with [] $($rest:tt)*) => { $crate::__ga_if! { $($rest)* } };
    (@with $generics:tt $S:tt: $Bound:path, [$($head:tt)*] $body:tt) => { $($head)* where $S: $Bound $body };
    // In double brackets, the scalar is SIMD lanes, which have functions of their own.
    ((($($S:tt)*)): $runtime:tt::Real, $($rest:tt)*) => {};
    ((($($S:tt)*)): $runtime:tt::Field, $($rest:tt)*) => {};
    (@lanes (($($S:tt)*)): $Bound:path, [$($head:tt)*] $body:tt) => { $($head)* $body };
    (@lanes $($rest:tt)*) => { $crate::__ga_if! { $($rest)* } };
    (f32: $Bound:path, [$($head:tt)*] $body:tt) => { $($head)* $body };
    (f64: $Bound:path, [$($head:tt)*] $body:tt) => { $($head)* $body };
    ($S:tt: $Bound:path, [$($head:tt)*] $body:tt) => { $($head)* where for<'any> $S: $Bound $body };
}

/// Conversions between a type and one that holds all of its blades, given their formulas.
#[doc(hidden)]
#[macro_export]
macro_rules! __ga_conversion {
    (widen $Narrow:ty, $Wide:ty, |$a:ident| $formula:expr) => {
        impl ::core::convert::From<$Narrow> for $Wide {
            #[inline]
            fn from($a: $Narrow) -> Self {
                $formula
            }
        }

        #[diagnostic::do_not_recommend]
        impl $crate::ops::FitsIn<$Wide> for $Narrow {
            #[inline]
            fn widen(self) -> $Wide {
                ::core::convert::From::from(self)
            }
        }
    };
    (narrow $Narrow:ty, $Wide:ty) => {
        /// Refused if a term would be lost.
        impl ::core::convert::TryFrom<$Wide> for $Narrow {
            type Error = $crate::Error;

            #[inline]
            fn try_from(value: $Wide) -> $crate::Result<Self> {
                $crate::__private::narrow::<Multivector, _, _>(&value)
            }
        }
    };
    (part $Narrow:ty, $Wide:ty, |$a:ident| $formula:expr) => {
        #[diagnostic::do_not_recommend]
        impl $crate::ops::HasPart<$Narrow> for $Wide {
            #[inline]
            fn part(self) -> $Narrow {
                let $a = self;
                $formula
            }
        }
    };
}

/// Conversions to and from `DynMultivector`.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __ga_dynamic {
    ($T:ident, $S:tt) => {
        impl ::core::convert::From<$T> for $crate::DynMultivector<$S> {
            fn from(value: $T) -> Self {
                $crate::__private::to_dynamic::<Multivector, _>(&value)
            }
        }
    };
    (both $T:ident, $S:tt) => {
        $crate::__ga_dynamic!($T, $S);

        /// Refused if the algebra differs or a term would be lost.
        impl ::core::convert::TryFrom<&$crate::DynMultivector<$S>> for $T {
            type Error = $crate::Error;

            fn try_from(value: &$crate::DynMultivector<$S>) -> $crate::Result<Self> {
                $crate::__private::from_dynamic::<Multivector, _>(value)
            }
        }

        /// Refused if the algebra differs or a term would be lost.
        impl ::core::convert::TryFrom<$crate::DynMultivector<$S>> for $T {
            type Error = $crate::Error;

            fn try_from(value: $crate::DynMultivector<$S>) -> $crate::Result<Self> {
                $crate::__private::from_dynamic::<Multivector, _>(&value)
            }
        }
    };
}

/// Names the algebra that these types belong to.
#[doc(hidden)]
#[macro_export]
macro_rules! __ga_declared {
    ($($T:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl $crate::__private::Declared for $T {
            type Algebra = Multivector;
        }
    )*};
}
