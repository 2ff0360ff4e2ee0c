//! The intersection of each pair of shapes, from their centres and radii. Shapes that touch give a
//! radius of zero, and shapes that miss each other an error.

use super::form::{lowered, raised};
use super::{Circle, Line, Meet, Plane, PointPair, Sphere};
use crate::base::error::require;
use crate::generated::tiers::choose;
use crate::geometry::coordinates::{
    Each, along, clear_length, cross, difference, dot, finite, length, position_noise,
};
use crate::geometry::pga3;
use crate::{ConstCoefficient, Error, Real, Result};

const MISS: &str = "the shapes do not meet";

trait Gap<T, const N: usize>: Copy {
    /// The distance of a point from the shape.
    fn gap(self, point: [T; N]) -> T;
}

macro_rules! gaps {
    ($([$($generics:tt)*] $Shape:ty, $N:tt, |$shape:ident, $point:ident| $gap:expr;)*) => {$(
        impl<T: Real + ConstCoefficient, $($generics)*> Gap<T, $N> for $Shape {
            fn gap(self, $point: [T; $N]) -> T {
                let $shape = self;
                $gap
            }
        }

        impl<T: Real + ConstCoefficient, $($generics)*> $Shape {
            /// The intersection. Where the two only touch, its radius is zero. [Example](crate::guide::shapes)
            ///
            /// # Errors
            /// They miss each other or are parallel, or one lies in the other.
            #[inline]
            pub fn meet<Other>(self, other: Other) -> Result<<Self as Meet<Other>>::Output>
            where
                Self: Meet<Other>,
            {
                Meet::meet(self, other)
            }
        }
    )*};
}

gaps! {
    [const N: usize] Sphere<T, N>, N, |sphere, point| (length(difference(point, sphere.center)) - sphere.radius).abs();
    [const N: usize] Line<T, N>, N, |line, point| length(difference(point, line.nearest(point)));
    [] Plane<T>, 3, |plane, point| plane.signed_distance(point).abs();
    [] Circle<T>, 3, |circle, point| length([circle.sphere.gap(point), circle.plane().gap(point)]);
    [const N: usize] PointPair<T, N>, N, |pair, point| {
        let [a, b] = pair.points().each(|own| length(difference(own, point)));
        if a < b { a } else { b }
    };
}

impl<T: Real + ConstCoefficient> Circle<T> {
    /// The plane that it lies in. [Example](crate::guide::shapes)
    pub fn plane(self) -> Plane<T> {
        Plane { point: self.sphere.center, normal: self.normal }
    }
}

fn holds<T: Real + ConstCoefficient, const N: usize>(shape: impl Gap<T, N>, point: [T; N]) -> bool {
    shape.gap(point) <= position_noise(point)
}

/// The points of the pair that lie on the shape.
fn filtered<T: Real + ConstCoefficient, const N: usize>(
    pair: PointPair<T, N>,
    shape: impl Gap<T, N>,
) -> Result<PointPair<T, N>> {
    let [first, second] = pair.points();
    let alone = |center| Ok(PointPair { center, radius: T::ZERO, ..pair });
    match (holds(shape, first), holds(shape, second)) {
        (true, true) => Ok(pair),
        (true, false) => alone(first),
        (false, true) => alone(second),
        // Rounding can split a point of touching in two.
        _ if holds(shape, pair.center)
            && pair.radius <= Real::sqrt(position_noise(pair.center)) =>
        {
            alone(pair.center)
        }
        _ => Err(Error::Domain(MISS)),
    }
}

/// What a flat cuts from a sphere, given its point that is nearest to the centre.
#[inline(always)]
fn section<T: Real + ConstCoefficient, const N: usize>(
    sphere: Sphere<T, N>,
    foot: [T; N],
) -> Result<Sphere<T, N>> {
    let (step, radius) = (difference(foot, sphere.center), sphere.radius);
    let square = radius * radius - dot(step, step);
    if square > T::ZERO && square.modulus().is_finite() {
        return Ok(Sphere { center: foot, radius: square.sqrt() });
    }
    choose(None, foot.each(|c| c), move |foot| {
        missed(Sphere::from_squared_radius(foot, square, radius * (radius + length(foot))))
    })
}

fn missed<R>(result: Result<R>) -> Result<R> {
    result.map_err(|error| match error {
        Error::Domain(cause) if cause.contains("imaginary") => Error::Domain(MISS),
        other => other,
    })
}

macro_rules! meets {
    ($([$($generics:tt)*] $a:ident: $A:ty, $b:ident: $B:ty $(, $swapped:ident)? => $Output:ty: $body:expr;)*) => {$(
        meets!(@one [$($generics)*] $a: $A, $b: $B => $Output: $body);
        meets!(@swapped [$($swapped)?] [$($generics)*] $A, $B, $Output);
    )*};
    (@swapped [] $($rest:tt)*) => {};
    (@swapped [either_way] $generics:tt $A:ty, $B:ty, $Output:ty) => {
        meets!(@one $generics b: $B, a: $A => $Output: a.meet(b));
    };
    (@one [$($generics:tt)*] $a:ident: $A:ty, $b:ident: $B:ty => $Output:ty: $body:expr) => {
        impl<T: Real + ConstCoefficient, $($generics)*> Meet<$B> for $A {
            type Output = $Output;

            #[inline]
            fn meet(self, $b: $B) -> Result<$Output> {
                let $a = self;
                $body
            }
        }
    };
}

meets! {
    [] a: Sphere<T, 2>, b: Sphere<T, 2> => [[T; 2]; 2]: {
        let (pair, [x, y]) = a.intersect(b)?;
        Ok([pair.radius, -pair.radius].each(|step| along(pair.center, step, [-y, x])))
    };
    [] a: Sphere<T, 3>, b: Sphere<T, 3> => Circle<T>: a.intersect(b).map(|(sphere, normal)| Circle { sphere, normal });
    [const N: usize] line: Line<T, N>, sphere: Sphere<T, N>, either_way => PointPair<T, N>: {
        let Sphere { center, radius } = section(sphere, line.nearest(sphere.center))?;
        Ok(PointPair { center, radius, direction: line.direction })
    };
    [const N: usize] a: Line<T, N>, b: Line<T, N> => [T; N]: {
        let [from, to] = [a, b].map(|line| pga3::Line::new(raised(line.point).into(), raised(line.direction)));
        Ok(lowered(from?.meet(to?)?.to_array()))
    };
    [] plane: Plane<T>, sphere: Sphere<T, 3>, either_way => Circle<T>: {
        let foot = along(sphere.center, -plane.signed_distance(sphere.center), plane.normal);
        Ok(Circle { sphere: section(sphere, foot)?, normal: plane.normal })
    };
    [] plane: Plane<T>, line: Line<T, 3>, either_way => [T; 3]: {
        let slope = dot(plane.normal, line.direction);
        clear_length([slope], T::ONE, "the line is parallel to the plane")?;
        finite(along(line.point, -plane.signed_distance(line.point) / slope, line.direction))
    };
    [] a: Plane<T>, b: Plane<T> => Line<T, 3>: {
        let direction = cross(a.normal, b.normal);
        let sine = clear_length(direction, T::ONE, "the planes are parallel")?;
        let direction = direction.each(|c| c / sine);
        Ok(Line { point: b.meet(Line { point: a.point, direction: cross(direction, a.normal) })?, direction })
    };
    [] circle: Circle<T>, plane: Plane<T>, either_way => PointPair<T, 3>: circle.plane().meet(plane)?.meet(circle.sphere);
    [] circle: Circle<T>, sphere: Sphere<T, 3>, either_way => PointPair<T, 3>: {
        let (Sphere { center, radius }, axis) = missed(circle.sphere.intersect(circle.plane().meet(sphere)?.sphere))?;
        Ok(PointPair { center, radius, direction: cross(circle.normal, axis) })
    };
    [] circle: Circle<T>, line: Line<T, 3>, either_way => PointPair<T, 3>: {
        let foot = line.nearest(circle.center());
        if [-circle.radius(), circle.radius()].into_iter().all(|step| holds(circle.plane(), along(foot, step, line.direction))) {
            return line.meet(circle.sphere);
        }
        let center = circle.plane().meet(line).map_err(|_| Error::Domain(MISS))?;
        filtered(PointPair { center, radius: T::ZERO, direction: line.direction }, circle)
    };
    [] a: Circle<T>, b: Circle<T> => PointPair<T, 3>: {
        if length(cross(a.normal, b.normal)).to_f64() > Real::sqrt(T::EPSILON) {
            return filtered(a.meet(b.plane())?, b);
        }
        require(holds(a.plane(), b.center()), MISS).and_then(|()| a.meet(b.sphere))
    };
    [const N: usize] pair: PointPair<T, N>, other: PointPair<T, N> => PointPair<T, N>: filtered(pair, other);
    [const N: usize] pair: PointPair<T, N>, other: Line<T, N>, either_way => PointPair<T, N>: filtered(pair, other);
    [const N: usize] pair: PointPair<T, N>, other: Sphere<T, N>, either_way => PointPair<T, N>: filtered(pair, other);
    [] pair: PointPair<T, 3>, other: Plane<T>, either_way => PointPair<T, 3>: filtered(pair, other);
    [] pair: PointPair<T, 3>, other: Circle<T>, either_way => PointPair<T, 3>: filtered(pair, other);
}
