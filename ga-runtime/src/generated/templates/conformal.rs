//! The `conformal` submodule of the conformal algebras of the plane and of space.

/// A module cannot name the items of a function body around it, so the submodule reaches the
/// algebra's types through a trait.
#[doc(hidden)]
#[macro_export]
macro_rules! __ga_conformal {
    (2, $S:tt) => {
        $crate::__ga_conformal!(@module $S, 2, "the plane",
            /// A circle. It converts to and from a `Vector` and a `Trivector`.
            pub type Circle = $crate::cga::Sphere<Scalar, 2>;

            $crate::__ga_conformal! { @if $S: $crate::Real, [
                /// The rotor that turns anticlockwise about `center` by `angle` radians.
                ///
                /// # Errors
                /// A value is not finite.
                #[inline]
                pub fn rotation(center: impl ::core::convert::Into<[Scalar; 2]>, angle: Scalar) -> $crate::Result<Rotor>
            ] {
                let ([x, y], [zero, one]) = (center.into(), [0, 1].map(<Scalar as $crate::Field>::from_i32));
                let axis = $crate::cga::Line::new([x, y, zero], [zero, zero, one])?;
                $crate::__private::cga::rotation::<Algebra>(axis, angle).map(Rotor::from_even_unchecked)
            }}
        );
        $crate::__ga_conformal!(@moved $S, 2, Circle PointPair Line);
        $crate::__ga_conformal!(@figure $S, 2, PointPair Bivector Line Trivector);
        $crate::__ga_conformal!(@sphere $S, 2, Trivector);
    };
    (3, $S:tt) => {
        $crate::__ga_conformal!(@module $S, 3, "space",
            /// A sphere. It converts to and from a `Vector` and a `Quadvector`.
            pub type Sphere = $crate::cga::Sphere<Scalar, 3>;
            /// A circle in space. It converts to and from a `Trivector`.
            pub type Circle = $crate::cga::Circle<Scalar>;
            /// An oriented plane. It converts to and from a `Quadvector`.
            pub type Plane = $crate::cga::Plane<Scalar>;

            $crate::__ga_conformal! { @if $S: $crate::Real, [
                /// The rotor of the right-handed turn about `axis` by `angle` radians.
                ///
                /// # Errors
                /// The angle is not finite.
                #[inline]
                pub fn rotation(axis: Line, angle: Scalar) -> $crate::Result<Rotor>
            ] {
                $crate::__private::cga::rotation::<Algebra>(axis, angle).map(Rotor::from_even_unchecked)
            }}
        );
        $crate::__ga_conformal!(@moved $S, 3, Sphere Circle PointPair Line Plane);
        $crate::__ga_conformal!(@figure $S, 3, PointPair Bivector Line Trivector Plane Quadvector);
        $crate::__ga_conformal!(@sphere $S, 3, Quadvector);
        $crate::__ga_conformal!(@round $S, $crate::cga::Circle<$S>, Trivector);
    };
    // Inside the module, only a built-in name of the scalar is in scope.
    (@if f32: $($rest:tt)*) => { $crate::__ga_if! { f32: $($rest)* } };
    (@if f64: $($rest:tt)*) => { $crate::__ga_if! { f64: $($rest)* } };
    (@if $S:tt: $($rest:tt)*) => { $crate::__ga_if! { Scalar: $($rest)* } };
    (@sphere $S:tt, $size:literal, $Direct:ident) => {
        $crate::__ga_conformal!(@round $S, $crate::cga::Sphere<$S, $size>, Vector);
        $crate::__ga_conformal!(@round $S, $crate::cga::Sphere<$S, $size>, $Direct);
    };
    (@round $S:tt, $Round:ty, $Blade:ident) => {
        $crate::__ga_if! { $S: $crate::Real, [impl ::core::convert::From<$Round> for $Blade] {
            #[inline]
            fn from(round: $Round) -> Self {
                round.to_blade::<Multivector, Self>()
            }
        }}

        $crate::__ga_if! { $S: $crate::Real, [
            /// Refused if the blade is flat or its radius is imaginary.
            impl ::core::convert::TryFrom<$Blade> for $Round
        ] {
            type Error = $crate::Error;

            #[inline]
            fn try_from(blade: $Blade) -> $crate::Result<Self> {
                Self::from_blade::<Multivector, _>(&blade)
            }
        }}
    };
    (@moved $S:tt, $size:literal, $($Figure:ident)*) => {$(
        $crate::__ga_if! { $S: $crate::Real, [
            /// NaN if the image is of another kind, which `conformal::transform` can give.
            impl $crate::Movable<Multivector> for conformal::$Figure
        ] {
            #[inline]
            fn moved(self, rotor: &Even) -> Self {
                $crate::__private::cga::moved::<Multivector, $size, _>(rotor, self)
            }

            fn move_all(figures: &mut [Self], rotor: &Even) {
                for figure in figures {
                    *figure = $crate::__private::cga::moved::<Multivector, $size, _>(rotor, *figure);
                }
            }
        }}
    )*};
    (@figure $S:tt, $size:literal, $($Figure:ident $Blade:ident)*) => {$(
        $crate::__ga_if! { $S: $crate::Real, [impl ::core::convert::From<conformal::$Figure> for $Blade] {
            #[inline]
            fn from(figure: conformal::$Figure) -> Self {
                $crate::__private::cga::to_blade::<Multivector, $size, _>(figure)
            }
        }}

        $crate::__ga_if! { $S: $crate::Real, [
            /// Refused if the blade stands for another kind of shape.
            impl ::core::convert::TryFrom<$Blade> for conformal::$Figure
        ] {
            type Error = $crate::Error;

            #[inline]
            fn try_from(blade: $Blade) -> $crate::Result<Self> {
                $crate::__private::cga::from_blade::<Multivector, $size, _>(&blade)
            }
        }}
    )*};
    // A module that is imported along with its function, so that `#[fused]` knows the function.
    (@mark $($function:ident)*) => {$(
        #[doc(hidden)]
        pub mod $function {
            #[allow(unused_imports)]
            pub use super::$function as function;
            #[allow(missing_debug_implementations, missing_copy_implementations)]
            pub enum Link {}
        }
    )*};
    (@id $S:tt: $($Bound:path, $position:literal $function:ident $Arguments:ty;)*) => {$(
        $crate::__ga_declared!(conformal::$function::Link);
        $crate::__ga_if! { $S: $Bound, [impl $crate::__private::DeclaredFunction<$position> for Multivector] {
            #[inline(always)]
            fn id() -> ::core::any::TypeId {
                $crate::__private::function_id::<$Arguments, _>(&conformal::$function)
            }
        }}
    )*};
    (@module $S:tt, $size:literal, $space:literal, $($round:item)*) => {
        $crate::__ga_conformal! { @id $S:
            $crate::Real, 0 up [$S; $size];
            $crate::Real, 1 translation [$S; $size];
            $crate::Real, 2 origin ();
            $crate::ConstCoefficient, 3 infinity ();
        }

        #[doc = ::core::concat!("The algebra as the conformal model of ", $space, ".")]
        ///
        /// The last two basis vectors are the extra ones: `no` and `ni`, or e₊ and e₋.
        pub mod conformal {
            $crate::__ga_conformal!(@mark up origin infinity translation);

            #[doc(hidden)]
            pub mod __outer {
                pub type Multivector = <super::up::Link as $crate::__private::Declared>::Algebra;
                pub type Scalar = <Multivector as $crate::__private::Packed>::Scalar;
                pub type Vector = <Multivector as $crate::__private::Layout>::Vector;
                pub type Rotor = <Multivector as $crate::__private::Layout>::Rotor;
            }
            use __outer::{Multivector as Algebra, Rotor, Scalar, Vector};

            $($round)*
            /// Two points in order. They convert to and from a `Bivector`.
            pub type PointPair = $crate::cga::PointPair<Scalar, $size>;
            /// An oriented line. It converts to and from a `Trivector`.
            pub type Line = $crate::cga::Line<Scalar, $size>;
            /// Whatever a blade stands for.
            pub type Shape = $crate::cga::Shape<Scalar, $size, Circle>;

            $crate::__ga_conformal! { @if $S: $crate::Real, [
                /// The shape whose points `x` have `up(x) ^ blade = 0`. A vector that is not null stands
                /// for the shape whose dual it is.
                ///
                /// # Errors
                /// The value is zero, no blade or not finite, or is a scalar or the dual of a lower flat.
                #[inline]
                pub fn classify(blade: impl $crate::Member<Algebra>) -> $crate::Result<Shape>
            ] {
                $crate::__private::cga::classify::<Algebra, $size, Circle>(&blade)
            }}

            $crate::__ga_conformal! { @if $S: $crate::Real, [
                /// The image of a point or shape under any rotor, which can turn a round into a flat.
                ///
                /// # Errors
                /// A value is not finite.
                #[inline]
                pub fn transform(rotor: Rotor, figure: impl $crate::cga::Figure<Scalar, $size, Circle = Circle>) -> $crate::Result<Shape>
            ] {
                $crate::__private::cga::transform::<Algebra, $size, _>(&rotor, figure)
            }}

            $crate::__ga_conformal! { @if $S: $crate::Real, [
                /// The value, to display in the basis of `no`, the origin, and `ni`, infinity.
                #[inline]
                pub fn null_basis(x: impl $crate::Member<Algebra>) -> $crate::cga::NullBasis<Scalar>
            ] {
                $crate::cga::NullBasis::of::<Algebra, _>(&x)
            }}

            $crate::__ga_conformal! { @if $S: $crate::Real, [
                /// The point at the origin: `no`, or (e₋ - e₊)/2.
                #[inline]
                pub fn origin() -> Vector
            ] {
                up([<Scalar as $crate::ConstCoefficient>::ZERO; $size])
            }}

            /// The point at infinity: `ni`, or e₋ + e₊.
            #[inline]
            pub fn infinity() -> Vector {
                $crate::__private::cga::infinity::<Algebra>()
            }

            $crate::__ga_conformal! { @if $S: $crate::Real, [
                /// The null vector of a point: `x + x²/2 infinity + origin`.
                #[inline]
                pub fn up(point: impl ::core::convert::Into<[Scalar; $size]>) -> Vector
            ] {
                $crate::__private::cga::up::<Algebra, $size>(point.into())
            }}

            $crate::__ga_conformal! { @if $S: $crate::Real, [
                /// The point that a null vector of any weight stands for; for a sphere, its centre.
                ///
                /// # Errors
                /// The vector is at infinity, or is not finite.
                #[inline]
                pub fn down(vector: Vector) -> $crate::Result<[Scalar; $size]>
            ] {
                $crate::__private::cga::down::<Algebra, $size>(&vector)
            }}

            $crate::__ga_conformal! { @if $S: $crate::Real, [
                /// The rotor that shifts by `offset`.
                #[inline]
                pub fn translation(offset: impl ::core::convert::Into<[Scalar; $size]>) -> Rotor
            ] {
                Rotor::from_even_unchecked($crate::__private::cga::translation::<Algebra, $size>(offset.into()))
            }}

            $crate::__ga_conformal! { @if $S: $crate::Real, [
                /// The rotor that scales about the origin by `factor`.
                ///
                /// # Errors
                /// The factor is not positive and finite.
                #[inline]
                pub fn dilation(factor: Scalar) -> $crate::Result<Rotor>
            ] {
                $crate::__private::cga::dilation::<Algebra>(factor).map(Rotor::from_even_unchecked)
            }}
        }
    };
}
