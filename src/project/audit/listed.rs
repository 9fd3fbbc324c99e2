//! What a package file names, and is not there: a module, a main file, or the subject of a mixin.

use super::described;
use crate::check::nearest;
use crate::diagnostic::codes::input::{INVALID_PACKAGE, MISSING_MODULE};
use crate::diagnostic::words::{one_of, quoted};
use crate::diagnostic::{Diagnostic, Edit, Severity};
use crate::project::package::{Editor, Files, List, Package};
use crate::project::packages::Owner;
use crate::project::{Document, Workspace, read};
use crate::source::{Span, limits};
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// Cabal writes the modules whose names start so.
const WRITTEN_BY_CABAL: [&str; 2] = ["Paths_", "PackageInfo_"];

/// How many missing modules of a component may be taken for ones that were deleted on purpose.
const MOST_LEFTOVERS: usize = 3;

impl Workspace {
    /// All that is wrong with a package file, now that the files which it lists are looked for too.
    pub(in crate::project) fn audited(&self, package: &Arc<Package>) -> Option<Arc<Document>> {
        if package.is_script() {
            return None;
        }
        let mut diagnostics = package.diagnostics.clone();
        let is_sound = package.complete && !diagnostics.iter().any(Diagnostic::is_error);
        let active = (0..package.components.len()).filter(|&it| !package.components[it].dormant);
        for index in active.filter(|_| is_sound && !self.config.syntax_only) {
            let owner = Owner {
                package: Arc::clone(package),
                index,
            };
            let room = limits::ERRORS_SHOWN.saturating_sub(diagnostics.len());
            let mut found = self.missing_files(&owner, room);
            found.extend(self.faulty_mixins(&owner));
            // A common stanza is read once for each component that imports it.
            found.retain(|new| diagnostics.iter().all(|old| old.span != new.span));
            diagnostics.append(&mut found);
        }
        diagnostics.sort_by_key(|found| found.span);
        Document::of_problems(&package.path, &package.text, &diagnostics)
    }

    fn missing_files(&self, owner: &Owner, most: usize) -> Vec<Diagnostic> {
        let (package, component) = (&owner.package, owner.component());
        // A folder that is not there has its own warning. It may be a submodule, or be generated.
        let has_folders = component.source_dirs.iter().all(|it| self.is_folder(it));
        if package.is_custom || component.has_other_modules || !has_folders {
            return Vec::new();
        }
        let is_missing = |stem: PathBuf| {
            !component
                .source_dirs
                .iter()
                .any(|it| self.has_any(&it.join(&stem)))
        };
        let is_generated = |name: &str| {
            component.generated.contains(name)
                || WRITTEN_BY_CABAL.iter().any(|it| name.starts_with(it))
        };
        let modules = component.module_places.iter();
        let modules = modules.filter(|(name, _)| {
            !is_generated(name)
                && self.has_source(owner, name).is_none()
                && is_missing(name.replace('.', "/").into())
        });
        let mains = component.main_places.iter();
        let mains = mains.filter(|(file, _)| {
            let stem = Path::new(file).with_extension("");
            !is_generated(&stem.to_string_lossy().replace('/', ".")) && is_missing(stem)
        });
        let modules: Vec<&(String, Span)> = modules.take(most).collect();
        // Otherwise the likelier cause is a wrong folder, or a generator that has yet to be run.
        let are_leftovers = modules.len() <= MOST_LEFTOVERS
            && modules.len() < component.module_places.len() + component.main_places.len()
            && package.diagnostics.is_empty();
        let modules = modules
            .into_iter()
            .map(|(name, span)| self.missing_module(owner, name, *span, are_leftovers));
        let mains = mains.map(|(file, span)| {
            let message = format!(
                "{} starts at {}, and there is no such file",
                described(owner),
                quoted(file)
            );
            Diagnostic::error(MISSING_MODULE, *span, message).caption(looked_in(owner))
        });
        let mut found: Vec<Diagnostic> = modules.chain(mains).take(most).collect();
        if !found.is_empty() && is_sparse(package.folder()) {
            for found in &mut found {
                found.severity = Severity::Warning;
                found.hints =
                    vec!["this checkout is sparse, so the file may only be left out".to_owned()];
                found.fixes.clear();
            }
        }
        found
    }

    /// Whether a file has this path with any ending, since any tool may make Haskell of it.
    fn has_any(&self, stem: &Path) -> bool {
        let stem = read::normal(stem);
        let (Some(folder), Some(name)) =
            (stem.parent(), stem.file_name().and_then(|it| it.to_str()))
        else {
            return true;
        };
        let start = format!("{name}.");
        let is_source = |file: &str| file.starts_with(&start) && !is_leftover(file);
        // The listing minds case, and the file system may not.
        self.first_file(folder, name, &["hs", "lhs"]).is_some()
            || folder.join(format!("{name}.hs")).exists()
            || self
                .listing(folder)
                .is_none_or(|it| it.iter().filter_map(|it| it.to_str()).any(is_source))
    }

    fn missing_module(
        &self,
        owner: &Owner,
        name: &str,
        span: Span,
        may_remove: bool,
    ) -> Diagnostic {
        let component = owner.component();
        let message = format!(
            "{} lists {}, and has no file for it",
            described(owner),
            quoted(name)
        );
        let error = Diagnostic::error(MISSING_MODULE, span, message).caption(looked_in(owner));
        let unlisted = self.unlisted_beside(owner, name);
        if let Some(near) = nearest(name, unlisted.iter().map(String::as_str))
            && owner.package.text.get(span.range()) == Some(name)
            && !owner.package.is_generated()
        {
            return error.fix(format!("did you mean `{near}`?"), [Edit::new(span, near)]);
        }
        let error = error.hint(format!(
            "write {}",
            quoted(&(name.replace('.', "/") + ".hs"))
        ));
        let editor = may_remove.then(|| Editor::new(&owner.package, self));
        let removal = editor.flatten().and_then(|editor| {
            let remove = |list| editor.remove(&component.name, list, &|it| it == name);
            remove(List::Others).or_else(|| remove(List::Exposed))
        });
        match removal {
            Some(edits) => error.fix("or take it off the list", edits),
            None => error,
        }
    }

    /// The modules that are not listed, in the folders where this one would be.
    fn unlisted_beside(&self, owner: &Owner, module: &str) -> Vec<String> {
        let component = owner.component();
        let qualifier = &module[..module.rfind('.').map_or(0, |dot| dot + 1)];
        let mut names = Vec::new();
        for folder in &component.source_dirs {
            let files = self.listing(&read::normal(&folder.join(qualifier.replace('.', "/"))));
            let files = files.iter().flat_map(|it| it.iter());
            let stems = files.filter_map(|file| file.to_str()?.strip_suffix(".hs"));
            names.extend(stems.map(|stem| format!("{qualifier}{stem}")));
        }
        names.retain(|name| !component.modules.contains(name) && name != "Main");
        names
    }

    fn faulty_mixins(&self, owner: &Owner) -> Vec<Diagnostic> {
        let component = owner.component();
        let mut errors = Vec::new();
        for mixin in &component.mixins {
            if errors.len() >= limits::ERRORS_SHOWN {
                break;
            }
            let name = &mixin.dependency;
            let error = |message: String| Diagnostic::error(INVALID_PACKAGE, mixin.span, message);
            let mut named = component
                .dependencies
                .iter()
                .chain(&component.untaken_dependencies);
            let is_same_package =
                |other: &String| other.split(':').next() == name.split(':').next();
            if !named.any(is_same_package) && !owner.package.is_sibling(name) {
                let user = described(owner);
                errors.push(error(format!(
                    "a mixin names {}, which {user} does not depend on",
                    quoted(name)
                )));
                continue;
            }
            // Only a library that is read from its source surely has these modules in every build.
            let libraries = self.libraries_of(owner);
            let Some((_, library)) = libraries.sources.iter().find(|(own, _)| own == name) else {
                continue;
            };
            let lacks = |module: &&String| {
                library.package.complete && self.in_dependency(owner, name, module, 0).is_none()
            };
            if let Some(module) = mixin.modules.iter().map(|(old, _)| old).find(lacks) {
                let library = described(library);
                errors.push(error(format!(
                    "a mixin names {}, which {library} does not expose",
                    quoted(module)
                )));
            }
        }
        errors
    }
}

/// Whether a compiler or an editor left this file, or it needs a module beside it.
fn is_leftover(file: &str) -> bool {
    let endings = [
        ".o", ".hi", ".dyn_o", ".dyn_hi", "-boot", "~", ".orig", ".bak",
    ];
    endings.iter().any(|ending| file.ends_with(ending))
}

fn looked_in(owner: &Owner) -> String {
    let shown = |folder: &PathBuf| {
        let relative = folder
            .strip_prefix(owner.package.folder())
            .unwrap_or(folder);
        quoted(relative.to_str().filter(|it| !it.is_empty()).unwrap_or("."))
    };
    let folders: Vec<String> = owner.component().source_dirs.iter().map(shown).collect();
    format!("not in {}", one_of(&folders))
}

/// Whether Git has been told to leave some files out of the working tree.
fn is_sparse(folder: &Path) -> bool {
    let mut repositories = folder.ancestors().map(|above| above.join(".git"));
    let nearest = repositories.find(|git| git.exists());
    nearest.is_some_and(|git| git.join("info/sparse-checkout").exists())
}
