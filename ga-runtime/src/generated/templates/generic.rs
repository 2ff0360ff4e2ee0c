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

            $crate::__ga_generic! { @forward
                dual() -> Self; undual() -> Self; involute() -> Self; conjugate() -> Self; exp() -> Self; norm_squared() -> $S;
                inverse() -> $crate::Result<Self>; log() -> $crate::Result<Self>; sqrt() -> $crate::Result<Self>; tan() -> $crate::Result<Self>;
                powi(exponent: i32) -> $crate::Result<Self>; project(blade: Self) -> $crate::Result<Self>; reject(blade: Self) -> $crate::Result<Self>;
                reflect(normal: Self) -> $crate::Result<Self>; apply(x: Self) -> $crate::Result<Self>;
            }

            #[inline]
            fn left_contraction(self, other: Self) -> Self {
                Self::from(Self::left_contraction(self, other))
            }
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
                nlerp(to: Self, t: $S) -> $crate::Result<Self>; normalize() -> $crate::Result<Self>; sqrt() -> $crate::Result<Self>;
                powf(exponent: $S) -> $crate::Result<Self>; shortest() -> Self;
            }
            $crate::__ga_generic! { @makers
                from_vectors(from: Vector, to: Vector); from_plane_angle(plane: Bivector, angle: $S);
                from_vectors_angle(from: Vector, to: Vector, angle: $S); blend(weighted: impl ::core::iter::IntoIterator<Item = (Self, $S)>);
            }

            #[inline]
            fn identity() -> Self {
                Self::IDENTITY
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

            $crate::__ga_generic! { @forward
                translation() -> [$S; 3]; rotation_part() -> Self; to_homogeneous() -> [[$S; 4]; 4]; to_quaternion() -> [$S; 4];
            }
            $crate::__ga_generic! { @makers
                from_axis_angle(axis: [$S; 3], angle: $S); from_quaternion(xyzw: [$S; 4]); from_homogeneous(rows: [[$S; 4]; 4]);
                from_rotation_translation(xyzw: [$S; 4], offset: [$S; 3]); from_euler(order: $crate::EulerOrder, angles: [$S; 3]);
            }
        }}
    };
    (@makers $($method:ident($($argument:ident: $Argument:ty),*);)*) => {$(
        #[inline]
        fn $method($($argument: $Argument),*) -> $crate::Result<Self> {
            Self::$method($($argument),*)
        }
    )*};
    (@forward $($method:ident($($argument:ident: $Argument:ty),*) -> $Output:ty;)*) => {$(
        #[inline]
        fn $method(self $(, $argument: $Argument)*) -> $Output {
            Self::$method(self $(, $argument)*)
        }
    )*};
}
