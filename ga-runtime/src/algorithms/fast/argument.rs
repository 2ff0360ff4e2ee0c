//! An operand of a fast formula, and the tests on its grades that choose the formula.

use super::range::MOST_DIMENSIONS;
use crate::kernels::unrolled::element::EVEN_GRADES;

/// A value, and the grades that it can have. Those of a dynamic value are fewer than its type holds.
#[derive(Clone, Copy)]
pub struct Argument<'a, A> {
    /// Its coefficients.
    pub value: &'a A,
    /// Bit `k` is set if it can have grade `k`.
    pub grades: u32,
    /// That of its space.
    pub dimension: usize,
}

/// Whether an argument of the type `$A` in the space `S` passes a test on its grades and dimension.
/// For a generated type that is a constant, so the formulas that do not suit it are never compiled.
macro_rules! suits {
    ($argument:ident: $A:ident, $test:path) => {
        const {
            match S::KNOWN_DIMENSION {
                Some(dimension) => $test($A::GRADES, dimension),
                None => true,
            }
        }
        &&(const { S::KNOWN_DIMENSION.is_some() } || $test($argument.grades, $argument.dimension))
    };
}
pub(crate) use suits;

pub(crate) const fn is_vector(grades: u32, _dimension: usize) -> bool {
    grades == 0b10
}

pub(crate) const fn is_bivector(grades: u32, _dimension: usize) -> bool {
    grades == 0b100
}

pub(crate) const fn is_odd(grades: u32, _dimension: usize) -> bool {
    grades & EVEN_GRADES == 0
}

/// Whether the algebra has closed forms for all of its values.
pub(crate) const fn is_small(_grades: u32, dimension: usize) -> bool {
    dimension <= MOST_DIMENSIONS
}

pub(crate) const fn is_within_three(_grades: u32, dimension: usize) -> bool {
    dimension <= 3
}

pub(crate) const fn is_small_even(grades: u32, dimension: usize) -> bool {
    grades & !EVEN_GRADES == 0 && is_small(grades, dimension)
}
