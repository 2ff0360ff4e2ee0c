//! Making motions, and reading one as a turn, a scale and a shift.

use super::model::{Kind, Model, Parts};
use super::numbers::{Tolerance, finite, half, is_negative, root};
use crate::algorithms::definitions::NearestRotor;
use crate::base::coefficient::negated_if;
use crate::base::error::require;
use crate::dynamic::value::blade::Blade;
use crate::{Algebra, Analytic, DynMultivector, Error, Result};
use alloc::vec::Vec;

/// It turns about the origin, scales about it, and then shifts.
pub(super) struct Motion<T> {
    /// A Euclidean rotor, of any norm.
    pub turn: DynMultivector<T>,
    /// None if it is one.
    pub scale: Option<T>,
    pub shift: DynMultivector<T>,
}

impl<T: Analytic> Motion<T> {
    pub fn read(model: &Model<'_>, x: &DynMultivector<T>) -> Result<Self> {
        const NO_MOTION: &str = "the value is no motion: a rotor made of turns, translations and dilations. For a sum of rotors or motors, use `from_even` or `blend`";
        require(!x.is_zero(), NO_MOTION)?;
        let x = x.moderated()?;
        let Parts { plain, origin, infinity, both } = model.parts(&x.even())?;
        let turn = plain.try_sub(&both)?;
        let (size, reverse) = (turn.energy()?, turn.reverse());
        require(!Tolerance::Rounding.hides(&size, &plain.energy()?), NO_MOTION)?;
        // With a dilation by f, this is f times the turn.
        let (grown, moment) =
            (plain.try_add(&both)?.try_mul(&reverse)?, infinity.try_mul(&reverse)?);
        let stray = grown.keeping(|blade| blade.grade() > 0).energy()?
            + (origin.energy()? + x.odd().energy()?).try_mul(&size)?;
        let is_versor = Tolerance::Drift.hides(&stray, &grown.energy()?)
            && Tolerance::Drift.hides(
                &moment.keeping(|blade| blade.grade() != 1).energy()?,
                &(moment.energy()? + size.try_mul(&size)?),
            )
            && (model.dimension() <= 5 || turn.apply(&model.whole()).is_ok());
        require(is_versor, NO_MOTION)?;
        let is_rigid = both.is_zero()
            || Tolerance::Incidence.hides(&both.energy()?, &(size.clone() + infinity.energy()?));
        let scale = (!is_rigid).then(|| grown.scalar_part().try_div(&size)).transpose()?;
        let factor = T::from_i32(if model.is_conformal() { 2 } else { -2 }).try_div(&size)?;
        Ok(Self { turn, scale, shift: moment.grade(1).try_scale(&factor)? })
    }
}

impl Model<'_> {
    pub(super) fn translator<T: Analytic>(
        &self,
        shift: &DynMultivector<T>,
    ) -> Result<DynMultivector<T>> {
        let plane = self.infinity().try_outer(&shift.try_map(half)?)?;
        self.algebra.scalar(T::one()).try_add(&if self.is_conformal() { plane } else { -plane })
    }
}

/// Motions, in the [models that have points](Self::point). Rotations are in Cl(n) too.
/// # Making motions
impl Algebra {
    /// The motor that shifts by this vector.
    ///
    /// ```
    /// let space = ga_runtime::Algebra::new(3, 0, 1)?;
    /// let turn = space.from_axis_angle(&[0.0, 0.0, 1.0], &std::f64::consts::PI)?;
    /// let motor = space.from_translation(&[0.0, 0.0, 3.0])? * turn;
    /// assert_eq!(motor.translation()?, [0.0, 0.0, 3.0]);
    /// assert!(motor.apply(&space.point(&[1.0, 0.0, 0.0])?)?.isclose(&space.point(&[-1.0, 0.0, 3.0])?)?);
    /// # Ok::<(), ga_runtime::Error>(())
    /// ```
    ///
    /// # Errors
    /// The algebra has no translations, or the coordinates are too few, too many or not finite.
    pub fn from_translation<T: Analytic>(&self, shift: &[T]) -> Result<DynMultivector<T>> {
        let model = Model::of(self)?;
        model.translator(&model.vector(shift)?)
    }

    /// The right-handed turn about an axis through the origin, in three dimensions. See
    /// [`from_translation`](Self::from_translation). [Example](crate::guide::dynamic_geometry)
    ///
    /// # Errors
    /// The space has another dimension, the axis is zero, or a value is not finite.
    pub fn from_axis_angle<T: Analytic>(
        &self,
        axis: &[T],
        radians: &T,
    ) -> Result<DynMultivector<T>> {
        let model = Model::of_rotations(self)?;
        require(
            model.dimension() == 3,
            "a turn has an axis only in three dimensions: use `from_plane_angle`",
        )?;
        let axis = model.vector(axis)?;
        require(!axis.is_zero(), "the axis has zero length")?;
        DynMultivector::from_plane_angle(&axis.try_left_contraction(&model.whole())?, radians)
    }

    /// The rotor that scales about the origin, in a conformal model. [Example](crate::guide::dynamic_geometry)
    ///
    /// # Errors
    /// The factor is not positive, or is too far from one for a rotor of this float to hold it.
    pub fn dilation<T: Analytic>(&self, factor: &T) -> Result<DynMultivector<T>> {
        let model = Model::conformal(self)?;
        finite(core::slice::from_ref(factor))?;
        require(
            !factor.is_zero() && !is_negative(factor),
            "the factor of a dilation must be positive",
        )?;
        let (sum, difference) = (factor.clone() + T::one(), factor.clone() - T::one());
        let room = factor.scaled(1e-3) - sum.try_mul(&sum)?.scaled(T::EPSILON);
        require(
            T::EPSILON == 0.0 || !is_negative(&room),
            crate::geometry::cga::model::TOO_LARGE_A_DILATION,
        )?;
        let plane = model.origin()?.try_outer(&model.infinity())?;
        self.scalar(half(&sum)?).plus_multiple(&half(&difference)?, &plane)?.over(&root(factor)?)
    }
}

/// # Reading motions
impl<T: Analytic> DynMultivector<T> {
    /// The rotor nearest to an even value, such as a sum of rotors or one that has drifted.
    /// [Example](crate::guide::dynamic_geometry)
    ///
    /// # Errors
    /// The value is not even, is not finite, or has no positive norm.
    pub fn from_even(&self) -> Result<Self> {
        Self::call(NearestRotor, [self], &T::zero())
    }

    /// Where a motion takes the origin. See [`Algebra::from_translation`]. [Example](crate::guide::dynamic_geometry)
    ///
    /// # Errors
    /// The value is no motion, or the algebra has no translations.
    pub fn translation(&self) -> Result<Vec<T>> {
        let model = Model::of(&self.algebra)?;
        T::metered(|| Ok(model.coordinates(&Motion::read(&model, self)?.shift)))
    }

    /// The constant velocity that makes this rigid motion in unit time, by the shorter way: first its angular
    /// part, and then its linear one. In three dimensions those are a rotation vector and a vector. In others the
    /// angular part has one rate for each plane of two axes, in blade order. Cl(n) has no linear part.
    /// [Example](crate::guide::dynamic_geometry)
    ///
    /// # Errors
    /// The value is no rigid motion, or it has no exact logarithm.
    #[doc(alias = "screw", alias = "exponential coordinates")]
    pub fn twist(&self) -> Result<Vec<T>> {
        let model = Model::of_rotations(&self.algebra)?;
        let Motion { turn, scale, shift } = Motion::read(&model, self)?;
        require(scale.is_none(), "the motion also scales, so it has no twist")?;
        let turn = turn.over(&root(&turn.energy()?)?)?;
        let turn = if is_negative(&turn.scalar_part()) { -turn } else { turn };
        let motor = if model.kind == Kind::Vectors {
            turn
        } else {
            model.translator(&shift)?.try_mul(&turn)?
        };
        let Parts { plain, infinity, .. } =
            model.parts(&motor.generator()?.try_scale(&T::from_i32(-2))?)?;
        let rates = model
            .planes()
            .into_iter()
            .map(|(blade, is_negated)| negated_if(is_negated, plain.get(&blade)));
        let linear = model.coordinates(&if model.is_conformal() { -infinity } else { infinity });
        Ok(rates.chain(linear.into_iter().filter(|_| model.kind != Kind::Vectors)).collect())
    }

    /// The bivector whose exponential is this unit rotor.
    fn generator(&self) -> Result<Self> {
        match self.is_homogeneous(0) {
            true => Ok(self.algebra.zero()),
            false if const { T::IS_RECORDED } => Ok(self.log()?.grade(2)),
            false => Ok(T::rotor_log(self)?.grade(2)),
        }
    }
}

impl Model<'_> {
    /// The planes of the angular part of a twist, and whether each is the negative of its blade.
    fn planes(&self) -> Vec<(Blade, bool)> {
        match self.dimension() {
            3 => [[1, 2], [0, 2], [0, 1]].map(|axes| (self.blade(&axes), axes == [0, 2])).into(),
            n => {
                (0..n).flat_map(|i| (i + 1..n).map(move |j| (self.blade(&[i, j]), false))).collect()
            }
        }
    }
}

/// # Twists
impl Algebra {
    /// Undoes [`DynMultivector::twist`]. [Example](crate::guide::dynamic_geometry)
    ///
    /// # Errors
    /// The algebra is no model, the numbers are too few, too many or not finite, or there is no exact form.
    pub fn from_twist<T: Analytic>(&self, twist: &[T]) -> Result<DynMultivector<T>> {
        let model = Model::of_rotations(self)?;
        let planes = model.planes();
        let expected =
            planes.len() + if model.kind == Kind::Vectors { 0 } else { model.dimension() };
        if twist.len() != expected {
            return Err(Error::WrongLength { expected, found: twist.len() });
        }
        let (rates, linear) = twist.split_at(planes.len());
        let term = |((blade, is_negated), rate): ((_, bool), &T)| {
            (blade, negated_if(!is_negated, rate.clone()))
        };
        let mut generator =
            DynMultivector::from_unsorted(self, planes.into_iter().zip(rates).map(term).collect())?
                .try_map(half)?;
        if !linear.is_empty() {
            generator = generator.try_add(&model.translator(&model.vector(linear)?)?.grade(2))?;
        }
        generator.exp()
    }
}
