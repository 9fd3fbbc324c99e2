//! Finding the index for a file that is to be checked. This runs no program and writes nothing.

use super::cache::{Cache, Kind};
use super::manifest::{Fault, IndexedComponent, Kept, Manifest, Subject};
use super::source::record::{self, Record};
use crate::diagnostic::words::quoted;
use crate::interface::local_unit;
use crate::libraries::built::{Built, BuiltModule};
use crate::libraries::embedded::{PACKAGES, embedded};
use crate::libraries::format::catalog::Catalog;
use crate::libraries::format::unit::{Backing, Block, UnitFile};
use crate::libraries::installed::cabal::Plan;
use crate::libraries::installed::{build, files};
use crate::libraries::reading::Reading;
use crate::libraries::set::{LibrarySet, Provenance};
use crate::libraries::view::View;
use crate::source::GhcVersion;
use rustc_hash::FxHashMap;
use std::path::Path;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// The modules that a view is for.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Importer<'a> {
    Component {
        /// That of the package file.
        folder: &'a Path,
        package: &'a str,
        /// As for `local_unit`.
        component: &'a str,
        /// As for [`View::of_dependencies`].
        dependencies: &'a [String],
        /// The text of each bound on one of them.
        bounds: &'a [(String, String)],
    },
    /// The folder of a file in no package.
    Loose(&'a Path),
}

/// The indexes that have been looked for. It keeps them as they were: make a new one if they have changed.
pub(crate) struct Indexes {
    cache: Option<Cache>,
    opened: Mutex<Opened>,
}

#[derive(Default)]
struct Opened {
    indexes: FxHashMap<Subject, Outcome>,
    /// By key. The packages of a project share most of their dependencies.
    files: FxHashMap<String, Arc<UnitFile>>,
}

/// An index, or none, or why it is ignored.
type Outcome = Result<Option<Arc<Index>>, String>;

struct Index {
    manifest: Manifest,
    set: Arc<LibrarySet>,
    /// Those that an index from source was planned for. What GHC has built takes no notice of any.
    bounds: Option<Vec<(String, String)>>,
}

const DAMAGED: &str = "the index is damaged, and was ignored; run `offside index`";

fn out_of_date(reason: &str) -> String {
    format!("the index is out of date, and was ignored: {reason}; run `offside index`")
}

impl Default for Indexes {
    fn default() -> Indexes {
        Indexes::new(Cache::of_user())
    }
}

impl Indexes {
    pub(crate) fn new(cache: Option<Cache>) -> Indexes {
        Indexes {
            cache,
            opened: Mutex::default(),
        }
    }

    /// The GHC of the usable index for the package in `folder`. Its package file is to be read as that GHC would.
    pub(crate) fn ghc_version(&self, folder: &Path) -> Option<GhcVersion> {
        self.index(Subject::Package(files::real(folder)))
            .ok()??
            .set
            .ghc_version()
    }

    /// All the libraries in the index of a subject. The error is why that cannot be used.
    pub(crate) fn set(&self, subject: &Subject) -> Result<Option<Arc<LibrarySet>>, String> {
        Ok(self.index(subject.real())?.map(|it| Arc::clone(&it.set)))
    }

    /// Whether the package in `folder` is checked against libraries of the same kind and release
    /// as those of `view`, so that its types and theirs can meet.
    pub(crate) fn agrees(&self, folder: &Path, view: &View) -> bool {
        let index = self.index(Subject::Package(files::real(folder)));
        let kind = |set: &LibrarySet| (set.ghc_version, set.provenance == Provenance::Ghc);
        index
            .ok()
            .flatten()
            .map_or((None, false), |it| kind(&it.set))
            == kind(view.set())
    }

    /// The view of the index for a place or, if it has no usable one, of the libraries embedded for `stated`. With it
    /// comes what to tell the user if an index is there, but some or all of it was passed over.
    pub(crate) fn view(
        &self,
        place: Importer<'_>,
        stated: Option<GhcVersion>,
    ) -> (View, Option<String>) {
        match place {
            Importer::Loose(folder) => match self.loose_index(&files::real(folder)) {
                Ok(Some(index)) => index.loose_view(),
                outcome => (View::everything(embedded(stated)), outcome.err()),
            },
            Importer::Component {
                folder,
                package,
                component,
                dependencies,
                bounds,
            } => {
                let mut built = Built::new(folder, package, component);
                built.cache.clone_from(&self.cache);
                let (mut view, message) = match self.index(Subject::Package(files::real(folder))) {
                    Ok(Some(index)) => {
                        let name = local_unit(package, component);
                        let indexed = index
                            .manifest
                            .components
                            .iter()
                            .find(|indexed| indexed.name == name);
                        let own = indexed.and_then(|indexed| indexed.own.as_ref());
                        built.indexed = own
                            .and_then(|(kept, all)| Some((self.file(kept, package)?, all.clone())));
                        index.component_view(indexed, dependencies, bounds)
                    }
                    outcome => (
                        View::of_dependencies(embedded(stated), dependencies),
                        outcome.err(),
                    ),
                };
                view.built = Some(built);
                (view, message)
            }
        }
    }

    /// Whether looking again would find something else, as after `offside index` or a new build plan.
    pub(crate) fn have_changed(&self) -> bool {
        let known = self.opened().indexes.clone();
        known
            .iter()
            .any(|(subject, old)| match (old, self.read(subject)) {
                (Ok(Some(old)), Ok(Some(new))) => !old.is_same(&new),
                (Ok(None), Ok(None)) => false,
                (Err(old), Err(new)) => *old != new,
                _ => true,
            })
    }

    fn opened(&self) -> MutexGuard<'_, Opened> {
        self.opened.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The nearest in `folder` or above it.
    fn loose_index(&self, folder: &Path) -> Outcome {
        for (levels, indexed) in folder.ancestors().enumerate() {
            let Some(index) = self.index(Subject::Loose(indexed.to_owned()))? else {
                continue;
            };
            let mut nearer = folder
                .ancestors()
                .take(levels)
                .map(|it| it.join(&index.manifest.environment_name));
            return match nearer.find(|file| file.is_file()) {
                Some(file) => Err(format!(
                    "the index does not cover {}; run `offside index` there",
                    file.display()
                )),
                None => Ok(Some(index)),
            };
        }
        Ok(None)
    }

    fn index(&self, subject: Subject) -> Outcome {
        let known = self.opened().indexes.get(&subject).cloned();
        let outcome = known.unwrap_or_else(|| {
            let outcome = self.read(&subject);
            // If two threads have both read it, they must still agree on one.
            self.opened()
                .indexes
                .entry(subject)
                .or_insert(outcome)
                .clone()
        });
        match outcome {
            Ok(Some(index)) if index.set.is_damaged() => Err(DAMAGED.to_owned()),
            outcome => outcome,
        }
    }

    fn read(&self, subject: &Subject) -> Outcome {
        let Some(cache) = &self.cache else {
            return Ok(None);
        };
        let mut path = subject.manifest_path(cache);
        let mut content = Manifest::content(&path);
        // An index from source serves the same package in any folder.
        if let (Err(Fault::Absent), Subject::Package(folder)) = (&content, subject)
            && let Some(other) = record::path_by_content(cache, folder)
        {
            content = Manifest::content(&other);
            path = other;
        }
        let built = match content {
            Ok(content) if Record::is_in(&content) => {
                return self.read_from_source(&content, subject.folder());
            }
            content => content.and_then(|content| Manifest::decode(&content)),
        };
        match built {
            Ok((manifest, catalog)) => self.read_built(manifest, catalog, subject),
            Err(Fault::Absent) => Ok(None),
            Err(Fault::Damaged | Fault::FromSource) => Err(DAMAGED.to_owned()),
            Err(Fault::OtherRelease) => Err(out_of_date("another release of offside made it")),
            Err(Fault::Unreadable(error)) => {
                Err(format!("cannot read the index {}: {error}", path.display()))
            }
        }
    }

    fn read_from_source(&self, content: &[u8], folder: &Path) -> Outcome {
        let (record, catalog) = Record::decode(content).ok_or(DAMAGED)?;
        if let Some(changed) = record.settings.iter().find(|it| !it.is_current(folder)) {
            let name = files::name(&changed.path);
            return Err(out_of_date(&format!("{name} has changed")));
        }
        let catalog = Catalog::open(catalog.into())
            .filter(|it| it.units.len() == PACKAGES.len() + record.units.len())
            .ok_or(DAMAGED)?;
        let mut read: Vec<(Option<Arc<UnitFile>>, Vec<usize>)> = Vec::new();
        for (unit, listing) in record
            .units
            .into_iter()
            .zip(&catalog.units[PACKAGES.len()..])
        {
            let is_there = |position: &usize| {
                let among_read = position.checked_sub(PACKAGES.len());
                among_read.is_none_or(|it| read[it].0.is_some())
            };
            let is_current = unit.depends.iter().all(is_there)
                && unit.watched.iter().all(|it| it.is_current(folder));
            let is_whole = |path: &Path| path.metadata().is_ok_and(|it| it.len() == unit.length);
            let file = self
                .unit_file(&unit.key, &listing.package, listing.directory, is_whole)
                .ok_or(DAMAGED)?;
            read.push((is_current.then_some(file), unit.depends));
        }
        let set = record::beside_embedded(catalog, read, record.ghc_version, record.was_fetched);
        let manifest = Manifest {
            ghc_version: record.ghc_version,
            components: record.components,
            ..Manifest::default()
        };
        Ok(Some(Arc::new(Index {
            bounds: Some(record.bounds),
            manifest,
            set: Arc::new(set),
        })))
    }

    fn read_built(&self, manifest: Manifest, catalog: Vec<u8>, subject: &Subject) -> Outcome {
        if let Some(change) = change(&manifest, subject) {
            return Err(out_of_date(&change));
        }
        let catalog = Catalog::open(catalog.into())
            .filter(|it| it.units.len() == manifest.units.len())
            .ok_or(DAMAGED)?;
        let mut files: Vec<Option<Arc<UnitFile>>> = Vec::new();
        for (unit, listing) in manifest.units.iter().zip(&catalog.units) {
            let is_current = unit.depends.iter().all(|&other| files[other].is_some())
                && unit
                    .built
                    .iter()
                    .flatten()
                    .all(|module| module.is_current());
            let file = is_current.then(|| self.file(&unit.file, &listing.package));
            // The file of a unit built in place is removed when a later one is made.
            if matches!(file, Some(None)) && unit.built.is_none() {
                return Err(DAMAGED.to_owned());
            }
            files.push(file.flatten());
        }
        let set = LibrarySet {
            catalog,
            files,
            depends: manifest.units.iter().map(|it| it.depends.clone()).collect(),
            reading: Reading::ANY,
            ghc_version: Some(manifest.ghc_version),
            provenance: Provenance::Ghc,
        };
        Ok(Some(Arc::new(Index {
            bounds: None,
            manifest,
            set: Arc::new(set),
        })))
    }

    fn file(&self, kept: &Kept, package: &str) -> Option<Arc<UnitFile>> {
        let is_whole = |path: &Path| kept.seen.matches(path);
        self.unit_file(&kept.key, package, kept.directory, is_whole)
    }

    fn unit_file(
        &self,
        key: &str,
        package: &str,
        directory: Block,
        is_whole: impl FnOnce(&Path) -> bool,
    ) -> Option<Arc<UnitFile>> {
        if let Some(file) = self.opened().files.get(key) {
            return Some(Arc::clone(file));
        }
        let path = Some(self.cache.as_ref()?.path(Kind::Unit, key)).filter(|it| is_whole(it))?;
        let file = UnitFile::new(Backing::File(path), package, directory, Reading::ANY);
        let mut opened = self.opened();
        let file = opened.files.entry(key.to_owned()).or_insert(Arc::new(file));
        Some(Arc::clone(file))
    }
}

/// What has happened that may have changed the installed units that a folder uses.
fn change(manifest: &Manifest, subject: &Subject) -> Option<String> {
    if let Some(stamp) = manifest.stamps.iter().find(|stamp| !stamp.is_current()) {
        return Some(format!("{} has changed", stamp.path.display()));
    }
    if let Subject::Package(folder) = subject {
        let mut traces = build::traces(folder);
        traces.sort();
        if traces != manifest.traces {
            return Some("the project is now built in another way".to_owned());
        }
    }
    // cabal plans again for many reasons, such as to run the tests, and mostly chooses the same units.
    let (stamp, ids) = manifest
        .plan
        .as_ref()
        .filter(|(stamp, _)| !stamp.is_current())?;
    let is_kept =
        Plan::read(&stamp.path).is_ok_and(|plan| ids.iter().all(|id| plan.library(id).is_some()));
    (!is_kept).then(|| "the build plan has changed".to_owned())
}

impl Index {
    /// Both must have been read by one [`Indexes`], which opens the file of a unit only once.
    fn is_same(&self, other: &Index) -> bool {
        let addresses = |index: &Index| -> Vec<Option<*const UnitFile>> {
            let files = index.set.files.iter();
            files.map(|it| it.as_ref().map(Arc::as_ptr)).collect()
        };
        self.manifest == other.manifest
            && self.bounds == other.bounds
            && self.set.provenance == other.set.provenance
            && addresses(self) == addresses(other)
    }

    /// Whether a unit is only an installed copy of one of the project's libraries.
    fn stands_in(&self, unit: usize) -> bool {
        let modules = self
            .manifest
            .units
            .get(unit)
            .and_then(|it| it.built.as_ref());
        modules.is_some_and(|modules| modules.iter().any(BuiltModule::stands_in))
    }

    fn changed(&self, unit: usize) -> String {
        let package = quoted(&self.set.catalog.units[unit].package);
        let remedy = match self.set.provenance {
            Provenance::Source { .. } => "run",
            _ if (0..unit).any(|it| self.stands_in(it) && self.set.files[it].is_none()) => "run",
            _ => "build it, and run",
        };
        format!(
            "{package}, or a package that it uses, has changed since it was indexed; {remedy} `offside index`"
        )
    }

    /// Whether the version that was chosen for a dependency may no longer be one that is allowed.
    fn has_new_bound(&self, dependency: &str, bounds: &[(String, String)]) -> bool {
        let mut own = bounds.iter().filter(|(name, _)| name == dependency);
        let recorded = self.bounds.as_ref();
        recorded.is_some_and(|recorded| own.any(|bound| !recorded.contains(bound)))
    }

    fn loose_view(&self) -> (View, Option<String>) {
        let Some(indexed) = self.manifest.components.first() else {
            return self.component_view(None, &[], &[]);
        };
        let names: Vec<String> = indexed
            .dependencies
            .iter()
            .map(|(name, _)| name.clone())
            .collect();
        self.component_view(Some(indexed), &names, &[])
    }

    fn component_view(
        &self,
        indexed: Option<&IndexedComponent>,
        dependencies: &[String],
        bounds: &[(String, String)],
    ) -> (View, Option<String>) {
        let listings = &self.set.catalog.units;
        let mut message = None;
        let mut wanted: Vec<(&str, Option<usize>)> = Vec::new();
        for name in dependencies {
            let recorded =
                indexed.and_then(|it| it.dependencies.iter().find(|(other, _)| other == name));
            let unit = recorded.map_or_else(
                || listings.iter().position(|it| it.is_named(name)),
                |(_, unit)| *unit,
            );
            let unit = unit.filter(|&unit| !self.stands_in(unit));
            if recorded.is_none() && unit.is_none() {
                message = Some(format!(
                    "the index was made before {} was needed; run `offside index`",
                    quoted(name)
                ));
            }
            let is_read = unit.is_some_and(|unit| unit >= PACKAGES.len());
            if is_read && self.has_new_bound(name, bounds) {
                message = Some(format!(
                    "the bounds on {} have changed since it was indexed; run `offside index`",
                    quoted(name)
                ));
                wanted.push((name, None));
            } else {
                wanted.push((name, unit));
            }
        }
        wanted.extend(
            indexed
                .iter()
                .flat_map(|it| &it.others)
                .map(|(name, unit)| (name.as_str(), *unit)),
        );
        let outdated = wanted
            .iter()
            .filter_map(|(_, unit)| *unit)
            .find(|&unit| self.set.files[unit].is_none());
        let message = outdated.map(|unit| self.changed(unit)).or(message);
        (View::of_units(Arc::clone(&self.set), wanted), message)
    }
}
