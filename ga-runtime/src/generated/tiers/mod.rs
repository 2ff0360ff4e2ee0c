//! The functions of generated values: each tries the [fast](crate::algorithms::fast) tier, and leaves what is
//! out of its range to the [careful](crate::algorithms::careful) one.
//!
//! In the generic arguments, `C` is the smaller of `Even` and `Multivector` that holds every power
//! of the argument.

pub(crate) mod action;
mod blend;
pub(crate) mod functions;
pub mod rotor;

use crate::Result;

/// The fast result if its input was in range, or else that of `careful`, which is kept out of line.
/// Callers are always inlined too: otherwise the copy of `inputs` can stay on the stack, and stall
/// the fast tier.
#[inline(always)]
pub(crate) fn choose<I, O>(
    fast: Option<O>,
    inputs: I,
    careful: impl FnOnce(I) -> Result<O>,
) -> Result<O> {
    // Through `?`, the fast value does not share its memory with the large error.
    Ok(match fast {
        Some(value) => value,
        None => out_of_line(inputs, careful)?,
    })
}

/// The result of a fast formula, if its input was in range.
#[inline(always)]
pub(crate) fn in_range<T>((value, is_in_range): (T, bool)) -> Option<T> {
    is_in_range.then_some(value)
}

#[cold]
#[inline(never)]
fn out_of_line<I, O>(inputs: I, work: impl FnOnce(I) -> O) -> O {
    work(inputs)
}
