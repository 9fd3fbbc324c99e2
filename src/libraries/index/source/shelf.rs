//! The libraries that have been read from source, in the cache.

use super::super::cache::{self, Cache, Kind, Lock};
use super::super::make::lock;
use super::super::manifest::{IndexedComponent, Subject};
use super::super::store::Observer;
use super::library::{Dependencies, Library, ReadLibrary, Recipe};
use super::members::Members;
use super::modules::{self, ReadModule};
use super::record::{self, Record, RecordedUnit, Watched};
use crate::libraries::embedded::PACKAGES;
use crate::libraries::format::unit::{self, Backing, Contents, UnitFile};
use crate::libraries::installed::files;
use crate::libraries::reading::Reading;
use crate::libraries::set::local_library;
use crate::libraries::view::View;
use crate::source::GhcVersion;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// It keeps other writers out of the cache while it lives.
pub(crate) struct Shelf<'a> {
    cache: &'a Cache,
    ghc_version: GhcVersion,
    has_written: AtomicBool,
    _lock: Lock,
}

/// What one of the project's packages needs of its index.
#[derive(Default)]
pub(crate) struct Uses {
    /// Each component as `local_unit` names it, with its dependencies.
    pub(crate) components: Vec<(String, Dependencies)>,
    /// What it reaches through the project's other packages.
    pub(crate) indirect: Vec<Arc<Library>>,
    /// The files that chose the versions, or would if they were there.
    pub(crate) settings: Vec<PathBuf>,
    /// The text of each bound on a dependency.
    pub(crate) bounds: Vec<(String, String)>,
    /// Whether nothing more could be had by asking for it.
    pub(crate) was_fetched: bool,
}

/// What was written for one package.
pub(crate) struct Outcome {
    /// How many libraries from source its index holds.
    pub(crate) libraries: usize,
    pub(crate) changed: bool,
}

impl<'a> Shelf<'a> {
    /// Waits until no other process is writing to the cache.
    pub(crate) fn open(
        cache: &'a Cache,
        ghc_version: GhcVersion,
        observer: &dyn Observer,
    ) -> Result<Shelf<'a>, String> {
        Ok(Shelf {
            cache,
            ghc_version,
            has_written: AtomicBool::new(false),
            _lock: lock(cache, observer)?,
        })
    }

    /// The embedded library of this name, which the plan has in this version.
    pub(crate) fn embedded(package: &str, version: &[u32]) -> Option<Library> {
        Some(Library::Embedded {
            position: PACKAGES.iter().position(|(name, _)| *name == package)?,
            version: version.to_vec(),
        })
    }

    /// What the modules of a library may import.
    pub(crate) fn view(&self, recipe: &Recipe) -> View {
        let dependencies = &recipe.dependencies;
        let members = Members::of(dependencies.iter().flat_map(|(_, library)| library));
        let positions = dependencies.iter().map(|(name, library)| {
            let position = library.as_ref().and_then(|it| members.position(it));
            (name.as_str(), position)
        });
        View::of_units(Arc::new(members.set(self.ghc_version)), positions)
    }

    /// The library whose source has this `digest`. Unless its file is in the cache, and whole,
    /// `read` gives its modules.
    pub(crate) fn released(
        &self,
        recipe: Recipe,
        digest: &str,
        read: impl FnOnce(&Recipe) -> Result<Vec<ReadModule>, String>,
    ) -> Result<Library, String> {
        let key = recipe.key(digest, self.ghc_version);
        let kept = match self.kept(&key) {
            Some(kept) => kept,
            None => self.write(&key, &encode(&recipe, &read(&recipe)?))?,
        };
        Ok(self.library(recipe, key, kept, Vec::new()))
    }

    /// One of the project's own libraries, which was read from the `watched` files. Its key comes
    /// from its interfaces, so an edit that leaves those alone costs its users nothing.
    pub(crate) fn own(
        &self,
        recipe: Recipe,
        modules: &[ReadModule],
        watched: Vec<PathBuf>,
    ) -> Result<Library, String> {
        let (bytes, contents) = encode(&recipe, modules);
        let key = recipe.key(&cache::key(&bytes), self.ghc_version);
        let kept = match self.kept(&key) {
            Some(kept) => kept,
            None => self.write(&key, &(bytes, contents))?,
        };
        Ok(self.library(recipe, key, kept, watched))
    }

    fn kept(&self, key: &str) -> Option<(u64, Contents)> {
        let bytes = files::read(&self.cache.path(Kind::Unit, key)).ok()?;
        Some((bytes.len() as u64, Contents::of(&bytes)?))
    }

    fn write(&self, key: &str, file: &(Vec<u8>, Contents)) -> Result<(u64, Contents), String> {
        let (bytes, contents) = file;
        self.cache.write(&self.cache.path(Kind::Unit, key), bytes)?;
        self.has_written.store(true, Ordering::Relaxed);
        Ok((bytes.len() as u64, contents.clone()))
    }

    fn library(
        &self,
        recipe: Recipe,
        key: String,
        (length, contents): (u64, Contents),
        watched: Vec<PathBuf>,
    ) -> Library {
        let backing = Backing::File(self.cache.path(Kind::Unit, &key));
        let file = UnitFile::new(backing, &recipe.package, contents.directory, Reading::ANY);
        Library::Read(Box::new(ReadLibrary {
            recipe,
            key,
            length,
            contents,
            file: Arc::new(file),
            watched,
        }))
    }

    /// Makes the index of the packages in `folder`.
    pub(crate) fn record(&self, folder: &Path, uses: &Uses) -> Result<Outcome, String> {
        let folder = files::real(folder);
        let named = uses.components.iter().flat_map(|(_, named)| named);
        let direct = named.flat_map(|(_, library)| library);
        let members = Members::of(direct.chain(&uses.indirect));
        let watch = |paths: &[PathBuf]| paths.iter().map(|it| Watched::of(it, &folder)).collect();
        let units = members.read.iter().map(|library| RecordedUnit {
            key: library.key.clone(),
            length: library.length,
            depends: members.dependencies(library),
            watched: watch(&library.watched),
        });
        let components = uses.components.iter().map(|(name, named)| {
            let positions = named.iter().map(|(name, library)| {
                let position = library.as_ref().and_then(|it| members.position(it));
                (name.clone(), position)
            });
            IndexedComponent {
                name: name.clone(),
                dependencies: positions.collect(),
                ..IndexedComponent::default()
            }
        });
        let record = Record {
            ghc_version: self.ghc_version,
            was_fetched: uses.was_fetched,
            settings: watch(&uses.settings),
            bounds: uses.bounds.clone(),
            units: units.collect(),
            components: components.collect(),
        };
        let file = record.file(&members.catalog());
        let mut changed = self.has_written.load(Ordering::Relaxed);
        let by_place = Subject::Package(folder.clone()).manifest_path(self.cache);
        let by_content = record::path_by_content(self.cache, &folder);
        for path in by_content.into_iter().chain([by_place]) {
            if files::read(&path).ok().is_none_or(|old| old != file) {
                self.cache.write(&path, &file)?;
                changed = true;
            }
        }
        Ok(Outcome {
            libraries: members.read.len(),
            changed,
        })
    }
}

fn encode(recipe: &Recipe, read: &[ReadModule]) -> (Vec<u8>, Contents) {
    let unit = local_library(&recipe.package, recipe.library.as_deref());
    unit::write(&modules::stored(&unit, read))
}
