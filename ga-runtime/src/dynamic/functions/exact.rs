//! Elementary functions of multivectors with exact coefficients, where they have a closed form.

use super::analytic::Analytic;
use crate::algorithms::careful::operand::{Operand, Ring, Terms, UNKNOWN_WEIGHT};
use crate::algorithms::careful::split::NO_SPLIT;
use crate::base::coefficient::negated_if;
use crate::dynamic::value::blade::Blade;
use crate::dynamic::value::multivector::DynMultivector;
use crate::{Coefficient, Error, Field, Function, Involution, Product, Rational, Result, Symbolic};
use alloc::{vec, vec::Vec};

type Exact = DynMultivector<Symbolic>;

/// Terms are compared in pairs to find the commuting parts.
const MOST_TERMS: usize = 1 << 12;

impl Analytic for Symbolic {
    fn evaluate(&self, function: Function) -> Result<Self> {
        self.apply(function)
    }

    fn has_negative_sign(&self) -> Option<bool> {
        self.is_negative_or_zero()
    }

    fn without_sign(&self) -> Result<Self> {
        self.abs().checked()
    }

    fn angle_with(&self, x: &Self) -> Result<Self> {
        self.atan2(x).checked()
    }

    fn sign_value(&self) -> Result<Self> {
        self.signum().checked()
    }

    fn unknown_sign(&self) -> Error {
        const LONGEST: usize = 120;
        let text = alloc::string::ToString::to_string(self);
        match text.char_indices().nth(LONGEST) {
            Some((end, _)) => Error::UnknownSign(alloc::format!("{}...", &text[..end])),
            None => Error::UnknownSign(text),
        }
    }

    fn evaluate_on(x: &Exact, function: Function) -> Result<Exact> {
        match function {
            Function::Exp if let Some(exp) = exp_of_two_planes(x)? => Ok(exp),
            Function::Exp => {
                let start = x.constant(x.scalar_part().apply(function)?);
                commuting_parts(&x.non_scalar(), function)?.iter().try_fold(
                    start,
                    |product, part| {
                        let (even, odd) = part_even_and_odd(part, 1, function)?;
                        product.try_mul(&even.try_add(&odd)?)
                    },
                )
            }
            Function::Cos => Ok(even_and_odd(x, -1, function)?.0),
            Function::Sin => Ok(even_and_odd(x, -1, function)?.1),
            Function::Cosh => Ok(even_and_odd(x, 1, function)?.0),
            Function::Sinh => Ok(even_and_odd(x, 1, function)?.1),
            Function::Tan => even_and_odd(x, -1, function).and_then(|(cos, sin)| sin.try_div(&cos)),
            Function::Sqrt | Function::Log => planar_inverse_function(x, function),
            _ => Err(Error::NoExactForm(function.name())),
        }
    }

    fn split(bivector: &Exact) -> Result<Vec<Exact>> {
        if bivector.scalar_square()?.is_some() {
            return Ok(vec![bivector.clone()]);
        }
        two_parts(bivector, |x| x.apply(Function::Sqrt))?
            .map(Vec::from)
            .ok_or(Error::NoExactForm("split"))
    }
}

/// Computes symbolically, and succeeds where the answer is rational.
impl Analytic for Rational {
    #[inline]
    fn evaluate(&self, function: Function) -> Result<Self> {
        rational(&Symbolic::from(self.clone()).apply(function)?, function.name())
    }

    #[inline]
    fn evaluate_on(x: &DynMultivector<Self>, function: Function) -> Result<DynMultivector<Self>> {
        Symbolic::evaluate_on(&x.map(|value| value.clone().into()), function)?
            .try_map(|value| rational(value, function.name()))
    }

    #[inline]
    fn split(bivector: &DynMultivector<Self>) -> Result<Vec<DynMultivector<Self>>> {
        let parts = Symbolic::split(&bivector.map(|value| value.clone().into()))?;
        parts.iter().map(|part| part.try_map(|value| rational(value, "split"))).collect()
    }
}

fn rational(value: &Symbolic, operation: &'static str) -> Result<Rational> {
    value.to_rational().ok_or(Error::NoExactForm(operation))
}

/// Parts that commute with each other and add up to `x`, each with a scalar square if possible.
fn commuting_parts(x: &Exact, function: Function) -> Result<Vec<Exact>> {
    let mut groups = Vec::new();
    let commute = |a: &Blade, b: &Blade| {
        if x.algebra.gram().is_none() {
            return a.sign(Product::Commutator, b, &x.algebra) == 0;
        }
        let [a, b] =
            [a, b].map(|blade| Exact::from_sorted(&x.algebra, [(blade.clone(), Symbolic::one())]));
        a.try_commutator(&b).is_ok_and(|commutator| commutator.is_zero())
    };
    if x.terms.len() > MOST_TERMS || x.scalar_square()?.is_some() {
        groups.push(x.clone());
    } else {
        let mut rest = x.terms.clone();
        while let Some(seed) = rest.pop() {
            let mut group = vec![seed];
            let mut next = 0;
            while let Some((blade, _)) = group.get(next).cloned() {
                group.extend(rest.extract_if(.., |(other, _)| !commute(&blade, other)));
                next += 1;
            }
            groups.push(Exact::from_unsorted(&x.algebra, group)?);
        }
    }
    let mut parts = Vec::new();
    for group in groups {
        let pair = match group.scalar_square()? {
            Some(_) => None,
            None => two_parts(&group, Symbolic::root_up_to_sign).map_err(|error| match error {
                Error::Domain(_) => Error::NoExactForm(function.name()),
                other => other,
            })?,
        };
        parts.extend(pair.map_or_else(|| vec![group], Vec::from));
    }
    Ok(parts)
}

/// The invariant decomposition of an element whose square is `s + w`, with `w²` a scalar. The sign
/// of `root` sets the order of the parts.
fn two_parts(x: &Exact, root: fn(&Symbolic) -> Result<Symbolic>) -> Result<Option<[Exact; 2]>> {
    let square = x.try_mul(x)?;
    let (s, w) = (square.scalar_part(), square.non_scalar());
    let Some(w_squared) = w.scalar_square()? else { return Ok(None) };
    let discriminant = &s * &s - w_squared;
    if discriminant.is_negative_or_zero() == Some(true) {
        return Err(Error::Domain(NO_SPLIT));
    }
    let first = if discriminant.is_zero() {
        let Some(part) = isoclinic_part(x)? else { return Ok(None) };
        part
    } else {
        let gap = root(&discriminant)?;
        x.try_scale(&(&s + &gap))?.try_sub(&w.try_mul(x)?)?.try_div(&x.constant(&gap + &gap))?
    };
    Ok(Some([first.clone(), x.try_sub(&first)?]))
}

/// With equal angles, the plane through any vector of the bivector's span is a part.
fn isoclinic_part(x: &Exact) -> Result<Option<Exact>> {
    for axis in (0..x.algebra.dimension()).filter(|_| x.is_homogeneous(2)) {
        let vector = Exact::from_sorted(&x.algebra, [(Blade::vector(axis), Symbolic::one())])
            .try_left_contraction(x)?;
        let square = vector.try_norm_squared()?;
        if !square.is_zero() {
            let part =
                vector.try_outer(&vector.try_left_contraction(x)?)?.try_div(&x.constant(square))?;
            if part.try_commutator(x)?.is_zero() && x.try_sub(&part)?.scalar_square()?.is_some() {
                return Ok(Some(part));
            }
        }
    }
    Ok(None)
}

/// cosh and sinh of a part if `sign` is 1; cos and sin if it is -1.
fn part_even_and_odd(part: &Exact, sign: i32, function: Function) -> Result<(Exact, Exact)> {
    let Some(square) = part.scalar_square()?.filter(|square| !square.is_zero()) else {
        return nilpotent_even_and_odd(part, sign)?.ok_or(Error::NoExactForm(function.name()));
    };
    // A multiple of a constant plane shows its size, even where the square would hide it.
    let first = &part.terms[0].1;
    let is_multiple =
        part.terms.len() <= 8 && !first.symbols().is_empty() && first.expansion().0.is_none();
    if is_multiple && let Some(ratio) = (square.normal_form() / first.powi(2)).to_rational() {
        let ratio = Symbolic::from(ratio * Rational::from(sign));
        let is_circular = ratio.leads_with_minus();
        let size =
            ratio.abs().sqrt() * if first.leads_with_minus() { -first } else { first.clone() };
        let [even, odd] =
            if is_circular { [size.cos(), size.sin()] } else { [size.cosh(), size.sinh()] };
        return Ok((
            part.constant(even.checked()?),
            part.try_div(&part.constant(size))?.try_scale(&odd)?,
        ));
    }
    let [even, odd] = weights(square * Symbolic::from(sign), None)?;
    Ok((part.constant(even), part.try_scale(&odd)?))
}

/// `cosh(x)` and `sinh(x)/x`, from the square of x, which may be known to be negative or not.
fn weights(square: Symbolic, is_negative: Option<bool>) -> Result<[Symbolic; 2]> {
    // Either pair is right for either sign; this choice avoids an imaginary root where it can.
    let is_circular = is_negative
        .or_else(|| square.is_negative_or_zero())
        .unwrap_or_else(|| square.leads_with_minus());
    let (size, even, odd) = if is_circular {
        ((-square).root_up_to_sign()?, Function::Cos, Function::Sin)
    } else {
        (square.root_up_to_sign()?, Function::Cosh, Function::Sinh)
    };
    Ok([size.apply(even)?, size.apply(odd)?.try_div(&size)?])
}

/// The exponential of a bivector B with B² = s + W and a scalar W², as a sum of multiples of 1, W, B
/// and W B. That spares dividing its two planes out. None if they are plain to see, or alike.
fn exp_of_two_planes(x: &Exact) -> Result<Option<Exact>> {
    if !x.is_homogeneous(2) || x.terms.len() < 3 || x.algebra.dimension() > 5 {
        return Ok(None);
    }
    let square = x.try_mul(x)?;
    let (s, w) = (square.scalar_part(), square.non_scalar());
    let Some(w_squared) = w.scalar_square()?.filter(|square| !square.is_zero()) else {
        return Ok(None);
    };
    let discriminant = &s * &s - &w_squared;
    if discriminant.is_negative_or_zero() == Some(true) || discriminant.is_zero() {
        return Ok(None);
    }
    let gap = discriminant.root_up_to_sign()?;
    // The squares of the planes have the sum s and the product W²/4.
    let signs = match has_negative_square(&w, &w_squared) {
        Some(true) if gap == discriminant.sqrt() => [Some(false), Some(true)],
        Some(false) => [has_negative_square(x, &s); 2],
        _ => [None; 2],
    };
    let ([c1, s1], [c2, s2]) =
        (weights((&s + &gap) / 2, signs[0])?, weights((&s - &gap) / 2, signs[1])?);
    let mut terms = vec![x.constant(&c1 * &c2), w.try_scale(&(&s1 * &s2 / 2))?];
    let turned = w.try_mul(x)?;
    for (gap, weight) in [(gap.clone(), s1 * c2), (-gap, s2 * c1)] {
        terms.push(
            x.try_scale(&(&s + &gap))?.try_sub(&turned)?.try_scale(&weight.try_div(&(gap * 2))?)?,
        );
    }
    x.algebra.sum(terms).map(Some)
}

/// The series, if it ends.
fn nilpotent_even_and_odd(x: &Exact, sign: i32) -> Result<Option<(Exact, Exact)>> {
    const LONGEST: i32 = 32;
    let mut sums = [x.identity(), x.clone()];
    let mut term = x.clone();
    for power in 2..=LONGEST {
        let divisor = if power % 2 == 0 { sign * power } else { power };
        term = term.try_mul(x)?.try_div(&x.constant(divisor.into()))?;
        if term.is_zero() {
            return Ok(Some(sums.into()));
        }
        // No power of a nilpotent element has a scalar part.
        if !term.scalar_part().is_zero() {
            break;
        }
        sums[power as usize % 2] = sums[power as usize % 2].try_add(&term)?;
    }
    Ok(None)
}

fn even_and_odd(x: &Exact, sign: i32, function: Function) -> Result<(Exact, Exact)> {
    let (even, odd) =
        if sign < 0 { (Function::Cos, Function::Sin) } else { (Function::Cosh, Function::Sinh) };
    let s = x.scalar_part();
    let start = (x.constant(s.apply(even)?), x.constant(s.apply(odd)?));
    commuting_parts(&x.non_scalar(), function)?.iter().try_fold(start, |(even, odd), part| {
        let (c, s) = part_even_and_odd(part, sign, function)?;
        let next_even = even.try_mul(&c)?.try_add(&odd.try_mul(&s)?.try_scale(&sign.into())?)?;
        Ok((next_even, even.try_mul(&s)?.try_add(&odd.try_mul(&c)?)?))
    })
}

/// Whether `square`, the square of `x`, is negative. Each term of `x` gives it its own square.
fn has_negative_square(x: &Exact, square: &Symbolic) -> Option<bool> {
    let has_only = |sign: i8| {
        x.terms.iter().all(|(blade, _)| {
            let weight = blade.weight(&x.algebra);
            weight != UNKNOWN_WEIGHT
                && negated_if(Involution::Reverse.negates(blade.grade()), weight) * sign >= 0
        })
    };
    square
        .is_negative_or_zero()
        .or_else(|| has_only(1).then_some(false))
        .or_else(|| has_only(-1).then_some(true))
}

/// A root of `square`, which is that of `n` or its negative. A single term shows one.
fn size_up_to_sign(n: &Exact, square: Symbolic) -> Result<Symbolic> {
    match &n.terms[..] {
        _ if square.symbols().is_empty() => square.apply(Function::Sqrt),
        [(_, value)] if n.algebra.is_orthonormal() => {
            Ok(if value.leads_with_minus() { -value } else { value.clone() })
        }
        _ => square.root_up_to_sign(),
    }
}

/// The root or logarithm of `s + n`, where `n` has a scalar square.
fn planar_inverse_function(x: &Exact, function: Function) -> Result<Exact> {
    let (s, n) = (x.scalar_part(), x.non_scalar());
    let Some(square) = n.scalar_square()? else { return screw_inverse_function(x, function) };
    let (determinant, two) = (&s * &s - &square, Symbolic::from(2));
    let is_complex = has_negative_square(&n, &square);
    let is_negative = |x: &Symbolic| x.is_negative_or_zero() == Some(true);
    let is_singular = function == Function::Log && determinant.is_zero();
    let has_no_real_value = s.is_zero() || is_negative(&s) || is_singular;
    if is_negative(&determinant) || (is_complex == Some(false) && has_no_real_value) {
        return Err(Error::NoPrincipalValue(function.name()));
    }
    let (on_one, on_n) = if function == Function::Sqrt {
        // Beside a nilpotent part, only a positive scalar has a root.
        let modulus =
            if square.is_zero() { s.clone() } else { determinant.apply(Function::Sqrt)? };
        let root = ((&s + &modulus) / &two).apply(Function::Sqrt)?;
        (root.clone(), Symbolic::one().try_div(&(root * &two))?)
    } else {
        let ratio = if square.is_zero() {
            Symbolic::one().try_div(&s)?
        } else if is_complex.ok_or_else(|| square.unknown_sign())? {
            let size = size_up_to_sign(&n, -&square)?;
            size.atan2(&s).checked()?.try_div(&size)?
        } else {
            let size = size_up_to_sign(&n, square)?;
            (&s + &size).try_div(&(&s - &size))?.apply(Function::Log)?.try_div(&(size * &two))?
        };
        (determinant.apply(Function::Log)? / two, ratio)
    };
    n.try_scale(&on_n)?.plus_scalar(on_one)
}

/// The root or logarithm of a positive multiple of a rotor that turns in two planes.
fn screw_inverse_function(x: &Exact, function: Function) -> Result<Exact> {
    let (refusal, square) = (Error::NoExactForm(function.name()), x.try_mul(&x.reverse())?);
    let is_rotor = x.grades().iter().all(|grade| [0, 2, 4].contains(grade))
        && square.is_homogeneous(0)
        && x.algebra.dimension() <= 5;
    let square = square.scalar_part();
    if !is_rotor || square.is_zero() || square.is_negative_or_zero() == Some(true) {
        return Err(refusal);
    }
    let planes = x.grade(2);
    if function == Function::Sqrt {
        // With C the scalar and quadvector, (x + |x|)² is 2 (C + |x|) x.
        let sum = x.plus_scalar(square.apply(Function::Sqrt)?)?;
        let study = sum.try_sub(&planes)?.try_scale(&2.into())?;
        return sum
            .try_div(&study.sqrt()?)
            .map_err(|error| if error == Error::NotInvertible { refusal } else { error });
    }
    // The scalar part and the most circular plane make one simple rotor, and leave another.
    let plane = match planes.scalar_square()? {
        Some(_) => planes,
        None => two_parts(&planes, |x| x.apply(Function::Sqrt))?.ok_or(refusal.clone())?[1].clone(),
    };
    let first = plane.plus_scalar(x.scalar_part())?;
    let second = first.reverse().try_mul(x)?;
    let mut log = x.constant(square.apply(Function::Log)? / 2);
    for rotor in [first, second] {
        rotor.non_scalar().scalar_square()?.ok_or(refusal.clone())?;
        log = log.try_add(&rotor.log()?.non_scalar())?;
    }
    Ok(log)
}
