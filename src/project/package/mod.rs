//! Package and project files. A `.cabal` and a `package.yaml` are both read into one tree of fields, and that into components.

mod branches;
mod cabal;
mod choices;
mod claims;
mod component;
mod condition;
mod cursor;
mod dependency;
mod describe;
mod edit;
mod files;
mod hpack;
mod item;
mod locations;
mod needs;
mod project;
mod range;
mod review;
mod script;
mod stack;
mod written;
pub(super) mod yaml;

pub(super) use choices::{Allowance, Checkout, Location, Place, Release, Revision, Snapshot, Tree};
pub(super) use component::{Claim, Component};
pub(crate) use cursor::{PackageWord, package_word};
pub(super) use edit::{Editor, List, moved_entries, together};
pub(super) use files::{Digesting, Files};
pub(super) use locations::Lock;
pub(super) use needs::{Description, Flags, Layout, Needs};
pub(super) use project::Project;
pub(super) use range::{
    Caret, Range, Version, is_package_name, name_and_version, parse_range, without_lower_bound,
    without_upper_bound,
};
pub(crate) use written::is_module_name;

use super::Document;
use crate::diagnostic::codes::input::INVALID_PACKAGE;
use crate::diagnostic::{Diagnostic, Severity};
use crate::source::GhcVersion;
use crate::source::{Span, limits};
use crate::syntax::preprocess::with_line_feeds;
use item::{Item, Text};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

const HPACK: &str = "package.yaml";

/// Whether a path names a `.cabal` file or a `package.yaml`.
pub(crate) fn is_package_file(path: &Path) -> bool {
    path.extension()
        .is_some_and(|extension| extension == "cabal")
        || is_hpack(path)
}

pub(super) fn is_hpack(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name == HPACK)
}

/// In older formats, each component may import from the dependencies of all the others.
const HAS_OWN_DEPENDENCIES: review::Format = [1, 8];

/// In older formats, a package that names no `build-type` is built by its `Setup.hs`.
const IS_SIMPLE_BY_DEFAULT: review::Format = [2, 2];

const LISTS_OF_FILES: [&str; 3] = ["license-file", "extra-source-files", "extra-doc-files"];

/// From here on, a library of the same package is called `package:library`.
const QUALIFIES_LIBRARIES: review::Format = [3, 4];

/// What the meaning of a package file depends on, beside its text.
#[derive(Clone, Copy)]
pub(super) struct Surroundings<'a> {
    pub(super) ghc: GhcVersion,
    pub(super) files: &'a dyn Files,
    pub(super) project: Option<&'a Arc<Project>>,
}

/// The text of a settings file, with one line ending and with no mark for a byte that is not UTF-8.
pub(super) fn plain_text(text: &str) -> Result<String, Fault> {
    if text.len() > limits::PACKAGE_SIZE {
        return Err((
            Span::at(0),
            format!(
                "this file is larger than the limit of {} MiB",
                limits::PACKAGE_SIZE >> 20
            ),
        ));
    } else if text.contains('\0') {
        return Err((
            Span::at(0),
            "this file has NUL bytes: if it is UTF-16 with no byte-order mark, save it as UTF-8"
                .to_owned(),
        ));
    }
    Ok(with_line_feeds(text.into()).replace(crate::source::UNDECODABLE, "?"))
}

/// The fields and sections of the package file at `path`, whose name gives the format.
fn items_of(path: &Path, text: &str, files: &dyn Files, problems: &mut Problems) -> Vec<Item> {
    match plain_text(text).map_err(|(span, problem)| problems.error(span, problem)) {
        Ok(lines) if is_hpack(path) => hpack::items(path, &lines, files, problems),
        Ok(lines) => cabal::items(&lines, problems),
        Err(()) => Vec::new(),
    }
}

/// What a package file, or the header of a script, says.
#[derive(Clone, Debug)]
pub(super) struct Package {
    pub(super) path: PathBuf,
    pub(super) text: String,
    /// Tells it from any other package, and from itself with another text.
    pub(super) key: u64,
    pub(super) name: String,
    pub(super) version: Vec<u32>,
    pub(super) project: Option<Arc<Project>>,
    /// The files that describe it and have something wrong. A script has none, since it is a module too.
    pub(super) documents: Vec<Arc<Document>>,
    /// Libraries come first.
    pub(super) components: Vec<Component>,
    claimants: OnceLock<claims::Claimants>,
    pub(super) diagnostics: Vec<Diagnostic>,
    /// Whether all of it was understood. If not, its modules may need extensions that nobody knows of.
    pub(super) complete: bool,
    /// Whether its build starts by running a `configure` script.
    pub(super) is_configured: bool,
    /// Whether its build runs code of its own, which may write any module.
    pub(super) is_custom: bool,
    /// The fields that list its other files, such as its licence.
    other_files: Vec<Item>,
    format: Option<review::Format>,
}

impl Package {
    /// Reads `text` as the file at `path`, whose name gives the format.
    pub(super) fn new(
        path: PathBuf,
        text: std::io::Result<String>,
        around: Surroundings<'_>,
    ) -> Package {
        let mut problems = Problems::default();
        let text = text
            .map_err(|error| {
                problems.error(
                    Span::at(0),
                    format!("this package file cannot be read: {error}"),
                )
            })
            .unwrap_or_default();
        let mut items = items_of(&path, &text, around.files, &mut problems);
        if !is_hpack(&path) {
            review::cabal(&mut items, &text, &mut problems);
        }
        let mut package = Package::of_items(path, text, &items, around, problems);
        package.documents.extend(Document::of_problems(
            &package.path,
            &package.text,
            &package.diagnostics,
        ));
        package
    }

    /// The package that the module at `path` is, if it has the header of a script.
    pub(super) fn of_script(path: &Path, text: &str, around: Surroundings<'_>) -> Option<Package> {
        let (header, mut problems) = (script::Header::find(text)?, Problems::default());
        let items = header.items(text, &mut problems);
        let mut package = Package::of_items(
            path.to_owned(),
            text[..header.end()].to_owned(),
            &items,
            around,
            problems,
        );
        package.components.truncate(1);
        package
            .components
            .first_mut()?
            .mains
            .extend(path.file_name().map(PathBuf::from));
        Some(package)
    }

    pub(super) fn is_script(&self) -> bool {
        !is_package_file(&self.path)
    }

    /// Whether hpack wrote it, and so would undo an edit.
    pub(super) fn is_generated(&self) -> bool {
        !is_hpack(&self.path) && self.text.contains("generated from package.yaml")
    }

    /// A `.cabal` file that does not say what its format is may be a mere sketch of a package.
    pub(super) fn states_format(&self) -> bool {
        self.format.is_some() && !self.shares_dependencies()
    }

    pub(super) fn shares_dependencies(&self) -> bool {
        self.format.is_some_and(|it| it < HAS_OWN_DEPENDENCIES)
    }

    /// What its `build-depends` would call a library of `home`.
    pub(super) fn name_for(&self, home: &Package, library: &str) -> String {
        let is_own = self.key == home.key;
        if library == home.name || is_own && self.format < Some(QUALIFIES_LIBRARIES) {
            library.to_owned()
        } else {
            format!("{}:{library}", home.name)
        }
    }

    pub(super) fn folder(&self) -> &Path {
        self.path.parent().unwrap_or(&self.path)
    }

    fn of_items(
        path: PathBuf,
        text: String,
        items: &[Item],
        around: Surroundings<'_>,
        mut problems: Problems,
    ) -> Package {
        let components = describe::components(items, &path, around, &mut problems);
        if components.is_empty() && problems.diagnostics.is_empty() {
            problems.warning(
                Span::at(0),
                "this package file describes no library, executable, test suite or benchmark",
            );
        }
        let Problems {
            mut diagnostics,
            incomplete,
        } = problems;
        diagnostics.sort_by_key(|diagnostic| diagnostic.span);
        // A common stanza is read once for each component that imports it.
        diagnostics.dedup();
        let field = |name: &str| item::field(items, name).unwrap_or_default();
        let format = review::format(items);
        let has_setup = |name: &&str| around.files.exists(&path.with_file_name(name));
        let is_custom = match field("build-type") {
            "" if items.iter().any(|item| item.name == "custom-setup") => true,
            "" if is_hpack(&path) || format >= Some(IS_SIMPLE_BY_DEFAULT) => false,
            "" => ["Setup.hs", "Setup.lhs"].iter().any(has_setup),
            stated => !stated.eq_ignore_ascii_case("simple"),
        };
        let lists_files = |item: &&Item| LISTS_OF_FILES.contains(&item.name.as_str());
        Package {
            is_custom,
            claimants: OnceLock::new(),
            other_files: items.iter().filter(lists_files).cloned().collect(),
            format,
            key: xxhash_rust::xxh3::xxh3_64(
                &[path.as_os_str().as_encoded_bytes(), text.as_bytes()].concat(),
            ),
            name: field("name").to_owned(),
            version: dependency::version(field("version")),
            project: around.project.cloned(),
            documents: Vec::new(),
            path,
            text,
            components,
            diagnostics,
            complete: !incomplete,
            is_configured: field("build-type").eq_ignore_ascii_case("configure"),
        }
    }

    /// Whether this is only part of the package, such as a sparse checkout. One listed file that
    /// is absent may be a mistake, so it takes two to show that.
    pub(super) fn is_partial_copy(&self) -> bool {
        let names = self.other_files.iter().flat_map(item::words);
        let plain = names.map(|(name, _)| name).filter(|it| !it.contains('*'));
        let mut absent = plain.filter(|name| !self.path.with_file_name(name).exists());
        absent.nth(1).is_some()
    }

    /// The modules of all its components, but for those that depend on a condition.
    pub(super) fn unconditional_modules(&self, files: &dyn Files) -> Vec<String> {
        let items = items_of(&self.path, &self.text, files, &mut Problems::default());
        let fields = items.iter().filter_map(|it| it.body.as_ref()).flatten();
        let lists = fields.filter(|it| matches!(&*it.name, "exposed-modules" | "other-modules"));
        let listed = lists.flat_map(item::words).map(|(name, _)| name.to_owned());
        let plain = self
            .components
            .iter()
            .filter(|it| !it.has_conditional_files && !it.dormant);
        listed
            .chain(plain.flat_map(|it| &it.modules).cloned())
            .collect()
    }

    /// Whether a dependency is the package itself, or one of its libraries.
    pub(super) fn is_sibling(&self, name: &str) -> bool {
        let mut libraries = self
            .components
            .iter()
            .filter_map(|it| it.library.as_deref());
        name == self.name || libraries.any(|library| library == name)
    }

    /// Those of `dependencies` that are not libraries of this package, once each.
    pub(super) fn outside_dependencies(&self, dependencies: &[String]) -> Vec<String> {
        let is_outside = |name: &&String| !self.is_sibling(name);
        dependencies
            .iter()
            .filter(is_outside)
            .cloned()
            .collect::<BTreeSet<String>>()
            .into_iter()
            .collect()
    }

    /// The component with the best claim to a file. Of equals, it is the first.
    pub(super) fn owner(&self, file: &Path) -> Option<(Claim, usize)> {
        let root = self.path.parent()?;
        let components = &self.components;
        let positions = match components.len() {
            count @ ..=claims::FEW => (0..count).collect(),
            _ => (self
                .claimants
                .get_or_init(|| claims::Claimants::of(components)))
            .of_file(file),
        };
        let claim = |index: usize| Some((components[index].claim(file, root)?, index));
        let claims = positions.into_iter().filter_map(claim);
        claims.rev().max_by_key(|&(claim, _)| claim)
    }
}

/// Where something is wrong, and what.
type Fault = (Span, String);

#[derive(Default)]
struct Problems {
    diagnostics: Vec<Diagnostic>,
    incomplete: bool,
}

impl Problems {
    /// Reports what keeps part of the file from being understood.
    fn error(&mut self, span: Span, message: impl Into<String>) {
        self.incomplete = true;
        self.report(Diagnostic::error(INVALID_PACKAGE, span, message));
    }

    fn warning(&mut self, span: Span, message: impl Into<String>) {
        self.report(Diagnostic::new(
            Severity::Warning,
            INVALID_PACKAGE,
            span,
            message,
        ));
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        if !self.is_full() {
            self.diagnostics.push(diagnostic);
        }
    }

    fn is_full(&self) -> bool {
        self.diagnostics.len() >= limits::ERRORS_SHOWN
    }
}

#[cfg(test)]
mod tests;
