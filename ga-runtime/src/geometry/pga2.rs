//! The projective model of the plane, Cl(2,0,1). A generated algebra of that signature names
//! these types `Point` and `Line`, and its `Motor` moves them.

use super::coordinates::{along, angle, clear_length, difference, dot, finite, length};
pub use super::flats::{Angle, Distance, Join, Meet, Project};
use super::flats::{flat, point, relate};
use crate::{ConstCoefficient, Real, Result};

point!(2: x 0 y 1);

impl<T: ConstCoefficient> Point<T> {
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
pub struct Line<T> {
    normal: [T; 2],
    offset: T,
}

flat!(Line, Self { normal: [T::ZERO; 2], offset: T::ZERO }, [0 1 2]);

impl<T: ConstCoefficient> Line<T> {
    /// The unit normal, which points to the left of the direction.
    #[inline]
    pub fn normal(self) -> [T; 2] {
        self.normal
    }

    /// The unit direction.
    #[inline]
    pub fn direction(self) -> [T; 2] {
        [self.normal[1], -self.normal[0]]
    }

    /// The distance of `point`, positive on the side of the normal.
    #[inline]
    pub fn signed_distance(self, point: Point<T>) -> T {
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

    fn parallel_through(self, point: Point<T>) -> Self {
        Self { offset: -dot(self.normal, point.to_array()), ..self }
    }

    fn sine(self, other: Self) -> T {
        dot(self.direction(), other.normal)
    }
}

impl<T: Real + ConstCoefficient> Line<T> {
    /// The line `a x + b y + c = 0`.
    ///
    /// # Errors
    /// `a` and `b` are both zero, or a value is not finite.
    #[inline]
    pub fn new(a: T, b: T, c: T) -> Result<Self> {
        Self::from_blade([c, a, b])
    }

    #[doc(hidden)]
    #[inline]
    pub fn from_blade(blade: [T; 3]) -> Result<Self> {
        let weight = clear_length([blade[1], blade[2]], T::ZERO, "the line is at infinity")?;
        finite(blade.map(|c| c / weight)).map(Self::from_unit_blade)
    }

    fn foot(self) -> Point<T> {
        Point::ORIGIN.project(self)
    }
}

relate!(Join::join -> Result<Self::Output> {
    Point a, Point b => Line<T>: {
        let [x, y] = difference(b.to_array(), a.to_array());
        let size = clear_length([x, y], T::ZERO, "the points coincide")?;
        Ok(Line { normal: [-y / size, x / size], offset: T::ZERO }.parallel_through(a))
    };
});

relate!(Meet::meet -> Result<Self::Output> {
    Line a, Line b => Point<T>: {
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

/// Motors as their coefficients of 1, e01, e02 and e12.
#[doc(hidden)]
pub mod motor {
    use super::{ConstCoefficient, Point, Real, Result};
    use crate::geometry::coordinates::require_rotation;
    use crate::typed::slices::transform_all;

    #[inline]
    pub fn move_point<T: ConstCoefficient>([s, e01, e02, e12]: [T; 4], p: Point<T>) -> Point<T> {
        let (u, v) = (e12 * p.y - e01, -(e12 * p.x) - e02);
        let (x, y) = (s * u + e12 * v, s * v - e12 * u);
        Point::new(p.x + (x + x), p.y + (y + y))
    }

    #[inline]
    pub fn turn<T: ConstCoefficient>([s, _, _, e12]: [T; 4], v: [T; 2]) -> [T; 2] {
        move_point([s, T::ZERO, T::ZERO, e12], v.into()).into()
    }

    #[inline]
    pub fn move_points<T: ConstCoefficient>(motor: [T; 4], points: &mut [Point<T>]) {
        let linear = |p: &Point<T>| turn(motor, p.to_array()).into();
        transform_all::<_, true>(points, linear, move_point(motor, Point::ORIGIN));
    }

    #[inline]
    pub fn from_translation<T: Real>([x, y]: [T; 2]) -> [T; 4] {
        [T::one(), x.scaled(-0.5), y.scaled(-0.5), T::zero()]
    }

    #[inline]
    pub fn angle<T: Real>([s, _, _, e12]: [T; 4]) -> T {
        (s * e12).scaled(-2.0).atan2((s - e12) * (s + e12))
    }

    pub fn from_matrix<T: Real + ConstCoefficient>(m: [[T; 2]; 2]) -> Result<[T; 4]> {
        require_rotation(m, m[0][0] * m[1][1] - m[0][1] * m[1][0])?;
        let half = (m[1][0] - m[0][1]).atan2(m[0][0] + m[1][1]).scaled(0.5);
        Ok([half.cos(), T::ZERO, T::ZERO, -half.sin()])
    }
}
