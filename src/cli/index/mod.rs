//! `offside index`: from the libraries that are built where all are there, and else from source.

mod compare;
mod screen;
mod source;

use super::args::Index;
use super::console::Console;
use super::{Outcome, Status};
use crate::libraries::{self, Cache, Observer, Request, Shortfall, Subject};
use crate::project::from_source::{self, Earlier};
use crate::project::{self, sources};
use crate::source::GhcVersion;
use screen::Screen;
use std::collections::BTreeSet;
use std::path::PathBuf;

pub(super) fn run(arguments: &Index, console: &mut Console) -> Outcome {
    if let Some(folder) = &arguments.embed {
        return libraries::write_embedded(folder).map(|()| Status::Clean);
    } else if let Some(other) = &arguments.compare {
        return compare::run(&subjects(arguments)?, other, console);
    }
    let cache =
        Cache::of_user().ok_or("there is no folder for the cache: set HOME or OFFSIDE_CACHE")?;
    let screen = Screen::new(console, arguments.quiet);
    let run = Run {
        arguments,
        cache: &cache,
        screen: &screen,
    };
    let outcome = if arguments.clean {
        run.clean()
    } else {
        run.index()
    };
    screen.finish();
    outcome
}

fn subjects(arguments: &Index) -> Result<Vec<Subject>, String> {
    match &arguments.paths[..] {
        [] => project::subjects(&[".".into()]),
        paths => project::subjects(paths),
    }
}

struct Run<'a> {
    arguments: &'a Index,
    cache: &'a Cache,
    screen: &'a Screen<'a>,
}

impl Run<'_> {
    fn clean(&self) -> Outcome {
        let bytes = libraries::clean(self.cache, self.screen)? + sources::clean(self.cache)?;
        let megabytes = bytes as f64 / 1e6;
        self.screen.say(&format!(
            "freed {megabytes:.1} MB in {}",
            self.cache.folder().display()
        ));
        Ok(Status::Clean)
    }

    fn index(&self) -> Outcome {
        let subjects = subjects(self.arguments)?;
        let mut status = Status::Clean;
        let mut built = subjects.clone();
        for folders in from_source::projects(&subjects) {
            let outcome = self.project(&folders);
            if self.screen.is_interrupted() {
                return Err(libraries::INTERRUPTED.to_owned());
            }
            if let Err(failure) = &outcome {
                self.screen.error(failure);
                status = Status::Failed;
            }
            if outcome != Ok(Choice::Built) {
                built.retain(|subject| !is_among(subject, &folders));
            }
        }
        Ok(status.max(self.built(&built)?))
    }

    fn request(&self) -> Request<'_> {
        Request {
            cache: self.cache,
            ghc: self.arguments.ghc.as_deref(),
            outlines: &project::outlines,
            modules: &project::library_modules,
            observer: self.screen,
        }
    }

    /// Indexes the packages of one project from source, unless what is built will do as well.
    fn project(&self, folders: &[PathBuf]) -> Result<Choice, String> {
        if self.arguments.ghc.is_some() && !self.fetches() {
            return Ok(Choice::Built);
        }
        let earlier = Earlier::of(folders);
        let as_before = earlier.ghc_version().filter(|_| !self.fetches());
        let plan = match self.built_libraries(folders)? {
            None => self.plan(folders, as_before)?,
            Some((_, lacking)) if lacking.is_empty() => return Ok(Choice::Built),
            Some((installed, _)) if self.fetches() || as_before.is_some() => {
                self.plan(folders, as_before.or(Some(installed)))?
            }
            // What GHC has is exact, so it gives way only to a plan that lacks nothing.
            Some((installed, _)) => match self.plan(folders, Some(installed)) {
                Ok(plan) if plan.missing.is_empty() && plan.broken_bounds.is_empty() => plan,
                _ => return Ok(Choice::Built),
            },
        };
        self.read(&plan, folders, &earlier)?;
        Ok(Choice::Source)
    }

    /// The GHC that would give the libraries, if there is one that will do, and those that it lacks.
    fn built_libraries(
        &self,
        folders: &[PathBuf],
    ) -> Result<Option<(GhcVersion, BTreeSet<String>)>, String> {
        let arguments = self.arguments;
        if arguments.from_source {
            return Ok(None);
        }
        let subjects: Vec<Subject> = folders.iter().cloned().map(Subject::Package).collect();
        match libraries::shortfall(&self.request(), &subjects)? {
            Shortfall::Compiler(reason) if arguments.ghc.is_some() => Err(reason),
            Shortfall::Compiler(_) => {
                if !self.fetches() {
                    self.screen.say_once(NO_COMPILER);
                }
                Ok(None)
            }
            Shortfall::Libraries(found, lacking) => {
                let is_wanted = arguments.ghc_version.is_none_or(|it| it == found);
                Ok(is_wanted.then_some((found, lacking)))
            }
        }
    }

    /// Whether the user has said where to get source from.
    fn fetches(&self) -> bool {
        self.arguments.download || self.arguments.repository.is_some()
    }

    fn built(&self, subjects: &[Subject]) -> Outcome {
        let mut status = Status::Clean;
        if subjects.is_empty() {
            return Ok(status);
        }
        let screen = self.screen;
        libraries::index(&self.request(), subjects, |subject, outcome| {
            let is_loose = matches!(subject, Subject::Loose(_));
            let indexed = match outcome {
                Ok(indexed) => indexed,
                Err(failure) => {
                    screen.error(&failure);
                    if is_loose {
                        screen.say_once(LOOSE_FILES);
                    }
                    status = Status::Failed;
                    return;
                }
            };
            for note in &indexed.notes {
                screen.say_once(&format!("note: {note}"));
            }
            let folder = screen::shown(subject.folder());
            for warning in &indexed.warnings {
                screen.say(&format!("warning: {folder}: {warning}"));
            }
            if !is_loose && !indexed.warnings.is_empty() && !self.fetches() {
                screen.say_once(OR_DOWNLOAD);
            }
            let what = if is_loose {
                "the files in no package in "
            } else {
                ""
            };
            let libraries = screen::libraries(indexed.units);
            let rest = format!(
                "{libraries} of GHC {} for {what}{folder}",
                indexed.ghc_version
            );
            screen.done(indexed.changed, &rest);
        })?;
        Ok(status)
    }
}

const LOOSE_FILES: &str = "hint: files in no package can use only the libraries that a GHC has \
    installed; name their dependencies in a `.cabal` file, and `offside index --download` needs no GHC";

const NO_COMPILER: &str =
    "note: no GHC that fits the project was found, so the source that is on disk is read";

const OR_DOWNLOAD: &str =
    "hint: `offside index --download` reads the dependencies from their source, with no build";

/// Where the index of a project comes from.
#[derive(PartialEq)]
enum Choice {
    Built,
    Source,
}

fn is_among(subject: &Subject, folders: &[PathBuf]) -> bool {
    matches!(subject, Subject::Package(folder) if folders.contains(folder))
}
