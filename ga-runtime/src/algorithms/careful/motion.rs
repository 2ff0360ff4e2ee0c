//! Rotors as motions: their generators, powers and interpolation, and the rotor nearest to a value.

use super::balance::balanced;
use super::input::Input;
use super::many_planes::Job;
use super::operand::Operand;
use super::size::{
    NOISE, Size, body_energy, finite_input, finite_result, half_digits, is_exact, is_null, rescaled,
};
use super::turn::{self, Turning};
use super::{bivector, inverse, many_planes, real, rotor, versor};
use crate::base::error::require;
use crate::{Coefficient, Field, Function, Involution, Real, Result};

pub(crate) const NOT_A_ROTOR: &str = "the value is not a rotor: an even versor of unit norm. For a sum of rotors or motors, use `from_even` or `blend`";

/// A rotor whose squares add up to more than this is a large boost.
const LARGE_BOOST: f64 = 64.0;
/// How many roundings of its squares the norm of a boost may be off by.
const BOOST_NOISE: f64 = 16.0 * NOISE;
/// How far from a product of turns a value may be, to be rebuilt from its planes.
const REBUILD_TOLERANCE: f64 = 1e-2;

/// The exponential of a bivector.
pub fn exp<T: Real, M: Operand<Scalar = T>>(bivector: &M) -> Result<M> {
    finite_result(balanced([bivector], |[bivector]| bivector::exp(bivector))?)
}

/// Whether this is a boost so large that it has its norm only to within the rounding of its squares.
/// No drift can be taken out of it.
fn has_lost_its_norm<M: Operand>(rotor: &M) -> bool {
    let (epsilon, energy) = (M::Scalar::EPSILON, body_energy(rotor));
    let drift = || (versor::norm_squared(rotor) - M::Scalar::one()).real_modulus();
    epsilon > 0.0 && energy > LARGE_BOOST && drift() <= BOOST_NOISE * epsilon * energy
}

/// Whether the methods for three or more planes take values of this algebra.
fn has_many_planes<M: Operand>(x: &M) -> bool {
    (6..=many_planes::MOST_DIMENSIONS).contains(&x.squares().len())
}

/// The logarithm of a rotor that may have drifted.
pub(crate) fn generator<T: Real, M: Operand<Scalar = T>>(rotor: &M) -> Result<M> {
    if has_many_planes(rotor)
        && let Some(generator) = rotor.in_planes(Job::Generator)?
    {
        return Ok(generator);
    }
    let unit = if has_lost_its_norm(rotor) { None } else { normalize(rotor).ok() };
    rotor::log(unit.as_ref().map_or(rotor, |(unit, _)| unit))
}

/// The bivector whose exponential is `rotor`.
pub fn log<T: Real, M: Operand<Scalar = T>>(rotor: &M) -> Result<M> {
    balanced([rotor], |[rotor]| generator(rotor))
}

/// `rotor` to a real power.
pub fn powf<T: Real, M: Operand<Scalar = T>>(rotor: &M, exponent: T) -> Result<M> {
    finite_result(balanced([rotor], |[rotor]| {
        let generator = generator(rotor)?.times_scalar(&exponent);
        finite_input(&generator)?;
        bivector::exp(&generator)
    })?)
}

/// Whether an even value is taken for a rotor that has drifted, and not for a multiple of one: its squared
/// norm is known to lie between 2/3 and 3/2.
pub(crate) fn is_near_unit<M: Operand + Input>(x: &M) -> bool {
    let is_near = |square: M::Scalar| {
        let [two, three] = [2, 3].map(M::Scalar::from_i32);
        let margins = [three.clone() * square.clone() - two.clone(), three - two * square];
        margins.iter().all(|margin| margin.sign() == Some(core::cmp::Ordering::Greater))
    };
    x.only(|class| class.grade % 2 == 0)
        && (x.signed_square().is_ok_and(is_near) || has_lost_its_norm(x))
}

/// The rotor a fraction `t` of the shorter way from `from` to `to`. Values that are not both near unit
/// rotors keep their sizes.
pub fn slerp<M: Turning + Input>(from: &M, to: &M, t: &M::Scalar) -> Result<M> {
    M::near_origin([from, to], &|[from, to]| {
        let unit = match is_near_unit(from) && is_near_unit(to) {
            true if has_lost_its_norm(from) => Some(from.clone()),
            true => from.nearest_rotor().ok(),
            false => None,
        };
        let undone = match &unit {
            Some(unit) => unit.involuted(Involution::Reverse),
            None => inverse::inverse(from)?,
        };
        let step = turn::shortest(&undone.times(to)?)?;
        // The drift of `to` goes into the grades of the logarithm that reversal keeps.
        let motion = step.generator()?.filtered(|class| unit.is_none() || class.grade % 4 == 2);
        if !is_exact::<M::Scalar>() && step.squares().len() > 5 {
            let square = step.times(&step.involuted(Involution::Reverse))?;
            let drift = unit
                .as_ref()
                .map_or(Ok(0.0), |_| Ok(Size::of(&square.minus(&step.identity())?).body))?;
            let error = Size::of(&motion.evaluated(Function::Exp)?.minus(&step)?).total();
            let allowed = (half_digits::<M::Scalar>() + drift.min(1.0)) * Size::of(&step).total();
            require(
                error <= allowed,
                "the step between the rotors is too large for its logarithm to be found with this float",
            )?;
        }
        unit.as_ref().unwrap_or(from).times(&motion.times_scalar(t).evaluated(Function::Exp)?)
    })
}

/// The rotor nearest to `(1 - t) from + t to`, where `to` has the sign that is nearer to `from`.
pub fn nlerp<M: Turning>(from: &M, to: &M, t: &M::Scalar) -> Result<M> {
    let cosine =
        rescaled(from).0.involuted(Involution::Reverse).times(&rescaled(to).0)?.scalar_term();
    let is_long = M::is_negative(&cosine).ok_or_else(|| M::unknown_sign(&cosine))?;
    let rest = from.times_scalar(&(M::Scalar::one() - t.clone()));
    rest.plus(&to.flipped(|_| is_long).times_scalar(t))?.nearest_rotor()
}

/// The unit value nearest to an even one, and whether that is known to be a rotor.
pub fn normalize<T: Real, M: Operand<Scalar = T>>(even: &M) -> Result<(M, bool)> {
    if has_many_planes(even)
        && versor::is_moderate(&versor::norm_squared(even))
        && let Some(unit) = even.in_planes(Job::Normalize)?
    {
        return Ok((unit, true));
    }
    finite_input(even)?;
    let is_rotor = core::cell::Cell::new(true);
    let unit = balanced([&rescaled(even).0], |[even]| {
        let x = rescaled(even).0;
        let square = x.involuted(Involution::Reverse).times(&x)?;
        let size = square.scalar_term();
        let is_positive = size > T::zero() && !is_null(&size, &x);
        require(is_positive, "the value has no positive norm, so no rotor is near it")?;
        if x.squares().len() <= 3 {
            return x.over_scalar(&size.sqrt());
        }
        let unit = x.times(&inverse::inverse(&real::evaluate(Function::Sqrt, &square)?)?)?;
        if x.squares().len() <= 5 {
            return Ok(unit);
        }
        // From six dimensions on, a unit element need not be a versor; rebuild it from its planes.
        let is_negative = unit.scalar_term() < T::zero();
        let generator = rotor::log_by_planes(&unit.flipped(|_| is_negative), REBUILD_TOLERANCE)?;
        is_rotor.set(generator.is_some());
        generator.map_or(Ok(unit), |planes| Ok(bivector::exp(&planes)?.flipped(|_| is_negative)))
    })?;
    Ok((unit, is_rotor.get()))
}

/// Whether `reverse(x) x` is a scalar whose root is within `drift` of one, if each coefficient may
/// have been rounded by `epsilon`.
pub(crate) fn is_unit<T: Real, M: Operand<Scalar = T>>(
    x: &M,
    drift: f64,
    epsilon: f64,
) -> Result<bool> {
    finite_input(x)?;
    let square = x.times(&x.involuted(Involution::Reverse))?;
    let (norm, stray) = (square.scalar_term().to_f64(), Size::of(&square.non_scalar()));
    let scale = Size::of(x).times(Size::of(x));
    let rounding =
        epsilon * if x.squares().contains(&-1) { BOOST_NOISE * scale.body } else { NOISE };
    let [least, most] = [1.0 - drift, 1.0 + drift].map(|norm| norm * norm);
    Ok((least - rounding..=most + rounding).contains(&norm)
        && stray.body <= 2.0 * drift + rounding
        && stray.rest <= 2.0 * drift * scale.total()
        && stray.total().is_finite())
}
