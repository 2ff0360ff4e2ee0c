//! The memory of an array. A few large blocks are kept for the next arrays, as fresh pages from the system
//! cost several times what a product does.

use crate::ConstCoefficient;
use alloc::collections::VecDeque;
use alloc::{boxed::Box, vec, vec::Vec};
use core::any::Any;
use core::ops::{Deref, DerefMut};
use std::sync::Mutex;

/// The allocator keeps smaller blocks itself.
const LEAST_BYTES: usize = 1 << 17;
const MOST_KEPT_BYTES: usize = 1 << 27;
const MOST_KEPT_BLOCKS: usize = 8;

/// Each block and its bytes, the newest first. Nobody waits for the lock, which a fork could leave held.
static SPARE: Mutex<VecDeque<(Box<dyn Any + Send>, usize)>> = Mutex::new(VecDeque::new());

#[derive(Clone)]
pub(super) struct Buffer<T> {
    values: Vec<T>,
    /// As `drop` cannot have the bounds that this needs.
    release: fn(Vec<T>),
}

fn keep<T: ConstCoefficient>(values: Vec<T>) {
    let bytes = size_of_val(&values[..]);
    if (LEAST_BYTES..=MOST_KEPT_BYTES).contains(&bytes)
        && let Ok(mut spare) = SPARE.try_lock()
    {
        spare.push_front((Box::new(values), bytes));
        while spare.len() > MOST_KEPT_BLOCKS
            || spare.iter().map(|block| block.1).sum::<usize>() > MOST_KEPT_BYTES
        {
            spare.pop_back();
        }
    }
}

fn kept<T: ConstCoefficient>(length: usize) -> Option<Vec<T>> {
    let mut spare = SPARE.try_lock().ok()?;
    let place = spare.iter().position(|block| {
        block.0.downcast_ref::<Vec<T>>().is_some_and(|own| own.len() == length)
    })?;
    spare.remove(place)?.0.downcast().ok().map(|values| *values)
}

impl<T: ConstCoefficient> Buffer<T> {
    /// Unless it `is_cleared` to zeros, it can hold anything, and the caller must write all of it.
    pub fn new(length: usize, is_cleared: bool) -> Self {
        match kept(length) {
            None => vec![T::ZERO; length].into(),
            Some(mut values) => {
                if is_cleared {
                    values.fill(T::ZERO);
                }
                values.into()
            }
        }
    }
}

impl<T: ConstCoefficient> From<Vec<T>> for Buffer<T> {
    fn from(values: Vec<T>) -> Self {
        Self { values, release: keep }
    }
}

impl<T> Drop for Buffer<T> {
    fn drop(&mut self) {
        (self.release)(core::mem::take(&mut self.values));
    }
}

impl<T> Deref for Buffer<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.values
    }
}

impl<T> DerefMut for Buffer<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.values
    }
}
