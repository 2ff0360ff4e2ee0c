//! Stops a long computation from another thread or a signal handler.
//!
//! While a request stands, the dynamic and symbolic operations that return a `Result` fail with
//! [`Error::Interrupted`], everywhere in the process. Operators, and whatever else has nowhere to
//! put an error, run to their end.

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

/// How many operations that cannot fail are under way: in this thread, or without `std` in any.
#[cfg(feature = "std")]
fn add_shields(change: isize) -> isize {
    std::thread_local!(static SHIELDS: core::cell::Cell<isize> = const { core::cell::Cell::new(0) });
    SHIELDS.replace(SHIELDS.get() + change)
}

#[cfg(not(feature = "std"))]
fn add_shields(change: isize) -> isize {
    static SHIELDS: core::sync::atomic::AtomicIsize = core::sync::atomic::AtomicIsize::new(0);
    SHIELDS.fetch_add(change, Ordering::Relaxed)
}

/// Runs `work` to its end, whatever is requested.
pub(crate) fn shielded<R>(work: impl FnOnce() -> R) -> R {
    struct Lower;
    impl Drop for Lower {
        fn drop(&mut self) {
            add_shields(-1);
        }
    }
    add_shields(1);
    let _lower = Lower;
    work()
}

#[inline]
pub(crate) fn check() -> Result<()> {
    let is_requested = REQUESTED.load(Ordering::Relaxed);
    #[cfg(feature = "std")]
    let is_requested = is_requested || watch::says_stop();
    if is_requested && add_shields(0) == 0 { Err(Error::Interrupted) } else { Ok(()) }
}

#[cfg(feature = "std")]
pub use watch::watched;

#[cfg(feature = "std")]
mod watch {
    use core::cell::Cell;
    use std::time::{Duration, Instant};

    const PERIOD: Duration = Duration::from_millis(20);
    /// Reading the clock costs as much as a small step of the work.
    const CHECKS_PER_READING: u32 = 16;

    #[derive(Clone, Copy)]
    struct Watch {
        should_stop: fn() -> bool,
        checks: u32,
        last_asked: Option<Instant>,
        has_stopped: bool,
    }

    std::thread_local!(static WATCH: Cell<Option<Watch>> = const { Cell::new(None) });

    /// Runs `work`, and on this thread asks `should_stop` every 20 ms or so. Once that says yes, the work
    /// fails as under a [`request`](super::request), while other threads go on. It serves a host that must
    /// be polled for its signals, as Python must.
    pub fn watched<R>(should_stop: fn() -> bool, work: impl FnOnce() -> R) -> R {
        struct Restore(Option<Watch>);
        impl Drop for Restore {
            fn drop(&mut self) {
                WATCH.set(self.0);
            }
        }
        let _restore = Restore(WATCH.replace(Some(Watch {
            should_stop,
            checks: 0,
            last_asked: None,
            has_stopped: false,
        })));
        work()
    }

    #[inline]
    pub fn says_stop() -> bool {
        WATCH.get().is_some_and(counted)
    }

    #[inline(never)]
    fn counted(mut watch: Watch) -> bool {
        watch.checks = watch.checks.wrapping_add(1);
        if !watch.has_stopped && watch.checks.is_multiple_of(CHECKS_PER_READING) {
            let now = Instant::now();
            if now - *watch.last_asked.get_or_insert(now) >= PERIOD {
                (watch.has_stopped, watch.last_asked) = ((watch.should_stop)(), Some(now));
            }
        }
        WATCH.set(Some(watch));
        watch.has_stopped
    }
}
