//! The libraries that each component, or each folder in no package, may import.

use super::packages::{Home, Owner};
use super::scope::ScopeKey;
use super::{Workspace, lock};
use crate::check::Symbol;
use crate::diagnostic::words::quoted;
use crate::interface::Space;
use crate::libraries::{Cache, Importer, View, embedded};
use crate::source::{GhcVersion, Span};
use crate::syntax::options::Define;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

/// The version of GHC decides the versions of these, whatever the bounds are.
const WITH_GHC: [&str; 3] = ["base", "ghc", "template-haskell"];

pub(super) struct Libraries {
    pub(super) view: Arc<View>,
    /// The dependencies that are read from their sources, by their names in `build-depends`.
    pub(super) sources: Vec<(String, Owner)>,
    pub(super) ghc_version: Option<GhcVersion>,
    /// Cabal's macros for the version of each dependency that is known.
    pub(super) macros: Arc<Vec<Define>>,
    /// For a library that came from an archive, the only folders that `#include` may read in.
    pub(super) bounds: Option<Arc<[PathBuf]>>,
    /// Set by the first import that nothing supplies.
    pub(super) may_misspell_own: OnceLock<bool>,
    /// Of these and of their component. It is set by the first module that asks the cache.
    pub(super) digest: OnceLock<u64>,
}

impl Libraries {
    /// Those of a dependency that is being indexed, all of which are in `view`.
    pub(super) fn of_dependency(
        owner: &Owner,
        view: View,
        bounds: Option<Arc<[PathBuf]>>,
    ) -> Libraries {
        let mut macros = stated_versions(owner);
        macros.extend(view.versions().flat_map(version_macros));
        Libraries {
            ghc_version: view.set().ghc_version(),
            view: Arc::new(view),
            sources: Vec::new(),
            macros: Arc::new(macros),
            bounds,
            may_misspell_own: OnceLock::new(),
            digest: OnceLock::new(),
        }
    }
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
                bounds: None,
                may_misspell_own: OnceLock::new(),
                digest: OnceLock::new(),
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
        // A package file that names no dependency and no format is a sketch, and says nothing of what is at hand.
        let is_sketch = component.dormant || !package.states_format();
        if component.dependencies.is_empty() && is_sketch {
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
                    bounds: &component.written_bounds,
                },
                folder,
            )
        };
        let mut chosen = view(&sources);
        // A package that is checked against other libraries has types that cannot meet these.
        let count = sources.len();
        sources.retain(|(_, source)| self.indexes.agrees(source.package.folder(), &chosen));
        if sources.len() < count {
            chosen = view(&sources);
        }
        let own = self.own_packages(package);
        let own: Vec<&str> = own.iter().map(|member| member.name.as_str()).collect();
        let given_up = chosen.prefer_own(&own).into_iter();
        let notices = given_up
            .filter(|(library, own)| library != own)
            .map(|(library, own)| {
                format!(
                    "{} was built against another copy of {} than the project's, and was left out",
                    quoted(&library),
                    quoted(&own)
                )
            });
        lock(&self.notices).extend(notices);
        (chosen, sources)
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

    /// The file in the cache that declares a name of a library which was read from source, and the
    /// place of the name in it. `file` is a module that can see the name.
    pub(crate) fn library_place(&self, file: &Path, symbol: &Symbol) -> Option<(PathBuf, Span)> {
        let libraries = self.libraries(file, self.unit(self.module_at(file)).home());
        let space = if symbol.is_type {
            Space::Type
        } else {
            Space::Value
        };
        let set = libraries.view.set();
        let (relative, span) = set.place(&symbol.package, &symbol.module, space, &symbol.name)?;
        let cache = [Cache::of_user()?.folder().canonicalize().ok()?];
        let path = cache[0].join(relative);
        super::read::is_within(&path, &cache).then_some((path, span))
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
