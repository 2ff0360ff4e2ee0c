//! One struct of an algebra: its fields, layout and standard traits.

/// Declares the struct. `memory` lists its fields as stored, and `ordered` in blade order.
#[doc(hidden)]
#[macro_export]
macro_rules! __ga_element {
    (
        $T:ident, $S:tt, $doc:literal, $len:literal, $grades:literal,
        memory [$($stored:ident $stored_doc:literal)*], ordered [$($field:ident)*],
        $blades:literal, $slots:literal, $order:literal $(, $own:ident $Wide:ident)?
    ) => {
        #[doc = $doc]
        #[repr(C)]
        #[must_use]
        pub struct $T {
            $(#[doc = $stored_doc] pub $stored: $S,)*
        }

        // SAFETY: the struct is `repr(C)` and has exactly this many fields, all of the scalar type.
        unsafe impl $crate::__private::Packed for $T {
            type Scalar = $S;
            type Slots = $crate::__private::Slots<{ usize::next_power_of_two($len) }>;
            const LEN: usize = [$(::core::stringify!($stored)),*].len();
            const BLANK: Self = {
                let zero = <$S as $crate::ConstCoefficient>::ZERO;
                Self { $($stored: zero),* }
            };
        }

        impl $crate::__private::Element<Multivector> for $T {
            const GRADES: u32 = $grades;
            const BLADES: &'static [u8] = $blades;
            const SLOTS: &'static [u8] = $slots;
            const ORDER: &'static [u8] = $order;
            $($crate::__ga_own!(@$own);)?
        }

        /// # Coefficients
        impl $T {
            /// Zero.
            pub const ZERO: Self = ::core::convert::identity(<Self as $crate::__private::Packed>::BLANK);

            /// Takes the coefficients in the order that the type lists its blades in. [Example](__ga_guide::values)
            #[inline]
            #[allow(clippy::too_many_arguments, clippy::similar_names)]
            pub const fn new($($field: $S),*) -> Self {
                Self { $($field),* }
            }

            /// Takes the coefficients in the order that the type lists its blades in. [Example](__ga_guide::values)
            #[inline]
            #[allow(clippy::similar_names)]
            pub const fn from_array(coefficients: [$S; $len]) -> Self {
                let [$($field),*] = coefficients;
                Self { $($field),* }
            }

            /// The coefficients, in the order that the type lists its blades in. [Example](__ga_guide::values)
            #[inline(always)]
            #[must_use]
            pub const fn to_array(self) -> [$S; $len] {
                [$(self.$field),*]
            }

            /// Changes each coefficient. [Example](__ga_guide::values)
            #[inline]
            pub fn map(self, mut change: impl ::core::ops::FnMut($S) -> $S) -> Self {
                Self { $($stored: change(self.$stored)),* }
            }
        }

        impl $T {
            /// The product, coefficient by coefficient. [Example](__ga_guide::values)
            #[inline]
            pub fn component_mul(self, other: Self) -> Self {
                $crate::__private::component_product(&self, &other)
            }
        }

        impl ::core::ops::Neg for $T {
            type Output = Self;
            #[inline]
            fn neg(self) -> Self {
                Self { $($stored: -self.$stored),* }
            }
        }

        impl ::core::default::Default for $T {
            #[inline]
            fn default() -> Self {
                Self::ZERO
            }
        }

        impl ::core::iter::Sum for $T {
            fn sum<Items: ::core::iter::Iterator<Item = Self>>(items: Items) -> Self {
                items.fold(Self::ZERO, $crate::ops::Addition::plus)
            }
        }

        impl<'item> ::core::iter::Sum<&'item Self> for $T {
            fn sum<Items: ::core::iter::Iterator<Item = &'item Self>>(items: Items) -> Self {
                items.copied().sum()
            }
        }

        $crate::__ga_value!($T, $S $(, $Wide)?);
        $crate::__ga_dynamic!(both $T, $S);
        $crate::__ga_ecosystem!(element $T, $S);
    };
}

/// What the structs and `Rotor` have in common.
#[doc(hidden)]
#[macro_export]
macro_rules! __ga_value {
    (@blade $T:ty) => {
        #[diagnostic::do_not_recommend]
        impl $crate::AsBlade<Multivector> for $T {
            type Blade = Self;

            #[inline(always)]
            fn blade(self) -> Self {
                self
            }

            #[inline(always)]
            fn from_image(blade: Self, _: bool) -> $crate::Result<Self> {
                ::core::result::Result::Ok(blade)
            }
        }
    };
    (@exact $T:ident, f32) => { $crate::__ga_value!(@float $T, f32); };
    (@exact $T:ident, f64) => { $crate::__ga_value!(@float $T, f64); };
    (@float $T:ident, $S:ty) => {
        $crate::__ga_mistake!([] $T, i32, meant $S, for<'any> i32: $crate::__private::FloatLiteral);
    };
    (@exact $T:ident, $S:tt) => {
        $crate::__ga_if! { $S: ::core::cmp::Eq, [impl ::core::cmp::Eq for $T] {}}
        $crate::__ga_if! { $S: ::core::hash::Hash, [impl ::core::hash::Hash for $T] {
            fn hash<State: ::core::hash::Hasher>(&self, state: &mut State) {
                for coefficient in $crate::__private::Packed::slots(self) {
                    <$S as ::core::hash::Hash>::hash(coefficient, state);
                }
            }
        }}
    };
    // The image of a declared type under a versor may need other blades.
    (@blade $T:ty, $Wide:ident) => {
        #[diagnostic::do_not_recommend]
        impl $crate::AsBlade<Multivector> for $T {
            type Blade = $Wide;

            #[inline(always)]
            fn blade(self) -> $Wide {
                $Wide::from(self)
            }

            #[inline(always)]
            fn from_image(blade: $Wide, _: bool) -> $crate::Result<Self> {
                $crate::__private::narrow::<Multivector, _, _>(&blade)
            }
        }
    };
    ($T:ident, $S:tt $(, $Wide:ident)?) => {
        $crate::__ga_declared!($T);
        $crate::__ga_value!(@blade $T $(, $Wide)?);
        $crate::__ga_value!(@exact $T, $S);

        impl $T {
            /// The name and coefficient of each term that is not zero, in blade order. [Example](__ga_guide::values)
            #[inline]
            pub fn terms(self) -> impl ::core::iter::Iterator<Item = (&'static str, $S)> {
                $crate::__private::terms::<Multivector, _>(self)
            }

            /// The same value in a larger algebra, whose vectors of the same indices have the same squares. A motor
            /// also goes into the conformal model, where it is the same motion. [Example](__ga_guide::values)
            #[inline]
            pub fn embed<Target: $crate::__private::embedding::Host<Self>>(self) -> Target {
                Target::host(self)
            }

            /// The same type of another declaration of this signature, with each coefficient changed.
            /// [Example](__ga_guide::values)
            #[inline]
            pub fn cast_with<Target: $crate::Twin<Self>>(self, change: impl ::core::ops::FnMut($S) -> Target::Coefficient) -> Target {
                Target::from_twin(self, change)
            }
        }

        $crate::__ga_if! { $S: $crate::Real, [impl $T] {
            /// The same value in another declaration of this signature, whose scalar can differ. It also
            /// goes between `Conformal(n)` and Cl(n+1,1). [Example](__ga_guide::values)
            #[inline]
            pub fn cast<Target: $crate::Twin<Self, Coefficient: $crate::Real>>(self) -> Target {
                Target::from_real_twin(self)
            }
        }}

        impl ::core::ops::Neg for &$T {
            type Output = $T;

            #[inline]
            fn neg(self) -> $T {
                -*self
            }
        }

        impl ::core::marker::Copy for $T {}

        #[automatically_derived]
        impl ::core::clone::Clone for $T {
            #[inline]
            fn clone(&self) -> Self {
                *self
            }
        }

        impl ::core::cmp::PartialEq for $T {
            #[inline]
            fn eq(&self, other: &Self) -> bool {
                $crate::__private::Packed::slots(self) == $crate::__private::Packed::slots(other)
            }
        }

        impl ::core::fmt::Debug for $T {
            #[inline]
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                $crate::__private::debug::<Multivector, _>(self, ::core::stringify!($T), f)
            }
        }

        $crate::__ga_if! { $S: ::core::fmt::Display, [impl ::core::fmt::Display for $T] {
            #[inline]
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                $crate::__private::display::<Multivector, _>(self, f)
            }
        }}

        #[diagnostic::do_not_recommend]
        impl $crate::ops::FitsIn<$T> for $T {
            #[inline]
            fn widen(self) -> Self {
                self
            }
        }
    };
}

/// How a rotor moves the type, given the formula.
#[doc(hidden)]
#[macro_export]
macro_rules! __ga_movable {
    ($T:ident; $($more:tt)*) => {
        $crate::__ga_movable!($T, |rotor, x| $crate::__private::rotate::<Multivector, _>(rotor, &x); $($more)*);
    };
    ($T:ident, |$rotor:ident, $x:ident| $formula:expr; $($more:tt)*) => {
        impl $crate::Movable<Multivector> for $T {
            $($more)*

            #[inline(always)]
            #[allow(unused_variables)]
            fn moved(self, $rotor: &Even) -> Self {
                let $x = self;
                $formula
            }

            #[inline]
            fn move_all(values: &mut [Self], rotor: &Even) {
                $crate::__private::rotate_all::<Multivector, _>(values, rotor);
            }
        }
    };
}

/// The constants of one grade's basis blades.
#[doc(hidden)]
#[macro_export]
macro_rules! __ga_basis {
    ($T:ident, $S:tt, $K:ident, $($constant:ident $field:ident $doc:literal)*) => {
        impl $crate::Graded for $T {
            type Grade = $crate::typenum::$K;
        }

        $(
            #[doc = $doc]
            pub const $constant: $T = {
                let mut blade = $T::ZERO;
                blade.$field = <$S as $crate::ConstCoefficient>::ONE;
                blade
            };
        )*
    };
}

/// A value of one grade as the array of its coefficients. So functions which take an axis take a `Vector`.
#[doc(hidden)]
#[macro_export]
macro_rules! __ga_coordinates {
    ($T:ident, $S:tt, $len:literal) => {
        impl ::core::convert::From<[$S; $len]> for $T {
            #[inline]
            fn from(coefficients: [$S; $len]) -> Self {
                Self::from_array(coefficients)
            }
        }

        impl ::core::convert::From<$T> for [$S; $len] {
            #[inline]
            fn from(value: $T) -> Self {
                value.to_array()
            }
        }
    };
}
