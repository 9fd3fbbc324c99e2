//! The members of one set: every embedded library, and then those that were read from source.

use super::library::{Library, ReadLibrary};
use crate::libraries::embedded::{self, PACKAGES};
use crate::libraries::format::catalog::{Catalog, Draft, Listing, Offer};
use crate::libraries::format::unit::UnitFile;
use crate::libraries::reading::{Reading, Readings};
use crate::libraries::set::{LibrarySet, Provenance};
use crate::source::{GhcVersion, deep};
use rustc_hash::FxHashMap;
use std::sync::Arc;

#[derive(Default)]
pub(super) struct Members<'a> {
    /// Each comes after those that it depends on.
    pub(super) read: Vec<&'a ReadLibrary>,
    /// The position of each in the set, by its key.
    positions: FxHashMap<&'a str, usize>,
    /// The versions that the plan gives the embedded libraries, by their positions.
    versions: FxHashMap<usize, &'a [u32]>,
}

impl<'a> Members<'a> {
    /// These libraries, and all that they depend on.
    pub(super) fn of(roots: impl IntoIterator<Item = &'a Arc<Library>>) -> Members<'a> {
        let mut members = Members::default();
        for root in roots {
            members.add(root);
        }
        members
    }

    fn add(&mut self, library: &'a Library) {
        match library {
            Library::Embedded { position, version } => {
                self.versions.insert(*position, version);
            }
            Library::Read(read) if self.positions.contains_key(&*read.key) => {}
            Library::Read(read) => {
                for dependency in read.dependencies() {
                    deep(|| self.add(dependency));
                }
                let position = PACKAGES.len() + self.read.len();
                self.positions.insert(&read.key, position);
                self.read.push(read);
            }
        }
    }

    pub(super) fn position(&self, library: &Library) -> Option<usize> {
        match library {
            Library::Embedded { position, .. } => Some(*position),
            Library::Read(read) => self.positions.get(&*read.key).copied(),
        }
    }

    /// The positions of the libraries that one depends on.
    pub(super) fn dependencies(&self, library: &ReadLibrary) -> Vec<usize> {
        let dependencies = library.dependencies();
        dependencies.filter_map(|it| self.position(it)).collect()
    }

    pub(super) fn catalog(&self) -> Vec<u8> {
        let mut draft = Draft::of(&embedded::shared(None).catalog);
        for (&position, version) in &self.versions {
            draft.units[position].version = version.to_vec();
        }
        for library in &self.read {
            let recipe = &library.recipe;
            let listing = Listing {
                package: recipe.package.clone(),
                library: recipe.library.clone(),
                version: recipe.version.clone(),
                directory: library.contents.directory,
            };
            let names = library.contents.modules.iter().map(|(name, _)| name);
            let hidden: Vec<String> = names
                .filter(|it| !recipe.exposed.contains(*it))
                .cloned()
                .collect();
            let unit = draft.add(listing, &library.contents, &hidden);
            for (name, module) in &recipe.reexports {
                let offer = Offer {
                    unit,
                    module: *module,
                    hidden: false,
                    absent: Readings::NONE,
                };
                draft.offers.push((name.clone(), offer));
            }
        }
        draft.write()
    }

    pub(super) fn set(&self, ghc_version: GhcVersion) -> LibrarySet {
        let catalog = Catalog::open(self.catalog().into()).unwrap_or_default();
        let read = self.read.iter().map(|library| {
            let file = Arc::clone(&library.file);
            (Some(file), self.dependencies(library))
        });
        beside_embedded(catalog, read, ghc_version, false)
    }
}

/// The set that a catalog lists, from the file and the dependencies of each library that was read.
pub(in crate::libraries::index) fn beside_embedded(
    catalog: Catalog,
    read: impl IntoIterator<Item = (Option<Arc<UnitFile>>, Vec<usize>)>,
    ghc_version: GhcVersion,
    was_fetched: bool,
) -> LibrarySet {
    let embedded = embedded::shared(Some(ghc_version));
    let mut set = LibrarySet {
        catalog,
        files: embedded.files.clone(),
        depends: embedded.depends.clone(),
        reading: Reading::of(Some(ghc_version)),
        ghc_version: Some(ghc_version),
        provenance: Provenance::Source { was_fetched },
    };
    for (file, depends) in read {
        set.files.push(file);
        set.depends.push(depends);
    }
    set
}
