//! How versors and blades act on generated values.

use super::{choose, in_range};
use crate::algorithms::careful::operand::Terms;
use crate::algorithms::careful::size::{Size, finite_input, loose_tolerance, rescaled};
use crate::algorithms::careful::versor::{
    NOT_A_BLADE, NOT_A_VERSOR, is_odd_versor, is_stray, versor_square,
};
use crate::algorithms::fast::space::{are_blades, are_versors};
use crate::algorithms::fast::versor as fast;
use crate::base::error::require;
use crate::generated::scaled::Scaled;
use crate::generated::space::{floats, products};
use crate::generated::view::View;
use crate::kernels::unrolled::basis::Basis;
use crate::kernels::unrolled::element::{EVEN_GRADES, Layout, Member, Packed};
use crate::kernels::unrolled::kernel;
use crate::kernels::unrolled::product::{self as kinds, Step, one_pass, product};
use crate::{Coefficient, ConstCoefficient, Field, Involution, Result};

/// What a rotor of the algebra whose multivector is `L` can move.
#[diagnostic::on_unimplemented(
    message = "a rotor of the algebra of `{L}` cannot move a `{Self}`",
    note = "convert a value of another library first, as in `Vector::from(v)` or `Point::from(p)`"
)]
pub trait Movable<L: Layout>: Copy {
    /// The image under a unit rotor.
    #[doc(hidden)]
    fn moved(self, rotor: &L::Even) -> Self;

    /// The images of many values, in place.
    #[doc(hidden)]
    fn move_all(values: &mut [Self], rotor: &L::Even);
}

/// `R x R̃` for a unit rotor.
#[inline(always)]
pub fn rotate<L: Layout, X: Member<L>>(rotor: &L::Even, x: &X) -> X {
    fast::rotate(products::<L>(), rotor, x)
}

/// An invertible versor, scaled to order one.
struct CheckedVersor<L: Layout, A> {
    value: A,
    reverse: A,
    square: L::Scalar,
    odd: bool,
}

impl<L: Layout<Scalar: Field>, A: Member<L>> CheckedVersor<L, A> {
    #[inline]
    fn new(value: &A) -> Result<Self> {
        // It is judged in an orthonormal basis, but multiplies in its own.
        let basis = Scaled::<L>::of(&[*value]);
        let view = View::<L, A>::new(basis.enter(value));
        finite_input(&view)?;
        let (view, factor) = rescaled(&view);
        let value = if factor == 1.0 { *value } else { kernel::map(value, |c| c.scaled(factor)) };
        let reverse = kernel::involution::<L, A>(Involution::Reverse, &value);
        let square = if const { are_versors(A::GRADES, L::SQUARES.len()) } {
            let square = kernel::Single::<L>(kinds::norm_squared::<L, A>(&value));
            versor_square(&view, &View::<L, _>::new(square))?
        } else {
            let product = Step::<L, kinds::Geometric, A, A>::of(&value, &reverse);
            versor_square(&view, &View::<L, _>::new(basis.enter(&product)))?
        };
        let versor = Self { value, reverse, square, odd: is_odd_versor(&view)? };
        // Up to five dimensions, one parity and a scalar square make a versor.
        if const { L::SQUARES.len() > 5 && !are_versors(A::GRADES, L::SQUARES.len()) } {
            require(keeps_vectors::<L, A>(&view.0, loose_tolerance::<L::Scalar>()), NOT_A_VERSOR)?;
        }
        Ok(versor)
    }

    /// The part of `factor * inverse(self)` that `X` holds.
    #[inline]
    fn divide<F: Member<L>, X: Member<L>>(&self, factor: &F) -> Result<X> {
        let scaled = product::<L, kinds::Geometric, F, A, X>(factor, &self.reverse);
        Ok(View::<L, X>::new(scaled).over_scalar(&self.square)?.0)
    }
}

type Diagonal<L> = <<L as Layout>::Basis as Basis>::Diagonal;

/// Whether the sandwich of each vector of the orthonormal basis is a vector, to within `tolerance`.
pub(crate) fn keeps_vectors<L: Layout<Scalar: Field>, A: Member<L>>(
    value: &A,
    tolerance: f64,
) -> bool {
    let reverse = kernel::involution::<L, A>(Involution::Reverse, value);
    let size = Size::of(&View::<L, A>::new(*value));
    (0..L::SQUARES.len()).all(|axis| {
        let half: Step<L, kinds::Geometric, A, L::Vector> =
            one_pass::<L, Diagonal<L>, _, _, _>(value, &basis_vector::<L>(axis));
        let image = one_pass::<L, Diagonal<L>, _, A, L>(&half, &reverse);
        let stray = View::<L, L>::new(image).filtered(|class| class.grade != 1);
        Size::of(&stray).total() <= tolerance * size.body * size.total()
    })
}

/// The basis vector at a position.
pub(crate) fn basis_vector<L: Layout>(position: usize) -> L::Vector {
    L::Vector::from_slots(|slot| if slot == position { L::Scalar::ONE } else { L::Scalar::ZERO })
}

/// The isometry of a versor.
#[inline(always)]
pub fn apply<L: Layout<Scalar: Field>, A: Member<L>, X: Member<L>>(versor: &A, x: &X) -> Result<X> {
    let fast = if const { L::Scalar::IS_FLOAT.is_some() } {
        in_range(fast::apply(floats::<L>(), versor, x))
    } else {
        None
    };
    choose(fast, (*versor, *x), |(versor, x)| careful_apply::<L, A, X>(&versor, &x))
}

fn careful_apply<L: Layout<Scalar: Field>, A: Member<L>, X: Member<L>>(
    versor: &A,
    x: &X,
) -> Result<X> {
    let versor = CheckedVersor::<L, A>::new(versor)?;
    let x = if versor.odd { kernel::involution::<L, X>(Involution::Involute, x) } else { *x };
    versor.divide(&Step::<L, kinds::Geometric, A, X>::of(&versor.value, &x))
}

/// `(x ⌋ blade) / blade`.
#[inline(always)]
pub fn project<L: Layout<Scalar: Field>, X: Member<L>, B: Member<L>>(
    x: &X,
    blade: &B,
) -> Result<X> {
    let fast = if const { L::Scalar::IS_FLOAT.is_some() } {
        in_range(fast::project(floats::<L>(), x, blade))
    } else {
        None
    };
    choose(fast, (*x, *blade), |(x, blade)| careful_project::<L, X, B>(&x, &blade))
}

fn careful_project<L: Layout<Scalar: Field>, X: Member<L>, B: Member<L>>(
    x: &X,
    blade: &B,
) -> Result<X> {
    let versor = CheckedVersor::<L, B>::new(blade).map_err(|error| match error {
        crate::Error::Domain(_) => crate::Error::Domain(NOT_A_BLADE),
        other => other,
    })?;
    if const { !are_blades(B::GRADES, L::SQUARES.len()) } {
        let view = View::<L, B>::new(versor.value);
        let is_whole = |grade| is_stray(&view.filtered(|class| class.grade != grade), &view);
        require((0..=L::SQUARES.len() as u32).any(is_whole), NOT_A_BLADE)?;
    }
    versor.divide(&Step::<L, kinds::LeftContraction, X, B>::of(x, &versor.value))
}

/// What the projection leaves.
#[inline]
pub fn reject<L: Layout<Scalar: Field>, X: Member<L>, B: Member<L>>(x: &X, blade: &B) -> Result<X> {
    Ok(kernel::sum::<L, X, X, X>(x, &project::<L, X, B>(x, blade)?, true))
}

/// What a versor of the algebra whose multivector is `L` can act on, and what can act as one: its
/// types, and its points, directions, lines and planes.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not belong to the algebra of `{L}`",
    label = "a value of another algebra, or not a multivector",
    note = "if it is a `Result`, add `?`"
)]
pub trait AsBlade<L: Layout>: Copy {
    #[doc(hidden)]
    type Blade: Member<L>;
    #[doc(hidden)]
    fn blade(self) -> Self::Blade;
    /// The value whose blade is this image under a versor.
    #[doc(hidden)]
    fn from_image(blade: Self::Blade, is_odd: bool) -> Result<Self>;
}

/// The isometry of a versor, on a multivector, or on a point, direction, line or plane.
#[inline]
pub fn act<L: Layout<Scalar: Field>, A: Member<L>, X: AsBlade<L>>(versor: &A, x: X) -> Result<X> {
    let image = apply::<L, A, _>(versor, &x.blade())?;
    let is_odd = match const { (A::GRADES & EVEN_GRADES, A::GRADES & !EVEN_GRADES) } {
        (0, _) => true,
        (_, 0) => false,
        _ => is_odd_versor(&View::<L, A>::new(*versor))?,
    };
    X::from_image(image, is_odd)
}
