//! Making, checking and interpolating the rotors of any signature.

use super::action::{self, basis_vector, rotate};
use super::element::{Layout, Member, Packed};
use super::functions::{self, not_a_number};
use super::kernel::{self, Single};
use super::view::View;
use crate::base::error::require;
use crate::numeric::operand::{Operand, Terms};
use crate::numeric::size::{
    NOISE, Size, body_energy, finite_input, finite_result, is_null, rescaled,
};
use crate::numeric::versor::is_stray;
use crate::numeric::{bivector, inverse, real, rotor};
use crate::typed::product::{self as kinds, product};
use crate::{Coefficient, ConstCoefficient, Field, Function, Involution, Real, Result};

type EvenView<L> = View<L, <L as Layout>::Even>;
type VectorView<L> = View<L, <L as Layout>::Vector>;

const NOT_A_ROTOR: &str = "the value is not a rotor: an even versor of unit norm";

/// `exp(bivector)`.
#[inline]
pub fn exp<L: Layout<Scalar: Real>, B: Member<L>>(bivector: &B) -> L::Even {
    bivector::exp(&EvenView::<L>::of(bivector))
        .map_or_else(|_| not_a_number::<L, L::Even>(), |r| r.0)
}

/// The bivector whose exponential is `rotor`.
pub fn log<L: Layout<Scalar: Real>, B: Member<L>>(rotor: &L::Even) -> Result<B> {
    Ok(rotor::log(&EvenView::<L>::new(*rotor))?.to())
}

/// `rotor` to a real power.
pub fn powf<L: Layout<Scalar: Real>>(rotor: &L::Even, exponent: L::Scalar) -> Result<L::Even> {
    let generator = rotor::log(&EvenView::<L>::new(*rotor))?.times_scalar(&exponent);
    finite_input(&generator)?;
    Ok(finite_result(bivector::exp(&generator)?)?.0)
}

/// The rotor a fraction `t` of the shorter way from `from` to `to`.
pub fn slerp<L: Layout<Scalar: Real>>(
    from: &L::Even,
    to: &L::Even,
    t: L::Scalar,
) -> Result<L::Even> {
    let from = EvenView::<L>::new(*from);
    let step = from.involuted(Involution::Reverse).times(&View::new(*to))?;
    // A rotor and its negative are the same motion.
    let is_long = step.scalar_term() < L::Scalar::ZERO;
    Ok(from.times(&View::new(powf::<L>(&step.flipped(|_| is_long).0, t)?))?.0)
}

/// `exp(-angle/2 * unit plane)`.
#[inline]
pub fn from_plane_angle<L: Layout<Scalar: Real>, B: Member<L>>(
    plane: &B,
    angle: L::Scalar,
) -> Result<L::Even> {
    let plane = EvenView::<L>::of(plane);
    finite_input(&plane)?;
    finite_input(&plane.constant(angle))?;
    let plane = rescaled(&plane).0;
    let product = plane.times(&plane)?;
    let square = product.scalar_term();
    require(!is_null(&square, &plane), "the plane is zero or null, so it has no unit: use `exp`")?;
    require(is_stray(&product.non_scalar(), &plane), "the bivector is not one plane: use `exp`")?;
    let half = angle.scaled(-0.5);
    let is_circular = square < L::Scalar::ZERO;
    let (even, odd) =
        if is_circular { (half.cos(), half.sin()) } else { (half.cosh(), half.sinh()) };
    Ok(finite_result(plane.times_scalar(&(odd / square.abs().sqrt())).plus_scalar(even)?)?.0)
}

/// Unit vectors whose squares are all `sign`.
struct Cone<L: Layout> {
    sign: L::Scalar,
}

impl<L: Layout<Scalar: Real>> Cone<L> {
    fn cosine(&self, a: &L::Vector, b: &L::Vector) -> L::Scalar {
        self.sign * kinds::scalar_product::<L, _, _>(a, b)
    }

    /// The rotor from `a` to `b`, which must not be near opposite.
    fn short_rotor(&self, a: &L::Vector, b: &L::Vector) -> EvenView<L> {
        let product = product::<L, kinds::Geometric, _, _, L::Even>(b, a);
        let sum = kernel::sum::<L, _, _, L::Even>(&product, &Single::<L>(self.sign), false);
        let norm = (L::Scalar::ONE + self.cosine(a, b)).scaled(2.0).sqrt();
        View::new(kernel::map(&sum, |c| c * self.sign / norm))
    }

    fn reject(&self, x: &L::Vector, a: &L::Vector) -> VectorView<L> {
        let along = self.cosine(x, a);
        View::new(kernel::sum::<L, _, _, _>(x, &kernel::map(a, |c| c * along), true))
    }

    /// The unit vector at a right angle to `a` in the plane of `a` and `b`, if it is well defined.
    fn normal_toward(&self, a: &L::Vector, b: &L::Vector) -> Option<L::Vector> {
        let epsilon = <L::Scalar as Field>::EPSILON;
        let rough = self.reject(&kernel::sum::<L, _, _, _>(a, b, false), a);
        let size = Size::of(&rough);
        let floor = NOISE * epsilon * Size::of(&VectorView::<L>::new(*a)).body;
        (size.body > floor.max(Real::sqrt(epsilon) * size.rest)).then_some(())?;
        let normal = self.reject(&rough.0, a);
        (self.cosine(&normal.0, &normal.0).to_f64() > 1e-3 * body_energy(&normal)).then_some(())?;
        functions::normalize::<L, _>(&normal.0).ok()
    }

    /// Some unit vector at a right angle to `a`: a second axis, carried along from the nearest.
    fn any_normal(&self, a: &L::Vector) -> Option<L::Vector> {
        let is_positive = self.sign > L::Scalar::ZERO;
        let axes =
            || (0..L::SQUARES.len()).filter(|&i| L::SQUARES[i] == if is_positive { 1 } else { -1 });
        let nearest =
            axes().max_by(|&i, &j| a.slots()[i].modulus().total_cmp(&a.slots()[j].modulus()))?;
        let other = axes().find(|&axis| axis != nearest)?;
        let flip = a.slots()[nearest] < L::Scalar::ZERO;
        let axis = VectorView::<L>::new(basis_vector::<L>(nearest)).flipped(|_| flip);
        Some(rotate::<L, _>(&self.short_rotor(&axis.0, a).0, &basis_vector::<L>(other)))
    }
}

/// The rotor that turns the direction of `from` into that of `to`.
pub fn from_vectors<L: Layout<Scalar: Real>>(from: &L::Vector, to: &L::Vector) -> Result<L::Even> {
    let (a, b) = (functions::normalize::<L, _>(from)?, functions::normalize::<L, _>(to)?);
    let is_negative = |v| kinds::norm_squared::<L, L::Vector>(v) < L::Scalar::ZERO;
    let unlike = "no rotor joins two vectors whose squares differ in sign";
    require(is_negative(&a) == is_negative(&b), unlike)?;
    let cone = Cone::<L> { sign: L::Scalar::from_i32(if is_negative(&a) { -1 } else { 1 }) };
    if cone.cosine(&a, &b).to_f64() > -0.5 {
        return Ok(cone.short_rotor(&a, &b).0);
    }
    // Near opposite, the short formula cancels. Make a half turn, then the small rest.
    let normal = cone.normal_toward(&a, &b).or_else(|| cone.any_normal(&a));
    let normal = normal.ok_or(crate::Error::Domain(
        "no rotor reverses this vector: it is the only direction of its sign",
    ))?;
    let half_turn = View::new(product::<L, kinds::Outer, _, _, L::Even>(&normal, &a));
    Ok(cone.short_rotor(&kernel::map(&a, |c| -c), &b).times(&half_turn)?.0)
}

/// The rotor nearest to an even element.
pub fn normalize<L: Layout<Scalar: Real>>(even: &L::Even) -> Result<L::Even> {
    let x = EvenView::<L>::new(*even);
    finite_input(&x)?;
    let x = rescaled(&x).0;
    let square = x.involuted(Involution::Reverse).times(&x)?;
    let is_positive = square.scalar_term() > L::Scalar::ZERO && !is_null(&square.scalar_term(), &x);
    require(is_positive, "the value has no positive norm, so no rotor is near it")?;
    if L::SQUARES.len() <= 3 {
        return Ok(x.over_scalar(&square.scalar_term().sqrt())?.0);
    }
    let unit = x.times(&inverse::inverse(&real::evaluate(Function::Sqrt, &square)?)?)?;
    if L::SQUARES.len() <= 5 {
        return Ok(unit.0);
    }
    // From six dimensions on, a unit element need not be a versor; rebuild it from its planes.
    let is_negative = unit.scalar_term() < L::Scalar::ZERO;
    match rotor::log_by_planes(&unit.flipped(|_| is_negative), 1e-2)? {
        Some(generator) => Ok(bivector::exp(&generator)?.flipped(|_| is_negative).0),
        None => checked::<L>(&unit.0),
    }
}

/// `even`, if it is a rotor to half the digits of its type.
pub fn checked<L: Layout<Scalar: Real>>(even: &L::Even) -> Result<L::Even> {
    let x = EvenView::<L>::new(*even);
    finite_input(&x)?;
    let epsilon = <L::Scalar as Field>::EPSILON;
    let excess = x.times(&x.involuted(Involution::Reverse))?.plus_scalar(-L::Scalar::one())?;
    let (error, scale) = (Size::of(&excess), Size::of(&x).times(Size::of(&x)));
    // A large boost has its norm only to within the rounding of its squares.
    let is_unit = error.body <= Real::sqrt(epsilon) + 16.0 * NOISE * epsilon * scale.body
        && error.rest <= Real::sqrt(epsilon) * scale.total()
        && error.total().is_finite()
        && (L::METRIC.negative != 0 || error.body < 0.5);
    require(is_unit, NOT_A_ROTOR)?;
    let keeps_vectors = L::SQUARES.len() <= 5
        || !matches!(
            action::apply::<L, _, _>(even, &Single::<L>(L::Scalar::ONE)),
            Err(crate::Error::Domain(_))
        );
    require(keeps_vectors, NOT_A_ROTOR)?;
    Ok(*even)
}

/// The matrix of the rotor on vectors, by rows.
#[inline]
pub fn to_matrix<L: Layout, const N: usize>(rotor: &L::Even) -> [[L::Scalar; N]; N] {
    let columns: [L::Vector; N] =
        core::array::from_fn(|axis| rotate::<L, _>(rotor, &basis_vector::<L>(axis)));
    core::array::from_fn(|row| core::array::from_fn(|column| columns[column].slots()[row]))
}
