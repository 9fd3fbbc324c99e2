//! What a project's dependencies are, and where their source is.

use super::selection::Unpacked;
use super::shelf::Shelf;
use super::solve::{Chosen, Solution, Source};
use super::wishes::Wishes;
use super::{Stage, parallel};
use crate::project::lock;
use crate::source::GhcVersion;
use std::collections::BTreeSet;
use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

/// The dependencies of one project. Its texts hold what others wrote, so escape them for a terminal.
#[derive(Debug)]
pub(crate) struct Plan {
    /// The folder of the project file or, if there is none, of the package.
    pub(crate) root: PathBuf,
    pub(crate) ghc_version: GhcVersion,
    /// The packages that were asked for, and all that their components need. Each comes after those that its libraries need.
    pub(crate) packages: Vec<Planned>,
    /// What is needed and cannot be had, by name.
    pub(crate) missing: Vec<Missing>,
    pub(crate) broken_bounds: Vec<BrokenBound>,
    /// What else the user should know, such as a snapshot that could not be had.
    pub(crate) notes: Vec<String>,
}

#[derive(Debug)]
pub(crate) struct Planned {
    pub(crate) name: String,
    pub(crate) version: Vec<u32>,
    /// Every flag that it declares, in lower case and in order of name.
    pub(crate) flags: Vec<(String, bool)>,
    /// For an archive, a hash of its source and its package file, the same on every machine. Otherwise it is empty.
    pub(crate) digest: String,
    pub(crate) origin: Origin,

    file: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    /// It comes with GHC, and offside has its interface.
    Embedded,
    /// It is one of the project's own.
    Local,
    /// It was unpacked into the cache, from a release or a git repository.
    Archive,
}

impl Planned {
    /// Where its source is, unless it is embedded. An archive's folder has no link, and one package file.
    pub(crate) fn folder(&self) -> Option<&Path> {
        self.package_file()?.parent()
    }

    /// Its `.cabal` file, as revised, or its `package.yaml`.
    pub(crate) fn package_file(&self) -> Option<&Path> {
        self.file.as_deref()
    }
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Missing {
    /// A package, or the address of a repository whose packages are not known.
    pub(crate) name: String,
    pub(crate) reason: String,
}

impl fmt::Display for Missing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.name, self.reason)
    }
}

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct BrokenBound {
    /// The package that has the bound, or `None` for the project's own files.
    pub(crate) user: Option<String>,
    /// Whether it is the project's or one of its packages', so that the user's code meets a version it is not for.
    pub(crate) is_own: bool,
    /// Whether the version lies below the bounds, so that it may lack what its user needs.
    pub(crate) is_too_old: bool,
    pub(crate) dependency: String,
    pub(crate) bounds: String,
    pub(crate) chosen: String,
}

impl fmt::Display for BrokenBound {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let user = self.user.as_deref().unwrap_or("the project");
        let BrokenBound {
            dependency,
            bounds,
            chosen,
            ..
        } = self;
        write!(
            f,
            "{user} asks for {dependency} {bounds}, and gets {chosen}"
        )
    }
}

impl Plan {
    /// Gets and unpacks what a solution has chosen.
    pub(super) fn carry_out(wishes: &Wishes, solution: Solution, shelf: &Shelf<'_>) -> Plan {
        let done = AtomicUsize::new(0);
        let outcomes = parallel::map(&solution.packages, shelf.threads, |chosen| {
            let outcome = planned(chosen, shelf);
            let done = done.fetch_add(1, Ordering::Relaxed) + 1;
            shelf
                .progress
                .advance(Stage::Getting, done, solution.packages.len());
            outcome
        });
        let mut plan = Plan {
            root: wishes.root.clone(),
            ghc_version: wishes.ghc,
            packages: Vec::new(),
            missing: solution.missing,
            broken_bounds: solution.broken_bounds,
            notes: wishes.notes.clone(),
        };
        for outcome in outcomes {
            match outcome {
                Ok(planned) => plan.packages.push(planned),
                Err(missing) => plan.missing.push(missing),
            }
        }
        plan.tell_of_unreachable(wishes);
        plan.missing.sort();
        plan.missing.dedup();
        plan.notes.extend(about_unrevised(&lock(&shelf.unrevised)));
        if solution.is_guess {
            let note = "the search for versions that fit gave up, so the newest were taken";
            plan.notes.push(note.to_owned());
        }
        plan
    }

    /// Names each place that cannot be reached, unless a missing package has told of it.
    fn tell_of_unreachable(&mut self, wishes: &Wishes) {
        let mut told = BTreeSet::new();
        for (place, names) in &wishes.unreachable {
            let stands_in = |it: &&Planned| {
                it.origin == Origin::Archive
                    && names.contains(&it.name)
                    && !wishes.pins.contains_key(&it.name)
            };
            for package in self.packages.iter().filter(stands_in) {
                self.notes.push(format!(
                    "the repository's {} stands in for {place}",
                    package.name
                ));
                told.insert(&place.name);
            }
            if self.missing.iter().any(|it| names.contains(&it.name)) {
                told.insert(&place.name);
            }
        }
        let places = wishes.unreachable.iter().map(|(place, _)| place);
        self.missing
            .extend(places.filter(|it| !told.contains(&it.name)).cloned());
    }
}

fn about_unrevised(releases: &BTreeSet<String>) -> Option<String> {
    let which = match (releases.first()?, releases.len() - 1) {
        (only, 0) => only.clone(),
        (first, others) => format!("{first} and {others} more"),
    };
    Some(format!(
        "for {which}, the `.cabal` file with the recorded hash or revision cannot be had, so the archive's own is read"
    ))
}

fn planned(chosen: &Chosen, shelf: &Shelf<'_>) -> Result<Planned, Missing> {
    let missing = |reason| Missing {
        name: chosen.name.clone(),
        reason,
    };
    let archive = |it: &Unpacked| (Origin::Archive, Some(it.file.clone()), it.digest.clone());
    let (origin, file, digest) = match &chosen.source {
        Source::Embedded => (Origin::Embedded, None, String::new()),
        Source::Local(file) => (Origin::Local, Some(file.clone()), String::new()),
        Source::Unpacked(unpacked) => archive(unpacked),
        Source::Release(release) => archive(&*shelf.unpack(release).map_err(missing)?),
        Source::Absent(reason) => return Err(missing(reason.clone())),
    };
    Ok(Planned {
        name: chosen.name.clone(),
        version: chosen.version.parts().to_vec(),
        flags: chosen.flags.clone().into_iter().collect(),
        digest,
        origin,

        file,
    })
}
