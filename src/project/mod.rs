//! Files on disk: finding them, reading the package that configures each, and checking them in the order of their
//! imports. The command line and the language server both work through a [`Workspace`].

mod analysis;
mod api;
mod audit;
mod basis;
mod changes;
mod cycle;
mod deadlock;
mod dependencies;
mod discover;
mod files;
mod fixes;
mod formatting;
pub(crate) mod from_source;
#[cfg(fuzzing)]
pub(crate) mod fuzzing;
mod generated;
mod kind;
mod libraries;
mod linting;
mod modules;
mod moves;
mod named_files;
mod names;
mod neighbours;
mod offer;
mod package;
mod packages;
mod preferences;
mod queries;
mod read;
pub(crate) mod remedy;
mod requests;
mod results;
mod run;
mod schedule;
mod scope;
mod search;
mod snapshot;
pub(crate) mod sources;
mod stamps;
mod timings;
mod walk;

pub(crate) use basis::Basis;
pub(crate) use changes::Rescan;
pub(crate) use dependencies::{library_modules, outlines, subjects};
pub(crate) use fixes::{applied_to_package, combined};
pub(crate) use formatting::{FormatSettings, StyleChoice};
pub(crate) use kind::{FileKind, PREFERENCES};
pub(crate) use linting::Linting;
pub(crate) use moves::{Imported, Move};
pub(crate) use names::{Declarations, Declared, Mentions};
pub(crate) use package::{PackageWord, is_module_name, is_package_file, package_word};
#[cfg(fuzzing)]
pub use results::read_results;
pub(crate) use walk::{Target, find_files_with};

use crate::check::Gap;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::Severity;
use crate::diagnostic::codes::check::NOT_CHECKED;
use crate::libraries::{Cache, Indexes};
use crate::pipeline::Checked;
use crate::source::GhcVersion;
use crate::source::Span;
use crate::syntax::Parsed;
use crate::syntax::extensions::Flag;
use files::Disk;
use libraries::Libraries;
use modules::Units;
use packages::Folders;
use rustc_hash::FxHashMap;
use scope::{Scope, ScopeKey};
pub use search::{BadQuery, Match};
use std::collections::BTreeSet;
use std::num::NonZeroUsize;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::{fmt, io};

/// The Haskell projects on disk, read as their builds would read them, and what has been learnt about them.
///
/// It reads nothing until asked, and runs no other program. After a [change](Workspace::invalidate) it checks again
/// only the modules that can see it.
///
/// ```
/// use std::path::Path;
///
/// let mut workspace = offside::Workspace::new();
/// workspace.set_text(Path::new("/demo/Shapes.hs"), Some("module Shapes where\nsides = 4 :: Int\n".into()));
/// workspace.set_text(Path::new("/demo/Main.hs"), Some("import Shapes\nmain = putStrLn sides\n".into()));
/// let analysis = workspace.analyse(Path::new("/demo/Main.hs"))?;
/// assert_eq!(analysis.diagnostics()[0].code, "type-mismatch");
/// # Ok::<(), offside::Unreadable>(())
/// ```
#[derive(Default)]
pub struct Workspace {
    config: Config,
    // Each `Arc` is shared with the snapshots, until `detach`.
    unsaved: Arc<FxHashMap<PathBuf, Arc<str>>>,
    disk: Arc<Disk>,
    folders: Arc<Folders>,
    scopes: Arc<Mutex<FxHashMap<ScopeKey, Arc<Scope>>>>,
    units: Arc<Mutex<Units>>,
    indexes: Arc<Indexes>,
    libraries: Arc<Mutex<FxHashMap<ScopeKey, Arc<Libraries>>>>,
    notices: Arc<Mutex<BTreeSet<String>>>,
    /// How many times a module has been checked.
    checks: Arc<AtomicUsize>,
    /// While it is set, no further module is begun.
    pub(crate) cancellation: Arc<AtomicBool>,
}

/// What the user asked for. It applies on top of each package file.
#[derive(Clone, Debug, Default)]
pub(crate) struct Config {
    pub(crate) syntax_only: bool,
    pub(crate) linting: Linting,
    /// The groups of hints to turn on, beside those that the settings do.
    pub(crate) lint_groups: Vec<String>,
    pub(crate) no_project: bool,
    pub(crate) all_extensions: bool,
    pub(crate) extensions: Vec<Flag>,
    /// Each is `NAME` or `NAME=TEXT`.
    pub(crate) defines: Vec<String>,
    pub(crate) include_dirs: Vec<PathBuf>,
    /// GHC's flags, such as `-Wall`.
    pub(crate) warnings: Vec<String>,
    /// Whether nothing is going to change, so that no report need be kept.
    pub(crate) runs_once: bool,
    /// `None` leaves it to the index.
    pub(crate) ghc_version: Option<GhcVersion>,
    /// One for each core if `None`.
    pub(crate) threads: Option<NonZeroUsize>,
    /// Whether to give a notice on how long the work took.
    pub(crate) timings: bool,
    /// Where the results of checks are kept for later runs, if they are.
    pub(crate) results: Option<Cache>,
}

/// All that is known of one module.
#[derive(Debug)]
pub struct Analysis {
    pub(crate) text: String,
    pub(crate) parsed: Parsed,
    /// `None` if only the syntax was checked.
    pub(crate) checked: Option<Checked>,
    /// Of every stage, in source order.
    pub(crate) diagnostics: Vec<Diagnostic>,
}

/// What there is to say about one file.
#[derive(Clone, Debug, Default)]
pub struct Report {
    pub(crate) path: PathBuf,
    /// It may be left empty if there are no diagnostics.
    pub(crate) text: String,
    pub(crate) diagnostics: Vec<Diagnostic>,
    pub(crate) standing: Standing,
    /// What its `not-checked` note is about.
    pub(crate) gaps: Vec<Gap>,
}

/// What part a file has in its project.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Standing {
    #[default]
    Module,
    /// A search of a folder found it, and no component claims it.
    Unclaimed,
    /// A package file, a project file or `offside.toml`.
    Settings,
}

/// A settings file that has something wrong.
#[derive(Debug)]
struct Document {
    path: PathBuf,
    text: String,
    diagnostics: Vec<Diagnostic>,
}

impl Document {
    fn of_problems(path: &Path, text: &str, diagnostics: &[Diagnostic]) -> Option<Arc<Document>> {
        (!diagnostics.is_empty()).then(|| {
            Document {
                path: path.to_owned(),
                text: text.to_owned(),
                diagnostics: diagnostics.to_vec(),
            }
            .into()
        })
    }

    /// Its path is relative if that of the `module` that led to it is.
    fn report(&self, module: &Path) -> Report {
        Report {
            path: shown_like(module, &self.path),
            text: self.text.clone(),
            diagnostics: self.diagnostics.clone(),
            standing: Standing::Settings,
            gaps: Vec::new(),
        }
    }
}

/// An absolute path, from the working folder if `model` is given so.
fn shown_like(model: &Path, path: &Path) -> PathBuf {
    let folder = std::env::current_dir().ok().filter(|_| model.is_relative());
    let relative = folder.and_then(|folder| path.strip_prefix(folder).ok());
    relative.unwrap_or(path).to_owned()
}

/// A file that cannot be read.
#[derive(Debug)]
pub struct Unreadable {
    path: PathBuf,
    error: io::Error,
}

impl Unreadable {
    fn new(path: &Path, error: io::Error) -> Unreadable {
        Unreadable {
            path: path.to_owned(),
            error,
        }
    }

    fn is_bug(&self) -> bool {
        self.error.get_ref().is_some_and(|cause| cause.is::<Bug>())
    }

    /// A warning at the top of the file, if the cause is a panic.
    pub(crate) fn report_of_bug(self) -> Option<Report> {
        let warning = Diagnostic::new(
            Severity::Warning,
            NOT_CHECKED,
            Span::at(0),
            self.to_string(),
        );
        self.is_bug().then(|| Report {
            path: self.path,
            diagnostics: vec![warning],
            ..Report::default()
        })
    }
}

impl fmt::Display for Unreadable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let verb = if self.is_bug() { "check" } else { "read" };
        write!(f, "cannot {verb} {}: {}", self.path.display(), self.error)
    }
}

impl std::error::Error for Unreadable {}

/// A panic.
#[derive(Debug)]
pub(crate) struct Bug;

impl fmt::Display for Bug {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("this is a bug in offside; please report it, with the file")
    }
}

impl std::error::Error for Bug {}

/// A fault in one module must not keep the others from being checked.
fn confined<T>(work: impl FnOnce() -> io::Result<T>) -> io::Result<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|_| Err(io::Error::other(Bug)))
}

/// A panic is reported where it happens, so a poisoned lock needs no second one.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(test)]
pub(crate) mod tests;
