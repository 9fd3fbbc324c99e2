//! What an editor asks of a workspace, beside diagnostics.

use super::run::Run;
use super::scope::Supplier;
use super::{Analysis, Target, Workspace, read};
use crate::check::{self, Purpose, Request, Semantics, Symbol};
use crate::interface::{Libraries, Space};
use crate::libraries::View;
use crate::pipeline;
use crate::source::Span;
use crate::syntax::ast::Module;
use crate::syntax::fixity::imported::{ModuleId, Outline};
use crate::syntax::{self, Parsed};
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use std::io;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::Arc;

impl Workspace {
    /// Finds the names and types of another text in the place of a module's own, and remembers nothing of it.
    pub(crate) fn analyse_text(&self, path: &Path, text: String) -> Analysis {
        let (parsed, checked) = self.trial(path, &text, Purpose::Navigate, pipeline::check);
        Analysis {
            text,
            parsed,
            diagnostics: checked.diagnostics().to_vec(),
            checked: Some(checked),
        }
    }

    /// The tree of a module and its syntax errors. No other module has to be checked for that.
    pub(crate) fn analyse_syntax(&self, path: &Path) -> Option<Analysis> {
        let (text, parsed) = self.parse(path).ok()?;
        Some(Analysis {
            text,
            diagnostics: parsed.diagnostics().to_vec(),
            parsed,
            checked: None,
        })
    }

    /// Puts one question about another text for a module. Only the definition at `focus` is sure to have its types.
    pub(crate) fn ask_about_text<T>(
        &self,
        path: &Path,
        text: &str,
        focus: Span,
        mut question: impl for<'a> FnMut(&Semantics<'a>) -> T,
    ) -> Option<T> {
        let mut answer = None;
        self.trial(path, text, Purpose::Complete { focus }, |request| {
            check::check_module(request, &mut |semantics| answer = Some(question(semantics)))
        });
        answer
    }

    fn trial<T>(
        &self,
        path: &Path,
        text: &str,
        purpose: Purpose,
        check: impl FnOnce(&Request<'_>) -> T,
    ) -> (Parsed, T) {
        let id = self.module_at(&read::absolute(path));
        let unit = self.unit(id);
        let run = Run::new(self, FxHashMap::default());
        let options = self.unit_options(&unit, text);
        let tree = syntax::parse_unresolved(text, &options);

        self.check_imports(&run, id, tree.module());
        let neighbours = run.neighbours(&unit);
        run.with_request(&neighbours, text, tree, &options, purpose, check)
    }

    /// Makes sure that each module of the project which another text for `id` imports has its interface.
    fn check_imports(&self, run: &Run<'_>, id: ModuleId, module: &Module) {
        let unit = self.unit(id);
        let Some(shape) = run.shape(id, &unit) else {
            return;
        };
        let is_unchecked = |id: ModuleId| self.unit(id).exports.get().is_none();
        for import in module.nodes(module.imports()) {
            let package = import
                .package
                .map(|it| module.text(it.text).trim_matches('"'));
            let supplier = self.supplier(
                &shape.scope,
                module.name(import.module),
                package,
                import.source,
            );
            let Supplier::Source(imported, _) = supplier else {
                continue;
            };
            // The file's own check reaches most of them, but not an import that is still being typed.
            for root in [id, imported] {
                if is_unchecked(imported) && is_unchecked(root) {
                    drop(self.analyse_for(&self.unit(root).path, Purpose::Import));
                }
            }
        }
    }

    /// Finds the names and types of the modules at these absolute paths, on every core.
    pub(crate) fn analyse_all(&self, paths: &[PathBuf]) -> Vec<Option<Analysis>> {
        let run = Run::new(self, paths.iter().map(Into::into).zip(0..).collect());
        let mut found: Vec<Option<Analysis>> = paths.iter().map(|_| None).collect();
        let finish = |position: usize, _, analysis: Option<io::Result<Analysis>>| {
            (position, analysis.and_then(Result::ok))
        };
        let accept = |(position, analysis): (usize, Option<Analysis>)| {
            found[position] = analysis;
            ControlFlow::Continue(())
        };
        self.in_parallel(&run, paths, Some(Purpose::Navigate), finish, accept);
        found
    }

    pub(crate) fn unsaved_text(&self, path: &Path) -> Option<String> {
        Some(self.unsaved.get(&read::absolute(path))?.to_string())
    }

    /// Whether a package claims a file.
    pub(crate) fn is_claimed(&self, path: &Path) -> bool {
        self.unit(self.module_at(path))
            .owner()
            .is_some_and(|owner| !owner.package.is_script())
    }

    /// The files that may import a module, or be imported by it: those of its project, or else of its folder.
    pub(crate) fn neighbourhood(&self, path: &Path) -> Vec<Target> {
        let root = match path.parent().and_then(|folder| self.project(folder)) {
            Some(project) => project.root.clone(),
            None => self.root(path),
        };
        let mut targets = self.files_below(root);
        if targets.iter().all(|target| target.path != path) {
            targets.push(path.to_owned().into());
        }
        targets
    }

    /// The modules in a folder, and below it.
    pub(crate) fn files_below(&self, folder: PathBuf) -> Vec<Target> {
        if !folder.is_dir() {
            return Vec::new();
        }
        self.find_files(&[folder], &[]).unwrap_or_default()
    }

    /// A file is parsed for its outline only once, until it changes.
    pub(super) fn outlines_of(&self, targets: &[Target]) -> Vec<Arc<Outline>> {
        let run = Run::new(self, FxHashMap::default());
        let outline = |target: &Target| {
            let id = self.module_at(&read::absolute(&target.path));
            Some(Arc::clone(&run.shape(id, &self.unit(id))?.outline))
        };
        targets.iter().filter_map(outline).collect()
    }

    /// The modules that the project of a file imports under a qualifier, the most often first.
    pub(crate) fn imported_as(&self, path: &Path, qualifier: &str) -> Vec<String> {
        let all = self.qualifiers(path).into_iter();
        all.filter(|it| it.1 == qualifier).map(|it| it.0).collect()
    }

    /// Each module that the project of a file imports qualified or under an alias, with that, the most often first.
    pub(crate) fn qualifiers(&self, path: &Path) -> Vec<(String, String)> {
        // A file in no package has no project, and its folder may be a home folder.
        if !self.is_claimed(path) {
            return Vec::new();
        }
        let outlines = self.outlines_of(&self.neighbourhood(path));
        let mut counts: FxHashMap<(&str, &str), usize> = FxHashMap::default();
        for import in outlines.iter().flat_map(|outline| &outline.imports) {
            if import.qualified || import.qualifier != import.module {
                *counts
                    .entry((&import.module, &import.qualifier))
                    .or_default() += 1;
            }
        }
        let mut pairs: Vec<(&str, &str)> = counts.keys().copied().collect();
        pairs.sort_by_key(|pair| (Reverse(counts[pair]), *pair));
        let owned = |(module, alias): (&str, &str)| (module.to_owned(), alias.to_owned());
        pairs.into_iter().map(owned).collect()
    }

    /// The names of the modules in the folder of a package file, and below it.
    pub(crate) fn modules_below(&self, package: &Path) -> Vec<String> {
        let folder = package.parent().unwrap_or(package).to_owned();
        let outlines = self.outlines_of(&self.files_below(folder));
        let names = outlines.iter().map(|outline| outline.name.to_string());
        sorted(names.filter(|name| name != "Main").collect())
    }

    /// The libraries at hand beside a package file.
    pub(crate) fn known_packages(&self, package: &Path) -> Vec<String> {
        let libraries = self.libraries(package, &Default::default());
        sorted(libraries.view.packages().map(str::to_owned).collect())
    }

    /// The names of the modules that a file could import.
    pub(crate) fn importable(&self, path: &Path) -> Vec<String> {
        let unit = self.unit(self.module_at(path));
        let libraries = self.libraries(path, unit.home());
        let mut names = match unit.owner() {
            Some(owner) => owner.component().modules.iter().cloned().collect(),
            None => self.modules_beside(path),
        };
        for component in libraries.sources.iter().map(|(_, it)| it.component()) {
            names.extend(
                component
                    .modules
                    .iter()
                    .filter(|name| component.exposes(name))
                    .cloned(),
            );
        }
        names.extend(libraries.view.modules().map(str::to_owned));
        sorted(names)
    }

    fn modules_beside(&self, path: &Path) -> Vec<String> {
        let files = path
            .parent()
            .and_then(|folder| self.listing(folder))
            .unwrap_or_default();
        let stems = files
            .iter()
            .filter_map(|name| name.to_str()?.strip_suffix(".hs"));
        stems
            .filter(|stem| stem.starts_with(char::is_uppercase))
            .map(str::to_owned)
            .collect()
    }

    /// The version of the library that a symbol is from, if it is indexed.
    pub(crate) fn library_version(&self, path: &Path, symbol: &Symbol) -> Option<String> {
        let libraries = self.libraries(path, self.unit(self.module_at(path)).home());
        let (_, parts) = libraries
            .view
            .versions()
            .find(|(name, _)| **name == *symbol.package)?;
        Some(
            parts
                .iter()
                .map(u32::to_string)
                .collect::<Vec<_>>()
                .join("."),
        )
    }

    /// A module that exports a library's symbol, with a name as like that of its own module as can be.
    pub(crate) fn library_exporter(&self, path: &Path, symbol: &Symbol) -> Option<String> {
        let libraries = self.libraries(path, self.unit(self.module_at(path)).home());
        let space = if symbol.is_type {
            Space::Type
        } else {
            Space::Value
        };
        let shared_parts = |name: &str| {
            let pairs = name.split('.').zip(symbol.module.split('.'));
            pairs.take_while(|(one, other)| one == other).count()
        };
        let exporters = libraries.view.exporters(space, &symbol.name).into_iter();
        exporters
            .filter(|name| exports(&libraries.view, name, space, symbol))
            .min_by_key(|name| (Reverse(shared_parts(name)), name.len()))
            .map(str::to_owned)
    }
}

/// Whether a module exports this very symbol, and no mere namesake.
fn exports(view: &View, module: &str, space: Space, symbol: &Symbol) -> bool {
    let Some(module) = view.find(module, None).module() else {
        return false;
    };
    let entries = module.exports().get(space, &symbol.name);
    let mut homes = entries.filter_map(|entry| Libraries::module(&**view.set(), entry.id.module));
    homes.any(|home| home.name() == &*symbol.module)
}

fn sorted(mut names: Vec<String>) -> Vec<String> {
    names.sort();
    names.dedup();
    names
}
