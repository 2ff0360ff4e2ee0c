//! The traits of `generic`, each forwarding to the method of its name.

#[doc(hidden)]
#[macro_export]
macro_rules! __ga_generic {
    (linear $T:ident, $S:tt) => {
        $crate::__ga_if! { $S: $crate::Real, [impl $crate::generic::Linear<$S> for $T] {
            #[inline]
            fn from_coefficients(coefficients: impl ::core::iter::IntoIterator<Item = $S>) -> Self {
                let mut coefficients = coefficients.into_iter();
                Self::from_array(::core::array::from_fn(|_| coefficients.next().unwrap_or(<$S as $crate::ConstCoefficient>::ZERO)))
            }

            #[inline]
            fn coefficients(self) -> impl ::core::iter::Iterator<Item = $S> {
                self.to_array().into_iter()
            }

            $crate::__ga_generic!(@forward reverse() -> Self; norm() -> $S; normalize() -> $crate::Result<Self>;);
        }}
    };
    (multivector $S:tt) => {
        $crate::__ga_if! { $S: $crate::Real, [impl $crate::generic::AnyMultivector for Multivector] {
            type Scalar = $S;

            #[inline]
            fn part(self, grade: u32) -> Self {
                $crate::__private::grade_part(&self, grade)
            }

            $crate::__ga_generic!(@forward dual() -> Self; exp() -> Self; inverse() -> $crate::Result<Self>;);
        }}
    };
    (rotor $S:tt) => {
        $crate::__ga_if! { $S: $crate::Real, [impl $crate::generic::AnyRotor for Rotor] {
            type Scalar = $S;
            type Vector = Vector;
            type Bivector = Bivector;

            #[inline]
            fn exp(generator: Bivector) -> Self {
                generator.exp()
            }

            $crate::__ga_generic! { @forward
                log() -> $crate::Result<Bivector>; inverse() -> Self; slerp(to: Self, t: $S) -> $crate::Result<Self>;
            }
        }}
    };
    (motor $S:tt) => {
        $crate::__ga_if! { $S: $crate::Real, [impl $crate::generic::AnyMotor for Rotor] {
            #[inline]
            fn from_translation(offset: [$S; 3]) -> Self {
                Self::from_translation(offset)
            }

            #[inline]
            fn from_screw(axis: $crate::pga3::Line<$S>, angle: $S, distance: $S) -> Self {
                Self::from_screw(axis.retie(), angle, distance)
            }

            #[inline]
            fn move_point(self, point: $crate::pga3::Point<$S>) -> $crate::pga3::Point<$S> {
                self.apply(point)
            }
        }}
    };
    (@forward $($method:ident($($argument:ident: $Argument:ty),*) -> $Output:ty;)*) => {$(
        #[inline]
        fn $method(self $(, $argument: $Argument)*) -> $Output {
            Self::$method(self $(, $argument)*)
        }
    )*};
}
