//! Keeping finished steps in a file, so that an interrupted run goes on where it was.

mod file;

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError, Weak};
use std::time::Duration;
use std::{fmt, io, thread};

use file::{Index, Log};

use crate::sharing::{self, fingerprint};
use crate::{Error, Result};

const INTERVAL: Duration = Duration::from_secs(5);
/// So much may wait for the next save. More would take too long to write after a signal.
const PENDING_BYTES: usize = 32 << 20;

/// A file of finished steps: F4's matrices, images modulo primes and reduced pairs.
///
/// Run the same work again under the same checkpoint, with any number of threads or ranks, and
/// it skips those steps. The file is saved every 5 seconds, by [`save`](Self::save), and when the
/// last clone is dropped. A save that fails keeps the one before, and stops the work with its error.
///
/// ```
/// use jas_core::{Checkpoint, Context};
///
/// # let folder = tempfile::tempdir().unwrap();
/// # let path = folder.path().join("run.checkpoint");
/// let checkpoint = Checkpoint::open(&path, "cyclic-9 modulo 32003")?;
/// Context::new().checkpoint(&checkpoint).run(|| { /* compute */ });
/// checkpoint.save()?;
/// # Ok::<(), jas_core::Error>(())
/// ```
#[derive(Clone)]
pub struct Checkpoint(Arc<Shared>);

struct Shared {
    path: PathBuf,
    version: u32,
    /// The steps that the file had when it was opened, which all ranks agree on.
    index: Index,
    log: Mutex<Log>,
    /// Only the rank that writes has these.
    pending: Option<Mutex<Pending>>,
    failure: OnceLock<Error>,
    /// Sets the interval of the thread that saves, which ends when this is dropped.
    timer: mpsc::Sender<Duration>,
}

#[derive(Default)]
struct Pending {
    steps: Vec<(u128, Vec<u8>)>,
    bytes: usize,
    seen: HashSet<u128>,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn failure(verb: &str, path: &Path, error: io::Error) -> Error {
    use io::ErrorKind::{FileTooLarge, QuotaExceeded, StorageFull};
    let message = format!("cannot {verb} the checkpoint {}: {error}", path.display());
    match error.downcast::<Error>() {
        Ok(interruption) => interruption,
        Err(error) if matches!(error.kind(), StorageFull | QuotaExceeded | FileTooLarge) => {
            Error::limit(message)
        }
        Err(_) => Error::input(message),
    }
}

impl Checkpoint {
    /// A short name for [`open`](Self::open), of work that some words and some large inputs describe.
    pub fn problem_name(words: &[String], inputs: &[Vec<u8>]) -> Vec<u8> {
        let mut name = Vec::new();
        crate::sharing::put(words, &mut name);
        for input in inputs {
            crate::sharing::put(&fingerprint(input), &mut name);
        }
        name
    }

    /// Opens the file, or makes it. `problem` is any text that names the work, such as its input.
    ///
    /// A file that is damaged, in use, or made for another `problem` is refused and left as it is.
    /// On a cluster all ranks open it within the run, and must see the same file.
    pub fn open(path: impl AsRef<Path>, problem: impl AsRef<[u8]>) -> Result<Self> {
        Self::open_path(path.as_ref(), fingerprint(problem.as_ref()))
    }

    fn open_path(path: &Path, problem: u128) -> Result<Self> {
        let open = |writes| Log::open(path, problem, writes).map_err(|e| failure("use", path, e));
        let mut own = None;
        let expected = sharing::from_first(|| Ok(own.insert(open(true)?).0.checksum()))?;
        let pending = own.is_some().then(Mutex::default);
        // No rank goes on, and so none saves, before all have read.
        let opened = own.map_or_else(|| open(false), Ok).and_then(|opened| {
            let other = || failure("use", path, io::Error::other("the ranks see different files"));
            if opened.0.checksum() == expected { Ok(opened) } else { Err(other()) }
        });
        sharing::gather(|| opened.as_ref().map(drop).map_err(Error::clone))?;
        let (log, index) = opened?;
        let (timer, intervals) = mpsc::channel();
        let version = log.version();
        let path = path.to_owned();
        let log = Mutex::new(log);
        let failure = OnceLock::new();
        let shared = Arc::new(Shared { path, version, index, log, pending, failure, timer });
        let weak = Arc::downgrade(&shared);
        thread::Builder::new()
            .spawn(move || save_at_intervals(&weak, &intervals))
            .map_err(|error| Error::limit(format!("cannot start a thread: {error}")))?;
        Ok(Self(shared))
    }

    /// Saves this often.
    #[must_use]
    pub fn every(self, interval: Duration) -> Self {
        let _ = self.0.timer.send(interval.max(Duration::from_millis(1)));
        self
    }

    /// How many finished steps the file held when it was opened.
    pub fn resumed_steps(&self) -> usize {
        self.0.index.len()
    }

    /// Saves all steps that are finished. Any thread may call it while work goes on.
    pub fn save(&self) -> Result<()> {
        self.0.save()
    }

    pub(crate) fn version(&self) -> u32 {
        self.0.version
    }

    pub(crate) fn failure(&self) -> Option<&Error> {
        self.0.failure.get()
    }

    pub(crate) fn find(&self, key: u128) -> Result<Option<Vec<u8>>> {
        let read = |&place| lock(&self.0.log).read(place);
        self.0.index.get(&key).map(read).transpose().map_err(|e| failure("read", &self.0.path, e))
    }

    pub(crate) fn insert(&self, key: u128, step: Vec<u8>) -> Result<()> {
        let Some(mut pending) = self.0.pending.as_ref().map(lock) else { return Ok(()) };
        if pending.seen.insert(key) {
            pending.bytes += step.len();
            pending.steps.push((key, step));
        }
        let is_full = pending.bytes > PENDING_BYTES;
        drop(pending);
        if is_full { self.save() } else { Ok(()) }
    }
}

impl Shared {
    fn save(&self) -> Result<()> {
        let Some(pending) = &self.pending else { return Ok(()) };
        let mut log = lock(&self.log);
        let mut pending = lock(pending);
        let steps = std::mem::take(&mut pending.steps);
        pending.bytes = 0;
        drop(pending);
        if self.failure.get().is_none()
            && !steps.is_empty()
            && let Err(error) = log.append(&steps)
        {
            self.failure.get_or_init(|| failure("write", &self.path, error));
        }
        self.failure.get().cloned().map_or(Ok(()), Err)
    }
}

fn save_at_intervals(shared: &Weak<Shared>, intervals: &mpsc::Receiver<Duration>) {
    let mut interval = INTERVAL;
    loop {
        match intervals.recv_timeout(interval) {
            Ok(changed) => interval = changed,
            // The work meets a failure at its next check.
            Err(RecvTimeoutError::Timeout) => _ = shared.upgrade().map(|shared| shared.save()),
            Err(RecvTimeoutError::Disconnected) => return,
        }
    }
}

impl Drop for Shared {
    fn drop(&mut self) {
        let _ = self.save();
    }
}

impl fmt::Debug for Checkpoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Checkpoint").field(&self.0.path).finish()
    }
}
