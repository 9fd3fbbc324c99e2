//! The libraries that each component, or each folder in no package, may import.

use super::packages::{Home, Owner};
use super::scope::ScopeKey;
use super::{Workspace, lock};
use crate::interface::local_unit;
use crate::libraries::{Importer, View, embedded};
use crate::source::GhcVersion;
use crate::syntax::options::Define;
use std::path::Path;
use std::sync::Arc;

/// The version of GHC decides the versions of these, whatever the bounds are.
const WITH_GHC: [&str; 3] = ["base", "ghc", "template-haskell"];

pub(super) struct Libraries {
    pub(super) view: Arc<View>,
    /// The dependencies that are read from their sources, by their names in `build-depends`.
    pub(super) sources: Vec<(String, Owner)>,
    pub(super) ghc_version: Option<GhcVersion>,
    /// Cabal's macros for the version of each dependency that is known.
    pub(super) macros: Arc<Vec<Define>>,
}

impl Workspace {
    pub(super) fn libraries(&self, file: &Path, home: &Home) -> Arc<Libraries> {
        let folder = file.parent().unwrap_or(file);
        let key = home.owner.as_ref().map_or_else(
            || ScopeKey::Folder(folder.into()),
            |it| ScopeKey::Component(it.key()),
        );
        // The lock is held while reading, so that each index is opened once.
        Arc::clone(lock(&self.libraries).entry(key).or_insert_with(|| {
            let (view, sources) = home.owner.as_ref().map_or_else(
                || (self.loose_view(folder), Vec::new()),
                |owner| self.component_view(owner),
            );
            let mut macros = home.owner.as_ref().map_or_else(Vec::new, stated_versions);
            let own = sources.iter().map(|(_, source)| {
                (
                    source.package.name.as_str(),
                    source.package.version.as_slice(),
                )
            });
            macros.extend(view.versions().chain(own).flat_map(version_macros));
            let ghc_version = self
                .stated_version(folder)
                .or(view.set().ghc_version())
                .or_else(|| self.project(folder)?.ghc_version);
            Arc::new(Libraries {
                view: Arc::new(view),
                sources,
                ghc_version,
                macros: Arc::new(macros),
            })
        }))
    }

    pub(super) fn libraries_of(&self, owner: &Owner) -> Arc<Libraries> {
        self.libraries(&owner.package.path, &owner.clone().into())
    }

    fn view(&self, place: Importer<'_>, folder: &Path) -> View {
        let (view, notice) = self.indexes.view(
            place,
            self.stated_version(folder)
                .or_else(|| self.project(folder)?.ghc_version),
        );
        lock(&self.notices).extend(notice);
        view
    }

    fn loose_view(&self, folder: &Path) -> View {
        if self.config.no_project {
            View::everything(embedded(self.config.ghc_version))
        } else {
            self.view(Importer::Loose(folder), folder)
        }
    }

    fn component_view(&self, owner: &Owner) -> (View, Vec<(String, Owner)>) {
        let (package, component, folder) =
            (&owner.package, owner.component(), owner.package.folder());
        // A package file that names no dependency at all is a sketch, and says nothing of what is at hand.
        if component.dependencies.is_empty() {
            return (self.loose_view(folder), Vec::new());
        } else if package.is_script() {
            return (
                View::of_dependencies(
                    Arc::clone(self.loose_view(folder).set()),
                    &component.dependencies,
                ),
                Vec::new(),
            );
        }
        let found = component
            .dependencies
            .iter()
            .filter_map(|name| Some((name.clone(), self.project_library(package, name)?)));
        let mut sources: Vec<(String, Owner)> = found.collect();
        let view = |sources: &[(String, Owner)]| {
            let mut dependencies = package.outside_dependencies(&component.dependencies);
            dependencies.retain(|name| sources.iter().all(|(own, _)| own != name));
            self.view(
                Importer::Component {
                    folder,
                    package: &package.name,
                    component: &component.name,
                    dependencies: &dependencies,
                },
                folder,
            )
        };
        let (first, is_own) = (view(&sources), |(_, source): &(String, Owner)| {
            source.package.key == package.key
        });
        if sources
            .iter()
            .all(|source| is_own(source) || self.fits(&source.1, &first))
        {
            return (first, sources);
        }
        sources.retain(is_own);
        (view(&sources), sources)
    }

    /// Whether another package's source gives the same entities as `view` has. It does not if it is checked against
    /// other libraries, or if an installed library was built against an installed copy of it.
    fn fits(&self, library: &Owner, view: &View) -> bool {
        let (package, component, set) = (&library.package, library.component(), view.set());
        let unit = local_unit(&package.name, &component.name);
        self.indexes.ghc_version(package.folder()) == set.ghc_version()
            && !component.modules.iter().any(|module| {
                component.exposes(module) && set.has_other_copy(&package.name, &unit, module)
            })
    }

    /// The version that the command line or `offside.toml` gives.
    pub(super) fn stated_version(&self, folder: &Path) -> Option<GhcVersion> {
        self.config
            .ghc_version
            .or_else(|| self.preferences(folder)?.ghc_version)
    }

    /// The GHC that the package file in a folder is read for.
    pub(super) fn ghc_version(&self, folder: &Path) -> Option<GhcVersion> {
        self.stated_version(folder)
            .or_else(|| self.indexes.ghc_version(folder))
            .or_else(|| self.project(folder)?.ghc_version)
    }

    /// The interface of a library's module as text, if `file` can import it.
    pub(crate) fn describe_module(
        &self,
        file: &Path,
        module: &str,
    ) -> Option<crate::check::Listing> {
        let file = super::read::absolute(file);
        crate::check::describe_module(&*self.libraries(&file, &self.home(&file)).view, module)
    }

    /// What the user should know of the indexes that were passed over.
    pub(crate) fn notices(&self) -> Vec<String> {
        lock(&self.notices).iter().cloned().collect()
    }
}

/// The macros for the latest versions that the bounds allow, and then for those that the project chooses.
fn stated_versions(owner: &Owner) -> Vec<Define> {
    let component = owner.component();
    let mut bounds: Vec<_> = component
        .bounds
        .iter()
        .filter(|(name, _)| !WITH_GHC.contains(&name.as_str()))
        .collect();
    // Of two bounds on one package, the tighter is defined last.
    bounds.sort_by_key(|(_, latest)| std::cmp::Reverse(*latest));
    let tests = bounds
        .into_iter()
        .map(|(name, latest)| Define::version_test(&name.replace('-', "_"), latest));
    let pins = owner
        .package
        .project
        .iter()
        .flat_map(|project| &project.pins);
    let pins = pins.filter(|(name, _)| {
        component.dependencies.contains(name) && !WITH_GHC.contains(&name.as_str())
    });
    tests
        .chain(pins.flat_map(|(name, version)| version_macros((name, version))))
        .collect()
}

fn version_macros((package, version): (&str, &[u32])) -> [Define; 2] {
    let (name, text) = (
        package.replace('-', "_"),
        Vec::from_iter(version.iter().map(u32::to_string)).join("."),
    );
    let parts: Vec<u32> = version.iter().copied().chain([0; 3]).take(3).collect();
    [
        Define::version_test(&name, &parts),
        Define::new(format!("VERSION_{name}"), format!("\"{text}\"")),
    ]
}
