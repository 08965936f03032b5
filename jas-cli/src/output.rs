//! Where the answer goes: a stream, or a file that is replaced in one step.

use std::fs::{self, File};
use std::io::{self, BufWriter, Seek, Write};
use std::path::{Path, PathBuf};

use jas_core::{Error, ErrorKind, sharing};
use tempfile::TempPath;

use crate::arguments::Flags;
use crate::failure::{Failure, Outcome};
use crate::watchdog::{Delivery, Watch};

/// More text than this waits in a temporary file.
const SPOOL_BYTES: usize = 4 << 20;

pub struct Output<'a> {
    writer: Box<dyn Write>,
    /// The draft's file, and the file that it will replace.
    replacement: Option<(File, PathBuf)>,
    /// Under a limit a stream gets nothing until all text is made, which may itself pass the limit.
    is_held_back: bool,
    watch: &'a Watch,
}

impl<'a> Output<'a> {
    /// Opens the output before the work starts, so that a bad path costs no time.
    pub fn open(flags: &Flags, watch: &'a Watch) -> Outcome<Self> {
        let output = match flags.output.as_deref().filter(|&path| path != Path::new("-")) {
            _ if sharing::rank() > 0 => return Ok(Self::stream(io::sink(), watch)),
            None => Self::stream(io::stdout(), watch),
            Some(path) => Self::file(path, watch).map_err(|error| {
                Failure::input(format!("cannot write {}: {error}", path.display()))
            })?,
        };
        Ok(Self { is_held_back: flags.is_limited(), ..output })
    }

    fn stream(writer: impl Write + 'static, watch: &'a Watch) -> Self {
        Self { writer: Box::new(writer), replacement: None, is_held_back: false, watch }
    }

    fn file(path: &Path, watch: &'a Watch) -> io::Result<Self> {
        let existing = fs::metadata(path).ok();
        if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
            // A pipe or a device must be written to, not replaced.
            return Ok(Self::stream(File::create(path)?, watch));
        }
        let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
        let (file, draft) = tempfile::Builder::new()
            .prefix(".jas-")
            .make_in(target.parent().unwrap_or(&target), |path| File::create_new(path))?
            .into_parts();
        if let Some(existing) = existing {
            file.set_permissions(existing.permissions())?;
        }
        if let Delivery::Pending(slot) = &mut *watch.delivery() {
            *slot = Some(draft);
        }
        let stream = Self::stream(file.try_clone()?, watch);
        Ok(Self { replacement: Some((file, target)), ..stream })
    }

    pub fn deliver(self, write: impl FnOnce(&mut dyn Write) -> Outcome<()>) -> Outcome<()> {
        let Self { writer, replacement, is_held_back, watch } = self;
        let mut writer = BufWriter::with_capacity(1 << 16, writer);
        let Some((file, target)) = replacement else {
            if is_held_back {
                let mut text = tempfile::spooled_tempfile(SPOOL_BYTES);
                let mut buffered = BufWriter::with_capacity(1 << 16, &mut text);
                write(&mut buffered)?;
                buffered.into_inner().map_err(io::IntoInnerError::into_error)?.rewind()?;
                begin(watch)?;
                io::copy(&mut text, &mut writer)?;
            } else {
                begin(watch)?;
                write(&mut writer)?;
            }
            return Ok(writer.flush()?);
        };
        write(&mut writer)?;
        writer.flush()?;
        file.sync_data()?;
        if let Some(draft) = begin(watch)? {
            draft.persist(target).map_err(|failure| failure.error)?;
        }
        Ok(())
    }
}

/// Passes the point of no return, and gives the draft if there is one.
fn begin(watch: &Watch) -> Outcome<Option<TempPath>> {
    watch.display.finish();
    let mut delivery = watch.delivery();
    let Delivery::Pending(draft) = &mut *delivery else {
        return Err(Error::new(ErrorKind::Cancelled, "the computation was cancelled").into());
    };
    let draft = draft.take();
    *delivery = Delivery::Begun;
    Ok(draft)
}
