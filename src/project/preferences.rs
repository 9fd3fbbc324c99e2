//! `offside.toml`: what a project tells offside alone. `docs/projects.md` gives the format.

use super::formatting::FormatTable;
use super::package::plain_text;
use super::{Document, read};
use crate::check::nearest;
use crate::diagnostic::codes::input::INVALID_SETTINGS;
use crate::diagnostic::words::quoted;
use crate::diagnostic::{Diagnostic, Edit};
use crate::lint::settings::Within;
use crate::source::GhcVersion;
use crate::source::Span;
use crate::syntax::extensions::Flag;
use crate::syntax::options::{Define, Options};
use crate::syntax::preprocess::unknown_extension;
use ignore::gitignore::{Gitignore, GitignoreBuilder};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

const SHARED_KEYS: [&str; 4] = ["extensions", "macros", "include-dirs", "warnings"];
const TOP_KEYS: [&str; 7] = [
    "claimed-only",
    "exclude",
    "format",
    "ghc-version",
    "lint",
    "overrides",
    "roots",
];

#[derive(Debug, Default)]
pub(super) struct Preferences {
    pub(super) root: PathBuf,
    /// Of its place and its text.
    pub(super) digest: u64,
    pub(super) ghc_version: Option<GhcVersion>,
    pub(super) claimed_only: bool,
    /// Whether a check and the editor give hints too.
    pub(super) lint: bool,
    /// What is alive beside `main`, in place of all that the libraries export.
    pub(super) roots: Option<Vec<Within>>,
    pub(super) format: FormatTable,
    /// The file, if it has something wrong.
    pub(super) document: Option<Arc<Document>>,
    exclude: Option<Gitignore>,
    /// The top level, and then each override.
    layers: Vec<Layer>,
}

#[derive(Debug, Default)]
struct Layer {
    /// `None` for every file.
    files: Option<Gitignore>,
    extensions: Vec<Flag>,
    macros: Vec<Define>,
    include_dirs: Vec<PathBuf>,
    warnings: Vec<String>,
}

impl Preferences {
    pub(super) fn new(path: &Path, text: std::io::Result<String>) -> Preferences {
        let root = path.parent().unwrap_or(path).to_owned();
        let mut reader = Reader {
            preferences: Preferences {
                root,
                ..Preferences::default()
            },
            errors: Vec::new(),
        };
        let text = text
            .map_err(|error| reader.error(0..0, format!("this file cannot be read: {error}")))
            .unwrap_or_default();
        if let Ok(plain) =
            plain_text(&text).map_err(|(span, problem)| reader.error(span.range(), problem))
        {
            match DeTable::parse(&plain.replacen('\u{feff}', "   ", 1)) {
                Ok(table) => reader.table(table.get_ref(), true),
                Err(error) => reader.error(
                    error.span().unwrap_or(0..0),
                    format!("this is not valid TOML: {}", error.message()),
                ),
            }
        }
        reader.errors.sort_by_key(|error| error.span);
        Preferences {
            document: Document::of_problems(path, &text, &reader.errors),
            digest: super::files::digest(&format!("{}\0{text}", path.display())),
            ..reader.preferences
        }
    }

    fn matches(&self, globs: &Gitignore, file: &Path) -> bool {
        file.strip_prefix(&self.root).is_ok_and(|relative| {
            globs
                .matched_path_or_any_parents(relative, false)
                .is_ignore()
        })
    }

    pub(super) fn excludes(&self, file: &Path) -> bool {
        self.exclude
            .as_ref()
            .is_some_and(|globs| self.matches(globs, file))
    }

    pub(super) fn excludes_from_formatting(&self, file: &Path) -> bool {
        let globs = self.format.exclude.as_ref();
        globs.is_some_and(|globs| self.matches(globs, file))
    }

    /// Adds what is said of a file to its options, and to the folders of its includes.
    pub(super) fn apply(
        &self,
        file: &Path,
        options: &mut Options,
        include_dirs: &mut Vec<PathBuf>,
    ) {
        for layer in self.layers.iter().filter(|layer| {
            layer
                .files
                .as_ref()
                .is_none_or(|globs| self.matches(globs, file))
        }) {
            layer
                .extensions
                .iter()
                .for_each(|&flag| options.flags.apply(flag));
            layer
                .macros
                .iter()
                .for_each(|define| options.add_define(define.clone()));
            layer
                .warnings
                .iter()
                .for_each(|flag| options.settings.apply_option(flag));
            include_dirs.extend_from_slice(&layer.include_dirs);
        }
    }
}

struct Reader {
    preferences: Preferences,
    errors: Vec<Diagnostic>,
}

type Value<'a> = Spanned<DeValue<'a>>;

impl Reader {
    fn error(&mut self, place: std::ops::Range<usize>, message: impl Into<String>) {
        self.errors.push(Diagnostic::error(
            INVALID_SETTINGS,
            Span::of(place),
            message,
        ));
    }

    fn table(&mut self, table: &DeTable<'_>, is_top: bool) {
        let (mut layer, mut overrides) = (Layer::default(), None);
        for (key, value) in table {
            match (key.get_ref().as_ref(), is_top) {
                ("extensions", _) => {
                    layer.extensions = self.each(value, |word, span| {
                        word.parse()
                            .map_err(|it| unknown_extension(&it, span).into())
                    })
                }
                ("macros", _) => {
                    layer.macros = self.each(value, |word, _| Ok(Define::from_definition(word)))
                }
                ("warnings", _) => layer.warnings = self.each(value, warning_flag),
                ("include-dirs", _) => {
                    let root = self.preferences.root.clone();
                    layer.include_dirs =
                        self.each(value, |dir, _| Ok(read::normal(&root.join(dir))));
                }
                ("files", false) => layer.files = self.globs(value),
                ("exclude", true) => self.preferences.exclude = self.globs(value),
                ("claimed-only", true) => match value.get_ref().as_bool() {
                    Some(on) => self.preferences.claimed_only = on,
                    None => self.error(value.span(), "expected `true` or `false`"),
                },
                ("format", true) => self.format(value),
                ("lint", true) => match value.get_ref().as_bool() {
                    Some(on) => self.preferences.lint = on,
                    None => self.error(value.span(), "expected `true` or `false`"),
                },
                ("roots", true) => {
                    let roots = self.each(value, |name, _| Ok(Within::readings(name)));
                    self.preferences.roots = Some(roots.concat());
                }
                ("overrides", true) => overrides = Some(value),
                ("ghc-version", true) => match value.get_ref().as_str().map(str::parse) {
                    Some(Ok(version)) => self.preferences.ghc_version = Some(version),
                    _ => self.error(
                        value.span(),
                        "expected a version in quotes, such as \"9.6\" or \"9.6.7\"",
                    ),
                },
                (name, _) => self
                    .errors
                    .push(unknown_key(name, Span::of(key.span()), is_top)),
            }
        }
        self.preferences
            .layers
            .extend((is_top || layer.files.is_some()).then_some(layer));
        for entry in overrides.map_or(&[][..], elements) {
            match entry.get_ref().as_table() {
                Some(table) if table.keys().any(|key| key.get_ref() == "files") => {
                    self.table(table, false)
                }
                _ => self.error(
                    entry.span(),
                    "each of `overrides` is a table, with `files` to say what it is for",
                ),
            }
        }
    }

    fn format(&mut self, value: &Value<'_>) {
        let Some(table) = value.get_ref().as_table() else {
            return self.error(value.span(), "`format` is a table, as in `[format]`");
        };
        for (key, value) in table {
            if key.get_ref() == "exclude" {
                self.preferences.format.exclude = self.globs(value);
            } else if let Err(problem) = self.preferences.format.set(key.get_ref(), value.get_ref())
            {
                self.error(key.span().start..value.span().end, problem);
            }
        }
    }

    /// What `read` makes of each string in a list.
    fn each<T>(
        &mut self,
        list: &Value<'_>,
        mut read: impl FnMut(&str, Span) -> Result<T, Box<Diagnostic>>,
    ) -> Vec<T> {
        let one = |value: &Value<'_>| {
            let (whole, text) = (Span::of(value.span()), value.get_ref().as_str());
            let is_verbatim = text.is_some_and(|text| text.len() + 2 == whole.range().len());
            let span = if is_verbatim {
                Span::new(whole.start + 1, whole.end - 1)
            } else {
                whole
            };
            let other = || {
                Err(Diagnostic::error(
                    INVALID_SETTINGS,
                    whole,
                    "expected a string in quotes, or a list of them",
                )
                .into())
            };
            text.map_or_else(other, |text| read(text, span))
                .map_err(|error| self.errors.push(*error))
                .ok()
        };
        elements(list).iter().filter_map(one).collect()
    }

    fn globs(&mut self, list: &Value<'_>) -> Option<Gitignore> {
        let mut builder = GitignoreBuilder::new("");
        self.each(list, |glob, span| {
            match builder.add_line(None, &super::walk::anchored(glob)) {
                Ok(_) => Ok(()),
                Err(error) => {
                    Err(Diagnostic::error(INVALID_SETTINGS, span, error.to_string()).into())
                }
            }
        });
        builder
            .build()
            .map_err(|error| self.error(list.span(), error.to_string()))
            .ok()
    }
}

/// Any other value is a list of one.
fn elements<'v, 'a>(value: &'v Value<'a>) -> &'v [Value<'a>] {
    value
        .get_ref()
        .as_array()
        .map_or(std::slice::from_ref(value), |array| array)
}

fn warning_flag(word: &str, span: Span) -> Result<String, Box<Diagnostic>> {
    let flag = if word.starts_with('-') {
        word.to_owned()
    } else {
        format!("-W{word}")
    };
    match crate::diagnostic::warnings::problem(&flag) {
        None => Ok(flag),
        Some(problem) => Err(Diagnostic::error(INVALID_SETTINGS, span, problem).into()),
    }
}

fn unknown_key(name: &str, span: Span, is_top: bool) -> Diagnostic {
    let keys = || {
        SHARED_KEYS
            .iter()
            .chain(if is_top { &TOP_KEYS[..] } else { &["files"] })
            .copied()
    };
    let error = Diagnostic::error(
        INVALID_SETTINGS,
        span,
        format!("there is no setting {} here", quoted(name)),
    );
    match nearest(name, keys()) {
        Some(near) => error.fix(format!("did you mean `{near}`?"), [Edit::new(span, near)]),
        None => error.hint(format!(
            "there are {}",
            keys().map(quoted).collect::<Vec<String>>().join(", ")
        )),
    }
}
