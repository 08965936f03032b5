//! Where the answer goes: standard output, or a file.

use std::io::{self, BufWriter, Seek, Write};
use std::path::Path;

use jas_apps::{Error, ErrorKind, OutputFile, cluster};

use crate::arguments::Flags;
use crate::failure::{Failure, Outcome};
use crate::watchdog::{Delivery, Watch};

/// More text than this waits in a temporary file.
const SPOOL_BYTES: usize = 4 << 20;
const BUFFER_BYTES: usize = 1 << 16;

enum Sink {
    /// What is written there cannot be taken back.
    Stream(Box<dyn Write>),
    File(OutputFile),
}

pub struct Output<'a> {
    sink: Sink,
    /// Under a limit a stream gets nothing until all text is made, which may itself pass the limit.
    is_held_back: bool,
    watch: &'a Watch,
}

impl<'a> Output<'a> {
    /// Opens the output before the work starts, so that a bad path costs no time.
    pub fn open(path: Option<&Path>, flags: &Flags, watch: &'a Watch) -> Outcome<Self> {
        let sink = match path.filter(|&path| path != Path::new("-")) {
            _ if cluster::rank() > 0 => Sink::Stream(Box::new(io::sink())),
            None => Sink::Stream(Box::new(io::stdout())),
            Some(path) => {
                let file = OutputFile::open(path).map_err(|error| {
                    Failure::input(format!("cannot write {}: {error}", path.display()))
                })?;
                if file.is_stream() { Sink::Stream(Box::new(file)) } else { Sink::File(file) }
            }
        };
        Ok(Self { sink, is_held_back: flags.is_limited() && cluster::rank() == 0, watch })
    }

    pub fn deliver(self, write: impl FnOnce(&mut dyn Write) -> Outcome<()>) -> Outcome<()> {
        let buffered = |sink: &mut dyn Write| {
            let mut buffer = BufWriter::with_capacity(BUFFER_BYTES, sink);
            write(&mut buffer)?;
            Ok::<_, Failure>(buffer.flush()?)
        };

        match self.sink {
            Sink::File(mut file) => {
                buffered(&mut file)?;
                begin(self.watch)?;
                Ok(file.commit()?)
            }
            Sink::Stream(mut stream) if self.is_held_back => {
                let mut text = tempfile::spooled_tempfile(SPOOL_BYTES);
                buffered(&mut text)?;
                text.rewind()?;
                begin(self.watch)?;
                io::copy(&mut text, &mut stream)?;
                Ok(stream.flush()?)
            }
            Sink::Stream(mut stream) => {
                begin(self.watch)?;
                buffered(&mut stream)
            }
        }
    }
}

/// Passes the point of no return.
fn begin(watch: &Watch) -> Outcome<()> {
    watch.display.finish();
    let mut delivery = watch.delivery();
    if let Delivery::Abandoned = *delivery {
        return Err(Error::new(ErrorKind::Cancelled, "the computation was cancelled").into());
    }
    *delivery = Delivery::Begun;
    Ok(())
}
