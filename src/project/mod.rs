//! Files on disk: finding them, reading the package that configures each, and checking them in the order of their
//! imports. The command line and the language server both work through a [`Workspace`].

mod analysis;
mod cycles;
mod dependencies;
mod generated;
mod libraries;
mod modules;
mod neighbours;
mod package;
mod packages;
mod read;
mod schedule;
mod scope;
mod walk;
mod workspace;

pub(crate) use dependencies::{outlines, subjects};
pub(crate) use package::is_package_file;
pub(crate) use walk::{Target, find_files, find_files_with};
pub(crate) use workspace::Workspace;

use crate::check::{Checked, Gap};
use crate::diagnostic::Diagnostic;
use crate::syntax::Parsed;
use crate::syntax::extensions::Flag;
use crate::syntax::options::GhcVersion;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::{fmt, io};

/// What the user asked for. It applies on top of each package file.
#[derive(Clone, Debug, Default)]
pub(crate) struct Config {
    pub(crate) syntax_only: bool,
    pub(crate) no_project: bool,
    pub(crate) all_extensions: bool,
    pub(crate) extensions: Vec<Flag>,
    /// Each is `NAME` or `NAME=TEXT`.
    pub(crate) defines: Vec<String>,
    pub(crate) include_dirs: Vec<PathBuf>,
    /// `None` leaves it to the index.
    pub(crate) ghc_version: Option<GhcVersion>,
    /// One for each core if `None`.
    pub(crate) threads: Option<NonZeroUsize>,
}

/// All that is known of one module.
pub(crate) struct Analysis {
    pub(crate) text: String,
    pub(crate) parsed: Parsed,
    /// `None` if only the syntax was checked.
    pub(crate) checked: Option<Checked>,
    /// Of every stage, in source order.
    pub(crate) diagnostics: Vec<Diagnostic>,
}

/// What there is to say about one file.
#[derive(Debug)]
pub(crate) struct Report {
    pub(crate) path: PathBuf,
    pub(crate) text: String,
    pub(crate) diagnostics: Vec<Diagnostic>,
    pub(crate) is_package: bool,
    /// What its `not-checked` note is about.
    pub(crate) gaps: Vec<Gap>,
}

/// A file that cannot be read.
#[derive(Debug)]
pub(crate) struct Unreadable {
    path: PathBuf,
    error: io::Error,
}

impl Unreadable {
    fn new(path: &Path, error: io::Error) -> Unreadable {
        Unreadable { path: path.to_owned(), error }
    }
}

impl fmt::Display for Unreadable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "cannot read {}: {}", self.path.display(), self.error)
    }
}

/// A panic on another thread ends the run by itself, so a poisoned lock needs no second one.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Reads `text` as a `.cabal` file and as a `package.yaml`, and gives what was said about it.
#[cfg(fuzzing)]
pub fn read_package(text: &str) -> Vec<Diagnostic> {
    let read = |path: &str| package::Package::new(path.into(), text.to_owned(), GhcVersion::default()).diagnostics;
    [read("/a.cabal"), read("/package.yaml")].concat()
}

#[cfg(test)]
mod tests;
