//! Where the answer goes: a stream, or a file that is replaced in one step.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use jas_apps::{Context, Error, ErrorKind, context};
use tempfile::TempPath;

use crate::failure::{Failure, Outcome};
use crate::watchdog::{Delivery, Watch};

pub struct Output<'a> {
    writer: Box<dyn Write>,
    /// The draft's file, and the file that it will replace.
    replacement: Option<(File, PathBuf)>,
    watch: &'a Watch,
}

impl<'a> Output<'a> {
    /// Opens the output before the work starts, so that a bad path costs no time.
    pub fn open(path: Option<&Path>, watch: &'a Watch) -> Outcome<Self> {
        let Some(path) = path.filter(|&path| path != Path::new("-")) else {
            return Ok(Self { writer: Box::new(io::stdout()), replacement: None, watch });
        };
        Self::file(path, watch)
            .map_err(|error| Failure::input(format!("cannot write {}: {error}", path.display())))
    }

    fn file(path: &Path, watch: &'a Watch) -> io::Result<Self> {
        let existing = fs::metadata(path).ok();
        if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
            // A pipe or a device must be written to, not replaced.
            return Ok(Self { writer: Box::new(File::create(path)?), replacement: None, watch });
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
        Ok(Self { writer: Box::new(file.try_clone()?), replacement: Some((file, target)), watch })
    }

    pub fn deliver(self, write: impl FnOnce(&mut dyn Write) -> Outcome<()>) -> Outcome<()> {
        let Self { writer, replacement, watch } = self;
        let mut writer = BufWriter::with_capacity(1 << 16, writer);
        let Some((file, target)) = replacement else {
            begin(watch)?;
            let unlimited = Context::new().threads(context::threads());
            return unlimited.run(|| write(&mut writer)).and_then(|()| Ok(writer.flush()?));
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
