//! The root of -1, which appears when numbers are put into a formal root, and cancels again:
//! cosh(√-16) is cos(4).

use super::roots::root_of_number;
use crate::symbolic::polynomial::atom::Atom;
use crate::symbolic::polynomial::fraction::Fraction;
use crate::symbolic::polynomial::poly::Poly;
use crate::symbolic::polynomial::rewrite::product;
use crate::{Function, Rational, Result};

/// The terms without the root, and its coefficient.
pub(crate) fn poly_parts(poly: &Poly) -> [Poly; 2] {
    let mut parts = [Poly::default(), Poly::default()];
    for (unit, factor) in poly.grouped(Atom::is_imaginary_unit) {
        parts[usize::from(!unit.is_one())] = factor;
    }
    parts
}

/// `a` and `b` with `x = a + b √-1`; none if `x` does not hold that root.
pub(crate) fn parts(x: &Fraction) -> Result<Option<[Fraction; 2]>> {
    if !x.atoms().any(Atom::is_imaginary_unit) {
        return Ok(None);
    }
    let [real, imaginary] = poly_parts(x.denominator());
    let conjugate = if imaginary.is_zero() {
        Poly::one()
    } else {
        real.minus(&imaginary.times(&root_of_number(&Rational::NEG_ONE)?)?)?
    };
    let denominator = product(x.denominator(), &conjugate)?;
    let [a, b] = poly_parts(&product(x.numerator(), &conjugate)?);
    Ok(Some([Fraction::new(a, denominator.clone())?, Fraction::new(b, denominator)?]))
}

/// `a + b √-1`.
pub(crate) fn join(a: &Fraction, b: &Fraction) -> Result<Fraction> {
    a.plus(&b.times(&root_of_number(&Rational::NEG_ONE)?.into())?)
}

/// An exponential, sine or cosine of `a + b √-1` in functions of `a` and of `b`; none for any
/// other call.
pub(crate) fn sinusoid(function: Function, x: &Fraction) -> Result<Option<Fraction>> {
    use Function::{Cos, Cosh, Exp, Sin, Sinh};
    let (real, imaginary, negates) = match function {
        Exp => ([Exp, Cos], [Exp, Sin], false),
        Sin => ([Sin, Cosh], [Cos, Sinh], false),
        Cos => ([Cos, Cosh], [Sin, Sinh], true),
        _ => return Ok(None),
    };
    let Some([a, b]) = parts(x)? else { return Ok(None) };
    let part = |[f, g]: [Function; 2]| a.apply(f)?.times(&b.apply(g)?);
    let imaginary = part(imaginary)?;
    join(&part(real)?, &if negates { imaginary.negated() } else { imaginary }).map(Some)
}
