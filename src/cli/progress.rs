//! A progress bar on standard error, for a run that takes long enough to need one.

use indicatif::{ProgressBar, ProgressStyle};
use std::time::{Duration, Instant};

const DELAY: Duration = Duration::from_secs(1);

pub(super) struct Progress {
    /// When the run began, or `None` if no bar is wanted.
    started: Option<Instant>,
    done: u64,
    total: u64,
    bar: Option<ProgressBar>,
}

impl Progress {
    pub(super) fn new(wanted: bool, total: usize) -> Progress {
        Progress { started: wanted.then(Instant::now), done: 0, total: total as u64, bar: None }
    }

    /// Counts one more file.
    pub(super) fn advance(&mut self) {
        self.done += 1;
        if self.started.is_some_and(|started| started.elapsed() >= DELAY) {
            let make = || {
                let style = ProgressStyle::with_template("checking {wide_bar} {pos}/{len} files");
                ProgressBar::new(self.total).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
            };
            self.bar.get_or_insert_with(make).set_position(self.done);
        }
    }

    /// Takes the bar off the screen while `print` runs.
    pub(super) fn aside(&self, print: impl FnOnce()) {
        match &self.bar {
            Some(bar) => bar.suspend(print),
            None => print(),
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.bar.iter().for_each(ProgressBar::finish_and_clear);
    }
}
