//! SIMD lanes as the scalar of an algebra. A function runs its fast formula on all lanes at once. If it has none,
//! or a lane is out of range, each lane goes through the same algebra over plain floats.

use crate::geometry::flats::{RealOrLanes, Tag};
use crate::kernels::unrolled::element::Packed;
use crate::{ConstCoefficient, Error, Real, Result, pga, pga2, pga3};
use wide::{CmpEq, CmpGe, CmpGt, CmpLe, CmpLt, f32x4, f32x8, f64x2, f64x4};

/// A value that is one value of a plain type in each lane.
#[diagnostic::on_unimplemented(message = "`{Self}` has no SIMD lanes")]
pub trait Laned: Copy {
    /// That type.
    type One: Copy;

    /// Any value, to be filled.
    fn blank() -> Self;
    /// The value in a lane.
    fn lane(&self, lane: usize) -> Self::One;
    /// Replaces it.
    fn set_lane(&mut self, lane: usize, value: Self::One);
}

/// What a printed formula calls. A truth value has all bits of a lane set.
#[allow(missing_docs)]
pub trait Lanes: Laned<One: Real + ConstCoefficient> + ConstCoefficient {
    /// The number of lanes.
    const WIDTH: usize;

    fn lanes_of(constant: f64) -> Self;
    fn lanes_all(truth: Self) -> bool;
    fn lanes_select(truth: Self, then: Self, otherwise: Self) -> Self;
    fn lanes_lt(a: Self, b: Self) -> Self;
    fn lanes_le(a: Self, b: Self) -> Self;
    fn lanes_gt(a: Self, b: Self) -> Self;
    fn lanes_ge(a: Self, b: Self) -> Self;
    fn lanes_eq(a: Self, b: Self) -> Self;
    fn lanes_and(a: Self, b: Self) -> Self;
    fn lanes_or(a: Self, b: Self) -> Self;
    fn lanes_not(a: Self) -> Self;
    fn lanes_is_finite(x: Self) -> Self;
    fn lanes_abs(x: Self) -> Self;
    fn lanes_sqrt(x: Self) -> Self;
    fn lanes_sin(x: Self) -> Self;
    fn lanes_cos(x: Self) -> Self;
    fn lanes_atan2(y: Self, x: Self) -> Self;

    #[inline(always)]
    fn lanes_ne(a: Self, b: Self) -> Self {
        Self::lanes_not(Self::lanes_eq(a, b))
    }
    fn lanes_exp(x: Self) -> Self {
        each::<Self, _>(|lane| x.lane(lane).exp())
    }
    fn lanes_ln(x: Self) -> Self {
        each::<Self, _>(|lane| x.lane(lane).ln())
    }
    fn lanes_ln_1p(x: Self) -> Self {
        each::<Self, _>(|lane| x.lane(lane).ln_1p())
    }
    fn lanes_sinh(x: Self) -> Self {
        each::<Self, _>(|lane| x.lane(lane).sinh())
    }
    fn lanes_cosh(x: Self) -> Self {
        each::<Self, _>(|lane| x.lane(lane).cosh())
    }
}

/// The results of `work` in all lanes of `S`.
#[inline(never)]
pub fn each<S: Lanes, O: Laned>(work: impl Fn(usize) -> O::One) -> O {
    let mut all = O::blank();
    (0..S::WIDTH).for_each(|lane| all.set_lane(lane, work(lane)));
    all
}

/// The same for work that can fail.
///
/// # Errors
/// That of the first lane that fails. With `alloc`, it names the lane.
#[inline(never)]
pub fn try_each<S: Lanes, O: Laned>(work: impl Fn(usize) -> Result<O::One>) -> Result<O> {
    let mut all = O::blank();
    for lane in 0..S::WIDTH {
        let value = work(lane);
        #[cfg(feature = "alloc")]
        let value =
            value.map_err(|cause| Error::AtItem { index: alloc::vec![lane], cause: cause.into() });
        all.set_lane(lane, value?);
    }
    Ok(all)
}

/// A blend in each lane, of parts that can be read only once.
///
/// # Errors
/// Those of `blend`; or there are over 32 parts and no allocator.
#[cold]
pub fn blend<S: Lanes, R: Laned>(
    parts: impl Iterator<Item = (R, S)>,
    blend: impl Fn(&mut dyn Iterator<Item = (R::One, S::One)>) -> Result<R::One>,
) -> Result<R> {
    #[cfg(feature = "alloc")]
    let parts: alloc::vec::Vec<_> = parts.collect();
    #[cfg(not(feature = "alloc"))]
    let parts = {
        let mut parts = parts.fuse();
        let kept: [_; 32] = core::array::from_fn(|_| parts.next().unwrap_or((R::blank(), S::ZERO)));
        parts.next().map_or(Ok(kept), |_| {
            Err(Error::TooLarge { what: "the parts of a blend of lanes", limit: 32 })
        })?
    };
    try_each::<S, R>(|lane| blend(&mut parts.iter().map(|part| part.lane(lane))))
}

/// One lane of a value, as another type with the same slots.
#[inline(always)]
pub fn lane_of<A: Packed<Scalar: Lanes>, B: Packed<Scalar = <A::Scalar as Laned>::One>>(
    all: &A,
    lane: usize,
) -> B {
    B::from_slots(
        #[inline(always)]
        |slot| all.slots()[slot].lane(lane),
    )
}

/// Undoes [`lane_of`].
#[inline(always)]
pub fn set_lane_of<A: Packed<Scalar: Lanes>, B: Packed<Scalar = <A::Scalar as Laned>::One>>(
    all: &mut A,
    lane: usize,
    one: &B,
) {
    A::each_slot(
        #[inline(always)]
        |slot| all.slots_mut()[slot].set_lane(lane, one.slots()[slot]),
    );
}

/// The value with these lanes.
#[inline(always)]
pub fn gathered<A: Packed<Scalar: Lanes + From<[B::Scalar; N]>>, B: Packed, const N: usize>(
    lanes: [B; N],
) -> A {
    A::from_slots(
        #[inline(always)]
        |slot| core::array::from_fn(|lane| lanes[lane].slots()[slot]).into(),
    )
}

impl<T: Laned, const N: usize> Laned for [T; N] {
    type One = [T::One; N];

    fn blank() -> Self {
        [T::blank(); N]
    }

    fn lane(&self, lane: usize) -> Self::One {
        self.map(|item| item.lane(lane))
    }

    fn set_lane(&mut self, lane: usize, value: Self::One) {
        self.iter_mut().zip(value).for_each(|(item, one)| item.set_lane(lane, one));
    }
}

impl<A: Laned, B: Laned> Laned for (A, B) {
    type One = (A::One, B::One);

    fn blank() -> Self {
        (A::blank(), B::blank())
    }

    fn lane(&self, lane: usize) -> Self::One {
        (self.0.lane(lane), self.1.lane(lane))
    }

    fn set_lane(&mut self, lane: usize, value: Self::One) {
        self.0.set_lane(lane, value.0);
        self.1.set_lane(lane, value.1);
    }
}

/// What is the same in all lanes. Of truth values, that is whether all hold.
macro_rules! uniform {
    ($($T:ty: $blank:expr, |$all:ident, $one:ident| $joined:expr;)*) => {$(
        impl Laned for $T {
            type One = Self;

            fn blank() -> Self {
                $blank
            }

            fn lane(&self, _: usize) -> Self {
                *self
            }

            fn set_lane(&mut self, _: usize, value: Self) {
                let ($all, $one) = (*self, value);
                *self = $joined;
            }
        }
    )*};
}

uniform! {
    bool: true, |all, one| all && one;
    i32: 0, |_all, one| one;
    (): (), |all, _one| all;
    crate::EulerOrder: crate::EulerOrder::ALL[0], |_all, one| one;
}

/// Makes a type of some slots a [`Laned`] one.
#[doc(hidden)]
#[macro_export]
macro_rules! __ga_laned {
    ([$($generics:tt)*] $T:ty => $One:ty) => {
        impl<$($generics)*> $crate::__private::lanes::Laned for $T {
            type One = $One;

            #[inline(always)]
            fn blank() -> Self {
                $crate::__private::Packed::BLANK
            }

            #[inline(always)]
            fn lane(&self, lane: usize) -> $One {
                $crate::__private::lanes::lane_of(self, lane)
            }

            #[inline(always)]
            fn set_lane(&mut self, lane: usize, value: $One) {
                $crate::__private::lanes::set_lane_of(self, lane, &value);
            }
        }
    };
}

macro_rules! flats {
    ($S:ident $float:ident $width:literal: $($model:ident::$Flat:ident)*) => {$(
        crate::__ga_laned!([A: Tag + Laned<One: Tag>] $model::tied::$Flat<$S, A> => $model::tied::$Flat<$float, A::One>);

        impl<A: Tag> $model::tied::$Flat<$S, A> {
            /// The value with one of these in each lane.
            #[inline]
            pub fn from_lanes<B: Tag>(lanes: [$model::tied::$Flat<$float, B>; $width]) -> Self {
                gathered(lanes)
            }

            /// The value in each lane.
            #[inline]
            pub fn to_lanes<B: Tag>(self) -> [$model::tied::$Flat<$float, B>; $width] {
                core::array::from_fn(|lane| lane_of(&self, lane))
            }
        }

    )*};
}

/// A value of all lanes, or a `Result` of one.
pub trait Gathered {
    /// The same of one lane.
    type One;

    /// The results of `work` in all lanes of `S`.
    fn gather<S: Lanes>(work: impl Fn(usize) -> Self::One) -> Self;
}

impl<X: Laned> Gathered for X {
    type One = X::One;

    fn gather<S: Lanes>(work: impl Fn(usize) -> X::One) -> Self {
        each::<S, X>(work)
    }
}

impl<X: Laned> Gathered for Result<X> {
    type One = Result<X::One>;

    fn gather<S: Lanes>(work: impl Fn(usize) -> Self::One) -> Self {
        try_each::<S, X>(work)
    }
}

macro_rules! lanes {
    ($($S:ident $float:ident $width:literal),*) => {$(
        impl Laned for $S {
            type One = $float;

            #[inline(always)]
            fn blank() -> Self {
                Self::ZERO
            }

            #[inline(always)]
            fn lane(&self, lane: usize) -> $float {
                self.to_array()[lane]
            }

            #[inline(always)]
            fn set_lane(&mut self, lane: usize, value: $float) {
                let mut lanes = self.to_array();
                lanes[lane] = value;
                *self = lanes.into();
            }
        }

        impl Lanes for $S {
            const WIDTH: usize = $width;

            lanes! { @each
                lanes_select(truth, then, otherwise) = truth.blend(then, otherwise);
                lanes_lt(a, b) = a.simd_lt(b); lanes_le(a, b) = a.simd_le(b); lanes_gt(a, b) = a.simd_gt(b);
                lanes_ge(a, b) = a.simd_ge(b); lanes_eq(a, b) = a.simd_eq(b);
                lanes_and(a, b) = a & b; lanes_or(a, b) = a | b; lanes_not(a) = !a;
                lanes_is_finite(x) = x.is_finite(); lanes_abs(x) = x.abs(); lanes_sqrt(x) = x.sqrt();
                // The reduction of a large angle in lanes would lose its digits.
                lanes_sin(x) = if x.abs().simd_lt(Self::splat(100.0)).all() { x.sin() } else { each::<Self, _>(|lane| Real::sin(x.lane(lane))) };
                lanes_cos(x) = if x.abs().simd_lt(Self::splat(100.0)).all() { x.cos() } else { each::<Self, _>(|lane| Real::cos(x.lane(lane))) };
                lanes_atan2(y, x) = y.atan2(x);
            }

            #[inline(always)]
            fn lanes_of(constant: f64) -> Self {
                Self::splat($float::from_f64(constant))
            }

            #[inline(always)]
            fn lanes_all(truth: Self) -> bool {
                truth.all()
            }
        }

        impl RealOrLanes for $S {
            type Lane = $float;

            fn in_each_lane<const N: usize, const M: usize>(
                inputs: [Self; N],
                work: impl Fn([$float; N]) -> Result<[$float; M]>,
            ) -> Result<[Self; M]> {
                try_each::<Self, _>(|lane| work(inputs.lane(lane)))
            }
        }

        flats! { $S $float $width:
            pga2::Point pga2::Direction pga2::Line pga3::Point pga3::Direction pga3::Line pga3::Plane pga3::Twist pga3::Wrench pga3::Inertia
        }
        crate::__ga_laned!([const N: usize] pga::Point<$S, N> => pga::Point<$float, N>);
        crate::__ga_laned!([const N: usize] pga::Direction<$S, N> => pga::Direction<$float, N>);

    )*};
    (@each $($method:ident($($argument:ident),*) = $value:expr;)*) => {$(
        #[inline(always)]
        fn $method($($argument: Self),*) -> Self {
            $value
        }
    )*};
}

lanes!(f32x4 f32 4, f32x8 f32 8, f64x2 f64 2, f64x4 f64 4);
