//! The `jas` command as a library, for programs that take the same arguments.
//!
//! A command reads its files through a `Session`, calls jas-apps and returns an `Answer`. Only
//! then is anything printed, so a failure leaves no output.

mod allocator;
mod answer;
mod arguments;
mod commands;
mod failure;
mod help;
mod inline;
mod listing;
mod operand;
mod output;
mod problem;
mod progress;
mod session;
mod system;
mod watchdog;

use std::ffi::OsString;
use std::process::ExitCode;
use std::sync::Arc;

use jas_apps::cluster::{self, Team, Transport};
use jas_apps::{Checkpoint, Context};

pub use crate::allocator::Allocator;
use crate::arguments::Arguments;
use crate::failure::{Failure, Outcome};
use crate::output::Output;
use crate::session::Session;
use crate::watchdog::Watch;

/// Runs a command line, whose first word is the program's name, and gives the exit status.
///
/// The process should end afterwards: work that has passed a limit may still be running.
pub fn run(words: impl IntoIterator<Item = impl Into<OsString>>) -> ExitCode {
    run_on(None, words).0
}

/// As [`run`], on one of several ranks. It also says whether all of them have ended together.
pub fn run_on(
    ranks: Option<Arc<dyn Transport>>,
    words: impl IntoIterator<Item = impl Into<OsString>>,
) -> (ExitCode, bool) {
    let is_first = ranks.as_ref().is_none_or(|ranks| ranks.rank() == 0);
    let mut arguments = match Arguments::read(words.into_iter().map(Into::into)) {
        Ok(arguments) => arguments,
        Err(error) => {
            let _ = is_first.then(|| error.print());
            return (ExitCode::from(if is_first && error.use_stderr() { 2 } else { 0 }), true);
        }
    };
    if !is_first {
        (arguments.flags.quiet, arguments.flags.verbose) = (true, false);
    }
    let (outcome, has_ended) = watchdog::supervise(&arguments.flags.clone(), move |watch| {
        let Some(ranks) = ranks else { return execute(arguments, watch) };
        let (team, context) = Team::join(ranks, Context::current())?;
        let outcome = context.run(|| execute(arguments, watch));
        let others = team.leave(outcome.as_ref().map_or_else(Failure::to_result, |()| Ok(())));
        outcome.and(others.map_err(Failure::from))
    });
    // Rank 0 speaks for all, unless this one has had to leave without them.
    match outcome {
        Err(failure) if is_first || !has_ended => (failure.report(), has_ended),
        _ => (ExitCode::SUCCESS, has_ended),
    }
}

fn execute(Arguments { command, flags, problem }: Arguments, watch: &Watch) -> Outcome<()> {
    let output = Output::open(flags.output.as_deref(), &flags, watch)?;
    let mut context = Context::current();
    let session = Session::new(flags, watch)?;
    if let Some(path) = &session.flags.checkpoint {
        let checkpoint = Checkpoint::open(path, problem.fetch()?)?;
        let checkpoint =
            session.flags.checkpoint_interval.into_iter().fold(checkpoint, Checkpoint::every);
        if let steps @ 1.. = checkpoint.resumed_steps() {
            session.note(&format!("resuming from {} with {steps} finished steps", path.display()));
        }
        context = context.checkpoint(watch.checkpoint.get_or_init(|| checkpoint));
    } else if cluster::ranks() > 1 {
        problem.fetch()?;
    }
    let answer = context.run(|| command.run(&session))?;
    watch.save()?;
    // No rank prints while another may still fail.
    cluster::barrier()?;
    // The process ends next, which is faster than freeing millions of numbers.
    let answer = std::mem::ManuallyDrop::new(answer);
    output.deliver(|out| answer.write(&session.flags, out))
}
