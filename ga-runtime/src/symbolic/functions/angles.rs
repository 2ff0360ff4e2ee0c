//! The inverse circular functions, all as the angle of a point, and the sign.

use super::roots::sqrt;
use crate::algorithms::careful::{NO_ANGLE, OUTSIDE_DOMAIN};
use crate::symbolic::decide::algebraic;
use crate::symbolic::decide::evaluate::evaluate;
use crate::symbolic::decide::sign::{is_never_negative, sign};
use crate::symbolic::polynomial::atom::{Atom, AtomKind, Head};
use crate::symbolic::polynomial::fraction::Fraction;
use crate::symbolic::polynomial::poly::{Poly, is_negative, ratio};
use crate::{Function, Rational, Result};
use alloc::vec;
use core::cmp::Ordering;

/// A constant angle is recognised if it is a multiple of π over this.
const FINEST_TURN: u64 = 120;

fn turns(numerator: i64, denominator: u64) -> Fraction {
    Fraction::from(Atom::pi()).scaled(&ratio(numerator, denominator))
}

/// `√(1 - x²)`.
pub(crate) fn other_side(x: &Fraction) -> Result<Fraction> {
    let square = Fraction::one().minus(&x.times(x)?)?;
    if sign(&square) == Some(Ordering::Less) { Err(OUTSIDE_DOMAIN) } else { sqrt(&square) }
}

/// The inverse tangent. An atom's argument leads with a plus.
fn arctangent(slope: &Fraction) -> Result<Fraction> {
    let is_negative = if slope.is_constant() {
        sign(slope) == Some(Ordering::Less)
    } else {
        slope.numerator().leads_with_minus()
    };
    if is_negative {
        return Ok(arctangent(&slope.negated())?.negated());
    }
    if slope.is_zero() {
        return Ok(slope.clone());
    }
    if slope.is_constant()
        && let Ok(float) = evaluate(slope, &[])
    {
        // It may be a multiple of π, beside an angle that the slope is made of.
        let own = slope.atoms().filter_map(Atom::angle).flat_map(|angle| {
            [(1, 1), (-1, 1), (1, 2), (-1, 2)].map(|(n, d)| angle.scaled(&ratio(n, d)))
        });
        for start in [Fraction::zero()].into_iter().chain(own.take(16)) {
            let Ok(from) = evaluate(&start, &[]) else { continue };
            let steps = (float.atan() - from) / core::f64::consts::PI * FINEST_TURN as f64;
            if steps.abs() > 1e6 || (steps - steps.round()).abs() > 1e-9 {
                continue;
            }
            let guess = start.plus(&turns(steps.round() as i64, FINEST_TURN))?;
            let miss =
                guess.apply(Function::Sin)?.minus(&slope.times(&guess.apply(Function::Cos)?)?)?;
            if miss.is_zero() || algebraic::is_zero(miss.numerator())? == Some(true) {
                return Ok(guess);
            }
        }
    }
    Ok(Atom::applied(Head::Angle, vec![slope.clone(), Fraction::one()])?.into())
}

/// The angle of the point (x, y), from -π to π.
pub(crate) fn angle(y: &Fraction, x: &Fraction) -> Result<Fraction> {
    if [x, y].iter().any(|side| side.atoms().any(Atom::is_imaginary_unit)) {
        return Err(OUTSIDE_DOMAIN);
    }
    match (sign(x), sign(y)) {
        (Some(Ordering::Equal), Some(Ordering::Equal)) => Err(NO_ANGLE),
        (Some(Ordering::Greater), _) => arctangent(&y.over(x)?),
        (Some(Ordering::Equal), Some(side)) => Ok(turns(side as i64, 2)),
        (Some(Ordering::Less), Some(side)) => {
            arctangent(&y.over(x)?)?.plus(&turns(if side.is_lt() { -1 } else { 1 }, 1))
        }
        _ if y.numerator().leads_with_minus() && !is_never_negative(y) && is_never_negative(x) => {
            Ok(angle(&y.negated(), x)?.negated())
        }
        _ if x.numerator().leads_with_minus() && !is_never_negative(x) && is_never_negative(y) => {
            turns(1, 1).minus(&angle(y, &x.negated())?)
        }
        _ => Ok(Atom::applied(Head::Angle, vec![y.clone(), x.clone()])?.into()),
    }
}

/// -1, 0 or 1.
pub(crate) fn signum(x: &Fraction) -> Result<Fraction> {
    crate::base::error::require(
        !x.atoms().any(Atom::is_imaginary_unit),
        "only a real number has a sign",
    )?;
    if let Some(sign) = sign(x) {
        return Ok(ratio(sign as i64, 1).into());
    }
    let content = x.numerator().content();
    let atom = Atom::applied(Head::Sign, vec![x.scaled(&(Rational::ONE / &content))])?;
    Ok(Fraction::from(atom).scaled(&ratio(if is_negative(&content) { -1 } else { 1 }, 1)))
}

/// This derivative of the sign.
pub(crate) fn jump(order: u32, x: &Fraction) -> Result<Fraction> {
    match sign(x) {
        Some(Ordering::Equal) => {
            Err(crate::Error::Domain("`sign` has no derivative where it jumps"))
        }
        Some(_) => Ok(Fraction::zero()),
        None => Ok(Atom::applied(Head::Jump(order), vec![x.clone()])?.into()),
    }
}

/// The cosine and sine of a multiple of an angle atom, if that is whole or has few halvings.
fn sinusoids(y: &Fraction, x: &Fraction, multiple: &Rational) -> Result<Option<[Fraction; 2]>> {
    let (Ok(count @ -16..=16), Ok(parts @ (1 | 2 | 4))) =
        (i8::try_from(multiple.numerator()), u8::try_from(multiple.denominator()))
    else {
        return Ok(None);
    };
    let radius = sqrt(&x.times(x)?.plus(&y.times(y)?)?)?;
    let (mut cos, mut sin) = (x.over(&radius)?, y.over(&radius)?);
    for halving in 0..parts.ilog2() {
        let half = |cos: &Fraction| sqrt(&Fraction::one().plus(cos)?.scaled(&ratio(1, 2)));
        // The half angle jumps on the negative axis.
        if halving > 0 || is_never_negative(x) {
            cos = half(&cos)?;
            sin = sin.scaled(&ratio(1, 2)).over(&cos)?;
        } else if is_never_negative(y) {
            (cos, sin) = (half(&cos)?, half(&cos.negated())?);
        } else {
            return Ok(None);
        }
    }
    let step = [cos, if count < 0 { sin.negated() } else { sin }];
    (1..count.abs()).try_fold(step.clone(), |sum, _| added(&sum, &step)).map(Some)
}

fn added([a, b]: &[Fraction; 2], [c, d]: &[Fraction; 2]) -> Result<[Fraction; 2]> {
    Ok([a.times(c)?.minus(&b.times(d)?)?, a.times(d)?.plus(&b.times(c)?)?])
}

/// The sine or cosine of a sum that has an angle atom among its terms; none for any other.
pub(crate) fn sinusoid(function: Function, argument: &Fraction) -> Result<Option<Fraction>> {
    for (monomial, multiple) in argument.as_poly().map_or(&[][..], Poly::terms) {
        if let [(atom, 1)] = monomial.powers()
            && let AtomKind::Apply(Head::Angle, sides) = atom.kind()
            && let Some(own) = sinusoids(&sides[0], &sides[1], multiple)?
        {
            let rest = argument.minus(&Poly::term(monomial.clone(), multiple.clone()).into())?;
            let [cos, sin] =
                added(&own, &[rest.apply(Function::Cos)?, rest.apply(Function::Sin)?])?;
            return Ok(Some(if function == Function::Cos { cos } else { sin }));
        }
    }
    Ok(None)
}

/// The inverse hyperbolic functions, which are logarithms.
pub(crate) fn area(function: Function, x: &Fraction) -> Result<Fraction> {
    let one = Fraction::one();
    let is_below_zero = |x: Fraction| sign(&x) == Some(Ordering::Less);
    match function {
        Function::Acosh if is_below_zero(x.minus(&one)?) => Err(OUTSIDE_DOMAIN),
        Function::Acosh => x.plus(&sqrt(&x.times(x)?.minus(&one)?)?)?.apply(Function::Log),
        _ if x.numerator().leads_with_minus() => Ok(area(function, &x.negated())?.negated()),
        Function::Asinh => x.plus(&sqrt(&x.times(x)?.plus(&one)?)?)?.apply(Function::Log),
        _ if is_never_negative(&x.times(x)?.minus(&one)?) => Err(OUTSIDE_DOMAIN),
        // In this form the exponential is (1 + x)/√(1 - x²), as it is for a rapidity.
        _ => {
            let [rise, square] =
                [one.plus(x)?, one.minus(&x.times(x)?)?].map(|x| x.apply(Function::Log));
            rise?.minus(&square?.scaled(&ratio(1, 2)))
        }
    }
}
