//! Runs a definition on dynamic values: its fast tier for small floats, and otherwise its careful one.

use super::analytic::Analytic;
use crate::algorithms::careful::motion::is_near_unit;
use crate::algorithms::definitions::{self, Careful, Role, Setting};
use crate::dynamic::value::frame::Frame;
use crate::{DynMultivector, Error, Field, Result};

#[cfg(feature = "std")]
use super::space::{InPlans, answer};

/// Plans are kept for each thread, so without `std` there is only the careful tier.
#[cfg(not(feature = "std"))]
pub(crate) trait InPlans {}
#[cfg(not(feature = "std"))]
impl<D> InPlans for D {}

/// A definition that dynamic values with the coefficient `T` can run.
pub(crate) trait Runs<T: Field>:
    Careful<DynMultivector<T>, Output = DynMultivector<T>> + InPlans
{
}

impl<T: Field, D: Careful<DynMultivector<T>, Output = DynMultivector<T>> + InPlans> Runs<T> for D {}

impl<T: Field> DynMultivector<T> {
    /// The result of the fast tier alone; none unless these are floats in its range.
    #[inline]
    #[cfg_attr(not(feature = "std"), allow(unused_variables))]
    pub(crate) fn fast<const N: usize>(
        definition: impl InPlans,
        operands: [&Self; N],
        number: &T,
    ) -> Option<Self> {
        #[cfg(feature = "std")]
        return if const { !T::IS_RECORDED } {
            crate::base::floats::with_float!(T, F => answer::<T, F, _>(definition, &operands, number)).flatten()
        } else if const { T::EPSILON > f64::EPSILON } {
            super::recorded::answer::<T, f32>(&definition, &operands, number)
        } else {
            super::recorded::answer::<T, f64>(&definition, &operands, number)
        };
        #[cfg(not(feature = "std"))]
        None
    }

    /// The result for one or two operands, by the tier that suits them.
    pub(crate) fn call<D: Runs<T>, const N: usize>(
        definition: D,
        operands: [&Self; N],
        number: &T,
    ) -> Result<Self> {
        if const { T::IS_RECORDED } {
            // An item that is out of range is taken alone, when the program runs.
            let fast = |operands: [&Self; N]| {
                Self::fast(definition, operands, number).ok_or(Error::Undecided)
            };
            operands[0].algebra.require_same(&operands[N - 1].algebra)?;
            let has_own_basis = operands[0].algebra.null_basis().is_none();
            has_own_basis
                .then(|| Self::orthonormally(operands, false, fast))
                .flatten()
                .unwrap_or_else(|| fast(operands))
        } else {
            Self::fast(definition, operands, number)
                .map_or_else(|| Self::carefully(definition, operands, number), Ok)
        }
    }

    fn carefully<D: Runs<T>, const N: usize>(
        definition: D,
        operands: [&Self; N],
        number: &T,
    ) -> Result<Self> {
        operands[0].algebra.require_same(&operands[N - 1].algebra)?;
        Self::in_setting(D::CONTRACT.setting, operands, &|operands| {
            // Floats may be in range in the new basis, or once their drift is taken out.
            let have_drifted = T::IS_FLOAT.is_some()
                && D::CONTRACT.operands[0] == Role::Rotor
                && operands.iter().all(|x| is_near_unit(*x));
            let units = operands.map(|x| {
                have_drifted.then(|| Self::fast(definitions::NearestRotor, [x], number)).flatten()
            });
            let retried =
                core::array::from_fn::<_, N, _>(|k| units[k].as_ref().unwrap_or(operands[k]));
            Self::fast(definition, retried, number)
                .map_or_else(|| definition.careful(operands[0], operands[N - 1], number), Ok)
        })
    }

    /// Runs `work` on these values, in the basis that a careful algorithm asks for.
    pub(crate) fn in_setting<const N: usize>(
        setting: Setting,
        values: [&Self; N],
        work: &dyn Fn([&Self; N]) -> Result<Self>,
    ) -> Result<Self> {
        let in_frame = |values: [&Self; N]| {
            let frame = match setting {
                Setting::Whole => return work(values),
                Setting::Spanned => Frame::spanning(&values[0].algebra, &values),
                Setting::WithRoom => Frame::with_room(&values[0].algebra, &values),
            };
            if frame.is_whole() {
                return work(values);
            }
            let local =
                values.iter().map(|x| frame.restrict(x)).collect::<Result<alloc::vec::Vec<_>>>()?;
            Ok(frame.leave(work(core::array::from_fn(|k| &local[k]))?.terms))
        };
        T::metered(|| {
            Self::orthonormally(values, setting == Setting::WithRoom, in_frame)
                .unwrap_or_else(|| in_frame(values))?
                .checked()
        })
    }
}

macro_rules! methods {
    (
        values {$($(#[$doc:meta])* $method:ident<$Bound:ident>($($other:ident: $Other:ident)?) -> $yields:ident = $Name:ident;)*}
        $($group:ident {$($(#[$notes:meta])* $maker:ident($($operand:ident: $Type:ident),+ $(; $number:ident)?) = $Maker:ident;)*})*
    ) => {
        $(methods! { @$Bound
            $(#[$doc])*
            ///
            /// # Example
            /// See [the guide](crate::guide::dynamic_values).
            pub fn $method(&self $(, $other: &Self)?) -> Result<Self> {
                Self::call(definitions::$Name, [self $(, $other)?], &T::zero())
            }
        })*
        $($(methods! { @Real
            $(#[$notes])*
            ///
            /// # Example
            /// See [the guide](crate::guide::dynamic_geometry).
            pub fn $maker($($operand: &Self),+ $(, $number: &T)?) -> Result<Self> {
                Self::call(definitions::$Maker, [$($operand),+], [$($number,)? &T::zero()][0])
            }
        })*)*
    };
    (@Field $method:item) => { impl<T: Field> DynMultivector<T> { $method } };
    (@Real $method:item) => { impl<T: Analytic> DynMultivector<T> { $method } };
}

crate::__ga_each_function!(methods! {});
