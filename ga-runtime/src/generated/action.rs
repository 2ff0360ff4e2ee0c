//! How versors and blades act on generated values.

use super::scaled::Scaled;
use super::space::products;
use super::tiers::{self, call};
use super::view::{MOST_DIMENSIONS, View};
use crate::algorithms::careful::input::{Acts, Input, Versor};
use crate::algorithms::careful::operand::Terms;
use crate::algorithms::careful::size::{finite_input, loose_tolerance, rescaled};
use crate::algorithms::careful::versor::{
    self, NOT_A_VERSOR, is_odd_versor, is_stray, versor_square,
};
use crate::algorithms::definitions::Apply;
use crate::algorithms::fast::space::{are_blades, are_versors};
use crate::algorithms::fast::versor as fast;
use crate::base::error::require;
use crate::kernels::unrolled::element::{EVEN_GRADES, Layout, Member};
use crate::kernels::unrolled::kernel;
use crate::kernels::unrolled::product::{self as kinds, Step, product};
use crate::{ConstCoefficient, Field, Involution, Result};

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

    /// The image under a rotor that the user declared, from only the blades that it has.
    #[doc(hidden)]
    #[inline(always)]
    fn moved_by_own<R: OwnRotor<L>>(self, rotor: R) -> Self {
        self.moved(&kernel::convert::<L, R, _>(&rotor))
    }
}

/// A rotor that the user declared.
pub trait OwnRotor<L: Layout>: Member<L> {
    /// Its position among the declared types.
    const INDEX: usize;

    /// Moves the coordinates of a point or a direction of Cl(n,0,1).
    fn move_place(self, _place: &mut [L::Scalar], _is_point: bool) {}
}

/// A rotor that can move an `X`. A declared type may be too small for its image.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot move a `{X}`",
    note = "convert a value of another library first, as in `Vector::from(v)` or `Point::from(p)`"
)]
pub trait Moves<X> {
    /// The smallest type that holds the image.
    type Output;

    /// The image.
    fn image(self, x: X) -> Self::Output;
}

/// `R x R̃` for a unit rotor.
#[inline(always)]
pub fn rotate<L: Layout, X: Member<L>>(rotor: &L::Even, x: &X) -> X {
    fast::rotate(products::<L>(), rotor, x)
}

impl<L: Layout<Scalar: Field>, A: Member<L>, C: Member<L>> Input for View<L, A, C> {
    type Closed = View<L, C>;
    type Row = [L::Scalar; MOST_DIMENSIONS];

    const ARE_VERSORS: bool = are_versors(A::GRADES, L::SQUARES.len());

    #[inline(always)]
    fn closed(&self) -> View<L, C> {
        View::of(&self.0)
    }

    fn coordinates(&self) -> Result<Self::Row> {
        let is_axis = |axis: usize| axis < L::SQUARES.len();
        let coordinate = |axis| is_axis(axis).then(|| self.0.get(1_u64 << axis)).flatten();
        Ok(core::array::from_fn(|axis| coordinate(axis).unwrap_or(L::Scalar::ZERO)))
    }

    #[inline]
    fn signed_square(&self) -> Result<L::Scalar> {
        Ok(versor::norm_squared(self))
    }

    #[inline]
    fn less(&self, other: &Self) -> Result<Self> {
        Ok(Self::new(kernel::sum::<L, A, A, A>(&self.0, &other.0, true)))
    }

    fn is_outer_product(&self) -> bool {
        let is_whole = |grade| {
            is_stray(
                &self.filtered(|class| class.grade != grade),
                self,
                loose_tolerance::<L::Scalar>(),
            )
        };
        (const { are_blades(A::GRADES, L::SQUARES.len()) })
            || (0..=L::SQUARES.len() as u32).any(is_whole)
    }

    /// It is judged in an orthonormal basis, but multiplies in its own.
    #[inline]
    fn as_versor(&self, tolerance: f64) -> Result<Versor<Self>> {
        let basis = Scaled::<L>::of(&[self.0]);
        let view = View::<L, A>::new(basis.enter(&self.0));
        finite_input(&view)?;
        let (view, factor) = rescaled(&view);
        let value = if factor == 1.0 { *self } else { self.times_float(factor) };
        let square = if const { Self::ARE_VERSORS } {
            let square = kernel::Single::<L>(kinds::norm_squared::<L, A>(&value.0));
            versor_square(&view, &View::<L, kernel::Single<L>>::new(square), tolerance)?
        } else {
            let reverse = value.involuted(Involution::Reverse).0;
            let product = basis.enter(&Step::<L, kinds::Geometric, A, A>::of(&value.0, &reverse));
            versor_square(&view, &View::<L, _, L>::new(product), tolerance)?
        };
        let is_odd = is_odd_versor(&view, tolerance)?;
        // Up to five dimensions, one parity and a scalar square make a versor.
        if const { L::SQUARES.len() > 5 && !Self::ARE_VERSORS } {
            require(view.keeps_vectors(tolerance), NOT_A_VERSOR)?;
        }
        Ok(Versor { value, square, is_odd })
    }
}

impl<L: Layout<Scalar: Field>, A: Member<L>, X: Member<L>, C: Member<L>> Acts<View<L, X, C>>
    for View<L, A, C>
{
    #[inline]
    fn around(&self, x: &View<L, X, C>) -> Result<View<L, X, C>> {
        let half = Step::<L, kinds::Geometric, A, X>::of(&self.0, &x.0);
        Ok(View::new(product::<L, kinds::Geometric, _, A, X>(
            &half,
            &self.involuted(Involution::Reverse).0,
        )))
    }

    #[inline]
    fn onto(&self, x: &View<L, X, C>) -> Result<View<L, X, C>> {
        let depth = Step::<L, kinds::LeftContraction, X, A>::of(&x.0, &self.0);
        Ok(View::new(product::<L, kinds::Geometric, _, A, X>(
            &depth,
            &self.involuted(Involution::Reverse).0,
        )))
    }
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
    let image =
        call::<L, tiers::Field<L>, L, _, _, _>(Apply, (*versor, x.blade(), L::Scalar::ZERO))?;
    let is_odd = match const { (A::GRADES & EVEN_GRADES, A::GRADES & !EVEN_GRADES) } {
        (0, _) => true,
        (_, 0) => false,
        _ => is_odd_versor(&View::<L, A>::new(*versor), versor::drift::<L::Scalar>())?,
    };
    X::from_image(image, is_odd)
}
