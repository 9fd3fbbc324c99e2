//! What a file's surroundings say about formatting it: its package, and the settings of its style.

mod fourmolu;
mod table;

pub(super) use table::FormatTable;

use super::packages::Owner;
use super::{Document, Report, Workspace, generated, read};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::input::INVALID_SETTINGS;
use crate::format::style::{Dialect, ImportGrouping};
use crate::format::{FormatOptions, Style};
use crate::source::Span;
use crate::syntax::extensions::Extension;
use rustc_hash::{FxHashMap, FxHashSet};
use std::path::{Path, PathBuf};

const FOURMOLU: &str = "fourmolu.yaml";
const ORMOLU: &str = ".ormolu";

/// What the user asked for. It comes before any settings file.
#[derive(Clone, Default)]
pub(crate) struct StyleChoice {
    pub(crate) dialect: Option<Dialect>,
    /// A file in the form of `fourmolu.yaml`.
    pub(crate) config: Option<PathBuf>,
}

/// Finds the options of files. It reads each settings file once, so it is made anew for each run.
pub(crate) struct FormatSettings<'a> {
    workspace: &'a Workspace,
    choice: StyleChoice,
    /// By the file that they are read from. `None` if that has an error.
    styles: FxHashMap<PathBuf, Option<Style>>,
    /// By the key of their package.
    local_modules: FxHashMap<u64, Vec<String>>,
    reported: FxHashSet<PathBuf>,
    /// On the settings files that have been read so far.
    pub(crate) reports: Vec<Report>,
}

impl<'a> FormatSettings<'a> {
    pub(crate) fn new(workspace: &'a Workspace, choice: StyleChoice) -> FormatSettings<'a> {
        FormatSettings {
            workspace,
            choice,
            styles: FxHashMap::default(),
            local_modules: FxHashMap::default(),
            reported: FxHashSet::default(),
            reports: Vec::new(),
        }
    }

    /// Whether `exclude` in the `[format]` table matches a file.
    pub(crate) fn excludes(&self, path: &Path) -> bool {
        let file = read::absolute(path);
        let preferences = file.parent().and_then(|it| self.workspace.preferences(it));
        preferences.is_some_and(|it| it.excludes_from_formatting(&file))
    }

    /// `None` if a settings file has an error, so that the style is in doubt.
    pub(crate) fn options(&mut self, path: &Path) -> Option<FormatOptions> {
        let workspace = self.workspace;
        let file = read::absolute(path);
        let folder = file.parent().unwrap_or(&file);
        let preferences = workspace.preferences(folder);
        if let Some(document) = preferences.as_ref().and_then(|it| it.document.as_ref()) {
            self.report(document, path);
            return None;
        }
        let no_table = FormatTable::default();
        let table = preferences.as_ref().map_or(&no_table, |it| &it.format);
        let mut options = FormatOptions::default().style(self.style(path, folder, table)?);
        options.settle = table.settle;

        let script = || workspace.script(&file, &workspace.load(&file).ok()?)?.owner;
        if let Some(owner) = workspace.home(&file).owner.or_else(script) {
            add_component(&mut options, &owner);
            // A file that is not listed may be built in some other way, with other extensions.
            if owner.package.is_script() || !owner.component().lists(&file) {
                options.reading = options.reading.disable(Extension::ImportQualifiedPost);
            }
            if matches!(options.style.import_grouping, ImportGrouping::Rules(_)) {
                let known = self.local_modules.entry(owner.package.key);
                let modules =
                    known.or_insert_with(|| owner.package.unconditional_modules(workspace));
                options.local_modules = modules.clone();
            }
        }
        let reading = &mut options.reading;
        if let Some(preferences) = &preferences {
            preferences.apply(&file, reading, &mut Vec::new());
        }
        for &flag in &workspace.config.extensions {
            reading.flags.apply(flag);
        }
        let extension = file.extension().unwrap_or_default().to_string_lossy();
        reading.settings.literate = extension.to_lowercase().starts_with("lhs");
        reading.settings.hsc = generated::is_hsc(&file);
        Some(options)
    }

    fn style(&mut self, path: &Path, folder: &Path, table: &FormatTable) -> Option<Style> {
        let named = self.choice.config.as_deref().map(read::absolute);
        let stated = named.as_ref().map(|_| Dialect::Fourmolu);
        let dialect = stated.or(self.choice.dialect).or(table.dialect);
        let config = match dialect {
            Some(Dialect::Ormolu) => None,
            _ => named
                .or_else(|| self.nearest(folder, FOURMOLU))
                .or_else(users_config),
        };
        let mut style = match (config, dialect) {
            (Some(config), _) => self.read(config, path, fourmolu::read)?,
            (None, Some(Dialect::Fourmolu)) => Style::fourmolu(),
            (None, None) if !table.options.is_empty() => Style::fourmolu(),
            (None, _) => match self.nearest(folder, ORMOLU) {
                Some(config) => self.read(config, path, read_dot_ormolu)?,
                None => Style::ormolu(),
            },
        };
        if style.is_fourmolu() {
            for (name, value) in &table.options {
                style.assign(name, value).ok()?;
            }
        }
        Some(style)
    }

    fn nearest(&self, folder: &Path, name: &str) -> Option<PathBuf> {
        let mut candidates = folder.ancestors().map(|above| above.join(name));
        candidates.find(|it| self.workspace.has_file(it))
    }

    /// `module` is the file that the style is wanted for.
    fn read(
        &mut self,
        config: PathBuf,
        module: &Path,
        read: fn(&Path, &str, &mut Vec<Diagnostic>) -> Style,
    ) -> Option<Style> {
        if let Some(known) = self.styles.get(&config) {
            return known.clone();
        }
        let mut problems = Vec::new();
        let text = self.workspace.load(&config).unwrap_or_else(|error| {
            let message = format!("this file cannot be read: {error}");
            problems.push(Diagnostic::error(INVALID_SETTINGS, Span::at(0), message));
            String::new()
        });
        let style = read(&config, &text, &mut problems);
        let style = (!problems.iter().any(Diagnostic::is_error)).then_some(style);
        if let Some(document) = Document::of_problems(&config, &text, &problems) {
            self.report(&document, module);
        }
        self.styles.insert(config, style.clone());
        style
    }

    fn report(&mut self, document: &Document, module: &Path) {
        if self.reported.insert(document.path.clone()) {
            self.reports.push(document.report(module));
        }
    }
}

fn add_component(options: &mut FormatOptions, owner: &Owner) {
    let component = owner.component();
    options.reading = component.options.clone();
    let dependencies = component
        .dependencies
        .iter()
        .chain(&component.untaken_dependencies);
    let package = |name: &String| name.split(':').next().unwrap_or(name).to_owned();
    options.dependencies = dependencies
        .chain([&owner.package.name])
        .map(package)
        .collect();
}

/// The `fourmolu.yaml` in the user's own folder of settings, if there is one.
fn users_config() -> Option<PathBuf> {
    let variable = |name: &str| std::env::var_os(name).filter(|it| !it.is_empty());
    let usual = || match cfg!(windows) {
        true => variable("APPDATA").map(PathBuf::from),
        false => variable("HOME").map(|home| Path::new(&home).join(".config")),
    };
    let folder = variable("XDG_CONFIG_HOME")
        .map(PathBuf::from)
        .or_else(usual)?;
    Some(folder.join(FOURMOLU)).filter(|it| it.is_file())
}

fn read_dot_ormolu(_: &Path, text: &str, problems: &mut Vec<Diagnostic>) -> Style {
    let mut style = Style::ormolu();
    let mut entries: Vec<Span> = Vec::new();
    let mut start = text.len() - text.trim_start_matches('\u{feff}').len();
    for line in text[start..].split_inclusive('\n') {
        let content = line.trim_end();
        let span = Span::of(start..start + content.len());
        start += line.len();
        match entries.last_mut() {
            _ if content.is_empty() => {}
            Some(entry) if content.starts_with(char::is_whitespace) => entry.end = span.end,
            _ => entries.push(span),
        }
    }
    for span in entries {
        if let Err(wanted) = style.declared.add_line(&text[span.range()]) {
            problems.push(Diagnostic::error(
                INVALID_SETTINGS,
                span,
                format!("expected {wanted}"),
            ));
        }
    }
    style
}
