//! Making shapes, and reading them.

use super::model::Model;
use super::numbers::{Tolerance, finite, half, is_negative, root};
use super::shape::{Extent, Shape};
use crate::base::error::require;
use crate::{Algebra, Analytic, DynMultivector, Error, Result};
use alloc::vec::Vec;

/// Shapes, in Cl(n,0,1), `Conformal(n)` or Cl(n+1,1). Each takes `n` coordinates.
/// # Making shapes
impl Algebra {
    /// The point with these coordinates.
    ///
    /// ```
    /// use ga_runtime::{Algebra, DynMultivector};
    ///
    /// for space in [Algebra::new(3, 0, 1)?, Algebra::conformal(3)?] {
    ///     let (eye, mark) = (space.point(&[0.0, 0.0, 2.0])?, space.point(&[1.0, 0.0, 1.0])?);
    ///     let ray = DynMultivector::flat_through(&[eye.clone(), mark])?;
    ///     let floor = space.plane(&[0.0, 0.0, 1.0], &0.0)?;
    ///     assert_eq!(ray.classify()?, "line");
    ///     assert_eq!(ray.intersection(&floor)?.position()?, [2.0, 0.0, 0.0]);
    ///     assert_eq!(eye.distance(&floor)?, 2.0);
    /// }
    /// # Ok::<(), ga_runtime::Error>(())
    /// ```
    ///
    /// # Errors
    /// The algebra has no points, or the coordinates are too few, too many or not finite.
    pub fn point<T: Analytic>(&self, coordinates: &[T]) -> Result<DynMultivector<T>> {
        let model = Model::of(self)?;
        Shape::point(model.vector(coordinates)?).blade(&model)
    }

    /// The direction of this vector, which motions turn but do not shift. [Example](crate::guide::dynamic_geometry)
    ///
    /// # Errors
    /// As [`point`](Self::point).
    pub fn direction<T: Analytic>(&self, coordinates: &[T]) -> Result<DynMultivector<T>> {
        let model = Model::of(self)?;
        Shape::direction(model.vector(coordinates)?).blade(&model)
    }

    /// The hyperplane of the points `x` with `normal · x + offset = 0`. [Example](crate::guide::dynamic_geometry)
    ///
    /// # Errors
    /// As [`point`](Self::point), or the normal is zero.
    pub fn plane<T: Analytic>(&self, normal: &[T], offset: &T) -> Result<DynMultivector<T>> {
        let model = Model::of(self)?;
        let (normal, infinity) = (model.vector(normal)?, model.infinity());
        finite(core::slice::from_ref(offset))?;
        require(!normal.is_zero(), "the normal of the plane is zero")?;
        // This tests an item of an array too.
        normal.moderated()?;
        if model.is_conformal() {
            normal.plus_multiple(&-offset.clone(), &infinity)?.undual()
        } else {
            normal.plus_multiple(offset, &infinity)
        }
    }

    /// The sphere with this centre and radius, in a conformal model. In the plane it is a circle.
    ///
    /// ```
    /// let space = ga_runtime::Algebra::conformal(3)?;
    /// let circle = space.sphere(&[0.0; 3], &5.0)?.intersection(&space.sphere(&[6.0, 0.0, 0.0], &5.0)?)?;
    /// assert_eq!((circle.classify()?, circle.radius()?), ("circle", 4.0));
    /// # Ok::<(), ga_runtime::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`point`](Self::point), or the radius is negative.
    pub fn sphere<T: Analytic>(&self, centre: &[T], radius: &T) -> Result<DynMultivector<T>> {
        let model = Model::conformal(self)?;
        finite(core::slice::from_ref(radius))?;
        require(!is_negative(radius), "the radius is negative")?;
        let extent = Extent::Round(radius.try_mul(radius)?);
        Shape { extent, place: model.vector(centre)?, span: model.whole(), rank: model.dimension() }
            .blade(&model)
    }
}

fn first<T>(values: &[DynMultivector<T>]) -> Result<&Algebra> {
    values.first().map(|x| &x.algebra).ok_or(Error::Domain("no shape is given"))
}

/// Whether a new side is more than the rounding of the places that gave it, outside a span.
fn adds_to<T: Analytic>(
    wider: &DynMultivector<T>,
    span: &DynMultivector<T>,
    reach: &T,
) -> Result<bool> {
    Ok(!Tolerance::Rounding.hides(&wider.energy()?, &span.energy()?.try_mul(reach)?))
}

/// Shapes, in any [model](Algebra::point). Neither the weight nor the sign of a blade changes its shape.
/// # Shapes
impl<T: Analytic> DynMultivector<T> {
    /// The smallest flat through some points and flats, and along some directions. See [`Algebra::point`].
    /// [Example](crate::guide::dynamic_geometry)
    ///
    /// # Errors
    /// A value is no such shape, none has a place, or one adds no dimension to those before it.
    pub fn flat_through(shapes: &[Self]) -> Result<Self> {
        let model = Model::of(first(shapes)?)?;
        let shapes = shapes.iter().map(|x| Shape::read(&model, x)).collect::<Result<Vec<_>>>()?;
        let (mut place, mut span, mut rank) = (None::<&Self>, model.algebra.scalar(T::one()), 0);
        for shape in &shapes {
            let mut sides = Vec::new();
            match (&shape.extent, place) {
                (Extent::Round(_), _) => {
                    return Err(shape.is_not("a point, a direction or a flat", &model));
                }
                (Extent::Direction, _) => {}
                (Extent::Flat, None) => place = Some(&shape.place),
                (Extent::Flat, Some(start)) => sides.push((
                    shape.place.try_sub(start)?,
                    1,
                    shape.place.energy()? + start.energy()?,
                )),
            }
            if !shape.is_point() {
                sides.push((shape.span.clone(), shape.rank, shape.span.energy()?));
            }
            for (side, added, reach) in sides {
                let wider = span.try_outer(&side)?;
                require(
                    adds_to(&wider, &span, &reach)?,
                    "the shapes fix no one flat: two points coincide, three lie on a line, or the like",
                )?;
                (span, rank) = (wider, rank + added);
            }
        }
        let place =
            place.ok_or(Error::Domain("directions alone fix no flat: add a point"))?.clone();
        Shape { extent: Extent::Flat, place, span, rank }.blade(&model)
    }

    /// The smallest round through some points, in a conformal model: a pair of two, a circle of three, and so on.
    /// [Example](crate::guide::dynamic_geometry)
    ///
    /// # Errors
    /// A value is no point, or the points lie in a smaller flat than they must.
    pub fn round_through(points: &[Self]) -> Result<Self> {
        let model = Model::conformal(first(points)?)?;
        let place = |x| {
            Shape::read(&model, x).and_then(|own| {
                if own.is_point() { Ok(own.place) } else { Err(own.is_not("a point", &model)) }
            })
        };
        let (start, mut centre, mut span) =
            (place(&points[0])?, model.algebra.zero(), model.algebra.scalar(T::one()));
        // Each point moves the centre along a new axis.
        for point in &points[1..] {
            let point = place(point)?;
            let side = point.try_sub(&start)?;
            let (wider, reach) = (span.try_outer(&side)?, point.energy()? + start.energy()?);
            require(
                adds_to(&wider, &span, &reach)?,
                "the points coincide, or lie in a line or plane, so the round through them is flat",
            )?;
            let normal = wider.try_mul(&span.reverse().involute())?.grade(1);
            let length =
                (half(&side.energy()?)? - side.dot(&centre)?).try_div(&side.dot(&normal)?)?;
            (centre, span) = (centre.plus_multiple(&length, &normal)?, wider);
        }
        let extent = Extent::Round(centre.energy()?);
        Shape { extent, place: start.try_add(&centre)?, span, rank: points.len() - 1 }.blade(&model)
    }

    /// The coordinates of a point, or of the centre of a round. See [`Algebra::point`].
    /// [Example](crate::guide::dynamic_geometry)
    ///
    /// # Errors
    /// The value is another shape, or none.
    #[doc(alias = "centre", alias = "center")]
    pub fn position(&self) -> Result<Vec<T>> {
        let model = Model::of(&self.algebra)?;
        let shape = Shape::read(&model, self)?;
        let has_one = shape.is_point() || shape.squared_radius().is_some();
        has_one
            .then(|| model.coordinates(&shape.place))
            .ok_or_else(|| shape.is_not("a point or a round", &model))
    }

    /// The radius of a round; zero for a point. See [`Algebra::sphere`]. [Example](crate::guide::dynamic_geometry)
    ///
    /// # Errors
    /// The value is another shape or none, or the radius is imaginary.
    pub fn radius(&self) -> Result<T> {
        let model = Model::of(&self.algebra)?;
        let shape = Shape::real(&model, self)?;
        match shape.squared_radius() {
            Some(square) => root(square),
            None if shape.is_point() => Ok(T::zero()),
            None => Err(shape.is_not("a round", &model)),
        }
    }

    /// The kind of shape: "point", "direction", "line", "plane", "point pair", "circle" or "sphere". In more
    /// dimensions it can be "flat", "hyperplane" or "hypersphere", and a flat can be the "whole space".
    /// [Example](crate::guide::dynamic_geometry)
    ///
    /// # Errors
    /// The value is no shape, lies at infinity, or has an imaginary radius.
    pub fn classify(&self) -> Result<&'static str> {
        let model = Model::of(&self.algebra)?;
        Ok(Shape::real(&model, self)?.name(&model))
    }
}
