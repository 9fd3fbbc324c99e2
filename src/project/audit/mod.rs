//! Where a package file and the modules of its package disagree, and the edits to it that end that.
//!
//! What its text alone shows to be wrong is found in `package::review`.

mod copies;
mod imports;
mod listed;
mod unlisted;
mod unused_packages;

use super::Workspace;
use super::libraries::Libraries;
use super::modules::Unit;
use super::package::{Editor, List, Package};
use super::packages::Owner;
use crate::diagnostic::words::quoted;
use crate::diagnostic::{Diagnostic, Fix, PackageFix};
use crate::syntax::ast::Module;
use std::sync::Arc;

/// A module that a build surely compiles, as part of a component whose fields say what it may import.
pub(super) struct Importer<'a> {
    workspace: &'a Workspace,
    unit: &'a Unit,
    owner: &'a Owner,
    libraries: Arc<Libraries>,
}

impl<'a> Importer<'a> {
    pub(super) fn of(workspace: &'a Workspace, unit: &'a Unit) -> Option<Importer<'a>> {
        let owner = unit.owner()?;
        let component = owner.component();
        (!component.dormant && component.compiles(&unit.path)).then(|| Importer {
            workspace,
            unit,
            owner,
            libraries: workspace.libraries_of(owner),
        })
    }

    /// Adds what the package file has to do with the diagnostics of the module.
    pub(super) fn review(&self, module: &Module, diagnostics: &mut Vec<Diagnostic>) {
        for found in diagnostics.iter_mut() {
            self.blame_second_copy(found);
        }
        diagnostics.extend(self.unlisted_imports(module));
        diagnostics.extend(self.doubtful_spellings(module));
    }

    fn editor(&self, package: &'a Package) -> Option<Editor<'a>> {
        Editor::new(package, self.workspace)
    }

    /// Gives a diagnostic the fix that adds to a list of this component, or else just the advice.
    fn adding(&self, found: Diagnostic, list: List, name: &str) -> Diagnostic {
        let package = &self.owner.package;
        let component = &self.owner.component().name;
        let fix = self
            .editor(package)
            .and_then(|it| it.add(component, list, name));
        let advice = format!("add {} to `{}`", quoted(name), list.field(package));
        with_fix(found, package, fix, advice)
    }
}

/// Gives a diagnostic a fix in a package file. The advice is shown whether or not there is one.
fn with_fix(found: Diagnostic, package: &Package, fix: Option<Fix>, advice: String) -> Diagnostic {
    let file = package.path.file_name().unwrap_or_default();
    let advice = format!("{advice} in {}", file.display());
    let mut found = found.hint(&advice);
    found.package_fix = fix.map(|fix| {
        Arc::new(PackageFix {
            path: package.path.clone(),
            text: package.text.clone(),
            fix: Fix {
                message: advice,
                ..fix
            },
        })
    });
    found
}

/// How a message names a component, as in "the test suite `spec`".
fn described(owner: &Owner) -> String {
    let name = &owner.component().name;
    let (kind, name) = name.split_once(':').unwrap_or((name, &owner.package.name));
    let kind = match kind {
        "exe" => "executable",
        "test" => "test suite",
        "bench" => "benchmark",
        _ => "library",
    };
    format!("the {kind} {}", quoted(name))
}
