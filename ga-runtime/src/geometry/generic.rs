//! Bounds for code that is written once for several declarations, such as those of one signature
//! over `f32`, `f64` and dual numbers.

use super::names::Named;
use crate::generated::scaled::{from_null_basis, to_null_basis};
use crate::kernels::unrolled::element::{Layout, Packed};
use crate::{ConstCoefficient, Error, Field, Real, Result};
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

/// Methods that generated types have. Another `impl` may leave them out, and they then give an error.
macro_rules! optional {
    ($($(#[$doc:meta])* fn $method:ident($($own:ident)? $(; $($argument:ident: $Argument:ty),*)?) -> $Output:ty;)*) => {$(
        $(#[$doc])*
        ///
        /// # Errors
        /// As the method of this name on a generated type; or this `impl` does not provide it.
        fn $method($($own,)? $($($argument: $Argument),*)?) -> Result<$Output> {
            let _ = ($($($argument,)*)?);
            Err(Error::Domain(concat!("this type does not provide `", stringify!($method), "`")))
        }
    )*};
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

    /// The number of basis vectors.
    #[must_use]
    fn dimension() -> usize {
        Self::default().coefficients().count().max(1).ilog2() as usize
    }
    /// The basis vector at a position, counted from zero; none past the dimension.
    #[must_use]
    fn basis_vector(position: usize) -> Option<Self> {
        (position < Self::dimension()).then(|| unit(position + 1))
    }
    /// The outer product of all basis vectors, in order.
    #[must_use]
    fn pseudoscalar() -> Self {
        unit((1 << Self::dimension()) - 1)
    }
    /// The coefficient of 1.
    fn scalar_part(self) -> Self::Scalar {
        self.coefficients().next().unwrap_or(Self::Scalar::ZERO)
    }
    /// The scalar part of `reverse(self) * self`, which can be negative.
    fn norm_squared(self) -> Self::Scalar {
        (self.reverse() * self).scalar_part()
    }
    /// Negates the odd grades.
    #[must_use]
    fn involute(self) -> Self {
        (1..=Self::dimension() as u32)
            .step_by(2)
            .fold(self, |x, grade| x - self.part(grade) - self.part(grade))
    }
    /// The reverse of the involute.
    #[must_use]
    fn conjugate(self) -> Self {
        self.involute().reverse()
    }
    /// Undoes [`dual`](Self::dual).
    #[must_use]
    fn undual(self) -> Self {
        // The dual of the dual keeps or negates each grade.
        self.dual().dual().dual()
    }
    /// `self * x * reverse(self)`.
    #[must_use]
    fn sandwich(self, x: Self) -> Self {
        self * x * self.reverse()
    }
    /// Half of `self * other - other * self`.
    #[must_use]
    fn commutator(self, other: Self) -> Self {
        (self * other - other * self) * Self::Scalar::from_f64(0.5)
    }
    /// Half of `self * other + other * self`.
    #[must_use]
    fn anticommutator(self, other: Self) -> Self {
        (self * other + other * self) * Self::Scalar::from_f64(0.5)
    }
    /// The scalar part of the product.
    fn scalar_product(self, other: Self) -> Self::Scalar {
        (self * other).scalar_part()
    }
    /// The terms of the product that take the grade of `self` from that of `other`.
    #[must_use]
    fn left_contraction(self, other: Self) -> Self {
        let top = Self::dimension() as u32;
        let pairs = (0..=top).flat_map(|high| (0..=high).map(move |low| (low, high)));
        pairs.fold(Self::default(), |sum, (low, high)| {
            sum + (self.part(low) * other.part(high)).part(high - low)
        })
    }
    /// The terms of the product that take the grade of `other` from that of `self`.
    #[must_use]
    fn right_contraction(self, other: Self) -> Self {
        other.reverse().left_contraction(self.reverse()).reverse()
    }
    /// Whether no coefficient is NaN or infinite.
    fn is_finite(self) -> bool {
        self.coefficients().all(|own| own.to_f64().is_finite())
    }

    optional! {
        /// The principal logarithm.
        fn log(self) -> Self;
        /// The principal square root.
        fn sqrt(self) -> Self;
        /// The tangent.
        fn tan(self) -> Self;
        /// A whole power.
        fn powi(self; exponent: i32) -> Self;
        /// The part that lies in a blade.
        fn project(self; blade: Self) -> Self;
        /// What [`project`](Self::project) leaves.
        fn reject(self; blade: Self) -> Self;
        /// The mirror image in the hyperplane normal to a vector.
        fn reflect(self; normal: Self) -> Self;
        /// The isometry of this versor.
        fn apply(self; x: Self) -> Self;
    }
}

/// The value whose only coefficient is a one at this place.
fn unit<S: ConstCoefficient, X: Linear<S>>(place: usize) -> X {
    X::from_coefficients(core::iter::repeat_n(S::ZERO, place).chain([S::ONE]))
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

    /// The number of basis vectors.
    #[must_use]
    fn dimension() -> usize {
        Self::Vector::default().coefficients().count()
    }
    /// The basis vector at a position, counted from zero; none past the dimension.
    #[must_use]
    fn basis_vector(position: usize) -> Option<Self::Vector> {
        (position < Self::dimension()).then(|| unit(position))
    }
    /// The rotor that moves nothing.
    #[must_use]
    fn identity() -> Self {
        Self::exp(Self::Bivector::default())
    }
    /// The reverse, which undoes this rotor.
    #[must_use]
    fn reverse(self) -> Self {
        self.inverse()
    }
    /// This rotor or its negative: the one that goes the short way.
    #[must_use]
    fn shortest(self) -> Self {
        Self::identity().slerp(self, Self::Scalar::ONE).unwrap_or(self)
    }
    /// That fraction of the motion.
    ///
    /// # Errors
    /// The rotor has no logarithm.
    fn powf(self, exponent: Self::Scalar) -> Result<Self> {
        self.log().map(|generator| Self::exp(generator * exponent))
    }
    /// Half of the motion.
    ///
    /// # Errors
    /// The rotor has no logarithm.
    fn sqrt(self) -> Result<Self> {
        self.powf(Self::Scalar::from_f64(0.5))
    }
    /// Moves many values in place.
    fn apply_slice<X: MovedBy<Self> + Copy>(self, values: &mut [X]) {
        values.iter_mut().for_each(|value| *value = value.moved_by(self));
    }

    optional! {
        /// Removes the drift that many products leave.
        fn normalize(self) -> Self;
        /// Interpolates along a straight line, and takes the nearest rotor.
        fn nlerp(self; to: Self, t: Self::Scalar) -> Self;
        /// The rotor nearest to a weighted sum.
        fn blend(; weighted: impl IntoIterator<Item = (Self, Self::Scalar)>) -> Self;
        /// The rotor that turns the direction of `from` into that of `to`.
        fn from_vectors(; from: Self::Vector, to: Self::Vector) -> Self;
        /// The turn by `angle` radians in a plane.
        fn from_plane_angle(; plane: Self::Bivector, angle: Self::Scalar) -> Self;
        /// The turn by `angle` radians from one vector toward another.
        fn from_vectors_angle(; from: Self::Vector, to: Self::Vector, angle: Self::Scalar) -> Self;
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

    /// Where the origin goes.
    fn translation(self) -> [Self::Scalar; 3] {
        self.move_point(super::pga3::Point::ORIGIN).to_array()
    }
    /// The shift that follows [`rotation_part`](Self::rotation_part).
    #[must_use]
    fn translation_part(self) -> Self {
        Self::from_translation(self.translation())
    }
    /// The turn about the origin.
    #[must_use]
    fn rotation_part(self) -> Self {
        self.translation_part().inverse() * self
    }
    /// The matrix that acts on a point's coordinates followed by 1, indexed `[row][column]`.
    fn to_homogeneous(self) -> [[Self::Scalar; 4]; 4] {
        let (turn, one) =
            (
                self.rotation_part(),
                |holds| if holds { Self::Scalar::ONE } else { Self::Scalar::ZERO },
            );
        let columns = [0, 1, 2]
            .map(|axis| turn.move_point([0, 1, 2].map(|own| one(own == axis)).into()).to_array());
        super::coordinates::to_homogeneous(
            [0, 1, 2].map(|row| columns.map(|column| column[row])),
            self.translation(),
        )
    }
    /// The turn, as `[x, y, z, w]`.
    fn to_quaternion(self) -> [Self::Scalar; 4] {
        let [x, y, z, _] = self.to_homogeneous().map(|[x, y, z, _]| [x, y, z]);
        super::quaternion::from_matrix([x, y, z]).unwrap_or([Self::Scalar::from_f64(f64::NAN); 4])
    }
    /// The angles of the turn.
    fn to_euler(self, order: crate::EulerOrder) -> [Self::Scalar; 3] {
        super::euler::to_euler(order, self.to_quaternion())
    }

    optional! {
        /// The right-handed turn by `angle` radians about an axis through the origin.
        fn from_axis_angle(; axis: [Self::Scalar; 3], angle: Self::Scalar) -> Self;
        /// The turn of the quaternion `[x, y, z, w]`.
        fn from_quaternion(; xyzw: [Self::Scalar; 4]) -> Self;
        /// The turn of a quaternion, and then a shift.
        fn from_rotation_translation(; xyzw: [Self::Scalar; 4], offset: [Self::Scalar; 3]) -> Self;
        /// Three turns about the origin.
        fn from_euler(; order: crate::EulerOrder, angles: [Self::Scalar; 3]) -> Self;
        /// The motor of a homogeneous matrix.
        fn from_homogeneous(; rows: [[Self::Scalar; 4]; 4]) -> Self;
    }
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
