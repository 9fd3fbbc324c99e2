//! The libraries that each component, or each folder in no package, may import.

use super::packages::{Home, Owner};
use super::scope::ScopeKey;
use super::{Workspace, lock};
use crate::libraries::{Place, View, embedded};
use crate::syntax::options::{Define, GhcVersion};
use std::path::Path;
use std::sync::Arc;

pub(super) struct Libraries {
    pub(super) view: View,
    /// As it was stated, or else as the index says.
    pub(super) ghc_version: Option<GhcVersion>,
    /// Cabal's macros for the version of each dependency that is known.
    pub(super) macros: Arc<Vec<Define>>,
}

impl Workspace {
    pub(super) fn libraries(&self, file: &Path, home: &Home) -> Arc<Libraries> {
        let folder = file.parent().unwrap_or(file);
        let key =
            home.owner.as_ref().map_or_else(|| ScopeKey::Folder(folder.to_owned()), |it| ScopeKey::Component(it.key()));
        // The lock is held while reading, so that each index is opened once.
        Arc::clone(lock(&self.libraries).entry(key).or_insert_with(|| {
            let view = self.view(folder, home.owner.as_ref());
            let ghc_version = self.config.ghc_version.or(view.set().ghc_version());
            Arc::new(Libraries { macros: Arc::new(view.versions().flat_map(macros).collect()), ghc_version, view })
        }))
    }

    fn view(&self, folder: &Path, owner: Option<&Owner>) -> View {
        let stated = self.config.ghc_version;
        // A package file that names no dependency at all is a sketch, and says nothing of what is at hand.
        let (view, notice) = match owner.filter(|owner| !owner.component().dependencies.is_empty()) {
            _ if self.config.no_project => return View::everything(embedded(stated)),
            None => self.indexes.view(Place::Loose(folder), stated),
            Some(owner) => {
                let (package, component) = (&owner.package, owner.component());
                let dependencies = &package.outside_dependencies(&component.dependencies);
                let folder = package.path.parent().unwrap_or(folder);
                self.indexes.view(
                    Place::Component { folder, package: &package.name, component: &component.name, dependencies },
                    stated,
                )
            }
        };
        lock(&self.notices).extend(notice);
        view
    }

    /// The GHC that the package file in a folder is read for.
    pub(super) fn ghc_version(&self, folder: &Path) -> GhcVersion {
        self.config.ghc_version.or_else(|| self.indexes.ghc_version(folder)).unwrap_or_default()
    }

    /// The interface of a library's module as text, if `file` can import it.
    pub(crate) fn describe_module(&self, file: &Path, module: &str) -> Option<String> {
        let file = super::read::absolute(file);
        crate::check::describe_module(&self.libraries(&file, &self.home(&file)).view, module)
    }

    /// What the user should know of the indexes that were passed over.
    pub(crate) fn notices(&self) -> Vec<String> {
        lock(&self.notices).iter().cloned().collect()
    }
}

fn macros((package, version): (&str, &[u32])) -> [Define; 2] {
    let (name, text) = (package.replace('-', "_"), Vec::from_iter(version.iter().map(u32::to_string)).join("."));
    let parts: Vec<u32> = version.iter().copied().chain([0; 3]).take(3).collect();
    [Define::version_test(&name, &parts), Define::new(format!("VERSION_{name}"), format!("\"{text}\""))]
}
