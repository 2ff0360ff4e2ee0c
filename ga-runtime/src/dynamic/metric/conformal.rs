//! The conformal model in its null basis.

use super::gram::{Gram, Number};
use crate::{Algebra, Result};
use alloc::vec;

/// # The conformal model
impl Algebra {
    /// The conformal model of `n` dimensions: `e1` to `en`, then the null vectors `no` and `ni`,
    /// whose inner product is -1. By index, those are `n + 1` and `n + 2`. [Example](crate::guide::algebras)
    ///
    /// # Errors
    /// The dimension is past the limit.
    pub fn conformal(n: usize) -> Result<Self> {
        Self::check_size(n.saturating_add(2), "dimensions").map(|()| Self::with_null_pair(n, 1))
    }

    pub(crate) fn with_null_pair(n: usize, first_index: usize) -> Self {
        let [one, minus_one] = [1, -1].map(Number::unit);
        let squares = (0..n).map(|own| vec![(own, one.clone())]);
        let pair = [n + 1, n].map(|other| vec![(other, minus_one.clone())]);
        let volume = |_: &_, is_inverse| Ok(Some(Number::unit(if is_inverse { -1 } else { 1 })));
        let gram = Gram::new(squares.chain(pair).collect(), volume);
        Self::general(Gram { is_conformal: true, ..gram }, first_index, false)
    }
}
