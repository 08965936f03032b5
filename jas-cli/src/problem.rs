//! What a command line asks, apart from how it runs: the same on all ranks, and on every resumption.

use std::collections::HashMap;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};

use clap::ArgMatches;
use clap::parser::ValueSource;
use jas_apps::io::abbreviate;
use jas_apps::{Checkpoint, Error, cluster};

use crate::inline;

/// The flags that change no answer.
const HARMLESS: [&str; 14] = [
    "json",
    "sparse",
    "to",
    "output",
    "quiet",
    "verbose",
    "certify",
    "threads",
    "seed",
    "timeout",
    "max_memory",
    "kernel",
    "checkpoint",
    "checkpoint_interval",
];
/// The argument of `save`, which is no input.
const TARGET: &str = "target";

#[derive(Clone, Debug, Default)]
pub struct Problem {
    /// The command, and the arguments that are no files.
    words: Vec<String>,
    files: Vec<PathBuf>,
}

/// A pipe can be read only once, and on a cluster only by rank 0.
fn fetched() -> MutexGuard<'static, HashMap<PathBuf, Vec<u8>>> {
    static FILES: LazyLock<Mutex<HashMap<PathBuf, Vec<u8>>>> = LazyLock::new(Mutex::default);
    FILES.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

/// What messages call a file.
pub fn label(path: &Path) -> String {
    match inline::formula(path) {
        Some(text) => format!("'{}'", abbreviate(text)),
        None if is_standard_input(path) => "<stdin>".to_owned(),
        None => path.display().to_string(),
    }
}

/// The bytes of a file, of standard input for `-`, or of polynomials that stand in its place.
pub fn read(path: &Path) -> Result<Vec<u8>, Error> {
    if let Some(bytes) = fetched().get(path) {
        return Ok(bytes.clone());
    }
    if let Some(text) = inline::formula(path) {
        return Ok(text.into());
    }

    let mut bytes = Vec::new();
    let read = match is_standard_input(path) {
        true => io::stdin().read_to_end(&mut bytes),
        false => File::open(path).and_then(|mut file| file.read_to_end(&mut bytes)),
    };
    read.map_err(|error| Error::input(format!("cannot read {}: {error}", label(path))))?;
    fetched().insert(path.to_owned(), bytes.clone());
    Ok(bytes)
}

impl Problem {
    pub fn of(matches: &ArgMatches, command: &clap::Command) -> Self {
        let Some((name, matches)) = matches.subcommand() else { return Self::default() };
        let mut problem = Self { words: vec![name.to_owned()], files: Vec::new() };
        let own = command.find_subcommand(name).into_iter().flat_map(clap::Command::get_arguments);
        let mut ids: Vec<_> =
            own.chain(command.get_arguments()).map(|arg| arg.get_id().as_str()).collect();
        ids.retain(|&id| {
            id != TARGET && !HARMLESS.contains(&id) && matches.try_contains_id(id).is_ok()
        });
        ids.sort_unstable();
        ids.dedup();
        for id in
            ids.into_iter().filter(|id| matches.value_source(id) == Some(ValueSource::CommandLine))
        {
            if let Ok(Some(files)) = matches.try_get_many::<PathBuf>(id) {
                problem.files.extend(files.cloned());
            } else {
                let values = matches.get_raw(id).into_iter().flatten();
                problem.words.extend(values.map(|value| format!("{id}={}", value.display())));
            }
        }
        problem
    }

    /// Reads the files, for all ranks, and gives a name that depends on their contents alone.
    pub fn fetch(&self) -> Result<Vec<u8>, Error> {
        let mut inputs = Vec::new();
        for path in &self.files {
            let bytes = cluster::broadcast(|| read(path))?;
            fetched().insert(path.clone(), bytes.clone());
            inputs.push(bytes);
        }
        Ok(Checkpoint::problem_name(&self.words, &inputs))
    }
}
