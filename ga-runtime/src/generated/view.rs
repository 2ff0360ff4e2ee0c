//! A generated value as the numeric algorithms see it.

use crate::algorithms::careful::operand::{BladeClass, Operand, Ring, Terms};
use crate::algorithms::careful::turn::{Binary, Turning};
use crate::algorithms::careful::{balance::balanced, motion, real, size::Size};
use crate::base::error::require;
use crate::kernels::unrolled::basis::Basis;
use crate::kernels::unrolled::element::{Layout, Member, Packed};
use crate::kernels::unrolled::kernel::{self, Single};
use crate::kernels::unrolled::product::{Geometric, Step, one_pass};
use crate::{ConstCoefficient, Field, Function, Involution, Real, Result};
use core::marker::PhantomData;

pub(crate) const MOST_DIMENSIONS: usize = 8;

/// A value of type `E` in the orthonormal basis of the algebra `L`. `C` holds its powers.
/// As an [`Operand`], `E` must be `Even` or `Multivector`.
#[derive(Clone, Copy)]
pub struct View<L, E, C = E>(pub E, PhantomData<(L, C)>);

/// A view of any type of the algebra `L`.
pub trait Viewed<L: Layout> {
    /// The terms that `O` holds.
    fn to<O: Member<L>>(self) -> O;
}

impl<L: Layout, E: Member<L>, C> Viewed<L> for View<L, E, C> {
    #[inline(always)]
    fn to<O: Member<L>>(self) -> O {
        kernel::convert::<L, E, O>(&self.0)
    }
}

impl<L: Layout, E: Member<L>, C> View<L, E, C> {
    #[inline(always)]
    pub fn new(value: E) -> Self {
        Self(value, PhantomData)
    }

    #[inline(always)]
    pub fn of<A: Member<L>>(value: &A) -> Self {
        Self::new(kernel::convert::<L, A, E>(value))
    }

    #[inline(always)]
    fn class(slot: usize) -> BladeClass {
        BladeClass { grade: E::blade(slot).count_ones(), weight: L::METRIC.weight(E::blade(slot)) }
    }
}

impl<L: Layout<Scalar: Field>, E: Member<L>, C: Copy> Terms for View<L, E, C> {
    type Scalar = L::Scalar;

    #[inline(always)]
    fn each(&self, mut visit: impl FnMut(BladeClass, &L::Scalar)) {
        E::each_slot(
            #[inline(always)]
            |slot| {
                if E::holds(E::blade(slot)) {
                    visit(Self::class(slot), &self.0.slots()[slot]);
                }
            },
        );
    }

    #[inline(always)]
    fn map_terms(&self, mut change: impl FnMut(BladeClass, &L::Scalar) -> L::Scalar) -> Self {
        Self::new(E::from_slots(
            #[inline(always)]
            |slot| change(Self::class(slot), &self.0.slots()[slot]),
        ))
    }
}

impl<L: Layout<Scalar: Field>, E: Member<L>> Ring for View<L, E> {
    #[inline]
    fn constant(&self, value: L::Scalar) -> Self {
        Self::of(&Single::<L>(value))
    }

    fn times(&self, other: &Self) -> Result<Self> {
        Ok(Self::new(one_pass::<L, Diagonal<L>, E, E, E>(&self.0, &other.0)))
    }

    #[inline]
    fn plus(&self, other: &Self) -> Result<Self> {
        Ok(Self::new(kernel::sum::<L, E, E, E>(&self.0, &other.0, false)))
    }

    #[inline]
    fn squares(&self) -> &[i8] {
        L::SQUARES
    }

    #[inline]
    fn mirrored(&self, axis: usize) -> Self {
        Self::new(E::from_slots(
            #[inline(always)]
            |slot| {
                crate::base::coefficient::negated_if(
                    E::blade(slot) >> axis & 1 == 1,
                    self.0.slots()[slot],
                )
            },
        ))
    }
}

impl<L: Layout<Scalar: Field>, E: Member<L>> Operand for View<L, E> {
    type Matrix = [L::Scalar; MOST_DIMENSIONS * MOST_DIMENSIONS];

    fn bivector_matrix(&self) -> Result<Self::Matrix> {
        let n = L::SQUARES.len();
        let mut matrix = [L::Scalar::ZERO; _];
        for (i, j) in (0..n).flat_map(|j| (0..j).map(move |i| (i, j))) {
            let entry = self.0.get(1 << i | 1 << j).unwrap_or(L::Scalar::ZERO);
            (matrix[i * n + j], matrix[j * n + i]) = (entry, -entry);
        }
        Ok(matrix)
    }

    #[inline]
    fn map_null_pairs(
        &self,
        mut change: impl FnMut(L::Scalar, L::Scalar) -> (L::Scalar, L::Scalar),
    ) -> Self {
        let (mut changed, plus) = (self.0, 1 << L::SQUARES.len() >> 2);
        E::each_slot(
            #[inline(always)]
            |slot| {
                if plus != 0 && E::blade(slot) & (3 * plus) == plus {
                    let (other, slots) = (
                        usize::from(E::SLOTS[(E::blade(slot) + plus) as usize]),
                        changed.slots_mut(),
                    );
                    (slots[slot], slots[other]) = change(slots[slot], slots[other]);
                }
            },
        );
        Self::new(changed)
    }

    fn bivector_from(&self, entry: impl Fn(usize, usize) -> L::Scalar) -> Self {
        Self::new(E::from_slots(|slot| match E::blade(slot) {
            blade if blade.count_ones() == 2 => {
                entry(blade.trailing_zeros() as usize, blade.ilog2() as usize)
            }
            _ => L::Scalar::ZERO,
        }))
    }
}

impl<L: Layout<Scalar: Real>, E: Member<L>> Turning for View<L, E> {
    #[inline]
    fn function(function: Function, x: &L::Scalar) -> Result<L::Scalar> {
        real::of_scalar(function, *x)
    }

    #[inline]
    fn is_negative(x: &L::Scalar) -> Option<bool> {
        Some(*x < L::Scalar::ZERO)
    }

    #[inline]
    fn absolute(x: &L::Scalar) -> Result<L::Scalar> {
        Ok(x.abs())
    }

    fn evaluated(&self, function: Function) -> Result<Self> {
        real::evaluate(function, self)
    }

    fn nearest_rotor(&self) -> Result<Self> {
        let ((unit, is_rotor), epsilon) = (motion::normalize(self)?, <L::Scalar as Field>::EPSILON);
        let is_rotor = is_rotor || unit.is_rotor(Real::sqrt(epsilon) / 2.0, epsilon)?;
        require(is_rotor, motion::NOT_A_ROTOR).map(|()| unit)
    }

    fn generator(&self) -> Result<Self> {
        motion::generator(self)
    }

    fn near_origin(values: [&Self; 2], function: Binary<'_, Self>) -> Result<Self> {
        balanced(values, function)
    }

    #[inline]
    fn wedge(&self, a: &[L::Scalar], b: &[L::Scalar]) -> Result<Self> {
        Ok(self.bivector_from(|i, j| a[i] * b[j] - a[j] * b[i]))
    }
}

impl<L: Layout<Scalar: Field>, E: Member<L>> View<L, E> {
    /// Whether the sandwich of each basis vector is a vector, to within `tolerance`.
    pub(super) fn keeps_vectors(&self, tolerance: f64) -> bool {
        let (reverse, size) = (self.involuted(Involution::Reverse).0, Size::of(self));
        (0..L::SQUARES.len()).all(|axis| {
            let half: Step<L, Geometric, E, L::Vector> =
                one_pass::<L, Diagonal<L>, _, _, _>(&self.0, &basis_vector::<L>(axis));
            let image = one_pass::<L, Diagonal<L>, _, E, L>(&half, &reverse);
            let stray = View::<L, L>::new(image).filtered(|class| class.grade != 1);
            Size::of(&stray).total() <= tolerance * size.body * size.total()
        })
    }

    /// Whether this is a rotor whose norm is within `drift` of one, if each of its coefficients may have
    /// been rounded by `epsilon`.
    pub(super) fn is_rotor(&self, drift: f64, epsilon: f64) -> Result<bool>
    where
        L::Scalar: Real,
    {
        // Up to five dimensions, a scalar square makes a versor.
        Ok(motion::is_unit(self, drift, epsilon)?
            && (const { L::SQUARES.len() <= 5 } || self.keeps_vectors(2.0 * drift)))
    }
}

type Diagonal<L> = <<L as Layout>::Basis as Basis>::Diagonal;

/// The basis vector at a position.
pub(crate) fn basis_vector<L: Layout>(position: usize) -> L::Vector {
    L::Vector::from_slots(|slot| if slot == position { L::Scalar::ONE } else { L::Scalar::ZERO })
}
