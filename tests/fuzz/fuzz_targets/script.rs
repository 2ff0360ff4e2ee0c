//! The first byte chooses the algebra, and whether the rest is text or choices in the grammar.

#![no_main]

#[path = "../../common/scripts.rs"]
mod scripts;

use ga_runtime::interrupt;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

/// Longer work is interrupted, so a timeout of the fuzzer means a loop that ignores Ctrl-C.
const PATIENCE: Duration = Duration::from_millis(100);

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&choice, rest)) = data.split_first() else { return };
    let text = if choice < 128 {
        String::from_utf8_lossy(rest).into_owned()
    } else {
        scripts::well_formed(rest)
    };
    let (running, finished) = channel::<()>();
    let watchdog = std::thread::spawn(move || {
        if finished.recv_timeout(PATIENCE) == Err(RecvTimeoutError::Timeout) {
            interrupt::request();
        }
    });
    scripts::check(choice, &text);
    drop(running);
    watchdog.join().unwrap();
    interrupt::clear();
});
