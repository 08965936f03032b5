//! The progress bar, and notes that must not collide with it.

use std::io::{self, IsTerminal, Write};
use std::sync::Mutex;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use jas_apps::Progress;

/// Work shorter than this shows no bar.
const DELAY: Duration = Duration::from_millis(400);
const WITH_TOTAL: &str = "{spinner} {elapsed_precise} {msg} {wide_bar} {pos}/{len}";
const WITHOUT_TOTAL: &str = "{spinner} {elapsed_precise} {msg} {pos}";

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
        if let Ok(style) = ProgressStyle::with_template(total.map_or(WITHOUT_TOTAL, |_| WITH_TOTAL))
        {
            bar.set_style(style);
        }
        bar.update(|state| {
            state.set_len(total.unwrap_or(0));
            state.set_pos(*done);
        });
        bar.set_message(stage.clone());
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
