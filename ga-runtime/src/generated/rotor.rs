//! Checking the rotors of any signature, and converting them to and from matrices.

use super::action::rotate;
pub use super::blend::blend;
use super::functions::not_a_number;
use super::scaled::Scaled;
use super::space::reals;
use super::tiers::{choose, in_range, motion, only};
use super::view::{self, View, basis_vector};
use crate::algorithms::careful::mirrors::{require_same_matrix, rotor_factors};
use crate::algorithms::careful::motion::NOT_A_ROTOR;
use crate::algorithms::definitions::{Generated, NearestRotor};
use crate::algorithms::fast::range::MOST_DIMENSIONS;
use crate::algorithms::fast::rotor as fast;
use crate::algorithms::fast::space::Products;
use crate::base::error::require;
use crate::kernels::unrolled::element::{Layout, Member, Packed};
use crate::kernels::unrolled::kernel::{Single, scaled};
use crate::{ConstCoefficient, Field, Real, Result};

pub(super) const fn has_closed_forms<L: Layout>() -> bool {
    L::SQUARES.len() <= MOST_DIMENSIONS
}

/// `exp(bivector)`, or NaN.
#[inline(always)]
pub fn exp<L: Layout<Scalar: Real>, B: Member<L>>(bivector: &B) -> L::Even {
    motion::<L, _, _, _, _>(Generated, only::<L, B>(*bivector))
        .unwrap_or_else(|_| not_a_number::<L, L::Even>())
}

/// The rotor nearest to an even element.
#[inline(always)]
pub fn normalize<L: Layout<Scalar: Real>>(even: &L::Even) -> Result<L::Even> {
    motion::<L, _, _, _, _>(NearestRotor, only::<L, _>(*even))
}

/// `even`, if it is a rotor to half the digits of its type.
#[inline(always)]
pub fn checked<L: Layout<Scalar: Real>>(even: &L::Even) -> Result<L::Even> {
    let epsilon = <L::Scalar as Field>::EPSILON;
    let fast = if const { has_closed_forms::<L>() } {
        in_range(fast::checked(reals::<L>(), even))
    } else {
        None
    };
    choose(fast, *even, |even| {
        require(is_rotor::<L>(&even, Real::sqrt(epsilon) / 2.0, epsilon)?, NOT_A_ROTOR)
            .map(|()| even)
    })
}

/// Whether `even` is a rotor whose norm is within `drift` of one, if each of its coefficients may
/// have been rounded by `epsilon`.
pub(crate) fn is_rotor<L: Layout<Scalar: Real>>(
    even: &L::Even,
    drift: f64,
    epsilon: f64,
) -> Result<bool> {
    View::<L, L::Even>::new(Scaled::<L>::of(&[*even]).enter(even)).is_rotor(drift, epsilon)
}

/// The matrix of the rotor on vectors, by rows.
#[inline]
pub fn to_matrix<L: Layout, const N: usize>(rotor: &L::Even) -> [[L::Scalar; N]; N] {
    let columns: [L::Vector; N] =
        core::array::from_fn(|axis| rotate::<L, _>(rotor, &basis_vector::<L>(axis)));
    core::array::from_fn(|row| core::array::from_fn(|column| columns[column].slots()[row]))
}

/// The rotor of a matrix on vectors, by rows.
pub fn from_matrix<L: Layout<Scalar: Real>, const N: usize>(
    rows: [[L::Scalar; N]; N],
) -> Result<L::Even> {
    let (space, basis) = (reals::<L>(), Scaled::<L>::UNIT);
    let mut columns = [L::Scalar::ZERO; view::MOST_DIMENSIONS * (view::MOST_DIMENSIONS + 1)];
    for (axis, column) in columns.chunks_mut(N).take(N).enumerate() {
        let source = basis.leave(&basis_vector::<L>(axis));
        let entry = |row: usize| {
            rows[row].iter().zip(source.slots()).fold(L::Scalar::ZERO, |sum, (&a, &b)| sum + a * b)
        };
        column.copy_from_slice(basis.enter(&L::Vector::from_slots(entry)).slots());
    }
    let mut versor: L = space.part(&Single::<L>(L::Scalar::ONE));
    rotor_factors(L::SQUARES, &mut columns[..N * (N + 1)], &mut |normal| {
        versor = space.times(&versor, &basis.leave(&L::Vector::from_slots(|slot| normal[slot])));
        Ok(())
    })?;
    let sign =
        if space.scalar_part(&versor) < L::Scalar::ZERO { -L::Scalar::ONE } else { L::Scalar::ONE };
    let rotor = scaled(&space.part(&versor), sign);
    let column = |axis| {
        let image = rotate::<L, _>(&rotor, &basis_vector::<L>(axis));
        Ok(core::array::from_fn::<_, N, _>(|row| image.slots()[row]))
    };
    require_same_matrix(&rows, column).map(|()| rotor)
}
