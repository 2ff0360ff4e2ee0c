//! Reads the names that blades print with.

use super::algebra::Algebra;
use alloc::collections::BTreeSet;
use alloc::{vec, vec::Vec};

/// # Names
impl Algebra {
    /// The indices of the blade named `1`, `e12`, `e[1,12]` or `e1^ni`, in the order given; none if the
    /// algebra has no such blade. [Example](crate::guide::algebras)
    #[must_use]
    pub fn blade_indices(&self, name: &str) -> Option<Vec<usize>> {
        let indices = match self.null_basis() {
            None => self.numbered_indices(self.dimension(), name)?,
            Some(origin) => {
                let factor =
                    |factor: &str| match ["no", "ni"].iter().position(|null| *null == factor) {
                        Some(place) => Some(vec![self.first_index() + origin + place]),
                        None => self.numbered_indices(origin, factor),
                    };
                name.split('^').map(factor).collect::<Option<Vec<_>>>()?.concat()
            }
        };
        (indices.iter().collect::<BTreeSet<_>>().len() == indices.len()).then_some(indices)
    }

    /// The same, where `count` vectors go by their numbers.
    fn numbered_indices(&self, count: usize, name: &str) -> Option<Vec<usize>> {
        let indices: Vec<usize> = match name.strip_prefix('e') {
            None => return (name == "1").then(Vec::new),
            Some(list) if list.starts_with('[') => list[1..]
                .strip_suffix(']')?
                .split(',')
                .map(|index| index.parse().ok())
                .collect::<Option<_>>()?,
            Some(digits)
                if digits.len() > 1 && self.is_bounded() && self.first_index() + count > 10 =>
            {
                return None;
            }
            Some(digits) => digits
                .chars()
                .map(|digit| Some(digit.to_digit(10)? as usize))
                .collect::<Option<_>>()?,
        };
        (!indices.is_empty() && indices.iter().all(|&index| self.position(index).is_ok()))
            .then_some(indices)
    }
}
