//! How two shapes lie to each other.

use super::model::Model;
use super::numbers::{Tolerance, half, is_negative, root, step};
use super::shape::{Extent, Shape};
use crate::base::error::require;
use crate::{Analytic, DynMultivector, Function, Result};
use alloc::{vec, vec::Vec};

const MISS: &str = "the shapes do not meet";

/// What a hyperplane does to a flat.
#[derive(PartialEq)]
enum Cut {
    Crosses,
    Holds,
    Misses,
}

fn factors<T: Analytic>(blade: &DynMultivector<T>, grade: usize) -> Result<Vec<DynMultivector<T>>> {
    Ok(match grade {
        0 => Vec::new(),
        1 => vec![blade.clone()],
        _ => blade.candidate_factors()?.map(|factored| factored.vectors).unwrap_or_default(),
    })
}

/// The square of the distance within which two shapes touch. Near the origin a shape does not show how far away
/// the points that made it were, so a few units of length count too.
fn reach<T: Analytic>(a: &Shape<T>, b: &Shape<T>) -> Result<T> {
    Ok(T::from_i32(16) + a.place.energy()? + b.place.energy()?)
}

impl<T: Analytic> Shape<T> {
    fn normals(&self, model: &Model<'_>) -> Result<Vec<DynMultivector<T>>> {
        factors(&self.span.try_left_contraction(&model.whole())?, model.dimension() - self.rank)
    }

    fn is_normal_to(&self, normal: &DynMultivector<T>) -> Result<bool> {
        let inside = normal.try_left_contraction(&self.span)?.energy()?;
        Ok(Tolerance::Rounding.hides(&inside, &normal.energy()?.try_mul(&self.span.energy()?)?))
    }

    /// Keeps of this flat the points `x` with `normal · (x - place) = height`. Its place moves the least way.
    fn cut(&mut self, normal: &DynMultivector<T>, height: &T, reach: &T) -> Result<Cut> {
        if self.is_normal_to(normal)? {
            let is_on = Tolerance::Incidence
                .hides(&height.try_mul(height)?, &normal.energy()?.try_mul(reach)?);
            return Ok(if is_on { Cut::Holds } else { Cut::Misses });
        }
        let inside = normal.within(&self.span)?;
        self.place = self.place.plus_multiple(&height.try_div(&inside.energy()?)?, &inside)?;
        (self.span, self.rank) =
            (normal.try_left_contraction(&self.span)?.moderated()?, self.rank - 1);
        Ok(Cut::Crosses)
    }

    /// The step from a point to the nearest one of the flat that carries this shape.
    fn gap_from(&self, point: &DynMultivector<T>) -> Result<DynMultivector<T>> {
        self.place.try_sub(point)?.outside(&self.span)
    }

    /// The round that is this flat's section of a sphere.
    fn section(self, centre: &DynMultivector<T>, square: &T, reach: &T) -> Result<Self> {
        let gap = self.gap_from(centre)?;
        let (rest, place) = (square.clone() - gap.energy()?, centre.try_add(&gap)?);
        let scale = if T::EPSILON > 0.0 {
            square.clone() + root(&square.try_mul(reach)?)?
        } else {
            T::zero()
        };
        let touches = if self.is_point() { Tolerance::Incidence } else { Tolerance::Rounding }
            .cancels(&rest, &scale)?;
        require(touches || !self.is_point() && !is_negative(&rest), MISS)?;
        Ok(Self { extent: Extent::Round(if touches { T::zero() } else { rest }), place, ..self })
    }

    fn intersection(model: &Model<'_>, a: Self, b: Self) -> Result<Self> {
        let (a, b) = if a.rank <= b.rank { (a, b) } else { (b, a) };
        let (reach, mut flat, mut cuts) =
            (reach(&a, &b)?, Self { extent: Extent::Flat, ..a.clone() }, Vec::new());
        for normal in b.normals(model)? {
            let height = normal.dot(&b.place.try_sub(&flat.place)?)?;
            cuts.push(flat.cut(&normal, &height, &reach)?);
        }
        if let (Some(first), Some(second)) = (a.squared_radius(), b.squared_radius()) {
            // Two spheres meet in the hyperplane where a point has the same power to both.
            let axis = b.place.try_sub(&a.place)?;
            let height = half(&(axis.energy()? + (first.clone() - second.clone())))?
                - axis.dot(&flat.place.try_sub(&a.place)?)?;
            cuts.push(flat.cut(&axis, &height, &reach)?);
        }
        let are_flat = a.squared_radius().or(b.squared_radius()).is_none();
        let is_parallel = are_flat && !a.is_point() && !cuts.contains(&Cut::Crosses);
        require(
            !cuts.contains(&Cut::Misses),
            if is_parallel { "the shapes are parallel, and do not meet" } else { MISS },
        )?;
        // Beside the larger radius, the smaller would be only rounding.
        let round = match (a.squared_radius(), b.squared_radius()) {
            (Some(first), Some(second))
                if T::EPSILON > 0.0 && is_negative(&(second.clone() - first.clone())) =>
            {
                Some((&b, second))
            }
            (first, second) => first.map(|own| (&a, own)).or(second.map(|own| (&b, own))),
        };
        let is_inside = !cuts.contains(&Cut::Crosses)
            && !a.is_point()
            && (a.squared_radius().is_some() || are_flat);
        require(!is_inside, "the shapes are parallel or the same, and one lies in the other")?;
        round.map_or(Ok(flat.clone()), |(round, square)| flat.section(&round.place, square, &reach))
    }

    fn flat_distance(model: &Model<'_>, a: &Self, b: &Self) -> Result<T> {
        let (a, b) = if a.rank <= b.rank { (a, b) } else { (b, a) };
        if b.rank + 1 == model.dimension() && !a.is_normal_to(&b.normals(model)?[0])? {
            return Ok(T::zero());
        }
        let mut span = b.span.clone();
        for side in factors(&a.span, if b.rank + 1 < model.dimension() { a.rank } else { 0 })? {
            let wider = span.try_outer(&side)?;
            if !Tolerance::Rounding
                .hides(&wider.energy()?, &span.energy()?.try_mul(&side.energy()?)?)
            {
                span = wider;
            }
        }
        root(&b.place.try_sub(&a.place)?.outside(&span)?.energy()?)
    }

    fn distance(model: &Model<'_>, a: &Self, b: &Self) -> Result<T> {
        let positive = |x: T| x.try_mul(&step(&x)?);
        let between_places = || root(&b.place.try_sub(&a.place)?.energy()?);
        match (a.squared_radius(), b.squared_radius()) {
            (None, None) => Self::flat_distance(model, a, b),
            (Some(_), None) => Self::distance(model, b, a),
            (None, Some(square)) if a.is_point() => {
                let across =
                    root(&a.place.try_sub(&b.place)?.within(&b.span)?.energy()?)? - root(square)?;
                root(&(across.try_mul(&across)? + b.gap_from(&a.place)?.energy()?))
            }
            _ if b.rank < model.dimension() => {
                Err(b.is_not("a point, a flat or a whole sphere", model))
            }
            (None, Some(square)) => {
                positive(root(&a.gap_from(&b.place)?.energy()?)? - root(square)?)
            }
            _ if a.rank < model.dimension() => {
                Err(a.is_not("a point, a flat or a whole sphere", model))
            }
            (Some(first), Some(second)) => {
                let (first, second, gap) = (root(first)?, root(second)?, between_places()?);
                Ok(positive(gap.clone() - first.clone() - second.clone())?
                    + positive((first - second).without_sign()? - gap)?)
            }
        }
    }

    fn angle(model: &Model<'_>, a: &Self, b: &Self) -> Result<T> {
        let n = model.dimension();
        let has_one = |x: &&Self| {
            x.rank > 0
                && if x.squared_radius().is_some() { x.rank == n } else { x.rank < n || n == 1 }
        };
        if let Some(other) = [a, b].iter().find(|x| !has_one(x)) {
            return Err(other.is_not("a direction, a flat or a whole sphere", model));
        }
        let cosine = match (a.squared_radius(), b.squared_radius()) {
            (Some(_), None) => return Self::angle(model, b, a),
            (None, None) => {
                let (product, grade) = (a.span.try_mul(&b.span)?, a.rank.abs_diff(b.rank));
                let sine =
                    root(&product.keeping(|blade| blade.grade() as usize != grade).energy()?)?;
                let are_directions =
                    matches!((&a.extent, &b.extent), (Extent::Direction, Extent::Direction));
                return sine.angle_with(&if are_directions {
                    product.scalar_part()
                } else {
                    root(&product.grade(grade).energy()?)?
                });
            }
            _ if matches!(a.extent, Extent::Direction) => {
                return Err(a.is_not("a flat or a sphere, beside a sphere", model));
            }
            (None, Some(square)) => root(&a.gap_from(&b.place)?.energy()?.try_div(square)?)?,
            (Some(first), Some(second)) => {
                let excess = b.place.try_sub(&a.place)?.energy()? - first.clone() - second.clone();
                half(&excess)?.without_sign()?.try_div(&root(&first.try_mul(second)?)?)?
            }
        };
        let gap = T::one() - cosine.clone();
        if Tolerance::Incidence.cancels(&gap, &T::one())? && is_negative(&gap) {
            return Ok(T::zero());
        }
        require(!is_negative(&gap), MISS).and_then(|()| cosine.evaluate(Function::Acos))
    }

    fn projected(self, model: &Model<'_>, target: &Self) -> Result<Self> {
        let place = self.place.try_add(&target.gap_from(&self.place)?)?;
        match (&self.extent, &target.extent) {
            (Extent::Round(_), _) => {
                Err(self.is_not("a point, a direction or a flat to project", model))
            }
            (Extent::Flat, Extent::Flat) if self.is_point() => Ok(Self::point(place)),
            (_, Extent::Round(square)) if self.is_point() => {
                let outward = place.try_sub(&target.place)?;
                let is_central =
                    Tolerance::Rounding.hides(&outward.energy()?, &reach(&self, target)?);
                require(
                    !is_central,
                    "the point lies on the axis of the round, so no one point of that is nearest",
                )?;
                Ok(Self::point(
                    target
                        .place
                        .plus_multiple(&root(&square.try_div(&outward.energy()?)?)?, &outward)?,
                ))
            }
            (_, Extent::Round(_) | Extent::Direction) => {
                Err(target.is_not("a flat to project onto", model))
            }
            (Extent::Direction, _) => Ok(Self::direction(self.span.within(&target.span)?)),
            (Extent::Flat, Extent::Flat) => {
                // Onto a smaller flat, it is the nearest flat of its own size that holds that one.
                let (inner, outer) =
                    if self.rank <= target.rank { (&self, target) } else { (target, &self) };
                let rest = inner.span.try_left_contraction(&outer.span)?;
                let is_normal = Tolerance::Rounding
                    .hides(&rest.energy()?, &inner.span.energy()?.try_mul(&outer.span.energy()?)?);
                require(
                    !is_normal,
                    "the flats are perpendicular, so the projection is a smaller shape",
                )?;
                let span = rest.try_mul(&target.span)?.grade(self.rank).moderated()?;
                Ok(Self { extent: Extent::Flat, place, span, rank: self.rank })
            }
        }
    }
}

/// Two shapes of any [model](crate::Algebra::point). Unlike [`meet`](Self::meet) and [`project`](Self::project),
/// which take blades as subspaces, these mean the same in every model.
/// # Relations between shapes
impl<T: Analytic> DynMultivector<T> {
    fn with_shapes<R>(
        &self,
        other: &Self,
        work: impl FnOnce(&Model<'_>, Shape<T>, Shape<T>) -> Result<R>,
    ) -> Result<R> {
        let model = Model::of(&self.algebra)?;
        T::metered(|| work(&model, Shape::real(&model, self)?, Shape::real(&model, other)?))
    }

    fn with_places<R>(
        &self,
        other: &Self,
        work: impl FnOnce(&Model<'_>, Shape<T>, Shape<T>) -> Result<R>,
    ) -> Result<R> {
        self.with_shapes(other, |model, a, b| {
            match [&a, &b].iter().find(|x| matches!(x.extent, Extent::Direction)) {
                Some(direction) => Err(direction.is_not("a point, a flat or a round", model)),
                None => work(model, a, b),
            }
        })
    }

    /// The shape in which two shapes meet. Where rounds only touch, its radius is zero. See
    /// [`Algebra::point`](crate::Algebra::point) and [`Algebra::sphere`](crate::Algebra::sphere).
    /// [Example](crate::guide::dynamic_geometry)
    ///
    /// # Errors
    /// A value is no shape, or the two miss each other, are parallel, or lie one in the other.
    pub fn intersection(&self, other: &Self) -> Result<Self> {
        self.with_places(other, |model, a, b| Shape::intersection(model, a, b)?.blade(model))
    }

    /// The least distance between two shapes, which is never negative. See [`Algebra::point`](crate::Algebra::point).
    /// [Example](crate::guide::dynamic_geometry)
    ///
    /// # Errors
    /// A value is no shape, or one is a round of less than full dimension and the other is no point.
    pub fn distance(&self, other: &Self) -> Result<T> {
        self.with_places(other, |model, a, b| Shape::distance(model, &a, &b))
    }

    /// The angle at which two flats or spheres meet, or between a direction and a flat, from 0 to π/2. That
    /// between two directions goes up to π. [Example](crate::guide::dynamic_geometry)
    ///
    /// # Errors
    /// A value is another shape or none, or a sphere misses the other shape.
    pub fn angle(&self, other: &Self) -> Result<T> {
        self.with_shapes(other, |model, a, b| Shape::angle(model, &a, &b))
    }

    /// The orthogonal projection of a point, a direction or a flat onto a flat, or the point of a round that is
    /// nearest to a point. Onto a smaller flat, a flat moves to hold that one.
    /// [Example](crate::guide::dynamic_geometry)
    ///
    /// # Errors
    /// A value is another shape or none, the flats are perpendicular, or no one point is nearest.
    pub fn project_onto(&self, target: &Self) -> Result<Self> {
        self.with_shapes(target, |model, a, b| a.projected(model, &b)?.blade(model))
    }
}
