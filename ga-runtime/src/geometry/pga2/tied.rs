//! The types with the algebra `A` that they belong to, which the operators need in order to name
//! their blades.

use crate::geometry::angles::angle;
use crate::geometry::coordinates::{Each, along, clear_length, difference, dot, finite, length};
use crate::geometry::flats::{
    Angle, Coordinate, Distance, Join, Meet, Mirror, Project, RealOrLanes, Reflect, Tag, flat,
    relate,
};
use crate::geometry::points::points;
use crate::{ConstCoefficient, Real, Result};

points!(2, U2: x X 0 y Y 1);

impl<T: ConstCoefficient, A: Tag> Point<T, A> {
    /// The coefficients of e01, e02 and e12.
    #[doc(hidden)]
    #[inline]
    pub fn to_blade(self) -> [T; 3] {
        [self.y, -self.x, T::ONE]
    }

    #[doc(hidden)]
    #[inline]
    pub fn from_blade([e01, e02, e12]: [T; 3]) -> Result<Self>
    where
        T: Real,
    {
        Self::from_weighted([-e02, e01], e12)
    }
}

/// The oriented line `normal · x + offset = 0`, with a unit normal.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(C)]
pub struct Line<T, A> {
    normal: [T; 2],
    offset: Coordinate<T, A>,
}

flat!(Line, U1, Self { normal: [T::ZERO; 2], offset: T::ZERO }, [0 1 2]);

impl<T: ConstCoefficient, A: Tag> Line<T, A> {
    /// The unit normal, which points to the left of the direction. [Example](crate::guide::motors)
    #[inline]
    pub fn normal(self) -> [T; 2] {
        self.normal
    }

    /// The unit direction. [Example](crate::guide::motors)
    #[inline]
    pub fn direction(self) -> [T; 2] {
        [self.normal[1], -self.normal[0]]
    }

    /// The distance of `point`, positive on the side of the normal. [Example](crate::guide::motors)
    #[inline]
    pub fn signed_distance(self, point: Point<T, A>) -> T {
        dot(self.normal, point.to_array()) + self.offset
    }

    /// The coefficients of e0, e1 and e2.
    #[doc(hidden)]
    #[inline]
    pub fn to_blade(self) -> [T; 3] {
        [self.offset, self.normal[0], self.normal[1]]
    }

    #[doc(hidden)]
    #[inline]
    pub fn from_unit_blade([offset, a, b]: [T; 3]) -> Self {
        Self { normal: [a, b], offset }
    }

    fn parallel_through(self, point: Point<T, A>) -> Self {
        Self { offset: -dot(self.normal, point.to_array()), ..self }
    }

    fn sine(self, other: Self) -> T {
        dot(self.direction(), other.normal)
    }
}

impl<T: RealOrLanes, A: Tag> Line<T, A> {
    /// The line `a x + b y + c = 0`. [Example](crate::guide::motors)
    ///
    /// # Errors
    /// `a` and `b` are both zero, or a value is not finite.
    #[inline]
    pub fn new(a: T, b: T, c: T) -> Result<Self> {
        T::in_each_lane([c, a, b], |blade| Line::<_, ()>::from_blade(blade).map(Line::to_blade))
            .map(Self::from_unit_blade)
    }
}

impl<T: Real + ConstCoefficient, A: Tag> Line<T, A> {
    #[doc(hidden)]
    #[inline]
    pub fn from_blade(blade: [T; 3]) -> Result<Self> {
        let weight = clear_length([blade[1], blade[2]], T::ZERO, "the line is at infinity")?;
        finite(blade.each(|c| c / weight)).map(Self::from_unit_blade)
    }

    #[inline(always)]
    fn foot(self) -> Point<T, A> {
        self.normal.each(|c| -(c * self.offset)).into()
    }
}

relate!(Join::join -> Result<Self::Output> {
    Point a, Point b => Line<T, A>: {
        let [x, y] = difference(b.to_array(), a.to_array());
        let size = clear_length([x, y], T::ZERO, "the points coincide")?;
        Ok(Line { normal: [-y / size, x / size], offset: T::ZERO }.parallel_through(a))
    };
});

relate!(Meet::meet -> Result<Self::Output> {
    Line a, Line b => Point<T, A>: {
        clear_length([a.sine(b)], T::ONE, "the lines are parallel")?;
        let step = -b.signed_distance(a.foot()) / a.sine(b);
        finite(along(a.foot().to_array(), step, a.direction())).map(Point::from_array)
    };
});

relate!(Distance::distance -> T {
    Point a, Point b => T: length(difference(a.to_array(), b.to_array()));
    Point point, Line line => T: line.signed_distance(point).abs();
    Line line, Point point => T: point.distance(line);
    Line a, Line b => T: if a.meet(b).is_ok() { T::ZERO } else { a.foot().distance(b) };
});

relate!(Angle::angle -> T {
    Line a, Line b => T: angle(a.normal, b.normal);
});

relate!(Project::project -> Self::Output {
    Point point, Line line => Self: along(point.to_array(), -line.signed_distance(point), line.normal).into();
    Line line, Point point => Self: line.parallel_through(point);
});

impl<T: ConstCoefficient, A: Tag> Mirror<T, 2> for Line<T, A> {
    #[inline]
    fn mirror_point(self, point: [T; 2]) -> [T; 2] {
        let height = dot(self.normal, point) + self.offset;
        along(point, -(height + height), self.normal)
    }

    #[inline]
    fn mirror_direction(self, direction: [T; 2]) -> [T; 2] {
        let height = dot(self.normal, direction);
        along(direction, -(height + height), self.normal)
    }
}

/// Its positive side is mirrored too.
impl<T: ConstCoefficient, A: Tag, In: Mirror<T, 2>> Reflect<In> for Line<T, A> {
    #[inline]
    fn reflect(self, mirror: In) -> Self {
        let normal = mirror.mirror_direction(self.normal);
        Self { normal, offset: self.offset - dot(normal, mirror.mirror_point([T::ZERO; 2])) }
    }
}

crate::geometry::flats::shown! {
    Line line: "line with normal (" line.normal, ") and offset " [line.offset] => "";
}
