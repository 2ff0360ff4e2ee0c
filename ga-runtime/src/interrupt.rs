//! Stops a long computation from another thread or a signal handler.
//!
//! While a request stands, dynamic and symbolic operations everywhere in the process fail with
//! [`Error::Interrupted`], so this is for programs that run one computation at a time.

use crate::{Error, Result};
use core::sync::atomic::{AtomicBool, Ordering};

static REQUESTED: AtomicBool = AtomicBool::new(false);

/// Asks the running computation to stop.
pub fn request() {
    REQUESTED.store(true, Ordering::Relaxed);
}

/// Withdraws the request.
pub fn clear() {
    REQUESTED.store(false, Ordering::Relaxed);
}

#[inline]
pub(crate) fn check() -> Result<()> {
    if REQUESTED.load(Ordering::Relaxed) { Err(Error::Interrupted) } else { Ok(()) }
}
