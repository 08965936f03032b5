//! The one way in which jas writes a file.

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Seek, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// As many links as Linux follows.
const MOST_LINKS: usize = 40;

/// A file to write, which changes only when all of its new contents are there.
///
/// It behaves as the `>` of a shell does. Links are followed. Pipes and devices are written to,
/// and so is an open descriptor such as `/dev/stdout`, where it stands. A file keeps its mode, its
/// owner and its other names. Unlike with `>`, a regular file is untouched until
/// [`commit`](Self::commit), and is then replaced in one step wherever that loses none of these.
///
/// ```
/// use std::io::Write;
///
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("answer.txt");
/// let mut file = jas_core::OutputFile::open(&path)?; // a bad path fails here, before the work
/// writeln!(file, "42")?;
/// file.commit()?;
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Debug)]
pub struct OutputFile(Target);

#[derive(Debug)]
enum Target {
    /// A pipe, a device or a descriptor.
    Stream(File),
    /// A draft beside the file is renamed to it. It is made at the first write, so that a process
    /// that is killed during its work leaves none.
    Replaced { path: PathBuf, old: Option<Box<Metadata>>, draft: Option<Draft> },
    /// A new file could not stand in for this one, so the contents are copied into it.
    Overwritten { file: File, spool: File },
}

impl OutputFile {
    /// Finds out how the path is to be written, and fails if it cannot be.
    pub fn open(path: impl AsRef<Path>) -> io::Result<Self> {
        Target::open(path.as_ref()).map(Self)
    }

    /// Whether what is written is seen at once, as in a pipe.
    pub fn is_stream(&self) -> bool {
        matches!(self.0, Target::Stream(_))
    }

    /// Makes what was written the contents of the file. Without this call it is dropped.
    pub fn commit(self) -> io::Result<()> {
        self.finish(|draft, path| fs::rename(draft, path))
    }

    /// As [`commit`](Self::commit), but a file that has appeared since the start is kept.
    pub(crate) fn commit_new(self) -> io::Result<()> {
        self.finish(|draft, path| match fs::hard_link(draft, path) {
            Err(error) if error.kind() != ErrorKind::AlreadyExists => fs::rename(draft, path),
            _ => Ok(()),
        })
    }

    /// Removes the drafts of all files in this process, for a program that is about to die.
    pub fn discard_all() {
        for path in drafts().drain(..) {
            let _ = fs::remove_file(path);
        }
    }

    fn finish(mut self, place: fn(&Path, &Path) -> io::Result<()>) -> io::Result<()> {
        self.writer()?;
        match self.0 {
            Target::Stream(_) | Target::Replaced { draft: None, .. } => Ok(()),
            Target::Replaced { path, draft: Some(draft), .. } => {
                draft.file.sync_data()?;
                place(&draft.path, &path)
            }
            Target::Overwritten { mut file, mut spool } => {
                spool.rewind()?;
                let length = io::copy(&mut spool, &mut file)?;
                file.set_len(length)?;
                file.sync_data()
            }
        }
    }

    fn writer(&mut self) -> io::Result<&mut File> {
        Ok(match &mut self.0 {
            Target::Stream(file) | Target::Overwritten { spool: file, .. } => file,
            Target::Replaced { draft: Some(draft), .. } => &mut draft.file,
            Target::Replaced { path, old, draft } => {
                &mut draft.insert(Draft::beside(path, old.as_deref())?).file
            }
        })
    }
}

impl Write for OutputFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer()?.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Target {
    fn open(path: &Path) -> io::Result<Self> {
        let mut path = std::path::absolute(path)?;
        for _ in 0..MOST_LINKS {
            if let Some(descriptor) = open_descriptor(&path)? {
                return Ok(Self::Stream(descriptor));
            }
            let Ok(link) = fs::read_link(&path) else { break };
            path.pop();
            path.push(link);
        }

        // Opening shows a folder, a loop of links and a lack of permission.
        let file = match File::options().write(true).open(&path) {
            Err(error) if error.kind() == ErrorKind::NotFound && names_a_file(&path) => {
                Draft::beside(&path, None)?;
                return Ok(Self::Replaced { path, old: None, draft: None });
            }
            opened => opened?,
        };

        let old = file.metadata()?;
        if !old.is_file() {
            Ok(Self::Stream(file))
        } else if !has_other_names(&old) && Draft::beside(&path, Some(&old)).is_ok() {
            Ok(Self::Replaced { path, old: Some(old.into()), draft: None })
        } else {
            Ok(Self::Overwritten { file, spool: tempfile::tempfile()? })
        }
    }
}

fn names_a_file(path: &Path) -> bool {
    !path.as_os_str().to_string_lossy().ends_with(std::path::is_separator)
}

/// A hidden file in the folder of its target. It is removed when this is dropped.
#[derive(Debug)]
struct Draft {
    file: File,
    path: PathBuf,
}

fn drafts() -> MutexGuard<'static, Vec<PathBuf>> {
    static DRAFTS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());
    DRAFTS.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Draft {
    /// It gets the owner and the mode of the `old` file, or else those of any new one.
    fn beside(target: &Path, old: Option<&Metadata>) -> io::Result<Self> {
        let mut options = File::options();
        options.write(true).create_new(true);
        #[cfg(unix)]
        if old.is_some() {
            // No one may open it before it has the mode of the old file.
            std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
        }

        let mut all = drafts();
        let folder = target.parent().unwrap_or(target);
        let made = tempfile::Builder::new().prefix(".jas-").make_in(folder, |at| options.open(at));
        // The error would name the draft, of which the user knows nothing.
        let (file, path) = made.map_err(|error| io::Error::from(error.kind()))?.keep()?;
        all.push(path.clone());
        drop(all);

        let draft = Self { file, path };
        if let Some(old) = old {
            #[cfg(unix)]
            {
                use std::os::unix::fs::{MetadataExt, fchown};
                fchown(&draft.file, Some(old.uid()), Some(old.gid()))?;
            }
            draft.file.set_permissions(old.permissions())?;
        }
        Ok(draft)
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.path);
        drafts().retain(|path| *path != self.path);
    }
}

#[cfg(unix)]
fn has_other_names(file: &Metadata) -> bool {
    std::os::unix::fs::MetadataExt::nlink(file) > 1
}

#[cfg(not(unix))]
fn has_other_names(_: &Metadata) -> bool {
    false
}

/// The open descriptor that this path stands for, if it is an entry of a process's `fd` folder.
#[cfg(unix)]
fn open_descriptor(path: &Path) -> io::Result<Option<File>> {
    use std::os::fd::AsFd;

    let Some(Ok(folder)) = path.parent().map(fs::canonicalize) else { return Ok(None) };
    let is_portable = folder == Path::new("/dev/fd");
    if !(is_portable || folder.starts_with("/proc") && folder.ends_with("fd")) {
        return Ok(None);
    }

    // A copy of the descriptor shares its position. Opening the file anew can only append.
    let is_own = is_portable || fs::canonicalize("/proc/self").is_ok_and(|p| folder.starts_with(p));
    Ok(Some(match path.file_name().and_then(|name| name.to_str()) {
        Some("1") if is_own => io::stdout().as_fd().try_clone_to_owned()?.into(),
        Some("2") if is_own => io::stderr().as_fd().try_clone_to_owned()?.into(),
        _ => File::options().append(true).open(path)?,
    }))
}

#[cfg(not(unix))]
fn open_descriptor(_: &Path) -> io::Result<Option<File>> {
    Ok(None)
}

#[cfg(all(test, unix))]
mod tests {
    use std::os::unix::fs::{PermissionsExt, symlink};

    use super::*;

    fn write(path: &Path, text: &str) {
        let mut file = OutputFile::open(path).unwrap();
        file.write_all(text.as_bytes()).unwrap();
        file.commit().unwrap();
    }

    fn read(path: &Path) -> String {
        fs::read_to_string(path).unwrap()
    }

    #[test]
    fn links_and_modes_stay() {
        let folder = tempfile::tempdir().unwrap();
        let [real, soft, hard] = ["real", "soft", "hard"].map(|name| folder.path().join(name));

        symlink("real", &soft).unwrap();
        write(&soft, "through a dangling link");
        fs::set_permissions(&real, fs::Permissions::from_mode(0o640)).unwrap();
        write(&soft, "second, and long");
        assert!(soft.is_symlink() && read(&real) == "second, and long");
        assert_eq!(real.metadata().unwrap().permissions().mode() & 0o777, 0o640);

        fs::hard_link(&real, &hard).unwrap();
        write(&hard, "third");
        assert_eq!(read(&real), "third");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 3);
    }

    #[test]
    fn nothing_changes_before_the_commit() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("file");
        write(&path, "old");

        let mut file = OutputFile::open(&path).unwrap();
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
        file.write_all(b"new").unwrap();
        drop(file);
        assert_eq!(read(&path), "old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[test]
    fn bad_paths_fail_at_once() {
        let folder = tempfile::tempdir().unwrap();
        symlink("loop", folder.path().join("loop")).unwrap();
        for name in ["", "missing/file", "folder/", "loop"] {
            assert!(OutputFile::open(folder.path().join(name)).is_err(), "{name}");
        }
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn a_descriptor_is_appended_to() {
        use std::os::fd::AsRawFd;

        let mut log = tempfile::NamedTempFile::new().unwrap();
        log.write_all(b"earlier ").unwrap();
        write(Path::new(&format!("/proc/self/fd/{}", log.as_raw_fd())), "later");
        assert_eq!(read(log.path()), "earlier later");
    }
}
