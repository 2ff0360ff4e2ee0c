//! The `conformal` submodule of Cl(3,1) and Cl(4,1).

/// A module cannot name the items of a function body around it, so the submodule reaches the
/// algebra's types through a trait.
#[doc(hidden)]
#[macro_export]
macro_rules! __ga_conformal {
    (2, $S:ty) => {
        $crate::__ga_conformal!(@module $S, 2, "the plane",
            /// A circle. It converts to and from a `Vector` and a `Trivector`.
            pub type Circle = $crate::cga::Sphere<Scalar, 2>;
        );
        $crate::__ga_conformal!(@sphere $S, 2, Trivector);
    };
    (3, $S:ty) => {
        $crate::__ga_conformal!(@module $S, 3, "space",
            /// A sphere. It converts to and from a `Vector` and a `Quadvector`.
            pub type Sphere = $crate::cga::Sphere<Scalar, 3>;
            /// A circle in space. It converts to and from a `Trivector`.
            pub type Circle = $crate::cga::Circle<Scalar>;
        );
        $crate::__ga_conformal!(@sphere $S, 3, Quadvector);
        $crate::__ga_conformal!(@round $S, $crate::cga::Circle<$S>, Trivector);
    };
    (@sphere $S:ty, $size:literal, $Direct:ident) => {
        $crate::__ga_conformal!(@round $S, $crate::cga::Sphere<$S, $size>, Vector);
        $crate::__ga_conformal!(@round $S, $crate::cga::Sphere<$S, $size>, $Direct);
    };
    (@round $S:ty, $Round:ty, $Blade:ident) => {
        impl ::core::convert::From<$Round> for $Blade
        where
            for<'any> $S: $crate::Real,
        {
            #[inline]
            fn from(round: $Round) -> Self {
                round.to_blade::<Multivector, Self>()
            }
        }

        /// Refused if the blade is flat or its radius is imaginary.
        impl ::core::convert::TryFrom<$Blade> for $Round
        where
            for<'any> $S: $crate::Real,
        {
            type Error = $crate::Error;

            #[inline]
            fn try_from(blade: $Blade) -> $crate::Result<Self> {
                Self::from_blade::<Multivector, _>(&blade)
            }
        }
    };
    (@module $S:ty, $size:literal, $space:literal, $($round:item)*) => {
        impl $crate::__private::Link for conformal::Model {
            type Scalar = $S;
            type Algebra = Multivector;
            type Vector = Vector;
            type Rotor = Rotor;
        }

        #[doc = ::core::concat!("The algebra as the conformal model of ", $space, ".")]
        ///
        /// The last two basis vectors, e₊ and e₋, are the extra ones.
        pub mod conformal {
            #[doc(hidden)]
            #[derive(::core::fmt::Debug, ::core::clone::Clone, ::core::marker::Copy)]
            pub enum Model {}

            type Scalar = <Model as $crate::__private::Link>::Scalar;
            type Algebra = <Model as $crate::__private::Link>::Algebra;
            type Vector = <Model as $crate::__private::Link>::Vector;
            type Rotor = <Model as $crate::__private::Link>::Rotor;

            $($round)*

            /// The point at the origin, (e₋ - e₊)/2.
            #[inline]
            pub fn origin() -> Vector
            where
                for<'any> Scalar: $crate::Real,
            {
                up([<Scalar as $crate::ConstCoefficient>::ZERO; $size])
            }

            /// The point at infinity, e₋ + e₊.
            #[inline]
            pub fn infinity() -> Vector {
                $crate::cga::model::infinity::<Algebra>()
            }

            /// The null vector of a point: `x + x²/2 infinity + origin`.
            #[inline]
            pub fn up(point: impl ::core::convert::Into<[Scalar; $size]>) -> Vector
            where
                for<'any> Scalar: $crate::Real,
            {
                $crate::cga::model::up::<Algebra, $size>(point.into())
            }

            /// The point that a null vector of any weight stands for; for a sphere, its centre.
            ///
            /// # Errors
            /// The vector is at infinity, or is not finite.
            #[inline]
            pub fn down(vector: Vector) -> $crate::Result<[Scalar; $size]>
            where
                for<'any> Scalar: $crate::Real,
            {
                $crate::cga::model::down::<Algebra, $size>(&vector)
            }

            /// The rotor that shifts by `offset`.
            #[inline]
            pub fn translation(offset: impl ::core::convert::Into<[Scalar; $size]>) -> Rotor
            where
                for<'any> Scalar: $crate::Real,
            {
                Rotor::from_even_unchecked($crate::cga::model::translation::<Algebra, $size>(offset.into()))
            }

            /// The rotor that scales about the origin by `factor`.
            ///
            /// # Errors
            /// The factor is not positive and finite.
            #[inline]
            pub fn dilation(factor: Scalar) -> $crate::Result<Rotor>
            where
                for<'any> Scalar: $crate::Real,
            {
                $crate::cga::model::dilation::<Algebra>(factor).map(Rotor::from_even_unchecked)
            }
        }
    };
}
