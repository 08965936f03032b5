//! The checkpoint file: a header, and a log of steps that only grows.
//!
//! A save appends its steps, waits until they are on disk, and only then lets the header count
//! them. The header is one write within one sector, so the file is whole at every moment.
//! docs/long-runs.md gives the layout.

use std::collections::HashMap;
use std::fs::{File, TryLockError};
use std::io::{self, BufReader, BufWriter, ErrorKind, Read, Seek, SeekFrom, Write};
use std::path::Path;

use crate::sharing::{fingerprint, get, put};
use crate::{OutputFile, context};

const MAGIC: [u8; 16] = *b"jas checkpoint\n\0";
/// The versions have one layout. They differ in the routes and random choices behind their steps.
const VERSION: u32 = 2;
const HEADER_BYTES: u64 = 80;
/// A key and a length stand before each step.
const LABEL_BYTES: u64 = 24;

#[derive(Clone, Copy, Debug)]
struct Header {
    version: u32,
    /// Whether a save has begun, which may leave bytes after the end.
    is_saving: bool,
    problem: u128,
    end: u64,
    checksum: u128,
}

fn refusal(why: impl Into<String>) -> io::Error {
    io::Error::new(ErrorKind::InvalidData, why.into())
}

fn damaged() -> io::Error {
    refusal("it is damaged")
}

impl Header {
    fn bytes(self) -> Vec<u8> {
        let Self { version, is_saving, problem, end, checksum } = self;
        let mut bytes = Vec::new();
        put(&(MAGIC, version, u32::from(is_saving), problem, end, checksum), &mut bytes);
        put(&fingerprint(&bytes), &mut bytes);
        bytes
    }

    fn read(file: &mut impl Read) -> io::Result<Self> {
        let mut bytes = Vec::new();
        file.take(HEADER_BYTES).read_to_end(&mut bytes)?;
        let mut rest =
            bytes.strip_prefix(&MAGIC).ok_or_else(|| refusal("it is no checkpoint of jas"))?;
        let (version, is_saving, problem, end, checksum): (u32, u32, _, _, _) =
            get(&mut rest).map_err(|_| damaged())?;
        if !(1..=VERSION).contains(&version) {
            return Err(refusal(format!(
                "its format version is {version}, and this release reads up to {VERSION}"
            )));
        }
        let header = Self { version, is_saving: is_saving == 1, problem, end, checksum };
        if header.bytes() == bytes { Ok(header) } else { Err(damaged()) }
    }

    fn count(&mut self, key: u128, step: &[u8]) {
        let parts = [self.checksum, key, fingerprint(step)].map(u128::to_le_bytes);
        self.checksum = fingerprint(parts.as_flattened());
        self.end += LABEL_BYTES + step.len() as u64;
    }
}

/// Where each step starts, and its length.
pub(super) type Index = HashMap<u128, (u64, u64)>;

#[derive(Debug)]
pub(super) struct Log {
    file: File,
    header: Header,
}

impl Log {
    /// Opens a log and checks all of it. The one writer makes it if there is none.
    pub(super) fn open(path: &Path, problem: u128, writes: bool) -> io::Result<(Self, Index)> {
        let empty =
            Header { version: VERSION, is_saving: false, problem, end: HEADER_BYTES, checksum: 0 };
        match path.metadata() {
            Err(error) if writes && error.kind() == ErrorKind::NotFound => create(path, empty)?,
            Ok(metadata) if !metadata.is_file() => return Err(refusal("it is no regular file")),
            other => _ = other?,
        }
        let file = File::options().read(true).write(writes).open(path)?;
        // Some cluster file systems have no locks, and must serve all the same.
        if writes && matches!(file.try_lock(), Err(TryLockError::WouldBlock)) {
            return Err(refusal("another run is using it"));
        }
        let mut reader = BufReader::new(&file);
        let length = file.metadata()?.len();
        let header = Header::read(&mut reader)?;
        if header.problem != problem {
            return Err(refusal("it belongs to another problem"));
        }
        if length < header.end || length > header.end && !header.is_saving {
            return Err(damaged());
        }
        let mut seen = empty;
        let mut index = Index::new();
        let mut step = Vec::new();
        while seen.end < header.end {
            context::check().map_err(io::Error::other)?;
            let (key, size): (u128, u64) =
                borsh::BorshDeserialize::deserialize_reader(&mut reader).map_err(|_| damaged())?;
            if size > header.end - seen.end {
                return Err(damaged());
            }
            step.clear();
            reader.by_ref().take(size).read_to_end(&mut step)?;
            index.insert(key, (seen.end + LABEL_BYTES, size));
            seen.count(key, &step);
        }
        if (seen.end, seen.checksum) != (header.end, header.checksum) {
            return Err(damaged());
        }
        Ok((Self { file, header }, index))
    }

    pub(super) fn version(&self) -> u32 {
        self.header.version
    }

    pub(super) fn checksum(&self) -> u128 {
        self.header.checksum
    }

    pub(super) fn read(&mut self, (start, size): (u64, u64)) -> io::Result<Vec<u8>> {
        let mut step = vec![0; size as usize];
        self.file.seek(SeekFrom::Start(start))?;
        self.file.read_exact(&mut step).map(|()| step)
    }

    /// Adds all these steps or none.
    pub(super) fn append(&mut self, steps: &[(u128, Vec<u8>)]) -> io::Result<()> {
        let saved = self.write_steps(steps).and_then(|header| self.commit(header).map(|()| header));
        match saved {
            Ok(header) => self.header = header,
            // The file is whole as it is; this only gives back the room.
            Err(_) => {
                _ = self
                    .commit(Header { is_saving: true, ..self.header })
                    .and_then(|()| self.trim())
            }
        }
        saved.map(drop)
    }

    fn trim(&mut self) -> io::Result<()> {
        self.file.set_len(self.header.end)?;
        self.file.sync_data()?;
        self.commit(Header { is_saving: false, ..self.header })
    }

    fn write_steps(&mut self, steps: &[(u128, Vec<u8>)]) -> io::Result<Header> {
        let mut header = Header { is_saving: false, ..self.header };
        self.commit(Header { is_saving: true, ..header })?;
        self.file.set_len(header.end)?;
        self.file.seek(SeekFrom::Start(header.end))?;
        let mut out = BufWriter::with_capacity(1 << 16, &self.file);
        for (key, step) in steps {
            borsh::to_writer(&mut out, &(key, step.len() as u64))?;
            out.write_all(step)?;
            header.count(*key, step);
        }
        out.flush()?;
        self.file.sync_data().map(|()| header)
    }

    fn commit(&mut self, header: Header) -> io::Result<()> {
        self.file.rewind()?;
        self.file.write_all(&header.bytes())?;
        self.file.sync_data()
    }
}

/// The file appears with its header or not at all.
fn create(path: &Path, header: Header) -> io::Result<()> {
    let mut file = OutputFile::open(path)?;
    file.write_all(&header.bytes())?;
    file.commit_new()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_save_cut_at_any_byte_leaves_the_one_before() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("log");
        let (mut log, _) = Log::open(&path, 7, true).unwrap();
        log.append(&[(1, vec![1; 9])]).unwrap();
        let end = log.header.end as usize;
        log.write_steps(&[(2, vec![2; 5]), (3, vec![3; 11])]).unwrap();
        drop(log);
        let uncommitted = std::fs::read(&path).unwrap();
        for length in end..=uncommitted.len() {
            std::fs::write(&path, &uncommitted[..length]).unwrap();
            let (mut log, index) = Log::open(&path, 7, true).unwrap();
            assert_eq!((index.len(), log.read(index[&1]).unwrap()), (1, vec![1; 9]));
            log.append(&[(4, vec![4])]).unwrap();
            drop(log);
            let (mut log, index) = Log::open(&path, 7, true).unwrap();
            assert_eq!((index.len(), log.read(index[&4]).unwrap()), (2, vec![4]));
        }
    }
}
