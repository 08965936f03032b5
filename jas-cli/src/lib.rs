//! The `jas` command as a library, for programs that take the same arguments.
//!
//! A command reads its files through a `Session`, calls jas-apps and returns an `Answer`. Only
//! then is anything printed, so a failure leaves no output.

mod answer;
mod arguments;
mod commands;
mod failure;
mod listing;
mod operand;
mod output;
mod progress;
mod session;
mod watchdog;

use std::ffi::OsString;
use std::process::ExitCode;

use crate::arguments::Arguments;
use crate::output::Output;
use crate::session::Session;

/// Runs a command line, whose first word is the program's name, and gives the exit status.
///
/// The process should end afterwards: work that has passed a limit may still be running.
pub fn run(words: impl IntoIterator<Item = impl Into<OsString>>) -> ExitCode {
    let Arguments { command, flags } = match Arguments::read(words.into_iter().map(Into::into)) {
        Ok(arguments) => arguments,
        Err(error) => {
            let _ = error.print();
            return ExitCode::from(if error.use_stderr() { 2 } else { 0 });
        }
    };
    let outcome = watchdog::supervise(&flags.clone(), move |watch| {
        let output = Output::open(flags.output.as_deref(), watch)?;
        let session = Session::new(flags, watch)?;
        let answer = command.run(&session)?;
        output.deliver(|out| answer.write(&session.flags, out))
    });
    outcome.map_or_else(|failure| failure.report(), |()| ExitCode::SUCCESS)
}
