//! Spheres and circles.
//!
//! A round keeps its centre and radius, because its blade holds the radius only as a small
//! difference of large numbers when it is far from the origin.

use super::{form::Form, model};
use crate::base::coefficient::negated_if;
use crate::base::error::require;
use crate::geometry::coordinates::{
    along, clear_length, cross, difference, dot, finite, flatness_scale, length, unit,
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
    /// The sphere with this centre and radius.
    ///
    /// # Errors
    /// The radius is negative, or a value is not finite.
    pub fn new(center: impl Into<[T; N]>, radius: T) -> Result<Self> {
        let [radius] = finite([radius])?;
        require(radius >= T::ZERO, "the radius is negative")?;
        Ok(Self { center: finite(center.into())?, radius })
    }

    /// The centre.
    pub fn center(self) -> [T; N] {
        self.center
    }

    /// The same as [`center`](Self::center).
    #[inline]
    #[must_use]
    pub fn centre(self) -> [T; N] {
        self.center()
    }

    /// The radius.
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
            let toward = side.map(|c| c / height);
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
    pub(super) fn intersect(self, other: Self) -> Result<(Self, [T; N])> {
        // Beside the larger radius, the smaller would be only rounding.
        if self.radius > other.radius {
            return other.intersect(self).map(|(section, axis)| (section, axis.map(|c| -c)));
        }
        let step = difference(other.center, self.center);
        let gap = clear_length(step, T::ZERO, "the spheres have the same centre")?;
        let (a, b) = (self.radius, other.radius);
        let offset = (gap + (a - b) * (a + b) / gap).scaled(0.5);
        let axis = unit(step)?;
        let center = along(self.center, offset, axis);
        // The centres were rounded by their distance from the origin, and the square moves with the gap.
        let scale = a * (a + b) + (length(center) * (a / gap) * b).scaled(0.25);
        Ok((Self::from_squared_radius(center, (a - offset) * (a + offset), scale)?, axis))
    }
}

impl<T: Real + ConstCoefficient> Sphere<T, 2> {
    /// The circle through three points.
    ///
    /// # Errors
    /// The points are on one line, or are not finite.
    pub fn through(a: [T; 2], b: [T; 2], c: [T; 2]) -> Result<Self> {
        Self::circumscribe(a, &[b, c])
    }
}

impl<T: Real + ConstCoefficient> Sphere<T, 3> {
    /// The sphere through four points.
    ///
    /// # Errors
    /// The points are in one plane, or are not finite.
    pub fn through(a: [T; 3], b: [T; 3], c: [T; 3], d: [T; 3]) -> Result<Self> {
        Self::circumscribe(a, &[b, c, d])
    }
}

impl<T: Real + ConstCoefficient> Circle<T> {
    /// The circle with this centre and radius, in the plane with this normal.
    ///
    /// # Errors
    /// The radius is negative, the normal is zero, or a value is not finite.
    pub fn new(center: impl Into<[T; 3]>, radius: T, normal: impl Into<[T; 3]>) -> Result<Self> {
        Ok(Self { sphere: Sphere::new(center, radius)?, normal: unit(normal.into())? })
    }

    /// The circle through three points, which run anticlockwise about its normal.
    ///
    /// # Errors
    /// The points are on one line, or are not finite.
    pub fn through(a: [T; 3], b: [T; 3], c: [T; 3]) -> Result<Self> {
        let sphere = Sphere::circumscribe(a, &[b, c])?;
        let normal = unit(cross(unit(difference(b, a))?, difference(c, a)))?;
        Ok(Self { sphere, normal })
    }

    /// The centre.
    pub fn center(self) -> [T; 3] {
        self.sphere.center
    }

    /// The same as [`center`](Self::center).
    #[inline]
    #[must_use]
    pub fn centre(self) -> [T; 3] {
        self.center()
    }

    /// The radius.
    pub fn radius(self) -> T {
        self.sphere.radius
    }

    /// The unit normal of its plane.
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
