//! A generated value as the numeric algorithms see it.

use crate::algorithms::careful::operand::{BladeClass, Operand, Terms};
use crate::algorithms::careful::real;
use crate::algorithms::careful::turn::Turning;
use crate::kernels::unrolled::basis::Basis;
use crate::kernels::unrolled::element::{Layout, Member};
use crate::kernels::unrolled::kernel::{self, Single};
use crate::kernels::unrolled::product::one_pass;
use crate::{ConstCoefficient, Field, Function, Real, Result};
use core::marker::PhantomData;

pub(crate) const MOST_DIMENSIONS: usize = 8;

/// A value of type `E` in the orthonormal basis of the algebra `L`. As an [`Operand`], `E` must be `Even` or `Multivector`.
#[derive(Clone, Copy)]
pub(crate) struct View<L, E>(pub E, PhantomData<L>);

impl<L: Layout, E: Member<L>> View<L, E> {
    #[inline(always)]
    pub fn new(value: E) -> Self {
        Self(value, PhantomData)
    }

    #[inline(always)]
    pub fn of<A: Member<L>>(value: &A) -> Self {
        Self::new(kernel::convert::<L, A, E>(value))
    }

    #[inline(always)]
    pub fn to<O: Member<L>>(self) -> O {
        kernel::convert::<L, E, O>(&self.0)
    }

    #[inline(always)]
    fn class(slot: usize) -> BladeClass {
        BladeClass { grade: E::blade(slot).count_ones(), weight: L::METRIC.weight(E::blade(slot)) }
    }
}

impl<L: Layout<Scalar: Field>, E: Member<L>> Terms for View<L, E> {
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

impl<L: Layout<Scalar: Field>, E: Member<L>> Operand for View<L, E> {
    type Matrix = [L::Scalar; MOST_DIMENSIONS * MOST_DIMENSIONS];

    #[inline]
    fn constant(&self, value: L::Scalar) -> Self {
        Self::of(&Single::<L>(value))
    }

    fn times(&self, other: &Self) -> Result<Self> {
        Ok(Self::new(one_pass::<L, <L::Basis as Basis>::Diagonal, E, E, E>(&self.0, &other.0)))
    }

    #[inline]
    fn plus(&self, other: &Self) -> Result<Self> {
        Ok(Self::new(kernel::sum::<L, E, E, E>(&self.0, &other.0, false)))
    }

    #[inline]
    fn squares(&self) -> &[i8] {
        L::SQUARES
    }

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

    #[inline]
    fn wedge(&self, a: &[L::Scalar], b: &[L::Scalar]) -> Result<Self> {
        Ok(self.bivector_from(|i, j| a[i] * b[j] - a[j] * b[i]))
    }
}
