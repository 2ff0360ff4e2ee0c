//! The tables that tie the types of an algebra together.

/// The algebra itself, and its scalar as one of its elements.
#[doc(hidden)]
#[macro_export]
macro_rules! __ga_algebra {
    ($S:ty, [$($square:literal)*], $first_index:literal, [$($name:literal)*], [$($K:ident $Part:ty,)*]) => {
        impl $crate::__private::Layout for Multivector {
            const SQUARES: &'static [::core::primitive::i8] = &[$($square),*];
            const FIRST_INDEX: ::core::primitive::usize = $first_index;
            const NAMES: &'static [&'static ::core::primitive::str] = &[$($name),*];
            type Vector = Vector;
            type Even = Even;
        }

        impl $crate::__private::Element<Multivector> for $S {
            const GRADES: u32 = 1;
            const BLADES: &'static [u8] = &[0];
            const SLOTS: &'static [u8] = &[0];
            const ORDER: &'static [u8] = &[0];
        }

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

/// The result types of each pair of types.
#[doc(hidden)]
#[macro_export]
macro_rules! __ga_pairs {
    ($([$A:ty, $B:ty, $Sum:ty, $Geometric:ty, $Outer:ty, $Inner:ty, $Left:ty, $Right:ty, $Scalar:ty,
        $Commutator:ty, $Anticommutator:ty, $Regressive:ty, $Sandwich:ty])*) => {$(
        impl $crate::ops::Pair<$B> for $A {
            type Algebra = Multivector;
            type Sum = $Sum;
            type Geometric = $Geometric;
            type Outer = $Outer;
            type Inner = $Inner;
            type LeftContraction = $Left;
            type RightContraction = $Right;
            type Scalar = $Scalar;
            type Commutator = $Commutator;
            type Anticommutator = $Anticommutator;
            type Regressive = $Regressive;
            type Sandwich = $Sandwich;
        }
    )*};
}

/// Conversions between a type and one that holds all of its blades.
#[doc(hidden)]
#[macro_export]
macro_rules! __ga_conversion {
    (widen $Narrow:ty, $Wide:ty) => {
        impl ::core::convert::From<$Narrow> for $Wide {
            #[inline]
            fn from(value: $Narrow) -> Self {
                $crate::__private::convert::<Multivector, _, _>(&value)
            }
        }

        #[diagnostic::do_not_recommend]
        impl $crate::ops::FitsIn<$Wide> for $Narrow {
            #[inline]
            fn widen(self) -> $Wide {
                $crate::__private::convert::<Multivector, _, _>(&self)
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
    (part $Narrow:ty, $Wide:ty) => {
        #[diagnostic::do_not_recommend]
        impl $crate::ops::HasPart<$Narrow> for $Wide {}
    };
}

/// Conversions to and from `DynMultivector`.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __ga_dynamic {
    ($T:ident, $S:ty) => {
        impl ::core::convert::From<$T> for $crate::DynMultivector<$S> {
            fn from(value: $T) -> Self {
                $crate::__private::to_dynamic::<Multivector, _>(&value)
            }
        }
    };
    (both $T:ident, $S:ty) => {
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
