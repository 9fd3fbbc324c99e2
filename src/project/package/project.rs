//! What a project says of its packages, and how `cabal.project` says it.

use super::dependency::{entries, version};
use super::item::{argument, options, words};
use super::{Document, Files, Item, Problems, cabal, condition, plain_text};
use crate::diagnostic::codes::input::INVALID_SETTINGS;
use crate::diagnostic::words::quoted;
use crate::project::read::normal;
use crate::source::GhcVersion;
use crate::source::limits;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// A `cabal.project` or a `stack.yaml`, with the files that add to it.
#[derive(Debug, Default)]
pub(in crate::project) struct Project {
    pub(in crate::project) root: PathBuf,
    /// The folders of its packages.
    pub(in crate::project) members: Vec<PathBuf>,
    /// The exact versions that it chooses for some dependencies.
    pub(in crate::project) pins: Vec<(String, Vec<u32>)>,
    pub(in crate::project) ghc_version: Option<GhcVersion>,
    /// Its files that have something wrong.
    pub(in crate::project) documents: Vec<Arc<Document>>,
    /// Each is for the package of this name or, with none, for all. The last counts.
    pub(super) flags: Vec<(Option<String>, String, bool)>,
    pub(super) ghc_options: Vec<(Option<String>, String)>,
}

impl Project {
    pub(super) fn flags(&self, package: &str) -> impl Iterator<Item = (&str, bool)> {
        let flags = self
            .flags
            .iter()
            .filter(move |(own, ..)| own.as_ref().is_none_or(|own| own == package));
        flags.map(|(_, flag, on)| (flag.as_str(), *on))
    }

    pub(super) fn ghc_options(&self, package: &str) -> impl Iterator<Item = &str> {
        let options = self
            .ghc_options
            .iter()
            .filter(move |(own, _)| own.as_ref().is_none_or(|own| own == package));
        options.map(|(_, option)| option.as_str())
    }

    /// Takes the version from a name such as `ghc-9.6.7`, if offside knows that release.
    pub(super) fn set_compiler(&mut self, name: &str) {
        let stated = name
            .rsplit_once("ghc-")
            .and_then(|(_, version)| version.trim().parse().ok());
        self.ghc_version = stated
            .filter(|version| *version >= GhcVersion::new(9, 0, 0))
            .or(self.ghc_version);
    }

    /// Reads one of the project's files with `read`, and keeps what was wrong with it.
    pub(super) fn read(
        &mut self,
        path: &Path,
        files: &dyn Files,
        read: impl FnOnce(&mut Project, &str, &mut Problems),
    ) {
        let mut problems = Problems::default();
        let text = files.read(path).unwrap_or_else(|error| {
            problems.error(
                crate::source::Span::at(0),
                format!("this file cannot be read: {error}"),
            );
            String::new()
        });
        match plain_text(&text) {
            Ok(text) => read(self, &text, &mut problems),
            Err((span, problem)) => problems.error(span, problem),
        }
        problems
            .diagnostics
            .iter_mut()
            .for_each(|found| found.code = INVALID_SETTINGS.name());
        self.documents
            .extend(Document::of_problems(path, &text, &problems.diagnostics));
    }

    /// The project in a `cabal.project`, with its `.freeze` and `.local` files. `ghc` decides its conditions.
    pub(in crate::project) fn of_cabal(path: &Path, files: &dyn Files, ghc: GhcVersion) -> Project {
        let mut project = Project {
            root: path.parent().unwrap_or(path).to_owned(),
            ..Project::default()
        };
        let mut reader = Reader {
            files,
            ghc,
            read: Vec::new(),
        };
        let extras = ["freeze", "local"].map(|extension| path.with_added_extension(extension));
        reader.file(&mut project, path);
        extras
            .iter()
            .filter(|extra| files.exists(extra))
            .for_each(|extra| reader.file(&mut project, extra));
        project
    }
}

struct Reader<'a> {
    files: &'a dyn Files,
    ghc: GhcVersion,
    read: Vec<PathBuf>,
}

impl Reader<'_> {
    fn file(&mut self, project: &mut Project, path: &Path) {
        self.read.push(path.to_owned());
        project.read(path, self.files, |project, text, problems| {
            let items = cabal::items(text, problems);
            self.block(project, path, &items, None, problems);
        });
    }

    /// The items of the file at `path`, for one package or for all.
    fn block(
        &mut self,
        project: &mut Project,
        path: &Path,
        items: &[Item],
        package: Option<&str>,
        problems: &mut Problems,
    ) {
        let mut is_settled = false;
        for item in items {
            match (item.name.as_str(), &item.body) {
                (name @ ("if" | "elif" | "else"), Some(body)) => {
                    let verdict = item
                        .value
                        .first()
                        .filter(|_| name != "else")
                        .map(|it| condition::holds(it, &Default::default(), self.ghc));
                    let holds = verdict
                        .unwrap_or(Ok(true))
                        .map_err(|(span, problem)| problems.error(span, problem))
                        == Ok(true);
                    is_settled &= name != "if";
                    if holds && !std::mem::replace(&mut is_settled, true) {
                        self.block(project, path, body, package, problems);
                    }
                }
                ("package", Some(body)) => self.block(
                    project,
                    path,
                    body,
                    Some(argument(item)).filter(|name| *name != "*"),
                    problems,
                ),
                ("program-options", Some(body)) => {
                    self.block(project, path, body, package, problems)
                }
                (_, Some(_)) => {}
                ("import", None) => self.import(project, path, item, problems),
                (_, None) => field(project, item, package, problems),
            }
        }
    }

    /// A file on the web is not fetched. Such a file mostly holds only versions.
    fn import(&mut self, project: &mut Project, path: &Path, item: &Item, problems: &mut Problems) {
        for (name, span) in words(item).filter(|(name, _)| !name.contains("://")) {
            let other = normal(&path.with_file_name(&name));
            if self.read.len() > limits::PACKAGE_DEPTH {
                return problems.error(
                    span,
                    format!(
                        "this imports more files than the limit of {}",
                        limits::PACKAGE_DEPTH
                    ),
                );
            } else if !self.files.exists(&other) {
                problems.error(
                    span,
                    format!("there is no file {} to import", quoted(&name)),
                );
            } else if !self.read.contains(&other) {
                self.file(project, &other);
            }
        }
    }
}

fn field(project: &mut Project, item: &Item, package: Option<&str>, problems: &mut Problems) {
    let flag = |package: Option<&str>, word: &str| {
        (
            package.map(str::to_owned),
            word.trim_start_matches(['+', '-']).to_owned(),
            !word.starts_with('-'),
        )
    };
    match item.name.as_str() {
        "packages" | "optional-packages" => {
            for (list, span) in
                options(item).filter(|(word, _)| !word.contains("://") && !word.contains(".tar.gz"))
            {
                for pattern in entries(&list) {
                    let folders = folders(&project.root, pattern);
                    if folders.is_empty() && item.name == "packages" {
                        problems
                            .warning(span, format!("there is no package at {}", quoted(pattern)));
                    }
                    project.members.extend(folders);
                }
            }
        }
        "flags" => project
            .flags
            .extend(words(item).map(|(word, _)| flag(package, &word))),
        "ghc-options" => project
            .ghc_options
            .extend(options(item).map(|(word, _)| (package.map(str::to_owned), word))),
        "with-compiler" => project.set_compiler(&item.joined()),
        "constraints" => {
            for entry in entries(&item.joined()).map(|entry| entry.trim_start_matches("any.")) {
                let (name, rest) =
                    entry.split_at(entry.find([' ', '=', '<', '>', '^']).unwrap_or(entry.len()));
                let flags = rest.split_whitespace().filter(|word| {
                    word.starts_with(|c: char| "+-".contains(c) || c.is_alphabetic())
                });
                project
                    .flags
                    .extend(flags.map(|word| flag(Some(name), word)));
                let exact = rest
                    .trim()
                    .strip_prefix("==")
                    .filter(|text| !text.contains(['*', '|', '{']));
                project
                    .pins
                    .extend(exact.map(|text| (name.to_owned(), version(text))));
            }
        }
        _ => {}
    }
}

/// The folders of the packages that a path or a glob names. It may name their package files.
fn folders(root: &Path, pattern: &str) -> Vec<PathBuf> {
    let mut found = vec![root.to_owned()];
    for part in Path::new(pattern) {
        let glob = part
            .to_str()
            .filter(|part| part.contains(['*', '{']))
            .and_then(|part| globset::Glob::new(part).ok());
        found = match glob.map(|glob| glob.compile_matcher()) {
            None => found
                .iter()
                .map(|folder| normal(&folder.join(part)))
                .collect(),
            Some(glob) => {
                let entries = found.iter().flat_map(std::fs::read_dir).flatten().flatten();
                entries
                    .filter(|entry| glob.is_match(entry.file_name()))
                    .map(|entry| entry.path())
                    .take(limits::PROJECT_PACKAGES)
                    .collect()
            }
        };
    }
    // hpack may not have written the `.cabal` file yet.
    let folder = |path: PathBuf| {
        Some(if super::is_package_file(&path) {
            path.parent()?.to_owned()
        } else {
            path
        })
        .filter(|it| it.is_dir())
    };
    let mut found: Vec<PathBuf> = found.into_iter().filter_map(folder).collect();
    found.sort();
    found
}
