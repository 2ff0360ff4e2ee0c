//! The shape of an array, and NumPy's rules of broadcasting.

use crate::dynamic::product::methods::MAX_RESULT_BYTES;
use crate::{Error, Result};
use alloc::{boxed::Box, vec, vec::Vec};

/// The length of each axis of an array, whose items lie in row-major order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ArrayShape {
    axes: Vec<usize>,
    count: usize,
}

pub(super) const TOO_LARGE: Error =
    Error::TooLarge { what: "the bytes of an array", limit: MAX_RESULT_BYTES };

impl ArrayShape {
    /// No axes, and so one item.
    pub const SINGLE: Self = Self { axes: Vec::new(), count: 1 };

    /// The shape with these axes.
    ///
    /// # Errors
    /// Even one `f32` for each item would be past the limit on memory.
    pub fn new(axes: impl Into<Vec<usize>>) -> Result<Self> {
        let axes = axes.into();
        let room = axes
            .iter()
            .try_fold(1_usize, |room, &length| room.checked_mul(length.max(1)))
            .ok_or(TOO_LARGE)?;
        let shape = Self { count: if axes.contains(&0) { 0 } else { room }, axes };
        shape.check_memory::<f32>(1).map(|()| shape)
    }

    /// The length of each axis.
    #[must_use]
    pub fn axes(&self) -> &[usize] {
        &self.axes
    }

    /// The number of items.
    #[must_use]
    pub fn count(&self) -> usize {
        self.count
    }

    /// Refuses so many coefficients for each item that they would not fit the limit.
    ///
    /// # Errors
    /// They would not.
    pub fn check_memory<T>(&self, coefficients: usize) -> Result<()> {
        let bytes = (self.count() as u64)
            .saturating_mul(coefficients as u64)
            .saturating_mul(size_of::<T>() as u64);
        if bytes <= MAX_RESULT_BYTES { Ok(()) } else { Err(TOO_LARGE) }
    }

    /// The shape that both stretch to: axes are matched from the last, and one of length 1 repeats.
    ///
    /// # Errors
    /// Two matched axes differ, and neither has length 1; or the result is too large.
    pub fn broadcast(&self, other: &Self) -> Result<Self> {
        let (long, short) =
            if self.axes.len() < other.axes.len() { (other, self) } else { (self, other) };
        let mut axes = long.axes.clone();
        for (own, &length) in axes.iter_mut().rev().zip(short.axes.iter().rev()) {
            if *own == 1 {
                *own = length;
            } else if length != 1 && length != *own {
                return Err(self.mismatch(other));
            }
        }
        Self::new(axes)
    }

    pub(super) fn mismatch(&self, other: &Self) -> Error {
        Error::ShapeMismatch { left: self.axes.clone(), right: other.axes.clone() }
    }

    /// The position here of the item that stands at `position` of `whole`, which this broadcasts to.
    #[inline]
    #[must_use]
    pub fn source(&self, whole: &Self, mut position: usize) -> usize {
        if self.count() == whole.count() {
            return position;
        }
        let (mut source, mut stride) = (0, 1);
        for (&own, &length) in self.axes.iter().rev().zip(whole.axes.iter().rev()) {
            source += if own == 1 { 0 } else { position % length * stride };
            (position, stride) = (position / length.max(1), stride * own);
        }
        source
    }

    /// The error, as that of the item at a position.
    pub(super) fn located(&self, mut position: usize, cause: Error) -> Error {
        if self.axes.is_empty() || cause == Error::Interrupted {
            return cause;
        }
        let mut index = vec![0; self.axes.len()];
        for (place, &length) in index.iter_mut().zip(&self.axes).rev() {
            (*place, position) = (position % length, position / length);
        }
        Error::AtItem { index, cause: Box::new(cause) }
    }
}
