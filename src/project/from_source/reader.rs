//! Checking the modules of one library, for their interfaces alone.

use crate::check::Purpose;
use crate::interface::{ModuleId, local_unit};
use crate::libraries::{Observer, ReadModule, View};
use crate::project::libraries::Libraries;
use crate::project::package::Component;
use crate::project::packages::Owner;
use crate::project::run::Run;
use crate::project::scope::{ScopeKey, Supplier};
use crate::project::{Analysis, Config, Workspace, lock};
use crate::syntax::text::{Passage, SourceText, TokenKind};
use std::collections::{BTreeMap, BTreeSet};
use std::io;
use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// What the source of a module that hpack finds by itself may end in.
const EXTENSIONS: [&str; 7] = ["hs", "lhs", "hsc", "chs", "x", "y", "ly"];

/// A workspace that knows one library, and looks for no package or project file.
pub(super) struct Reader<'a> {
    workspace: Workspace,
    owner: &'a Owner,
}

impl<'a> Reader<'a> {
    pub(super) fn new(
        owner: &'a Owner,
        view: View,
        bounds: Option<Arc<[PathBuf]>>,
        threads: NonZeroUsize,
    ) -> Reader<'a> {
        let workspace = Workspace::with_config(Config {
            no_project: true,
            runs_once: true,
            ghc_version: view.set().ghc_version(),
            threads: Some(threads),
            ..Config::default()
        });
        let libraries = Libraries::of_dependency(owner, view, bounds);
        lock(&workspace.libraries).insert(ScopeKey::Component(owner.key()), Arc::new(libraries));
        Reader { workspace, owner }
    }

    /// The modules of these names, and any other of the library that they import. `None` if the
    /// user has stopped the run.
    pub(super) fn read(
        &self,
        names: &BTreeSet<String>,
        cache: &Path,
        observer: &dyn Observer,
    ) -> Option<Vec<ReadModule>> {
        let paths: Vec<PathBuf> = names.iter().filter_map(|name| self.find(name)).collect();
        let guessed = self.check(&paths, observer);
        let unknown = |name: &String| ReadModule {
            name: name.clone(),
            interface: None,
            may_have_instances: false,
            is_too_old: false,
            is_outdated: false,
            file: None,
        };
        let mut modules: BTreeMap<String, ReadModule> =
            names.iter().map(|it| (it.clone(), unknown(it))).collect();
        for unit in &lock(&self.workspace.units).all {
            let Some(interface) = unit.interface().filter(|it| !it.boot) else {
                continue;
            };
            // A file that calls itself something else must not pass for that module.
            let relative = interface.name.replace('.', "/");
            let stem = unit.path.with_extension("");
            if stem.ends_with(relative) {
                let module = ReadModule {
                    name: interface.name.to_string(),
                    interface: Some(Arc::clone(interface)),
                    may_have_instances: guessed.contains(&&unit.path),
                    is_too_old: false,
                    is_outdated: false,
                    file: portable(&unit.path, cache),
                };
                modules.insert(module.name.clone(), module);
            }
        }
        (!observer.is_interrupted()).then(|| modules.into_values().collect())
    }

    /// Every file that the modules were read from, or might have been.
    pub(super) fn files(&self) -> Vec<PathBuf> {
        let units = lock(&self.workspace.units);
        let mut files = units.includes();
        files.extend(units.all.iter().map(|unit| unit.path.clone()));
        files.push(self.owner.package.path.clone());
        files.sort();
        files.dedup();
        files
    }

    fn find(&self, module: &str) -> Option<PathBuf> {
        let workspace = &self.workspace;
        let scope = workspace.scope(&self.owner.package.path, Some(self.owner), module);
        let Supplier::Source(id, _) = workspace.supplier(&scope, module, Some("this"), false)
        else {
            return None;
        };
        let path = workspace.unit(id).path.clone();
        workspace.assign(&path, self.owner);
        Some(path)
    }

    /// This is the one call into the checker. What it finds wrong is not the user's concern.
    /// It gives the files whose conditions had to be guessed.
    fn check<'p>(&self, paths: &'p [PathBuf], observer: &dyn Observer) -> Vec<&'p PathBuf> {
        let run = Run::new(
            &self.workspace,
            paths.iter().map(Into::into).zip(0..).collect(),
        );

        let finish = |position: usize, _, analysis: Option<io::Result<Analysis>>| {
            is_guessed(&analysis?.ok()?).then_some(&paths[position])
        };
        let mut guessed = Vec::new();
        let accept = |path: Option<&'p PathBuf>| {
            guessed.extend(path);
            match observer.is_interrupted() {
                true => ControlFlow::Break(()),
                false => ControlFlow::Continue(()),
            }
        };
        self.workspace
            .in_parallel(&run, paths, Some(Purpose::Import), finish, accept);
        guessed
    }
}

/// Whether a branch that a missing C header decides may declare an instance.
fn is_guessed(analysis: &Analysis) -> bool {
    let unread = SourceText::new(&analysis.text, &analysis.parsed).unread();
    let mut words = unread.guessed().flat_map(Passage::words);
    unread.has_unknown_declarations() && analysis.parsed.settings.hsc
        || words.any(|word| matches!(word.kind, TokenKind::Instance | TokenKind::Deriving))
}

/// A path within `folder`, as it is written on every system.
fn portable(path: &Path, folder: &Path) -> Option<String> {
    let parts = path.strip_prefix(folder).ok()?.iter();
    let parts: Option<Vec<&str>> = parts.map(|part| part.to_str()).collect();
    Some(parts?.join("/"))
}

/// The id that a module of a library has, wherever its source lies.
pub(super) fn module_id(owner: &Owner, module: &str) -> ModuleId {
    let unit = local_unit(&owner.package.name, &owner.component().name);
    ModuleId::new(&unit, module)
}

/// The modules that a library lists and, where hpack would add them, those in its source folders.
pub(super) fn module_names(component: &Component) -> BTreeSet<String> {
    let mut names: BTreeSet<String> = component.modules.iter().cloned().collect();
    let folders = component.source_dirs.iter();
    for folder in folders.filter(|_| component.infers_exposed) {
        let mut walk = ignore::WalkBuilder::new(folder);
        walk.standard_filters(false).filter_entry(|entry| {
            let name = entry.file_name().to_string_lossy();
            entry.depth() == 0 || name.starts_with(char::is_uppercase)
        });
        for entry in walk.build().flatten() {
            let path = entry.path();
            let is_source = EXTENSIONS
                .iter()
                .any(|it| path.extension() == Some(it.as_ref()));
            let name = portable(&path.with_extension(""), folder).filter(|_| is_source);
            names.extend(
                name.map(|it| it.replace('/', "."))
                    .filter(|it| it != "Setup"),
            );
        }
    }
    names
}
