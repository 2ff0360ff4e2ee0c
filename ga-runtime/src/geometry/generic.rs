//! Bounds for code that is written once for several declarations, such as those of one signature
//! over `f32`, `f64` and dual numbers.

use super::names::Named;
use crate::generated::scaled::{from_null_basis, to_null_basis};
use crate::kernels::unrolled::element::{Layout, Packed};
use crate::{ConstCoefficient, Field, Real, Result};
use core::fmt::Debug;
use core::ops::{Add, BitAnd, BitOr, BitXor, Div, Mul, Neg, Sub};

/// A generated type that is closed under sums and scaling.
pub trait Linear<S>:
    Copy
    + Debug
    + Default
    + PartialEq
    + Neg<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<S, Output = Self>
    + Div<S, Output = Self>
{
    /// The value with these coefficients, in blade order; zero where they run out.
    fn from_coefficients(coefficients: impl IntoIterator<Item = S>) -> Self;
    /// The coefficients, in blade order.
    fn coefficients(self) -> impl Iterator<Item = S>;
    /// Reverses the order of the vectors in each blade.
    #[must_use]
    fn reverse(self) -> Self;
    /// The root of the absolute value of the scalar part of `reverse(self) * self`.
    fn norm(self) -> S;
    /// The value over its norm.
    ///
    /// # Errors
    /// The norm is zero, or the value is not finite.
    fn normalize(self) -> Result<Self>;
}

/// The `Multivector` of any declaration with a real scalar.
pub trait AnyMultivector:
    Linear<Self::Scalar>
    + From<Self::Scalar>
    + Mul<Output = Self>
    + BitXor<Output = Self>
    + BitOr<Output: Into<Self>>
    + BitAnd<Output = Self>
{
    /// The coefficient.
    type Scalar: Real + ConstCoefficient;
    /// The part of one grade.
    #[must_use]
    fn part(self, grade: u32) -> Self;
    /// `self * I⁻¹`; in a degenerate algebra, the right complement.
    #[must_use]
    fn dual(self) -> Self;
    /// The exponential.
    #[must_use]
    fn exp(self) -> Self;
    /// The inverse.
    ///
    /// # Errors
    /// There is none.
    fn inverse(self) -> Result<Self>;
}

/// The `Rotor` of any declaration of two or more dimensions with a real scalar.
pub trait AnyRotor:
    Copy + Debug + Default + PartialEq + Mul<Output = Self> + Neg<Output = Self>
{
    /// The coefficient.
    type Scalar: Real + ConstCoefficient;
    /// The type of grade one.
    type Vector: Linear<Self::Scalar>
        + BitXor<Output = Self::Bivector>
        + BitOr<Output = Self::Scalar>
        + MovedBy<Self>;
    /// The type of grade two.
    type Bivector: Linear<Self::Scalar> + MovedBy<Self>;
    /// The exponential of a bivector.
    fn exp(generator: Self::Bivector) -> Self;
    /// The bivector whose exponential this is.
    ///
    /// # Errors
    /// There is none, as for -1.
    fn log(self) -> Result<Self::Bivector>;
    /// The rotor that undoes this one.
    #[must_use]
    fn inverse(self) -> Self;
    /// The rotor a fraction `t` of the shorter way to `to`.
    ///
    /// # Errors
    /// The step between the two has no logarithm, or a value is not finite.
    fn slerp(self, to: Self, t: Self::Scalar) -> Result<Self>;
    /// Moves `x`.
    fn apply<X: MovedBy<Self>>(self, x: X) -> X {
        x.moved_by(self)
    }
}

/// The `Motor` of any declaration of Cl(3,0,1) with a real scalar.
pub trait AnyMotor: AnyRotor {
    /// The shift by `offset`.
    fn from_translation(offset: [Self::Scalar; 3]) -> Self;
    /// The right-handed turn by `angle` radians about `axis`, with a slide along it.
    fn from_screw(
        axis: super::pga3::Line<Self::Scalar>,
        angle: Self::Scalar,
        distance: Self::Scalar,
    ) -> Self;
    /// The image of a point.
    fn move_point(
        self,
        point: super::pga3::Point<Self::Scalar>,
    ) -> super::pga3::Point<Self::Scalar>;
}

/// What the rotor `R` can move.
pub trait MovedBy<R> {
    /// The image.
    #[must_use]
    fn moved_by(self, rotor: R) -> Self;
}

impl<R, X> MovedBy<R> for X
where
    R: crate::generated::fused::Declared + core::ops::Deref<Target = <R::Algebra as Layout>::Even>,
    X: crate::Movable<R::Algebra>,
{
    #[inline]
    fn moved_by(self, rotor: R) -> Self {
        self.moved(&rotor)
    }
}

/// The same type as `Other`, in a declaration with the same signature.
#[diagnostic::on_unimplemented(
    message = "`{Other}` cannot be cast to `{Self}`",
    note = "the two must have the same name, in declarations of one signature"
)]
pub trait Twin<Other: Packed>: Sized {
    /// Its scalar.
    type Coefficient;
    #[doc(hidden)]
    fn from_twin(other: Other, change: impl FnMut(Other::Scalar) -> Self::Coefficient) -> Self;

    /// The same through `f64`, in which it can also change its basis.
    #[doc(hidden)]
    fn from_real_twin(other: Other) -> Self
    where
        Other::Scalar: Real,
        Self::Coefficient: Real,
    {
        Self::from_twin(other, |c| Real::from_f64(c.to_f64()))
    }
}

#[diagnostic::do_not_recommend]
impl<A: Named, B: Named<Name = A::Name>> Twin<A> for B {
    type Coefficient = B::Scalar;

    #[inline]
    fn from_twin(other: A, mut change: impl FnMut(A::Scalar) -> B::Scalar) -> Self {
        const {
            let is_same = A::Algebra::HAS_NULL_PAIR == B::Algebra::HAS_NULL_PAIR;
            assert!(is_same, "`cast_with` keeps the basis: to change it, use `cast`");
        }
        each_changed(other, &mut change)
    }

    #[inline]
    fn from_real_twin(other: A) -> Self
    where
        A::Scalar: Real,
        B::Scalar: Real,
    {
        let rounded = |other| each_changed(other, |c: A::Scalar| B::Scalar::from_f64(c.to_f64()));
        // The basis changes in the finer of the two scalars.
        let is_finer = <A::Scalar as Field>::EPSILON < <B::Scalar as Field>::EPSILON;
        match (A::Algebra::HAS_NULL_PAIR, B::Algebra::HAS_NULL_PAIR, is_finer) {
            (true, false, true) => rounded(from_null_basis::<A::Algebra, A>(&other, 1.0)),
            (true, false, false) => from_null_basis::<B::Algebra, B>(&rounded(other), 1.0),
            (false, true, true) => rounded(to_null_basis::<A::Algebra, A>(&other, 1.0)),
            (false, true, false) => to_null_basis::<B::Algebra, B>(&rounded(other), 1.0),
            _ => rounded(other),
        }
    }
}

#[inline(always)]
fn each_changed<A: Packed, B: Packed>(a: A, mut change: impl FnMut(A::Scalar) -> B::Scalar) -> B {
    B::from_slots(
        #[inline(always)]
        |slot| change(a.slots()[slot]),
    )
}
