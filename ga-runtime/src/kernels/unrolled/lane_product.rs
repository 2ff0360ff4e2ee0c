//! Products of `Even`, `Odd` and `Multivector` with float coefficients, by explicit SIMD.
//!
//! These types store their blades so that the XOR of two slot numbers matches the XOR of their
//! blades. Multiplying by one blade of `a` therefore maps a register of `b` onto a register of the
//! result, with its `W` lanes swapped by an XOR:
//!
//! ```text
//! out[row] += (broadcast(a[i]) ^ signs) * swap_lanes(b[row ^ i / W], i % W)
//! ```

use super::element::{EVEN_GRADES, Layout, Member};
use super::product::{ProductKind, metric_of};
use crate::kernels::dense::direct;
use crate::{Coefficient, ConstCoefficient};

/// Above this many terms, a product is a loop over blocks and is not unrolled.
const UNROLLED_TERMS: usize = 32 * 64;
const MOST_BLADES: usize = 256;

/// The kernels. Only floats have more than the first.
pub(crate) enum Choice {
    Scalars,
    Registers,
    Blocks,
}

/// Whether a type is stored in XOR order and holds whole halves of the algebra.
const fn is_dense<L: Layout, E: Member<L>>() -> bool {
    let (all, own) = (L::GRADES, E::GRADES);
    (own == all || own == all & EVEN_GRADES || own == all & !EVEN_GRADES)
        && E::IN_REGISTERS
        && L::LEN >= 8
        && E::LEN >= L::LEN / 2
}

pub(crate) const fn choose<L: Layout, K: ProductKind, A: Member<L>, B: Member<L>, O: Member<L>>()
-> Choice {
    if L::Scalar::IS_FLOAT.is_none() || O::LEN == 1 || !O::IN_REGISTERS {
        Choice::Scalars
    } else if A::LEN * B::LEN > UNROLLED_TERMS
        && direct::supports(K::PRODUCT)
        && metric_of::<L, K>().null_pair() == 0
    {
        Choice::Blocks
    } else if cfg!(feature = "simd")
        && is_dense::<L, A>()
        && is_dense::<L, B>()
        && is_dense::<L, O>()
    {
        Choice::Registers
    } else {
        Choice::Scalars
    }
}

/// Whether SIMD registers beat a formula on single coefficients. With no optimiser they never do.
pub(crate) const fn prefers_registers<
    L: Layout,
    K: ProductKind,
    A: Member<L>,
    B: Member<L>,
    O: Member<L>,
>() -> bool {
    !cfg!(unoptimized) && matches!(choose::<L, K, A, B, O>(), Choice::Registers)
}

/// The product of floats, by blocks or in registers.
#[inline(always)]
pub(crate) fn product<L: Layout, K: ProductKind, A: Member<L>, B: Member<L>, O: Member<L>>(
    a: &A,
    b: &B,
) -> O {
    #[cfg(feature = "simd")]
    if const { matches!(choose::<L, K, A, B, O>(), Choice::Registers) } {
        return if const { size_of::<L::Scalar>() == 4 } {
            registers::singles::<L, K, A, B, O>(a, b)
        } else {
            registers::doubles::<L, K, A, B, O>(a, b)
        };
    }
    by_blocks::<L, K, A, B, O>(a, b)
}

fn by_blocks<L: Layout, K: ProductKind, A: Member<L>, B: Member<L>, O: Member<L>>(
    a: &A,
    b: &B,
) -> O {
    let [mut left, mut right, mut out] = [[L::Scalar::ZERO; MOST_BLADES]; 3];
    A::each_slot(|slot| left[A::blade(slot) as usize] = a.slots()[slot]);
    B::each_slot(|slot| right[B::blade(slot) as usize] = b.slots()[slot]);
    direct::accumulate(
        metric_of::<L, K>(),
        K::PRODUCT,
        &left[..L::LEN],
        &right[..L::LEN],
        &mut out[..L::LEN],
    );
    O::from_slots(|slot| out[O::blade(slot) as usize])
}

#[cfg(feature = "simd")]
mod registers {
    use super::{Choice, Layout, Member, ProductKind, choose};
    use crate::base::floats::{cast, cast_mut, is_same_float};
    use crate::kernels::simd::lanes::Lanes;
    use crate::kernels::unrolled::plan::{Plan, Term};
    use crate::kernels::unrolled::product::Operands;
    use crate::kernels::unrolled::unroll::Arithmetic;

    const HAS_AVX: bool = cfg!(target_feature = "avx");
    const CAN_DETECT: bool = cfg!(all(feature = "platform", target_arch = "x86_64"));
    /// From this many bytes of terms on, wider registers repay a check and a call. Where the target
    /// has them anyway, that path still keeps the optimiser from splitting a large factor's loads.
    const DETECTED_BYTES: usize = if HAS_AVX { 4096 } else { 2048 };

    enum Width {
        /// 128 bits.
        Narrow,
        /// 256 bits, which the target has.
        Wide,
        /// 256 bits if the processor has them, and otherwise 128.
        Detected,
    }

    const fn width<L: Layout, A: Member<L>, B: Member<L>>() -> Width {
        let size = size_of::<L::Scalar>();
        // A null vector among the lanes would leave half of them idle.
        if size << (L::METRIC.dimension - L::METRIC.null.count_ones()) < 64 {
            Width::Narrow
        } else if CAN_DETECT && A::LEN * B::LEN * size >= DETECTED_BYTES {
            Width::Detected
        } else if HAS_AVX {
            Width::Wide
        } else {
            Width::Narrow
        }
    }

    macro_rules! kernel {
        ($name:ident, $narrow:ident, $wide:ident, $detected:ident) => {
            #[inline(always)]
            pub(crate) fn $name<
                L: Layout,
                K: ProductKind,
                A: Member<L>,
                B: Member<L>,
                O: Member<L>,
            >(
                a: &A,
                b: &B,
            ) -> O {
                #[cfg(target_feature = "avx")]
                if const { matches!(width::<L, A, B>(), Width::Wide) } {
                    return Operands::<L, K, A, B, O, wide::$wide>::run(a, b);
                }
                #[cfg(all(feature = "platform", target_arch = "x86_64"))]
                if const { matches!(width::<L, A, B>(), Width::Detected) } {
                    use crate::kernels::simd::avx2;
                    use crate::kernels::simd::dispatch::has_avx2;
                    if !has_avx2() {
                        return out_of_line(a, b, |a, b| {
                            Operands::<L, K, A, B, O, wide::$narrow>::run(a, b)
                        });
                    }
                    // SAFETY: the processor was just found to have what `run` enables.
                    return unsafe {
                        avx2::run(
                            a,
                            b,
                            #[inline(always)]
                            |a, b| {
                                let mut b = *b;
                                avx2::$detected::reload(cast_mut(b.slots_mut()));
                                Operands::<L, K, A, B, O, avx2::$detected>::run(a, &b)
                            },
                        )
                    };
                }
                Operands::<L, K, A, B, O, wide::$narrow>::run(a, b)
            }
        };
    }

    kernel!(singles, f32x4, f32x8, F32x8);
    kernel!(doubles, f64x2, f64x4, F64x4);

    #[cfg(all(feature = "platform", target_arch = "x86_64"))]
    #[inline(never)]
    fn out_of_line<A, B, R>(a: &A, b: &B, work: impl FnOnce(&A, &B) -> R) -> R {
        work(a, b)
    }

    impl<L: Layout, K: ProductKind, A: Member<L>, B: Member<L>, O: Member<L>, V: Lanes> Arithmetic
        for Operands<'_, L, K, A, B, O, V>
    {
        const PLAN: Plan = {
            let fits = match width::<L, A, B>() {
                Width::Narrow => size_of::<V>() == 16,
                Width::Wide => size_of::<V>() > 16,
                Width::Detected => true,
            };
            Plan::new::<L, K, A, B, O>(V::WIDTH).only_if(
                fits && is_same_float::<L::Scalar, V::Float>()
                    && matches!(choose::<L, K, A, B, O>(), Choice::Registers),
            )
        };
        type Sums = (V, V);
        const EMPTY: (V, V) = (V::BLANK, V::BLANK);

        #[inline(always)]
        fn add_term(&self, (first, second): (V, V), term: Term) -> (V, V) {
            let source = term.right();
            let mut x = V::broadcast(cast(self.a.slots())[term.left()]);
            let mut y = V::load(cast(self.b.slots()), source / V::WIDTH).swapped(source % V::WIDTH);
            if term.negated_lanes() != 0 {
                // Rows share the signs of `x`. A lone row lets its load join the multiplication.
                let factor = if const { O::LEN == V::WIDTH } { &mut y } else { &mut x };
                *factor = factor.negated(term.negated_lanes());
            }
            if term.kept_lanes() != u8::MAX >> (8 - V::WIDTH) {
                // Both factors are cleared, so that an infinity in a dead lane makes no NaN.
                (x, y) = (x.kept(term.kept_lanes()), y.kept(term.kept_lanes()));
            }
            let sum = if term.is_in_second_sum() { second } else { first };
            let sum = match (term.starts_sum(), term.is_subtracted()) {
                (true, _) => x * y,
                (false, false) => x.add_product(y, sum),
                (false, true) => x.subtract_product(y, sum),
            };
            if term.is_in_second_sum() { (first, sum) } else { (sum, second) }
        }

        #[inline(always)]
        fn store(&mut self, row: usize, (first, second): (V, V), count: usize) {
            (if count > 1 { first + second } else { first })
                .store(cast_mut(self.out.slots_mut()), row);
        }
    }
}
