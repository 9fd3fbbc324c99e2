//! A progress bar on standard error, for a run that takes long enough to need one.

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use std::sync::Once;
use std::time::Duration;

const DELAY: Duration = Duration::from_secs(1);

/// The workers count each file as it is done, since one slow file holds back the printing of all that follow it.
pub(super) struct Progress {
    /// It is hidden at first.
    bar: Option<ProgressBar>,
    reveal: Once,
}

impl Progress {
    pub(super) fn new(wanted: bool, total: usize) -> Progress {
        Progress::of("checking {wide_bar} {pos}/{len} files", wanted, total)
    }

    /// `template` is as indicatif takes it.
    pub(super) fn of(template: &str, wanted: bool, total: usize) -> Progress {
        let bar = || {
            let style = ProgressStyle::with_template(template);
            ProgressBar::with_draw_target(Some(total as u64), ProgressDrawTarget::hidden())
                .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
        };
        Progress {
            bar: (wanted && total > 1).then(bar),
            reveal: Once::new(),
        }
    }

    /// Counts one more file.
    pub(super) fn advance(&self) {
        if let Some(bar) = self.revealed_if_slow() {
            bar.inc(1);
        }
    }

    /// For work whose total grows.
    pub(super) fn show(&self, done: usize, total: usize) {
        if let Some(bar) = self.revealed_if_slow() {
            bar.set_length(total as u64);
            bar.set_position(done as u64);
        }
    }

    fn revealed_if_slow(&self) -> Option<&ProgressBar> {
        let bar = self.bar.as_ref()?;
        if bar.elapsed() >= DELAY {
            self.reveal
                .call_once(|| bar.set_draw_target(ProgressDrawTarget::stderr()));
        }
        Some(bar)
    }

    /// Takes the bar off the screen while `print` runs.
    pub(super) fn aside(&self, print: impl FnOnce()) {
        match &self.bar {
            Some(bar) => bar.suspend(print),
            None => print(),
        }
    }

    pub(super) fn finish(&self) {
        self.bar.iter().for_each(ProgressBar::finish_and_clear);
    }
}
