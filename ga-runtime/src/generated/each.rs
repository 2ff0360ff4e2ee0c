//! Loops with another rotor for each item. The compiler vectorises them across the items, once for
//! each instruction set.

use super::action::Movable;
use super::rotor::has_closed_forms;
use super::space::{products, reals};
use super::tiers::motion;
use crate::algorithms::definitions::Slerp;
use crate::algorithms::fast::rotor as fast;
use crate::algorithms::fast::space::Products;
use crate::kernels::simd::dispatch::{Kernel, dispatch};
use crate::kernels::unrolled::element::{Layout, Member};
use crate::kernels::unrolled::kernel::convert;
use crate::kernels::unrolled::part::Part;
use crate::{Error, Real, Result};

/// Refuses slices of different lengths.
pub fn same_length(expected: usize, found: usize) -> Result<()> {
    if expected == found { Ok(()) } else { Err(Error::WrongLength { expected, found }) }
}

/// A loop, which must be `#[inline(always)]`, over two inputs and an output.
struct Loop<'a, A, B, O, F>(&'a [A], &'a [B], &'a mut [O], F);

// `FnOnce` would call the loop through a shim, which may stay out of line and so be compiled for
// the baseline only.
impl<A, B, O, F: FnMut(&[A], &[B], &mut [O])> Kernel for Loop<'_, A, B, O, F> {
    #[inline(always)]
    fn run<const FUSED: bool>(mut self) {
        (self.3)(self.0, self.1, self.2);
    }
}

/// `out[k] = a[k] * b[k]`.
pub fn compose<L: Layout, R: Member<L>>(a: &[R], b: &[R], out: &mut [R]) -> Result<()> {
    same_length(a.len(), b.len()).and(same_length(a.len(), out.len()))?;
    let done = compose_octets::<L, R>(a, b, out);
    let (a, b, out) = (&a[done..], &b[done..], &mut out[done..]);
    dispatch(Loop(
        a,
        b,
        out,
        #[inline(always)]
        |a: &[R], b: &[R], out: &mut [R]| {
            for ((a, b), out) in a.iter().zip(b).zip(out) {
                // Larger rotors cost more to transpose than vectorising across the items saves.
                *out = if const { size_of::<R>() <= 32 } {
                    convert::<L, _, R>(&products::<L>().times::<Part<L::Even, { u32::MAX }>>(a, b))
                } else {
                    products::<L>().times(a, b)
                };
            }
        },
    ));
    Ok(())
}

/// Composes some leading pairs, if they are eight `f32` each, and returns their number.
#[inline]
fn compose_octets<L: Layout, R: Member<L>>(_a: &[R], _b: &[R], _out: &mut [R]) -> usize {
    #[cfg(all(feature = "simd", feature = "platform", target_arch = "x86_64"))]
    if const {
        R::LEN == 8
            && L::SQUARES.len() == 4
            && !L::HAS_NULL_PAIR
            && crate::base::floats::is_same_float::<L::Scalar, f32>()
    } {
        use crate::base::floats::{cast, cast_mut};
        use crate::kernels::simd::avx2::F32x8;
        use crate::kernels::simd::lanes::Lanes;
        use crate::kernels::simd::octets;
        let (a, b, out) =
            (cast(R::flattened(_a)), cast(R::flattened(_b)), cast_mut(R::flatten(_out)));
        return octets::combine(
            a,
            b,
            out,
            #[inline(always)]
            |a, b| {
                let mut sums = [F32x8::BLANK; 8];
                // The slot of a product is the XOR of the slots of its factors.
                R::each_slot(
                    #[inline(always)]
                    |left| {
                        R::each_slot(
                            #[inline(always)]
                            |right| {
                                let sum = &mut sums[left ^ right];
                                match L::METRIC.sign(
                                    crate::Product::Geometric,
                                    R::blade(left),
                                    R::blade(right),
                                ) {
                                    0 => {}
                                    1 => *sum = a[left].add_product(b[right], *sum),
                                    _ => *sum = a[left].subtract_product(b[right], *sum),
                                }
                            },
                        )
                    },
                );
                sums
            },
        );
    }
    0
}

/// Moves each value by its own rotor.
pub fn apply<L: Layout, R: Member<L>, X: Movable<L>>(rotors: &[R], values: &mut [X]) -> Result<()> {
    same_length(rotors.len(), values.len())?;
    dispatch(Loop(
        rotors,
        rotors,
        values,
        #[inline(always)]
        |rotors: &[R], _: &[R], values: &mut [X]| {
            for (rotor, value) in rotors.iter().zip(values) {
                *value = value.moved(&convert::<L, R, L::Even>(rotor));
            }
        },
    ));
    Ok(())
}

/// `out[k] = from[k].slerp(to[k], t)`.
pub fn slerp<L: Layout<Scalar: Real>, R: Member<L>>(
    from: &[R],
    to: &[R],
    t: L::Scalar,
    out: &mut [R],
) -> Result<()> {
    /// One awkward pair sends this many down the careful tier.
    const BLOCK: usize = 64;
    same_length(from.len(), to.len()).and(same_length(from.len(), out.len()))?;
    let even = convert::<L, R, L::Even>;
    for ((from, to), out) in from.chunks(BLOCK).zip(to.chunks(BLOCK)).zip(out.chunks_mut(BLOCK)) {
        let mut is_in_range = false;
        if const { has_closed_forms::<L>() } {
            dispatch(Loop(
                from,
                to,
                &mut *out,
                #[inline(always)]
                |from: &[R], to: &[R], out: &mut [R]| {
                    let mut all = true;
                    for ((from, to), out) in from.iter().zip(to).zip(out) {
                        let (result, is_in_range) = fast::slerp::<_, false>(
                            reals::<L>(),
                            &convert::<L, R, _>(from),
                            &convert::<L, R, _>(to),
                            t,
                        );
                        (*out, all) = (convert::<L, _, R>(&result), all & is_in_range);
                    }
                    is_in_range = all;
                },
            ));
        }
        if !is_in_range {
            for ((from, to), out) in from.iter().zip(to).zip(out) {
                *out = convert::<L, _, R>(&motion::<L, L::Even, _, _, _>(
                    Slerp,
                    (even(from), even(to), t),
                )?);
            }
        }
    }
    Ok(())
}
