//! The inverse of any invertible element.

use super::operand::{Operand, power};
use super::size::{
    NOISE, Size, body_energy, derivative_steps, finite_input, finite_result, is_exact, is_null,
    is_scalar, rescaled,
};
use crate::base::coefficient::negated_if;
use crate::{Coefficient, Error, Field, Involution, Real, Result};

const LARGEST_CLOSED_FORM: usize = 5;
/// An exact inverse takes one product for each row of a matrix representation.
const LARGEST_LOG_DEGREE: usize = 12;

/// The inverse of `x`.
pub fn inverse<M: Operand>(x: &M) -> Result<M> {
    finite_input(x)?;
    if Size::of(x).body == 0.0 {
        return Err(Error::NotInvertible);
    }
    let (x, factor) = rescaled(x);
    let inverse = match shortcut(&x)? {
        Some(inverse) => inverse,
        None if is_exact::<M::Scalar>() => return exact(&x),
        None => rounded(&x)?,
    };
    finite_result(if factor == 1.0 { inverse } else { inverse.times_float(factor) })
}

/// `x` to any whole power.
pub fn powi<M: Operand>(x: &M, exponent: i32) -> Result<M> {
    finite_input(x)?;
    let base = if exponent < 0 { inverse(x)? } else { x.clone() };
    finite_result(power(&base, exponent.unsigned_abs().into())?)
}

/// Inverts a versor, and a scalar plus anything whose square is a scalar.
fn shortcut<M: Operand>(x: &M) -> Result<Option<M>> {
    if x.only(|class| class.grade == 0) {
        return x.identity().over_scalar(&x.scalar_term()).map(Some);
    }
    let scale = Size::of(x).times(Size::of(x));
    for partner in [x.involuted(Involution::Reverse), x.flipped(|grade| grade != 0)] {
        let product = x.times(&partner)?;
        if is_scalar(&product, scale) {
            let determinant = product.scalar_term();
            if is_null(&determinant, x) {
                return Err(Error::NotInvertible);
            }
            let inverse = partner.over_scalar(&determinant)?;
            // Beside a large term with a null vector, a small one can pass for rounding.
            let is_rough = Size::of(&product.non_scalar()).rest > 0.0;
            return if is_rough { with_null_terms(x, inverse) } else { Ok(inverse) }.map(Some);
        }
    }
    Ok(None)
}

/// An element whose product with `x` is a scalar, in up to five dimensions (Hitzer and Sangwine,
/// "Multivector and multivector matrix inverses in real Clifford algebras", 2017).
fn closed_adjugate<M: Operand>(x: &M, dimension: usize) -> Result<M> {
    let conjugate = x.involuted(Involution::Conjugate);
    if dimension <= 2 {
        return Ok(conjugate);
    }
    let norm = x.times(&conjugate)?;
    if dimension == 4 {
        return conjugate.times(&norm.flipped(|grade| grade >= 3));
    }
    let adjugate = conjugate.times(&norm.involuted(Involution::Reverse))?;
    if dimension == 3 {
        return Ok(adjugate);
    }
    adjugate.times(&x.times(&adjugate)?.flipped(|grade| grade == 1 || grade == 4))
}

/// The same in any dimension, by the Faddeev-LeVerrier recursion (Shirokov, "On computing the
/// determinant, other characteristic polynomial coefficients, and inverse in Clifford algebras of
/// arbitrary dimension", 2021). It is unstable in floating point.
fn recursive_adjugate<M: Operand>(x: &M) -> Result<M> {
    let log_degree = x.log_degree();
    if log_degree > LARGEST_LOG_DEGREE {
        let what = "the matrix size of an exact inverse";
        return Err(Error::TooLarge { what, limit: 1 << LARGEST_LOG_DEGREE });
    }
    let degree = 1_i32 << log_degree;
    let mut adjugate = x.identity();
    for step in 1..degree {
        let product = x.times(&adjugate)?;
        if product.only(|class| class.grade == 0) {
            break;
        }
        let trace = product.scalar_term().try_mul(&M::Scalar::from_i32(degree))?;
        adjugate = product.plus_scalar(-trace.try_div(&M::Scalar::from_i32(step))?)?;
    }
    Ok(adjugate)
}

fn over_determinant<M: Operand>(x: &M, adjugate: &M) -> Result<M> {
    let determinant = x.times(adjugate)?.scalar_term();
    if determinant.is_zero() {
        Err(Error::NotInvertible)
    } else {
        adjugate.over_scalar(&determinant)
    }
}

fn exact<M: Operand>(x: &M) -> Result<M> {
    let adjugate = match x.squares().len() {
        dimension @ ..=LARGEST_CLOSED_FORM => closed_adjugate(x, dimension)?,
        _ => recursive_adjugate(x)?,
    };
    over_determinant(x, &adjugate)
}

fn rounded<M: Operand>(x: &M) -> Result<M> {
    if x.only(|class| class.weight != 0) {
        return invert_body(x);
    }
    let body = x.body();
    with_null_terms(x, shortcut(&body)?.map_or_else(|| invert_body(&body), Ok)?)
}

/// The inverse, from one whose body is right. The residual is nilpotent, and each Newton step squares it.
fn with_null_terms<M: Operand>(x: &M, mut inverse: M) -> Result<M> {
    for _ in 0..=x.nullity().max(1).ilog2() {
        inverse = inverse.plus(&inverse.times(&residual(x, &inverse)?)?)?;
    }
    Ok(inverse)
}

fn invert_body<M: Operand>(x: &M) -> Result<M> {
    let dimension = x.squares().len() - x.nullity();
    let guess = match x.inverse_guess() {
        // Elimination is accurate enough to judge the condition number, which a closed form is not.
        Some(guess) => Some(guess.and_then(|guess| condition(x, &guess).map(|_| guess))?),
        None if dimension <= LARGEST_CLOSED_FORM => {
            over_determinant(x, &closed_adjugate(x, dimension)?).ok()
        }
        None => None,
    };
    if let Some(Ok(inverse)) = guess.map(|guess| refine(x, guess, 0)) {
        return Ok(inverse);
    }
    // From a small multiple of the adjoint, Newton's iteration (Schulz) reaches every inverse. It
    // needs two steps for each bit of the condition number.
    let adjoint = x.map_terms(|class, c| {
        negated_if(Involution::Reverse.negates(class.grade) ^ (class.weight < 0), c.conj())
    });
    let bound = Size::of(&x.times(&adjoint)?).body;
    let slow_steps = 2 * (-libm::ilogb(M::Scalar::EPSILON)).unsigned_abs() + 8;
    refine(x, adjoint.times_float(1.0 / bound), slow_steps)
}

fn residual<M: Operand>(x: &M, guess: &M) -> Result<M> {
    x.identity().minus(&x.times(guess)?)
}

/// An estimate of the condition number, unless it leaves no digit of the inverse.
fn condition<M: Operand>(x: &M, inverse: &M) -> Result<f64> {
    let condition = Real::sqrt(body_energy(x) * body_energy(inverse));
    if condition * NOISE * M::Scalar::EPSILON < 1.0 {
        Ok(condition)
    } else {
        Err(Error::NotInvertible)
    }
}

/// Improves `guess` by Newton's iteration. A residual below one proves that `x` is invertible;
/// the iteration may take `slow_steps` to get there.
fn refine<M: Operand>(x: &M, mut guess: M, mut slow_steps: u32) -> Result<M> {
    let epsilon = M::Scalar::EPSILON;
    let mut previous = f64::INFINITY;
    loop {
        let residual = residual(x, &guess)?;
        let error = Size::of(&residual).body;
        let condition = condition(x, &guess)?;
        if error < 0.5 {
            // Each step now at least halves the error, so one that falls well short of that has
            // reached the rounding errors.
            if error <= 2.0 * epsilon * condition || error >= 0.75 * previous {
                let step = |guess: M, _| guess.plus(&guess.times(&self::residual(x, &guess)?)?);
                return (0..derivative_steps::<M::Scalar>()).try_fold(guess, step);
            }
            previous = error;
        } else {
            slow_steps = slow_steps.checked_sub(1).ok_or(Error::NotInvertible)?;
        }
        guess = guess.plus(&guess.times(&residual)?)?;
    }
}
