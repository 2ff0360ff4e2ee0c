//! The types that a user declares. Their products are printed; their functions are those of the smallest
//! built-in type that holds them.

#[doc(hidden)]
#[macro_export]
macro_rules! __ga_own {
    // It holds only some blades of its grades.
    (@sparse) => {
        const IN_REGISTERS: bool = false;

        #[inline(always)]
        fn holds(blade: u64) -> bool {
            let slot = <Self as $crate::__private::Element<Multivector>>::SLOTS[blade as usize];
            <Self as $crate::__private::Element<Multivector>>::blade(slot as usize) == blade
        }
    };
    (@to $value:expr) => { $crate::__private::convert::<Multivector, _, _>(&$value) };
    (@result Result $call:expr) => { $call.map(|value| $crate::__ga_own!(@to value)) };
    (@result Checked $call:expr) => { $call.and_then(|value| $crate::__private::narrow::<Multivector, _, _>(&value)) };
    (@result Value $call:expr) => { $crate::__ga_own!(@to $call) };
    (@result Same $call:expr) => { $call };
    (@make Widened $method:ident $argument:ident) => { $crate::__ga_own!(@to Rotor::$method($crate::__ga_own!(@to $argument))) };
    (@make $how:ident $method:ident $($argument:ident)*) => { $crate::__ga_own!(@result $how Rotor::$method($($argument),*)) };
    // Each row is a method of `$Wide`, and how its result comes back.
    (methods $T:ident, $Wide:ident, $S:tt: $Bound:ident { $($how:ident $method:ident($($argument:ident: $Argument:ty),*) -> $Output:ty;)* }) => {
        $crate::__ga_if! { @lanes $S: $crate::$Bound, [impl $T] {$(
            #[doc = ::core::concat!("As [`", ::core::stringify!($Wide), "::", ::core::stringify!($method), "`], with the same errors.")]
            #[inline(always)]
            #[allow(clippy::missing_errors_doc, clippy::must_use_candidate, clippy::useless_conversion)]
            pub fn $method(self $(, $argument: $Argument)*) -> $Output {
                $crate::__ga_own!(@result $how $Wide::from(self).$method($($argument.into()),*))
            }
        )*}}
    };
    (makers $T:ident, $S:tt { $($how:ident $method:ident($($argument:ident: $Argument:ty),*) -> $Output:ty;)* }) => {
        $crate::__ga_if! { @lanes $S: $crate::Real, [impl $T] {$(
            #[doc = ::core::concat!("As [`Rotor::", ::core::stringify!($method), "`], with the same errors. A rotor that needs other blades is refused.")]
            #[inline(always)]
            #[allow(clippy::missing_errors_doc)]
            pub fn $method($($argument: $Argument),*) -> $Output {
                $crate::__ga_own!(@make $how $method $($argument)*)
            }
        )*}}
    };
    (struct $T:ident, $Wide:ident, $S:tt) => {
        $crate::__ga_products!($T);
        $crate::__ga_methods!(@grade $T);
        $crate::__ga_if! { $S: $crate::Field, [impl $T] {
            /// The isometry of this versor: `self * x / self`, with `x` involuted if `self` is odd.
            ///
            /// # Errors
            /// `self` is not an invertible versor.
            #[inline]
            pub fn apply<Rhs: $crate::AsBlade<Multivector>>(self, x: Rhs) -> $crate::Result<Rhs> {
                $Wide::from(self).apply(x)
            }

            /// The mirror image in the hyperplane normal to a vector.
            ///
            /// # Errors
            /// `normal` is null, or is not a versor.
            #[inline]
            pub fn reflect<Rhs: $crate::AsBlade<Multivector>>(self, normal: Rhs) -> $crate::Result<$Wide> {
                $Wide::from(self).reflect(normal)
            }

            /// The part that lies in `blade`.
            ///
            /// # Errors
            /// `blade` is not an invertible blade.
            #[inline]
            pub fn project<Rhs: $crate::AsBlade<Multivector>>(self, blade: Rhs) -> $crate::Result<$Wide> {
                $Wide::from(self).project(blade.blade())
            }

            /// What [`project`](Self::project) leaves.
            ///
            /// # Errors
            /// `blade` is not an invertible blade.
            #[inline]
            pub fn reject<Rhs: $crate::AsBlade<Multivector>>(self, blade: Rhs) -> $crate::Result<$Wide> {
                $Wide::from(self).reject(blade.blade())
            }
        }}
    };
    (rotor $T:ident, $Fields:ident, $S:tt, $len:literal, $doc:literal) => {
        #[doc = $doc]
        #[repr(transparent)]
        #[must_use]
        pub struct $T($crate::__private::Sealed<$Fields>);

        // SAFETY: the struct is a transparent wrapper of its fields, which are `Packed`.
        unsafe impl $crate::__private::Packed for $T {
            type Scalar = $S;
            type Slots = <$Fields as $crate::__private::Packed>::Slots;
            const LEN: usize = $len;
            const BLANK: Self = Self($crate::__private::Sealed::new(<$Fields as $crate::__private::Packed>::BLANK));
        }

        impl ::core::ops::Deref for $T {
            type Target = $Fields;

            #[inline(always)]
            fn deref(&self) -> &$Fields {
                self.0.get()
            }
        }

        impl ::core::ops::Neg for $T {
            type Output = Self;

            #[inline]
            fn neg(self) -> Self {
                $crate::__private::packed(self.to_array().map(|c| -c))
            }
        }

        impl ::core::default::Default for $T {
            #[inline]
            fn default() -> Self {
                Self::IDENTITY
            }
        }

        impl ::core::iter::Product for $T {
            fn product<Items: ::core::iter::Iterator<Item = Self>>(items: Items) -> Self {
                items.fold(Self::IDENTITY, $crate::ops::GeometricProduct::geometric)
            }
        }

        impl $T {
            /// The rotor that moves nothing.
            pub const IDENTITY: Self = {
                let mut one = <$Fields as $crate::__private::Packed>::BLANK;
                one.s = <$S as $crate::ConstCoefficient>::ONE;
                Self($crate::__private::Sealed::new(one))
            };

            /// Takes the coefficients on trust, in the order that was declared. If they are not those of a unit
            /// versor, results are wrong.
            #[inline(always)]
            pub fn from_array_unchecked(coefficients: [$S; $len]) -> Self {
                $crate::__private::packed(coefficients)
            }

            /// Takes the blades of `even` that it has on trust.
            #[inline(always)]
            pub fn from_even_unchecked(even: Even) -> Self {
                $crate::__ga_own!(@to even)
            }

            /// The coefficients, in the order that was declared.
            #[inline(always)]
            #[must_use]
            pub fn to_array(self) -> [$S; $len] {
                ::core::array::from_fn(|slot| $crate::__private::Packed::slots(&self)[slot])
            }

            /// The inverse, which is the reverse and cannot fail.
            #[inline(always)]
            pub fn inverse(self) -> Self {
                self.reverse()
            }

            /// The part of grade `K`, a `typenum` number.
            #[inline]
            #[must_use]
            pub fn grade<K>(self) -> KVector<K>
            where
                K: $crate::ops::GradeOf<Multivector>,
                Even: $crate::ops::HasPart<KVector<K>>,
            {
                Even::from(self).grade::<K>()
            }

            /// Moves many values in place.
            #[inline]
            pub fn apply_slice<Moved: $crate::Movable<Multivector>>(self, values: &mut [Moved]) {
                Rotor::from(self).apply_slice(values);
            }

            /// Moves each value in place by its own rotor.
            ///
            /// # Errors
            /// The lengths differ.
            #[inline]
            pub fn apply_each<Moved: $crate::Movable<Multivector>>(rotors: &[Self], values: &mut [Moved]) -> $crate::Result<()> {
                $crate::__private::each::same_length(rotors.len(), values.len())?;
                rotors.iter().zip(values).for_each(|(&rotor, value)| *value = value.moved_by_own(rotor));
                ::core::result::Result::Ok(())
            }

            /// `out[k] = a[k] * b[k]`.
            ///
            /// # Errors
            /// The lengths differ.
            #[inline]
            pub fn compose_each(a: &[Self], b: &[Self], out: &mut [Self]) -> $crate::Result<()> {
                $crate::__private::each::same_length(a.len(), b.len())?;
                $crate::__private::each::same_length(a.len(), out.len())?;
                a.iter().zip(b).zip(out).for_each(|((&a, &b), out)| *out = a * b);
                ::core::result::Result::Ok(())
            }
        }

        $crate::__ga_if! { @lanes $S: $crate::Real, [impl $T] {
            /// The rotor nearest to a weighted sum.
            ///
            /// # Errors
            /// No rotor has a weight, they cancel, or a value is not finite.
            #[inline(always)]
            pub fn blend(weighted: impl ::core::iter::IntoIterator<Item = (Self, $S)>) -> $crate::Result<Self> {
                $crate::__ga_own!(@result Result Rotor::blend(weighted.into_iter().map(|(rotor, weight)| (rotor.into(), weight))))
            }
        }}

        $crate::__ga_if! { $S: $crate::Real, [impl $T] {
            /// [`slerp`](Self::slerp) of each pair, with the best SIMD of the processor.
            ///
            /// # Errors
            /// The lengths differ, or a pair fails. `out` is then partly written.
            #[inline]
            pub fn slerp_each(from: &[Self], to: &[Self], t: $S, out: &mut [Self]) -> $crate::Result<()> {
                $crate::__private::each::slerp::<Multivector, _>(from, to, t, out)
            }
        }}

        $crate::__ga_rotor!(apply $T, |rotor, x| x.moved_by_own(rotor));
        $crate::__ga_value!($T, $S, Rotor);
        $crate::__ga_products!($T);
        $crate::__ga_dynamic!($T, $S);
        $crate::__ga_approx!(element $T, $S);
        $crate::__ga_num_traits!(@one $T, Self::IDENTITY);
        $crate::__ga_bytemuck!(rotor $T, $S);
        $crate::__ga_serde!(own $T, $S);
    };
    (fields $Fields:ident, $S:tt, $len:literal, $($field:ident)*) => {
        #[doc(hidden)]
        #[derive(Clone, Copy, Debug)]
        #[repr(C)]
        pub struct $Fields {
            $(pub $field: $S,)*
        }

        // SAFETY: the struct is `repr(C)` and has exactly this many fields, all of the scalar type.
        unsafe impl $crate::__private::Packed for $Fields {
            type Scalar = $S;
            type Slots = $crate::__private::Slots<{ usize::next_power_of_two($len) }>;
            const LEN: usize = [$(::core::stringify!($field)),*].len();
            const BLANK: Self = Self { $($field: <$S as $crate::ConstCoefficient>::ZERO),* };
        }
    };
}
