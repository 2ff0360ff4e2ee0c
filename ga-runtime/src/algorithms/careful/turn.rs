//! Rotors from a plane and an angle, or from two vectors, for floats and for exact coefficients.
//!
//! The sign of a symbolic value may not be known. Every branch on one then gives a form that is
//! right for both signs, or an error that names the value.

use super::operand::{BladeClass, Operand, Terms, UNKNOWN_WEIGHT};
use super::size::{
    NOISE, Size, as_grade, body_energy, finite_input, finite_result, is_exact, is_null,
    loose_tolerance, rescaled,
};
use super::versor::{ZERO_NORM, is_stray};
use crate::base::coefficient::negated_if;
use crate::base::error::require;
use crate::{Coefficient, Error, Field, Function, Real, Result};
use core::marker::PhantomData;

/// A function of two values.
pub type Binary<'a, M> = &'a dyn Fn([&M; 2]) -> Result<M>;

/// An operand whose coefficients have roots and angles.
pub trait Turning: Operand {
    fn function(function: Function, x: &Self::Scalar) -> Result<Self::Scalar>;

    /// Whether `x` is negative wherever it is not zero; none if it may have either sign.
    fn is_negative(x: &Self::Scalar) -> Option<bool>;

    fn absolute(x: &Self::Scalar) -> Result<Self::Scalar>;

    /// The refusal to go on without the sign of `x`.
    fn unknown_sign(_x: &Self::Scalar) -> Error {
        Error::NotFinite
    }

    /// An elementary function of this value.
    fn evaluated(&self, function: Function) -> Result<Self>;

    /// The rotor nearest to this even value.
    fn nearest_rotor(&self) -> Result<Self>;

    /// A logarithm whose multiples all give rotors, if this is a multiple of one. The principal
    /// logarithm is not always a bivector.
    fn generator(&self) -> Result<Self>;

    /// A function of two values, computed where the fewest digits are lost.
    fn near_origin(values: [&Self; 2], function: Binary<'_, Self>) -> Result<Self>;

    /// The inner product of the vectors with these coordinates.
    fn dot(&self, a: &[Self::Scalar], b: &[Self::Scalar]) -> Result<Self::Scalar> {
        let pairs = a.iter().zip(b).zip(self.squares()).filter(|(_, square)| **square != 0);
        pairs.into_iter().try_fold(Self::Scalar::zero(), |sum, ((a, b), &square)| {
            Self::Scalar::try_sum([sum, negated_if(square < 0, a.try_mul(b)?)].into_iter())
        })
    }

    /// The outer product of the vectors with these coordinates.
    fn wedge(&self, a: &[Self::Scalar], b: &[Self::Scalar]) -> Result<Self>;
}

/// Whether `square`, which is the squared norm of `x`, is negative. The metric can settle that
/// where the coefficients cannot.
pub(crate) fn has_negative_norm<M: Turning>(
    x: &impl Terms<Scalar = M::Scalar>,
    square: &M::Scalar,
) -> Option<bool> {
    let has_only =
        |sign: i8| x.only(|class| class.weight != UNKNOWN_WEIGHT && class.weight * sign >= 0);
    M::is_negative(square)
        .or_else(|| has_only(1).then_some(false))
        .or_else(|| has_only(-1).then_some(true))
}

/// The absolute value of `square`, which is the squared norm of `x`.
pub(crate) fn absolute_norm<M: Turning>(
    x: &impl Terms<Scalar = M::Scalar>,
    square: &M::Scalar,
) -> Result<M::Scalar> {
    match has_negative_norm::<M>(x, square) {
        Some(is_negative) => Ok(negated_if(is_negative, square.clone())),
        None => M::absolute(square),
    }
}

/// `square` over its absolute value, for the squared norm of `x`.
pub(crate) fn norm_sign<M: Turning>(
    x: &impl Terms<Scalar = M::Scalar>,
    square: &M::Scalar,
) -> Result<M::Scalar> {
    match has_negative_norm::<M>(x, square) {
        Some(is_negative) => Ok(negated_if(is_negative, M::Scalar::one())),
        None => square.try_div(&M::absolute(square)?),
    }
}

/// A plane whose square is 1 or -1.
pub(crate) struct UnitPlane<M: Turning> {
    pub unit: M,
    /// 1 if it is circular, and -1 if it is hyperbolic.
    pub sign: M::Scalar,
}

impl<M: Turning> UnitPlane<M> {
    /// `null` is the cause to give if the plane has no unit.
    pub fn new(plane: &M, null: &'static str) -> Result<Self> {
        finite_input(plane)?;
        let plane = rescaled(plane).0;
        let product = plane.times(&plane)?;
        let square = -product.scalar_term();
        require(!is_null(&square, &plane), null)?;
        require(
            is_stray(&product.non_scalar(), &plane, loose_tolerance::<M::Scalar>()),
            "the bivector is not one plane: use `exp`",
        )?;
        let size = absolute_norm::<M>(&plane, &square)?;
        let unit = plane.over_scalar(&M::function(Function::Sqrt, &size)?)?;
        Ok(Self { unit, sign: norm_sign::<M>(&plane, &square)? })
    }

    /// The cosine and sine of `angle`, or in a hyperbolic plane their hyperbolic forms.
    pub fn cos_sin(&self, angle: &M::Scalar) -> Result<[M::Scalar; 2]> {
        let either = |circular, hyperbolic| match M::is_negative(&self.sign) {
            Some(false) => M::function(circular, angle),
            Some(true) => M::function(hyperbolic, angle),
            None => {
                let (a, b) = (M::function(circular, angle)?, M::function(hyperbolic, angle)?);
                (a.clone() + b.clone() + (a - b) * self.sign.clone())
                    .try_div(&M::Scalar::from_i32(2))
            }
        };
        Ok([either(Function::Cos, Function::Cosh)?, either(Function::Sin, Function::Sinh)?])
    }

    /// `exp(-angle/2 unit)`.
    pub fn rotor(&self, angle: &M::Scalar) -> Result<M> {
        let [even, odd] = self.cos_sin(&angle.try_div(&M::Scalar::from_i32(-2))?)?;
        finite_result(self.unit.times_scalar(&odd).plus_scalar(even)?)
    }
}

/// `exp(-angle/2 B)`, with `B` the unit `plane`.
pub fn from_plane_angle<M: Turning>(plane: &M, angle: &M::Scalar) -> Result<M> {
    finite_input(plane)?;
    let plane = as_grade(plane, 2).ok_or(Error::Domain("the value is not one plane: use `exp`"))?;
    UnitPlane::new(&plane, "the plane is zero or null, so it has no unit: use `exp`")?.rotor(angle)
}

/// The coordinates of a vector, in storage of any kind.
#[derive(Clone)]
struct Coordinates<'a, T, A> {
    values: A,
    squares: &'a [i8],
    scalar: PhantomData<T>,
}

/// Storage for one coordinate on each basis vector.
pub trait Row<T>: AsRef<[T]> + AsMut<[T]> + Clone {}
impl<T, A: AsRef<[T]> + AsMut<[T]> + Clone> Row<T> for A {}

impl<T: Field, A: Row<T>> Terms for Coordinates<'_, T, A> {
    type Scalar = T;

    fn each(&self, mut visit: impl FnMut(BladeClass, &T)) {
        for (value, &weight) in self.values.as_ref().iter().zip(self.squares) {
            visit(BladeClass { grade: 1, weight }, value);
        }
    }

    fn map_terms(&self, mut change: impl FnMut(BladeClass, &T) -> T) -> Self {
        let mut changed = self.clone();
        for (value, &weight) in changed.values.as_mut().iter_mut().zip(self.squares) {
            *value = change(BladeClass { grade: 1, weight }, value);
        }
        changed
    }
}

impl<'a, T: Field, A: Row<T>> Coordinates<'a, T, A> {
    /// The vector, scaled to order one.
    fn new(values: A, squares: &'a [i8]) -> Result<Self> {
        let vector = Self { values, squares, scalar: PhantomData };
        finite_input(&vector).map(|()| rescaled(&vector).0)
    }

    fn dot(&self, other: &Self, metric: &impl Turning<Scalar = T>) -> Result<T> {
        metric.dot(self.values.as_ref(), other.values.as_ref())
    }

    /// `self + factor * other`.
    fn plus(&self, factor: &T, other: &Self) -> Result<Self> {
        let mut sum = self.clone();
        for (value, step) in sum.values.as_mut().iter_mut().zip(other.values.as_ref()) {
            *value = T::try_sum([value.clone(), factor.try_mul(step)?].into_iter())?;
        }
        Ok(sum)
    }
}

/// The unit plane of two vectors, oriented so that its rotor turns the first toward the second.
pub(crate) fn plane_toward<M: Turning, A: Row<M::Scalar>>(
    one: &M,
    from: A,
    to: A,
) -> Result<UnitPlane<M>> {
    const NO_PLANE: &str =
        "the vectors are parallel or their plane is null, so they fix no rotation";
    let (a, b) = (Coordinates::new(from, one.squares())?, Coordinates::new(to, one.squares())?);
    let plane = one.wedge(a.values.as_ref(), b.values.as_ref())?;
    let noise = NOISE * M::Scalar::EPSILON;
    require(!Size::of(&plane).within(noise, Size::of(&a).times(Size::of(&b))), NO_PLANE)?;
    let mut plane = UnitPlane::new(&plane, NO_PLANE)?;
    // The turn adds a (a ∧ b) to a, and that is a² times the part of b normal to a.
    let square = a.dot(&a, one)?;
    if !is_null(&square, &a) {
        plane.unit = plane.unit.times_scalar(&norm_sign::<M>(&a, &square)?);
    }
    Ok(plane)
}

/// What to do with vectors that no turn in their own plane joins.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Opposite {
    ChoosePlane,
    #[cfg(feature = "alloc")]
    Refuse,
}

/// Two vectors with the same square.
struct VectorPair<'a, M: Turning, A> {
    one: &'a M,
    a: Coordinates<'a, M::Scalar, A>,
    b: Coordinates<'a, M::Scalar, A>,
    square: M::Scalar,
    /// Whether that square is negative, if that is known.
    is_negative: Option<bool>,
    cos: M::Scalar,
}

impl<'a, M: Turning, A: Row<M::Scalar>> VectorPair<'a, M, A> {
    fn new(one: &'a M, from: A, to: A) -> Result<Self> {
        let (a, b) = (Coordinates::new(from, one.squares())?, Coordinates::new(to, one.squares())?);
        let (square, other) = (a.dot(&a, one)?, b.dot(&b, one)?);
        require(!is_null(&square, &a) && !is_null(&other, &b), ZERO_NORM)?;
        let signs = [has_negative_norm::<M>(&a, &square), has_negative_norm::<M>(&b, &other)];
        let are_alike = signs[0].zip(signs[1]).is_none_or(|(a, b)| a == b);
        require(are_alike, "no rotor joins two vectors whose squares differ in sign")?;
        let sign = if signs[1].is_some() {
            norm_sign::<M>(&b, &other)?
        } else {
            norm_sign::<M>(&a, &square)?
        };
        let scale = sign.try_div(&M::function(Function::Sqrt, &square.try_mul(&other)?)?)?;
        let cos = a.dot(&b, one)?.try_mul(&scale)?;
        let b = b.filtered(|_| false).plus(&scale.try_mul(&square)?, &b)?;
        Ok(Self { one, a, b, square, is_negative: signs[0].or(signs[1]), cos })
    }

    /// `(x ∧ a)/a²`.
    fn plane_with(&self, x: &Coordinates<'a, M::Scalar, A>) -> Result<M> {
        self.one.wedge(x.values.as_ref(), self.a.values.as_ref())?.over_scalar(&self.square)
    }

    /// The axes whose squares have the sign of the vectors'.
    fn like_axes(&self) -> impl Iterator<Item = usize> {
        let is_like = |square: i8| {
            square == UNKNOWN_WEIGHT
                || square != 0 && self.is_negative.is_none_or(|own| own == (square < 0))
        };
        (0..self.a.squares.len()).filter(move |&axis| is_like(self.a.squares[axis]))
    }

    /// Whether `1 + b a/a²` serves. It cancels near opposite, and past that it is no rotor.
    fn is_short(&self, plane: &M, opposite: Opposite) -> Result<bool> {
        let one = M::Scalar::one();
        if !is_exact::<M::Scalar>() {
            return Ok(M::is_negative(&(self.cos.clone() + one.scaled(0.5))) != Some(true));
        }
        if M::is_negative(&self.cos) == Some(false) {
            return Ok(true);
        }
        let (gap, sine_squared) =
            (one.clone() + self.cos.clone(), one - self.cos.try_mul(&self.cos)?);
        match M::is_negative(&gap) {
            Some(is_past) => Ok(!is_past && !gap.is_zero()),
            None if sine_squared.is_zero() => Err(M::unknown_sign(&self.a.dot(&self.b, self.one)?)),
            None if has_negative_norm::<M>(plane, &sine_squared) == Some(false) => Ok(true),
            // Past opposite there would be no answer with numbers either.
            None if opposite != Opposite::ChoosePlane || self.like_axes().count() < 2 => Ok(true),
            None => Err(M::unknown_sign(&gap)),
        }
    }

    /// A vector at a right angle to `a` in the plane of the two, unless rounding hides it.
    fn normal_in_plane(&self) -> Result<Option<Coordinates<'a, M::Scalar, A>>> {
        let reject = |x: &Coordinates<'a, _, A>| {
            x.plus(&-x.dot(&self.a, self.one)?.try_div(&self.square)?, &self.a)
        };
        let rough = reject(&self.a.plus(&M::Scalar::one(), &self.b)?)?;
        let (size, epsilon) = (Size::of(&rough), M::Scalar::EPSILON);
        let floor = (NOISE * epsilon * Size::of(&self.a).body).max(Real::sqrt(epsilon) * size.rest);
        (size.body > floor).then(|| reject(&rough)).transpose()
    }

    /// Some vector at a right angle to `a`, in the plane of its largest coordinate and another.
    fn any_normal(&self) -> Option<Coordinates<'a, M::Scalar, A>> {
        let values = self.a.values.as_ref();
        let largest = self
            .like_axes()
            .max_by(|&i, &j| values[i].real_modulus().total_cmp(&values[j].real_modulus()))?;
        let other = self.like_axes().find(|&axis| axis != largest)?;
        let mut normal = self.a.filtered(|_| false);
        normal.values.as_mut()[other] = values[largest].clone();
        normal.values.as_mut()[largest] = -values[other].clone();
        // In a general metric that is not yet a right angle, and its square may have the other sign.
        let depth = normal.dot(&self.a, self.one).ok()?.try_div(&self.square).ok()?;
        let normal = normal.plus(&-depth, &self.a).ok()?;
        let square = normal.dot(&normal, self.one).ok()?;
        (!square.is_zero() && has_negative_norm::<M>(&normal, &square) == self.is_negative)
            .then_some(normal)
    }

    /// The second direction of a half turn of `a`.
    fn normal(&self, opposite: Opposite) -> Result<Coordinates<'a, M::Scalar, A>> {
        let chooses = opposite == Opposite::ChoosePlane;
        if let Some(normal) = self.normal_in_plane()? {
            let square = normal.dot(&normal, self.one)?;
            let margin =
                if chooses && !is_exact::<M::Scalar>() { 1e-3 } else { NOISE * M::Scalar::EPSILON };
            if M::is_negative(&square) == self.is_negative
                && square.real_modulus() > margin * body_energy(&normal)
            {
                return Ok(normal);
            }
            require(chooses, "no boost joins vectors on opposite branches")?;
        }
        require(chooses, "opposite vectors fix no plane to turn in")?;
        self.is_negative.ok_or_else(|| M::unknown_sign(&self.square))?;
        self.any_normal().ok_or(Error::Domain(
            "no rotor reverses this vector: it is the only direction of its sign",
        ))
    }
}

/// A positive multiple of the rotor that turns the direction of `from` into that of `to`, and its
/// squared norm. `one` is any value of the algebra.
pub(crate) fn between<M: Turning, A: Row<M::Scalar>>(
    one: &M,
    from: A,
    to: A,
    opposite: Opposite,
) -> Result<(M, M::Scalar)> {
    let pair = VectorPair::new(one, from, to)?;
    let (plane, two) = (pair.plane_with(&pair.b)?, M::Scalar::from_i32(2));
    if pair.is_short(&plane, opposite)? {
        let gap = M::Scalar::one() + pair.cos;
        return Ok((plane.plus_scalar(gap.clone())?, gap.try_mul(&two)?));
    }
    // Make a half turn, then the short way from -a to b.
    let (normal, gap) = (pair.normal(opposite)?, M::Scalar::one() - pair.cos.clone());
    let rotor =
        plane.flipped(|_| true).plus_scalar(gap.clone())?.times(&pair.plane_with(&normal)?)?;
    Ok((rotor, gap.try_mul(&two)?.try_mul(&normal.dot(&normal, one)?.try_div(&pair.square)?)?))
}

/// The rotor that turns the direction of `from` into that of `to`.
pub fn from_vectors<M: Turning, A: Row<M::Scalar>>(one: &M, from: A, to: A) -> Result<M> {
    let (rotor, square) = between(one, from, to, Opposite::ChoosePlane)?;
    finite_result(rotor.over_scalar(&M::function(Function::Sqrt, &square)?)?)
}

/// The rotor or its negative, which is the same motion: whichever gets there the shorter way.
pub fn shortest<M: Turning>(rotor: &M) -> Result<M> {
    let scalar = rotor.scalar_term();
    let is_long = M::is_negative(&scalar).ok_or_else(|| M::unknown_sign(&scalar))?;
    Ok(rotor.flipped(|_| is_long))
}
