//! Rotors that turn in three or more planes, from products alone. Splitting them into their planes
//! is far slower, and serves where these methods give none.

use super::operand::Ring;
use super::size::{Size, body_energy, derivative_steps};
use crate::{Field, Involution, Real, Result};

/// The most dimensions, and so planes, that these methods take.
pub(super) const MOST_DIMENSIONS: usize = 2 * MOST_PLANES + 1;
const MOST_PLANES: usize = 6;

/// In a mixed signature, the most that the squares of a rotor may add up to: six lost bits.
const ROTOR_CANCELLATION: f64 = 64.0;
/// Each squaring of `exp` doubles its rounding error.
const MOST_SQUARINGS: i32 = 4;
/// Nearer to a half turn in two planes at once, the bivector part of a rotor no longer shows them.
const LEAST_SCALAR: f64 = 1.0 / 1024.0;
const MOST_NEWTON_STEPS: u32 = 6;
const MOST_INTERVALS: usize = 48;

/// Half of the nodes on (-1, 1) of Gauss-Legendre quadrature with twelve, and their weights.
const GAUSS: [(f64, f64); 6] = [
    (0.125_233_408_511_468_9, 0.249_147_045_813_402_8),
    (0.367_831_498_998_180_2, 0.233_492_536_538_354_8),
    (0.587_317_954_286_617_5, 0.203_167_426_723_065_92),
    (0.769_902_674_194_304_7, 0.160_078_328_543_346_23),
    (0.904_117_256_370_474_9, 0.106_939_325_995_318_43),
    (0.981_560_634_246_719_3, 0.047_175_336_386_511_83),
];

/// One of these methods. Each gives none where it does not suit its input.
#[derive(Clone, Copy)]
pub enum Job {
    Exp,
    Normalize,
    /// The logarithm of the nearest rotor.
    Generator,
    PrincipalLog,
}

impl Job {
    pub(crate) fn run<T: Real, M: Ring<Scalar = T>>(self, x: &M) -> Result<Option<M>> {
        match self {
            Self::Exp => exp(x),
            Self::Normalize => normalize(x),
            Self::Generator => normalize(x)?.map_or(Ok(None), |unit| log(&unit)),
            Self::PrincipalLog => principal_log(x),
        }
    }
}

/// The series of `cosh B` and `sinh B / B` in `B²`, at a half or less of the angles, and then
/// squarings. The sums take three powers at a time (Paterson and Stockmeyer, 1973).
fn exp<T: Real, M: Ring<Scalar = T>>(b: &M) -> Result<Option<M>> {
    // The sum of the angles is at most this.
    let reach = Real::sqrt(body_energy(b) * (b.squares().len() / 2) as f64);
    let squarings = libm::ilogb(reach.max(0.5)).saturating_add(1);
    if squarings > MOST_SQUARINGS || !reach.is_finite() {
        return Ok(None);
    }
    let shrink = libm::scalbn(1.0, -squarings);
    let first = b.times(b)?.times_float(shrink * shrink);
    let second = first.times(&first)?;
    let third = second.times(&first)?;
    let series = |offset: usize| {
        let weight = |k: usize| super::series::INVERSE_FACTORIALS[2 * k + offset];
        let block = |k| {
            first
                .times_float(weight(k + 1))
                .plus(&second.times_float(weight(k + 2)))?
                .plus_scalar(T::from_f64(weight(k)))
        };
        let last = block(6)?.plus(&third.times_float(weight(9)))?;
        third.times(&third.times(&last)?.plus(&block(3)?)?)?.plus(&block(0)?)
    };
    let rotor = series(0)?.plus(&b.times_float(shrink).times(&series(1)?)?)?;
    (0..squarings).try_fold(rotor, |rotor, _| rotor.times(&rotor)).map(Some)
}

/// The rotor nearest to a value that has drifted from one, by Newton's method.
///
/// Past five dimensions a unit need not be a versor. The rest of its error is of grade six and up, and
/// shows as a part of `x e x̃` that is no vector. Each axis takes out the part that holds its image.
fn normalize<T: Real, M: Ring<Scalar = T>>(even: &M) -> Result<Option<M>> {
    let (squares, settled) = (even.squares(), Real::sqrt(<T as Field>::EPSILON) / 4.0);
    let axes = (0..squares.len()).filter(|&axis| squares[axis] != 0).take(squares.len() - 5);
    let size = super::versor::norm_squared(even);
    let is_clear = body_energy(even) < ROTOR_CANCELLATION * size.to_f64();
    if axes.clone().count() + 5 < squares.len() || !is_clear {
        return Ok(None);
    }
    let mut x = even.times_scalar(&(T::one() / size.sqrt()));
    let scale = Size::of(&x);
    let corrected = |x: &M, defect: M| -> Result<(M, f64)> {
        let size = Size::of(&defect);
        let size = size.body + if size.rest > 0.0 { size.rest / scale.total() } else { 0.0 };
        Ok((
            x.plus(&defect.times(x)?.times_float(-0.5))?,
            if size.is_nan() { f64::INFINITY } else { size },
        ))
    };
    let mut extra_steps = derivative_steps::<T>();
    for _ in 0..MOST_NEWTON_STEPS + extra_steps {
        let excess = x.times(&x.involuted(Involution::Reverse))?.plus_scalar(-T::one())?;
        let (next, mut worst) = corrected(&x, excess)?;
        x = next;
        // The axes are worth their products only once the norm is nearly right.
        let is_near = worst < 1e-3;
        for axis in axes.clone().filter(|_| is_near) {
            let image = x.times(&x.involuted(Involution::Reverse).mirrored(axis))?;
            let (vector, stray) =
                (image.filtered(|class| class.grade < 4), image.filtered(|class| class.grade >= 4));
            let (next, size) = corrected(&x, stray.times(&vector.involuted(Involution::Reverse))?)?;
            (x, worst) = (next, worst.max(size));
        }
        match worst {
            _ if worst < settled && extra_steps == 0 => return Ok(Some(x)),
            _ if worst < settled => extra_steps -= 1,
            0.25.. => break,
            _ => {}
        }
    }
    Ok(None)
}

/// The logarithm of a unit rotor.
///
/// With the tangents tᵢ of its planes, the logarithm is the integral of Σ tᵢ/(1 - tᵢ² u²) over u from
/// 0 to 1. Over one denominator, that is Σ (-u²)ᵏ ⟨R₂ₖ₊₂ R₂ₖ⟩₂ / Σ (-u²)ᵏ ⟨R₂ₖ²⟩₀, in the parts of the
/// rotor by grade. So no plane need be found, and equal angles are no special case.
fn log<T: Real, M: Ring<Scalar = T>>(rotor: &M) -> Result<Option<M>> {
    let (planes, scalar) = (rotor.squares().len() / 2, rotor.scalar_term());
    if !(scalar.abs().to_f64() > LEAST_SCALAR && body_energy(rotor) < ROTOR_CANCELLATION) {
        return Ok(None);
    }
    // The coefficients of the denominator, in u².
    let mut denominator = [T::zero(); MOST_PLANES + 1];
    rotor.each(|class, c| {
        if let Some(sum) =
            denominator.get_mut(class.grade as usize / 2).filter(|_| class.weight != 0)
        {
            *sum = *sum + (*c * *c).scaled(class.weight.into());
        }
    });
    let denominator = &denominator[..=planes];
    let Some(mut weights) = moments(denominator) else { return Ok(None) };
    // The integral is the logarithm of the negative. One plane, the most circular, takes a half turn more.
    if scalar < T::zero() {
        let Some(turn) = half_turn(denominator) else { return Ok(None) };
        weights = core::array::from_fn(|k| weights[k] - turn[k]);
    }
    let mut generator = rotor.part(2).times_scalar(&(scalar * weights[0]));
    for (k, weight) in (1..planes as u32).zip(&weights[1..]) {
        let moment = rotor.part(2 * k + 2).times(&rotor.part(2 * k))?.part(2);
        generator =
            generator.plus(&moment.times_scalar(&if k % 2 == 1 { -*weight } else { *weight }))?;
    }
    Ok(Some(generator))
}

/// The principal logarithm of a multiple of a rotor; none for any other value, or if its angles may add
/// up past the principal branch.
fn principal_log<T: Real, M: Ring<Scalar = T>>(x: &M) -> Result<Option<M>> {
    let is_small = x.squares().len() <= MOST_DIMENSIONS && x.scalar_term() > T::zero();
    let Some(unit) = is_small.then(|| normalize(x)).transpose()?.flatten() else { return Ok(None) };
    let norm = super::versor::norm_squared(x).sqrt();
    let (drift, size) = (Size::of(&unit.times_scalar(&norm).minus(x)?), Size::of(x));
    let noise = 16.0 * super::size::NOISE * <T as Field>::EPSILON;
    let is_rotor =
        drift.total() <= noise * size.total() && drift.has_small_derivatives(noise, size);
    let Some(generator) = is_rotor.then(|| log(&unit)).transpose()?.flatten() else {
        return Ok(None);
    };
    // That root bounds the sum of the angles.
    let is_principal = Real::sqrt(body_energy(&generator) * (x.squares().len() / 2) as f64)
        < core::f64::consts::PI;
    is_principal.then(|| generator.plus_scalar(norm.ln())).transpose()
}

/// A polynomial and its slope.
fn horner<T: Real>(coefficients: impl Iterator<Item = T>, x: T) -> (T, T) {
    coefficients
        .fold((T::zero(), T::zero()), |(value, slope), c| (value * x + c, slope * x + value))
}

/// The integrals of u²ᵏ over a polynomial in u², from 0 to 1; none if it has a root there or very near.
fn moments<T: Real>(denominator: &[T]) -> Option<[T; MOST_PLANES]> {
    let rule = |start: f64, end: f64| {
        let (middle, radius, mut sums) =
            (start.midpoint(end), (end - start) / 2.0, [T::zero(); MOST_PLANES]);
        for (node, weight) in
            GAUSS.into_iter().flat_map(|(node, weight)| [(node, weight), (-node, weight)])
        {
            let square = T::from_f64((middle + radius * node) * (middle + radius * node));
            let value = horner(denominator.iter().rev().copied(), square).0;
            let mut term =
                T::from_f64(radius * weight) / Some(value).filter(|value| *value > T::zero())?;
            for sum in &mut sums[..denominator.len() - 1] {
                (*sum, term) = (*sum + term, term * square);
            }
        }
        Some(sums)
    };
    // Halving an interval squares the error of the rule.
    let tolerance = libm::pow(<T as Field>::EPSILON, 0.625);
    let (mut total, mut start, mut width) = ([T::zero(); MOST_PLANES], 0.0, 1.0_f64);
    let mut whole = rule(0.0, 1.0)?;
    for _ in 0..MOST_INTERVALS {
        let [first, second] =
            [start, start + width / 2.0].map(|start| rule(start, start + width / 2.0));
        let (first, second) = (first?, second?);
        if (first[0] + second[0] - whole[0]).abs().to_f64() > tolerance * whole[0].to_f64() {
            (whole, width) = (first, width / 2.0);
            continue;
        }
        (total, start) = (core::array::from_fn(|k| total[k] + first[k] + second[k]), start + width);
        if start >= 1.0 {
            return Some(total);
        }
        width = (2.0 * width).min(1.0 - start);
        whole = rule(start, start + width)?;
    }
    None
}

/// The weights that give π times the unit plane with the largest tangent; none if another is as large.
///
/// The denominator is R₀² Π (1 + cᵢ u²), where cᵢ is the squared tangent of a circular plane.
fn half_turn<T: Real>(denominator: &[T]) -> Option<[T; MOST_PLANES]> {
    const LEAST_GAP: f64 = 0.05;
    let polynomial = |c| {
        horner(denominator.iter().enumerate().map(|(k, &e)| if k % 2 == 1 { -e } else { e }), c)
    };
    // From above the largest root, Newton's method falls straight to it.
    let [sum, pairs] = [1, 2].map(|k| denominator[k] / denominator[0]);
    let mut root = Some(sum * sum - pairs - pairs).filter(|squares| *squares > T::zero())?.sqrt();
    let mut last_steps = 0;
    for _ in 0..32 {
        let (value, slope) = polynomial(root);
        root = root - value / slope;
        last_steps +=
            i32::from((value / slope).abs() < root.scaled(Real::sqrt(<T as Field>::EPSILON)));
        if last_steps == 3 {
            break;
        }
    }
    // The product of 1 - cⱼ/c over the other planes, times R₀².
    let (mut others, mut weights) = (polynomial(root).1, [T::zero(); MOST_PLANES]);
    (2..denominator.len()).for_each(|_| others = others / root);
    (last_steps == 3 && root > T::from_f64(LEAST_GAP) && others > denominator[0].scaled(LEAST_GAP))
        .then_some(())?;
    let mut weight = T::from_f64(core::f64::consts::PI) / (others * root.sqrt());
    for own in &mut weights {
        (*own, weight) = (weight, -weight / root);
    }
    Some(weights)
}
