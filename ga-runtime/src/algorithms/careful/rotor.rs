//! The bivector logarithm of a rotor.

use super::operand::Operand;
use super::size::{Size, finite_input, loose_tolerance};
use super::{bivector, iterative, split, versor};
use crate::{Error, Field, Involution, Real, Result};

/// The bivector whose exponential is the unit rotor `r`.
pub fn log<T: Real, M: Operand<Scalar = T>>(r: &M) -> Result<M> {
    log_within(r, r.squares().len() / 2)
}

/// The same, for a rotor that turns in at most this many planes.
fn log_within<T: Real, M: Operand<Scalar = T>>(r: &M, planes: usize) -> Result<M> {
    finite_input(r)?;
    if let Some(generator) = log_by_planes(r, 64.0 * <T as Field>::EPSILON)? {
        return Ok(generator);
    }
    let tolerance = Real::sqrt(<T as Field>::EPSILON) * 4.0;
    if planes > 1
        && let Some(plane) = hidden_half_turn(r)?
    {
        let rest = log_within(&plane.involuted(Involution::Reverse).times(r)?, planes - 1)?;
        let generator = rest.plus(&plane.times_float(core::f64::consts::FRAC_PI_2))?;
        let is_right = generates(&generator, r, tolerance)?;
        return is_right.then_some(generator).ok_or(Error::NoPrincipalValue("log"));
    }
    // A rotor with no real split, or one that has drifted from unit norm, ends up here.
    if let Ok(general) = iterative::log(r, T::exp) {
        let generator = general.part(2);
        if generates(&generator, r, tolerance)? {
            return Ok(generator);
        }
    }
    log_by_planes(r, tolerance)?.ok_or(Error::NoPrincipalValue("log"))
}

/// Two or more half turns leave no bivector part to show their planes. The lowest grade is then the
/// blade of the subspace that they negate, and any circular plane in it serves. This is a unit one.
fn hidden_half_turn<T: Real, M: Operand<Scalar = T>>(r: &M) -> Result<Option<M>> {
    let n = r.squares().len();
    let floor = loose_tolerance::<T>() * Size::of(r).body;
    let lowest = (0..=n as u32).find(|&grade| Size::of(&r.part(grade)).body > floor);
    let Some(lowest @ 4..) = lowest else { return Ok(None) };
    let mut blade = r.part(lowest);
    for grade in (2..lowest).step_by(2).rev() {
        let (mut largest, mut largest_size) = (r.constant(T::zero()), T::zero());
        for pair in (0..n).flat_map(|j| (0..j).map(move |i| (i, j))) {
            let axes = r.bivector_from(|i, j| T::from_i32(((i, j) == pair).into()));
            let contraction = axes.times(&blade)?.part(grade);
            let size = versor::norm_squared(&contraction);
            if size > largest_size {
                (largest, largest_size) = (contraction, size);
            }
        }
        blade = largest;
    }
    Ok(versor::normalize(&blade).ok())
}

fn generates<T: Real, M: Operand<Scalar = T>>(
    generator: &M,
    r: &M,
    tolerance: f64,
) -> Result<bool> {
    let (error, reach) = (Size::of(&bivector::exp(generator)?.minus(r)?), Size::of(generator));
    let (tolerance, size) = (tolerance * (1.0 + reach.body), Size::of(r));
    Ok(error.total() <= tolerance * size.total()
        && error.has_small_derivatives(4.0 * tolerance, size.times(size)))
}

/// Divides one simple rotor after another out of `r`; none if that misses by over `tolerance`.
///
/// The bivector part of a product of commuting simple rotors splits into the same planes, and
/// with the scalar part each piece is a multiple of its own rotor.
pub(crate) fn log_by_planes<T: Real, M: Operand<Scalar = T>>(
    r: &M,
    tolerance: f64,
) -> Result<Option<M>> {
    let mut generator = r.constant(T::zero());
    let mut rest = r.clone();
    for _ in 0..r.squares().len() / 2 {
        let s = rest.scalar_term();
        let Some((plane, square, is_last)) = most_circular_plane(&rest.part(2))? else { break };
        if square > T::zero() && is_last {
            // The unit norm gives a boost from its sinh alone; cosh² - sinh² would cancel.
            let sinh = square.sqrt();
            let rapidity = (sinh + square / (T::one() + (T::one() + square).sqrt())).ln_1p();
            generator = generator.plus(&plane.times_scalar(&(rapidity / sinh)))?;
            rest = r.identity();
            break;
        }
        // Only a rotation can absorb a negative scalar part.
        let flip = square >= T::zero() && s < T::zero();
        let (s, plane) = if flip { (-s, plane.flipped(|_| true)) } else { (s, plane) };
        let Some(ratio) = angle_over_size(s, square) else { return Ok(None) };
        generator = generator.plus(&plane.times_scalar(&ratio))?;
        let factor = plane.plus_scalar(s)?.times_scalar(&(T::one() / (s * s - square).sqrt()));
        rest = factor.involuted(Involution::Reverse).times(&rest)?;
    }
    let generator = generator.plus(&rest.part(2))?;
    Ok(generates(&generator, r, tolerance)?.then_some(generator))
}

/// The part of `b` with the lowest square, that square, and whether it is the only part.
fn most_circular_plane<T: Real, M: Operand<Scalar = T>>(b: &M) -> Result<Option<(M, T, bool)>> {
    let mut lowest: Option<(M, T)> = None;
    let mut parts = 0;
    split::try_split(b, loose_tolerance::<T>(), &mut |part| {
        let square = part.times(&part)?.scalar_term();
        if lowest.as_ref().is_none_or(|(_, other)| square < *other) {
            lowest = Some((part, square));
        }
        parts += 1;
        Ok(())
    })?;
    Ok(lowest.map(|(plane, square)| (plane, square, parts == 1)))
}

/// The multiple of n in `log(s + n)`, where n has this square; none if there is no logarithm.
pub(crate) fn angle_over_size<T: Real>(s: T, square: T) -> Option<T> {
    let size = square.abs().sqrt();
    if s > T::zero() && size < s.scaled(1e-2) {
        let z = square / (s * s);
        let tail = T::from_f64(1.0 / 3.0) + z * (T::from_f64(1.0 / 5.0) + z.scaled(1.0 / 7.0));
        Some((T::one() + z * tail) / s)
    } else if square < T::zero() {
        Some(size.atan2(s) / size)
    } else if s > size {
        Some(((size + size) / (s - size)).ln_1p().scaled(0.5) / size)
    } else {
        None
    }
}
