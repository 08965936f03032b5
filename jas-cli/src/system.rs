//! What the operating system can do to the command: signals, and memory that runs out.
#![allow(unsafe_code)]

use std::io::{self, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::time::Duration;

use signal_hook::consts::signal;

use crate::failure::Failure;

pub const OUT_OF_MEMORY: &str = "out of memory: the system has refused to give more";

/// Deep recursions need this much. Only the part that is used takes memory.
const STACK_BYTES: usize = 256 << 20;
/// How long the watchdog has to save the checkpoint after memory has run out.
const TIME_TO_SAVE: Duration = Duration::from_secs(3);

static HAS_RUN_OUT: AtomicBool = AtomicBool::new(false);

/// The watchdog ends the process, unless it needs memory or a lock of this thread to do so.
#[cold]
pub fn run_out() -> ! {
    HAS_RUN_OUT.store(true, Ordering::Relaxed);
    std::thread::sleep(TIME_TO_SAVE);
    let _ = writeln!(io::stderr(), "jas: {OUT_OF_MEMORY}");
    signal_hook::low_level::exit(3)
}

pub fn is_out_of_memory() -> bool {
    HAS_RUN_OUT.load(Ordering::Relaxed)
}

/// The size of the stack for the work. Under `ulimit -v` all of it counts, used or not.
pub fn stack_bytes() -> usize {
    #[cfg(unix)]
    {
        let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
        // SAFETY: it writes only to `limit`.
        if unsafe { libc::getrlimit(libc::RLIMIT_AS, &raw mut limit) } == 0 {
            return STACK_BYTES.min((limit.rlim_cur / 8).try_into().unwrap_or(usize::MAX));
        }
    }
    STACK_BYTES
}

/// A release build does not unwind, so the watchdog would never hear of a panic.
pub fn report_panics() {
    if cfg!(panic = "abort") {
        let describe = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            describe(panic);
            jas_apps::OutputFile::discard_all();
            Failure::internal().report();
            signal_hook::low_level::exit(101)
        }));
    }
}

/// The number of the signal that has asked for the end, or 0.
pub fn catch_signals() -> Arc<AtomicUsize> {
    let mut fatal = vec![signal::SIGINT, signal::SIGTERM];
    #[cfg(unix)]
    {
        // A closed terminal, a limit on processor time, and the warnings of batch systems.
        let others =
            [signal::SIGHUP, signal::SIGXCPU, signal::SIGUSR1, signal::SIGUSR2, signal::SIGALRM];
        fatal.extend(others.into_iter().filter(|&number| !is_ignored(number)));

        // A write past the limit on file sizes then fails, and can be reported.
        let _ = signal_hook::flag::register(signal::SIGXFSZ, Arc::default());
    }

    let caught = Arc::new(AtomicUsize::new(0));
    for number in fatal {
        let _ = signal_hook::flag::register_usize(number, caught.clone(), number as usize);
    }
    caught
}

/// Whether the caller has asked to ignore a signal, as `nohup` does.
#[cfg(unix)]
fn is_ignored(number: libc::c_int) -> bool {
    // SAFETY: `sigaction` is plain data, for which zeros are valid. Given no new action, the call
    // only writes the present one to it.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(number, std::ptr::null(), &raw mut action) == 0
            && action.sa_sigaction == libc::SIG_IGN
    }
}
