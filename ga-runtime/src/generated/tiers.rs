//! Runs a definition on generated values: its fast tier, and its careful one where the input is out of
//! range.
//!
//! In the generic arguments, `R` orders the scalars, and `C` is the smaller of `Even` and `Multivector`
//! that holds every power of the first operand.

use super::scaled::Scaled;
use super::space::{Unrolled, reals};
use super::view::{View, Viewed};
use crate::Result;
use crate::algorithms::careful::balance::balanced;
use crate::algorithms::definitions::{Careful, Fast, Role, Setting};
use crate::algorithms::fast::argument::{Argument, is_small_even};
use crate::algorithms::fast::range::ROTOR_CANCELLATION;
use crate::algorithms::fast::rotor::normalize;
use crate::algorithms::fast::space::{Floats, Order, Reals, Space};
use crate::kernels::unrolled::element::{Layout, Member, Packed};
use crate::kernels::unrolled::kernel::{Single, convert, map};

/// The order for a definition that is bound to [`crate::Real`].
pub type Real<L> = Reals<<L as Packed>::Scalar>;
/// The order for one that is bound to [`crate::Field`].
pub type Field<L> = Floats<<L as Packed>::Scalar>;

/// Two operands and a number.
pub type Inputs<L, A, B> = (A, B, <L as Packed>::Scalar);

/// The inputs of a function of one operand.
#[inline(always)]
pub fn only<L: Layout, A>(a: A) -> Inputs<L, A, Single<L>> {
    (a, Single::BLANK, Single::<L>::BLANK.0)
}

/// A definition whose careful tier takes these types.
pub trait Takes<L: Layout<Scalar: crate::Field>, A: Member<L>, B: Member<L>, C: Member<L>>:
    Careful<View<L, A, C>, View<L, B, C>, Output: Viewed<L>>
{
}

impl<L: Layout<Scalar: crate::Field>, A: Member<L>, B: Member<L>, C: Member<L>, D> Takes<L, A, B, C>
    for D
where
    D: Careful<View<L, A, C>, View<L, B, C>, Output: Viewed<L>>,
{
}

/// The result of the fast tier alone; none if the input is out of its range.
#[inline(always)]
pub fn fast<L, R, O, A, B>(
    definition: impl Fast<Unrolled<L, R>>,
    (a, b, number): &Inputs<L, A, B>,
) -> Option<O>
where
    L: Layout<Scalar: crate::Field>,
    R: Order<Scalar = L::Scalar, Truth = bool>,
    O: Member<L>,
    A: Member<L>,
    B: Member<L>,
{
    if const { !R::CAN_COMPARE } {
        return None;
    }
    let dimension = const { L::SQUARES.len() };
    let a = Argument { value: a, grades: A::GRADES, dimension };
    let b = Argument { value: b, grades: B::GRADES, dimension };
    in_range(definition.fast(Unrolled::NEW, a, b, *number)?)
}

/// The result of the careful tier alone.
///
/// # Errors
/// Those of the function.
#[inline(never)]
pub fn careful<L, C, O, A, B, D>(definition: D, (a, b, number): Inputs<L, A, B>) -> Result<O>
where
    L: Layout<Scalar: crate::Field>,
    C: Member<L>,
    O: Member<L>,
    A: Member<L>,
    B: Member<L>,
    D: Takes<L, A, B, C>,
{
    let run = |a, b| Ok(definition.careful(&View::new(a), &View::new(b), &number)?.to());
    if const { !L::HAS_NULL_PAIR || matches!(D::CONTRACT.setting, Setting::Whole) } {
        return run(a, b);
    }
    let basis = Scaled::<L>::of::<L>(&[convert::<L, _, _>(&a), convert::<L, _, _>(&b)]);
    Ok(basis.leave(&run(basis.enter(&a), basis.enter(&b))?))
}

/// The result, by the tier that suits the input.
///
/// # Errors
/// Those of the function.
#[inline(always)]
pub fn call<L, R, C, O, A, B>(
    definition: impl Fast<Unrolled<L, R>> + Takes<L, A, B, C>,
    inputs: Inputs<L, A, B>,
) -> Result<O>
where
    L: Layout<Scalar: crate::Field>,
    R: Order<Scalar = L::Scalar, Truth = bool>,
    C: Member<L>,
    O: Member<L>,
    A: Member<L>,
    B: Member<L>,
{
    choose_copied::<L, A, B, O>(
        fast::<L, R, O, A, B>(definition, &inputs),
        &inputs,
        move |inputs| careful::<L, C, O, A, B, _>(definition, inputs),
    )
}

/// The same for a function of rotors. Distance and drift are their common ways out of range, so the fast
/// tier gets a second try with both taken out.
///
/// # Errors
/// Those of the function.
#[inline(always)]
pub fn motion<L, O, A, B, D>(definition: D, inputs: Inputs<L, A, B>) -> Result<O>
where
    L: Layout<Scalar: crate::Real>,
    O: Member<L>,
    A: Member<L>,
    B: Member<L>,
    D: Fast<Unrolled<L, Real<L>>> + Takes<L, A, B, L::Even>,
{
    if const { !is_small_even(A::GRADES | B::GRADES, L::SQUARES.len()) } {
        return call::<L, Real<L>, L::Even, O, A, B>(definition, inputs);
    }
    choose_copied::<L, A, B, O>(
        fast::<L, Real<L>, O, A, B>(definition, &inputs),
        &inputs,
        move |(a, b, number)| {
            let retried = |[a, b]: [&View<L, L::Even>; 2]| {
                let unit = |place: usize, x: L::Even| match D::CONTRACT.operands.get(place) {
                    Some(Role::Rotor) => in_range(normalize(reals::<L>(), &x)).unwrap_or(x),
                    _ => x,
                };
                let inputs =
                    (convert::<L, _, A>(&unit(0, a.0)), convert::<L, _, B>(&unit(1, b.0)), number);
                fast::<L, Real<L>, O, A, B>(definition, &inputs)
                    .map_or_else(|| careful::<L, L::Even, O, A, B, D>(definition, inputs), Ok)
                    .map(|result| View::of(&result))
            };
            let (views, limit) =
                ([View::of(&a), View::of(&b)], Real::<L>::number(ROTOR_CANCELLATION));
            if const { matches!(L::SQUARES, [.., 1, -1]) && !L::HAS_NULL_PAIR }
                && views.iter().any(|x| reals::<L>().squares(&x.0).body >= limit)
            {
                balanced(views.each_ref(), retried).map(Viewed::to)
            } else if const { matches!(D::CONTRACT.operands, [Role::Rotor, ..]) } {
                retried(views.each_ref()).map(Viewed::to)
            } else {
                careful::<L, L::Even, O, A, B, D>(definition, (a, b, number))
            }
        },
    )
}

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

/// The same, where `careful` gets a copy that is made slot by slot. If it got the inputs themselves, they would
/// have to be in memory, and the fast tier would wait for those stores.
#[inline(always)]
fn choose_copied<L: Layout, A: Member<L>, B: Member<L>, O>(
    fast: Option<O>,
    (a, b, number): &Inputs<L, A, B>,
    careful: impl FnOnce(Inputs<L, A, B>) -> Result<O>,
) -> Result<O> {
    Ok(match fast {
        Some(value) => value,
        None => out_of_line((map(a, |c| c), map(b, |c| c), *number), careful)?,
    })
}

/// The result of a fast formula, if its input was in range.
#[inline(always)]
pub(crate) fn in_range<T>((value, is_in_range): (T, bool)) -> Option<T> {
    is_in_range.then_some(value)
}

#[cold]
#[inline(never)]
pub(crate) fn out_of_line<I, O>(inputs: I, work: impl FnOnce(I) -> O) -> O {
    work(inputs)
}
