//! Which file an import refers to. Where that is in doubt the answer is "unknown", never a guess.

use super::generated;
use super::package::Component;
use super::packages::Owner;
use super::{Workspace, lock};
use crate::syntax::fixity::imported::Origin;
use rustc_hash::FxHashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

/// Sources that a build turns into Haskell.
const GENERATED: [&str; 6] = ["y", "ly", "x", "hsc", "chs", "cpphs"];

/// The packages whose modules offside knows by their names.
const LIBRARIES: [&str; 4] = ["base", "containers", "array", "deepseq"];

/// Where the imports of some modules are looked for, and what has been found there.
pub(super) struct Scope {
    place: Place,
    found: Mutex<FxHashMap<Box<str>, Origin>>,
}

enum Place {
    Component(Owner),
    Folder(PathBuf),
}

#[derive(PartialEq, Eq, Hash)]
pub(super) enum ScopeKey {
    Component((usize, usize)),
    Folder(PathBuf),
}

/// What the source folders hold under a module's name.
enum Source {
    Haskell(PathBuf),
    Generated(PathBuf),
    Absent,
}

impl Workspace {
    /// The scope of the module `name` in `file`. With no package, that is the root that its name implies, or its folder.
    pub(super) fn scope(&self, file: &Path, owner: Option<&Owner>, name: &str) -> Arc<Scope> {
        let (key, place) = match owner {
            Some(owner) => (ScopeKey::Component(owner.key()), Place::Component(owner.clone())),
            None => {
                let beside = file.parent().unwrap_or(file);
                let root =
                    name.rsplit('.').skip(1).try_fold(beside, |dir, part| dir.parent().filter(|_| dir.ends_with(part)));
                let folder = root.unwrap_or(beside);
                (ScopeKey::Folder(folder.to_owned()), Place::Folder(folder.to_owned()))
            }
        };
        let mut scopes = lock(&self.scopes);
        Arc::clone(scopes.entry(key).or_insert_with(|| Arc::new(Scope { place, found: Mutex::default() })))
    }

    /// What `import "package" module` refers to.
    pub(super) fn origin(&self, scope: &Scope, module: &str, package: Option<&str>) -> Origin {
        match (package, &scope.place) {
            (None, _) => {}
            (Some(package), _) if LIBRARIES.contains(&package) && !scope.is_in(package) => return Origin::Library,
            (Some("this"), _) => return Some(self.search(scope, module)).filter(is_ours).unwrap_or(Origin::Unknown),
            (Some(package), Place::Component(owner)) => {
                return self.in_siblings(owner, module, |library| library == package).unwrap_or(Origin::Unknown);
            }
            (Some(_), Place::Folder(_)) => return Origin::Unknown,
        }
        if let Some(&origin) = lock(&scope.found).get(module) {
            return origin;
        }
        let origin = self.search(scope, module);
        lock(&scope.found).insert(module.into(), origin);
        origin
    }

    /// As [`Workspace::origin`], for a check. That has the libraries' own interfaces, and reads `.hs-boot` files.
    pub(super) fn supplier(&self, scope: &Scope, module: &str, package: Option<&str>, is_boot: bool) -> Origin {
        let origin = self.origin(scope, module, package);
        match (origin, &scope.place) {
            (Origin::Project(id), _) if is_boot => {
                let unit = self.unit(id);
                let mut boots =
                    ["hs-boot", "lhs-boot"].into_iter().map(|extension| unit.path.with_extension(extension));
                let boot = boots.find(|path| self.exists(path));
                boot.map_or(Origin::Unknown, |path| Origin::Project(self.module_in(&path, unit.home.clone())))
            }
            _ if is_boot => Origin::Unknown,
            (Origin::Unknown, Place::Folder(_)) if package != Some("this") => Origin::Library,
            (Origin::Unknown, Place::Component(owner)) if !self.may_be_own(owner, module, package) => Origin::Library,
            _ => origin,
        }
    }

    fn may_be_own(&self, owner: &Owner, module: &str, package: Option<&str>) -> bool {
        let component = owner.component();
        match package {
            Some(package) => {
                package == "this" || owner.package.components.iter().any(|it| it.library.as_deref() == Some(package))
            }
            None => {
                let depends_on = |name: &str| component.dependencies.iter().any(|dependency| dependency == name);
                component.renamed.contains(module)
                    || self
                        .in_component(owner, module)
                        .or_else(|| self.in_siblings(owner, module, depends_on))
                        .is_some()
            }
        }
    }

    fn search(&self, scope: &Scope, module: &str) -> Origin {
        let owner = match &scope.place {
            Place::Component(owner) => owner,
            Place::Folder(folder) => {
                return match self.source(std::slice::from_ref(folder), module, false) {
                    Source::Haskell(path) => Origin::Project(self.module_at(&path)),
                    Source::Generated(_) | Source::Absent => Origin::Library,
                };
            }
        };
        let component = owner.component();
        let depends_on = |name: &str| component.dependencies.iter().any(|dependency| dependency == name);
        if component.renamed.contains(module) {
            return Origin::Unknown;
        }
        match self.in_component(owner, module).or_else(|| self.in_siblings(owner, module, depends_on)) {
            // The other modules are configured without the branch that this one needs.
            Some(_) if component.dormant => Origin::Unknown,
            Some(origin) => origin,
            // With no `base`, some other package supplies the names of its modules.
            None if !component.dependencies.is_empty() && !depends_on("base") => Origin::Unknown,
            None => Origin::Library,
        }
    }

    fn in_component(&self, owner: &Owner, module: &str) -> Option<Origin> {
        let component = owner.component();
        let own = |path: PathBuf| Origin::Project(self.module_in(&path, owner.clone().into()));
        match self.source(&component.source_dirs, module, true) {
            Source::Haskell(path) => Some(own(path)),
            Source::Generated(path) => Some(self.generated(owner, module, path).map_or(Origin::Unknown, own)),
            Source::Absent
                if let Some(path) = generated::cabal_module(&owner.package.path, &owner.package.name, module) =>
            {
                Some(own(path))
            }
            Source::Absent => component.modules.contains(module).then_some(Origin::Unknown),
        }
    }

    /// What a build made of `source`, while that is current, or else a grammar itself, for the Haskell in it.
    fn generated(&self, owner: &Owner, module: &str, source: PathBuf) -> Option<PathBuf> {
        let (libraries, relative) = (self.libraries(&source, &owner.clone().into()), module.replace('.', "/") + ".hs");
        let modified = |path: &Path| path.metadata().and_then(|metadata| metadata.modified()).ok();
        let mut made = libraries.view.build_folders().iter().map(|folder| folder.join(&relative));
        made.find(|path| modified(path).is_some_and(|made| Some(made) >= modified(&source)))
            .or(Some(source).filter(|source| generated::is_grammar(source)))
    }

    /// Looks in the `chosen` libraries of the same package.
    fn in_siblings(&self, owner: &Owner, module: &str, chosen: impl Fn(&str) -> bool) -> Option<Origin> {
        let is_chosen = |(_, sibling): &(usize, &Component)| sibling.library.as_deref().is_some_and(&chosen);
        owner.package.components.iter().enumerate().filter(is_chosen).find_map(|(index, sibling)| {
            let is_exposed = match &sibling.exposed {
                Some(exposed) => exposed.contains(module),
                None => !sibling.modules.contains(module),
            };
            let own = is_exposed.then(|| self.in_component(&Owner { index, ..owner.clone() }, module)).flatten();
            own.or(sibling.reexported.contains(module).then_some(Origin::Unknown))
        })
    }

    /// Looks in each folder in turn. In a package that is `built`, a generated module comes before a written one.
    fn source(&self, folders: &[PathBuf], module: &str, built: bool) -> Source {
        let relative = module.replace('.', "/");
        let find = |extensions: &[&str]| {
            let stems = folders.iter().map(|folder| folder.join(&relative));
            let mut paths =
                stems.flat_map(|stem| extensions.iter().map(move |extension| stem.with_extension(extension)));
            paths.find(|path| self.exists(path))
        };
        if let Some(path) = built.then(|| find(&GENERATED)).flatten() {
            return Source::Generated(path);
        }
        find(&["hs", "lhs"]).map_or(Source::Absent, Source::Haskell)
    }
}

impl Scope {
    fn is_in(&self, package: &str) -> bool {
        matches!(&self.place, Place::Component(owner) if owner.package.name == package)
    }
}

fn is_ours(origin: &Origin) -> bool {
    *origin != Origin::Library
}
