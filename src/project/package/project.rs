//! What a project says of its packages, and how `cabal.project` says it.

use super::choices::{Allowance, Checkout, Choices, Location, Place};
use super::dependency::{entries, version};
use super::item::{argument, options, words};
use super::locations::place;
use super::range::{Caret, parse_range};
use super::{Document, Files, Item, Problems, cabal, condition, plain_text};
use crate::diagnostic::codes::input::INVALID_SETTINGS;
use crate::diagnostic::words::quoted;
use crate::project::read::normal;
use crate::source::GhcVersion;
use crate::source::limits;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// What `package *` sets is for the dependencies too.
const EVERY_PACKAGE: &str = "*";

/// A `cabal.project` or a `stack.yaml`, with the files that add to it.
#[derive(Debug, Default)]
pub(in crate::project) struct Project {
    pub(in crate::project) root: PathBuf,
    pub(in crate::project) is_stack: bool,
    pub(in crate::project) choices: Choices,
    /// The folders of its packages.
    pub(in crate::project) members: Vec<PathBuf>,
    /// Each path or glob in its `packages`, and the folders that it found.
    pub(super) patterns: Vec<(String, Vec<PathBuf>)>,
    /// The exact versions that it chooses for some dependencies.
    pub(in crate::project) pins: Vec<(String, Vec<u32>)>,
    pub(in crate::project) ghc_version: Option<GhcVersion>,
    /// Its files that have something wrong.
    pub(in crate::project) documents: Vec<Arc<Document>>,
    /// Each is for the package of this name or, with none, for all of the project's own. The last counts.
    pub(super) flags: Vec<(Option<String>, String, bool)>,
    pub(super) ghc_options: Vec<(Option<String>, String)>,
}

impl Project {
    /// A project that says nothing but how the flags of a package are set.
    pub(in crate::project) fn with_flags(flags: &[(String, bool)]) -> Project {
        let flags = flags.iter().map(|(flag, on)| (None, flag.clone(), *on));
        Project {
            flags: flags.collect(),
            ..Project::default()
        }
    }

    pub(in crate::project) fn flags(&self, package: &str) -> impl Iterator<Item = (&str, bool)> {
        let flags = self
            .flags
            .iter()
            .filter(move |(own, ..)| applies(own, package));
        flags.map(|(_, flag, on)| (flag.as_str(), *on))
    }

    /// The flags that it sets for a package that is not its own.
    pub(in crate::project) fn flags_of_dependency(
        &self,
        package: &str,
    ) -> impl Iterator<Item = (&str, bool)> {
        let flags = self
            .flags
            .iter()
            .filter(move |(own, ..)| own.is_some() && applies(own, package));
        flags.map(|(_, flag, on)| (flag.as_str(), *on))
    }

    /// Takes in the choices and flags of a file that this one builds on. Its own count for more.
    pub(in crate::project) fn inherit(&mut self, mut parent: Project) {
        self.flags.splice(..0, parent.flags);
        let own = &mut self.choices;
        let theirs = &mut parent.choices;
        theirs.locations.retain(
            |location| !matches!(location, Location::Release(it) if own.dropped.contains(&it.name)),
        );
        own.locations.splice(..0, theirs.locations.drain(..));
        own.constraints.splice(..0, theirs.constraints.drain(..));
        own.preferences.append(&mut theirs.preferences);
        own.allow_newer.append(&mut theirs.allow_newer);
        own.allow_older.append(&mut theirs.allow_older);
        own.imports.append(&mut theirs.imports);
        own.repositories.append(&mut theirs.repositories);
        own.dropped.append(&mut theirs.dropped);
        own.index_state = own.index_state.take().or(theirs.index_state.take());
        own.compiler = own.compiler.or(theirs.compiler);
    }

    pub(super) fn ghc_options(&self, package: &str) -> impl Iterator<Item = &str> {
        let options = self
            .ghc_options
            .iter()
            .filter(move |(own, _)| applies(own, package));
        options.map(|(_, option)| option.as_str())
    }

    /// Whether its `packages` now find other folders than when it was read.
    pub(in crate::project) fn has_other_members(&self) -> bool {
        let mut patterns = self.patterns.iter();
        patterns.any(|(pattern, found)| folders(&self.root, pattern) != *found)
    }

    /// Takes the version from a name such as `ghc-9.6.7`, if offside knows that release.
    pub(super) fn set_compiler(&mut self, name: &str) {
        let stated = name
            .rsplit_once("ghc-")
            .and_then(|(_, version)| version.trim().parse().ok());
        self.choices.compiler = stated.or(self.choices.compiler);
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

    /// A file that a `cabal.project` imports from the web. It can name no file of this machine.
    pub(in crate::project) fn of_import(text: &str, ghc: GhcVersion) -> Result<Project, String> {
        let text = plain_text(text).map_err(|(_, problem)| problem)?;
        let mut problems = Problems::default();
        let mut project = Project::default();
        let mut reader = Reader {
            files: &(),
            ghc,
            read: Vec::new(),
        };
        let items = cabal::items(&text, &mut problems);
        reader.block(&mut project, Path::new(""), &items, None, &mut problems);
        let is_file = |it: &Location| {
            matches!(
                it,
                Location::Archive {
                    place: Place::File(_),
                    ..
                }
            )
        };
        project.choices.locations.retain(|it| !is_file(it));
        match problems.diagnostics.into_iter().find(|it| it.is_error()) {
            Some(error) => Err(error.message),
            None => Ok(project),
        }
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

fn applies(scope: &Option<String>, package: &str) -> bool {
    scope
        .as_ref()
        .is_none_or(|name| name == package || name == EVERY_PACKAGE)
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
                ("package", Some(body)) => {
                    self.block(project, path, body, Some(argument(item)), problems)
                }
                ("program-options", Some(body)) => {
                    self.block(project, path, body, package, problems)
                }
                ("source-repository-package", Some(body)) => {
                    project.choices.locations.extend(repository(body))
                }
                ("repository", Some(body)) => {
                    let address = super::item::field(body, "url").map(str::to_owned);
                    project.choices.repositories.extend(address)
                }
                (_, Some(_)) => {}
                ("import", None) => self.import(project, path, item, problems),
                (_, None) => field(project, item, package, problems),
            }
        }
    }

    /// A file on the web is only noted. Such a file mostly holds only versions.
    fn import(&mut self, project: &mut Project, path: &Path, item: &Item, problems: &mut Problems) {
        for (name, span) in words(item) {
            if name.contains("://") {
                project.choices.imports.push(name);
                continue;
            }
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
            for (list, span) in options(item) {
                for pattern in entries(&list) {
                    if pattern.contains("://") || pattern.contains(".tar.gz") {
                        project.choices.locations.push(Location::Archive {
                            place: place(pattern, &project.root),
                            sha256: None,
                            subdirs: Vec::new(),
                        });
                        continue;
                    }
                    let folders = folders(&project.root, pattern);
                    if folders.is_empty() && item.name == "packages" {
                        problems
                            .warning(span, format!("there is no package at {}", quoted(pattern)));
                    }
                    project.members.extend_from_slice(&folders);
                    project.patterns.push((pattern.to_owned(), folders));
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
        "remote-repo-cache" => {
            project.choices.downloads = words(item).next().map(|(it, _)| project.root.join(it))
        }
        "index-state" => project.choices.index_state = Some(item.joined()),
        "allow-newer" => project.choices.allow_newer.extend(allowances(item)),
        "allow-older" => project.choices.allow_older.extend(allowances(item)),
        "preferences" => {
            for (name, rest) in entries(&item.joined()).map(constraint) {
                let range = parse_range(rest, Caret::BOTH);
                project
                    .choices
                    .preferences
                    .extend(range.map(|it| (name.to_owned(), it)));
            }
        }
        "constraints" => {
            for (name, rest) in entries(&item.joined()).map(constraint) {
                let range = parse_range(rest, Caret::BOTH);
                project
                    .choices
                    .constraints
                    .extend(range.map(|it| (name.to_owned(), it)));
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

/// The package that a constraint is about, and what it says.
fn constraint(entry: &str) -> (&str, &str) {
    let entry = entry.trim_start_matches("any.");
    entry.split_at(entry.find([' ', '=', '<', '>', '^']).unwrap_or(entry.len()))
}

fn allowances(item: &Item) -> impl Iterator<Item = Allowance> {
    words(item).filter_map(|(word, _)| Allowance::parse(&word))
}

/// What a `source-repository-package` names. Its `post-checkout-command` is never run.
fn repository(body: &[Item]) -> Option<Location> {
    let field = |name| super::item::field(body, name).map(|it| it.trim_matches('"').to_owned());
    let address = field("location")?;
    if field("type").is_some_and(|kind| !kind.eq_ignore_ascii_case("git")) {
        return Some(Location::Unsupported(address));
    }
    let subdirs = body.iter().filter(|item| item.name == "subdir");
    Some(Location::Git(Checkout {
        address,
        reference: field("tag").or_else(|| field("branch")),
        is_pinned: field("tag").is_some(),
        subdirs: subdirs.flat_map(words).map(|(word, _)| word).collect(),
    }))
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
