//! Mutation fuzzing of everything that reads text or bytes: no panic, hang or runaway allocation.
//!
//! `JAS_FUZZ_ROUNDS` sets the number of inputs for each target, and `JAS_FUZZ_SEED` draws others.
//! The latest input of a target is in `target/tmp/fuzz-NAME`, where a crash leaves it.

mod checkpoint;
mod mutate;
mod stored;
mod text;

use std::alloc::System;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;
use std::{env, fs, thread};

use jas_apps::prelude::*;

/// The limits that the library is told, and must keep by itself.
const TIME: Duration = Duration::from_millis(100);
const MEMORY: u64 = 256 << 20;

/// Past these it has failed to.
const HANG: Duration = Duration::from_secs(30);
#[global_allocator]
static ALLOCATOR: cap::Cap<System> = cap::Cap::new(System, 2 << 30);

fn setting(name: &str, default: u64) -> u64 {
    env::var(name).map_or(default, |text| text.parse().expect("a whole number"))
}

fn scratch(name: &str) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("fuzz-{name}"))
}

/// Gives `target` mutations of valid inputs. It may return any error, and panics at a fault.
fn fuzz(name: &str, valid: &[impl AsRef<[u8]>], target: fn(&[u8]) -> Result<()>) {
    let (inputs, queue) = mpsc::channel::<Vec<u8>>();
    let (sender, verdicts) = mpsc::channel();
    // A thread has a small stack, so deep recursion shows here.
    thread::spawn(move || {
        let limits = || Context::new().threads(1).timeout(TIME).max_memory(MEMORY);
        queue.iter().try_for_each(|input| sender.send(limits().run(|| target(&input)).is_ok()))
    });

    let mut corpus: Vec<Vec<u8>> = valid.iter().map(|input| input.as_ref().to_vec()).collect();
    for input in &corpus {
        target(input).unwrap_or_else(|error| panic!("{}: {error}", input.escape_ascii()));
    }
    let (mut random, path) = (Random::new(setting("JAS_FUZZ_SEED", 0)), scratch(name));
    for _ in 0..setting("JAS_FUZZ_ROUNDS", 1000) {
        let input = mutate::mutation(&corpus, &mut random);
        fs::write(&path, &input).unwrap();
        inputs.send(input.clone()).unwrap();
        match verdicts.recv_timeout(HANG) {
            // What was accepted leads further in than what was refused.
            Ok(true) if input.len() < 1000 => corpus.push(input),
            Ok(_) => {}
            Err(RecvTimeoutError::Timeout) => panic!("hang on {}", path.display()),
            Err(RecvTimeoutError::Disconnected) => panic!("panic on {}", path.display()),
        }
        if corpus.len() > 8 * valid.len() {
            corpus.swap_remove(valid.len() + random.below(7 * valid.len() as u64) as usize);
        }
    }
}

/// The result of reading what jas itself wrote, which only a limit may stop.
fn reread<T>(result: Result<T>) -> Result<T> {
    result.inspect_err(|error| assert_eq!(error.kind(), ErrorKind::Limit, "{error}"))
}
