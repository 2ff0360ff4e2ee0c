//! The elementary functions of a real multivector: a closed form where one applies, otherwise
//! the general method.

use super::bivector::{self, cosh_sinhc};
use super::inverse::inverse;
use super::operand::Operand;
use super::rotor::{angle_over_size, log_by_planes};
use super::size::{NOISE, Size, body_energy, finite_input, finite_result, is_scalar, rescaled};
use super::{Function, OUTSIDE_DOMAIN, iterative, many_planes, series};
use crate::base::coefficient::negated_if;
use crate::{Error, Field, Involution, Real, Result};

/// `function(x)`, for a scalar.
#[inline]
pub fn of_scalar<T: Real>(function: Function, x: T) -> Result<T> {
    let one = T::one();
    let value = match function {
        _ if !T::are_finite([x]) => return Err(Error::NotFinite),
        Function::Sqrt | Function::Log if x < T::zero() => {
            return Err(Error::NoPrincipalValue(function.name()));
        }
        Function::Log if x <= T::zero() => return Err(Error::NoPrincipalValue("log")),
        Function::Sqrt => x.sqrt(),
        Function::Exp => x.exp(),
        Function::Log => x.ln(),
        Function::Sin => x.sin(),
        Function::Cos => x.cos(),
        Function::Tan => x.sin() / x.cos(),
        Function::Sinh => x.sinh(),
        Function::Cosh => x.cosh(),
        Function::Tanh if x.abs() > T::from_f64(20.0) => negated_if(x < T::zero(), one),
        Function::Tanh => x.sinh() / x.cosh(),
        Function::Asin | Function::Acos if x.abs() > one => return Err(OUTSIDE_DOMAIN),
        Function::Atanh if x.abs() >= one => return Err(OUTSIDE_DOMAIN),
        Function::Acosh if x < one => return Err(OUTSIDE_DOMAIN),
        Function::Asin => x.atan2(((one - x) * (one + x)).sqrt()),
        Function::Acos => ((one - x) * (one + x)).sqrt().atan2(x),
        Function::Atan => x.atan2(one),
        Function::Asinh | Function::Acosh if x.abs() > T::from_f64(1e9) => {
            negated_if(x < T::zero(), x.abs().ln() + (one + one).ln())
        }
        Function::Asinh => {
            negated_if(x < T::zero(), (x.abs() + x * x / (one + (one + x * x).sqrt())).ln_1p())
        }
        Function::Acosh => (x - one + ((x - one) * (x + one)).sqrt()).ln_1p(),
        Function::Atanh => (x.ln_1p() - (-x).ln_1p()).scaled(0.5),
    };
    if T::are_finite([value]) { Ok(value) } else { Err(Error::Overflow) }
}

/// `function(x)`.
#[inline]
pub fn evaluate<T: Real, M: Operand<Scalar = T>>(function: Function, x: &M) -> Result<M> {
    finite_input(x)?;
    finite_result(super::balance::balanced([x], |[x]| by_method(function, x))?)
}

fn by_method<T: Real, M: Operand<Scalar = T>>(function: Function, x: &M) -> Result<M> {
    Ok(match function {
        Function::Exp => exp(x)?,
        Function::Log => log(x)?,
        Function::Sqrt => sqrt(x)?,
        Function::Cos => even_and_odd(x, -1.0)?.0,
        Function::Sin => even_and_odd(x, -1.0)?.1,
        Function::Cosh => even_and_odd(x, 1.0)?.0,
        Function::Sinh => even_and_odd(x, 1.0)?.1,
        Function::Tan => {
            let (cos, sin) = even_and_odd(x, -1.0)?;
            sin.times(&inverse(&finite_result(cos)?)?)?
        }
        _ => return Err(Error::NoExactForm(function.name())),
    })
}

/// `s + n`, where the square of `n` is a scalar: a complex, dual or split-complex number.
struct Planar<T, M> {
    s: T,
    n: M,
    square: T,
}

impl<T: Real, M: Operand<Scalar = T>> Planar<T, M> {
    fn of(x: &M) -> Result<Option<Self>> {
        let n = x.non_scalar();
        let square = n.times(&n)?;
        let planar = is_scalar(&square, Size::of(&n).times(Size::of(&n)));
        Ok(planar.then(|| Self { s: x.scalar_term(), n, square: square.scalar_term() }))
    }

    fn combine(&self, on_one: T, on_n: T) -> Result<M> {
        self.n.times_scalar(&on_n).plus_scalar(on_one)
    }

    /// The product of the two eigenvalues, and its rounding error.
    fn determinant(&self) -> (T, f64) {
        let noise = NOISE * <T as Field>::EPSILON * (self.s * self.s + self.square.abs()).to_f64();
        (self.s * self.s - self.square, noise)
    }

    fn exp(&self) -> Result<M> {
        if self.square > T::one() {
            // Each exponent is summed first, because either factor alone could overflow.
            let size = self.square.sqrt();
            let log_two = T::from_f64(core::f64::consts::LN_2);
            let half_exp = |x: T| {
                let whole = x.exp();
                if whole.modulus().is_finite() { whole.scaled(0.5) } else { (x - log_two).exp() }
            };
            let (up, down) = (half_exp(self.s + size), half_exp(self.s - size));
            return self.combine(up + down, (up - down) / size);
        }
        let (cosh, sinhc) = cosh_sinhc(self.square);
        self.combine(self.s.exp() * cosh, self.s.exp() * sinhc)
    }

    fn log(&self) -> Result<M> {
        let (determinant, noise) = self.determinant();
        let ratio = angle_over_size(self.s, self.square).filter(|_| determinant.to_f64() > noise);
        let ratio = ratio.ok_or(Error::NoPrincipalValue("log"))?;
        let excess = (self.s - T::one()) * (self.s + T::one()) - self.square;
        if self.square > T::one() && excess.modulus() <= noise {
            // A large boost: its determinant has lost digits, and one is as good a value as any.
            let size = self.square.sqrt();
            return self.combine(T::zero(), (self.s + size).ln() / size);
        }
        let log = if excess.abs().to_f64() < 0.5 { excess.ln_1p() } else { determinant.ln() };
        self.combine(log.scaled(0.5), ratio)
    }

    fn sqrt(&self) -> Result<M> {
        let (determinant, noise) = self.determinant();
        let is_complex = self.square < T::zero();
        if !is_complex && (self.s <= T::zero() || determinant.to_f64() < -noise) {
            return Err(Error::NoPrincipalValue("sqrt"));
        }
        let modulus = if determinant < T::zero() { T::zero() } else { determinant.sqrt() };
        let sum =
            if self.s < T::zero() { self.square / (self.s - modulus) } else { self.s + modulus };
        let root = sum.scaled(0.5).sqrt();
        self.combine(root, T::one() / (root + root))
    }
}

fn exp<T: Real, M: Operand<Scalar = T>>(x: &M) -> Result<M> {
    let s = x.scalar_term();
    if x.only(|class| class.grade == 0 || class.grade == 2) && s.real_modulus() < 16.0 {
        return Ok(bivector::exp(&x.part(2))?.times_scalar(&s.exp()));
    }
    Planar::of(x)?.map_or_else(|| series::exp(x, T::exp), |planar| planar.exp())
}

fn even_and_odd<T: Real, M: Operand<Scalar = T>>(x: &M, sign: f64) -> Result<(M, M)> {
    let s = x.scalar_term();
    let (even, odd) = match Planar::of(x)? {
        Some(planar) => {
            let (even, odd) = cosh_sinhc(planar.square.scaled(sign));
            (x.constant(even), planar.n.times_scalar(&odd))
        }
        None => series::even_and_odd(&x.non_scalar(), sign)?,
    };
    let (c, s) = if sign < 0.0 { (s.cos(), s.sin()) } else { (s.cosh(), s.sinh()) };
    Ok((
        even.times_scalar(&c).plus(&odd.times_scalar(&s.scaled(sign)))?,
        even.times_scalar(&s).plus(&odd.times_scalar(&c))?,
    ))
}

/// Rescales only where squares could overflow or underflow, so that a unit value stays one.
fn moderated<T: Real, M: Operand<Scalar = T>>(x: &M) -> (M, f64) {
    let epsilon = <T as Field>::EPSILON;
    let moderate = (1e-3..1.0 / epsilon).contains(&Size::of(x).body);
    if moderate { (x.clone(), 1.0) } else { rescaled(x) }
}

/// The logarithm of a positive multiple of a rotor. Unlike the iteration, it keeps its digits
/// near a full turn.
fn versor_log<T: Real, M: Operand<Scalar = T>>(x: &M) -> Result<Option<M>> {
    if !x.only(|class| class.grade % 2 == 0) {
        return Ok(None);
    }
    if x.squares().len() > 5 {
        return x.in_planes(many_planes::Job::PrincipalLog);
    }
    let epsilon = <T as Field>::EPSILON;
    let product = x.times(&x.involuted(Involution::Reverse))?;
    let (square, noise) = (product.scalar_term(), NOISE * epsilon * body_energy(x));
    if !is_scalar(&product, Size::of(x).times(Size::of(x))) || square.to_f64() <= noise {
        return Ok(None);
    }
    let is_unit = (square - T::one()).real_modulus() <= noise;
    let norm = if is_unit { T::one() + square.without_value() } else { square }.sqrt();
    let generator = log_by_planes(&x.over_scalar(&norm)?, 64.0 * epsilon)?;
    generator.map(|generator| generator.plus_scalar(norm.ln())).transpose()
}

fn log<T: Real, M: Operand<Scalar = T>>(x: &M) -> Result<M> {
    let (x, factor) = moderated(x);
    let log = match Planar::of(&x)? {
        Some(planar) => planar.log()?,
        None => versor_log(&x)?.map_or_else(|| iterative::log(&x, T::exp), Ok)?,
    };
    log.plus_scalar(T::from_f64(-Real::ln(factor)))
}

fn sqrt<T: Real, M: Operand<Scalar = T>>(x: &M) -> Result<M> {
    if x.only(|_| false) {
        return Ok(x.clone());
    }
    let (x, factor) = moderated(x);
    let root = match Planar::of(&x)? {
        Some(planar) => planar.sqrt()?,
        None => match versor_log(&x)? {
            Some(log) => exp(&log.times_float(0.5))?,
            None => iterative::sqrt(&x, "sqrt")?,
        },
    };
    Ok(root.times_float(1.0 / Real::sqrt(factor)))
}
