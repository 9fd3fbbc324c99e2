//! The index from source that a project has already.

use crate::libraries::{Indexes, Provenance, Subject};
use crate::project::sources::Plan;
use crate::source::GhcVersion;
use std::collections::BTreeSet;
use std::path::PathBuf;

/// It is empty if there is none, or if that is out of date.
#[derive(Default)]
pub(crate) struct Earlier {
    ghc_version: Option<GhcVersion>,
    was_fetched: bool,
    packages: BTreeSet<String>,
}

impl Earlier {
    pub(crate) fn of(folders: &[PathBuf]) -> Earlier {
        let indexes = Indexes::default();
        let mut earlier = Earlier::default();
        for folder in folders {
            let Ok(Some(set)) = indexes.set(&Subject::Package(folder.clone())) else {
                continue;
            };
            if let Provenance::Source { was_fetched } = set.provenance() {
                earlier.ghc_version = set.ghc_version();
                earlier.was_fetched |= was_fetched;
                earlier.packages.extend(set.packages().map(str::to_owned));
            }
        }
        earlier
    }

    pub(crate) fn ghc_version(&self) -> Option<GhcVersion> {
        self.ghc_version
    }

    pub(crate) fn was_fetched(&self) -> bool {
        self.was_fetched
    }

    /// The packages that it has, and that a plan needs and lacks.
    pub(crate) fn lost_by<'a>(&self, plan: &'a Plan) -> Vec<&'a String> {
        let missing = plan.missing.iter().map(|it| &it.name);
        missing.filter(|&it| self.packages.contains(it)).collect()
    }
}
