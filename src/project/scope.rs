//! Which module an import refers to. Where that is in doubt the answer is "unknown", never a guess.

use super::packages::{Owner, OwnerKey};
use super::{Workspace, generated, lock};
use crate::interface;
use crate::interface::Supply;
use crate::syntax::fixity::imported::{ModuleId, Origin};
use rustc_hash::FxHashMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

/// Sources that a build turns into Haskell.
const GENERATED: [&str; 6] = ["y", "ly", "x", "hsc", "chs", "cpphs"];

/// The packages whose fixities offside knows by the names of their modules.
const LIBRARIES: [&str; 4] = ["base", "containers", "array", "deepseq"];

/// How many libraries in a row may re-export a module.
const REEXPORTS: usize = 8;

/// Where the imports of some modules are looked for, and what has been found there.
pub(super) struct Scope {
    place: SearchRoot,
    found: Mutex<FxHashMap<Box<str>, Supplier>>,
}

#[derive(Clone)]
enum SearchRoot {
    Component(Owner),
    Folder(PathBuf),
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum ScopeKey {
    Component(OwnerKey),
    Folder(OsString),
}

/// What an import refers to.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Supplier {
    /// A file, and the name that it has to give itself.
    Source(ModuleId, Arc<str>),
    /// Whichever library has a module of that name.
    AnyLibrary,
    /// A module that the package file picks out of a library, and its name there.
    Library(interface::ModuleId, Arc<str>),
    /// A module of a dependency that `mixins` hides, or gives another name.
    Withheld,
    Unknown,
}

/// What the source folders hold under a module's name.
enum ModuleFile {
    Haskell(PathBuf),
    Generated(PathBuf),
    Absent,
}

impl Scope {
    pub(super) fn forget(&self) {
        lock(&self.found).clear();
    }

    pub(super) fn copy(&self) -> Scope {
        Scope {
            place: self.place.clone(),
            found: super::snapshot::copied(&self.found),
        }
    }
}

impl Workspace {
    /// The scope of the module `name` in `file`. With no package, that is the root that its name implies, or its folder.
    pub(super) fn scope(&self, file: &Path, owner: Option<&Owner>, name: &str) -> Arc<Scope> {
        let (key, place) = match owner {
            Some(owner) => (
                ScopeKey::Component(owner.key()),
                SearchRoot::Component(owner.clone()),
            ),
            None => {
                let beside = file.parent().unwrap_or(file);
                let root = name.rsplit('.').skip(1).try_fold(beside, |dir, part| {
                    dir.parent().filter(|_| dir.ends_with(part))
                });
                let folder = root.unwrap_or(beside);
                (
                    ScopeKey::Folder(folder.into()),
                    SearchRoot::Folder(folder.to_owned()),
                )
            }
        };
        Arc::clone(lock(&self.scopes).entry(key).or_insert_with(|| {
            Arc::new(Scope {
                place,
                found: Mutex::default(),
            })
        }))
    }

    /// Where the fixities of `import "package" module` are to be found, when there are no interfaces.
    pub(super) fn origin(&self, scope: &Scope, module: &str, package: Option<&str>) -> Origin {
        // With no `base`, some other package supplies the names of its modules.
        let lacks_base =
            |names: &[String]| !names.is_empty() && names.iter().all(|name| name != "base");
        let is_usual = || match (package, &scope.place) {
            (Some(package), _) => LIBRARIES.contains(&package),
            (None, SearchRoot::Component(owner)) => !lacks_base(&owner.component().dependencies),
            (None, SearchRoot::Folder(_)) => true,
        };
        match self.supplier(scope, module, package, false) {
            Supplier::Source(id, _) => Origin::Project(id),
            Supplier::AnyLibrary if is_usual() => Origin::Library,
            Supplier::Library(_, name) if *name == *module && is_usual() => Origin::Library,
            _ => Origin::Unknown,
        }
    }

    /// What `import "package" module` refers to. With `is_boot`, that is an `.hs-boot` file.
    pub(super) fn supplier(
        &self,
        scope: &Scope,
        module: &str,
        package: Option<&str>,
        is_boot: bool,
    ) -> Supplier {
        let known = package
            .is_none()
            .then(|| lock(&scope.found).get(module).cloned())
            .flatten();
        let found = known.unwrap_or_else(|| {
            let found = self.find_supplier(scope, module, package);
            lock(&scope.found).extend(package.is_none().then(|| (module.into(), found.clone())));
            found
        });
        match found {
            Supplier::Source(id, name) if is_boot => {
                let unit = self.unit(id);
                let boot = ["hs-boot", "lhs-boot"]
                    .into_iter()
                    .map(|it| unit.path.with_extension(it))
                    .find(|path| self.has_file(path));
                boot.map_or(Supplier::Unknown, |path| {
                    Supplier::Source(self.module_in(&path, unit.home().clone()), name)
                })
            }
            _ if is_boot => Supplier::Unknown,
            found => found,
        }
    }

    fn find_supplier(&self, scope: &Scope, module: &str, package: Option<&str>) -> Supplier {
        let fallback = if package == Some("this") {
            Supplier::Unknown
        } else {
            Supplier::AnyLibrary
        };
        let owner = match &scope.place {
            SearchRoot::Component(owner) => owner,
            SearchRoot::Folder(_) if package.is_some_and(|package| package != "this") => {
                return fallback;
            }
            SearchRoot::Folder(folder) => {
                let ModuleFile::Haskell(path) =
                    self.source(std::slice::from_ref(folder), module, false)
                else {
                    return fallback;
                };
                return Supplier::Source(self.module_at(&path), module.into());
            }
        };
        let component = owner.component();
        let may_be_own = package.is_none_or(|package| {
            package == "this" || component.library.as_deref() == Some(package)
        });
        let own = may_be_own
            .then(|| self.in_component(owner, module))
            .flatten();
        match own.or_else(|| self.in_dependencies(owner, module, package, 0)) {
            _ if component.signatures.contains(module) => Supplier::Unknown,
            // The other modules are configured without the branch that this one needs.
            Some(Supplier::Source(..)) if component.dormant => Supplier::Unknown,
            Some(found) => found,
            None if component.mixes_in(module) => Supplier::Unknown,
            None if package.is_none() && self.withholder(owner, module).is_some() => {
                Supplier::Withheld
            }
            None => fallback,
        }
    }

    /// The dependency that has a module which the component's `mixins` do not let in under that name.
    pub(super) fn withholder<'o>(&self, owner: &'o Owner, module: &str) -> Option<&'o str> {
        let component = owner.component();
        let mut mixed = component.mixins.iter().map(|it| it.dependency.as_str());
        mixed.find(|dependency| {
            !component.originals(dependency, module).contains(&module)
                && self.in_dependency(owner, dependency, module, 0).is_some()
        })
    }

    /// Whether the source folders of a component hold a module, or what a build makes it from.
    pub(super) fn has_source(&self, owner: &Owner, module: &str) -> Option<PathBuf> {
        match self.source(&owner.component().source_dirs, module, true) {
            ModuleFile::Haskell(path) | ModuleFile::Generated(path) => Some(path),
            ModuleFile::Absent => None,
        }
    }

    fn in_component(&self, owner: &Owner, module: &str) -> Option<Supplier> {
        let component = owner.component();
        let own = |path: PathBuf| {
            Supplier::Source(self.module_in(&path, owner.clone().into()), module.into())
        };
        match self.source(&component.source_dirs, module, true) {
            ModuleFile::Haskell(path) => Some(own(path)),
            ModuleFile::Generated(path) => Some(
                self.generated(owner, module, path)
                    .map_or(Supplier::Unknown, own),
            ),
            ModuleFile::Absent
                if let Some(path) =
                    generated::cabal_module(&owner.package.path, &owner.package.name, module) =>
            {
                Some(own(path))
            }
            ModuleFile::Absent => component
                .modules
                .contains(module)
                .then_some(Supplier::Unknown),
        }
    }

    /// What a build made of `source`, while that is current, or else the source itself, for the Haskell in it.
    fn generated(&self, owner: &Owner, module: &str, source: PathBuf) -> Option<PathBuf> {
        let (libraries, relative) = (self.libraries_of(owner), module.replace('.', "/") + ".hs");
        let modified = |path: &Path| {
            self.note_time_for_import(path);
            path.metadata()
                .and_then(|metadata| metadata.modified())
                .ok()
        };
        let mut made = libraries
            .view
            .build_folders()
            .iter()
            .map(|folder| folder.join(&relative));
        made.find(|path| modified(path).is_some_and(|made| Some(made) >= modified(&source)))
            .or(Some(source)
                .filter(|source| generated::is_grammar(source) || generated::is_hsc(source)))
    }

    /// Looks in the dependencies that are read from source. Installed ones are left to the check, unless the module
    /// may have another name in them, or is wanted for a library that re-exports it.
    fn in_dependencies(
        &self,
        owner: &Owner,
        module: &str,
        package: Option<&str>,
        reexports: usize,
    ) -> Option<Supplier> {
        let (component, libraries) = (owner.component(), self.libraries_of(owner));
        let is_meant = |dependency: &&String| {
            package.is_none_or(|package| dependency.split(':').any(|name| name == package))
        };
        let is_plain = reexports == 0 && component.mixins.is_empty();
        let sources = libraries.sources.iter().map(|(name, _)| name);
        let mut dependencies = sources
            .chain(component.dependencies.iter().filter(|_| !is_plain))
            .filter(is_meant);
        dependencies.find_map(|dependency| {
            component
                .originals(dependency, module)
                .into_iter()
                .find_map(|name| self.in_dependency(owner, dependency, name, reexports))
        })
    }

    /// A module of one dependency, by the name that it has there.
    pub(super) fn in_dependency(
        &self,
        owner: &Owner,
        dependency: &str,
        name: &str,
        reexports: usize,
    ) -> Option<Supplier> {
        let libraries = self.libraries_of(owner);
        if let Some((_, library)) = libraries.sources.iter().find(|(own, _)| own == dependency) {
            return self.exposed_by(library, name, reexports);
        }
        match libraries.view.find(name, dependency.rsplit(':').next()) {
            Supply::Module(interface) => Some(Supplier::Library(interface.id(), name.into())),
            _ => None,
        }
    }

    fn exposed_by(&self, library: &Owner, module: &str, reexports: usize) -> Option<Supplier> {
        let component = library.component();
        let Some(reexport) = component
            .reexported
            .iter()
            .find(|reexport| reexport.name == module)
        else {
            return component
                .exposes(module)
                .then(|| self.in_component(library, module))
                .flatten();
        };
        let (package, name) = (reexport.package.as_deref(), &reexport.original);
        let own = package
            .is_none_or(|it| it == library.package.name)
            .then(|| self.in_component(library, name))
            .flatten();
        let other = || {
            (reexports < REEXPORTS)
                .then(|| self.in_dependencies(library, name, package, reexports + 1))
                .flatten()
        };
        own.or_else(other).or(Some(Supplier::Unknown))
    }

    /// Looks in each folder in turn. In a package that is `built`, a generated module comes before a written one.
    fn source(&self, folders: &[PathBuf], module: &str, built: bool) -> ModuleFile {
        let (qualifier, stem) = module.rsplit_once('.').unwrap_or(("", module));
        let inside = |folder: &PathBuf| {
            if qualifier.is_empty() {
                folder.clone()
            } else {
                folder.join(qualifier.replace('.', "/"))
            }
        };
        let folders: Vec<PathBuf> = folders.iter().map(inside).collect();
        let find = |extensions: &[&str]| {
            folders
                .iter()
                .find_map(|folder| self.first_file(folder, stem, extensions))
        };
        if let Some(path) = built.then(|| find(&GENERATED)).flatten() {
            return ModuleFile::Generated(path);
        }
        find(&["hs", "lhs"]).map_or(ModuleFile::Absent, ModuleFile::Haskell)
    }
}
