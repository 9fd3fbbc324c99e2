//! What would give a module the libraries that it lacks.

use super::{Workspace, read};
use crate::check::Gap;
use crate::libraries::Provenance;
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Remedy {
    /// Its package has no index.
    Index,
    /// The index is of the source that was on disk.
    Download,
    /// The source was asked for, and did not come.
    Supply,
    /// The index is of what GHC has built.
    Build,
    /// It lies beside a package, and no component claims it.
    Claim,
    /// It is in no package, and has no index.
    Package,
    /// It is in no package, and its index has all that is installed.
    Install,
}

/// Whether a better index might let a module be checked in full, by the first cause that it is not.
pub(crate) fn may_help(gap: Option<&Gap>) -> bool {
    matches!(
        gap,
        Some(Gap::Import(_) | Gap::Library(_) | Gap::Version(_))
    )
}

impl Workspace {
    /// What would help some modules, each with the dependencies that are missing for want of it.
    /// There is nothing for a module whose index lacks nothing.
    pub(crate) fn remedies(&self, modules: &[PathBuf]) -> Vec<(Remedy, BTreeSet<String>)> {
        let mut remedies: BTreeMap<Remedy, BTreeSet<String>> = BTreeMap::new();
        for (remedy, missing) in modules.iter().filter_map(|it| self.remedy(it)) {
            remedies.entry(remedy).or_default().extend(missing);
        }
        remedies.into_iter().collect()
    }

    fn remedy(&self, module: &Path) -> Option<(Remedy, Vec<String>)> {
        if self.config.no_project {
            return None;
        }
        let unit = self.unit(self.module_at(&read::absolute(module)));
        let view = &self.libraries(&unit.path, unit.home()).view;
        let provenance = view.set().provenance();
        let owner = unit.owner().filter(|it| !it.package.is_script());
        let names_dependencies = owner.is_some_and(|it| !it.component().dependencies.is_empty());
        let is_stray = unit.owner().is_none() && !unit.home().packages.is_empty();
        let remedy = match provenance {
            _ if is_stray && unit.path.file_stem().is_some_and(|it| it == "Setup") => return None,
            Provenance::Embedded if names_dependencies => Remedy::Index,
            Provenance::Embedded if is_stray => Remedy::Claim,
            Provenance::Embedded => Remedy::Package,
            _ if !names_dependencies => Remedy::Install,
            _ if view.missing().is_empty() => return None,
            Provenance::Source { was_fetched: true } => Remedy::Supply,
            Provenance::Source { was_fetched: false } => Remedy::Download,
            Provenance::Ghc => Remedy::Build,
        };
        Some((remedy, view.missing().to_vec()))
    }
}

/// How many libraries a hint names.
const NAMED: usize = 6;

/// The first few of some libraries, and how many more there are.
pub(crate) fn listed<'a>(names: impl ExactSizeIterator<Item = &'a String>) -> String {
    let more = names.len().saturating_sub(NAMED);
    let first: Vec<&str> = names.take(NAMED).map(String::as_str).collect();
    match more {
        0 => first.join(", "),
        _ => format!("{} and {more} more", first.join(", ")),
    }
}

/// What to tell the user of one of the [remedies](Workspace::remedies).
pub(crate) fn advice((remedy, libraries): &(Remedy, BTreeSet<String>)) -> String {
    let names = listed(libraries.iter());
    match remedy {
        Remedy::Index => "for the libraries, run `offside index --download`".to_owned(),
        Remedy::Download => {
            format!("the index lacks {names}; run `offside index --download`")
        }
        Remedy::Supply => {
            format!("the index lacks {names}, whose source was not to be had; `offside index` says why")
        }
        Remedy::Build => format!(
            "the index lacks {names}; run `offside index --download`, or build the dependencies and index again"
        ),
        Remedy::Claim => {
            "a file that no component claims has only the libraries that come with GHC; list it in a package file".to_owned()
        }
        Remedy::Package => {
            "for files in no package, run `offside index` where GHC has their libraries installed, or name those in a `.cabal` file and run `offside index --download`".to_owned()
        }
        Remedy::Install => {
            "files in no package have only the libraries that GHC has installed; name others in a `.cabal` file, and run `offside index --download`".to_owned()
        }
    }
}
