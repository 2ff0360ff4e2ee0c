//! Lines, planes and pairs of points.

use crate::base::format::write_lists;
use crate::geometry::coordinates::{Each, along, clear_length, difference, dot, finite, unit};
use crate::geometry::pga3;
use crate::{ConstCoefficient, Real, Result};
use core::fmt;

/// Two points in `N` dimensions, in order. Where two shapes touch, they are the same point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PointPair<T, const N: usize> {
    pub(super) center: [T; N],
    pub(super) radius: T,
    pub(super) direction: [T; N],
}

/// An oriented line in `N` dimensions.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Line<T, const N: usize> {
    pub(super) point: [T; N],
    pub(super) direction: [T; N],
}

/// An oriented plane in space.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Plane<T> {
    pub(super) point: [T; 3],
    pub(super) normal: [T; 3],
}

impl<T: Real + ConstCoefficient, const N: usize> PointPair<T, N> {
    /// The pair of these points. [Example](crate::guide::shapes)
    ///
    /// # Errors
    /// They coincide, or are not finite.
    #[inline]
    pub fn new(first: impl Into<[T; N]>, second: impl Into<[T; N]>) -> Result<Self> {
        let first = first.into();
        let half = difference(second.into(), first).each(|c| c.scaled(0.5));
        let radius = clear_length(half, T::ZERO, "the points coincide")?;
        Ok(Self {
            center: along(first, T::ONE, half),
            radius,
            direction: half.each(|c| c / radius),
        })
    }

    /// The first point and the second. [Example](crate::guide::shapes)
    #[inline]
    pub fn points(self) -> [[T; N]; 2] {
        [-self.radius, self.radius].each(|step| along(self.center, step, self.direction))
    }

    /// The point halfway between them. [Example](crate::guide::shapes)
    pub fn center(self) -> [T; N] {
        self.center
    }

    /// The same as [`center`](Self::center).
    #[inline]
    #[must_use]
    pub fn centre(self) -> [T; N] {
        self.center()
    }

    /// Half of their distance: zero where two shapes touch. [Example](crate::guide::shapes)
    pub fn radius(self) -> T {
        self.radius
    }

    /// The unit direction from the first to the second, or of the tangent. [Example](crate::guide::shapes)
    pub fn direction(self) -> [T; N] {
        self.direction
    }
}

impl<T: Real + ConstCoefficient, const N: usize> Line<T, N> {
    /// The line through `point` along `direction`. [Example](crate::guide::shapes)
    ///
    /// # Errors
    /// The direction is zero, or a value is not finite.
    #[inline]
    pub fn new(point: impl Into<[T; N]>, direction: impl Into<[T; N]>) -> Result<Self> {
        Ok(Self { point: finite(point.into())?, direction: unit(direction.into())? })
    }

    /// The line from one point through another. [Example](crate::guide::shapes)
    ///
    /// # Errors
    /// They coincide, or are not finite.
    #[inline]
    pub fn through(a: [T; N], b: [T; N]) -> Result<Self> {
        Ok(Self { point: a, direction: PointPair::new(a, b)?.direction })
    }

    /// A point of the line. [Example](crate::guide::shapes)
    pub fn point(self) -> [T; N] {
        self.point
    }

    /// The unit direction. [Example](crate::guide::shapes)
    pub fn direction(self) -> [T; N] {
        self.direction
    }

    /// The point of the line that is nearest to `point`. [Example](crate::guide::shapes)
    #[inline]
    pub fn nearest(self, point: [T; N]) -> [T; N] {
        along(self.point, dot(difference(point, self.point), self.direction), self.direction)
    }
}

impl<T: Real + ConstCoefficient> Plane<T> {
    /// The plane through `point` with this normal. [Example](crate::guide::shapes)
    ///
    /// # Errors
    /// The normal is zero, or a value is not finite.
    #[inline]
    pub fn new(point: impl Into<[T; 3]>, normal: impl Into<[T; 3]>) -> Result<Self> {
        Ok(Self { point: finite(point.into())?, normal: unit(normal.into())? })
    }

    /// The plane through three points, which run anticlockwise about its normal. [Example](crate::guide::shapes)
    ///
    /// # Errors
    /// The points are on one line, or are not finite.
    #[inline]
    pub fn through(a: [T; 3], b: [T; 3], c: [T; 3]) -> Result<Self> {
        Ok(Self { point: a, normal: pga3::Plane::through(a.into(), b.into(), c.into())?.normal() })
    }

    /// A point of the plane. [Example](crate::guide::shapes)
    pub fn point(self) -> [T; 3] {
        self.point
    }

    /// The unit normal. [Example](crate::guide::shapes)
    pub fn normal(self) -> [T; 3] {
        self.normal
    }

    /// The distance of `point`, positive on the side of the normal. [Example](crate::guide::shapes)
    #[inline]
    pub fn signed_distance(self, point: [T; 3]) -> T {
        dot(self.normal, difference(point, self.point))
    }
}

macro_rules! shown {
    ($([$($generics:tt)*] $Shape:ty, $shape:ident: $($before:literal $values:expr),* => $after:literal;)*) => {$(
        impl<T: Real + ConstCoefficient + fmt::Display, $($generics)*> fmt::Display for $Shape {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                let $shape = *self;
                write_lists(f, &[$(($before, &$values[..])),*], $after)
            }
        }
    )*};
}

shown! {
    [const N: usize] PointPair<T, N>, pair: "points (" pair.points()[0], ") and (" pair.points()[1] => ")";
    [const N: usize] Line<T, N>, line: "line through (" line.point, ") along (" line.direction => ")";
    [] Plane<T>, plane: "plane through (" plane.point, ") with normal (" plane.normal => ")";
    [const N: usize] super::Sphere<T, N>, sphere: "radius " [sphere.radius], " about (" sphere.center => ")";
    [] super::Circle<T>, circle: "radius " [circle.radius()], " about (" circle.center(), ") with normal (" circle.normal => ")";
}
