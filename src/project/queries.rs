//! What an editor asks of a workspace, beside diagnostics.

use super::neighbours::Neighbours;
use super::run::Run;
use super::scope::Supplier;
use super::{Analysis, Target, Workspace, read};
use crate::check::Purpose;
use crate::check::Symbol;
use crate::check::probe::{Probe, Sought};
use crate::interface::Space;
use crate::pipeline::Checked;
use crate::syntax::Parsed;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

impl Workspace {
    /// Checks another text in the place of a module's own, and remembers nothing of it.
    pub(crate) fn trial(
        &self,
        path: &Path,
        text: &str,
        purpose: Purpose,
        probe: Option<&Probe>,
    ) -> (Parsed, Checked) {
        let (unit, run) = (
            self.unit(self.module_at(&read::absolute(path))),
            Run::new(self, Default::default()),
        );
        if unit.exports.get().is_none() {
            drop(self.analyse_for(path, Purpose::Import));
        }
        // An import that is still being typed has not led to its module yet.
        if let Some((
            Probe {
                sought: Sought::Item(module),
                ..
            },
            Some(shape),
        )) = probe.zip(unit.shape.get())
            && let Supplier::Source(id, _) = self.supplier(&shape.scope, module, None, false)
        {
            drop(self.analyse_for(&self.unit(id).path, Purpose::Import));
        }
        let neighbours = Neighbours {
            run: &run,
            unit: &unit,
            libraries: self.libraries(&unit.path, unit.home()),
            probe,
        };
        run.trial(&neighbours, text, &self.unit_options(&unit, text), purpose)
    }

    /// Analyses the modules at these absolute paths in full, on every core.
    pub(crate) fn analyse_all(&self, paths: &[PathBuf]) -> Vec<Option<Analysis>> {
        let run = Run::new(self, paths.iter().map(Into::into).zip(0..).collect());
        let mut found: Vec<Option<Analysis>> = paths.iter().map(|_| None).collect();
        let finish = |position: usize, _, analysis: Option<std::io::Result<Analysis>>| {
            (position, analysis.and_then(Result::ok))
        };
        self.in_parallel(
            &run,
            paths,
            Some(Purpose::Navigate),
            finish,
            |(position, analysis)| {
                found[position] = analysis;
                ControlFlow::Continue(())
            },
        );
        found
    }

    pub(crate) fn unsaved_text(&self, path: &Path) -> Option<String> {
        self.unsaved.get(&read::absolute(path)).cloned()
    }

    /// Whether a package claims a file.
    pub(crate) fn is_claimed(&self, path: &Path) -> bool {
        self.unit(self.module_at(path))
            .owner()
            .is_some_and(|owner| !owner.package.is_script())
    }

    /// The files that may import a module, or be imported by it: those of its project, or else of its folder.
    pub(crate) fn neighbourhood(&self, path: &Path) -> Vec<Target> {
        let root = path
            .parent()
            .and_then(|folder| self.project(folder))
            .map_or_else(|| self.root(path), |project| project.root.clone());
        let mut targets = if root.is_dir() {
            self.find_files(&[root], &[]).unwrap_or_default()
        } else {
            Vec::new()
        };
        targets.extend(
            targets
                .iter()
                .all(|target| target.path != path)
                .then(|| path.to_owned().into()),
        );
        targets
    }

    /// The names of the modules that a file could import.
    pub(crate) fn importable(&self, path: &Path) -> Vec<String> {
        let unit = self.unit(self.module_at(path));
        let libraries = self.libraries(path, unit.home());
        let exposed = libraries.sources.iter().flat_map(|(_, it)| {
            it.component()
                .modules
                .iter()
                .filter(|name| it.component().exposes(name))
        });
        let mut names: Vec<String> = unit
            .owner()
            .into_iter()
            .flat_map(|it| &it.component().modules)
            .chain(exposed)
            .cloned()
            .collect();
        let beside = path
            .parent()
            .filter(|_| unit.owner().is_none())
            .and_then(|folder| self.listing(folder))
            .unwrap_or_default();
        names.extend(
            beside
                .iter()
                .filter_map(|name| name.to_str()?.strip_suffix(".hs"))
                .filter(|it| it.starts_with(char::is_uppercase))
                .map(str::to_owned),
        );
        names.extend(libraries.view.modules().map(str::to_owned));
        names.sort();
        names.dedup();
        names
    }

    /// The version of the library that a symbol is from, if it is indexed, and a module that exports the symbol.
    pub(crate) fn library_home(
        &self,
        path: &Path,
        symbol: &Symbol,
    ) -> (Option<String>, Option<String>) {
        let libraries = self.libraries(path, self.unit(self.module_at(path)).home());
        let version = libraries
            .view
            .versions()
            .find(|(name, _)| **name == *symbol.package);
        let space = if symbol.is_type {
            Space::Type
        } else {
            Space::Value
        };
        let exporters = libraries.view.exporters(space, &symbol.name);
        let shared = |name: &str| {
            name.split('.')
                .zip(symbol.module.split('.'))
                .take_while(|(one, other)| one == other)
                .count()
        };
        let is_same = |name: &&&str| match libraries.view.find(name, None) {
            crate::interface::Supply::Module(module) => {
                let mut entries = module.exports().get(space, &symbol.name);
                entries.any(|entry| {
                    crate::interface::Libraries::module(&**libraries.view.set(), entry.id.module)
                        .is_some_and(|it| it.name() == &*symbol.module)
                })
            }
            _ => false,
        };
        let nearest = exporters
            .iter()
            .filter(is_same)
            .min_by_key(|name| (std::cmp::Reverse(shared(name)), name.len()));
        (
            version.map(|(_, parts)| Vec::from_iter(parts.iter().map(u32::to_string)).join(".")),
            nearest.map(|name| (*name).to_owned()),
        )
    }
}
