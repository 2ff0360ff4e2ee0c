//! The way from the null basis of a generated algebra to an orthonormal one, and back.
//!
//! `no` is (e₋ - e₊)/2 and `ni` is e₋ + e₊, so `no ∧ ni` is -e₊e₋.

use crate::algorithms::careful::balance::{NullSizes, null_length};
use crate::algorithms::careful::size::is_exact;
use crate::kernels::unrolled::element::{Layout, Member};
use crate::{ConstCoefficient, Field, Real};
use core::marker::PhantomData;

/// The product with a power of two. An exact scalar meets only 1 and 1/2.
#[inline(always)]
fn times<T: Field + Copy>(x: T, factor: f64) -> T {
    match is_exact::<T>() {
        true if factor == 1.0 => x,
        true => T::unchecked_quotient(x, T::from_i32(2)),
        false => x.scaled(factor),
    }
}

/// Changes the coefficients of each two blades that differ only in which of the last two vectors they
/// have, and negates those that have both.
#[inline(always)]
fn map_pairs<L: Layout, A: Member<L>>(
    a: &A,
    change: impl Fn(L::Scalar, L::Scalar) -> [L::Scalar; 2],
) -> A {
    let first = 1 << L::SQUARES.len() >> 2;
    A::from_slots(|slot| {
        let (blade, own) = (A::blade(slot), a.slots()[slot]);
        let other = || a.get(blade ^ (3 * first)).unwrap_or(L::Scalar::ZERO);
        match blade / first {
            0 => own,
            1 => change(own, other())[0],
            2 => change(other(), own)[1],
            _ => -own,
        }
    })
}

/// Coefficients on e₊ and e₋, from those on `no / length` and `ni * length`.
#[inline(always)]
pub(crate) fn from_null_basis<L: Layout<Scalar: Field>, A: Member<L>>(a: &A, length: f64) -> A {
    map_pairs::<L, A>(a, |origin, infinity| {
        let (near, far) = (times(origin, 0.5 * length), times(infinity, 1.0 / length));
        [far - near, far + near]
    })
}

/// Undoes [`from_null_basis`].
#[inline(always)]
pub(crate) fn to_null_basis<L: Layout<Scalar: Field>, A: Member<L>>(a: &A, length: f64) -> A {
    map_pairs::<L, A>(a, |plus, minus| {
        [times(minus - plus, 1.0 / length), times(minus + plus, 0.5 * length)]
    })
}

/// The largest coefficients of a value in the null basis.
#[inline]
pub(crate) fn null_sizes<L: Layout<Scalar: Field>, A: Member<L>>(a: &A) -> NullSizes {
    let (mut sizes, first) = (NullSizes::default(), 1 << L::SQUARES.len() >> 2);
    A::each_slot(
        #[inline(always)]
        |slot| {
            let blade = A::blade(slot);
            if A::holds(blade) {
                sizes.add(
                    [blade & first != 0, blade & (2 * first) != 0],
                    a.slots()[slot].real_modulus(),
                );
            }
        },
    );
    sizes
}

/// The orthonormal basis in which the careful tier takes some values. It is scaled to their distance
/// from the origin, so they lose no more digits than in a product. In an orthonormal algebra it is the
/// algebra's own.
#[derive(Clone, Copy)]
pub(crate) struct Scaled<L> {
    length: f64,
    /// Whether any value has terms with only `no`, and with only `ni`.
    has_terms: [bool; 2],
    algebra: PhantomData<L>,
}

impl<L: Layout<Scalar: Field>> Scaled<L> {
    /// e₊ and e₋ as they are.
    pub const UNIT: Self = Self { length: 1.0, has_terms: [true; 2], algebra: PhantomData };

    #[inline(always)]
    pub fn of<A: Member<L>>(values: &[A]) -> Self {
        let mut basis = Self::UNIT;
        if const { L::HAS_NULL_PAIR } && !is_exact::<L::Scalar>() {
            basis.length = null_length(values.iter().map(null_sizes::<L, A>));
            basis.has_terms = [1, 2].map(|side| {
                let has = |a: &A| {
                    (0..A::LEN).any(|slot| {
                        Self::side::<A>(slot) == side
                            && !crate::Coefficient::is_zero(&a.slots()[slot])
                    })
                };
                values.iter().any(has)
            });
        }
        basis
    }

    fn side<A: Member<L>>(slot: usize) -> u64 {
        A::blade(slot) >> (L::SQUARES.len() - 2)
    }

    #[inline(always)]
    pub fn enter<A: Member<L>>(self, a: &A) -> A {
        if const { L::HAS_NULL_PAIR } { from_null_basis::<L, A>(a, self.length) } else { *a }
    }

    /// Functions of values with no `no` have none either, so there the rounding is dropped.
    #[inline(always)]
    pub fn leave<A: Member<L>>(self, a: &A) -> A {
        if const { !L::HAS_NULL_PAIR } {
            return *a;
        }
        let largest = a.slots().iter().map(Field::modulus).fold(0.0, f64::max);
        let noise = Real::sqrt(L::Scalar::EPSILON) * largest;
        let value = to_null_basis::<L, A>(a, self.length);
        A::from_slots(|slot| match (Self::side::<A>(slot), value.slots()[slot]) {
            (1, c) if !self.has_terms[0] && c.modulus() * self.length < noise => L::Scalar::ZERO,
            (2, c) if !self.has_terms[1] && c.modulus() / self.length < noise => L::Scalar::ZERO,
            (_, c) => c,
        })
    }
}
