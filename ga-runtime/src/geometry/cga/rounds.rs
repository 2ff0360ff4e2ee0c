//! Spheres and circles.
//!
//! A round keeps its centre and radius, because its blade holds the radius only as a small
//! difference of large numbers when it is far from the origin.

use super::form::{Form, lowered, raised};
use super::model;
use crate::base::coefficient::negated_if;
use crate::base::error::require;
use crate::generated::tiers::choose;
use crate::geometry::coordinates::{
    Each, along, clear_length, cross, difference, dot, finite, flatness_scale, is_moderate, length,
    unit,
};
use crate::kernels::unrolled::element::{Layout, Member};
use crate::kernels::unrolled::kernel;
use crate::kernels::unrolled::product::{self as kinds, product};

use crate::{ConstCoefficient, Duality, Real, Result};

/// A sphere in `N` dimensions: a circle in the plane, or a sphere in space.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sphere<T, const N: usize> {
    pub(super) center: [T; N],
    pub(super) radius: T,
}

/// A circle in space.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Circle<T> {
    pub(super) sphere: Sphere<T, 3>,
    pub(super) normal: [T; 3],
}

impl<T: Real + ConstCoefficient, const N: usize> Sphere<T, N> {
    /// The sphere with this centre and radius. [Example](crate::guide::shapes)
    ///
    /// # Errors
    /// The radius is negative, or a value is not finite.
    #[inline]
    pub fn new(center: impl Into<[T; N]>, radius: T) -> Result<Self> {
        let [radius] = finite([radius])?;
        require(radius >= T::ZERO, "the radius is negative")?;
        Ok(Self { center: finite(center.into())?, radius })
    }

    /// The centre. [Example](crate::guide::shapes)
    pub fn center(self) -> [T; N] {
        self.center
    }

    /// The same as [`center`](Self::center).
    #[inline]
    #[must_use]
    pub fn centre(self) -> [T; N] {
        self.center()
    }

    /// The radius. [Example](crate::guide::shapes)
    pub fn radius(self) -> T {
        self.radius
    }

    /// The smallest sphere through the points: each one moves the centre along a new axis.
    fn circumscribe(first: [T; N], others: &[[T; N]]) -> Result<Self> {
        let mut axes = [[T::ZERO; N]; N];
        let (mut center, mut shortest) = ([T::ZERO; N], T::ZERO);
        for (count, &point) in others.iter().enumerate() {
            let side = difference(point, first);
            let reject = |v| axes.iter().fold(v, |v, &axis| along(v, -dot(v, axis), axis));
            let normal = reject(reject(side));
            let flat = "the points lie in a line or plane, so the round through them is flat";
            let scale = if count == 0 {
                length(side)
            } else {
                flatness_scale(first, shortest, length(side))
            };
            let height = clear_length(normal, scale, flat)?;
            shortest = if count == 0 || height < shortest { height } else { shortest };
            axes[count] = unit(normal)?;
            let toward = side.each(|c| c / height);
            center = along(
                center,
                dot(toward, along(side, -(T::ONE + T::ONE), center)).scaled(0.5),
                axes[count],
            );
        }
        Self::new(along(first, T::ONE, center), length(center))
    }

    /// The vector `up(center) - radius²/2 infinity`, or the blade whose dual that is.
    #[doc(hidden)]
    pub fn to_blade<L: Layout<Scalar = T>, B: Member<L>>(self) -> B {
        let shrink = (self.radius * self.radius).scaled(0.5);
        let infinity = kernel::map(&model::infinity::<L>(), |c| c * shrink);
        let vector: L::Vector =
            kernel::sum::<L, _, _, _>(&model::up::<L, N>(self.center), &infinity, true);
        if B::holds(1) {
            kernel::convert::<L, _, B>(&vector)
        } else {
            kernel::duality::<L, _, B>(Duality::Undual, &vector)
        }
    }

    #[doc(hidden)]
    pub fn from_blade<L: Layout<Scalar = T>, B: Member<L>>(blade: &B) -> Result<Self> {
        let vector: L::Vector = if B::holds(1) {
            kernel::convert::<L, _, _>(blade)
        } else {
            kernel::duality::<L, _, _>(Duality::Dual, blade)
        };
        let (center, lift) = model::unweighted::<L, N>(&vector)?;
        Self::from_squared_radius(center, dot(center, center) - lift, dot(center, center))
    }

    /// A radius whose square is negative by no more than rounding beside `scale` is zero.
    pub(super) fn from_squared_radius(center: [T; N], square: T, scale: T) -> Result<Self> {
        let [square] = finite([square])?;
        let is_real =
            square.to_f64() >= -64.0 * <T as crate::Field>::EPSILON * scale.real_modulus();
        require(
            is_real,
            "the radius is imaginary: the round has no real points, as when two shapes miss each other",
        )?;
        Self::new(center, if square > T::ZERO { square.sqrt() } else { T::ZERO })
    }

    /// The centre and radius of the intersection, and the axis that it is normal to.
    #[inline(always)]
    pub(super) fn intersect(self, other: Self) -> Result<(Self, [T; N])> {
        let step = difference(other.center, self.center);
        let gap = clear_length(step, T::ZERO, "the spheres have the same centre")?;
        let axis = step.each(|c| c / gap);
        // Beside the larger radius, the smaller would be only rounding.
        let (small, b, way) = if self.radius > other.radius {
            (other, self.radius, -T::ONE)
        } else {
            (self, other.radius, T::ONE)
        };
        let a = small.radius;
        let offset = (gap + (a - b) * (a + b) / gap).scaled(0.5);
        let (center, square) =
            (along(small.center, offset * way, axis), (a - offset) * (a + offset));
        let is_plain = T::IS_FLOAT.is_some() && is_moderate(square);
        let section = choose(
            is_plain.then(|| Self { center, radius: square.sqrt() }),
            center,
            move |center| {
                // The centres were rounded by their distance from the origin, and the square moves with the gap.
                let scale = a * (a + b) + (length(center) * (a / gap) * b).scaled(0.25);
                Self::from_squared_radius(center, square, scale)
            },
        )?;
        Ok((section, axis))
    }
}

/// Whether floats at `start` are so far from flat that a closed formula gives the round through them. The sides
/// from `start` span a squared area or volume of `span`, of the `power` of their squares, `extent`, at most.
#[inline(always)]
fn is_far_from_flat<T: Real + ConstCoefficient>(
    start: [T; 3],
    span: T,
    extent: T,
    power: u32,
) -> bool {
    let fullness = span / (1..power).fold(extent, |product, _| product * extent);
    let noise = dot(start, start) * T::from_f64(64.0 * T::EPSILON * T::EPSILON);
    T::IS_FLOAT.is_some()
        && is_moderate(span)
        && fullness > T::from_f64(1.0 / f64::from(1_u32 << (8 * power)))
        && fullness * fullness * extent > noise
}

/// The circle through three floats that are far from one line.
#[inline(always)]
fn plain_circle<T: Real + ConstCoefficient>(a: [T; 3], b: [T; 3], c: [T; 3]) -> Option<Circle<T>> {
    let (u, v) = (difference(b, a), difference(c, a));
    let (normal, squares) = (cross(u, v), [dot(u, u), dot(v, v)]);
    let span = dot(normal, normal);
    is_far_from_flat(a, span, squares[0] + squares[1], 2).then_some(())?;
    let step = cross(along(v.each(|c| c * squares[0]), -squares[1], u), normal)
        .each(|c| c / (span + span));
    let sphere = Sphere { center: along(a, T::ONE, step), radius: dot(step, step).sqrt() };
    Some(Circle { sphere, normal: normal.each(|c| c / span.sqrt()) })
}

impl<T: Real + ConstCoefficient> Sphere<T, 2> {
    /// The circle through three points. [Example](crate::guide::shapes)
    ///
    /// # Errors
    /// The points are on one line, or are not finite.
    #[inline]
    pub fn through(a: [T; 2], b: [T; 2], c: [T; 2]) -> Result<Self> {
        let plain = plain_circle(raised(a), raised(b), raised(c));
        let plain =
            plain.map(|circle| Self { center: lowered(circle.center()), radius: circle.radius() });
        choose(plain, [a, b, c], |[a, b, c]| Self::circumscribe(a, &[b, c]))
    }
}

impl<T: Real + ConstCoefficient> Sphere<T, 3> {
    /// The sphere through four points. [Example](crate::guide::shapes)
    ///
    /// # Errors
    /// The points are in one plane, or are not finite.
    #[inline]
    pub fn through(a: [T; 3], b: [T; 3], c: [T; 3], d: [T; 3]) -> Result<Self> {
        let (u, v, w) = (difference(b, a), difference(c, a), difference(d, a));
        let (volume, [x, y, z]) = (dot(u, cross(v, w)), [dot(u, u), dot(v, v), dot(w, w)]);
        let plain = is_far_from_flat(a, volume * volume, x + y + z, 3).then(|| {
            let sum = along(along(cross(v, w).each(|c| c * x), y, cross(w, u)), z, cross(u, v));
            let step = sum.each(|c| c / (volume + volume));
            Self { center: along(a, T::ONE, step), radius: dot(step, step).sqrt() }
        });
        choose(plain, [a, b, c, d], |[a, others @ ..]| Self::circumscribe(a, &others))
    }
}

impl<T: Real + ConstCoefficient> Circle<T> {
    /// The circle with this centre and radius, in the plane with this normal. [Example](crate::guide::shapes)
    ///
    /// # Errors
    /// The radius is negative, the normal is zero, or a value is not finite.
    #[inline]
    pub fn new(center: impl Into<[T; 3]>, radius: T, normal: impl Into<[T; 3]>) -> Result<Self> {
        Ok(Self { sphere: Sphere::new(center, radius)?, normal: unit(normal.into())? })
    }

    /// The circle through three points, which run anticlockwise about its normal. [Example](crate::guide::shapes)
    ///
    /// # Errors
    /// The points are on one line, or are not finite.
    #[inline]
    pub fn through(a: [T; 3], b: [T; 3], c: [T; 3]) -> Result<Self> {
        choose(plain_circle(a, b, c), [a, b, c], |[a, b, c]| {
            let sphere = Sphere::circumscribe(a, &[b, c])?;
            let normal = unit(cross(unit(difference(b, a))?, difference(c, a)))?;
            Ok(Self { sphere, normal })
        })
    }

    /// The centre. [Example](crate::guide::shapes)
    pub fn center(self) -> [T; 3] {
        self.sphere.center
    }

    /// The same as [`center`](Self::center).
    #[inline]
    #[must_use]
    pub fn centre(self) -> [T; 3] {
        self.center()
    }

    /// The radius. [Example](crate::guide::shapes)
    pub fn radius(self) -> T {
        self.sphere.radius
    }

    /// The unit normal of its plane. [Example](crate::guide::shapes)
    pub fn normal(self) -> [T; 3] {
        self.normal
    }

    /// The blade whose dual is the outer product of the circle's sphere and its plane.
    #[doc(hidden)]
    pub fn to_blade<L: Layout<Scalar = T>, B: Member<L>>(self) -> B {
        let height = dot(self.normal, self.sphere.center);
        // The pseudoscalars of the two bases differ in sign, and the circle keeps its orientation.
        let plane = kernel::map(&model::vector::<L>(&self.normal, T::ZERO, height), |c| {
            negated_if(L::HAS_NULL_PAIR, c)
        });
        let sphere = self.sphere.to_blade::<L, L::Vector>();
        let dual: L::Even = product::<L, kinds::Outer, _, _, _>(&plane, &sphere);
        kernel::duality::<L, _, B>(Duality::Undual, &dual)
    }

    #[doc(hidden)]
    pub fn from_blade<L: Layout<Scalar = T>, B: Member<L>>(blade: &B) -> Result<Self> {
        let form = Form::of_blade::<L, B>(blade)?.filter(|form| form.span == 2);
        let (form, square) = form
            .and_then(|form| Some((form, form.square?)))
            .ok_or(crate::Error::Domain("the blade is a line, not a circle"))?;
        Ok(Self {
            sphere: Sphere::from_squared_radius(
                form.center,
                square,
                dot(form.center, form.center),
            )?,
            normal: form.axis,
        })
    }
}
