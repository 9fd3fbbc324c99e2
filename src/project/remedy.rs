//! What would give a module the libraries that it lacks.

use super::{Workspace, read};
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
