//! Shares the jobs of a large array among the cores.

use crate::{Error, Result};
use alloc::vec::Vec;
use core::sync::atomic::{AtomicBool, Ordering};
use std::sync::{LazyLock, Mutex, PoisonError};

static CORES: LazyLock<usize> =
    LazyLock::new(|| std::thread::available_parallelism().map_or(1, usize::from));

/// The result of each job, in order, or the error of the first that fails. The caller's thread works too, and
/// so notices an interruption. Threads end with the call, which keeps a process safe to fork.
pub(super) fn run_all<Job: Send, Done: Send>(
    jobs: Vec<Job>,
    is_large: bool,
    work: impl Fn(Job) -> Result<Done> + Sync,
) -> Result<Vec<Done>> {
    let helpers = if is_large { CORES.min(jobs.len()).saturating_sub(1) } else { 0 };
    if helpers == 0 {
        return jobs
            .into_iter()
            .map(|job| crate::interrupt::check().and_then(|()| work(job)))
            .collect();
    }
    let (waiting, has_failed) = (Mutex::new(jobs.into_iter().enumerate()), AtomicBool::new(false));
    let next = || waiting.lock().unwrap_or_else(PoisonError::into_inner).next();
    let worker = || {
        let mut outcomes = Vec::new();
        while !has_failed.load(Ordering::Relaxed)
            && let Some((place, job)) = next()
        {
            let outcome = crate::interrupt::check().and_then(|()| work(job));
            has_failed.fetch_or(outcome.is_err(), Ordering::Relaxed);
            outcomes.push((place, outcome));
        }
        outcomes
    };
    let mut outcomes = std::thread::scope(|scope| {
        // If the system has no more threads, the caller does their share.
        let threads: Vec<_> = (0..helpers)
            .filter_map(|_| std::thread::Builder::new().spawn_scoped(scope, worker).ok())
            .collect();
        let mut outcomes = worker();
        outcomes.extend(threads.into_iter().flat_map(|thread| {
            thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        }));
        outcomes
    });
    outcomes.sort_unstable_by_key(|(place, outcome)| {
        (!matches!(outcome, Err(Error::Interrupted)), *place)
    });
    outcomes.into_iter().map(|outcome| outcome.1).collect()
}
