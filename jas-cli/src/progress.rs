//! The progress bar, and notes that must not collide with it.

use std::io::{self, IsTerminal, Write};
use std::sync::Mutex;
use std::time::{Duration, Instant};

use console::Term;
use indicatif::{ProgressBar, ProgressStyle};
use jas_apps::Progress;

/// Work shorter than this shows no bar.
const DELAY: Duration = Duration::from_millis(400);
/// A line that wraps cannot be drawn over, so these fields take no more than the terminal has.
const WITH_TOTAL: &str = "{spinner} {elapsed_precise} {msg} {wide_bar} {pos}/{len}";
const WITHOUT_BAR: &str = "{spinner} {elapsed_precise} {wide_msg}";
const WITHOUT_CLOCK: &str = "{spinner} {wide_msg}";
/// The columns of the spinner, the clock and their blanks.
const CLOCK_COLUMNS: usize = 11;
/// A shorter bar, with its blanks, shows nothing of use.
const BAR_COLUMNS: usize = 10;

/// The workers only record their progress; the watchdog draws it.
pub struct Display {
    start: Instant,
    bar: Option<ProgressBar>,
    latest: Mutex<(String, u64, Option<u64>)>,
}

impl Display {
    pub fn new(quiet: bool) -> Self {
        let bar = (!quiet && io::stderr().is_terminal()).then(ProgressBar::no_length);
        Self { start: Instant::now(), bar, latest: Mutex::default() }
    }

    pub fn is_shown(&self) -> bool {
        self.bar.is_some()
    }

    pub fn elapsed(&self) -> Duration {
        self.start.elapsed()
    }

    pub fn record(&self, progress: Progress<'_>) {
        if let Ok(mut latest) = self.latest.try_lock() {
            progress.stage.clone_into(&mut latest.0);
            (latest.1, latest.2) = (progress.done, progress.total);
        }
    }

    pub fn draw(&self) {
        let (Some(bar), Ok(latest)) = (&self.bar, self.latest.lock()) else { return };
        let (stage, done, total) = &*latest;
        // With no stage yet, the user may still be typing the input.
        if self.elapsed() < DELAY || stage.is_empty() || bar.is_finished() {
            return;
        }

        let (template, message) = layout(stage, *done, *total, Term::stderr().size().1.into());
        if let Ok(style) = ProgressStyle::with_template(template) {
            bar.set_style(style);
        }
        bar.update(|state| {
            state.set_len(total.unwrap_or(0));
            state.set_pos(*done);
        });
        bar.set_message(message);
    }

    /// Takes the bar away for good.
    pub fn finish(&self) {
        if let (Some(bar), Ok(_drawing)) = (&self.bar, self.latest.lock()) {
            bar.finish_and_clear();
        }
    }

    pub fn note(&self, text: &str) {
        let write = || _ = writeln!(io::stderr(), "jas: {text}");
        match &self.bar {
            Some(bar) if self.elapsed() > DELAY => bar.suspend(write),
            _ => write(),
        }
    }
}

/// The template and the message that show the most in this many columns. A narrow terminal loses
/// the bar, then the clock, and then the end of the stage's name.
fn layout(stage: &str, done: u64, total: Option<u64>, columns: usize) -> (&'static str, String) {
    let counts = total.map_or_else(|| done.to_string(), |total| format!("{done}/{total}"));
    let needed = CLOCK_COLUMNS + stage.chars().count() + 1 + counts.len();
    if total.is_some() && needed + BAR_COLUMNS <= columns {
        (WITH_TOTAL, stage.to_owned())
    } else if needed <= columns {
        (WITHOUT_BAR, format!("{stage} {counts}"))
    } else {
        (WITHOUT_CLOCK, format!("{counts} {stage}"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_narrow_terminal_keeps_the_counts() {
        let at = |columns| layout("degree 12", 40, Some(100), columns);
        assert_eq!(at(80), (WITH_TOTAL, "degree 12".to_owned()));
        assert_eq!(at(30), (WITHOUT_BAR, "degree 12 40/100".to_owned()));
        assert_eq!(at(20), (WITHOUT_CLOCK, "40/100 degree 12".to_owned()));
    }
}
