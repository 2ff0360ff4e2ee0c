//! What the output of `#[fused]` relies on: checks whose failures name a remedy, and constants.

use crate::ConstCoefficient;
use crate::base::coefficient::negated_if;
use crate::kernels::unrolled::element::{Element, Layout};
use core::any::{Any, TypeId};
use core::marker::PhantomData;

/// A type that `clifford_algebra!` declared.
#[diagnostic::on_unimplemented(
    message = "`#[fused]` takes this name for an item of `clifford_algebra!`, but it is `{Self}`",
    label = "not declared by `clifford_algebra!`",
    note = "import it under another name, so that it stays a call"
)]
pub trait Declared {
    /// The multivector of its algebra.
    type Algebra: Layout;
}

/// An algebra whose squares and first index are `CODE`, and whose scalar is `S`.
#[diagnostic::on_unimplemented(
    message = "the arguments of `#[fused]` differ from those that declared this item",
    label = "of another signature, scalar or first index",
    note = "give `#[fused]` the same arguments as `clifford_algebra!`"
)]
pub trait DeclaredAs<S, const CODE: u32> {}

/// An algebra with a type of the user's own at this position.
#[diagnostic::on_unimplemented(
    message = "the types after the `;` of `#[fused]` differ from those that were declared"
)]
pub trait OwnType<const INDEX: usize> {
    /// That type.
    type Type;
}

/// Compiles if `T` belongs to that algebra.
pub const fn check_type<T: Declared<Algebra: DeclaredAs<S, CODE>>, S, const CODE: u32>() {}

/// Whether a constant such as `E1` is the basis blade that its name suggests, and not the user's own.
#[inline(always)]
pub fn is_blade<T: Any, Own: Element<L> + PartialEq + Any, L>(
    value: &T,
    blade: u64,
    is_negative: bool,
) -> bool {
    let coefficient = |slot| match Own::blade(slot) == blade {
        true => negated_if(is_negative, Own::Scalar::ONE),
        false => Own::Scalar::ZERO,
    };
    (value as &dyn Any).downcast_ref() == Some(&Own::from_slots(coefficient))
}

/// The same, where nothing but the constant names the algebra.
#[inline(always)]
pub fn is_declared_blade<T, S, const CODE: u32>(value: &T, blade: u64, is_negative: bool) -> bool
where
    T: Declared<Algebra: DeclaredAs<S, CODE>> + Element<T::Algebra> + PartialEq + Any,
{
    T::GRADES == 1 << blade.count_ones() && is_blade::<T, T, T::Algebra>(value, blade, is_negative)
}

/// The grades of a value, for a constant.
pub const fn grades_of<T: Declared + Element<T::Algebra>>(_: &T) -> u32 {
    T::GRADES
}

/// Whether a name such as `Line` stands for the type that was declared, and not the user's own.
#[inline(always)]
#[must_use]
pub fn is_same_type<A: Any, B: Any>() -> bool {
    TypeId::of::<A>() == TypeId::of::<B>()
}

/// The value under another name of its type. Code that compiles for any two types calls this, after
/// [`is_same_type`].
#[inline(always)]
pub fn renamed<To: Any, From: Any>(value: From) -> To {
    let slot: &mut dyn Any = &mut Some(value);
    slot.downcast_mut().and_then(Option::take).expect("the two types were compared")
}

/// As [`renamed`], for a value that is only read.
#[inline(always)]
pub fn viewed<To: Any, From: Any>(value: &From) -> &To {
    (value as &dyn Any).downcast_ref().expect("the two types were compared")
}

/// A function that takes these arguments.
#[diagnostic::on_unimplemented(
    message = "`#[fused]` takes this name for a function of the module `conformal`, but it is `{Self}`",
    note = "import it under another name, so that it stays a call"
)]
pub trait Takes<Arguments> {}

#[diagnostic::do_not_recommend]
impl<F: Fn() -> R, R> Takes<()> for F {}

#[diagnostic::do_not_recommend]
impl<F: Fn([S; N]) -> R, R, S, const N: usize> Takes<[S; N]> for F {}

/// What tells a function from every other.
#[inline(always)]
pub fn function_id<Arguments, F: Takes<Arguments> + Any>(_: &F) -> TypeId {
    TypeId::of::<F>()
}

/// An algebra with the module `conformal`.
pub trait DeclaredFunction<const POSITION: usize> {
    /// The id of its function `up`, `translation`, `origin` or `infinity`, by that order.
    fn id() -> TypeId;
}

/// The same function as `Own`.
#[diagnostic::on_unimplemented(
    message = "a shader cannot call `{Self}`, which is not the function of the module `conformal`",
    note = "put it in the fused module, or inside this function"
)]
pub trait SameFunction<Own> {}

#[diagnostic::do_not_recommend]
impl<F> SameFunction<F> for F {}

/// Compiles if the two are one function.
pub fn check_function<Arguments, F: Takes<Arguments> + SameFunction<Own>, Own: Takes<Arguments>>(
    _: F,
    _: Own,
) {
}

/// A value of unknown type that is used as the scalar `S`.
#[diagnostic::on_unimplemented(
    message = "`#[fused]` cannot see the type of this value, and it is `{Self}`, not the scalar",
    label = "taken for a scalar",
    note = "state its type first, as in `let value: Vector = ...;`"
)]
pub trait AssumedScalar<S> {
    /// The value itself.
    fn scalar(self) -> S;
}

#[diagnostic::do_not_recommend]
impl<S> AssumedScalar<S> for S {
    #[inline(always)]
    fn scalar(self) -> S {
        self
    }
}

/// A value of the type `T` that is taken for the scalar `S`. Rust finds the method of [`RightGuess`] first, if
/// that applies, and the type of its argument then tells the start of the function whether to go on.
pub struct Guess<S, T>(T, PhantomData<S>);

/// Takes a value for the scalar.
#[inline(always)]
pub fn guess<S, T>(value: T) -> Guess<S, T> {
    Guess(value, PhantomData)
}

/// Whether a guess was right, from the type that its method gave to this variable.
#[inline(always)]
#[must_use]
pub const fn is_right<const VERDICT: usize>(_: PhantomData<[(); VERDICT]>) -> bool {
    VERDICT == 1
}

/// A value that is the scalar.
pub trait RightGuess<S> {
    /// The value itself.
    fn scalar(self, verdict: PhantomData<[(); 1]>) -> S;
}

impl<S> RightGuess<S> for Guess<S, S> {
    #[inline(always)]
    fn scalar(self, _: PhantomData<[(); 1]>) -> S {
        self.0
    }
}

/// Any other value. The code that calls this is compiled, but never runs.
pub trait WrongGuess<S> {
    /// Zero.
    fn scalar(self, verdict: PhantomData<[(); 0]>) -> S;
}

impl<S: ConstCoefficient, T> WrongGuess<S> for &Guess<S, T> {
    fn scalar(self, _: PhantomData<[(); 0]>) -> S {
        S::ZERO
    }
}

/// A whole number, in any ring.
#[inline]
#[must_use]
pub fn whole<S: ConstCoefficient>(value: u128) -> S {
    let Some(top) = value.checked_ilog2() else { return S::ZERO };
    (0..top)
        .rev()
        .fold(S::ONE, |sum, bit| if value >> bit & 1 == 1 { sum + sum + S::ONE } else { sum + sum })
}

/// The value with these slots.
#[inline(always)]
pub fn packed<P: crate::kernels::unrolled::element::Packed, const N: usize>(
    slots: [P::Scalar; N],
) -> P {
    P::from_slots(
        #[inline(always)]
        |slot| slots[slot],
    )
}

/// A float that arithmetic on literals can give.
pub trait LiteralFloat {
    /// The one of the two that is of this type.
    fn from_either(single: u32, double: u64) -> Self;
}

impl LiteralFloat for f32 {
    #[inline(always)]
    fn from_either(single: u32, _: u64) -> Self {
        Self::from_bits(single)
    }
}

impl LiteralFloat for f64 {
    #[inline(always)]
    fn from_either(_: u32, double: u64) -> Self {
        Self::from_bits(double)
    }
}

/// The float with these bits, in whichever type is inferred for the literal before them.
#[inline(always)]
pub fn literal<F: LiteralFloat>(_: F, single: u32, double: u64) -> F {
    F::from_either(single, double)
}
