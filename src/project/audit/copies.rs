//! A module that a component compiles again, although it is in a library that the component uses.
//!
//! That is allowed, and common in test suites. It goes wrong where a type of one copy meets the other.

use super::{Importer, described, with_fix};
use crate::check::ErrorCause;
use crate::diagnostic::words::quoted;
use crate::diagnostic::{Diagnostic, Fix};
use crate::project::package::{List, together};
use crate::project::packages::Owner;
use crate::project::read::normal;
use std::path::Path;

impl Importer<'_> {
    /// Rewords an error that the two copies cause.
    pub(super) fn blame_second_copy(&self, found: &mut Diagnostic) -> Option<()> {
        let ErrorCause::Mismatch { copied, .. } = found.cause()? else {
            return None;
        };
        let module = copied.as_ref()?;
        let file = self.workspace.has_source(self.owner, module)?;
        let (package, component) = (&self.owner.package, self.owner.component());
        let (libraries, _) = self.workspace.behind(package, component);
        let has_file = |it: &&Owner| self.workspace.has_source(it, module).as_ref() == Some(&file);
        let library = libraries.iter().find(has_file)?;
        let folder = file.ancestors().nth(module.split('.').count())?;

        let message = format!(
            "{} is compiled twice, by {} and by {}, and the types of the two copies differ",
            quoted(module),
            described(library),
            described(self.owner)
        );
        let advice = format!(
            "take {} out of the `{}` of {}",
            quoted(
                &folder
                    .strip_prefix(package.folder())
                    .unwrap_or(folder)
                    .to_string_lossy()
            ),
            List::Folders.field(package),
            described(self.owner)
        );
        let mut error = found.clone();
        error.message = message;
        error.hints.clear();
        error.fixes.clear();
        *found = with_fix(error, package, self.without(folder, library), advice);
        Some(())
    }

    /// The fix that leaves a folder to the library, if that exposes all that the component has from it.
    fn without(&self, folder: &Path, library: &Owner) -> Option<Fix> {
        let (package, component) = (&self.owner.package, self.owner.component());
        let is_in_folder = |name: &str| {
            let file = self.workspace.has_source(self.owner, name);
            file.is_some_and(|it| it.ancestors().nth(name.split('.').count()) == Some(folder))
        };
        let mut shared = component
            .modules
            .iter()
            .filter(|name| is_in_folder(name))
            .peekable();
        let has_listed = shared.peek().is_some();
        let is_direct = self
            .libraries
            .sources
            .iter()
            .any(|(_, it)| it.key() == library.key());
        let is_other = |dir: &&std::path::PathBuf| *dir != folder;
        let keeps_own = component
            .source_dirs
            .iter()
            .filter(is_other)
            .any(|it| self.unit.path.starts_with(it));
        if !is_direct || !keeps_own || !shared.all(|name| library.component().exposes(name)) {
            return None;
        }
        let editor = self.editor(package)?;
        let is_folder = |name: &str| normal(&package.folder().join(name)) == folder;
        let mut edits = editor.remove(&component.name, List::Folders, &is_folder)?;
        if has_listed {
            edits.extend(editor.remove(&component.name, List::Others, &is_in_folder)?);
        }
        together(String::new(), edits)
    }
}
