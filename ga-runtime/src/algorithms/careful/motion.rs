//! Rotors as motions: their generators, powers and interpolation, and the rotor nearest to a value.

use super::balance::balanced;
use super::operand::Operand;
use super::size::{NOISE, Size, body_energy, finite_input, finite_result, is_null, rescaled};
use super::turn::{self, Turning};
use super::{bivector, inverse, many_planes, real, rotor, versor};
use crate::base::error::require;
use crate::{Field, Function, Involution, Real, Result};

pub(crate) const NOT_A_ROTOR: &str = "the value is not a rotor: an even versor of unit norm. For a sum of rotors or motors, use `Rotor::from_even` or `blend`";

/// A rotor whose squares add up to more than this is a large boost.
const LARGE_BOOST: f64 = 64.0;
/// How many roundings of its squares the norm of a boost may be off by.
const BOOST_NOISE: f64 = 16.0 * NOISE;
/// How far from a product of turns a value may be, to be rebuilt from its planes.
const REBUILD_TOLERANCE: f64 = 1e-2;

/// The exponential of a bivector.
pub fn exp<T: Real, M: Operand<Scalar = T>>(bivector: &M) -> Result<M> {
    balanced([bivector], |[bivector]| bivector::exp(bivector))
}

/// The rotor without its drift. A large boost has its norm only to within the rounding of its
/// squares, so it stays as it is.
fn without_drift<T: Real, M: Operand<Scalar = T>>(rotor: &M) -> M {
    let (square, energy) = (versor::norm_squared(rotor).to_f64(), body_energy(rotor));
    let is_lost = energy > LARGE_BOOST
        && (square - 1.0).abs() <= BOOST_NOISE * <T as Field>::EPSILON * energy;
    match if is_lost { None } else { normalize(rotor).ok() } {
        Some((unit, _)) => unit,
        None => rotor.clone(),
    }
}

/// Whether the methods for three or more planes take values of this algebra.
fn has_many_planes<M: Operand>(x: &M) -> bool {
    (6..=many_planes::MOST_DIMENSIONS).contains(&x.squares().len())
}

/// The logarithm of a rotor that may have drifted.
pub(crate) fn generator<T: Real, M: Operand<Scalar = T>>(rotor: &M) -> Result<M> {
    if has_many_planes(rotor)
        && let Some(unit) = many_planes::normalize(rotor)?
        && let Some(generator) = many_planes::log(&unit)?
    {
        return Ok(generator);
    }
    rotor::log(&without_drift(rotor))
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

/// The rotor a fraction `t` of the shorter way from `from` to `to`.
pub fn slerp<T: Real, M: Turning<Scalar = T>>(from: &M, to: &M, t: T) -> Result<M> {
    balanced([from, to], |[from, to]| {
        let (from, to) = (without_drift(from), without_drift(to));
        let step = turn::shortest(&from.involuted(Involution::Reverse).times(&to)?)?;
        from.times(&powf(&step, t)?)
    })
}

/// The unit value nearest to an even one, and whether that is known to be a rotor.
pub fn normalize<T: Real, M: Operand<Scalar = T>>(even: &M) -> Result<(M, bool)> {
    if has_many_planes(even)
        && versor::is_moderate(&versor::norm_squared(even))
        && let Some(unit) = many_planes::normalize(even)?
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
