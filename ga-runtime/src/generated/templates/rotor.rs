//! `Rotor`, in every signature.

/// The type and what it can do in any dimension; `planes` adds what needs a `Bivector`.
#[doc(hidden)]
#[macro_export]
macro_rules! __ga_rotor {
    (@rotors $S:tt: values $values:tt rotors $rotors:tt planes $planes:tt) => { $crate::__ga_rotor!(@listed $S $rotors); };
    (@planes $S:tt: values $values:tt rotors $rotors:tt planes $planes:tt) => { $crate::__ga_rotor!(@listed $S $planes); };
    (@listed $S:tt {$($(#[$doc:meta])* $method:ident($($operand:ident: $Type:ident),+ $(; $number:ident)?) = $Name:ident;)*}) => {
        $crate::__ga_if! { $S: $crate::Real, [#[doc = "# Making and interpolating"] impl Rotor] {$(
            $(#[$doc])*
            ///
            /// # Example
            /// See [the guide](__ga_guide::rotors).
            #[inline]
            pub fn $method($($operand: $Type),+ $(, $number: $S)?) -> $crate::Result<Self> {
                $crate::__ga_call!($Name($($crate::__ga_rotor!(@plain $operand: $Type)),+ $(; $number)?)).map(Self::from_even_unchecked)
            }
        )*}}
    };
    (@plain $operand:ident: Rotor) => { *$operand };
    (@plain $operand:ident: $Type:ident) => { $operand };
    (@matrix $even:expr, $dimension:literal) => {
        $crate::__private::rotor::to_matrix::<Multivector, $dimension>(&$even)
    };
    (@matrix $even:expr, $dimension:literal, |$rotor:ident| $matrix:expr) => {{
        #[allow(unused_variables)]
        let $rotor = $even;
        $matrix
    }};
    ($S:tt, $dimension:literal $(, |$rotor:ident| $matrix:expr)?) => {
        /// An [`Even`] that is known to be a unit versor: a rotation, boost or rigid motion.
        ///
        /// It dereferences to `Even`, so its fields can be read but not written. Rotors compose
        /// with `*`; `a * b` does `b` first.
        #[doc(alias = "quaternion", alias = "dual quaternion", alias = "isometry", alias = "versor")]
        #[repr(transparent)]
        #[must_use]
        pub struct Rotor($crate::__private::Sealed<Even>);

        // SAFETY: the struct is a transparent wrapper of `Even`, which is `Packed`.
        unsafe impl $crate::__private::Packed for Rotor {
            type Scalar = <Even as $crate::__private::Packed>::Scalar;
            type Slots = <Even as $crate::__private::Packed>::Slots;
            const LEN: usize = ::core::convert::identity(<Even as $crate::__private::Packed>::LEN);
            const BLANK: Self = Self::from_even_unchecked(Even::ZERO);
        }

        impl $crate::__private::Element<Multivector> for Rotor {
            const GRADES: u32 = <Even as $crate::__private::Element<Multivector>>::GRADES;
            const BLADES: &'static [u8] = <Even as $crate::__private::Element<Multivector>>::BLADES;
            const SLOTS: &'static [u8] = <Even as $crate::__private::Element<Multivector>>::SLOTS;
            const ORDER: &'static [u8] = <Even as $crate::__private::Element<Multivector>>::ORDER;
        }

        impl ::core::ops::Deref for Rotor {
            type Target = Even;

            #[inline(always)]
            fn deref(&self) -> &Even {
                self.0.get()
            }
        }

        impl ::core::ops::Neg for Rotor {
            type Output = Self;

            #[inline]
            fn neg(self) -> Self {
                Self::from_even_unchecked(-*self)
            }
        }

        impl ::core::default::Default for Rotor {
            #[inline]
            fn default() -> Self {
                Self::IDENTITY
            }
        }

        impl ::core::iter::Product for Rotor {
            fn product<Items: ::core::iter::Iterator<Item = Self>>(items: Items) -> Self {
                items.fold(Self::IDENTITY, $crate::ops::GeometricProduct::geometric)
            }
        }

        $crate::__ga_if! { $S: $crate::Real, [
            /// Refused unless the value is a unit versor, to half the digits of its scalar.
            impl ::core::convert::TryFrom<Even> for Rotor
        ] {
            type Error = $crate::Error;

            #[inline]
            fn try_from(even: Even) -> $crate::Result<Self> {
                $crate::__private::rotor::checked::<Multivector>(&even).map(Self::from_even_unchecked)
            }
        }}

        /// # Using a rotor
        impl Rotor {
            /// The rotor that moves nothing.
            pub const IDENTITY: Self = {
                let mut one = Even::ZERO;
                one.s = <$S as $crate::ConstCoefficient>::ONE;
                Self::from_even_unchecked(one)
            };

            /// Takes `even` on trust. If it is not a unit versor, results are wrong. [Example](__ga_guide::rotors)
            #[inline(always)]
            pub const fn from_even_unchecked(even: Even) -> Self {
                Self($crate::__private::Sealed::new(even))
            }

            /// The reverse, which undoes this rotor. [Example](__ga_guide::rotors)
            #[inline]
            pub fn reverse(self) -> Self {
                Self::from_even_unchecked((*self).reverse())
            }

            /// The inverse, which is the reverse and cannot fail. [Example](__ga_guide::rotors)
            #[inline]
            pub fn inverse(self) -> Self {
                self.reverse()
            }

            /// Moves many values in place, by a matrix and with the best SIMD of the processor.
            /// [Example](__ga_guide::rotors)
            #[inline]
            pub fn apply_slice<Moved: $crate::Movable<Multivector>>(self, values: &mut [Moved]) {
                Moved::move_all(values, &self);
            }

            /// Moves each value in place by its own rotor, with the best SIMD of the processor.
            /// [Example](__ga_guide::rotors)
            ///
            /// # Errors
            /// The lengths differ.
            #[inline]
            pub fn apply_each<Moved: $crate::Movable<Multivector>>(rotors: &[Self], values: &mut [Moved]) -> $crate::Result<()> {
                $crate::__private::each::apply::<Multivector, _, _>(rotors, values)
            }

            /// `out[k] = a[k] * b[k]`, with the best SIMD of the processor. [Example](__ga_guide::rotors)
            ///
            /// # Errors
            /// The lengths differ.
            #[inline]
            pub fn compose_each(a: &[Self], b: &[Self], out: &mut [Self]) -> $crate::Result<()> {
                $crate::__private::each::compose::<Multivector, _>(a, b, out)
            }

            /// The matrix that acts on the coefficients of a `Vector`, indexed `[row][column]`.
            /// In a projective algebra, `to_homogeneous` is the one that acts on points.
            /// [Example](__ga_guide::rotors)
            #[inline]
            #[must_use]
            pub fn to_matrix(self) -> [[$S; $dimension]; $dimension] {
                $crate::__ga_rotor!(@matrix *self, $dimension $(, |$rotor| $matrix)?)
            }
        }

        $crate::__ga_if! { $S: $crate::Real, [#[doc = "# Normalizing, powers and blends"] impl Rotor] {
            /// The rotor nearest to `even`. [Example](__ga_guide::rotors)
            ///
            /// # Errors
            /// The norm is not positive, or the value is not finite.
            #[inline]
            pub fn from_even(even: Even) -> $crate::Result<Self> {
                $crate::__private::rotor::normalize::<Multivector>(&even).map(Self::from_even_unchecked)
            }

            /// Removes the drift that many products leave. [Example](__ga_guide::rotors)
            ///
            /// # Errors
            /// The value is not finite, or has lost its norm altogether.
            #[inline]
            pub fn normalize(self) -> $crate::Result<Self> {
                Self::from_even(*self)
            }

            /// A real power: that fraction of the motion, the way that the rotor itself goes. Past a half
            /// turn that is the long way; [`shortest`](Self::shortest) picks the short one.
            /// [Example](__ga_guide::rotors)
            ///
            /// # Errors
            /// The rotor has no logarithm, as -1 has none, or the result is not finite.
            #[inline]
            pub fn powf(self, exponent: $S) -> $crate::Result<Self> {
                $crate::__ga_call!(Powf(*self; exponent)).map(Self::from_even_unchecked)
            }

            /// This rotor or its negative, which is the same motion: the one whose `log`, `sqrt` and
            /// `powf` take the short way, as `slerp` does. [Example](__ga_guide::rotors)
            #[inline]
            pub fn shortest(self) -> Self {
                if self.s < <$S as $crate::ConstCoefficient>::ZERO { -self } else { self }
            }

            /// The rotor nearest to a weighted sum, as for skinning. The signs of the rotors and the sum
            /// of the weights do not matter. [Example](__ga_guide::rotors)
            ///
            /// # Errors
            /// No rotor has a weight, they cancel, or a value is not finite.
            #[inline(always)]
            pub fn blend(weighted: impl ::core::iter::IntoIterator<Item = (Self, $S)>) -> $crate::Result<Self> {
                let weighted = weighted.into_iter().map(|(rotor, weight)| (*rotor, weight));
                $crate::__private::rotor::blend::<Multivector>(weighted).map(Self::from_even_unchecked)
            }

            /// [`slerp`](Self::slerp) of each pair, with the best SIMD of the processor.
            /// [Example](__ga_guide::rotors)
            ///
            /// # Errors
            /// The lengths differ, or a pair fails. `out` is then partly written.
            #[inline]
            pub fn slerp_each(from: &[Self], to: &[Self], t: $S, out: &mut [Self]) -> $crate::Result<()> {
                $crate::__private::each::slerp::<Multivector, _>(from, to, t, out)
            }

            /// Half of the motion, the way that [`powf`](Self::powf) goes. [Example](__ga_guide::rotors)
            ///
            /// # Errors
            /// The rotor has no logarithm, as -1 has none.
            #[inline]
            pub fn sqrt(self) -> $crate::Result<Self> {
                $crate::__ga_call!(HalfMotion(*self)).map(Self::from_even_unchecked)
            }
        }}

        $crate::__ga_each_function!($crate::__ga_rotor! { @rotors $S: });
        $crate::__ga_value!(Rotor, $S);
        $crate::__ga_products!(Rotor);
        $crate::__ga_dynamic!(Rotor, $S);
        $crate::__ga_ecosystem!(rotor $S);
    };
    (apply) => {
        /// # Moving a value
        impl Rotor {
            /// Moves `x`, and keeps its type. [Example](__ga_guide::rotors)
            #[doc(alias = "rotate", alias = "transform_point")]
            #[inline]
            #[must_use]
            pub fn apply<Moved: $crate::Movable<Multivector>>(self, x: Moved) -> Moved {
                x.moved(&self)
            }
        }
    };
    (apply $T:ident, |$rotor:ident, $x:ident| $image:expr) => {
        impl<Moved: $crate::Movable<Multivector>> $crate::ops::Moves<Moved> for $T {
            type Output = Moved;

            #[inline(always)]
            fn image(self, $x: Moved) -> Moved {
                let $rotor = self;
                $image
            }
        }

        impl $T {
            /// Moves `x`. It keeps its type, unless that is a declared one which cannot hold the image.
            /// [Example](__ga_guide::values)
            #[inline(always)]
            #[must_use]
            pub fn apply<Moved>(self, x: Moved) -> <Self as $crate::ops::Moves<Moved>>::Output
            where
                Self: $crate::ops::Moves<Moved>,
            {
                $crate::ops::Moves::image(self, x)
            }
        }
    };
    (from_matrix $S:tt, $dimension:literal) => {
        $crate::__ga_if! { $S: $crate::Real, [impl Rotor] {
            /// The rotor of a matrix, indexed `[row][column]`: undoes [`to_matrix`](Self::to_matrix), but for the sign.
            /// [Example](__ga_guide::rotors)
            ///
            /// # Errors
            /// The matrix is not that of a rotor to four digits, as a reflection is not.
            #[inline]
            pub fn from_matrix(rows: [[$S; $dimension]; $dimension]) -> $crate::Result<Self> {
                $crate::__private::rotor::from_matrix::<Multivector, $dimension>(rows).map(Self::from_even_unchecked)
            }
        }}
    };
    (planes $S:tt, $parts:literal) => {
        $crate::__ga_each_function!($crate::__ga_rotor! { @planes $S: });
        $crate::__ga_if! { $S: $crate::Real, [#[doc = "# Generators"] impl Rotor] {
            /// The exponential of a bivector. [Example](__ga_guide::rotors)
            #[inline]
            pub fn exp(generator: Bivector) -> Self {
                generator.exp()
            }

            /// The bivector whose exponential this is, with the smallest angles. [Example](__ga_guide::rotors)
            ///
            /// # Errors
            /// The rotor is not finite or has no principal logarithm, as -1 has none.
            #[inline]
            pub fn log(self) -> $crate::Result<Bivector> {
                $crate::__ga_call!(Generator(*self))
            }
        }}

        $crate::__ga_if! { $S: $crate::Real, [#[doc = "# Planes"] impl Bivector] {
            /// The exponential, which is a rotor. Not finite if the value is not, or on overflow.
            /// [Example](__ga_guide::values)
            #[inline]
            pub fn exp(self) -> Rotor {
                Rotor::from_even_unchecked($crate::__private::rotor::exp::<Multivector, _>(&self))
            }

            /// Simple bivectors that commute and add up to this one, padded with zeros. [Example](__ga_guide::rotors)
            ///
            /// # Errors
            /// There is no real split, as can happen in Cl(2,2), or the value is not finite.
            #[inline]
            pub fn split(self) -> $crate::Result<[Self; $parts]> {
                $crate::__private::split::<Multivector, _, $parts>(&self)
            }
        }}
    };
}
