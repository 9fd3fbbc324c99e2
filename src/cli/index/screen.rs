//! What `offside index` shows while it works, and how it is stopped.

use crate::cli::console::{Console, Stream};
use crate::cli::progress::Progress;
use crate::diagnostic::render::escape;
use crate::libraries::Observer;
use crate::project::sources::{self, Stage};
use rustc_hash::FxHashSet;
use signal_hook::consts::{SIGINT, SIGTERM};
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// Standard error, which the workers share.
pub(super) struct Screen<'a> {
    state: Mutex<State<'a>>,
    quiet: bool,
    /// The number of the signal that asked the run to stop, or 0.
    signal: Arc<AtomicUsize>,
}

struct State<'a> {
    console: &'a mut Console,
    progress: Option<Progress>,
    /// What `sources` was last at.
    stage: Option<Stage>,
    /// The packages of a project mostly have the same notes, and fail in the same way.
    said: FxHashSet<String>,
}

impl State<'_> {
    fn end_progress(&mut self) {
        self.progress.take().iter().for_each(Progress::finish);
    }
}

impl<'a> Screen<'a> {
    pub(super) fn new(console: &'a mut Console, quiet: bool) -> Screen<'a> {
        let (signal, is_second) = (Arc::default(), Arc::default());
        for number in [SIGINT, SIGTERM] {
            // If these fail, a signal ends the run at once, and the next run tidies the cache.
            _ = signal_hook::flag::register_conditional_default(number, Arc::clone(&is_second));
            _ = signal_hook::flag::register(number, Arc::clone(&is_second));
            _ = signal_hook::flag::register_usize(number, Arc::clone(&signal), number as usize);
        }
        Screen {
            state: Mutex::new(State {
                console,
                progress: None,
                stage: None,
                said: FxHashSet::default(),
            }),
            quiet,
            signal,
        }
    }

    fn state(&self) -> MutexGuard<'_, State<'a>> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn say(&self, line: &str) {
        if !self.quiet {
            self.print(line);
        }
    }

    pub(super) fn say_once(&self, line: &str) {
        if self.state().said.insert(line.to_owned()) {
            self.say(line);
        }
    }

    pub(super) fn error(&self, failure: &str) {
        if self.state().said.insert(failure.to_owned()) {
            self.print(&format!("error: {failure}"));
        }
    }

    fn print(&self, line: &str) {
        let mut state = self.state();
        state.end_progress();
        state.console.say(Stream::Error, line);
    }

    /// The last line for one package.
    pub(super) fn done(&self, has_changed: bool, what: &str) {
        let start = if has_changed {
            "indexed"
        } else {
            "up to date:"
        };
        self.say(&format!("{start} {what}"));
    }

    /// Starts a bar in the place of the last one. `template` is as indicatif takes it.
    pub(super) fn start(&self, template: &str, total: usize) {
        let wanted = !self.quiet && Stream::Error.is_terminal();
        let mut state = self.state();
        state.end_progress();
        state.progress = Some(Progress::of(template, wanted, total));
    }

    /// Everything has been tidied away, so now a signal can have its usual effect.
    pub(super) fn finish(&self) {
        self.state().end_progress();
        if self.is_interrupted() {
            let signal = self.signal.load(Ordering::Relaxed);
            _ = signal_hook::low_level::emulate_default_handler(signal as i32);
        }
    }
}

pub(super) fn libraries(count: usize) -> String {
    format!(
        "{count} {}",
        if count == 1 { "library" } else { "libraries" }
    )
}

/// A folder from the working one, if it is within that.
pub(super) fn shown(folder: &Path) -> String {
    let path = match std::env::current_dir()
        .ok()
        .and_then(|current| folder.strip_prefix(current).ok())
    {
        Some(relative) if relative.as_os_str().is_empty() => Path::new("."),
        relative => relative.unwrap_or(folder),
    };
    escape::line(&path.to_string_lossy()).to_string()
}

impl sources::Progress for Screen<'_> {
    fn advance(&self, stage: Stage, done: usize, total: usize) {
        let template = match stage {
            Stage::Planning => "choosing versions {wide_bar} {pos}/{len} packages",
            Stage::Getting => "getting {wide_bar} {pos}/{len} packages",
        };
        let is_new = self.state().stage.replace(stage) != Some(stage);
        if is_new {
            // The total grows, so the bar is wanted however small that is at first.
            self.start(template, usize::MAX);
        }
        self.state()
            .progress
            .iter()
            .for_each(|it| it.show(done, total));
    }

    fn is_interrupted(&self) -> bool {
        Observer::is_interrupted(self)
    }
}

impl Observer for Screen<'_> {
    fn waiting(&self) {
        self.say("waiting for another `offside index` to finish");
    }

    fn reading(&self, modules: usize, ghc_version: &str) {
        self.say(&format!(
            "reading {} with GHC {ghc_version}",
            crate::diagnostic::words::count(modules, "module")
        ));
        self.start("reading {wide_bar} {pos}/{len} modules", modules);
    }

    fn reading_source(&self, libraries: usize) {
        self.start("reading {wide_bar} {pos}/{len} libraries", libraries);
    }

    fn advance(&self) {
        self.state().progress.iter().for_each(Progress::advance);
    }

    fn is_interrupted(&self) -> bool {
        self.signal.load(Ordering::Relaxed) != 0
    }
}
