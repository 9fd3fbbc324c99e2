//! `offside index`.

use super::args::Index;
use super::console::{Console, Stream};
use super::progress::Progress;
use super::{Outcome, Status};
use crate::diagnostic::render::escape;
use crate::libraries::{self, Cache, Indexed, Observer, Request, Subject};
use crate::project;
use rustc_hash::FxHashSet;
use signal_hook::consts::{SIGINT, SIGTERM};
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

pub(super) fn run(arguments: &Index, console: &mut Console) -> Outcome {
    if let Some(folder) = &arguments.embed {
        return libraries::write_embedded(folder).map(|()| Status::Clean);
    }
    let cache =
        Cache::of_user().ok_or("there is no folder for the cache: set HOME or OFFSIDE_CACHE")?;
    let screen = Screen::new(console, arguments.quiet);
    let outcome = if arguments.clean {
        clean(&cache, &screen)
    } else {
        index(arguments, &cache, &screen)
    };
    screen.state().end_progress();
    // Everything has been tidied away, so now the signal can have its usual effect.
    if screen.is_interrupted() {
        _ = signal_hook::low_level::emulate_default_handler(
            screen.signal.load(Ordering::Relaxed) as i32
        );
    }
    outcome
}

fn clean(cache: &Cache, screen: &Screen<'_>) -> Outcome {
    let megabytes = libraries::clean(cache, screen)? as f64 / 1e6;
    screen.say(&format!(
        "freed {megabytes:.1} MB in {}",
        cache.folder().display()
    ));
    Ok(Status::Clean)
}

fn index(arguments: &Index, cache: &Cache, screen: &Screen<'_>) -> Outcome {
    let here = [".".into()];
    let subjects = project::subjects(if arguments.paths.is_empty() {
        &here
    } else {
        &arguments.paths[..]
    })?;
    let request = Request {
        cache,
        ghc: arguments.ghc.as_deref(),
        outlines: &project::outlines,
        observer: screen,
    };
    // The packages of a project mostly have the same notes, and with no GHC they all fail in the same way.
    let (mut said, mut status) = (FxHashSet::default(), Status::Clean);
    libraries::index(&request, &subjects, |subject, outcome| {
        screen.state().end_progress();
        match outcome {
            Ok(indexed) => {
                let notes = indexed
                    .notes
                    .iter()
                    .filter(|note| said.insert(note.to_string()));
                notes.for_each(|note| screen.say(&format!("note: {note}")));
                screen.report(subject, &indexed);
            }
            Err(failure) => {
                if said.insert(failure.clone()) {
                    screen
                        .state()
                        .console
                        .say(Stream::Error, &format!("error: {failure}"));
                }
                status = Status::Failed;
            }
        }
    })?;
    Ok(status)
}

/// Standard error, which the workers share.
struct Screen<'a> {
    state: Mutex<State<'a>>,
    quiet: bool,
    /// The number of the signal that asked the run to stop, or 0.
    signal: Arc<AtomicUsize>,
}

struct State<'a> {
    console: &'a mut Console,
    progress: Option<Progress>,
}

impl State<'_> {
    fn end_progress(&mut self) {
        self.progress.take().iter().for_each(Progress::finish);
    }
}

impl<'a> Screen<'a> {
    fn new(console: &'a mut Console, quiet: bool) -> Screen<'a> {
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
            }),
            quiet,
            signal,
        }
    }

    fn state(&self) -> MutexGuard<'_, State<'a>> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn say(&self, line: &str) {
        if !self.quiet {
            self.state().console.say(Stream::Error, line);
        }
    }

    fn report(&self, subject: &Subject, indexed: &Indexed) {
        let folder = escape::line(&shown(subject.folder()).to_string_lossy()).to_string();
        indexed
            .warnings
            .iter()
            .for_each(|warning| self.say(&format!("warning: {folder}: {warning}")));
        let what = if matches!(subject, Subject::Loose(_)) {
            "the files in no package in "
        } else {
            ""
        };
        let libraries = format!(
            "{} of GHC {}",
            libraries(indexed.units),
            indexed.ghc_version
        );
        self.say(&match indexed.changed {
            true => format!("indexed {libraries} for {what}{folder}"),
            false => format!("up to date: {libraries} for {what}{folder}"),
        });
    }
}

fn libraries(count: usize) -> String {
    format!(
        "{count} {}",
        if count == 1 { "library" } else { "libraries" }
    )
}

/// A folder from the working one, if it is within that.
fn shown(folder: &Path) -> &Path {
    match std::env::current_dir()
        .ok()
        .and_then(|current| folder.strip_prefix(current).ok())
    {
        Some(relative) if relative.as_os_str().is_empty() => Path::new("."),
        relative => relative.unwrap_or(folder),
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
        let wanted = !self.quiet && Stream::Error.is_terminal();
        self.state().progress = Some(Progress::of(
            "reading {wide_bar} {pos}/{len} modules",
            wanted,
            modules,
        ));
    }

    fn module_read(&self) {
        self.state().progress.iter().for_each(Progress::advance);
    }

    fn is_interrupted(&self) -> bool {
        self.signal.load(Ordering::Relaxed) != 0
    }
}
