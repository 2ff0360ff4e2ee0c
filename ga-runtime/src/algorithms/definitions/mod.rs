//! The one definition of each function: the grades of its result, which fast formula suits which
//! operands, and its careful algorithm.
//!
//! Generated types, dynamic values and the recorder each have one driver, which runs any definition
//! and knows none of them.

mod list;
mod rotors;
mod values;

pub use list::*;

use super::careful::input::Input;
use super::fast::argument::Argument;
use super::fast::space::{Checked, Space, are_versors, has_one_parity};
use crate::kernels::unrolled::element::{EVEN_GRADES, Member};
use crate::{Involution, Result};

/// How a result depends on one operand.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    /// In no way that a driver can use.
    Plain,
    /// The function is linear in it, and keeps each of its grades.
    Moved,
    /// A positive factor of it comes out as this power: -1, 0 or 1.
    Scaled(i8),
    /// Only the rotor nearest to it counts.
    Rotor,
}

/// The grades of a result.
#[derive(Clone, Copy, PartialEq)]
pub enum Yields {
    /// Those of the first operand.
    First,
    /// Those of the second.
    Second,
    /// Those that the inverse of the first can have.
    Inverse,
    /// Those that the powers of the first can have.
    Powers,
    /// The even ones, in a unit versor.
    Rotor,
    /// Two.
    Bivector,
    /// Zero.
    Scalar,
}

impl Yields {
    /// The grades as bits, for operands with these grades.
    #[must_use]
    pub const fn grades(self, [first, second]: [u32; 2], dimension: usize) -> u32 {
        /// The grades that reversal negates.
        const NEGATED: u32 = 0xcccc_cccc;
        let parity = if first & EVEN_GRADES == 0 { !EVEN_GRADES } else { EVEN_GRADES };
        let grades = match self {
            Self::First => first,
            Self::Second => second,
            Self::Inverse if are_versors(first, dimension) => first,
            // An inverse keeps the parity, and the symmetry under reversal.
            Self::Inverse if first.is_power_of_two() => {
                let is_negated = Involution::Reverse.negates(first.trailing_zeros());
                parity & if is_negated { NEGATED } else { !NEGATED }
            }
            Self::Inverse if has_one_parity(first) => parity,
            Self::Powers if first & !EVEN_GRADES == 0 => EVEN_GRADES,
            Self::Inverse | Self::Powers => u32::MAX,
            Self::Rotor => EVEN_GRADES,
            Self::Bivector => 0b100,
            Self::Scalar => 1,
        };
        if dimension < 31 { grades & ((2 << dimension) - 1) } else { grades }
    }
}

/// What the careful algorithm needs of the basis.
#[derive(Clone, Copy, PartialEq)]
pub enum Setting {
    /// It only multiplies its operands, so they stay in their algebra.
    Whole,
    /// It runs in an orthonormal basis of the vectors that the operands use.
    Spanned,
    /// The same with a few more vectors, as a half turn must choose a plane.
    WithRoom,
}

/// What a function takes and gives.
#[derive(Clone, Copy)]
pub struct Contract {
    /// The role of each multivector that it takes: one or two.
    pub operands: &'static [Role],
    /// Whether a scalar follows them.
    pub takes_number: bool,
    /// The grades of its result.
    pub yields: Yields,
    /// Where its careful algorithm runs.
    pub setting: Setting,
}

/// A function of multivectors. An operand or a number that it does not take is passed as zero.
#[diagnostic::on_unimplemented(message = "`{Self}` is listed, but has no `define!`")]
pub trait Definition: Copy + core::fmt::Debug + Sync {
    /// What it takes and gives.
    const CONTRACT: Contract;
}

/// Its fast tier, in the space `S`.
pub trait Fast<S: Space>: Definition {
    /// The result of the formula that suits these grades; none if there is none.
    fn fast<A: Member<S::Layout>, B: Member<S::Layout>, O: Member<S::Layout>>(
        self,
        space: S,
        a: Argument<'_, A>,
        b: Argument<'_, B>,
        number: S::Scalar,
    ) -> Option<Checked<S, O>>;
}

/// Its careful tier, on operands of the types `A` and `B`.
pub trait Careful<A: Input, B = A>: Definition {
    /// The type of the result.
    type Output;

    /// The result, or the cause of there being none.
    ///
    /// # Errors
    /// Those of the function.
    fn careful(self, a: &A, b: &B, number: &A::Scalar) -> Result<Self::Output>;
}

/// Writes the three parts of a definition. In `fast` the space is `S` and the result `O`, and in
/// both tiers the operands have the types `A` and `B`.
macro_rules! define {
    ($(
        $Name:ident($this:ident; $($operand:ident: $role:expr),+ $(; $number:ident)?) -> $yields:ident, $setting:ident;
        fast($space:ident: $Scalar:ident) $fast:block
        careful($($bounds:tt)*) -> $Output:ty $careful:block
    )*) => {$(
        impl Definition for $Name {
            const CONTRACT: Contract = Contract {
                operands: &[$($role),+],
                takes_number: !concat!($(stringify!($number))?).is_empty(),
                yields: Yields::$yields,
                setting: Setting::$setting,
            };
        }

        impl<S: Space<Scalar: $Scalar>> Fast<S> for $Name {
            #[inline(always)]
            fn fast<A: Member<S::Layout>, B: Member<S::Layout>, O: Member<S::Layout>>(
                $this,
                $space: S,
                a: Argument<'_, A>,
                b: Argument<'_, B>,
                _number: S::Scalar,
            ) -> Option<Checked<S, O>> {
                let (($($operand,)+ ..), $($number,)? ..) = ((a, b), _number);
                $fast
            }
        }

        impl<A: Input, B: Input<Scalar = A::Scalar>> Careful<A, B> for $Name
        where
            $($bounds)*
        {
            type Output = $Output;

            #[inline]
            fn careful($this, a: &A, b: &B, _number: &A::Scalar) -> Result<$Output> {
                let (($($operand,)+ ..), $($number,)? ..) = ((a, b), _number);
                $careful
            }
        }
    )*};
}
use define;

/// The result of a formula, as the type that the caller wants.
#[inline(always)]
fn answer<S: Space, O: Member<S::Layout>>(
    space: S,
    (value, is_in_range): Checked<S, impl Member<S::Layout>>,
) -> Option<Checked<S, O>> {
    Some((space.part(&value), is_in_range))
}
