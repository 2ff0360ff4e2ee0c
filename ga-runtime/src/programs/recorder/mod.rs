//! Records the fast formulas, by running them on scalars that write down what is done to them.

mod scalar;
mod space;

pub use scalar::{Precision, Recorded, Series, Shader, Terms, Tracing, each_path, nested, traced};
pub use space::RecordedSpace;

use super::formula::{Formula, Value};
use crate::Function;
use crate::algorithms::definitions::{self as list, Contract, Definition, Elementary, Fast};
use crate::algorithms::fast::argument::Argument;
use alloc::boxed::Box;
use space::ByGrade;

/// The terms of an operand, and the grades that it can have as bits.
pub type Graded<'a> = (&'a [(u64, Value)], u32);

/// A definition, for a caller that knows it only at run time.
pub trait Recordable<P>: core::fmt::Debug + Sync {
    /// What it takes and gives.
    fn contract(&self) -> Contract;

    /// Adds its fast tier to a formula. That gives the terms of the result, and the truth of the input
    /// being in range; none if no formula suits these grades.
    fn record(
        &self,
        formula: &mut Formula,
        space: RecordedSpace<P>,
        operands: &[Graded<'_>],
        number: Value,
    ) -> Option<(Terms, Value)>;
}

impl<P: Precision, D: Definition + Fast<RecordedSpace<P>>> Recordable<P> for D {
    fn contract(&self) -> Contract {
        D::CONTRACT
    }

    fn record(
        &self,
        formula: &mut Formula,
        space: RecordedSpace<P>,
        operands: &[Graded<'_>],
        number: Value,
    ) -> Option<(Terms, Value)> {
        let (operands, dimension) =
            ([0, 1].map(|k| operands.get(k).copied().unwrap_or((&[], 1))), space.dimension);
        let (result, tracing) = traced(formula, || {
            let values = operands.map(|operand| space.load(operand.0));
            let [a, b] =
                [0, 1].map(|k| Argument { value: &values[k], grades: operands[k].1, dimension });
            let (result, is_in_range) =
                self.fast::<_, _, ByGrade<P>>(space, a, b, Recorded::new(number))?;
            let grades = D::CONTRACT.yields.grades(operands.map(|operand| operand.1), dimension);
            Some((space.store(&result, grades), is_in_range.0.value()))
        });
        result.filter(|_| !tracing.is_lost)
    }
}

macro_rules! lookup {
    (
        values {$($(#[$doc:meta])* $method:ident<$Bound:ident> $others:tt -> $yields:ident = $Name:ident;)*}
        $($group:ident {$($(#[$notes:meta])* $maker:ident $parameters:tt = $Maker:ident;)*})*
    ) => {
        /// The function that multivectors of any type have under this name.
        #[must_use]
        pub fn of_values<P: Precision>(name: &str) -> Option<Box<dyn Recordable<P>>> {
            use Function::{Cos, Cosh, Exp, Log, Sin, Sinh, Sqrt};
            Some(match name {
                $(stringify!($method) => Box::new(list::$Name),)*
                "norm" => Box::new(list::Norm),
                "apply" => Box::new(list::Apply),
                "reflect" => Box::new(list::Reflect),
                _ => Box::new(Elementary([Exp, Log, Sqrt, Sin, Cos, Sinh, Cosh].into_iter().find(|own| own.name() == name)?)),
            })
        }

        /// The function that makes a rotor under this name, for generated and dynamic values alike.
        #[must_use]
        pub fn making_rotors<P: Precision>(name: &str) -> Option<Box<dyn Recordable<P>>> {
            Some(match name {
                $($(stringify!($maker) => Box::new(list::$Maker),)*)*
                _ => return None,
            })
        }
    };
}

crate::__ga_each_function!(lookup! {});

/// The function that the type `Rotor` has under this name.
#[must_use]
pub fn of_rotors<P: Precision>(name: &str) -> Option<Box<dyn Recordable<P>>> {
    Some(match name {
        "from_even" | "normalize" => Box::new(list::NearestRotor),
        "exp" => Box::new(list::Generated),
        "log" => Box::new(list::Generator),
        "powf" => Box::new(list::Powf),
        "sqrt" => Box::new(list::HalfMotion),
        _ => return making_rotors(name),
    })
}

/// A whole power.
#[must_use]
pub fn power<P: Precision>(exponent: i32) -> Box<dyn Recordable<P>> {
    Box::new(list::Powi(exponent))
}
