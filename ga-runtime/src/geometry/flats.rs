//! What the projective models share: the traits that let one method take a point, a line or a
//! plane, and what each of those has in common.

use crate::{ConstCoefficient, Real, Result};

/// What a point, line or plane is tied to: the `Multivector` of a generated algebra, or `()`.
pub trait Tag: Copy + PartialEq + Send + Sync {}

impl<A: Copy + PartialEq + Send + Sync> Tag for A {}

/// Lets a struct with only public coordinates depend on its algebra.
#[doc(hidden)]
pub trait Carries<T> {
    type Scalar;
}

impl<A, T> Carries<T> for A {
    type Scalar = T;
}

/// `T` itself.
pub type Coordinate<T, A> = <A as Carries<T>>::Scalar;

/// A plane, line or point in `N` dimensions, as a map that reverses each direction normal to it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is no mirror",
    note = "use a `Plane`, `Line` or `Point`; for a blade or versor, write `versor.apply(x)?`"
)]
pub trait Mirror<T, const N: usize>: Copy {
    /// The image of a point.
    fn mirror_point(self, point: [T; N]) -> [T; N];
    /// The image of a direction.
    fn mirror_direction(self, direction: [T; N]) -> [T; N];
}

/// The mirror image.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be reflected in `{In}`",
    note = "use a `Plane`, `Line` or `Point`; for a blade or versor, write `versor.apply(x)?`"
)]
pub trait Reflect<In> {
    /// The mirror image, whose points and directions are those of `self`, mirrored.
    fn reflect(self, mirror: In) -> Self;
}

/// What a motor can be found between.
#[diagnostic::on_unimplemented(
    message = "no motor is found between two of `{Self}`",
    note = "use points, directions, lines or planes"
)]
pub trait Between<Coefficients> {
    /// The coefficients of the smallest motion that takes `self` to `to`.
    #[doc(hidden)]
    fn motor_to(self, to: Self) -> Result<Coefficients>;
}

/// The smallest flat that holds both.
#[diagnostic::on_unimplemented(message = "`{Self}` and `{Other}` have no join")]
pub trait Join<Other> {
    /// The kind of flat that holds both.
    type Output;

    /// The smallest flat that holds both.
    ///
    /// # Errors
    /// One lies in the other, or a value is not finite.
    fn join(self, other: Other) -> Result<Self::Output>;
}

/// The intersection.
#[diagnostic::on_unimplemented(message = "`{Self}` and `{Other}` have no meet")]
pub trait Meet<Other> {
    /// The kind of flat that both hold.
    type Output;

    /// The intersection.
    ///
    /// # Errors
    /// The two are parallel or skew, or a value is not finite.
    fn meet(self, other: Other) -> Result<Self::Output>;
}

/// The shortest distance.
#[diagnostic::on_unimplemented(message = "there is no distance from `{Self}` to `{Other}`")]
pub trait Distance<Other> {
    /// The scalar.
    type Output;

    /// The shortest distance.
    fn distance(self, other: Other) -> Self::Output;
}

/// The angle.
#[diagnostic::on_unimplemented(message = "there is no angle between `{Self}` and `{Other}`")]
pub trait Angle<Other> {
    /// The scalar.
    type Output;

    /// The angle in radians.
    fn angle(self, other: Other) -> Self::Output;
}

/// The orthogonal projection.
#[diagnostic::on_unimplemented(message = "`{Self}` cannot be projected onto `{Other}`")]
pub trait Project<Other> {
    /// `Self`, or a `Result` of it where the image can collapse.
    type Output;

    /// The orthogonal projection onto `other`; onto a point, the parallel flat through it.
    fn project(self, other: Other) -> Self::Output;
}

/// A real scalar, or SIMD lanes of one. Lanes take a call with this bound one after another.
#[diagnostic::on_unimplemented(
    message = "this operation needs real coefficients, and `{Self}` does not implement `ga_runtime::Real`"
)]
pub trait RealOrLanes: ConstCoefficient {
    /// The scalar of one lane.
    #[doc(hidden)]
    type Lane: Real + ConstCoefficient;

    /// The results of `work` in each lane, or the first error.
    #[doc(hidden)]
    fn in_each_lane<const N: usize, const M: usize>(
        inputs: [Self; N],
        work: impl Fn([Self::Lane; N]) -> Result<[Self::Lane; M]>,
    ) -> Result<[Self; M]>;
}

impl<T: Real + ConstCoefficient> RealOrLanes for T {
    type Lane = T;

    #[inline(always)]
    fn in_each_lane<const N: usize, const M: usize>(
        inputs: [T; N],
        work: impl Fn([T; N]) -> Result<[T; M]>,
    ) -> Result<[T; M]> {
        work(inputs)
    }
}

/// Implements one of the traits for pairs of flats.
macro_rules! relate {
    ($Trait:ident::$method:ident -> $Return:ty {
        $($A:ident $a:ident, $B:ident $b:ident => $Output:ty: $body:expr;)*
    }) => {$(
        impl<T: Real + ConstCoefficient, A: Tag, B: Tag> $Trait<$B<T, B>> for $A<T, A> {
            type Output = $Output;

            #[inline(always)]
            fn $method(self, other: $B<T, B>) -> $Return {
                let ($a, $b): (Self, $B<T, A>) = (self, other.retie());
                $body
            }
        }

        #[cfg(feature = "simd")]
        relate!(@lanes f32x4 f32x8 f64x2 f64x4: [$Trait $method $A $B, $Output, $Return]);
    )*};
    (@lanes $($S:ident)*: $row:tt) => { $(relate!(@lane $S $row);)* };
    (@lane $S:ident [$Trait:ident $method:ident $A:ident $B:ident, $Output:ty, $Return:ty]) => {
        const _: () = {
            use crate::geometry::lanes::{Gathered, Laned};
            type T = wide::$S;

            impl<A: Tag + Laned<One: Tag>, B: Tag + Laned<One: Tag>> $Trait<$B<T, B>> for $A<T, A> {
                type Output = $Output;

                fn $method(self, other: $B<T, B>) -> $Return {
                    Gathered::gather::<T>(|lane| $Trait::$method(self.lane(lane), other.lane(lane)))
                }
            }
        };
    };
}

/// Gives a flat its layout, the operators of its blade, whose grade is `$K`, and methods that need
/// no trait import.
macro_rules! flat {
    (@operators $Flat:ident, $K:ident: $($Op:ident $op:ident)*) => {$(
        /// As on its blade, and the result is a blade.
        impl<T, A, Rhs> core::ops::$Op<Rhs> for $Flat<T, A>
        where
            A: crate::kernels::unrolled::element::Layout,
            typenum::$K: crate::ops::GradeOf<A, Part: From<Self> + core::ops::$Op<Rhs>>,
        {
            type Output = <<typenum::$K as crate::ops::GradeOf<A>>::Part as core::ops::$Op<Rhs>>::Output;

            #[inline]
            fn $op(self, rhs: Rhs) -> Self::Output {
                core::ops::$Op::$op(<typenum::$K as crate::ops::GradeOf<A>>::Part::from(self), rhs)
            }
        }
    )*};
    ($Flat:ident, $K:ident, $blank:expr, [$($slot:literal)*]) => {
        flat!(@common $Flat, $K, $blank, [$($slot)*]);
        flat!(@operators $Flat, $K: Mul mul Add add Sub sub);

        /// The same flat, with the other orientation.
        impl<T: ConstCoefficient, A: Tag> core::ops::Neg for $Flat<T, A> {
            type Output = Self;

            #[inline]
            fn neg(self) -> Self {
                crate::kernels::unrolled::kernel::map(&self, |c| -c)
            }
        }
    };
    (@common $Flat:ident, $K:ident, $blank:expr, [$($slot:literal)*]) => {
        flat!(@operators $Flat, $K: BitXor bitxor BitOr bitor BitAnd bitand);
        flat!(@layout $Flat, $blank, [$($slot)*]);
        flat!(@relations $Flat);
    };
    (@layout $Flat:ident, $blank:expr, [$($slot:literal)*]) => {
        impl<T: ConstCoefficient, A: Tag + crate::kernels::unrolled::element::Layout> From<$Flat<T, A>> for $Flat<T, ()> {
            #[inline]
            fn from(tied: $Flat<T, A>) -> Self {
                tied.retie()
            }
        }

        impl<T: ConstCoefficient, A: Tag + crate::kernels::unrolled::element::Layout> From<$Flat<T, ()>> for $Flat<T, A> {
            #[inline]
            fn from(free: $Flat<T, ()>) -> Self {
                free.retie()
            }
        }

        impl<T, A: crate::kernels::unrolled::element::Layout> crate::generated::fused::Declared for $Flat<T, A> {
            type Algebra = A;
        }

        // SAFETY: the struct is `repr(C)` and its fields are this many values of `T`.
        unsafe impl<T: ConstCoefficient, A: Tag> crate::kernels::unrolled::element::Packed for $Flat<T, A> {
            type Scalar = T;
            type Slots = crate::kernels::unrolled::unroll::Slots<16>;
            const LEN: usize = [$($slot),*].len();
            const BLANK: Self = $blank;
        }

        impl<T: ConstCoefficient, A: Tag> $Flat<T, A> {
            /// The same value in another generated algebra of this signature and scalar, or in none.
            #[inline(always)]
            pub fn retie<B: Tag>(self) -> $Flat<T, B> {
                self.cast_with(|c| c)
            }

            /// The same value with another scalar, such as `f32` for `f64`.
            #[inline]
            pub fn cast<U: Real + ConstCoefficient, B: Tag>(self) -> $Flat<U, B>
            where
                T: Real,
            {
                self.cast_with(|c| U::from_f64(c.to_f64()))
            }

            #[inline(always)]
            fn cast_with<U: ConstCoefficient, B: Tag>(self, change: impl Fn(T) -> U) -> $Flat<U, B> {
                use crate::kernels::unrolled::element::Packed;
                Packed::from_slots(#[inline(always)] |slot| change(self.slots()[slot]))
            }

            /// Whether no coordinate is NaN or infinite. [Example](crate::guide::motors)
            #[inline]
            pub fn is_finite(self) -> bool
            where
                T: Real,
            {
                crate::generated::functions::is_finite(&self)
            }

                    }
    };
    (@relations $Flat:ident) => {
        impl<T, A> $Flat<T, A> {
            /// The mirror image in a plane, line or point. [Example](crate::guide::motors)
            #[inline]
            #[must_use]
            pub fn reflect<In>(self, mirror: In) -> Self
            where
                Self: Reflect<In>,
            {
                Reflect::reflect(self, mirror)
            }

/// The smallest flat that holds both. [Example](crate::guide::motors)
            ///
            /// # Errors
            /// One lies in the other, or a value is not finite.
            #[inline(always)]
            pub fn join<Other>(self, other: Other) -> Result<<Self as Join<Other>>::Output>
            where
                Self: Join<Other>,
            {
                Join::join(self, other)
            }

            /// The intersection. [Example](crate::guide::motors)
            ///
            /// # Errors
            /// The two are parallel or skew, or a value is not finite.
            #[inline(always)]
            pub fn meet<Other>(self, other: Other) -> Result<<Self as Meet<Other>>::Output>
            where
                Self: Meet<Other>,
            {
                Meet::meet(self, other)
            }

            /// The shortest distance to a point, line or plane. [Example](crate::guide::motors)
            #[inline]
            pub fn distance<Other>(self, other: Other) -> T
            where
                Self: Distance<Other, Output = T>,
            {
                Distance::distance(self, other)
            }

            /// The angle between directions or normals, from 0 to π; between a line and a plane,
            /// from 0 to π/2. [Example](crate::guide::motors)
            #[inline]
            pub fn angle<Other>(self, other: Other) -> T
            where
                Self: Angle<Other, Output = T>,
            {
                Angle::angle(self, other)
            }

            /// The orthogonal projection onto `other`; onto a point, the parallel flat through it.
            /// [Example](crate::guide::motors)
            #[inline]
            pub fn project<Other>(self, other: Other) -> <Self as Project<Other>>::Output
            where
                Self: Project<Other>,
            {
                Project::project(self, other)
            }
        }
    };
}

/// `Display`, as a name and its arguments. The width is that of the whole.
macro_rules! shown {
    ($($Flat:ident $flat:ident: $($before:literal $values:expr),* => $after:literal;)*) => {$(
        impl<T: ConstCoefficient + core::fmt::Display, A: Tag> core::fmt::Display for $Flat<T, A> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                let $flat = *self;
                crate::base::format::write_lists(f, &[$(($before, &$values[..])),*], $after)
            }
        }
    )*};
}

pub(super) use {flat, relate, shown};
