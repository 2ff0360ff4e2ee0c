//! A shape as Euclidean data, and the blade that stands for it in each model.

use super::model::{Kind, Model, Parts};
use super::numbers::{Tolerance, is_negative};
use crate::base::error::require;
use crate::{Analytic, DynMultivector, Error, Result};

#[derive(Clone)]
pub(super) enum Extent<T> {
    /// It is only its span, which is a vector.
    Direction,
    Flat,
    /// With the square of its radius.
    Round(T),
}

#[derive(Clone)]
pub(super) struct Shape<T> {
    pub extent: Extent<T>,
    /// The centre of a round, or any point of a flat.
    pub place: DynMultivector<T>,
    /// A Euclidean blade of any size: the directions of a flat, or of the flat that carries a round.
    pub span: DynMultivector<T>,
    /// Its grade.
    pub rank: usize,
}

const NO_SHAPE: &str =
    "the value is no shape: it is not a blade. A sum of two skew lines, for one, is a screw";
const AT_INFINITY: Error = Error::WrongShape {
    expected: "a finite shape or a direction",
    found: "line or plane at infinity",
};

impl<T: Analytic> Shape<T> {
    pub fn point(place: DynMultivector<T>) -> Self {
        Self { extent: Extent::Flat, span: place.algebra.scalar(T::one()), place, rank: 0 }
    }

    pub fn direction(span: DynMultivector<T>) -> Self {
        Self { extent: Extent::Direction, place: span.algebra.zero(), span, rank: 1 }
    }

    /// `normal · x + offset = 0`.
    pub fn hyperplane(model: &Model<'_>, normal: &DynMultivector<T>, offset: &T) -> Result<Self> {
        let place = normal.try_scale(&(-offset.clone()).try_div(&normal.energy()?)?)?;
        Ok(Self {
            extent: Extent::Flat,
            place,
            span: normal.try_left_contraction(&model.whole())?,
            rank: model.dimension() - 1,
        })
    }

    pub fn is_point(&self) -> bool {
        self.rank == 0
    }

    pub fn squared_radius(&self) -> Option<&T> {
        if let Extent::Round(square) = &self.extent { Some(square) } else { None }
    }

    pub fn name(&self, model: &Model<'_>) -> &'static str {
        match (&self.extent, self.rank) {
            (Extent::Direction, _) => "direction",
            (_, 0) => "point",
            (Extent::Flat, rank) if rank == model.dimension() => "whole space",
            (Extent::Flat, 1) => "line",
            (Extent::Flat, 2) => "plane",
            (Extent::Flat, rank) if rank + 1 == model.dimension() => "hyperplane",
            (Extent::Flat, _) => "flat",
            (Extent::Round(_), 1) => "point pair",
            (Extent::Round(_), 2) => "circle",
            (Extent::Round(_), 3) => "sphere",
            (Extent::Round(_), _) => "hypersphere",
        }
    }

    /// The refusal of this shape, where another is needed.
    pub fn is_not(&self, expected: &'static str, model: &Model<'_>) -> Error {
        Error::WrongShape { expected, found: self.name(model) }
    }

    pub fn read(model: &Model<'_>, x: &DynMultivector<T>) -> Result<Self> {
        model.algebra.require_same(&x.algebra)?;
        require(!x.is_zero(), "zero stands for no shape")?;
        let given = x;
        let (grade, x) = given.moderated()?.main_grade()?.ok_or(Error::Domain(
            "the value is no shape: it has several grades, as a motion has",
        ))?;
        let shape = if model.is_conformal() {
            Self::conformal(model, grade, &x)?
        } else {
            Self::projective(model, grade, &x)?
        };
        if matches!(shape.extent, Extent::Direction) {
            // A direction keeps its length.
            let given = given.grade(grade);
            return Ok(Self::direction(if model.is_conformal() {
                -model.parts(&given)?.infinity
            } else {
                model.parts(&given.undual()?)?.plain
            }));
        }
        // Every vector is a blade, and so is its dual.
        if (2..model.algebra.dimension() - 1).contains(&grade) && !shape.is_point() {
            let again = shape.blade(model)?;
            let misfit = again.try_sub(&x)?.energy()?;
            let is_simple =
                shape.rank <= 1 || shape.rank + 1 >= model.dimension() || shape.span.is_blade();
            require(is_simple && Tolerance::Drift.hides(&misfit, &x.energy()?), NO_SHAPE)?;
        }
        Ok(shape)
    }

    /// The complement is `e0 ∧ span + place ∧ span`.
    fn projective(model: &Model<'_>, grade: usize, x: &DynMultivector<T>) -> Result<Self> {
        let Parts { plain: moment, infinity: span, .. } = model.parts(&x.undual()?)?;
        match model.dimension().checked_sub(grade) {
            Some(rank) if !Tolerance::Rounding.hides(&span.energy()?, &moment.energy()?) => {
                Ok(Self { extent: Extent::Flat, place: moment.vector_over(&span)?, span, rank })
            }
            Some(0) => Ok(Self::direction(moment)),
            _ => Err(AT_INFINITY),
        }
    }

    /// A round is the translate of `(no + radius²/2 ni) ∧ span`, and a flat that of `no ∧ ni ∧ span`. A vector
    /// stands for the sphere or plane that is its dual.
    fn conformal(model: &Model<'_>, grade: usize, x: &DynMultivector<T>) -> Result<Self> {
        require(grade > 0, "a scalar stands for no shape")?;
        let Parts { plain, origin, infinity, both } = model.parts(x)?;
        let (near, far) = (plain.energy()? + both.energy()?, infinity.energy()?);
        let noise = if model.kind == (Kind::Conformal { is_null: true }) {
            near.clone()
        } else {
            near.clone() + far.clone()
        };
        let weight = origin.energy()?;
        if !Tolerance::Rounding.hides(&weight, &noise) {
            let place = plain.try_add(&both)?.vector_over(&origin)?;
            let height = (infinity.try_scalar_product(&origin.reverse())?.scalar_part()
                + both.energy()?)
            .try_div(&weight)?;
            let (square, scale) = (height.clone() + height - place.energy()?, place.energy()?);
            // With e₊ and e₋, the weight is itself a difference of such squares.
            let scale = if model.kind == (Kind::Conformal { is_null: true }) {
                scale
            } else {
                (scale.clone() + T::one()) * (scale + T::one())
            };
            let is_zero = Tolerance::Rounding.cancels(&square, &scale)?;
            let square = if is_zero { T::zero() } else { square };
            let round = match grade {
                1 if is_zero => return Ok(Self::point(place)),
                1 => Self {
                    extent: Extent::Round(-square),
                    place,
                    span: model.whole(),
                    rank: model.dimension(),
                },
                _ => Self { extent: Extent::Round(square), place, span: origin, rank: grade - 1 },
            };
            return Ok(round);
        }
        match grade {
            2 if Tolerance::Rounding.hides(&near, &far) => Ok(Self::direction(-infinity)),
            _ if Tolerance::Rounding.hides(&near, &far) => Err(AT_INFINITY),
            1 => Self::hyperplane(model, &plain, &-infinity.scalar_part()),
            _ => {
                require(Tolerance::Drift.hides(&plain.energy()?, &both.energy()?), NO_SHAPE)?;
                Ok(Self {
                    extent: Extent::Flat,
                    place: -infinity.vector_over(&both)?,
                    span: both,
                    rank: grade - 2,
                })
            }
        }
    }

    /// The same, unless it is a round with no real points.
    pub fn real(model: &Model<'_>, x: &DynMultivector<T>) -> Result<Self> {
        let shape = Self::read(model, x)?;
        let is_imaginary = shape.squared_radius().is_some_and(is_negative);
        require(
            !is_imaginary,
            "the radius is imaginary: the round has no real points, as when two shapes miss each other",
        )?;
        Ok(shape)
    }

    /// Its blade, whose weight is that of the span. A point has the weight one.
    pub fn blade(&self, model: &Model<'_>) -> Result<DynMultivector<T>> {
        let Self { place, span, .. } = self;
        let infinity = model.infinity();
        match (&self.extent, model.is_conformal()) {
            (Extent::Direction, false) => span.dual(),
            (Extent::Direction, true) => span.try_outer(&infinity),
            (_, false) if self.is_point() => infinity.try_add(place)?.dual(),
            (_, true) if self.is_point() => model.lifted(place, &T::zero()),
            (_, false) => infinity.try_add(place)?.try_outer(span)?.dual(),
            (Extent::Flat, true) => {
                model.origin()?.try_add(place)?.try_outer(&infinity)?.try_outer(span)
            }
            (Extent::Round(square), true) => {
                let moved =
                    span.try_add(&infinity.try_outer(&place.try_left_contraction(span)?)?)?;
                model.lifted(place, square)?.try_outer(&moved)
            }
        }
    }
}
