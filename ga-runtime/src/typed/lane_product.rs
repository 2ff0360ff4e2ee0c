//! Products of `Even`, `Odd` and `Multivector` with float coefficients, by explicit SIMD.
//!
//! These types store their blades so that the XOR of two slot numbers matches the XOR of their
//! blades. Multiplying by one blade of `a` therefore maps a register of `b` onto a register of the
//! result, with its lanes swapped by an XOR:
//!
//! ```text
//! out[chunk] += (broadcast(a[i]) ^ signs) * swap_lanes(b[chunk ^ i / W], i % W)
//! ```

use super::element::{EVEN_GRADES, Layout, Member};
use crate::dense::direct;
use crate::{ConstCoefficient, Product};

/// Above this many terms, a product is a loop over blocks and is not unrolled.
const UNROLLED_TERMS: usize = 64 * 64;
const MOST_BLADES: usize = 256;

/// The float types that have a kernel.
pub trait LaneScalar: ConstCoefficient {
    fn unrolled<L, A, B, O>(product: Product, a: &A, b: &B) -> Option<O>
    where
        L: Layout<Scalar = Self>,
        A: Member<L>,
        B: Member<L>,
        O: Member<L>;
}

/// Whether a type is stored in XOR order and holds whole halves of the algebra.
const fn is_dense<L: Layout, E: Member<L>>() -> bool {
    let all = L::GRADES;
    let halves =
        E::GRADES == all || E::GRADES == all & EVEN_GRADES || E::GRADES == all & !EVEN_GRADES;
    halves && E::LEN >= L::LEN / 2
}

/// The product, or none where the plain kernel is the one to use.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn product<L, A, B, O>(product: Product, a: &A, b: &B) -> Option<O>
where
    L: Layout<Scalar: LaneScalar>,
    A: Member<L>,
    B: Member<L>,
    O: Member<L>,
{
    if const { L::LEN * L::LEN > UNROLLED_TERMS } {
        let is_large = const { A::LEN * B::LEN > UNROLLED_TERMS };
        if is_large && direct::supports(product) {
            return Some(by_blocks::<L, A, B, O>(product, a, b));
        }
        None
    } else if const { L::LEN >= 8 && is_dense::<L, A>() && is_dense::<L, B>() && is_dense::<L, O>() }
    {
        L::Scalar::unrolled::<L, A, B, O>(product, a, b)
    } else {
        None
    }
}

fn by_blocks<L: Layout, A: Member<L>, B: Member<L>, O: Member<L>>(
    product: Product,
    a: &A,
    b: &B,
) -> O {
    let [mut left, mut right, mut out] = [[L::Scalar::ZERO; MOST_BLADES]; 3];
    A::each_slot(|slot| left[A::blade(slot) as usize] = a.slots()[slot]);
    B::each_slot(|slot| right[B::blade(slot) as usize] = b.slots()[slot]);
    direct::accumulate(L::METRIC, product, &left[..L::LEN], &right[..L::LEN], &mut out[..L::LEN]);
    O::from_slots(|slot| out[O::blade(slot) as usize])
}

#[cfg(not(feature = "simd"))]
impl<T: ConstCoefficient> LaneScalar for T {
    #[inline(always)]
    fn unrolled<L, A, B, O>(_: Product, _: &A, _: &B) -> Option<O> {
        None
    }
}

#[cfg(feature = "simd")]
mod registers {
    use super::{ConstCoefficient, LaneScalar, Layout, Member, Product};
    use crate::simd::lanes::Lanes;

    macro_rules! lane_scalar {
        ($float:ty, $narrow:ty, $narrow_width:literal, $wide:ty, $wide_width:literal) => {
            impl LaneScalar for $float {
                #[cfg_attr(not(debug_assertions), inline(always))]
                fn unrolled<L, A, B, O>(product: Product, a: &A, b: &B) -> Option<O>
                where
                    L: Layout<Scalar = Self>,
                    A: Member<L>,
                    B: Member<L>,
                    O: Member<L>,
                {
                    Some(if const { cfg!(target_feature = "avx") && L::LEN >= 2 * $wide_width } {
                        unrolled::<L, A, B, O, $wide, $wide_width>(product, a, b)
                    } else {
                        unrolled::<L, A, B, O, $narrow, $narrow_width>(product, a, b)
                    })
                }
            }
        };
    }

    lane_scalar!(f32, wide::f32x4, 4, wide::f32x8, 8);
    lane_scalar!(f64, wide::f64x2, 2, wide::f64x4, 4);

    #[inline(always)]
    fn lanes<T: ConstCoefficient, const W: usize>(lane: impl Fn(usize) -> T) -> [T; W] {
        let mut values = [T::ZERO; W];
        // A loop here would stay a loop until after inlining has been decided.
        macro_rules! fill {
            ($($index:literal)*) => {$( if $index < W { values[$index] = lane($index); } )*};
        }
        fill!(0 1 2 3 4 5 6 7);
        values
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn unrolled<L, A, B, O, V, const W: usize>(product: Product, a: &A, b: &B) -> O
    where
        L: Layout,
        A: Member<L>,
        B: Member<L>,
        O: Member<L>,
        V: Lanes<L::Scalar, W>,
    {
        let mut out = O::BLANK;
        O::each_slot(
            #[cfg_attr(not(debug_assertions), inline(always))]
            |first| {
                if first % W != 0 || !O::holds(O::blade(first)) {
                    return;
                }
                // Two sums halve the chain of additions that wait for each other.
                let mut sums: [Option<V>; 2] = [None; 2];
                A::each_slot(
                    #[cfg_attr(not(debug_assertions), inline(always))]
                    |slot| {
                        let sum = &mut sums[slot & 1];
                        *sum = add_term::<L, A, B, O, V, W>(product, a, b, slot, first, *sum);
                    },
                );
                let sum = match sums {
                    [Some(x), Some(y)] => x + y,
                    [Some(x), None] | [None, Some(x)] => x,
                    [None, None] => V::ZERO,
                };
                out.slots_mut().as_chunks_mut::<W>().0[first / W] = sum.into();
            },
        );
        out
    }

    /// Adds what the blade in `slot` of `a` gives to the register of the result at `first`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add_term<L, A, B, O, V, const W: usize>(
        product: Product,
        a: &A,
        b: &B,
        slot: usize,
        first: usize,
        sum: Option<V>,
    ) -> Option<V>
    where
        L: Layout,
        A: Member<L>,
        B: Member<L>,
        O: Member<L>,
        V: Lanes<L::Scalar, W>,
    {
        let left = A::blade(slot);
        let partner = L::METRIC.blade(product, left, O::blade(first));
        if !A::holds(left) || !B::holds(partner) {
            return sum;
        }
        let signs: [i8; W] = lanes(
            #[inline(always)]
            |lane| {
                let right = L::METRIC.blade(product, left, O::blade(first + lane));
                L::METRIC.sign(product, left, right)
            },
        );
        let weights: [i8; 8] = lanes(
            #[inline(always)]
            |lane| signs[lane % W] & 1,
        );
        let live = u64::from_ne_bytes(weights.map(i8::cast_unsigned));
        if live == 0 {
            return sum;
        }
        let zero = L::Scalar::ZERO;
        let source = usize::from(B::SLOTS[partner as usize]);
        let register: [L::Scalar; W] = V::from(b.slots().as_chunks::<W>().0[source / W]).into();
        let mut y = V::from(lanes(
            #[inline(always)]
            |lane| register[lane ^ (source % W)],
        ));
        let mut x = V::from([a.slots()[slot]; W]);
        // With the first lane's sign taken out, registers share their sign patterns.
        let subtract = sum.is_some() && signs[0] < 0;
        let flips = lanes(
            #[inline(always)]
            |lane| if (signs[lane] < 0) == subtract { zero } else { -zero },
        );
        x = x ^ V::from(flips);
        if live != u64::from_ne_bytes([1; 8]) {
            // Both factors are cleared, so that an infinity in a dead lane makes no NaN.
            let keep = V::from(lanes(
                #[inline(always)]
                |lane| if signs[lane] == 0 { zero } else { V::KEEP },
            ));
            (x, y) = (x & keep, y & keep);
        }
        Some(match sum {
            None => x * y,
            Some(sum) if subtract => x.subtract_product(y, sum),
            Some(sum) => x.add_product(y, sum),
        })
    }
}
