//! The types with the algebra `A` that they belong to, which the operators need in order to name
//! their blades.

pub use super::inertia::Inertia;
pub use super::screws::{Screw, Twist, Wrench};
use crate::algorithms::careful::size::{NOISE, loose_tolerance};
use crate::base::error::require;
use crate::generated::tiers::choose;
use crate::geometry::angles::{angle, atan2};
use crate::geometry::coordinates::{
    Each, along, clean_cross, clear_length, cross, difference, dot, finite, flatness_scale,
    is_finite, is_moderate, length, position_noise, unit,
};
use crate::geometry::flats::{
    Angle, Coordinate, Distance, Join, Meet, Mirror, Project, RealOrLanes, Reflect, Tag, flat,
    relate,
};
use crate::geometry::points::points;
use crate::{ConstCoefficient, Field, Real, Result};

points!(3, U3: x X 0 y Y 1 z Z 2);

impl<T: ConstCoefficient, A: Tag> Point<T, A> {
    /// The coefficients of e012, e013, e023 and e123.
    #[doc(hidden)]
    #[inline]
    pub fn to_blade(self) -> [T; 4] {
        [-self.z, self.y, -self.x, T::ONE]
    }

    #[doc(hidden)]
    #[inline]
    pub fn from_blade([e012, e013, e023, e123]: [T; 4]) -> Result<Self>
    where
        T: Real,
    {
        Self::from_weighted([-e023, e013, -e012], e123)
    }
}

/// An oriented line, as a unit direction and its moment about the origin.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(C)]
#[doc(alias = "Plücker", alias = "Plucker")]
pub struct Line<T, A> {
    direction: [T; 3],
    moment: [Coordinate<T, A>; 3],
}

flat!(Line, U2, Self { direction: [T::ZERO; 3], moment: [T::ZERO; 3] }, [0 1 2 3 4 5]);

impl<T: ConstCoefficient, A: Tag> Line<T, A> {
    /// The unit direction. [Example](crate::guide::motors)
    #[inline]
    pub fn direction(self) -> [T; 3] {
        self.direction
    }

    /// The cross product of any point of the line with its direction. [Example](crate::guide::motors)
    #[inline]
    pub fn moment(self) -> [T; 3] {
        self.moment
    }

    /// The point of the line that is nearest to the origin. [Example](crate::guide::motors)
    #[inline]
    pub fn foot(self) -> Point<T, A> {
        cross(self.direction, self.moment).into()
    }

    /// The coefficients of e01, e02, e03, e12, e13 and e23.
    #[doc(hidden)]
    #[inline]
    pub fn to_blade(self) -> [T; 6] {
        let ([x, y, z], [e01, e02, e03]) = (self.direction, self.moment);
        [e01, e02, e03, z, -y, x]
    }

    #[doc(hidden)]
    #[inline]
    pub fn from_unit_blade([e01, e02, e03, e12, e13, e23]: [T; 6]) -> Self {
        Self { direction: [e23, -e13, e12], moment: [e01, e02, e03] }
    }

    fn through(point: Point<T, A>, direction: [T; 3]) -> Self {
        Self { direction, moment: cross(point.to_array(), direction) }
    }

    /// Normal to the plane of the line and the point, and as long as their distance.
    #[inline(always)]
    fn moment_about(self, point: Point<T, A>) -> [T; 3] {
        difference(self.moment, cross(point.to_array(), self.direction))
    }
}

impl<T: RealOrLanes, A: Tag> Line<T, A> {
    /// The line through `point` along `direction`. [Example](crate::guide::motors)
    ///
    /// # Errors
    /// The direction is zero, or a value is not finite.
    #[inline]
    pub fn new(point: Point<T, A>, direction: impl Into<[T; 3]>) -> Result<Self> {
        let [u, v, w] = direction.into();
        T::in_each_lane(
            [point.x, point.y, point.z, u, v, w],
            #[inline(always)]
            |[x, y, z, direction @ ..]| {
                let (point, direction) = (finite([x, y, z])?, unit(direction)?);
                Ok(Line::<_, ()> { direction, moment: clean_cross(point, direction) }.to_blade())
            },
        )
        .map(Self::from_unit_blade)
    }
}

impl<T: Real + ConstCoefficient, A: Tag> Line<T, A> {
    /// The nearest line to a bivector, the pitch that it lacks, and the bivector's weight.
    fn with_pitch(blade: [T; 6]) -> Result<(Self, T, T)> {
        let weight =
            clear_length([blade[3], blade[4], blade[5]], T::ZERO, "the line is at infinity")?;
        let Self { direction, moment } = Self::from_unit_blade(finite(blade.each(|c| c / weight))?);
        let pitch = dot(direction, moment);
        Ok((Self { direction, moment: along(moment, -pitch, direction) }, pitch, weight))
    }

    #[doc(hidden)]
    pub fn nearest_to_blade(blade: [T; 6]) -> Result<Self> {
        Ok(Self::with_pitch(blade)?.0)
    }

    #[doc(hidden)]
    pub fn from_blade(blade: [T; 6]) -> Result<Self> {
        let (line, pitch, weight) = Self::with_pitch(blade)?;
        let reach = length(line.moment);
        // The join of two close points far away is a small difference of products of their coordinates.
        let cancelled = (reach * reach / weight).scaled(16.0 * <T as Field>::EPSILON);
        let most = reach.scaled(0.01);
        let tolerance = (T::ONE + reach).scaled(loose_tolerance::<T>())
            + if cancelled < most { cancelled } else { most };
        require(
            pitch.abs() <= tolerance,
            "the bivector is a screw, not a line: use `nearest_line` or `split`",
        )?;
        Ok(line)
    }

    /// The point of this line and the point of `other` that are nearest to each other. For parallel
    /// lines, the pair that is nearest to the origin. [Example](crate::guide::motors)
    #[inline]
    pub fn closest_points(self, other: Self) -> (Point<T, A>, Point<T, A>) {
        let (start, normal) = (self.foot(), cross(self.direction, other.direction));
        let step = match clear_length(normal, T::ONE, "") {
            Ok(sine) => dot(other.moment_about(start), normal) / (sine * sine),
            Err(_) => T::ZERO,
        };
        let near = Point::<T, A>::from(along(start.to_array(), step, self.direction));
        (near, near.project(other))
    }

    /// Whether `point` is on the line, as far as rounding can tell.
    #[inline(always)]
    fn passes_through(self, point: Point<T, A>) -> bool {
        point.distance(self) <= position_noise(point.to_array())
    }
}

/// The oriented plane `normal · x + offset = 0`, with a unit normal.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(C)]
pub struct Plane<T, A> {
    normal: [T; 3],
    offset: Coordinate<T, A>,
}

flat!(Plane, U1, Self { normal: [T::ZERO; 3], offset: T::ZERO }, [0 1 2 3]);

impl<T: ConstCoefficient, A: Tag> Plane<T, A> {
    /// The unit normal. [Example](crate::guide::motors)
    #[inline]
    pub fn normal(self) -> [T; 3] {
        self.normal
    }

    /// The distance of `point`, positive on the side of the normal. [Example](crate::guide::motors)
    #[inline]
    pub fn signed_distance(self, point: Point<T, A>) -> T {
        dot(self.normal, point.to_array()) + self.offset
    }

    /// The point of the plane that is nearest to the origin. [Example](crate::guide::motors)
    #[inline]
    pub fn foot(self) -> Point<T, A> {
        self.normal.each(|c| -(c * self.offset)).into()
    }

    /// The coefficients of e0, e1, e2 and e3.
    #[doc(hidden)]
    #[inline]
    pub fn to_blade(self) -> [T; 4] {
        [self.offset, self.normal[0], self.normal[1], self.normal[2]]
    }

    #[doc(hidden)]
    #[inline]
    pub fn from_unit_blade([offset, a, b, c]: [T; 4]) -> Self {
        Self { normal: [a, b, c], offset }
    }

    #[inline(always)]
    fn at(point: Point<T, A>, normal: [T; 3]) -> Self {
        Self { normal, offset: -dot(normal, point.to_array()) }
    }
}

impl<T: RealOrLanes, A: Tag> Plane<T, A> {
    /// The plane `a x + b y + c z + d = 0`. [Example](crate::guide::motors)
    ///
    /// # Errors
    /// `a`, `b` and `c` are all zero, or a value is not finite.
    #[inline]
    pub fn new(a: T, b: T, c: T, d: T) -> Result<Self> {
        T::in_each_lane([d, a, b, c], |blade| {
            Plane::<_, ()>::from_blade(blade).map(Plane::to_blade)
        })
        .map(Self::from_unit_blade)
    }

    /// The plane through three points, which run anticlockwise about its normal. [Example](crate::guide::motors)
    ///
    /// # Errors
    /// The points are on one line, or a value is not finite.
    #[inline]
    pub fn through(a: Point<T, A>, b: Point<T, A>, c: Point<T, A>) -> Result<Self> {
        T::in_each_lane(
            [a.x, a.y, a.z, b.x, b.y, b.z, c.x, c.y, c.z],
            #[inline(always)]
            |all| {
                let corner =
                    |k: usize| Point::<_, ()>::new(all[3 * k], all[3 * k + 1], all[3 * k + 2]);
                Plane::of_corners(corner(0), corner(1), corner(2)).map(Plane::to_blade)
            },
        )
        .map(Self::from_unit_blade)
    }
}

impl<T: Real + ConstCoefficient, A: Tag> Plane<T, A> {
    #[inline(always)]
    fn of_corners(a: Point<T, A>, b: Point<T, A>, c: Point<T, A>) -> Result<Self> {
        let (base, side) =
            (difference(b.to_array(), a.to_array()), difference(c.to_array(), a.to_array()));
        let normal = cross(base, side);
        let (square, extent) = (dot(normal, normal), dot(base, base) + dot(side, side));
        let noise = extent
            * (extent + dot(a.to_array(), a.to_array()))
            * T::from_f64(64.0 * T::EPSILON * T::EPSILON);
        let fast = (square > noise && is_moderate(square))
            .then(|| Self::at(a, normal.each(|c| c / square.sqrt())));
        choose(fast, (a, base, side), |(a, base, side)| Self::carefully_through(a, base, side))
    }

    fn carefully_through(a: Point<T, A>, base: [T; 3], side: [T; 3]) -> Result<Self> {
        let size = clear_length(base, T::ZERO, "the points coincide")?;
        let normal = cross(base.each(|c| c / size), side);
        clear_length(
            normal,
            flatness_scale(a.to_array(), size, length(side)),
            "the points are on one line",
        )?;
        Ok(Self::at(a, unit(normal)?))
    }

    #[doc(hidden)]
    pub fn from_blade(blade: [T; 4]) -> Result<Self> {
        let weight =
            clear_length([blade[1], blade[2], blade[3]], T::ZERO, "the plane is at infinity")?;
        finite(blade.each(|c| c / weight)).map(Self::from_unit_blade)
    }
}

relate!(Join::join -> Result<Self::Output> {
    Point a, Point b => Line<T, A>: {
        let direction = difference(b.to_array(), a.to_array());
        // A point that is not finite leaves no finite direction.
        let size = clear_length(direction, T::ZERO, "the points coincide")?;
        let direction = direction.each(|c| c / size);
        Ok(Line { direction, moment: clean_cross(a.to_array(), direction) })
    };
    Line line, Point point => Plane<T, A>: {
        let (normal, cause) = (line.moment_about(point), "the point is on the line");
        let distance = clear_length(normal, T::ZERO, cause)?;
        require(distance > position_noise(point.to_array()), cause)?;
        Ok(Plane::at(point, normal.each(|c| c / distance)))
    };
    Point point, Line line => Plane<T, A>: line.join(point);
});

relate!(Meet::meet -> Result<Self::Output> {
    Plane a, Plane b => Line<T, A>: {
        let direction = cross(a.normal, b.normal);
        let sine = clear_length(direction, T::ONE, "the planes are parallel")?;
        let moment = along(b.normal.each(|c| c * a.offset), -b.offset, a.normal);
        Ok(Line { direction: direction.each(|c| c / sine), moment: finite(moment.each(|c| c / sine))? })
    };
    Line line, Plane plane => Point<T, A>: {
        let slope = dot(line.direction, plane.normal);
        let point = along(cross(plane.normal, line.moment), -plane.offset, line.direction).each(|c| c / slope);
        let is_clear = slope.abs() > T::from_f64(NOISE * T::EPSILON) && is_finite([point[0] + point[1] + point[2]]);
        choose(is_clear.then_some(point), (slope, point), |(slope, point)| {
            clear_length([slope], T::ONE, "the line is parallel to the plane").and_then(|_| finite(point))
        })
        .map(Point::from_array)
    };
    Plane plane, Line line => Point<T, A>: line.meet(plane);
    Line a, Line b => Point<T, A>: {
        clear_length(cross(a.direction, b.direction), T::ONE, "the lines are parallel")?;
        let point = Point::from_array(finite(a.closest_points(b).0.to_array())?);
        require(b.passes_through(point), "the lines are skew: use `closest_points`")?;
        Ok(point)
    };
});

relate!(Distance::distance -> T {
    Point a, Point b => T: length(difference(a.to_array(), b.to_array()));
    Point point, Line line => T: length(line.moment_about(point));
    Point point, Plane plane => T: plane.signed_distance(point).abs();
    Line line, Point point => T: point.distance(line);
    Line a, Line b => T: match clear_length(cross(a.direction, b.direction), T::ONE, "") {
        Ok(sine) => (dot(a.direction, b.moment) + dot(b.direction, a.moment)).abs() / sine,
        Err(_) => a.foot().distance(b),
    };
    Line line, Plane plane => T: if line.meet(plane).is_ok() { T::ZERO } else { line.foot().distance(plane) };
    Plane plane, Point point => T: point.distance(plane);
    Plane plane, Line line => T: line.distance(plane);
    Plane a, Plane b => T: if a.meet(b).is_ok() { T::ZERO } else { a.foot().distance(b) };
});

relate!(Angle::angle -> T {
    Line a, Line b => T: angle(a.direction, b.direction);
    Plane a, Plane b => T: angle(a.normal, b.normal);
    Line line, Plane plane => T: {
        atan2(dot(line.direction, plane.normal).abs(), length(cross(line.direction, plane.normal)))
    };
    Plane plane, Line line => T: line.angle(plane);
});

relate!(Project::project -> Self::Output {
    Point point, Line line => Self: {
        along(line.foot().to_array(), dot(point.to_array(), line.direction), line.direction).into()
    };
    Point point, Plane plane => Self: along(point.to_array(), -plane.signed_distance(point), plane.normal).into();
    Line line, Point point => Self: Line::through(point, line.direction);
    Line line, Plane plane => Result<Self>: {
        let direction = along(line.direction, -dot(line.direction, plane.normal), plane.normal);
        clear_length(direction, T::ONE, "the line is normal to the plane, so its image is a point")?;
        Line::new(line.foot().project(plane), direction)
    };
    Plane plane, Point point => Self: Plane::at(point, plane.normal);
});

impl<T: ConstCoefficient, A: Tag> Mirror<T, 3> for Plane<T, A> {
    #[inline]
    fn mirror_point(self, point: [T; 3]) -> [T; 3] {
        let height = dot(self.normal, point) + self.offset;
        along(point, -(height + height), self.normal)
    }

    #[inline]
    fn mirror_direction(self, direction: [T; 3]) -> [T; 3] {
        let height = dot(self.normal, direction);
        along(direction, -(height + height), self.normal)
    }
}

/// Its positive side is mirrored too.
impl<T: ConstCoefficient, A: Tag, In: Mirror<T, 3>> Reflect<In> for Plane<T, A> {
    #[inline]
    fn reflect(self, mirror: In) -> Self {
        let normal = mirror.mirror_direction(self.normal);
        Self { normal, offset: self.offset - dot(normal, mirror.mirror_point([T::ZERO; 3])) }
    }
}

impl<T: ConstCoefficient, A: Tag> Mirror<T, 3> for Line<T, A> {
    #[inline]
    fn mirror_point(self, point: [T; 3]) -> [T; 3] {
        along(self.mirror_direction(point), T::ONE + T::ONE, self.foot().to_array())
    }

    #[inline]
    fn mirror_direction(self, direction: [T; 3]) -> [T; 3] {
        let depth = dot(self.direction, direction);
        along(direction.each(|c| -c), depth + depth, self.direction)
    }
}

impl<T: ConstCoefficient, A: Tag, In: Mirror<T, 3>> Reflect<In> for Line<T, A> {
    #[inline]
    fn reflect(self, mirror: In) -> Self {
        Self::through(self.foot().reflect(mirror), mirror.mirror_direction(self.direction))
    }
}

impl<T: ConstCoefficient, A: Tag> Direction<T, A> {
    /// The cross product. [Example](crate::guide::motors)
    #[inline]
    #[must_use]
    pub fn cross(self, other: Self) -> Self {
        Self::from_array(cross(self.to_array(), other.to_array()))
    }
}

crate::geometry::flats::shown! {
    Line line: "line through (" line.foot().to_array(), ") along (" line.direction => ")";
    Plane plane: "plane with normal (" plane.normal, ") and offset " [plane.offset] => "";
}
